"""The ETCS language of each system version, declared once for reading, writing and explaining."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from etcs_codecs.errors import UnsupportedVersionError
from etcs_codecs.language import version_1, version_2_1, version_2_2, version_2_3, version_3_0
from etcs_codecs.language.changes import Changes
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN, Direction, Layout, Opaque, sequence
from etcs_codecs.language.messages import HEADERS, MESSAGES
from etcs_codecs.language.numbers import NUMBERS
from etcs_codecs.language.qualifiers import QUALIFIERS
from etcs_codecs.language.quantities import QUANTITIES
from etcs_codecs.language.track_packets import TRACK_PACKETS
from etcs_codecs.language.train_packets import TRAIN_PACKETS
from etcs_codecs.language.variable import Variable
from etcs_codecs.versions import NEWEST, V2_1, V2_2, V2_3, V3_0, VERSIONS, Version

ALIASES = {
    "NID_STM": "NID_NTC",
    "V_EMA": "V_LOA",
    "T_EMA": "T_LOA",
    "Q_NVSRBKTRG": "Q_NVSBTSMPERM",
    "Q_INTEGRITY": "Q_LENGTH",
    "Q_STATUSLRBG": "Q_STATUS",
    "NID_PRVBG": "NID_PRVLRBG",
}
"""Older and newer names of variables, with their names in SRS 3.4.0."""

_VERSION_2_0 = Changes((*QUANTITIES, *QUALIFIERS, *NUMBERS), (*TRACK_PACKETS, *TRAIN_PACKETS), MESSAGES)
_LATER = {V2_1: version_2_1, V2_2: version_2_2, V2_3: version_2_3, V3_0: version_3_0}
_PACKET_HEADERS = {TO_TRAIN: "NID_PACKET Q_DIR L_PACKET", TO_TRACK: "NID_PACKET L_PACKET"}


class Language:
    """The variables, packets and messages of one system version."""

    def __init__(self, version: Version) -> None:
        self.version = version
        self.variables: dict[str, Variable] = {}
        self.packets: dict[Direction, dict[int, Layout]] = {TO_TRAIN: {}, TO_TRACK: {}}
        self.messages: dict[int, Layout] = {}
        self.renamed: dict[str, str] = {}
        """The variables that the SRS of this version calls otherwise than 3.4.0 does."""
        self.renumbered: dict[int, int] = {}
        """The track to train packets of 2.0 that have another number here."""
        later = [module.CHANGES for since, module in _LATER.items() if since <= version]
        for changes in (_VERSION_2_0, *([version_1.CHANGES] if version.x == 1 else later)):
            self.variables |= {variable.name: variable for variable in changes.variables}
            self.renamed |= changes.renamed
            self.renumbered |= changes.renumbered
            self._change_packets(changes)
            self._change_messages(changes)
        self.headers = {kind: replace(layout, dictionary=self.variables) for kind, layout in HEADERS.items()}
        self.messages = self._bound(self.messages)
        self.packets = {direction: self._bound(layouts) for direction, layouts in self.packets.items()}
        self._unknown: dict[tuple[int, Direction], Layout] = {}

    def packet(self, nid: int, direction: Direction = TO_TRAIN) -> Layout:
        """The layout of a packet. An unknown one has the usual header and then opaque bits (7.3.3.4)."""
        layout = self.packets[direction].get(nid) or self._unknown.get((nid, direction))
        if layout is None:
            items = sequence(_PACKET_HEADERS[direction], Opaque())
            layout = self._unknown[nid, direction] = Layout(
                nid, "Unknown packet", "7.3.3.4", items, (), direction, known=False, dictionary=self.variables
            )
        return layout

    def _change_packets(self, changes: Changes) -> None:
        to_train = self.packets[TO_TRAIN]
        for direction, layouts in self.packets.items():
            layouts |= _by_number(each for each in changes.packets if each.direction == direction)
        for nid in changes.no_track_packets:
            del to_train[nid]
        for nid in changes.no_train_packets:
            del self.packets[TO_TRACK][nid]
        for old, new in changes.renumbered.items():
            to_train[new] = replace(to_train.pop(old), nid=new)
        for nid, since in changes.since.items():
            to_train[nid] = replace(to_train[nid], since=since)

    def _change_messages(self, changes: Changes) -> None:
        self.messages |= _by_number(changes.messages)
        for nid in changes.no_messages:
            del self.messages[nid]
        for nid, message in self.messages.items():
            optional = {
                *changes.optional_packets.get(nid, message.optional),
                *changes.more_packets.get(nid, ()),
            }
            optional.difference_update(changes.fewer_packets.get(nid, ()))
            if message.direction == TO_TRAIN:
                optional = {changes.renumbered.get(each, each) for each in optional}
                optional.difference_update(changes.no_track_packets)
            if optional != message.optional:
                self.messages[nid] = replace(message, optional=frozenset(optional))

    def _bound(self, layouts: dict[int, Layout]) -> dict[int, Layout]:
        return {nid: replace(layouts[nid], dictionary=self.variables) for nid in sorted(layouts)}


def _by_number(layouts: Iterable[Layout]) -> dict[int, Layout]:
    return {layout.nid: layout for layout in layouts if layout.nid is not None}


@cache
def language_of(version: Version, up_to: Version = NEWEST) -> Language:
    """The language in which a receiver that knows the versions `up_to` one reads `version` (3.17.3.11)."""
    known = version.language_up_to(up_to)
    if known is None:
        raise UnsupportedVersionError(version, up_to=up_to)
    return _language(known)


_language = cache(Language)


def in_its_place(nid: int, version: Version, direction: Direction) -> str:
    """A remark for a packet that has another number in this version; else empty."""
    known = language_of(version).packets[direction]
    pairs = language_of(NEWEST).renumbered.items() if direction == TO_TRAIN else ()
    others = [other for pair in pairs if nid in pair for other in pair if other != nid and other in known]
    return f" (in {version} it is packet {others[0]})" if others else ""


def versions_with_packet(nid: int, direction: Direction) -> list[Version]:
    """The versions whose language has a layout for this packet."""
    return [version for version in VERSIONS if nid in language_of(version).packets[direction]]

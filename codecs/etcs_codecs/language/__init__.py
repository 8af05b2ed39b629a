"""The ETCS language of each system version, declared once for reading, writing and explaining."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from etcs_codecs.errors import UnsupportedVersionError
from etcs_codecs.language import version_1, version_2_1
from etcs_codecs.language.changes import Changes
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN, Direction, Layout, Opaque, sequence
from etcs_codecs.language.messages import HEADERS, MESSAGES
from etcs_codecs.language.numbers import NUMBERS
from etcs_codecs.language.qualifiers import QUALIFIERS
from etcs_codecs.language.quantities import QUANTITIES
from etcs_codecs.language.track_packets import TRACK_PACKETS
from etcs_codecs.language.train_packets import TRAIN_PACKETS
from etcs_codecs.versions import NEWEST, V1_0, V1_1, V2_0, V2_1, VERSIONS, Version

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

_CHANGES = {V1_0: version_1.CHANGES, V1_1: version_1.CHANGES, V2_0: Changes(), V2_1: version_2_1.CHANGES}
_PACKET_HEADERS = {TO_TRAIN: "NID_PACKET Q_DIR L_PACKET", TO_TRACK: "NID_PACKET L_PACKET"}


class Language:
    """The variables, packets and messages of one system version."""

    def __init__(self, version: Version) -> None:
        changes = _CHANGES[version]
        self.version = version
        declared = (*QUANTITIES, *QUALIFIERS, *NUMBERS, *changes.variables)
        self.variables = {variable.name: variable for variable in declared}
        self.headers = {kind: replace(layout, dictionary=self.variables) for kind, layout in HEADERS.items()}
        self.messages = self._index((*MESSAGES, *changes.messages), changes.no_messages)
        for nid, packets in changes.optional_packets.items():
            self.messages[nid] = replace(self.messages[nid], optional=frozenset(packets))

        packets_of = {TO_TRAIN: [*TRACK_PACKETS], TO_TRACK: [*TRAIN_PACKETS]}
        for layout in changes.packets:
            packets_of[layout.direction].append(layout)
        self.packets: dict[Direction, dict[int, Layout]] = {
            TO_TRAIN: self._index(packets_of[TO_TRAIN], changes.no_track_packets),
            TO_TRACK: self._index(packets_of[TO_TRACK], changes.no_train_packets),
        }
        for nid, since in changes.since.items():
            self.packets[TO_TRAIN][nid] = replace(self.packets[TO_TRAIN][nid], since=since)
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

    def _index(self, layouts: Iterable[Layout], without: tuple[int, ...]) -> dict[int, Layout]:
        latest = {layout.nid: layout for layout in layouts if layout.nid is not None}
        return {
            nid: replace(latest[nid], dictionary=self.variables) for nid in sorted(latest.keys() - without)
        }


@cache
def language_of(version: Version, up_to: Version = NEWEST) -> Language:
    """The language in which a receiver that knows the versions `up_to` one reads `version` (3.17.3.11)."""
    known = version.language_up_to(up_to)
    if known is None:
        raise UnsupportedVersionError(version, up_to=up_to)
    return _language(known)


_language = cache(Language)


def versions_with_packet(nid: int, direction: Direction) -> list[Version]:
    """The versions whose language has a layout for this packet."""
    return [version for version in VERSIONS if nid in language_of(version).packets[direction]]

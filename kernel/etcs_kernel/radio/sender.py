"""Encodes what the on-board sends by radio (8.6, 6.6.3.4)."""

from collections.abc import Mapping, Sequence
from typing import Any

from etcs_codecs import encode, make_record
from etcs_codecs.translation import to_version_1
from etcs_codecs.versions import V2_0, Version
from etcs_kernel.boards import Journal, Outbox, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import ToRbc
from etcs_kernel.information.radio import TICK
from etcs_kernel.location import Position
from etcs_kernel.outputs import Event, Send
from etcs_kernel.part import Part
from etcs_kernel.radio.integrity import Integrity
from etcs_kernel.radio.link import Link, Links
from etcs_kernel.radio.position_packet import position_packet

_OUTSIDE_A_SESSION = frozenset({ToRbc.SESSION_INITIATION, ToRbc.SESSION_TERMINATION})
_WITHOUT_POSITION = _OUTSIDE_A_SESSION | {  # 8.4.4.7.2
    ToRbc.ACKNOWLEDGEMENT,
    ToRbc.NO_COMPATIBLE_VERSION,
    ToRbc.SESSION_ESTABLISHED,
}


class Sender(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _outbox: Outbox
    _position: Position
    _links: Links
    _integrity: Integrity

    def __post_init__(self) -> None:
        self.stamp = -1  # of the last message

    def language(self, link: Link) -> Version:
        """The highest X=2 that both ends know. A message to an RBC of X=1 is translated from it."""
        return min(max(link.version, V2_0), self._status.edition.version)

    def send(
        self,
        message: ToRbc,
        cause: str,
        clause: str,
        values: Mapping[str, int] | None = None,
        packets: Sequence[Mapping[str, Any]] = (),
        to: Link | None = None,
    ) -> bool:
        """By default to the supervising RBC. Returns whether it counts as sent (3.5.4.5, 3.5.5.3)."""
        link = to or self._links.main
        if not link.established and message not in _OUTSIDE_A_SESSION:
            return False
        self.stamp = max(self.stamp + 1, int(self._clock.now / TICK + 1e-6))
        header = {
            "NID_MESSAGE": message.value,
            "T_TRAIN": self.stamp,
            "NID_ENGINE": self._status.train.nid_engine,
        }
        if message not in _WITHOUT_POSITION:
            packets = [self.position_packet(), *packets]
            self._position.mark_reported()
        record = make_record("radio", self.language(link), {**header, **(values or {})}, packets)
        if link.version.x == 1:
            older = to_version_1(record, link.version, nid_operational=self._status.train.nid_operational)
            if older is None:
                return False
            record = older
        data = encode(record).to_bytes()
        if link.connected:
            self._outbox.radio.append(Send(data, record.version, link.peer))
        lost = "" if link.connected else "; it is lost, as the connection is down"
        cause = f"{record.header.layout.title}{self._address(link)}: {cause}{lost}"
        self._journal.events.append(
            Event(
                "radio_sent",
                message.value,
                cause,
                clause,
                nid_message=message.value,
                data=data,
                peer=link.peer,
            )
        )
        return True

    def report(self, cause: str, clause: str, *packets: Mapping[str, int]) -> None:
        """To each RBC that there is a session with (3.15.1.3.4)."""
        for link in self._links.established:
            self.send(ToRbc.POSITION_REPORT, cause, clause, packets=packets, to=link)

    def _address(self, link: Link) -> str:
        return f" to {link.name}" if link.peer and len(self._links.all) > 1 else ""

    def position_packet(self) -> dict[str, int]:
        return position_packet(self._status, self._position, self._integrity)

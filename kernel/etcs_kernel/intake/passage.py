"""The balises of one group as the antenna met them, and whether they make a message (3.16.2.4)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from etcs_codecs import Record, View
from etcs_kernel.information import Identity, Refusal, name_of
from etcs_kernel.information.groups import identity_in
from etcs_kernel.inputs import Input
from etcs_kernel.intake.telegram import Telegram

_DUPLICATE_OF = {1: 1, 2: -1}  # M_DUP, and the step in N_PIG to the other balise
_NEVER_FITS, _FITS_ALL = 254, 255  # M_MCOUNT
_OUTSIDE_DATA, _DEFAULT_INFORMATION = 44, 254  # NID_PACKET

Valid = Callable[[View], bool]  # whether a packet is for the train's direction (3.6.3.1.3)


class Reading(NamedTuple):
    telegram: Telegram
    location: float
    travelled: float
    doubt: float  # of the train's position at that moment


class Fault(NamedTuple):
    cause: str
    item: str  # of the lists in 3.16.2.4.1, 3.16.2.4.4 and 3.16.2.5.1

    @property
    def is_loss(self) -> bool:
        """A balise is missed or gives no telegram, as opposed to one that gives a wrong one."""
        return self.item in ("a", "b")


@dataclass
class Passage:
    """What has been read of one balise group."""

    time: float  # of the first balise
    heading: int
    sources: list[Input] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    headers: list[View] = field(default_factory=list)  # of the readings that have one
    forbidden: dict[int, Refusal] = field(default_factory=dict)

    def add(self, reading: Reading) -> None:
        self.readings.append(reading)
        if reading.telegram.header is not None:
            self.headers.append(reading.telegram.header)

    def continues_with(self, header: View | None) -> bool:
        if header is None or not self.headers:
            return True
        return identity_in(header) == self.identity and header["N_PIG"] not in self._numbers

    @property
    def complete(self) -> bool:
        if not self.headers:
            return False
        total = max(header["N_TOTAL"] for header in self.headers)
        if len(self.readings) > total:
            return True
        return bool(self.order) and self._numbers[-1] == (total if self.order > 0 else 0)

    @property
    def identity(self) -> Identity | None:
        return identity_in(self.headers[0]) if self.headers else None

    @property
    def label(self) -> str:
        return f"balise group {name_of(self.identity)}" if self.identity else "an unreadable balise group"

    @property
    def linked(self) -> bool:
        return any(header["Q_LINK"] for header in self.headers)  # 3.16.2.2.1

    @property
    def _numbers(self) -> list[int]:
        return [header["N_PIG"] for header in self.headers]

    @property
    def order(self) -> int:
        """1 if it was crossed in its nominal direction, -1 if in reverse, and 0 if one balise cannot tell."""
        numbers = self._numbers
        if not numbers or numbers[-1] == numbers[0]:
            return 0
        return 1 if numbers[-1] > numbers[0] else -1

    @property
    def reference(self) -> Reading:
        """The balise with the lowest number: the location reference, or its duplicate (3.16.2.3.3)."""
        return min(self.readings, key=_place_in_group)

    def holds(self, nid_packet: int, valid: Valid) -> bool:
        return any(_has(record, nid_packet, valid) for record in self.used(valid))

    def fault(self, oriented: bool, counted: list[Record] | None) -> Fault | None:
        """Why there is no message.

        `oriented`: the orientation is known, by linking or from the group.
        `counted`: the telegrams whose message counters must match, if not all.
        """
        if not self.headers:
            return Fault("a balise gave no telegram", "b")
        for reading in self.readings:
            if reading.telegram.fault:
                return Fault(reading.telegram.fault, "c")
        numbers, total = self._numbers, self.headers[0]["N_TOTAL"]
        for key in ("NID_C", "NID_BG", "N_TOTAL", "Q_LINK"):
            if len({header[key] for header in self.headers}) > 1:
                return Fault(f"its balises differ in {key}", "c")
        if max(numbers) > total or len(set(numbers)) < len(numbers):
            return Fault(f"its balises have N_PIG {', '.join(map(str, numbers))} with N_TOTAL {total}", "c")
        counters = {record.header["M_MCOUNT"] for record in counted or self._records} - {_FITS_ALL}
        if len(counters) > 1 or _NEVER_FITS in counters:
            return Fault(f"the message counters do not match: {', '.join(map(str, sorted(counters)))}", "d")
        for number in sorted(set(range(total + 1)) - set(numbers)):
            if not self._stands_in(number, oriented):
                if len(self.readings) > len(numbers):
                    return Fault(f"the balise with N_PIG {number} gave no telegram", "b")
                return Fault(f"the balise with N_PIG {number} is missing", "a")
        return None

    def _stands_in(self, number: int, oriented: bool) -> bool:
        """Whether a duplicate makes up for a lost balise (3.16.2.4.2, 3.16.2.4.4.1 a)."""
        for record in self._records:
            if _twin(record.header) == number:
                packets = [packet for packet in record.packets if packet.nid != _OUTSIDE_DATA]
                return oriented or all("Q_DIR" not in p or p.special("Q_DIR") == "both" for p in packets)
        return False

    @property
    def _records(self) -> list[Record]:
        return [reading.telegram.record for reading in self.readings if reading.telegram.record]

    def used(self, valid: Valid) -> list[Record]:
        """The telegrams that count, with one of each duplicated pair (3.16.2.4.8.1, 3.16.2.4.8.2)."""
        chosen: dict[int, Record] = {}
        for record in self._records:
            number, twin = record.header["N_PIG"], _twin(record.header)
            earlier = chosen.get(twin, record)
            if earlier is not record and _twin(earlier.header) == number:
                if _has(record, _DEFAULT_INFORMATION, valid) and not _has(
                    earlier, _DEFAULT_INFORMATION, valid
                ):
                    continue
                del chosen[twin]
            chosen[number] = record
        return list(chosen.values())

    def default_information(self, valid: Valid) -> list[Record]:
        """All that counts of a duplicate which has given way to its sound twin (3.16.2.4.8.1)."""
        if self.holds(_DEFAULT_INFORMATION, valid):
            return []
        return [
            record._replace(
                packets=[packet for packet in record.packets if packet.nid == _DEFAULT_INFORMATION]
            )
            for record in self._records
            if _has(record, _DEFAULT_INFORMATION, valid)
        ]


def _place_in_group(reading: Reading) -> float:
    header = reading.telegram.header
    return inf if header is None else header["N_PIG"]


def _twin(header: View) -> int:
    step = _DUPLICATE_OF.get(header["M_DUP"])
    return -1 if step is None else header["N_PIG"] + step


def _has(record: Record, nid_packet: int, valid: Valid) -> bool:
    return any(packet.nid == nid_packet and valid(packet) for packet in record.packets)

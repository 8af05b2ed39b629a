"""What a careful driver sees from his cab that the on-board does not know yet: the signals ahead.

A signal is known by its balise group, which holds packet 12. On a line he also sees the aspects.
"""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from etcs_codecs import CodecError, Record, decode
from etcs_kernel.cab.careful_driver import run_in
from etcs_kernel.inputs import Balise
from etcs_kernel.terms import Level, Mode
from etcs_tools.simulation.transmissions import Radio, TrackEntry
from etcs_tools.simulation.world import World

_AUTHORITY, _LEVEL_ORDER, _INFILL = 12, 41, 136  # NID_PACKET
_AUTHORITY_MESSAGES = (3, 33)  # NID_MESSAGE
_OVERRIDE_ACTIVE = "MO03"
_NEAR = 200.0  # m; a group so near to the end of the authority is that of the signal there
_CLEARANCE = 2.0  # m by which he stays short of a group, or runs past it
_what_counts = attrgetter("end_of_authority", "mode", "level", "symbols")


class _Group(NamedTuple):
    """Its places are those of the front end as the antenna meets it, and grow forwards."""

    first: float
    last: float
    at_stop: bool
    leads_on: bool  # with an authority or into another level


class Lookout:
    def __init__(self, world: World) -> None:
        self._world = world
        self._entries: Sequence[TrackEntry] = ()
        self._groups: list[_Group] = []
        self._authorities: list[float] = []  # where one comes by radio
        self._marks = [math.inf]  # the places at which he passes something
        self._seen: object = None
        self._from = self._until = self._stop = math.inf
        self._goes_on = False

    @property
    def _facing(self) -> int:
        return self._world.vehicle.facing

    def look(self) -> tuple[float, bool]:
        """In how many metres he means to stop, and whether something takes him past an LOA.

        He looks afresh when the display or the balises have changed, or he has passed something.
        """
        world = self._world
        front = world.vehicle.position * world.vehicle.facing
        if self._entries is not world.track.entries:
            self._survey()
        seen = _what_counts(world.shown)
        if self._seen != seen or not self._from <= front < self._until:
            self._seen, self._from = seen, front
            self._until = self._marks[bisect_right(self._marks, front)]
            self._stop, self._goes_on = self._look_from(front)
        return self._stop - front, self._goes_on

    def _look_from(self, front: float) -> tuple[float, bool]:
        """A signal at stop that the authority runs past takes him by surprise, and trips him."""
        state, on_a_line = self._world.shown, self._world.run.scenario.line is not None
        if state.end_of_authority is None:
            on_sight = state.mode is Mode.SR and _OVERRIDE_ACTIVE not in state.symbols
            stops = self._stops_on_sight(front, state.ceiling_speed or 0.0) if on_sight else ()
            return min(stops, default=math.inf), False
        end = state.end_of_authority * self._facing
        groups = self._ahead(front, end + _NEAR)
        goes_on = self._message_ahead(front, end) or any(each.leads_on for each in groups if each.first < end)
        for group in groups if state.level is Level.L1 else ():
            if group.last + _NEAR < end:
                continue
            if group.at_stop:
                return min(group.first - _CLEARANCE, end), False
            if group.leads_on:
                return max(group.last + _CLEARANCE, end), True
        # A group ahead may yet correct the odometry, so he trusts his eyes more than that.
        return end if groups or on_a_line else math.inf, goes_on

    def _stops_on_sight(self, front: float, ceiling: float) -> Iterator[float]:
        """Before each signal at stop, and so far beyond one with a lower speed that he passes it slowly.

        That speed may hold as soon as the last group before the signal has been read.
        """
        ahead = self._ahead(front, math.inf)
        if self._world.shown.level is Level.L1:
            yield from (each.first - _CLEARANCE for each in ahead if each.at_stop and each.first > front)
        for signal in self._world.signals():
            at = signal.at * self._facing
            if signal.direction != self._facing or signal.speed is None or at <= front:
                continue
            if not signal.speed:
                yield at - _CLEARANCE
            elif signal.speed < ceiling:
                read = (group.last for group in ahead if at - _NEAR < group.first < at)
                yield max(read, default=at) + run_in(signal.speed)

    def _survey(self) -> None:
        self._entries, self._seen = self._world.track.entries, None
        self._authorities = [each.at * self._facing for each in self._entries if _is_authority(each)]
        self._groups = sorted(_groups(self._entries, self._facing, self._world.run.scenario.train.antenna))
        ends = (place for group in self._groups for place in (group.first, group.last))
        self._marks = sorted([*ends, *self._authorities, math.inf])

    def _ahead(self, front: float, until: float) -> list[_Group]:
        first, last = (bisect_left(self._groups, (place,)) for place in (front - _NEAR, until))
        return [group for group in self._groups[first:last] if group.last > front]

    def _message_ahead(self, front: float, end: float) -> bool:
        return any(front < at < end for at in self._authorities)


def _is_authority(entry: TrackEntry) -> bool:
    sent = entry.transmission
    return isinstance(sent, Radio) and int.from_bytes(sent.data[:1]) in _AUTHORITY_MESSAGES


def _groups(entries: Sequence[TrackEntry], facing: int, antenna: float) -> Iterator[_Group]:
    found: dict[tuple[int, int], list[list[tuple[float, Record]]]] = defaultdict(list)
    for entry in entries[::facing]:
        if isinstance(entry.transmission, Balise) and (record := _telegram(entry.transmission.data)):
            at, same = entry.at * facing + antenna, found[record.header["NID_C"], record.header["NID_BG"]]
            if not same or at - same[-1][0][0] > _NEAR:
                same.append([])
            same[-1].append((at, record))
    return (_group(balises) for same in found.values() for balises in same)


def _group(balises: Sequence[tuple[float, Record]]) -> _Group:
    (first, one), (last, other) = balises[0], balises[-1]
    order = other.header["N_PIG"] - one.header["N_PIG"]
    directions = {int(order > 0)} if order else {0, 1}
    packets = []
    for _, record in balises:
        for packet in (each for each in record.packets if each.directions & directions):
            if packet.nid == _INFILL:
                break
            packets.append(packet)
    stops = [each for each in packets if each.nid == _AUTHORITY and not each["V_MAIN"]]
    leads_on = not stops and any(each.nid in (_AUTHORITY, _LEVEL_ORDER) for each in packets)
    return _Group(first, last, bool(stops), leads_on)


@lru_cache(maxsize=4096)
def _telegram(data: bytes | None) -> Record | None:
    try:
        return decode(data, "balise") if data else None
    except CodecError:
        return None

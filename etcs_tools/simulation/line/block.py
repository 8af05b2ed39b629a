"""When the RBC of a line speaks: it gives, extends and shortens the authority as the aspects allow."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from etcs_codecs import encode, make_record
from etcs_kernel.information.groups import UNKNOWN_LRBG
from etcs_kernel.information.radio import ToRbc
from etcs_kernel.outputs import State
from etcs_kernel.terms import AUTHORITY_MODES, RADIO_LEVELS, Mode, modes
from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.entries import Group
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import Way
from etcs_tools.simulation.transmissions import Radio

_RUNNING = modes("FS LS OS SR UN SN")
_ASKING = modes("SB PT")  # these get an authority only when the driver has pressed Start
_SR_AUTHORISATION, _TRIP_EXIT = 2, 6  # NID_MESSAGE
_NO_LIMIT = {"Q_SCALE": 1, "D_SR": 32767}
_SEARCH = 10_000  # m behind the train, within which its LRBG is looked for first


class Grant(Protocol):
    @property
    def end(self) -> Exact: ...

    @property
    def to(self) -> str | None:
        """The signal at its end."""

    @property
    def messages(self) -> tuple[bytes, ...]:
        """In the order in which they are sent."""


class Authorities(Protocol):
    """What an RBC would send. It goes to other processes with its line, so it must pickle."""

    def authority(
        self, showing: Mapping[str, str], direction: Direction, lrbg: Group, front: float, way: Way
    ) -> Grant | None: ...


class Block:
    """For one train. It thinks again at each group, signal, mode, level and request, and at a new aspect."""

    def __init__(self, plan: Plan, authorities: Authorities, direction: Direction) -> None:
        self._plan = plan
        self._authorities = authorities
        self._direction = direction
        self._granted: Grant | None = None
        self._seen: State | None = None
        self._next_signal: Exact | None = None
        self._is_switched = False

    def reconsider(self) -> None:
        self._is_switched = True

    def messages(
        self, showing: Mapping[str, str], way: Way, state: State, position: float, heard: Sequence[bytes]
    ) -> list[Radio]:
        before, self._seen = self._seen, state
        if state.mode is Mode.PT and before and before.mode is not Mode.PT:
            return [self._plain(_TRIP_EXIT)]
        asked = any(data[0] == ToRbc.MA_REQUEST for data in heard)
        moved_on = self._next_signal is not None and self._direction * (position - self._next_signal) > 0
        changed = not before or _standing(before) != _standing(state)
        if not (asked or moved_on or changed or self._is_switched):
            return []
        if state.mode not in _RUNNING and not (asked and state.mode in _ASKING):
            return []
        if state.mode in AUTHORITY_MODES and self._has_overrun(showing, position):
            return []
        lrbg = self._group(state.lrbg, position)
        grant = lrbg and self._authorities.authority(showing, self._direction, lrbg, position, way)
        switched, self._is_switched = self._is_switched, False
        self._next_signal = self._signal_ahead(way, position, grant.end) if grant else None
        if not grant:
            return [self._plain(_SR_AUTHORISATION, **_NO_LIMIT)] if state.mode in _ASKING else []
        last, self._granted = self._granted, grant
        holds = (
            before
            and before.rbc == state.rbc
            and state.level in RADIO_LEVELS
            and state.end_of_authority is not None
        )
        if last and holds and last.end == grant.end and not (switched and last.messages != grant.messages):
            return []
        return [Radio(data) for data in grant.messages]

    def _has_overrun(self, showing: Mapping[str, str], position: float) -> bool:
        """A train that has run past a signal at stop gets nothing for the block beyond."""
        last = self._granted
        if last is None or last.to is None or self._direction * (position - last.end) <= 0:
            return False
        return showing[last.to] not in self._plan.signal_named[last.to].aspects

    def _group(self, name: str | None, position: float) -> Group | None:
        near = self._plan.groups.touching(int(position) - _SEARCH, int(position) + _SEARCH)
        for groups in (near, self._plan.groups) if name else ():
            if group := next((each for each in groups if f"{each.nid_c}/{each.nid_bg}" == name), None):
                return group
        return None

    def _signal_ahead(self, way: Way, position: float, end: Exact) -> Exact | None:
        signals = met(self._plan.signals, way, self._direction, int(position) - self._direction, end)
        return next((each.at for each in signals if self._direction * (each.at - position) >= 0), None)

    def _plain(self, nid: int, **values: int) -> Radio:
        header = {"NID_MESSAGE": nid, "T_TRAIN": 0, "M_ACK": 0, "NID_LRBG": UNKNOWN_LRBG, **values}
        return Radio(encode(make_record("radio", self._plan.version, header, [])).to_bytes(), train_lrbg=True)


def _standing(state: State) -> tuple[object, ...]:
    return state.lrbg, state.mode, state.level, state.rbc

"""Finds and makes the mode transitions of 4.6.

A condition on the on-board's state has a test here. One that is met by an event, such as a driver's action or
a message, has none: the part that sees the event notes it with `Happenings.meet`.
"""

from collections.abc import Callable, Collection, Iterator
from functools import partial

from etcs_kernel.boards import Condition, Happenings, Journal, Status
from etcs_kernel.inputs import Signal
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.procedures.mode_table import TRANSITIONS
from etcs_kernel.procedures.override import Override
from etcs_kernel.procedures.shunting import Shunting
from etcs_kernel.radio import EmergencyStops
from etcs_kernel.stored import Authority, ModeProfile, Profiles, SrLimits
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import FITTED_LEVELS, RADIO_LEVELS, Level, Mode

Test = Callable[[], object]  # a true result that is text adds to the cause


class Modes(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings
    _position: Position
    _profiles: Profiles
    _mode_profile: ModeProfile
    _sr_limits: SrLimits
    _authority: Authority
    _supervision: Supervision
    _emergency_stops: EmergencyStops
    _override: Override
    _shunting: Shunting

    def __post_init__(self) -> None:
        tests = self._train_tests() | self._track_tests() | self._entry_tests()
        self._ways_out = {
            mode: [(way.to, way.condition, tests.get(way.condition)) for way in ways]
            for mode, ways in TRANSITIONS.items()
        }

    def _train_tests(self) -> dict[Condition, Test]:
        status, position, shunting, on = self._status, self._position, self._shunting, self._status.signals
        return {
            Condition.POWERED: lambda: status.powered,
            Condition.POWER_OFF: lambda: not status.powered,
            Condition.FAULT: lambda: status.fault,
            Condition.DESK_OPEN: lambda: status.desk_open,
            Condition.DESK_CLOSED: lambda: not status.desk_open,
            Condition.DESK_OPEN_STOPS_SH: lambda: status.desk_open and shunting.stop_on_desk_opening,
            Condition.DESK_OPEN_RESUMES_SH: lambda: status.desk_open and not shunting.stop_on_desk_opening,
            Condition.DESK_CLOSED_ENDS_SH: lambda: not status.desk_open and not shunting.continues,
            Condition.DESK_CLOSED_FOR_PS: lambda: (
                not status.desk_open and shunting.continues and Signal.PASSIVE_SHUNTING in on
            ),
            Condition.PS_NOT_PERMITTED: lambda: not status.desk_open and Signal.PASSIVE_SHUNTING not in on,
            Condition.SLEEPING: lambda: (
                Signal.SLEEPING in on and position.standstill and not status.desk_open
            ),
            Condition.SLEEPING_ENDS: lambda: Signal.SLEEPING not in on and position.standstill,
            Condition.NL_ENDS: lambda: Signal.NON_LEADING not in on and position.standstill,
        }

    def _track_tests(self) -> dict[Condition, Test]:
        """The acknowledgement areas in [73] and [74] are part of what `ModeProfile.required` means."""
        status, position, end = self._status, self._position, self._supervision.watch_end
        return {
            Condition.AUTHORITY_IN_SB: lambda: status.train_data_valid and self._free_to_run(),
            Condition.AUTHORITY_IN_L1: lambda: status.level is Level.L1 and self._free_to_run(),
            Condition.AUTHORITY_IN_L2: lambda: status.level in RADIO_LEVELS and self._free_to_run(),
            Condition.EOA_PASSED_IN_L1: lambda: status.level is Level.L1 and end(position.min_antenna),
            Condition.EOA_PASSED_IN_L2: lambda: status.level in RADIO_LEVELS and end(position.min_front),
            Condition.SR_DISTANCE_PASSED: lambda: not status.override and self._sr_limits.watch_end(),
            Condition.FORMER_EOA_PASSED: lambda: not status.override and self._override.watch_former_end(),
            Condition.NO_TRACK_DESCRIPTION: self._profiles.start_ahead,
            Condition.IN_SH_AREA: partial(self._in_area, Mode.SH),
            Condition.IN_OS_AREA: partial(self._in_area, Mode.OS),
            Condition.IN_LS_AREA: partial(self._in_area, Mode.LS),
            Condition.FROM_LS_TO_OS_AREA: partial(self._in_area, Mode.OS),
            Condition.FROM_OS_TO_LS_AREA: partial(self._in_area, Mode.LS),
        }

    def _entry_tests(self) -> dict[Condition, Test]:
        """For [39], see 5.10.3.2.3 and 5.10.3.4.1."""
        status, stops = self._status, self._emergency_stops

        def into(levels: Collection[Level], test: Test = lambda: True) -> Test:
            return lambda: self._happened.level_switched and status.level in levels and test()

        return {
            Condition.INTO_L0: partial(self._unfitted, Level.L0),
            Condition.INTO_NTC: partial(self._unfitted, Level.NTC),
            Condition.ENTRY_WITH_AUTHORITY: into(FITTED_LEVELS, self._free_to_run),
            Condition.ENTRY_WITHOUT_AUTHORITY: into(FITTED_LEVELS, lambda: not self._authority.usable()),
            Condition.ENTRY_IN_SH_AREA: into(FITTED_LEVELS, partial(self._in_area, Mode.SH)),
            Condition.ENTRY_IN_OS_AREA: into(FITTED_LEVELS, partial(self._in_area, Mode.OS)),
            Condition.ENTRY_IN_LS_AREA: into(FITTED_LEVELS, partial(self._in_area, Mode.LS)),
            Condition.ENTRY_IN_NATIONAL_TRIP: into(
                FITTED_LEVELS | {Level.L0}, lambda: Signal.NATIONAL_TRIP in status.signals
            ),
            Condition.OVERRIDE_INTO_L1: into({Level.L1}, lambda: status.override),
            Condition.OVERRIDE_INTO_L2: into(
                RADIO_LEVELS, lambda: status.override and not stops.unconditional
            ),
        }

    def _unfitted(self, level: Level) -> bool:
        """SR is not used there (4.4.11.2.1), so it follows a change of level that was made in PT."""
        status = self._status
        return status.level is level and (self._happened.level_switched or status.mode is Mode.SR)

    def _in_area(self, mode: Mode) -> bool:
        return self._mode_profile.required is mode and self._status.level in FITTED_LEVELS

    def _free_to_run(self) -> bool:
        return self._mode_profile.required is None and self._authority.usable()

    def transitions(self) -> Iterator[tuple[Mode, Mode]]:
        """Enters each mode in turn. One transition can lead to the next, but no mode is entered twice."""
        status = self._status
        entered = [status.mode]
        while (way := self._find()) and way[0] not in entered:
            new, condition, detail = way
            old, status.mode, status.entered_by = status.mode, new, condition
            entered.append(new)
            cause = condition.cause + (f": {detail}" if detail else "")
            self._journal.add("mode", new, cause, f"4.6.3 [{condition}]")
            yield old, new
        self._happened.met.clear()
        self._happened.level_switched = False

    def _find(self) -> tuple[Mode, Condition, str] | None:
        met = self._happened.met
        for to, condition, test in self._ways_out[self._status.mode]:
            if test is None:
                if condition in met:
                    return to, condition, met.pop(condition)
            elif result := test():
                return to, condition, result if isinstance(result, str) else ""
        return None

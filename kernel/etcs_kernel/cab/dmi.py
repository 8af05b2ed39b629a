"""What the driver sees of the boards and of the supervision (4.7.2, ERA_ERTMS_015560)."""

from math import inf

from etcs_kernel.boards import Acknowledgements, Brakes, Display, Journal, Status
from etcs_kernel.boards.display import DARK_MODES, DisplayArea, Reason
from etcs_kernel.cab.careful_driver import CarefulDriver
from etcs_kernel.location import GeoPosition, Position
from etcs_kernel.outputs import State
from etcs_kernel.part import Part
from etcs_kernel.procedures import Override, Reversing
from etcs_kernel.stored import Versions
from etcs_kernel.supervision import Lssma, Supervision
from etcs_kernel.terms import Mode, modes

_SHOWS_TARGET = modes("FS SR OS")  # 4.7.2


class Dmi(Part):
    _status: Status
    _journal: Journal
    _display: Display
    _brakes: Brakes
    _acks: Acknowledgements
    _position: Position
    _geo_position: GeoPosition
    _versions: Versions
    _supervision: Supervision
    _lssma: Lssma
    _override: Override
    _reversing: Reversing
    _careful_driver: CarefulDriver

    def __post_init__(self) -> None:
        self._areas = (self._display.symbols, self._display.texts, self._display.messages)
        self._lit = (False, False)

    def cycle(self) -> None:
        lit = (self._status.desk_open and self._status.mode not in DARK_MODES, self._status.mode is Mode.SF)
        for area in self._areas:
            if area.changed or lit != self._lit:
                self._refresh(area, *lit)
        self._lit = lit

    def _refresh(self, area: DisplayArea, lit: bool, mode_only: bool) -> None:
        entries = {
            value: reason
            for slot, (value, reason) in area.slots.items()
            if lit and (slot is Mode or not mode_only)
        }
        told = [reason for value, reason in entries.items() if value not in area.shown]
        gone = [value for value in area.shown if value not in entries]
        told += [removal for value in gone if (removal := area.removals.get(value))]
        if told or gone:
            told = told or [Reason("what it showed has ended" if lit else "the display is off", "4.7.2")]
            causes = dict.fromkeys(reason.cause for reason in told)
            self._journal.explain(area.key, "; ".join(causes), told[0].clause)
            staying = [value for value in area.shown if value in entries]
            area.shown = tuple(dict.fromkeys([*staying, *entries]))
        area.changed = False
        area.removals.clear()

    def state(self) -> State:
        status, supervision, on_line = self._status, self._supervision, self._position.on_line
        result, advice = supervision.result, self._careful_driver.advise()
        distance = result.target_distance if result else None
        if status.mode is Mode.RV:
            distance = self._reversing.limit.remaining if self._reversing.limit.remaining < inf else None
        end, svl = supervision.end, supervision.supervised_location
        shown = result if self._display.limits_shown and status.mode in _SHOWS_TARGET else None
        return State(
            mode=status.mode,
            level=status.level,
            version=self._versions.name,
            lrbg=self._position.lrbg_name,
            session=status.in_session,
            monitoring=result.monitoring if result else None,
            status=result.status if result else None,
            target_speed=result.target_speed if result else None,
            release_speed=result.release_speed if result else None,
            service_brake=self._brakes.service,
            emergency_brake=self._brakes.emergency,
            traction_cut_off=result is not None and result.traction_cut_off is not None,
            override_available=self._override.available,
            symbols=self._display.symbols.shown,
            texts=self._display.texts.shown,
            messages=self._display.messages.shown,
            acknowledgements=self._acks.subjects,
            limits_shown=self._display.limits_shown,
            lssma=self._lssma.value,
            permitted_speed=result.permitted_speed if result else None,
            target_distance=distance,
            geo_position=self._geo_position.value,
            ceiling_speed=result.ceiling_speed if result else None,
            warning_speed=result.warning_speed if result else None,
            intervention_speed=result.sbi_speed if result else None,
            careful_speed=advice.speed if advice else None,
            careful_acceleration=advice.acceleration if advice else None,
            end_of_authority=None if end is None else on_line(end),
            supervised_location=None if svl is None else on_line(svl),
            target_shown=shown is not None and shown.target_shown,
            time_to_indication=shown.time_to_indication if shown else None,
            rbc=status.rbc,
            cab=status.cab,
        )

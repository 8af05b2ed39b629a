"""The Override procedure (5.8)."""

from math import inf

from etcs_kernel.boards import Condition, Display, Happenings, Journal, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Message, Refusal
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.offers import OFFERED_IN
from etcs_kernel.part import Part, offers
from etcs_kernel.stored import SrLimits
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import AUTHORITY_MODES, RADIO_LEVELS, Level, Mode, modes
from etcs_kernel.units import SPEED_NOISE, metres, seconds, speed_text

_LASTS_IN = modes("SH SR UN SN")  # 4.5.2


class Override(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _happened: Happenings
    _display: Display
    _position: Position
    _sr_limits: SrLimits
    _supervision: Supervision

    def __post_init__(self) -> None:
        self.available = False
        self._since = self._travelled = 0.0
        self._former_end = self._former_sr_end = inf
        self._ending: tuple[str, str] | None = None

    def _obstacle(self) -> str | None:
        """What keeps the driver from selecting Override, apart from the speed (5.8.2.1)."""
        if self._status.mode not in OFFERED_IN[Action.OVERRIDE] or not self._status.desk_open:
            return "it is not offered in this mode"
        if self._status.mode is Mode.SB and self._status.level not in RADIO_LEVELS:
            return "in SB it is only offered in levels 2 and 3"
        if self._status.mode is not Mode.SH and not self._status.train_data_valid:
            return "there is no valid Train Data"
        needs_number = self._status.edition.override_needs_running_number and self._status.mode is not Mode.SH
        if needs_number and not self._status.running_number_valid:
            return "there is no valid train running number"
        return None

    def _too_fast(self) -> bool:
        return self._position.watch_speed(self._status.nv.v_nvallowovtrp + SPEED_NOISE)

    def _speed_limit(self) -> str:
        return f"V_NVALLOWOVTRP ({speed_text(self._status.nv.v_nvallowovtrp)})"

    @offers(Action.OVERRIDE)
    def select(self, driver: Driver) -> str:
        if obstacle := self._obstacle():
            raise Refusal(obstacle, "5.8.2.1")
        if self._too_fast():
            raise Refusal(f"the speed is above {self._speed_limit()}", "5.8.2.1 a")
        if self._status.mode in AUTHORITY_MODES:  # 5.8.3.1.1
            self._former_end = self._supervision.end_location()
        elif self._status.mode in (Mode.SB, Mode.PT):
            self._former_end = self._position.front
        self._former_sr_end = inf
        if self._status.mode is Mode.SR:
            if not self._sr_limits.watch_end():
                self._former_sr_end = self._sr_limits.end
            self._sr_limits.restart()
        self._status.override, self._ending = True, None
        self._since, self._travelled = self._clock.now, self._position.travelled
        self._happened.meet(Condition.OVERRIDE)
        self._display.symbols.set(self, "MO03", "Override is active", "5.8.3.7")
        return f"for {metres(self._status.nv.d_nvovtrp)} or {seconds(self._status.nv.t_nvovtrp)}"

    def finish(self, cause: str, item: str) -> None:
        """Ends Override once the rest of the message has had its protection. `item` is of 5.8.4.1."""
        if self._status.override and self._status.mode in (Mode.SR, Mode.SH):  # 5.8.4.1.1
            self._ending = self._ending or (cause, item)

    def stop(self, condition: Condition, cause: str, item: str, message: Message) -> None:
        """Trips the train, or else uses up the Override that protects it."""
        if self._status.override:
            self.finish(cause, item)
        else:
            self._happened.meet(condition, message.label)

    def forget_former_end(self) -> None:
        self._former_end = inf

    def watch_former_end(self) -> bool:
        return self._position.watch_past(self._position.min_antenna, self._former_end)

    def cycle(self) -> None:
        if not self._status.override:
            return
        position = self._position
        if self.watch_former_end():
            self.forget_former_end()
            self.finish("the min safe antenna position passed the former EOA", "c")
        if position.watch_past(position.front, self._former_sr_end):
            self.finish("the front end passed the end of the former SR distance", "h")
        if self._clock.watch(self._since + self._status.nv.t_nvovtrp):
            self._end(f"T_NVOVTRP ({seconds(self._status.nv.t_nvovtrp)}) has elapsed", "a")
        elif position.watch_past(position.travelled, self._travelled + self._status.nv.d_nvovtrp):
            self._end(f"the train has run D_NVOVTRP ({metres(self._status.nv.d_nvovtrp)})", "b")
        elif self._ending:
            self._end(*self._ending)

    def _end(self, cause: str, item: str) -> None:
        self._status.override, self._ending = False, None
        self._journal.add("stored", "Override ends", cause, f"5.8.4.1 {item}")
        self._display.symbols.clear(self)
        self._happened.outdate_plan()

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new is not Mode.SR:  # 5.8.3.1.3 b
            self.forget_former_end()
        if self._status.override and (new not in _LASTS_IN or new is Mode.SH):
            self._end(f"{new} is entered", "i")

    def level_entered(self, old: Level, new: Level) -> None:
        if new is Level.NTC and old is not Level.NTC and not self._status.edition.override_shown_in_ntc:
            self._display.symbols.clear(self, "level NTC is entered", "5.8.3.7.2")

    def show(self) -> None:
        obstacle = self._obstacle()
        available = obstacle is None and not self._too_fast()
        if available != self.available:
            self.available = available
            speed = f"the speed is {'at most' if available else 'above'} {self._speed_limit()}"
            self._journal.explain("override_available", obstacle or speed, "5.8.2.1")

    def stored(self) -> dict[str, object]:
        return {
            "override": self._status.override,
            "former_end_of_authority": self._position.plain(self._former_end),
        }

"""The display of the lowest supervised speed within the authority, in LS (4.4.19.1.4)."""

from math import inf

from etcs_kernel.boards import Display, Happenings, Journal, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Data, Info, Item
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored import Authority, ModeProfile
from etcs_kernel.supervision.speed import Supervision
from etcs_kernel.terms import Mode
from etcs_kernel.units import seconds


class Lssma(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _happened: Happenings
    _display: Display
    _position: Position
    _mode_profile: ModeProfile
    _authority: Authority
    _supervision: Supervision

    def __post_init__(self) -> None:
        self._shown_from: float | None = None
        self.value: float | None = None

    @takes(Info.LSSMA_ON)
    def take_on(self, item: Item) -> str:
        delay = item.view.physical("T_LSSMA")
        self._shown_from = (self._clock.now if self._happened.level_switched else item.message.time) + delay
        return f"after {seconds(delay)}"

    @takes(Info.LSSMA_OFF)
    def take_off(self, item: Item) -> None:
        self._shown_from = None

    @deletes(Data.LSSMA_ORDER)
    def delete(self, beyond: float) -> None:
        self._shown_from = None

    def show(self) -> None:
        value = self._watch_value() if self._status.mode is Mode.LS else None
        if value != self.value:
            self.value = value
            cause = (
                "it is not to be shown" if value is None else "the lowest speed up to the end of authority"
            )
            self._journal.explain("lssma", cause, "4.4.19.1.4")
            self._display.symbols.set(
                self, None if value is None else "LS01", "the LSSMA is shown", "4.4.19.1.4"
            )

    def _watch_value(self) -> float | None:
        authority = self._authority.current
        if authority is None or authority.end == inf:
            return None
        lowest = min(authority.speed, self._supervision.lowest_speed(self._position.min_front, authority.end))
        if self._mode_profile.ls_marker:
            shown = self._shown_from is not None and self._clock.watch(self._shown_from)
        else:
            shown = (
                authority.speed < self._mode_profile.speed(Mode.LS) and lowest < self._status.train.max_speed
            )
        return lowest if shown else None

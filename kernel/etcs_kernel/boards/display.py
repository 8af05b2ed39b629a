"""What the driver is to be shown: symbols, trackside texts and system status messages (4.7.2)."""

from collections.abc import Hashable
from math import inf
from typing import NamedTuple

from etcs_kernel.boards.status import Status
from etcs_kernel.boards.symbols import LEVEL_SYMBOLS, MODE_SYMBOLS
from etcs_kernel.clock import Clock
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.part import Part, offers
from etcs_kernel.terms import Level, Mode, modes

_MESSAGE_TIME = 30.0  # how long a passing status message stays
DARK_MODES = modes("NP SL PS IS")
_LIT_MODES = frozenset(Mode) - DARK_MODES
# Table 4.7.2, for the passing messages that some modes do not show.
_SHUNTING_ANSWER = modes("SB FS LS SR OS PT")
_BRAKE_REASON = _LIT_MODES - modes("NL TR")
_ANNOUNCED_IN = {
    "SH refused": _SHUNTING_ANSWER,
    "SH request failed": _SHUNTING_ANSWER,
    "Train is rejected": modes("SB"),
    "Trackside malfunction": _LIT_MODES - modes("NL"),
    "Balise read error": _BRAKE_REASON,
    "Communication error": _BRAKE_REASON,
}
_MAIN_WINDOW = {
    Action.START,
    Action.DRIVER_ID,
    Action.TRAIN_DATA,
    Action.LEVEL,
    Action.RUNNING_NUMBER,
    Action.SHUNTING,
    Action.NON_LEADING,
}
_LIMITS_ALWAYS = modes("FS RV")
_LIMITS_ON_REQUEST = modes("SH SR OS")


class Reason(NamedTuple):
    cause: str
    clause: str


class DisplayArea:
    """One list on the display. Each entry has a slot, which its owner fills and clears."""

    def __init__(self, key: str) -> None:
        self.key = key
        self.shown: tuple[str, ...] = ()
        self.changed = False
        self.slots: dict[Hashable, tuple[str, Reason]] = {}
        self.removals: dict[str, Reason | None] = {}

    def set(self, slot: Hashable, value: str | None, cause: str, clause: str) -> None:
        if value is None:
            self.clear(slot)
        elif slot not in self.slots or self.slots[slot][0] != value:
            self.slots[slot] = value, Reason(cause, clause)
            self.changed = True

    def clear(self, slot: Hashable, cause: str = "", clause: str = "") -> None:
        if entry := self.slots.pop(slot, None):
            self.changed = True
            value, shown_for = entry
            self.removals[value] = Reason(cause, clause or shown_for.clause) if cause else None


class Display(Part):
    _status: Status
    _clock: Clock

    def __post_init__(self) -> None:
        self.symbols = DisplayArea("symbols")
        self.texts = DisplayArea("texts")
        self.messages = DisplayArea("messages")
        self._expiry: dict[str, float] = {}
        self._limits_requested = False

    def announce(self, message: str, cause: str, clause: str, duration: float | None = _MESSAGE_TIME) -> None:
        """Shows a status message for a time, or with none until the driver uses the main window."""
        if self._may_show(message):
            self.messages.set(message, message, cause, clause)
            self._expiry[message] = inf if duration is None else self._clock.now + duration

    def _may_show(self, message: str) -> bool:
        return self._status.mode in _ANNOUNCED_IN.get(message, _LIT_MODES)

    def driver_acted(self, action: Action) -> None:
        if action in _MAIN_WINDOW:
            for message in [message for message, end in self._expiry.items() if end == inf]:
                self._end(message, "the driver has made a new selection")

    def _end(self, message: str, cause: str) -> None:
        del self._expiry[message]
        self.messages.clear(message, cause)

    @property
    def limits_shown(self) -> bool:
        mode = self._status.mode
        return mode in _LIMITS_ALWAYS or (self._limits_requested and mode in _LIMITS_ON_REQUEST)

    @offers(Action.SHOW_LIMITS, Action.HIDE_LIMITS)
    def toggle_limits(self, driver: Driver) -> None:
        self._limits_requested = driver.action is Action.SHOW_LIMITS

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self.symbols.set(Mode, MODE_SYMBOLS.get(new), f"mode {new}", "4.4.2.1")
        self._limits_requested = False
        for message in [message for message in self._expiry if not self._may_show(message)]:
            self._end(message, f"{new} does not show it")

    def level_entered(self, old: Level, new: Level) -> None:
        self.symbols.set(Level, LEVEL_SYMBOLS[new].current, f"level {new}", "4.7.2")

    def cycle(self) -> None:
        if self._expiry:
            for message in [message for message, end in self._expiry.items() if self._clock.watch(end)]:
                self._end(message, "its time on the display is over")

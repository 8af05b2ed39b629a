"""The driver's acknowledgement of On Sight, Shunting and Limited Supervision areas (5.7, 5.9, 5.19)."""

from collections.abc import Hashable
from typing import NamedTuple

from etcs_kernel.boards import Acknowledgements, Condition, Happenings, Status
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.procedures.mission import Mission
from etcs_kernel.stored import Authority, ModeProfile
from etcs_kernel.stored.mode_profile import ModeArea
from etcs_kernel.terms import AUTHORITY_MODES, FITTED_LEVELS, Mode
from etcs_kernel.units import SPEED_NOISE


class Rules(NamedTuple):
    acknowledged: Condition
    section: str  # of chapter 5


_RULES = {
    Mode.OS: Rules(Condition.OS_ACKNOWLEDGED, "5.9"),
    Mode.SH: Rules(Condition.SH_ACKNOWLEDGED, "5.7"),
    Mode.LS: Rules(Condition.LS_ACKNOWLEDGED, "5.19"),
}
_ENTERED_UNASKED = {
    Condition.ENTRY_IN_OS_AREA,
    Condition.IN_OS_AREA,
    Condition.IN_SH_AREA,
    Condition.ENTRY_IN_SH_AREA,
    Condition.ENTRY_IN_LS_AREA,
    Condition.IN_LS_AREA,
    Condition.FROM_LS_TO_OS_AREA,
    Condition.FROM_OS_TO_LS_AREA,
}


class ModeAreas(Part):
    _status: Status
    _happened: Happenings
    _acks: Acknowledgements
    _position: Position
    _mode_profile: ModeProfile
    _authority: Authority
    _mission: Mission

    def __post_init__(self) -> None:
        self._asked: dict[Hashable, ModeArea] = {}  # by its mode

    def ask(self) -> None:
        """Asks the driver to acknowledge an area in advance, or one in which the train starts."""
        if not self._mode_profile.areas and not self._acks.subjects:
            return
        areas = self._watch_windows()
        for mode in _RULES:
            if mode is not self._status.mode and mode not in areas:
                self._acks.withdraw(mode)
        for mode, area in areas.items():
            self._mission.withdraw_proposal()
            slow = not self._position.watch_speed(self._mode_profile.speed_of(area) - SPEED_NOISE)
            if area.entered or slow or self._acks.pending(mode):
                cause = f"the train is {'in' if area.entered else 'near'} an area for {mode}"
                self._acks.request_mode(mode, cause, _RULES[mode].section + ("" if area.entered else ".3.2"))
                self._asked[mode] = area

    def _watch_windows(self) -> dict[Mode, ModeArea]:
        """The first area whose acknowledgement area the train is in, and those that are asked for already."""
        status, position, profile = self._status, self._position, self._mode_profile
        if status.mode in (Mode.SB, Mode.PT):
            usable = profile.required and status.level in FITTED_LEVELS and self._authority.usable()
            return {area.mode: area for area in profile.areas[:1] if usable}
        found: dict[Mode, ModeArea] = {}
        for area in profile.areas if status.mode in AUTHORITY_MODES else ():
            if area.entered or area.mode is status.mode or area.mode in found:
                continue
            asked = self._asked.get(area.mode) if self._acks.pending(area.mode) else None
            if (asked and position.same_place(asked.start, area.start)) or (
                not found and position.watch(position.front, area.acknowledged_from)
            ):
                found[area.mode] = area
        return found

    def acknowledged(self, request: Hashable) -> None:
        if (area := self._asked.pop(request, None)) and area.mode is not self._status.mode:
            area.entered = True
            self._happened.meet(_RULES[area.mode].acknowledged)

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if self._status.entered_by in _ENTERED_UNASKED:
            section = _RULES[new].section
            self._acks.request_mode(new, f"{new} was entered", f"{section}.2.3")
            self._acks.insist(new, f"{section}.2.4")

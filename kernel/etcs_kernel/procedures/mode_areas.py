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
        self._asked: ModeArea | None = None

    def ask(self) -> None:
        """Asks the driver to acknowledge an area in advance, or one in which the train starts."""
        if not self._mode_profile.areas and not self._acks.subjects:
            return
        area = self._area_to_acknowledge()
        for mode in _RULES:
            if mode is not self._status.mode and (area is None or area.mode is not mode):
                self._acks.withdraw(mode)
        if area is None:
            return
        self._mission.withdraw_proposal()
        slow = self._position.speed < self._mode_profile.speed_of(area) - SPEED_NOISE
        if area.entered or slow or self._acks.pending(area.mode):
            cause = f"the train is {'in' if area.entered else 'near'} an area for {area.mode}"
            clause = _RULES[area.mode].section + ("" if area.entered else ".3.2")
            self._acks.request_mode(area.mode, cause, clause)
            self._asked = area

    def _area_to_acknowledge(self) -> ModeArea | None:
        status = self._status
        if status.mode in (Mode.SB, Mode.PT):
            usable = (
                self._mode_profile.required and status.level in FITTED_LEVELS and self._authority.usable()
            )
            return self._mode_profile.areas[0] if usable else None
        area = next(
            (area for area in self._mode_profile.areas if not area.entered and area.mode is not status.mode),
            None,
        )
        if area is None or status.mode not in AUTHORITY_MODES:
            return None
        inside = self._position.watch(self._position.front, area.acknowledged_from)
        return area if inside or self._acks.pending(area.mode) else None

    def acknowledged(self, request: Hashable) -> None:
        if (area := self._asked) and request is area.mode and area.mode is not self._status.mode:
            area.entered = True
            self._happened.meet(_RULES[area.mode].acknowledged)

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if self._status.entered_by in _ENTERED_UNASKED:
            section = _RULES[new].section
            self._acks.request_mode(new, f"{new} was entered", f"{section}.2.3")
            self._acks.insist(new, f"{section}.2.4")

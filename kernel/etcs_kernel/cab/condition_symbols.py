"""The indication of track conditions (5.18)."""

from etcs_kernel.boards import Display, Status
from etcs_kernel.fixed_values import T_DRIVER
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, offers
from etcs_kernel.stored import TrackConditions
from etcs_kernel.stored.condition_kinds import ADVICE, NON_STOPPING, TUNNEL_STOPPING
from etcs_kernel.stored.track_conditions import Stage, TrackCondition
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import AUTHORITY_MODES, modes

_SHOWN_IN = modes("FS LS OS NL TR PT")  # 4.7.2
_STAGE_TEXTS = {Stage.ANNOUNCED: "is announced", Stage.IN_FORCE: "is in force", Stage.LEFT: "is passed"}


class ConditionSymbols(Part):
    _status: Status
    _display: Display
    _position: Position
    _track_conditions: TrackConditions
    _supervision: Supervision

    def __post_init__(self) -> None:
        self._tunnels_requested = False

    @offers(Action.SHOW_TUNNEL_AREAS, Action.HIDE_TUNNEL_AREAS)
    def toggle_tunnels(self, driver: Driver) -> None:
        self._tunnels_requested = driver.action is Action.SHOW_TUNNEL_AREAS

    def show(self) -> None:
        tunnel_shown = False
        for each in self._track_conditions.all:
            kind, stage = each.kind, each.stage
            shown = self._status.mode in (AUTHORITY_MODES if kind in ADVICE else _SHOWN_IN)
            if shown and kind is NON_STOPPING:
                # This may go back (A.3.5.1).
                inside = self._position.watch(self._position.max_front, each.start.for_max)
                shown = self._watch_stop_in(each)
                stage = Stage.IN_FORCE if inside else Stage.ANNOUNCED
            elif shown and kind is TUNNEL_STOPPING:
                shown = not tunnel_shown and self._watch_reach_of(each)
                stage = max(stage, Stage.ANNOUNCED)
                tunnel_shown |= shown
            elif stage is Stage.LEFT:  # the end of one section does not undo the start of the next
                shown &= not any(
                    c.kind is kind and c.stage is Stage.IN_FORCE for c in self._track_conditions.all
                )
            symbols = {
                Stage.ANNOUNCED: kind.announced,
                Stage.IN_FORCE: kind.in_force,
                Stage.LEFT: kind.afterwards,
            }
            if shown and (symbol := symbols.get(stage)):
                self._display.symbols.set(each, symbol, f"{kind.name} {_STAGE_TEXTS[stage]}", kind.clause)
            else:
                self._display.symbols.clear(
                    each, "the condition does not apply in this mode, or at this speed and place"
                )

    def _watch_stop_in(self, area: TrackCondition) -> bool:
        """Whether a service brake applied now would stop the train in a non stopping area (5.18.4.2)."""
        position, limit = self._position, self._supervision.monitor.service_limit
        position.attend(limit(area.start.for_max, position.top_speed()) - position.max_front)
        if not position.watch(position.max_front, limit(area.start.for_max)):
            return False
        return not position.watch_past(
            position.min_front, limit(area.end.for_min + self._status.train.length)
        )

    def _watch_reach_of(self, area: TrackCondition) -> bool:
        """Whether a tunnel stopping area is asked for, and still within reach of the brake (5.18.8.3)."""
        position, limit = self._position, self._supervision.monitor.service_limit
        if not self._tunnels_requested:
            return False
        position.attend()
        return not position.watch_past(position.front, limit(area.end.x) - T_DRIVER * position.speed)

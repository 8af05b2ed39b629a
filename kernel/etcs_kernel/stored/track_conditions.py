"""Track conditions and the stage that the train has reached in each (3.12.1, 5.18)."""

from dataclasses import dataclass, field
from enum import IntEnum
from math import inf

from etcs_codecs import View
from etcs_kernel.boards import Display, Status
from etcs_kernel.braking.inputs import Inhibition
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import HORN_REACTION_TIME, INDICATION_HOLD_TIME, NEARNESS
from etcs_kernel.information import Data, Info, Item, Refusal
from etcs_kernel.information.tables import mode_accepts
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.condition_kinds import (
    ADVICE,
    CURRENT_CHANGE,
    HORN,
    KINDS,
    PLATFORM,
    RADIO_HOLE,
    TRACTION_CHANGES,
    TUNNEL_STOPPING,
    Kind,
    Told,
)

_NO_ADVICE = tuple(
    kind for kind in (*KINDS, *TRACTION_CHANGES, PLATFORM, CURRENT_CHANGE) if kind not in ADVICE
)
_ANNOUNCEMENT_TIME = 10.0  # s at the current speed; 5.18 leaves it to the on-board
_DETAILS = ("M_VOLTAGE", "NID_CTRACTION", "M_CURRENT", "M_PLATFORM", "Q_PLATFORM")


class Stage(IntEnum):
    """It never goes back (A.3.5.1)."""

    AHEAD = 0
    ANNOUNCED = 1
    IN_FORCE = 2
    LEFT = 3


@dataclass(eq=False)
class TrackCondition:
    kind: Kind
    start: float
    end: float
    details: dict[str, int] = field(default_factory=dict)  # the variables that the train is told
    stage: Stage = Stage.AHEAD
    shown_until: float = inf


class TrackConditions(Part):
    _status: Status
    _clock: Clock
    _display: Display
    _position: Position

    def __post_init__(self) -> None:
        self.all: list[TrackCondition] = []
        self.radio_hole = False  # some of the train is in one
        self.front_in_radio_hole = False

    @takes(Info.TRACK_CONDITIONS)
    def take(self, item: Item) -> str:
        readers = {
            39: self._take_traction,
            40: self._take_current,
            68: self._take_areas,
            69: self._take_platforms,
        }
        return readers[item.view["NID_PACKET"]](item)

    def _take_traction(self, item: Item) -> str:
        location, kind = item.at("D_TRACTION"), TRACTION_CHANGES[item.view["M_VOLTAGE"]]
        self._cut(-inf, TRACTION_CHANGES)
        self._add([TrackCondition(kind, location, location, _details(item.view))])
        return f"{kind.name} at {self._position.place(location)}"

    def _take_areas(self, item: Item) -> str:
        status = self._status
        position = self._position
        if (resumes := item.initial_state_from()) is not None:
            self._cut(resumes, KINDS)
            return f"none from {position.place(resumes)} on"
        new = [
            TrackCondition(KINDS[view["M_TRACKCOND"]], start, start + view.physical("L_TRACKCOND"))
            for start, view in item.along("conditions", "D_TRACKCOND")
        ]
        start, remark = new[0].start, ""
        if any(each.kind in ADVICE for each in new) and not mode_accepts(
            status.edition, Info.TRACK_ADVICE, status.mode
        ):
            new = [each for each in new if each.kind not in ADVICE]
            remark = f"; {Info.TRACK_ADVICE.value} are rejected in {status.mode}"
            if not new:
                raise Refusal(f"it is not accepted in {status.mode}", "4.8.4")
        self._cut(start, KINDS)
        self._add(new)
        return ", ".join(f"{each.kind.name} {position.extent(each.start, each.end)}" for each in new) + remark

    def _add(self, new: list[TrackCondition]) -> None:
        """What the whole train has left is not indicated a second time (A.3.5.1)."""
        self.all += [each for each in new if each.end >= self._position.min_rear]

    def _take_current(self, item: Item) -> str:
        location = item.at("D_CURRENT")
        self._pass_on(
            CURRENT_CHANGE, -inf, [TrackCondition(CURRENT_CHANGE, location, location, _details(item.view))]
        )
        place = self._position.place(location)
        return f"the train is told the allowed current from {place}: {item.view.meaning('M_CURRENT')}"

    def _take_platforms(self, item: Item) -> str:
        position = self._position
        if (resumes := item.initial_state_from()) is not None:
            self._pass_on(PLATFORM, resumes, [])
            return f"the train is told of no platform from {position.place(resumes)} on"
        given = [
            (TrackCondition(PLATFORM, start, start + view.physical("L_TRACKCOND"), _details(view)), view)
            for start, view in item.along("platforms", "D_TRACKCOND")
        ]
        self._pass_on(PLATFORM, given[0][0].start, [platform for platform, _ in given])
        return "the train is told of platforms " + ", ".join(
            f"{position.extent(each.start, each.end)} ({view.meaning('Q_PLATFORM')})" for each, view in given
        )

    def _pass_on(self, kind: Kind, beyond: float, new: list[TrackCondition]) -> None:
        """An on-board that tells the train no distances has no need to store these (4.10.1.4.2, 3.7.3.1)."""
        if self._status.edition.tells_train_distances:
            self._cut(beyond, (kind,))
            self._add(new)

    @deletes(Data.TRACK_CONDITIONS)
    def delete(self, beyond: float) -> None:
        self._cut(beyond, _NO_ADVICE)

    @deletes(Data.TRACK_ADVICE)
    def delete_advice(self, beyond: float) -> None:
        self._cut(beyond, ADVICE)

    def _cut(self, beyond: float, kinds: tuple[Kind, ...]) -> None:
        for each in [each for each in self.all if each.kind in kinds]:
            each.end = min(each.end, beyond)
            if each.start >= beyond - NEARNESS:
                self._remove(each, "is deleted or replaced")

    def _remove(self, condition: TrackCondition, state: str) -> None:
        self.all.remove(condition)
        self._display.symbols.clear(condition, f"{condition.kind.name} {state}")

    def inhibitions(self) -> tuple[Inhibition, ...]:
        return tuple(Inhibition(c.start, c.end, c.kind.inhibits) for c in self.all if c.kind.inhibits)

    def cycle(self) -> None:
        if not self.all and not self.radio_hole:
            return
        position = self._position
        for each in list(self.all):
            if self._advance(each):
                self._remove(each, "is passed")
        holes = [each for each in self.all if each.kind is RADIO_HOLE and each.stage is Stage.IN_FORCE]
        self.radio_hole = bool(holes)
        self.front_in_radio_hole = any(not position.watch_past(position.front, each.end) for each in holes)

    def _advance(self, condition: TrackCondition) -> bool:
        """Moves a condition on to the stage that the train has reached. Returns whether it is over."""
        position, kind = self._position, condition.kind
        exact = kind is HORN or kind is TUNNEL_STOPPING  # 3.12.1.2.1.4
        front = position.front if exact else position.max_front
        notice = position.speed * (HORN_REACTION_TIME if kind is HORN else _ANNOUNCEMENT_TIME)
        if condition.stage is Stage.AHEAD and position.watch(front, condition.start - notice):
            condition.stage = Stage.ANNOUNCED
        if condition.stage is Stage.ANNOUNCED and position.watch(front, condition.start):
            condition.stage = Stage.IN_FORCE
        if condition.stage is Stage.IN_FORCE:
            safe_end = position.min_front if kind.ends_at_front else position.min_rear
            if position.watch(front if exact else safe_end, condition.end):
                condition.stage = Stage.LEFT
        if condition.stage is not Stage.LEFT:
            return False
        if (
            kind.afterwards
            and condition.shown_until == inf
            and position.watch(position.min_rear, condition.end)
        ):
            condition.shown_until = self._clock.now + INDICATION_HOLD_TIME
        return not kind.afterwards or self._clock.watch(condition.shown_until)

    def _told(self, condition: TrackCondition) -> dict[str, object]:
        """5.20"""
        position, start, end = self._position, condition.start, condition.end
        by_vehicle = condition.kind.told is Told.BY_VEHICLE
        ahead = (position.min_rear if by_vehicle else position.max_front) < start
        to_end = end - (position.min_front if by_vehicle else position.min_rear)
        return {
            "kind": condition.kind.name,
            "to_start": round(start - position.max_front, 3) if ahead else None,
            "to_end": round(to_end, 3) if end > start else None,
            **condition.details,
        }

    def stored(self) -> dict[str, object]:
        position = self._position
        near = [each for each in self.all if each.stage > Stage.AHEAD and position.min_rear < each.end]
        told = [self._told(each) for each in near if each.kind.told]
        return {
            "track_conditions": [{"kind": c.kind.name, **position.span(c.start, c.end)} for c in self.all],
            "told_to_train": told if self._status.edition.tells_train_distances else None,
        }


def _details(view: View) -> dict[str, int]:
    return {key: view[key] for key in _DETAILS if key in view}

"""Track conditions and the stage that the train has reached in each (3.12.1, 5.18)."""

from dataclasses import dataclass, field
from enum import IntEnum
from math import inf

from etcs_codecs import View
from etcs_kernel.boards import Display, Status
from etcs_kernel.braking.inputs import Inhibition
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import HORN_REACTION_TIME, INDICATION_HOLD_TIME, NEARNESS
from etcs_kernel.information import Data, Info, Item, Location, Refusal, on_axis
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
    """A stretch with one condition, and how far the train has got with it."""

    kind: Kind
    start: Location
    end: Location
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
        change = TrackCondition(kind, location, location, _details(item.view))
        self._replace(on_axis(-inf), TRACTION_CHANGES, [change])
        return f"{kind.name} at {self._position.place(location)}"

    def _take_areas(self, item: Item) -> str:
        status, position = self._status, self._position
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
        told = ", ".join(f"{each.kind.name} {position.extent(each.start, each.end)}" for each in new)
        self._replace(start, KINDS, new)
        return told + remark

    def _replace(self, start: Location, kinds: tuple[Kind, ...], new: list[TrackCondition]) -> None:
        """What is repeated is not indicated a second time, nor what the whole train has left (A.3.5.1)."""
        same = self._position.same_place
        for each in new:
            for old in self.all:
                if old.kind is each.kind and old.stage is Stage.LEFT and same(old.end, each.end):
                    each.stage, each.shown_until = old.stage, old.shown_until
                elif old.kind is each.kind and same(old.start, each.start):
                    each.stage = max(each.stage, min(old.stage, Stage.IN_FORCE))
        self._cut(start, kinds)
        for each in new:
            if each.stage is Stage.LEFT or each.end.for_min >= self._position.min_rear:
                self._join(each)

    def _join(self, new: TrackCondition) -> None:
        """Conditions of one kind that adjoin or overlap are one, with one start and one end."""
        for old in self.all:
            alike = old.kind is new.kind and new.kind is not PLATFORM
            if alike and old.start.x <= new.start.x <= old.end.x + NEARNESS:
                if old.end < new.end and old.stage is Stage.LEFT:
                    old.stage, old.shown_until = max(new.stage, Stage.IN_FORCE), new.shown_until
                old.end = max(old.end, new.end)
                return
        self.all.append(new)

    def _take_current(self, item: Item) -> str:
        location = item.at("D_CURRENT")
        change = TrackCondition(CURRENT_CHANGE, location, location, _details(item.view))
        self._pass_on(CURRENT_CHANGE, on_axis(-inf), [change])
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

    def _pass_on(self, kind: Kind, start: Location, new: list[TrackCondition]) -> None:
        """An on-board that tells the train no distances has no need to store these (4.10.1.4.2, 3.7.3.1)."""
        if self._status.edition.tells_train_distances:
            self._replace(start, (kind,), new)

    @deletes(Data.TRACK_CONDITIONS)
    def delete(self, beyond: float) -> None:
        self._cut(on_axis(beyond), _NO_ADVICE)

    @deletes(Data.TRACK_ADVICE)
    def delete_advice(self, beyond: float) -> None:
        self._cut(on_axis(beyond), ADVICE)

    def _cut(self, beyond: Location, kinds: tuple[Kind, ...]) -> None:
        for each in [each for each in self.all if each.kind in kinds]:
            each.end = min(each.end, beyond)
            if each.start.x >= beyond.x - NEARNESS:
                self._remove(each, "is deleted or replaced")

    def _remove(self, condition: TrackCondition, state: str) -> None:
        self.all.remove(condition)
        self._display.symbols.clear(condition, f"{condition.kind.name} {state}")

    def inhibitions(self) -> tuple[Inhibition, ...]:
        return tuple(Inhibition(c.start.x, c.end.x, c.kind.inhibits) for c in self.all if c.kind.inhibits)

    def cycle(self) -> None:
        if not self.all and not self.radio_hole:
            return
        position = self._position
        for each in list(self.all):
            if self._advance(each):
                self._remove(each, "is passed")
        holes = [each for each in self.all if each.kind is RADIO_HOLE and each.stage is Stage.IN_FORCE]
        self.radio_hole = bool(holes)
        self.front_in_radio_hole = any(not position.watch_past(position.front, each.end.x) for each in holes)

    def _advance(self, condition: TrackCondition) -> bool:
        """Moves a condition on to the stage that the train has reached. Returns whether it is over."""
        position, kind = self._position, condition.kind
        exact = kind is HORN or kind is TUNNEL_STOPPING  # 3.12.1.2.1.4
        front = position.front if exact else position.max_front
        start, end = (
            (condition.start.x, condition.end.x)
            if exact
            else (condition.start.for_max, condition.end.for_min)
        )
        if condition.stage is Stage.AHEAD:
            notice = HORN_REACTION_TIME if kind is HORN else _ANNOUNCEMENT_TIME
            position.attend(start - front - position.top_speed() * notice)
            if position.watch(front, start - position.speed * notice):
                condition.stage = Stage.ANNOUNCED
        if condition.stage is Stage.ANNOUNCED and position.watch(front, start):
            condition.stage = Stage.IN_FORCE
        if condition.stage is Stage.IN_FORCE:
            safe_end = position.min_front if kind.ends_at_front else position.min_rear
            if position.watch(front if exact else safe_end, end):
                condition.stage = Stage.LEFT
        if condition.stage is not Stage.LEFT:
            return False
        if kind.afterwards and condition.shown_until == inf and position.watch(position.min_rear, end):
            condition.shown_until = self._clock.now + INDICATION_HOLD_TIME
        return not kind.afterwards or self._clock.watch(condition.shown_until)

    def _told(self, condition: TrackCondition) -> dict[str, object]:
        """5.20"""
        position, start, end = self._position, condition.start.for_max, condition.end.for_min
        by_vehicle = condition.kind.told is Told.BY_VEHICLE
        ahead = (position.min_rear if by_vehicle else position.max_front) < start
        to_end = end - (position.min_front if by_vehicle else position.min_rear)
        return {
            "kind": condition.kind.name,
            "to_start": round(start - position.max_front, 3) if ahead else None,
            "to_end": round(to_end, 3) if condition.start < condition.end else None,
            **condition.details,
        }

    def stored(self) -> dict[str, object]:
        position = self._position
        near = [
            each for each in self.all if each.stage > Stage.AHEAD and position.min_rear < each.end.for_min
        ]
        told = [self._told(each) for each in near if each.kind.told]
        return {
            "track_conditions": [{"kind": c.kind.name, **position.span(c.start, c.end)} for c in self.all],
            "told_to_train": told if self._status.edition.tells_train_distances else None,
        }


def _details(view: View) -> dict[str, int]:
    return {key: view[key] for key in _DETAILS if key in view}

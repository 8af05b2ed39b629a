"""Mode profiles: On Sight, Limited Supervision and Shunting areas (3.12.4, 5.7, 5.9, 5.19)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from etcs_kernel.boards import Condition, Happenings, Status
from etcs_kernel.information import Data, Info, Item, Location, on_axis
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.movement_authority import Stop
from etcs_kernel.terms import Mode
from etcs_kernel.units import kmh, to_kmh

_NATIONAL_SPEEDS = {Mode.OS: "v_nvonsight", Mode.SH: "v_nvshunt", Mode.LS: "v_nvlimsuperv"}  # as M_MAMODE
_SHUNTING_SELECTED = (Condition.SH_SELECTED, Condition.SH_GRANTED)


@dataclass
class ModeArea:
    """An element of the mode profile."""

    mode: Mode
    start: Location
    end: Location
    speed: float | None = None  # None: the National Value
    acknowledged_before: float = inf  # the length of the acknowledgement area
    is_svl: bool = False  # Q_MAMODE
    entered: bool = False  # by position, or by the driver's acknowledgement

    @property
    def acknowledged_from(self) -> float:
        return self.start.x - self.acknowledged_before


class ModeProfile(Part):
    _status: Status
    _happened: Happenings
    _position: Position

    def __post_init__(self) -> None:
        self.areas: list[ModeArea] = []
        self._shunting_speed: float | None = None  # outlives the profile, which SH deletes
        self._entered: list[ModeArea] = []  # when the last authority came
        self.ls_marker = False

    @property
    def required(self) -> Mode | None:
        return self.areas[0].mode if self.areas and self.areas[0].entered else None

    def speed(self, mode: Mode) -> float:
        """The mode related speed restriction of OS, LS or SH (3.11.7.1.1)."""
        speeds = [area.speed for area in self.areas if area.entered and area.mode is mode]
        return min(self._or_national(mode, speed) for speed in speeds or [self._shunting_speed])

    def speed_of(self, area: ModeArea) -> float:
        return self._or_national(area.mode, area.speed)

    def _or_national(self, mode: Mode, speed: float | None) -> float:
        national: float = getattr(self._status.nv, _NATIONAL_SPEEDS[mode])
        return national if speed is None else speed

    def stops(self) -> Iterator[Stop]:
        """An area ahead is a temporary EOA until its mode is entered (5.7.3.4, 5.9.3.5, 5.19.3.5)."""
        for area in self.areas:
            if not area.entered and area.mode is not self._status.mode:
                yield Stop(area.start, area.is_svl, f"the start of the {area.mode} area")

    @property
    def leads_to_shunting(self) -> bool:
        return any(area.mode is Mode.SH for area in self.areas)

    @takes(Info.MODE_PROFILE)
    def take(self, item: Item) -> str:
        new: list[ModeArea] = []
        for start, view in item.along("modes", "D_MAMODE"):
            mode = list(_NATIONAL_SPEEDS)[view["M_MAMODE"]]
            end = start + (inf if mode is Mode.SH else view.physical("L_MAMODE"))
            speed = None if view.special("V_MAMODE") else kmh(view.physical("V_MAMODE"))
            area = ModeArea(mode, start, end, speed, view.physical("L_ACKMAMODE"), bool(view["Q_MAMODE"]))
            area.entered = mode is self._status.mode and self._was_entered(area, first=not new)
            new.append(area)
        self._cut(item.origin if item.infill else on_axis(-inf))
        self.areas += new
        unmarked = item.message.nid_message is None and not item.message.find(Info.LS_MARKER)
        if unmarked and any(area.mode is Mode.LS for area in new):  # 4.4.19.1.4.8
            self.ls_marker = False
        self.cycle()
        return ", ".join(f"{area.mode} {self._position.extent(area.start, area.end)}" for area in new)

    def _was_entered(self, area: ModeArea, first: bool) -> bool:
        """A repeated profile does not undo an acknowledgement in advance (A.3.5.1)."""
        if first and self._position.front >= area.acknowledged_from:
            return True
        return any(
            old.mode is area.mode and self._position.same_place(old.start, area.start)
            for old in self._entered
        )

    def give_way(self, authority: Item) -> None:
        """A new authority deletes the profile, and infill does so from its reference on (3.12.4.3)."""
        self._entered = [area for area in self.areas if area.entered]
        self._cut(authority.origin if authority.infill else on_axis(-inf))

    @takes(Info.LS_MARKER)
    def take_marker(self, item: Item) -> None:
        self.ls_marker = True

    @deletes(Data.MODE_PROFILE)
    def delete(self, beyond: float) -> None:
        self._cut(on_axis(beyond))

    def _cut(self, beyond: Location) -> None:
        self.areas = [area for area in self.areas if area.start < beyond]
        for area in self.areas:
            if area.mode is not Mode.SH:
                area.end = min(area.end, beyond)

    def cycle(self) -> None:
        """The area entered last is the one that counts (3.12.4.5, 3.12.4.6, 4.6.3 [73], [74])."""
        if not self.areas:
            return
        position = self._position
        before = [(area.start, area.entered) for area in self.areas]
        areas = [area for area in self.areas if not position.watch_past(position.min_front, area.end.for_min)]
        for area in areas:
            area.entered = area.entered or position.watch(position.max_front, area.start.for_max)
        last = next((area for area in reversed(areas) if area.entered), None)
        if last:
            index = areas.index(last)
            still_in = [area for area in areas[:index] if area.entered and area.mode is last.mode]
            areas = still_in + areas[index:]
            if last.mode is Mode.SH:
                self._shunting_speed = last.speed
        self.areas = areas
        if before != [(area.start, area.entered) for area in areas]:
            self._happened.outdate_plan()

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new not in (Mode.SH, Mode.PS) or self._status.entered_by in _SHUNTING_SELECTED:
            self._shunting_speed = None

    def stored(self) -> dict[str, object]:
        span = self._position.span
        return {
            "mode_profile": [
                {"mode": str(area.mode), **span(area.start, area.end), "speed": to_kmh(self.speed_of(area))}
                for area in self.areas
            ],
            "ls_marker": self.ls_marker,
        }

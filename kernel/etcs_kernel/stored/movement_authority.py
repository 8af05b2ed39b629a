"""One movement authority, as packet 12 or 15 gives it (3.8.1, 3.8.3)."""

from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

from etcs_codecs import View
from etcs_kernel.braking.inputs import ReleaseSpeed
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Item, Location
from etcs_kernel.units import kmh


@dataclass
class Section:
    """A part of an authority, with its timer."""

    start: Location
    end: Location
    deadline: float = inf  # of its timer, while that runs
    stop: Location | None = None  # where the timer stops


@dataclass
class Timer:
    """The End Section timer or the Overlap timer."""

    location: Location
    time_out: float
    started: float | None = None


class Margin(NamedTuple):
    """The danger point or the overlap."""

    length: float  # beyond the EOA
    release: ReleaseSpeed


@dataclass
class MovementAuthority:
    """An authority as it is stored."""

    sections: list[Section]
    speed: float = 0.0  # above zero, the end is an LOA
    speed_deadline: float = inf
    end_timer: Timer | None = None
    danger_point: Margin | None = None
    overlap: Margin | None = None
    overlap_timer: Timer | None = None
    at_danger: bool = False  # it came with a trip order

    @property
    def end(self) -> float:
        return self.sections[-1].end.x

    @property
    def margin(self) -> Margin:
        return self.overlap or self.danger_point or Margin(0.0, None)  # 3.8.4.5.1

    @property
    def reach(self) -> float:
        """The SvL, or the LOA."""
        return self.end if self.speed else self.end + self.margin.length

    def sections_up_to(self, location: Location) -> list[Section]:
        """The last of them ends there."""
        kept = [section for section in self.sections if section.start.x < location.x - NEARNESS]
        return [*kept[:-1], *(replace(section, end=location) for section in kept[-1:])]

    def withdraw(self, location: Location, margin: Margin) -> None:
        """Makes a location the EOA."""
        self.sections = self.sections_up_to(location) or [Section(location, location)]
        self.speed, self.speed_deadline, self.danger_point = 0.0, inf, margin
        self.end_timer = self.overlap = self.overlap_timer = None

    def repositioned(self, here: float, end: Location) -> "MovementAuthority":
        """With a new end for the section that holds `here` (3.8.5.2). Infill stays with its own group."""
        passed = [section for section in self.sections[:-1] if section.end.x < here]
        current, *later = self.sections[len(passed) :]
        change = end.x - current.end.x
        own = (current.start if later else current.end).reference  # not that of infill which follows

        def moved(location: Location) -> Location:
            return location + change if location.reference is own else location

        return replace(
            self,
            sections=[
                *passed,
                replace(current, end=moved(current.end)),
                *(Section(moved(s.start), moved(s.end), s.deadline, s.stop and moved(s.stop)) for s in later),
            ],
            end_timer=self.end_timer and replace(self.end_timer, location=moved(self.end_timer.location)),
            overlap_timer=self.overlap_timer
            and replace(self.overlap_timer, location=moved(self.overlap_timer.location)),
        )


def read_authority(item: Item) -> MovementAuthority:
    view, time = item.view, item.message.time
    sections = []
    start = item.origin
    for each in (*view.each("sections"), view):
        section = Section(start, start + each.physical("L_ENDSECTION" if each is view else "L_SECTION"))
        if each["Q_SECTIONTIMER"]:
            section.deadline = time + each.physical("T_SECTIONTIMER")
            section.stop = start + each.physical("D_SECTIONTIMERSTOPLOC")
        sections.append(section)
        start = section.end
    authority = MovementAuthority(sections, kmh(view.physical("V_LOA")))
    authority.at_danger = view.get("V_MAIN") == 0 and not item.infill
    if authority.speed:
        authority.speed_deadline = time + view.physical("T_LOA")
    if view["Q_ENDTIMER"]:
        authority.end_timer = Timer(start - view.physical("D_ENDTIMERSTARTLOC"), view.physical("T_ENDTIMER"))
    if view["Q_DANGERPOINT"]:
        authority.danger_point = Margin(view.physical("D_DP"), _release(view, "V_RELEASEDP"))
    if view["Q_OVERLAP"]:
        authority.overlap = Margin(view.physical("D_OL"), _release(view, "V_RELEASEOL"))
        authority.overlap_timer = Timer(start - view.physical("D_STARTOL"), view.physical("T_OL"))
    return authority


def _release(view: View, key: str) -> ReleaseSpeed:
    special = view.special(key)
    if special is None:
        return kmh(view.physical(key))
    return "national" if special == "national" else "calculated"


class Stop(NamedTuple):
    """A temporary end of authority."""

    location: Location
    is_svl: bool  # it also takes the place of the SvL
    name: str

"""The keys `level` and `borders`: which levels and which RBC hold where."""

from collections.abc import Sequence

from etcs_kernel.terms import RADIO_LEVELS, Level
from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import Fields, as_choice
from etcs_tools.files.problems import fail
from etcs_tools.files.tree import Node
from etcs_tools.plans.axis import BOTH, Direction, Exact
from etcs_tools.plans.entries import Area, Border, Rbc
from etcs_tools.plans.reading import values
from etcs_tools.plans.reading.ground import Ground
from etcs_tools.plans.tracks import MAIN

_LEVELS = {name: level for level in Level for name in (level.value, level.value.removeprefix("L"))}
_FIRST_NUMBER = 1  # of a national system or an RBC that the plan does not number


def _levels(node: Node) -> tuple[Level, ...]:
    levels = tuple(as_choice(member, _LEVELS) for member in values.members(node))
    if not levels or len(set(levels)) < len(levels):
        fail(node.place, "expected a level, or several by priority with none twice")
    return levels


def read_area(entry: Fields, nid_c: int, before: Area | None = None) -> Area:
    """What an entry leaves out stays as it was `before`."""
    levels = entry.read("level", _levels, [level for level, _ in before.levels] if before else [Level.L1])
    nid_ntc = next((nid for _, nid in before.levels if nid is not None), None) if before else None
    nid_ntc = entry.read("NID_NTC", values.whole(0, 255), nid_ntc)
    rbc = before.rbc if before else None
    if "NID_RBC" in entry:
        nid_rbc = entry.read("NID_RBC", values.whole(0, 16382), 0)
        rbc = Rbc(entry.read("NID_C", values.country, nid_c), nid_rbc, None, rbc.nid_mn if rbc else None)
    has_radio = not RADIO_LEVELS.isdisjoint(levels)
    if Level.NTC in levels and nid_ntc is None and "NID_NTC" not in entry:
        warn(entry.place, f"level NTC has no NID_NTC, so it is taken to be {_FIRST_NUMBER}")
        nid_ntc = _FIRST_NUMBER
    if has_radio:
        rbc = rbc or Rbc(nid_c, _FIRST_NUMBER)
        rbc = rbc._replace(
            nid_radio=entry.read("NID_RADIO", values.digits_of("NID_RADIO"), rbc.nid_radio),
            nid_mn=entry.read("NID_MN", values.digits_of("NID_MN"), rbc.nid_mn),
        )
    unused = [
        *(() if has_radio else ("NID_RBC", "NID_RADIO", "NID_MN")),
        *["NID_NTC"] * (Level.NTC not in levels),
    ]
    for key in filter(entry.__contains__, unused):
        warn(entry.place, f"{key}: is not used in {' or '.join(levels)}")
    pairs = tuple((level, nid_ntc if level is Level.NTC else None) for level in levels)
    return Area(pairs, rbc if has_radio else None)


def read_borders(entries: Sequence[Fields], ground: Ground, nid_c: int, first: Area) -> list[Border]:
    """An entry tells what lies beyond it towards rising positions, unless it is for falling trains alone."""
    sited: list[tuple[Exact, Fields, tuple[Direction, ...]]] = []
    for entry in entries:
        if "NID_RBC" not in entry:
            entry.require("level")
        directions = entry.read("direction", values.directions, BOTH)
        if (at := ground.position(entry, "at", ground.track(entry))) is not None:
            sited.append((at, entry, directions))
    sited.sort(key=lambda each: each[0])
    borders: list[Border] = []
    crossed: dict[Fields, Border] = {}
    area = first
    for direction in BOTH:
        branches: dict[str | None, Area] = {}
        for at, entry, directions in sited[::direction]:
            if direction not in directions:
                continue
            if other := crossed.get(entry):
                border = other._replace(direction=direction, before=other.beyond, beyond=other.before)
            else:
                before = branches.get(ground.track(entry), area)
                border = crossed[entry] = _border(entry, at, direction, before, ground, nid_c)
            borders.append(border)
            if border.track in (None, MAIN):
                area = border.beyond
            else:
                branches[border.track] = border.beyond
    return borders


def _border(
    entry: Fields, at: Exact, direction: Direction, before: Area, ground: Ground, nid_c: int
) -> Border:
    faults, is_given = len(entry.problems), "level" in entry or "NID_RBC" in entry
    beyond, conditional = read_area(entry, nid_c, before), entry.boolean("conditional", False)
    if beyond == before and not conditional and len(entry.problems) == faults and is_given:
        warn(entry.place, "this border changes neither the level nor the RBC")
    acknowledgement = entry.read("acknowledgement", values.distance, None)
    return Border(
        entry.place, at, ground.track(entry), direction, before, beyond, conditional, acknowledgement
    )

"""Packets 65, 141 and 88: temporary speed restrictions and level crossings."""

from collections.abc import Iterable, Iterator

from etcs_tools.building.packets.profiles import leaving, slope
from etcs_tools.building.parts import Loss, Part, Values
from etcs_tools.building.profiles import Gradients
from etcs_tools.building.rounding import Grid, length
from etcs_tools.building.sight import Sight, speed_text
from etcs_tools.files.problems import fail
from etcs_tools.plans.axis import Exact
from etcs_tools.plans.entries import Crossing, Restriction

_FIRST_OF_RBC = 127  # 7.5.1.99, 7.5.1.90.2
_NOT_REVOCABLE = 255


def restrictions_within(sight: Sight, reach: Exact) -> list[Restriction]:
    """Infill leaves out one that has begun, as it would replace the part before the main group (3.11.5.9)."""
    spans = ((each, *sight.span(each)) for each in sight.meets(sight.plan.restrictions, 0, reach))
    return [
        each for each, near, far in spans if far > max(near, 0) and (near >= 0 or sight.medium != "infill")
    ]


def restriction(sight: Sight, entry: Restriction) -> Part:
    """It is never cut short at its end, as it replaces what an earlier message said."""
    near, far = sight.span(entry)
    grid = Grid(near, far - max(near, 0))
    start, losses = grid.nearer(max(near, 0)), list[Loss]()
    taken = (each.nid_tsr for each in sight.plan.restrictions if sight.direction in each.directions)
    nid = entry.nid_tsr if entry.nid_tsr == _NOT_REVOCABLE else _identity(sight, entry.nid_tsr, taken)
    if nid is None:
        losses.append(
            Loss(entry.place, _no_identity(sight, "NID_TSR", entry.nid_tsr) + "; it is sent as 255")
        )
    values = {
        "NID_TSR": _NOT_REVOCABLE if nid is None else nid,
        "D_TSR": length(start),
        "L_TSR": length(grid.further(far) - start),
        "Q_FRONT": leaving(entry.delayed),
        "V_TSR": speed_text(entry.speed, "the restriction", entry.place, losses),
    }
    return sight.part(65, values, grid, losses, [entry])


def default_gradient(sight: Sight, gradients: Gradients, entries: Iterable[Restriction]) -> Iterator[Part]:
    """For a train that has no gradient profile: the lowest up to the last restriction (3.11.12.5)."""
    if reach := max((sight.span(entry)[1] for entry in entries), default=0):
        yield sight.part(141, slope("G_TSR", min(gradients.along(sight, reach).values)))


def crossings_within(sight: Sight, reach: Exact) -> list[Crossing]:
    """One that the train has entered is not sent again: its start would be an EOA behind the train."""
    crossings = sight.meets(sight.plan.crossings, sight.front, reach)
    return [each for each in crossings if sight.front <= (span := sight.span(each))[0] < span[1]]


def crossing(sight: Sight, entry: Crossing, is_protected: bool) -> Iterator[Part]:
    """Nothing for a crossing that has no speed and is not known to be protected."""
    if sight.is_x1 and not entry.protected:
        fail(
            entry.place,
            f"version {sight.plan.version} has no packet 88 for a crossing that is not protected; "
            "use version 2.0 or later, or make it a restriction",
        )
    if sight.is_x1 or not (is_protected or entry.speed):
        return
    near, far = sight.span(entry)
    grid = Grid(near, far - near, entry.stop or 0)
    start, losses = grid.nearer(near), list[Loss]()
    taken = (each.nid_lx for each in sight.plan.crossings if sight.direction in each.directions)
    if (nid := _identity(sight, entry.nid_lx, taken)) is None:
        fail(
            entry.place, _no_identity(sight, "NID_LX", entry.nid_lx) + "; number the crossings from 0 to 126"
        )
    values: Values = {"NID_LX": nid, "D_LX": length(start), "L_LX": length(grid.further(far) - start)}
    values["Q_LXSTATUS"] = "protected" if is_protected else "not-protected"
    if entry.speed and not is_protected:
        values["V_LX"] = speed_text(entry.speed, "the crossing's speed", entry.place, losses)
        if entry.stop is not None:
            values["L_STOPLX"] = length(grid.nearer(entry.stop))
    yield sight.part(88, values, grid, losses, [entry])


def _identity(sight: Sight, nid: int, taken: Iterable[int]) -> int | None:
    """Balises and RBCs each have their own half of the numbers, so one of the other half is moved by 127."""
    by_radio = sight.medium == "radio"
    if by_radio == (nid >= _FIRST_OF_RBC):
        return nid
    moved = nid + _FIRST_OF_RBC if by_radio else nid - _FIRST_OF_RBC
    return moved if by_radio == (moved >= _FIRST_OF_RBC) and moved not in taken else None


def _no_identity(sight: Sight, key: str, nid: int) -> str:
    sender = "an RBC" if sight.medium == "radio" else "a balise"
    return f"{key} {nid} is not for {sender}, and the number 127 from it is not free"

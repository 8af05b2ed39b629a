"""Packet 79: the geographical position."""

from collections.abc import Iterator

from etcs_tools.building.parts import Loss, Part
from etcs_tools.building.rounding import Grid, length
from etcs_tools.building.sight import Sight
from etcs_tools.plans.axis import Exact


def kilometres(sight: Sight, reach: Exact) -> Iterator[Part]:
    """The kilometre at the group, and at each break or measured point up to a distance (3.6.6.4)."""
    group, references = sight.sender, []
    losses: list[Loss] = []
    pieces = [
        (max(near, 0), piece)
        for piece in sight.plan.chainage.pieces[:: sight.direction]
        for near, far in [sorted(map(sight.distance, (piece.start, piece.end)))]
        if far > 0 and near <= reach
    ]
    grid = Grid(*(distance for distance, _ in pieces))
    for distance, piece in pieces:
        point = piece.point(float(sight.position(distance)))
        if abs(point - round(point)) > 1e-6:
            losses.append(Loss(group.place, f"{group.name}: the geographical position is rounded to 1 m"))
        if point < 0:
            losses.append(Loss(group.place, f"{group.name}: a kilometre below 0 cannot be sent"))
        counts_up = (piece.last > piece.first) == (group.orientation > 0)
        references.append(
            {
                "NID_BG": group.nid_bg,
                "D_POSOFF": length(grid.nearest(distance)),
                "Q_MPOSITION": "same" if counts_up else "opposite",
                "M_POSITION": "end" if point < 0 else f"{round(point)} m",
            }
        )
    if references:
        yield sight.part(79, {"references": references}, grid, losses)

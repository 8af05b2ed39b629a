"""What a group says because of where it lies: the orders of borders, and the National Values."""

from collections.abc import Iterator
from fractions import Fraction

from etcs_kernel.terms import Level
from etcs_tools.building.packets import orders
from etcs_tools.building.packets.national import national_values
from etcs_tools.building.parts import Part
from etcs_tools.building.sight import Sight
from etcs_tools.plans.axis import Exact, opposite
from etcs_tools.plans.entries import Area, Border

AT_THE_BORDER = 30  # m either way, within which a group is that of a border
_FRONT_AHEAD = 20  # m, the most by which the estimated front end leads the antenna at a group
_ODOMETRY = Fraction(5, 100)  # of the distance run, Subset-041 5.3.1.1
LONGEST_TRAIN = 800  # m; a session lasts until the rear has left the area (5.10.3.3)


def has_level_1(area: Area) -> bool:
    return any(level is Level.L1 for level, _ in area.levels)


def next_level_border(sight: Sight) -> Border | None:
    ahead = (each for each in sight.ahead(sight.plan.borders) if orders.changes_level(each))
    return next(ahead, None)


def border_parts(sight: Sight, must_announce: bool) -> Iterator[Part]:
    """A message has one order of each kind, so that of a border just passed comes before the next one's."""
    plan, before = sight.plan, sight.group_before()
    behind = sight.distance(sight.way.edge(opposite(sight.direction))) - 1 if before is None else before
    passed = [each for each in sight.meets(plan.borders, behind, 0) if sight.distance(each.at) > behind]
    near = sight.meets(plan.borders, 0, AT_THE_BORDER)
    is_last = [each for each in near if each.at != sight.origin and not _has_group_nearer(sight, each, 0)]
    coming = next_level_border(sight)
    if coming and not (coming.track is None or sight.distance(coming.at) <= sight.sure):
        coming = None
    entered = [each for each in passed if orders.changes_level(each)]
    if plan.national_values and (before is None or any(map(_enters_etcs, entered))):
        yield from national_values(sight, plan.national_values)
    is_here = bool(entered) and sight.distance(entered[-1].at) >= -AT_THE_BORDER
    announced = coming if coming and (must_announce or _is_due(sight, coming)) else None
    if announced and announced.conditional and announced in is_last and not is_here:
        yield orders.conditional_order(sight, announced)
    elif announced and _is_announced(sight, announced) and not is_here:
        yield orders.level_order(sight, announced)
    elif entered:
        order = orders.conditional_order if entered[-1].conditional else orders.level_order
        yield order(sight, entered[-1])
    for border in [each for each in (*passed, *is_last) if orders.changes_rbc(each)][-1:]:
        if border.beyond.rbc:
            yield orders.handover(sight, border, border.beyond.rbc)
    yield from _session_orders(sight, behind, entered, coming)


def _enters_etcs(border: Border) -> bool:
    return border.before.level in (Level.L0, Level.NTC)


def _is_announced(sight: Sight, border: Border) -> bool:
    """X=1 allows no packet 46 once a border is announced (Subset-040 6.2.1.3.1)."""
    return not border.conditional or (border.before.levels != border.beyond.levels and not sight.is_x1)


def _is_due(sight: Sight, border: Border) -> bool:
    lead = orders.run_in(sight, border, sight.sender.rules.announcement_time)
    is_last = not _has_group_nearer(sight, border, max(lead, orders.acknowledgement(sight, border)))
    return is_last and not _outruns_the_authority(sight, border)


def needs_authority(border: Border) -> bool:
    """Whether a train comes to level 1 with none, and is tripped unless a group gives one (4.6.3 [39])."""
    return border.beyond.level is Level.L1 and _enters_etcs(border) and not has_level_1(border.before)


def _outruns_the_authority(sight: Sight, border: Border) -> bool:
    """Whether a train could take itself to be at the border before it has read the signal's group there."""
    if not needs_authority(border):
        return False
    distance = sight.distance(border.at)
    for signal in sight.ahead(sight.plan.signals):
        if group := signal.group:
            read = max(sight.distance(group.position(n_pig)) for n_pig in (0, group.balises - 1))
            if read > distance + AT_THE_BORDER:
                break
            if read + _FRONT_AHEAD + read * _ODOMETRY > distance:
                return True
    return False


def _has_group_nearer(sight: Sight, border: Border, lead: Exact) -> bool:
    """Whether a later group still lies so far before the border."""
    following = sight.group_after()
    return following is not None and following <= sight.distance(border.at) - lead


def _session_orders(
    sight: Sight, behind: Exact, entered: list[Border], coming: Border | None
) -> Iterator[Part]:
    if coming and coming.beyond.rbc and not coming.before.is_by_radio:
        lead = orders.run_in(sight, coming, sight.sender.rules.connection_time)
        if not _has_group_nearer(sight, coming, lead) or _is_due(sight, coming):
            yield from orders.connect(sight, coming.beyond.rbc)
            return
    if entered and entered[-1].beyond.rbc and not entered[-1].before.is_by_radio:
        yield from orders.connect(sight, entered[-1].beyond.rbc)
        return
    for border in sight.meets(sight.plan.borders, behind - LONGEST_TRAIN, -LONGEST_TRAIN)[-1:]:
        is_first = sight.distance(border.at) > behind - LONGEST_TRAIN
        if is_first and border.before.rbc and not sight.area().rbc:
            yield orders.disconnect(sight, border.before.rbc)

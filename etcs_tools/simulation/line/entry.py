"""How a train begins on a line, unless it is told otherwise."""

from etcs_kernel.inputs import Start, StartGroup
from etcs_kernel.terms import RADIO_LEVELS, Level, Mode, Peer
from etcs_tools.plans.axis import Direction, Exact
from etcs_tools.plans.entries import Group
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import Way

_MODES = {Level.L0: Mode.UN, Level.NTC: Mode.SN}
_MEMORY = 5000  # m, within which a group behind the train is its LRBG


def as_lrbg(group: Group) -> StartGroup:
    return StartGroup(group.nid_c, group.nid_bg, float(group.at), group.orientation > 0)


def start_on(plan: Plan, way: Way, direction: Direction, front: Exact, antenna: float) -> Start:
    """At a stand and without an authority. In levels 2 and 3 it knows the last group that it has passed."""
    area = plan.area_at(front, direction, way)
    level, nid_ntc = area.levels[0]
    behind = met(plan.groups, way, direction, front - direction * _MEMORY, front)
    passed = [
        group
        for group in behind
        if group.linked
        and all(direction * (front - group.position(n)) > antenna for n in range(group.balises))
    ]
    return Start(
        level=level,
        mode=_MODES.get(level, Mode.SR),
        nid_ntc=1 if nid_ntc is None else nid_ntc,
        version=plan.version,
        position=float(front),
        lrbg=as_lrbg(passed[-1]) if passed and level in RADIO_LEVELS else None,
        national_values=plan.national_values,
        session=level in RADIO_LEVELS,
        rbc=Peer(area.rbc.nid_c, area.rbc.nid_rbc) if area.rbc else None,
        nid_c=plan.nid_c,
    )

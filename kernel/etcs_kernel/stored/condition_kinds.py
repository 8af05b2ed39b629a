"""The kinds of track condition, with the symbols of their indication (3.12.1.3, 5.18).

Whether the train or the driver does what is announced is left open by the SRS. Here it is the driver,
so an announcement is the yellow symbol and the condition in force is the grey one.
"""

from enum import Enum, auto
from typing import NamedTuple

from etcs_kernel.braking.inputs import Inhibited


class Told(Enum):
    """How the train's own systems are told the distances to a condition (5.20)."""

    BY_VEHICLE = auto()  # both from the front end, each until the rear end has passed
    AS_A_WHOLE = auto()  # the start from the front end, and the end from the rear end


class Kind(NamedTuple):
    name: str
    clause: str
    announced: str | None = None
    in_force: str | None = None
    afterwards: str | None = None  # shown until a while after the rear has left
    planned: str | None = None  # in the planning area
    planned_end: str | None = None
    ends_at_front: bool = False  # 3.12.1.2.1.3
    inhibits: Inhibited | None = None
    told: Told | None = None


def _powerless(name: str, clause: str, symbols: str) -> Kind:
    announced, in_force, afterwards, planned, planned_end = symbols.split()
    kind = Kind(name, clause, announced, in_force, afterwards, planned, planned_end)
    return kind._replace(ends_at_front=True, inhibits=Inhibited.POWERLESS, told=Told.BY_VEHICLE)


def _without(brake: str, symbols: str, inhibits: Inhibited) -> Kind:
    announced, in_force, planned = symbols.split()
    kind = Kind(f"no {brake} brake", "5.18.7", announced, in_force, planned=planned)
    return kind._replace(inhibits=inhibits, told=Told.AS_A_WHOLE)


NON_STOPPING = Kind("non stopping area", "5.18.4", "TC11", "TC10", planned="PL09")
TUNNEL_STOPPING = Kind("tunnel stopping area", "5.18.8", "TC37", "TC36")
HORN = Kind("sound horn", "5.18.9", "TC35", "TC35", planned="PL24")
RADIO_HOLE = Kind("radio hole", "5.18.5", None, "TC12", planned="PL10")
ADVICE = (NON_STOPPING, TUNNEL_STOPPING, HORN)
PLATFORM = Kind("station platform", "5.20.8", told=Told.BY_VEHICLE)
CURRENT_CHANGE = Kind("change of allowed current", "5.20.7", told=Told.BY_VEHICLE)

# In the order of M_TRACKCOND.
KINDS = (
    *ADVICE,
    _powerless("lower pantograph", "5.18.2", "TC03 TC01 TC05 PL02 PL04"),
    RADIO_HOLE,
    Kind("air tightness", "5.18.6", "TC21", "TC19", "TC22", "PL19", "PL20", told=Told.AS_A_WHOLE),
    _without("regenerative", "TC18 TC17 PL16", Inhibited.REGENERATIVE),
    _without("eddy current service", "TC16 TC15 PL14", Inhibited.EDDY_CURRENT_SERVICE),
    _without("magnetic shoe", "TC14 TC13 PL12", Inhibited.MAGNETIC_SHOE),
    _powerless("neutral section", "5.18.3", "TC07 TC06 TC09 PL06 PL08"),
    _without("eddy current emergency", "TC16 TC15 PL14", Inhibited.EDDY_CURRENT_EMERGENCY),
)

# In the order of M_VOLTAGE.
TRACTION_CHANGES = tuple(
    Kind(f"change of traction to {name}", "5.18.10", announced, new, new, planned, told=Told.BY_VEHICLE)
    for name, announced, new, planned in (
        ("none", "TC24", "TC23", "PL26"),
        ("AC 25 kV", "TC26", "TC25", "PL28"),
        ("AC 15 kV", "TC28", "TC27", "PL30"),
        ("DC 3 kV", "TC30", "TC29", "PL32"),
        ("DC 1.5 kV", "TC32", "TC31", "PL34"),
        ("DC 600/750 V", "TC34", "TC33", "PL36"),
    )
)

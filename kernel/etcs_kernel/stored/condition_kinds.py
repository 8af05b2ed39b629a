"""The kinds of track condition, with the symbols of their indication (3.12.1.3, 5.18).

Whether the train or the driver does what is announced is left open by the SRS. Here it is the driver,
so an announcement is the yellow symbol and the condition in force is the grey one.
"""

from typing import NamedTuple

from etcs_kernel.braking.inputs import Inhibited


class Kind(NamedTuple):
    name: str
    clause: str
    announced: str | None
    in_force: str | None
    afterwards: str | None = None  # shown until a while after the rear has left
    ends_at_front: bool = False  # 3.12.1.2.1.3
    inhibits: Inhibited | None = None


NON_STOPPING = Kind("non stopping area", "5.18.4", "TC11", "TC10")
TUNNEL_STOPPING = Kind("tunnel stopping area", "5.18.8", "TC37", "TC36")
HORN = Kind("sound horn", "5.18.9", "TC35", "TC35")
RADIO_HOLE = Kind("radio hole", "5.18.5", None, "TC12")
ADVICE = (NON_STOPPING, TUNNEL_STOPPING, HORN)

# In the order of M_TRACKCOND.
KINDS = (
    *ADVICE,
    Kind(
        "lower pantograph", "5.18.2", "TC03", "TC01", "TC05", ends_at_front=True, inhibits=Inhibited.POWERLESS
    ),
    RADIO_HOLE,
    Kind("air tightness", "5.18.6", "TC21", "TC19", "TC22"),
    Kind("no regenerative brake", "5.18.7", "TC18", "TC17", inhibits=Inhibited.REGENERATIVE),
    Kind("no eddy current service brake", "5.18.7", "TC16", "TC15", inhibits=Inhibited.EDDY_CURRENT_SERVICE),
    Kind("no magnetic shoe brake", "5.18.7", "TC14", "TC13", inhibits=Inhibited.MAGNETIC_SHOE),
    Kind(
        "neutral section", "5.18.3", "TC07", "TC06", "TC09", ends_at_front=True, inhibits=Inhibited.POWERLESS
    ),
    Kind(
        "no eddy current emergency brake", "5.18.7", "TC16", "TC15", inhibits=Inhibited.EDDY_CURRENT_EMERGENCY
    ),
)

# In the order of M_VOLTAGE.
TRACTION_CHANGES = tuple(
    Kind(f"change of traction to {name}", "5.18.10", announced, new, new)
    for name, announced, new in (
        ("none", "TC24", "TC23"),
        ("AC 25 kV", "TC26", "TC25"),
        ("AC 15 kV", "TC28", "TC27"),
        ("DC 3 kV", "TC30", "TC29"),
        ("DC 1.5 kV", "TC32", "TC31"),
        ("DC 600/750 V", "TC34", "TC33"),
    )
)

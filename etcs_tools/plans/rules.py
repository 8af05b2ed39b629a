"""The railway's own choices, which a signal or a group may override."""

from typing import Literal, NamedTuple

from etcs_tools.plans.axis import Exact


class Rules(NamedTuple):
    look_ahead: int = 2
    """The clear aspects of a signal end at so many following signals."""
    danger_point: Exact = 50
    """Beyond the signal, or other place, at which an authority ends."""
    release_speed: Exact | Literal["calculated", "national"] = "calculated"
    overlap: Exact | None = None
    """From the end of an authority to the end of its overlap."""
    overlap_time: Exact | None = None
    """How long the overlap is held; None is for ever."""
    overlap_start: Exact = 300
    """How far before the end of an authority that time starts."""
    profile_margin: Exact = 50
    """How far speeds and gradients reach beyond the supervised location."""
    mode_acknowledgement: Exact = 300
    """The length of the area before a signal in which the driver acknowledges OS, LS or SH."""
    announcement_time: Exact = 20
    """How long before a level border, at line speed, a group announces it."""
    connection_time: Exact = 60
    """The same for the order to call the RBC."""
    link_reaction: Literal["trip", "service-brake", "none"] = "service-brake"
    link_accuracy: Exact = 2
    default_telegram: Literal["stop", "inconsistent"] = "stop"
    """Packet 254 with the stop aspect, or alone with a counter that fits no other telegram."""
    stop_in_sr: bool = True
    stop_in_sh: bool = True
    geographical_position: bool = False
    join_speeds: bool = False
    """Whether speeds that do not fit a telegram may be joined to their minimum."""
    balise_spacing: Exact = 3
    telegram_size: Literal["long", "short"] = "long"
    points_length: Exact = 50
    """How far into a track the speed over its points holds."""

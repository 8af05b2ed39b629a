"""The planning information (3.15.10). Every distance is what remains from the train, in m."""

from typing import NamedTuple


class Slope(NamedTuple):
    distance: float
    length: float
    gradient: float  # per mille, uphill positive


class SpeedChange(NamedTuple):
    distance: float
    speed: float  # m/s
    symbol: str  # PL21 for an increase, PL22 for a decrease, PL23 for the target of the indication location


class Order(NamedTuple):
    """The start of a track condition, or its end if the driver must act there."""

    distance: float
    symbol: str
    name: str


class Planning(NamedTuple):
    """What lies within the authority, up to the first target at zero speed. The nearest comes first."""

    shown: bool  # the DMI shows it in this mode (4.7.2)
    ceiling_speed: float
    gradients: tuple[Slope, ...]
    speeds: tuple[SpeedChange, ...]  # the last is the EOA, the LOA or the first target at zero speed
    conditions: tuple[Order, ...]
    indication: float | None
    end: float | None  # the distance and the speed of that last one; None for an authority without end
    end_speed: float | None

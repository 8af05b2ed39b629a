"""The orders that act on a session at a location: RBC borders (3.15.1) and radio infill areas (3.9.3)."""

from dataclasses import dataclass
from math import inf

from etcs_kernel.information import Data, Identity, Location, name_of
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes
from etcs_kernel.terms import Peer


@dataclass(eq=False)
class Border:
    """An order to hand over to another RBC."""

    rbc: Identity  # the accepting one
    location: Location
    sense: int  # -1 for an engine that runs backwards over it
    immediate: bool
    entered: bool = False  # by the estimated front end


@dataclass(eq=False)
class InfillOrder:
    """An order about a radio infill unit."""

    unit: Peer
    location: Location
    main_signal: Identity | None  # None in an order to terminate
    source: str
    reported: bool = False  # the unit has been told of the entry, in the session that there is


class RadioOrders(Part):
    """`Handover` and `RadioInfill` take the orders and carry them out."""

    _position: Position

    def __post_init__(self) -> None:
        self.border: Border | None = None  # ahead of the max safe front end
        self.borders_under_train: list[Border] = []
        self.infill: list[InfillOrder] = []  # whose locations lie ahead, the nearest first
        self.infill_area: InfillOrder | None = None  # that the train is in

    @deletes(Data.RBC_TRANSITION)
    def delete_border(self, beyond: float) -> None:
        if self.border and self.border.location.x > beyond:
            self.border = None
        if beyond == -inf:
            self.borders_under_train = []

    @deletes(Data.RADIO_INFILL_AREA)
    def delete_infill(self, beyond: float) -> None:
        self.infill = [order for order in self.infill if order.location.x <= beyond]
        if beyond == -inf:
            self.infill_area = None

    def stored(self) -> dict[str, object]:
        border, plain = self.border, self._position.plain
        return {
            "rbc_transition": border and {"rbc": name_of(border.rbc), "at": plain(border.location)},
            "radio_infill": [
                {
                    "riu": name_of(order.unit.identity),
                    "at": plain(order.location),
                    "group": order.main_signal and name_of(order.main_signal),
                }
                for order in (self.infill_area, *self.infill)
                if order
            ],
        }

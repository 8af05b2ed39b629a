"""The level transition order, and the levels that the trackside supports (5.10.1, 5.10.2)."""

from dataclasses import dataclass
from math import inf

from etcs_kernel.boards import Acknowledgements, Status
from etcs_kernel.information import Data, Info, Item, Location, Message
from etcs_kernel.information.message import is_immediate
from etcs_kernel.inputs import Subject
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.buffer import TransitionBuffer
from etcs_kernel.terms import Level, System, modes

_SUSPENDED_IN = modes("SH PS")  # 4.4.8.1.5


@dataclass
class Order:
    """A level transition order."""

    table: list[System]  # the highest priority first
    system: System  # the one that the on-board selected
    border: Location | None  # None: at once
    acknowledged_from: float  # how far in rear of the border
    conditional: bool
    sense: int
    source: str
    asked: bool = False

    def reason(self) -> tuple[str, str]:
        """The cause and the clause of the transition."""
        if self.border is None:
            return f"an immediate order by {self.source}", "5.10.3.14.3" if self.conditional else "5.10.1.4"
        return f"the front end reached the border announced by {self.source}", "5.10.1.5"


class LevelOrders(Part):
    _status: Status
    _acks: Acknowledgements
    _position: Position
    _buffer: TransitionBuffer

    def __post_init__(self) -> None:
        self.current: Order | None = None
        self.supported: list[System] = []  # the table in force; that of an order waits for its transition

    @property
    def ordered(self) -> Level | None:
        """The level of an order that has not been carried out yet."""
        order = self.current
        return order.system.level if order and not self.stays(order) else None

    @property
    def suspended(self) -> bool:
        """An order is stored for later, and leads to no transition yet."""
        return self._status.mode in _SUSPENDED_IN

    def stays(self, order: Order) -> bool:
        return order.conditional and self._status.system in order.table  # 5.10.3.14.2

    @property
    def border(self) -> float | None:
        """Where an announced transition takes place."""
        return self.current.border.x if self.current and self.current.border else None

    def ordered_with(self, message: Message) -> Level | None:
        """What `ordered` will be once a message has been applied (4.8.1.3)."""
        for item in message.coming(Info.LEVEL_ORDER, Info.CONDITIONAL_LEVEL_ORDER)[-1:]:
            if not self.stays(order := self.read(item)):
                return order.system.level
        return self.ordered

    def read(self, item: Item) -> Order:
        views, message = item.view.each("levels"), item.message
        table = [System(Level.from_code(view["M_LEVELTR"]), view.get("NID_NTC")) for view in views]
        system = next((each for each in table if self._available(each)), table[-1])  # 5.10.2.4, 5.10.2.7
        view = views[table.index(system)]
        return Order(
            table,
            system,
            border=None
            if is_immediate(item)
            else item.origin + message.sense * item.view.physical("D_LEVELTR"),
            acknowledged_from=view.physical("L_ACKLEVELTR") if "L_ACKLEVELTR" in view else 0.0,
            conditional=item.info is Info.CONDITIONAL_LEVEL_ORDER,
            sense=message.sense,
            source=message.label,
        )

    @takes(Info.LEVEL_ORDER, Info.CONDITIONAL_LEVEL_ORDER)
    def take(self, item: Item) -> str:
        order, old = self.read(item), self.current
        table = order.table
        if self.stays(order) and not self.suspended:
            self.supported = table
            return f"{self._status.system} is among {listed(table)}, so the level stays"
        if old and old.system == order.system:
            order.asked = old.asked
        elif old:
            self.delete(-inf)
        self.current = order
        when = f"at {self._position.place(order.border)}" if order.border else "now"
        if self.suspended:
            when = "when shunting has ended"
        return f"to {order.system} {when}" + (f", selected from {listed(table)}" if len(table) > 1 else "")

    def _available(self, system: System) -> bool:
        fitted = self._status.train.national_systems
        return system.nid_ntc is None or fitted is None or system.nid_ntc in fitted

    @property
    def selectable(self) -> list[System]:
        """The levels that the driver is limited to, if any (3.18.4.2.5)."""
        announced = self.current.table if self.current and self.supported else []
        return list(dict.fromkeys(self.supported + announced))

    @property
    def latest_table(self) -> list[System]:
        return self.current.table if self.current else self.supported

    def carried_out(self) -> None:
        self.supported, self.current = self.latest_table, None

    def take_back_request(self, cause: str) -> None:
        """Ends the request to acknowledge the order, unless the driver has answered it."""
        if self.current and self.current.asked and self._acks.pending(Subject.LEVEL):
            self.current.asked = False
            self._acks.withdraw(Subject.LEVEL, cause)

    @deletes(Data.LEVEL_ORDER)
    def delete(self, beyond: float) -> None:
        if self.current:
            self.take_back_request("the request has ended")
            self.current = None
            self._buffer.clear("the level transition order is deleted or replaced", "4.8.5.4 a")

    @deletes(Data.LEVEL_TABLE)
    def delete_table(self, beyond: float) -> None:
        self.supported = []

    def stored(self) -> dict[str, object]:
        order = self.current
        border = None if self.border is None else self._position.plain(self.border)
        return {
            "level_order": {"level": str(order.system.level), "at": border} if order else None,
            "supported_levels": [str(each) for each in self.latest_table],
            "NID_NTC": self._status.system.nid_ntc,
        }


def listed(table: list[System]) -> str:
    return ", ".join(map(str, table))

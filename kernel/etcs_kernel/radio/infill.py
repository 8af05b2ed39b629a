"""Radio infill areas, and the sessions with their units (3.9.3)."""

from math import inf

from etcs_kernel.boards import Happenings, Status
from etcs_kernel.information import Identity, Info, Item, Message, Refusal, ToRbc, name_of
from etcs_kernel.location import Position
from etcs_kernel.part import Part, takes
from etcs_kernel.radio.connections import Connections
from etcs_kernel.radio.link import Link, Links
from etcs_kernel.radio.sender import Sender
from etcs_kernel.stored import RadioOrders
from etcs_kernel.stored.radio_orders import InfillOrder
from etcs_kernel.terms import Level, Peer

_ENTER, _EXIT = 0, 1  # Q_INFILL


class RadioInfill(Part):
    _status: Status
    _happened: Happenings
    _position: Position
    _orders: RadioOrders
    _links: Links
    _sender: Sender
    _connections: Connections

    @takes(Info.RADIO_INFILL_AREA)
    def take_area(self, item: Item) -> str:
        view = item.view
        if not self._status.train.radio_infill:
            raise Refusal("the train is not fitted for radio infill", "3.9.1.3")
        main_signal = (view["NID_C_BG"], view["NID_BG"]) if view["Q_RIU"] else None
        new = InfillOrder(_unit(item), item.at("D_INFILL"), main_signal, item.message.label)
        self._orders.infill = [
            old for old in self._orders.infill if (old.unit, old.main_signal) != (new.unit, main_signal)
        ]
        self._orders.infill.append(new)
        self._orders.infill.sort(key=lambda order: order.location)
        unit, place = f"RIU {name_of(new.unit.identity)}", self._position.place(new.location)
        if main_signal is None:
            return f"terminate the session with {unit} at {place}"
        return f"{unit} from {place} to group {name_of(main_signal)}"

    @takes(Info.RIU_SESSION_ORDER)
    def take_order(self, item: Item) -> str:
        links, unit = self._links, _unit(item)
        cause, name = f"ordered by {item.message.label}", f"RIU {name_of(unit.identity)}"
        if not item.view["Q_RIU"]:
            self._end(unit, cause)
            return f"terminate the session with {name}"
        if self._status.train.radios < 2:
            raise Refusal("the train has one radio only", "3.9.3.6 a")
        link = links.to(unit)
        others = [each for each in self._units() if each.alive and each is not link]
        if len(others) > 1:
            for other in others:
                if other is not links.area:
                    self._connections.terminate(other, "a third RIU is to be contacted", "3.9.3.6 c")
        self._connections.open(link, cause, "3.9.3.6")
        return f"contact {name}"

    def _units(self) -> list[Link]:
        return [link for link in self._links.all if link.infill]

    def _end(self, unit: Peer, cause: str) -> None:
        if self._orders.infill_area and self._orders.infill_area.unit == unit:
            self._orders.infill_area = None
        if link := self._links.named(unit):
            self._connections.terminate(link, cause, "3.9.3.16")

    def _end_all(self, cause: str) -> None:
        self._orders.delete_infill(-inf)
        for link in sorted(self._units(), key=lambda link: link.wanted is None):
            self._connections.terminate(link, cause, "3.5.5.1 f")

    def level_entered(self, old: Level, new: Level) -> None:
        if old is Level.L1:
            self._end_all("level 1 is left")

    def group_passed(self, message: Message) -> None:
        if message.reference:
            self._leave(message.reference.identity, "has been read")

    def _leave(self, group: Identity, how: str) -> None:
        self._orders.infill = [order for order in self._orders.infill if order.main_signal != group]
        if (area := self._orders.infill_area) and area.main_signal == group:
            self._orders.infill_area = None
            self._request(area, _EXIT, f"group {name_of(group)} {how}", "3.9.3.10 b")

    def cycle(self) -> None:
        missed = self._happened.groups_missed
        while missed:
            self._leave(missed.pop(0), "was missed")
        if self._happened.mission_ended:
            self._end_all("the mission has ended")
        while self._orders.infill and self._position.watch(
            self._position.front, self._orders.infill[0].location.x
        ):
            self._carry_out(self._orders.infill.pop(0))
        if (area := self._orders.infill_area) and (link := self._links.area):
            if not link.established:
                area.reported = False
            elif not area.reported:
                area.reported = True
                self._request(area, _ENTER, "the train is in the infill area", "3.9.3.10 a")

    def _carry_out(self, order: InfillOrder) -> None:
        cause = f"the front end reached the location that {order.source} gave"
        if order.main_signal is None:
            self._end(order.unit, cause)
            return
        link = self._links.area = self._links.to(order.unit)
        if self._orders.infill_area is None or (
            self._orders.infill_area.unit,
            self._orders.infill_area.main_signal,
        ) != (order.unit, order.main_signal):
            self._orders.infill_area = order
        for other in self._units():
            if other is not link:
                self._connections.terminate(other, "the area of another RIU begins", "3.9.3.5")
        self._connections.open(link, cause, "3.9.3.5")

    def _request(self, area: InfillOrder, q_infill: int, cause: str, clause: str) -> None:
        if area.main_signal and (link := self._links.named(area.unit)):
            values = {"NID_C": area.main_signal[0], "NID_BG": area.main_signal[1], "Q_INFILL": q_infill}
            self._sender.send(ToRbc.INFILL_REQUEST, cause, clause, values, to=link)


def _unit(item: Item) -> Peer:
    return Peer(item.view["NID_C"], item.view["NID_RIU"], infill=True)

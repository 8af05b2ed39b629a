"""Level transitions: by order, conditional, or by the driver (5.10)."""

from etcs_kernel.boards import Acknowledgements, Display, Happenings, Journal, Status
from etcs_kernel.boards.symbols import LEVEL_SYMBOLS
from etcs_kernel.information import Refusal
from etcs_kernel.inputs import Driver, Subject
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored import LevelOrders
from etcs_kernel.stored.level_orders import listed
from etcs_kernel.terms import Level, Mode, System, modes

_ANNOUNCED_IN = modes("FS LS SR OS NL UN TR PT SN")  # 4.7.2
LEVEL_ACKNOWLEDGED_IN = modes("SB FS LS SR OS UN TR SN")


class Levels(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings
    _display: Display
    _acks: Acknowledgements
    _position: Position
    _level_orders: LevelOrders

    def __post_init__(self) -> None:
        self.asked_for: Level | None = None

    def select(self, driver: Driver) -> bool:
        """Returns whether the level has switched."""
        level = driver.level or self._status.level
        nid_ntc = driver.number
        if nid_ntc is None:
            known = (self._status.system, *self._level_orders.latest_table)
            nid_ntc = next((each.nid_ntc for each in known if each.nid_ntc is not None), 1)
        system = System(level, nid_ntc if level is Level.NTC else None)
        if (selectable := self._level_orders.selectable) and system not in selectable:
            raise Refusal(f"the trackside supports only {listed(selectable)}", "3.18.4.2.5")
        if system != self._status.system:
            if self._level_orders.ordered is level:
                self._level_orders.take_back_request("the driver selected the level")
                self._level_orders.carried_out()
            self._switch(system, "the driver selected it", "5.10.3.15.1")
            return True
        return False

    def follow_order(self) -> bool:
        """Returns whether the level has switched."""
        order = self._level_orders.current
        if order is None or self._level_orders.suspended:
            return False
        if self._level_orders.stays(order):
            self._level_orders.carried_out()
            return False
        position, border, sense = self._position, order.border, order.sense
        due = border is None or position.watch(sense * position.front, sense * border.x)
        needed = self._needs_acknowledgement(order.system)
        if not needed:
            self._level_orders.take_back_request("the transition no longer needs it")
        # The request for an earlier transition, and its brake, end only when the driver answers (5.10.4.3).
        to_ask = needed and not order.asked and (due or not self._acks.pending(Subject.LEVEL))
        area_start = (border.for_max if border else 0.0) - order.acknowledged_from
        early = self._status.mode not in self._status.edition.level_acknowledged_at_border_in
        if to_ask and (due or (early and position.watch(position.max_front, area_start))):
            order.asked, self.asked_for = True, order.system.level
            self._acks.request(Subject.LEVEL, Subject.LEVEL)
        if due:
            self._level_orders.carried_out()
            if order.system != self._status.system:
                self._acks.insist(Subject.LEVEL, "5.10.4.2")
                self._switch(order.system, *order.reason())
                return True
        return False

    def _needs_acknowledgement(self, system: System) -> bool:
        """Table 5.10.4.4."""
        unfitted = system.level in (Level.L0, Level.NTC) or self._status.level is Level.NTC
        return unfitted and system != self._status.system and self._status.mode in LEVEL_ACKNOWLEDGED_IN

    def _switch(self, system: System, cause: str, clause: str) -> None:
        self._status.level, self._status.system = system.level, system
        self._happened.level_switched = True
        cause = cause if system.nid_ntc is None else f"{cause} ({system})"
        self._journal.add("level", system.level, cause, clause)

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new not in LEVEL_ACKNOWLEDGED_IN and self._acks.pending(Subject.LEVEL):
            self._level_orders.take_back_request(f"{new} is entered")
            self._acks.withdraw(Subject.LEVEL, f"{new} is entered")

    def show(self) -> None:
        order, symbols = self._level_orders.current, self._display.symbols
        if self.asked_for and self._acks.pending(Subject.LEVEL):
            cause = f"the transition to {self.asked_for} is to be acknowledged"
            symbols.set(self, LEVEL_SYMBOLS[self.asked_for].request, cause, "5.10.4.1")
        elif order and order.system != self._status.system and self._status.mode in _ANNOUNCED_IN:
            cause = f"a transition to {order.system} is announced"
            symbols.set(self, LEVEL_SYMBOLS[order.system.level].announced, cause, "5.10.1.3")
        else:
            symbols.clear(self)

"""Judges a message whole, and then hands each piece to the part that uses it, once (4.8.1)."""

from collections.abc import Callable, Mapping
from operator import attrgetter

from etcs_kernel.boards import Journal, Outbox
from etcs_kernel.information import Info, Item, Medium, Refusal, Role
from etcs_kernel.information.message import event_for
from etcs_kernel.information.refusal import Buffered
from etcs_kernel.intake.filters import Filters
from etcs_kernel.location import Linking
from etcs_kernel.part import Part
from etcs_kernel.procedures import AuthorityUpdates
from etcs_kernel.radio import EmergencyStops
from etcs_kernel.stored import LevelOrders, LoopMarker, TransitionBuffer


class Acceptance(Part):
    _journal: Journal
    _outbox: Outbox
    _linking: Linking
    _buffer: TransitionBuffer
    _loop_marker: LoopMarker
    _level_orders: LevelOrders
    _emergency_stops: EmergencyStops
    _authority_updates: AuthorityUpdates
    _filters: Filters
    _takers: Mapping[Info, Callable[[Item], str | None]]

    def __post_init__(self) -> None:
        # What is judged by its content too, as other pieces of the message depend on the outcome.
        self._judges: dict[Info, Callable[[Item], object]] = {
            Info.LEVEL_ORDER: self._level_orders.read,
            Info.LINKING: self._linking.place,
            Info.INFILL_REFERENCE: self._place_infill,
            Info.SSP: attrgetter("origin"),
            Info.GRADIENT: attrgetter("origin"),
            Info.REPOSITIONING: self._authority_updates.judge_repositioning,
            Info.AUTHORITY: self._authority_updates.judge,
            Info.SHORTENING: self._authority_updates.judge,
        }

    def evaluate(self, items: list[Item], remark: str = "", filtered: bool = True) -> None:
        """The data that a run starts with is not `filtered` by the tables of 4.8."""
        refusals = [self._judge(item, filtered) for item in items]
        self._authority_updates.cut_older_data()
        events = self._journal.events
        told: dict[int, str] = {}
        for item, refusal in zip(items, refusals, strict=True):
            place = len(events)
            summary, clause = self._refuse(item, refusal) if refusal else self._apply(item, filtered)
            if told.get(id(item.view)) != item.outcome:  # a packet may hold two kinds of information
                told[id(item.view)] = item.outcome
                events.insert(place, event_for(item, remark, summary, clause))
        if buffered := [item for item in items if item.outcome == Buffered.outcome]:
            self._buffer.keep(buffered)

    def _judge(self, item: Item, filtered: bool) -> Refusal | None:
        try:
            if filtered:
                self._filters.check(item)
            if judge := self._judges.get(item.usable_info()):
                judge(item)
        except Refusal as refusal:
            item.outcome = refusal.outcome
            return refusal
        item.outcome, item.applied = "accepted", False
        return None

    def _place_infill(self, item: Item) -> None:
        by_loop = item.message.medium is Medium.LOOP
        if by_loop:
            self._loop_marker.check_infill()
        self._linking.place_infill(item)
        if by_loop:
            self._loop_marker.infill_refers_to(item.reference)

    def _apply(self, item: Item, filtered: bool) -> tuple[str | None, str]:
        """Returns the summary and the clause for the timeline."""
        item.applied = True
        try:
            if filtered:
                self._filters.check_company(item)
            return self._takers[item.usable_info()](item), "4.8" if filtered else ""
        except Refusal as refusal:
            return self._refuse(item, refusal)

    def _refuse(self, item: Item, refusal: Refusal) -> tuple[str, str]:
        item.outcome = refusal.outcome
        if item.message.role is not Role.SUPERVISING:
            return refusal.cause, refusal.clause
        if refusal.outcome == Refusal.outcome:
            self._emergency_stops.rejected(item)
            self._authority_updates.rejected(item, refusal)
        elif item.info is Info.AUTHORITY and item.message.medium is Medium.RBC:
            self._outbox.stop_asking()  # it has been received, though it is not used yet
        return refusal.cause, refusal.clause

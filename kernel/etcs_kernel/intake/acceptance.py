"""Passes each piece of a message through the filters of 4.8, and hands it to the part that uses it."""

from collections.abc import Callable, Mapping

from etcs_kernel.boards import Journal, Outbox
from etcs_kernel.information import Info, Item, Medium, Refusal
from etcs_kernel.information.message import event_for
from etcs_kernel.information.refusal import Buffered
from etcs_kernel.intake.filters import Filters
from etcs_kernel.part import Part
from etcs_kernel.radio import EmergencyStops
from etcs_kernel.stored import TransitionBuffer


class Acceptance(Part):
    _journal: Journal
    _outbox: Outbox
    _buffer: TransitionBuffer
    _emergency_stops: EmergencyStops
    _filters: Filters
    _takers: Mapping[Info, Callable[[Item], str | None]]

    def evaluate(self, items: list[Item], remark: str = "") -> None:
        events = self._journal.events
        told: dict[int, str] = {}
        for item in items:
            place = len(events)
            try:
                self._filters.check(item)
                item.outcome = "accepted"
                summary, clause = self._takers[item.usable_info()](item), "4.8"
            except Refusal as refusal:
                item.outcome, summary, clause = refusal.outcome, refusal.cause, refusal.clause
                if refusal.outcome == Refusal.outcome:
                    self._emergency_stops.rejected(item)
                elif item.info is Info.AUTHORITY and item.message.medium is Medium.RBC:
                    self._outbox.stop_asking()  # it has been received, though it is not used yet
            if told.get(id(item.view)) != item.outcome:  # a packet may hold two kinds of information
                told[id(item.view)] = item.outcome
                events.insert(place, event_for(item, remark, summary, clause))
        if buffered := [item for item in items if item.outcome == Buffered.outcome]:
            self._buffer.keep(buffered)

"""Collects the events of a cycle, and the causes of what changed in it."""

from operator import attrgetter

from etcs_kernel.information import Refusal
from etcs_kernel.inputs import Input
from etcs_kernel.outputs import Event, State

AT_THE_START = "the state at the start", ""  # a cause with no clause

# The fields of the state whose change is an event. Mode and level can change twice in a cycle, so their
# parts add those events themselves.
_TOLD = (
    "version",
    "lrbg",
    "session",
    "monitoring",
    "status",
    "target_speed",
    "release_speed",
    "service_brake",
    "emergency_brake",
    "traction_cut_off",
    "override_available",
    "symbols",
    "texts",
    "messages",
    "lssma",
)
_told_values = attrgetter(*_TOLD)


def is_something(value: object) -> bool:
    """Zero is something; None, False and an empty list are not."""
    return bool(value) or (value == 0 and value is not False)


class Journal:
    def __init__(self) -> None:
        self.events: list[Event] = []
        self._causes: dict[str, tuple[str, str]] = {}
        self._last: tuple[object, ...] | None = None

    def add(self, key: str, value: object, cause: str, clause: str) -> None:
        self.events.append(Event(key, value, cause, clause))

    def reject(
        self, label: str, refusal: Refusal, sources: tuple[Input, ...], nid: int | None = None
    ) -> None:
        """Tells that a whole telegram or message is not used. `nid` is its NID_MESSAGE."""
        cause = f"{label}: {refusal.cause}"
        event = Event("packet", refusal.outcome, cause, refusal.clause, nid_message=nid, sources=sources)
        self.events.append(event)

    def explain(self, key: str, cause: str, clause: str) -> None:
        """Gives the reason to report if this field of the state turns out to have changed."""
        self._causes[key] = (cause, clause)

    def close(self, state: State) -> list[Event]:
        """Ends the cycle: adds an event for each changed field, and hands all events over."""
        now = _told_values(state)
        if now != self._last:
            for index, (key, value) in enumerate(zip(_TOLD, now, strict=True)):
                changed = is_something(value) if self._last is None else value != self._last[index]
                if changed:
                    self.add(key, value, *self._causes.get(key, AT_THE_START))
            self._last = now
        self._causes.clear()
        events, self.events = self.events, []
        return events

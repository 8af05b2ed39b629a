"""The transition buffer: information that waits for the level in which it is accepted (4.8.5)."""

from etcs_kernel.boards import Journal
from etcs_kernel.information import Item, Medium
from etcs_kernel.part import Part

_BUFFER_SIZE = 3  # 4.8.5.1


class TransitionBuffer(Part):
    _journal: Journal

    def __post_init__(self) -> None:
        self._sets: list[list[Item]] = []

    def keep(self, items: list[Item]) -> None:
        if len(self._sets) == _BUFFER_SIZE:
            dropped = f"{self._sets.pop(0)[0].message.label} leaves the transition buffer"
            self._journal.add("stored", dropped, "the buffer holds three messages", "4.8.5.3")
        self._sets.append(items)

    def release(self) -> list[list[Item]]:
        sets, self._sets = self._sets, []
        return sets

    def clear(self, cause: str, clause: str, only: Medium | None = None) -> None:
        kept = [items for items in self._sets if only not in (None, items[0].message.medium)]
        if len(kept) < len(self._sets):
            self._sets = kept
            self._journal.add("stored", "transition buffer deleted", cause, clause)

    def stored(self) -> dict[str, object]:
        held = [item.nid_packet for items in self._sets for item in items if item.nid_packet is not None]
        return {"transition_buffer": list(dict.fromkeys(held))}

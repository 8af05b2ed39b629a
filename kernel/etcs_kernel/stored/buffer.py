"""The transition buffer: information that waits for a level transition or a handover (4.8.5)."""

from etcs_kernel.boards import Journal
from etcs_kernel.information import Item, Medium, Role
from etcs_kernel.part import Part

_BUFFER_SIZE = 3  # 4.8.5.1


class TransitionBuffer(Part):
    """What the accepting RBC sends waits apart from the rest, until that RBC supervises (4.8.5.2)."""

    _journal: Journal

    def __post_init__(self) -> None:
        self._sets: dict[Role, list[list[Item]]] = {role: [] for role in Role}

    def keep(self, items: list[Item]) -> None:
        sets = self._sets[items[0].message.role]
        if len(sets) == _BUFFER_SIZE:
            dropped = f"{sets.pop(0)[0].message.label} leaves the transition buffer"
            self._journal.add("stored", dropped, "the buffer holds three messages", "4.8.5.3")
        sets.append(items)

    def release(self, role: Role = Role.SUPERVISING) -> list[list[Item]]:
        sets, self._sets[role] = self._sets[role], []
        for items in sets:
            items[0].message.role = Role.SUPERVISING
        return sets

    def clear(
        self, cause: str, clause: str, only: Medium | None = None, role: Role = Role.SUPERVISING
    ) -> None:
        kept = [items for items in self._sets[role] if only not in (None, items[0].message.medium)]
        if len(kept) < len(self._sets[role]):
            self._sets[role] = kept
            self._journal.add("stored", "transition buffer deleted", cause, clause)

    def stored(self) -> dict[str, object]:
        items = (item for sets in self._sets.values() for each in sets for item in each)
        held = [item.nid_packet for item in items if item.nid_packet is not None]
        return {"transition_buffer": list(dict.fromkeys(held))}

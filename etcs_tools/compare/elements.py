"""The changes between two headers or packets."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from etcs_tools.compare.pairing import in_order
from etcs_tools.compare.values import Element, Value


class Change(NamedTuple):
    change: Literal["changed", "added", "removed", "moved"]
    record: str = ""
    packet: int | None = None
    direction: str | None = None
    variable: str | None = None
    """A variable or an element of a list, with its indices."""
    old: str | None = None
    new: str | None = None
    old_code: int | str | None = None
    new_code: int | str | None = None
    remark: str | None = None
    program: tuple[str, ...] = ()
    """The balises that must be programmed again for it, as in `1/101 #0`."""


def one_sided(old: object, new: object) -> Change:
    """Something that only one side has, by its text."""
    return Change("added", new=str(new)) if old is None else Change("removed", old=str(old))


def changes_of(old: Element, new: Element, index: tuple[int, ...] = ()) -> Iterator[Change]:
    same_shape = old.values.keys() == new.values.keys() and old.lists.keys() == new.lists.keys()
    for key in old.values | new.values:
        before, after = old.values.get(key), new.values.get(key)
        if any(value and value.is_flag for value in (before, after)) and not same_shape:
            continue
        if before and after and _agree(before, after):
            continue
        change = Change("changed" if before and after else "removed" if before else "added")
        change = change._replace(old=before.text, old_code=before.code) if before else change
        change = change._replace(new=after.text, new_code=after.code) if after else change
        yield change._replace(variable=_label(key, index))
    for name in old.lists | new.lists:
        yield from _list_changes(name, old.lists.get(name, []), new.lists.get(name, []), index)


def _agree(old: Value, new: Value) -> bool:
    """An incremental distance that keeps its step, or its location, only follows from an earlier change."""
    return old.said == new.said or (old.total is not None and old.total == new.total)


def _label(name: str, index: tuple[int, ...]) -> str:
    return f"{name}({','.join(map(str, index))})" if index else name


def _count(old: Element, new: Element) -> int:
    """An estimate that needs no alignment of inner lists."""
    keys = old.values.keys() | new.values.keys()
    agreeing = sum(_agree(value, new.values[key]) for key, value in old.values.items() if key in new.values)
    return len(keys) - agreeing + (old._replace(values={}).said != new._replace(values={}).said)


def _list_changes(name: str, old: list[Element], new: list[Element], index: tuple[int, ...]) -> list[Change]:
    changes: list[Change] = []
    for before, after in in_order(old, new, _count):
        if before and after:
            if changes and not changes[-1].remark and (shift := _shift(before, after)):
                changes[-1] = changes[-1]._replace(remark=f"what follows moves by {shift:+.12g} m")
            changes += changes_of(before, after, (*index, after.number))
        elif element := before or after:
            changes.append(one_sided(before, after)._replace(variable=_label(name, (*index, element.number))))
    return changes


def _shift(old: Element, new: Element) -> float:
    """How far an element has moved although its own distance is the same."""
    for key, before in old.values.items():
        after = new.values.get(key)
        if after and before.total is not None and after.total is not None and before.said == after.said:
            return round(after.total - before.total, 1)
    return 0

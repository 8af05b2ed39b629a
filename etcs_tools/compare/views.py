"""Changes as text."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from etcs_tools.compare.elements import Change
from etcs_tools.compare.records import TELEGRAM
from etcs_tools.files.console import printable
from etcs_tools.files.output import json_line
from etcs_tools.files.quantities import metres
from etcs_tools.picture.messages import label_of
from etcs_tools.records.model import Item

_MARKS = {"changed": "~", "moved": ">", "added": "+", "removed": "-"}


def json_text(changes: Iterable[Change]) -> Iterator[str]:
    return (json_line(change._asdict()) for change in changes)


def table_text(changes: Iterable[Change]) -> Iterator[str]:
    for record, own in groupby(changes, lambda change: change.record):
        yield printable(record) + "\n"
        yield from (printable(f"  {_MARKS[change.change]} {_row(change)}") + "\n" for change in own)


def program_text(telegrams: list[Item]) -> Iterator[str]:
    """A line for each balise, with the labels of its telegrams that have changed."""
    balises = defaultdict(list)
    for item in telegrams:
        balises[item.subject, item.position].append(item)
    yield f"\nBalises to program again: {len(balises) or 'none'}\n"
    for (subject, position), own in balises.items():
        place = "" if position is None else f" at {metres(position)}"
        group = f" of {own[0].group}" if own[0].group else ""
        labels = ", ".join(
            dict.fromkeys(each for each in map(label_of, own) if each and each != own[0].group)
        )
        yield printable(f"  {subject}{group}{place}" + (f": {labels}" if labels else "")) + "\n"


def _row(change: Change) -> str:
    if change.variable == TELEGRAM:
        return str(change.remark)
    packet = None if change.packet is None else f"packet {change.packet}"
    subject = " ".join(filter(None, (packet, change.direction and f"[{change.direction}]", change.variable)))
    values = " -> ".join(text for text in (change.old, change.new) if text is not None)
    return f"{subject or change.change}: {values}" + (f"; {change.remark}" if change.remark else "")

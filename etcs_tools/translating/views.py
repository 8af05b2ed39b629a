"""A translated record with what became of each packet, in the formats of `etcs translate`."""

from collections.abc import Callable, Iterator
from textwrap import wrap
from typing import Literal

from etcs_codecs import Packet
from etcs_codecs.translation import Outcome
from etcs_tools.files.console import printable
from etcs_tools.files.output import PAGE_WIDTH, json_line
from etcs_tools.records.documents.values import spell
from etcs_tools.records.model import Item
from etcs_tools.records.views.data import csv_of, json_object
from etcs_tools.records.views.document import yaml_of
from etcs_tools.records.views.table import table_of
from etcs_tools.translating.work import Translated

Format = Literal["table", "yaml", "json", "csv", "hex"]

_ROW = "  {:>6}  {:<10}  {:<13}  {:<9}  {}"
_MARGIN = len(_ROW.format(*[""] * 5))


def sentence(outcome: Outcome) -> str:
    """Such as "packet 80 translated (6.6.3.2.3 [7]): Q_MAMODE is set to 1"."""
    source = f"{outcome.clause} {_note_numbers(outcome)}".rstrip()
    details = "".join(f"{'; ' if at else ': '}{text}" for at, text in enumerate(_details(outcome)))
    return f"packet {outcome.original.nid} {outcome.action} ({source}){details}"


def is_remarkable(outcome: Outcome, translated: Translated) -> bool:
    """Whether it changed, or in 3.0 keeps its bits and not its meaning."""
    if outcome.action != "unchanged" or outcome.depends:
        return True
    return translated.result is not translated.original and bool(outcome.reason) and not outcome.notes


def report(translated: Translated) -> str:
    """The table of outcomes."""
    original, result = translated.original, translated.result
    label = f" ({printable(original.label)})" if original.label else ""
    change = "is left as it is" if result is original else f"to {translated.target}"
    lines = [
        f"Record {translated.number}{label}: {original.subject}; version {original.record.version} {change}"
    ]
    lines.append(
        _ROW.format("Packet", "Action", "Note", "Clause", "Content")
        if translated.outcomes
        else "  No packets"
    )
    for outcome in translated.outcomes:
        packet = outcome.original
        direction = f" [{packet.meaning('Q_DIR')}]" if "Q_DIR" in packet else ""
        title = packet.layout.title + direction
        lines.append(_ROW.format(packet.nid, outcome.action, _note_numbers(outcome), outcome.clause, title))
        for text in _details(outcome) if result is not original else ():
            lines += (" " * _MARGIN + line for line in wrap(text, PAGE_WIDTH - _MARGIN))
    lines += (f"  Note: {note}" for note in translated.notes)
    return "\n".join(lines) + "\n\n"


def _note_numbers(outcome: Outcome) -> str:
    return " ".join(f"[{note}]" for note in outcome.notes)


def _details(outcome: Outcome) -> Iterator[str]:
    if outcome.reason:
        yield outcome.reason
    if outcome.depends:
        yield f"it depends on {outcome.depends}"
    if outcome.result and outcome.kept:
        defaults = (f"{key} = {_spelt(outcome.result, key)}" for key in _kept(outcome))
        yield f"defaults in place of stored values: {', '.join(defaults)}"


def _kept(outcome: Outcome) -> list[str]:
    """In wire order."""
    return [key for key in outcome.result.values if key in outcome.kept] if outcome.result else []


def _spelt(packet: Packet, key: str) -> str:
    return spell(packet.variable(key), packet[key])


def _as_json(translated: Translated, result: Item) -> str:
    packets = [
        {
            "NID_PACKET": outcome.original.nid,
            "action": outcome.action,
            "becomes": outcome.result.nid if outcome.result else None,
            "notes": outcome.notes,
            "clause": outcome.clause,
            "reason": outcome.reason,
            "defaults": _kept(outcome),
            "depends": outcome.depends or None,
        }
        for outcome in translated.outcomes
    ]
    document = json_object(result, translated.number, translated.notes + translated.warnings)
    return json_line(
        document | {"translation": {"from": str(translated.original.record.version), "packets": packets}}
    )


def _as_yaml(translated: Translated, result: Item) -> str:
    remarks = (*map(sentence, translated.outcomes), *translated.notes, *translated.warnings)
    return yaml_of(
        result, [line for text in remarks for line in wrap(text, PAGE_WIDTH - 2, subsequent_indent="  ")]
    )


VIEWS: dict[Format, Callable[[Translated, Item], str]] = {
    "table": lambda translated, result: table_of(result, translated.number),
    "yaml": _as_yaml,
    "json": _as_json,
    "csv": lambda translated, result: csv_of(result, translated.number),
    "hex": lambda _, result: result.data.hex().upper() + "\n",
}
"""The translated record itself."""

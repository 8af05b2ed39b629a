"""The programming list, in each format."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Literal

from etcs_codecs import decode
from etcs_tools.building.builder import Built
from etcs_tools.files.console import printable
from etcs_tools.files.output import csv_row, json_line
from etcs_tools.files.problems import InputError
from etcs_tools.jobs import batched, map_batches
from etcs_tools.plans.plan import Plan
from etcs_tools.records.encoding import CSV_COLUMNS, listed
from etcs_tools.records.model import ASPECT_KEYS, DEFAULT_READING, Payload
from etcs_tools.records.recognise import to_item
from etcs_tools.rules.views import counted

BuildFormat = Literal["table", "json", "csv", "xlsx", "hex", "yaml"]
Row = dict[str, object]

_BATCH = 512
_TABLE = ("Group", "NID_BG", "N_PIG", "At", "Signal", "Aspect", "M_MCOUNT", "Packets", "CRC-32", "Hex")


def rows_of(
    built: Built, shape: bool = False, jobs: int = 1, advance: Callable[[int], None] = lambda _: None
) -> list[Row]:
    """What `--format json` prints: the list of `encode`, and the losses of each telegram that has any."""
    rows: list[Row] = []
    for batch in map_batches(partial(listed, shape=shape), batched(built.telegrams, _BATCH), jobs):
        for row in batch:
            if isinstance(row, InputError):
                raise row
            if losses := built.losses_by_telegram[len(rows)]:
                row["losses"] = [loss.message for loss in losses]
            rows.append(row | {"record": len(rows) + 1})
        advance(len(batch))
    return rows


def pieces(plan: Plan, built: Built, rows: Sequence[Row], format: BuildFormat) -> Iterator[bytes]:
    if format == "xlsx":
        return iter([_workbook(rows)])
    return (text.encode(errors="backslashreplace") for text in _TEXTS[format](plan, built, rows))


def _columns(rows: Sequence[Row]) -> tuple[str, ...]:
    further = (key for key in ("track", "losses") if any(key in row for row in rows))
    return (*CSV_COLUMNS, *ASPECT_KEYS, *further)


def _cells(row: Row, columns: Sequence[str]) -> list[object]:
    return [" | ".join(cell) if isinstance(cell, list) else cell for cell in map(row.get, columns)]


def _csv(plan: Plan, built: Built, rows: Sequence[Row]) -> Iterator[str]:
    yield csv_row(columns := _columns(rows))
    yield from (csv_row(_cells(row, columns)) for row in rows)


def _workbook(rows: Sequence[Row]) -> bytes:
    from etcs_tools.files.workbook_writer import Page, workbook_bytes

    columns = _columns(rows)
    return workbook_bytes(
        [Page("records", columns, [_cells(row, columns) for row in rows], muted=["losses"])]
    )


def _yaml(plan: Plan, built: Built, rows: Sequence[Row]) -> Iterator[str]:
    from etcs_tools.records.views.document import yaml_of

    for telegram, losses in zip(built.telegrams, built.losses_by_telegram, strict=True):
        yield yaml_of(to_item(telegram, DEFAULT_READING), [loss.message for loss in losses])


def _table(plan: Plan, built: Built, rows: Sequence[Row]) -> Iterator[str]:
    lines = [_TABLE, *(_line(plan, *each) for each in zip(built.telegrams, rows, strict=True))]
    widths = [max(len(line[column]) for line in lines) for column in range(len(_TABLE) - 1)]
    lines.insert(1, tuple("-" * width for width in (*widths, len(_TABLE[-1]))))
    for line in lines:
        yield "  ".join((*map(str.ljust, line, widths), line[-1])) + "\n"
    balises = sum(group.balises for group in plan.groups)
    amounts = f"{counted(len(rows), 'telegram')} for {counted(balises, 'balise')}"
    yield f"\n{printable(plan.name)}: {amounts} in {counted(len(plan.groups), 'group')}\n"
    if built.losses:
        yield "\nLosses against the plan:\n"
        yield from (f"  {printable(str(loss))}\n" for loss in built.losses)


def _line(plan: Plan, telegram: Payload, row: Row) -> tuple[str, ...]:
    record = decode(telegram.data, length=telegram.size)
    cells = (
        telegram.group,
        row["NID_BG"],
        row["N_PIG"],
        plan.chainage.name(telegram.position or 0),
        telegram.signal or "-",
        telegram.aspect or "fixed",
        record.header["M_MCOUNT"],
        " ".join(str(packet.nid) for packet in record.packets) or "-",
        row["crc32"],
        row["hex"],
    )
    return tuple(printable(str(cell)) for cell in cells)


_TEXTS: dict[str, Callable[[Plan, Built, Sequence[Row]], Iterator[str]]] = {
    "table": _table,
    "json": lambda plan, built, rows: map(json_line, rows),
    "csv": _csv,
    "hex": lambda plan, built, rows: (f"{row['hex']}\n" for row in rows),
    "yaml": _yaml,
}

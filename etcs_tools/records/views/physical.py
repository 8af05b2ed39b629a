"""`decode --physical`: JSON and csv with each quantity as a number in m, km/h or s, Q_SCALE applied."""

from collections.abc import Sequence

from etcs_codecs import View
from etcs_codecs.language.layout import END_OF_INFORMATION
from etcs_codecs.records import MEDIA
from etcs_tools.files.output import csv_row, json_line
from etcs_tools.records.documents.values import FACTOR, physical_unit, physical_value
from etcs_tools.records.model import Item
from etcs_tools.records.views.data import code_text, json_object, names_row, variable_rows


def physical_json_of(item: Item, number: int, remarks: Sequence[str] = ()) -> str:
    record, shown = item.record, json_object(item, number, remarks)
    packets = [*map(_physical, record.packets)]
    if record.terminated and record.kind not in MEDIA:
        packets.append({"NID_PACKET": END_OF_INFORMATION})
    return json_line(shown | {"values": "scaled", **_physical(record.header), "packets": packets})


def _physical(view: View) -> dict[str, object]:
    values: dict[str, object] = dict(view.values)
    for key, value in view.values.items():
        if isinstance(value, list):
            values[key] = [*map(_physical, view.each(key))]
        elif isinstance(value, int):
            values[key] = physical_value(view.variable(key), value, view.scale)
    return values


def physical_csv_of(item: Item, number: int, names: Sequence[str] = ()) -> str:
    """The unit comes before the further columns."""
    rows, end = [], names_row(item, names)
    for field, meaning in variable_rows(item):
        value: object = code_text(field)
        unit = None
        if field.variable.form == "quantity":
            value = physical_value(field.variable, field.code, field.scale)
            unit = None if isinstance(value, str) else physical_unit(field.variable) or FACTOR
        rows.append(
            csv_row((number, field.offset, field.label, field.length, value, meaning, unit))[:-1] + end
        )
    return "".join(rows)

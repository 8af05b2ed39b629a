"""A list shows a record's identity and CRC beside its bits. An edit of those cells changes no bit."""

from binascii import crc32
from collections.abc import Mapping
from contextlib import suppress

from etcs_tools.files.doubts import warn
from etcs_tools.files.quantities import parse_integer
from etcs_tools.records.forms.headings import STATED
from etcs_tools.records.model import Payload, Reading
from etcs_tools.records.recognise import item_or_none


def compare_stated(payload: Payload, row: Mapping[str, str], reading: Reading) -> None:
    """Warn of each cell of the row, which is by role, that the bits belie."""
    stated = {name: row[role] for role, name in STATED.items() if role in row}
    actual: dict[str, object] = {}
    if (stated or payload.version) and (item := item_or_none(payload, reading)):
        header = item.record.header
        for name, text in stated.items():
            with suppress(ValueError):
                if name in header and text != str(header[name]) and parse_integer(text) != header[name]:
                    actual[name] = header[name]
        if payload.version not in (None, item.record.version):
            stated["version"], actual["version"] = str(payload.version), item.record.version
    with suppress(ValueError):
        if "crc32" in row and int(row["crc32"], 16) != crc32(payload.data):
            stated["crc32"], actual["crc32"] = row["crc32"], f"{crc32(payload.data):08X}"
    for name, value in actual.items():
        warn(payload.place, f"{name} says {stated[name]}, but the bits give {value}; the bits are used", name)

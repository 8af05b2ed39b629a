"""What becomes of each record of a batch. Nothing here prints, so a batch can go to another process."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from etcs_codecs import shaping
from etcs_codecs.shaping import Format, Received, Shaping, ShapingError
from etcs_codecs.shaping.formats import user_format
from etcs_tools.files.problems import InputError
from etcs_tools.records.model import DEFAULT_READING, SIZE_NAMES, Payload
from etcs_tools.records.recognise import spare_bits, user_data
from etcs_tools.records.stream import Numbered, Outcome, notes_on
from etcs_tools.shaping.rows import Printer, Row

BATCH_SIZE = 2048
UNSHAPED_COLUMNS = ("user_data", "shaped", "size", "SB", "ESB", "inverted", "rotation")

Read = TypeVar("Read")


def shape_batch(batch: list[Numbered], printer: Printer, form: Format | None, every: bool) -> list[Outcome]:
    """`form` None keeps the format of user data, and gives other payloads the smallest that holds them."""
    items = [_attempt(lambda payload: _to_shape(payload, form), entry) for _, entry in batch]
    sound = [item.data for item in items if isinstance(item, Payload)]
    found: Iterator[list[Shaping]] = (
        map(shaping.all_shapings, sound) if every else ([first] for first in shaping.shape_many(sound))
    )
    outcomes: list[Outcome] = []
    for item in items:
        if isinstance(item, InputError):
            outcomes.append(item)
            continue
        outcomes += notes_on(item)
        for shaped, sb, esb in next(found):
            row: Row = {"user_data": item.data, "shaped": shaped, "SB": sb, "ESB": esb}
            outcomes.append(printer.line(shaped, item, row))
    return outcomes


def unshape_batch(batch: list[Numbered], printer: Printer, verify: bool) -> list[Outcome]:
    items = [_attempt(_to_unshape, entry) for _, entry in batch]
    sound = [item[1] for item in items if not isinstance(item, InputError)]
    faults = iter(shaping.verify_many(sound) if verify else ())
    outcomes: list[Outcome] = []
    for item in items:
        if isinstance(item, InputError):
            outcomes.append(item)
            continue
        payload, received = item
        outcomes += notes_on(payload)
        if broken := next(faults, None):
            outcomes.append(payload.error(*broken))
        else:
            outcomes.append(printer.line(received.user_data, payload, _row(received)))
    return outcomes


def _attempt(read: Callable[[Payload], Read], entry: Payload | InputError) -> Read | InputError:
    if isinstance(entry, InputError):
        return entry
    try:
        return read(entry)
    except ShapingError as error:
        return entry.error(error)
    except InputError as error:
        return error


def _to_shape(given: Payload, form: Format | None) -> Payload:
    """The record with 27 or 104 bytes of user data."""
    payload, received = user_data(given, DEFAULT_READING)
    notes, size = list(payload.notes), payload.size
    if received and given.shaped_column is None:
        notes.append("this is shaped already; its user data is shaped anew")
    if size == shaping.SHORT.bits:  # as long as a short telegram, but it is none, so every byte counts
        size = 8 * len(payload.data)
    data = shaping.fill_user_data(payload.data, form, size)
    if size in SIZE_NAMES:
        notes += spare_bits(payload.data, size)
    else:
        filled = user_format(data)
        change = "filled with ones" if size < filled.user_bits else "cut, losing only ones,"
        notes.append(f"{size} bits are {change} to the {filled.user_bits} of a {filled.name} telegram")
    return payload._replace(data=data, notes=tuple(notes)) if notes or data != payload.data else payload


def _to_unshape(payload: Payload) -> tuple[Payload, Received]:
    if payload.shaped_column is not None:
        checked, received = user_data(payload, DEFAULT_READING)
        if received:
            return checked, received
    if payload.size in SIZE_NAMES:
        raise ShapingError("length", f"{payload.size} bits are user data; a shaped telegram has 341 or 1023")
    received = shaping.unshape(payload.data)
    notes = received.notes
    if len(payload.data) == received.format.telegram_bytes:
        if payload.size < received.format.bits:
            raise ShapingError("length", f"a shaped telegram has 341 or 1023 bits, not {payload.size}")
        notes += spare_bits(payload.data, received.format.bits)
    return payload._replace(notes=(*payload.notes, *notes)) if notes else payload, received


def _row(received: Received) -> Row:
    return {
        "user_data": received.user_data,
        "shaped": received.telegram,
        "size": received.format.name,
        "SB": received.sb,
        "ESB": received.esb,
        "inverted": received.inverted,
        "rotation": received.rotation,
    }

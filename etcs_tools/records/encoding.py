"""The work of `etcs encode`: records as bits, or as a list with their identities."""

from binascii import b2a_base64
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import Literal, NamedTuple

from etcs_codecs import Bits, CodecError, decode
from etcs_codecs.records import MEDIA
from etcs_codecs.shaping import Shaping, fill_user_data, shape_many
from etcs_codecs.sizes import SHAPED_BITS, USER_BITS
from etcs_codecs.validation import version_doubt
from etcs_tools.files.output import csv_row, json_line, refuse_terminal
from etcs_tools.files.problems import InputError, Problem, fail
from etcs_tools.records.documents.writing import Fill, without_fill, write
from etcs_tools.records.model import (
    ASPECT_KEYS,
    DEFAULT_READING,
    FURTHER_KEYS,
    SIZE_NAMES,
    SIZES,
    Entry,
    Payload,
    Reading,
    carried_keys,
    further_keys,
    named_like,
)
from etcs_tools.records.recognise import in_record, odd_size, to_item
from etcs_tools.records.stream import Numbered, Outcome, Remark, Rows, Task, further_columns, notes_on, run

EncodeFormat = Literal["hex", "base64", "bin", "bits", "json", "csv", "xlsx"]
CSV_COLUMNS = (
    "record",
    "label",
    "position_m",
    "kind",
    "version",
    "NID_C",
    "NID_BG",
    "N_PIG",
    "bits",
    "hex",
    "crc32",
)

_IDENTITY = ("NID_C", "NID_BG", "N_PIG", "NID_LOOP", "NID_MESSAGE")


class _Encoded(NamedTuple):
    number: int
    payload: Payload
    shaping: Shaping | None = None

    @property
    def bits(self) -> Bits:
        if self.shaping:
            return Bits.from_bytes(self.shaping.telegram, SHAPED_BITS[len(self.shaping.telegram)])
        return Bits.from_bytes(self.payload.data, self.payload.size)


def write_list(
    entries: Iterable[Entry],
    format: EncodeFormat,
    output: str | None = None,
    *,
    shape: bool = False,
    reading: Reading = DEFAULT_READING,
    jobs: int = 1,
) -> None:
    """Write the records as `etcs encode` does. Bad ones are reported, and end the command with a failure."""
    refuse_terminal(format, output)
    columns: tuple[str, ...] = CSV_COLUMNS + FURTHER_KEYS
    if format == "csv":
        further, entries = further_columns(entries, further_keys)
        columns = CSV_COLUMNS + further
    work = partial(_encode_batch, reading=reading, format=format, shape=shape, columns=columns)
    header = csv_row(columns) if format == "csv" else ""
    run(Task("encode", work, header, 2048 if shape else 256, _workbook), entries, output, jobs)


def listed(
    entries: Iterable[Entry], *, shape: bool = False, reading: Reading = DEFAULT_READING
) -> list[dict[str, object] | InputError]:
    """For each record, what `--format json` prints, or its error."""
    found = _encode_all(list(enumerate(filter(None, entries), 1)), reading, shape)
    return [each if isinstance(each, InputError) else _described(each) for each in found]


def _encode_batch(
    batch: list[Numbered], reading: Reading, format: EncodeFormat, shape: bool, columns: tuple[str, ...]
) -> list[Outcome]:
    outcomes: list[Outcome] = []
    for each in _encode_all(batch, reading, shape):
        if isinstance(each, InputError):
            outcomes.append(each)
        else:
            outcomes += notes_on(each.payload)
            if each.payload.version and (doubt := version_doubt(each.payload.version)):
                outcomes.append(Remark("warning", Problem(each.payload.place, doubt)))
            outcomes.append(_result(each, format, columns))
    return outcomes


def _encode_all(batch: list[Numbered], reading: Reading, shape: bool) -> Iterator[_Encoded | InputError]:
    results = [_encoded(number, entry, reading, shape) for number, entry in batch]
    sound = [each.payload.data for each in results if isinstance(each, _Encoded)]
    shapings = iter(shape_many(sound) if shape else ())
    for each in results:
        yield each._replace(shaping=next(shapings)) if shape and isinstance(each, _Encoded) else each


def _encoded(
    number: int, entry: Payload | InputError, reading: Reading, shape: bool
) -> _Encoded | InputError:
    if isinstance(entry, InputError):
        return entry
    try:
        payload = entry if entry.encoded else _from_bits(entry, reading)
        return _Encoded(number, _to_shape(payload) if shape else payload)
    except InputError as error:
        return in_record(number, error)


def _from_bits(payload: Payload, reading: Reading) -> Payload:
    """Bits are decoded and written again, which checks them and can change their size and form."""
    item = to_item(payload, reading)
    size = SIZES.get(reading.size)
    record = without_fill(item.record) if size else item.record
    written = write(record, Fill(size), reading.force, lambda _: item.place)
    notes = tuple(note for note in item.notes if note != odd_size(item.size)) + written.notes
    return named_like(written._replace(notes=notes), item)


def _to_shape(payload: Payload) -> Payload:
    if payload.kind not in MEDIA:
        what = "a radio message" if payload.kind == "radio" else "a bare packet"
        fail(payload.place, f"--shape is for balise and loop telegrams, and this is {what}")
    if payload.size in SIZE_NAMES:
        return payload
    try:
        data = fill_user_data(payload.data, None, payload.size)
    except CodecError as error:
        fail(payload.place, str(error))
    return payload._replace(data=data, size=USER_BITS[len(data)])


@cache
def _crc32() -> Callable[[bytes], int]:
    from crcmod.predefined import mkCrcFun

    function: Callable[[bytes], int] = mkCrcFun("crc-32")
    return function


def _described(each: _Encoded) -> dict[str, object]:
    """`hex`, `bits` and `crc32` are of what is written: the shaped telegram, if there is one."""
    payload, bits = each.payload, each.bits
    row = {"record": each.number, **carried_keys(payload)}
    row |= {"kind": payload.kind, "version": str(payload.version), **_identity(payload)}
    data = bits.to_bytes()
    row |= {"bits": bits.length, "hex": data.hex().upper(), "crc32": f"{_crc32()(data):08X}"}
    if each.shaping:
        row |= {"user_data": payload.data.hex().upper(), "SB": each.shaping.sb, "ESB": each.shaping.esb}
    return row | further_keys(payload)


def _identity(payload: Payload) -> dict[str, int]:
    """Nothing, for forced bits that do not decode."""
    if payload.kind == "radio":
        return {"NID_MESSAGE": payload.data[0]}
    try:
        header = decode(payload.data, length=payload.size).header if payload.kind in MEDIA else None
    except CodecError:
        header = None
    return {key: header[key] for key in _IDENTITY if key in header} if header else {}


_FORMATS: dict[str, Callable[[_Encoded], bytes]] = {
    "hex": lambda each: each.bits.to_bytes().hex().upper().encode() + b"\n",
    "base64": lambda each: b2a_base64(each.bits.to_bytes()),
    "bin": lambda each: each.bits.to_bytes(),
    "bits": lambda each: f"{each.bits}\n".encode(),
    "json": lambda each: json_line(_described(each)).encode(),
}


def _result(each: _Encoded, format: EncodeFormat, columns: tuple[str, ...]) -> bytes | Rows:
    if format in _FORMATS:
        return _FORMATS[format](each)
    cells = list(map(_described(each).get, columns))
    return [cells] if format == "xlsx" else csv_row(cells).encode(errors="backslashreplace")


def _workbook(rows: Rows) -> bytes:
    from etcs_tools.files.workbook_writer import Page, workbook_bytes

    page = Page("records", CSV_COLUMNS + FURTHER_KEYS, rows)
    has_aspects = any(any(row[len(CSV_COLUMNS) :][: len(ASPECT_KEYS)]) for row in rows)
    return workbook_bytes([page.without_empty(FURTHER_KEYS[len(ASPECT_KEYS) if has_aspects else 0 :])])

"""A record for reading: grouped by packet, indented by iteration, with each code beside its meaning."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from etcs_codecs import Bits, Record, wire_fields
from etcs_codecs.records import MEDIA
from etcs_codecs.wire import WireField
from etcs_tools.files.console import printable
from etcs_tools.records.model import NAME_KEYS, SIZE_NAMES, Item

_COUNTS = {"L_PACKET": "bit", "L_MESSAGE": "byte", "L_TEXT": "character", "N_ITER": "iteration"}
_CODE_WIDTH = 10
_NO_GROUP = 16383


def table_of(item: Item, number: int, remarks: Sequence[str] = ()) -> str:
    record = item.record
    lines = [_title(item, number), _row("Bit", "Variable", "Bits", "Code", "Meaning")]
    for position, group in groupby(wire_fields(record), lambda field: field.packet):
        fields = list(group)
        if fields[0].name == "PADDING":
            lines.append("  Fill" if record.kind in MEDIA else "  Padding")
        elif position is None:
            lines.append("  Header")
        else:
            lines.append(_packet_title(fields))
        lines += _rows(fields, _Context(record))
    lines += (f"  ! {printable(remark)}" for remark in remarks)
    return "\n".join(lines) + "\n\n"


def _title(item: Item, number: int) -> str:
    record, header = item.record, item.record.header
    if record.kind == "balise":
        group = f"{header['NID_C']}/{header['NID_BG']}"
        parts = [f"balise {header['N_PIG'] + 1} of {header['N_TOTAL'] + 1} in group {group}"]
    elif record.kind == "radio":
        parts = [
            f"radio message {header['NID_MESSAGE']}, {header.layout.title}",
            record.direction.replace("-", " "),
        ]
    else:
        parts = [item.subject]
    parts.append(f"version {record.version}")
    if record.kind in MEDIA:
        used = item.size - (record.padding.length if record.padding else 0)
        size = f"{SIZE_NAMES[item.size]} telegram, " if item.size in SIZE_NAMES else ""
        parts.append(f"{size}{used} of {item.size} bits used")
    if item.shaped:
        parts.append(f"shaped with SB {item.shaped.sb}, ESB {item.shaped.esb}")
    known = [printable(item.label)] if item.label else []
    known += [] if item.position is None else [f"at {item.position:.12g} m"]
    known += (f"{key} {printable(name)}" for key in NAME_KEYS if (name := getattr(item, key)))
    known += [f"in {printable(item.file)}"] if item.file else []
    name = f"Record {number} ({' '.join(known)})" if known else f"Record {number}"
    return f"{name}: {'; '.join(parts)}"


def _packet_title(fields: list[WireField]) -> str:
    first = fields[0]
    direction = next((f" [{field.meaning}]" for field in fields[1:2] if field.name == "Q_DIR"), "")
    return f"  Packet {first.code}: {first.title}{direction}"


def _row(offset: object, name: str, bits: object, code: str, meaning: str) -> str:
    return f"{offset:>7}  {name:<29} {bits:>4} {code:>{_CODE_WIDTH}}  {meaning}".rstrip()


def _rows(fields: list[WireField], context: "_Context") -> Iterator[str]:
    for is_text, run in groupby(fields, lambda field: field.name == "X_TEXT"):
        if is_text:
            letters = list(run)
            text = printable("".join(chr(letter.code) for letter in letters))
            yield _row(letters[0].offset, "X_TEXT", 8 * len(letters), "", f'"{text}"')
            continue
        for field in run:
            name = "  " * len(field.index) + field.label
            if field.variable.form == "bits":
                yield _row(field.offset, name, field.length, "", _opaque(Bits(field.code, field.length)))
                continue
            code, meaning = str(field.code), context.meaning(field)
            if field.variable.form == "digits":
                code = f"0x{field.code:0{field.length // 4}X}"
            if len(code) > _CODE_WIDTH:
                code, meaning = "", f"{meaning} ({code})"
            yield _row(field.offset, name, field.length, code, meaning)


def _opaque(bits: Bits) -> str:
    if bits.length > 1 and bits in (Bits.ones(bits.length), Bits(0, bits.length)):
        return "all ones" if bits.value else "all zeros"
    if bits.length % 4:
        text = str(bits)
        return " ".join(text[at : at + 8] for at in range(0, len(text), 8))
    return f"0x{bits.value:0{bits.length // 4}X}"


class _Context:
    """What the variables before a field in its packet add to its meaning."""

    def __init__(self, record: Record) -> None:
        self._country = record.country
        self._totals: dict[str, float] = {}

    def meaning(self, field: WireField) -> str:
        variable, code = field.variable, field.code
        if variable.is_spare(code):
            return "SPARE: not a valid value"
        if field.name == "NID_PACKET":
            return ""
        if field.name in _COUNTS:
            return f"{code} {_COUNTS[field.name]}{'' if code == 1 else 's'}"
        if field.name == "NID_C":
            self._country = code
        elif field.name == "NID_BG" and code != _NO_GROUP and self._country is not None:
            return f"group {self._country}/{code}"
        elif variable.is_incremental and field.index:
            return self._incremental(field)
        title = variable.title.partition(";")[0]
        return field.meaning or f"({title if title[:2].isupper() else title[0].lower() + title[1:]})"

    def _incremental(self, field: WireField) -> str:
        metres = field.variable.physical(field.code, field.scale)
        is_first = field.name not in self._totals
        total = self._totals[field.name] = self._totals.get(field.name, 0) + (metres or 0)
        return field.meaning if is_first or metres is None else f"{field.meaning} (at {total:.12g} m)"

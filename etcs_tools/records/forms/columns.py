"""Records that come with named columns: a row of a table, or a JSON object with a `hex` key."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from etcs_codecs.sizes import SHAPED_BITS
from etcs_tools.files.doubts import warn
from etcs_tools.files.fields import doubt_thousands
from etcs_tools.files.problems import InputError, Place, fail, quote, suggest
from etcs_tools.files.quantities import LENGTH, parse_place
from etcs_tools.files.tables import heading
from etcs_tools.records.forms.bit_text import is_like_a_record, parse_bits
from etcs_tools.records.forms.headings import (
    KILOMETRES,
    ROLES,
    STATED,
    UNIT_IN_NAME,
    doubt_names,
    tell_unread,
)
from etcs_tools.records.forms.stated import compare_stated
from etcs_tools.records.model import KINDS, NAME_KEYS, VERSION_NAMES, Entry, Payload, Reading
from etcs_tools.records.recognise import item_or_none

BITS_KEYS = frozenset(("hex", "user_data", "shaped", "base64"))
_DAMAGED_TELEGRAM = re.compile(r"(9[01]|[Aa][0-9A-Fa-f])\w{48,}")
_PLACEHOLDERS = ("-", "–", "n/a")


class Columns:
    """Which column of a header plays which role. A `delimiter` of None stands for JSON."""

    def __init__(self, header: Sequence[str], delimiter: str | None = ",") -> None:
        self._header, self._delimiter = header, delimiter
        headings = [heading(cell) for cell in header]
        names = [name for name, _ in headings]
        self._index: dict[str, int] = {}
        self.repeated: str | None = None
        for role, candidates in ROLES.items():
            if name := next((name for name in candidates.split() if name in names), None):
                self._index[role] = names.index(name)
                if names.count(name) > 1 and name not in (*KILOMETRES, *NAME_KEYS, *STATED, "crc32"):
                    self.repeated = name
        self._place_name, unit = headings[self._index["position"]] if "position" in self._index else ("", "")
        self._unit = unit or UNIT_IN_NAME.get(self._place_name, "m")
        self._is_named = self.has_bits
        self._further: set[int] = set()
        """The other columns in which a record has stood."""

    @property
    def has_bits(self) -> bool:
        return "bits" in self._index or "shaped" in self._index

    def take_bits_from(self, index: int) -> None:
        self._index = {role: other for role, other in self._index.items() if other != index}
        self._index["bits"] = index

    def take_units(self, cells: Sequence[str]) -> bool:
        """Whether this is a row of units below the header. If so, it gives that of the positions."""
        at = self._index.get("position", len(cells))
        unit = cells[at].strip("[]()") if at < len(cells) else ""
        if unit not in LENGTH.units or any(map(is_like_a_record, cells)):
            return False
        self._unit = unit
        return True

    def foresee(self, cells: Sequence[str], place: Place, reading: Reading) -> None:
        """Learn from a later row which further columns hold records, so that all rows are labelled alike."""
        others = (cell for at, cell in enumerate(cells) if at not in self._index.values())
        if len(cells) <= len(self._header) and any(map(is_like_a_record, others)):
            list(self.entries(cells, place, reading))

    def entries(self, cells: Sequence[str], place: Place, reading: Reading) -> Iterator[Entry]:
        """The records of a row: one, or one for each cell with bits, which its heading then names."""
        row = {role: cells[at] for role, at in self._index.items() if at < len(cells) and cells[at]}
        others = {at: cell for at, cell in enumerate(cells) if cell and at not in self._index.values()}
        try:
            blank = self._without_bits(row, place)
            further = self._further_records(others, row, blank, reading) if others else {}
        except InputError as error:
            yield error
            return
        if self._further:
            further = {self._index.get("bits", self._index.get("shaped", 0)): row.get("bits", "")} | further
        for at, text in further.items() or [(None, row.get("bits", ""))]:
            is_first = at not in self._further
            shaped = row.get("shaped") if is_first else None
            if len(further) > 1 and not shaped and text in ("", *_PLACEHOLDERS):
                continue
            label = blank.label if at is None else f"{blank.label or ''} {self._header[at]}".strip()
            try:
                payload = _with_bits(blank._replace(label=label), text, shaped)
            except InputError as error:
                yield error
                continue
            if is_first:
                compare_stated(payload, row, reading)
            yield payload

    def _further_records(
        self, others: Mapping[int, str], row: Mapping[str, str], blank: Payload, reading: Reading
    ) -> dict[int, str]:
        """The cells beside the known columns that hold records of their own. The rest are told as unread."""
        found = {}
        for at, cell in others.items():
            name = self._header[at]
            if (
                at in self._further
                or (not self._is_named and is_like_a_record(cell))
                or self._holds_record(cell, blank, reading)
            ):
                if not _repeats(name, cell, row.get("bits") or row.get("shaped", ""), blank, reading):
                    self._further.add(at)
                    found[at] = cell
            elif _DAMAGED_TELEGRAM.fullmatch(cell):
                warn(
                    blank.place, f"the cell under {quote(name)} is not read: it is no sound record", "unsound"
                )
            else:
                tell_unread([name], blank.place, "column" if self._delimiter else "key")
        return found

    @staticmethod
    def _holds_record(cell: str, blank: Payload, reading: Reading) -> bool:
        return is_like_a_record(cell) and bool(item_or_none(_with_bits(blank, cell), reading))

    def _without_bits(self, row: Mapping[str, str], place: Place) -> Payload:
        names: dict[str, Any] = {key: row.get(key) for key in ("label", *NAME_KEYS)}
        doubt_names(names, place)
        version = row.get("version", "").replace(",", ".")
        if version.isdigit():  # a spreadsheet drops the ".0"
            version += ".0"
        if version and version not in VERSION_NAMES:
            fail(place, f"version {quote(version)} is not supported; {suggest(version, VERSION_NAMES)}")
        kind = row.get("kind", "").casefold()
        if kind and kind not in KINDS:
            warn(place, f"the kind {quote(kind)} is passed over; {suggest(kind, KINDS)}")
        payload = Payload(place, b"", 0, kind=KINDS.get(kind), version=VERSION_NAMES.get(version), **names)
        try:
            return (
                payload._replace(position=self._metres(row["position"], place))
                if "position" in row
                else payload
            )
        except ValueError as error:
            if self._place_name not in KILOMETRES:
                raise payload.error(f"position: {error}") from None
            warn(place, f"this record has no position, as {error}", "position")  # KP or PK may be a key
            return payload

    def _metres(self, cell: str, place: Place) -> float:
        """Between semicolons, the kilometre 12,345 is not ambiguous."""
        if self._delimiter == ";" and "." not in cell and (cell.endswith("km") or self._unit == "km"):
            cell = cell.replace(",", ".", 1)
        metres = float(parse_place(cell, self._unit))
        doubt_thousands(place, cell, self._unit if self._delimiter else None)
        return metres


def _with_bits(blank: Payload, *columns: str | None) -> Payload:
    if not any(columns):
        raise blank.error("the hex is missing")
    try:
        first, *second = map(parse_bits, filter(None, columns))
    except ValueError as error:
        raise blank.error(error) from None
    return blank._replace(data=first.data, size=first.size, shaped_column=second[0].data if second else None)


def _repeats(name: str, cell: str, first: str, blank: Payload, reading: Reading) -> bool:
    """Whether a cell gives the row's record again in another form, such as shaped."""
    try:
        pair = [_with_bits(blank, text) for text in (first, cell)]
    except InputError:
        return False
    if (len(pair[0].data) in SHAPED_BITS) == (len(pair[1].data) in SHAPED_BITS):
        return pair[0].data == pair[1].data and len(first) != len(cell)
    items = [item_or_none(payload, reading) for payload in pair]
    if not (items[0] and items[1]) or items[0].kind != items[1].kind:
        return False
    if items[0].data != items[1].data:
        warn(
            blank.place,
            f"the cell under {quote(name)} is not read, but holds another telegram than the row's",
            "pair",
        )
    return True

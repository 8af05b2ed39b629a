"""Records that come with named columns: a row of a table, or a JSON object with a `hex` key."""

from collections.abc import Sequence

from etcs_tools.files.problems import Place, fail, quote, suggest
from etcs_tools.files.quantities import LENGTH, parse_place
from etcs_tools.files.tables import heading
from etcs_tools.records.forms.bit_text import parse_bits
from etcs_tools.records.model import KINDS, VERSION_NAMES, Payload

# For each role, the headings that fill it, the best first.
_HEADINGS = {
    "bits": (
        "hex user_data userdata deshaped unshaped user telegram_hex user_data_hex hex_data base64 telegram "
        "payload data message bits"
    ),
    "shaped": "shaped shaped_hex shaped_telegram shaped_data",
    "label": "label id name balise description",
    "position": "position_m position_km position at_m at location_m location chainage km pos",
    "kind": "kind",
    "version": "version system_version",
    "group": "group",
    "signal": "signal",
    "aspect": "aspect",
    "track": "track",
}
_UNIT_IN_NAME = {"position_km": "km", "km": "km"}
BITS_KEYS = frozenset(("hex", "user_data", "shaped", "base64"))


class Columns:
    """Which column of a header plays which role. Other columns are passed over."""

    def __init__(self, header: Sequence[str], delimiter: str = ",") -> None:
        self._decimal_comma = delimiter == ";"
        headings = [heading(cell) for cell in header]
        names = [name for name, _ in headings]
        self._index: dict[str, int] = {}
        self.repeated: str | None = None
        for role, candidates in _HEADINGS.items():
            if name := next((name for name in candidates.split() if name in names), None):
                self._index[role] = names.index(name)
                if names.count(name) > 1:
                    self.repeated = name
        self._unit = "m"
        if "position" in self._index:
            name, unit = headings[self._index["position"]]
            self._unit = unit or _UNIT_IN_NAME.get(name, "m")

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
        if unit in LENGTH.units:
            self._unit = unit
        return unit in LENGTH.units

    def _metres(self, cell: str) -> float:
        """Between semicolons, the kilometre 12,345 is not ambiguous."""
        if self._decimal_comma and "." not in cell and (cell.endswith("km") or self._unit == "km"):
            cell = cell.replace(",", ".", 1)
        return float(parse_place(cell, self._unit))

    def payload(self, cells: Sequence[str], place: Place) -> Payload:
        row = {
            role: cells[index] for role, index in self._index.items() if index < len(cells) and cells[index]
        }
        label = row.get("label")
        subject = f"{label}: " if label else ""
        given = [row[role] for role in ("bits", "shaped") if role in row]
        if not given:
            fail(place, f"{subject}the hex is missing")
        try:
            first, *second = map(parse_bits, given)
            subject += "position: "
            position = self._metres(row["position"]) if "position" in row else None
        except ValueError as error:
            fail(place, f"{subject}{error}")
        version = row.get("version", "").replace(",", ".")
        if version.isdigit():  # a spreadsheet drops the ".0"
            version += ".0"
        if version and version not in VERSION_NAMES:
            fail(place, f"version {quote(version)} is not supported; {suggest(version, VERSION_NAMES)}")
        kind = row.get("kind", "").casefold()
        return Payload(
            place,
            *first,
            label=label,
            position=position,
            kind=KINDS.get(kind),
            version=VERSION_NAMES.get(version),
            shaped_column=second[0].data if second else None,
            group=row.get("group"),
            signal=row.get("signal"),
            aspect=row.get("aspect"),
            track=row.get("track"),
        )

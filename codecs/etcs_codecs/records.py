"""Telegrams, messages and packets as values: raw codes by variable name."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypeVar, overload

from etcs_codecs.bits import Bits
from etcs_codecs.errors import CodecError, EncodeError
from etcs_codecs.language import language_of
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRAIN, Direction, Layout
from etcs_codecs.language.variable import Variable, split_group
from etcs_codecs.versions import NEWEST, Version

Kind = Literal["balise", "loop", "radio", "packet"]
Values = dict[str, Any]
"""Codes by key. X_TEXT is a string, DATA a string of 0 and 1, and a repeat a list of such mappings."""
MEDIA: tuple[Kind, Kind] = ("balise", "loop")
"""The kinds of telegram, by Q_MEDIA."""

_T = TypeVar("_T")


class View:
    """The values of a header, a packet or an element of a list, with their meaning."""

    __slots__ = ("_scale", "layout", "values")

    def __init__(self, layout: Layout, values: Values, scale: int = 1) -> None:
        self.layout = layout
        self.values = values
        self._scale = scale

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.values})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, View) and (self.layout, self.values) == (other.layout, other.values)

    def __getitem__(self, key: str) -> int:
        code: int = self.values[key]
        return code

    def __contains__(self, key: str) -> bool:
        return key in self.values

    @overload
    def get(self, key: str) -> int | None: ...
    @overload
    def get(self, key: str, default: _T) -> int | _T: ...
    def get(self, key: str, default: object = None) -> object:
        return self.values.get(key, default)

    @property
    def scale(self) -> int:
        """The code of the Q_SCALE that applies here."""
        scale: int = self.values.get("Q_SCALE", self._scale)
        return scale

    def each(self, name: str) -> list["View"]:
        """The elements of a list, the leading one included."""
        scale = self.scale
        return [View(self.layout, element, scale) for element in self.values.get(name, ())]

    def text(self) -> str:
        return str(self.values["X_TEXT"])

    def variable(self, key: str) -> Variable:
        return self.layout.variables[key]

    def physical(self, key: str) -> float:
        """The value in the variable's unit. A code that stands for no number is an error."""
        value = self.layout.variables[key].physical(self.values[key], self.scale)
        if value is None:
            raise CodecError(f"{self.meaning(key)} is not a number", packet=self.get("NID_PACKET"), path=key)
        return value

    def special(self, key: str) -> str | None:
        """The name of the code, if it has one."""
        return self.layout.variables[key].names.get(self.values[key])

    def meaning(self, key: str) -> str:
        return self.variable(key).meaning(self[key], self.scale)


class Packet(View):
    __slots__ = ()

    @property
    def nid(self) -> int:
        return self["NID_PACKET"]

    @property
    def directions(self) -> frozenset[int]:
        """The directions that it is valid for, as codes of Q_DIR: 0 reverse, 1 nominal."""
        code = self.get("Q_DIR", 2)
        return frozenset((code,) if code < 2 else (0, 1))


class Record(NamedTuple):
    """A balise telegram, a loop message, a radio message or bare packets."""

    kind: Kind
    version: Version
    header: View
    packets: list[Packet]
    padding: Bits | None = None
    """The bits after the last packet; None for the default."""
    terminated: bool = False
    """Whether packet 255 follows `packets`."""

    @property
    def direction(self) -> Direction:
        return (self.packets[0] if self.packets else self.header).layout.direction

    @property
    def country(self) -> int | None:
        """The NID_C of the balise group, the loop or the LRBG, if there is one."""
        header = self.header
        if "NID_LRBG" in header and not header.special("NID_LRBG"):
            return split_group(header["NID_LRBG"])[0]
        return header.get("NID_C")


def make_packet(values: Mapping[str, Any], version: Version, direction: Direction = TO_TRAIN) -> Packet:
    """A packet from raw values, which `encode` checks."""
    return Packet(language_of(version).packet(_identifier(values, "NID_PACKET"), direction), dict(values))


def make_record(
    kind: Kind,
    version: Version,
    header: Mapping[str, Any],
    packets: Iterable[Mapping[str, Any]] = (),
    padding: Bits | None = None,
    direction: Direction = TO_TRAIN,
) -> Record:
    """A record from raw values. Only bare packets need a `direction`; packet 255 may be left out."""
    if kind == "radio":
        layout = message_layout(_identifier(header, "NID_MESSAGE"), version, EncodeError)
        direction = layout.direction
    else:
        layout = language_of(version).headers[kind]
    if kind in MEDIA:
        header = {"Q_UPDOWN": 1, "M_VERSION": version.code, "Q_MEDIA": MEDIA.index(kind), **header}
    listed = list(packets)
    ended = listed[-1:] == [{"NID_PACKET": END_OF_INFORMATION}]
    made = [make_packet(values, version, direction) for values in (listed[:-1] if ended else listed)]
    return Record(kind, version, View(layout, dict(header)), made, padding, ended or kind in MEDIA)


def message_layout(nid: int, version: Version, error: type[CodecError], up_to: Version = NEWEST) -> Layout:
    layout = language_of(version, up_to).messages.get(nid)
    if layout is None:
        raise error(f"version {version} has no radio message {nid}", path="NID_MESSAGE", offset=0)
    return layout


def _identifier(values: Mapping[str, Any], key: str) -> int:
    nid = values.get(key)
    if not isinstance(nid, int) or not 0 <= nid <= 255:
        raise EncodeError("is missing" if nid is None else "must be a number from 0 to 255", path=key)
    return nid

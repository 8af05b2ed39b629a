"""What the readers take and give."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from etcs_codecs.language.layout import TO_TRAIN, Direction
from etcs_codecs.records import Kind, Record
from etcs_codecs.sizes import LONG_USER_BITS, SHORT_USER_BITS
from etcs_codecs.versions import VERSIONS, Version
from etcs_tools.files.problems import InputError, Place, Problem, refuse

if TYPE_CHECKING:
    from etcs_codecs.shaping import Received
    from etcs_tools.files.tables import Sheet
    from etcs_tools.files.tree import Entries

Size = Literal["auto", "short", "long"]

KINDS: Mapping[str, Kind] = {"balise": "balise", "loop": "loop", "radio": "radio", "packet": "packet"}
GROUP = "balise-group"  # the kind of document that gives several records
VERSION_NAMES = {str(version): version for version in VERSIONS}
SIZES = {"short": SHORT_USER_BITS, "long": LONG_USER_BITS}
SIZE_NAMES = {bits: name for name, bits in SIZES.items()}
ASPECT_KEYS = ("group", "signal", "aspect")
NAME_KEYS = (*ASPECT_KEYS, "track")
"""What an input may say about a record beside its label and position."""
FURTHER_KEYS = (*NAME_KEYS, "file")


class FurtherKinds(NamedTuple):
    """Readers of inputs that stand for records, such as a scenario. They are handed down from above."""

    documents: "Mapping[str, Callable[[Entries, Reading], Iterable[Entry]]]"
    """By the `kind` of the document."""
    workbook: "Callable[[list[Sheet], str, Reading], Iterable[Entry] | None]"
    """Takes the sheets and the name of a workbook, and gives None if it is not of its kind."""


class Reading(NamedTuple):
    """What the user has said about an input."""

    kind: Kind | None = None
    version: Version | None = None
    force: bool = False
    size: Size = "auto"
    direction: Direction = TO_TRAIN
    """Of bare packets."""
    defaults: Mapping[str, int] | None = None
    """Header codes that a document within a scenario may leave out; None outside a scenario."""
    record_length: Callable[[bytes], int | None] | None = None
    """Cuts a binary file that holds other things than telegrams and messages."""
    hex_first: bool = False
    """Whether any bytes may come, so that `0101` is two of them and not four bits."""
    further: FurtherKinds | None = None
    on_plan: Callable[[Any], None] | None = None
    """Is given each plan that is read for its telegrams."""
    each_run: bool = False
    """Whether each run of a scenario's matrix gives all its records, even those that another has given."""
    for_programming: bool = False
    """Whether the result is the bits themselves, so that a plan tells of its rounding."""


DEFAULT_READING = Reading()


def reading_of(kind: Kind | None, version: str | None, force: bool = False, size: Size = "auto") -> Reading:
    for option, value, known in (("--kind", kind, KINDS), ("--system-version", version, VERSION_NAMES)):
        if value and value not in known:
            refuse(Place(option), f"{value!r} is not known; expected one of {', '.join(map(repr, known))}")
    return Reading(kind, VERSION_NAMES[version] if version else None, force, size)


class Siting(NamedTuple):
    """What a scenario's track says about the place of a record."""

    facing: int
    """1 if the group is passed in its nominal direction, -1 if in reverse."""
    line_speed: float | None
    """In m/s."""
    run: str = ""
    """Tells apart the lines of a scenario that has several: see `Reading.each_run`."""


class Payload(NamedTuple):
    """The bits of one record as the input gives them, with what the input says about them."""

    place: Place
    data: bytes
    size: int
    """In bits; `data` is filled up to a byte."""
    label: str | None = None
    position: float | None = None
    kind: Kind | None = None
    version: Version | None = None
    shaped_column: bytes | None = None
    """The shaped telegram that stands beside user data."""
    notes: tuple[str, ...] = ()
    direction: Direction | None = None
    encoded: bool = False
    """Whether we made the bits, from a document."""
    siting: Siting | None = None
    group: str | None = None
    """The name of the balise group."""
    signal: str | None = None
    aspect: str | None = None
    """With `signal`, when a switchable balise sends this telegram; None for a fixed one."""
    track: str | None = None
    """None for the main track."""
    file: str | None = None
    """Where it comes from, if the call reads several files."""

    def error(self, *faults: object) -> InputError:
        """An error at this record, which it names by its label."""
        subject = f"{self.label}: " if self.label else ""
        return InputError(*(Problem(self.place, f"{subject}{fault}") for fault in faults))


Entry = Payload | InputError | None
"""A record, a bad record, or None just before a wait for more input."""


class Item(NamedTuple):
    """A decoded record. Its `data` is never shaped."""

    place: Place
    data: bytes
    size: int
    record: Record
    label: str | None = None
    position: float | None = None
    shaped: "Received | None" = None
    notes: tuple[str, ...] = ()
    siting: Siting | None = None
    group: str | None = None
    signal: str | None = None
    aspect: str | None = None
    track: str | None = None
    file: str | None = None

    @property
    def kind(self) -> Kind:
        return self.record.kind

    @property
    def identity(self) -> tuple[int, int] | None:
        """NID_C and NID_BG of a balise."""
        header = self.record.header
        return (header["NID_C"], header["NID_BG"]) if self.kind == "balise" else None

    @property
    def subject(self) -> str:
        header = self.record.header
        if self.kind == "balise":
            return f"balise {header['NID_C']}/{header['NID_BG']} #{header['N_PIG']}"
        if self.kind == "loop":
            return f"loop {header['NID_C']}/{header['NID_LOOP']}"
        return f"message {header['NID_MESSAGE']}" if self.kind == "radio" else "packets"


def carried_keys(record: Payload | Item) -> dict[str, object]:
    """The label and the position that an input gives a record, which its results carry on."""
    known = {"label": record.label, "position_m": record.position}
    return {key: value for key, value in known.items() if value is not None}


def further_keys(record: Payload | Item) -> dict[str, object]:
    """The names that come last in a result. Group, signal and aspect are there all three, or not at all."""
    is_named = record.group or record.signal or record.aspect
    if not (is_named or record.track or record.file):
        return {}
    names = {key: getattr(record, key) for key in FURTHER_KEYS}
    return {key: name for key, name in names.items() if name or (is_named and key in ASPECT_KEYS)}


def named_like(payload: Payload, like: Payload | Item) -> Payload:
    """The payload with the label, the position and the further names of another record."""
    return payload._replace(**{key: getattr(like, key) for key in ("label", "position", *FURTHER_KEYS)})


def all_names(record: Payload | Item) -> dict[str, object]:
    return carried_keys(record) | further_keys(record)

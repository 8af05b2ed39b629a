"""What the headings of a table, or the keys of a JSON object, say that its columns hold."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from etcs_tools.files.doubts import note, warn
from etcs_tools.files.problems import Place, quote
from etcs_tools.files.quantities import is_date
from etcs_tools.files.tables import heading
from etcs_tools.records.model import NAME_KEYS

KILOMETRES = [
    "kilometre",
    "kilometer",
    "kilometres",
    "kilometers",
    "kilometre_point",
    "kilometrage",
    "km_point",
    "position_in_km",
    "chainage_km",
    "location_km",
    "kp",
    "pk",
]
STATED = {
    "nid_c": "NID_C",
    "nid_bg": "NID_BG",
    "n_pig": "N_PIG",
    "nid_loop": "NID_LOOP",
    "nid_message": "NID_MESSAGE",
}
"""The variables that a list shows beside the bits."""

# For each role, the headings that fill it, the best first.
ROLES = {
    "bits": (
        "hex user_data userdata deshaped unshaped user telegram_hex user_data_hex hex_data base64 telegram "
        "payload data message bits"
    ),
    "shaped": "shaped shaped_hex shaped_telegram shaped_data",
    "label": "label id name balise description",
    "position": "position_m position_km position at_m at location_m location chainage km pos "
    + " ".join(KILOMETRES),
    "kind": "kind",
    "version": "version system_version",
    **{name: name for name in (*NAME_KEYS, *STATED, "crc32")},
}
UNIT_IN_NAME = dict.fromkeys(("position_km", "km", *KILOMETRES), "km")

# What our own results have beside the records, and remarks for people.
_NO_INPUT = (
    "record file offset bits size sb esb inverted rotation errorcode shaping "
    "losses no nr number index "
    "comment comments remark remarks note notes description bemerkung kommentar commentaire"
)


def tell_unread(headings: Iterable[str], place: Place, what: str = "column") -> None:
    for name in headings:
        if not _is_no_input(name):
            subject = f"the {what} {quote(name)}" if name else f"a {what} without a heading"
            note(place, f"{subject} is not read", most=1)


@lru_cache(maxsize=256)
def _is_no_input(name: str) -> bool:
    return heading(name)[0] in _NO_INPUT.split() or name == "#"


def doubt_names(names: Mapping[str, str | None], place: Place) -> None:
    for key, name in names.items():
        if name and name.endswith(" 00:00:00") and is_date(name):
            warn(place, f"the {key} {quote(name)} is a date; has a spreadsheet made it of a name?", "date")

"""The document of each telegram, and its bits from the encoder."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from zlib import crc32

from etcs_codecs import Version
from etcs_tools.building.contents import Switch
from etcs_tools.building.packing import Slot
from etcs_tools.building.parts import Loss, Values
from etcs_tools.files.problems import InputError, Place, fail
from etcs_tools.files.tree import Entries, from_value
from etcs_tools.plans.entries import DEFAULT, STOP, Group
from etcs_tools.plans.tracks import MAIN
from etcs_tools.records.documents.document import payloads_of_document
from etcs_tools.records.groups import FITS_ALL
from etcs_tools.records.model import DEFAULT_READING, Payload

_FITS_NONE = 254
_NUMBERED = {STOP: 0, DEFAULT: 1}
_CLEAR = re.compile(r"clear-([1-9]|[12][0-9]|30)")
_FOR_OWN_NAMES = range(32, _FITS_NONE)


class Document(NamedTuple):
    place: Place
    values: Values
    names: Values
    """What the programming list says beside the bits."""
    losses: tuple[Loss, ...]


def counters(switch: Switch) -> dict[str, int]:
    """M_MCOUNT follows from an aspect's name, so that it stays when other aspects come and go."""
    numbers: dict[str, int] = {}
    for name in sorted(switch.states):
        if clear := _CLEAR.fullmatch(name):
            numbers[name] = 1 + int(clear[1])
        elif name in _NUMBERED:
            numbers[name] = _NUMBERED[name]
        else:
            start = crc32(name.encode(errors="replace")) % len(_FOR_OWN_NAMES)
            free = [
                n for n in (*_FOR_OWN_NAMES[start:], *_FOR_OWN_NAMES[:start]) if n not in numbers.values()
            ]
            if not free:
                fail(
                    switch.signal.place, f"{switch.signal.name} has more aspects than M_MCOUNT can tell apart"
                )
            numbers[name] = free[0]
    return numbers


def documents(group: Group, version: Version, slots: Sequence[Slot]) -> Iterator[Document]:
    """Signals switch independently, so only one of them can have counters: that with the most balises."""
    switches = list({id(slot.switch): slot.switch for slot in slots if slot.switch}.values())
    balises = [len({slot.n_pig for slot in slots if slot.switch is switch}) for switch in switches]
    counted = switches[balises.index(max(balises))] if switches else None
    numbers = counters(counted) if counted else {}
    for n_pig, parts, switch, aspect in slots:
        counter, losses = FITS_ALL, [loss for part in parts for loss in part.losses]
        if switch and aspect == DEFAULT and switch.signal.rules.default_telegram == "inconsistent":
            counter = _FITS_NONE
        elif switch is counted and aspect:
            counter = numbers[aspect]
        values = {
            "kind": "balise",
            "M_VERSION": str(version),
            "N_PIG": n_pig,
            "N_TOTAL": group.balises - 1,
            "M_MCOUNT": counter,
            "NID_C": group.nid_c,
            "NID_BG": group.nid_bg,
            "Q_LINK": int(group.linked),
            "size": group.rules.telegram_size,
            "packets": [packet for part in parts for packet in part.packets],
        }
        signal = switch.signal.name if switch else None
        names = {
            "label": f"{signal} {aspect}" if switch else group.name,
            "position": float(group.position(n_pig)),
            "group": group.name,
            "signal": signal,
            "aspect": aspect,
            "track": None if group.track == MAIN else group.track,
        }
        yield Document(group.place, values, names, tuple(dict.fromkeys(losses)))


def payload_of(values: Values, place: Place) -> Payload:
    document = from_value(values, place)
    assert isinstance(document, Entries)
    (payload,) = payloads_of_document(document, DEFAULT_READING)
    return payload


def encode_batch(batch: list[Document]) -> list[Payload | InputError]:
    results: list[Payload | InputError] = []
    for document in batch:
        try:
            results.append(payload_of(document.values, document.place)._replace(**document.names))
        except InputError as error:
            results.append(error)
    return results

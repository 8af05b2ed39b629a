"""Translates one message, and collects what the user must know about each of its records."""

from collections.abc import Iterator
from typing import NamedTuple

from etcs_codecs import Version, validate
from etcs_codecs.records import MEDIA
from etcs_codecs.translation import Outcome, translate
from etcs_codecs.translation.received import partner_of
from etcs_tools.files.problems import InputError
from etcs_tools.records.model import SIZE_NAMES, Item
from etcs_tools.records.recognise import in_record, item_of
from etcs_tools.translating.gathering import Message, missing_balises

_DUPLICATES = {1: +1, 2: -1}  # by M_DUP: where the balise with the same packets lies


class Translated(NamedTuple):
    number: int
    original: Item
    result: Item | InputError
    """An error if the record is too long to be sent in the new version."""
    target: Version
    outcomes: list[Outcome]
    notes: list[str]
    warnings: list[str]


def translate_message(message: Message, operated_x: int, to: Version) -> Iterator[Translated]:
    """What concerns a whole group is said with its first telegram."""
    translation = translate([item.record for item in message.values()], operated_x, to)
    for place, ((number, item), record) in enumerate(zip(message.items(), translation.records, strict=True)):
        outcomes = [outcome for outcome in translation.outcomes if outcome.telegram == place]
        notes = [] if place else list(translation.header_notes)
        warnings = list(map(str, validate(item.record)))
        result: Item | InputError = item
        if record is not item.record:
            warnings += _doubts(outcomes, item.record.version, _unseen(message))
            try:
                result = item_of(record, item)
            except InputError as error:
                result = in_record(number, error)
            else:
                notes += _new_size(item, result)
                warnings += (
                    f"the result encodes only with --force: {each}" for each in validate(result.record)
                )
        yield Translated(number, item, result, to, outcomes, notes, warnings)


def _unseen(message: Message) -> list[int]:
    """The missing balises that no other one duplicates."""
    headers = [item.record.header for item in message.values() if item.identity]
    duplicated = {header["N_PIG"] + _DUPLICATES.get(header["M_DUP"], 0) for header in headers}
    return [n_pig for n_pig in missing_balises(message) if n_pig not in duplicated]


def _doubts(outcomes: list[Outcome], version: Version, missing: list[int]) -> Iterator[str]:
    if missing:
        lacking = f"the input lacks N_PIG {', '.join(map(str, missing))} of this group"
        for nid in sorted({outcome.original.nid for outcome in outcomes}):
            if partner := partner_of(nid, version):
                yield f"{lacking}; a packet {partner} there would change what becomes of packet {nid}"


def _new_size(old: Item, new: Item) -> Iterator[str]:
    if old.kind in MEDIA and old.size != new.size and old.size in SIZE_NAMES:
        yield f"the {SIZE_NAMES[old.size]} telegram becomes a {SIZE_NAMES[new.size]} one"

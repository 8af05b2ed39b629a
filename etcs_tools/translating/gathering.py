"""Gathers the records of an input into the messages that are translated as a whole."""

from collections.abc import Iterable, Iterator

from etcs_codecs.records import MEDIA
from etcs_codecs.versions import V1_1, V2_0, Version
from etcs_tools.files.console import Reporter
from etcs_tools.records.model import Entry, Item, Payload, Reading
from etcs_tools.records.reader import reported_item

Message = dict[int, Item]
"""The telegrams of a balise group, or one other record, by their numbers in the input."""

_MOST_WAITING = 64  # messages held back while a group lacks a balise


def numbered_items(
    entries: Iterable[Entry], reading: Reading, reporter: Reporter, to: Version
) -> Iterator[tuple[int, Item]]:
    """Bits that carry no version are read in the X below that of `to`, unless the user names one."""
    assumed = reading._replace(
        version=reading.version or (V1_1 if to == V2_0 else V2_0)
    )  # 1.1 holds all of 1.0
    must_tell = reading.version is None
    for number, entry in enumerate(filter(None, entries), 1):
        item = reported_item(number, entry, reporter, assumed)
        if item is None:
            continue
        if must_tell and isinstance(entry, Payload) and entry.version is None and item.kind not in MEDIA:
            reporter.note(
                item.place, f"bits with no version are read as {assumed.version}; see --system-version"
            )
            must_tell = False
        yield number, item


def batches(items: Iterable[tuple[int, Item]]) -> Iterator[list[Message]]:
    """The messages, as soon as their groups are whole. Other records may lie between a group's balises."""
    waiting: list[Message] = []
    for number, item in items:
        message = next((each for each in reversed(waiting) if _belongs(item, each)), None)
        if message is None:
            if len(waiting) >= _MOST_WAITING:
                yield waiting
                waiting = []
            waiting.append(message := {})
        message[number] = item
        if not any(map(missing_balises, waiting)):
            yield waiting
            waiting = []
    if waiting:
        yield waiting


def missing_balises(message: Message) -> list[int]:
    """The N_PIG of each balise that the group has and the input lacks."""
    headers = [item.record.header for item in message.values() if item.identity]
    count = headers[0]["N_TOTAL"] + 1 if headers else 0
    return sorted(set(range(count)) - {header["N_PIG"] for header in headers})


def _belongs(item: Item, message: Message) -> bool:
    first = next(iter(message.values()))
    is_same_group = item.identity is not None and item.identity == first.identity
    return is_same_group and item.record.header["N_PIG"] in missing_balises(message)

"""The version of the radio messages of a line, whose bits carry none."""

from collections.abc import Iterable

from etcs_codecs.versions import V2_0, VERSIONS
from etcs_tools.files.console import Reporter
from etcs_tools.records.model import Entry, Item, Payload, Reading
from etcs_tools.records.reader import reported_item
from etcs_tools.records.recognise import is_radio, item_or_error


def with_radio_version(entries: Iterable[Entry], reading: Reading, reporter: Reporter) -> Reading:
    """That of the balises, if the user gives none and more of the messages read in it than in the default."""
    payloads = [entry for entry in entries if isinstance(entry, Payload)]
    unstated = [payload for payload in payloads if not payload.version and is_radio(payload.data)]
    if reading.version or (readable := len(_readable(unstated, reading))) == len(unstated):
        return reading
    balises = (item for item in _readable(payloads, reading) if item.identity)
    other = reading._replace(version=max((item.record.version for item in balises), default=V2_0))
    if other.version not in VERSIONS or len(_readable(unstated, other)) <= readable:
        return reading
    reporter.note(
        None, f"radio messages are read as version {other.version}, like the balises; see --system-version"
    )
    return other


def items_of_line(entries: Iterable[Entry], reading: Reading, reporter: Reporter) -> list[Item]:
    """All records of a line. A bad one is reported, and the rest go on."""
    given = list(filter(None, entries))
    reading = with_radio_version(given, reading, reporter)
    items = (reported_item(number, entry, reporter, reading) for number, entry in enumerate(given, 1))
    return list(filter(None, items))


def _readable(payloads: list[Payload], reading: Reading) -> list[Item]:
    outcomes = (item_or_error(0, payload, reading) for payload in payloads)
    return [outcome for outcome in outcomes if isinstance(outcome, Item)]

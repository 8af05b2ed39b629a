"""Takes the records of the inputs through one end of a connection, and delivers what comes out."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal

from etcs_codecs.euroradio import ale
from etcs_codecs.euroradio.errors import EuroradioError
from etcs_tools.euroradio.describe import Description, summary
from etcs_tools.euroradio.receiving import UNCHECKED
from etcs_tools.files.console import Reporter
from etcs_tools.files.output import json_line, open_output
from etcs_tools.files.problems import InputError, Place, Problem, refuse
from etcs_tools.inputs import read_entries
from etcs_tools.jobs import progress
from etcs_tools.records.model import Payload, Reading

PduFormat = Literal["hex", "json"]
Result = tuple[Place | None, Description]
End = Callable[[Payload], Iterable[Description | EuroradioError]]

MESSAGES = Reading(hex_first=True)
PDUS = Reading(record_length=ale.first_size)
"""Binary input is a TCP stream of ALE packets, or else one PDU."""


def results(
    end: End, inputs: Sequence[str] | None, reading: Reading, key: bytes | None, reporter: Reporter
) -> Iterator[Result | None]:
    """What `end` makes of each record, and None before each wait. A bad one is reported and passed over."""
    for entry in read_entries(inputs, reading):
        if isinstance(entry, InputError):
            reporter.error(entry)
        elif entry is None:
            yield None
        elif entry.data == key:
            refuse(entry.place, "this is the key, where a message or a PDU is expected")
        else:
            for note in entry.notes:
                reporter.note(entry.place, note)
            for outcome in _outcomes(end, entry):
                if isinstance(outcome, EuroradioError):
                    reporter.error(InputError(Problem(entry.place, str(outcome))))
                else:
                    yield entry.place, outcome


def _outcomes(end: End, payload: Payload) -> Iterator[Description | EuroradioError]:
    try:
        yield from end(payload)
    except EuroradioError as error:
        yield error


def deliver(
    found: Iterable[Result | None], format: PduFormat, output: str | None, reporter: Reporter
) -> None:
    warned = False
    with open_output(output, reporter) as out, progress("euroradio", shown=not out.isatty()) as advance:
        for result in found:
            if result is None:
                out.flush()
                continue
            place, described = result
            if described.get("mac_check") == UNCHECKED and not warned:
                reporter.warning(None, "the MAC is unchecked, as there is no --key-file")
                warned = True
            if format == "json":
                out.write(json_line(described))
            elif "hex" in described:
                out.write(f"{described['hex']}\n")
            else:
                reporter.note(place, summary(described))
            advance(1)
    reporter.finish()

"""The track that a train met in a run: its records, decoded, at their true positions."""

from contextlib import suppress

from etcs_codecs.sizes import USER_BITS
from etcs_codecs.versions import Version
from etcs_tools.files.problems import InputError, Place
from etcs_tools.records.model import DEFAULT_READING, KINDS, Item, Payload, Siting
from etcs_tools.records.recognise import to_item
from etcs_tools.simulation.result import Run
from etcs_tools.simulation.transmissions import SPACING


def decoded(data: bytes, medium: str, version: Version | None) -> Item:
    """What crossed the air gap. Raises InputError if the bits do not decode."""
    size = 8 * len(data) if medium == "radio" else USER_BITS.get(len(data), 8 * len(data))
    payload = Payload(Place(medium), data, size, kind=KINDS[medium], version=version, encoded=True)
    return to_item(payload, DEFAULT_READING)


def records_met(run: Run) -> list[Item]:
    """Each once, in the order in which the train received them, without the RBC's routine messages.

    A balise has its own position; a loop or a message has that of the front end. The balises of a group
    that a step gives all at once lie at the usual spacing from the antenna.
    """
    scenario = run.scenario
    found: dict[tuple[bytes, float], Item] = {}
    for exchange in run.exchanges:
        if exchange.from_train or exchange.routine:
            continue
        antenna = scenario.train.antenna * scenario.facing if exchange.medium == "balise" else 0.0
        siting = Siting(exchange.orientation, scenario.start.line_speed) if exchange.orientation else None
        for data in filter(None, exchange.data):
            with suppress(InputError):
                item = decoded(data, exchange.medium, exchange.version)
                offset = exchange.orientation * SPACING * item.record.header.get("N_PIG", 0)
                at = round(exchange.moment.position - antenna + offset, 2)
                found.setdefault((data, at), item._replace(position=at, siting=siting))
    return list(found.values())

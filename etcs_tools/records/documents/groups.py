"""Completes the telegrams of a balise group with the packets that are given for the whole group."""

from etcs_codecs import CodecError
from etcs_codecs.encoding import encode_packet
from etcs_codecs.language.layout import COVER_MARKERS, INFILL_REFERENCE
from etcs_tools.files.problems import Place, fail
from etcs_tools.records.documents.distribution import excess, share
from etcs_tools.records.documents.drafts import Draft
from etcs_tools.records.documents.packets import Placed
from etcs_tools.records.model import SIZES

MOST_BALISES = 8
HEADER_AND_END_BITS = 58
_BOTH_DIRECTIONS = 2
_DUPLICATE_OF_NEXT, _DUPLICATE_OF_PREVIOUS = 1, 2


def balises_needed(packets: list[Placed], balise: Draft) -> int:
    """How many balises like this one hold the packets; the most there can be if none do."""
    markers, units = _units(packets)
    lengths, room = list(map(_length, units)), _room(balise, markers)
    return next(
        (count for count in range(1, MOST_BALISES) if share(lengths, [room] * count) is not None),
        MOST_BALISES,
    )


def single_balise_notes(packets: list[Placed]) -> tuple[str, ...]:
    """What to say if the packets of a group end up in a single balise."""
    if all(placed.packet.get("Q_DIR") in (None, _BOTH_DIRECTIONS) for placed in packets):
        return ()
    return (
        "the packets fit a single balise, and without linking no train can tell its direction (3.4.2.3); "
        "write 'balises: 2' for a pair, or 'balises: 1' if one is meant",
    )


def distribute(packets: list[Placed], balises: list[Draft], place: Place) -> None:
    """Add the packets to the balises. A duplicate gets the same as the balise that it duplicates."""
    markers, units = _units(packets)
    twins = _twins(balises)
    lengths = list(map(_length, units))
    room = [min(_room(balise, markers) for balise in same) for same in twins]
    shares = share(lengths, room)
    if shares is None:
        for unit, length in zip(units, lengths, strict=True):
            if length > max(room):
                what = f"packet {unit[0].packet.nid}" + (" with the infill after it" if unit[1:] else "")
                fail(
                    unit[0].place,
                    f"{what} takes {length} bits, {length - max(room)} more than fit one balise",
                )
        fail(
            place,
            f"the packets are {excess(lengths, room)} bits too long for {len(balises)} balise(s): they take "
            f"{sum(lengths)} bits, there is room for {' + '.join(map(str, room))}, and none may be split",
        )
    for index, same in enumerate(twins):
        added = [
            placed for unit, chosen in zip(units, shares, strict=True) if chosen == index for placed in unit
        ]
        for balise in same:
            own = balise.packets
            infill = _infill_start(own)
            balise.packets = [*markers, *own[:infill], *added, *own[infill:]]


def _infill_start(packets: list[Placed]) -> int:
    return next(
        (at for at, placed in enumerate(packets) if placed.packet.nid == INFILL_REFERENCE), len(packets)
    )


def _units(packets: list[Placed]) -> tuple[list[Placed], list[list[Placed]]]:
    """The cover markers, which every balise gets (3.15.9.3), and the runs of packets that stay together."""
    markers = [placed for placed in packets if placed.packet.nid in COVER_MARKERS]
    others = [placed for placed in packets if placed.packet.nid not in COVER_MARKERS]
    infill = _infill_start(others)
    return markers, [unit for unit in (*([placed] for placed in others[:infill]), others[infill:]) if unit]


def _length(packets: list[Placed]) -> int:
    length = 0
    for packet, place in packets:
        try:
            length += encode_packet(packet).length
        except CodecError as error:
            fail(place, str(error))
    return length


def _room(balise: Draft, markers: list[Placed]) -> int:
    return (balise.fill.size or SIZES["long"]) - HEADER_AND_END_BITS - _length(markers + balise.packets)


def _twins(balises: list[Draft]) -> list[list[Draft]]:
    twins: list[list[Draft]] = []
    before = None
    for balise in balises:
        duplicate = (balise.header or {}).get("M_DUP")
        if twins and (before == _DUPLICATE_OF_NEXT or duplicate == _DUPLICATE_OF_PREVIOUS):
            twins[-1].append(balise)
        else:
            twins.append([balise])
        before = duplicate
    return twins

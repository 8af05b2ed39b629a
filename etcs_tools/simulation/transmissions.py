"""What the trackside sends to a train, as bits."""

from dataclasses import dataclass
from typing import NamedTuple

from etcs_codecs.versions import Version
from etcs_kernel.inputs import Balise, BaliseGroup, LoopMessage
from etcs_kernel.terms import Peer

SPACING = 3.0  # m between the balises of a group, unless the scenario says otherwise

RbcName = str
"""NID_C and NID_RBC, as in "1/2". That of a radio infill unit has its NID_RIU."""


def peer_named(name: RbcName | None, *, infill: bool = False) -> Peer | None:
    if name is None:
        return None
    nid_c, number = map(int, name.split("/"))
    return Peer(nid_c, number, infill)


@dataclass(frozen=True)
class Radio:
    """A message for an RBC to send."""

    data: bytes
    keep_stamp: bool = False
    train_lrbg: bool = False  # NID_LRBG is to be that of the train when the message is sent
    sender: RbcName | None = None  # by default the supervising RBC
    spellings: tuple[tuple[Version, bytes], ...] = ()  # `data` for a sender of another version


Transmission = Balise | BaliseGroup | LoopMessage | Radio


class TrackEntry(NamedTuple):
    at: float
    transmission: Balise | LoopMessage | Radio

"""A balise group as the on-board remembers it."""

from dataclasses import dataclass

from etcs_codecs import View
from etcs_codecs.language.variable import NID_BG_BITS, split_group
from etcs_kernel.information.locations import Reference

Identity = tuple[int, int]  # NID_C, NID_BG

UNKNOWN_LRBG = 2**24 - 1
UNKNOWN_GROUP = 2**14 - 1  # NID_BG


def name_of(identity: Identity) -> str:
    return "{}/{}".format(*identity)


def identity_in(header: View) -> Identity:
    return header["NID_C"], header["NID_BG"]


def identity_of(nid_lrbg: int) -> Identity:
    return split_group(nid_lrbg)


def code_of(identity: Identity) -> int:
    return identity[0] << NID_BG_BITS | identity[1]


@dataclass(eq=False)
class Group:
    """A balise group as the train has passed it."""

    identity: Identity
    reference: Reference
    orientation: int  # 1 if its nominal direction is the train's orientation, -1 if not, 0 if unknown
    heading: int = 1  # the way that the train ran as it passed
    linked: bool = True
    accuracy: float | None = None  # from linking; without it the National Value holds (3.6.4.2.3)
    travelled: float = 0.0  # the distance that the train had run by then, in either direction
    repositioning: bool = False  # linking announced it with an unknown identity
    previous: Identity | None = None  # the LRBG before a single balise (3.4.2.3.3)
    ambiguous: bool = False  # reported with different previous LRBGs (3.4.2.3.3.7)

    @property
    def location(self) -> float:
        return self.reference.x

    @property
    def name(self) -> str:
        return name_of(self.identity)

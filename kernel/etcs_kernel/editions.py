"""What sets the on-board of one edition of the SRS apart from that of another.

Speed and distance monitoring differs in its logic too: `braking/rules.py` is the place for that.
"""

from dataclasses import dataclass
from enum import StrEnum

from etcs_kernel.fixed_values import T_DRIVER, T_PREINDICATION


class Srs(StrEnum):
    """The edition of SUBSET-026 that an on-board is built to."""

    V3_4_0 = "3.4.0"
    V3_6_0 = "3.6.0"


@dataclass(frozen=True)
class Edition:
    indication_extra: float  # s, added to T_indication (3.13.9.3.6)
    pre_indication: float | None  # T_preindication (3.13.9.5)


EDITIONS = {
    Srs.V3_4_0: Edition(
        indication_extra=0.0,
        pre_indication=T_PREINDICATION,
    ),
    Srs.V3_6_0: Edition(
        indication_extra=T_DRIVER,
        pre_indication=None,
    ),
}

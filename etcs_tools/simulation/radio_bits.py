"""The bits of radio messages, as the RBC reads and writes them.

Header variables are read and changed in place, so that a message that does not decode is stamped too.
"""

from functools import cache
from typing import NamedTuple

from etcs_codecs import CodecError, decode, encode, make_record
from etcs_codecs.versions import V2_0, VERSIONS, Version
from etcs_kernel.information.groups import UNKNOWN_LRBG, code_of
from etcs_kernel.information.radio import FromRbc
from etcs_tools.simulation.transmissions import Radio

_TERMINATE_SESSION = {
    "NID_PACKET": 42,
    "Q_DIR": 2,
    "Q_RBC": 0,
    "NID_C": 0,
    "NID_RBC": 2**14 - 1,
    "NID_RADIO": 2**64 - 1,
    "Q_SLEEPSESSION": 0,
}


class Slot(NamedTuple):
    """Where a variable lies in every record of its kind."""

    offset: int
    length: int

    def read(self, data: bytes) -> int | None:
        """None if the record is too short to hold it."""
        after = 8 * len(data) - self.offset - self.length
        return (int.from_bytes(data) >> after) % (1 << self.length) if after >= 0 else None

    def write(self, data: bytes, code: int) -> bytes:
        if (old := self.read(data)) is None:
            return data
        after = 8 * len(data) - self.offset - self.length
        return (int.from_bytes(data) ^ ((old ^ code) << after)).to_bytes(len(data))


N_PIG = Slot(9, 3)  # 8.4.2.1
T_TRAIN = Slot(18, 32)  # 8.4.4.6.1, 8.4.4.7.1
NID_LRBG = Slot(51, 24)
T_TRAIN_REF = Slot(75, 32)  # 8.7.4, 8.7.10, 8.7.11
M_VERSION = Slot(75, 7)  # 8.7.12
_FIRST_PACKET = Slot(75, 8)  # 8.7.9


def lrbg_code(lrbg: str | None) -> int:
    """NID_LRBG of a group that is named as in "426/353"."""
    if lrbg is None:
        return UNKNOWN_LRBG
    nid_c, nid_bg = map(int, lrbg.split("/"))
    return code_of((nid_c, nid_bg))


def version_told(data: bytes) -> Version | None:
    """That in a message 32, if there is such a version."""
    version = Version.from_code(M_VERSION.read(data) or 0)
    return version if data[0] == FromRbc.SYSTEM_VERSION and version in VERSIONS else None


def contact_time_told(data: bytes, version: Version) -> float | None:
    """The T_NVCONTACT of the National Values in a message, in s."""
    try:
        packets = decode(data, "radio", version).packets
    except CodecError:
        return None
    return next((each.physical("T_NVCONTACT") for each in packets if "T_NVCONTACT" in each), None)


def is_of_a_unit(data: bytes) -> bool:
    """A general message that starts with a packet which only a radio infill unit sends (8.4.4.4.1)."""
    return data[0] == FromRbc.GENERAL and _FIRST_PACKET.read(data) in (143, 254)


def position_is_valid(data: bytes, version: Version) -> bool:
    """What a start of mission position report says (8.6.15)."""
    return decode(data, "radio", version).header["Q_STATUS"] == 1


@cache
def routine(nid: FromRbc, version: Version, *, terminate: bool = False) -> Radio:
    """A message of the RBC's own, to be stamped. `terminate` adds the order to end the session."""
    header = {"NID_MESSAGE": nid.value, "T_TRAIN": 0, "M_ACK": 0, "NID_LRBG": UNKNOWN_LRBG}
    if nid is FromRbc.SYSTEM_VERSION:
        header["M_VERSION"] = version.code
    elif nid is FromRbc.TRAIN_DATA_ACKNOWLEDGEMENT:
        header["T_TRAIN_REF"] = 0
    language = version if version.x <= V2_0.x else V2_0  # enough to be turned away (3.5.2.3, 3.5.5.5)
    record = make_record("radio", language, header, [_TERMINATE_SESSION] if terminate else [])
    return Radio(encode(record).to_bytes(), train_lrbg=True)

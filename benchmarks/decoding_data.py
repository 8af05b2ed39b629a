"""Distinct telegrams like those of a level 2 line in service: version 1.0, long, and mostly fill."""

import random
import struct
from collections.abc import Iterator
from pathlib import Path

from etcs_codecs import Bits, Record, encode, make_record, wire_fields
from etcs_codecs.sizes import LONG_USER_BITS
from etcs_codecs.versions import V1_0

UDP_PORT = 5001
_NID_BG_AT = LONG_USER_BITS - 49  # the bits that follow NID_BG
_L_TSR_AT = LONG_USER_BITS - 113  # and L_TSR, in a first packet 65

_NETWORK = {"NID_PACKET": 45, "Q_DIR": 1, "NID_MN": 0x20421F}
_SESSION = {
    "NID_PACKET": 42,
    "Q_DIR": 1,
    "Q_RBC": 1,
    "NID_C": 426,
    "NID_RBC": 1,
    "NID_RADIO": 2**64 - 1,
    "Q_SLEEPSESSION": 0,
}
_PRIORITIES = [{"M_LEVELTR": 1, "NID_NTC": 1}, {"M_LEVELTR": 3}]
_LEVELS = {"NID_PACKET": 46, "Q_DIR": 1, "levels": _PRIORITIES}
_NATIONAL_VALUES = {
    "NID_PACKET": 3,
    "Q_DIR": 1,
    "Q_SCALE": 1,
    "countries": [{"NID_C": 426}],
    **dict.fromkeys(
        ("V_NVSHUNT", "V_NVSTFF", "V_NVONSIGHT", "V_NVUNFIT", "V_NVREL", "V_NVALLOWOVTRP", "V_NVSUPOVTRP"), 8
    ),
    **dict.fromkeys(
        ("D_VALIDNV", "D_NVROLL", "D_NVOVTRP", "T_NVOVTRP", "D_NVPOTRP", "T_NVCONTACT", "D_NVSTFF"), 60
    ),
    **dict.fromkeys(("Q_NVSBTSMPERM", "Q_NVEMRRLS", "M_NVCONTACT", "M_NVDERUN", "Q_NVDRIVER_ADHES"), 0),
}
_TSR = {
    "NID_PACKET": 65,
    **dict.fromkeys(("Q_DIR", "Q_SCALE", "NID_TSR", "Q_FRONT", "V_TSR"), 1),
    **dict.fromkeys(("D_TSR", "L_TSR"), 0),
}
_STOP = {"NID_PACKET": 137, "Q_DIR": 1, "Q_SRSTOP": 0}

_TRANSITION = {
    "NID_PACKET": 41,
    "Q_DIR": 1,
    "Q_SCALE": 1,
    "D_LEVELTR": 0,
    "levels": [level | {"L_ACKLEVELTR": 0} for level in _PRIORITIES],
}
_TEXT = {
    "NID_PACKET": 72,
    **dict.fromkeys(("Q_DIR", "Q_SCALE", "Q_TEXTCLASS", "Q_TEXTDISPLAY", "Q_TEXTCONFIRM"), 1),
    **dict.fromkeys(("D_TEXTDISPLAY", "L_TEXTDISPLAY", "T_TEXTDISPLAY"), 100),
    **dict.fromkeys(("M_MODETEXTDISPLAY", "M_MODETEXTDISPLAY_END"), 15),
    **dict.fromkeys(("M_LEVELTEXTDISPLAY", "M_LEVELTEXTDISPLAY_END"), 5),
    "X_TEXT": "Call the signaller",
}

# What the 206 telegrams between Amsterdam and Utrecht hold, and how many hold it.
_CONTENTS = (
    ([], 158),
    ([_NATIONAL_VALUES, _SESSION, _LEVELS], 10),
    ([_SESSION, _LEVELS, _LEVELS, _NATIONAL_VALUES], 4),
    ([_TEXT], 10),
    ([_SESSION, _LEVELS], 6),
    ([_TRANSITION], 6),
    ([_SESSION, _SESSION], 4),
    ([_NETWORK], 4),
    ([_STOP], 4),
)


def _models(more: list[dict[str, int]]) -> list[Record]:
    header = {"N_PIG": 0, "N_TOTAL": 1, "M_DUP": 1, "M_MCOUNT": 255, "NID_C": 0, "NID_BG": 0, "Q_LINK": 1}
    return [make_record("balise", V1_0, header, [*more, *packets]) for packets, _ in _CONTENTS]


def telegrams(count: int, varied: bool = False) -> Iterator[tuple[bytes, list[int]]]:
    """Each has an identity of its own, and comes with the widths of its variables other than text.

    In `varied` ones no two have the same packets, as each starts with a TSR of its own.
    """
    models = [
        (
            encode(model, size=LONG_USER_BITS).value,
            [field.length for field in wire_fields(model) if field.name != "X_TEXT"],
        )
        for model in _models([_TSR] if varied else [])
    ]
    chosen = random.Random(1).choices(models, [share for _, share in _CONTENTS], k=count)
    for identity, (bits, widths) in enumerate(chosen):
        own = identity << _NID_BG_AT | (identity << _L_TSR_AT if varied else 0)
        yield Bits(bits | own, LONG_USER_BITS).to_bytes(), widths


def write_hex(path: Path, count: int, varied: bool = False) -> Path:
    with path.open("w") as file:
        file.writelines(f"{data.hex().upper()}\n" for data, _ in telegrams(count, varied))
    return path


def write_capture(path: Path, count: int, varied: bool = False) -> Path:
    """A pcap file of raw IP, with each telegram in a UDP datagram."""
    address = bytes((192, 0, 2, 1))
    with path.open("wb") as file:
        file.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 101))
        for data, _ in telegrams(count, varied):
            ip = struct.pack(">BBHHHBBH4s4s", 0x45, 0, 28 + len(data), 0, 0, 64, 17, 0, address, address)
            packet = ip + struct.pack(">HHHH", 9000, UDP_PORT, 8 + len(data), 0) + data
            file.write(struct.pack("<IIII", 0, 0, len(packet), len(packet)) + packet)
    return path

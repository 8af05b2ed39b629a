"""The train's position as packet 0 or 1 gives it (3.6.5.1.2, 3.4.2.3.3)."""

from math import ceil, floor

from etcs_kernel.boards import Status
from etcs_kernel.information.groups import UNKNOWN_LRBG, code_of
from etcs_kernel.location import Position
from etcs_kernel.radio.integrity import Integrity
from etcs_kernel.terms import MODE_CODES
from etcs_kernel.units import to_kmh

_UNKNOWN_DISTANCE = 32767
_DIRECTIONS = {-1: 0, 1: 1, 0: 2}  # reverse, nominal, unknown
_SCALES = {1: 1, 10: 2}  # Q_SCALE for a unit in m
_FASTEST = 120  # V_TRAIN


def position_packet(status: Status, position: Position, integrity: Integrity) -> dict[str, int]:
    group = position.lrbg
    packet = {"NID_PACKET": 0, "Q_SCALE": _SCALES[1], "NID_LRBG": UNKNOWN_LRBG}
    nominal, offset = 0, 0.0
    distance = doubt = _UNKNOWN_DISTANCE
    if group:
        packet["NID_LRBG"] = code_of(group.identity)
        nominal, offset = group.orientation, position.front - group.location
        if not nominal:
            packet |= {
                "NID_PACKET": 1,
                "NID_PRVLRBG": code_of(group.previous) if group.previous else UNKNOWN_LRBG,
            }
            nominal = group.heading if group.previous else 0
        unit = 1 if abs(offset) < _UNKNOWN_DISTANCE - 1 else 10
        packet["Q_SCALE"] = _SCALES[unit]
        distance = min(round(abs(offset) / unit), _UNKNOWN_DISTANCE)
        doubt = min(ceil(round(position.doubt / unit, 6)), _UNKNOWN_DISTANCE)
    packet |= {
        "D_LRBG": distance,
        "Q_DIRLRBG": _DIRECTIONS[nominal],
        "Q_DLRBG": _DIRECTIONS[-nominal if offset < 0 else nominal],
        "L_DOUBTOVER": doubt,
        "L_DOUBTUNDER": doubt,
        **integrity.variables(),
        "V_TRAIN": min(floor(round(to_kmh(position.speed), 3) / 5), _FASTEST),
        "Q_DIRTRAIN": _DIRECTIONS[nominal * position.heading],
        "M_MODE": MODE_CODES.get(status.mode, 0),
        "M_LEVEL": status.level.code,
    }
    if (nid_ntc := status.system.nid_ntc) is not None:
        packet["NID_NTC"] = nid_ntc
    return packet

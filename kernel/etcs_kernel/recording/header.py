"""The common header of every record (SUBSET-027 4.2.3)."""

from etcs_kernel.boards import Status
from etcs_kernel.location import Position
from etcs_kernel.recording.numbers import Variables
from etcs_kernel.units import to_kmh

NO_SPEED = 1023  # "none", and for V_TRAIN "standstill"
_FASTEST = 600  # km/h
_POSITION = ("Q_SCALE", "NID_LRBG", "D_LRBG", "Q_DIRLRBG", "Q_DLRBG", "L_DOUBTOVER", "L_DOUBTUNDER")


def speed_code(speed: float | None) -> int:
    return NO_SPEED if speed is None else round(min(to_kmh(speed), _FASTEST))


def common_header(status: Status, position: Position, report: dict[str, int], time: float) -> Variables:
    """`report` is the position packet. The time since the start stands for DATE and TIME."""
    return {
        "time": round(time, 3),
        **{name: report[name] for name in _POSITION},
        "V_TRAIN": speed_code(None if position.standstill else position.speed),
        "NID_ENGINE": status.train.nid_engine,
        "M_VERSION": status.version.code,
        "M_LEVEL": report["M_LEVEL"],
        "M_MODE": report["M_MODE"],
    }

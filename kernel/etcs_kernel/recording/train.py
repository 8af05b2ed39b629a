"""The records of the Train Data and of the train interface (SUBSET-027 4.2.4.2, 4.2.4.30 to 4.2.4.39)."""

from collections.abc import Iterator
from typing import NamedTuple

from etcs_kernel.boards import Status
from etcs_kernel.braking.model import nominal_brakes
from etcs_kernel.inputs import Signal
from etcs_kernel.radio.train_data import train_data_packet
from etcs_kernel.recording.header import speed_code
from etcs_kernel.recording.numbers import Entry, Number, Variables
from etcs_kernel.train import BrakePosition, BrakeSet, GammaBrakes, SpecialBrake, TrainData

_UNKNOWN_MASS = 16  # M_NOM_ROT_MASS
_BRAKE_POSITIONS = (BrakePosition.PASSENGER_P, BrakePosition.FREIGHT_P, BrakePosition.FREIGHT_G)


class _Recorded(NamedTuple):
    """How a special brake is recorded."""

    interface: str  # its variable in the Train Data
    affects_all: int  # the code of that for "affects every brake that it can"
    record: Number
    status: str


# In the order of the bits of M_BRAKE_GAMMA_CONF.
_SPECIAL_BRAKES = {
    SpecialBrake.REGENERATIVE: _Recorded(
        "M_REGENERATIVEBRAKE", 3, Number.REGENERATIVE_BRAKE_STATUS, "M_RB_STATUS"
    ),
    SpecialBrake.EDDY_CURRENT: _Recorded(
        "M_EDDYCURRENTBRAKE", 3, Number.EDDY_CURRENT_BRAKE_STATUS, "M_ECB_STATUS"
    ),
    SpecialBrake.MAGNETIC_SHOE: _Recorded(
        "M_MAGNETICSHOEBRAKE", 1, Number.MAGNETIC_SHOE_BRAKE_STATUS, "M_MSB_STATUS"
    ),
    SpecialBrake.ELECTRO_PNEUMATIC: _Recorded(
        "M_ELECTROPNEUMATICBRAKE", 2, Number.ELECTRO_PNEUMATIC_BRAKE_STATUS, "M_EP_STATUS"
    ),
}
_SIGNALS = (
    (Signal.SLEEPING, Number.SLEEPING_INPUT, "M_SLEEPING"),
    (Signal.PASSIVE_SHUNTING, Number.PASSIVE_SHUNTING_INPUT, "M_PASSIVE_SHUNTING"),
    (Signal.NON_LEADING, Number.NON_LEADING_INPUT, "M_NON_LEADING"),
)
_DIRECTIONS = {0: 0, -1: 1, 1: 2}  # M_DIRECTION_CONTROLLER


def train_inputs(status: Status) -> Iterator[Entry]:
    """What the train interface tells the on-board now."""
    train = status.train
    for signal, number, name in _SIGNALS:
        yield number, {name: int(signal in status.signals)}
    fitted = _fitted(train)
    for brake, how in _SPECIAL_BRAKES.items():
        if brake in fitted:
            yield how.record, {how.status: int(brake in train.special_brakes)}
    if train.adhesion_independent_brake:
        yield Number.ADDITIONAL_BRAKE_STATUS, {"M_AB_STATUS": 1}
    if status.cab == "A":
        yield Number.CAB_STATUS, {"M_CAB_A_STATUS": int(status.desk_open), "Q_CAB_B": 0}
    else:
        yield Number.CAB_STATUS, {"M_CAB_A_STATUS": 0, "Q_CAB_B": 1, "M_CAB_B_STATUS": int(status.desk_open)}
    if status.desk_open:
        yield Number.DIRECTION_CONTROLLER_POSITION, {"M_DIRECTION_CONTROLLER": _DIRECTIONS[status.direction]}


def train_data(status: Status) -> Variables:
    train, fitted = status.train, _fitted(status.train)
    shared = train_data_packet(train, status.system.nid_ntc)
    del shared["NID_PACKET"]
    return {
        **shared,
        "T_TRACTION_CUT_OFF": _hundredths(train.traction_cut_off_time),
        "M_BRAKE_POSITION": _BRAKE_POSITIONS.index(train.brake_position),
        "M_NOM_ROT_MASS": _UNKNOWN_MASS if train.rotating_mass is None else round(train.rotating_mass),
        **{
            how.interface: how.affects_all if brake in fitted else 0 for brake, how in _SPECIAL_BRAKES.items()
        },
        "Q_TRACTIONCUTOFFINTERFACE": int(train.traction_cut_off),
        "Q_SERVICEBRAKEINTERFACE": int(train.service_brake),
        "Q_SERVICEBRAKEFEEDBACK": int(train.service_brake_feedback),
        **_brakes(train),
    }


def _fitted(train: TrainData) -> frozenset[SpecialBrake]:
    sets = train.brakes.sets if isinstance(train.brakes, GammaBrakes) else ()
    return train.special_brakes.union(*(each.special_brakes for each in sets))


def _brakes(train: TrainData) -> Variables:
    if isinstance(train.brakes, GammaBrakes):
        return {"Q_BRAKE_CAPT_TYPE": 1, "configurations": [_gamma(each) for each in train.brakes.sets]}
    service_time = _twentieths(nominal_brakes(train).service_time)
    return {
        "Q_BRAKE_CAPT_TYPE": 0,
        "M_BRAKE_PERCENTAGE": round(train.brakes.percentage),
        "configurations": [{"M_BRAKE_LAMBDA_CONF": 0, "T_BRAKE_SERVICE": service_time}],
    }


def _gamma(brakes: BrakeSet) -> Variables:
    emergency, service = brakes.emergency, brakes.service
    return {
        "M_BRAKE_GAMMA_CONF": sum(
            1 << bit for bit, brake in enumerate(_SPECIAL_BRAKES) if brake in brakes.special_brakes
        ),
        "T_BRAKE_EMERGENCY": _twentieths(brakes.emergency_time),
        "emergency": [
            {
                "V_BRAKE_EMERGENCY_COMP": speed_code(start),
                "A_BRAKE_EMERGENCY_COMP": _hundredths(deceleration),
                "M_KDRY_RST": [_twentieths(kdry(end)) for kdry in brakes.kdry],
                "M_KWET_RST": _twentieths(brakes.kwet(end)),
            }
            for start, end, deceleration in zip(
                (0, *emergency.edges), (*emergency.edges, float("inf")), emergency.values, strict=True
            )
        ],
        "T_BRAKE_SERVICE": _twentieths(brakes.service_time),
        "service": [
            {"V_BRAKE_SERVICE_COMP": speed_code(start), "A_BRAKE_SERVICE_COMP": _hundredths(deceleration)}
            for start, deceleration in zip((0, *service.edges), service.values, strict=True)
        ],
    }


def _twentieths(value: float) -> int:
    return round(value / 0.05)


def _hundredths(value: float) -> int:
    return round(value / 0.01)

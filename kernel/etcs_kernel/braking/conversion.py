"""The conversion model: decelerations and build-up times from a brake percentage (3.13.3)."""

from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakePosition, BrakeSet, LambdaBrakes, TrainData
from etcs_kernel.units import kmh, to_kmh

_SERVICE_PERCENTAGE_MAX = 135.0  # A.3.7.1

# A.3.7.6: the speed in km/h above which a row applies, then a3, a2, a1, a0.
_POLYNOMIALS = (
    (0, -6.30e-7, 6.10e-5, 4.72e-3, 0.0663),
    (100, 2.73e-7, -4.54e-6, 5.14e-3, 0.1300),
    (120, 5.58e-8, -6.76e-6, 5.81e-3, 0.0479),
    (150, 3.00e-8, -3.85e-6, 5.52e-3, 0.0480),
    (180, 3.23e-9, 1.66e-6, 5.06e-3, 0.0559),
)

# A.3.8, A.3.9: the least length that counts, then a, b, c up to 900 m and above it.
_Coefficients = tuple[float, float, float]
_BuildUp = dict[BrakePosition, tuple[float, _Coefficients, _Coefficients]]
_EMERGENCY_BUILD_UP: _BuildUp = {
    BrakePosition.PASSENGER_P: (400, (2.30, 0, 0.17), (2.30, 0, 0.17)),
    BrakePosition.FREIGHT_P: (400, (2.30, 0, 0.17), (-0.40, 1.60, 0.03)),
    BrakePosition.FREIGHT_G: (0, (12.00, 0, 0.05), (-0.40, 1.60, 0.03)),
}
_SERVICE_BUILD_UP: _BuildUp = {
    BrakePosition.PASSENGER_P: (0, (3.00, 1.50, 0.10), (3.00, 1.50, 0.10)),
    BrakePosition.FREIGHT_P: (0, (3.00, 2.77, 0), (10.50, 0.32, 0.18)),
    BrakePosition.FREIGHT_G: (400, (3.00, 2.77, 0), (10.50, 0.32, 0.18)),
}


class BrakingError(ValueError):
    """No braking calculation is possible for this train."""


def check_range(train: TrainData) -> None:
    """Refuse a lambda train that lies outside the validity limits of 3.13.3.2.1."""
    if not isinstance(train.brakes, LambdaBrakes):
        return
    longest = 900 if train.brake_position is BrakePosition.PASSENGER_P else 1500
    limits = (
        ("maximum speed", to_kmh(train.max_speed), 0, 200, "km/h"),
        ("brake percentage", train.brakes.percentage, 30, 250, "%"),
        (f"length in brake position {train.brake_position.value}", train.length, 0, longest, "m"),
    )
    faults = [
        f"its {name} is {value:g} {unit}, and the model covers {low} to {high} {unit}"
        for name, value, low, high, unit in limits
        if not low <= value <= high
    ]
    if faults:
        raise BrakingError(
            f"the train is outside the range of the conversion model (SRS 3.13.3.2.1): {'; '.join(faults)}"
        )


def convert(train: TrainData, percentage: float) -> BrakeSet:
    """The brake model of a lambda train, with the build-up times for a target speed of zero."""
    check_range(train)
    return BrakeSet(
        emergency=basic_deceleration(percentage),
        service=basic_deceleration(min(percentage, _SERVICE_PERCENTAGE_MAX)),
        emergency_time=_build_up_time(_EMERGENCY_BUILD_UP, train),
        service_time=_build_up_time(_SERVICE_BUILD_UP, train),
    )


def kto(position: BrakePosition) -> float:
    """The factor on the build-up times for a target speed above zero (A.3.8.5)."""
    return 1.16 if position is BrakePosition.FREIGHT_G else 1.20


def basic_deceleration(percentage: float) -> Steps:
    """A_basic(V) of A.3.7."""
    v_lim = 16.85 * percentage**0.428
    above = {
        max(start, v_lim): ((a3 * percentage + a2) * percentage + a1) * percentage + a0
        for start, a3, a2, a1, a0 in _POLYNOMIALS
    }
    return Steps.of([(0, 0.0075 * percentage + 0.076), *((kmh(v), a) for v, a in above.items())])


def _build_up_time(table: _BuildUp, train: TrainData) -> float:
    shortest, up_to_900, above_900 = table[train.brake_position]
    a, b, c = up_to_900 if train.length <= 900 else above_900
    hundreds = max(shortest, train.length) / 100
    return a + b * hundreds + c * hundreds**2

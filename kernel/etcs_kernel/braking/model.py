"""How a train brakes under a set of National Values: decelerations and times (3.13.4.3, 3.13.6)."""

from typing import NamedTuple

from etcs_kernel.braking import conversion
from etcs_kernel.fixed_values import (
    M_ROTATING_MAX,
    M_ROTATING_MIN,
    T_BS2_LOCKED,
    T_INDICATION_MIN,
    T_WARNING,
    G,
)
from etcs_kernel.national_values import NationalValues, NoMaximum
from etcs_kernel.steps import Steps, combine
from etcs_kernel.train import BrakePosition, BrakeSet, GammaBrakes, SpecialBrake, TrainData


class Timing(NamedTuple):
    """The times that lie between the supervision limits of a target (3.13.9.3)."""

    traction: float
    berem: float
    bs1: float
    bs2: float
    indication: float


def nominal_brakes(train: TrainData) -> BrakeSet:
    """The train's brakes with all its active special brakes, before any correction factor."""
    if isinstance(train.brakes, GammaBrakes):
        return train.brakes.using(train.special_brakes)
    return conversion.convert(train, train.brakes.percentage)


def gradient_deceleration(train: TrainData, gradient: float) -> float:
    """A_gradient for a gradient in per mille (3.13.4.3.2)."""
    rotating = train.rotating_mass
    if rotating is None:
        rotating = M_ROTATING_MAX if gradient > 0 else M_ROTATING_MIN
    return G * gradient / (1000 + 10 * rotating)


class BrakeModel:
    """A train and the National Values that it runs under."""

    def __init__(self, train: TrainData, values: NationalValues) -> None:
        self.train = train
        self.values = values
        self.nominal = nominal_brakes(train)
        self.service_brake = train.service_brake and values.q_nvsbtsmperm  # 3.13.10.4.9
        self.feedback = train.service_brake_feedback and values.q_nvsbfbperm  # A.3.10.2
        self.guidance = values.q_nvguiperm and train.normal_service is not None
        self.a_maxredadh = self._a_maxredadh()
        self._safe: dict[tuple[int, float, bool], Steps] = {}
        self._timings: dict[bool, Timing] = {}
        self._expected: dict[tuple[int, float], Steps] = {}
        self._gentler: dict[tuple[int, int], Steps] = {}

    @property
    def sets(self) -> tuple[BrakeSet, ...]:
        return self.train.brakes.sets if isinstance(self.train.brakes, GammaBrakes) else (self.nominal,)

    def without(self, inhibited: frozenset[SpecialBrake]) -> BrakeSet:
        if isinstance(self.train.brakes, GammaBrakes):
            return self.train.brakes.using(self.train.special_brakes - inhibited)
        return self.nominal  # 3.13.2.2.6.3

    def safe(self, brakes: BrakeSet, gradient: float, reduced_adhesion: bool) -> Steps:
        """A_safe(V) (3.13.6.2.1.3)."""
        key = id(brakes), gradient, reduced_adhesion  # the model keeps its sets alive
        if key not in self._safe:
            slope = gradient_deceleration(self.train, gradient)
            cap = self.a_maxredadh
            limit = cap if reduced_adhesion and not isinstance(cap, NoMaximum) else float("inf")
            factors = self._correction(brakes)
            self._safe[key] = combine(lambda a, k: min(a * k, limit) + slope, brakes.emergency, factors)
        return self._safe[key]

    def expected(self, brakes: BrakeSet, gradient: float) -> Steps:
        """A_expected(V) (3.13.6.3.1.3)."""
        key = id(brakes), gradient
        if key not in self._expected:
            slope = gradient_deceleration(self.train, gradient)
            self._expected[key] = combine(lambda a: a + slope, brakes.service)
        return self._expected[key]

    def gentler(self, safe: Steps, expected: Steps) -> Steps:
        """The lower of two decelerations that this model has given."""
        key = id(safe), id(expected)
        if key not in self._gentler:
            self._gentler[key] = combine(min, safe, expected)
        return self._gentler[key]

    def normal_service(self, brakes: BrakeSet, gradient: float) -> Steps:
        """A_normal_service(V) (3.13.6.4.3), for a train that has such a model."""
        normal = self.train.normal_service
        assert normal is not None
        models = normal.in_g if self.train.brake_position is BrakePosition.FREIGHT_G else normal.in_p
        full = brakes.service(0)
        if full <= normal.a_sb01:  # 3.13.2.2.3.1.10
            model = models[0]
        elif full <= normal.a_sb12:
            model = models[1]
        else:
            model = models[2]
        slope = gradient_deceleration(self.train, gradient)
        kn = normal.kn_plus if gradient > 0 else normal.kn_minus
        return combine(lambda a, k: a + slope - k * gradient / 1000, model, kn)

    def build_up_times(self, target_speed: float) -> tuple[float, float]:
        """T_be and T_bs (3.13.6.2.2.3, 3.13.6.3.2.4)."""
        emergency, service = self.nominal.emergency_time, self.nominal.service_time
        if isinstance(self.train.brakes, GammaBrakes):
            return emergency, service
        kto = conversion.kto(self.train.brake_position) if target_speed > 0 else 1.0
        return self.values.m_nvktint * kto * emergency, kto * service

    def timing(self, target_speed: float, feedback: float | None = None) -> Timing:
        """`feedback` is the share of T_bs that the service brake feedback leaves; None ignores it."""
        if feedback is not None:
            return self._timing(target_speed, feedback)
        if (is_stop := target_speed <= 0) not in self._timings:
            self._timings[is_stop] = self._timing(target_speed, None)
        return self._timings[is_stop]

    def _timing(self, target_speed: float, feedback: float | None) -> Timing:
        t_be, t_bs = self.build_up_times(target_speed)
        bs1 = bs2 = t_bs if self.service_brake else 0.0
        if feedback is not None and self.service_brake:  # 3.13.9.3.3.4
            bs1 = t_bs * feedback
            bs2 = max(bs1, T_BS2_LOCKED)
        traction = self.train.traction_cut_off_time
        if self.train.traction_cut_off:  # 3.13.9.3.2.3
            traction = max(traction - T_WARNING - bs2, 0.0)
        indication = max(0.0 if self.feedback else 0.8 * t_bs, T_INDICATION_MIN)  # 3.13.9.3.6
        indication += self.train.edition.indication_extra
        return Timing(traction, max(t_be - traction, 0.0), bs1, bs2, indication)

    def compensation(self, v_ura: float) -> float:
        """V_delta0 (3.13.9.3.2.1)."""
        return 0.0 if self.values.q_nvinhsmicperm else v_ura

    def _correction(self, brakes: BrakeSet) -> Steps:
        """The factor between A_brake_emergency and A_brake_safe (3.13.6.2.1.4)."""
        values = self.values
        if isinstance(self.train.brakes, GammaBrakes):
            kdry = brakes.kdry[values.m_nvebcl]
            return combine(lambda dry, wet: dry * (wet + values.m_nvavadh * (1 - wet)), kdry, brakes.kwet)
        kr = values.m_nvkrint(self.train.length)
        return combine(lambda kv: kv * kr, self._kv_int())

    def _kv_int(self) -> Steps:
        """3.13.6.2.1.8"""
        values = self.values
        if self.train.brake_position is not BrakePosition.PASSENGER_P:
            return values.m_nvkvint_freight
        a_ebmax = max(self.nominal.emergency.up_to(self.train.max_speed))
        if a_ebmax <= values.a_nvp12:
            return values.m_nvkvint_passenger_a
        if a_ebmax >= values.a_nvp23:
            return values.m_nvkvint_passenger_b
        weight = (a_ebmax - values.a_nvp12) / (values.a_nvp23 - values.a_nvp12)
        subsets = values.m_nvkvint_passenger_a, values.m_nvkvint_passenger_b
        return combine(lambda a, b: a + weight * (b - a), *subsets)

    def _a_maxredadh(self) -> float | NoMaximum:
        """3.13.6.2.1.6"""
        if self.train.brake_position is not BrakePosition.PASSENGER_P:
            return self.values.a_nvmaxredadh3
        if self.train.adhesion_independent_brake:
            return self.values.a_nvmaxredadh1
        return self.values.a_nvmaxredadh2

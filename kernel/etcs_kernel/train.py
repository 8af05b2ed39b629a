"""Train Data (3.18.3, 3.13.2.2) and what the on-board is configured with, in SI units."""

from dataclasses import dataclass, replace
from enum import Enum

from etcs_codecs.language.qualifiers import AXLE_LOADS, CATEGORIES
from etcs_kernel.editions import EDITIONS, Edition, Srs
from etcs_kernel.steps import Steps

_UNITY, _ZERO = Steps.constant(1.0), Steps.constant(0.0)

# The index in each of these tuples is the code on the air gap.
CANT_DEFICIENCIES = (80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300)  # NC_CDTRAIN, NC_CDDIFF; mm
LOADING_GAUGES = ("none", "G1", "GA", "GB", "GC")  # M_LOADINGGAUGE
VOLTAGES = ("none", "ac-25kv", "ac-15kv", "dc-3kv", "dc-1.5kv", "dc-750v")  # M_VOLTAGE
_EQUIPMENT = ("srs", "radios", "radio_infill", "engine_length", "cold_movement_detector")


class BrakePosition(Enum):
    PASSENGER_P = "passenger-p"
    FREIGHT_P = "freight-p"
    FREIGHT_G = "freight-g"


class SpecialBrake(Enum):
    REGENERATIVE = "regenerative"
    EDDY_CURRENT = "eddy-current"
    MAGNETIC_SHOE = "magnetic-shoe"
    ELECTRO_PNEUMATIC = "electro-pneumatic"


class OdometryAccuracy(Enum):
    EXACT = "exact"
    SUBSET_041 = "subset-041"


@dataclass(frozen=True)
class BrakeSet:
    """Decelerations and build-up times with one combination of special brakes (3.13.2.2.3)."""

    emergency: Steps
    service: Steps
    emergency_time: float
    service_time: float
    kdry: tuple[Steps, ...] = (_UNITY,) * 10  # indexed by M_NVEBCL
    kwet: Steps = _UNITY
    special_brakes: frozenset[SpecialBrake] = frozenset()


@dataclass(frozen=True)
class GammaBrakes:
    """Braking models acquired as Train Data."""

    sets: tuple[BrakeSet, ...]

    def using(self, available: frozenset[SpecialBrake]) -> BrakeSet:
        """The set that uses most of the available special brakes, and no other."""
        usable = [each for each in self.sets if each.special_brakes <= available]
        if not usable:
            return min(self.sets, key=lambda each: len(each.special_brakes))
        return max(usable, key=lambda each: len(each.special_brakes))


@dataclass(frozen=True)
class LambdaBrakes:
    """A brake percentage, for the conversion model (3.13.3)."""

    percentage: float


@dataclass(frozen=True)
class NormalServiceBrake:
    """What the guidance curve is built from (3.13.2.2.3.1.9, 3.13.2.2.9.2)."""

    in_p: tuple[Steps, Steps, Steps]
    in_g: tuple[Steps, Steps, Steps]
    a_sb01: float = 0.0
    a_sb12: float = 0.0
    kn_plus: Steps = _ZERO
    kn_minus: Steps = _ZERO


@dataclass(frozen=True)
class TractionSystem:
    """A voltage, with its national identity."""

    m_voltage: int
    nid_ctraction: int = 0  # has no meaning when M_VOLTAGE is 0


@dataclass(frozen=True)
class TrainData:
    """What the on-board knows of its train."""

    length: float
    max_speed: float
    brakes: GammaBrakes | LambdaBrakes
    brake_position: BrakePosition = BrakePosition.PASSENGER_P
    antenna: float = 0.0  # distance from the front end
    normal_service: NormalServiceBrake | None = None  # without it there is no guidance curve
    rotating_mass: float | None = None  # per cent; None if unknown
    traction_cut_off_time: float = 0.0
    special_brakes: frozenset[SpecialBrake] = frozenset()  # those whose status is "active"
    regenerative_needs_catenary: bool = True  # 3.12.1.3.3
    adhesion_independent_brake: bool = False  # active, and allowed to count (3.13.2.2.6.4)

    service_brake: bool = True  # which interfaces are fitted (3.13.2.2.7, 3.13.2.2.8)
    service_brake_feedback: bool = False
    traction_cut_off: bool = True
    odometry: OdometryAccuracy = OdometryAccuracy.EXACT

    cant_deficiency: int = 130  # mm, one of CANT_DEFICIENCIES
    categories: frozenset[str] = frozenset({"passenger"})
    axle_load: str = "C2"
    loading_gauge: str = "G1"
    traction_systems: tuple[TractionSystem, ...] = ()
    airtight: bool = False
    axles: int = 4
    national_systems: tuple[int, ...] | None = None  # NID_NTC; None if fitted for all of them
    nid_engine: int = 1
    running_number: str = "1"  # up to eight digits
    srs: Srs = Srs.V3_4_0
    radios: int = 2  # the sessions that it can have at once (3.15.1.3.2)
    radio_infill: bool = True  # 3.9.1.3
    engine_length: float | None = None  # from cab A to cab B; None: they are at the ends of the train
    cold_movement_detector: bool = False  # 3.15.8

    def on_board_of(self, engine: "TrainData") -> "TrainData":
        """With the equipment of that engine, which no driver can change."""
        return replace(self, **{name: getattr(engine, name) for name in _EQUIPMENT})

    @property
    def cab_distance(self) -> float:
        return self.engine_length or self.length

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.srs]

    @property
    def nc_cdtrain(self) -> int:
        return CANT_DEFICIENCIES.index(self.cant_deficiency)

    @property
    def nc_train(self) -> int:
        return sum(1 << CATEGORIES.index(category) for category in self.categories)

    @property
    def m_axleloadcat(self) -> int:
        return AXLE_LOADS.index(self.axle_load)

    @property
    def m_loadinggauge(self) -> int:
        return LOADING_GAUGES.index(self.loading_gauge)

    @property
    def nid_operational(self) -> int:
        """The running number in binary coded decimal, filled with F (7.5.1.92)."""
        return int(self.running_number.ljust(8, "F"), 16)

    def fits_gauge(self, m_linegauge: int) -> bool:
        """Whether the train's loading gauge is among those that a line accepts (3.12.2.3 a)."""
        return self.m_loadinggauge > 0 and bool(m_linegauge & (1 << (self.m_loadinggauge - 1)))

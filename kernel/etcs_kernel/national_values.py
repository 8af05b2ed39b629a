"""One set of National Values in SI units. The defaults are those of A.3.2."""

import math
from dataclasses import dataclass
from enum import Enum

from etcs_kernel.steps import Steps
from etcs_kernel.units import kmh

_DEFAULT_KV = Steps.constant(0.7)
_DEFAULT_KR = Steps.constant(0.9)


class NoMaximum(Enum):
    """The codes of A_NVMAXREDADH that set no limit, by what 3.6.0 then shows in ceiling speed monitoring."""

    TARGET_INFORMATION = 61
    TIME_TO_INDICATION = 62
    NO_DISPLAY = 63


@dataclass(frozen=True)
class NationalValues:
    """Fields have the names of the SRS variables. An infinite distance or time is `math.inf`."""

    v_nvshunt: float = kmh(30)
    v_nvstff: float = kmh(40)
    v_nvonsight: float = kmh(30)
    v_nvlimsuperv: float = kmh(100)
    v_nvunfit: float = kmh(100)
    v_nvrel: float = kmh(40)
    d_nvroll: float = 2.0
    q_nvsbtsmperm: bool = True
    q_nvemrrls: bool = False  # True: revoked once the permitted speed is no longer exceeded
    q_nvguiperm: bool = False
    q_nvsbfbperm: bool = False
    q_nvinhsmicperm: bool = False
    v_nvallowovtrp: float = 0.0
    v_nvsupovtrp: float = kmh(30)
    d_nvovtrp: float = 200.0
    t_nvovtrp: float = 60.0
    d_nvpotrp: float = 200.0
    m_nvcontact: int = 2  # the code: 0 train trip, 1 service brake, 2 no reaction
    t_nvcontact: float = math.inf
    m_nvderun: bool = True
    d_nvstff: float = math.inf
    q_nvdriver_adhes: bool = False
    a_nvmaxredadh1: float | NoMaximum = 1.0
    a_nvmaxredadh2: float | NoMaximum = 0.7
    a_nvmaxredadh3: float | NoMaximum = 0.7
    q_nvlocacc: float = 12.0
    m_nvavadh: float = 0.0
    m_nvebcl: int = 9  # the code: 0 is 50 %, 9 is 99.9999999 %

    m_nvkvint_freight: Steps = _DEFAULT_KV
    m_nvkvint_passenger_a: Steps = _DEFAULT_KV
    m_nvkvint_passenger_b: Steps = _DEFAULT_KV
    a_nvp12: float = 0.0
    a_nvp23: float = 0.0
    m_nvkrint: Steps = _DEFAULT_KR
    m_nvktint: float = 1.1

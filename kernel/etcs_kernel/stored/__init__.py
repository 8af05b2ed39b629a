"""Floor 2: what the on-board has stored of the trackside's information (3.7, 3.8, 3.11, 3.12, 3.18)."""

from etcs_kernel.stored.adhesion import Adhesion as Adhesion
from etcs_kernel.stored.authority import Authority as Authority
from etcs_kernel.stored.authority_timers import AuthorityTimers as AuthorityTimers
from etcs_kernel.stored.axle_load import AxleLoad as AxleLoad
from etcs_kernel.stored.balise_lists import ShuntingList as ShuntingList
from etcs_kernel.stored.braking_distance import BrakingDistances as BrakingDistances
from etcs_kernel.stored.buffer import TransitionBuffer as TransitionBuffer
from etcs_kernel.stored.covers import Covers as Covers
from etcs_kernel.stored.level_crossings import LevelCrossings as LevelCrossings
from etcs_kernel.stored.level_orders import LevelOrders as LevelOrders
from etcs_kernel.stored.loop_marker import LoopMarker as LoopMarker
from etcs_kernel.stored.metal_masses import MetalMasses as MetalMasses
from etcs_kernel.stored.mode_profile import ModeProfile as ModeProfile
from etcs_kernel.stored.national_store import NationalValueStore as NationalValueStore
from etcs_kernel.stored.profiles import Profiles as Profiles
from etcs_kernel.stored.radio_orders import RadioOrders as RadioOrders
from etcs_kernel.stored.rear import Rear as Rear
from etcs_kernel.stored.reversing_area import ReversingArea as ReversingArea
from etcs_kernel.stored.shortening import Shortening as Shortening
from etcs_kernel.stored.signalling import Signalling as Signalling
from etcs_kernel.stored.sr_limits import SrLimits as SrLimits
from etcs_kernel.stored.suitability import RouteSuitability as RouteSuitability
from etcs_kernel.stored.texts import Texts as Texts
from etcs_kernel.stored.track_conditions import TrackConditions as TrackConditions
from etcs_kernel.stored.tsrs import Tsrs as Tsrs
from etcs_kernel.stored.versions import Versions as Versions

"""Floor 4: modes, levels, and the procedures that lead from one to another (4.4, 4.6, chapter 5)."""

from etcs_kernel.procedures.authority_updates import AuthorityUpdates as AuthorityUpdates
from etcs_kernel.procedures.levels import Levels as Levels
from etcs_kernel.procedures.mission import Mission as Mission
from etcs_kernel.procedures.mode_areas import ModeAreas as ModeAreas
from etcs_kernel.procedures.modes import Modes as Modes
from etcs_kernel.procedures.override import Override as Override
from etcs_kernel.procedures.reversing import Reversing as Reversing
from etcs_kernel.procedures.shunting import Shunting as Shunting
from etcs_kernel.procedures.staff_responsible import StaffResponsible as StaffResponsible
from etcs_kernel.procedures.trip import Trip as Trip

"""Floor 5: the driver's controls and display, and the train interface (4.7)."""

from etcs_kernel.cab.cabs import Cabs as Cabs
from etcs_kernel.cab.careful_driver import CarefulDriver as CarefulDriver
from etcs_kernel.cab.condition_symbols import ConditionSymbols as ConditionSymbols
from etcs_kernel.cab.controls import Controls as Controls
from etcs_kernel.cab.controls import Desk as Desk
from etcs_kernel.cab.dmi import Dmi as Dmi
from etcs_kernel.cab.planning_area import PlanningArea as PlanningArea
from etcs_kernel.cab.train_interface import TrainInterface as TrainInterface

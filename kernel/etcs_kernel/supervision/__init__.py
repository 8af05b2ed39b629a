"""Floor 3: how fast and how far the train may go, and the brakes that hold it to that (3.13, 3.14)."""

from etcs_kernel.supervision.crossings import CrossingApproach as CrossingApproach
from etcs_kernel.supervision.limits import Ends as Ends
from etcs_kernel.supervision.limits import SpeedLimits as SpeedLimits
from etcs_kernel.supervision.lssma import Lssma as Lssma
from etcs_kernel.supervision.lull import Leeway as Leeway
from etcs_kernel.supervision.lull import Lull as Lull
from etcs_kernel.supervision.movement import Movement as Movement
from etcs_kernel.supervision.speed import Supervision as Supervision

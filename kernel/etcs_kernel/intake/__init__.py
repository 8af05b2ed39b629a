"""Floor 5: from telegrams and messages to the stores, and the tables of 4.8 to 4.10 at work."""

from etcs_kernel.intake.acceptance import Acceptance as Acceptance
from etcs_kernel.intake.consistency import GroupConsistency as GroupConsistency
from etcs_kernel.intake.errors import Errors as Errors
from etcs_kernel.intake.filters import Filters as Filters
from etcs_kernel.intake.loop import Loop as Loop
from etcs_kernel.intake.messages import Intake as Intake
from etcs_kernel.intake.notices import Notices as Notices
from etcs_kernel.intake.reader import Reader as Reader
from etcs_kernel.intake.reception import Reception as Reception
from etcs_kernel.intake.transitions import Transitions as Transitions

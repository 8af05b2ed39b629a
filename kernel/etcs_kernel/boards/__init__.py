"""Floor 0: the boards, on which a part leaves a note for the parts above it."""

from etcs_kernel.boards.acknowledgements import Acknowledgements as Acknowledgements
from etcs_kernel.boards.brakes import Brake as Brake
from etcs_kernel.boards.brakes import Brakes as Brakes
from etcs_kernel.boards.conditions import Condition as Condition
from etcs_kernel.boards.display import Display as Display
from etcs_kernel.boards.happenings import Happenings as Happenings
from etcs_kernel.boards.journal import Journal as Journal
from etcs_kernel.boards.outbox import Outbox as Outbox
from etcs_kernel.boards.status import Status as Status

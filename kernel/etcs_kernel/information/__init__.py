"""Floor 0: what the trackside sends, and the tables of when it is accepted (4.8) and deleted (4.10)."""

from etcs_kernel.information.groups import Group as Group
from etcs_kernel.information.groups import Identity as Identity
from etcs_kernel.information.groups import name_of as name_of
from etcs_kernel.information.kinds import Info as Info
from etcs_kernel.information.locations import Location as Location
from etcs_kernel.information.locations import on_axis as on_axis
from etcs_kernel.information.message import Item as Item
from etcs_kernel.information.message import Medium as Medium
from etcs_kernel.information.message import Message as Message
from etcs_kernel.information.message import Role as Role
from etcs_kernel.information.radio import Error as Error
from etcs_kernel.information.radio import ToRbc as ToRbc
from etcs_kernel.information.refusal import Refusal as Refusal
from etcs_kernel.information.retention import Data as Data

"""Floor 4, below the procedures: sessions, handover, radio infill, reports and requests."""

from etcs_kernel.radio.connections import Connections as Connections
from etcs_kernel.radio.contact import Contact as Contact
from etcs_kernel.radio.emergency import EmergencyStops as EmergencyStops
from etcs_kernel.radio.handover import Handover as Handover
from etcs_kernel.radio.infill import RadioInfill as RadioInfill
from etcs_kernel.radio.integrity import Integrity as Integrity
from etcs_kernel.radio.link import Links as Links
from etcs_kernel.radio.repetitions import Repetitions as Repetitions
from etcs_kernel.radio.reports import Reports as Reports
from etcs_kernel.radio.requests import MaRequests as MaRequests
from etcs_kernel.radio.sender import Sender as Sender
from etcs_kernel.radio.session import Session as Session
from etcs_kernel.radio.track_ahead import TrackAhead as TrackAhead
from etcs_kernel.radio.train_data import TrainDataExchange as TrainDataExchange

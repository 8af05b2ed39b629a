"""Floor 4, below the procedures: sessions, reports and requests (3.5, 3.6.5, 3.8.2, 3.10, 3.16.3)."""

from etcs_kernel.radio.contact import Contact as Contact
from etcs_kernel.radio.emergency import EmergencyStops as EmergencyStops
from etcs_kernel.radio.integrity import Integrity as Integrity
from etcs_kernel.radio.link import RadioLink as RadioLink
from etcs_kernel.radio.repetitions import Repetitions as Repetitions
from etcs_kernel.radio.reports import Reports as Reports
from etcs_kernel.radio.requests import MaRequests as MaRequests
from etcs_kernel.radio.sender import Sender as Sender
from etcs_kernel.radio.session import Session as Session
from etcs_kernel.radio.track_ahead import TrackAhead as TrackAhead
from etcs_kernel.radio.train_data import TrainDataExchange as TrainDataExchange

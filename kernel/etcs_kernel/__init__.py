"""An ETCS on-board of SRS 3.4.0 or 3.6.0: inputs in, outputs out.

It is an engineering aid, and not certified safety equipment. Units are m, s and m/s.
"""

from etcs_kernel.editions import Srs
from etcs_kernel.inputs import (
    Action,
    Balise,
    BaliseGroup,
    Driver,
    LoopMessage,
    Odometry,
    RadioConnection,
    RadioMessage,
    Start,
)
from etcs_kernel.onboard import OnBoard
from etcs_kernel.outputs import Connect, Disconnect, Event, Outputs, Send, State
from etcs_kernel.terms import Level, Mode, Peer
from etcs_kernel.train import LambdaBrakes, TrainData

__all__ = [
    "Action",
    "Balise",
    "BaliseGroup",
    "Connect",
    "Disconnect",
    "Driver",
    "Event",
    "LambdaBrakes",
    "Level",
    "LoopMessage",
    "Mode",
    "Odometry",
    "OnBoard",
    "Outputs",
    "Peer",
    "RadioConnection",
    "RadioMessage",
    "Send",
    "Srs",
    "Start",
    "State",
    "TrainData",
]

"""A train with round figures, whose limits can be worked out on paper.

At 72 km/h (20 m/s) on level track, in m before a stop:

    SvL   EBD 200   EBI 240   SBI2 300   W 340   P 380   I 480
    EOA   SBD 250             SBI1 310   W 350   P 390   I 490
"""

from dataclasses import replace

from etcs_kernel.braking.inputs import Motion, SpeedStep, Track
from etcs_kernel.braking.monitor import Monitor
from etcs_kernel.national_values import NationalValues
from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakeSet, GammaBrakes, TrainData
from etcs_kernel.units import kmh

BRAKES = BrakeSet(Steps.constant(1.0), Steps.constant(0.8), emergency_time=2.0, service_time=3.0)
TRAIN = TrainData(200.0, kmh(200), GammaBrakes((BRAKES,)))
VALUES = NationalValues(q_nvinhsmicperm=True)


def train(**changes):
    return replace(TRAIN, **changes)


def values(**changes):
    return replace(VALUES, **changes)


def profile(*elements):
    """An MRSP from pairs of a location and a speed in km/h."""
    return [SpeedStep(start, kmh(speed)) for start, speed in elements]


def monitor(*ends, mrsp=((0, 108),), train=TRAIN, values=VALUES, track=None):
    made = Monitor(train, values)
    made.set_track(track or Track())
    made.set_targets(profile(*mrsp), ends)
    return made


def at(location, speed, error=0.0, **more):
    """The motion at a speed in km/h, with a position error to each side."""
    return Motion(location, location - error, location + error, kmh(speed), **more)


def outcome(supervision):
    """The status and the commands, such as `intervention TCO SB`."""
    commands = {
        "TCO": supervision.traction_cut_off,
        "SB": supervision.service_brake,
        "EB": supervision.emergency_brake,
    }
    return " ".join([supervision.status, *(name for name, command in commands.items() if command)])


def outcomes(monitor, *points):
    return [outcome(monitor.step(at(*point))) for point in points]

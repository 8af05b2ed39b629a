"""What holds for every train on every line. The seeds are fixed."""

import math
import random
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import pytest

from etcs_kernel.braking.inputs import Area, EndOfAuthority, Gradient, Motion, SpeedStep, Track
from etcs_kernel.braking.line import Line
from etcs_kernel.braking.margins import f41
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.monitor import Monitor
from etcs_kernel.braking.target import Kind, Target
from etcs_kernel.national_values import NationalValues
from etcs_kernel.steps import Steps
from etcs_kernel.train import (
    BrakePosition,
    BrakeSet,
    GammaBrakes,
    LambdaBrakes,
    NormalServiceBrake,
    TrainData,
)
from etcs_kernel.units import kmh

EOA = 6000.0
seeds = pytest.mark.parametrize("seed", range(30))


class Case(NamedTuple):
    train: TrainData
    values: NationalValues
    track: Track
    mrsp: list[SpeedStep]
    end: EndOfAuthority

    def line(self):
        return Line(BrakeModel(self.train, self.values), self.track)

    def monitor(self):
        monitor = Monitor(self.train, self.values)
        monitor.set_track(self.track)
        monitor.set_targets(self.mrsp, [self.end])
        return monitor


def random_train(rng):
    def steps(low, high):
        return Steps.of(
            (kmh(above), rng.uniform(low, high)) for above in (0, *rng.sample(range(20, 200, 10), 3))
        )

    times = rng.uniform(1, 6), rng.uniform(1, 8)
    gamma = BrakeSet(steps(0.8, 1.4), steps(0.5, 1.0), *times, (steps(0.7, 1),) * 10, steps(0.8, 1))
    return TrainData(
        length=rng.uniform(20, 900),
        max_speed=kmh(rng.randrange(80, 201, 20)),
        brakes=rng.choice([GammaBrakes((gamma,)), LambdaBrakes(rng.randrange(70, 200))]),
        brake_position=rng.choice(list(BrakePosition)),
        antenna=rng.uniform(2, 12),
        normal_service=NormalServiceBrake((steps(0.3, 0.6),) * 3, (steps(0.3, 0.5),) * 3),
        rotating_mass=rng.choice([None, 10]),
        traction_cut_off_time=rng.uniform(0, 4),
        service_brake=rng.random() < 0.7,
        traction_cut_off=rng.random() < 0.7,
    )


def random_case(seed):
    rng = random.Random(seed)
    train = random_train(rng)
    flags = {name: rng.random() < 0.5 for name in ("q_nvsbtsmperm", "q_nvguiperm", "q_nvinhsmicperm")}
    edges = [-1000, *sorted(rng.uniform(0, EOA + 500) for _ in range(8)), EOA + 1000]
    wet = rng.uniform(3000, EOA)
    track = Track(
        gradients=tuple(Gradient(start, end, rng.randint(-15, 15)) for start, end in pairwise(edges)),
        reduced_adhesion=(Area(wet, wet + 300),) * rng.randrange(2),
    )
    starts = [0, *sorted(rng.uniform(2000, EOA) for _ in range(rng.randrange(4)))]
    mrsp = [SpeedStep(start, min(kmh(rng.randrange(30, 200, 10)), train.max_speed)) for start in starts]
    svl, release = rng.choice([(EOA, None), (EOA + 50, None), (EOA + rng.uniform(0, 400), "calculated")])
    return Case(train, NationalValues(**flags), track, mrsp, EndOfAuthority(EOA, svl, release, EOA - 300))


@seeds
def test_the_limits_keep_their_order(seed):
    line, rng = random_case(seed).line(), random.Random(seed)
    for kind, target_speed in ((Kind.EOA, 0), (Kind.SVL, 0), (Kind.DECREASE, kmh(rng.randrange(5, 80, 5)))):
        target, acceleration = Target(line, kind, EOA, target_speed), rng.uniform(-1, 1)
        slower = (math.inf,) * 5
        for speed in (target_speed + kmh(above) for above in range(1, 130, 3)):
            limits = target.limits(speed, acceleration, f41(speed), target.timing)
            assert limits.indication < limits.permitted < limits.warning < limits.sbi <= limits.ebi
            assert (limits.sbi if target.is_eoa else limits.ebi) <= target.curve.location(speed)
            assert all(now <= before for now, before in zip(limits, slower, strict=True))
            slower = limits


@seeds
def test_the_arcs_agree_with_an_integration_in_small_steps(seed):
    line, step = random_case(seed).line(), 1.0
    for kind, target_speed, deceleration in ((Kind.EOA, 0, line.expected), (Kind.LOA, kmh(40), line.safe)):
        curve = Target(line, kind, EOA, target_speed).curve
        location, square = EOA, kmh(47.5) ** 2 if target_speed else 0.0
        for _ in range(600):
            square += 2 * step * deceleration(location - step / 2)(math.sqrt(square))
            location -= step
        assert curve.location(math.sqrt(square)) == pytest.approx(location, abs=3 * step)
        assert curve.location(curve.speed(location)) == pytest.approx(location)


@seeds
def test_a_driver_who_ignores_everything_is_stopped_before_the_svl(seed):
    """The service brake fails, and the emergency brake gives no more than its safe deceleration.

    A train that reaches the EOA is tripped there.
    """
    case = random_case(seed)
    case = case._replace(mrsp=case.mrsp[:1], train=replace(case.train, traction_cut_off=False))
    monitor, line = case.monitor(), case.line()
    location, speed = 0.0, random.Random(seed).uniform(0.1, 1) * case.mrsp[0].speed
    trip = EOA + case.train.antenna
    while location < trip and not monitor.step(Motion(location, location, location, speed)).emergency_brake:
        location += min(monitor.distance_to_next_limit(), trip - location)
    location += speed * max(line.model.build_up_times(0)[0], case.train.traction_cut_off_time)
    square = speed**2
    while square > 0:
        square -= 2 * line.safe(location + 0.5)(math.sqrt(square))
        location += 1
    assert location <= case.end.svl + 3  # the error of steps of 1 m


@seeds
def test_a_driver_who_takes_the_advice_is_never_braked_and_reaches_the_eoa(seed):
    case, step = random_case(seed), 0.5
    monitor, line = case.monitor(), case.line()
    location = speed = acceleration = 0.0
    for _ in range(4000):
        supervision = monitor.step(Motion(location, location, location, speed, acceleration, f41(speed)))
        assert supervision.status not in ("warning", "intervention"), (location, supervision)
        advice = monitor.advice(0.6)
        if not speed and not advice.speed:
            break
        acceleration = max(
            min((advice.speed - speed) / step, advice.acceleration), -line.expected(location)(speed)
        )
        location += (speed + acceleration * step / 2) * step
        speed = max(speed + acceleration * step, 0.0)
    assert speed == 0
    assert EOA - 30 < location <= EOA


@seeds
def test_the_advice_for_the_next_second_is_the_whole_advice_as_far_as_the_train_can_follow_it(seed):
    monitor, rng = random_case(seed).monitor(), random.Random(seed)
    speed = 30.0
    for location in range(0, int(EOA), 20):
        speed = max(speed + rng.uniform(-1.1, 1), 1.0)
        monitor.step(Motion(location, location - 9, location + 9, speed, 0.0, f41(speed) * (seed % 2)))
        whole, next_ = monitor.advice(0.7), monitor.next_advice(0.7)
        assert next_.acceleration == whole.acceleration or next_.speed <= speed
        assert min(whole.speed, speed + 0.7) <= next_.speed <= whole.speed

"""Brake deceleration curves as exact arcs of parabola (3.13.8.1.3).

On an arc the square of the speed is linear in the location, so a curve is a list of corner points.
"""

import math
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from etcs_kernel.braking.line import Zones

_OUT_OF_REACH = 1000.0  # m/s; the last arc is drawn up to this speed


class Runaway(NamedTuple):
    """A place where the slope outweighs the brake."""

    location: float
    speed: float
    deceleration: float


class Curve:
    """A curve that never rises towards its foot. It is built from the foot backwards."""

    def __init__(self, foot: float, speed: float) -> None:
        self.foot = foot
        self.runaway: Runaway | None = None
        self._backs = [0.0]  # distance in rear of the foot, and
        self._squares = [speed * speed]  # the square of the speed there
        self._time = math.nan  # the last that `speed_before` was asked for, and
        self._reaches: list[float] = []  # how far in rear of the foot each corner is met after it

    @classmethod
    def falling(cls, location: float, speed: float, target_speed: float, ahead: Zones) -> "Curve":
        """The part from a point on to the foot, where the target speed is reached (3.13.8.3.1)."""
        points = [(location, speed)]
        for end, steps in ahead:
            while speed > target_speed and location < end:
                step = bisect_left(steps.edges, speed)
                deceleration = steps.values[step]
                floor = max(steps.edges[step - 1], target_speed) if step else target_speed
                if deceleration <= 0:  # the target speed is out of reach from here on
                    speed = target_speed
                elif (reach := location + (speed**2 - floor**2) / (2 * deceleration)) <= end:
                    location, speed = reach, floor
                else:
                    location, speed = end, math.sqrt(speed**2 - 2 * deceleration * (end - location))
                points.append((location, speed))
            if speed <= target_speed:
                break
        curve = cls(*points.pop())
        for point in reversed(points):
            curve._add(*point)
        return curve

    def extend(self, behind: Zones, top: float, rear: float = -math.inf) -> "Curve":
        """Continue backwards until the speed `top`. A runaway in rear of `rear` no longer matters."""
        location, speed = self.foot - self._backs[-1], math.sqrt(self._squares[-1])
        for start, steps in behind:
            edges = (0.0, *steps.edges, _OUT_OF_REACH)
            while location > start:
                step = bisect_right(steps.edges, speed)
                deceleration, goal, limit = steps.values[step], edges[step + 1], start
                if deceleration > 0 and speed >= top:
                    self._add(location - (_OUT_OF_REACH**2 - speed**2) / (2 * deceleration), _OUT_OF_REACH)
                    return self
                if deceleration <= 0:
                    if location <= rear:
                        return self
                    self.runaway = self.runaway or Runaway(location, speed, deceleration)
                    step = bisect_left(steps.edges, speed)
                    deceleration, goal, limit = min(steps.values[step], 0.0), edges[step], max(start, rear)
                if deceleration == 0 or goal == speed:
                    if limit == -math.inf:
                        return self
                    location = limit
                elif (reach := location - (goal**2 - speed**2) / (2 * deceleration)) >= limit:
                    location, speed = reach, goal
                else:
                    square = speed**2 + 2 * deceleration * (location - limit)
                    location, speed = limit, math.sqrt(max(square, 0.0))
                self._add(location, speed)
                if speed == _OUT_OF_REACH:
                    return self
        return self

    def _add(self, location: float, speed: float) -> None:
        """Add a corner in rear. One that is lower than those before it cuts them down to its speed."""
        backs, squares, square = self._backs, self._squares, speed * speed
        if square < squares[-1]:
            kept = bisect_left(squares, square)
            backs[kept:], squares[kept:] = [self.foot - self.location(speed)], [square]
        backs.append(self.foot - location)
        squares.append(square)

    def location(self, speed: float) -> float:
        """Where the curve falls below `speed`: the foot at the latest, -inf if it is never that high."""
        squares, square = self._squares, speed * speed
        i = bisect_left(squares, square)
        if i == 0:
            return self.foot
        if i == len(squares):
            return -math.inf
        near, low = self._backs[i - 1], squares[i - 1]
        return self.foot - near - (self._backs[i] - near) * (square - low) / (squares[i] - low)

    def speed(self, location: float) -> float:
        """The speed of the curve; beyond the foot, that of the foot."""
        backs, squares, back = self._backs, self._squares, self.foot - location
        i = bisect_left(backs, back)
        if i == 0:
            return math.sqrt(squares[0])
        if i == len(backs):
            return math.sqrt(squares[-1])
        near, low = backs[i - 1], squares[i - 1]
        return math.sqrt(low + (squares[i] - low) * (back - near) / (backs[i] - near))

    def speed_before(self, location: float, time: float) -> float:
        """The speed at `location` that, held for `time`, just meets the finished curve."""
        backs, squares, back = self._backs, self._squares, self.foot - location
        if time != self._time:
            self._time = time
            self._reaches = [
                each + time * math.sqrt(square) for each, square in zip(backs, squares, strict=True)
            ]
        i = bisect_left(self._reaches, back)
        if i == 0:
            return math.sqrt(squares[0])
        if i == len(backs) or squares[i] == squares[i - 1]:
            return math.sqrt(squares[i - 1])
        slope = (backs[i] - backs[i - 1]) / (squares[i] - squares[i - 1])
        room = back - backs[i - 1] + slope * squares[i - 1]  # slope * v^2 + time * v = room
        return 2 * room / (time + math.sqrt(time * time + 4 * slope * room))

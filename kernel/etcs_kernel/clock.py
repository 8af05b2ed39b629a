"""The on-board's time, as the odometry input gives it."""

from math import inf

TOLERANCE = 1e-9  # s; times closer than this are the same


class Clock:
    def __init__(self) -> None:
        self.now = 0.0
        self.quiet = inf  # until the nearest deadline that was watched in this cycle

    def advance(self, time: float) -> None:
        self.now = time
        self.quiet = inf

    def wake_in(self, delay: float) -> float:
        """A new deadline, which limits the quiet time of this cycle."""
        self.quiet = min(self.quiet, delay)
        return self.now + delay

    def watch(self, deadline: float) -> bool:
        """Waits for a deadline: true once it has come, and until then it limits the quiet time."""
        left = deadline - self.now
        if left <= TOLERANCE:
            return True
        if left < self.quiet:
            self.quiet = left
        return False

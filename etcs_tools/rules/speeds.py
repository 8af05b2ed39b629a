"""The line speed, as the static speed profiles of the input give it."""

from bisect import bisect_left, bisect_right

from etcs_codecs import Packet
from etcs_tools.files.quantities import KM_H_PER_M_S
from etcs_tools.picture.messages import with_distances

_LOOK_BACK = 200.0  # m, more than the length of a group


class Speeds:
    """For one running direction, in m/s. `default` holds where no profile does."""

    def __init__(self, default: float | None) -> None:
        self._default = default
        self._starts = [-float("inf")]
        self._speeds: list[float | None] = [None]

    def around(self, location: float) -> "Speeds":
        """A copy without what lies well behind a place."""
        copy, first = Speeds(self._default), bisect_right(self._starts, location - _LOOK_BACK) - 1
        copy._starts, copy._speeds = [-float("inf"), *self._starts[first + 1 :]], self._speeds[first:]
        return copy

    def replace(self, profile: Packet, origin: float) -> None:
        """SRS 3.7.3.1 a. The line speed is that of the fastest train category."""
        segments = list(with_distances(profile, "segments", "D_STATIC"))
        kept = bisect_left(self._starts, origin + segments[0][0])
        del self._starts[kept:], self._speeds[kept:]
        for distance, segment in segments:
            self._starts.append(origin + distance)
            if segment.special("V_STATIC"):
                self._speeds.append(None)
                break
            categories = (category.physical("V_DIFF") for category in segment.each("categories"))
            self._speeds.append(max([segment.physical("V_STATIC"), *categories]) / KM_H_PER_M_S)

    def engineered(self, location: float) -> float | None:
        return self._speeds[bisect_right(self._starts, location) - 1]

    def at(self, location: float) -> float | None:
        return self.engineered(location) or self._default

    def running_time(self, start: float, end: float) -> float | None:
        """None if the speed is unknown on the way."""
        seconds = 0.0
        while start < end:
            following = bisect_right(self._starts, start)
            stop = min(end, self._starts[following]) if following < len(self._starts) else end
            speed = self.at(start)
            if not speed:
                return None
            seconds += (stop - start) / speed
            start = stop
        return seconds

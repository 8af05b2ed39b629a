"""The limits for the target of a curves document. Distances count back from the target."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from etcs_kernel.braking.inputs import EndOfAuthority, LimitOfAuthority, Motion, SpeedStep
from etcs_kernel.braking.line import Line
from etcs_kernel.braking.margins import dv_ebi, speed_inaccuracy
from etcs_kernel.braking.model import BrakeModel
from etcs_kernel.braking.mrsp import Mrsp
from etcs_kernel.braking.target import Target
from etcs_kernel.braking.target_list import TargetList
from etcs_kernel.units import SPEED_NOISE, kmh, to_kmh
from etcs_tools.braking_curves.document import Study

_LIMITS = ("EBD", "SBD", "EBI", "SBI1", "SBI2", "W", "P", "I")


class ReleaseSpeed(NamedTuple):
    speed: float
    start: float | None  # of its monitoring, before the target


class Approach:
    """A train at constant speed on its way to one target. Its limits are for the estimated front end."""

    def __init__(self, study: Study, end: EndOfAuthority | LimitOfAuthority) -> None:
        self.study = study
        self.model = BrakeModel(study.train, study.values)
        self.line = Line(self.model, study.track)
        mrsp = Mrsp([SpeedStep(0.0, study.line_speed)])
        self._targets = TargetList(self.line, mrsp, [end], rear=-math.inf)
        self.eoa, self.ebd_target = self._targets.eoa, self._targets.ends[-1]
        self.location = self._targets.ends[0].location
        self.limits = (*_LIMITS, "GUI") if self.model.guidance else _LIMITS

    def rows(self) -> Iterator[tuple[int, dict[str, float | None]]]:
        """The distances for each 5 km/h, up to the highest speed that the train can have unbraked."""
        top = self.study.train.max_speed + dv_ebi(self.study.train.max_speed)
        for speed in range(0, int(to_kmh(top)) + 1, 5):
            yield speed, self.distances(kmh(speed))

    def distances(self, speed: float) -> dict[str, float | None]:
        """W, P, I and GUI are the earlier of those of the EOA and of the SvL."""
        locations: dict[str, float] = {}
        if speed >= self.ebd_target.speed - SPEED_NOISE:
            for target in self._targets.ends:
                for name, location in self._locations(target, speed).items():
                    locations[name] = min(location, locations.get(name, math.inf))
        return {name: self._before(locations.get(name, math.inf)) for name in self.limits}

    def pre_indication(self) -> float | None:
        return self._first(self._targets.pre_indication) if self.study.train.edition.pre_indication else None

    def perturbation(self) -> float | None:
        """An edition has either this location or the pre-indication."""
        return None if self.study.train.edition.pre_indication else self._first(self._targets.perturbation)

    def announcement(self) -> tuple[str, float | None]:
        """The one that the train's edition has, by name."""
        if self.study.train.edition.pre_indication:
            return "pre-indication", self.pre_indication()
        return "perturbation location", self.perturbation()

    def release(self) -> ReleaseSpeed | None:
        release, at, error = self._targets.release, self.location, self.study.position_error
        if release is None:
            return None
        release.update(Motion(at, at - error.at(at), at + error.at(at), speed=0.0), None)
        start = min(release.start_sbi1, error.estimated(release.start_sbi2))
        return ReleaseSpeed(release.speed, self._before(start))

    def _first(self, locate: Callable[[Target], float]) -> float | None:
        return self._before(min(self._reached(target, locate(target)) for target in self._targets.ends))

    def _reached(self, target: Target, location: float) -> float:
        """Where the estimated front end is when the one that counts for a target is at a location."""
        return location if target.is_eoa else self.study.position_error.estimated(location)

    def _locations(self, target: Target, speed: float) -> dict[str, float]:
        v_ura = speed_inaccuracy(self.study.train, speed)
        limits = target.limits(speed, 0.0, v_ura, target.timing)
        indication, permitted, warning, sbi, ebi = (self._reached(target, limit) for limit in limits)
        locations = {"W": warning, "P": permitted, "I": indication}
        if target.guidance:
            locations["GUI"] = target.guidance.location(speed)
        if target.is_eoa:
            return {**locations, "SBD": target.curve.location(speed), "SBI1": sbi}
        return {**locations, "EBD": target.curve.location(speed), "EBI": ebi, "SBI2": sbi}

    def _before(self, location: float) -> float | None:
        return round(self.location - location, 3) + 0.0 if math.isfinite(location) else None

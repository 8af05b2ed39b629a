"""All that a curves document asks for. Nothing here prints."""

from typing import NamedTuple

from etcs_kernel.units import to_kmh
from etcs_tools.braking_curves.calculation import Approach
from etcs_tools.braking_curves.document import Study
from etcs_tools.braking_curves.pbd import PbdSpeed, pbd_faults, pbd_speeds
from etcs_tools.braking_curves.remarks import check_approach
from etcs_tools.files.problems import Problem


class Results(NamedTuple):
    study: Study
    approach: Approach | None
    pbd: list[PbdSpeed]
    faults: list[Problem]
    """Why some of the PBD speeds are missing."""

    def as_dict(self) -> dict[str, object]:
        """What `--format json` prints."""
        study, approach = self.study, self.approach
        result: dict[str, object] = {"name": study.name, "rows": []}
        if approach:
            t_be, t_bs = approach.model.build_up_times(approach.ebd_target.speed)
            release = approach.release()
            result |= {
                "rows": [{"speed": speed, **distances} for speed, distances in approach.rows()],
                "target": {
                    "at": study.ground.position(approach.location),
                    "speed": to_kmh(approach.ebd_target.speed),
                },
                "T_be": round(t_be, 6),
                "T_bs": round(t_bs, 6),
                "pre_indication": approach.pre_indication(),
                "release_speed": round(to_kmh(release.speed), 3) if release else None,
                "release_start": release.start if release else None,
            }
        result |= {"pbd": [each._asdict() for each in self.pbd], "srs": study.train.srs.value}
        if approach:
            result["T_indication"] = round(approach.ebd_target.timing.indication, 6)
            result["perturbation"] = approach.perturbation()
        return result


def calculate(study: Study) -> Results:
    """Raises InputError if the target has no curves."""
    approach = Approach(study, study.target) if study.target else None
    if approach:
        check_approach(approach)
    return Results(study, approach, pbd_speeds(study), pbd_faults(study))

"""The trains that are driven, and the trials that each of them takes."""

from collections import ChainMap
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from etcs_kernel.editions import Srs
from etcs_kernel.train import TrainData
from etcs_tools.plans.entries import STOP, Condition
from etcs_tools.plans.plan import Plan, met
from etcs_tools.simulation.line.programming import Telegrams
from etcs_tools.trains.reader import BUILT_IN, built_in
from etcs_tools.verifying.drives import Task
from etcs_tools.verifying.journey import Setup
from etcs_tools.verifying.trials import Kind, Trial

_SAME_FOR_ALL_BRAKES = (Kind.LOST, Kind.FAILED)


def fleet_of(plan: Plan) -> Mapping[str, TrainData]:
    return plan.trains or {
        f"{name} ({srs.value})": replace(built_in(name), srs=srs) for name in BUILT_IN for srs in Srs
    }


def at_rest(plan: Plan, telegrams: Telegrams) -> dict[str, str]:
    """Every signal at stop, unless its telegrams are known only for another aspect."""
    showing = dict.fromkeys(plan.signal_named, STOP)
    for signal in plan.signals:
        known = (
            [each.shown.get(signal.name) for each in telegrams.options[signal.group.name]]
            if signal.group
            else []
        )
        if known and STOP not in known:
            showing[signal.name] = known[0] or STOP
    return showing


class Tasks:
    """A trial is left out where it would only show a fault again, or needs telegrams that are not there."""

    def __init__(
        self, setup: Setup, trials: Iterable[Trial], faulty: Collection[tuple[str, int | None]]
    ) -> None:
        """`faulty` names groups, each with the direction for which it is wrong, or None for both."""
        self._setup = setup
        self._faulty = faulty
        self.left_out = 0
        self.barred: dict[str, Condition] = {}
        """By train, the first point of route suitability that keeps it from a trial."""
        self.tasks = [task for trial in trials for task in self._of(trial)]

    def _of(self, trial: Trial) -> Iterator[Task]:
        names = list(self._trains(trial))
        if self._is_possible(trial):
            yield from (Task(trial, name) for name in names)
        else:
            self.left_out += len(names)

    def _trains(self, trial: Trial) -> Iterator[str]:
        plan, editions = self._setup.plan, set()
        reach = trial.end + trial.direction * 100
        points = [
            each
            for each in met(plan.conditions, trial.way, trial.direction, trial.start, reach)
            if each.packet == 70
        ]
        for name, train in self._setup.fleet.items():
            if bar := next((each for each in points if not _suits(train, each)), None):
                self.barred.setdefault(name, bar)
            elif trial.kind not in _SAME_FOR_ALL_BRAKES or train.srs not in editions:
                editions.add(train.srs)
                yield name

    def _is_possible(self, trial: Trial) -> bool:
        plan, telegrams, _, _, resting = self._setup
        span = trial.way, trial.direction, trial.start, trial.end
        if any(not each.speed for each in met(plan.restrictions, *span)):
            return False
        showing = ChainMap(dict(trial.showing), resting)  # type: ignore[arg-type]
        states = (showing, showing.new_child(dict(trial.clearing or {})))
        end = plan.signal_named[trial.signal].aspects.get(trial.aspect)
        if (
            end
            and end.to
            and trial.kind in (Kind.APPROACH, Kind.IGNORED, Kind.ROLLING)
            and showing[end.to] != STOP
        ):
            return False
        return all(
            (group.name, None) not in self._faulty
            and (group.name, trial.direction) not in self._faulty
            and all(telegrams.of(group, each) for each in states)
            for group in met(plan.groups, *span)
        )


def _suits(train: TrainData, point: Condition) -> bool:
    """3.12.2.3"""
    codes = point.codes
    if point.kind == "axle-load":
        return train.m_axleloadcat <= codes["M_AXLELOADCAT"]
    if point.kind == "loading-gauge":
        return train.fits_gauge(codes["M_LINEGAUGE"])
    wanted = codes["M_VOLTAGE"], codes.get("NID_CTRACTION", 0)
    return any(
        (each.m_voltage, each.nid_ctraction if each.m_voltage else 0) == wanted
        for each in train.traction_systems
    )

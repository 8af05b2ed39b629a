"""`--find`: the two neighbouring values of a key between which the verdict turns."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from etcs_tools.files.problems import Place, refuse
from etcs_tools.files.tree import Node
from etcs_tools.simulation.reading.document import read_scenarios
from etcs_tools.simulation.reading.settings import Search, Setting
from etcs_tools.simulation.result import Run
from etcs_tools.simulation.runner import simulate
from etcs_tools.simulation.scenario import Scenario


class Threshold(NamedTuple):
    """Two neighbours with their verdicts, or the two ends of the range if those are the same."""

    key: str
    scenarios: tuple[Scenario, Scenario]
    verdicts: tuple[str, str]

    @property
    def is_found(self) -> bool:
        return self.verdicts[0] != self.verdicts[1]

    def __str__(self) -> str:
        one, other = (scenario.swept[-1] for scenario in self.scenarios)
        name = self.scenarios[0].name.replace(f"{self.key}={one}", self.key)
        if self.is_found:
            return (
                f"{name}: the verdict turns from {self.verdicts[0]} at {one} to {self.verdicts[1]} at {other}"
            )
        return f"{name}: the verdict is the same at both ends, {one} and {other}: {self.verdicts[0]}"


def thresholds(
    document: Node, settings: Sequence[Setting], sweeps: Sequence[Sequence[Setting]], search: Search
) -> Iterator[Threshold]:
    """One for each run of the matrix and the sweeps. Where the verdict turns more than once, any is found."""

    @cache
    def runs_at(index: int) -> list[Scenario]:
        scenarios = read_scenarios(document, settings, [*sweeps, [search.setting(index)]])
        if index and len(scenarios) != len(runs_at(0)):
            refuse(Place(f"--find {search.key}"), "its values pick different runs of the matrix")
        return scenarios

    for number in range(len(runs_at(0))):
        low, high = 0, search.values.size - 1
        at_low, at_high = (_verdict(simulate(runs_at(end)[number])) for end in (low, high))
        while at_low != at_high and high - low > 1:
            middle = (low + high) // 2
            verdict = _verdict(simulate(runs_at(middle)[number]))
            if verdict == at_low:
                low = middle
            else:
                high, at_high = middle, verdict
        yield Threshold(search.key, (runs_at(low)[number], runs_at(high)[number]), (at_low, at_high))


def _verdict(run: Run) -> str:
    """Without expectations, the worst that befell the train."""
    if run.checks:
        return run.verdict
    return "tripped" if run.trip else "braked" if run.first_brake else "not braked"

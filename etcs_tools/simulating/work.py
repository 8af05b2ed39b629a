"""From the inputs and options of a call to the scenarios that it runs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from etcs_tools.files.problems import InputError, Place, refuse
from etcs_tools.files.tree import Node
from etcs_tools.simulating.sources import Found
from etcs_tools.simulating.threshold import Threshold, thresholds
from etcs_tools.simulation.reading.document import read_scenarios
from etcs_tools.simulation.reading.settings import Search, Setting, parse_search, parse_setting, parse_sweeps
from etcs_tools.simulation.scenario import Scenario


class WhatIf(NamedTuple):
    """`--set`, `--sweep` and `--find`."""

    settings: Sequence[Setting] = ()
    sweeps: Sequence[Sequence[Setting]] = ()
    search: Search | None = None

    @property
    def keys(self) -> list[str]:
        """Those that differ from run to run."""
        return [*(sweep[0].key for sweep in self.sweeps), *([self.search.key] if self.search else [])]


def parse_what_if(
    set_: Iterable[str] = (), sweep: Iterable[str] = (), find: Sequence[str] = (), version: str | None = None
) -> WhatIf:
    settings = [parse_setting(text) for text in set_]
    if version:
        settings.insert(0, parse_setting(f"start.version={version}", "--system-version"))
    if len(find) > 1:
        refuse(Place("--find"), "searches one key; give the values of another with --sweep")
    what_if = WhatIf(settings, parse_sweeps(sweep), parse_search(find[0]) if find else None)
    if len(set(what_if.keys)) < len(what_if.keys):
        refuse(Place(f"--find {what_if.keys[-1]}"), "the same key is swept")
    return what_if


@dataclass
class Work:
    scenarios: list[Scenario] = field(default_factory=list)
    thresholds: list[Threshold] = field(default_factory=list)

    def add_all(self, found: Iterable[Found], what_if: WhatIf) -> Iterator[tuple[str, InputError]]:
        """Add the runs of every sound scenario, and give the source and the error of each other one."""
        for source, document in found:
            try:
                if isinstance(document, InputError):
                    raise document
                self.add(document, what_if)
            except InputError as error:
                yield source, error

    def add(self, document: Node, what_if: WhatIf) -> None:
        if what_if.search is None:
            self.scenarios += read_scenarios(document, what_if.settings, what_if.sweeps)
            return
        for threshold in thresholds(document, what_if.settings, what_if.sweeps, what_if.search):
            self.thresholds.append(threshold)
            self.scenarios += threshold.scenarios

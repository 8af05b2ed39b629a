"""What a rule reports, and where."""

from collections.abc import Iterator
from typing import NamedTuple

from etcs_tools.picture.messages import Spot
from etcs_tools.rules.catalogue import RULES, Severity


class Finding(NamedTuple):
    rule: str
    spot: Spot
    message: str
    settled: bool = True
    """Whether the input proves that the rule is broken."""
    own_clause: str = ""
    """Where it is more exact than that of the rule."""

    @property
    def severity(self) -> Severity:
        return RULES[self.rule].severity if self.settled else "warning"

    @property
    def clause(self) -> str:
        return self.own_clause or RULES[self.rule].clause


Findings = Iterator[Finding]

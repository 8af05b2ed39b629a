"""What `verify` reports, and where on the line."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from etcs_tools.picture.messages import Spot
from etcs_tools.plans.axis import DIRECTION_NAMES
from etcs_tools.rules.blame import listed
from etcs_tools.rules.catalogue import Rule, Severity

# fmt: off
_RULES = (
    Rule("undecodable", "error", "SRS 8.4", "Input that is no telegram, or that a train cannot read"),
    Rule("group-unplanned", "error", "SRS 3.4.1", "The plan has no such group"),
    Rule("group-missing", "error", "SRS 3.16.2.3", "A group of the plan has no telegrams, or lacks a balise"),
    Rule("group-header", "error", "SRS 3.16.2.4", "N_TOTAL, Q_LINK, M_DUP, M_MCOUNT or M_VERSION is wrong"),
    Rule("group-position", "error", "SRS 3.4.1.3", "A balise does not lie where the plan has it"),
    Rule("aspect-missing", "warning", "SRS 3.8.3", "There is no telegram for an aspect"),
    Rule("packet-missing", "error", "SRS 8.4.2", "One of a group's own `packets` is not sent"),
    Rule("packet-unplanned", "warning", "SRS 8.4.2", "A packet that may permit something is not in the plan"),
    Rule("stop-aspect", "error", "SRS 3.11.6.4", "A signal at stop lets a train pass, in any mode"),
    Rule("default-telegram", "error", "SRS 3.16.2.4.8", "A default telegram is not of the planned kind"),
    Rule("authority", "error", "SRS 3.8.1", "An authority is missing, not planned, or ends too far on"),
    Rule("authority-short", "warning", "SRS 3.8.1", "An authority ends before its planned end"),
    Rule("danger-point", "error", "SRS 3.8.1.1 c", "The danger point lies too far on"),
    Rule("overlap", "error", "SRS 3.8.1.1 d", "The overlap is too long, or is held too long"),
    Rule("release-speed", "error", "SRS 3.8.1.1 e", "The release speed is too high"),
    Rule("signalled-speed", "error", "SRS 3.11.6", "V_MAIN is above the speed of the aspect"),
    Rule("mode-profile", "error", "SRS 3.12.4", "The area of OS, LS or SH is missing, short or too fast"),
    Rule("infill", "error", "SRS 3.8.4.6", "Infill is missing, or refers to another group"),
    Rule("speed", "error", "SRS 3.11.3", "A static speed is too high for some train, or ends too soon"),
    Rule("gradient", "error", "SRS 3.11.12", "A gradient is more uphill than the track"),
    Rule("profile-short", "error", "SRS 3.7.2.3", "The speeds or gradients do not cover the authority"),
    Rule("link", "error", "SRS 3.4.4", "A group is not announced, or wrongly, or with a weaker reaction"),
    Rule("restriction", "error", "SRS 3.11.5", "A TSR is missing, short, too fast or revoked"),
    Rule("condition", "error", "SRS 3.12.1", "A track condition or route suitability is missing or wrong"),
    Rule("level-crossing", "error", "SRS 3.12.5", "A crossing is missing, misplaced or falsely protected"),
    Rule("border", "error", "SRS 5.10.1", "An order at or before a border is missing or wrong"),
    Rule("national-values", "error", "SRS 3.18.2", "The National Values are missing, or one is less safe"),
    Rule("late-announcement", "warning", "SRS 3.13.9", "A train at line speed is told too late"),
    Rule("late-authority", "warning", "SRS 3.13.9", "A train must slow down under the best aspects"),
    Rule("braked", "error", "SRS 3.13.10", "A careful driver is braked or tripped"),
    Rule("signal-not-reached", "error", "SRS 3.13.9.4", "A careful driver cannot reach or pass a signal"),
    Rule("overrun", "error", "SRS 3.13.9.4", "A driver who ignores a signal passes the danger point"),
    Rule("reaction", "error", "SRS 3.16.2", "A lost group or a default telegram lacks its reaction"),
)
# fmt: on
RULES = {rule.name: rule for rule in _RULES}


class Finding(NamedTuple):
    rule: str
    spot: Spot
    message: str
    start: float | None = None
    """With `end`, which is never below it: its extent in the line's metres."""
    end: float | None = None
    direction: int | None = None
    """Of the trains that it concerns."""
    groups: tuple[str, ...] = ()
    """The names of those whose telegrams have the fault."""
    signal: str | None = None
    aspect: str | None = None
    trains: tuple[str, ...] = ()
    settled: bool = True
    """If not, it is only a warning."""
    cause: Hashable = None
    """Findings of one rule and direction with the same cause are one; by default, with the same message."""
    weight: float = 0
    """Of findings that are one, the heaviest is shown."""
    own_clause: str = ""

    @property
    def severity(self) -> Severity:
        return RULES[self.rule].severity if self.settled else "warning"

    @property
    def clause(self) -> str:
        return self.own_clause or RULES[self.rule].clause

    @property
    def extent(self) -> tuple[float, float] | None:
        return None if self.start is None or self.end is None else (self.start, self.end)

    def as_dict(self) -> dict[str, object]:
        """What `--format json` prints."""
        return {
            "rule": self.rule,
            "severity": self.severity,
            "place": str(self.spot),
            "message": self.message,
            "clause": self.clause,
            "from": self.start,
            "to": self.end,
            "direction": DIRECTION_NAMES.get(self.direction or 0),
            "group": self.groups[0] if self.groups else None,
            "signal": self.signal,
            "aspect": self.aspect,
            "trains": list(self.trains),
        }


Findings = Iterator[Finding]


def each_once(findings: Iterable[Finding]) -> list[Finding]:
    """One for each fault, however many telegrams or trains show it, in the order of the line."""
    alike = defaultdict(list)
    for each in findings:
        alike[each.rule, each.direction, each.message if each.cause is None else each.cause].append(each)
    return in_order(map(_merged, alike.values()))


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda each: (each.start is not None, each.start or 0))


def _merged(same: list[Finding]) -> Finding:
    first, *others = sorted(same, key=lambda each: (not each.settled, -each.weight))
    trains = tuple(dict.fromkeys(train for each in (first, *others) for train in each.trains))
    elsewhere = (each.spot.subject for each in others if each.spot.subject != first.spot.subject)
    likewise = [*trains[1:]] if trains else list(dict.fromkeys(elsewhere))
    signals = [each.signal for each in others if trains and each.signal and each.signal != first.signal]
    rests = (likewise and listed(likewise), signals and f"at {listed(signals)}")
    return first._replace(
        message=first.message + "".join(f"; likewise {rest}" for rest in rests if rest),
        groups=tuple(dict.fromkeys(group for each in (first, *others) for group in each.groups)),
        trains=trains,
    )

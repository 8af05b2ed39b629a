"""No train may meet a restriction, a track condition or a level crossing that it has not been told of.

A train may begin its mission before any signal. So what an authority leads over must come with it, or in
time from a group that stands there for that purpose.
"""

from collections.abc import Iterator, Mapping

from etcs_kernel.train import TrainData
from etcs_kernel.units import kmh, to_kmh
from etcs_tools.picture.messages import Spot
from etcs_tools.plans.axis import Direction
from etcs_tools.plans.entries import Condition, Crossing, Group, Restriction
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import MAIN
from etcs_tools.verifying.braking import line_speed, notice
from etcs_tools.verifying.findings import Finding, Findings
from etcs_tools.verifying.stretches import PERMITTING, Verdict, has_identity, judged, name_of, rule_of
from etcs_tools.verifying.telling import EXACT, Stretch, Telling, amount
from etcs_tools.verifying.trackside import Trackside

_NOTICE = 5000  # m, within which a group is looked for that tells of an entry
_REPLACING = (68, 206)  # 3.7.3.1 g


class Areas:
    def __init__(self, plan: Plan, trackside: Trackside, fleet: Mapping[str, TrainData]) -> None:
        self._plan = plan
        self._trackside = trackside
        self._fleet = fleet

    def of(self, told: Telling) -> Findings:
        """The conditions of a message are one list, so only the first wrong one is a finding."""
        found = list(self._faults(told))
        yield from (each for each in found if each.rule != "condition")
        yield from [each for each in found if each.rule == "condition"][:1]

    def _faults(self, told: Telling) -> Findings:
        sent = [each for kind in ("restriction", "level_crossing", "condition") for each in told.all(kind)]
        revoked = told.all("revocation")
        reach = max([told.end or told.origin, *(each.end for each in sent)]) + (_NOTICE if revoked else 0)
        entries = list(self._ahead(told, reach))
        due = self._due(told, entries)
        for entry in entries:
            verdict = judged(told, entry)
            if order := next((each for each in revoked if has_identity(entry, each)), None):
                yield self._finding(told, entry, Verdict("is revoked", order))
            elif verdict.fault is None:
                continue
            elif verdict.sent and (has_identity(entry, verdict.sent) or _is_trusted(verdict)):
                yield self._finding(told, entry, verdict)
            elif id(entry) in due:
                yield from self._told_elsewhere(told, entry, verdict)
        for feature in told.all("condition"):
            same = (each for each in entries if isinstance(each, Condition) and each.kind == feature.name)
            if feature.name in PERMITTING and not any(same):
                text = f"it sends the condition {feature.name}, which the plan does not have there"
                yield told.finding("condition", text, (feature.start, feature.end), feature)

    def _ahead(self, told: Telling, reach: float) -> Iterator[Stretch]:
        """What a train has not left behind; of a crossing or a point, what it has not reached."""
        plan, near = self._plan, told.origin
        stretches: list[Stretch] = [
            *told.meets(plan.restrictions, near, reach),
            *told.meets(plan.conditions, near, reach),
            *told.meets(plan.crossings, near, reach),
        ]
        for entry in stretches:
            start, end = told.span(entry)
            is_whole = isinstance(entry, Crossing) or entry.start == entry.end
            if start >= near - EXACT if is_whole else end > max(near, start) + EXACT:
                yield entry

    def _due(self, told: Telling, entries: list[Stretch]) -> set[int]:
        """The `id` of those that must come with its authority. Infill need only keep the speed down."""
        within = [each for each in entries if told.end is not None and told.span(each)[0] < told.end - EXACT]
        if told.medium == "infill":
            within = [
                each
                for each in within
                if not isinstance(each, Condition) and told.span(each)[0] >= told.origin
            ]
        changes = [each for each in within if isinstance(each, Condition) and each.packet == 39]
        needless = [*changes[1:], *(each for each in within if isinstance(each, Crossing) and each.protected)]
        return set(map(id, within)) - set(
            map(id, needless)
        )  # a train stores one change of traction, 3.7.3.1 e

    def _finding(self, told: Telling, entry: Stretch, verdict: Verdict, *, settled: bool = True) -> Finding:
        near, far = told.span(entry)
        text = f"{name_of(entry)} at {told.km(near)} ({entry.place}) {verdict.fault}"
        finding = told.finding(rule_of(entry), text, (near, far), verdict.sent, settled=settled)
        return finding._replace(cause=(id(entry), verdict.fault))

    def _told_elsewhere(self, told: Telling, entry: Stretch, verdict: Verdict) -> Findings:
        near, direction = told.span(entry)[0], told.direction
        later = told.meets(self._plan.groups, told.origin, near - 2 * EXACT)
        tellers = (
            each
            for each in later
            if self._is_for_notices(each, direction) and self._tells(each, entry, direction)
        )
        if teller := next(tellers, None):
            yield from self._lateness(told, entry, teller)
            return
        for group in reversed(told.meets(self._plan.groups, told.origin - _NOTICE, told.origin - 2 * EXACT)):
            if (group, direction) in self._trackside.signal_at:
                break
            if self._is_for_notices(group, direction) and self._tells(group, entry, direction):
                text = f"comes only from {group.name}, so a train that starts beyond that group is not told"
                yield self._finding(told, entry, Verdict(text), settled=False)
                return
        yield self._finding(told, entry, verdict)

    def _is_for_notices(self, group: Group, direction: Direction) -> bool:
        return (group, direction) not in self._trackside.signal_at and self._trackside.is_sound(group)

    def _tells(self, group: Group, entry: Stretch, direction: Direction) -> bool:
        return self._trackside.always(group, direction, lambda told: judged(told, entry).fault is None)

    def _lateness(self, told: Telling, entry: Stretch, teller: Group) -> Findings:
        """An error if the train cannot be sure to slow down in time."""
        if isinstance(entry, Condition):
            return
        near, way, direction = told.span(entry)[0], told.way, told.direction
        target = kmh(float(entry.speed)) if isinstance(entry, Restriction) else 0.0
        distance = near - told.ahead(teller.at)
        for name, train in self._fleet.items():
            speed = line_speed(self._plan, train, way, direction, teller.at)
            needed = notice(self._plan, train, way, direction, told.position(near), speed, target)
            if needed.permitted > distance:
                is_grave = needed.emergency > distance
                late = amount(round((needed.emergency if is_grave else needed.permitted) - distance), "m")
                aim = "slow down in time from" if is_grave else "keep"
                text = (
                    f"comes from {teller.name}, {late} too late for {name} to {aim} "
                    f"{amount(to_kmh(speed), 'km/h')}"
                )
                finding = self._finding(told, entry, Verdict(text))
                yield finding._replace(
                    rule=finding.rule if is_grave else "late-announcement",
                    trains=(name,),
                    cause=(id(entry), "late"),
                    weight=needed.permitted,
                )

    def outside_authorities(self, covered: set[tuple[int, int]], directions: list[Direction]) -> Findings:
        """`covered` has the `id` and the direction of each entry whose start an aspect leads over."""
        plan = self._plan
        stretches: list[Stretch] = [*plan.restrictions, *plan.conditions, *plan.crossings]
        for entry, direction in (
            (each, own) for each in stretches for own in each.directions if own in directions
        ):
            start, way = (
                (entry.start, entry.end)[::direction][0],
                plan.layout.way(entry.track or MAIN, direction),
            )
            is_needless = isinstance(entry, Crossing) and entry.protected
            if (
                (id(entry), direction) in covered
                or is_needless
                or plan.area_at(start, direction, way).is_by_radio
            ):
                continue
            before = met(plan.groups, way, direction, start - direction * _NOTICE, start)
            if not any(self._tells(group, entry, direction) for group in before):
                reason = "is sent by no group before it" if before else "is missing: no group lies before it"
                text = f"{name_of(entry)} at {plan.chainage.name(start)} {reason}"
                extent = float(entry.start), float(entry.end)
                # One that begins before the first group and goes on beyond it is told from there.
                is_lost = not isinstance(entry, Condition) and not met(
                    plan.groups, way, direction, entry.start, entry.end
                )
                yield Finding(
                    rule_of(entry),
                    Spot(entry.place),
                    text,
                    *extent,
                    direction,
                    tuple(group.name for group in before[-1:]),
                    settled=bool(before) or is_lost,
                    cause=(id(entry), "is not sent"),
                )


def _is_trusted(verdict: Verdict) -> bool:
    """Whether it takes the place of what the train knows, or frees it from a limit."""
    sent = verdict.sent
    return bool(sent and (sent.details.get("protected") or sent.sent.packet.nid in _REPLACING))

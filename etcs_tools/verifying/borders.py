"""Holds the orders to change the level or the RBC, and to call an RBC, against the borders of the plan."""

from collections.abc import Callable, Sequence

from etcs_kernel.terms import Level
from etcs_tools.picture.features import Feature
from etcs_tools.picture.messages import Spot
from etcs_tools.plans.axis import Direction
from etcs_tools.plans.entries import Area, Border, Group
from etcs_tools.plans.plan import Plan, met
from etcs_tools.plans.tracks import MAIN
from etcs_tools.verifying.findings import Finding, Findings
from etcs_tools.verifying.telling import EXACT, Telling, amount
from etcs_tools.verifying.trackside import Trackside

_AT_THE_BORDER = 50  # m either way, within which a group is that of a border
_NOTICE = 30_000  # m, within which a group is looked for that announces a border
_ACKNOWLEDGEMENT_TIME = 5  # s at line speed, 5.10.4.2


def _levels(area: Area, is_x3: bool = False) -> str:
    """As a feature names them. In X=3, level 2 includes level 3."""
    names = (
        f"NTC {nid}" if nid is not None else "L2" if is_x3 and level is Level.L3 else level.value
        for level, nid in area.levels
    )
    return ", ".join(dict.fromkeys(names))


def _orders(sent: Feature, area: Area) -> bool:
    return sent.name == _levels(area, sent.sent.item.record.version.x >= 3)


def _rbc(area: Area) -> str | None:
    return area.rbc and f"{area.rbc.nid_c}/{area.rbc.nid_rbc}"


def orders(told: Telling) -> Findings:
    """What is sent must be a border of the plan."""
    for sent in (*told.all("border"), *told.all("rbc_border")):
        if text := _order_fault(told, sent):
            yield told.finding("border", text, [sent.start], sent, cause=text)
    for sent in told.all("session"):
        ahead = told.meets(told.plan.borders, told.origin, told.origin + _NOTICE)
        here = told.plan.area_at(told.position(told.origin), told.direction, told.way)
        if sent.details["Q_RBC"] == "establish":
            if sent.name not in map(_rbc, (here, *(border.beyond for border in ahead))):
                yield told.finding(
                    "border",
                    f"it calls RBC {sent.name}, which the plan does not have here",
                    [sent.start],
                    sent,
                )
        elif (
            here.is_by_radio
            and _rbc(here) == sent.name
            and not any(told.ahead(each.at) - told.origin <= _AT_THE_BORDER for each in ahead)
        ):
            yield told.finding(
                "border", f"it ends the session with RBC {sent.name} within its area", [sent.start], sent
            )


def _order_fault(told: Telling, sent: Feature) -> str | None:
    plan, is_level = told.plan, sent.kind == "border"
    subject = sent.name if is_level else f"RBC {sent.name}"

    def fits(area: Area) -> bool:
        return _orders(sent, area) if is_level else _rbc(area) == sent.name

    borders = told.meets(plan.borders, told.origin - _AT_THE_BORDER, sent.start + _NOTICE)
    border = min(
        borders, key=lambda each: (not fits(each.beyond), abs(told.ahead(each.at) - sent.start)), default=None
    )
    is_now = sent.start <= told.origin + EXACT
    if is_now and fits(plan.area_at(told.position(sent.start), told.direction, told.way)):
        return None
    if border is None or not fits(border.beyond):
        planned = border and (_levels(border.beyond) if is_level else f"RBC {_rbc(border.beyond)}")
        there = f"{planned} at {told.km(told.ahead(border.at))}" if border else "no such border"
        return f"it orders {subject} at {told.km(sent.start)}, and the plan has {there}"
    error = abs(sent.start - told.ahead(border.at))
    if error > (_AT_THE_BORDER if is_now else sent.resolution) + EXACT:
        return (
            f"it orders {subject} at {told.km(sent.start)}, "
            f"{amount(error, 'm')} from the border ({border.place})"
        )
    area, planned_area = sent.details.get("acknowledgement"), border.acknowledgement
    if (
        not is_now
        and isinstance(area, int | float)
        and planned_area is not None
        and area < planned_area - EXACT
    ):
        return (
            f"the driver has {amount(area, 'm')} to acknowledge {subject}, "
            f"and the plan has {amount(planned_area, 'm')}"
        )
    return None


class Borders:
    """Each border must have its orders. A wrong one counts here, as `orders` has told of it."""

    def __init__(self, plan: Plan, trackside: Trackside) -> None:
        self._plan = plan
        self._trackside = trackside

    def missing(self, directions: Sequence[Direction]) -> Findings:
        for border in self._plan.borders:
            if border.direction in directions:
                yield from self._at_the_border(border)
                yield from self._before_the_border(border)

    def _groups(self, border: Border, near: int, far: int) -> list[Group]:
        plan, direction = self._plan, border.direction
        way = plan.layout.way(border.track or MAIN, direction)
        return met(plan.groups, way, direction, border.at + direction * near, border.at + direction * far)

    def _sending(
        self, groups: Sequence[Group], border: Border, kind: str, fits: Callable[[Feature], object] = bool
    ) -> list[Group]:
        def says(told: Telling) -> bool:
            return any(map(fits, told.all(kind)))

        return [group for group in groups if self._trackside.always(group, border.direction, says)]

    def _finding(self, border: Border, text: str, groups: Sequence[Group], rule: str = "border") -> Finding:
        """It is the plan's own fault, and only a warning, if there is no group to blame."""
        at, names = float(border.at), tuple(group.name for group in groups)
        text = f"the border at {self._plan.chainage.name(border.at)} {text}"
        return Finding(rule, Spot(border.place), text, at, at, border.direction, names, settled=bool(groups))

    def _at_the_border(self, border: Border) -> Findings:
        groups = self._groups(border, -_AT_THE_BORDER, _AT_THE_BORDER)
        is_handover = border.before.rbc and border.beyond.rbc and _rbc(border.before) != _rbc(border.beyond)
        needs = {
            "border": border.conditional or border.before.levels != border.beyond.levels,
            "rbc_border": is_handover,
        }
        for kind, subject in (
            ("border", _levels(border.beyond)),
            ("rbc_border", f"RBC {_rbc(border.beyond)}"),
        ):
            if needs[kind] and not self._sending(groups, border, kind):
                lacking = (
                    f"gets no order from {groups[-1].name}" if groups else "has no group to give the order"
                )
                yield self._finding(border, f"{lacking} to change to {subject}", groups)

    def _before_the_border(self, border: Border) -> Findings:
        """Out of level 2 the RBC announces it, which the drives try."""
        before, beyond = border.before, border.beyond
        if before.is_by_radio or border.conditional or before.levels == beyond.levels:
            return
        groups = [each for each in self._groups(border, -_NOTICE, 0) if each.at != border.at]
        ahead = border.direction * border.at
        announcing = self._sending(
            groups,
            border,
            "border",
            lambda sent: not sent.details["immediate"] and abs(sent.start - ahead) < 1000,
        )
        if beyond.is_by_radio and not before.rbc and not self._sending(groups, border, "session"):
            yield self._finding(border, f"has no order before it to call RBC {_rbc(beyond)}", groups[-1:])
        if not announcing and beyond.level is not Level.L1:  # 5.10.1.1
            finding = self._finding(border, f"to {_levels(beyond)} is not announced", groups[-1:])
            yield finding._replace(settled=finding.settled and beyond.level is not Level.L0)
        elif announcing and (lacking := self._run_in(border) - abs(float(border.at - announcing[0].at))) >= 1:
            text = (
                f"is announced by {announcing[0].name}, {amount(round(lacking), 'm')} too late for the driver"
            )
            yield self._finding(border, f"{text} to acknowledge it at line speed", (), "late-announcement")

    def _run_in(self, border: Border) -> float:
        if border.acknowledgement is not None:
            return float(border.acknowledgement)
        way = self._plan.layout.way(border.track or MAIN, border.direction)
        speeds = self._plan.speeds_on(way, border.direction, border.at - border.direction, border.at)
        return max((float(step.basic) for step in speeds), default=0) / 3.6 * _ACKNOWLEDGEMENT_TIME

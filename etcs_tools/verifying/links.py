"""Holds linking against the groups of the plan. A packet gets a finding for its first fault alone."""

from collections.abc import Iterator, Mapping

from etcs_tools.picture.features import Feature
from etcs_tools.picture.messages import Identity
from etcs_tools.picture.routes import linked_group
from etcs_tools.plans.entries import Group
from etcs_tools.verifying.findings import Finding, Findings
from etcs_tools.verifying.telling import EXACT, Telling, amount

REACTIONS = ("none", "service-brake", "trip")
"""From the weakest."""
_MOST_LINKS = 30  # Subset-040 4.3.2.1 i


def links(told: Telling, groups: Mapping[Identity, Group]) -> Findings:
    if fault := next(_faults(told, groups), None):
        yield fault


def _faults(told: Telling, groups: Mapping[Identity, Group]) -> Findings:
    sent = [each for each in told.all("link") if told.medium != "radio" or each.start > told.origin + EXACT]
    if not sent and told.end is None:
        return
    reach = max([told.end or told.origin, *(link.start for link in sent)])
    on_route = [
        each for each in told.meets(told.plan.groups, told.origin + 2 * EXACT, reach + 100) if each.linked
    ]
    due = iter(on_route)
    for link in sent:
        expected = next(due, None)
        group = expected if link.name == "unknown" else groups.get(linked_group(link))
        if group is None or group not in on_route:
            text = f"it announces {group.name if group else link.name} at {told.km(link.start)}"
            lying = f"where {expected.name} is next" if expected else "which is not on this route"
            if (
                group
                and group.linked
                and told.way.has(group.track, group.at, group.at)
                and group is not expected
            ):
                lying = f"which lies at {told.km(told.ahead(group.at))}"
            yield told.finding("link", f"{text}, {lying}", [link.start], link)
            return
        if expected and group is not expected:
            yield _left_out(told, expected, link)
        for text in _of_link(told, link, group):
            yield told.finding(
                "link", text, (link.start, told.ahead(group.at)), link, cause=(group.name, text)
            )
        if link.name == "unknown":  # what follows depends on the repositioning
            return
    last = next(due, None)
    if last and told.end and told.ahead(last.at) <= told.end and len(sent) < _MOST_LINKS:
        yield _left_out(told, last, told.first("link"))


def _left_out(told: Telling, group: Group, blamed: Feature | None) -> Finding:
    text = f"it does not announce {group.name}, so a train may ignore that group, or miss it unnoticed"
    return told.finding("link", text, [told.ahead(group.at)], blamed, cause=(group.name, text))


def _of_link(told: Telling, link: Feature, group: Group) -> Iterator[str]:
    """Rounding to the packet's scale is not held against the accuracy."""
    rules, at = group.rules, told.ahead(group.at)
    accuracy, error = float(str(link.details["accuracy"])), abs(link.start - at)
    if link.name != "unknown" and error + rules.link_accuracy > accuracy + link.resolution / 2 + EXACT:
        if error > link.resolution / 2 + EXACT:
            yield f"it announces {group.name} at {told.km(link.start)}, {amount(error, 'm')} from its place"
        yield (
            f"Q_LOCACC of {group.name} is {amount(accuracy, 'm')}, "
            f"and the plan has {amount(rules.link_accuracy, 'm')}"
        )
    if (link.details["passed"] == "nominal") != (group.orientation == told.direction):
        yield (
            f"it announces {group.name} as passed in {link.details['passed']} direction, "
            "which trips the train"
        )
    reaction = str(link.details["reaction"])
    if REACTIONS.index(reaction) < REACTIONS.index(rules.link_reaction):
        yield (
            f"the reaction to a loss of {group.name} is '{reaction}', "
            f"and the plan has '{rules.link_reaction}'"
        )

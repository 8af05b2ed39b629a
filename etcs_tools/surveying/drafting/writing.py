"""A survey as a plan."""

from collections import defaultdict
from collections.abc import Iterator
from math import ceil, floor, isfinite
from pathlib import Path

from etcs_codecs.versions import V2_0, VERSIONS
from etcs_tools.files.console import printable
from etcs_tools.files.doubts import heard_by
from etcs_tools.files.problems import InputError, refuse
from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.plans.reading.document import read_plan
from etcs_tools.plans.tracks import MAIN
from etcs_tools.surveying.drafting.areas import write_areas, write_national_values
from etcs_tools.surveying.drafting.borders import write_borders
from etcs_tools.surveying.drafting.draft import Draft, Row, flow, place, span, usual
from etcs_tools.surveying.drafting.equipment import BUILT_PACKETS, country_of, is_copied, write_equipment
from etcs_tools.surveying.drafting.profiles import write_profiles
from etcs_tools.surveying.survey import Survey
from etcs_tools.surveying.things import of_kind

_MARGIN = 100  # m of line before the first thing and beyond the last


def plan_text(found: Survey) -> tuple[list[str], list[str]]:
    """The lines of the plan, and the remarks on it. These stand at its top too."""
    draft = _draft(found)
    while _drop_faulty(draft):
        pass
    remarks = [f"# {printable(remark[0].upper() + remark[1:])}\n" for remark in draft.remarks]
    return [*remarks, *(f"{line}\n" for line, _ in draft.lines())], draft.remarks


def _draft(found: Survey) -> Draft:
    places = [at for each in found.things for at in (each.low, each.high) if isfinite(at)]
    if not places:
        refuse(None, "nothing in the input has a place, so there is no plan to write")
    draft = Draft(floor(min(places)) - _MARGIN, ceil(max(places)) + _MARGIN)
    if plan := found.plan:
        draft.low, draft.high = float(plan.start), float(plan.end)
    elif farthest := max(
        (each.details.get(key, 0) for each in found.things for key in ("danger_point", "overlap")), default=0
    ):
        ends = [each.end + each.direction * farthest for each in of_kind(found.things, "authority")]
        draft.low, draft.high = floor(min(draft.low, *ends)), ceil(max(draft.high, *ends))
    versions = (item.record.version for each in found.line.messages for item in each.items)
    version, country = usual((each for each in versions if each in VERSIONS), V2_0), country_of(found)
    draft.head = {"kind": "line", "name": plan and plan.name, "M_VERSION": str(version), "NID_C": country}
    draft.head |= {"from": place(draft.low), "to": place(draft.high)}
    draft.lists["tracks"] = list(_tracks(found, draft))
    write_profiles(found, draft)
    write_equipment(found, draft, country)
    write_areas(found, draft)
    write_borders(found, draft)
    write_national_values(found, draft)
    draft.remarks += _without_a_key(found)
    return draft


def _tracks(found: Survey, draft: Draft) -> Iterator[Row]:
    for name, (low, high, leaves, joins) in found.tracks.items():
        low, high = max(low, draft.low), min(high, draft.high)
        ends = {
            key: None if to == MAIN else to or "none" for key, to in (("leaves", leaves), ("joins", joins))
        }
        if not found.plan:
            draft.remarks.append(f"telegrams name no points, so {name} is taken to run {span(low, high)}")
        yield {"name": name, "from": place(low), "to": place(high), **ends}


def _without_a_key(found: Survey) -> Iterator[str]:
    senders: dict[int, dict[str, None]] = defaultdict(dict)
    for message in found.line.messages:
        for sent in message.sent:
            is_built = sent.packet.nid in BUILT_PACKETS and (message.identity or sent.packet.nid != 80)
            if not (is_built or is_copied(sent, message)):
                senders[sent.packet.nid][message.spot.subject] = None
    for nid, (first, *more) in sorted(senders.items()):
        yield f"a plan cannot hold packet {nid} of {first}" + (f" and {len(more)} more" if more else "")
    if found.plan and found.plan.chainage.pieces[1:]:
        yield "the chainage is left out: places are in the line's metres"
    if of_kind(found.things, "session", "national_values", "stop_in_sr", "stop_in_sh") and not found.plan:
        yield "`etcs build` chooses the groups that give radio orders, National Values and orders to stop"


def _drop_faulty(draft: Draft) -> bool:
    """Records may contradict each other as a plan may not. Takes out the entries that its reader refuses."""
    lines = list(draft.lines())
    try:
        with heard_by(lambda severity, problem: None):
            read_plan(parse_document("\n".join(line for line, _ in lines), "the plan"), Path())
        return False
    except InputError as error:
        faults = [(lines[at.line - 1][1] if at and at.line else None, text) for at, text in error.problems]
    entries = {id(entry[1]): (entry, text) for entry, text in reversed(faults) if entry}
    for (name, row), text in reversed(entries.values()):
        draft.lists[name] = [each for each in draft.lists[name] if each is not row]
        draft.remarks.append(f"left out of '{name}': {flow(row)}, because of {text}")
    if not entries:
        draft.remarks += (f"the plan must be mended: {text}" for _, text in faults)
    return bool(entries)

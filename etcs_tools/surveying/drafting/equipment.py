"""The keys `groups`, `signals`, `aspects` and `rules`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import inf

from etcs_codecs.sizes import SHORT_USER_BITS
from etcs_tools.picture.features import features_of
from etcs_tools.picture.messages import Message, Sent
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.plans.entries import DEFAULT, STOP
from etcs_tools.plans.tracks import MAIN
from etcs_tools.records.views.document import packet_in_braces
from etcs_tools.surveying.drafting.draft import (
    Draft,
    Row,
    Written,
    beyond,
    commonest,
    length,
    named,
    place,
    speed,
    track_key,
    usual,
)
from etcs_tools.surveying.survey import Survey
from etcs_tools.surveying.things import Thing, of_kind

_OF_A_GROUP = {
    "link_reaction": "service-brake",
    "link_accuracy": "2 m",
    "balise_spacing": "3 m",
    "telegram_size": "long",
    "default_telegram": "stop",
    "geographical_position": False,
}
_OF_A_SIGNAL = {"stop_in_sr": True, "stop_in_sh": True}
_OF_AN_END = {
    "danger_point": "50 m",
    "release_speed": "calculated",
    "overlap": "none",
    "overlap_time": "infinite",
}
_LOOK_AHEAD = 2
BUILT_PACKETS = frozenset((3, 5, 12, 15, 21, 27, 31, 32, 39, 41, 42, 45, 46, 65, 68, 70, 79, 80, 88)).union(
    (131, 132, 136, 137, 141, 203, 206, 207, 239, 254)
)
"""Those that the keys of a plan stand for."""


class _Signals:
    """Those of the survey, and a marker board wherever an authority by radio ends."""

    def __init__(self, found: Survey) -> None:
        self.all = of_kind(found.things, "signal")
        self._at: dict[tuple[int, str, int], Thing] = {}
        for signal in self.all:
            self._at[signal.direction, signal.track, round(signal.low)] = signal
        for each in of_kind(found.things, "authority"):
            if _is_by_radio(each) and not self.ending(each):
                name = f"{'R' if each.direction > 0 else 'F'}{round(each.end)}"
                board = Thing("signal", each.direction, each.end, each.end, None, name, _last_track(each))
                self._at[board.direction, board.track, round(board.low)] = board
                self.all.append(board)
        self.all.sort(key=lambda signal: signal.low)

    def ending(self, authority: Thing) -> Thing | None:
        keys = (
            (authority.direction, _last_track(authority), round(authority.end) + more) for more in (0, 1, -1)
        )
        near = (self._at[key] for key in keys if key in self._at)
        return next((each for each in near if abs(each.low - authority.end) <= SAME_PLACE), None)


def _is_by_radio(authority: Thing) -> bool:
    return any(each.sent.packet.nid == 15 for each in authority.features)


def _last_track(authority: Thing) -> str:
    return str(authority.details.get("tracks", [authority.track])[-1])


def write_equipment(found: Survey, draft: Draft, country: int) -> None:
    signals, authorities = _Signals(found), of_kind(found.things, "authority")
    groups = {
        each: _group_rules(each, found.line.groups[_identity(each)])
        for each in of_kind(found.things, "group")
    }
    orders = _stop_orders(found, signals.all)
    ends = {each: _end_rules(each) for each in authorities}
    rules = commonest(groups.values(), _OF_A_GROUP) | commonest(orders.values(), _OF_A_SIGNAL)
    rules |= commonest(ends.values(), _OF_AN_END)
    arriving = defaultdict(list)
    for each in authorities:
        arriving[signals.ending(each)].append(ends[each])
    at_end = {
        each: commonest(arriving[each], {key: rules[key] for key in _OF_AN_END}) for each in signals.all
    }
    infill = _infill(found, signals.all)
    draft.lists["groups"] = [
        _group(each, country, infill.get(_identity(each)))
        | beyond(own, rules)
        | {"packets": _packets(found.line.groups[_identity(each)]) or None}
        for each, own in groups.items()
    ]
    aspects: dict[Thing, list[Row]] = {each: [] for each in signals.all}
    for signal, name, authority in _aspects(signals.all, authorities):
        to = signals.ending(authority)
        row = {"signal": signal.name, "name": name, "to": to.name if to else place(authority.end)}
        row |= _route(authority, signal, draft) | beyond(ends[authority], at_end[to] if to else rules)
        aspects[signal].append({key: value for key, value in row.items() if value is not None})
    look_ahead = max((len(own) for own in aspects.values()), default=0) or _LOOK_AHEAD
    clear = _with_clear_aspects(aspects, look_ahead) if not found.tracks else set()
    draft.lists["signals"] = [
        _signal(each, not (aspects[each] or each in clear) and bool(each.details.get("group")))
        | beyond(at_end[each] | orders.get(each, {}), rules)
        for each in signals.all
    ]
    draft.lists["aspects"] = [row for each, own in aspects.items() if each not in clear for row in own]
    draft.mappings["rules"] = beyond(rules, _OF_A_GROUP | _OF_A_SIGNAL | _OF_AN_END)
    if look_ahead != _LOOK_AHEAD and any(aspects[each] for each in clear):
        draft.mappings["rules"]["look_ahead"] = look_ahead
    draft.remarks += _remarks(found, signals.all)


def _identity(group: Thing) -> tuple[int | None, int]:
    return group.details["NID_C"], group.details["NID_BG"]


def _group(group: Thing, country: int, infill: str | None) -> Row:
    details = group.details
    return {
        "name": group.name,
        "NID_BG": details["NID_BG"],
        "NID_C": None if details["NID_C"] == country else details["NID_C"],
        "at": place(group.low),
        "orientation": "falling" if group.direction < 0 else None,
        "balises": None if details["balises"] == 2 else details["balises"],
        "linked": None if details["linked"] else False,
        "track": track_key(group.track),
        "infill": infill,
    }


def _group_rules(group: Thing, states: Sequence[Message]) -> Row:
    details, items = group.details, [item for state in states for item in state.items]
    rules: Row = {"link_reaction": details.get("reaction"), "link_accuracy": length(details.get("accuracy"))}
    rules["balise_spacing"] = length(details["spacing"]) if 1 <= details.get("spacing", 0) <= 12 else None
    rules["geographical_position"] = any(each.packet.nid == 79 for state in states for each in state.sent)
    if all(item.size == SHORT_USER_BITS for item in items):
        rules["telegram_size"] = "short"
    elif any(item.size > SHORT_USER_BITS for item in items):
        rules["telegram_size"] = "long"
    if states[1:]:
        is_lone = any(item.record.header.special("M_MCOUNT") == "never-fits" for item in items)
        rules["default_telegram"] = "inconsistent" if is_lone else "stop"
    return {key: value for key, value in rules.items() if value is not None}


def _packets(states: Sequence[Message]) -> list[Written]:
    return [Written(packet_in_braces(each.packet)) for each in states[0].sent if is_copied(each, states[0])]


def is_copied(sent: Sent, message: Message) -> bool:
    """Whether a group sends a packet under every aspect, and a plan has no key for what it says."""
    if not message.identity or sent.references or sent.packet.nid in BUILT_PACKETS:
        return False
    return all(any(each.packet.values == sent.packet.values for each in state.sent) for state in message.site)


def _infill(found: Survey, signals: Sequence[Thing]) -> dict[object, str]:
    """The signal that each group gives infill for."""
    groups = {each.name: _identity(each) for each in of_kind(found.things, "group")}
    names = {(groups.get(each.details.get("group", "")), each.direction): each.name for each in signals}
    parts = (part for part in found.line.parts if part.reference and (part.anchor, part.sign) in names)
    return {part.message.identity: names[part.anchor, part.sign] for part in parts if part.anchor}


def _stop_orders(found: Survey, signals: Sequence[Thing]) -> dict[Thing, Row]:
    sent = {(each.kind, each.direction, each.low) for each in of_kind(found.things, *_OF_A_SIGNAL)}
    groups = {each.name: each.low for each in of_kind(found.things, "group")}
    return {
        each: {
            kind: (kind, each.direction, groups.get(each.details["group"])) in sent for kind in _OF_A_SIGNAL
        }
        for each in signals
        if each.details.get("group")
    }


def _end_rules(authority: Thing) -> Row:
    details = authority.details
    if details["end_speed"]:
        return {}
    release = details.get("release_speed", details.get("overlap_release_speed", "calculated"))
    rules = {"danger_point": length(details.get("danger_point", 0)), "release_speed": speed(release or 5)}
    time = f"{details['overlap_time']:g} s" if "overlap_time" in details else "infinite"
    return rules | {"overlap": length(details.get("overlap")) or "none", "overlap_time": time}


def _signal(signal: Thing, has_no_aspects: bool) -> Row:
    return {
        "name": signal.name,
        "at": place(signal.low),
        "direction": "falling" if signal.direction < 0 else None,
        "group": signal.details.get("group"),
        "track": track_key(signal.track),
        "aspects": [] if has_no_aspects else None,
    }


def _aspects(signals: Sequence[Thing], authorities: Sequence[Thing]) -> Iterator[tuple[Thing, str, Thing]]:
    by_name = {each.name: each for each in signals}
    by_part = {feature.part: each for each in signals for feature in each.features}
    taken = set()
    for authority in sorted(authorities, key=lambda each: each.direction * each.end):
        own = (by_part.get(each.part) for each in authority.features)
        if signal := next(filter(None, own), None) or by_name.get(authority.signal or ""):
            for name in authority.aspects or ["clear-1"]:
                if (signal, name) not in taken:
                    taken.add((signal, name))
                    yield signal, f"{name} (proceed)" if name in (STOP, DEFAULT) else name, authority


def _route(authority: Thing, signal: Thing, draft: Draft) -> Row:
    beside = [each for part in authority.features[:1] for each in features_of(part.part)]
    length_ = abs(authority.high - authority.low)
    fastest = max(
        (each.value or 0 for each in beside if each.kind == "speed" and each.start < length_), default=inf
    )
    modes = [each for each in beside if each.kind == "mode" and each.start < length_]
    own = authority.value if (authority.value or inf) < fastest else None
    to_signal = abs(signal.low - authority.start)
    if modes and abs(modes[0].start - to_signal) > max(to_signal, SAME_PLACE):
        draft.remarks.append(f"{named(authority)} has the mode {modes[0].name} further on, which is left out")
        modes = []
    tracks = dict.fromkeys(authority.details.get("tracks", ()))
    return {
        "via": [each for each in tracks if each not in (signal.track, MAIN)] or None,
        "mode": modes[0].name if modes else authority.details.get("mode"),
        "speed": speed(modes[0].value or own if modes else own),
        "end_speed": speed(authority.details["end_speed"] or None),
    }


def _with_clear_aspects(aspects: dict[Thing, list[Row]], look_ahead: int) -> set[Thing]:
    """The signals whose aspects are those that a plan of one track gives them by itself."""
    clear = set()
    for direction in (1, -1):
        signals = [each for each in aspects if each.direction == direction][::direction]
        for index, signal in enumerate(signals):
            following = enumerate(signals[index + 1 : index + 1 + look_ahead], 1)
            rows = [
                {"signal": signal.name, "name": f"clear-{count}", "to": to.name} for count, to in following
            ]
            if aspects[signal] == rows:
                clear.add(signal)
    return clear


def _remarks(found: Survey, signals: Sequence[Thing]) -> Iterator[str]:
    about = {
        "these groups are announced but not in the input, and are left out": of_kind(
            found.things, "announced_group"
        ),
        "no record gives the orientation of these groups, so it is rising": [
            each for each in of_kind(found.things, "group") if not each.direction
        ],
        "no authority ends at these signals, so they stand at their groups": [
            each for each in signals if "place" in each.details
        ],
        "these marker boards stand where an authority by radio ends; the line may have more": [
            each for each in signals if not each.records
        ],
    }
    return (f"{text}: {', '.join(each.name for each in own)}" for text, own in about.items() if own)


def country_of(found: Survey) -> int:
    return (
        usual((each.details["NID_C"] for each in of_kind(found.things, "group", "announced_group")), 0) or 0
    )

"""Whether each group of the plan is there, whole, in its place, and with a telegram for each aspect."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from etcs_codecs import Bits, validate
from etcs_codecs.encoding import encode_packet
from etcs_codecs.language.layout import TO_TRAIN
from etcs_codecs.message_rules import validate_message
from etcs_tools.files.problems import Problems
from etcs_tools.files.tree import Items
from etcs_tools.picture.messages import Spot
from etcs_tools.picture.messages import spot_of as spot_of_item
from etcs_tools.plans.entries import DEFAULT, STOP, Group
from etcs_tools.plans.plan import Plan
from etcs_tools.records.documents.elements import Rules
from etcs_tools.records.documents.packets import read_packets
from etcs_tools.records.groups import FITS_ALL, GREATEST_SPACING, number_of
from etcs_tools.records.model import Item
from etcs_tools.rules.blame import listed
from etcs_tools.rules.groups import consistency
from etcs_tools.simulation.line.programming import Programming, Setting
from etcs_tools.verifying.findings import Finding, Findings
from etcs_tools.verifying.telling import EXACT, amount
from etcs_tools.verifying.trackside import NEVER_FITS, spot_of

_OF_CONSISTENCY = ("group-duplicate", "group-version")
_PERMITTING = (2, 6, 13, 16, 49, 71, 90, 138, 139, 145, 181)  # and no other rule holds them against the plan


def own_packets(plan: Plan, group: Group) -> dict[Bits, int]:
    """The bits of the packets that the plan spells out for a group, each with its number."""
    rules = Rules(Problems(), raw=False, force=False)
    placed = read_packets(Items(group.place, group.packets), plan.version, TO_TRAIN, rules).placed
    rules.problems.raise_if_any()
    return {encode_packet(packet): packet.nid for packet, _ in placed}


def placed(plan: Plan, items: Sequence[Item]) -> list[Item]:
    """A balise that the input gives no position lies where the plan has it."""
    groups: dict[object, Group] = {(group.nid_c, group.nid_bg): group for group in plan.groups}
    return [
        item._replace(position=float(group.position(number_of(item))), track=group.track)
        if item.position is None and (group := groups.get(item.identity))
        else item
        for item in items
    ]


def _finding(rule: str, group: Group, spot: Spot, message: str, *, settled: bool = True) -> Finding:
    at = float(group.at)
    return Finding(
        rule, spot, message, at, at, None, (group.name,), settled=settled, cause=(group.name, message)
    )


def _at(group: Group, item: Item) -> Spot:
    return Spot(item.place, f"{group.name} #{number_of(item)}")


class Groups:
    """A group that a train would not read as planned is `unsound`, and gets that one finding."""

    def __init__(self, plan: Plan, programming: Programming, has_undecodable: bool) -> None:
        self.own_packets = {group: own_packets(plan, group) for group in plan.groups if group.packets}
        self.findings: list[Finding] = []
        self.unsound: set[str] = set()
        self._plan = plan
        self._programming = programming
        renamed = self._strangers()
        for group, settings in programming.settings.items():
            if group in renamed:
                self.unsound.add(group.name)
            elif fault := next(self._faults(group, settings), None):
                self.unsound.add(group.name)
                if not (has_undecodable and fault.rule == "group-missing"):
                    self.findings.append(fault)
            else:
                self.findings += (*self._aspects(group, settings), *self._packets(group, settings))
                self.findings += (*_counters(group, settings), *self._unplanned(group, settings))

    def _strangers(self) -> set[Group]:
        """Returns the groups of the plan that have a balise with a wrong identity."""
        renamed = set()
        for site in self._programming.strangers:
            item = site[0].items[0]
            if item.identity is None:
                text = "only balise telegrams are held against the plan, so this is left out"
                self.findings.append(Finding("group-unplanned", spot_of_item(item), text, settled=False))
            elif group := self._meant(item):
                renamed.add(group)
                text = "the balise calls itself {}/{}, and the plan has {}/{}".format(
                    *item.identity, group.nid_c, group.nid_bg
                )
                self.findings.append(_finding("group-header", group, _at(group, item), text))
            else:
                text = "the plan has no group {}/{}".format(*item.identity)
                at = item.position
                self.findings.append(Finding("group-unplanned", spot_of_item(item), text, at, at))
        return renamed

    def _meant(self, item: Item) -> Group | None:
        if item.position is None:
            return next((group for group in self._plan.groups if group.name == item.group), None)
        near = self._plan.groups.touching(int(item.position) - 100, int(item.position) + 100)
        here = (each for each in near if abs(each.position(number_of(item)) - item.position) < 1)
        return next((each for each in here if item.track in (None, each.track)), None)

    def _faults(self, group: Group, settings: Sequence[Setting]) -> Findings:
        spot = Spot(group.place, group.name)
        if not settings:
            yield _finding(
                "group-missing", group, spot, f"there is no telegram of {group.nid_c}/{group.nid_bg}"
            )
        for item in {id(item): item for setting in settings for item in setting.state.items}.values():
            yield from (
                _finding(rule, group, _at(group, item), text) for rule, text in self._of_balise(group, item)
            )
        for setting in settings:
            for rule, text in _of_state(group, setting):
                yield _finding(rule, group, spot_of(setting), text)

    def _of_balise(self, group: Group, item: Item) -> Iterator[tuple[str, str]]:
        header, version, planned = item.record.header, item.record.version, group.position(number_of(item))
        if version.x > max(self._plan.version.x, 2) or not version.x:
            yield (
                "group-header",
                f"M_VERSION is {version}, which the trains of a line of {self._plan.version} refuse",
            )
        if header["Q_LINK"] != group.linked:
            yield (
                "group-header",
                f"Q_LINK is {header['Q_LINK']}, and the group is {'' if group.linked else 'not '}linked",
            )
        if header["N_TOTAL"] + 1 != group.balises:
            yield (
                "group-header",
                f"N_TOTAL counts {header['N_TOTAL'] + 1} balises, and the plan {group.balises}",
            )
        if number_of(item) >= group.balises:
            yield "group-header", f"N_PIG is {number_of(item)}, and the group has {group.balises} balises"
        for violation in validate(item.record):
            yield "undecodable", str(violation)
        if item.position is not None:
            room = (
                group.rules.link_accuracy + EXACT
                if not number_of(item)
                else GREATEST_SPACING * number_of(item)
            )
            is_turned = number_of(item) and group.orientation * (item.position - group.at) < 0
            if abs(item.position - planned) > room or is_turned:
                where = (
                    f"{self._plan.chainage.name(item.position)}, {amount(abs(item.position - planned), 'm')}"
                )
                yield "group-position", f"the balise lies at {where} from its place in the plan"

    def _aspects(self, group: Group, settings: Sequence[Setting]) -> Findings:
        for signal in self._programming.signals[group]:
            there = [setting.shown[signal.name] for setting in settings]
            is_main = signal.group is group
            planned = (STOP, *signal.aspects, DEFAULT) if is_main else signal.aspects
            if missing := [name for name in planned if name not in there]:
                text = f"there is no telegram for {signal.name} at {listed(missing)}, so that is not verified"
                finding = _finding(
                    "aspect-missing", group, spot_of(settings[0])._replace(subject=group.name), text
                )
                states = {_said(each, signal.direction): each.shown[signal.name] for each in settings}
                named = {each.shown[signal.name] for each in settings if signal.name in each.named}
                twice = [
                    name
                    for name, count in Counter(states.values()).items()
                    if count > 1 and name not in named
                ]
                lacking = [name for name in missing if name != DEFAULT]
                if is_main and twice and lacking:  # an input without labels, in which one has become another
                    text = (
                        f"two of its states stand for {signal.name} at {twice[0]}, and none for {lacking[0]}"
                    )
                    finding = finding._replace(
                        rule="stop-aspect" if STOP in lacking else "authority", message=text
                    )
                yield finding._replace(signal=signal.name, direction=signal.direction)

    def _packets(self, group: Group, settings: Sequence[Setting]) -> Findings:
        for setting in settings if group.packets else ():
            sent = {encode_packet(each.packet) for each in setting.message.sent}
            for bits, nid in self.own_packets[group].items():
                if bits not in sent and NEVER_FITS not in setting.message.counters:
                    text = f"packet {nid} is not sent as the plan writes it"
                    yield _finding("packet-missing", group, spot_of(setting), text)

    def _unplanned(self, group: Group, settings: Sequence[Setting]) -> Findings:
        own = self.own_packets.get(group, {})
        for sent in (sent for setting in settings for sent in setting.message.sent):
            if sent.packet.nid in _PERMITTING and encode_packet(sent.packet) not in own:
                text = f"packet {sent.packet.nid} is not in the plan; if it is meant, list it under 'packets'"
                yield _finding("packet-unplanned", group, _at(group, sent.item), text)


def _said(setting: Setting, direction: int) -> frozenset[bytes]:
    """The telegrams that give the authority or the order to stop."""
    return frozenset(sent.item.data for part in setting.parts(direction) for sent in part.all(12, 254))


def _of_state(group: Group, setting: Setting) -> Iterator[tuple[str, str]]:
    numbers, message = list(map(number_of, setting.state.items)), setting.message
    if twice := [number for number in numbers if numbers.count(number) > 1]:
        yield "group-header", f"{numbers.count(twice[0])} telegrams have N_PIG {twice[0]}"
    if missing := [str(number) for number in range(group.balises) if number not in numbers]:
        yield "group-missing", f"there is no telegram for the balise with N_PIG {listed(missing)}"
    counters = message.counters - {FITS_ALL}
    if DEFAULT not in setting.shown.values() and (len(counters) > 1 or NEVER_FITS in counters):
        yield (
            "group-header",
            f"a train rejects the message, as M_MCOUNT is {listed(map(str, sorted(counters)))}",
        )
    yield from (
        ("group-header", each.message) for each in consistency(message) if each.rule in _OF_CONSISTENCY
    )
    yield from (
        ("undecodable", str(each)) for each in validate_message([item.record for item in message.items])
    )


def _counters(group: Group, settings: Sequence[Setting]) -> Findings:
    """A train must notice if a signal switches between two of its balises (3.16.2.4.7)."""
    by_signal = defaultdict(list)
    for setting in settings:
        for name in setting.shown:
            by_signal[name, *(aspect for other, aspect in setting.shown.items() if other != name)].append(
                setting
            )
    for one, other in (pair for own in by_signal.values() for pair in combinations(own, 2)):
        pairs = [
            pair
            for pair in zip(one.state.items, other.state.items, strict=True)
            if pair[0].data != pair[1].data
        ]
        for first, second in combinations(pairs, 2):
            for mixed in ((first[0], second[1]), (first[1], second[0])):
                counters = {item.record.header["M_MCOUNT"] for item in mixed} - {FITS_ALL}
                if len(counters) < 2 and NEVER_FITS not in counters:
                    text = f"M_MCOUNT lets its telegrams fit those of {spot_of(other).subject}"
                    yield _finding(
                        "group-header", group, spot_of(one), f"{text}, so a train may read half of each"
                    )
                    return

"""Shares what a group says among its balises, and switches as few of them as it can."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from etcs_codecs.language.layout import COVER_MARKERS, INFILL_REFERENCE
from etcs_tools.building.contents import Content, Switch
from etcs_tools.building.description import too_many
from etcs_tools.building.parts import Part, Values, read, size_of
from etcs_tools.files.problems import fail
from etcs_tools.plans.axis import BOTH, DIRECTION_NAMES
from etcs_tools.plans.entries import DEFAULT
from etcs_tools.plans.plan import Plan
from etcs_tools.records.documents.distribution import excess, share
from etcs_tools.records.documents.groups import HEADER_AND_END_BITS
from etcs_tools.records.model import SIZES
from etcs_tools.rules.views import counted

_DEFAULT_INFORMATION: Values = {"NID_PACKET": 254, "Q_DIR": "both"}
_MAY_REPEAT = (0, 6, 44, 65, 66, 88, 136, 145, 200, 254)  # 8.4.1.4
_SPEEDS, _GRADIENTS = 27, 21
_SHORTER = "a shorter authority (a lower look_ahead, or another signal)"
_SIDES = {0: ("reverse",), 1: ("nominal",), 2: ("nominal", "reverse")}  # by Q_DIR


class Slot(NamedTuple):
    """One telegram of one balise."""

    n_pig: int
    parts: list[Part]
    switch: Switch | None = None
    aspect: str | None = None


class _Load(NamedTuple):
    """What some balises are to hold at one time."""

    parts: list[Part]
    rooms: list[int]


class Packer:
    def __init__(self, plan: Plan, content: Content) -> None:
        self._group = group = content.group
        self._plan, self._switches = plan, content.switches
        own = _own_parts(plan, content)
        self._markers = [part for part in own if part.nid in COVER_MARKERS]
        self._fixed = [(part, direction) for direction in BOTH for part in content.fixed[direction]]
        self._fixed += [(part, group.orientation) for part in own if part not in self._markers]
        self._room = SIZES[group.rules.telegram_size] - HEADER_AND_END_BITS - _bits(self._markers)
        bits = size_of(_DEFAULT_INFORMATION, plan.version, group.place)
        self._failure = Part(254, (_DEFAULT_INFORMATION,), bits)
        self._refuse_the_impossible()

    def slots(self) -> list[Slot] | None:
        """None if it does not fit."""
        return next(filter(None, map(self._tried, self._allotments())), None)

    def ask_for_joins(self) -> None:
        """For a group that does not fit: have its profiles make the room, or refuse it if they cannot."""
        group, counts = self._group, self._roomiest()
        if not counts:
            load = _Load([part for part, _ in self._fixed], [self._room] * group.balises)
            fail(group.place, f"{group.name}: {self._why(load, 'another group to take some of them')}")
        for switch, count, moved in zip(self._switches, counts, self._place_fixed(counts)[1], strict=True):
            for name in switch.states:
                if not self._ask(load := self._load(switch, name, moved, count)):
                    fail(
                        group.place,
                        f"{group.name}, for {switch.signal.name} {name}: {self._why(load, _SHORTER)}",
                    )

    def _refuse_the_impossible(self) -> None:
        group, names = self._group, [switch.signal.name for switch in self._switches]
        if group.balises < len(names):
            text = f"{group.name} is switched by {' and '.join(names)}, and each needs a balise of its own"
            fail(group.place, f"{text}; give it 'balises: {len(names)}' or more")
        if group.balises == 1 and not group.linked:
            fail(group.place, f"{group.name} is not linked, so it needs two balises or more (3.4.4.3.2)")
        for states in product(*(switch.states.values() for switch in self._switches)):
            if many := too_many(
                [*(part for part, _ in self._fixed), *(part for own in states for part in own)]
            ):
                helps = [_SHORTER] * bool(names) + ["joining neighbours into one", *self._one_way()]
                fail(group.place, f"{group.name} would give {many}; what would help: {', or '.join(helps)}")

    def _one_way(self) -> Iterator[str]:
        """The remedy where a group tells of stretches in a direction that the plan does not signal."""
        signalled = {signal.direction for signal in self._plan.signals}
        if len(signalled) == 1 and any(part.tells and way not in signalled for part, way in self._fixed):
            name = DIRECTION_NAMES[signalled.pop()]
            yield f"'direction: {name}' on the restrictions and the like, if no train runs the other way"

    def _allotments(self) -> Iterator[tuple[int, ...]]:
        """How many balises each signal switches. Several need counters, which only one signal can have."""
        most = self._group.balises
        choices = product(range(1, most + 1), repeat=len(self._switches))
        sound = (each for each in choices if sum(each) <= most and sum(count > 1 for count in each) <= 1)
        yield from sorted(sound, key=lambda counts: (sum(counts), *reversed(counts)))

    def _roomiest(self) -> tuple[int, ...]:
        """The allotment that leaves the least to join, and of those the one with the most balises."""

        def shortfall(counts: tuple[int, ...]) -> int:
            moved = self._place_fixed(counts)[1]
            return sum(
                max(_bits(parts) + _bits(own) - count * self._room, 0)
                for switch, count, own in zip(self._switches, counts, moved, strict=True)
                for parts in switch.states.values()
            )

        allotments = sorted(self._allotments(), key=sum, reverse=True)
        return min(allotments, key=shortfall) if len(self._switches) > 1 else allotments[0]

    def _place_fixed(self, counts: Sequence[int]) -> tuple[list[list[Part]] | None, list[list[Part]]]:
        """The parts of each fixed balise, and for each switch those that find no room there."""
        rooms, staying = [self._room] * (self._group.balises - sum(counts)), list(self._fixed)
        moved: list[list[Part]] = [[] for _ in counts]
        while (shared := _shared([part for part, _ in staying], rooms)) is None and counts:
            part, direction = staying.pop()
            ranks = [(bool(each.reference), each.signal.direction != direction) for each in self._switches]
            moved[ranks.index(min(ranks))].insert(0, part)
        return shared, moved

    def _tried(self, counts: Sequence[int]) -> list[Slot] | None:
        fixed, moved = self._place_fixed(counts)
        if fixed is None:
            return None
        slots, first = [], 0
        for switch, count, own in zip(self._switches, counts, moved, strict=True):
            for name, state in switch.states.items():
                if (shared := _shared(*self._load(switch, name, own, count))) is None:
                    return None
                for n_pig, held in enumerate(shared, first):
                    infill = [part for part in held if switch.reference and part in state]
                    others = [self._failure] * (name == DEFAULT) + [
                        each for each in held if each not in infill
                    ]
                    if infill and switch.reference:
                        others += [switch.reference, *infill]
                    slots.append(Slot(n_pig, self._markers + others, switch, name))
            first += count
        return slots + [Slot(n_pig, self._markers + held) for n_pig, held in enumerate(fixed, first)]

    def _load(self, switch: Switch, name: str, moved: list[Part], count: int) -> _Load:
        is_alone = name == DEFAULT and switch.signal.rules.default_telegram == "inconsistent"
        in_each = self._failure if name == DEFAULT else switch.reference
        room = self._room - (in_each.bits if in_each else 0)
        return _Load([] if is_alone else [*switch.states[name], *moved], [room] * count)

    def _ask(self, load: _Load) -> bool:
        """Gradients give way first. Speeds do only where the plan allows it, and as little as they must."""
        parts, rooms = load
        lengths = [part.bits for part in parts]
        if share(lengths, rooms) is not None:
            return True
        for nid in (_GRADIENTS, _SPEEDS) if self._group.rules.join_speeds else (_GRADIENTS,):
            for index, part in enumerate(parts):
                if part.nid == nid and part.profile:
                    lengths[index] = min(part.profile.bits(1), part.bits)
                    if share(lengths, rooms) is not None:
                        part.profile.demand(_most_bits(lengths, index, rooms))
                        return True
        return False

    def _why(self, load: _Load, remedy: str) -> str:
        rules, (parts, rooms) = self._group.rules, load
        joinable = (_GRADIENTS, _SPEEDS) if rules.join_speeds else (_GRADIENTS,)
        lengths = [
            part.profile.bits(1) if part.profile and part.nid in joinable else part.bits for part in parts
        ]
        helps = [remedy, *self._one_way()]
        helps += ["'telegram_size: long'"] * (rules.telegram_size == "short")
        for part, bits in zip(parts, lengths, strict=True):
            if bits > rooms[0]:
                helps += ["'join_speeds: true'"] * (part.nid == _SPEEDS and not rules.join_speeds)
                return (
                    f"packet {part.nid} is too long for a balise, which holds {rooms[0]} bits, "
                    f"and may not be split (8.4.2.2); what would help: {', or '.join(helps)}"
                )
        more = next((more for more in range(1, 8) if share(lengths, rooms + rooms[:1] * more) is not None), 8)
        if len(self._switches) > 1:
            helps.insert(0, "a group for each signal")
        elif self._group.balises + more <= 8:
            helps.insert(0, f"'balises: {self._group.balises + more}'")
        return (
            f"the packets are {excess(lengths, rooms)} bits too long for {counted(len(rooms), 'balise')}, "
            f"and none can be left out; what would help: {', or '.join(helps)}"
        )


def _bits(parts: Sequence[Part]) -> int:
    return sum(part.bits for part in parts)


def _shared(parts: Sequence[Part], rooms: Sequence[int]) -> list[list[Part]] | None:
    """A plan's own infill comes last in its telegram, as all that follows it is infill."""
    places = share([part.bits for part in parts], rooms) if rooms or not parts else None
    if places is None:
        return None
    placed = sorted(zip(parts, places, strict=True), key=lambda each: each[0].nid == INFILL_REFERENCE)
    return [[part for part, place in placed if place == number] for number in range(len(rooms))]


def _most_bits(lengths: Sequence[int], index: int, rooms: Sequence[int]) -> int:
    """How long one of the packets may be, given that they fit as they are."""
    low, high = lengths[index], max(rooms)
    while low < high:
        middle = (low + high + 1) // 2
        fits = share([*lengths[:index], middle, *lengths[index + 1 :]], rooms) is not None
        low, high = (middle, high) if fits else (low, middle - 1)
    return low


def _own_parts(plan: Plan, content: Content) -> list[Part]:
    """The packets that the plan writes out for a group."""
    group = content.group
    if not group.packets:
        return []
    states = (parts for switch in content.switches for parts in switch.states.values())
    built = (part for parts in (*content.fixed.values(), *states) for part in parts)
    taken = {(part.nid, each["Q_DIR"]) for part in built for each in part.packets if isinstance(each, dict)}
    parts: list[Part] = []
    for node, (packet, bits) in zip(
        group.packets, read(group.packets, plan.version, group.place), strict=False
    ):
        sides = {(packet.nid, side) for side in _SIDES.get(packet.get("Q_DIR", 2), ())}
        if packet.nid not in _MAY_REPEAT and sides & taken:
            text = f"{group.name} has a packet {packet.nid} for this direction already"
            fail(node.place, f"{text}, and a message may have only one (8.4.1.4)")
        taken |= sides
        if parts and parts[-1].nid == INFILL_REFERENCE:
            parts[-1] = Part(INFILL_REFERENCE, (*parts[-1].packets, node), parts[-1].bits + bits)
        else:
            parts.append(Part(packet.nid, (node,), bits))
    return parts

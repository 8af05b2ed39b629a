"""What a train has learnt from the messages before, as far as the rules need it."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from etcs_codecs import Packet
from etcs_tools.picture.features import length_of
from etcs_tools.picture.messages import Identity, Part, Sent, with_distances
from etcs_tools.picture.routes import Routes
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.rules.content import is_immediate, levels_of
from etcs_tools.rules.speeds import Speeds

PROFILES = {
    27: ("speed profile", "segments", "D_STATIC", "V_STATIC"),
    21: ("gradient profile", "gradients", "D_GRADIENT", "G_A"),
}


class Stretch(NamedTuple):
    start: float
    end: float


class Condition(NamedTuple):
    name: str
    start: float
    end: float

    def is_among(self, others: list["Condition"], here: float) -> bool:
        """One that the train has entered may be sent again from the current location on."""
        start = max(self.start, here)
        return any(
            other.name == self.name
            and abs(max(other.start, here) - start) <= SAME_PLACE
            and other.end >= start - SAME_PLACE
            for other in others
        )


def extent_of(profile: Packet, origin: float) -> Stretch:
    """Without the special value for its end, a profile has none (SRS 3.6.3.2.2 d)."""
    _, name, distance_key, value_key = PROFILES[profile.nid]
    elements = list(with_distances(profile, name, distance_key))
    end = next((distance for distance, each in elements if each.special(value_key)), float("inf"))
    return Stretch(origin + elements[0][0], origin + end)


def authority_of(part: Part) -> Sent | None:
    """A trip order is no authority."""
    sent = part.first(12, 15)
    return sent if sent and sent.packet.get("V_MAIN") != 0 else None


def turned_profiles(part: Part) -> list[Sent]:
    """The profiles that an authority lacks, and that its message has for a direction with no authority."""
    others = (
        each for each in part.message.parts if each.direction != part.direction and not each.first(12, 15)
    )
    lacking = [nid for nid in PROFILES if not part.first(nid)] if authority_of(part) else []
    return [sent for other in others for sent in other.all(*lacking) if sent.item is part.all(12, 15)[0].item]


def conditions_of(part: Part) -> tuple[Sent, list[Condition]] | None:
    sent = part.first(206, 68)  # SRS 6.6.3.2.3: packet 206 stands in for packet 68
    if sent is None:
        return None
    key = "M_TRACKCONDBC" if sent.packet.nid == 206 else "M_TRACKCOND"
    return sent, [
        Condition(str(each.special(key)), part.origin + at, part.origin + at + each.physical("L_TRACKCOND"))
        for at, each in with_distances(sent.packet, "conditions", "D_TRACKCOND")
    ]


def traction_change_of(part: Part) -> tuple[Sent, Condition] | None:
    sent = part.first(239, 39)
    if sent is None:
        return None
    location = part.origin + sent.packet.physical("D_TRACTION")
    return sent, Condition("traction change", location, location)


@dataclass
class Stored:
    speeds: Speeds
    profiles: dict[int, Stretch] = field(default_factory=dict)
    """By packet, how far each profile reaches without a gap."""
    gaps: dict[int, Stretch] = field(default_factory=dict)
    """By packet, what lies between that stretch and the one before."""
    expected: dict[Identity, float] = field(default_factory=dict)
    """The groups of the last linking, with their places."""
    group: Identity | None = None
    """The last one that it has read."""
    sources: tuple[Part | None, Part | None, Part | None] = (None, None, None)
    """What gave its authority, its infill authority and its linking. Trains differ by these alone."""
    absent_groups: list[float] = field(default_factory=list)
    """Where linking has announced groups that the input lacks, since the last profile."""
    eoa: float | None = None
    infill_eoa: float | None = None
    by_radio: bool = False
    """Whether the authority is one of level 2 or 3."""
    border: float | None = None
    """Where an announced level transition lies."""
    levels: list[str | None] = field(default_factory=list)
    """Of the last order, by priority."""
    level: str | None = None
    """The first choice of the last order that has been executed."""
    conditions: list[Condition] = field(default_factory=list)
    traction_changes: list[Condition] = field(default_factory=list)

    def at(self, part: Part) -> "Stored":
        """A copy for a train that goes on to read a part."""
        speeds = self.speeds.around(min(part.received, part.origin))
        return replace(self, speeds=speeds, profiles=dict(self.profiles), gaps=dict(self.gaps))

    def route_at(self, location: float) -> list[Identity | None]:
        """The groups on either side of a place on its route, as far as they are known."""
        ahead = [group for group, at in self.expected.items() if at >= location]
        return [self.group, *ahead[:1]]

    def take_profiles(self, part: Part) -> None:
        for sent in part.all(*PROFILES):
            new, old = extent_of(sent.packet, part.origin), self.profiles.get(sent.packet.nid)
            joins = old and new.start <= old.end + SAME_PLACE
            self.profiles[sent.packet.nid] = (
                Stretch(min(old.start, new.start), new.end) if old and joins else new
            )
            if old and not joins:
                self.gaps[sent.packet.nid] = Stretch(old.end, new.start)
            if sent.packet.nid == 27:
                self.speeds.replace(sent.packet, part.origin)

    def take_linking(self, part: Part, routes: Routes) -> None:
        self.group = part.message.identity or self.group
        passed = [location for location in self.absent_groups if location < part.received]
        if part.all(*PROFILES):
            self.absent_groups, passed = [at for at in self.absent_groups if at >= part.received], []
        if part.first(5):
            linked = {group: part.origin + at for group, at in routes.chains[part].items()}
            before = {group: at for group, at in self.expected.items() if part.received <= at < part.origin}
            self.expected, self.sources = before | linked, (*self.sources[:2], part)
            absent = (at for group, at in linked.items() if group not in routes.line.groups)
            self.absent_groups = [*passed[:1], *absent]

    def take_orders(self, part: Part) -> None:
        self._take_levels(part)
        if authority := authority_of(part):
            eoa = part.origin + length_of(authority.packet)
            self.infill_eoa = eoa if part.reference else None
            main, _, linking = self.sources
            self.sources = (main, part, linking) if part.reference else (part, None, linking)
            if not part.reference:
                self.eoa, self.by_radio = eoa, authority.packet.nid == 15
        if change := traction_change_of(part):
            self.traction_changes = [change[1]]
        if given := conditions_of(part):  # SRS 3.7.3.1 g
            sent, new = given
            start = new[0].start if new else part.origin + sent.packet.physical("D_TRACKINIT")
            kept = [
                each
                for each in self.conditions
                if each.start < start - SAME_PLACE and each.end > part.received
            ]
            self.conditions = new if new and sent.is_x1 else kept + new

    def _take_levels(self, part: Part) -> None:
        if self.border is not None and self.border <= part.received:
            self.level = self.levels[0]
            if authority_of(part):  # until then, the border still counts for the EOA
                self.border = None
        if order := part.first(41):
            self.levels = levels_of(order.packet)
            if order.packet.special("D_LEVELTR") or (is_immediate(order.packet) and not part.reference):
                self.border, self.level = None, self.levels[0]
            else:
                self.border = part.origin + order.packet.physical("D_LEVELTR")
        elif (order := part.first(46)) and self.border is None:
            self.levels = levels_of(order.packet)

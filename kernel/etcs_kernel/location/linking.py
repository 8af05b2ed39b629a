"""Linking: the announced balise groups, their expectation windows and the reactions (3.4.4, 3.16.2.3)."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

from etcs_kernel.boards import Condition, Happenings, Journal, Status
from etcs_kernel.boards.happenings import Mishap
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import (
    Data,
    Error,
    Group,
    Identity,
    Info,
    Item,
    Location,
    Message,
    Refusal,
    name_of,
)
from etcs_kernel.information.groups import UNKNOWN_GROUP
from etcs_kernel.information.locations import Reference
from etcs_kernel.location.position import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.terms import AUTHORITY_MODES

_TRIP, _SERVICE_BRAKE = 0, 1  # Q_LINKREACTION
_REACTIONS = ("train trip", "service brake", "no reaction")


@dataclass
class Link:
    """A balise group that linking announces."""

    identity: Identity
    location: Location
    accuracy: float
    orientation: int
    reaction: int
    previous: Location  # the location of the group before it

    @property
    def repositioning(self) -> bool:
        return self.identity[1] == UNKNOWN_GROUP

    @property
    def first(self) -> float:
        return self.previous.x if self.repositioning else self.location.x - self.accuracy  # 3.4.4.4.4

    @property
    def last(self) -> float:
        return self.location.x + self.accuracy

    @property
    def name(self) -> str:
        return "the repositioning group" if self.repositioning else f"group {name_of(self.identity)}"

    def holds(self, location: float, doubt: float) -> bool:
        return self.first - doubt - NEARNESS <= location <= self.last + doubt + NEARNESS


class Linking(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings
    _position: Position

    def __post_init__(self) -> None:
        self._links: list[Link] = []
        self._missed: Link | None = None  # the last group, if it was not detected
        self._repositioned: Link | None = None  # watched for cross-talk (3.16.2.7.2.1)
        self._main_signals: dict[Identity, Reference] = {}  # the groups ahead that infill counts from

    @property
    def checked(self) -> bool:
        """Whether linking is used and its consistency is supervised (3.4.4.2.1.1, 4.5.2)."""
        return bool(self._links) and self._status.mode in AUTHORITY_MODES

    def place(self, item: Item) -> None:
        """Places the groups that new linking speaks of, before any other location is evaluated (4.8.1.6)."""
        links, group, lrbg = _read(item), item.message.reference, self._position.lrbg
        if item.infill:
            return
        link = next((link for link in links if lrbg and link.identity == lrbg.identity), None)
        if group and lrbg and link and self._is_former(group):  # 3.6.4.3 a)
            # What the group gave earlier has been relocated already, and keeps the old reference.
            offset = lrbg.location - link.location.x
            group.reference = Reference(group.location + offset)
            for passed in links[: links.index(link)]:
                if between := self._position.known(passed.identity):
                    between.reference = Reference(passed.location.x + offset)
            lrbg.accuracy, lrbg.orientation = link.accuracy, lrbg.orientation or link.orientation
            self._position.update()
        self._place_main_signals(self._beyond_lrbg(item))

    def place_infill(self, item: Item) -> None:
        """Gives infill its reference, by the linking that the rest of the message leaves (4.8.1.5)."""
        (identity,) = item.identities([item.view])
        given = [each for each in item.message.coming(Info.LINKING) if not each.infill]
        links = self._beyond_lrbg(given[-1]) if given else self._links
        link = next((link for link in links if link.identity == identity), None)
        if link is None:
            raise Refusal(f"linking does not announce group {name_of(identity)}", "3.8.4.6.4")
        item.reference = self._main_signals.setdefault(identity, Reference(link.location.x, settled=False))

    @takes(Info.INFILL_REFERENCE)
    def take_infill_reference(self, item: Item) -> str:
        (identity,) = item.identities([item.view])
        return f"group {name_of(identity)} at {self._position.place(self._main_signals[identity].x)}"

    @takes(Info.LINKING)
    def take(self, item: Item) -> str:
        if item.infill:  # 3.7.3.1 n)
            self.delete(item.origin.x)
            self._links += _read(item)
        else:
            self._links = self._beyond_lrbg(item)
        self._place_main_signals(self._links)
        if not self._links:
            return "no group lies beyond the LRBG"
        last = self._links[-1]
        count = f"{len(self._links)} groups, the last" if len(self._links) > 1 else "one group,"
        return f"{count} {name_of(last.identity)} at {self._position.place(last.location)}"

    def _is_former(self, group: Group) -> bool:
        """Whether another group has become the LRBG since this one was passed."""
        return group is not self._position.lrbg and group.reference.settled

    def _beyond_lrbg(self, item: Item) -> list[Link]:
        """3.7.3.1 m)."""
        links, group, lrbg = _read(item), item.message.reference, self._position.lrbg
        if group and lrbg and self._is_former(group):
            return [link for link in links if link.location.x > lrbg.location + NEARNESS]
        return links

    def _place_main_signals(self, links: list[Link]) -> None:
        """Infill lies where linking puts the group that it counts from (3.6.2.3.1)."""
        waiting = dict(self._main_signals)
        for link in links:
            if reference := waiting.pop(link.identity, None):
                self._position.move(reference, link.location.x)

    def _reposition(self, offset: float) -> None:
        del self._links[0]
        for link in self._links:
            if link.location.reference not in self._main_signals.values():
                link.location, link.previous = link.location + offset, link.previous + offset
        self._place_main_signals(self._links)

    def group_passed(self, message: Message) -> None:
        group = message.reference
        if group is None or group is not self._position.lrbg:
            return
        self._missed = None
        if reference := self._main_signals.get(group.identity):
            self._position.move(reference, group.location)
            self._settle([group.identity])
        self._place_main_signals(self._links)
        announced = {link.identity for link in self._links}
        self._settle(
            key for key, at in self._main_signals.items() if key not in announced and at.x < group.location
        )

    def _settle(self, main_signals: Iterable[Identity]) -> None:
        for identity in list(main_signals):
            if reference := self._main_signals.pop(identity, None):
                reference.settled = True

    @deletes(Data.LINKING)
    def delete(self, beyond: float) -> None:
        self._links = [link for link in self._links if link.location.x <= beyond + NEARNESS]
        if beyond == -inf:
            self._missed, self._repositioned = None, None
            self._settle(self._main_signals)

    def match(self, group: Group, doubt: float, repositions: bool) -> Link | None:
        """The link for a group that is marked as linked. Raises if the group is not to be used.

        `repositions` says whether it holds repositioning information for the train's orientation.
        """
        self._check_cross_talk(group, doubt, repositions)
        if not self.checked:
            return self._find(group, doubt)
        while self._links:
            link = self._links[0]
            if link.identity == group.identity:
                return self._check(self._links.pop(0), group, doubt)
            inside = link.holds(group.location, doubt)
            if link.repositioning and inside and repositions and group.orientation == link.orientation:
                self._reposition(group.location - link.location.x)
                self._missed, self._repositioned = None, link
                return link
            if not any(later.identity == group.identity for later in self._links):
                raise Refusal("it is marked as linked, but linking does not announce it", "3.16.2.4.3")
            if not inside:
                raise Refusal(f"it is outside its window, and {link.name} is expected first", "3.16.2.3.1.1")
            self._miss(f"group {group.name} was found in the window of {link.name}", "3.16.2.3.1 c")
        return None

    def _find(self, group: Group, doubt: float) -> Link | None:
        for index, link in enumerate(self._links):
            if link.identity == group.identity and link.holds(group.location, doubt):
                del self._links[: index + 1]
                return link
        return None

    def _check(self, link: Link, group: Group, doubt: float) -> Link:
        self._missed, self._repositioned = None, None
        if not link.holds(group.location, doubt):
            window = self._position.extent(link.first - doubt, link.last + doubt)
            cause = f"{link.name} lies at {self._position.place(group.location)}, outside its window {window}"
            self.react(link, Error.LINKING, cause, "3.16.2.3.1 a")
            raise Refusal(cause, "3.16.2.3.1.1")
        if group.orientation == -link.orientation:
            self._happened.meet(Condition.WRONG_DIRECTION, link.name)
            self._happened.mishaps.append(Mishap(Error.LINKING, link.identity))
            raise Refusal("it was passed in the direction that linking does not announce", "3.16.2.3.2")
        return link

    def _check_cross_talk(self, group: Group, doubt: float, repositions: bool) -> None:
        """Apart from the brake, the group is judged by linking as any other is (3.16.2.7.2.3)."""
        found = self._repositioned
        expected = any(link.identity == group.identity for link in self._links)
        if not found or expected or not repositions or self._status.mode not in AUTHORITY_MODES:
            return
        if group.orientation == found.orientation and found.holds(group.location, doubt):
            cause = f"group {group.name} is a second repositioning group in one window"
            brake = cause, "3.16.2.7.2.2"
            self._happened.mishaps.append(Mishap(Error.DOUBLE_REPOSITIONING, group.identity, brake))

    def react(self, link: Link, error: Error, cause: str, clause: str) -> None:
        brake = (f"the linking reaction: {cause}", clause) if link.reaction == _SERVICE_BRAKE else None
        self._happened.mishaps.append(Mishap(error, link.identity, brake))
        self._journal.add("linking", _REACTIONS[link.reaction], cause, clause)
        if link.reaction == _TRIP:
            self._happened.meet(Condition.LINKING_TRIP, cause)

    def _miss(self, cause: str, clause: str) -> None:
        link = self._links.pop(0)
        self._settle([link.identity])
        self._happened.groups_missed.append(link.identity)
        if self._status.mode not in AUTHORITY_MODES:
            return
        self.react(link, Error.LINKING, cause, clause)
        before, self._missed = self._missed, link
        if before and (link.repositioning or before.identity != link.identity):  # linking may be repeated
            self._missed = None
            brake = "two linked groups in a row were not detected", "3.16.2.7.1.1"
            self._happened.mishaps.append(Mishap(Error.DOUBLE_LINKING, link.identity, brake))

    def cycle(self) -> None:
        position = self._position
        while self._links and position.watch_past(position.min_antenna, self._links[0].last):
            link = self._links[0]
            self._miss(f"{link.name} was not found at {position.place(link.location)}", "3.16.2.3.1 b")

    def stored(self) -> dict[str, object]:
        plain = self._position.plain
        return {
            "linking": [{"group": name_of(each.identity), "at": plain(each.location)} for each in self._links]
        }


def _read(item: Item) -> list[Link]:
    links, previous = [], item.origin
    places = list(item.along("links", "D_LINK"))
    for identity, (location, view) in zip(item.identities([view for _, view in places]), places, strict=True):
        orientation = 1 if view["Q_LINKORIENTATION"] else -1
        links.append(
            Link(identity, location, view["Q_LOCACC"], orientation, view["Q_LINKREACTION"], previous)
        )
        previous = location
    return links

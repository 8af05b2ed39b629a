"""Linking: the announced balise groups, their expectation windows and the reactions (3.4.4, 3.16.2.3)."""

from dataclasses import dataclass
from math import inf

from etcs_kernel.boards import Condition, Happenings, Journal, Status
from etcs_kernel.boards.happenings import Mishap
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Data, Error, Group, Identity, Info, Item, Refusal, name_of
from etcs_kernel.information.groups import UNKNOWN_GROUP
from etcs_kernel.location.position import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.terms import AUTHORITY_MODES

_TRIP, _SERVICE_BRAKE = 0, 1  # Q_LINKREACTION
_REACTIONS = ("train trip", "service brake", "no reaction")


@dataclass
class Link:
    identity: Identity
    location: float
    accuracy: float
    orientation: int
    reaction: int
    previous: float  # the location of the group before it

    @property
    def repositioning(self) -> bool:
        return self.identity[1] == UNKNOWN_GROUP

    @property
    def first(self) -> float:
        return self.previous if self.repositioning else self.location - self.accuracy  # 3.4.4.4.4

    @property
    def last(self) -> float:
        return self.location + self.accuracy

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
        self._missed = 0  # consecutive groups that were not detected
        self._repositioned: Link | None = None  # watched for cross-talk (3.16.2.7.2.1)

    @property
    def checked(self) -> bool:
        """Whether linking is used and its consistency is supervised (3.4.4.2.1.1, 4.5.2)."""
        return bool(self._links) and self._status.mode in AUTHORITY_MODES

    @takes(Info.LINKING)
    def take(self, item: Item) -> str:
        position = self._position
        links = []
        previous = item.origin
        places = list(item.along("links", "D_LINK"))
        for identity, (location, view) in zip(item.identities([v for _, v in places]), places, strict=True):
            link = Link(
                identity,
                location,
                accuracy=view["Q_LOCACC"],
                orientation=1 if view["Q_LINKORIENTATION"] else -1,
                reaction=view["Q_LINKREACTION"],
                previous=previous,
            )
            links.append(link)
            previous = location
        if item.infill:  # 3.7.3.1 n)
            self.delete(item.origin)
            self._links += links
        else:
            self._links = self._from_lrbg(links, item.message.reference)
        if not self._links:
            return "no group lies beyond the LRBG"
        last = self._links[-1]
        count = f"{len(self._links)} groups, the last" if len(self._links) > 1 else "one group,"
        return f"{count} {name_of(last.identity)} at {position.place(last.location)}"

    def _from_lrbg(self, links: list[Link], reference: Group | None) -> list[Link]:
        """The links beyond the LRBG (3.7.3.1 m). One that names the LRBG places the reference (3.6.4.3 a)."""
        position = self._position
        lrbg = position.lrbg
        if lrbg is None or reference is None or reference is lrbg or not reference.linked:
            return links
        for index, link in enumerate(links):
            if link.identity == lrbg.identity:
                offset = lrbg.location - link.location
                reference.location += offset
                lrbg.accuracy, lrbg.orientation = link.accuracy, lrbg.orientation or link.orientation
                position.update()
                return _moved(links[index + 1 :], offset)
        return [link for link in links if link.location > lrbg.location]

    @takes(Info.INFILL_REFERENCE)
    def place_infill(self, item: Item) -> str:
        (identity,) = item.identities([item.view])
        link = next((link for link in self._links if link.identity == identity), None)
        if link is None:
            raise Refusal(f"linking does not announce group {name_of(identity)}", "3.8.4.6.4")
        item.location = link.location
        return f"{link.name} at {self._position.place(link.location)}"

    @deletes(Data.LINKING)
    def delete(self, beyond: float) -> None:
        self._links = [link for link in self._links if link.location <= beyond + NEARNESS]
        if beyond == -inf:
            self._missed, self._repositioned = 0, None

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
                self._links = _moved(self._links[1:], group.location - link.location)
                self._missed, self._repositioned = 0, link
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
        self._missed, self._repositioned = 0, None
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
        if self._status.mode not in AUTHORITY_MODES:
            return
        self.react(link, Error.LINKING, cause, clause)
        self._missed += 1
        if self._missed == 2:
            self._missed = 0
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


def _moved(links: list[Link], offset: float) -> list[Link]:
    for link in links:
        link.location += offset
        link.previous += offset
    return links

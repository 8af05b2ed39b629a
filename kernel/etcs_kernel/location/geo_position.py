"""The geographical position: the track kilometre of the front end (3.6.6)."""

from typing import NamedTuple

from etcs_kernel.boards import Display, Status
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import (
    Data,
    Group,
    Identity,
    Info,
    Item,
    Location,
    Medium,
    Message,
    Refusal,
    name_of,
    on_axis,
)
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location.position import Position
from etcs_kernel.offers import GEO_POSITION_MODES
from etcs_kernel.part import Part, deletes, offers, takes


class GeoReference(NamedTuple):
    identity: Identity
    offset: float
    counts_up: bool  # in the nominal direction of the group
    value: float | None  # None: the calculation ends here


class Anchor(NamedTuple):
    location: Location
    sign: int
    value: float | None


class GeoPosition(Part):
    _status: Status
    _display: Display
    _position: Position

    def __post_init__(self) -> None:
        self._announced: list[GeoReference] = []
        self._ahead: list[Anchor] = []  # their groups have been detected
        self._anchor: Anchor | None = None
        self._requested = False
        self.value: float | None = None

    @takes(Info.GEO_POSITION)
    def take(self, item: Item) -> str:
        views = item.view.each("references")
        self._announced = [
            GeoReference(
                identity,
                view.physical("D_POSOFF"),
                bool(view["Q_MPOSITION"]),
                None if view.special("M_POSITION") else view.physical("M_POSITION"),
            )
            for identity, view in zip(item.identities(views), views, strict=True)
        ]
        self._ahead = []
        summary = "for group " + ", ".join(dict.fromkeys(name_of(each.identity) for each in self._announced))
        if item.message.medium is Medium.RBC:  # 3.6.6.4.1
            known = [group for each in self._announced if (group := self._position.known(each.identity))]
            self._detect(max(known, key=lambda group: group.travelled, default=None))
            self._announced = [each for each in self._announced if not self._position.known(each.identity)]
        else:
            self._detect(item.message.reference)
        return summary

    def group_passed(self, message: Message) -> None:
        if self._announced:
            self._detect(message.reference)

    def _detect(self, group: Group | None) -> None:
        if group is None:
            return
        for each in self._announced:
            if each.identity == group.identity and group.orientation:  # 3.6.6.7
                sign = group.orientation if each.counts_up else -group.orientation
                self._ahead.append(Anchor(Location(group.reference, each.offset), sign, each.value))
        self._ahead.sort(key=lambda anchor: anchor.location)
        self._announced = [each for each in self._announced if each.identity != group.identity]

    @deletes(Data.GEO_POSITION)
    def delete(self, beyond: float) -> None:
        self._announced, self._ahead, self._anchor = [], [], None

    def turning(self) -> None:
        """3.6.6.4.3."""
        self._announced, self._ahead = [], []
        if anchor := self._anchor:
            self._anchor = Anchor(on_axis(-anchor.location.x), -anchor.sign, anchor.value)

    @offers(Action.SHOW_GEO_POSITION, Action.HIDE_GEO_POSITION)
    def toggle(self, driver: Driver) -> None:
        if self.value is None:
            raise Refusal("the geographical position is not known", "3.6.6.1")
        self._requested = driver.action is Action.SHOW_GEO_POSITION

    def cycle(self) -> None:
        if not (self._ahead or self._anchor or self.value is not None):
            return
        position = self._position
        while self._ahead and position.watch(position.front, self._ahead[0].location.x):
            self._anchor = self._ahead.pop(0)
        anchor = self._anchor
        value = None
        if anchor and anchor.value is not None:
            value = anchor.value + anchor.sign * (position.front - anchor.location.x)
            if anchor.sign < 0:
                position.attend(value)
        if value is None or value < -NEARNESS:  # 3.6.6.9
            self._anchor = value = None
        self.value = (
            max(value, 0.0) if value is not None and self._status.mode in GEO_POSITION_MODES else None
        )
        offered = self.value is not None and not self._requested
        self._display.symbols.set(
            self, "DR03" if offered else None, "the geographical position is known", "3.6.6.1"
        )

    def stored(self) -> dict[str, object]:
        return {"geo_references": len(self._announced) + len(self._ahead) + bool(self._anchor)}

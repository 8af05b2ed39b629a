"""Staff Responsible: its speed, its distance, and the groups that may be passed (4.4.11)."""

from math import inf

from etcs_kernel.boards import Status
from etcs_kernel.information import Data, Identity, Info, Item, Message, Refusal, name_of
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, offers, takes
from etcs_kernel.stored.balise_lists import BaliseList
from etcs_kernel.terms import Mode
from etcs_kernel.units import to_kmh


class SrLimits(Part):
    _status: Status
    _position: Position

    def __post_init__(self) -> None:
        self._origin = 0.0  # of the national distance
        self._given_end: float | None = None
        self._given_speed: float | None = None
        self.list = BaliseList()
        self._main_signal: Identity | None = None  # named by a loop
        self._main_signal_passed = False

    @property
    def speed(self) -> float:
        return self._status.nv.v_nvstff if self._given_speed is None else self._given_speed

    @property
    def end(self) -> float:
        return self._origin + self._status.nv.d_nvstff if self._given_end is None else self._given_end

    def watch_end(self) -> bool:
        return self._position.watch_past(self._position.front, self.end)

    def restart(self) -> None:
        """The National Values hold again, from here (4.4.11.1.6.5)."""
        self._origin, self._given_end, self._given_speed = self._position.front, None, None

    @deletes(Data.SR_LIMITS)
    def delete(self, beyond: float) -> None:
        self.restart()
        self.list.groups = self._main_signal = None

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._origin = self._position.front
        if new is Mode.SR and self._status.override:
            self.restart()

    def authorise(self, distance: float) -> None:
        self._given_end, self.list.groups = self._position.front + distance, None

    @takes(Info.SR_LIST)
    def take_list(self, item: Item) -> str:
        return self.list.take(item)

    @takes(Info.SR_DISTANCE_FROM_LOOP)
    def take_distance_from_loop(self, item: Item) -> str:
        position, views = self._position, item.view.each("references")
        main_signal, *identities = item.identities([item.view, *views])
        if main_signal == self._main_signal and self._main_signal_passed:
            raise Refusal(f"the main signal group {name_of(main_signal)} has been passed", "4.4.11.1.6.7")
        for identity, view in zip(identities, views, strict=True):
            if position.lrbg and position.lrbg.identity == identity:
                self._given_end = position.lrbg.location + view.physical("D_SR")
                self._main_signal, self._main_signal_passed = main_signal, False
                return f"to {position.place(self._given_end)}"
        raise Refusal("none of its reference groups is the LRBG", "4.4.11.1.3.1 c")

    @offers(Action.SR_LIMITS)
    def enter_limits(self, driver: Driver) -> None:
        if driver.speed is not None:
            self._given_speed = driver.speed
        if driver.distance is not None:
            self._given_end = self._position.front + driver.distance

    def group_passed(self, message: Message) -> None:
        group = message.reference
        if self._status.mode is Mode.SR and group and group.identity == self._main_signal:
            self._main_signal_passed = True

    def stored(self) -> dict[str, object]:
        active = self._status.mode is Mode.SR or self._given_end is not None
        end = self._position.plain(self.end if active else inf)
        return {
            "sr_limits": {"speed": to_kmh(self.speed), "to": end} if active else None,
            "sr_list": self.list.plain(),
        }

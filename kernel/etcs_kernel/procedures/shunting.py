"""Shunting and Passive Shunting (4.4.8, 4.4.20, 5.6)."""

from etcs_kernel.boards import Condition, Display, Happenings, Status
from etcs_kernel.information import Data, Info, Item, Message, Refusal, ToRbc
from etcs_kernel.inputs import Action, Driver, Signal
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, offers, takes
from etcs_kernel.procedures.mission import Mission
from etcs_kernel.procedures.override import Override
from etcs_kernel.procedures.trip import Trip
from etcs_kernel.radio import Links, Repetitions
from etcs_kernel.radio.repetitions import Awaited
from etcs_kernel.stored import ShuntingList
from etcs_kernel.terms import RADIO_LEVELS, Level, Mode, modes

_AWAITS_ANSWER_IN = modes("FS LS SR OS")  # once entered; 4.8.4


class Shunting(Part):
    _status: Status
    _happened: Happenings
    _display: Display
    _position: Position
    _sh_list: ShuntingList
    _links: Links
    _repetitions: Repetitions
    _trip: Trip
    _override: Override
    _mission: Mission

    def __post_init__(self) -> None:
        self.continues: bool = False  # on closing the desk
        self.stop_on_desk_opening: bool = False

    @offers(Action.SHUNTING)
    def select(self, driver: Driver) -> str | None:
        self._mission.require_driver_and_level()
        if self._status.level not in RADIO_LEVELS:
            self._sh_list.list.groups = None  # 5.6.2.2 A050
            tripped = self._status.level is Level.NTC and Signal.NATIONAL_TRIP in self._status.signals
            self._happened.meet(Condition.SH_IN_NATIONAL_TRIP if tripped else Condition.SH_SELECTED)
            return None
        if not self._links.main.established:
            raise Refusal("there is no session in which to ask the RBC", "5.6.2.2 A045")
        if self._status.mode is Mode.PT:
            self._trip.require_release()
        self._repetitions.start(
            Awaited.SH_ANSWER, ToRbc.SH_REQUEST, "the driver selected Shunting", "5.6.2.2 A045"
        )
        return "the RBC is asked"

    @takes(Info.SH_AUTHORISED, Info.SH_REFUSED)
    def take_answer(self, item: Item) -> None:
        if not self._repetitions.stop(Awaited.SH_ANSWER):
            raise Refusal("the driver has not asked for Shunting", "5.6.2.2 S050")
        if item.info is Info.SH_REFUSED:
            self._display.announce("SH refused", "the RBC refused Shunting", "5.6.2.2 A220", duration=None)
        elif not self._position.standstill:
            raise Refusal("the train is not at standstill", "4.6.3 [6]")
        else:
            self._sh_list.list.groups = None
            self._happened.meet(Condition.SH_GRANTED)

    @takes(Info.DANGER_FOR_SH)
    def take_danger(self, item: Item) -> str:
        if item.view["Q_ASPECT"]:
            return "go"
        self._override.stop(
            Condition.STOP_IF_IN_SH, f"{item.message.label} says stop if in SH", "d", item.message
        )
        return "stop"

    @takes(Info.STOP_SH_ON_DESK_OPENING)
    def take_stop_on_desk_opening(self, item: Item) -> None:
        self.stop_on_desk_opening = True

    @deletes(Data.STOP_SH_ON_DESK_OPENING)
    def delete_stop_on_desk_opening(self, beyond: float) -> None:
        self.stop_on_desk_opening = False

    @offers(Action.EXIT_SHUNTING)
    def leave(self, driver: Driver) -> None:
        self._happened.meet(Condition.SH_LEFT)

    @offers(Action.CONTINUE_SHUNTING)
    def continue_on_closing(self, driver: Driver) -> None:
        self.continues = True

    def group_passed(self, message: Message) -> None:
        if self._status.mode is Mode.SH and self._sh_list.list.forbids(message):
            self._override.stop(Condition.NOT_IN_SH_LIST, f"{message.label} is not in the list", "g", message)

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self.continues = False
        if new not in _AWAITS_ANSWER_IN:
            self._repetitions.stop(Awaited.SH_ANSWER)

    def stored(self) -> dict[str, object]:
        return {"stop_shunting_on_desk_opening": self.stop_on_desk_opening}

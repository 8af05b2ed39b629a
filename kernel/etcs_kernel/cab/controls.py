"""The desk, and the way of a driver's action to the part that offers it (4.7.2)."""

from collections.abc import Callable, Mapping, Sequence

from etcs_kernel.boards import Acknowledgements, Condition, Display, Happenings, Journal, Status
from etcs_kernel.cab.train_interface import TrainInterface
from etcs_kernel.information import Refusal
from etcs_kernel.information.retention import affected
from etcs_kernel.inputs import Action, Driver, Signal, Subject
from etcs_kernel.intake import Transitions
from etcs_kernel.location import Position
from etcs_kernel.offers import AT_STANDSTILL, OFFERED_IN
from etcs_kernel.outputs import Event
from etcs_kernel.part import Part, offers
from etcs_kernel.procedures import Mission
from etcs_kernel.recording import Recorder
from etcs_kernel.terms import Mode

_DIRECTIONS = {Action.DIRECTION_FORWARD: 1, Action.DIRECTION_NEUTRAL: 0, Action.DIRECTION_REVERSE: -1}


class Desk(Part):
    _status: Status
    _happened: Happenings
    _acks: Acknowledgements
    _mission: Mission
    _transitions: Transitions
    _train_interface: TrainInterface
    _askers: Sequence[Part]

    @offers(*_DIRECTIONS)
    def set_direction(self, driver: Driver) -> None:
        self._status.direction = _DIRECTIONS[driver.action]

    @offers(Action.OPEN_DESK, Action.CLOSE_DESK)
    def set_desk(self, driver: Driver) -> None:
        opened = driver.action is Action.OPEN_DESK
        if self._status.desk_open and not opened and self._status.mode is Mode.SB:
            self._transitions.delete(affected(self._status.edition, "k"))
            self._mission.abandon_start()
        self._status.desk_open = opened

    @offers(Action.POWER_ON, Action.POWER_OFF)
    def set_power(self, driver: Driver) -> None:
        self._status.powered = driver.action is Action.POWER_ON
        if not self._status.powered:
            self._train_interface.power_off()

    @offers(Action.ISOLATE)
    def isolate(self, driver: Driver) -> None:
        self._happened.meet(Condition.ISOLATED)

    @offers(Action.NON_LEADING)
    def select_non_leading(self, driver: Driver) -> None:
        if Signal.NON_LEADING not in self._status.signals:
            raise Refusal("the train does not permit Non Leading", "4.4.15.1.1.2")
        self._mission.require_driver_and_level()
        self._happened.meet(Condition.NL_SELECTED)

    def stored(self) -> dict[str, object]:
        return {"desk_open": self._status.desk_open and self._status.mode is not Mode.NP}

    @offers(Action.ACKNOWLEDGE)
    def acknowledge(self, driver: Driver) -> str:
        subject = self._acks.answer(driver.subject)
        for part in self._askers:
            part.acknowledged(self._acks.last)
        return f"for mode {self._acks.last}" if subject is Subject.MODE else f"for the {subject}"


class Controls(Part):
    _status: Status
    _journal: Journal
    _display: Display
    _position: Position
    _recorder: Recorder
    _offered: Mapping[Action, Callable[[Driver], str | None]]

    def act(self, driver: Driver) -> None:
        """Carries a driver's action out, or records why it is not offered."""
        action = driver.action
        place = len(self._journal.events)
        try:
            self._check(action)
            event = Event("driver", str(action), self._offered[action](driver) or "by the driver", "4.7.2")
        except Refusal as refusal:
            event = Event("driver", f"{action} refused", f"refused: {refusal.cause}", refusal.clause)
        else:
            self._display.driver_acted(action)
            self._recorder.driver_acted(driver)
        self._journal.events.insert(place, event)

    def _check(self, action: Action) -> None:
        if action in OFFERED_IN:
            if self._status.mode not in OFFERED_IN[action]:
                raise Refusal(
                    f"not offered in {self._status.mode}", "5.8.2.1" if action is Action.OVERRIDE else "4.7.2"
                )
            if not self._status.desk_open:
                raise Refusal("the desk is closed", "4.4.7.1.4")
        if action in AT_STANDSTILL and not self._position.standstill:
            raise Refusal("only offered at standstill", AT_STANDSTILL[action])

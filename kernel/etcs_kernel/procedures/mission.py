"""Start and end of mission, and the data that the driver enters (3.18.3, 3.18.4, 5.4, 5.5)."""

from collections.abc import Hashable
from dataclasses import replace
from math import inf

from etcs_kernel.boards import Acknowledgements, Condition, Display, Happenings, Outbox, Status
from etcs_kernel.boards.outbox import MaReason
from etcs_kernel.information import Data, Info, Item, Medium, Refusal, Role
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, offers, takes
from etcs_kernel.procedures.trip import Trip
from etcs_kernel.radio import Links, Repetitions, Session, TrainDataExchange
from etcs_kernel.stored import Profiles, Shortening, TransitionBuffer
from etcs_kernel.terms import MISSION_MODES, RADIO_LEVELS, Level, Mode, levels_of, modes
from etcs_kernel.train import TrainData

_ENDS_A_MISSION = modes("SB SH SL")  # 5.5.2
# The mode that Start proposes in a level (5.4.3.2 S22 to S24), and what its acknowledgement meets.
_PROPOSALS = {Level.L0: Mode.UN, Level.NTC: Mode.SN}
_ACKNOWLEDGED: dict[Hashable, Condition] = {
    Mode.SR: Condition.SR_ACKNOWLEDGED,
    Mode.UN: Condition.UN_ACKNOWLEDGED,
    Mode.SN: Condition.SN_ACKNOWLEDGED,
}


class Mission(Part):
    _status: Status
    _happened: Happenings
    _outbox: Outbox
    _display: Display
    _acks: Acknowledgements
    _position: Position
    _buffer: TransitionBuffer
    _profiles: Profiles
    _shortening: Shortening
    _links: Links
    _repetitions: Repetitions
    _train_data: TrainDataExchange
    _session: Session
    _trip: Trip

    def __post_init__(self) -> None:
        self.driver_id_valid = self.level_valid = True
        self._in_session = False  # during a start of mission in level 2 or 3

    @deletes(Data.DRIVER_ID)
    def invalidate_driver_id(self, beyond: float) -> None:
        self.driver_id_valid = False

    @deletes(Data.LEVEL)
    def invalidate_level(self, beyond: float) -> None:
        self.level_valid = False

    @deletes(Data.TRAIN_DATA)
    def invalidate_train_data(self, beyond: float) -> None:
        self._status.train_data_valid = False

    @deletes(Data.RUNNING_NUMBER)
    def invalidate_running_number(self, beyond: float) -> None:
        self._status.running_number_valid = False

    def require_driver_and_level(self) -> None:
        """What the start of mission needs before it offers anything else (5.4.3.2 S10)."""
        if self._status.mode is Mode.SB and not self.driver_id_valid:
            raise Refusal("the driver has not entered an identity", "5.4.3.2 S1")
        if self._status.mode is Mode.SB and not self.level_valid:
            raise Refusal("the driver has not entered the level", "5.4.3.2 S2")
        if self._status.starting and self._status.level in RADIO_LEVELS:
            if self._links.main.alive and not self._links.main.established:
                raise Refusal("the session with the RBC is being opened", "5.4.3.2 A31")
            if self._session.verdict_awaited:
                raise Refusal("the RBC has not yet answered the report of the position", "5.4.3.2 D33")

    def require_no_old_session(self) -> None:
        """The start of mission waits for the end of the session before it."""
        waits = self._status.starting and not self.driver_id_valid
        if waits and any(map(self._repetitions.is_ending, self._links.rbcs)):
            raise Refusal("the last session with the RBC has not ended yet", "5.4.3.2 S0")

    def abandon_start(self) -> None:
        self._acks.withdraw_modes()
        self._outbox.stop_asking()
        self._session.terminate("the desk was closed during the start of mission", "3.5.5.1 d")

    @offers(Action.DRIVER_ID)
    def enter_driver_id(self, driver: Driver) -> None:
        if not self._position.standstill and not self._status.nv.m_nvderun:
            raise Refusal("M_NVDERUN does not allow it while running", "3.18.4.1.2")
        self.require_no_old_session()
        first = not self.driver_id_valid
        self.driver_id_valid = True
        if first and self._status.starting:
            self.level_valid &= self._position.valid and self._position.lrbg is not None  # D2
            if self.level_valid:
                self._call_rbc()

    def level_entered_by_driver(self) -> None:
        self.level_valid = True
        self._acks.withdraw_modes()
        self._call_rbc()

    def _call_rbc(self) -> None:
        if self._status.level in RADIO_LEVELS:
            cause = "the start of mission" if self._status.starting else "the driver selected the level"
            if self._status.starting and self._links.main.established and not self._session.start_reported:
                self._session.report_start("the start of mission finds a session open")
            self._session.establish(f"{cause} in {self._status.level}", "3.5.3.4")

    @offers(Action.TRAIN_DATA)
    def enter_train_data(self, driver: Driver) -> None:
        """The running number is validated with it (5.4.3.2 S13)."""
        status = self._status
        self.require_driver_and_level()
        old = status.train
        status.train = driver.train.on_board_of(old) if driver.train else old
        new_number = not status.running_number_valid or status.train.running_number != old.running_number
        status.train_data_valid = status.running_number_valid = True
        self._position.update()
        if _route_data(status.train) != _route_data(old):
            cause = "the train's category, axle load, loading gauge or traction has changed"
            self._shortening.cut_at_train(cause, "3.18.3.7")
            for role in Role:
                self._buffer.clear(cause, "3.18.3.7 b", Medium.RBC, role)
        if status.train.length > old.length:
            self._profiles.unknown_behind(self._position.min_front - old.length)
        if new_number:
            self._train_data.send_running_number(with_train_data=True)
        self._train_data.send("the driver validated the Train Data")

    @offers(Action.RUNNING_NUMBER)
    def enter_running_number(self, driver: Driver) -> None:
        if driver.number is not None:
            if not 0 <= driver.number < 10**8:
                raise Refusal("a running number has up to eight digits", "A.3.11")
            self._status.train = replace(self._status.train, running_number=str(driver.number))
        self._status.running_number_valid = True
        self._train_data.send_running_number()

    @takes(Info.RUNNING_NUMBER)
    def take_running_number(self, item: Item) -> str:
        number = f"{item.view['NID_OPERATIONAL']:08X}".replace("F", "")
        self._status.train = replace(self._status.train, running_number=number)
        self._status.running_number_valid = True
        return number

    @offers(Action.START)
    def start(self, driver: Driver) -> str:
        status = self._status
        self.require_driver_and_level()
        if not status.train_data_valid:
            raise Refusal("there is no valid Train Data", "5.4.3.2 S12")
        by_radio = status.level in RADIO_LEVELS
        if status.level not in levels_of(status.mode):
            raise Refusal(f"in {status.mode} it is not offered in level {status.level}", "5.11.2.2 S140")
        if status.mode is Mode.PT and by_radio:
            self._trip.require_release()
        if by_radio and self._links.main.established:
            if self._train_data.awaited():
                raise Refusal("the RBC has not yet acknowledged the Train Data", "5.4.3.2 S11")
            self._outbox.ask_for_authority(MaReason.START)
            return "an authority is requested"
        if status.mode is Mode.SR or (by_radio and status.mode is Mode.PT):
            raise Refusal(f"in {status.mode} it needs a session with an RBC in level 2 or 3", "4.4.11.1.6")
        mode = _PROPOSALS.get(status.level, Mode.SR)
        self.propose(mode, "the driver selected Start")
        return f"{mode} is proposed"

    def propose(self, mode: Mode, cause: str) -> None:
        clause = "5.4.3.2" if self._status.mode is Mode.SB else "5.11.2.2"
        self._acks.request_mode(mode, cause, clause)

    def acknowledged(self, request: Hashable) -> None:
        if request in _ACKNOWLEDGED:
            self._happened.meet(_ACKNOWLEDGED[request])

    def withdraw_proposal(self) -> None:
        for mode in _ACKNOWLEDGED:
            self._acks.withdraw(mode)

    def level_entered(self, old: Level, new: Level) -> None:
        self.withdraw_proposal()

    @takes(Info.POSITION_CONFIRMED)
    def take_confirmation(self, item: Item) -> None:
        self._position.valid, self._session.verdict_awaited = True, False

    @takes(Info.TRAIN_ACCEPTED)
    def take_acceptance(self, item: Item) -> None:
        self._session.verdict_awaited = False
        self._position.delete_if_invalid("the RBC accepted the train without a valid position", "5.4.3.2 A24")

    @takes(Info.TRAIN_REJECTED)
    def take_rejection(self, item: Item) -> None:
        reason = ("the RBC rejected the train", "5.4.3.2 A39")
        self._position.delete_if_invalid(*reason)
        self._session.terminate(*reason)
        self._display.announce("Train is rejected", *reason, duration=None)

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._happened.mission_ended |= self._status.on_mission and new in _ENDS_A_MISSION
        if old is Mode.SB and new in MISSION_MODES | {Mode.SH}:
            self._position.delete_if_invalid("the position was still invalid when SB was left", "5.4.3.3")
        if new in MISSION_MODES or new in _ENDS_A_MISSION or new is Mode.NP:
            self._status.on_mission = new in MISSION_MODES

    def cycle(self) -> None:
        """A session that ends takes the start of mission back to S10 (5.4.5.1)."""
        status, before = self._status, self._in_session
        starting = status.starting and status.level in RADIO_LEVELS
        self._in_session = starting and self._links.main.established
        if before and starting and not self._in_session:
            self._outbox.stop_asking()
            self._acks.withdraw_modes()
            self._shortening.cut(-inf)

    def stored(self) -> dict[str, object]:
        status = self._status
        return {
            "mission": status.on_mission,
            "train_data": "valid" if status.train_data_valid else "invalid",
            "running_number": status.train.running_number if status.running_number_valid else None,
        }


def _route_data(train: TrainData) -> tuple[object, ...]:
    return (
        train.cant_deficiency,
        train.categories,
        train.axle_load,
        train.loading_gauge,
        train.traction_systems,
    )

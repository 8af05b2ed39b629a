"""When the train reports its position and its errors (3.6.5, 3.16.4, 4.5.2)."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass

from etcs_kernel.boards import Happenings, Journal, Outbox, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Data, Error, Info, Item, Message, ToRbc
from etcs_kernel.information.radio import RADIO_ERRORS
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.radio.connections import Connections
from etcs_kernel.radio.link import Link, Links
from etcs_kernel.radio.repetitions import Awaited, Repetitions
from etcs_kernel.radio.sender import Sender
from etcs_kernel.radio.session import Session
from etcs_kernel.stored.texts import Text
from etcs_kernel.terms import DEAD_MODES, RADIO_LEVELS, Level, Mode, modes

_NOW, _EVERY_GROUP = 0, 1  # M_LOC
_AT_STANDSTILL = modes("FS LS SR OS RV")
_AT_GROUPS = modes("FS LS SR OS NL UN TR PT SN RV")
_ON_REQUEST = _AT_GROUPS | {Mode.SB}
_ON_LEAVING = modes("FS LS SR OS UN TR SN")
_FAULT_IS_KEPT = modes("SL NL")  # 4.4.6.1.6, 4.4.15.1.5


@dataclass
class Parameters:
    """When the RBC wants position reports."""

    period: float
    spacing: float
    every_group: bool
    locations: list[tuple[float, bool]]  # each with whether the front end counts, or the rear end
    time: float  # of the next periodic report
    travelled: float


class Reports(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _happened: Happenings
    _outbox: Outbox
    _position: Position
    _links: Links
    _sender: Sender
    _repetitions: Repetitions
    _connections: Connections
    _session: Session

    def __post_init__(self) -> None:
        self._parameters: Parameters | None = None
        self._left_mode: Mode | None = None
        self._exit: float | None = None  # the border at which the train leaves the RBC's area

    def safety_fault(self) -> None:
        if self._status.mode in _FAULT_IS_KEPT and self._status.level in RADIO_LEVELS:
            self._session.establish("a fault that affects safety is to be reported", "4.4.6.1.10 c")
            self._outbox.errors.append(Error.SAFETY_FAULT)

    @takes(Info.REPORT_PARAMETERS)
    def take(self, item: Item) -> str:
        view = item.view
        locations = []
        if view.each("locations"):
            locations = [(at.x, bool(each["Q_LGTLOC"])) for at, each in item.along("locations", "D_LOC")]
        period, spacing = max(view.physical("T_CYCLOC"), 1.0), max(view.physical("D_CYCLOC"), 1.0)
        every_group = view["M_LOC"] == _EVERY_GROUP
        self._parameters = Parameters(
            period,
            spacing,
            every_group,
            locations,
            time=self._clock.now + period,
            travelled=self._position.travelled + spacing,
        )
        if view["M_LOC"] == _NOW:
            self._outbox.report_position("the RBC asks for it now", "3.6.5.1.5 e")
        return ", ".join(f"{key} {view.meaning(key)}" for key in ("T_CYCLOC", "D_CYCLOC", "M_LOC"))

    @deletes(Data.REPORT_PARAMETERS)
    def delete(self, beyond: float) -> None:
        self._parameters = None

    def turning(self) -> None:
        self._exit = None
        if self._parameters:
            self._parameters.locations = []

    def group_passed(self, message: Message) -> None:
        wanted = self._parameters is None or self._parameters.every_group
        if wanted and message.reference is self._position.lrbg and self._status.mode in _AT_GROUPS:
            self._outbox.report_position(
                f"{message.label} was passed", "3.6.5.1.5 d" if self._parameters else "3.6.5.1.4 j"
            )

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if new is Mode.NP:
            self._outbox.errors.clear()
        elif new is not Mode.PS and (old, new) != (Mode.PS, Mode.SH):
            self._left_mode = old
        if old is Mode.SH and new in (Mode.TR, Mode.NL):  # the session is needed after all
            self._repetitions.stop(Awaited.ORDER_TO_TERMINATE)

    def acknowledged(self, request: Hashable) -> None:
        if not isinstance(request, Text) or not (view := request.view)["Q_TEXTREPORT"]:
            return
        link = self._links.with_rbc((view["NID_C"], view["NID_RBC"]))
        if link and link.version.x > 1:  # 6.6.3.4.1.1
            values = {"NID_TEXTMESSAGE": view["NID_TEXTMESSAGE"]}
            self._sender.send(
                ToRbc.TEXT_ACKNOWLEDGED, "the driver acknowledged a text", "3.12.3.5.2", values, to=link
            )
        else:
            cause = f"there is no version 2 session with RBC {view['NID_C']}/{view['NID_RBC']}"
            self._journal.add("stored", "the acknowledgement is not reported", cause, "3.12.3.5.2")

    def level_entered(self, old: Level, new: Level) -> None:
        if self._status.mode is not Mode.SL:
            self._outbox.report_position(f"the level changed to {new}", "3.6.5.1.4 g")
        if new in RADIO_LEVELS:
            self._exit = None
            self._repetitions.stop(Awaited.ORDER_AFTER_SELECTED_LEVEL)
            if old not in RADIO_LEVELS and self._status.on_mission:  # the train is back in the area
                self._repetitions.stop(Awaited.ORDER_TO_TERMINATE, self._links.main)
        elif old in RADIO_LEVELS and self._status.in_session:
            self._exit = self._position.front

    def level_selected(self, old: Level) -> None:
        """Called after `level_entered`, if it is the driver who has changed the level."""
        status = self._status
        if old in RADIO_LEVELS and status.level not in RADIO_LEVELS and status.edition.repeats_selected_level:
            self._exit = None
            for link in self._links.established:
                self._repetitions.wait_for(
                    Awaited.ORDER_AFTER_SELECTED_LEVEL, ToRbc.POSITION_REPORT, "5.10.3.15.4", link
                )

    def cycle(self) -> None:
        if self._left_mode:
            self._report_mode(self._left_mode)
            self._left_mode = None
        if not self._status.in_session:
            self._outbox.reports.clear()
            self._exit = None
            return
        if self._position.stopped and self._status.mode in _AT_STANDSTILL:
            self._outbox.report_position("the train has stopped", "3.6.5.1.4 a")
        if self._parameters and self._status.mode in _ON_REQUEST:
            self._follow(self._parameters)
        if (
            self._exit is not None
            and self._status.mode in _ON_LEAVING
            and self._position.watch_past(self._position.min_rear, self._exit)
        ):
            self._exit = None
            self.report_exit(self._links.established, "the rear end has left the area", "3.6.5.1.4 f")
        while self._outbox.errors and self._links.main.connected and self._links.main.established:
            error = self._outbox.errors.pop(0)
            for link in [self._links.main] if error in RADIO_ERRORS else self._links.established:
                self.report_error(error, link)
        if self._outbox.reports:
            self._sender.report("; ".join(self._outbox.reports), next(iter(self._outbox.reports.values())))
            self._outbox.reports.clear()

    def report_error(self, error: Error, link: Link) -> None:
        packet = {"NID_PACKET": 4, "M_ERROR": error.value}
        self._sender.send(
            ToRbc.POSITION_REPORT, f"M_ERROR {error.value}", "3.16.4.1", packets=[packet], to=link
        )

    def report_exit(self, left: Collection[Link], cause: str, clause: str) -> None:
        """It is repeated to the RBCs that are left, until they order the termination (3.5.5.1 e)."""
        self._report_until(Awaited.ORDER_TO_TERMINATE, left, cause, clause)

    def _report_until(self, awaited: Awaited, asked: Collection[Link], cause: str, clause: str) -> None:
        for link in self._links.established:
            if link in asked:
                self._repetitions.start(awaited, ToRbc.POSITION_REPORT, cause, clause, link)
            else:
                self._sender.send(ToRbc.POSITION_REPORT, cause, "3.15.1.3.4", to=link)

    def _report_mode(self, old: Mode) -> None:
        status, links = self._status, self._links
        cause = f"the mode changed from {old} to {status.mode}"
        by_radio = status.level in RADIO_LEVELS
        reason = "; ".join((cause, *self._outbox.reports)), "3.6.5.1.4 b"
        self._outbox.reports.clear()
        if self._happened.mission_ended:
            self._sender.report(*reason)
            self._report_end()
        elif not links.main.established:
            self._sender.report(*reason)
            if by_radio and old is not Mode.NP and status.mode not in DEAD_MODES:
                started = old is Mode.SB and status.mode is not Mode.SL  # 3.5.3.4 g)
                few = status.edition.few_calls_for_mode_change and not started
                self._session.establish(f"{cause}, which the RBC is to know", "3.5.3.4 c", few)
        elif by_radio and status.mode is Mode.PT:  # 5.11.4.1
            self._report_until(Awaited.EXIT_FROM_TRIP, [links.main], *reason)
        elif by_radio and status.mode is Mode.SH:  # 5.6.4.2
            self.report_exit(links.established, *reason)
        else:
            self._sender.report(*reason)

    def _report_end(self) -> None:
        """3.15.1.3.4.1."""
        cause = f"{self._status.mode} ends the mission"
        self._happened.mission_ended, self._exit = False, None
        for link in sorted(self._links.rbcs, key=lambda link: link.wanted is None):
            if link.established:
                self._repetitions.until_terminated(ToRbc.END_OF_MISSION, cause, "5.5.3.1.3", link)
            else:
                self._connections.stop_calling(link, cause, "3.5.3.7")

    def _follow(self, parameters: Parameters) -> None:
        clock, position = self._clock, self._position
        if clock.watch(parameters.time):
            parameters.time = clock.wake_in(parameters.period)
            self._outbox.report_position("T_CYCLOC has elapsed", "3.6.5.1.5 a")
        if position.watch(position.travelled, parameters.travelled):
            parameters.travelled = position.travelled + parameters.spacing
            position.look_again_in(parameters.spacing)
            self._outbox.report_position("D_CYCLOC has been run", "3.6.5.1.5 b")
        for location, front in list(parameters.locations):
            if position.watch_past(position.max_front if front else position.min_rear, location):
                parameters.locations.remove((location, front))
                self._outbox.report_position(
                    f"the {'front' if front else 'rear'} end passed {position.place(location)}", "3.6.5.1.5 c"
                )

    def stored(self) -> dict[str, object]:
        return {"position_report_parameters": self._parameters is not None}

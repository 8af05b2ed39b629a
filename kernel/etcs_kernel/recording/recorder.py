"""Watches the on-board for the events that trigger a record (SUBSET-027 4.3)."""

from collections.abc import Iterable, Iterator

from etcs_kernel.boards import Display, Status
from etcs_kernel.clock import TOLERANCE, Clock
from etcs_kernel.information import Error, Identity
from etcs_kernel.information.groups import UNKNOWN_GROUP
from etcs_kernel.information.radio import RADIO_ERRORS
from etcs_kernel.inputs import Balise, BaliseGroup, Driver, Input, LoopMessage, RadioMessage
from etcs_kernel.location import Position
from etcs_kernel.outputs import JruRecord, RadioOutput, Send, State
from etcs_kernel.part import Part
from etcs_kernel.radio import Links, Sender
from etcs_kernel.radio.link import Link
from etcs_kernel.recording import air_gap, display
from etcs_kernel.recording.actions import ActionRecords
from etcs_kernel.recording.header import NO_SPEED, common_header
from etcs_kernel.recording.numbers import Entry, Number, Variables
from etcs_kernel.recording.train import train_data, train_inputs
from etcs_kernel.stored.texts import Text
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import Level, Mode, Peer, modes

_PERIOD = 5.0  # s, between general messages
_NO_DETECTOR = 2  # M_COLD_MVT
_FAULT_RECORDED_IN = modes("SL NL PS")

# What counts as recorded at start up, so that only a change from it gives a record.
_AT_REST: dict[Number, Variables] = {
    Number.EMERGENCY_BRAKE_COMMAND_STATE: {"M_BRAKE_COMMAND_STATE": 0},
    Number.SERVICE_BRAKE_COMMAND_STATE: {"M_BRAKE_COMMAND_STATE": 0},
    Number.TRACTION_CUT_OFF_COMMAND_STATE: {"M_TCO_COMMAND_STATE": 0},
    Number.DMI_SYSTEM_STATUS_MESSAGE: {"SYSTEM_STATUS_MESSAGE": 0, "messages": []},
    Number.LOWEST_SUPERVISED_SPEED_WITHIN_THE_MOVEMENT_AUTHORITY: {"V_LSSMA": NO_SPEED},
}


class Recorder(Part):
    """It only reads the other parts, and asks for no cycle, so a run is the same with and without it."""

    _status: Status
    _clock: Clock
    _display: Display
    _position: Position
    _supervision: Supervision
    _links: Links
    _sender: Sender
    _action_records: ActionRecords
    _enabled: bool

    def __post_init__(self) -> None:
        self._known = self._status.edition.version
        self._records: list[JruRecord] = []
        self._before: State | None = None  # None until start up
        self._states: dict[Number, Variables] = {}
        self._texts: list[Text] = []
        self._period = 0
        self._action: tuple[int, Variables] = (0, {})  # the place and the header of its records

    @property
    def _active(self) -> bool:
        return self._enabled and self._status.mode is not Mode.NP

    def received(self, item: Input) -> None:
        """Called for each input, before it is used."""
        if not self._active:
            return
        match item:
            case Balise(data):
                self._write_telegrams([data])
            case BaliseGroup():
                self._write_telegrams(item.as_met(self._position.heading))
            case LoopMessage(data):
                self._write(Number.MESSAGE_FROM_EUROLOOP, air_gap.telegram(data, "loop", self._known))
            case RadioMessage(data, peer):
                link = self._links.carrying(peer)
                number = Number.MESSAGE_FROM_RADIO_INFILL_UNIT if link.infill else Number.MESSAGE_FROM_RBC
                self._write(number, {**_named(link.peer), **air_gap.message(data, link.version, self._known)})
            case Driver():
                self._action = len(self._records), self._header()

    def driver_acted(self, driver: Driver) -> None:
        """Called after an action that the on-board has offered and carried out."""
        if self._active:
            place, header = self._action
            entries = self._action_records.entries_for(driver)
            self._records[place:place] = [_record(number, header, values) for number, values in entries]

    def error(self, error: Error, group: Identity | None) -> None:
        """Called for a balise group error or a radio error."""
        if not self._active:
            return
        if error in RADIO_ERRORS:
            self.radio_error(error, self._links.main)
        else:
            nid_c, nid_bg = group or (None, UNKNOWN_GROUP)
            values = {"NID_C": nid_c, "NID_ERRORBG": nid_bg, "M_ERROR": int(error)}
            self._write(Number.BALISE_GROUP_ERROR, values)

    def radio_error(self, error: Error, link: Link) -> None:
        if self._active:
            self._write(Number.RADIO_ERROR, {**_named(link.peer), "M_ERROR": int(error)})

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if self._active:
            self._write(Number.GENERAL_MESSAGE, {})

    def level_entered(self, old: Level, new: Level) -> None:
        if self._active:
            self._write(Number.GENERAL_MESSAGE, {})
            if new is Level.NTC:
                self._write(Number.NTC_SELECTED, {"NID_NTC": self._status.system.nid_ntc})

    def close(self, state: State, radio: list[RadioOutput]) -> list[JruRecord]:
        """The records of this cycle."""
        if not self._enabled:
            return []
        if self._active:
            for entry in self._changes(state, radio):
                self._write(*entry)
        self._before = state if self._active else None
        records, self._records = self._records, []
        return records

    def _changes(self, state: State, radio: list[RadioOutput]) -> Iterator[Entry]:
        before = self._before
        period, self._period = self._period, int((self._clock.now + TOLERANCE) // _PERIOD)
        if before is None:
            yield from self._start_up()
        elif period != self._period or state.version != before.version:
            yield Number.GENERAL_MESSAGE, {}
        previous, self._states = self._states, dict(self._present(state))
        for number, variables in self._states.items():
            if variables != previous.get(number):
                yield number, variables
        texts = [t for t in self._display.texts.slots if isinstance(t, Text) and t.content in state.texts]
        yield from display.text_changes(self._texts, texts)
        self._texts = texts
        if before:
            yield from display.sounds(before, state, self._supervision.new_target)
        for output in radio:
            if isinstance(output, Send):
                infill = output.peer and output.peer.infill
                yield (
                    Number.MESSAGE_TO_RADIO_INFILL_UNIT if infill else Number.MESSAGE_TO_RBC,
                    {**_named(output.peer), **air_gap.message(output.data, output.version, self._known)},
                )

    def _start_up(self) -> Iterator[Entry]:
        """At the start of a run, and when the power comes on."""
        self._states, self._texts = _AT_REST, []
        if not any(record["NID_MESSAGE_JRU"] == Number.GENERAL_MESSAGE for record in self._records):
            yield Number.GENERAL_MESSAGE, {}
        moved = int(self._position.moved_cold) if self._status.train.cold_movement_detector else _NO_DETECTOR
        yield Number.INFORMATION_FROM_COLD_MOVEMENT_DETECTOR, {"M_COLD_MVT": moved}
        if self._status.train_data_valid:
            yield Number.TRAIN_DATA, train_data(self._status)

    def _present(self, state: State) -> Iterator[Entry]:
        """The records that are written whenever their content changes."""
        yield from train_inputs(self._status)
        if self._status.fault and state.mode in _FAULT_RECORDED_IN:
            yield Number.SAFETY_CRITICAL_FAULT_IN_MODE_SL_NL_OR_PS, {}
        yield Number.EMERGENCY_BRAKE_COMMAND_STATE, {"M_BRAKE_COMMAND_STATE": int(state.emergency_brake)}
        yield Number.SERVICE_BRAKE_COMMAND_STATE, {"M_BRAKE_COMMAND_STATE": int(state.service_brake)}
        yield Number.TRACTION_CUT_OFF_COMMAND_STATE, {"M_TCO_COMMAND_STATE": int(state.traction_cut_off)}
        yield from display.indications(state, self._status.edition)

    def _header(self) -> Variables:
        return common_header(self._status, self._position, self._sender.position_packet(), self._clock.now)

    def _write_telegrams(self, telegrams: Iterable[bytes | None]) -> None:
        for data in telegrams:
            if data is not None:
                self._write(Number.TELEGRAM_FROM_BALISE, air_gap.telegram(data, "balise", self._known))

    def _write(self, number: Number, variables: Variables) -> None:
        self._records.append(_record(number, self._header(), variables))


def _named(peer: Peer | None) -> Variables:
    nid_c, number, infill = peer or (None, None, False)
    return {"NID_C": nid_c, "NID_RIU" if infill else "NID_RBC": number}


def _record(number: Number, header: Variables, variables: Variables) -> JruRecord:
    name = number.name.replace("_", " ")
    return {"NID_MESSAGE_JRU": int(number), "name": name, **header, **variables}

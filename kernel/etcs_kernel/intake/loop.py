"""The messages of the Euroloop that an end of loop marker has announced (3.9.2)."""

from etcs_codecs import CodecError, UnsupportedVersionError, decode
from etcs_kernel.boards import Journal, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Medium, Message, Refusal, name_of
from etcs_kernel.information.tables import deafness
from etcs_kernel.information.validity import examine
from etcs_kernel.inputs import LoopMessage
from etcs_kernel.intake.messages import Intake
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored import LoopMarker, NationalValueStore, Versions


class Loop(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _position: Position
    _loop_marker: LoopMarker
    _versions: Versions
    _national_values: NationalValueStore
    _intake: Intake

    def receive(self, received: LoopMessage) -> None:
        try:
            message = self._message(received)
        except Refusal as refusal:
            self._journal.reject("a loop message", refusal, (received,))
        else:
            self._versions.heard(message, self._national_values.mismatches(message.nid_c))
            self._intake.receive(message)

    def _message(self, received: LoopMessage) -> Message:
        marker = self._loop_marker.current
        if refusal := deafness(self._status.mode):
            raise refusal
        try:
            record = decode(received.data, "loop", up_to=self._status.edition.version)
        except UnsupportedVersionError as error:
            raise Refusal(f"system version {error.version} is not supported", "3.17.3.6") from error
        except CodecError as error:
            raise Refusal(str(error), "3.16.1.1") from error
        forbidden: dict[int, Refusal] = {}
        fault = (
            examine(record, self._status.edition, forbidden)
            if record.kind == "loop"
            else "its Q_MEDIA says balise"
        )
        if fault:
            raise Refusal(fault, "3.16.1.1")
        identity = record.header["NID_C"], record.header["NID_LOOP"]
        if marker is None or marker.identity != identity:
            raise Refusal(f"no end of loop marker announces loop {name_of(identity)}", "3.9.2.6")
        message = Message(
            Medium.LOOP,
            f"loop {name_of(identity)}",
            record.version,
            time=self._clock.now,
            reference=marker.group,
            nid_c=identity[0],
            orientation=marker.orientation,
            min_front=self._position.min_front,
            sources=(received,),
        )
        message.fill([record], forbidden)
        return message

"""Checks each message from the RBC before its content is used (3.16.3)."""

from etcs_codecs import CodecError, Record, decode, language_of
from etcs_codecs.language.layout import TO_TRAIN
from etcs_kernel.boards import Journal, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Error, Medium, Message, Refusal, ToRbc, name_of
from etcs_kernel.information.groups import UNKNOWN_LRBG, identity_of
from etcs_kernel.information.radio import STAMPS, TICK, UNKNOWN_TIME, FromRbc
from etcs_kernel.information.refusal import NotSimulated
from etcs_kernel.information.tables import deafness
from etcs_kernel.information.validity import examine
from etcs_kernel.inputs import RadioMessage
from etcs_kernel.intake.errors import Errors
from etcs_kernel.intake.messages import Intake
from etcs_kernel.intake.notices import RADIO_INFILL
from etcs_kernel.location import Position
from etcs_kernel.outputs import Event
from etcs_kernel.part import Part
from etcs_kernel.radio import Contact, RadioLink, Sender
from etcs_kernel.radio.link import Stage

# The only message that is read at each stage of a session that is not established.
_EXPECTED = {
    Stage.IDLE: (FromRbc.SESSION_INITIATION, "there is no session with an RBC", "3.5.3"),
    Stage.OPENING: (FromRbc.SYSTEM_VERSION, "the session is not established yet", "3.5.3.8"),
    Stage.CLOSING: (FromRbc.SESSION_END, "the session is being terminated", "3.5.5.6"),
}


class Reception(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _position: Position
    _link: RadioLink
    _sender: Sender
    _contact: Contact
    _errors: Errors
    _intake: Intake

    def receive(self, received: RadioMessage) -> None:
        nid = received.data[0] if received.data else None
        label = "an empty message" if nid is None else f"message {nid}"
        forbidden: dict[int, Refusal] = {}
        try:
            record = self._consistent(received.data, nid, forbidden)
        except Refusal as refusal:
            self._journal.reject(label, refusal, (received,), nid)
            return
        message = self._message(record, label, received)
        message.fill([record], forbidden)
        self._contact.heard(message.time)
        self._check_reference(record, message)
        if not message.items:
            cause = f"{label}: it has no packets"
            self._journal.events.append(
                Event("packet", "accepted", cause, "3.16.3.4.7", nid_message=nid, sources=(received,))
            )
        # The message may end the session in which it is to be acknowledged, or only establish it.
        unacknowledged = record.header["M_ACK"] and not self._acknowledge(message)
        self._intake.receive(message)
        if unacknowledged:
            self._acknowledge(message)

    def _acknowledge(self, message: Message) -> bool:
        cause = f"{message.label} asks for it"
        return self._sender.send(ToRbc.ACKNOWLEDGEMENT, cause, "3.16.3.5.1", {"T_TRAIN_REF": message.stamp})

    def _consistent(self, data: bytes, nid: int | None, forbidden: dict[int, Refusal]) -> Record:
        link, edition = self._link, self._status.edition
        if refusal := deafness(self._status.mode):
            raise refusal
        if link.stage in _EXPECTED:
            expected, cause, clause = _EXPECTED[link.stage]
            if nid != expected:
                raise Refusal(cause, clause)
        if link.established and not link.connected:
            raise Refusal("the safe connection is down", "3.5.4.1")
        if nid == FromRbc.INFILL_AUTHORITY:
            raise NotSimulated(*RADIO_INFILL)
        if link.version > edition.version and nid not in language_of(link.version, edition.version).messages:
            raise Refusal(
                f"it is unknown, and version {link.version} is newer than the on-board's", "3.17.3.11"
            )
        try:
            record = decode(data, "radio", link.version, up_to=edition.version)
            fault = (
                examine(record, edition, forbidden)
                if record.direction == TO_TRAIN
                else "only a train sends it"
            )
        except CodecError as error:
            fault = str(error)
        if fault:
            self._errors.report(Error.RADIO_MESSAGE)
            raise Refusal(fault, "3.16.3.1.1")
        self._check_sequence(record.header["T_TRAIN"])
        return record

    def _check_sequence(self, stamp: int) -> None:
        last = self._link.stamp
        if stamp == UNKNOWN_TIME and not self._link.established:  # 3.16.3.3.4
            return
        if stamp == UNKNOWN_TIME or (last is not None and not 0 < (stamp - last) % STAMPS < STAMPS // 2):
            self._errors.report(Error.RADIO_SEQUENCE)
            shown = "unknown" if stamp == UNKNOWN_TIME else stamp
            raise Refusal(f"its time stamp ({shown}) is not later than the one before", "3.16.3.3.3")
        self._link.stamp = stamp

    def _message(self, record: Record, label: str, received: RadioMessage) -> Message:
        header = record.header
        identity = identity_of(header["NID_LRBG"])
        group = self._position.known(identity)
        orientation = group.orientation if group else 0
        return Message(
            Medium.RBC,
            label,
            record.version,
            time=min(header["T_TRAIN"] * TICK, self._clock.now),
            reference=group,
            nid_c=identity[0],
            orientation=orientation,
            min_front=self._position.min_front,
            sources=(received,),
            shift=header.physical("D_REF") * (orientation or 1) if "D_REF" in header else 0.0,
            nid_message=header["NID_MESSAGE"],
            stamp=header["T_TRAIN"],
        )

    def _check_reference(self, record: Record, message: Message) -> None:
        """A packet cannot be placed if it refers to a group that the train does not remember."""
        nid_lrbg = record.header["NID_LRBG"]
        if message.reference is None and nid_lrbg != UNKNOWN_LRBG:
            cause = f"its LRBG {name_of(identity_of(nid_lrbg))} is none that the train remembers"
            for item in message.items:
                if "Q_DIR" in item.view:
                    item.refusal = Refusal(cause, "3.6.2.2.2 c")

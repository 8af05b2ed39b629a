"""Checks each message from an RBC or a radio infill unit before its content is used (3.16.3)."""

from etcs_codecs import CodecError, Record, decode, language_of
from etcs_codecs.language.layout import TO_TRAIN
from etcs_kernel.boards import Journal, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Error, Medium, Message, Refusal, ToRbc, name_of
from etcs_kernel.information.groups import UNKNOWN_LRBG, identity_of
from etcs_kernel.information.radio import STAMPS, TICK, UNKNOWN_TIME, FromRbc
from etcs_kernel.information.tables import deafness
from etcs_kernel.information.validity import examine
from etcs_kernel.inputs import RadioMessage
from etcs_kernel.intake.errors import Errors
from etcs_kernel.intake.messages import Intake
from etcs_kernel.location import Position
from etcs_kernel.outputs import Event
from etcs_kernel.part import Part
from etcs_kernel.radio import Contact, Links, Sender
from etcs_kernel.radio.link import Link, Stage

# The only message that is read at each stage of a session that is not established.
_EXPECTED = {
    Stage.IDLE: (FromRbc.SESSION_INITIATION, "there is no session with an RBC", "3.5.3"),
    Stage.OPENING: (FromRbc.SYSTEM_VERSION, "the session is not established yet", "3.5.3.8"),
    Stage.CLOSING: (FromRbc.SESSION_END, "the session is being terminated", "3.5.5.6"),
}
_GENERAL_FROM_RIU = frozenset({44, 45, 143, 180, 254})  # the packets of its message 24 (8.4.4.4.1)


class Reception(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _position: Position
    _links: Links
    _sender: Sender
    _contact: Contact
    _errors: Errors
    _intake: Intake

    def receive(self, received: RadioMessage) -> None:
        nid = received.data[0] if received.data else None
        label = "an empty message" if nid is None else f"message {nid}"
        link = self._links.carrying(received.peer)
        if link.peer and (link is not self._links.main or len(self._links.all) > 1):
            label += f" from {link.name}"
        forbidden: dict[int, Refusal] = {}
        try:
            record = self._consistent(link, received.data, nid, forbidden)
        except Refusal as refusal:
            self._journal.reject(label, refusal, (received,), nid)
            return
        message = self._message(link, record, label, received)
        message.fill([record], forbidden)
        link.heard = message.time
        if link is self._links.main:
            self._contact.heard(message.time)
        self._check_reference(record, message)
        if not message.items:
            cause = f"{label}: it has no packets"
            self._journal.events.append(
                Event("packet", "accepted", cause, "3.16.3.4.7", nid_message=nid, sources=(received,))
            )
        # The message may end the session in which it is to be acknowledged, or only establish it.
        unacknowledged = record.header["M_ACK"] and not self._acknowledge(message, link)
        self._intake.receive(message)
        if unacknowledged:
            self._acknowledge(message, link)

    def _acknowledge(self, message: Message, link: Link) -> bool:
        cause = f"{message.label} asks for it"
        return self._sender.send(
            ToRbc.ACKNOWLEDGEMENT, cause, "3.16.3.5.1", {"T_TRAIN_REF": message.stamp}, to=link
        )

    def _consistent(self, link: Link, data: bytes, nid: int | None, forbidden: dict[int, Refusal]) -> Record:
        edition = self._status.edition
        if refusal := deafness(self._status.mode):
            raise refusal
        if nid == FromRbc.SESSION_INITIATION and not edition.rbc_may_call and link.stage is Stage.IDLE:
            raise Refusal("only the on-board opens a session", "3.5.3.1")
        if link.stage is Stage.IDLE and link is not self._links.main:
            raise Refusal(f"there is no session with {link.name}", "3.5.3")
        if link.stage in _EXPECTED:
            expected, cause, clause = _EXPECTED[link.stage]
            if nid != expected:
                raise Refusal(cause, clause)
        if link.established and not link.connected:
            raise Refusal("the safe connection is down", "3.5.4.1")
        if link.version > edition.version and nid not in language_of(link.version, edition.version).messages:
            raise Refusal(
                f"it is unknown, and version {link.version} is newer than the on-board's", "3.17.3.11"
            )
        try:
            record = decode(data, "radio", link.version, up_to=edition.version)
            fault = _wrong_sender(record, _medium(link), forbidden) or examine(record, edition, forbidden)
        except CodecError as error:
            fault = str(error)
        if fault:
            self._errors.report_message(Error.RADIO_MESSAGE, link)
            raise Refusal(fault, "3.16.3.1.1")
        self._check_sequence(link, record.header["T_TRAIN"])
        return record

    def _check_sequence(self, link: Link, stamp: int) -> None:
        last = link.stamp
        if stamp == UNKNOWN_TIME and not link.established:  # 3.16.3.3.4
            return
        if stamp == UNKNOWN_TIME or (last is not None and not 0 < (stamp - last) % STAMPS < STAMPS // 2):
            self._errors.report_message(Error.RADIO_SEQUENCE, link)
            shown = "unknown" if stamp == UNKNOWN_TIME else stamp
            raise Refusal(f"its time stamp ({shown}) is not later than the one before", "3.16.3.3.3")
        link.stamp = stamp

    def _message(self, link: Link, record: Record, label: str, received: RadioMessage) -> Message:
        header = record.header
        identity = identity_of(header["NID_LRBG"])
        group = self._position.known(identity)
        orientation = group.orientation if group else 0
        return Message(
            _medium(link),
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
            sender=link.peer,
            role=self._links.role_of(link),
        )

    def _check_reference(self, record: Record, message: Message) -> None:
        """A packet cannot be placed if it refers to a group that the train does not remember."""
        nid_lrbg = record.header["NID_LRBG"]
        if message.reference is None and nid_lrbg != UNKNOWN_LRBG:
            cause = f"its LRBG {name_of(identity_of(nid_lrbg))} is none that the train remembers"
            for item in message.items:
                if "Q_DIR" in item.view:
                    item.refusal = Refusal(cause, "3.6.2.2.2 c")


def _medium(link: Link) -> Medium:
    return Medium.RIU if link.infill else Medium.RBC


def _wrong_sender(record: Record, medium: Medium, forbidden: dict[int, Refusal]) -> str | None:
    """A packet that such a sender may not send is added to `forbidden` (8.5.3, 7.4.2)."""
    if record.direction != TO_TRAIN:
        return "only a train sends it"
    if medium not in record.header.layout.senders:
        return f"an {medium} does not send it"
    general_from_riu = medium is Medium.RIU and record.header["NID_MESSAGE"] == FromRbc.GENERAL
    for packet in record.packets:
        senders = packet.layout.senders
        if medium not in senders and {Medium.RBC, Medium.RIU} & set(senders):
            forbidden[packet.nid] = Refusal(f"an {medium} does not send it", packet.layout.clause)
        elif general_from_riu and packet.nid not in _GENERAL_FROM_RIU:
            forbidden[packet.nid] = Refusal("an RIU does not send it in a general message", "8.4.4.4.1")
    return None

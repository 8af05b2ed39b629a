"""Decides whether a group's message is used, and reacts if it is not (3.16.2)."""

from functools import partial

from etcs_codecs import View
from etcs_kernel.boards import Journal, Status
from etcs_kernel.information import Error, Group, Medium, Message, Refusal
from etcs_kernel.information.locations import Reference
from etcs_kernel.information.message import wrong_direction
from etcs_kernel.intake.errors import Errors
from etcs_kernel.intake.messages import Intake
from etcs_kernel.intake.passage import Fault, Passage
from etcs_kernel.location import Linking, Position
from etcs_kernel.location.linking import Link
from etcs_kernel.part import Part
from etcs_kernel.terms import Mode, modes

_REPOSITIONING, _NO_REACTION = 16, 145  # NID_PACKET
_BY_CROSSING_DIRECTION = modes("SL PS SH")  # 3.6.3.1.3


class GroupConsistency(Part):
    _status: Status
    _journal: Journal
    _position: Position
    _linking: Linking
    _errors: Errors
    _intake: Intake

    def evaluate(self, passage: Passage) -> None:
        try:
            message = self._message(passage)
        except Refusal as refusal:
            self._errors.handle_mishaps()
            self._journal.reject(passage.label, refusal, tuple(passage.sources))
        else:
            self._intake.receive(message)

    def _message(self, passage: Passage) -> Message:
        reading = passage.reference
        group = Group(
            passage.identity or (0, 0),
            Reference(reading.location),
            orientation=passage.order * passage.heading,
            heading=passage.heading,
            linked=passage.linked,
            travelled=reading.travelled,
        )
        checked = self._linking.checked  # before the match uses a link up
        link, valid = None, partial(self._valid, group)
        if group.linked:
            link = self._linking.match(group, reading.doubt, passage.holds(_REPOSITIONING, valid))
            self._errors.handle_mishaps()
        if link:
            group.orientation = group.orientation or link.orientation
            group.accuracy, group.repositioning = link.accuracy, link.repositioning
        records = passage.used(valid)
        counted = None if self._status.edition.compares_unused_counters else records
        if fault := passage.fault(bool(group.orientation), counted):
            raise self._react(passage, fault, link if checked else None, passage.holds(_NO_REACTION, valid))
        if group.linked and (self._status.desk_open or self._status.mode is not Mode.SB):  # 4.8.4 [2]
            self._position.take_lrbg(group, link.location if link and not link.repositioning else None)
        elif not group.linked:
            self._position.take_unlinked(group)

        message = Message(
            Medium.BALISE,
            passage.label,
            max(record.version for record in records),
            time=passage.time,
            reference=group,
            nid_c=group.identity[0],
            orientation=group.orientation,
            min_front=self._position.min_front,
            sources=tuple(passage.sources),
            sense=self._sense(group),
            located=self._located(group),
        )
        message.fill(records + passage.default_information(valid), passage.forbidden)
        return message

    def _sense(self, group: Group) -> int:
        return group.heading if self._status.mode in _BY_CROSSING_DIRECTION else 1

    def _located(self, group: Group) -> bool:
        return group.linked or self._position.lrbg is not None

    def _valid(self, group: Group, packet: View) -> bool:
        return not wrong_direction(packet, group.orientation, self._sense(group), self._located(group))

    def _react(self, passage: Passage, fault: Fault, link: Link | None, inhibited: bool) -> Refusal:
        cause = f"{passage.label}: {fault.cause}"
        if link:
            clause = f"3.16.2.4.1 {fault.item}"
            self._linking.react(link, Error.LINKED_GROUP, cause, clause)
            return Refusal(fault.cause, clause)
        clause = f"{'3.16.2.4.4' if passage.linked else '3.16.2.5.1'} {fault.item}"
        self._errors.report(Error.LINKED_GROUP if passage.linked else Error.UNLINKED_GROUP, passage.identity)
        if fault.is_loss and inhibited:
            return Refusal(f"{fault.cause}; packet 145 inhibits the reaction", clause)
        self._errors.brake(cause, clause)
        return Refusal(fault.cause, clause)

"""The way in for every consistent message, from a balise group, a loop or the radio."""

from collections.abc import Sequence

from etcs_kernel.boards import Happenings
from etcs_kernel.information import Medium, Message
from etcs_kernel.information.message import in_order
from etcs_kernel.intake.acceptance import Acceptance
from etcs_kernel.intake.transitions import Transitions
from etcs_kernel.part import Part


class Intake(Part):
    _happened: Happenings
    _acceptance: Acceptance
    _transitions: Transitions
    _group_followers: Sequence[Part]

    def receive(self, message: Message) -> None:
        if message.medium is Medium.BALISE:
            for part in self._group_followers:
                part.group_passed(message)
        self._acceptance.evaluate(in_order(message.items))
        self._transitions.follow_handover()
        self._transitions.follow_level_order()  # an immediate one acts once the rest is buffered (4.8.1.3.1)
        self._happened.outdate_plan()

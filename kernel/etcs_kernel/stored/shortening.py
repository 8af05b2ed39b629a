"""Cuts the stored data short, in the situations of A.3.4."""

from collections.abc import Callable, Mapping

from etcs_kernel.boards import Happenings, Journal, Outbox, Status
from etcs_kernel.information import Data
from etcs_kernel.information.retention import affected
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored.authority import Authority


class Shortening(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings
    _outbox: Outbox
    _position: Position
    _authority: Authority
    _deleters: Mapping[Data, Callable[[float], None]]

    def cut(self, beyond: float) -> None:
        """Deletes the location based data beyond a new SvL (note [1])."""
        for data in affected(self._status.edition, "cut"):
            self._deleters[data](beyond)
        self._happened.outdate_plan()

    def cut_at_train(self, cause: str, clause: str) -> None:
        """Shortens the location based data to the train's position (notes [10] and [11])."""
        if self._authority.withdraw_to_train():
            self._journal.add("stored", "the authority and the track data end at the train", cause, clause)
            self._outbox.track_description_deleted()
        self.cut(self._position.max_front)

"""The two cabs of the engine, and the change of the train's orientation (3.6.1.5, 5.12)."""

from collections.abc import Sequence

from etcs_kernel.boards import Journal, Status
from etcs_kernel.information import Refusal
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, offers
from etcs_kernel.terms import modes

_WITHOUT_A_DRIVER = modes("NP SB PS SL SF IS")


class Cabs(Part):
    _status: Status
    _journal: Journal
    _position: Position
    _located: Sequence[Part]  # those that keep something which depends on the orientation

    @offers(Action.OPEN_OTHER_DESK)
    def open_other_desk(self, driver: Driver) -> str:
        status = self._status
        if status.desk_open:
            raise Refusal(f"the desk in cab {status.cab} is still open", "5.12.2.1")
        if status.mode not in _WITHOUT_A_DRIVER:
            raise Refusal(f"the train keeps its orientation in {status.mode}", "5.12.2.3")
        for part in self._located:
            part.turning()
        status.cab = "B" if status.cab == "A" else "A"
        status.desk_open, status.direction = True, 1
        self._position.turn()
        front = self._position.place(self._position.front)
        self._journal.add("stored", f"the front end is at {front}", f"cab {status.cab} leads", "5.12.2.5")
        return f"in cab {status.cab}"

    def stored(self) -> dict[str, object]:
        return {"cab": self._status.cab}

"""Emergency stops and their revocation (3.10)."""

from etcs_kernel.boards import Condition, Display, Happenings, Status
from etcs_kernel.information import Data, Info, Item, Refusal, ToRbc
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.radio.sender import Sender
from etcs_kernel.stored import Authority, Shortening

_NEW_EOA, _SAME_EOA, _UNCONDITIONAL, _REJECTED = range(4)  # Q_EMERGENCYSTOP


class EmergencyStops(Part):
    _status: Status
    _happened: Happenings
    _display: Display
    _position: Position
    _authority: Authority
    _shortening: Shortening
    _sender: Sender

    def __post_init__(self) -> None:
        self._stops: dict[int, bool] = {}  # by NID_EM: whether it is unconditional
        self._unanswered: list[tuple[str, dict[str, int]]] = []

    @property
    def any(self) -> bool:
        return bool(self._stops)

    @property
    def unconditional(self) -> bool:
        return True in self._stops.values()

    @takes(Info.UNCONDITIONAL_STOP)
    def take_unconditional(self, item: Item) -> str:
        self._happened.meet(Condition.UNCONDITIONAL_STOP, f"NID_EM {item.view['NID_EM']}")
        return self._accept(item, _UNCONDITIONAL, "the train is tripped")

    @takes(Info.CONDITIONAL_STOP)
    def take_conditional(self, item: Item) -> str:
        location = item.at("D_EMERGENCYSTOP").x
        place = self._position.place(location)
        if item.message.min_front > location:
            raise Refusal(f"the min safe front end has passed the stop location at {place}", "3.10.2.2")
        updated = self._authority.stop_at(location)
        self._shortening.cut(location)
        if updated:
            return self._accept(item, _NEW_EOA, f"the EOA and the SvL are at {place}")
        return self._accept(item, _SAME_EOA, f"the stop location at {place} is beyond the EOA")

    def _accept(self, item: Item, use: int, effect: str) -> str:
        self._stops[item.view["NID_EM"]] = use == _UNCONDITIONAL
        self.show()
        self._acknowledge(item, use, effect)
        return f"NID_EM {item.view['NID_EM']}: {effect}"

    def rejected(self, item: Item) -> None:
        """Called for any information that is rejected."""
        if item.info in (Info.CONDITIONAL_STOP, Info.UNCONDITIONAL_STOP):
            self._acknowledge(item, _REJECTED, "it is rejected")

    def _acknowledge(self, item: Item, use: int, cause: str) -> None:
        values = {"NID_EM": item.view["NID_EM"], "Q_EMERGENCYSTOP": use}
        self._unanswered.append((cause, values))
        self.cycle()

    def cycle(self) -> None:
        """After a level transition, an answer waits for the mode of the new level (3.6.5.1.8, 4.8.5.8)."""
        while self._unanswered and not self._happened.level_switched:
            cause, values = self._unanswered.pop(0)
            self._sender.send(ToRbc.STOP_ACKNOWLEDGEMENT, cause, "3.10.1.4", values)

    @takes(Info.STOP_REVOCATION)
    def take_revocation(self, item: Item) -> str:
        nid = item.view["NID_EM"]
        known = self._stops.pop(nid, None) is not None
        self.show()
        return f"NID_EM {nid} is revoked" if known else f"no stop with NID_EM {nid} is stored"

    @deletes(Data.EMERGENCY_STOPS)
    def delete(self, beyond: float) -> None:
        self._stops.clear()

    def show(self) -> None:
        shown = self._stops and self._status.mode in self._status.edition.emergency_stops_shown_in
        text = "Emergency stop" if shown else None
        self._display.messages.set(self, text, "an emergency stop is accepted and not revoked", "3.10.2.6")

    def stored(self) -> dict[str, object]:
        return {"emergency_stops": list(self._stops)}

"""Temporary speed restrictions (3.11.5), and their default gradient (3.11.12.5)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from etcs_kernel.boards import Status
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Data, Info, Item, Location
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.profiles import signed_gradient
from etcs_kernel.stored.restrictions import Restriction, SpeedLimit
from etcs_kernel.terms import Peer
from etcs_kernel.units import kmh, speed_text, to_kmh

_NON_REVOCABLE = 255


@dataclass
class Tsr:
    """A temporary speed restriction."""

    nid: int
    start: Location
    end: Location
    limit: SpeedLimit

    @property
    def name(self) -> str:
        return "non-revocable TSR" if self.nid == _NON_REVOCABLE else f"TSR {self.nid}"

    def repeats(self, other: "Tsr") -> bool:
        distance = abs(self.start.x - other.start.x) + abs(self.end.x - other.end.x)
        return (self.nid, self.limit) == (other.nid, other.limit) and distance < NEARNESS


class Tsrs(Part):
    _status: Status
    _position: Position

    def __post_init__(self) -> None:
        self._all: list[Tsr] = []
        self.inhibited = False
        self._inhibited_by: Peer | None = None
        self.gradient: float | None = None

    @takes(Info.TSR)
    def take(self, item: Item) -> str:
        view, start = item.view, item.at("D_TSR")
        limit = SpeedLimit(kmh(view.physical("V_TSR")), not view["Q_FRONT"])
        tsr = Tsr(view["NID_TSR"], start, start + view.physical("L_TSR"), limit)
        self._revoke(tsr.nid)
        if not any(each.repeats(tsr) for each in self._all):
            self._all.append(tsr)
        return f"{tsr.name}, {speed_text(limit.speed)} {self._position.extent(tsr.start, tsr.end)}"

    @takes(Info.TSR_REVOCATION)
    def take_revocation(self, item: Item) -> str:
        nid = item.view["NID_TSR"]
        return f"TSR {nid} is revoked" if self._revoke(nid) else f"no revocable TSR {nid} is stored"

    def _revoke(self, nid: int) -> bool:
        count = len(self._all)
        self._all = [tsr for tsr in self._all if tsr.nid != nid or nid == _NON_REVOCABLE]
        return len(self._all) < count

    @takes(Info.TSR_INHIBITION)
    def take_inhibition(self, item: Item) -> None:
        self.inhibited, self._inhibited_by = True, item.message.sender

    def lift_inhibition(self, rbc: Peer | None) -> None:
        """If it is that RBC's (3.11.5.14)."""
        self.inhibited &= self._inhibited_by not in (None, rbc)

    @takes(Info.TSR_GRADIENT)
    def take_gradient(self, item: Item) -> str:
        self.gradient = signed_gradient(item.view, "G_TSR")
        return f"{self.gradient:g} ‰"

    @deletes(Data.TSR)
    def delete(self, beyond: float) -> None:
        self._all = []

    @deletes(Data.TSR_INHIBITION)
    def delete_inhibition(self, beyond: float) -> None:
        self.inhibited = False

    @deletes(Data.TSR_GRADIENT)
    def delete_gradient(self, beyond: float) -> None:
        self.gradient = None

    def forget(self, behind: float) -> float:
        self._all = [tsr for tsr in self._all if tsr.end.x >= behind]
        return min((tsr.end.x for tsr in self._all), default=inf)

    def restrictions(self) -> Iterator[Restriction]:
        for tsr in self._all:
            restriction = tsr.limit.over(tsr.start.for_max, tsr.end.for_min, self._status.train, tsr.name)
            yield restriction._replace(tsr=True)

    def stored(self) -> dict[str, object]:
        span = self._position.span
        return {
            "tsrs": [
                {"NID_TSR": tsr.nid, **span(tsr.start, tsr.end), "speed": to_kmh(tsr.limit.speed)}
                for tsr in self._all
            ],
            "tsr_inhibition": self.inhibited,
            "tsr_gradient": self.gradient,
        }

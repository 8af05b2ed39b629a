"""Route suitability (3.12.2)."""

from collections.abc import Callable, Iterator

from etcs_codecs import View
from etcs_kernel.boards import Display, Status
from etcs_kernel.information import Data, Info, Item, Location
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.movement_authority import Stop
from etcs_kernel.terms import AUTHORITY_MODES, Mode
from etcs_kernel.train import TractionSystem, TrainData


def _takes_traction(train: TrainData, view: View) -> bool:
    return TractionSystem(view["M_VOLTAGE"], view.get("NID_CTRACTION", 0)) in train.traction_systems


# In the order of Q_SUITABILITY: whether a train is suitable (3.12.2.3).
_TESTS: dict[str, Callable[[TrainData, View], bool]] = {
    "loading gauge": lambda train, view: train.fits_gauge(view["M_LINEGAUGE"]),
    "axle load category": lambda train, view: train.m_axleloadcat <= view["M_AXLELOADCAT"],
    "traction system": _takes_traction,
}


class RouteSuitability(Part):
    _status: Status
    _display: Display
    _position: Position

    def __post_init__(self) -> None:
        self._unsuitable: dict[str, Location] = {}  # the first location, for each kind

    @takes(Info.ROUTE_SUITABILITY)
    def take(self, item: Item) -> str:
        place = self._position.place
        if (resumes := item.initial_state_from()) is not None:
            self.delete(resumes.x)
            return f"no restriction from {place(resumes)} on"
        elements = [
            (list(_TESTS)[view["Q_SUITABILITY"]], location, view)
            for location, view in item.along("suitabilities", "D_SUITABILITY")
        ]
        new = {
            kind: at for kind, at, view in reversed(elements) if not _TESTS[kind](self._status.train, view)
        }
        for kind, _, _ in elements:  # 3.7.3.1 h) to j)
            self._unsuitable.pop(kind, None)
        self._unsuitable |= new
        self._show()
        told = [f"the {kind} is unsuitable from {place(at)}" for kind, at in new.items()]
        return ", ".join(told) or "the train is suitable"

    @deletes(Data.ROUTE_SUITABILITY)
    def delete(self, beyond: float) -> None:
        self._unsuitable = {kind: at for kind, at in self._unsuitable.items() if at.x < beyond}
        self._show()

    def stops(self) -> Iterator[Stop]:
        return (Stop(at, True, f"the unsuitable {kind}") for kind, at in self._unsuitable.items())

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._show()

    def _show(self) -> None:
        for kind in _TESTS:
            shown = kind in self._unsuitable and self._status.mode in AUTHORITY_MODES
            text = f"Route unsuitable – {kind}" if shown else None
            self._display.messages.set((self, kind), text, "the train does not suit the route", "3.12.2.4")

    def stored(self) -> dict[str, object]:
        plain = self._position.plain
        return {
            "route_unsuitable": [{"kind": kind, "at": plain(at)} for kind, at in self._unsuitable.items()]
        }

"""Speed restrictions that ensure a permitted braking distance (3.11.11)."""

from typing import NamedTuple

from etcs_kernel.boards import Journal, Status
from etcs_kernel.braking.pbd import pbd_speed
from etcs_kernel.information import Data, Info, Item
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.adhesion import Adhesion
from etcs_kernel.stored.profiles import signed_gradient
from etcs_kernel.stored.restrictions import Restriction
from etcs_kernel.stored.stretches import Element, Stretch, Stretches
from etcs_kernel.units import metres, speed_text, to_kmh


class Demand(NamedTuple):
    distance: float
    gradient: float
    service_brake: bool


class BrakingDistances(Part):
    _status: Status
    _journal: Journal
    _position: Position
    _adhesion: Adhesion

    def __post_init__(self) -> None:
        self._demands: Stretches[Demand] = Stretches(self._position)
        self._speeds: dict[Demand, float] = {}  # as last told

    @takes(Info.PBD)
    def take(self, item: Item) -> str:
        position = self._position
        if (resumes := item.initial_state_from()) is not None:
            self._demands.replace(resumes)
            return f"none from {position.place(resumes)} on"
        new = [
            Element(
                start,
                start + view.physical("L_PBDSR"),
                Demand(view.physical("D_PBD"), signed_gradient(view, "G_PBDSR"), bool(view["Q_PBDSR"])),
            )
            for start, view in item.along("segments", "D_PBDSR")
        ]
        self._demands.replace(new[0].start, new)
        self._speeds |= {each.value: self._speed(each.value) for each in new}
        return "; ".join(map(self._text, new))

    def _speed(self, demand: Demand) -> float:
        return pbd_speed(self._status.train, self._status.nv, *demand, self._adhesion.slippery)

    def _text(self, stretch: Stretch[Demand] | Element[Demand]) -> str:
        start, end, demand = stretch.start, stretch.end, stretch.value
        return (
            f"{speed_text(self._speed(demand))} {self._position.extent(start, end)}, to stop within "
            f"{metres(demand.distance)} by the {'service' if demand.service_brake else 'emergency'} brake"
        )

    @deletes(Data.PBD)
    def delete(self, beyond: float) -> None:
        self._demands.cut(beyond)

    def forget(self, behind: float) -> float:
        return self._demands.forget(behind)

    def tell_changes(self) -> None:
        before, self._speeds = self._speeds, {each.value: self._speed(each.value) for each in self._demands}
        for each in self._demands:
            if self._speeds[each.value] != before.get(each.value):
                cause = "an input of the permitted braking distance has changed"
                self._journal.add("stored", self._text(each), cause, "3.11.11.3")

    def restrictions(self) -> list[Restriction]:
        return [Restriction(a, b, self._speed(demand), "PBD speed") for a, b, demand in self._demands.safe]

    def stored(self) -> dict[str, object]:
        span = self._position.span
        return {
            "pbd": [{**span(a, b), "speed": to_kmh(self._speed(demand))} for a, b, demand in self._demands]
        }

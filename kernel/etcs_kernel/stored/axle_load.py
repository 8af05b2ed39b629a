"""The axle load speed profile (3.11.4)."""

from collections.abc import Iterator

from etcs_kernel.boards import Status
from etcs_kernel.information import Data, Info, Item
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.restrictions import Restriction, SpeedLimit
from etcs_kernel.stored.stretches import Element, Stretches
from etcs_kernel.units import kmh, speed_text, to_kmh


class AxleLoad(Part):
    _status: Status
    _position: Position

    def __post_init__(self) -> None:
        self._limits: Stretches[SpeedLimit] = Stretches(self._position)

    @takes(Info.AXLE_LOAD)
    def take(self, item: Item) -> str:
        position, train = self._position, self._status.train
        if (resumes := item.initial_state_from()) is not None:
            self._limits.replace(resumes)
            return f"none from {position.place(resumes)} on"
        segments = list(item.along("segments", "D_AXLELOAD"))
        new = []
        for start, view in segments:
            speeds = [
                kmh(category.physical("V_AXLELOAD"))
                for category in view.each("categories")
                if category["M_AXLELOADCAT"] <= train.m_axleloadcat
            ]
            if speeds:
                limit = SpeedLimit(min(speeds), not view["Q_FRONT"])
                new.append(Element(start, start + view.physical("L_AXLELOAD"), limit))
        self._limits.replace(segments[0][0], new)
        told = [f"{speed_text(limit.speed)} {position.extent(start, end)}" for start, end, limit, _ in new]
        return f"for category {train.axle_load}, " + (", ".join(told) or "no restriction")

    @deletes(Data.AXLE_LOAD)
    def delete(self, beyond: float) -> None:
        self._limits.cut(beyond)

    def forget(self, behind: float) -> float:
        return self._limits.forget(behind)

    def restrictions(self) -> Iterator[Restriction]:
        return (
            limit.over(start, end, self._status.train, "axle load speed")
            for start, end, limit in self._limits.safe
        )

    def stored(self) -> dict[str, object]:
        span = self._position.span
        return {"axle_load": [{**span(a, b), "speed": to_kmh(limit.speed)} for a, b, limit in self._limits]}

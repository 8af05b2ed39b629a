"""Big metal masses, which excuse an alarm of the balise antenna (3.12.1.3 i, 3.15.7)."""

from etcs_kernel.information import Data, Info, Item
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.stretches import Element, Stretches


class MetalMasses(Part):
    _position: Position

    def __post_init__(self) -> None:
        self._areas: Stretches[None] = Stretches(self._position)

    @takes(Info.METAL_MASSES)
    def take(self, item: Item) -> str:
        areas, near, sense = [], item.origin, item.message.sense
        for view in item.view.each("conditions"):
            near += sense * view.physical("D_TRACKCOND")
            far = near + sense * view.physical("L_TRACKCOND")
            areas.append(Element(min(near, far), max(near, far), None))
        if sense > 0:  # 3.7.3.1 f)
            self._areas.replace(areas[0].start, areas)
        else:
            areas.reverse()
            self._areas.replace_backwards(areas[-1].end, areas)
        return ", ".join(self._position.extent(area.start, area.end) for area in areas)

    @deletes(Data.METAL_MASSES)
    def delete(self, beyond: float) -> None:
        self._areas.cut(beyond)

    def forget(self, behind: float) -> float:
        return self._areas.forget(behind)

    def watch_antenna(self) -> bool:
        """True while the antenna may be over a metal mass."""
        position = self._position
        return any(
            position.watch(position.antenna + position.doubt, start)
            and not position.watch_past(position.min_antenna, end)
            for start, end, _ in self._areas.safe
        )

    def stored(self) -> dict[str, object]:
        return {"metal_masses": [self._position.span(start, end) for start, end, _ in self._areas]}

"""Big metal masses, which excuse an alarm of the balise antenna (3.12.1.3 i, 3.15.7)."""

from etcs_kernel.information import Data, Info, Item, Stretch, Stretches
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes


class MetalMasses(Part):
    _position: Position

    def __post_init__(self) -> None:
        self._areas: Stretches[None] = Stretches()

    @takes(Info.METAL_MASSES)
    def take(self, item: Item) -> str:
        areas = [
            Stretch(start, start + view.physical("L_TRACKCOND"), None)
            for start, view in item.along("conditions", "D_TRACKCOND")
        ]
        if item.message.sense < 0:
            mirror = 2 * item.origin
            areas = [Stretch(mirror - end, mirror - start, None) for start, end, _ in reversed(areas)]
        self._areas.forget(self._position.out_of_reach)
        self._areas.replace(areas[0].start, areas)
        return ", ".join(self._position.extent(start, end) for start, end, _ in areas)

    @deletes(Data.METAL_MASSES)
    def delete(self, beyond: float) -> None:
        self._areas.cut(beyond)

    def watch_antenna(self) -> bool:
        """True while the antenna may be over a metal mass."""
        position = self._position
        return any(
            position.watch(position.antenna + position.doubt, start)
            and not position.watch_past(position.min_antenna, end)
            for start, end, _ in self._areas
        )

    def stored(self) -> dict[str, object]:
        return {"metal_masses": [self._position.span(start, end) for start, end, _ in self._areas]}

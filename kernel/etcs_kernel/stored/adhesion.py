"""The adhesion factor, from the trackside or from the driver (3.18.4.6)."""

from etcs_kernel.boards import Display, Status
from etcs_kernel.braking.inputs import Area
from etcs_kernel.information import Data, Info, Item, Refusal
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, offers, takes
from etcs_kernel.stored.stretches import Element, Stretches


class Adhesion(Part):
    _status: Status
    _display: Display
    _position: Position

    def __post_init__(self) -> None:
        self._areas: Stretches[None] = Stretches(self._position)
        self.slippery = False  # selected by the driver

    @takes(Info.ADHESION)
    def take(self, item: Item) -> str:
        start, slippery = item.at("D_ADHESION"), not item.view["M_ADHESION"]
        end = start + item.view.physical("L_ADHESION")
        self._areas.replace(start, [Element(start, end, None)] if slippery else [])
        return f"{'slippery' if slippery else 'non slippery'} rail {self._position.extent(start, end)}"

    @offers(Action.SLIPPERY_RAIL, Action.NON_SLIPPERY_RAIL)
    def select(self, driver: Driver) -> None:
        if not self._status.nv.q_nvdriver_adhes:
            raise Refusal("Q_NVDRIVER_ADHES does not allow it", "3.18.4.6.2.1")
        self.slippery = driver.action is Action.SLIPPERY_RAIL

    @deletes(Data.TRACKSIDE_ADHESION)
    def delete_areas(self, beyond: float) -> None:
        self._areas.cut(beyond)

    @deletes(Data.DRIVER_ADHESION)
    def reset_selection(self, beyond: float) -> None:
        self.slippery = False

    def forget(self, behind: float) -> float:
        return self._areas.forget(behind)

    def areas(self) -> tuple[Area, ...]:
        return tuple(Area(start, end) for start, end, _ in self._areas)

    def show(self) -> None:
        position = self._position
        slippery = self.slippery or any(
            position.watch(position.max_front, start) and not position.watch_past(position.min_rear, end)
            for start, end, _ in self._areas.safe
        )
        if slippery:
            self._display.symbols.set(self, "ST02", "the rail is slippery", "3.18.4.6.2.3")
        else:
            self._display.symbols.clear(self, "the rail is no longer slippery")

    def stored(self) -> dict[str, object]:
        areas = [self._position.span(*area) for area in self.areas()]
        return {"reduced_adhesion": areas, "slippery_rail": self.slippery}

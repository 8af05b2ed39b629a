"""Virtual balise covers (3.15.9)."""

from math import inf

from etcs_kernel.boards import Journal
from etcs_kernel.clock import Clock
from etcs_kernel.information import Info, Item, Message, Refusal
from etcs_kernel.inputs import Action, Driver
from etcs_kernel.part import Part, offers, takes
from etcs_kernel.units import DAY


class Covers(Part):
    _clock: Clock
    _journal: Journal

    def __post_init__(self) -> None:
        self._expiry: dict[tuple[int, int], float] = {}  # by NID_C and NID_VBCMK

    def hides(self, nid_c: int, marker: int | None) -> bool:
        return marker is not None and self._expiry.get((nid_c, marker), -inf) > self._clock.now

    @takes(Info.COVER_ORDER)
    def take(self, item: Item) -> str:
        view = item.view
        return self._change(view["NID_C"], view["NID_VBCMK"], view["T_VBC"] * DAY if view["Q_VBCO"] else None)

    @offers(Action.SET_COVER, Action.REMOVE_COVER)
    def enter(self, driver: Driver) -> str:
        setting = driver.action is Action.SET_COVER
        if driver.nid_c is None or driver.number is None or (setting and driver.duration is None):
            raise Refusal("the cover's country, marker or validity is not given", "3.15.9.1")
        return self._change(driver.nid_c, driver.number, driver.duration if setting else None)

    def _change(self, nid_c: int, marker: int, duration: float | None) -> str:
        if duration is None:
            self._expiry.pop((nid_c, marker), None)
            return f"cover {marker} of country {nid_c} is removed"
        self._expiry[nid_c, marker] = self._clock.now + duration
        return f"cover {marker} of country {nid_c} is set for {duration / DAY:g} d"

    def group_passed(self, message: Message) -> None:
        for nid_c, marker in [key for key in self._expiry if key[0] != message.nid_c]:
            cause = f"{message.label} is in another country"
            self._journal.add("stored", self._change(nid_c, marker, None), cause, "3.15.9.5 d")

    def stored(self) -> dict[str, object]:
        return {
            "covers": [{"NID_C": c, "NID_VBCMK": mark} for c, mark in self._expiry if self.hides(c, mark)]
        }

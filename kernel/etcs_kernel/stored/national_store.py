"""Which National Values apply: by location, by country, or the defaults (3.18.2)."""

from dataclasses import dataclass, field, fields
from math import inf
from typing import Any

from etcs_kernel.boards import Happenings, Journal, Status
from etcs_kernel.information import Data, Info, Item, Location, Message, on_axis
from etcs_kernel.location import Position
from etcs_kernel.national_values import NationalValues, NoMaximum
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.steps import Steps
from etcs_kernel.stored.adhesion import Adhesion
from etcs_kernel.stored.national_packet import NEW_IN_VERSION_2, read_values
from etcs_kernel.stored.versions import Versions
from etcs_kernel.units import to_kmh

_NAMES = [each.name for each in fields(NationalValues)]


@dataclass
class ValueSet:
    """National Values, and where they apply."""

    values: dict[str, Any]
    countries: tuple[int, ...]
    location: Location = field(default_factory=lambda: on_axis(0.0))  # while it is pending
    sense: int = 1


class NationalValueStore(Part):
    _status: Status
    _journal: Journal
    _happened: Happenings
    _position: Position
    _versions: Versions
    _adhesion: Adhesion

    def __post_init__(self) -> None:
        # The newest last. An X=1 packet leaves some values of older sets in place (6.6.3.2.3 [1b], [2]).
        self._sets: list[ValueSet] = []
        self.pending: ValueSet | None = None

    def preset(self, values: NationalValues, nid_c: int) -> None:
        self._sets = [ValueSet({name: getattr(values, name) for name in _NAMES}, (nid_c,))]
        self._update()

    @takes(Info.NATIONAL_VALUES)
    def take(self, item: Item) -> str:
        view, kept, sense = item.view, item.kept, item.message.sense
        if self._status.version.x == 1:  # 6.6.3.2.3 [1a]
            kept -= NEW_IN_VERSION_2
        new = ValueSet(
            read_values(view, kept, self._status.edition),
            tuple(each["NID_C"] for each in view.each("countries")),
        )
        remark = "; those that version 1 does not give stay as they are" if kept else ""
        if view.special("D_VALIDNV") != "now" and (view["D_VALIDNV"] or item.message.shift):
            new.location, new.sense = item.origin + sense * view.physical("D_VALIDNV"), sense
            if not self._watch_start(new):
                self.pending = new
                return f"for {_countries(new)} from {self._position.place(new.location)}{remark}"
        self._apply(new)
        return f"for {_countries(new)}, now{remark}"

    @deletes(Data.PENDING_NATIONAL_VALUES)
    def delete_pending(self, beyond: float) -> None:
        if self.pending and self.pending.location.x > beyond:
            self.pending = None

    def turning(self) -> None:
        if pending := self.pending:
            pending.location, pending.sense = on_axis(-pending.location.x), -pending.sense

    def _watch_start(self, pending: ValueSet) -> bool:
        position = self._position
        return position.watch(pending.sense * position.front, pending.sense * pending.location.x)

    def cycle(self) -> None:
        if (pending := self.pending) and self._watch_start(pending):
            self._apply(pending)
            cause = "the front end has reached their start"
            self._journal.add("stored", f"national values for {_countries(pending)} apply", cause, "3.18.2.3")

    def _apply(self, new: ValueSet) -> None:
        for old in self._sets:
            old.values = {name: value for name, value in old.values.items() if name not in new.values}
        self._sets = [*(old for old in self._sets if old.values), new]
        self.pending = None
        self._update()

    def mismatches(self, nid_c: int) -> bool:
        return bool(self._sets) and nid_c not in self._sets[-1].countries

    def group_passed(self, message: Message) -> None:
        self.cycle()
        self._versions.heard(message, self.mismatches(message.nid_c))
        for each in [each for each in self._sets if message.nid_c not in each.countries]:
            self._sets.remove(each)
            self._update()
            text = f"national values for {_countries(each)} give way to the defaults"
            self._journal.add("stored", text, f"{message.label} is in another country", "3.18.2.5")

    def _update(self) -> None:
        self._status.nv = NationalValues(
            **{name: value for each in self._sets for name, value in each.values.items()}
        )
        self._adhesion.slippery &= self._status.nv.q_nvdriver_adhes  # 3.18.4.6.2.1
        self._position.update()
        self._happened.outdate_plan()

    def stored(self) -> dict[str, object]:
        pending, position = self.pending, self._position
        countries = list(self._sets[-1].countries) if self._sets else []
        current = {"NID_C": countries, **_plain({name: getattr(self._status.nv, name) for name in _NAMES})}
        waiting: dict[str, object] | None = None
        if pending:
            waiting = {"NID_C": list(pending.countries), "at": position.plain(pending.location)}
            waiting |= _plain(pending.values)
        return {"national_values": current, "pending_national_values": waiting}


def _countries(values: ValueSet) -> str:
    return "NID_C " + ", ".join(map(str, values.countries))


def _plain(values: dict[str, Any]) -> dict[str, object]:
    """By the names of the SRS. A step function gives its values, and infinity is None."""
    return {name.upper(): _plain_value(name, value) for name, value in values.items()}


def _plain_value(name: str, value: float | Steps | NoMaximum) -> object:
    if isinstance(value, Steps):
        return list(value.values)
    if isinstance(value, NoMaximum):
        return None
    if name.startswith("v_"):
        return to_kmh(value)
    if isinstance(value, bool):
        return int(value)
    return None if value == inf else value

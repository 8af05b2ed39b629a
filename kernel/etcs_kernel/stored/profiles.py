"""The static speed profile and the gradient profile (3.11.3, 3.11.12)."""

from collections.abc import Iterator
from math import inf

from etcs_codecs import View
from etcs_kernel.boards import Display, Status
from etcs_kernel.braking.inputs import Gradient
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Data, Info, Item, Message, on_axis
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.stored.restrictions import Restriction, SpeedLimit
from etcs_kernel.stored.stretches import Element, Stretches, continuous
from etcs_kernel.terms import Mode
from etcs_kernel.train import TrainData
from etcs_kernel.units import kmh, to_kmh

_CANT_DEFICIENCY, _REPLACING = 0, 1  # Q_DIFF
_BASIC = -1  # the basic SSP ranks below every cant deficiency
_VARIABLES = {
    Info.SSP: ("segments", "D_STATIC", "V_STATIC"),
    Info.GRADIENT: ("gradients", "D_GRADIENT", "G_A"),
}
_ENTERING = {Mode.FS: ("Entering FS", "4.4.9.1.4"), Mode.OS: ("Entering OS", "4.4.12.1.7")}


def signed_gradient(view: View, key: str) -> float:
    return view.physical(key) if view["Q_GDIR"] else 0 - view.physical(key)  # never -0.0


def _speed_for(train: TrainData, segment: View) -> float:
    """The speed of one part of an SSP for a train's categories (3.11.3.2.3, 3.11.3.2.6)."""
    suitable = {_BASIC: segment.physical("V_STATIC")}  # by NC_CDDIFF; the highest counts
    others = []
    replaced = False
    for category in segment.each("categories"):
        if category["Q_DIFF"] == _CANT_DEFICIENCY:
            if category["NC_CDDIFF"] <= train.nc_cdtrain:
                suitable[category["NC_CDDIFF"]] = category.physical("V_DIFF")
        elif train.nc_train & (1 << category["NC_DIFF"]):
            others.append(category.physical("V_DIFF"))
            replaced |= category["Q_DIFF"] == _REPLACING
    return kmh(min(others if replaced else [suitable[max(suitable)], *others]))


def _limit(train: TrainData, segment: View) -> SpeedLimit | None:
    """None at the end of the profile."""
    if segment.special("V_STATIC"):
        return None
    return SpeedLimit(_speed_for(train, segment), delayed=not segment["Q_FRONT"])


def _extent(item: Item) -> tuple[float, float]:
    elements, distance, value = _VARIABLES[item.usable_info()]
    steps = list(item.along(elements, distance))
    return steps[0][0].x, next((at.x for at, view in steps if view.special(value)), inf)


class Profiles(Part):
    _status: Status
    _display: Display
    _position: Position

    def __post_init__(self) -> None:
        self.speeds: Stretches[SpeedLimit] = Stretches(self._position)
        self.slopes: Stretches[float] = Stretches(self._position)
        self._entering = False

    @takes(Info.SSP)
    def take_speeds(self, item: Item) -> str:
        steps = [(at, _limit(self._status.train, view)) for at, view in item.along("segments", "D_STATIC")]
        new: list[Element[SpeedLimit]] = continuous(steps)
        self.speeds.replace(steps[0][0], new)
        return self._summary(new, [to_kmh(each.value.speed) for each in new], "km/h")

    @takes(Info.GRADIENT)
    def take_slopes(self, item: Item) -> str:
        steps = [
            (at, None if view.special("G_A") else signed_gradient(view, "G_A"))
            for at, view in item.along("gradients", "D_GRADIENT")
        ]
        new: list[Element[float]] = continuous(steps)
        self.slopes.replace(steps[0][0], new)
        return self._summary(new, [each.value for each in new], "‰")

    def _summary(
        self, new: list[Element[SpeedLimit]] | list[Element[float]], values: list[float], unit: str
    ) -> str:
        if not new:
            return "it only ends the profile"
        low, high = min(values), max(values)
        spread = f"{low:g}" if low == high else f"{low:g} to {high:g}"
        return f"{spread} {unit} {self._position.extent(new[0].start, new[-1].end)}"

    @deletes(Data.SSP)
    def delete_speeds(self, beyond: float) -> None:
        self.speeds.cut(beyond)

    @deletes(Data.GRADIENT)
    def delete_slopes(self, beyond: float) -> None:
        self.slopes.cut(beyond)

    def forget(self, behind: float) -> float:
        return min(self.speeds.forget(behind), self.slopes.forget(behind))

    def unknown_behind(self, location: float) -> None:
        """The profiles are not known in rear of a train that has become longer (3.18.3.8)."""
        self.speeds.begin_at(on_axis(location))
        self.slopes.begin_at(on_axis(location))
        self._entering = self._status.mode in _ENTERING

    @property
    def present(self) -> bool:
        return bool(self.speeds and self.slopes)

    def gap_before(self, end: float, message: Message, cut: float) -> str | None:
        """Says which profile ends before a location (3.7.2.3), with the cut and the data of a message."""
        front = self._position.front
        for info, profile in ((Info.SSP, self.speeds), (Info.GRADIENT, self.slopes)):
            known = max(front, min(profile.known_until(front), cut))
            for start, stop in map(_extent, message.coming(info)):
                if start <= known + NEARNESS:
                    known = max(stop, front)
            if known < end - NEARNESS:
                where = f"ends at {self._position.place(known)}" if known > front else "is not known here"
                return f"the {info.value} {where}"
        return None

    def start_ahead(self) -> bool:
        front = self._position.front + NEARNESS
        return any(profile and profile.all[0].start > front for profile in (self.speeds, self.slopes))

    def restrictions(self) -> Iterator[Restriction]:
        """The first element also holds in rear, where the MRSP is to have no other (3.13.9.5.3)."""
        train, source, safe = self._status.train, "static speed profile", self.speeds.safe
        for index, (start, end, limit) in enumerate(safe):
            yield limit.over(start if index else -inf, end, train, source)
            # A confidence interval below the LRBG's opens a gap between two elements, which the faster fills.
            if (
                index
                and safe[index - 1].end < start
                and self.speeds.all[index - 1].end == self.speeds.all[index].start
            ):
                yield Restriction(
                    safe[index - 1].end, start, max(limit.speed, safe[index - 1].value.speed), source
                )

    def gradients(self) -> tuple[Gradient, ...]:
        return tuple(Gradient(*each) for each in self.slopes)

    def mean_gradient(self, front: float) -> float:
        """Under the train. What is not known counts as level."""
        length = self._status.train.length
        rear, height = front - length, 0.0
        for start, end, value in self.slopes.all:
            if start >= front:
                break
            if value and end > rear:
                height += value * ((end if end < front else front) - (start if start > rear else rear))
        return height / length if height else 0.0

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._entering = new in _ENTERING
        self._display.messages.clear(self)

    def show(self) -> None:
        if self._entering:
            position, (message, clause) = self._position, _ENTERING[self._status.mode]
            starts = [profile.all[0].start for profile in (self.speeds, self.slopes) if profile]
            self._entering = not position.watch(position.min_rear, max(starts, default=position.min_rear))
            cause = "the speed or gradient profile is not known under the whole train"
            self._display.messages.set(self, message if self._entering else None, cause, clause)

    def stored(self) -> dict[str, object]:
        span = self._position.span
        return {
            "ssp": [{**span(start, end), "speed": to_kmh(limit.speed)} for start, end, limit in self.speeds],
            "gradients": [{**span(start, end), "gradient": value} for start, end, value in self.slopes],
        }

"""The movement authority in use (3.8)."""

from math import inf

from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Data, on_axis
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes
from etcs_kernel.stored.movement_authority import Margin, MovementAuthority
from etcs_kernel.stored.profiles import Profiles
from etcs_kernel.units import speed_text, to_kmh


class Authority(Part):
    _position: Position
    _profiles: Profiles

    def __post_init__(self) -> None:
        self.current: MovementAuthority | None = None

    def usable(self) -> bool:
        """Whether MA, SSP and gradient are on board, and no trip order came with them (4.6.3 [32])."""
        return self.current is not None and not self.current.at_danger and self._profiles.present

    def summary(self, authority: MovementAuthority) -> str:
        place = self._position.place
        if authority.speed:
            return f"LOA at {place(authority.end)}, with {speed_text(authority.speed)}"
        return f"EOA at {place(authority.end)}, SvL at {place(authority.reach)}"

    @deletes(Data.AUTHORITY)
    def delete(self, beyond: float) -> None:
        authority = self.current
        if beyond == -inf:
            self.current = None
        elif authority and authority.end > beyond + NEARNESS:
            authority.withdraw(on_axis(beyond), Margin(0.0, None))
        elif authority and authority.reach > beyond + NEARNESS:
            most = beyond - authority.end
            authority.danger_point = _capped(authority.danger_point, most)
            authority.overlap = _capped(authority.overlap, most)

    def stop_at(self, location: float) -> bool:
        """Makes a location the EOA and the SvL, unless it is beyond the EOA (3.10.2.2)."""
        if self.current is None or location > self.current.end + NEARNESS:
            return False
        self.current.withdraw(on_axis(location), Margin(0.0, None))
        return True

    def withdraw_to_train(self) -> bool:
        """A.3.4, note [11]. An authority that ends in rear of the front end is not lengthened."""
        authority, position = self.current, self._position
        if authority:
            end = min(position.front, authority.end)
            authority.withdraw(on_axis(end), Margin(position.max_front - end, None))
        return authority is not None

    def nearest_deadline(self) -> float:
        """Of the section timers and the timer of the LOA speed (3.8.2.3 b)."""
        if self.current is None:
            return inf
        return min(self.current.speed_deadline, *(section.deadline for section in self.current.sections))

    def stored(self) -> dict[str, object]:
        if (authority := self.current) is None:
            return {"authority": None}
        plain = self._position.plain
        return {
            "authority": {
                "to": plain(authority.end),
                "speed": to_kmh(authority.speed),
                "supervised_location": None if authority.speed else plain(authority.reach),
                "sections": len(authority.sections),
            }
        }


def _capped(margin: Margin | None, length: float) -> Margin | None:
    return None if margin is None else margin._replace(length=min(margin.length, length))

"""What each mode supervises: its speed restrictions, and where the train must stop (4.5.2)."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from etcs_kernel.boards import Status
from etcs_kernel.braking.inputs import End, EndOfAuthority, EndOfDistance, LimitOfAuthority
from etcs_kernel.information import Location
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored import (
    Authority,
    AxleLoad,
    BrakingDistances,
    LevelCrossings,
    ModeProfile,
    Profiles,
    ReversingArea,
    RouteSuitability,
    Signalling,
    SrLimits,
    Tsrs,
)
from etcs_kernel.stored.movement_authority import MovementAuthority
from etcs_kernel.stored.restrictions import Restriction, everywhere
from etcs_kernel.terms import AUTHORITY_MODES, Level, Mode, modes

SUPERVISED_MODES = modes("SH FS LS SR OS UN RV")
_TSR_MODES = modes("FS LS SR OS UN")
_OVERRIDE_MODES = modes("SH SR UN")


class SpeedLimits(Part):
    _status: Status
    _profiles: Profiles
    _signalling: Signalling
    _tsrs: Tsrs
    _axle_load: AxleLoad
    _braking_distances: BrakingDistances
    _crossings: LevelCrossings
    _mode_profile: ModeProfile
    _sr_limits: SrLimits
    _reversing_area: ReversingArea

    def restrictions(self) -> Iterator[Restriction]:
        """In one of the supervised modes."""
        status, mode = self._status, self._status.mode
        if mode in AUTHORITY_MODES:
            for store in (
                self._profiles,
                self._axle_load,
                self._signalling,
                self._crossings,
                self._braking_distances,
            ):
                yield from store.restrictions()
        if mode in _TSR_MODES:
            yield from self._tsrs.restrictions()
        if (speed := self._mode_speed(mode)) is not None:
            yield everywhere(speed, f"{mode} mode speed")
        if mode is not Mode.SH:
            yield everywhere(status.train.max_speed, "maximum train speed")
        if mode in _OVERRIDE_MODES and status.override and status.level is not Level.NTC:  # 5.8.3.6
            yield everywhere(status.nv.v_nvsupovtrp, "Override speed")

    def _mode_speed(self, mode: Mode) -> float | None:
        """3.11.7."""
        if mode in (Mode.SH, Mode.LS, Mode.OS):
            return self._mode_profile.speed(mode)
        speeds = {Mode.SR: self._sr_limits.speed, Mode.RV: self._reversing_area.speed}
        return self._status.nv.v_nvunfit if mode is Mode.UN else speeds.get(mode)


class Supervised(NamedTuple):
    ends: list[End]  # for speed and distance monitoring
    end: Location | None = None  # the EOA or LOA in use
    svl: Location | None = None
    name: str = ""  # of a temporary EOA


class Ends(Part):
    _status: Status
    _position: Position
    _suitability: RouteSuitability
    _crossings: LevelCrossings
    _mode_profile: ModeProfile
    _sr_limits: SrLimits
    _authority: Authority

    def end_of(self, authority: MovementAuthority) -> EndOfAuthority | LimitOfAuthority:
        end, margin = authority.sections[-1].end, authority.margin
        if authority.speed:
            return LimitOfAuthority(end.for_max, authority.speed)
        own, lrbg = EndOfAuthority(end.x, end.for_max + margin.length, margin.release), self._position.lrbg
        if margin.release != "calculated" or lrbg is None:
            return own
        accuracy, level_1 = self._position.accuracy_of(lrbg), self._status.level is Level.L1
        return own._replace(reference=lrbg.location, reference_accuracy=accuracy, level_1=level_1)

    def supervised(self) -> Supervised:
        authority = self._authority.current
        if self._status.mode is Mode.SR and self._sr_limits.end < inf:
            return Supervised([EndOfDistance(self._sr_limits.end)])
        if self._status.mode not in AUTHORITY_MODES or authority is None:
            return Supervised([])
        own, end = self.end_of(authority), authority.sections[-1].end
        stops = [*self._mode_profile.stops(), *self._crossings.stops(), *self._suitability.stops()]
        if not stops and end.x == inf:
            return Supervised([])
        first = min(stops, key=lambda stop: (stop.location.x, stop.is_svl, stop.name), default=None)
        own_svl = first.location if first and end.x == inf else end + authority.margin.length
        svl = min([own_svl, *(stop.location for stop in stops if stop.is_svl)])
        if first and first.location.x <= end.x:
            return Supervised(
                [EndOfAuthority(first.location.x, svl.for_max)], first.location, svl, first.name
            )
        if isinstance(own, LimitOfAuthority):
            beyond = [EndOfAuthority(first.location.x, max(first.location, svl).for_max)] if first else []
            return Supervised([own, *beyond], end)
        return Supervised([own if svl is own_svl else EndOfAuthority(end.x, svl.for_max)], end, svl)

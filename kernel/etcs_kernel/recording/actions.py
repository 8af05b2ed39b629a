"""The records that follow from a driver's action (SUBSET-027 4.2.4.11, 4.2.4.24 to 4.2.4.29)."""

from collections.abc import Iterator
from math import ceil

from etcs_kernel.boards import Acknowledgements, Status
from etcs_kernel.inputs import Action, Driver, Subject
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.procedures import Levels
from etcs_kernel.radio import Session
from etcs_kernel.recording.header import speed_code
from etcs_kernel.recording.numbers import Entry, Number, Variables
from etcs_kernel.recording.train import train_data
from etcs_kernel.stored import Adhesion, SrLimits
from etcs_kernel.stored.texts import Text
from etcs_kernel.terms import Level, Mode
from etcs_kernel.units import DAY

# M_DRIVERACTIONS
_MODE_ACKNOWLEDGED = {
    Mode.OS: 0,
    Mode.SH: 1,
    Mode.TR: 2,
    Mode.SR: 3,
    Mode.UN: 4,
    Mode.RV: 5,
    Mode.LS: 13,
    Mode.SN: 28,
}
_LEVEL_ACKNOWLEDGED = {Level.L0: 6, Level.L1: 7, Level.L2: 8, Level.L3: 9, Level.NTC: 10}
_LEVEL_SELECTED = {Level.L0: 34, Level.L1: 35, Level.L2: 36, Level.L3: 37, Level.NTC: 38}
_BRAKE_ACKNOWLEDGED, _PLAIN_TEXT_ACKNOWLEDGED, _FIXED_TEXT_ACKNOWLEDGED = 16, 23, 24
_SELECTED = {
    Action.SHUNTING: (11,),
    Action.NON_LEADING: (12,),
    Action.OVERRIDE: (14,),
    Action.CONTINUE_SHUNTING: (15,),
    Action.EXIT_SHUNTING: (17,),
    Action.ISOLATE: (18,),
    Action.START: (19,),
    Action.TRAIN_DATA: (20, 21),  # the entry is requested, then validated
    Action.TRACK_AHEAD_FREE: (22,),
    Action.HIDE_LIMITS: (25,),
    Action.TRAIN_INTEGRITY: (26,),
    Action.SHOW_LIMITS: (27,),
    Action.SHOW_GEO_POSITION: (30,),
    Action.HIDE_GEO_POSITION: (33,),
    Action.SHOW_TUNNEL_AREAS: (39,),
    Action.HIDE_TUNNEL_AREAS: (40,),
}

_LONGEST_SR_DISTANCE = 100_000  # D_SR
_LAST_KNOWN_RBC, _SHORT_NUMBER = 0, 1  # Q_RBCENTRY


class ActionRecords(Part):
    _status: Status
    _acks: Acknowledgements
    _position: Position
    _adhesion: Adhesion
    _sr_limits: SrLimits
    _session: Session
    _levels: Levels

    def entries_for(self, driver: Driver) -> Iterator[Entry]:
        """For an action that has just been carried out."""
        for code in self._codes(driver.action):
            # Editions of SUBSET-027 spell the variable in both ways.
            yield Number.DRIVERS_ACTIONS, {"M_DRIVERACTIONS": code, "M_DRIVER_ACTION": code}
        cover = {"NID_C": driver.nid_c, "NID_VBCMK": driver.number}
        match driver.action:
            case Action.TRAIN_DATA:
                yield Number.TRAIN_DATA, train_data(self._status)
            case Action.RUNNING_NUMBER | Action.SLIPPERY_RAIL | Action.NON_SLIPPERY_RAIL:
                yield Number.ADDITIONAL_DATA, self._additional_data()
            case Action.SR_LIMITS:
                yield Number.SR_SPEED_DISTANCE_ENTERED_BY_THE_DRIVER, self._sr_entry()
            case Action.SET_COVER:
                days = ceil((driver.duration or 0) / DAY)
                yield Number.VIRTUAL_BALISE_COVER_SET_BY_THE_DRIVER, {**cover, "T_VBC": days}
            case Action.REMOVE_COVER:
                yield Number.VIRTUAL_BALISE_COVER_REMOVED_BY_THE_DRIVER, cover

    def _codes(self, action: Action) -> tuple[int, ...]:
        if action is Action.ACKNOWLEDGE:
            return (self._acknowledgement(),)
        if action is Action.LEVEL:
            return (_LEVEL_SELECTED[self._status.level],)
        return _SELECTED.get(action, ())

    def _acknowledgement(self) -> int:
        request = self._acks.last
        if isinstance(request, Mode):
            return _MODE_ACKNOWLEDGED[request]
        if isinstance(request, Text):
            return _FIXED_TEXT_ACKNOWLEDGED if "Q_TEXT" in request.view else _PLAIN_TEXT_ACKNOWLEDGED
        if request is Subject.LEVEL and self._levels.asked_for:
            return _LEVEL_ACKNOWLEDGED[self._levels.asked_for]
        return _BRAKE_ACKNOWLEDGED

    def _additional_data(self) -> Variables:
        network = self._session.network
        return {
            "M_ADHESION": int(not self._adhesion.slippery),
            "NID_MN": int(network.ljust(6, "F"), 16) if network else None,
            "Q_RBCENTRY": _LAST_KNOWN_RBC if self._session.contact else _SHORT_NUMBER,
            "NID_OPERATIONAL": self._status.train.nid_operational,
        }

    def _sr_entry(self) -> Variables:
        limits = self._sr_limits
        distance = min(max(limits.end - self._position.front, 0), _LONGEST_SR_DISTANCE)
        return {"D_SR": round(distance), "V_SR": speed_code(limits.speed)}

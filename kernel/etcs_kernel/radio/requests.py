"""Requests for a movement authority (3.8.2)."""

from math import inf
from typing import NamedTuple

from etcs_kernel.boards import Outbox, Status
from etcs_kernel.boards.outbox import MaReason
from etcs_kernel.braking.margins import dv_warning
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import MA_REQUEST_CYCLE
from etcs_kernel.information import Data, Identity, Info, Item, Refusal, ToRbc, name_of
from etcs_kernel.information.groups import code_of
from etcs_kernel.inputs import Action
from etcs_kernel.location import Position
from etcs_kernel.offers import OFFERED_IN
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.radio.link import Links
from etcs_kernel.radio.sender import Sender
from etcs_kernel.stored import Authority
from etcs_kernel.supervision import Supervision
from etcs_kernel.terms import AUTHORITY_MODES, RADIO_LEVELS, Level, Mode

_KEYS = ("T_MAR", "T_TIMEOUTRQST", "T_CYCRQST")


_CAUSES = {
    MaReason.START: "the driver selected Start",
    MaReason.END_IS_NEAR: "the {edition.t_mar_before} is within T_MAR",
    MaReason.TIMER_RUNS_OUT: "a timer expires within T_TIMEOUTRQST",
    MaReason.TRACK_DELETED: "track description was deleted",
    MaReason.TRACK_AHEAD_FREE: "the track ahead is free up to the level transition",
}


class Parameters(NamedTuple):
    """In the order of `_KEYS`, and in s; inf is "never"."""

    before_end: float
    before_time_out: float
    cycle: float


class MaRequests(Part):
    _status: Status
    _clock: Clock
    _outbox: Outbox
    _position: Position
    _authority: Authority
    _supervision: Supervision
    _links: Links
    _sender: Sender

    def __post_init__(self) -> None:
        self._parameters: Parameters | None = None
        self._border: Identity | None = None

    @takes(Info.MA_REQUEST_PARAMETERS)
    def take(self, item: Item) -> str:
        self._parameters = Parameters(*map(item.view.physical, _KEYS))
        return ", ".join(f"{key} {item.view.meaning(key)}" for key in _KEYS)

    @deletes(Data.MA_REQUEST_PARAMETERS)
    def delete(self, beyond: float) -> None:
        self._parameters = None

    @takes(Info.TRACK_AHEAD_FREE)
    def take_track_ahead_free(self, item: Item) -> str:
        if not self._links.main.established:
            raise Refusal("there is no session in which to ask for an authority", "3.8.2.7.1")
        (self._border,) = item.identities([item.view])
        self._outbox.ask_for_authority(MaReason.TRACK_AHEAD_FREE)
        return f"up to group {name_of(self._border)}"

    def mode_entered(self, old: Mode, new: Mode) -> None:
        if old in OFFERED_IN[Action.START] or new not in AUTHORITY_MODES:
            self._outbox.stop_asking()

    def level_entered(self, old: Level, new: Level) -> None:
        if not (old in RADIO_LEVELS and new in RADIO_LEVELS):
            self._outbox.stop_asking()

    def cycle(self) -> None:
        if self._parameters and self._status.level in RADIO_LEVELS and self._status.mode in AUTHORITY_MODES:
            self._anticipate(self._parameters.before_end, self._parameters.before_time_out)
        if (
            self._outbox.ma_due < inf
            and self._links.main.established
            and self._clock.watch(self._outbox.ma_due)
        ):
            cycle = self._parameters.cycle if self._parameters else MA_REQUEST_CYCLE
            self._outbox.ma_due = self._clock.wake_in(max(cycle, 1.0))
            packets = []
            if MaReason.TRACK_AHEAD_FREE in self._outbox.ma_reasons and self._border:
                packets.append({"NID_PACKET": 9, "NID_LTRBG": code_of(self._border)})
            cause = "; ".join(_CAUSES[reason] for reason in self._outbox.ma_reasons)
            cause = cause.format(edition=self._status.edition)
            self._sender.send(
                ToRbc.MA_REQUEST, cause, "3.8.2", {"Q_MARQSTREASON": self._outbox.ma_reasons.value}, packets
            )

    def _anticipate(self, before_end: float, before_time_out: float) -> None:
        """3.8.2.3."""
        result = self._supervision.result
        if result and before_end < inf and MaReason.END_IS_NEAR not in self._outbox.ma_reasons:
            left = self._supervision.monitor.distance_to_request(before_end)
            highest = result.ceiling_speed + dv_warning(result.ceiling_speed)  # of the warning speeds
            self._position.attend(left - before_end * (highest - result.warning_speed))
            if self._position.watch(0.0, left):
                self._outbox.ask_for_authority(MaReason.END_IS_NEAR)
        waiting = before_time_out < inf and MaReason.TIMER_RUNS_OUT not in self._outbox.ma_reasons
        if waiting and self._clock.watch(self._authority.nearest_deadline() - before_time_out):
            self._outbox.ask_for_authority(MaReason.TIMER_RUNS_OUT)

    def stored(self) -> dict[str, object]:
        return {"ma_request_parameters": self._parameters is not None}

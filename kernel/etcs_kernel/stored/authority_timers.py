"""The timers of the movement authority (3.8.4)."""

from math import inf

from etcs_kernel.boards import Journal, Outbox
from etcs_kernel.clock import Clock
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.stored.authority import Authority
from etcs_kernel.stored.movement_authority import Margin, MovementAuthority, Section, Timer
from etcs_kernel.stored.shortening import Shortening


class AuthorityTimers(Part):
    _clock: Clock
    _journal: Journal
    _outbox: Outbox
    _position: Position
    _authority: Authority
    _shortening: Shortening

    def cycle(self) -> None:
        authority = self._authority.current
        if authority is None:
            return
        position = self._position
        for section in authority.sections:
            if section.deadline < inf and self._run_section_timer(section):
                authority.withdraw(section.start, Margin(0.0, "national"))
                self._shortened(authority, "a section timed out", "3.8.4.2.2")
                break
        if self._clock.watch(authority.speed_deadline):
            authority.speed, authority.speed_deadline = 0.0, inf
            self._shortened(authority, "the speed at the LOA timed out", "3.8.4.3.2")
        if authority.end_timer and self._run(authority.end_timer):
            self._shortening.cut_at_train("the end section timed out", "3.8.4.1.2")
        if timer := authority.overlap_timer:
            expired = self._run(timer)
            if expired or (timer.started is not None and position.standstill):
                authority.overlap = authority.overlap_timer = None
                authority.speed, authority.speed_deadline = 0.0, inf
                cause = (
                    "the overlap timed out" if expired else "the train stands while the overlap timer runs"
                )
                self._shortened(authority, cause, "3.8.4.4.2" if expired else "3.8.4.4.3")

    def _run_section_timer(self, section: Section) -> bool:
        """Stops its timer at the stop location (3.8.4.2.3). Returns whether it has timed out."""
        position = self._position
        if section.stop and position.watch_past(position.min_front, section.stop.for_min):
            section.deadline = inf
        return self._clock.watch(section.deadline)

    def _run(self, timer: Timer) -> bool:
        """Starts it at its location. Returns whether it has expired."""
        position = self._position
        if timer.started is None and position.watch_past(position.max_front, timer.location.for_max):
            timer.started = self._clock.now
        return timer.started is not None and self._clock.watch(timer.started + timer.time_out)

    def _shortened(self, authority: MovementAuthority, cause: str, clause: str) -> None:
        self._journal.add("stored", self._authority.summary(authority), cause, clause)
        self._shortening.cut(authority.reach)
        self._outbox.track_description_deleted()

"""A new movement authority, its timers and its shortening (3.8.4 to 3.8.6)."""

from math import inf

from etcs_kernel.boards import Journal, Outbox
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Info, Item, Medium, Refusal, ToRbc
from etcs_kernel.location import Position
from etcs_kernel.part import Part, takes
from etcs_kernel.procedures.override import Override
from etcs_kernel.radio import Sender
from etcs_kernel.stored import Authority, ModeProfile, Profiles, Shortening, ShuntingList, Signalling
from etcs_kernel.stored.movement_authority import Margin, MovementAuthority, Section, Timer, read_authority
from etcs_kernel.supervision import Supervision


class AuthorityUpdates(Part):
    _clock: Clock
    _journal: Journal
    _outbox: Outbox
    _position: Position
    _profiles: Profiles
    _signalling: Signalling
    _mode_profile: ModeProfile
    _sh_list: ShuntingList
    _authority: Authority
    _shortening: Shortening
    _supervision: Supervision
    _sender: Sender
    _override: Override

    @takes(Info.AUTHORITY)
    def take(self, item: Item) -> str:
        new = self._read(item)
        self._adopt(new, item)
        if not new.at_danger and not item.infill:
            self._override.finish(
                "an authority was accepted", "f" if item.message.medium is Medium.RBC else "e"
            )
        if item.message.medium is Medium.RBC:
            self._signalling.delete(-inf)  # 3.11.6.3.1
        self._outbox.stop_asking()
        main = f"; V_MAIN is {item.view.meaning('V_MAIN')}" if "V_MAIN" in item.view else ""
        return self._authority.summary(new) + main

    @takes(Info.SHORTENING)
    def take_shortening(self, item: Item) -> str:
        new = self._read(item)
        request = {"T_TRAIN_REF": item.message.stamp}
        if self._supervision.would_indicate(new):
            cause = "the train is in advance of the Indication limit of the shorter authority"
            self._sender.send(ToRbc.SHORTENING_REJECTED, cause, "3.8.6.1", request)
            raise Refusal(cause, "3.8.6.1 b")
        self._adopt(new, item)
        self._sender.send(ToRbc.SHORTENING_GRANTED, "the train can stop at the new EOA", "3.8.6.1", request)
        return self._authority.summary(new)

    def _read(self, item: Item) -> MovementAuthority:
        new = read_authority(item)
        if gap := self._profiles.gap_before(new.reach):
            reach = self._position.place(new.reach)
            raise Refusal(f"{gap}, but the authority reaches to {reach}", "4.8.3 [4]")
        return new

    def _adopt(self, new: MovementAuthority, item: Item) -> None:
        old = self._authority.current
        self._carry_over(new.end_timer, old.end_timer if old else None)
        self._carry_over(new.overlap_timer, old.overlap_timer if old else None)
        # 3.8.5.1.3, 3.8.5.1.4. The authority without end that a run may start with is not shortened.
        if old and not new.speed and (old.speed or new.reach + NEARNESS < old.reach < inf):
            cause = "an EOA replaces an LOA" if old.speed else "the new authority is shorter"
            self._journal.add(
                "stored", f"older track data ends at {self._position.place(new.reach)}", cause, "A.3.4"
            )
            self._shortening.cut(new.reach)
            self._shortening.take_again(item.message)
        if old and item.infill:  # 3.8.5.1.2
            before = [section for section in old.sections if section.start < item.origin - NEARNESS]
            if before:
                before[-1].end = item.origin
            new.sections[:0] = before
        self._mode_profile.delete(item.origin if item.infill else -inf)
        self._sh_list.profile_replaced()
        self._authority.current = new

    def _carry_over(self, timer: Timer | None, old: Timer | None) -> None:
        """A timer that should have started goes on, or else counts as expired (3.8.4.1.3, 3.8.4.4.4)."""
        if timer and self._position.max_front > timer.location:
            if old and old.started is not None:
                timer.started = old.started
            else:
                timer.started, timer.time_out = self._clock.now, 0.0

    def cycle(self) -> None:
        authority = self._authority.current
        if authority is None:
            return
        position = self._position
        for section in authority.sections:
            if section.deadline < inf and self._section_timed_out(section):
                authority.withdraw(section.start, Margin(0.0, "national"))
                self._shortened(authority, "a section timed out", "3.8.4.2.2")
                break
        if self._clock.watch(authority.speed_deadline):
            authority.speed, authority.speed_deadline = 0.0, inf
            self._shortened(authority, "the speed at the LOA timed out", "3.8.4.3.2")
        if authority.end_timer and self._expired(authority.end_timer):
            self._shortening.cut_at_train("the end section timed out", "3.8.4.1.2")
        if timer := authority.overlap_timer:
            expired = self._expired(timer)
            if expired or (timer.started is not None and position.standstill):
                authority.overlap = authority.overlap_timer = None
                authority.speed, authority.speed_deadline = 0.0, inf
                cause = (
                    "the overlap timed out" if expired else "the train stands while the overlap timer runs"
                )
                self._shortened(authority, cause, "3.8.4.4.2" if expired else "3.8.4.4.3")

    def _section_timed_out(self, section: Section) -> bool:
        if self._position.watch_past(self._position.min_front, section.stop):  # 3.8.4.2.3
            section.deadline = inf
        return self._clock.watch(section.deadline)

    def _expired(self, timer: Timer) -> bool:
        if timer.started is None and self._position.watch_past(self._position.max_front, timer.location):
            timer.started = self._clock.now
        return timer.started is not None and self._clock.watch(timer.started + timer.time_out)

    def _shortened(self, authority: MovementAuthority, cause: str, clause: str) -> None:
        self._journal.add("stored", self._authority.summary(authority), cause, clause)
        self._shortening.cut(authority.reach)
        self._outbox.track_description_deleted()

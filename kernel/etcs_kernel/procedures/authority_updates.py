"""A new movement authority: judged with the rest of its message, then put in place (3.8.5, 3.8.6)."""

from math import inf

from etcs_kernel.boards import Journal, Outbox, Status
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import NEARNESS
from etcs_kernel.information import Info, Item, Medium, Refusal, ToRbc
from etcs_kernel.location import Position
from etcs_kernel.part import Part, takes
from etcs_kernel.procedures.override import Override
from etcs_kernel.radio import Sender
from etcs_kernel.stored import Authority, ModeProfile, Profiles, Shortening, ShuntingList, Signalling
from etcs_kernel.stored.movement_authority import MovementAuthority, Timer, read_authority
from etcs_kernel.supervision import Supervision


class TooLate(Refusal):
    """Raised for a request to shorten the authority that the train can no longer follow."""


class AuthorityUpdates(Part):
    _status: Status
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

    def __post_init__(self) -> None:
        self._judged: dict[Item, MovementAuthority] = {}  # what each piece of the message leads to
        self._cuts: list[tuple[float, str]] = []

    @property
    def _latest(self) -> MovementAuthority | None:
        return next(reversed(self._judged.values()), self._authority.current)

    def judge(self, item: Item) -> None:
        new, old, place = read_authority(item), self._latest, self._position.place
        if item.infill and old:  # 3.8.5.1 b), 3.8.5.1.2
            if old.end < item.origin.x - NEARNESS:
                cause = f"it starts at {place(item.origin)}, but the authority ends at {place(old.end)}"
                raise Refusal(cause, "3.8.5.1 b")
            new.sections[:0] = old.sections_up_to(item.origin)
        cut = min((beyond for beyond, _ in self._cuts), default=inf)  # by the rest of the message (4.8.1.5)
        if gap := self._profiles.gap_before(new.reach, item.message, cut):
            raise Refusal(f"{gap}, but the authority reaches to {place(new.reach)}", "4.8.3 [4]")
        if item.info is Info.SHORTENING and self._supervision.would_indicate(new):
            raise TooLate(
                "the train is in advance of the Indication limit of the shorter authority", "3.8.6.1 b"
            )
        self._carry_over(new.end_timer, old.end_timer if old else None)
        self._carry_over(new.overlap_timer, old.overlap_timer if old else None)
        # 3.8.5.1.3, 3.8.5.1.4. The authority without end that a run may start with is not shortened.
        if old and not new.speed and (old.speed or new.reach + NEARNESS < old.reach < inf):
            self._cuts.append(
                (new.reach, "an EOA replaces an LOA" if old.speed else "the new authority is shorter")
            )
        self._judged[item] = new

    def judge_repositioning(self, item: Item) -> None:
        old, group = self._latest, item.message.reference
        if old is None or group is None or not group.repositioning:
            raise Refusal("linking has not announced a repositioning group here", "3.8.5.2.2")
        here = self._position.front if self._status.edition.repositions_at_front else group.location
        self._judged[item] = old.repositioned(here, item.at("L_SECTION"))

    def _carry_over(self, timer: Timer | None, old: Timer | None) -> None:
        """A timer that should have started goes on, or else counts as expired (3.8.4.1.3, 3.8.4.4.4)."""
        if timer and self._position.max_front > timer.location.for_max:
            if old and old.started is not None:
                timer.started = old.started
            else:
                timer.started, timer.time_out = self._clock.now, 0.0

    def cut_older_data(self) -> None:
        """Comes before anything of the message is stored, so that all of that stays (A.3.4)."""
        while self._cuts:
            beyond, cause = self._cuts.pop(0)
            self._journal.add(
                "stored", f"older track data ends at {self._position.place(beyond)}", cause, "A.3.4"
            )
            self._shortening.cut(beyond)

    def rejected(self, item: Item, refusal: Refusal) -> None:
        if isinstance(refusal, TooLate):
            self._answer(item, ToRbc.SHORTENING_REJECTED, refusal.cause)

    @takes(Info.AUTHORITY)
    def take(self, item: Item) -> str:
        new, by_radio = self._adopt(item), item.message.medium is Medium.RBC
        if not new.at_danger and not item.infill:
            self._override.finish("an authority was accepted", "f" if by_radio else "e")
        if by_radio:
            self._signalling.delete(-inf)  # 3.11.6.3.1
        self._outbox.stop_asking()
        main = f"; V_MAIN is {item.view.meaning('V_MAIN')}" if "V_MAIN" in item.view else ""
        return self._authority.summary(new) + main

    @takes(Info.SHORTENING)
    def take_shortening(self, item: Item) -> str:
        new = self._adopt(item)
        self._answer(item, ToRbc.SHORTENING_GRANTED, "the train can stop at the new EOA")
        return self._authority.summary(new)

    @takes(Info.REPOSITIONING)
    def take_repositioning(self, item: Item) -> str:
        new = self._authority.current = self._judged.pop(item)
        return self._authority.summary(new)

    def _adopt(self, item: Item) -> MovementAuthority:
        self._mode_profile.give_way(item)
        self._sh_list.profile_replaced()
        new = self._authority.current = self._judged.pop(item)
        return new

    def _answer(self, request: Item, answer: ToRbc, cause: str) -> None:
        self._sender.send(answer, cause, "3.8.6.1", {"T_TRAIN_REF": request.message.stamp})

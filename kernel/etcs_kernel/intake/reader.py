"""Gathers telegrams into groups, and leaves out those that are to be ignored (A.3.3)."""

from etcs_kernel.boards import Condition, Happenings, Journal, Status
from etcs_kernel.clock import Clock
from etcs_kernel.fixed_values import BALISE_SPACING, NEARNESS
from etcs_kernel.information import Refusal, name_of
from etcs_kernel.information.groups import identity_in
from etcs_kernel.information.tables import deafness
from etcs_kernel.inputs import Balise, BaliseGroup, Input
from etcs_kernel.intake.consistency import GroupConsistency
from etcs_kernel.intake.passage import Passage, Reading
from etcs_kernel.intake.telegram import Telegram, read_telegram
from etcs_kernel.location import Linking, Position
from etcs_kernel.part import Part
from etcs_kernel.stored import Covers
from etcs_kernel.supervision import Movement
from etcs_kernel.terms import DEAD_MODES, FITTED_LEVELS

_GRACE = 100 * NEARNESS  # so that a balise at exactly the greatest spacing is read in time


class Reader(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _happened: Happenings
    _position: Position
    _linking: Linking
    _covers: Covers
    _movement: Movement
    _groups: GroupConsistency

    def __post_init__(self) -> None:
        self._open: Passage | None = None

    def read_balise(self, balise: Balise) -> None:
        self._time_out()
        forbidden: dict[int, Refusal] = {}
        telegram = read_telegram(balise.data, self._status.edition, forbidden)
        if self._ignores(telegram, balise):
            return
        if self._open and not self._open.continues_with(telegram.header):
            self._close()
        passage = self._open = self._open or Passage(self._clock.now, self._position.heading)
        passage.sources.append(balise)
        passage.forbidden |= forbidden
        passage.add(self._reading(telegram))
        if passage.complete:
            self._close()

    def read_group(self, group: BaliseGroup) -> None:
        self._close()
        heading = self._position.heading
        passage = Passage(self._clock.now, heading, [group])
        for data in group.as_met(heading):
            telegram = read_telegram(data, self._status.edition, passage.forbidden)
            if not self._ignores(telegram, group):
                passage.add(self._reading(telegram))
        if passage.readings:
            self._groups.evaluate(passage)

    def _reading(self, telegram: Telegram) -> Reading:
        position = self._position
        return Reading(telegram, position.antenna, position.travelled, position.doubt)

    def _ignores(self, telegram: Telegram, source: Input) -> bool:
        refusal = self._reason_to_ignore(telegram)
        if refusal:
            header, label = telegram.header, "a balise"
            if header is not None:
                label = f"balise {header['N_PIG']} of group {name_of(identity_in(header))}"
            self._journal.reject(label, refusal, (source,))
        return refusal is not None

    def _reason_to_ignore(self, telegram: Telegram) -> Refusal | None:
        version = telegram.unsupported
        if refusal := deafness(self._status.mode):
            return refusal
        if self._movement.against_permitted_direction:
            return Refusal("it was passed in a reverse movement", "3.14.3.6")
        if version is not None:
            if version.x and self._status.level in FITTED_LEVELS:
                self._happened.meet(Condition.VERSION_TOO_HIGH, f"version {version}")
            return Refusal(f"system version {version} is not supported", "3.17.3.5")
        if telegram.header is not None and self._covers.hides(telegram.header["NID_C"], telegram.marker):
            return Refusal(f"virtual balise cover {telegram.marker} is set", "3.15.9.3")
        return None

    def cycle(self) -> None:
        self._time_out()
        if not self._open:  # the group that is being read may be the expected one
            self._linking.cycle()

    def _time_out(self) -> None:
        """A balise that has not come within the greatest spacing is missed (3.16.2.1.3)."""
        if self._open:
            position = self._position
            limit = self._open.readings[-1].travelled + BALISE_SPACING + _GRACE
            if self._status.mode in DEAD_MODES:
                self._open = None
            elif position.watch_past(position.travelled, limit):
                self._close()

    def _close(self) -> None:
        passage, self._open = self._open, None
        if passage:
            self._groups.evaluate(passage)

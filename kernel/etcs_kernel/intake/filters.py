"""Passes a piece of information through the tables of 4.8.3 and 4.8.4, and their notes.

Notes [4] and [12] of 4.8.3 and [3] of 4.8.4 need the content, and belong to the parts that take it.
"""

from etcs_kernel.boards import Status
from etcs_kernel.information import Info, Item, Medium, Refusal, Role
from etcs_kernel.information.kinds import COMES_WITH
from etcs_kernel.information.message import is_immediate
from etcs_kernel.information.refusal import Buffered
from etcs_kernel.information.tables import by_level, by_mode
from etcs_kernel.part import Part
from etcs_kernel.procedures import Trip
from etcs_kernel.radio import EmergencyStops, TrainDataExchange
from etcs_kernel.stored import LevelOrders, ModeProfile, Tsrs
from etcs_kernel.terms import FITTED_LEVELS, RADIO_LEVELS, Level, Mode

_BUFFERED_FOR = {1: frozenset({Level.L1}), 2: RADIO_LEVELS}  # 4.8.3 [1], [2]
_IN_LS_AREA = 9  # the note of 4.8.4
# The exceptions of 4.8.2.1 c).
_FROM_ANY_RBC = frozenset(
    {Info.TRAIN_DATA_ACKNOWLEDGEMENT, Info.RBC_VERSION, Info.SESSION_ORDER, Info.SESSION_END}
)
_ONLY_FROM_SUPERVISING_RBC = frozenset({Info.SHORTENING, Info.STOP_REVOCATION})


class Filters(Part):
    _status: Status
    _level_orders: LevelOrders
    _tsrs: Tsrs
    _mode_profile: ModeProfile
    _train_data: TrainDataExchange
    _emergency_stops: EmergencyStops
    _trip: Trip

    def check(self, item: Item) -> None:
        """Raises unless the tables accept the information."""
        info = item.usable_info()
        if item.infill:
            self._follow(item.infill, "the infill location reference", "4.8.4.1.1")
        if info not in COMES_WITH:
            self._filter_by_level(info, item)
            if item.message.role is not Role.SUPERVISING:
                self._filter_by_rbc(info, item)
            self._filter_by_mode(info, item)

    def check_company(self, item: Item) -> None:
        """Raises for information that depends on a piece before it, if that has not taken effect."""
        if leaders := COMES_WITH.get(item.usable_info()):
            self._follow(_leader(item, leaders), f"the {leaders[0].value}", "4.8.3")
        elif item.info is Info.LSSMA_ON and (
            _IN_LS_AREA in by_mode(self._status.edition)[item.info, self._status.mode].notes
        ):
            profile = item.message.find(Info.MODE_PROFILE)
            if not (profile and profile.outcome == "accepted" and self._mode_profile.required is Mode.LS):
                raise Refusal("the train is in no LS area of the same message", f"4.8.4 [{_IN_LS_AREA}]")

    def _follow(self, leader: Item | None, what: str, clause: str) -> None:
        if leader is None:
            raise Refusal(f"it is only used together with {what}", clause)
        what = f"the {leader.info.value}" if leader.info else what
        if leader.outcome == Buffered.outcome:
            raise Buffered(f"kept with {what}", clause)
        if leader.outcome != "accepted":
            raise Refusal(f"{what} that it comes with is not accepted", clause)

    def _filter_by_level(self, info: Info, item: Item) -> None:
        medium = item.message.medium
        cell = by_level(self._status.edition).get((info, medium is Medium.RBC, self._status.level))
        if cell is None:
            raise Refusal(f"it is not accepted from a {medium}", "4.8.3")
        for note in cell.notes:
            if (
                note in _BUFFERED_FOR
                and not self._level_orders.suspended
                and (ordered := self._level_orders.ordered_with(item.message)) in _BUFFERED_FOR[note]
            ):
                raise Buffered(f"kept for the transition to {ordered}", f"4.8.3 [{note}]")
            if cause := self._level_note(note, item):
                raise Refusal(cause, f"4.8.3 [{note}]")
        if not cell.accepted:
            source = f"the {medium}" if medium in (Medium.RBC, Medium.RIU) else f"a {medium}"
            raise Refusal(f"it is not accepted from {source} in level {self._status.level}", "4.8.3")

    def _filter_by_rbc(self, info: Info, item: Item) -> None:
        if item.message.role is Role.NONE:
            if info not in _FROM_ANY_RBC or (info is Info.SESSION_ORDER and item.view["Q_RBC"]):
                raise Refusal("that RBC does not supervise the train", "3.15.1.3.5")
        elif info in _ONLY_FROM_SUPERVISING_RBC or (
            info in (Info.LSSMA_ON, Info.LSSMA_OFF) and not self._status.edition.accepting_rbc_toggles_lssma
        ):
            raise Refusal("it is not accepted from an RBC that does not supervise the train yet", "4.8.2.1 c")
        elif info not in _FROM_ANY_RBC:
            raise Buffered("kept until that RBC supervises the train", "4.8.2.1 c")

    def _filter_by_mode(self, info: Info, item: Item) -> None:
        cell = by_mode(self._status.edition).get((info, self._status.mode))
        if cell is None or not cell.accepted:
            raise Refusal(f"it is not accepted in {self._status.mode}", "4.8.4")
        for note in cell.notes:
            if cause := self._mode_note(note, item):
                raise Refusal(cause, f"4.8.4 [{note}]")

    def _level_note(self, note: int, item: Item) -> str | None:
        """The reason to reject, if there is one."""
        message, orders = item.message, self._level_orders
        match note:
            case 3 if self._train_data.awaited(message.sender):
                return "the RBC has not yet acknowledged the Train Data"
            case 5 if self._emergency_stops.any:
                return "an emergency stop has not been revoked"
            case 8 if self._tsrs.inhibited and not item.view.special("NID_TSR"):
                return "the RBC inhibits revocable TSRs from balises"
            case 9 if orders.ordered_with(message) not in RADIO_LEVELS:
                return "no transition to level 2 or 3 is ordered"
            case 10 if message.reference and message.reference.ambiguous:
                return "the LRBG was reported with different previous LRBGs"
            case 11 if message.find(Info.LEVEL_ORDER):
                return "a level transition order is in the same message"
            case 11 if orders.border is not None:
                return "a level transition is announced"
            case 13:
                order = message.find(Info.LEVEL_ORDER, Info.CONDITIONAL_LEVEL_ORDER)
                if not (order and is_immediate(order) and orders.ordered_with(message) in FITTED_LEVELS):
                    return "it comes with no immediate order to level 1, 2 or 3"
        return None

    def _mode_note(self, note: int, item: Item) -> str | None:
        status = self._status
        match note:
            case 1 if status.level not in RADIO_LEVELS:
                return "it is not accepted in PT in level 1"
            case 1 if not self._trip.recognised:
                return "the RBC has not yet recognised the exit from TR"
            case 2 if not status.desk_open:
                return "no cab is active"
            case 4 if not status.train_data_valid:
                return "there is no valid Train Data"
            case 5 if is_immediate(item):
                return "only an announcement is accepted in PT"
            case 6 if status.override:
                return "Override is active"
            case 7 if not is_immediate(item):
                return "an announcement is not accepted while shunting"
            case 8 if item.view["D_RBCTR"]:
                return "an announcement is not accepted while shunting"
        return None


def _leader(item: Item, kinds: tuple[Info, ...]) -> Item | None:
    """What an item comes with: by preference what has the same infill location reference."""
    for each in item.message.items:
        if each.info in kinds and each.infill is item.infill and not each.refusal:
            return each
    return item.message.find(*kinds)

"""Trip and Post Trip (4.4.13, 4.4.14, 5.11)."""

from collections.abc import Hashable

from etcs_kernel.boards import Acknowledgements, Brake, Condition, Display, Happenings, Status
from etcs_kernel.information import Info, Item, Refusal
from etcs_kernel.location import Position
from etcs_kernel.part import Part, takes
from etcs_kernel.radio import EmergencyStops, Repetitions
from etcs_kernel.radio.repetitions import Awaited
from etcs_kernel.supervision import Movement
from etcs_kernel.supervision.movement import BackwardLimit
from etcs_kernel.terms import FITTED_LEVELS, Level, Mode

# The status message for each condition of 4.6.3 that trips the train.
_REASONS = {
    condition: message
    for message, conditions in {
        "Unauthorized passing of EOA / LOA": (
            Condition.EOA_PASSED_IN_L1,
            Condition.EOA_PASSED_IN_L2,
            Condition.TRIP_ORDER,
            Condition.FORMER_EOA_PASSED,
        ),
        "Balise read error": (Condition.LINKING_TRIP, Condition.WRONG_DIRECTION),
        "Emergency stop": (Condition.UNCONDITIONAL_STOP,),
        "SH refused": (Condition.SH_IN_NATIONAL_TRIP,),
        "SR stop order": (Condition.NOT_IN_SR_LIST, Condition.STOP_IF_IN_SR),
        "NTC brake demand": (Condition.ENTRY_IN_NATIONAL_TRIP,),
        "No MA received at level transition": (
            Condition.ENTRY_WITHOUT_AUTHORITY,
            Condition.ENTRY_WITH_TRIP_ORDER,
        ),
        "Communication error": (Condition.CONTACT_LOST,),
        "SR distance exceeded": (Condition.SR_DISTANCE_PASSED,),
        "SH stop order": (Condition.STOP_IF_IN_SH, Condition.NOT_IN_SH_LIST),
        "Trackside not compatible": (Condition.VERSION_TOO_HIGH,),
        "No track description": (Condition.NO_TRACK_DESCRIPTION,),
    }.items()
    for condition in conditions
}


class Trip(Part):
    _status: Status
    _happened: Happenings
    _display: Display
    _acks: Acknowledgements
    _position: Position
    _movement: Movement
    _repetitions: Repetitions
    _emergency_stops: EmergencyStops

    def __post_init__(self) -> None:
        self.recognised = False  # the RBC has recognised the exit from TR
        self._origin = 0.0  # of the backward movement in PT
        brake = self._movement.latch(Brake.SERVICE, "PT distance exceeded", "3.14.1.7.4")
        self.limit = BackwardLimit(self._position, brake, "4.4.14.1.3")

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self.recognised, self._origin = False, self._position.odometer
        self.limit.reset(f"{old} is left")
        if new is Mode.TR and (condition := self._status.entered_by):
            self._display.messages.set(self, _REASONS[condition], condition.cause, "4.4.13.1.3")
        elif new is not Mode.PT:
            self._display.messages.clear(self)
        self._emergency_stops.show()
        if old is Mode.PT:
            self._repetitions.stop(Awaited.EXIT_FROM_TRIP)

    @takes(Info.EXIT_FROM_TRIP)
    def take_recognition(self, item: Item) -> None:
        self.recognised = True
        self._repetitions.stop(Awaited.EXIT_FROM_TRIP)

    def require_release(self) -> None:
        """What PT waits for in levels 2 and 3, before it offers Start and Shunting (5.11.2.2 S140)."""
        if not self.recognised:
            raise Refusal("the RBC has not yet recognised the exit from TR", "5.11.2.2 S120")
        if self._emergency_stops.any:
            raise Refusal("an emergency stop has not been revoked", "5.11.2.2 S130")

    def cycle(self) -> None:
        if self._status.mode is Mode.PT:
            self.limit.supervise(self._position.odometer - self._origin + self._status.nv.d_nvpotrp)
        elif self._status.mode is Mode.TR and self._position.standstill:
            self._acks.request_mode(Mode.TR, "the train stands", "4.4.13.1.4")
        elif self._status.mode is Mode.TR:
            self._acks.withdraw(Mode.TR)

    def acknowledged(self, request: Hashable) -> None:
        if request is not Mode.TR:
            return
        if self._status.level in FITTED_LEVELS:
            self._happened.meet(Condition.TRIP_ACKNOWLEDGED)
        elif not self._status.train_data_valid:
            self._happened.meet(Condition.TRIP_ACKNOWLEDGED_NO_DATA)
        elif self._status.level is Level.L0:
            self._happened.meet(Condition.TRIP_ACKNOWLEDGED_IN_L0)
        else:
            self._happened.meet(Condition.TRIP_ACKNOWLEDGED_IN_NTC)

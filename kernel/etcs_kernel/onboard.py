"""The on-board as a whole: it makes the parts, joins them, and runs them one cycle at a time."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from etcs_kernel import cab, intake, location, procedures, radio, recording, stored, supervision
from etcs_kernel.boards import Acknowledgements, Brakes, Display, Happenings, Journal, Outbox, Status
from etcs_kernel.boards.journal import is_something
from etcs_kernel.braking.advice import Advice
from etcs_kernel.clock import Clock
from etcs_kernel.information import Data, Info
from etcs_kernel.inputs import (
    AS_MEASURED,
    Action,
    Balise,
    BaliseGroup,
    Chart,
    Driver,
    Input,
    LoopMessage,
    Odometry,
    RadioConnection,
    RadioMessage,
    RadioSession,
    Start,
    TrainSignal,
)
from etcs_kernel.outputs import Outputs
from etcs_kernel.part import Part, duties, having
from etcs_kernel.planning import Planning
from etcs_kernel.start import Starter
from etcs_kernel.train import TrainData

P = TypeVar("P", bound=Part)


class OnBoard:
    """An ETCS on-board. It has no clock and does no input or output of its own."""

    def __init__(self, train: TrainData, start: Start, record_jru: bool = False) -> None:
        parts: list[Part] = []  # those made so far, and so those below the one that is being made
        status, clock, journal, happened = Status(train, start), Clock(), Journal(), Happenings()
        made: dict[object, object] = {type(each): each for each in (status, clock, journal, happened)}

        def make(kind: type[P], *more: object) -> P:
            """Makes a part, and gives it the parts that its fields name, and then `more`."""
            given = [made[field] for field in kind.__annotations__.values() if field in made]
            part = made[kind] = kind(*given, *more)
            parts.append(part)
            return part

        # Floor 0: the boards.
        outbox = make(Outbox)
        display = make(Display)
        make(Brakes)
        acks = make(Acknowledgements)

        # Floor 1: location.
        position = make(location.Position)
        make(location.Linking)
        geo_position = make(location.GeoPosition)

        # Floor 2: stored data.
        make(stored.TransitionBuffer)
        make(stored.Covers)
        make(stored.LoopMarker)
        make(stored.MetalMasses)
        make(stored.LevelOrders)
        make(stored.RadioOrders)
        make(stored.Versions)
        adhesion = make(stored.Adhesion)
        national_values = make(stored.NationalValueStore)
        texts = make(stored.Texts)
        track_conditions = make(stored.TrackConditions)
        make(stored.RouteSuitability)
        profiles = make(stored.Profiles)
        make(stored.Signalling)
        make(stored.Tsrs)
        make(stored.AxleLoad)
        make(stored.BrakingDistances)
        make(stored.LevelCrossings)
        mode_profile = make(stored.ModeProfile)
        make(stored.ShuntingList)
        make(stored.SrLimits)
        make(stored.ReversingArea)
        make(stored.Authority)
        make(stored.Shortening, duties(parts, Data))
        authority_timers = make(stored.AuthorityTimers)
        rear = make(stored.Rear, having(parts, Part.forget))

        # Floor 3: supervision.
        make(supervision.SpeedLimits)
        make(supervision.Ends)
        speed = make(supervision.Supervision)
        crossing_approach = make(supervision.CrossingApproach)
        lssma = make(supervision.Lssma)
        movement = make(supervision.Movement)
        self._lull = make(supervision.Lull)

        # Floor 4: radio, and the procedures.
        made[radio.Links] = radio.Links()
        make(radio.Integrity)
        make(radio.Sender)
        make(radio.Repetitions)
        make(radio.TrainDataExchange)
        connections = make(radio.Connections)
        session = make(radio.Session)
        reports = make(radio.Reports)
        contact = make(radio.Contact)
        make(radio.Handover)
        radio_infill = make(radio.RadioInfill)
        ma_requests = make(radio.MaRequests)
        emergency_stops = make(radio.EmergencyStops)
        track_ahead = make(radio.TrackAhead)
        trip = make(procedures.Trip)
        override = make(procedures.Override)
        mission = make(procedures.Mission)
        levels = make(procedures.Levels)
        staff_responsible = make(procedures.StaffResponsible)
        make(procedures.Shunting)
        mode_areas = make(procedures.ModeAreas)
        reversing = make(procedures.Reversing)
        make(procedures.AuthorityUpdates)
        make(procedures.Modes)

        # Floor 5: recording, intake and the cab.
        make(recording.ActionRecords)
        recorder = make(recording.Recorder, record_jru)
        errors = make(intake.Errors)
        make(intake.Notices)
        make(intake.Filters)
        make(intake.Acceptance, duties(parts, Info))
        transitions = make(
            intake.Transitions,
            duties(parts, Data),
            having(parts, Part.mode_entered),
            having(parts, Part.level_entered),
        )
        make(intake.Intake, having(parts, Part.group_passed))
        make(intake.GroupConsistency)
        reader = make(intake.Reader)
        loop = make(intake.Loop)
        reception = make(intake.Reception)
        train_interface = make(cab.TrainInterface)
        make(cab.Desk, having(parts, Part.acknowledged))
        make(cab.Cabs, having(parts, Part.turning))
        condition_symbols = make(cab.ConditionSymbols)
        self._planning_area = make(cab.PlanningArea)
        self._careful_driver = make(cab.CarefulDriver)
        dmi = make(cab.Dmi)
        controls = make(cab.Controls, duties(parts, Action))
        starter = make(Starter)

        def assume_session(item: RadioSession) -> None:
            session.assume(item.version, item.peer)
            contact.heard(clock.now)

        self._receivers: dict[type, Callable[[Any], None]] = {
            Balise: reader.read_balise,
            BaliseGroup: reader.read_group,
            LoopMessage: loop.receive,
            RadioMessage: reception.receive,
            RadioConnection: connections.changed,
            RadioSession: assume_session,
            Driver: controls.act,
            TrainSignal: train_interface.signal,
        }
        self._steps = (
            # What time and distance have brought about, and may change the mode.
            transitions.follow_cold_movement,
            reader.cycle,
            errors.handle_mishaps,
            national_values.cycle,
            transitions.follow_handover,
            transitions.follow_level_order,
            track_conditions.cycle,
            train_interface.cycle,
            errors.cycle,
            contact.cycle,
            errors.handle_mishaps,
            authority_timers.cycle,
            mode_profile.cycle,
            override.cycle,
            rear.cycle,
            crossing_approach.cycle,
            transitions.follow_modes,
            # What the mode supervises.
            speed.cycle,
            movement.cycle,
            reversing.cycle,
            trip.cycle,
            mode_areas.ask,
            staff_responsible.cycle,
            texts.cycle,
            acks.cycle,
            # What the RBC is told.
            emergency_stops.cycle,
            radio_infill.cycle,
            reports.cycle,
            ma_requests.cycle,
            session.cycle,
            connections.cycle,
            mission.cycle,
            # What the driver sees.
            geo_position.cycle,
            levels.show,
            override.show,
            profiles.show,
            crossing_approach.show,
            adhesion.show,
            lssma.show,
            condition_symbols.show,
            track_ahead.show,
            display.cycle,
            dmi.cycle,
        )
        self._start: Start | None = start
        self._records_jru, self._supervision = record_jru, speed
        self._stores = having(parts, Part.stored)
        self._status, self._clock, self._journal = status, clock, journal
        self._happened, self._outbox, self._position = happened, outbox, position
        self._profiles, self._recorder, self._dmi, self._starter = profiles, recorder, dmi, starter

    def cycle(self, odometry: Odometry, inputs: Iterable[Input] = (), chart: Chart = AS_MEASURED) -> Outputs:
        """Runs one cycle, which may take no time. The first one also reports the starting state."""
        self._position.chart = chart
        if self._start:
            self._starter.set_up(self._start, odometry)
            self._start = None
        self._clock.advance(odometry.time)
        self._position.advance(odometry)
        eventful = self._records_jru
        for item in inputs:
            eventful = True
            self._recorder.received(item)
            self._receivers[type(item)](item)
            if type(item) is not Balise:  # which changes nothing until its group is evaluated
                self._happened.outdate_plan()
        for step in self._steps:
            step()
        state = self._dmi.state()
        events = self._journal.close(state)
        sent, self._outbox.radio = self._outbox.radio, []
        records = self._recorder.close(state, sent)
        self._lull.begin(eventful or bool(sent), events)
        quiet = min(self._position.quiet, self._supervision.quiet)
        return Outputs(state, events, sent, records, quiet, self._clock.quiet)

    def follow(self, odometry: Odometry) -> tuple[float, float] | None:
        """Stands in for a cycle without inputs, if that would have no event and send nothing.

        Returns the quiet distance and the quiet time, or None if the cycle must be run after all.
        """
        return self._lull.follow(odometry)

    def leeway(self) -> supervision.Leeway | None:
        """After `follow`: how far the train may run on unseen, with no news and the same advice."""
        return None if self._careful_driver.has_other_limits() else self._lull.leeway()

    def stored(self) -> dict[str, object]:
        """The stored data as plain values in m, km/h and s. What is empty or off is None."""
        held = {key: value for part in self._stores for key, value in part.stored().items()}
        return {key: value if is_something(value) else None for key, value in held.items()}

    def planning(self) -> Planning | None:
        """What lies ahead in FS, LS and OS, whether the DMI shows it or not (3.15.10)."""
        return self._planning_area.planning()

    def advice(self, stop_in: float, goes_on: bool) -> Advice | None:
        """What a careful driver, who also looks out of his cab, aims at for the next second.

        He wants to stop in `stop_in` metres, where the release speed may take him. `goes_on` says that
        something will take him past an LOA.
        """
        return self._careful_driver.advise_with_sight(stop_in, goes_on)

    def gradient(self, ahead: float = 0.0) -> float:
        """The mean gradient in ‰ under the train, once it is so far `ahead`, as far as the on-board knows."""
        return self._profiles.mean_gradient(self._position.front + ahead)

    def contact_time(self) -> float:
        """The T_NVCONTACT in force, in s."""
        return self._status.nv.t_nvcontact

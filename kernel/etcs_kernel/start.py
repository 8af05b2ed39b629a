"""Puts the on-board into the state in which a run starts."""

from math import inf

from etcs_codecs import CodecError, decode
from etcs_kernel.boards import Brakes, Display, Journal, Status
from etcs_kernel.boards.journal import AT_THE_START
from etcs_kernel.clock import Clock
from etcs_kernel.information import Group, Info, Medium, Message, Refusal, on_axis
from etcs_kernel.information.locations import Reference
from etcs_kernel.information.message import in_order
from etcs_kernel.information.tables import mode_accepts
from etcs_kernel.information.validity import examine
from etcs_kernel.inputs import Odometry, Start, StoredPackets
from etcs_kernel.intake import Acceptance
from etcs_kernel.location import Position
from etcs_kernel.part import Part
from etcs_kernel.procedures import Trip
from etcs_kernel.radio import Contact, Session
from etcs_kernel.stored import Authority, ModeProfile, NationalValueStore, Profiles, SrLimits, Versions
from etcs_kernel.stored.mode_profile import ModeArea
from etcs_kernel.stored.movement_authority import MovementAuthority, Section
from etcs_kernel.stored.restrictions import SpeedLimit
from etcs_kernel.stored.stretches import Element
from etcs_kernel.terms import AUTHORITY_MODES, RADIO_LEVELS, Mode

_LABEL = "the data stored at the start"


class Starter(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _display: Display
    _brakes: Brakes
    _position: Position
    _versions: Versions
    _national_values: NationalValueStore
    _profiles: Profiles
    _mode_profile: ModeProfile
    _sr_limits: SrLimits
    _authority: Authority
    _session: Session
    _contact: Contact
    _trip: Trip
    _acceptance: Acceptance

    def set_up(self, start: Start, odometry: Odometry) -> None:
        self._clock.advance(odometry.time)
        self._journal.add("level", self._status.level, *AT_THE_START)
        self._journal.add("mode", self._status.mode, *AT_THE_START)
        self._set_position(start, odometry)
        self._versions.operate(start.version, *AT_THE_START)
        self._contact.heard(odometry.time)
        self._session.contact = start.rbc.identity if start.rbc else None
        if start.session and self._status.mode is not Mode.NP:
            self._session.assume(start.version)
        if start.national_values:
            self._national_values.preset(start.national_values, (start.lrbg or start).nid_c)
        for part in (self._display, self._brakes, self._trip, self._sr_limits):
            part.mode_entered(self._status.mode, self._status.mode)
        self._display.level_entered(self._status.level, self._status.level)
        self._set_line(start)
        for stored in start.stored:
            self._store(stored)
        if self._status.mode in (Mode.OS, Mode.LS) and self._mode_profile.required is None:
            first = min((area.start for area in self._mode_profile.areas), default=on_axis(inf))
            self._mode_profile.areas.insert(
                0, ModeArea(self._status.mode, on_axis(-inf), first, entered=True)
            )
        self._journal.explain("lrbg", *AT_THE_START)

    def _set_position(self, start: Start, odometry: Odometry) -> None:
        position, lrbg = self._position, start.lrbg
        position.odometer, position.heading = odometry.position, self._status.direction
        position.advance(odometry)
        if lrbg:
            location = position.antenna if lrbg.location is None else lrbg.location
            group = Group((lrbg.nid_c, lrbg.nid_bg), Reference(location), 1 if lrbg.nominal else -1)
            group.travelled = -abs(position.antenna - location)
            position.take_lrbg(group)

    def _set_line(self, start: Start) -> None:
        behind, ahead = on_axis(-inf), on_axis(inf)
        mode, given = self._status.mode, start.line_speed is not None
        takes_given = given and mode_accepts(self._status.edition, Info.SSP, mode)
        if start.profiles and (takes_given or mode in AUTHORITY_MODES):
            speed = self._status.train.max_speed if start.line_speed is None else start.line_speed
            self._profiles.speeds.replace(behind, [Element(behind, ahead, SpeedLimit(speed, delayed=False))])
            self._profiles.slopes.replace(behind, [Element(behind, ahead, 0.0)])
        if self._status.mode in AUTHORITY_MODES:
            end = inf if start.authority is None else self._position.front + start.authority
            self._authority.current = MovementAuthority([Section(behind, on_axis(end))])

    def _store(self, stored: StoredPackets) -> None:
        """The packets pass none of the filters of 4.8."""
        lrbg = self._position.lrbg
        forbidden: dict[int, Refusal] = {}
        try:
            record = decode(stored.data, "packet", stored.version, up_to=self._status.edition.version)
            fault = examine(record, self._status.edition, forbidden)
        except CodecError as error:
            fault = str(error)
        if fault:
            self._journal.reject(_LABEL, Refusal(fault, "3.16.1.1"), ())
            return
        medium = Medium.RBC if self._status.level in RADIO_LEVELS else Medium.BALISE
        message = Message(
            medium,
            _LABEL,
            stored.version,
            time=self._clock.now,
            reference=lrbg,
            nid_c=lrbg.identity[0] if lrbg else 0,
            orientation=lrbg.orientation if lrbg else 0,
            min_front=self._position.min_front,
        )
        message.fill([record], forbidden)
        if message.find(Info.AUTHORITY):
            self._authority.current = None  # the one by default is not shortened, but gives way
        self._acceptance.evaluate(in_order(message.items), filtered=False)

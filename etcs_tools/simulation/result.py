"""What a run leaves behind. Units are m, s and m/s, except in `final` and in an event's `value`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from etcs_codecs.versions import Version
from etcs_kernel.outputs import JruRecord, State
from etcs_kernel.planning import Planning
from etcs_tools.simulation.scenario import Scenario
from etcs_tools.simulation.wayside import ShownSignal

_BRAKES = ("emergency_brake", "service_brake")


class Moment(NamedTuple):
    time: float
    position: float
    speed: float  # never negative


class Sample(NamedTuple):
    moment: Moment
    state: State
    events: int  # how many of `Run.events` there are after this cycle
    exchanges: int  # and of `Run.exchanges`
    reading: float  # of the odometry
    facing: int  # 1 if the reading grows with the line's metres, else -1
    planning: Planning | None
    stored: Mapping[str, object] | None  # only where this cycle may have added to it


class Exchange(NamedTuple):
    """Something that crossed the air gap."""

    moment: Moment
    medium: str  # balise, loop or radio
    data: tuple[bytes | None, ...]  # several for a whole group; None for an undecodable balise
    version: Version | None = None  # of a radio message
    from_train: bool = False
    routine: bool = False  # the RBC sent it by itself
    rbc: str | None = None  # that sent or got a radio message, if it has a name


class TimelineEvent(NamedTuple):
    moment: Moment
    key: str
    value: object
    cause: str
    clause: str
    nid_packet: int | None = None
    nid_message: int | None = None
    data: bytes | None = None
    exchanges: tuple[int, ...] = ()  # indices into `Run.exchanges` of what carried it
    rbc: str | None = None  # to which a message was sent


class Check(NamedTuple):
    """An expectation with its result, or a step that could not be carried out."""

    moment: Moment
    place: str
    key: str
    expected: str
    found: str
    passed: bool
    events_before: int  # its place in the timeline

    def __str__(self) -> str:
        return f"{self.place}: {self.key}: expected {self.expected}, found {self.found}"


@dataclass
class Run:
    """The record of a scenario that has been run."""

    scenario: Scenario
    final: Mapping[str, object] = field(default_factory=dict)
    events: list[TimelineEvent] = field(default_factory=list)
    start_events: int = 0  # how many of the events report the start
    checks: list[Check] = field(default_factory=list)
    exchanges: list[Exchange] = field(default_factory=list)
    stops: list[Moment] = field(default_factory=list)  # where the train came to a stand
    signals: list[ShownSignal] = field(default_factory=list)  # as the train passed each, or else at the end
    past_limit: bool = False  # the last check tells of a limit of the simulator, at which the run ended
    notes: list[str] = field(default_factory=list)
    jru: list[JruRecord] = field(default_factory=list)  # only if asked for
    trace: list[Sample] = field(default_factory=list)  # one for each cycle; only if asked for

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if not check.passed]

    @property
    def passed(self) -> bool:
        return not self.failures

    @property
    def verdict(self) -> str:
        """A run without expectations has only run."""
        return "failed" if self.failures else "passed" if self.checks else "ran"

    @property
    def trip(self) -> TimelineEvent | None:
        return next((event for event in self.events if (event.key, event.value) == ("mode", "TR")), None)

    @property
    def first_brake(self) -> TimelineEvent | None:
        """Of two that come at once, the emergency brake."""
        commands = (event for event in self.events if event.key in _BRAKES and event.value)
        return min(commands, key=lambda event: (event.moment.time, _BRAKES.index(event.key)), default=None)

    def timeline(self) -> Iterator[TimelineEvent | Check]:
        """The events, with each failed expectation where it was judged."""
        done = 0
        for check in self.failures:
            yield from self.events[done : check.events_before]
            yield check
            done = check.events_before
        yield from self.events[done:]

"""Plain and fixed text messages (3.12.3)."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from math import inf

from etcs_codecs import View
from etcs_kernel.boards import Acknowledgements, Brake, Brakes, Display, Journal, Status
from etcs_kernel.clock import Clock
from etcs_kernel.information import Data, Info, Item, Location, Refusal, on_axis
from etcs_kernel.inputs import Subject
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.terms import MODE_CODES, Level, Mode, System, modes

_FIXED_TEXTS = ("Level crossing not protected", "Acknowledgement")  # Q_TEXT
_BRAKES = {2: Brake.SERVICE, 3: Brake.EMERGENCY}  # Q_TEXTCONFIRM
_NO_TERMS = ("Q_DIR", "L_PACKET", "Q_SCALE", "D_TEXTDISPLAY", "L_TEXTDISPLAY")
_SHOWN_IN = modes("SB FS LS SR OS NL UN TR PT RV")  # 4.7.2
Trigger = Callable[[], bool]  # whether a start or end event has happened


@dataclass(eq=False)
class Text:
    """A trackside text, with the conditions of its display."""

    content: str
    view: View
    source: str
    location: Location | None  # of the start event
    starts: list[Trigger]
    ends: list[Trigger] = field(default_factory=list)  # those that have not happened yet
    shown: bool = False
    ended: bool = False
    acknowledged: bool = False

    @property
    def awaits_driver(self) -> bool:
        return bool(self.view["Q_TEXTCONFIRM"]) and not self.acknowledged

    def fulfils(self, happened: list[bool]) -> bool:
        return all(happened) if self.view["Q_TEXTDISPLAY"] else any(happened)  # 3.12.3.4.3.1


class Texts(Part):
    _status: Status
    _clock: Clock
    _journal: Journal
    _display: Display
    _brakes: Brakes
    _acks: Acknowledgements
    _position: Position

    def __post_init__(self) -> None:
        self._texts: list[Text] = []

    @takes(Info.PLAIN_TEXT, Info.FIXED_TEXT)
    def take(self, item: Item) -> str:
        view, position = item.view, self._position
        nid = view.get("NID_TEXTMESSAGE")
        waiting = (text.view.get("NID_TEXTMESSAGE") for text in self._texts if text.awaits_driver)
        if nid is not None and nid in waiting:
            raise Refusal(f"text {nid} has not been acknowledged yet", "3.12.3.5.3")
        content = view.text() if item.info is Info.PLAIN_TEXT else _FIXED_TEXTS[view["Q_TEXT"]]
        location = None if view.special("D_TEXTDISPLAY") else item.at("D_TEXTDISPLAY")
        starts = self._states(view, "")
        if location is not None:
            starts.append(lambda: position.watch(position.front, location.x))
        new = Text(content, view, item.message.label, location, starts)
        if not any(self._repeats(new, old) for old in self._texts):  # A.3.5.1
            self._texts.append(new)
        return f'"{content}"' + ("" if location is None else f" from {position.place(location)}")

    def _repeats(self, new: Text, old: Text) -> bool:
        if new.location and old.location:
            same_start = self._position.same_place(new.location, old.location)
        else:
            same_start = new.location is old.location
        return same_start and _terms(new) == _terms(old)

    def _states(self, view: View, suffix: str) -> list[Trigger]:
        """Tests for being in the mode and in the level that the start or the end event names."""
        tests = []
        mode, level = f"M_MODETEXTDISPLAY{suffix}", f"M_LEVELTEXTDISPLAY{suffix}"
        if view.special(mode) != "any":
            tests.append(lambda: MODE_CODES.get(self._status.mode) == view[mode])
        if view.special(level) != "any":
            system = System(Level.from_code(view[level]), view.get(f"NID_NTC{suffix}"))
            tests.append(lambda: self._status.system == system)
        return tests

    def _end_events(self, text: Text) -> list[Trigger]:
        view, position = text.view, self._position
        events = [_leaving(test) for test in self._states(view, "_END")]
        if not view.special("L_TEXTDISPLAY"):  # 3.12.3.4.6
            start = text.location or on_axis(position.front)
            end = start + view.physical("L_TEXTDISPLAY")
            events.append(lambda: position.watch(position.front, end.x))
        if not view.special("T_TEXTDISPLAY"):
            deadline = self._clock.now + view.physical("T_TEXTDISPLAY")
            events.append(lambda: self._clock.watch(deadline))
        return events

    @deletes(Data.TEXTS)
    def delete(self, beyond: float) -> None:
        for text in list(self._texts):
            if beyond == -inf or (text.location is not None and text.location.x > beyond and not text.shown):
                self._remove(text, "the text is deleted")

    def cycle(self) -> None:
        if self._texts and self._status.mode in _SHOWN_IN:
            for text in list(self._texts):
                if text.shown:
                    self._follow(text)
                elif not text.starts or text.fulfils([event() for event in text.starts]):
                    self._start(text)

    def _watch_end(self, text: Text) -> bool:
        if text.ends and not text.ended:
            happened = [event() for event in text.ends]
            text.ends = [event for event, done in zip(text.ends, happened, strict=True) if not done]
            text.ended = text.fulfils(happened)
        return text.ended

    def _start(self, text: Text) -> None:
        text.ends = self._end_events(text)
        if self._watch_end(text):
            self._texts.remove(text)
            cause = "its end condition is fulfilled as soon as its start condition is"
            self._journal.add("stored", f'"{text.content}" is not shown', cause, "3.12.3.4.4")
            return
        text.shown = True
        self._display.texts.set(
            text, text.content, f"the start condition from {text.source} is met", "3.12.3.4.2"
        )
        if text.awaits_driver:
            self._acks.request(text, Subject.TEXT)

    def _follow(self, text: Text) -> None:
        if not self._watch_end(text):
            return
        brake = _BRAKES.get(text.view["Q_TEXTCONFIRM"])
        if not text.awaits_driver:
            self._remove(text, "its end condition is met")
        elif brake and self._status.mode is not Mode.NL:  # 4.4.15.3.1
            cause = f'"{text.content}" was not acknowledged before its end condition'
            self._brakes.command(text, brake, cause, "3.12.3.4.7")

    def acknowledged(self, request: Hashable) -> None:
        if not isinstance(text := request, Text):
            return
        text.acknowledged = True
        stays = text.view["Q_CONFTEXTDISPLAY"] and self._status.version.x > 1  # 6.6.2.1.1
        if text.ended or not stays:  # 3.12.3.4.3.2
            self._remove(text, "the driver acknowledged the text")

    def _remove(self, text: Text, cause: str) -> None:
        self._texts.remove(text)
        self._display.texts.clear(text, cause, "3.12.3.4.3")
        self._acks.withdraw(text)
        self._brakes.release(text, cause, "3.14.1.7.5")

    def stored(self) -> dict[str, object]:
        return {"texts": [text.content for text in self._texts]}


def _leaving(is_in: Trigger) -> Trigger:
    """A mode or a level can only be left once the train has been in it (3.12.3.4.3 c, d)."""
    was_in = False

    def left() -> bool:
        nonlocal was_in
        before, was_in = was_in, is_in()
        return before and not was_in

    return left


def _terms(text: Text) -> tuple[object, ...]:
    """All that a packet says of a text, but for where it starts."""
    view = text.view
    length = None if view.special("L_TEXTDISPLAY") else view.physical("L_TEXTDISPLAY")
    return text.content, length, {key: value for key, value in view.values.items() if key not in _NO_TERMS}

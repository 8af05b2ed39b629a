"""A wayside without a plan: telegrams that lie on the track only under some aspects."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from etcs_kernel.outputs import State
from etcs_tools.simulation.transmissions import Radio, TrackEntry
from etcs_tools.simulation.wayside import ShownSignal


class Switched(NamedTuple):
    entry: TrackEntry
    showing: Mapping[str, str]  # it lies there while these signals show these aspects


class SwitchedLine(NamedTuple):
    switched: tuple[Switched, ...]
    shown: Mapping[str, str]  # at the start

    def open(self) -> "Switchboard":
        return Switchboard(self.switched, self.shown)


class Switchboard:
    def __init__(self, switched: Sequence[Switched], shown: Mapping[str, str]) -> None:
        self._switched = switched
        self._shown = dict(shown)

    def entries(self) -> Iterator[TrackEntry]:
        return (entry for entry, showing in self._switched if showing.items() <= self._shown.items())

    def signals(self) -> Iterator[ShownSignal]:
        """Each is taken to stand at the last balise that it switches."""
        places = {signal: entry.at for entry, showing in self._switched for signal in showing}
        return (ShownSignal(signal, at, self._shown[signal]) for signal, at in places.items())

    def show(self, aspects: Mapping[str, str], position: float) -> None:
        self._shown.update(aspects)

    def gradient(self, front: float, rear: float) -> None:
        return None

    def messages(self, state: State, position: float, heard: Sequence[bytes]) -> Sequence[Radio]:
        return ()

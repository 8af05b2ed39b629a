"""Turns the telegrams, messages and packets of a scenario into bits."""

from pathlib import Path

from etcs_codecs.versions import Version
from etcs_kernel.information.groups import UNKNOWN_LRBG
from etcs_tools.files.problems import InputError, Problem
from etcs_tools.files.tree import Node
from etcs_tools.records.inline import payloads_from_node, with_values
from etcs_tools.records.model import DEFAULT_READING, Payload
from etcs_tools.records.recognise import user_data
from etcs_tools.records.track import UNSTAMPED

# An inline message may leave these out. The RBC fills in the times and the LRBG as it sends it.
OPEN_LRBG = UNKNOWN_LRBG - 1
RADIO_DEFAULTS = UNSTAMPED | {"NID_LRBG": OPEN_LRBG}


class Encoder:
    """Encodes each document once, however many runs use it."""

    def __init__(self, folder: Path, values: Node | None) -> None:
        """`values` is that key of the scenario, which holds for each inline document without its own."""
        self.folder = folder
        self._values = values
        self._encoded: dict[tuple[Node, str, Version], list[Payload]] = {}
        self._notes: list[Problem] = []

    def payloads(self, node: Node, kind: str, version: Version) -> list[Payload]:
        """The records of a node, as it gives them."""
        key = node, kind, version
        if (found := self._encoded.get(key)) is None:
            defaults = RADIO_DEFAULTS if kind == "radio" else None
            found = payloads_from_node(with_values(node, self._values), kind, self.folder, version, defaults)
            self._encoded[key] = found
            for payload in found:
                self._notes += (Problem(payload.place, note) for note in payload.notes)
                if kind == "radio" and (payload.version or version).x != version.x:
                    note = f"the message is in version {payload.version}, but start.version is {version}"
                    self._notes.append(Problem(payload.place, note))
        return found

    def telegrams(self, node: Node, kind: str, version: Version) -> list[bytes | None]:
        """The user data of balises or loops; None for a shaped telegram that is damaged."""
        return [self._unshaped(payload) for payload in self.payloads(node, kind, version)]

    def take_notes(self) -> list[str]:
        """What the user should know about the records since the last call."""
        notes, self._notes = self._notes, []
        return [str(note) for note in dict.fromkeys(notes)]

    def _unshaped(self, payload: Payload) -> bytes | None:
        try:
            unshaped, received = user_data(payload, DEFAULT_READING)
        except InputError as error:
            self._notes += error.problems
            return None
        self._notes += (Problem(payload.place, note) for note in (received.notes if received else ()))
        return unshaped.data

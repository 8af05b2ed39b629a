"""Turns the telegrams, messages and packets of a scenario into bits."""

from pathlib import Path

from etcs_codecs.versions import Version
from etcs_kernel.information.groups import UNKNOWN_LRBG
from etcs_tools.files.problems import InputError, Problem
from etcs_tools.files.tree import Node
from etcs_tools.records.inline import payloads_from_node, with_values
from etcs_tools.records.model import DEFAULT_READING, Payload, Reading
from etcs_tools.records.recognise import user_data

# An inline message may leave these out. The RBC fills in the times and the LRBG as it sends it.
OPEN_LRBG = UNKNOWN_LRBG - 1
_UNSTAMPED = {"T_TRAIN": 0, "T_TRAIN_REF": 0, "M_ACK": 0, "NID_LRBG": UNKNOWN_LRBG}
RADIO_DEFAULTS = _UNSTAMPED | {"NID_LRBG": OPEN_LRBG}


class Encoder:
    """Encodes each document once, however many runs use it."""

    def __init__(self, folder: Path, values: Node | None, reading: Reading | None = None) -> None:
        """`values` is that key of the scenario, which holds for each inline document without its own.

        `reading` is that of a command which takes the records without running them.
        """
        self._reading = reading
        self.folder = folder
        self._values = values
        self._encoded: dict[tuple[Node, str, Version], list[Payload]] = {}
        self._notes: list[Problem] = []

    def payloads(self, node: Node, kind: str, version: Version) -> list[Payload]:
        """The records of a node, as it gives them."""
        key = node, kind, version
        if (found := self._encoded.get(key)) is None:
            found = self._encoded[key] = self._encode(with_values(node, self._values), kind, version)
            for payload in found:
                self._notes += (Problem(payload.place, note) for note in payload.notes)
                if kind == "radio" and (payload.version or version).x != version.x:
                    note = f"the message is in version {payload.version}, but start.version is {version}"
                    self._notes.append(Problem(payload.place, note))
        return found

    def _encode(self, node: Node, kind: str, version: Version) -> list[Payload]:
        if self._reading is None:
            defaults = RADIO_DEFAULTS if kind == "radio" else None
            return payloads_from_node(node, kind, self.folder, version, defaults)
        version = self._reading.version or version
        return [
            payload._replace(
                kind="radio" if kind == "radio" else payload.kind, version=payload.version or version
            )
            for payload in payloads_from_node(
                node, kind, self.folder, version, _UNSTAMPED, self._reading.force
            )
        ]

    def message_in(self, node: Node, version: Version) -> list[bytes]:
        """The bits of a radio node, with no notes; none if that version cannot hold it."""
        try:
            return [each.data for each in self._encode(with_values(node, self._values), "radio", version)]
        except InputError:
            return []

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

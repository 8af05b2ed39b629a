"""Follows a stream of radio messages to the language that both ends of their session share."""

from collections.abc import Iterable, Iterator

from etcs_codecs import CodecError, Record, Version, decode
from etcs_codecs.versions import V2_0, V2_1
from etcs_tools.records.model import Entry, Payload, Reading
from etcs_tools.records.recognise import radio_length

_RBC_VERSION, _INITIATION, _ESTABLISHED = 32, 155, 159
_OPENINGS = (bytes([_RBC_VERSION]), bytes([_ESTABLISHED]))
_FIRST_FROM_TRAIN = 128


def with_session_versions(entries: Iterator[Entry], reading: Reading) -> Iterator[Entry]:
    """Gives each message that states no version that of its session, unless the user has named one."""
    return entries if reading.version or reading.kind not in (None, "radio") else _follow(entries)


def _follow(entries: Iterable[Entry]) -> Iterator[Entry]:
    sessions = None
    for entry in entries:
        if isinstance(entry, Payload) and (sessions or entry.data[:1] in _OPENINGS):
            if sessions is None or not sessions.go_on_in(entry.place.source):
                sessions = _Sessions(entry.place.source)
            if entry.version is None and entry.kind in (None, "radio") and radio_length(entry.data):
                entry = sessions.take(entry)
        yield entry


def shared_language(rbc: Version, onboard: Iterable[Version]) -> Version:
    """By the versions that the on-board lists (SRS 4.0.0, 6.5.2.3.3 to 6.5.2.3.8)."""
    highest = max(onboard)
    if rbc <= V2_1 or highest.x < rbc.x:
        return rbc
    return max(V2_1, min(rbc, highest))


class _Sessions:
    """A message from a train follows that train's session; one to a train, the session opened last."""

    def __init__(self, source: str) -> None:
        self._source, self._count = source, 1
        self._rbc: Version | None = None
        self._latest: Version | None = None
        self._by_engine: dict[int, Version] = {}

    def go_on_in(self, source: str) -> bool:
        """A log ends with its file. Inputs of one record each are one log."""
        if source == self._source:
            self._count += 1
            return True
        self._source = source
        return self._count == 1

    def take(self, payload: Payload) -> Payload:
        nid, note = payload.data[0], None
        if nid in (_RBC_VERSION, _ESTABLISHED) and (record := _opening(payload.data)):
            before = self._latest or V2_0
            reason = self._rbc_answers(record) if nid == _RBC_VERSION else self._train_answers(record)
            now = self._latest or V2_0
            if reason and (now != before or self._latest is None):
                note = f"{reason}, so messages are read as {now} from here; see --system-version"
        elif nid == _INITIATION:
            self._by_engine.pop(_engine(payload.data), None)
        own = self._by_engine.get(_engine(payload.data)) if nid >= _FIRST_FROM_TRAIN else None
        notes = (*payload.notes, note) if note else payload.notes
        return payload._replace(version=own or self._latest, notes=notes)

    def _rbc_answers(self, record: Record) -> str:
        version = Version.from_code(record.header["M_VERSION"])
        self._rbc = self._latest = version if version.language else None
        return f"message 32 gives {'' if version.language else 'the unsupported '}version {version}"

    def _train_answers(self, record: Record) -> str | None:
        listed = [
            Version.from_code(each["M_VERSION"])
            for packet in record.packets
            for each in packet.each("versions")
        ]
        if self._rbc is None:
            if not listed:
                return None
            self._latest = V2_1
            return "message 159 has packet 2, which an RBC gets from 2.1, and no message 32 gives its version"
        if listed or record.packets:  # packet 3 is from an on-board of 2.0
            self._latest = shared_language(self._rbc, listed or [V2_0])
        self._by_engine[record.header["NID_ENGINE"]] = self._latest or self._rbc
        return f"message 159 is from an on-board of {max(listed, default=V2_0)} to an RBC of {self._rbc}"


def _opening(data: bytes) -> Record | None:
    """Version 2.1 has both forms of message 159."""
    try:
        return decode(data, "radio", V2_1)
    except CodecError:
        return None


def _engine(data: bytes) -> int:
    """NID_ENGINE, which has the same place in every message from a train (8.4.4.7.1)."""
    return int.from_bytes(data[6:10]) >> 6 & 0xFFFFFF

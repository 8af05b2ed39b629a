"""Bits to records (SRS 8.4). Whether the values are allowed is for `validation` to say."""

from typing import NoReturn

from etcs_codecs.bits import Bits
from etcs_codecs.compiling import reader
from etcs_codecs.errors import DecodeError, UnsupportedVersionError
from etcs_codecs.language import Language, language_of
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRAIN, Direction, Layout
from etcs_codecs.language.variable import Variable
from etcs_codecs.reading import Index, Source, label
from etcs_codecs.records import MEDIA, Kind, Packet, Record, Values, View, message_layout
from etcs_codecs.sizes import USER_BITS
from etcs_codecs.versions import NEWEST, V1_0, V2_0, VERSIONS, Version

_VERSIONS = tuple(map(Version.from_code, range(128)))


def decode(
    data: bytes,
    kind: Kind = "balise",
    version: Version = V2_0,
    *,
    length: int | None = None,
    direction: Direction = TO_TRAIN,
    up_to: Version = NEWEST,
) -> Record:
    """Read the first `length` bits of `data`: by default all, or the 210 or 830 of a whole telegram.

    A balise telegram or loop message tells its own medium and version. A radio message needs `version`,
    and bare packets need `direction` too. `up_to` reads as a receiver that knows no higher version.
    """
    if length is None:
        length = USER_BITS.get(len(data), 8 * len(data)) if kind in MEDIA else 8 * len(data)
    elif not 0 <= length <= 8 * len(data):
        raise DecodeError(f"{len(data)} bytes do not hold {length} bits")
    bits = int.from_bytes(data) >> 8 * len(data) - length
    if kind in MEDIA:
        return _telegram(bits, length, up_to)
    try:
        return _message(bits, length, kind, version, direction, up_to)
    except DecodeError as error:
        if other := _version_that_reads(bits, length, kind, version, direction, up_to):
            error.reason += f"; it fails as version {version} but reads as version {other}"
        raise


def _telegram(bits: int, length: int, up_to: Version) -> Record:
    if length < 9:
        _cut_off(language_of(V2_0).headers["balise"], bits, length, length)
    start = bits >> length - 9
    version, kind = _VERSIONS[start >> 1 & 127], MEDIA[start & 1]
    try:
        language = language_of(version, up_to)
    except UnsupportedVersionError as error:
        error.offset = 1
        raise
    record = _record(kind, version, language, language.headers[kind], TO_TRAIN, bits, length)
    if not record.terminated:
        offset = length - (record.padding.length if record.padding else 0)
        raise DecodeError("cut off: the bits end before packet 255", path="NID_PACKET", offset=offset)
    return record


def _message(
    bits: int, length: int, kind: Kind, version: Version, direction: Direction, up_to: Version
) -> Record:
    language = language_of(version, up_to)
    if kind == "packet":
        if length < 8:
            raise DecodeError(f"cut off: {length} bits hold no packet", path="NID_PACKET", offset=0)
        return _record(kind, version, language, language.headers[kind], direction, bits, length)
    if length < 18:
        _cut_off(language.messages[24], bits, length, length)
    layout = message_layout(bits >> length - 8, version, DecodeError, up_to)
    stated = bits >> length - 18 & 1023
    if 8 * stated != length:  # 8.4.4.2.1
        actual = f"{length} bits" if length % 8 else f"{length // 8} bytes"
        cut = "cut off: " if length < 8 * stated else ""
        raise DecodeError(
            f"{cut}it says {stated} bytes, but the message has {actual}", path="L_MESSAGE", offset=8
        )
    return _record(kind, version, language, layout, layout.direction, bits, length)


def _record(
    kind: Kind,
    version: Version,
    language: Language,
    layout: Layout,
    direction: Direction,
    bits: int,
    length: int,
) -> Record:
    """The header in `layout`, then packets until packet 255 or the last whole byte."""
    left = length
    packets = []
    terminated = False
    known = language.packets[direction]
    try:
        values, left = reader(layout)(bits, left)
        header = View(layout, values)
        while left >= 8:
            nid = bits >> left - 8 & 255
            if nid == END_OF_INFORMATION:
                left -= 8
                terminated = True
                break
            layout = known.get(nid) or language.packet(nid, direction)
            values, rest = reader(layout)(bits, left)
            if values.get("L_PACKET", left - rest) != left - rest:
                _wrong_length(layout, values["L_PACKET"], left - rest, length - left)
            packets.append(Packet(layout, values))
            left = rest
    except DecodeError:
        raise
    except ValueError:
        _cut_off(layout, bits, length, left)
    return Record(kind, version, header, packets, Bits(bits & (1 << left) - 1, left), terminated)


def _version_that_reads(
    bits: int, length: int, kind: Kind, failed: Version, direction: Direction, up_to: Version
) -> Version | None:
    for version in (V2_0, V1_0, *(each for each in VERSIONS if V2_0 < each <= up_to)):
        try:
            record = _message(bits, length, kind, version, direction, up_to)
        except DecodeError:
            continue
        if version != failed and all(packet.layout.known for packet in record.packets):
            return max([version, *(packet.layout.since or version for packet in record.packets)])
    return None


def _wrong_length(layout: Layout, stated: int, actual: int, start: int) -> NoReturn:
    raise DecodeError(
        f"it says {stated} bits, but the packet's variables take {actual}",
        packet=layout.nid,
        path="L_PACKET",
        offset=start + (10 if layout.direction == TO_TRAIN else 8),
    )


def _cut_off(layout: Layout, bits: int, length: int, left: int) -> NoReturn:
    """Raise the error that names the variable in which the bits run out."""
    try:
        BitSource(Bits(bits, length), length - left).read(layout)
    except DecodeError as error:
        error.packet = layout.nid if "NID_PACKET" in layout.variables else None
        raise error from None
    raise AssertionError(f"the two readers disagree on {layout}")


class BitSource(Source):
    def __init__(self, bits: Bits, offset: int = 0) -> None:
        self._bits = bits
        self._start = self._offset = offset

    def code(self, variable: Variable, index: Index) -> int:
        return self._take(variable.bits, label(variable.name, index))

    def opaque(self, values: Values) -> str:
        width = max(values["L_PACKET"] - (self._offset - self._start), 0)
        return str(Bits(self._take(width, "DATA", f"by L_PACKET = {values['L_PACKET']} "), width))

    def _take(self, width: int, path: str, why: str = "") -> int:
        left = self._bits.length - self._offset
        if width > left:
            reason = f"cut off: {why}it needs {width} bits, and {left} are left"
            raise DecodeError(reason, path=path, offset=self._offset)
        self._offset += width
        return self._bits.value >> left - width & (1 << width) - 1

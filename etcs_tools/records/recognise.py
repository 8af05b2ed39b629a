"""Tells what bits are (shaped or not; balise, loop or radio) and decodes them."""

from functools import cache
from typing import TYPE_CHECKING

from etcs_codecs import Bits, CodecError, Record, decode, encode, language_of
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN, Direction
from etcs_codecs.records import MEDIA, Kind
from etcs_codecs.sizes import SHAPED_BITS, TELEGRAM_BITS, USER_BITS
from etcs_codecs.versions import NEWEST, V2_0, Version
from etcs_tools.files import limits
from etcs_tools.files.problems import InputError, Problem, fail
from etcs_tools.records.model import SIZE_NAMES, SIZES, Item, Payload, Reading

if TYPE_CHECKING:
    from etcs_codecs.shaping import Received


_TELEGRAM_STARTS = frozenset((*range(0x90, 0x92), *range(0xA0, 0xC0)))  # up-link, and a known X
_DATA_PDU_STARTS = (b"\x0a", b"\x0b")
_MAC_BYTES = 8
_LEAST_CAPTURE = 58  # bytes of a bit stream in which a short telegram can be seen to repeat


@cache
def _is_message_number(nid: int) -> bool:
    return any(nid in language_of(version).messages for version in (V2_0, NEWEST))


def radio_length(data: bytes) -> int | None:
    """L_MESSAGE, if the bytes start with a known NID_MESSAGE."""
    if len(data) < 3 or data[0] in _TELEGRAM_STARTS or not _is_message_number(data[0]):
        return None
    return data[1] << 2 | data[2] >> 6


def is_radio(data: bytes) -> bool:
    return radio_length(data) == len(data)


def starts_telegram(data: bytes) -> bool:
    return bool(data) and data[0] in _TELEGRAM_STARTS


def decodes(telegram: bytes, size: int | None = None) -> bool:
    try:
        decode(telegram, length=size)
    except CodecError:
        return False
    return True


def spare_bits(data: bytes, size: int) -> tuple[str, ...]:
    """A note if the bits that fill the last byte may be meant as data."""
    count = -size % 8
    spare = data[-1] % (1 << count)
    if spare in (0, (1 << count) - 1):
        return ()
    return (f"only the first {size} bits count; the {count} after them, {spare:0{count}b}, are left out",)


def user_data(payload: Payload, reading: Reading) -> "tuple[Payload, Received | None]":
    """The payload unshaped, if it is shaped. Raises InputError for a damaged telegram."""
    kind = payload.kind or reading.kind
    if payload.encoded or kind in ("radio", "packet"):
        return payload, None
    if payload.shaped_column and len(payload.data) in SHAPED_BITS and len(payload.shaped_column) in USER_BITS:
        column = payload.shaped_column  # `shaped;user`
        payload = payload._replace(data=column, size=USER_BITS[len(column)], shaped_column=payload.data)
    shaped = payload.shaped_column or (payload.data if _is_shaped(payload.data, kind) else None)
    if shaped is None:
        return payload, None
    from etcs_codecs.shaping import unshape

    try:
        received = unshape(shaped)
    except CodecError as error:
        raise payload.error(f"a damaged shaped telegram: {error}") from error
    bits = received.format.user_bits
    if payload.shaped_column and not _same_start(payload, Bits.from_bytes(received.user_data, bits)):
        raise payload.error("the two columns disagree: the shaped telegram holds other user data")
    notes = (*payload.notes, *received.notes)
    return payload._replace(data=received.user_data, size=bits, shaped_column=None, notes=notes), received


def _is_shaped(data: bytes, kind: Kind | None) -> bool:
    if len(data) not in SHAPED_BITS:
        return False
    from etcs_codecs.shaping.receiver import has_check_bits, looks_shaped

    return has_check_bits(data) or (looks_shaped(data) and (kind in MEDIA or not is_radio(data)))


def _same_start(payload: Payload, unshaped: Bits) -> bool:
    """User data may leave out its fill."""
    given = Bits.from_bytes(payload.data, payload.size)
    return (
        given.length <= unshaped.length and given.then(Bits.ones(unshaped.length - given.length)) == unshaped
    )


def to_item(payload: Payload, reading: Reading) -> Item:
    """Unshape and decode. Raises InputError, whose cause is the codec's error."""
    shaped = None
    if payload.shaped_column or len(payload.data) in SHAPED_BITS:
        payload, shaped = user_data(payload, reading)
    place, data, size, label, position, stated, version, _, notes, direction, encoded = payload[:11]
    stated = stated or reading.kind
    kind = stated or ("balise" if shaped or (data and data[0] in _TELEGRAM_STARTS) else _likely_kind(data))
    if kind not in MEDIA and not encoded and size == TELEGRAM_BITS.get(len(data)):
        size = 8 * len(data)
    version, direction = version or reading.version or V2_0, direction or reading.direction
    try:
        if len(data) > limits.RECORD_BYTES:
            raise CodecError(f"{len(data):,} bytes are more than any telegram or message has")
        record = decode(data, kind, version, length=size, direction=direction)
    except CodecError as error:
        if not (shaped or encoded) and stated not in ("radio", "packet") and (found := _in_capture(payload)):
            return to_item(found, reading)
        hint = "" if shaped or encoded else _hint(data, stated, version, direction)
        raise payload.error(f"{error}{hint}") from error
    if kind in MEDIA and size not in SIZE_NAMES and not encoded:
        if size > SIZES["long"]:
            raise payload.error(_too_long(data, size))
        if record.kind == "balise":
            notes += (odd_size(size), *_second_telegram(data))
    if data[-1] & 0xFF >> (size % 8 or 8):
        notes += spare_bits(data, size)
    if stated and stated != record.kind:
        notes += (f"Q_MEDIA says that this is from a {record.kind}, not a {stated}",)
    return Item(place, data, size, record, label, position, shaped, notes, *payload[11:])


def _second_telegram(data: bytes) -> tuple[str, ...]:
    short = SIZES["short"] // 8 + 1
    if decodes(data[:short]) and starts_telegram(data[short:]) and decodes(data[short:]):
        return (
            f"a second telegram starts at byte {short}, and is taken for unused bits; give it its own line",
        )
    return ()


def odd_size(size: int) -> str:
    return f"the telegram has {size} bits, not 210 or 830"


def _too_long(data: bytes, size: int) -> str:
    unshaped = "; as a shaped telegram it fails the check bits" if len(data) in SHAPED_BITS else ""
    return f"{size} bits are {size - SIZES['long']} more than the user data of a long telegram{unshaped}"


def _likely_kind(data: bytes) -> Kind:
    """A message with a wrong L_MESSAGE is still a message, unless it is as long as a telegram."""
    length = radio_length(data.ljust(3, b"\0"))
    return "radio" if length == len(data) or (length is not None and len(data) not in USER_BITS) else "balise"


def _in_capture(payload: Payload) -> Payload | None:
    """The telegram that repeats in a stretch of the bit stream from a balise."""
    if len(payload.data) < _LEAST_CAPTURE or len(payload.data) in TELEGRAM_BITS:
        return None
    from etcs_codecs.shaping import unshape

    try:
        received = unshape(payload.data)
    except CodecError:
        return None
    notes = (*payload.notes, *received.notes)
    return payload._replace(data=received.telegram, size=received.format.bits, notes=notes)


def _hint(data: bytes, stated: Kind | None, version: Version, direction: Direction) -> str:
    """What else the bits may be."""
    if len(data) > limits.RECORD_BYTES:
        return ""
    if stated in MEDIA:
        return "; it reads as a radio message" if is_radio(data) else ""
    if stated == "radio" or starts_telegram(data) or (is_radio(data) and not stated):
        return ""
    if data[:1] in _DATA_PDU_STARTS and is_radio(data[1:-_MAC_BYTES]):
        return "; it reads as a Euroradio data PDU, whose message `etcs euroradio unwrap` prints"
    for other in (TO_TRAIN, TO_TRACK):
        if (stated, direction) != ("packet", other) and _reads_as_packets(data, version, other):
            option = "" if other == TO_TRAIN else f" --direction {other}"
            return f"; it reads as bare packets, with --kind packet{option}"
    if len(data) in SHAPED_BITS and not stated:
        return "; it is as long as a shaped telegram, but fails the check bits"
    if (length := radio_length(data)) is not None and len(data) in USER_BITS and not stated:
        return f"; as radio message {data[0]}, its L_MESSAGE says {length} bytes, but it has {len(data)}"
    if stated or _likely_kind(data) == "radio":
        return ""
    return "; it starts as neither a telegram nor a known radio message"


def _reads_as_packets(data: bytes, version: Version, direction: Direction) -> bool:
    try:
        packets = decode(data, "packet", version, direction=direction).packets
    except CodecError:
        return False
    return bool(packets) and all(packet.layout.known for packet in packets)


def item_or_none(payload: Payload, reading: Reading) -> Item | None:
    try:
        return to_item(payload, reading)
    except InputError:
        return None


def in_record(number: int, error: InputError) -> InputError:
    """The same error, naming the record by its number in the input."""
    return type(error)(*(Problem(place, f"record {number}: {message}") for place, message in error.problems))


def item_or_error(number: int, entry: Payload | InputError, reading: Reading) -> Item | InputError:
    if isinstance(entry, InputError):
        return entry
    try:
        return to_item(entry, reading)
    except InputError as error:
        return in_record(number, error)


def item_of(record: Record, like: Item) -> Item:
    """The item of a record that was made from another, such as by translation."""
    try:
        bits = encode(record, force=True)
    except CodecError as error:
        fail(like.place, str(error))
    data = bits.to_bytes()
    written = decode(data, record.kind, record.version, length=bits.length, direction=record.direction)
    return like._replace(data=data, size=bits.length, record=written, shaped=None, notes=())

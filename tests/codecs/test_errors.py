"""Bad bits and bad values give an error that names the place."""

import pickle

import pytest

from etcs_codecs import (
    Bits,
    DecodeError,
    EncodeError,
    UnsupportedVersionError,
    Version,
    decode,
    encode,
    make_record,
    validate,
)
from etcs_codecs.rows import RowError, from_rows, pack_rows
from etcs_codecs.versions import V1_0, V2_0
from tests.codecs.wiring import bits, message, packet, telegram, to_bytes

HEADER = {"N_PIG": 0, "N_TOTAL": 0, "M_DUP": 0, "M_MCOUNT": 255, "NID_C": 426, "NID_BG": 353, "Q_LINK": 1}
SLOPE = {"D_GRADIENT": 1, "Q_GDIR": 0, "G_A": 2}
GRADIENTS = {"NID_PACKET": 21, "Q_DIR": 1, "Q_SCALE": 1, "gradients": [SLOPE]}


def failure(kind, call, *arguments, **options):
    with pytest.raises(kind) as caught:
        call(*arguments, **options)
    return caught.value


def balise(*packets, **header):
    return make_record("balise", V2_0, HEADER | header, packets)


def test_a_wrong_l_packet():
    error = failure(DecodeError, decode, telegram(bits("8:137 2:1 13:25 1:0")))
    assert str(error) == "packet 137, L_PACKET, bit 60: it says 25 bits, but the packet's variables take 24"


def test_a_cut_off_packet():
    data = telegram(packet(21, "2:1 15:0 1:0 8:0 5:2 15:9 1:0 8:0 15:9 1:0 8:0"))[:17]
    error = failure(DecodeError, decode, data)
    assert (error.packet, error.path, error.offset) == (21, "D_GRADIENT(2)", 128)


def test_opaque_bits_that_run_past_the_end():
    error = failure(DecodeError, decode, telegram(bits("8:44 2:1 13:4000 9:1")))
    assert (error.packet, error.path, error.offset) == (44, "DATA", 82)
    assert "L_PACKET = 4000" in error.reason


def test_a_telegram_without_packet_255():
    error = failure(DecodeError, decode, telegram()[:7])
    assert (error.offset, error.reason) == (50, "cut off: the bits end before packet 255")


def test_a_wrong_l_message():
    error = failure(DecodeError, decode, message(24) + b"\0", "radio")
    assert str(error) == "L_MESSAGE, bit 8: it says 10 bytes, but the message has 11 bytes"


@pytest.mark.parametrize(
    ("variables", "given", "other"), [("4:1 2:1 2:1 15:9", V2_0, V1_0), ("4:1 2:1 16:0 2:1 15:9", V1_0, V2_0)]
)
def test_a_message_of_the_other_version_is_named(variables, given, other):
    error = failure(DecodeError, decode, message(15, variables), "radio", given)
    assert error.reason.endswith(f"fails as version {given} but reads as version {other}")


def test_an_unsupported_x_has_its_own_error_which_survives_another_process():
    error = pickle.loads(pickle.dumps(failure(UnsupportedVersionError, decode, telegram(version=0x40))))
    assert (error.version, error.path, error.offset) == (Version(4, 0), "M_VERSION", 1)


def test_a_higher_y_may_hold_unknown_packets():
    data = telegram(packet(99, "5:21"), packet(137, "1:0"), version=0x31)
    record = decode(data)
    assert (record.version, record.packets[0].values["DATA"], validate(record)) == (
        Version(3, 1),
        "10101",
        [],
    )
    assert encode(record).to_bytes() == data


@pytest.mark.parametrize(
    ("values", "text"),
    [
        (GRADIENTS | {"gradients": [SLOPE, {"D_GRADIENT": 1}]}, "packet 21, Q_GDIR(1), bit 119: is missing"),
        (GRADIENTS | {"gradients": [SLOPE | {"G_A": 256}]}, "G_A, bit 91: 256 does not fit 8 bits"),
        (GRADIENTS | {"gradients": [SLOPE | {"G_A": 1.5}]}, "must be a whole number"),
        (GRADIENTS | {"gradients": [SLOPE] * 33}, "needs 1 to 32 elements, not 33"),
        (GRADIENTS | {"V_TSR": 1}, "has no place here"),
        (
            {"NID_PACKET": 136, "Q_DIR": 1, "Q_NEWCOUNTRY": 0, "NID_C": 1, "NID_BG": 1},
            "when Q_NEWCOUNTRY is 0",
        ),
        ({"NID_PACKET": 68, "Q_DIR": 1, "Q_SCALE": 1}, "Q_TRACKINIT, bit 75: is missing"),
        (GRADIENTS | {"gradients": [SLOPE] * 32}, "takes 856 bits, 26 more than the 830 that fit"),
    ],
)
def test_what_even_force_cannot_write(values, text):
    assert text in str(failure(EncodeError, encode, balise(values), force=True))


@pytest.mark.parametrize(
    ("given", "wire", "text"),
    [
        ({"L_PACKET": 50}, "2:1 13:50 2:1 15:1 1:0 8:2 5:0", "50 is given, but the length is 54 bits"),
        ({"N_ITER_gradients": 3}, "2:1 13:54 2:1 15:1 1:0 8:2 5:3", "3 is given, but 0 follow"),
        ({"Q_DIR": 3}, "2:3 13:54 2:1 15:1 1:0 8:2 5:0", "3 is a spare value (7.5.1.103)"),
    ],
)
def test_what_only_force_writes(given, wire, text):
    record = balise(GRADIENTS | given)
    assert text in str(failure(EncodeError, encode, record))
    assert encode(record, force=True).to_bytes() == telegram(bits(f"8:21 {wire}"), size=210)


def test_a_header_may_not_contradict_the_layouts():
    record = balise(M_VERSION=0x30)
    assert "3.0 is given, but the record is laid out as 2.0" in str(failure(EncodeError, encode, record))
    assert encode(record, force=True).to_bytes() == telegram(version=0x30, size=210)


def test_rows_take_older_names_and_leave_lengths_open():
    rows = [("NID_PACKET", 46), ("Q_DIR", 1), ("L_PACKET", None), ("M_LEVELTR", 3), ("N_ITER", 1)]
    record = from_rows([*rows, ("M_LEVELTR(k)", 1), ("nid_stm (k)", 20)])
    assert str(encode(record)) == packet(46, "3:3 5:1 3:1 8:20")


def test_a_row_out_of_place_is_named_but_can_be_packed():
    rows = [("NID_PACKET", 49), ("Q_DIR", 1), ("L_PACKET", 28), ("N_ITER", 1), ("NID_PACKET", 255)]
    error = failure(RowError, from_rows, rows)
    assert (error.row, error.packet, error.path) == (4, 49, "Q_NEWCOUNTRY(1)")
    packed = pack_rows([*rows, ("PADDING", Bits(1, 2))])
    assert packed.to_bytes() == to_bytes(bits("8:49 2:1 13:28 5:1 8:255 2:1"))

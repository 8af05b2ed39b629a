"""Documents to bits."""

import pytest

from tests.tools.records.telegrams import (
    EMPTY,
    GENERAL,
    HEADER,
    REVERSING,
    balise,
    bits,
    message,
    packet,
    telegram,
    to_hex,
    tsr,
    tsr_text,
)

RADIO = "kind: radio\nNID_MESSAGE: 24\nT_TRAIN: 12.34 s\nM_ACK: no\nNID_LRBG: 426/353\n"
TEXT = (
    "NID_PACKET: 72, Q_DIR: nominal, Q_TEXTCLASS: 0, Q_TEXTDISPLAY: 0, D_TEXTDISPLAY: unlimited, "
    "M_MODETEXTDISPLAY: any, M_LEVELTEXTDISPLAY: any, L_TEXTDISPLAY: unlimited, T_TEXTDISPLAY: 10 s, "
    "M_MODETEXTDISPLAY_END: any, M_LEVELTEXTDISPLAY_END: any, Q_TEXTCONFIRM: none, X_TEXT: "
)
SESSION = (
    "NID_PACKET: 42, Q_DIR: nominal, Q_RBC: establish, NID_C: 1, NID_RBC: 2, Q_SLEEPSESSION: 0, NID_RADIO: "
)
GRADIENT = "D_GRADIENT: 5 m, Q_GDIR: uphill, G_A: 3 ‰"


def text_packet(text):
    events = [(32767, 15), (15, 4), (5, 3), (32767, 15), (10, 10), (15, 4), (5, 3)]
    return packet(72, (1, 2), (0, 2), (0, 1), *events, (0, 2), (len(text), 8), *((ord(c), 8) for c in text))


def test_the_sample_group(etcs, samples):
    assert etcs("encode", samples / "reversing-area.yaml").stdout.split() == [REVERSING, EMPTY]


@pytest.mark.parametrize(
    ("distance", "length", "codes"),
    [
        ("0 m", "1.2 km", (0, 1200, 1)),
        ("10m", "1,5 km", (10, 1500, 1)),
        ("0", "32767 m", (0, 32767, 1)),
        ("20 m", "40 km", (2, 4000, 2)),
        ("0.3 m", "100 m", (3, 1000, 0)),
        ("30 cm", "1 000 m", (3, 10000, 0)),
    ],
)
def test_q_scale_is_one_that_holds_every_distance_exactly(encoded, distance, length, codes):
    assert encoded(balise(tsr_text(distance, length))) == [telegram(tsr(*codes[:2], 8, scale=codes[2]))]


def test_a_given_q_scale_is_kept(encoded):
    assert encoded(balise(tsr_text(more=", Q_SCALE: 10 m"))) == [telegram(tsr(0, 10, 8, scale=2))]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (tsr_text(speed="122 km/h"), ["V_TSR", "120 km/h and 125 km/h"]),
        (tsr_text(speed="120"), ["needs its unit", "'120 km/h'", "600 km/h"]),
        (tsr_text(speed="605 km/h"), ["0 km/h to 600 km/h"]),
        (tsr_text(speed="code 121"), ["spare"]),
        (tsr_text(speed="40 m"), ["not a unit of speed"]),
        (tsr_text("5 m", "40 km"), ["D_TSR", "0 m and 10 m", "Q_SCALE is 10 m"]),
        (tsr_text("0.05 m"), ["0 m and 0.1 m"]),
        (tsr_text("1,500 m"), ["ambiguous"]),
        (tsr_text("-5 m"), ["outside the range"]),
        (tsr_text("code 5"), ["Q_SCALE is missing"]),
        (tsr_text(more=", L_PACKET: 70"), ["L_PACKET", "70 is given", "71"]),
        (tsr_text(more=", V_TSR: 5 km/h"), ["repeated key 'V_TSR'"]),
        (tsr_text(more=", V_TRS: 5 km/h"), ["unknown key 'V_TRS'", "'V_TSR'"]),
        (tsr_text().replace("nominal", "nominl"), ["did you mean 'nominal'"]),
        (tsr_text().replace("Q_DIR: nominal, ", ""), ["Q_DIR is missing"]),
        (
            "NID_PACKET: 57, Q_DIR: 1, T_MAR: 1 s, T_TIMEOUTRQST: 1 s, T_CYCRQST: 1 s",
            ["not be sent by a balise"],
        ),
        ("NID_PACKET: 203, Q_DIR: 1", ["no such packet, only 1.1"]),
        ("NID_PACKET: 99, Q_DIR: 1", ["no such", "DATA"]),
        ("NID_PACKET: 21, Q_DIR: 1, gradients: []", ["at least one element"]),
        (f"NID_PACKET: 21, Q_DIR: 1, slopes: [{{{GRADIENT}}}]", ["the list here is called 'gradients'"]),
        (f"NID_PACKET: 21, Q_DIR: 1, gradients: [{f'{{{GRADIENT}}}, ' * 33}]", ["33 elements", "32 fit"]),
        (
            "NID_PACKET: 46, Q_DIR: 1, levels: [{M_LEVELTR: L1, NID_NTC: 1}]",
            ["not sent when M_LEVELTR is L1"],
        ),
        ("NID_PACKET: 68, Q_DIR: 1", ["D_TRACKINIT or conditions is missing"]),
        (TEXT + "5 €", ["U+20AC", "ISO 8859-1"]),
        (SESSION + "12345678901234567", ["17 digits"]),
    ],
)
def test_nothing_is_rounded_or_guessed(refused, text, words):
    said = refused(balise(text))
    assert all(word in said for word in ["<stdin>:6: packet ", *words]), said


def test_all_errors_are_reported_in_one_run_each_at_its_line(refused):
    packets = tsr_text(speed="42 km/h"), tsr_text("7"), "NID_PACKET: 64, Q_DIR: both"
    lines = refused(balise(*packets, header=HEADER + "Q_LNK: 1\n")).splitlines()
    assert [line.split(":")[2] for line in lines] == ["5", "7", "8", "9"]


def test_raw_values_are_codes(encoded):
    raw = balise(tsr_text("5", "7", "120", ", Q_SCALE: 2"), header=HEADER + "values: raw\n")
    assert encoded(raw) == [telegram(tsr(5, 7, 120, scale=2))]


@pytest.mark.parametrize("text", ["no", "010", "1.10", "null", "é"])
def test_yaml_changes_no_text(encoded, text):
    assert encoded(balise(TEXT + text)) == [telegram(text_packet(text))]


def test_yaml_changes_no_number(encoded, refused):
    assert encoded(balise(header=HEADER.replace("101", "010"))) == [telegram(nid_bg=10)]
    assert "1.10" in refused(balise(header=HEADER.replace('"2.0"', "1.10")))
    number = packet(42, (1, 1), (1, 10), (2, 14), (0x00491FFFFFFFFFFF, 64), (0, 1))
    assert encoded(balise(SESSION + "00491")) == [telegram(number)]


@pytest.mark.parametrize("listed", ["gradients: [{%s}]", "items: [{%s}]", "profile: [{%s}]", "%s"])
def test_ways_to_write_a_list(encoded, listed):
    expected = packet(21, (1, 2), (5, 15), (1, 1), (3, 8), (0, 5))
    assert encoded(balise("NID_PACKET: 21, Q_DIR: 1, " + listed % GRADIENT)) == [telegram(expected)]


def test_flags_follow_from_what_is_given_and_old_names_are_accepted(encoded):
    authority = (
        "NID_PACKET: 12, Q_DIR: 1, V_MAIN: 80 km/h, V_EMA: 0 km/h, T_EMA: infinite, L_ENDSECTION: 900 m"
    )
    expected = packet(
        12,
        (1, 2),
        (16, 7),
        (0, 7),
        (1023, 10),
        (0, 5),
        (900, 15),
        (0, 1),
        (0, 1),
        (1, 1),
        (50, 15),
        (127, 7),
        (0, 1),
    )
    assert encoded(balise(authority + ", D_DP: 50 m, V_RELEASEDP: national")) == [telegram(expected)]
    levels = packet(46, (2, 3), (1, 5), (1, 3), (9, 8))
    assert encoded(balise("NID_PACKET: 46, Q_DIR: 1, levels: [L1, {M_LEVELTR: NTC, NID_STM: 9}]")) == [
        telegram(levels)
    ]


@pytest.mark.parametrize("lrbg", ["426/353", "6979937", "{NID_C: 426, NID_BG: 353}"])
def test_a_radio_message(encoded, lrbg):
    header = RADIO.replace("426/353", lrbg)
    assert encoded(balise(tsr_text("100 m", "200 m"), header=header)) == [GENERAL]


def test_a_radio_message_has_the_layout_of_its_version(encoded):
    stop = RADIO.replace("24", "15") + "NID_EM: 3\nQ_DIR: nominal\nD_EMERGENCYSTOP: 9 m\n"
    assert encoded(stop + 'version: "1.0"\n') == [message(15, bits((3, 4), (1, 2), (1, 2), (9, 15)))]
    assert encoded(stop + "D_REF: -2 m\n") == [
        message(15, bits((3, 4), (1, 2), (65534, 16), (1, 2), (9, 15)))
    ]


def test_a_loop_message_and_a_bare_packet(encoded):
    loop = balise(tsr_text(), header='kind: loop\nM_VERSION: "2.0"\nNID_C: 1\nNID_LOOP: 7\n')
    header = bits((1, 1), (32, 7), (1, 1), (1, 10), (7, 14))
    assert encoded(loop) == [to_hex((header + tsr(0, 100, 8)).ljust(210, "1"))]
    assert encoded(f"{{{tsr_text()}}}") == [to_hex(tsr(0, 100, 8))]


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (balise(tsr_text(speed="code 121")), telegram(tsr(0, 100, 121))),
        (balise("NID_PACKET: 254, Q_DIR: 1, L_PACKET: 24"), telegram(bits((254, 8), (1, 2), (24, 13)))),
        (balise("NID_PACKET: 64, Q_DIR: 1"), telegram(packet(64))),
        (balise("NID_PACKET: 200, Q_DIR: 1, NID_VBCMK: 3"), telegram(packet(200, (3, 6)))),
        (balise("NID_PACKET: 49, Q_DIR: 1, N_ITER: 2"), telegram(packet(49, (2, 5)))),
        (balise(header=HEADER.replace("2.0", "4.0")), telegram(version=64)),
        (RADIO.replace("24", "99"), message(99)),
    ],
)
def test_force_writes_what_is_otherwise_refused(encoded, refused, document, expected):
    assert "error" in refused(document)
    assert encoded(document, "--force") == encoded(document + "force: true\n") == [expected]


def test_force_does_not_write_what_does_not_fit_its_bits(refused):
    assert "does not fit 7 bits" in refused(balise(tsr_text(speed="code 128")), "--force")


def test_size(encoded, refused):
    three = [tsr_text()] * 3
    assert encoded(balise(tsr_text()), "--size", "long") == [telegram(tsr(0, 100, 8), size=830)]
    assert encoded(balise(*three)) == [telegram(*[tsr(0, 100, 8)] * 3, size=830)]
    assert f"{58 + 3 * 71 - 210} more" in refused(balise(*three), "--size", "short")
    assert f"{58 + 12 * 71 - 830} more" in refused(balise(*three * 4))


def test_a_bad_document_loses_no_other(etcs):
    result = etcs("encode", stdin="---\n".join([balise(), "kind: [\n", "kind: curves\n", RADIO]))
    assert (result.code, result.stdout.split()) == (1, [telegram(), message(24)])
    assert ("<stdin>:7:" in result.stderr, "<stdin>:9:" in result.stderr) == (True, True)


def test_force_writes_a_speed_whose_code_is_spare(encoded, refused):
    assert "outside the range 0 km/h to 600 km/h" in refused(balise(tsr_text(speed="605 km/h")))
    assert encoded(balise(tsr_text(speed="605 km/h")), "--force") == [telegram(tsr(0, 100, 121))]
    assert "outside the range" in refused(balise(tsr_text(speed="640 km/h")), "--force")


@pytest.mark.parametrize("name", ["infinite", "unlimited", ".inf", "∞"])
def test_names_of_infinity(encoded, name):
    text = balise(f"NID_PACKET: 139, Q_DIR: nominal, D_REVERSE: {name}, V_REVERSE: 30 km/h")
    assert encoded(text) == [telegram(packet(139, (1, 2), (32767, 15), (6, 7)))]


def test_a_list_for_each_variable_is_shown_the_right_form(refused):
    text = balise("NID_PACKET: 21, Q_DIR: 1, D_GRADIENT: [0 m, 5 m], Q_GDIR: [0, 1], G_A: [1 ‰, end]")
    assert "write gradients: [{D_GRADIENT: ..., Q_GDIR: ..., G_A: ...}, ...]" in refused(text)

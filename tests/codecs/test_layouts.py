"""The layouts, against bits that do not come from the codec."""

from pathlib import Path

import pytest

from etcs_codecs import Version, decode, encode, language_of, make_packet, make_record, wire_fields
from etcs_codecs.encoding import encode_packet
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN
from etcs_codecs.versions import V1_0, V1_1, V2_0, V2_1, VERSIONS
from tests.codecs.wiring import bits, message, packet, to_bytes, train_packet

LINES = (Path(__file__).parent / "dissected.txt").read_text().splitlines()
DISSECTED = [line.split() for line in LINES if not line.startswith("#")]


def dissected(kind, version, data, *_):
    return decode(bytes.fromhex(data), kind, Version.parse(version), length=4 * len(data))


def test_an_independent_decoder_reads_the_same_variables():
    for line in DISSECTED:
        record = dissected(*line)
        ours = [field for field in wire_fields(record) if field.name not in ("X_TEXT", "DATA", "PADDING")]
        for field, theirs in zip(ours, line[3:], strict=True):
            name, value = theirs.split("=")
            assert name == field.name or (name, field.name) == ("M_AXLELOADCAT", "M_AXLELOAD"), line[2]
            assert int(value, 0) % (1 << field.length) == field.code, (line[2], name)
        assert encode(record).to_bytes().hex().upper() == line[2]


def test_the_independent_decoder_covers_all_layouts_but_those_pinned_here():
    def identity(layout):
        return layout.direction, layout.nid, layout.clause, layout.title

    records = [dissected(*line) for line in DISSECTED]
    covered = {identity(view.layout) for record in records for view in (record.header, *record.packets)}
    declared = {
        identity(layout)
        for language in map(language_of, VERSIONS)
        for table in (language.headers, language.messages, *language.packets.values())
        for layout in table.values()
    }
    assert {clause for _, _, clause, _ in declared - covered} == {
        "7.3.3",
        "6.5.1.5.9",
        "8.7.16",
        "7.4.2.11.1",
    }


# fmt: off
PINNED = [
    (V2_0, packet(27, "2:1 15:0 7:24 1:0 5:2 2:0 4:3 7:26 2:2 4:1 7:16 5:1 15:900 7:127 1:1 5:0"),
     {"Q_SCALE": 1, "segments": [
         {"D_STATIC": 0, "V_STATIC": 24, "Q_FRONT": 0, "categories": [
             {"Q_DIFF": 0, "NC_CDDIFF": 3, "V_DIFF": 26}, {"Q_DIFF": 2, "NC_DIFF": 1, "V_DIFF": 16}]},
         {"D_STATIC": 900, "V_STATIC": 127, "Q_FRONT": 1}]}),
    (V1_0, packet(39, "2:2 15:40 8:7"), {"Q_SCALE": 2, "D_TRACTION": 40, "M_TRACTION": 7}),
    (V2_0, packet(40, "2:1 15:5 10:1000"), {"Q_SCALE": 1, "D_CURRENT": 5, "M_CURRENT": 1000}),
    (V1_0, packet(44, "9:102 3:5"), {"NID_XUSER": 102, "DATA": "101"}),
    (V2_0, packet(44, "9:102 8:20 3:5"), {"NID_XUSER": 102, "NID_NTC": 20, "DATA": "101"}),
    (V2_0, packet(52, "2:1 1:0 15:800 1:1 8:5 1:0 15:100 15:300 5:0"),
     {"Q_SCALE": 1, "segments": [
         {"D_PBD": 800, "Q_GDIR": 1, "G_PBDSR": 5, "Q_PBDSR": 0, "D_PBDSR": 100, "L_PBDSR": 300}]}),
    (V2_0, packet(68, "2:1 1:1 15:70"), {"Q_SCALE": 1, "D_TRACKINIT": 70}),
    (V2_0, packet(72, "2:1 2:1 1:0 15:10 4:15 3:1 8:9 15:500 10:30 4:0 3:1 8:8 2:1 1:1 1:1 8:4 10:426 14:2 "
                      "8:2 8:0x4F 8:0xE9"),
     {"Q_SCALE": 1, "Q_TEXTCLASS": 1, "Q_TEXTDISPLAY": 0, "D_TEXTDISPLAY": 10, "M_MODETEXTDISPLAY": 15,
      "M_LEVELTEXTDISPLAY": 1, "NID_NTC": 9, "L_TEXTDISPLAY": 500, "T_TEXTDISPLAY": 30,
      "M_MODETEXTDISPLAY_END": 0, "M_LEVELTEXTDISPLAY_END": 1, "NID_NTC_END": 8, "Q_TEXTCONFIRM": 1,
      "Q_CONFTEXTDISPLAY": 1, "NID_TEXTMESSAGE": 4, "NID_C": 426, "NID_RBC": 2, "X_TEXT": "Oé"}),
    (V2_0, packet(79, "2:1 1:1 10:3 14:9 15:0 1:1 24:9999999 5:0"),
     {"Q_SCALE": 1, "references": [
         {"NID_C": 3, "NID_BG": 9, "D_POSOFF": 0, "Q_MPOSITION": 1, "M_POSITION": 9999999}]}),
    (V2_0, packet(138, "2:1 15:0 15:500"), {"Q_SCALE": 1, "D_STARTREVERSE": 0, "L_REVERSEAREA": 500}),
    (V1_1, packet(207, "2:1 1:0 15:1 2:2 4:1 10:2 5:2 15:3 2:2 4:0 15:4 2:0 8:6"),
     {"Q_SCALE": 1, "suitabilities": [
         {"D_SUITABILITY": 1, "M_VOLTAGE": 1, "NID_CTRACTION": 2},
         {"D_SUITABILITY": 3, "M_VOLTAGE": 0}, {"D_SUITABILITY": 4, "M_LINEGAUGE": 6}]}),
]
# fmt: on


@pytest.mark.parametrize(
    ("version", "wire", "values"), PINNED, ids=[f"{v}-{int(w[:8], 2)}" for v, w, _ in PINNED]
)
def test_lengths_counts_and_flags_are_worked_out(version, wire, values):
    made = make_packet({"NID_PACKET": int(wire[:8], 2), "Q_DIR": 1, **values}, version)
    assert str(encode_packet(made)) == wire
    assert str(encode(decode(to_bytes(wire), "packet", version, length=len(wire)))) == wire


def test_a_whole_telegram():
    header = {"N_PIG": 0, "N_TOTAL": 1, "M_DUP": 0, "M_MCOUNT": 255, "NID_C": 1, "NID_BG": 101, "Q_LINK": 1}
    record = make_record("balise", V2_0, header, [{"NID_PACKET": 137, "Q_DIR": 1, "Q_SRSTOP": 0}])
    start = bits("1:1 7:32 1:0 3:0 3:1 2:0 8:255 10:1 14:101 1:1 8:137 2:1 13:24 1:0")
    assert str(encode(record)) == start.ljust(210, "1")
    assert str(encode(record, size=830)) == start.ljust(830, "1")
    assert encode(record).to_bytes().hex().upper() == "A0027F802032E250" + "0C3F" + "FF" * 16 + "C0"


@pytest.mark.parametrize("version", [V1_0, V2_0])
def test_message_38_has_the_standard_header(version):
    header = {"NID_MESSAGE": 38, "T_TRAIN": 1000, "M_ACK": 0, "NID_LRBG": 6979937}
    assert encode(make_record("radio", version, header)).to_bytes() == message(38)


def test_version_2_1_differs_from_2_0():
    versions = decode(message(159, "", train_packet(2, "7:33 5:1 7:17")), "radio", V2_1).packets[0]
    assert [element.meaning("M_VERSION") for element in versions.each("versions")] == ["2.1", "1.1"]
    old, new = language_of(V2_0), language_of(V2_1)
    assert old.messages.keys() - new.messages.keys() == {38}
    assert old.packets[TO_TRACK].keys() ^ new.packets[TO_TRACK].keys() == {2}
    assert old.packets[TO_TRAIN].keys() == new.packets[TO_TRAIN].keys()
    assert old.variables["A_NVMAXREDADH2"].physical(63) == 3.15
    assert new.variables["A_NVMAXREDADH2"].names[63] == "no-limit"

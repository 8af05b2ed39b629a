"""Versions 2.2 to 3.0. The bits are written out from the tables of SRS 4.0.0."""

import json

import pytest

from etcs_codecs import DecodeError, UnsupportedVersionError, Version, decode, encode, validate, wire_fields
from etcs_codecs.language import ALIASES
from etcs_codecs.message_rules import validate_message
from etcs_codecs.validation import doubts
from etcs_codecs.versions import V2_0, V2_1, V2_2, V2_3, V3_0
from tests.codecs.wiring import bits, message, packet, position_report, telegram, text, to_bytes, train_packet

FRMCS, BOTH, GSM_R = (packet(245, f"2:{code}") for code in range(3))
NETWORK = packet(45, "24:0x20421F")


def rules(record):
    return [each.rule for each in (*validate(record), *validate_message([record]))]


def test_the_outside_records(outside_data):
    rows = list(map(json.loads, (outside_data / "versions-2.2-to-3.0.jsonl").read_text().splitlines()))
    assert len(rows) == 31
    for row in rows:
        record = decode(bytes.fromhex(row["hex"]), row["kind"], Version.parse(row["version"]))
        ours = [field for field in wire_fields(record) if field.name not in ("PADDING", "X_TEXT")]
        theirs = [(name, value) for name, value in row["fields"] if name != "X_TEXT"]
        for field, (name, value) in zip(ours, theirs, strict=True):
            found = field.variable.digits(field.code) if isinstance(value, str) else field.code
            assert (field.name, found) == (ALIASES.get(name, name), value), row["id"]
        assert encode(record, force="invalid" in row).to_bytes().hex().upper() == row["hex"]
        assert bool(rules(record)) == ("invalid" in row), row["id"]


# fmt: off
@pytest.mark.parametrize(("version", "wire", "expected"), [
    (V2_2, text(73), {"M_LEVELTEXTDISPLAY": 5, "X_TEXT": "A"}),
    (V3_0, text(74, level=4), {"M_LEVELTEXTDISPLAY_END": 4, "Q_TEXT": 1}),
    (V2_3, packet(31, "2:1 15:2500 10:426 14:13 1:1"), {"L_PACKET": 65, "D_RBCTR": 2500, "NID_RBC": 13}),
    (V2_3, packet(32, "1:1 10:426 14:13 1:0"), {"L_PACKET": 49, "Q_RBC": 1, "NID_C": 426}),
    (V3_0, packet(45, "2:0"), {"L_PACKET": 25, "Q_NETWORKTYPE": 0}),
    (V3_0, packet(45, "2:1 24:0x20421F"), {"L_PACKET": 49, "NID_MN": 0x20421F}),
    (V3_0, packet(70, "2:1 1:0 15:900 2:1 16:0x89 5:0"),
     {"suitabilities": [{"D_SUITABILITY": 900, "Q_SUITABILITY": 1, "M_LINEAXLELOADCAT": 0x89}]}),
])
def test_track_packets(version, wire, expected):
    data = telegram(wire, version=version.code)
    record = decode(data)
    assert expected.items() <= record.packets[0].values.items()
    assert encode(record).to_bytes() == data


@pytest.mark.parametrize(("version", "data", "expected"), [
    (V2_2, message(136, "", position_report(16, mode_bits=5)), {"M_MODE": 16, "L_PACKET": 115}),
    (V2_3, message(150, "1:1", position_report(17, mode_bits=5)), {"Q_DESK": 1, "M_MODE": 17}),
    (V2_3, to_bytes(bits("8:38 10:7 32:1000 1:1")), {"L_MESSAGE": 7, "M_ACK": 1}),
    (V2_3, message(7, "32:990"), {"T_TRAIN_REF": 990}),
    (V3_0, message(133, "", position_report(mode_bits=5),
                   train_packet(10, "1:1 12:1 12:2 12:3 12:4 12:5 12:6")),
     {"L_PACKET": 94, "L_CONSISTFRONTENGINEMAX": 3, "L_CONSISTREARENGINEMIN": 5}),
    (V2_1, message(159, "", train_packet(3, "5:0")), {"numbers": []}),
])
def test_messages(version, data, expected):
    record = decode(data, "radio", version)
    found = {key: value for view in (record.header, *record.packets) for key, value in view.values.items()}
    assert expected.items() <= found.items()
    assert rules(record) == []
    assert encode(record).to_bytes() == data


@pytest.mark.parametrize(("version", "packets", "expected"), [
    (V2_1, [text(73)], ["unknown-packet"]),
    (V2_2, [text(72)], ["unknown-packet"]),
    (V2_2, [FRMCS], ["unknown-packet"]),
    (V3_0, [FRMCS], ["unknown-packet"]),
    (V2_3, [FRMCS], []),
    (V2_3, [BOTH, NETWORK], []),
    (V2_3, [GSM_R], ["missing-packet"]),
    (V2_3, [GSM_R, packet(45, "24:0x20421F", q_dir=0)], ["missing-packet"]),
    (V2_3, [FRMCS, NETWORK], ["excluded-packet"]),
    (V2_3, [packet(46, "3:4 5:0")], []),
    (V3_0, [packet(46, "3:4 5:0")], ["spare-value"]),
    (V3_0, [text(73, level=5)], ["spare-value"] * 2),
    (V3_0, [packet(70, "2:1 1:0 15:900 2:1 16:0x2001 5:0")], ["spare-value"]),
])
def test_what_a_version_allows(version, packets, expected):
    assert rules(decode(telegram(*packets, version=version.code))) == expected
# fmt: on


def test_metal_masses_come_by_radio_from_3_0():
    data = message(24, "", packet(67, "2:1 15:100 15:20 5:0"))
    assert [rules(decode(data, "radio", each)) for each in (V2_3, V3_0)] == [["packet-message"], []]


@pytest.mark.parametrize(("code", "said"), [(0x24, "not valid in SRS 4.0.0"), (0x31, "read as 3.0")])
def test_a_higher_y_is_read_with_doubts(code, said):
    record = decode(telegram(packet(99, "3:5"), packet(254), version=code))
    version, unread = doubts(record)
    assert validate(record) == []
    assert said in version.message
    assert (unread.rule, unread.packet) == ("unknown-version", 99)


@pytest.mark.parametrize("highest", [V2_0, V2_1], ids=str)
def test_a_receiver_knows_only_its_own_language(highest):
    with pytest.raises(UnsupportedVersionError, match=rf"{highest}\)"):
        decode(telegram(version=0x30), up_to=highest)
    record = decode(telegram(text(73), text(72), version=0x22), up_to=highest)
    assert (record.version, [each.layout.known for each in record.packets]) == (V2_2, [False, True])
    assert (
        decode(message(136, "", position_report(3)), "radio", V2_3, up_to=highest).packets[0]["M_MODE"] == 3
    )


def test_a_message_of_a_later_version_is_named_so():
    with pytest.raises(DecodeError, match=r"reads as version 2\.3"):
        decode(message(5, "32:990"), "radio")

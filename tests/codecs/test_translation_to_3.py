"""Translation to 3.0. Both sides of each case are written out from SRS 4.0.0, 6.6.3.2.3 and 6.6.5.2."""

import random

import pytest

from etcs_codecs import decode, encode, validate
from etcs_codecs.translation import translate
from etcs_codecs.versions import V2_0, V2_1, V3_0, VERSIONS
from tests.codecs.generator import random_telegram
from tests.codecs.wiring import message, packet, telegram, text

GSM_R = "24:0x20421F"


def speeds(categories):
    return packet(27, f"2:1 15:0 7:24 1:0 {categories} 5:0")


def translated(version, *packets):
    return translate([decode(telegram(*packets, version=version))], to=V3_0)


# fmt: off
@pytest.mark.parametrize(("version", "old", "new", "notes", "depends"), [
    (0x20, [packet(46, "3:4 5:1 3:2")], [packet(46, "3:3 5:1 3:2")], "21", ""),
    (0x10, [packet(41, "2:1 15:9 3:4 15:5 5:0")], [packet(41, "2:1 15:9 3:3 15:5 5:0")], "21", ""),
    (0x21, [packet(70, "2:1 1:0 15:9 2:1 7:7 5:0")], [packet(70, "2:1 1:0 15:9 2:1 16:0xFF 5:0")], "18", ""),
    (0x11, [packet(207, "2:1 1:0 15:9 2:1 7:12 5:0")],
     [packet(70, "2:1 1:0 15:9 2:1 16:0x1FFF 5:0")], "18", ""),
    (0x10, [text(72, 5)], [text(73, 4)], "6 22", ""),
    (0x20, [text(76, 4)], [text(74, 3)], "22", ""),
    (0x22, [text(73, 5)], [text(73, 4)], "22", ""),
    (0x10, [text(76)], [], "", ""),
    (0x20, [packet(45, GSM_R)], [packet(45, f"2:2 {GSM_R}")], "", ""),
    (0x20, [packet(45, "24:0x901999")], [packet(45, "2:2 24:0x901999")], "", ""),
    (0x23, [packet(245, "2:0")], [packet(45, "2:0")], "", ""),
    (0x23, [packet(245, "2:1"), packet(45, GSM_R)], [packet(45, f"2:1 {GSM_R}")], "", ""),
    (0x23, [packet(245, "2:2")], [], "", ""),
    (0x23, [packet(245, "2:1", q_dir=0), packet(45, GSM_R, q_dir=2)],
     [packet(45, f"2:2 {GSM_R}"), packet(45, f"2:1 {GSM_R}", q_dir=0)], "", ""),
    (0x10, [packet(45, GSM_R)], [packet(45, f"2:2 {GSM_R}")], "23", ""),
    (0x10, [packet(45, "24:0x901999")], [packet(45, "2:0")], "23", "stored data"),
    (0x10, [packet(44, "9:13 3:5")], [packet(44, "9:102 8:28 3:5")], "20", ""),
    (0x10, [packet(44, "9:39")], [packet(44, "9:102 8:11")], "20", ""),
    (0x20, [packet(44, "9:13 3:5")], [packet(44, "9:13 3:5")], "", ""),
    (0x10, [speeds("5:1 4:9 7:16")], [speeds("5:1 2:1 4:0 7:16")], "3", ""),
    (0x10, [speeds("5:2 4:9 7:16 4:1 7:20")], [speeds("5:2 2:2 4:0 7:16 2:0 4:0 7:20")], "3", ""),
    (0x10, [speeds("5:2 4:9 7:16 4:4 7:20")], [speeds("5:2 2:2 4:0 7:16 2:0 4:3 7:20")], "3", "150 mm"),
    (0x20, [axle := packet(51, "2:1 1:0 15:9 15:9 1:0 5:1 7:4 7:8 5:0")], [axle], "", "operated version"),
])
def test_packets(version, old, new, notes, depends):
    records, outcomes, _ = translated(version, *old)
    assert encode(records[0]).to_bytes() == telegram(*new, version=0x30)
    assert " ".join(outcomes[-1].notes) == notes
    assert depends in outcomes[-1].depends
    assert bool(depends) == bool(outcomes[-1].depends)
# fmt: on


def test_the_network_type_acts_across_a_group():
    parts = (packet(245, "2:1"), packet(45, GSM_R))
    group = [decode(telegram(each, version=0x23, n_pig=n, n_total=1)) for n, each in enumerate(parts)]
    records, outcomes, _ = translate(group, to=V3_0)
    assert [each.action for each in outcomes] == ["merged", "translated"]
    assert records[1].packets[0]["Q_NETWORKTYPE"] == 1


def test_a_mode_that_3_0_has_no_code_for_is_rejected():
    non_leading = packet(72, "2:1 2:0 1:0 15:0 4:11 3:5 15:500 10:1023 4:15 3:5 2:0 8:0")
    assert [each.action for each in translated(0x20, non_leading).outcomes] == ["rejected"]


def test_a_call_from_the_rbc_is_left_with_a_note():
    record = decode(message(38), "radio", V2_0)
    records, _, notes = translate([record], to=V3_0)
    assert records == [record]
    assert "takes no call" in notes[0]


def test_no_other_target():
    with pytest.raises(ValueError, match=r"only to 2\.0 and 3\.0"):
        translate([], to=V2_1)


@pytest.mark.parametrize("version", VERSIONS[:-1], ids=str)
def test_any_telegram_becomes_a_valid_one(version):
    rng = random.Random(version.code)
    for _ in range(150):
        (record,) = translate([random_telegram(rng, version)], to=V3_0).records
        assert (record.version, validate(record)) == (V3_0, [])

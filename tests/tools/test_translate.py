import csv
import random

import pytest

from etcs_codecs import decode, encode, validate
from etcs_codecs.versions import V1_1, V2_0
from tests.codecs.generator import random_telegram


@pytest.fixture
def border(samples):
    return samples / "telegrams" / "v1-border.yaml"


@pytest.fixture
def border_hex(etcs, border):
    return etcs("encode", border).stdout.split()


def actions(result):
    outcomes = [outcome for record in result.json for outcome in record["translation"]["packets"]]
    return [(outcome["NID_PACKET"], outcome["action"], *outcome["notes"]) for outcome in outcomes]


def test_packets_act_across_the_balises_of_a_group(etcs, border):
    result = etcs("translate", border, "--format", "json")
    assert actions(result) == [
        (3, "translated", "1b", "16"),
        (39, "rejected", "13"),
        (68, "rejected", "9"),
        (70, "rejected", "11", "12"),
        (203, "merged", "16"),
        (239, "translated", "19"),
        (206, "translated", "17"),
        (207, "translated", "18"),
    ]
    assert [[packet["NID_PACKET"] for packet in each["packets"]] for each in result.json] == [
        [3],
        [39, 68, 70],
    ]
    assert [record["M_VERSION"] for record in result.json] == [32, 32]
    assert result.json[0]["packets"][0]["M_NVEBCL"] == 6


def test_exact_bits(etcs):
    header = "0 000 000 00 11111111 0000000001 00000001100101 1"
    marker_200, marker_0 = "11001000 10 0000000011101 000111", "00000000 000111"

    def telegram(*parts):
        return f"{int(''.join(parts).replace(' ', '').ljust(210, '1') + '000000', 2):054X}"

    result = etcs("translate", telegram("1 0010001", header, marker_200), "--format", "hex")
    assert result.stdout == telegram("1 0100000", header, marker_0) + "\n"
    assert "record 1: packet 200 translated (6.6.3.2.3 [15])" in result.stderr


def test_table_names_note_clause_and_defaults(etcs, border):
    text = " ".join(etcs("translate", border).stdout.split())
    assert "203 merged [16] 6.6.3.2.3" in text
    assert "defaults in place of stored values: V_NVLIMSUPERV = 100 km/h, Q_NVLOCACC = 12 m" in text
    assert "NID_CTRACTION 10 1" in text
    assert "NID_CTRACTION" not in etcs("translate", border, "--brief").stdout
    assert etcs("translate", border, "--brief", "--format", "hex").code == 2


def test_operated_version_1_sets_the_defaults_for_good(etcs, border):
    result = etcs("translate", border, "--operated-version", "1.1", "--format", "json")
    assert actions(result)[0] == (3, "translated", "1a", "16")
    assert result.json[0]["translation"]["packets"][0]["defaults"] == []


@pytest.mark.parametrize("format", ["yaml", "json", "csv"])
def test_every_format_encodes_to_the_same_bits(etcs, samples, format):
    inputs = sorted(samples.glob("*/v1-*.yaml"))
    bits = etcs("translate", *inputs, "--format", "hex").stdout
    assert len(bits.split()) == 7
    assert etcs("encode", "-", stdin=etcs("translate", *inputs, "--format", format).stdout).stdout == bits


def test_csv_has_the_variables_of_version_2(etcs, samples):
    result = etcs("translate", samples / "telegrams" / "v1-signal.yaml", "--format", "csv")
    rows = {
        row["variable"].partition("(")[0]: row["value"] for row in csv.DictReader(result.stdout.splitlines())
    }
    assert (rows["NC_CDDIFF"], rows["NC_DIFF"], rows["M_AXLELOADCAT"]) == ("9", "1", "7")
    assert (rows["Q_MAMODE"], rows["M_TRACKCOND"], rows["Q_TEXTREPORT"]) == ("1", "0", "0")


def test_radio_bits_are_read_as_version_1(etcs, samples):
    bits = etcs("encode", samples / "messages" / "v1-emergency-stop.yaml").stdout
    result = etcs("translate", "-", "--format", "json", stdin=bits)
    assert (result.json[0]["D_REF"], result.json[0]["D_EMERGENCYSTOP"]) == (0, 2350)
    assert "read as 1.1" in result.stderr
    assert "D_REF is set to 0 (6.6.3.3.2 [1])" in result.stderr
    assert "read as" not in etcs("translate", "-", "--system-version", "1.0", stdin=bits).stderr


def test_other_records_may_lie_between_the_balises(etcs, samples, border_hex):
    other = etcs("encode", samples / "telegrams" / "infill-loop.yaml").stdout.strip()
    together = etcs("translate", *border_hex, "--format", "hex").stdout.split()
    apart = etcs("translate", border_hex[1], other, border_hex[0], "--format", "hex").stdout.split()
    assert apart == [together[1], other, together[0]]


def test_a_missing_balise_is_a_warning_where_it_could_matter(etcs, border_hex):
    result = etcs("translate", border_hex[0], "--format", "json")
    assert result.code == 0
    assert actions(result)[:2] == [(3, "translated", "1b", "2"), (39, "translated", "13")]
    assert "lacks N_PIG 1 of this group; a packet 203 there would change" in result.stderr


def test_a_bad_record_loses_nothing_else(etcs, border_hex):
    result = etcs("translate", "-", "--format", "json", stdin="\n".join(["9000", *border_hex]))
    assert result.code == 1
    assert "error: <stdin>:1: record 1" in result.stderr
    assert [record["record"] for record in result.json] == [2, 3]


def test_a_document_may_hold_what_the_on_board_rejects(etcs):
    document = etcs("new", "balise", "76").stdout.replace('"2.0"', '"1.0"')
    assert actions(etcs("translate", "-", "--format", "json", stdin=document)) == [(76, "rejected")]


def with_text(etcs, length, *packets):
    document = etcs("new", "balise", *packets, "72", "--system-version", "1.0").stdout
    return document.replace("Staff on the track", "x" * length)


def test_a_short_telegram_may_become_long(etcs):
    # 50 bits of header, 8 of packet 255, 26 of packet 51 and 124 of packet 72; version 2.0 adds 15 and 2.
    document = with_text(etcs, 4) + "  - {NID_PACKET: 51, Q_DIR: both, Q_TRACKINIT: 1}\n"
    assert len(etcs("encode", "-", stdin=document).stdout.strip()) == 54
    result = etcs("translate", "-", "--format", "hex", stdin=document)
    assert len(result.stdout.strip()) == 208
    assert "the short telegram becomes a long one" in result.stderr


def test_a_telegram_that_outgrows_its_balise_is_an_error_with_its_report(etcs):
    result = etcs("translate", "-", stdin=with_text(etcs, 61, "3"))
    assert result.code == 1
    assert "3 translated" in " ".join(result.stdout.split())
    assert "bits too long" in result.stdout + result.stderr


def test_random_telegrams_become_valid_ones_of_version_2(etcs):
    rng, lines = random.Random(7), []
    for number in range(150):
        lines.append(encode(random_telegram(rng, V1_1, NID_BG=number, N_PIG=0, N_TOTAL=0)).to_bytes().hex())
    result = etcs("translate", "-", "--format", "hex", stdin="\n".join(lines))
    records = [decode(bytes.fromhex(line)) for line in result.stdout.split()]
    assert len(records) + result.stderr.count("error: ") == 150
    assert len(records) > 140
    assert all(record.version == V2_0 and validate(record) == [] for record in records)


def test_the_real_line_translates_and_encodes(etcs, outside_data):
    result = etcs("translate", outside_data / "amsterdam-utrecht.jsonl", "--format", "json")
    assert result.code == 0
    assert "warning" not in result.stderr
    assert [record["version"] for record in result.json] == ["2.0"] * 263
    assert sum("D_REF" in record for record in result.json) == 39
    encoded = etcs("encode", "-", stdin=result.stdout)
    assert (encoded.code, len(encoded.stdout.split())) == (0, 263)


def test_to_3_0_says_what_the_result_depends_on(etcs):
    document = '{kind: balise, M_VERSION: "1.0", NID_C: 1, NID_BG: 1, packets: [%s]}'
    document %= '{NID_PACKET: 45, Q_DIR: both, NID_MN: "901999"}'
    result = etcs("translate", "--to", "3.0", "--format", "json", stdin=document)
    assert (result.json[0]["M_VERSION"], actions(result)) == (48, [(45, "translated", "23")])
    assert result.json[0]["translation"]["packets"][0]["depends"].startswith("stored data")
    assert "it depends on stored data" in result.stderr
    assert "version 1.0 to 3.0" in etcs("translate", "--to", "3.0", stdin=document).stdout


def test_to_3_0_tells_of_a_packet_that_keeps_its_bits_but_not_its_meaning(etcs, samples):
    result = etcs("translate", "--to", "3.0", "--format", "hex", samples / "telegrams" / "weak-bridge.yaml")
    assert "packet 51 unchanged (6.6.5.2): it depends on the operated version" in result.stderr

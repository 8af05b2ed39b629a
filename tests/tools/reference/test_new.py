import re

import pytest
import yaml

from etcs_codecs import decode, language_of, validate
from etcs_codecs.message_rules import validate_message
from etcs_codecs.versions import VERSIONS
from etcs_tools.reference.catalogue import structures
from etcs_tools.reference.requests import template_for
from etcs_tools.reference.templates import TELEGRAM_KINDS

each_version = pytest.mark.parametrize("version", VERSIONS, ids=str)


def encoded(etcs, document):
    result = etcs("encode", "-", stdin=document)
    assert (result.code, result.stderr) == (0, "")
    return [bytes.fromhex(line) for line in result.stdout.split()]


def packets(document):
    return [packet["NID_PACKET"] for packet in yaml.safe_load(document)["packets"]]


def uncommented(document):
    """With the optional parts and lists in use, one level deep, but not what depends on a qualifier."""
    lines, in_use = [], False
    for line in document.splitlines():
        if part := re.match(r"( {4,10})# (.*)", line):
            is_start = "# Optional" in line or "# If" in line or "# A list of 0" in line
            in_use = "# If" not in line if is_start and not part[2].startswith(" ") else in_use
            line = part[1] + part[2] if in_use else line
        lines.append(line)
    return "\n".join(lines)


@each_version
def test_every_packet_and_message_encodes_as_what_was_asked_for(etcs, version):
    language = language_of(version)
    wanted = [each for each in structures(version) if each.group != "header" and each.layout.nid != 255]
    documents = [template_for([each.name], version, each.layout.direction) for each in wanted]
    assert sum(each.group == "message" for each in wanted) == len(language.messages)
    assert max(len(line) for document in documents for line in document.splitlines()) <= 110
    records = iter(encoded(etcs, "---\n".join(documents)))
    for subject, document in zip(wanted, documents, strict=True):
        kind = yaml.safe_load(document)["kind"]
        record = decode(next(records), "radio" if kind == "radio" else "balise", version)
        if kind == "balise-group":
            assert decode(next(records)).header["N_PIG"] == 1
        numbers = [packet.nid for packet in record.packets]
        assert subject.layout.nid in (
            numbers if subject.group == "packet" else [record.header["NID_MESSAGE"]]
        )
        assert validate(record) == []
        assert subject.group == "packet" or validate_message([record]) == []


@each_version
def test_optional_parts_encode_once_uncommented(etcs, version):
    wanted = [each for each in structures(version) if each.group == "packet"]
    documents = [template_for([each.name], version, each.layout.direction) for each in wanted]
    documents = [document for document in documents if uncommented(document) + "\n" != document]
    assert len(documents) > 10
    short, long = (encoded(etcs, "\n---\n".join(texts)) for texts in (documents, map(uncommented, documents)))
    assert sum(a != b for a, b in zip(short, long, strict=True)) >= len(documents)


@each_version
@pytest.mark.parametrize("kind", TELEGRAM_KINDS)
def test_telegrams(etcs, kind, version):
    document = etcs("new", kind, "--system-version", version).stdout
    records = [decode(data) for data in encoded(etcs, document)]
    assert len(records) == (2 if kind == "balise-group" else 1)
    assert {(record.kind, record.version) for record in records} == {(kind.partition("-")[0], version)}
    assert etcs("check", "-", stdin=document).code == 0


def test_no_scenario_starts_in_an_unsupported_version(etcs):
    assert etcs("new", "scenario", "--version", "3.0").code == 2


@pytest.mark.parametrize("version", VERSIONS[:4], ids=str)
def test_scenario_passes(etcs, version):
    result = etcs(
        "simulate", "-", "--format", "json", stdin=etcs("new", "scenario", "--version", version).stdout
    )
    assert (result.code, result.json[0]["passed"]) == (0, True)
    assert result.json[0]["final"]["version"] == str(version)


def test_scenario_passes_with_what_is_commented_out(etcs):
    document = re.sub(r"(?m)^( *)# (?=[a-z ][a-z_. ]*:|- )", r"\1", etcs("new", "scenario").stdout)
    assert [run["passed"] for run in etcs("simulate", "-", "-f", "json", stdin=document).json] == [True, True]


def test_curves_and_train_run(etcs, tmp_path):
    assert etcs("new", "train", "-o", tmp_path / "train.yaml").code == 0
    result = etcs("curves", "-", "--train", tmp_path / "train.yaml", stdin=etcs("new", "curves").stdout)
    assert result.code == 0
    assert "150 m, 160 km/h, passenger-p, lambda 135 %" in result.stdout


def test_gamma_train_in_the_comments_runs(etcs, tmp_path):
    document = re.sub(r"(?m)^# (?=[a-z_]+:)|^brake_percentage.*", "", etcs("new", "train").stdout)
    (tmp_path / "train.yaml").write_text(document, encoding="utf-8")
    assert "gamma" in etcs("curves", "--train", tmp_path / "train.yaml", "--target", "2km").stdout


def test_comments_give_units_and_choices(etcs):
    text = " ".join(etcs("new", "packet", "139").stdout.replace("#", "").split())
    assert "Q_DIR: nominal Direction in which the data is valid: reverse, nominal, both" in text
    assert "V_REVERSE: 30 km/h Reversing speed limit: 0 to 600 km/h in steps of 5" in text
    assert "in m or km, or infinite" in text


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("27", [27]),
        ("packet-27", [27]),
        ("mode profile", [80]),
        ("203", [203]),
        ("packet 255", [12, 21, 27]),
        ("packet 57", [57]),
        ("packet 13", [13]),
        ("radio", [15, 21, 27]),
        ("message 24", []),
        ("message 24 65 72", [65, 72]),
        ("message 3 80", [15, 80]),
        ("message 136 1 4", [1, 4]),
        ("group 138,139", [138, 139]),
        ("balise 65 200", [200, 65]),
    ],
)
def test_calls(etcs, words, expected):
    document = etcs("new", *words.split()).stdout
    assert packets(document) == expected
    assert encoded(etcs, document)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("scenari", "did you mean 'scenario'?"),
        ("packet 99", "names no packet; the nearest: packet 90"),
        ("52 --system-version 1.1", "version 1.1 has no packet 52"),
        ("balise 15", "a balise may not hold packet 15"),
        ("message 6 3", "message 6 may not hold packet 3, nor any other"),
        ("packet 21 27", "name what holds them"),
        ("v_static", "a variable has no template"),
        ("reversing", "fits several: packet 138"),
        ("train 3", "takes no packet numbers"),
    ],
)
def test_wrong_calls(etcs, words, message):
    result = etcs("new", *words.split())
    assert (result.code, result.stdout) == (2, "")
    assert message in result.stderr

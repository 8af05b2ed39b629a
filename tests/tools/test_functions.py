"""The functions of `etcs_tools`, against the commands and against values worked out from the inputs."""

import io
import json
import logging
import pickle
import re
import subprocess
import sys

import pytest
import yaml

import etcs_tools
from etcs_tools import EtcsError

TSR = {"NID_PACKET": 65, "Q_DIR": "both", "NID_TSR": 7, "D_TSR": "1.2 km", "L_TSR": "300 m", "Q_FRONT": 0}
CALLS = [
    ("read", "decode", "reversing-area.yaml"),
    ("encode", "encode", "reversing-area.yaml"),
    ("check", "check", "line.yaml"),
    ("build", "build", "lines/station.yaml"),
    ("simulate", "simulate", "reversing.yaml"),
    ("curves", "curves", "curves/stop.yaml"),
]


def balise(speed):
    packets = [TSR | {"V_TSR": speed}]
    return {"kind": "balise", "M_VERSION": "2.0", "NID_C": 1, "NID_BG": 5, "packets": packets}


def without_places(results):
    return re.sub(r'"[^"]*(yaml|csv|<text>|<mapping>):[0-9]+', "", json.dumps(results))


@pytest.mark.parametrize(("function", "command", "name"), CALLS)
def test_a_path_a_text_and_a_mapping_give_what_the_command_prints(
    etcs, samples, monkeypatch, capfd, function, command, name
):
    path = samples / name
    monkeypatch.chdir(path.parent)
    printed = [json.loads(line) for line in etcs(command, path, "--format", "json").stdout.splitlines()]
    function, text = getattr(etcs_tools, function), path.read_text(encoding="utf-8")
    assert function(path) == function(str(path)) == printed
    for source in (text, text.encode(), yaml.safe_load(text)):
        assert without_places(function(source)) == without_places(printed)
    assert capfd.readouterr() == ("", "")


def test_one_function_takes_the_results_of_another():
    telegrams = etcs_tools.encode([balise("60 km/h"), balise("80 km/h")])
    records = etcs_tools.read(telegrams)
    assert [record["packets"][0]["V_TSR"] for record in records] == [12, 16]
    assert etcs_tools.encode(records) == telegrams
    assert etcs_tools.read([each["hex"] for each in telegrams], physical=True)[1]["packets"][0]["V_TSR"] == 80


def test_verify_takes_a_plan_and_telegrams_from_memory(samples):
    plan = yaml.safe_load((samples / "lines/aby-to-beby.yaml").read_text(encoding="utf-8"))
    plan["trains"] = ["passenger"]
    telegrams = etcs_tools.build(plan | {"restrictions": []})
    errors = [each for each in etcs_tools.verify(plan, telegrams) if each["severity"] == "error"]
    assert errors and all("TSR 7" in each["message"] for each in errors)


def test_one_error_holds_all_the_problems_and_the_sound_results(capfd):
    with pytest.raises(EtcsError) as raised:
        etcs_tools.encode([balise("62 km/h"), balise("60 km/h"), balise(60)])
    error = pickle.loads(pickle.dumps(raised.value))
    first, second = error.problems
    assert "60 km/h" in first.message and "65 km/h" in first.message and "unit" in second.message
    assert str(error).splitlines() == [f"<mapping>: {first.message}", f"<mapping>: {second.message}"]
    assert [each["record"] for each in error.results] == [2]
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("function", [call[0] for call in CALLS if call[0] != "check"])
@pytest.mark.parametrize("source", ["missing.yaml", "", "kind: [", {}, [], b"\xff\x00"])
def test_bad_input_is_an_error(function, source):
    with pytest.raises(EtcsError):
        getattr(etcs_tools, function)(source)


def test_check_gives_a_bad_record_as_a_finding_and_a_missing_file_as_an_error():
    assert [finding["rule"] for finding in etcs_tools.check("kind: [")] == ["undecodable"]
    with pytest.raises(EtcsError, match="cannot read"):
        etcs_tools.check("missing.yaml")


def test_a_wrong_option_is_an_error():
    with pytest.raises(EtcsError, match=r"'9\.9' is not known"):
        etcs_tools.read("00", system_version="9.9")


def test_a_failed_expectation_is_a_result(samples):
    scenario = {"kind": "scenario", "steps": [{"expect": {"mode": "SR"}}]}
    runs = etcs_tools.simulate(scenario, sweep={"start.mode": ["FS", "SR"]}, set={"start.level": "L1"})
    assert [(run["final"]["mode"], run["passed"]) for run in runs] == [("FS", False), ("SR", True)]


def test_a_doubt_goes_to_the_logger(caplog):
    document = balise("60 km/h")
    document["packets"][0]["L_TSR"] = "1.500 m"
    with caplog.at_level(logging.WARNING, "etcs_tools"):
        etcs_tools.encode(document)
    assert "1.500 m" in caplog.text


def test_importing_loads_no_command_and_a_warning_is_not_printed():
    program = f"""
import sys, etcs_tools
assert not {{"typer", "yaml", "numpy", "etcs_kernel", "etcs_codecs"}} & set(sys.modules)
etcs_tools.encode({balise("60 km/h") | {"packets": [TSR | {"L_TSR": "1.500 m", "V_TSR": "60 km/h"}]}})
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def holding_itself():
    document = balise("40 km/h")
    document["packets"].append(document)
    return document


@pytest.mark.parametrize("function", ["read", "encode", "check", "build", "verify", "simulate", "curves"])
@pytest.mark.parametrize(
    "source", [None, 5, [None], holding_itself(), {"NID_C": 10**5000}, {"X_TEXT": False}], ids=range(6)
)
def test_what_is_no_source_raises_the_same_error(function, source):
    with pytest.raises(EtcsError):
        getattr(etcs_tools, function)(source)


def test_open_files_and_keys_that_json_lacks():
    document = balise("40 km/h")
    text = yaml.safe_dump(document)
    for source in io.StringIO(text), io.BytesIO(text.encode()), bytearray(text.encode()), iter([document]):
        assert etcs_tools.encode(source) == etcs_tools.encode(document)
    with pytest.raises(EtcsError, match="2024-03-01"):
        etcs_tools.encode(document | yaml.safe_load("2024-03-01: x"))


def test_the_encoding_is_not_applied_to_what_is_text_already():
    (record,) = etcs_tools.encode(balise("40 km/h") | {"name": "Київ"}, encoding="cp1250")
    assert record["label"] == "Київ"


def test_options_as_yaml_gives_them(samples):
    assert etcs_tools.read("18028000013480080020", system_version=2.1)[0]["version"] == "2.1"
    steps = [{"wait": "3 s"}, {"expect": {"emergency_brake": False, "geo_position": None}}]
    (run,) = etcs_tools.simulate(samples / "approach.yaml", set={"steps": steps})
    assert (run["passed"], run["final"]["time"]) == (True, 3)
    with pytest.raises(EtcsError, match="take a mapping"):
        etcs_tools.simulate(samples / "approach.yaml", set=["train.length=100 m"])

"""Switchable telegrams without a plan, and the profiles that a start assumes."""

import pytest

from tests.kernel.driving import gradient, group, ma, route, tsr
from tests.tools.simulation.running import errors, passing, run

UNTOUCHED = "never: {service_brake: true, emergency_brake: true}"


def balise(name, at, nid_bg, n_pig, counter, packets=""):
    header = f'M_VERSION: "2.0", NID_C: 1, NID_BG: {nid_bg}, N_PIG: {n_pig}, N_TOTAL: 1, M_MCOUNT: {counter}'
    return f"{{kind: balise, name: {name}, position: {at} m, {header}, packets: [{packets}]}}"


def signal(name, at, nid_bg):
    """It stands 20 m beyond its group, and the next one 1000 m further."""
    return [
        balise(f"{name} stop", at, nid_bg, 0, 1, ma("20 m", main="0 km/h")),
        balise(f"{name} clear", at, nid_bg, 0, 2, route("1020 m", "D_DP: 100 m, V_RELEASEDP: 20 km/h")),
        balise(f"{name} fixed", at + 3, nid_bg, 1, 255),
    ]


@pytest.fixture
def line(tmp_path):
    path = tmp_path / "line.yaml"
    path.write_text("\n---\n".join([*signal("S1", 1000, 11), *signal("S2", 2000, 12)]), encoding="utf-8")
    return path


@pytest.fixture
def one_signal(tmp_path):
    path = tmp_path / "s1.yaml"
    path.write_text("\n---\n".join(signal("S1", 1000, 11)), encoding="utf-8")
    return path


def test_bare_telegrams_need_their_aspects(etcs, line):
    result = etcs("simulate", line, "--set", "aspects.S1=clear")
    assert (result.code, result.stdout) == (1, "")
    assert "S2 has stop, clear" in result.stderr
    assert '--set "aspects.S2=stop"' in result.stderr


@pytest.mark.parametrize("form", ["yaml", "csv", "json", "xlsx"])
def test_an_aspect_is_chosen_in_any_form_of_list(etcs, line, form):
    if form != "yaml":
        design, line = line, line.with_suffix(f".{form}")
        assert etcs("encode", design, "-f", form, "-o", line).code == 0
    choice = "--set", "aspects.others=clear", "--sweep", "aspects.S2=stop,clear"
    at_stop, clear = (each["final"] for each in etcs("simulate", line, *choice, "-f", "json").json)
    assert (at_stop["mode"], at_stop["lrbg"], clear["lrbg"]) == ("FS", "1/11", "1/12")
    assert 1980 < at_stop["position"] < 2005
    assert 3000 < clear["position"] < 3020


@pytest.mark.parametrize("aspects", ["{S1: clear, S2: stop}", "[S1 clear, s2 STOP]", "[clear, S2 stop]"])
def test_the_driver_goes_on_when_the_signal_clears(line, aspects):
    result = passing(f"""
        telegrams: {{file: {line}}}
        aspects: {aspects}
        start: {{mode: SR, position: 900 m}}
        steps:
          - {{drive: {{speed: permitted, to: 5 km}}, expect: {{position: 1980 m .. 2005 m, {UNTOUCHED}}}}}
          - aspects: {{S2: clear}}
          - {{drive: {{speed: permitted, to: 5 km}}, expect: {{position: 3000 m .. 3020 m, {UNTOUCHED}}}}}
        """)
    assert [(each.name, each.aspect) for each in result.signals] == [("S1", "clear"), ("S2", "clear")]


def test_in_sr_he_stops_before_a_signal_at_stop_until_he_overrides(line):
    passing(f"""
        telegrams: {{file: {line}}}
        aspects: stop
        start: {{mode: SR, position: 500 m}}
        steps:
          - {{drive: {{speed: permitted, to: 1100 m}}, expect: {{position: 980 m .. 1005 m, mode: SR}}}}
          - driver: override
          - {{drive: {{speed: permitted, to: 1100 m}}, expect: {{position: 1100 m, mode: SR}}}}
        """)


def test_a_group_on_the_track_or_in_a_step_follows_the_aspects(one_signal):
    passing(f"""
        aspects: {{S1: clear}}
        track: [{{at: 100 m, balise_group: {{file: {one_signal}}}}}]
        steps:
          - {{drive: {{speed: 20 km/h, to: 200 m}}, expect: {{end_of_authority: 1120 m}}}}
          - aspects: S1 stop
          - {{balise_group: {{file: {one_signal}}}, expect: {{mode: TR}}}}
        """)


def test_a_label_picks_one_group_of_a_file(line):
    passing(
        f"steps: [{{balise_group: {{file: {line}}}, aspect: S2 clear, expect: {{lrbg: 1/12, mode: FS}}}}]"
    )


@pytest.mark.parametrize(("aspect", "speed"), [("slow", 40), ("fast", 80)])
def test_any_entry_may_depend_on_an_aspect(aspect, speed):
    passing(f"""
        aspects: {{A: {aspect}}}
        track:
          - {{at: 50 m, balise_group: {group(2, tsr("40 km/h"))}, showing: {{A: slow}}}}
          - {{at: 50 m, balise_group: {group(2, tsr("80 km/h"))}, showing: {{A: fast}}}}
        steps: [{{drive: {{speed: 20 km/h, to: 100 m}}, expect: {{permitted_speed: {speed} km/h}}}}]
        """)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("steps: [balise_group: {file: FILE}]", "choose one with 'aspect: S1 stop'"),
        ("steps: [{balise_group: {file: FILE}, aspect: stop}]", "does not name one aspect of one group"),
        ("{telegrams: {file: FILE}, aspects: [stop, S2 claer]}", "did you mean 'S2 clear'"),
        ("{telegrams: {file: FILE}, aspects: stop, steps: [aspects: {S3: stop}]}", "no aspect 'S3 stop'"),
        (f"telegrams: {group(2)}", "each telegram needs its position"),
        ("aspects: {S1: stop}", "no 'line' with signals"),
    ],
)
def test_errors_say_how_to_choose(line, text, message):
    (error,) = errors(text.replace("FILE", str(line)))
    assert message in error


def test_a_log_of_two_passages_is_still_read_in_a_row(etcs, tmp_path):
    log = tmp_path / "log.yaml"
    groups = (group(2, tsr(speed), header="kind: balise-group") for speed in ("40 km/h", "80 km/h"))
    log.write_text("\n---\n".join(groups), encoding="utf-8")
    (result,) = etcs("simulate", log, "-f", "json").json
    assert sum(event["key"] == "packet" for event in result["events"]) == 2


@pytest.mark.parametrize(
    ("packets", "start", "said"),
    [
        (ma("2 km"), "", "only the speed profile and the gradient assumed at the start cover the authority"),
        (f"{ma('2 km')}, {gradient()}", "facing: falling", "only the speed profile assumed"),
        (route("2 km"), "", None),
        (ma("2 km"), "authority: 5 km", None),
        (ma("2 km"), "line_speed: 100 km/h", None),
    ],
)
def test_an_authority_on_assumed_profiles_is_noted_once(packets, start, said):
    notes = run(f"{{start: {{{start}}}, steps: [packets: [{packets}], packets: [{packets}]]}}").notes
    assert [said in note for note in notes] == ([True] if said else [])


def test_a_start_may_assume_no_profiles():
    passing(f"""
        start: {{profiles: none}}
        steps:
          - expect: {{mode: FS, stored: {{ssp: false, gradients: false}}}}
          - {{packets: [{ma("2 km")}], expect: {{packets: [{{NID_PACKET: 12, outcome: rejected}}]}}}}
          - {{packets: [{route("2 km")}], expect: {{end_of_authority: 1995 m, mode: FS}}}}
        """)


def test_other_commands_take_the_runs_and_the_packets_of_a_scenario(etcs, tmp_path):
    path = tmp_path / "runs.yaml"
    path.write_text(
        "kind: scenario\nmatrix: {speed: [40 km/h, 80 km/h], mode: [FS, OS]}\n"
        f"steps: [balise_group: {group(2)}, steps: [packets: [{tsr('$speed')}]]]",
        encoding="utf-8",
    )
    decoded = etcs("decode", path, "-f", "csv")
    assert [row.split(",")[4] for row in decoded.stdout.splitlines() if ",V_TSR," in row] == ["8", "16"]
    assert decoded.stdout.count(",NID_BG,") == 2 + 3
    assert etcs("check", path).code == 0

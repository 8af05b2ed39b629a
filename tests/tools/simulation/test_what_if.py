"""Verdicts, ranges and `--find`."""

import pytest

from tests.kernel.driving import group, ma
from tests.tools.simulation.running import passing, run


@pytest.fixture
def reversing(samples):
    return samples / "reversing.yaml"


def test_a_run_without_expectations_ran_and_leads_with_its_trip(etcs):
    text = f"kind: scenario\nsteps: [balise_group: {group(2, ma('0 m', main='0 km/h'))}]"
    result = etcs("simulate", stdin=text)
    assert result.code == 0
    assert result.stdout.splitlines()[-1].startswith("ran: ")
    assert "tripped at 0.0 m: a balise gave a trip order" in result.stdout.splitlines()[-1]
    assert etcs("simulate", "-f", "json", stdin=text).json[0]["passed"] is True


def test_of_two_brakes_at_once_the_first_is_the_emergency_brake():
    result = run("{start: {line_speed: 40 km/h, speed: 80 km/h}, steps: [wait: 1 s]}")
    assert (result.final["service_brake"], result.first_brake.key) == (True, "emergency_brake")


@pytest.mark.parametrize(
    ("step", "limit"),
    [
        ("wait: 49 h", "48 h"),
        ("drive: 700 km/h", "600 km/h"),
        ("drive: {speed: 9 km/h, to: 20000 km}", "10000 km"),
        ("drive: {speed: 1 km/h, to: 1000 km}", "48 h"),
    ],
)
def test_input_past_a_limit_names_it(etcs, step, limit):
    result = etcs("simulate", stdin=f"kind: scenario\nsteps: [{step}]")
    assert (result.code, limit in result.stdout + result.stderr) == (2, True)


def test_the_timeline_has_no_keys_and_no_nulls(etcs, samples):
    text = etcs("simulate", samples / "approach.yaml", samples / "reversing.yaml").stdout
    assert [word for word in ("null", " true ", "_brake", "target_speed") if word in text] == []


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("600 m..800 m step 100 m", ["600 m", "700 m", "800 m"]),
        ("0.7 km..550 m step 100 m", ["700 m", "600 m"]),
        ("500 m,600..700 m step 100 m", ["500 m", "600 m", "700 m"]),
    ],
)
def test_a_sweep_takes_ranges(etcs, reversing, values, expected):
    runs = etcs("simulate", reversing, "--sweep", f"D_REVERSE={values}", "-f", "json").json
    assert [each["values"]["D_REVERSE"] for each in runs] == expected


@pytest.mark.parametrize(
    ("option", "values", "message"),
    [
        ("--sweep", "600 m..800 m", "needs its step"),
        ("--sweep", "600 m..800 m step 0 m", "above 0"),
        ("--sweep", "600 m..800 km/h step 5 m", "do not go together"),
        ("--sweep", "1 m..99 km step 1 m", "the limit is 10,000"),
        ("--find", "600 m,700 m", "expected a range"),
    ],
)
def test_a_wrong_range_is_a_wrong_call(etcs, reversing, option, values, message):
    result = etcs("simulate", reversing, option, f"D_REVERSE={values}")
    assert (result.code, message in result.stderr) == (2, True)


def test_find_gives_the_two_neighbours(etcs, reversing):
    """The area ends at 495 m and the train runs back to -260 m, which is 755 m."""
    result = etcs("simulate", reversing, "--find", "D_REVERSE=600 m..900 m step 10 m", "-f", "json")
    found = [(each["values"]["D_REVERSE"], each["passed"]) for each in result.json]
    assert (result.code, found) == (0, [("750 m", True), ("760 m", False)])


def test_find_says_when_both_ends_agree(etcs, reversing):
    result = etcs("simulate", reversing, "--find", "D_REVERSE=600 m..700 m step 10 m")
    assert (result.code, "the same at both ends, 600 m and 700 m: passed" in result.stderr) == (1, True)


def test_find_without_expectations_looks_for_the_brake(etcs):
    """The SBI limit of 100 km/h is 105.5 km/h (3.13.9.2.5)."""
    text = "kind: scenario\nstart: {line_speed: 100 km/h}\nsteps: [wait: 1 s]"
    result = etcs("simulate", "--find", "start.speed=90 km/h..130 km/h step 1 km/h", stdin=text)
    assert "from not braked at 105 km/h to braked at 106 km/h" in result.stderr


def test_the_edition_can_be_swept(etcs, reversing):
    runs = etcs("simulate", reversing, "--sweep", "train.srs=3.4.0,3.6.0", "-f", "json").json
    assert [(each["values"], each["passed"]) for each in runs] == [
        ({"train.srs": edition}, True) for edition in ("3.4.0", "3.6.0")
    ]


@pytest.mark.parametrize("key", ["line.restrictions.0.from", "restrictions.0.from"])
def test_find_works_on_a_key_of_a_plan(etcs, samples, key):
    text = f"""
        kind: scenario
        line: {{file: {samples / "lines" / "aby-to-beby.yaml"}}}
        start: {{position: 14+900}}
        steps:
          - drive: {{speed: 30 km/h, to: 15+400}}
          - expect: {{ceiling_speed: 60 km/h}}
        """.replace("\n        ", "\n")
    result = etcs("simulate", "--find", f"{key}=15+100..15+900 step 100 m", stdin=text)
    assert "from passed at 15400 m to failed at 15500 m" in result.stderr


def test_a_position_may_be_a_kilometre_point():
    passing("""
        start: {position: 12+345}
        steps:
          - drive: {speed: 30 km/h, to: km 12.5}
          - expect: {position: 12+500, always: {position: 12+300 .. 12+600}}
        """)

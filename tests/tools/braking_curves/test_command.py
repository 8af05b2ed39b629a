"""`etcs curves`, as a user calls it. The train is that of tests/kernel/braking/plain.py."""

import csv
import io
import sys
from xml.etree import ElementTree

import pytest
from pytest import approx

from etcs_tools.braking_curves.options import Options, read_request
from etcs_tools.files.problems import UsageError

PLAIN = """\
kind: curves
train:
  emergency_deceleration: 1 m/s2
  service_deceleration: 0.8 m/s2
  emergency_build_up_time: 2 s
  kdry: 1
  kwet: 1
"""
STOP = "target: {at: 5 km}\n"
NO_COMPENSATION = "national_values: {Q_NVINHSMICPERM: 1}\n"


@pytest.fixture
def curves(etcs):
    return lambda text, *options: etcs("curves", "-", *options, stdin=PLAIN + text)


def row(result, speed):
    assert result.code == 0, result.stderr
    return next(each for each in result.json[0]["rows"] if each["speed"] == speed)


def test_json_has_a_row_for_each_5_kmh(curves):
    result = curves(STOP, "--format", "json")
    assert [each["speed"] for each in result.json[0]["rows"]] == list(range(0, 211, 5))
    limits = {"EBD": 312.5, "SBD": 390.625, "EBI": 362.5, "SBI1": 465.625, "SBI2": 437.5}
    assert row(result, 90) == {"speed": 90, **limits, "W": 515.625, "P": 565.625, "I": 690.625}


def test_csv_and_the_table_give_the_same_figures(curves):
    rows = list(csv.DictReader(curves(STOP, "--format", "csv").stdout.splitlines()))
    assert (rows[18]["speed"], rows[18]["SBI1"]) == ("90", "465.625")
    lines = [" ".join(line.split()) for line in curves(STOP).stdout.splitlines()]
    assert "km/h EBD SBD EBI SBI1 SBI2 W P I" in lines
    assert "90 312.5 390.6 362.5 465.6 437.5 515.6 565.6 690.6" in lines


def test_a_speed_decrease_has_no_sbd_and_no_limits_below_its_speed(curves):
    target = "target: {at: 5 km, speed: 40 km/h}\n"
    result = curves(target, "--format", "json")
    assert set(row(result, 35).values()) == {35, None}
    assert (row(result, 90)["EBD"], row(result, 90)["SBD"]) == (
        approx((625 - (47.5 / 3.6) ** 2) / 2, abs=1e-3),
        None,
    )
    table = curves(target).stdout
    assert "SBD" not in table and " 35 " not in table


def test_the_speed_inaccuracy_follows_the_odometry(curves):
    inexact, speed = "  odometry: subset-041\n" + STOP, (30 + 2) / 3.6
    assert row(curves(inexact, "-f", "json"), 30)["EBI"] == approx(speed**2 / 2 + 2 * speed, abs=1e-3)
    assert row(curves(inexact + NO_COMPENSATION, "-f", "json"), 90)["EBI"] == 362.5


@pytest.mark.parametrize(
    ("track", "ebd"),
    [
        ("slippery_rail: true", 625 / 1.4),
        ("reduced_adhesion: [{from: 4900 m, to: 4950 m}]", 100 + (625 - 140) / 2),
        ("gradients: [{from: 0 m, gradient: -10.2 ‰}]", 625 / 2 / (1 - 0.0981)),
    ],
)
def test_the_track_counts(curves, track, ebd):
    assert row(curves(f"{STOP}{track}\n", "-f", "json"), 90)["EBD"] == approx(ebd, abs=1e-3)


def test_a_brake_inhibition_counts(curves):
    shoe = "  special_brakes: magnetic-shoe\n"
    shoe += "  with_special_brakes: [{brakes: magnetic-shoe, emergency_deceleration: 2 m/s2}]\n"
    inhibition = "brake_inhibitions: [{from: 4900 m, to: 4950 m, condition: magnetic-shoe}]\n"
    assert row(curves(shoe + STOP + inhibition, "-f", "json"), 90)["EBD"] == 100 + (625 - 200) / 4


@pytest.mark.parametrize(
    ("keys", "trip"), [("", 5 + 10), (", lrbg: 4700 m, location_accuracy: 4 m, level: L2", 8 + 10 + 30)]
)
def test_the_calculated_release_speed(curves, keys, trip):
    target = f"target: {{at: 5 km, svl: {5000 + trip + 70} m, release_speed: calculated{keys}}}\n"
    (result,) = curves(target + NO_COMPENSATION, "-f", "json").json
    assert (result["release_speed"], result["release_start"]) == (36, 92.5)


def test_the_pbd_speed_is_given_for_both_brakes(curves):
    (result,) = curves(NO_COMPENSATION, "--pbd", "335m", "-f", "json").json
    emergency, service = result["pbd"]
    assert (emergency["brake"], emergency["speed"]) == ("emergency", 70)
    assert service == {
        "distance": 335,
        "gradient": 0,
        "brake": "service",
        "speed": 65,
        "unrounded_speed": 66.5,
    }
    lines = curves(
        NO_COMPENSATION + "pbd: {distance: 335 m, brake: service}", "-f", "csv"
    ).stdout.splitlines()
    assert lines == ["distance,gradient,brake,speed,unrounded_speed", "335.0,0.0,service,65,66.5"]


def test_options_stand_for_the_keys_of_a_document(etcs):
    options = ["--train", "freight", "--target", "3km", "--target-speed", "40km/h", "--gradient", "-1%"]
    document = """
        train: freight
        gradients: [{from: -9 km, gradient: -10 ‰}]
        target: {at: 3000 m, speed: 40 km/h}
        pbd: {distance: 800 m, gradient: -10 ‰}
    """
    result = etcs("curves", *options, "--pbd", "800m")
    assert (result.code, result.stdout) == (0, etcs("curves", stdin=document.rstrip()).stdout)


def test_every_sample_runs_without_a_remark(etcs, samples):
    calls = [[path] for path in (samples / "curves").iterdir()]
    calls += [["--target", "5km", "--train", path] for path in (samples / "trains").iterdir()]
    assert {etcs("curves", *call)[::2] for call in calls} == {(0, "")}


def test_the_plot_names_every_curve(etcs, samples, tmp_path):
    assert etcs("curves", samples / "curves/stop.yaml", "--plot", tmp_path / "stop.svg").code == 0
    texts = {each.text for each in ElementTree.parse(tmp_path / "stop.svg").findall(".//{*}text")}
    assert {"EBD", "SBD", "EBI", "SBI1", "SBI2", "W", "P", "I", "EOA", "SvL", "release speed"} <= texts
    assert etcs("curves", samples / "curves/speed-decrease.yaml", "--plot", tmp_path / "slow.PNG").code == 0
    assert (tmp_path / "slow.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (STOP + "gradients: [{from: 0 m, gradient: -110 ‰}]", "cannot stop: on the gradient of -110 ‰"),
        (
            STOP + "gradients: [{from: 0 m, gradient: -90 ‰}]",
            "the service brake leaves a deceleration of -0.066",
        ),
        (
            "target: {at: 5 km, speed: 40 km/h}\ngradients: [{from: 0 m, gradient: -110 ‰}]",
            "cannot slow down to 40",
        ),
        ("pbd: {distance: 1 km, gradient: -110 ‰}", "V_PBD is 0 km/h for any distance"),
        ("target: {at: 5 km, speed: 200 km/h}", "the train need not brake"),
        ("", "nothing to calculate"),
        ("target: {at: 5000}", "<stdin>:8: target: at: '5000' needs its unit"),
        ("target: {at: 5 km, svl: 4 km}", "lies in rear of the EOA"),
        ("target: {at: 5 km, svl: 6 km, speed: 40 km/h}", "has no SvL or release speed"),
        ("target: {at: 5 km, level: L2}", "only with 'release_speed: calculated'"),
        ("target: {at: 5 km, lrbg: 6 km, release_speed: calculated}", "lies beyond the EOA"),
        (STOP + "gradient: []", "did you mean 'gradients'?"),
        (
            STOP + "gradients: [{from: 9 m, gradient: 1 ‰}, {from: 9 m, gradient: 2 ‰}]",
            "beyond the one before",
        ),
        (STOP + "reduced_adhesion: [{from: 9 m, to: 8 m}]", "'to' must lie beyond 'from'"),
    ],
)
def test_a_document_that_fails_gets_one_clear_message(curves, text, message):
    result = curves(text)
    assert (result.code, result.stdout, result.stderr.count("\n")) == (1, "", 1)
    assert message in result.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("pbd: {distance: 10 m, brake: service}", "too short for the service brake"),
        ("pbd: {distance: 9 km, brake: service}", "more than the train's maximum speed"),
        ("  normal_service: none\nnational_values: {Q_NVGUIPERM: 1}\n" + STOP, "Q_NVGUIPERM has no effect"),
        (STOP + "brake_inhibitions: [{from: 0 m, to: 1 m, condition: powerless}]", "no special brake counts"),
        (
            STOP + "gradients: [{from: 4000 m, gradient: -90 ‰}, {from: 4100 m, gradient: 0 ‰}]",
            "must slow down before that slope",
        ),
    ],
)
def test_a_result_that_may_surprise_gets_a_remark(curves, text, message):
    result = curves(text)
    assert result.code == 0 and result.stdout
    assert message in result.stderr


def test_a_slope_that_is_too_steep_loses_no_other_pbd_speed(curves):
    result = curves("pbd: {distance: 1 km, gradient: -90 ‰}", "-f", "json")
    assert (result.code, [each["brake"] for each in result.json[0]["pbd"]]) == (1, ["emergency"])


def test_another_kind_of_document_is_named(etcs):
    result = etcs("curves", stdin="kind: scenario\nsteps: []\n")
    assert result[::2] == (
        1,
        "error: <stdin>:1: this command reads a document of kind 'curves', not 'scenario'\n",
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("--pbd 800", "--pbd: pbd: distance: '800' needs its unit"),
        ("--pbd 1km --train fright", "did you mean 'freight'?"),
        ("--pbd 1km --train missing.yaml", "cannot read"),
        ("--pbd 1km --plot x.png", "without a target"),
        ("--target 1km --plot x.pdf", ".png or .svg"),
        ("--gradient 1%", "needs --pbd or --target"),
        ("--target-speed 40km/h", "needs --target"),
        ("missing.yaml", "cannot read"),
    ],
)
def test_a_wrong_call_ends_with_status_2(etcs, call, message):
    result = etcs("curves", *call.split())
    assert (result.code, result.stdout) == (2, "")
    assert message in result.stderr


def test_it_does_not_wait_for_a_document_from_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stdin", Terminal())
    with pytest.raises(UsageError, match="give a curves document"):
        read_request(None, Options("freight", None, None, (), None))


def test_srs_3_6_0_moves_the_indication_limit_and_has_a_perturbation_location(etcs):
    def result(srs, *options):
        return etcs("curves", "-", *options, stdin=f"{PLAIN}  srs: {srs}\n{STOP}line_speed: 160 km/h")

    old, new = (result(srs, "--format", "json") for srs in ("3.4.0", "3.6.0"))
    assert row(new, 160) == row(old, 160) | {"I": approx(row(old, 160)["I"] + 4 * 160 / 3.6, abs=0.002)}
    keys = ("srs", "T_indication", "pre_indication", "perturbation")
    sbd = (160 / 3.6) ** 2 / 1.6
    assert [old.json[0][key] for key in keys] == ["3.4.0", 5, approx(sbd + 19 * 160 / 3.6), None]
    assert [new.json[0][key] for key in keys] == ["3.6.0", 9, None, approx(sbd + 16 * 160 / 3.6)]
    assert "Perturbation location at 160 km/h: 1945.7 m before the target" in result("3.6.0").stdout


def test_the_edition_is_an_option_too(etcs):
    old, new = (etcs("curves", "--target", "5km", "--srs", srs, "-f", "json") for srs in ("3.4.0", "3.6.0"))
    assert row(new, 160)["I"] - row(old, 160)["I"] == approx(4 * 160 / 3.6, abs=0.002)


def test_a_position_error_moves_the_limits_of_the_ebd_only(curves):
    result = curves(STOP, "--position-error", "50 m", "--format", "json")
    limits = {"EBD": 312.5, "SBD": 390.625, "EBI": 412.5, "SBI1": 465.625, "SBI2": 487.5}
    assert row(result, 90) == {"speed": 90, **limits, "W": 537.5, "P": 587.5, "I": 712.5}


@pytest.mark.parametrize(("start", "ebi"), [(4000, 5000 - (4000 + 632.5 / 1.05)), (4900, 367.5)])
def test_a_position_error_grows_with_the_distance_run(curves, start, ebi):
    result = curves(f"{STOP}position_error: {{fixed: 5 m, share: 5 %, from: {start} m}}", "--format", "json")
    assert row(result, 90)["EBI"] == approx(ebi, abs=0.001)


def test_a_position_error_lowers_a_calculated_release_speed(curves):
    target = "target: {at: 5 km, svl: 5205 m, release_speed: calculated}\nposition_error: 40 m\n"
    result = curves(NO_COMPENSATION + target, "--format", "json")  # 120 m from the trip location: v²/2 + 2 v
    assert result.json[0]["release_speed"] == approx((244**0.5 - 2) * 3.6, abs=0.001)


PLAN = """\
kind: line
NID_C: 1
level: L0
from: 10+000
to: 20+000
speeds: [{from: 10+000, speed: 160 km/h}]
gradients: [{from: 10+000, gradient: 0 ‰}, {from: 14+000, gradient: -10.2 ‰}, {from: 16+000, gradient: 0 ‰}]
signals: [{name: A, at: 15+500, direction: rising}, {name: B, at: 14+500, direction: falling}]
"""
DOWNHILL, UPHILL = 625 / 2 / (1 - 0.0981), 625 / 2 / (1 + 9.81 * 10.2 / 1150)


@pytest.fixture
def on_line(etcs, tmp_path):
    (tmp_path / "plan.yaml").write_text(PLAN, encoding="utf-8")

    def run(text, *options):
        (tmp_path / "curves.yaml").write_text(f"{PLAIN}line: plan.yaml\n{text}", encoding="utf-8")
        return etcs("curves", str(tmp_path / "curves.yaml"), *options)

    return run


@pytest.mark.parametrize(
    ("keys", "at", "ebd"),
    [
        ("target: {at: 15+500}", 15500, DOWNHILL),
        ("target: {at: A}", 15500, DOWNHILL),
        ("target: {at: 14.5 km}\ndirection: falling", 14500, UPHILL),
        ("target: {at: B}", 14500, UPHILL),
        ("target: {at: 19+000}", 19000, 312.5),
    ],
)
def test_the_gradients_come_from_a_plan_in_either_direction(on_line, keys, at, ebd):
    result = on_line(keys, "--format", "json")
    assert (result.json[0]["target"]["at"], row(result, 90)["EBD"]) == (at, approx(ebd, abs=0.001))


def test_places_on_a_plan_are_kilometre_points(on_line, tmp_path):
    result = on_line("target: {at: B, svl: 14+450}", "--plot", str(tmp_path / "b.svg"))
    assert "Target: EOA at 14+500, SvL at 14+450" in result.stdout
    assert "15+000" in (tmp_path / "b.svg").read_text(encoding="utf-8")
    assert "before the plan begins at 10+000" in on_line("target: {at: 10+300}").stderr


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("target: {at: 25+000}", "outside the line"),
        ("target: {at: C}", "'C' is no place or signal of the plan; expected one of A, B"),
        ("target: {at: B}\ndirection: rising", "does not meet signal 'B'"),
        ("target: {at: B, svl: 14+600}", "the SvL at 14+600 lies in rear of the EOA at 14+500"),
        ("target: {at: A}\ntrack: loop", "'loop' is not valid here"),
        ("target: {at: A}\ngradients: []", "give one or the other"),
        ("target: {at: A}\nposition_error: {share: 5 %}", "give both or neither"),
    ],
)
def test_what_does_not_fit_the_plan_is_refused(on_line, keys, message):
    result = on_line(keys)
    assert (result.code, message in result.stderr) == (1, True), result.stderr

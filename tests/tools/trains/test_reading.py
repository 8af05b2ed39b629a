"""Trains and National Values in documents."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from etcs_kernel.national_values import NationalValues
from etcs_kernel.steps import Steps
from etcs_kernel.train import BrakePosition, GammaBrakes, LambdaBrakes, SpecialBrake, TractionSystem
from etcs_tools.files.problems import InputError
from etcs_tools.files.yaml_tree import parse_document
from etcs_tools.trains.national_reader import read_national_values
from etcs_tools.trains.reader import BUILT_IN, built_in, read_train

GAMMA = (
    "emergency_deceleration: 1 m/s2, service_deceleration: 0.8 m/s2,"
    " emergency_build_up_time: 2 s, service_build_up_time: 3 s"
)


def train(text, folder=None):
    return read_train(parse_document(text, "test.yaml"), folder)


def values(text):
    return read_national_values(parse_document(text, "test.yaml"))


def error(read, text):
    with pytest.raises(InputError) as raised:
        read(text)
    return str(raised.value)


def test_the_built_in_trains_cover_both_models():
    assert [type(train(name).brakes) for name in BUILT_IN] == [GammaBrakes, LambdaBrakes, GammaBrakes]
    assert read_train(None) == train("passenger")


def test_keys_lie_over_the_base():
    changes = {"length": 750, "brake_position": BrakePosition.FREIGHT_G, "rotating_mass": 40}
    found = train("{base: freight, length: 0.75 km, brake_position: freight-g, rotating_mass: 40 %}")
    assert found == replace(built_in("freight"), **changes)


def test_train_data_gives_the_codes_of_packet_11():
    found = train(
        "{cant_deficiency: 165 mm, categories: [freight-g, passenger], axle_load: D4XL, loading_gauge: GA,"
        " running_number: '0471', traction_systems: [{M_VOLTAGE: dc-3kv, NID_CTRACTION: 7}]}"
    )
    assert (found.nc_cdtrain, found.nc_train, found.m_axleloadcat, found.m_loadinggauge) == (4, 0b110, 10, 2)
    assert (found.nid_operational, found.traction_systems) == (0x0471FFFF, (TractionSystem(3, 7),))
    assert [found.fits_gauge(line) for line in (0b0010, 0b1101)] == [True, False]


def test_a_brake_percentage_makes_a_lambda_train_and_tables_a_gamma_train():
    assert train("{base: passenger, brake_percentage: 150}").brakes == LambdaBrakes(150)
    (brakes,) = train(f"{{base: freight, {GAMMA}}}").brakes.sets
    assert (brakes.emergency(0), brakes.service_time, brakes.kdry[9](0), brakes.kwet(0)) == (1, 3, 1, 1)


def test_tables_beside_a_brake_percentage_are_reported(capsys):
    train("{brake_percentage: 150, kwet: 1}")
    assert "have no effect: kwet" in capsys.readouterr().err


def test_a_missing_level_of_kdry_takes_the_next_stricter_one():
    (brakes,) = train("{kdry: {2: 0.9, 9: 0.7}}").brakes.sets
    assert [kdry(0) for kdry in brakes.kdry] == [0.9] * 3 + [0.7] * 7


def test_the_sets_for_special_brakes_of_a_base_follow_a_change_but_never_hide_a_new_table():
    assert {each.kwet(0) for each in train("{base: high-speed, kwet: 0.5}").brakes.sets} == {0.5}
    brakes = train("{base: high-speed, emergency_deceleration: 0.5 m/s2}").brakes
    assert brakes.using(frozenset(SpecialBrake)).emergency == Steps.constant(0.5)


def test_a_file_may_build_on_another_beside_it(tmp_path):
    (tmp_path / "fleet").mkdir()
    (tmp_path / "fleet/unit.json").write_text('{"base": "freight", "length": "90 m", "axles": 12}')
    (tmp_path / "fleet/double.yaml").write_text("kind: train\nbase: unit.json\nlength: 180 m\n")
    found = train(r"{file: fleet\double.yaml, max_speed: 100 km/h}", tmp_path)
    assert found == replace(built_in("freight"), length=180, axles=12, max_speed=approx(100 / 3.6))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("base: train.yaml", "in a circle"),
        ("axles: 4\nlength: 20", "train.yaml:2: length: '20' needs its unit"),
        ("- 1", "holds keys with values"),
        ("kind: scenario", "train.yaml:1: kind:"),
    ],
)
def test_an_error_in_a_file_names_it(tmp_path, content, message):
    (tmp_path / "train.yaml").write_text(content)
    assert message in error(lambda text: train(text, tmp_path), "{file: train.yaml}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("fright", "did you mean 'freight'?"),
        ("{lenght: 200 m}", "did you mean 'length'?"),
        ("{length: 5 km}", "outside 1 to 4095 m"),
        ("{max_speed: 122 km/h}", "use 120 or 125 km/h"),
        ("{length: 4 m}", "beyond the train's length"),
        ("{cant_deficiency: 140 mm}", "80, 100, 130"),
        ("{running_number: 12a}", "one to eight digits"),
        ("{traction_systems: [{M_VOLTAGE: ac-25kv}]}", "'NID_CTRACTION' is missing"),
        (f"{{national_systems: {list(range(32))}}}", "more than the 31"),
        (
            "{base: high-speed, brake_percentage: 150}",
            "its maximum speed is 320 km/h, and the model covers 0 to 200",
        ),
        ("{brake_percentage: 20}", "its brake percentage is 20 %"),
        ("{base: freight, emergency_deceleration: 1 m/s2}", "'service_deceleration' is missing"),
        ("{kdry: {4: 0.9}}", "'9' is missing"),
        ("{kwet: [{above: 5 km/h, value: 1}]}", "the first step must be above 0"),
        ("{kwet: [{above: 0 km/h, value: 1}, {above: 0 km/h, value: 1}]}", "above the one before"),
        ("{with_special_brakes: [{brakes: regenerative}, {brakes: regenerative}]}", "of its own"),
        ("{normal_service: {in_p: [1 m/s2, 1 m/s2, 1 m/s2]}}", "both 'in_p' and 'in_g'"),
        ("{normal_service: {in_p: 1 m/s2}}", "a list of three"),
    ],
)
def test_a_wrong_train_is_explained(text, message):
    assert message in error(train, text)


def test_all_the_errors_of_a_train_come_at_once():
    lines = error(train, "length: 0 m\naxle_load: Z\nservice_brake: maybe").splitlines()
    assert [line.split(": ")[0] for line in lines] == ["test.yaml:1", "test.yaml:2", "test.yaml:3"]


def test_national_values_need_not_lie_on_the_coding_grid():
    found = values(
        "{V_NVSTFF: 27 km/h, D_NVROLL: infinite, M_NVCONTACT: service-brake, M_NVEBCL: 99.9 %, Q_NVEMRRLS: 1}"
    )
    assert found == NationalValues(
        v_nvstff=7.5, d_nvroll=math.inf, m_nvcontact=1, m_nvebcl=3, q_nvemrrls=True
    )


def test_a_national_value_may_have_its_older_name():
    assert not read_national_values(parse_document("Q_NVSRBKTRG: 0", "test.yaml")).q_nvsbtsmperm


def test_one_number_holds_for_all_steps_and_sets():
    found = values("{M_NVKVINT: 0.97, M_NVKRINT: 0.97}")
    tables = (
        found.m_nvkvint_freight,
        found.m_nvkvint_passenger_a,
        found.m_nvkvint_passenger_b,
        found.m_nvkrint,
    )
    assert set(tables) == {Steps.constant(0.97)}


def test_kv_and_kr_take_sets_and_steps():
    found = values(
        "{M_NVKVINT: {passenger: 0.8}, M_NVKRINT: [{above: 0 m, value: 1}, {above: 400 m, value: 0.5}]}"
    )
    assert (found.m_nvkvint_passenger_b(0), found.m_nvkvint_freight(0)) == (0.8, 0.7)
    assert (found.m_nvkrint(400), found.m_nvkrint(401)) == (1, 0.5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{V_NVSTF: 40 km/h}", "did you mean 'V_NVSTFF'?"),
        ("{V_NVREL: 40}", "needs its unit"),
        ("{M_NVAVADH: 2}", "outside 0 to 1"),
        ("{M_NVKVINT: {passenger_a: 0.8, passenger_b: 0.6}}", "need A_NVP12"),
    ],
)
def test_a_wrong_national_value_is_explained(text, message):
    assert message in error(values, text)


def test_the_edition_is_3_4_0_unless_the_train_or_its_base_names_another(tmp_path):
    (tmp_path / "new.yaml").write_text("srs: 3.6.0\n")
    assert train("freight").srs == "3.4.0"
    assert train("{file: new.yaml, length: 100 m}", tmp_path).srs == "3.6.0"
    assert "3.4.0, 3.6.0" in error(train, "{srs: baseline}")

"""Scenario documents: the start, the matrix, `--set` and errors."""

import pytest

from etcs_codecs.shaping import shape
from etcs_kernel.inputs import Action, Balise, Driver, Subject
from etcs_kernel.terms import Level
from etcs_tools.simulation.runner import simulate
from tests.kernel.driving import group, tsr
from tests.tools.simulation.running import errors, events, passing, run, scenarios


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        ("{}", ("L1", "FS", False)),
        ("{level: L0}", ("L0", "UN", False)),
        ("{level: NTC}", ("NTC", "SN", False)),
        ("{mode: UN}", ("L0", "UN", False)),
        ("{mode: SN}", ("NTC", "SN", False)),
        ("{mode: SB}", ("L1", "SB", False)),
        ("{level: L3}", ("L3", "FS", True)),
    ],
)
def test_level_and_mode_fit_each_other(start, expected):
    final = run(f"start: {start}").final
    assert (final["level"], final["mode"], final["session"]) == expected


def test_the_authority_counts_from_the_start_position():
    passing("{start: {position: 2 km, authority: 3 km}, steps: [expect: {end_of_authority: 5 km}]}")


def test_a_train_in_reversing_starts_backwards():
    passing("{start: {mode: RV, speed: 18 km/h}, steps: [wait: 0.2 s, expect: {position: -1 m}]}")


@pytest.mark.parametrize("version", ["1.0", "2.0"])
def test_stored_packets_are_in_force(version):
    reversing = "{NID_PACKET: 139, Q_DIR: both, D_REVERSE: 700 m, V_REVERSE: 30 km/h}"
    level_crossing = (  # not in X=1
        "{NID_PACKET: 88, Q_DIR: both, NID_LX: 1, D_LX: 900 m, L_LX: 10 m, Q_LXSTATUS: 1,"
        " V_LX: 20 km/h, Q_STOPLX: 0}"
    )
    passing(f"""
        start: {{version: "{version}", stored: [{tsr("40 km/h")}, {reversing}, {level_crossing}]}}
        steps: [expect: {{permitted_speed: 40 km/h}}]
    """)


def test_stored_takes_the_packets_of_a_group_in_any_form(tmp_path):
    document = group(2, tsr("40 km/h"))
    (tmp_path / "group.yaml").write_text(document)
    telegrams = scenarios(f"steps: [balise_group: {document}]")[0].steps[0].action.telegrams
    long = telegrams[0][:-1].ljust(104, b"\xff")
    for form in (
        document,
        f"file: {tmp_path / 'group.yaml'}",
        ", ".join(map(bytes.hex, telegrams)),
        long.hex(),
    ):
        passing(f"{{start: {{stored: [{form}]}}, steps: [expect: {{permitted_speed: 40 km/h, lrbg: 1/1}}]}}")
    (error,) = errors(f"start: {{stored: [{group(2, tsr('42 km/h'))}]}}")
    assert "42 km/h has no code" in error


def test_packets_come_by_the_medium_of_the_level():
    text = f"{{matrix: {{level: [L1, L2]}}, steps: [packets: [{tsr('40 km/h')}]]}}"
    results = [simulate(scenario) for scenario in scenarios(text)]
    assert [result.exchanges[0].medium for result in results] == ["balise", "radio"]
    assert [result.final["permitted_speed"] for result in results] == [40, 40]


def test_a_shaped_telegram_is_read_and_a_damaged_one_is_undecodable():
    data = scenarios(f"steps: [balise_group: {group(2)}]")[0].steps[0].action.telegrams[0]
    shaped = shape(data).telegram
    damaged = bytes([shaped[0] ^ 1]) + shaped[1:]
    (scenario,) = scenarios(
        f'steps: [balise: "{shaped.hex()}", balise: "{damaged.hex()}", balise: undecodable]'
    )
    assert [step.action for step in scenario.steps] == [Balise(data), Balise(None), Balise(None)]


def test_train_data_is_entered_over_the_scenarios_train():
    (scenario,) = scenarios("{train: freight, steps: [driver: {action: train-data, train: {length: 99 m}}]}")
    entered = scenario.steps[0].action.train
    assert (entered.length, entered.brakes) == (99, scenario.train.brakes)


@pytest.mark.parametrize(
    ("written", "actions"),
    [
        ("Direction Reverse", [Driver(Action.DIRECTION_REVERSE)]),
        ("{direction: neutral}", [Driver(Action.DIRECTION_NEUTRAL)]),
        ("[select-override, exit_shunting]", [Driver(Action.OVERRIDE), Driver(Action.EXIT_SHUNTING)]),
        ("ack", [Driver(Action.ACKNOWLEDGE)]),
        ("{acknowledge: true}", [Driver(Action.ACKNOWLEDGE)]),
        ("[acknowledge-text, {acknowledge: text}]", [Driver(Action.ACKNOWLEDGE, Subject.TEXT)] * 2),
        ("{level: NTC, NID_NTC: 9}", [Driver(Action.LEVEL, level=Level.NTC, number=9)]),
        ("{sr-limits: {distance: 1 km}}", [Driver(Action.SR_LIMITS, distance=1000)]),
    ],
)
def test_driver_actions_as_people_write_them(written, actions):
    (scenario,) = scenarios(f"steps: [driver: {written}]")
    assert [step.action for step in scenario.steps] == actions


def test_an_expect_may_follow_an_action_in_one_step():
    passing("steps: [{name: Pause, wait: 2 s, expect: {time: 2 s}}]")


def test_values_raw_holds_for_the_inline_documents():
    packet = "{NID_PACKET: 65, Q_DIR: 2, Q_SCALE: 1, NID_TSR: 1, D_TSR: 0, L_TSR: 99, Q_FRONT: 1, V_TSR: 8}"
    for where in (f"start: {{stored: [{packet}]}}", f"steps: [packets: [{packet}]]"):
        assert run(f"values: raw\n{where}").final["permitted_speed"] == 40


def test_what_has_no_effect_is_noted():
    result = run("""
        start: {level: L2, mode: SR, authority: 1 km}
        steps: [radio: {NID_MESSAGE: 24, version: "1.0"}]
    """)
    assert result.notes == [
        "test.yaml:2: the message is in version 1.0, but start.version is 2.0",
        "start.authority has no effect in SR",
    ]


def test_start_keys_that_the_mode_or_level_does_not_use_are_noted():
    assert run("start: {mode: SH, line_speed: 80 km/h, NID_NTC: 4}").notes == [
        "start.line_speed has no effect in SH",
        "start.NID_NTC has no effect in L1",
    ]
    assert run("start: {level: NTC, line_speed: 80 km/h, NID_NTC: 4}").notes == []


def test_a_signal_reaches_the_on_board():
    result = run("steps: [signal: {fault: true}]")
    assert events(result, "mode")[-1].value == "SF"


def names(matrix, *settings, body=""):
    return [each.name for each in scenarios(f"name: N\nmatrix: {matrix}\n{body}", *settings)]


def test_a_matrix_multiplies_its_keys_and_adds_up_its_levels():
    assert names("{level: [L1, L2], mode: [FS, OS]}") == [
        f"N [{level}, {mode}]" for level in ("L1", "L2") for mode in ("FS", "OS")
    ]
    assert names("{L0: UN, L2/L3: [SR], train.length: [100 m]}") == [
        f"N [{each}, train.length=100 m]" for each in ("L0, UN", "L2, SR", "L3, SR")
    ]
    assert names("[{level: L0}, {level: [L1], mode: SB}]") == ["N [L0]", "N [L1, SB]"]
    assert names("[{start: {level: L2, mode: [FS, SR]}}]") == ["N [L2, FS]", "N [L2, SR]"]


def test_variables_and_conditions_shape_each_run():
    slow, fast = scenarios("""
        name: Up to $speed
        matrix: {cases: [{name: slow, speed: 18 km/h}, {name: fast, speed: 36 km/h}]}
        steps:
          - drive: {speed: $speed}
          - when: {name: fast, level: [L1, L2], not: {mode: SR}}
            steps: [wait: 1 s, wait: 2 s]
    """)
    assert fast.name == "Up to 36 km/h [fast]"
    assert [(each.start.speed, each.steps[0].action.speed, len(each.steps)) for each in (slow, fast)] == [
        (0, 5, 1),
        (0, 10, 3),
    ]


def test_set_picks_runs_of_the_matrix_or_replaces_its_value():
    matrix = "{L1: [FS, OS], L2: [FS, SR]}"
    assert names(matrix, "start.mode=FS") == ["N [L1, FS]", "N [L2, FS]"]
    assert names(matrix, "mode=SB") == ["N [L1, SB]", "N [L2, SB]"]
    assert names("{level: [L1]}", "matrix.level=[L2, L3]") == ["N [L2]", "N [L3]"]


@pytest.mark.parametrize(
    "key",
    [
        "steps.0.balise_group.balises.0.packets.0.V_TSR",
        "steps[0].balise_group.V_TSR",
        "steps.0.V_TSR",
        "V_TSR",
    ],
)
@pytest.mark.parametrize("form", ["inline", "file", "hex", "hex file"])
def test_set_reaches_a_variable_however_the_group_is_given(key, form, tmp_path):
    inline = group(2, tsr("40 km/h"))
    telegrams = [
        data.hex() for data in scenarios(f"steps: [balise_group: {inline}]")[0].steps[0].action.telegrams
    ]
    (tmp_path / "g.yaml").write_text(inline)
    (tmp_path / "g.hex").write_text("\n".join(telegrams))
    given = {
        "inline": inline,
        "file": f"{{file: {tmp_path / 'g.yaml'}}}",
        "hex": str(telegrams),
        "hex file": f"{{file: {tmp_path / 'g.hex'}}}",
    }[form]
    assert run(f"steps: [balise_group: {given}]", f"{key}=25 km/h").final["permitted_speed"] == 25


def test_set_leaves_the_end_of_a_profile_unless_the_path_names_it():
    speeds = "{D_STATIC: 0 m, V_STATIC: 90 km/h, Q_FRONT: 1}, {D_STATIC: 1 km, V_STATIC: end, Q_FRONT: 1}"
    text = f"start: {{stored: [{{NID_PACKET: 27, Q_DIR: both, segments: [{speeds}]}}]}}"
    expect = "\nsteps: [expect: {stored: {ssp: [{speed: 60 km/h, to: %s}]}}]"
    passing(text + expect % "995 m", "V_STATIC=60 km/h")
    passing(text + expect % "null", "start.stored.0.segments.1.V_STATIC=60 km/h")


def test_set_knows_the_other_names_of_a_variable():
    level = "{M_LEVELTR: NTC, NID_NTC: 1, L_ACKLEVELTR: 0 m}"
    packet = f"{{NID_PACKET: 41, Q_DIR: both, D_LEVELTR: now, levels: [{level}]}}"
    passing(f"steps: [packets: [{packet}], expect: {{stored: {{NID_NTC: 20}}}}]", "NID_STM=20")


@pytest.mark.parametrize("key", ["V_NVSTFF", "national_values.V_NVSTFF"])
def test_set_adds_a_national_value_to_the_start(key):
    assert run("start: {mode: SR}", f"{key}=25 km/h").final["permitted_speed"] == 25


def test_set_reaches_into_a_built_in_train_and_adds_keys():
    (scenario,) = scenarios("train: freight", "train.length=123 m", "start.national_values.V_NVSTFF=18 km/h")
    assert (scenario.train.length, scenario.train.brakes) == (
        123,
        scenarios("train: freight")[0].train.brakes,
    )
    assert scenario.start.national_values.v_nvstff == pytest.approx(5)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("start.mod=SR", "--set start.mod: unknown key 'mod'; did you mean 'mode'?"),
        ("steps.3.wait=1 s", "is a list of 1, counted from 0"),
        ("V_TSR=40 km/h", "no V_TSR is there to change"),
        ("steps.0.wait.x=1", "a single value"),
    ],
)
def test_a_wrong_setting_is_named(setting, message):
    (error,) = errors("steps: [wait: 1 s]", setting)
    assert message in error


def test_all_errors_are_reported_at_once_with_their_lines():
    found = errors(f"""
        train: {{base: passenger, lenght: 200 m}}
        start: {{level: L0, mode: FS}}
        matrix: {{version: ["2.0", "2.1"]}}
        steps:
          - drive: {{speed: 20, to: 1 km}}
          - driver: overide
          - wait: -1 s
          - {{wait: 1 s, driver: start}}
          - balise_group: {group(2, tsr("42 km/h"))}
          - radio: {{file: nowhere.yaml}}
          - {{wait: 1 s, when: {{level: L4}}}}
          - driver: {{action: level}}
        track: [{{balise: undecodable}}]
    """)
    expected = {
        1: "did you mean 'length'",
        2: "FS is not used in L0",
        5: "needs its unit",
        6: "did you mean 'override'",
        7: "negative",
        8: "an entry each",
        9: "45",
        11: "'L4' is not valid",
        12: "'level' is missing",
        13: "'at' is missing",
    }
    for line, message in expected.items():
        assert any(error.startswith(f"test.yaml:{line}: ") and message in error for error in found), line
    assert sum("nowhere.yaml" in error for error in found) == 1
    assert len(found) == len(expected) + 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("matrix: {levl: [L1]}", "did you mean 'level'"),
        ("matrix: {level: []}", "nothing would run"),
        ("{matrix: {level: [L1]}, steps: [wait: $pause]}", "the matrix has no 'pause'"),
        ("{matrix: {a: [x, y]}, steps: [{wait: 1 s, when: {a: z}}]}", "'z' is not valid"),
        (
            f"matrix: {{{', '.join(f'v{n}: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]' for n in range(30))}}}",
            "too many runs",
        ),
        ("steps: [wait: 30 h, drive: {speed: 0 km/h, for: 30 h}]", "48 h"),
        ("steps: [drive: {speed: 601 km/h}]", "600 km/h"),
        ("start: {position: 1e9 m}", "10000 km"),
        ("steps: [driver: {override: false}]", "'override' takes no value"),
        ("steps: [{expect: {mode: FS}, wait: 1 s}]", "an entry each"),
        ("start: {stored: ['41']}", "cut off"),
        ("steps: [acknowledge]", "expected a key with its value, one of balise_group"),
        ("- wait: 1 s", "a scenario is a mapping"),
    ],
)
def test_mistakes_and_limits(text, message):
    (error,) = errors(text)
    assert message in error


@pytest.mark.parametrize("key", ["track.0.at", "track[0].at"])
def test_set_reaches_the_track_although_the_start_has_a_key_of_that_name(key):
    text = "track: [{at: 100 m, balise_group: {NID_C: 1, NID_BG: 2, balises: 2}}]\n"
    text += "steps: [{drive: {speed: 40 km/h, to: 200 m}}]"
    assert [run(text, *settings).final["lrbg"] for settings in ([], [f"{key}=300 m"], ["track=[]"])] == [
        "1/2",
        "1/1",
        "1/1",
    ]


def test_set_reaches_both_the_rbc_and_that_of_the_start():
    text = """
        start: {level: L2}
        rbc: {answers: [{on_message: 130, radio: {NID_MESSAGE: 28}}]}
        steps: [{driver: shunting}, {drive: {speed: 0 km/h, until: {mode: SH}}}]
    """
    final = run(text, "rbc.delay=3 s", "rbc=1/2").final
    assert (final["time"], final["rbc"]) == (3, "1/2")

"""The expected colours are those of ERA_ERTMS_015560, tables 8 to 10."""

import re
from importlib.resources import files
from pathlib import Path

import pytest

import etcs_kernel
from etcs_kernel.outputs import State
from etcs_kernel.terms import Mode
from etcs_tools.report import dial
from etcs_tools.report.symbols import MODE_NAMES, symbol


def state(mode, monitoring, status, **others):
    speeds = {"permitted_speed": 30, "target_speed": 10, "intervention_speed": 35, "limits_shown": True}
    given = (
        {
            "mode": Mode(mode),
            "monitoring": monitoring,
            "status": status,
            "target_shown": monitoring != "ceiling",
        }
        | speeds
        | others
    )
    return State(**dict.fromkeys(State._fields) | given)


@pytest.mark.parametrize(
    ("mode", "monitoring", "status", "speed", "colour"),
    [
        ("FS", "ceiling", "normal", 20, "grey"),
        ("FS", "ceiling", "overspeed", 31, "orange"),
        ("SH", "ceiling", "warning", 33, "orange"),
        ("RV", "ceiling", "intervention", 36, "red"),
        ("FS", "ceiling", "intervention", 30, "grey"),
        ("FS", "target", "indication", 9, "grey"),
        ("SR", "target", "indication", 10, "yellow"),
        ("FS", "target", "intervention", 20, "yellow"),
        ("LS", "target", "indication", 20, "grey"),
        ("LS", "release", "indication", 4, "yellow"),
        ("FS", "release", "intervention", 6, "red"),
        ("PT", None, None, 5, "grey"),
        ("TR", None, None, 0, "red"),
    ],
)
def test_pointer(mode, monitoring, status, speed, colour):
    assert dial.pointer_colour(state(mode, monitoring, status, release_speed=5), speed) == colour


@pytest.mark.parametrize(
    ("shown", "colours"),
    [
        (state("FS", "ceiling", "normal"), ["dark-grey"]),
        (state("FS", "ceiling", "warning"), ["dark-grey", "orange"]),
        (state("FS", "target", "intervention", release_speed=5), ["dark-grey", "yellow", "red"]),
        (
            state("FS", "release", "intervention", target_speed=0, release_speed=5),
            ["dark-grey", "yellow", "medium-grey"],
        ),
        (state("OS", "target", "warning"), []),
    ],
)
def test_gauge(shown, colours):
    assert [arc.colour for arc in dial.gauge(shown)] == colours


def test_hooks():
    assert dial.hooks(state("RV", "ceiling", "normal")) == {"permitted_speed": "white"}
    assert dial.hooks(state("OS", "target", "normal"))["target_speed"] == "medium-grey"
    assert dial.hooks(state("OS", "target", "normal", limits_shown=False)) == {}


def test_the_smallest_dial_is_taken():
    assert [dial.dial_end(kmh / 3.6) for kmh in (100, 140, 160, 250, 300, 500)] == [
        140,
        140,
        180,
        250,
        400,
        400,
    ]


def test_every_mode_and_every_symbol_of_the_kernel_is_known():
    sources = "".join(path.read_text("utf-8") for path in Path(etcs_kernel.__file__).parent.rglob("*.py"))
    codes = set(re.findall(r'"((?:MO|LE|ST|TC|LX|LS|DR)\d\d)"', sources))
    drawings = (files("etcs_tools.report") / "templates" / "glyphs.html").read_text("utf-8")
    assert len(codes) > 50
    assert [code for code in codes if symbol(code).meaning == code] == []
    assert [code for code in codes if f'id="glyph-{symbol(code).glyph}"' not in drawings] == []
    assert set(MODE_NAMES) == set(Mode)

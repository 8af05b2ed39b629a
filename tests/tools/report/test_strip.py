"""The strip chart of a line. Expected places and values are those written in the sample plans."""

import json
import re

import pytest
from pytest import approx

from tests.tools.report.pages import HOSTILE, Page


@pytest.fixture
def strip(etcs, tmp_path):
    def write(*arguments, code=0, stdin=""):
        path = tmp_path / "line.html"
        result = etcs(*arguments, "--report", path, stdin=stdin)
        assert result.code == code, result.stderr
        return path

    return write


def marks(page, kind):
    return [
        page.place(use["x"]) for use in page.all("use") if use["href"] == f"#mark-{kind}" and "%" in use["x"]
    ]


def test_a_plan_is_drawn_with_everything_at_its_place(strip, samples):
    page = Page(strip("survey", samples / "lines/aby-to-beby.yaml"))
    assert marks(page, "signal") == approx([12000, 13500, 15000, 16500], abs=0.1)
    assert marks(page, "balise") == approx([11980, 13480, 14980, 16480], abs=0.1)
    assert [page.place(band["x"]) for band in page.all("rect", "restriction")] == approx([15600], abs=0.1)
    high, low = (height for place, height in page.line("rising") if abs(place - 14200) < 1)
    assert high / low == approx(160 / 100, abs=0.01)
    assert len(page.all("rect", "authority")) == 5  # two from S1 and S2 each, and one from S3
    assert "TSR 7: 60 km/h" in page.html and ">S1 clear-2<" in page.html


def test_telegrams_with_positions_are_drawn_without_a_plan(strip, samples):
    assert len(marks(Page(strip("survey", samples / "line.yaml")), "balise")) > 1


def test_the_kilometres_follow_a_break_in_the_chainage(browser, strip, samples):
    """At 29+000 the kilometres jump by 100 m, and a kilometre before them is 1,006 m long."""
    path = strip("survey", samples / "lines/station.yaml")
    browser.open(path)
    ticks = dict(browser.each(".tick", "[e.textContent, e.getAttribute('x')]"))
    places = [Page(path).place(ticks[name]) for name in ("22+000", "26+000", "30+000")]
    assert places == approx([22000, 26006, 29906], abs=0.5)
    assert any("L1 →" in text and "NTC 20 ←" in text for text in browser.each(".lettering text"))


def test_a_mark_and_its_row_select_each_other(browser, strip, samples):
    path = strip("survey", samples / "lines/aby-to-beby.yaml")
    browser.open(path)
    assert browser.requests == [path.as_uri()]
    browser.click("rect.restriction")
    assert browser.each(".chosen") == ["TSR 7, 60 km/h, from 15+600 to 16+000, rising"]
    assert browser.each("tr.selected td")[:5] == ["15+600", "16+000", "restriction", "TSR 7", "60 km/h"]
    browser.click(".items td:nth-child(4)", "S2 clear-2")
    assert browser.each(".band.selected")[0].startswith("authority S2 clear-2")
    browser.click(".switch button", "4×")
    assert browser.each(".sheet", "e.getAttribute('width')") == ["400%"]


def test_verify_marks_a_lost_restriction_where_it_lies(browser, etcs, strip, samples):
    plan = samples / "lines/aby-to-beby.yaml"
    without = re.sub(r"restrictions:\n.*\n", "", plan.read_text(encoding="utf-8"))
    telegrams = etcs("build", "-", "--format", "csv", stdin=without).stdout
    path = strip("verify", plan, "-", "--no-drives", stdin=telegrams, code=1)
    assert marks(Page(path), "error") == approx([15600], abs=0.1)
    browser.open(path)
    assert "TSR 7" in browser.each(".chosen")[0]
    assert "/samples/" not in " ".join(browser.each("td.faint"))


def test_a_name_in_a_plan_is_only_text(browser, strip, samples):
    plan = (samples / "lines/aby-to-beby.yaml").read_text(encoding="utf-8")
    browser.open(strip("survey", "-", stdin=plan.replace("name: S2", f"name: {json.dumps(HOSTILE)}")))
    assert browser.value("window.hit") is None
    assert HOSTILE in browser.each(".items td")


def test_a_run_over_a_plan_has_kilometres_and_the_aspects_that_the_train_met(browser, report, samples):
    line = {"file": str(samples / "lines/aby-to-beby.yaml")}
    browser.open(report(json.dumps({"kind": "scenario", "line": line, "aspects": {"S3": "stop"}})))
    letters = browser.each(".lettering text")
    assert {"13+000", "S1 clear-2", "S2 clear-1", "S3 stop"} <= set(letters)

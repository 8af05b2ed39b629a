"""The track that a train met, and the planning area. Expected places are sums of the packets' distances."""

import math

import pytest
from pytest import approx

from tests.tools.report.pages import HILLY, Page

# The same packets, met from the other side, 10 km up the line.
MIRRORED = (
    HILLY.replace("start: {", "start: {facing: falling, position: 10 km, ")
    .replace("at: 300 m", "at: 9700 m\n    orientation: reverse")
    .replace("at: 500 m", "at: 9500 m\n    orientation: reverse")
    .replace("to: 600 m", "to: 9400 m")
    .replace("to: 1800 m", "to: 8200 m")
)


def extent(page, band):
    start = page.place(band["x"])
    return start, start + page.place(band["width"]) - page.value_at(0)


@pytest.mark.parametrize(
    ("scenario", "tsr", "section"),
    [(HILLY, (700, 1000), (1500, 1600)), (MIRRORED, (9000, 9300), (8400, 8500))],
)
def test_areas_lie_where_the_packets_put_them_and_a_revoked_one_is_left_out(report, scenario, tsr, section):
    page = Page(report(scenario))
    assert [extent(page, band) for band in page.all("rect", "restriction")] == [approx(tsr, abs=0.5)]
    assert [extent(page, band) for band in page.all("rect", "condition")] == [approx(section, abs=0.5)]
    assert "TSR 7: 60 km/h" in page.html and "LX 3: 50 km/h" in page.html and "TSR 9:" not in page.html


@pytest.mark.parametrize(("scenario", "summit"), [(HILLY, 800), (MIRRORED, 9200)])
def test_the_gradient_is_uphill_to_the_right_whichever_way_the_train_runs(report, scenario, summit):
    corners = Page(report(scenario)).line("gradient")
    left, right = (height for place, height in corners if abs(place - summit) < 1)
    assert left > right


def test_a_long_list_of_met_expectations_is_folded_and_a_failure_is_not(browser, report):
    many = HILLY + "  - expect: {mode: FS}\n" * 7 + "  - expect: {mode: SR}\n"
    browser.open(report(many, code=1))
    assert browser.each(".expectations .result") == ["failed"]
    browser.click(".expectations summary")
    assert browser.each(".expectations .result") == ["failed"] + ["met"] * 8


def test_the_page_does_not_open_on_a_dark_display(browser, report):
    browser.open(report(HILLY + "  - drive: {speed: 0 km/h}\n  - driver: power-off\n"))
    assert "MO11" in browser.each(".symbols svg", "e.dataset.code")


def test_the_planning_area_has_the_scale_of_the_dmi(browser, report):
    """ERA_ERTMS_015560 table 17 puts 100 m at 250 and 4,000 m at 21; between them it is logarithmic."""

    def height(metres):
        return 250 - 229 * math.log(metres / 100) / math.log(40)

    browser.open(report(HILLY))
    browser.click(".expectations tbody tr")  # at 600 m
    assert browser.each(".slope", "e.textContent") == ["8++", "4−−"]
    assert browser.each(".slope rect", "e.y.baseVal.value") == approx([height(200), height(700)], abs=1)
    # The crossing at 1,300 m is the end of what is shown, until its speed replaces the stop.
    assert browser.each(".change text") == ["60", "100", "0"]
    browser.click(".planning")
    assert browser.each(".range")[-1] == "8000"

"""The page in headless Chromium. Each test also fails on an error in the browser's console."""

from pytest import approx

from tests.tools.report.pages import HOSTILE, STEADY, with_text


def readout(browser):
    return dict(zip(browser.each(".readout dt"), browser.each(".readout dd"), strict=True))


def position(browser):
    return float(readout(browser)["Position"].removesuffix(" m"))


def symbols(browser):
    return set(browser.each(".symbols svg", "e.dataset.code"))


def test_the_page_opens_at_the_first_brake_and_loads_nothing(browser, report, samples):
    path = report(samples / "approach.yaml")
    browser.open(path)
    assert browser.requests == [path.as_uri()]
    assert browser.each(".digits") == ["135"]
    assert symbols(browser) == {"MO11", "LE03", "ST01"}
    assert browser.each(".texts li") == ["Track works ahead"]
    assert browser.each(".dmi", "getComputedStyle(e).backgroundColor") == ["rgb(3, 17, 34)"]
    dark_grey, yellow, red = "rgb(85, 85, 85)", "rgb(223, 223, 0)", "rgb(191, 0, 2)"
    assert browser.each(".pointer", "getComputedStyle(e).color") == [red]
    assert browser.each(".gauge path", "getComputedStyle(e).color") == [dark_grey, yellow, red, yellow]
    assert "service brake" in browser.each(".latest b")


def test_the_mouse_and_the_keys_select_a_moment(browser, report):
    browser.open(report(STEADY))
    # 72 km/h on a dial of 250 km/h that spans 288°.
    assert browser.each(".pointer", "e.transform.baseVal[0].angle") == approx([-144 + 288 * 72 / 250])
    browser.click(".sheet")
    middle = position(browser)
    assert middle == approx(500, abs=20)
    browser.press("ArrowLeft")
    assert middle - 21 < position(browser) < middle
    browser.press("ArrowRight")
    assert position(browser) == middle
    browser.click(".timeline tr", "packet 65")
    assert position(browser) == approx(303, abs=0.1)
    browser.click(".switch button", "Time")
    assert browser.each(".chart", "e.dataset.column") == ["time"]
    browser.click(".expectations tbody tr")
    assert (position(browser), readout(browser)["Permitted speed"]) == (1000, "80.0 km/h")


def test_rows_of_one_instant_show_their_own_states(browser, report, samples):
    browser.open(report(samples / "reversing.yaml"))
    assert browser.each(".texts li") == ["RV distance exceeded"]
    browser.click(".timeline .what", "MO15 shown")
    assert symbols(browser) == {"MO11", "LE03", "ST06", "MO15"}
    browser.press("ArrowRight", shift=True)
    assert symbols(browser) == {"MO14", "LE03"}
    assert browser.each(".distance text") == ["205"]


def test_a_decoding_is_one_click_away(browser, report):
    browser.open(report(STEADY))
    for opener in (".timeline .opener", "use[data-opens]"):
        assert browser.each(".decoding") == []
        browser.click(opener)
        (text,) = browser.each(".decoding")
        assert "V_TSR 7 16 80 km/h" in " ".join(text.split())
        browser.press("Escape")


def test_zoom_stretches_the_chart_around_the_selected_moment(browser, report, samples):
    browser.open(report(samples / "approach.yaml"))
    (width,) = browser.each(".sheet", "e.getBoundingClientRect().width")
    browser.click(".switch button", "4×")
    assert browser.each(".sheet", "e.getBoundingClientRect().width") == approx([4 * width], abs=1)
    (left,), (cursor,) = (
        browser.each(part, "e.getBoundingClientRect().x") for part in (".window", ".cursor")
    )
    assert cursor == approx(left + width / 2, abs=3)


def test_the_timeline_is_filtered(browser, report, samples):
    browser.open(report(samples / "reversing.yaml"))
    browser.click(".timeline [type=search]")
    browser.type("3.15.4.8 BRAKE")
    assert browser.each(".timeline .what") == ["emergency brake"]


def test_input_stays_text(browser, report):
    browser.open(report(with_text(HOSTILE, HOSTILE + "\x1b"), code=1))
    assert browser.each("h1") == [HOSTILE]
    assert browser.each(".texts li") == [HOSTILE + r"\x1b"]
    assert browser.value("[document.images.length, typeof hit]") == [0, "undefined"]


def test_the_summary_leads_to_a_packed_run(browser, report):
    speeds = ",".join(f"{speed} km/h" for speed in range(1, 31))
    text = "{kind: scenario, name: Sweep, steps: [{expect: {not: {speed: 2 km/h}}}]}"
    browser.open(report(text, "--sweep", f"start.speed={speeds}", code=1))
    assert browser.each(".digits") == ["2"]
    browser.click("#summary a", "=29 km/h")
    browser.wait_for("#run-29 .dmi")
    assert browser.each(".digits") == ["29"]
    browser.click("[rel=next]")
    browser.wait_for("#run-30 .dmi")
    assert browser.each(".digits") == ["30"]
    browser.click("#summary [type=checkbox]")
    assert browser.each("#summary .result") == ["1 of 1 failed"]


def test_charts_and_decodings_need_no_script(browser, report):
    browser.open(report(STEADY), scripts=False)
    assert browser.each(".chart", "e.dataset.column") == ["position", "time"]
    assert browser.each(".dmi") == []
    browser.click(".timeline .opener")
    assert len(browser.each(".decoding")) == 1

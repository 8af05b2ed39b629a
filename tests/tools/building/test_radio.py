"""The authorities of the RBC, on the sample of a level 2 line."""

import pytest

from etcs_codecs import decode
from etcs_tools.building.builder import build
from etcs_tools.building.radio import RadioBlock
from etcs_tools.files.problems import InputError
from etcs_tools.plans.reading.document import load_plan
from etcs_tools.plans.showing import shown
from tests.tools.building.reading_back import SAMPLES, gradients, line, links, metres, plan_of, speeds


@pytest.fixture(scope="module")
def plan():
    return load_plan(SAMPLES / "level-2.yaml")


def granted(plan, lrbg, front, **aspects):
    group = next(each for each in plan.groups if each.name == lrbg)
    grant = RadioBlock(plan).authority(shown(plan, aspects), 1, group, front, plan.layout.way())
    messages = [decode(data, "radio", plan.version) for data in grant.messages] if grant else []
    return grant, messages, {packet.nid: packet for message in messages for packet in message.packets}


def test_an_authority_across_an_rbc_border(plan):
    grant, (message,), sent = granted(plan, "304", 4460.25)
    assert (message.header["NID_MESSAGE"], message.header["NID_LRBG"]) == (3, 16384 + 304)
    assert (grant.end, grant.to, grant.border.at) == (10000, "M4", 8500)
    assert (metres(sent[15], "L_ENDSECTION"), sent[15]["V_RELEASEDP"]) == (5550, 126)
    assert speeds(sent[27]) == [(0, 200), (5650, None)]
    assert gradients(sent[21]) == [(0, 0), (550, 7), (4550, -3), (5650, None)]
    assert links(sent[5]) == [(1500, 305, 1), (3000, 306, 1), (4050, 307, 1), (5500, 308, 1)]
    assert (sent[65]["NID_TSR"], metres(sent[65], "D_TSR")) == (130, 2150)
    assert (metres(sent[131], "D_RBCTR"), sent[131]["NID_RBC"]) == (4050, 2)


@pytest.mark.parametrize(
    ("aspects", "end"),
    [({"M1": "stop"}, 4500), ({"M3": "stop"}, 7500), ({"M1": "clear-3", "M2": "stop"}, 6000)],
)
def test_no_authority_passes_a_signal_at_stop(plan, aspects, end):
    grant, _, sent = granted(plan, "304", 4460, **aspects)
    assert (grant.end, metres(sent[15], "L_ENDSECTION"), 131 in sent) == (end, end - 4450, False)


def test_there_is_none_beyond_the_last_signal(plan):
    assert granted(plan, "310", 13010)[0] is None


def test_a_train_before_its_lrbg_gets_a_shifted_reference(plan):
    _, (message,), sent = granted(plan, "305", 5900.5, M2="stop")
    assert (message.header["NID_MESSAGE"], message.header.physical("D_REF")) == (33, -50)
    assert metres(sent[15], "L_ENDSECTION") == 100


def test_an_aspects_speed_and_mode():
    values = line(level="L2")
    values["signals"][0]["aspects"] = [{"name": "slow", "to": "S2", "speed": "60 km/h"}]
    values["signals"][1]["aspects"] = [{"name": "on", "to": "S3", "mode": "OS"}]
    plan = plan_of(values)
    assert speeds(granted(plan, "G1", 11990)[2][27]) == [(0, 160), (20, 60), (1520, 160), (1620, None)]
    sent = granted(plan, "G1", 12500)[2]
    assert speeds(sent[27])[:3] == [(0, 160), (20, 60), (1520, 160)]
    assert metres(sent[80], "D_MAMODE", sent[80]["modes"][0]) == 1520


def test_the_border_to_another_level_is_announced():
    sent = granted(plan_of(line(level="L2", borders=[{"at": "14980 m", "level": "L1"}])), "G1", 11990)[2]
    assert (metres(sent[41], "D_LEVELTR"), sent[41]["levels"][0]["M_LEVELTR"]) == (3000, 2)


def test_restrictions_beyond_ten_go_before_the_authority():
    restrictions = [
        {"NID_TSR": n, "from": f"{12100 + 50 * n} m", "to": f"{12120 + 50 * n} m", "speed": "40 km/h"}
        for n in range(14)
    ]
    _, messages, _ = granted(plan_of(line(level="L2", restrictions=restrictions)), "G1", 11990)
    assert [message.header["NID_MESSAGE"] for message in messages] == [24, 3]
    told = [packet["NID_TSR"] for message in messages for packet in message.packets if packet.nid == 65]
    assert sorted(told) == list(range(127, 141))  # 7.5.1.99


def test_two_authorities_agree_on_a_joined_profile():
    slopes = [{"from": f"{11000 + 40 * n} m", "gradient": f"{n * n % 17} ‰"} for n in range(150)]
    plan = plan_of(line(level="L2", gradients=slopes))
    first, second = (
        {(at + origin, value) for at, value in gradients(granted(plan, lrbg, origin)[2][21])[1:-1]}
        for lrbg, origin in (("G1", 11980), ("G2", 13480))
    )
    shared = {step for step in first if step[0] > 13480}
    assert len(shared) > 5 and shared == {step for step in second if step[0] < 15100}


def test_the_rbc_joins_speeds_only_where_the_plan_allows_it_and_build_says_so():
    steps = [{"from": f"{11000 + 60 * n} m", "speed": f"{100 + 20 * (n % 2)} km/h"} for n in range(90)]
    with pytest.raises(InputError, match="join_speeds: true"):
        build(plan_of(line(level="L2", speeds=steps)))
    losses = build(plan_of(line(level="L2", speeds=steps, rules={"join_speeds": True}))).losses
    assert any(loss.is_grave and "are joined to 100 km/h" in loss.message for loss in losses)


def test_build_lists_what_the_rbc_rounds(plan):
    assert any("7.5 ‰" in loss.message and "sent as 7 ‰" in loss.message for loss in build(plan).losses)

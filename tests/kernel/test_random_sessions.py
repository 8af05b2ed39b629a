"""Random orders, faults of the network and driver's actions, against what must hold of any session (3.5).

`ETCS_SEEDS=2000` runs more of them.
"""

import os
import random

import pytest

from etcs_kernel import Connect, Disconnect, OnBoard, Send
from tests.kernel.driving import group, holds, level_order, packet, route
from tests.kernel.test_handover import order, says, session
from tests.kernel.test_radio_infill import area, neighbour

SEEDS = int(os.environ.get("ETCS_SEEDS", "12"))
STOP = "{drive: 0 km/h}"
UPSETS = ["change-cab", "power-off, power-on", "override", "shunting"]
NEW_MISSION = "driver-id, {level: L2}, train-data, start, acknowledge"


def by_balise(*packets):
    return f"{{packets: [{', '.join(packets)}], by: balise}}"


def step(rng):
    rbc, other = rng.randint(1, 3), rng.randint(1, 3)
    distance, behaviour = rng.choice(["0 m", "150 m", "400 m"]), rng.choice(["silent", "disconnected"])
    return rng.choice(
        [
            *[f"{{drive: {{speed: 30 km/h, for: {rng.choice([50, 250])} m, acknowledge: true}}}}"] * 6,
            *[by_balise(order(distance, other, rng.randint(0, 1)))] * 3,
            says(rbc, order(distance, other)),
            says(rbc, session(rng.randint(0, 1), rng.choice([rbc, other, 16383]))),
            by_balise(session(rng.randint(0, 1), rng.choice([rbc, 16383]))),
            says(rbc, route(rng.choice(["100 m", "9 km"]), radio=True)),
            by_balise(level_order(rng.choice(["L1", "L2", "L2", "L3"]))),
            by_balise(area(distance, rng.randint(5, 7), rng.randint(0, 1))),
            neighbour(rng.randint(5, 7), rng.randint(0, 1), rng.randint(5, 7)),
            by_balise(packet(2, "M_VERSION: '1.1'")),
            f"{{balise_group: {group(20)}}}",
            f"{{radio: {{NID_MESSAGE: {rng.choice([6, 24, 38, 39, 41])}}}, from: 1/{rbc}}}",
            f"{{rbc: {{1/{rbc}: {behaviour}}}}}",
            "{rbc: answering}",
            f"{{wait: {rng.choice([3, 70, 310])} s}}",
            f"[{STOP}, {{driver: [{rng.choice(UPSETS)}]}}]",
            f"[{STOP}, {{driver: [exit-shunting, {NEW_MISSION}]}}]",
        ]
    )


@pytest.mark.parametrize("seed", range(SEEDS))
def test_no_more_connections_than_radios_and_a_fresh_start_afterwards(seed, monkeypatch):
    rng = random.Random(seed)
    radios, used, cycle = rng.randint(1, 2), set(), OnBoard.cycle

    def watched(onboard, odometry, inputs, *more):
        outputs = cycle(onboard, odometry, inputs, *more)
        used.difference_update(each.peer for each in inputs if getattr(each, "up", True) is False)
        used.update(each.peer for each in inputs if getattr(each, "up", False))
        for output in outputs.radio:
            if isinstance(output, Connect):
                used.add((output.nid_c, output.nid_rbc, output.infill))
            elif isinstance(output, Disconnect):
                used.discard(output.peer)
            elif isinstance(output, Send):
                assert output.peer in used
        assert len(used) <= radios
        return outputs

    monkeypatch.setattr(OnBoard, "cycle", watched)
    used.add((1, 1, False))
    steps = [
        *(step(rng) for _ in range(25)),
        "{rbc: answering}",
        STOP,
        "{wait: 130 s}",
        "{driver: [power-off, power-on]}",
        "{expect: {session: false, stored: {sessions: null, rbc_transition: null, transition_buffer: null}}}",
        "{driver: [driver-id, {level: L2}]}",
        "{wait: 5 s}",
        "{driver: train-data}",
        "{wait: 5 s}",
        "{driver: start}",
        "{expect: {session: true, symbols: [ST03], sent: [157, 132]}}",
    ]
    holds(
        "\n".join(f"- {each}" for each in steps),
        "level: L2, rbc: 1/1",
        train=f"radios: {radios}, srs: {rng.choice(['3.4.0', '3.6.0'])}",
        values=rng.choice(["Q_NVLOCACC: 5 m", "T_NVCONTACT: 40 s, M_NVCONTACT: service-brake"]),
        rbc=f"{{delay: {rng.choice([0, 1])} s, releases: {rng.choice(['true', 'false'])}}}",
    )

"""Feeds an on-board random valid telegrams, messages, signals and driver actions."""

import random
from dataclasses import replace

from etcs_codecs import EncodeError, encode, language_of, make_record
from etcs_codecs.language.layout import TO_TRAIN
from etcs_codecs.versions import V2_1, VERSIONS
from etcs_kernel import (
    Action,
    Balise,
    BaliseGroup,
    Connect,
    Driver,
    Level,
    LoopMessage,
    Odometry,
    OnBoard,
    RadioConnection,
    RadioMessage,
    Start,
)
from etcs_kernel.inputs import RadioSession, Signal, TrainSignal
from etcs_kernel.terms import RADIO_LEVELS
from etcs_tools.trains.reader import BUILT_IN, built_in
from tests.codecs.generator import allowed_packets, random_message, random_packet, random_telegram

# These end a run's variety, so they come up less often.
FINAL = {Action.ISOLATE, Action.POWER_OFF, Action.CLOSE_DESK, Signal.FAULT, Signal.METAL_ALARM}


class RandomRun:
    def __init__(self, seed, mode, level):
        rng = self.rng = random.Random(seed)
        self.version = rng.choice([each for each in VERSIONS if each <= V2_1])
        self.train = built_in(rng.choice(BUILT_IN))
        session = level in RADIO_LEVELS or rng.random() < 0.3
        start = Start(level, mode, version=self.version, authority=3000.0, line_speed=30.0, session=session)
        self.onboard = OnBoard(self.train, start, record_jru=True)
        self.odometry = Odometry(0.0, 0.0, 0.0)
        self.outputs = [self.onboard.cycle(self.odometry)]
        self.stamp = 0

    def run(self, cycles):
        makers = [self.group] * 4 + [self.message] * 4 + [self.action] * 4 + [self.acknowledgement] * 2
        makers += [self.balise, self.loop, self.signal, self.connection, self.nothing, self.nothing]
        for _ in range(cycles):
            self.move()
            self.outputs.append(self.onboard.cycle(self.odometry, self.rng.choice(makers)()))
        self.onboard.stored()
        return self.outputs

    def move(self):
        rng, (time, position, speed, _) = self.rng, self.odometry
        if rng.random() < 0.3:
            speed = rng.choice([0.0, 0.0, 0.0, rng.uniform(0, 8), rng.uniform(0, 60), -rng.uniform(0, 5)])
        step = rng.choice([0.0, 0.2, 1.0, 1.0, 20.0])
        self.odometry = Odometry(time + step, position + speed * step, speed, rng.choice([0.0, 0.4, -0.8]))

    def packets(self, nids):
        return [self.near(random_packet(self.rng, self.version, nid, Q_DIR=self.direction())) for nid in nids]

    def direction(self):
        return self.rng.choice([0, 1, 1, 2, 2, 2])

    def near(self, values):
        """Brings most locations close to the train, so that it meets them."""
        for key, value in values.items():
            if isinstance(value, list):
                values[key] = [self.near(element) for element in value]
            elif key.startswith("D_") and self.rng.random() < 0.7:
                values[key] = self.rng.choice([0, 0, 10, 100])
            elif key == "NID_BG":
                values[key] = self.rng.choice([1, 2, 3, 4, 16383])
            elif key == "NID_C":
                values[key] = self.rng.choice([1, 1, 2])
        return values

    def telegram(self, kind, nids, **header):
        record = random_telegram(self.rng, self.version, kind, [], **header)
        packets = self.packets(nids)
        while True:
            try:
                return encode(make_record(kind, self.version, record.header.values, packets)).to_bytes()
            except EncodeError:  # they do not fit, or do not go together
                packets.pop()

    def some(self, sender):
        return self.rng.sample(allowed_packets(self.version, sender), self.rng.randint(0, 3))

    def group(self):
        rng = self.rng
        header = {"NID_C": rng.choice([1, 1, 1, 2]), "NID_BG": rng.randint(1, 4), "M_MCOUNT": 255, "M_DUP": 0}
        header |= {"N_TOTAL": 1, "Q_LINK": int(rng.random() < 0.8)}
        first = [21, 27, 12, *rng.sample([5, 41, 80, 138, 139], 2)] if rng.random() < 0.4 else []
        contents = enumerate([first, self.some("balise")])
        telegrams = tuple(self.telegram("balise", nids, N_PIG=n_pig, **header) for n_pig, nids in contents)
        return [BaliseGroup(telegrams, reverse=rng.random() < 0.2)]

    def balise(self):
        return [Balise(self.rng.choice([None, self.telegram("balise", self.some("balise"))]))]

    def loop(self):
        return [LoopMessage(self.telegram("loop", self.some("loop")))]

    def message(self):
        rng, messages = self.rng, language_of(self.version).messages
        nid = rng.choice(
            [3, 3, 24, 24, 6, rng.choice([n for n, m in messages.items() if m.direction == TO_TRAIN])]
        )
        nid_c, _, nid_bg = (self.outputs[-1].state.lrbg or "1/1").partition("/")
        self.stamp = max(self.stamp + 1, int(self.odometry.time * 100))
        header = {"T_TRAIN": self.stamp, "NID_LRBG": int(nid_c) << 14 | int(nid_bg)}
        record = random_message(rng, self.version, nid, **header)
        packets = self.packets(packet.nid for packet in record.packets)
        try:
            return [
                RadioMessage(
                    encode(make_record("radio", self.version, _without_length(record), packets)).to_bytes()
                )
            ]
        except EncodeError:
            return [RadioMessage(encode(record).to_bytes())]

    def rarely_final(self, choices):
        choice = self.rng.choice(choices)
        return self.rarely_final(choices) if choice in FINAL and self.rng.random() < 0.8 else choice

    def action(self):
        rng = self.rng
        train = replace(self.train, length=rng.uniform(50, 700), axle_load=rng.choice(["A", "D4"]))
        level, train, number = rng.choice(list(Level)), rng.choice([None, train]), rng.randint(0, 63)
        amounts = {"speed": 10.0, "distance": 500.0, "duration": 86400.0}
        return [
            Driver(
                self.rarely_final(list(Action)), level=level, train=train, nid_c=1, number=number, **amounts
            )
        ]

    def acknowledgement(self):
        return [Driver(Action.ACKNOWLEDGE)]

    def signal(self):
        return [TrainSignal(self.rarely_final(list(Signal)), self.rng.random() < 0.5)]

    def connection(self):
        if any(isinstance(each, Connect) for outputs in self.outputs[-5:] for each in outputs.radio):
            return [RadioConnection(up=self.rng.random() < 0.7)]
        return [self.rng.choice([RadioConnection(up=False), RadioSession(self.version)])]

    def nothing(self):
        return []


def _without_length(record):
    return {key: value for key, value in record.header.values.items() if key != "L_MESSAGE"}

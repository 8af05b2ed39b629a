"""A random, soundly engineered line, and the scenarios that run over it.

The line is a list of facts at true positions. Each message tells the facts from its reference group to
beyond its authority, so that later messages repeat and overlap earlier ones, as on a real line.
"""

import random
from itertools import accumulate, pairwise
from typing import NamedTuple

from etcs_tools.trains.reader import BUILT_IN

BEYOND = 300  # m; a message describes the track this far beyond its EOA
GROUP_BEFORE_SIGNAL = 20  # m


class Fact(NamedTuple):
    start: int
    end: int
    value: object = None


class Group(NamedTuple):
    at: int
    nid: int
    role: str  # start, main, repeater, infill or unlinked
    block: int  # the signal that comes next, or for a main group the one after its own
    reverse: bool


def m(distance):
    return f"{distance} m"


def kmh(speed):
    return f"{speed} km/h"


class Line:
    def __init__(self, seed):
        rng = self.rng = random.Random(seed)
        self.train = {
            "base": rng.choice(BUILT_IN),
            "srs": rng.choice(["3.4.0", "3.6.0"]),
            "length": m(rng.choice([60, 200, 400])),
            "antenna": m(rng.choice([0, 3, 12])),
            "odometry": rng.choice(["exact", "subset-041"]),
        }
        self.signals = list(accumulate(rng.randrange(600, 1000, 10) for _ in range(rng.randint(2, 3))))
        self.end = self.signals[-1]
        first, last = rng.choice(["11", "11", "22", "22", "12", "21"])
        self.levels = [f"L{first}"] + [f"L{last}"] * (len(self.signals) - 1)  # of each block
        self.margins = [self._margin(signal) for signal in self.signals]
        self.accuracy = rng.choice([0, 2, 12])
        self.groups = self._groups()
        self.speeds = self._profile(lambda: (rng.randrange(50, 145, 10), rng.randint(0, 1)))
        self.slopes = self._profile(lambda: rng.randint(-12, 12))
        self.tsrs = self._some(2, lambda: (rng.choice([50, 60, 80]), rng.randint(0, 1), rng.random() < 0.3))
        self.conditions = self._some(4, lambda: rng.choice([3, 3, 9, 5, rng.randint(0, 10)]), adjoining=True)
        self.axle_loads = self._some(1, lambda: rng.choice([50, 70]))
        self.slippery, self.masses, self.reversing, self.tractions = (self._some(1) for _ in range(4))
        self.braking_distances = self._some(1)
        self.texts = self._some(2, lambda: rng.randint(0, 1))
        self.areas, self.crossings = self._obstacles()

    def _margin(self, signal):
        rng = self.rng
        release = rng.choice(["calculated", "calculated", kmh(15), kmh(40)])
        danger_point = {"D_DP": m(rng.choice([60, 200])), "V_RELEASEDP": release}
        overlap = {"D_STARTOL": m(150), "T_OL": "infinite", "D_OL": m(250), "V_RELEASEOL": release}
        timer = {"T_ENDTIMER": "600 s", "D_ENDTIMERSTARTLOC": m(200)}
        limit = {} if signal == self.end else {"V_LOA": kmh(30)}
        return rng.choice([{}, danger_point, danger_point | overlap, danger_point | timer, limit])

    def _groups(self):
        rng, places = self.rng, [(0, "start", 0)]
        for block, (start, signal) in enumerate(pairwise([0, *self.signals])):
            places.append((start + rng.randint(40, 200), "repeater", block))
            if rng.random() < 0.4:
                places.append((start + rng.randint(240, 300), "unlinked", block))
            if rng.random() < 0.6 and self.levels[block] == self.levels[-1] == "L1":
                places.append((signal - rng.randint(100, 250), "infill", block))
            places.append((signal - GROUP_BEFORE_SIGNAL, "main", block + 1))
        return [
            Group(at, nid, role, block, role != "start" and rng.random() < 0.5)
            for nid, (at, role, block) in enumerate(places, 1)
        ]

    def _profile(self, value):
        steps = sorted(self.rng.sample(range(10, self.end, 10), self.rng.randint(0, 4)))
        return [Fact(start, end, value()) for start, end in pairwise([0, *steps, self.end + BEYOND])]

    def _some(self, most, value=lambda: None, adjoining=False):
        rng, facts = self.rng, []
        for _ in range(rng.randint(0, most)):
            start = facts[-1].end if adjoining and facts and rng.random() < 0.4 else rng.randint(50, self.end)
            facts.append(Fact(start, start + rng.randint(20, 500), value()))
        return sorted(facts)

    def _obstacles(self):
        """At most one in a block, and clear of the overlap of the signal before it."""
        rng, areas, crossings = self.rng, [], []
        for signal in [0, *self.signals[:-1]]:
            start, kind = signal + rng.randint(310, 400), rng.random()
            if kind < 0.25:
                values = rng.choice(["OS", "LS"]), rng.choice([30, 50]), rng.randint(0, 1)
                areas.append(Fact(start, start + rng.randint(50, 150), values))
            elif kind < 0.45:
                crossings.append(Fact(start, start + rng.randint(10, 60), rng.random() < 0.5))
        return areas, crossings

    def speed_at(self, position):
        """The most that the SSP and the TSRs allow, in km/h."""
        facts = (*self.speeds, *self.tsrs)
        return min((fact.value[0] for fact in facts if fact.start <= position <= fact.end), default=1000)

    def reach(self, block):
        """The signal to which the authority in a block leads: a further one, if no infill follows."""
        infill = any(group.role == "infill" and group.block == block for group in self.groups)
        return min(block + (not infill), len(self.signals) - 1)

    def scenario(self, steps, repeated=False, mirrored=False, turned=False, drift=0):
        """`mirrored` runs towards falling positions. `turned` turns each group round for the train."""
        trackside, sign = Trackside(self, repeated, mirrored, turned), -1 if mirrored else 1
        start = {"level": self.levels[0], "mode": "SR", "session": "L2" in self.levels}
        start |= {"position": m(sign * -30), "lrbg": "1/999", "odometry_drift": f"{drift} %"}
        start |= {"facing": "falling"} if mirrored else {}
        start["national_values"] = {"D_NVROLL": m(100)}
        track = [{**entry, "at": m(sign * entry["at"])} for entry in trackside.entries()]
        return {"kind": "scenario", "train": self.train, "start": start, "track": track, "steps": steps}


class Trackside:
    """Turns the facts of a line into telegrams and messages."""

    def __init__(self, line, repeated, mirrored, turned):
        self.line, self.repeated, self.mirrored, self.turned = line, repeated, mirrored, turned
        self.linked = [group for group in line.groups if group.role != "unlinked"]

    def way(self, group):
        return "reverse" if group.reverse != self.turned else "nominal"

    def entries(self):
        for before, group in pairwise([None, *self.line.groups]):
            if group.role == "unlinked":
                yield self.group(group, self.tsrs(group.at, self.line.end, group.at + 1500))
            elif group.role == "infill":
                yield from self.infill(group)
            else:
                yield from self.authority(group, before)

    def authority(self, group, before):
        line = self.line
        level, repeater = line.levels[min(group.block, len(line.signals) - 1)], group.role == "repeater"
        announces = repeater and level != line.levels[-1]
        reference = before if repeater and level == "L2" and group.at % 2 else group
        packets = self.route(reference, level) if self.repeated or not repeater else []
        packets += [self.announcement(reference)] if announces else []
        yield self.group(group, packets if level == "L1" else [])
        if level == "L2":
            yield self.radio(group, reference, packets)
        elif announces:  # for the transition buffer
            yield self.radio(group, group, self.route(group, "L2", line.reach(1)))

    def infill(self, group):
        """By the group itself, or by a loop that it announces."""
        main = next(each for each in self.linked if each.role == "main" and each.at > group.at)
        reference, packets = (136, {"NID_BG": main.nid}), self.route(main, "L1", infill=True)
        if group.at % 3:
            yield self.group(group, packets, [reference])
            return
        marker = {"NID_LOOP": group.nid, "D_LOOP": m(20), "L_LOOP": m(80), "Q_LOOPDIR": 1, "Q_SSCODE": 1}
        yield self.group(group, [(134, marker)])
        authority = [packet for packet in packets if packet[0] in (12, 80)]
        messages = [[packet] for packet in packets if packet not in authority] + [authority]
        again = messages if self.repeated else [[]] * len(messages)
        for at, each in enumerate(messages + again, group.at + 20):
            packets = self.directed(group, each and [reference, *each])
            yield {"at": at, "loop": {"NID_C": 1, "NID_LOOP": group.nid, "packets": packets}}

    def directed(self, group, packets):
        return [{"NID_PACKET": nid, "Q_DIR": self.way(group), **values} for nid, values in packets]

    def group(self, group, packets, reference=()):
        """The balises lie so close that the group is read at one place, whichever way round it lies."""
        content = {"NID_C": 1, "NID_BG": group.nid, "Q_LINK": int(group.role != "unlinked")}
        shares = [packets[index::8] for index in range(max(2, min(8, len(packets))))]
        content["balises"] = [
            {"packets": self.directed(group, each and [*reference, *each])} for each in shares
        ]
        orientation = "reverse" if (self.way(group) == "reverse") != self.mirrored else "nominal"
        return {"at": group.at, "balise_group": content, "orientation": orientation, "spacing": "0.001 m"}

    def radio(self, group, reference, packets):
        nid = 3 if any(nid == 15 for nid, _ in packets) else 24
        content = {"NID_MESSAGE": nid, "NID_LRBG": f"1/{reference.nid}"}
        return {"at": group.at + 14, "radio": content | {"packets": self.directed(reference, packets)}}

    def announcement(self, group):
        levels = [{"M_LEVELTR": self.line.levels[-1], "L_ACKLEVELTR": m(0)}]
        return 41, {"D_LEVELTR": m(self.line.signals[0] + 30 - group.at), "levels": levels}

    def route(self, group, level, signal=None, infill=False):
        """An authority with all that belongs to it, counted from a group."""
        line, origin = self.line, group.at
        authority = {"V_LOA": kmh(0), "T_LOA": "infinite"}
        if group.block == len(line.signals):
            stop = {"V_MAIN": kmh(0), **authority, "L_ENDSECTION": m(0)}
            return [(12, stop)] if level == "L1" and not infill else []
        signal = line.reach(group.block) if signal is None else signal
        authority |= {"L_ENDSECTION": m(line.signals[signal] - origin), **line.margins[signal]}
        far = line.signals[signal] + BEYOND
        packets = [(12, {"V_MAIN": kmh(160), **authority}) if level == "L1" else (15, authority)]
        packets += self.areas(origin, line.signals[signal])
        packets += [self.linking(origin, far), self.speeds(origin, far), self.slopes(origin, far)]
        return (
            packets
            + self.tsrs(origin, far, origin if infill else 0)
            + self.others(origin, far, level, infill)
        )

    def linking(self, origin, far):
        ahead = [group for group in self.linked if origin < group.at < far]
        links = [
            {"D_LINK": m(group.at - before), "NID_BG": group.nid, "Q_LINKORIENTATION": self.way(group)}
            | {"Q_LINKREACTION": 1, "Q_LOCACC": m(self.line.accuracy)}
            for before, group in zip([origin, *(group.at for group in ahead)], ahead, strict=False)
        ]
        return 5, {"links": links}

    def speeds(self, origin, far):
        told = list(within(self.line.speeds, origin, far))
        segments = [{"D_STATIC": d, "V_STATIC": kmh(v), "Q_FRONT": front} for d, _, (v, front) in told]
        end = {"D_STATIC": told[-1][1], "V_STATIC": "end", "Q_FRONT": 1}
        return 27, {"segments": [*segments, end]}

    def slopes(self, origin, far):
        told = list(within(self.line.slopes, origin, far))
        slopes = [{"D_GRADIENT": d, "Q_GDIR": int(g >= 0), "G_A": f"{abs(g)} ‰"} for d, _, g in told]
        return 21, {"gradients": [*slopes, {"D_GRADIENT": told[-1][1], "Q_GDIR": 1, "G_A": "end"}]}

    def tsrs(self, origin, far, first):
        """A TSR replaces the whole of its namesake, so infill does not tell one that starts before it."""
        return [
            (
                65,
                {
                    "NID_TSR": 255 if fixed else nid,
                    "D_TSR": d,
                    "L_TSR": length,
                    "Q_FRONT": q,
                    "V_TSR": kmh(v),
                },
            )
            for nid, tsr in enumerate(self.line.tsrs)
            for d, length, (v, q, fixed) in within([tsr], origin, far)
            if tsr.start >= first
        ]

    def areas(self, origin, far):
        modes = [
            {"D_MAMODE": d, "M_MAMODE": mode, "V_MAMODE": kmh(v), "L_MAMODE": length}
            | {"L_ACKMAMODE": m(250), "Q_MAMODE": svl}
            for d, length, (mode, v, svl) in within(self.line.areas, origin, far)
        ]
        return [(80, {"modes": modes})] if modes else []

    def others(self, origin, far, level, infill):
        line, packets = self.line, []

        def listed(nid, key, facts, element):
            if elements := [element(*each) for each in within(facts, origin, far)]:
                packets.append((nid, {key: elements}))

        def each(nid, facts, values):
            for index, fact in enumerate(facts):
                packets.extend((nid, values(index, *told)) for told in within([fact], origin, far))

        listed(68, "conditions", line.conditions, lambda d, n, kind: extent(d, n) | {"M_TRACKCOND": kind})
        listed(51, "segments", line.axle_loads, axle_load)
        listed(52, "segments", line.braking_distances, braking_distance)
        each(71, line.slippery, lambda _, d, n, __: {"D_ADHESION": d, "L_ADHESION": n, "M_ADHESION": 0})
        each(138, line.reversing, lambda _, d, n, __: {"D_STARTREVERSE": d, "L_REVERSEAREA": n})
        each(88, line.crossings, crossing)
        ahead = [fact for fact in line.tractions if fact.start > origin]
        each(39, ahead, lambda _, d, __, ___: {"D_TRACTION": d, "M_VOLTAGE": 1, "NID_CTRACTION": 2})
        if not infill:
            each(72, [fact for fact in line.texts if fact.start > origin], text)
        if level == "L1" and not infill:
            listed(67, "conditions", line.masses, lambda d, n, _: extent(d, n))
        return packets


def within(facts, origin, far):
    """The incremental distance, the length and the value of what lies ahead and starts before `far`."""
    before = origin
    for fact in facts:
        if fact.end > origin and fact.start < far:
            start = max(fact.start, origin)
            yield m(start - before), m(fact.end - start), fact.value
            before = start


def extent(distance, length):
    return {"D_TRACKCOND": distance, "L_TRACKCOND": length}


def axle_load(distance, length, speed):
    categories = [{"M_AXLELOADCAT": 0, "V_AXLELOAD": kmh(speed)}]
    return {"D_AXLELOAD": distance, "L_AXLELOAD": length, "Q_FRONT": 0, "categories": categories}


def braking_distance(distance, length, _):
    return {"D_PBD": m(700), "Q_GDIR": 1, "G_PBDSR": 0, "Q_PBDSR": 0, "D_PBDSR": distance, "L_PBDSR": length}


def crossing(nid, distance, length, stop):
    values = {"NID_LX": nid, "D_LX": distance, "L_LX": length, "Q_LXSTATUS": 1, "V_LX": kmh(30)}
    return values | ({"L_STOPLX": m(200)} if stop else {})


def text(_, distance, length, confirmed):
    values = {"Q_TEXTCLASS": 0, "Q_TEXTDISPLAY": 1, "D_TEXTDISPLAY": distance, "L_TEXTDISPLAY": length}
    values |= {f"M_{key}TEXTDISPLAY{end}": "any" for key in ("MODE", "LEVEL") for end in ("", "_END")}
    values |= {"T_TEXTDISPLAY": "unlimited", "Q_TEXTCONFIRM": confirmed, "X_TEXT": "Works"}
    return values | ({"Q_CONFTEXTDISPLAY": 1} if confirmed else {})

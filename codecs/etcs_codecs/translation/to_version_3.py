"""From the packets of X = 2 to those of 3.0 (SRS 4.0.0, 6.6.5.2), and what 6.6.3.2.3 adds for X = 1."""

from etcs_codecs.records import Packet, Values
from etcs_codecs.translation.rules import Context, Result, Rule, each_changed, unchanged, without

PARTNERS = {45: 245, 245: 45}
_FRMCS, _GSM_R = 0, 2  # Q_NETWORKTYPE
_FRMCS_NETWORK = 0x901999  # NID_MN in X = 1 (6.5.1.5.34.2)
_LEVELS = {4: 3}  # [21]
_TEXT_LEVELS = {4: 3, 5: 4}  # [22]
_TEXTS = {72: (73, "6.6.5.2.3"), 76: (74, "6.6.5.2.4")}
_NATIONAL_SYSTEMS = {13: 28, 39: 11}  # [20]: NID_NTC by NID_XUSER
_NO_LIMIT = 61  # the first special value of A_NVMAXREDADH1 to 3


def _national_values(packet: Packet, context: Context) -> Result:
    keys = (f"A_NVMAXREDADH{number}" for number in (1, 2, 3))
    changed = [key for key in keys if packet[key] >= _NO_LIMIT and not packet.special(key)]
    reason = f"in 3.0 the code of {', '.join(changed)} is no deceleration, but 'no limit'" if changed else ""
    return Result("unchanged", packet.values, (), reason)


def _levels(packet: Packet, context: Context) -> Result:
    values = each_changed(
        packet.values,
        "levels",
        lambda old: old | {"M_LEVELTR": _LEVELS.get(old["M_LEVELTR"], old["M_LEVELTR"])},
    )
    if values == packet.values:
        return Result("unchanged", values, ("21",), "it does not name level 3", clause="6.6.5.2.1")
    return Result(
        "translated", values, ("21",), "M_LEVELTR 4, level 3, becomes 3, level 2", clause="6.6.5.2.1"
    )


def _network(packet: Packet, context: Context) -> Result:
    if context.partner is None:
        values = packet.values | {"Q_NETWORKTYPE": _GSM_R}
        return Result("translated", values, (), "Q_NETWORKTYPE is set to 2, GSM-R", clause="6.6.5.2.7")
    network = context.partner["Q_NETWORKTYPE"]
    if network == _FRMCS:
        return Result(
            "rejected", None, (), "packet 245 says FRMCS only, which excludes it", clause="6.5.2.4.5"
        )
    values = packet.values | {"Q_NETWORKTYPE": network}
    return Result("translated", values, (), "Q_NETWORKTYPE is that of packet 245", clause="6.6.5.2.6")


def _network_type(packet: Packet, context: Context) -> Result:
    if packet["Q_NETWORKTYPE"] == _FRMCS:
        values = packet.values | {"NID_PACKET": 45}
        return Result("translated", values, (), "it becomes packet 45", clause="6.6.5.2.5")
    if context.partner:
        return Result("merged", None, (), "its Q_NETWORKTYPE goes into packet 45", clause="6.6.5.2.6")
    return Result("rejected", None, (), "the message has no packet 45 to put it into", clause="6.5.2.4.4")


def _axle_loads(packet: Packet, context: Context) -> Result:
    depends = (
        "the operated version: in X = 1 or 2 a speed holds for its category and above (6.6.4.1.3), "
        "in X = 3 for exactly that category"
    )
    return Result("unchanged", packet.values, depends=depends if packet.each("segments") else "")


def _route_suitability(packet: Packet, context: Context) -> Result:
    def element(old: Values) -> Values:
        if "M_AXLELOADCAT" not in old:
            return old
        return without(old, "M_AXLELOADCAT") | {"M_LINEAXLELOADCAT": (2 << old["M_AXLELOADCAT"]) - 1}

    values = each_changed(packet.values, "suitabilities", element)
    if values == packet.values:
        return Result("unchanged", values, clause="6.6.5.2.2")
    reason = "M_AXLELOADCAT becomes M_LINEAXLELOADCAT, the set of that category and all below"
    return Result("translated", values, ("18",), reason, clause="6.6.5.2.2")


def _text(packet: Packet, context: Context) -> Result:
    nid, clause = _TEXTS.get(packet.nid, (packet.nid, ""))
    keys = [key for key in ("M_LEVELTEXTDISPLAY", "M_LEVELTEXTDISPLAY_END") if packet[key] in _TEXT_LEVELS]
    values = packet.values | {"NID_PACKET": nid} | {key: _TEXT_LEVELS[packet[key]] for key in keys}
    if values == packet.values:
        return Result("unchanged", values)
    reasons = [
        f"it becomes packet {nid}" if clause else "the SRS names only packets 72 and 76, whose codes it has"
    ]
    reasons += (f"{key} {packet[key]} becomes {values[key]}" for key in keys)
    if clause and "FS" in map(packet.special, ("M_MODETEXTDISPLAY", "M_MODETEXTDISPLAY_END")):
        reasons.append(
            "for this text the on-board counts AD as FS (6.6.4.2.2), which packets of 3.0 cannot say"
        )
    return Result("translated", values, ("22",), "; ".join(reasons), clause=clause)


def _loop_marker(packet: Packet, context: Context) -> Result:
    keys = [key for key in ("D_LOOP", "L_LOOP") if packet.special(key)]
    reason = f"in 3.0 the code of {' and '.join(keys)} is a distance, not 'unknown'" if keys else ""
    return Result("unchanged", packet.values, (), reason)


def _static_speeds(packet: Packet, context: Context) -> Result:
    """Note [3] {1}, for each segment by its own speeds."""
    segments, cants = [], []
    for segment in packet.values["segments"]:
        categories = segment.get("categories", [])
        lowest = min((each["NC_CDDIFF"] for each in categories if "NC_CDDIFF" in each), default=None)
        if lowest is not None and any("NC_DIFF" in each for each in categories):
            cants.append(lowest)
            segment = each_changed(
                segment, "categories", lambda old: old | {"Q_DIFF": 2 if old["Q_DIFF"] else 0}
            )
        segments.append(segment)
    if not cants:
        return unchanged(packet, context)
    limits = " or ".join(packet.variable("NC_CDDIFF").meaning(code) for code in sorted(set(cants)) if code)
    depends = f"the train: Q_DIFF is 1 for one whose cant deficiency is below the segment's lowest, {limits}"
    reason = "beside a speed for a cant deficiency, Q_DIFF of the other categories is 2"
    values = packet.values | {"segments": segments}
    return Result("translated", values, ("3",), reason, depends=depends if limits else "")


def _outside_data(packet: Packet, context: Context) -> Result:
    system = _NATIONAL_SYSTEMS.get(packet["NID_XUSER"])
    if system is None:
        return unchanged(packet, context)
    reason = f"NID_XUSER {packet['NID_XUSER']} becomes 102, with NID_NTC {system}"
    return Result("translated", packet.values | {"NID_XUSER": 102, "NID_NTC": system}, ("20",), reason)


def _network_of_version_1(packet: Packet, context: Context) -> Result:
    if packet["NID_MN"] != _FRMCS_NETWORK:
        return _network(packet, context)._replace(notes=("23",))
    depends = (
        "stored data: if level 2 is among the trackside's levels, or is operated where no table of them is "
        "stored, Q_NETWORKTYPE is 1 and NID_MN the stored GSM-R network"
    )
    values = without(packet.values, "NID_MN") | {"Q_NETWORKTYPE": _FRMCS}
    reason = "NID_MN 901999 stands for FRMCS, so Q_NETWORKTYPE is set to 0"
    return Result("translated", values, ("23",), reason, depends=depends)


def _text_of_version_1(packet: Packet, context: Context) -> Result:
    return _text(packet, context)._replace(notes=("6", "22"))


RULES: dict[int, Rule] = {
    3: _national_values,
    41: _levels,
    45: _network,
    46: _levels,
    51: _axle_loads,
    70: _route_suitability,
    **dict.fromkeys((72, 73, 74, 76), _text),
    134: _loop_marker,
    245: _network_type,
}
RULES_AFTER_VERSION_1 = RULES | {
    27: _static_speeds,
    44: _outside_data,
    45: _network_of_version_1,
    72: _text_of_version_1,
}
"""For a packet of X = 1, once it has been translated to 2.0."""

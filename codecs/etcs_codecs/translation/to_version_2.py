"""The notes of SRS 6.6.3.2.3: one function for each packet of X = 1 that is not simply unchanged."""

from itertools import accumulate, pairwise

from etcs_codecs.records import Packet, Values
from etcs_codecs.translation import tables
from etcs_codecs.translation.rules import Context, Result, Rule, each_changed, unchanged, without

PARTNERS = {3: 203, 203: 3, 39: 239, 68: 206, 70: 207}
"""For a packet, the other one that changes its translation by being in the same message."""
_LONGEST = 32767


def _national_values(packet: Packet, context: Context) -> Result:
    values = packet.values | tables.VERSION_2_DEFAULTS
    kept: set[str] = set()
    if context.operated_x == 1:
        notes, reasons = ["1a"], ["Q_NVLOCACC and V_NVLIMSUPERV are set to their defaults"]
    else:
        kept |= tables.VERSION_2_DEFAULTS.keys()
        notes = ["1b"]
        reasons = ["the on-board keeps its stored Q_NVLOCACC and V_NVLIMSUPERV, so the defaults are written"]
    if context.partner:
        values = context.partner.values | values
        notes.append("16")
        reasons.append("the values for braking curves are those of packet 203")
    else:
        values |= tables.BRAKING_DEFAULTS
        kept |= tables.BRAKING_DEFAULTS.keys()
        notes.append("2")
        reasons.append(
            "without packet 203 it keeps its stored values for braking curves; the defaults are written"
        )
    if not values.get("countries"):
        if context.country is None:
            return Result("rejected", None, (), "it names no country, and version 2.0 needs one")
        values["countries"] = [{"NID_C": context.country}]
        reasons.append(f"it names no country, and version 2.0 needs one: {context.country} is the sender's")
    if values["D_VALIDNV"] == _LONGEST:
        values["D_VALIDNV"] -= 1
        reasons.append(f"D_VALIDNV is one step shorter, as {_LONGEST} means 'now' in version 2.0")
    return Result("translated", values, tuple(notes), "; ".join(reasons), frozenset(kept))


def _braking_values(packet: Packet, context: Context) -> Result:
    if context.partner:
        return Result("merged", None, ("16",), "its values are appended to packet 3")
    return Result("rejected", None, ("16",), "the message has no packet 3 to append it to (6.5.1.7.5)")


def _if_changed(packet: Packet, values: Values, note: str, reason: str) -> Result:
    """For a row "U" with an exception."""
    if values == packet.values:
        return Result("unchanged", values)
    return Result("translated", values, (note,), reason)


def _static_speeds(packet: Packet, context: Context) -> Result:
    def category(old: Values) -> Values:
        return tables.SPEED_CATEGORIES[old["NC_DIFF"]] | {"V_DIFF": old["V_DIFF"]}

    values = each_changed(
        packet.values, "segments", lambda segment: each_changed(segment, "categories", category)
    )
    return _if_changed(packet, values, "3", "NC_DIFF becomes Q_DIFF with NC_CDDIFF or NC_DIFF")


def _traction(packet: Packet, context: Context) -> Result:
    if context.partner:
        return Result("rejected", None, ("13",), "packet 239 in the same message takes its place")
    traction = tables.TRACTIONS.get(packet["M_TRACTION"])
    if traction is None:
        return Result("rejected", None, ("13",), f"M_TRACTION {packet['M_TRACTION']} has no translation")
    values = without(packet.values, "M_TRACTION") | traction
    return Result("translated", values, ("13",), "M_TRACTION becomes M_VOLTAGE and NID_CTRACTION")


def _outside_data(packet: Packet, context: Context) -> Result:
    """The bits are unchanged, but X = 2 reads the first eight after NID_XUSER 102 as NID_NTC."""
    if packet["NID_XUSER"] != 102:
        return unchanged(packet, context)
    data = packet.values.get("DATA", "")
    if len(data) < 8:
        return Result("rejected", None, (), "it is too short for the NID_NTC that follows NID_XUSER 102")
    return Result("unchanged", packet.values | {"NID_NTC": int(data[:8], 2), "DATA": data[8:]})


def _axle_loads(packet: Packet, context: Context) -> Result:
    def category(old: Values) -> Values:
        new = next(new for highest, new in tables.AXLE_LOAD_CATEGORIES if old["M_AXLELOAD"] <= highest)
        return {"M_AXLELOADCAT": new, "V_AXLELOAD": old["V_AXLELOAD"]}

    if packet.get("Q_TRACKINIT"):
        return Result("translated", packet.values | {"D_TRACKINIT": 0}, ("4",), "D_TRACKINIT is set to 0")
    values = each_changed(
        packet.values, "segments", lambda segment: each_changed(segment, "categories", category)
    )
    return Result("translated", values, ("5",), "M_AXLELOAD becomes M_AXLELOADCAT")


def _track_conditions(packet: Packet, context: Context) -> Result:
    if context.partner:
        return Result("rejected", None, ("9",), "packet 206 in the same message takes its place")
    values = each_changed(
        packet.values, "conditions", lambda old: old | {"M_TRACKCOND": 0} if old["M_TRACKCOND"] < 3 else old
    )
    return _if_changed(packet, values, "8", "M_TRACKCOND 1 and 2 become 0, a non stopping area")


def _route_suitability(packet: Packet, context: Context) -> Result:
    if context.partner:
        return Result("rejected", None, ("11", "12"), "packet 207 in the same message takes its place")
    if "D_TRACKINIT" in packet:
        return Result("unchanged", packet.values, ("11",), "it only resumes the initial state")
    old = packet.values["suitabilities"]
    places = accumulate(element["D_SUITABILITY"] for element in old)
    listed = [
        (place, tables.TRACTIONS[element["M_TRACTION"]])
        for place, element in zip(places, old, strict=True)
        if element.get("M_TRACTION") in tables.TRACTIONS
    ]
    if not listed:
        return Result("rejected", None, ("11", "12"), "it has no traction system with a translation")
    reason = "M_TRACTION becomes M_VOLTAGE and NID_CTRACTION"
    if len(listed) < len(old):
        reason += (
            f"; {len(old) - len(listed)} of {len(old)} elements are ignored, and the rest keep their places"
        )
    # The distances of ignored elements add up, which can call for a coarser scale.
    for scale in range(packet.scale, 3):
        factor = 10 ** (scale - packet.scale)
        steps = [end - start for start, end in pairwise([0, *(place // factor for place, _ in listed)])]
        if max(steps) <= _LONGEST:
            if any(place % factor for place, _ in listed):
                reason += ", rounded down to the coarser Q_SCALE that the distances need"
            new = [{"D_SUITABILITY": step} | kind for step, (_, kind) in zip(steps, listed, strict=True)]
            return Result(
                "translated", packet.values | {"Q_SCALE": scale, "suitabilities": new}, ("12",), reason
            )
    return Result(
        "rejected", None, ("12",), "its traction systems lie further apart than any Q_SCALE can say"
    )


def _plain_text(packet: Packet, context: Context) -> Result:
    values = packet.values | ({"Q_CONFTEXTDISPLAY": 0, "Q_TEXTREPORT": 0} if packet["Q_TEXTCONFIRM"] else {})
    return _if_changed(packet, values, "6", "Q_CONFTEXTDISPLAY and Q_TEXTREPORT are set to 0")


def _kilometres(packet: Packet, context: Context) -> Result:
    values = each_changed(
        packet.values,
        "references",
        lambda old: old | {"M_POSITION": 0xFFFFFF} if old["M_POSITION"] == 0xFFFFF else old,
    )
    return _if_changed(
        packet, values, "14", "M_POSITION 1048575 becomes 16777215, the end of the calculation"
    )


def _mode_profile(packet: Packet, context: Context) -> Result:
    values = each_changed(packet.values, "modes", lambda old: old | {"Q_MAMODE": 1})
    return Result("translated", values, ("7",), "Q_MAMODE is set to 1")


def _running_number(packet: Packet, context: Context) -> Result:
    digits = f"{packet['NID_OPERATIONAL']:08X}".replace("F", "")
    if not digits:
        return Result("rejected", None, ("10",), "the number is unknown, which version 2.0 cannot say")
    values = packet.values | {"NID_OPERATIONAL": int(digits.ljust(8, "F"), 16)}
    return Result("translated", values, ("10",), "the digits are adjusted to the left")


def _cover_marker(packet: Packet, context: Context) -> Result:
    values = {"NID_PACKET": 0, "NID_VBCMK": packet["NID_VBCMK"]}
    return Result("translated", values, ("15",), "it becomes packet 0, without Q_DIR and L_PACKET")


def _renumber(nid: int, note: str) -> Rule:
    def condition(old: Values) -> Values:
        return without(old, "M_TRACKCONDBC") | {"M_TRACKCOND": old["M_TRACKCONDBC"]}

    def rule(packet: Packet, context: Context) -> Result:
        values = each_changed(packet.values, "conditions", condition) | {"NID_PACKET": nid}
        return Result("translated", values, (note,), f"it becomes packet {nid}")

    return rule


RULES: dict[int, Rule] = {
    3: _national_values,
    27: _static_speeds,
    39: _traction,
    44: _outside_data,
    51: _axle_loads,
    68: _track_conditions,
    70: _route_suitability,
    72: _plain_text,
    79: _kilometres,
    80: _mode_profile,
    140: _running_number,
    200: _cover_marker,
    203: _braking_values,
    206: _renumber(68, "17"),
    207: _renumber(70, "18"),
    239: _renumber(39, "19"),
}

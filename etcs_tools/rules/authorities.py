"""Authorities and level orders, against what the train has stored when it receives them."""

from math import inf

from etcs_codecs import Packet
from etcs_tools.files.quantities import km_h, metres
from etcs_tools.picture.features import length_of
from etcs_tools.picture.messages import Part, Sent
from etcs_tools.picture.wording import SAME_PLACE
from etcs_tools.records.groups import GREATEST_SPACING
from etcs_tools.rules.content import is_immediate, levels_of
from etcs_tools.rules.findings import Finding, Findings
from etcs_tools.rules.spacing import SIDE_LOBE, room_to_read
from etcs_tools.rules.stored import PROFILES, Stored, Stretch, authority_of, turned_profiles

_ANTENNA_BEHIND_AXLE = 12.5  # m, Subset-040 4.1.2.2
_TIMERS = ("T_SECTIONTIMER", "T_ENDTIMER", "T_OL")
_REQUEST_TO_SHORTEN = 9


def _supervised_end(authority: Packet) -> tuple[str, float]:
    """SRS 3.8.4.5"""
    length = length_of(authority)
    if authority["V_LOA"]:
        return "LOA", length
    for key, name in (("D_OL", "end of the overlap"), ("D_DP", "danger point")):
        if key in authority:
            return name, round(length + authority.physical(key), 1)
    return "EOA", length


def coverage(part: Part, stored: Stored) -> Findings:
    sent = authority_of(part)
    if not sent or part.message.header.get("NID_MESSAGE") == _REQUEST_TO_SHORTEN:
        return
    faults = {name: _uncovered(part, sent, stored, nid) for nid, (name, *_) in PROFILES.items()}
    for nid, (name, *_) in PROFILES.items():
        if faults[name] and part.sign:  # so that the next authority is not blamed for the same gap
            stored.profiles[nid] = Stretch(-inf, part.origin + _supervised_end(sent.packet)[1])
    for fault in filter(None, dict.fromkeys(faults.values())):
        names = [name for name, own in faults.items() if own == fault]
        text = fault[0].format(
            profile=" or ".join(names), profiles=" and ".join(names), s="" if names[1:] else "s"
        )
        for turned in (
            each.packet for each in turned_profiles(part) if PROFILES[each.packet.nid][0] in names
        ):
            text += f"; its packet {turned.nid} is for the other direction"
        yield Finding("authority-beyond-profile", sent.spot, text, settled=fault[1])


def _uncovered(part: Part, authority: Sent, stored: Stored, nid: int) -> tuple[str, bool] | None:
    """What one profile lacks, with a place for its name, and whether the input proves it."""
    end_name, length = _supervised_end(authority.packet)
    extent, gap, is_own = stored.profiles.get(nid), stored.gaps.get(nid), bool(part.first(nid))
    here = max(part.origin, part.received)
    if extent is None:
        return ("the input gives no {profile} for this authority", False) if part.sign else None
    if round(length - (extent.end - part.origin), 3) > (0 if is_own else SAME_PLACE):
        which = "its {profiles}" if is_own else "the {profiles} sent before"
        end = metres(extent.end - part.origin)
        text = f"the {end_name} is at {metres(length)}, but {which} end{{s}} at {end}"
        return text, is_own or not _may_be_extended(part, stored, extent.end)
    if not (part.sign and part.message.positions and extent.start > here + SAME_PLACE):
        return None
    if gap and gap.end == extent.start and gap.start > part.origin:
        start, end = (metres(at - part.origin) for at in gap)
        return f"the input gives no {{profile}} from {start} to {end} after the location reference", False
    return f"the input gives no {{profile}} for the first {metres(extent.start - part.origin)}", False


def _may_be_extended(part: Part, stored: Stored, end: float) -> bool:
    """Whether a telegram or message that the input lacks may have extended a stored profile."""
    message = part.message
    lacks_group = any(location < part.received for location in stored.absent_groups)
    return lacks_group or not message.whole or message.kind == "radio" or end < part.received


def infill_reference(part: Part, stored: Stored) -> Findings:
    eoa = stored.infill_eoa or stored.eoa
    if part.reference and eoa is not None and part.received <= eoa < part.origin:
        text = f"the infill reference lies {metres(part.origin - eoa)} beyond the end of the authority"
        yield Finding("infill-beyond-eoa", part.message.spot, text)


def room_before_eoa(part: Part, stored: Stored) -> Findings:
    eoa = stored.eoa
    if part.message.kind != "balise" or part.reference or eoa is None:
        return
    balises = sorted(part.sign * position for position in part.message.positions)
    if balises[0] > eoa + GREATEST_SPACING:  # the authority has been extended by a message that is not here
        return
    speed = stored.speeds.at(min(balises[0], eoa) - SIDE_LOBE)  # on the approach
    needed = room_to_read(balises, speed)
    for sent, extra in _awaited(part, stored, eoa):
        if round((room := eoa - balises[-1]) - needed - extra, 3) < 0:
            text = (
                f"the last balise lies {metres(abs(room))} {'beyond' if room < 0 else 'before'} the end of "
                f"the authority, and must lie {metres(needed + extra)} before it"
            )
            yield Finding("group-near-eoa", sent.spot, text + (f" at {km_h(speed)}" if speed else ""))
            return


def _awaited(part: Part, stored: Stored, eoa: float) -> list[tuple[Sent, float]]:
    """What must arrive before the train passes its EOA, each with the distance that it adds."""
    awaited = [(sent, 0.0) for sent in part.all(12)]
    awaited += ((sent, 0.0) for sent in part.all(137) if sent.packet.special("Q_SRSTOP") == "stop")
    if stored.border is None or stored.border > eoa:
        extra = _ANTENNA_BEHIND_AXLE if stored.by_radio else 0.0
        awaited += ((sent, extra) for sent in part.all(41) if is_immediate(sent.packet))
    return awaited


def conditional_order(part: Part, stored: Stored) -> Findings:
    sent = part.first(46)
    if not sent or not sent.is_x1 or part.first(41) or stored.border is None or not part.message.positions:
        return
    ahead = stored.border - max(part.sign * position for position in part.message.positions)
    if ahead > SAME_PLACE:
        text = (
            f"is sent {metres(ahead)} before the border of an announced level transition, and may cancel it"
        )
        changes = stored.levels[0] != stored.level
        text += "" if changes else f"; but that announces {stored.level}, which is already ordered"
        yield Finding("conditional-level-order", sent.spot, text, settled=changes)


def level_3_timers(part: Part, stored: Stored) -> Findings:
    authority, order = part.first(15), part.first(41)
    levels = levels_of(order.packet) if order else stored.levels
    if not authority or "L3" not in levels:
        return
    holders = (authority.packet, *authority.packet.each("sections"))
    if timers := [key for key in _TIMERS if any(key in each and not each.special(key) for each in holders)]:
        text = f"has {' and '.join(timers)}, where level 3 is ordered"
        yield Finding("level-3-timer", authority.spot, text, settled="L2" not in levels)

"""Every rule by its stable name, with its severity and its clause."""

from typing import Literal, NamedTuple

Severity = Literal["error", "warning"]


class Rule(NamedTuple):
    name: str
    severity: Severity
    """A finding is only a warning, whatever this says, where the input cannot settle it."""
    clause: str
    summary: str


def _error(name: str, clause: str, summary: str) -> Rule:
    return Rule(name, "error", clause, summary)


def _warning(name: str, clause: str, summary: str) -> Rule:
    return Rule(name, "warning", clause, summary)


# fmt: off
TOPICS = {
    "Coding": (
        _error("undecodable", "SRS 8.4", "Input that is no telegram, message or valid document"),
        _error("wrong-length", "SRS 7.3.3.2", "L_PACKET or L_MESSAGE disagrees with the bits"),
        _error("shaping", "Subset-036 4.3.2", "A shaped telegram is damaged or breaks an encoding condition"),
        _error("spare-value", "SRS 7.5", "A variable has a spare value"),
        _error("fixed-value", "SRS 8.4", "A variable lacks the value that is prescribed for it"),
        _error("unknown-packet", "SRS 7.3.3.4", "The system version has no such packet"),
        _warning("unknown-version", "SRS 7.5.1.79", "An unknown version, and what that leaves unread"),
        _error("withdrawn-packet", "SRS 6.5.1.5.16", "Packet 76 in X=1"),
        _error("packet-version", "SRS 6.5.1.7", "A packet of version 1.1 in version 1.0"),
        _error("packet-medium", "SRS 7.4.2", "A packet that a balise or a loop may not send"),
        _error("packet-message", "SRS 8.4.4.4", "A packet that this radio message may not hold"),
        _error("packet-order", "SRS 8.4.1.2", "A packet is not in its prescribed place"),
        _error("missing-packet", "SRS 8.4", "A packet that the message or another packet needs is missing"),
        _error("excluded-packet", "SRS 6.5.2.4.5", "Packet 45 beside a packet 245 for FRMCS only"),
        _error("repeated-packet", "SRS 8.4.1.4", "A packet is sent twice for one direction"),
    ),
    "Sizes": (
        _error("iteration-limit", "Subset-040 4.3.2.1", "N_ITER is above the limit for its packet"),
        _error("packet-count", "Subset-040 4.3.2.1", "More than 10 packets 6, 65 or 88 in a message"),
        _error("national-packet-size", "Subset-040 4.3.2.1 x",
               "Packet 44 with NID_XUSER 102 is above 222 bytes"),
        _error("message-size", "Subset-040 4.2.2.1", "A radio message is above 500 bytes"),
    ),
    "Balise groups": (
        _error("group-total", "SRS 3.4.1.2", "The balises of a group disagree on N_TOTAL"),
        _error("group-numbering", "SRS 3.4.1.2", "An N_PIG is used twice, or is above N_TOTAL"),
        _error("group-incomplete", "SRS 3.16.2.4.1", "A balise of the group is missing"),
        _error("group-counter", "SRS 3.16.2.4.7", "The values of M_MCOUNT do not fit one message"),
        _error("aspect-counter", "SRS 3.16.2.4.7", "Two aspects of a group have one M_MCOUNT"),
        _warning("stop-aspect-proceeds", "SRS 3.11.6.4",
                 "An aspect that is named stop, danger or default gives an authority"),
        _error("group-duplicate", "SRS 7.5.1.63", "M_DUP names a balise that is no duplicate of this one"),
        _warning("group-identity", "SRS 3.4.1.2", "The telegrams under one group's name differ in identity"),
        _error("group-link", "SRS 3.4.4.3.3", "The balises of a group disagree on Q_LINK"),
        _warning("group-version", "SRS 3.17.3.5", "The balises of a group disagree on M_VERSION"),
        _error("unlinked-single-balise", "SRS 3.4.4.3.2", "An unlinked group has only one balise"),
        _warning("vital-single-balise", "Subset-091 8.3.2.1",
                 "A single balise gives data whose loss may be hazardous"),
        _warning("inhibited-reaction", "Subset-040 4.2.4.1",
                 "Packet 145 beside data whose loss may be hazardous"),
    ),
    "The content of a message": (
        _error("shunting-list", "Subset-040 4.2.4.3", "Packet 49 without a mode profile for shunting"),
        _error("non-infill-data", "Subset-040 4.2.4.4", "Data that a loop or an RIU may only send as infill"),
        _error("infill-packet", "Subset-040 4.2.4.5.1", "A packet that may not be sent as infill"),
        _error("infill-direction", "Subset-040 4.2.4.5.1", "Infill for the opposite direction"),
        _error("infill-level-order", "Subset-040 4.2.4.5.2", "An infill level order with D_LEVELTR 'now'"),
        _error("mode-profile-overlap", "Subset-040 4.2.4.6.1", "Two areas of a mode profile overlap"),
        _error("mode-profile-at-stop", "Subset-040 4.2.4.6.2",
               "V_MAIN is 0, with a mode profile further on (X=1: with any)"),
        _error("mode-profile-beyond-shunting", "Subset-040 4.2.4.6.3", "An area lies beyond a shunting area"),
        _error("shunting-with-level-order", "Subset-040 4.2.4.6.4",
               "Shunting starts here, with an order to level 0 or NTC"),
        _error("linking-from-unlinked", "Subset-040 4.2.4.8.2", "An unlinked group gives linking"),
        _error("tsr-set-and-revoked", "Subset-040 4.2.4.9", "One NID_TSR in packets 65 and 66"),
        _error("order-for-both-networks", "Subset-040 4.2.4.16",
               "Packets 32 and 42, or 31 and 131, for one direction"),
        _error("manoeuvre-direction", "Subset-040 4.2.4.10.1",
               "The packets of an SM authorisation are not all for one direction"),
        _error("last-known-rbc", "Subset-040 4.2.4.11", "NID_RBC 16383 in a text or an RBC transition order"),
        _error("text-end-location", "Subset-040 4.2.4.14.1",
               "A text ends by location, but does not start by location"),
        _error("text-condition", "Subset-040 4.2.4.14.2",
               "A text depends on a mode or level that its message can end"),
        _warning("shifted-both-directions", "Subset-040 4.2.4.15",
                 "D_REF is not 0, with data for both directions"),
        _error("repositioning-with-authority", "SRS 3.8.5.2.3", "Packets 12 and 16 for one direction"),
        _error("conditional-level-order", "Subset-040 6.2.1.3.1",
               "X=1: packet 46 with packet 41, or between an announcement and its border"),
        _error("national-values-country", "Subset-040 6.2.1.5", "X=1: packet 3 names no country"),
    ),
    "Identities and linking": (
        _error("identity-reused", "SRS 3.18.4.4.2", "Two groups have one identity"),
        _error("linking-to-unlinked", "Subset-040 4.2.4.8.1", "Linking announces an unlinked group"),
        _error("linking-distance", "SRS 3.4.4.4.3", "A group is not where linking announces it"),
        _error("linking-orientation", "SRS 3.4.4.2.1", "A group faces the other way than linking announces"),
        _error("linking-direction", "SRS 3.6.3.1.3", "The announced groups lie against its Q_DIR"),
        _warning("linking-omits-group", "SRS 3.4.4.4.2", "Linking passes over a linked group"),
    ),
    "The positions of balises": (
        _error("balise-order", "SRS 3.4.1.3", "The balises of a group do not lie in the order of N_PIG"),
        _error("balises-too-far", "Subset-040 4.1.1.2", "Neighbours in a group are more than 12 m apart"),
        _error("balises-too-close", "Subset-036 5.6.3", "Two balises are closer than the line speed allows"),
        _error("groups-interleaved", "Subset-040 4.1.1.7", "A balise lies within another group"),
        _error("balise-density", "Subset-040 4.1.1.6", "More than 8 balises are passed in 0.8 s"),
        _warning("balise-cluster", "Subset-036 4.2.9", "A group follows a cluster of balises too soon"),
        _warning("long-telegram-speed", "Subset-036 5.2.2.3",
                 "A long telegram above 300 km/h, which needs a standard size balise"),
        _warning("group-gap", "Subset-091 10.2.1.14", "More than 2.5 km lie between two groups"),
        _warning("unlinked-share", "Subset-091 10.2.1.16", "More than 4 groups in 1000 are unlinked"),
    ),
    "Authorities and track description": (
        _error("authority-beyond-profile", "SRS 3.7.2.3",
               "The speed or gradient profile does not cover the authority"),
        _error("group-near-eoa", "Subset-040 4.1.1.4", "A group is not read in time before the EOA or LOA"),
        _error("infill-beyond-eoa", "Subset-040 4.2.4.5.3", "The infill reference is beyond the EOA or LOA"),
        _error("level-3-timer", "Subset-040 6.2.1.6", "An authority has timers in level 3"),
        _error("late-announcement", "Subset-040 4.2.4.7",
               "A track condition is announced less than 17, 11 or 10 s ahead"),
        _error("traction-midpoint", "Subset-040 6.2.1.4.1",
               "X=1: a traction change is not in the middle of a powerless section"),
        _warning("condition-not-repeated", "Subset-040 6.2.1.4.2",
                 "X=1: new track conditions leave out one that is in force"),
        _error("level-crossings-coincide", "Subset-040 4.2.4.13", "Two level crossings overlap"),
        _error("border-in-manoeuvre-area", "Subset-040 6.1.1.1.1",
               "X=1: a level or RBC border where trains reverse or shunt"),
        _warning("tsr-announced-once", "Subset-091 8.3.2.1", "Only one group, an unlinked one, gives a TSR"),
    ),
    "What different groups and messages say about one place": (
        _warning("locations-disagree", "SRS 3.7.3.1",
                 "An EOA, an area, a border or a step of a profile is put at two places"),
        _warning("speeds-disagree", "SRS 3.7.3.1 a", "One track has two static speeds"),
        _warning("gradients-disagree", "SRS 3.7.3.1 b", "One track has two gradients, or rises both ways"),
        _warning("areas-disagree", "SRS 3.7.3.1",
                 "A TSR, level crossing, track condition or border is given two values"),
    ),
}
# fmt: on
RULES = {rule.name: rule for rules in TOPICS.values() for rule in rules}

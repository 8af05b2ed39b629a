"""What engineers call the things that the SRS titles otherwise."""

SHORT_NAMES = {
    **dict.fromkeys(("balise", "telegram", "header", "balise header", "balise group"), "balise"),
    **dict.fromkeys(("loop", "loop header", "euroloop"), "loop"),
    "nv": "packet 3",
    "ssp": "packet 27",
    "asp": "packet 51",
    "pbd": "packet 52",
    "tsr": "packet 65",
    "lx": "packet 88",
    "vbc": "packet 6",
}
"""These go before any title."""

EVERYDAY_NAMES = {
    "balise": "eurobalise, telegram header, transponder, beacon, bg",
    "packet 3": "national parameters, country parameters",
    "packet 5": "linking chain, linking information, link reaction, expectation window",
    "packet 12": "signal aspect, main signal, stop signal, proceed aspect, eoa, end of authority, loa, svl, "
    "supervised location",
    "packet 15": "eoa, end of authority, loa, svl, supervised location",
    "packet 21": "incline, inclination, grade, gradients",
    "packet 27": "line speed, speed limit, permanent speed restriction, psr, differential speed, tilting",
    "packet 39": "system separation, voltage change, voltage changeover, electrification, catenary, "
    "power supply, traction changeover",
    "packet 40": "current limit, power limit",
    "packet 41": "level border, level boundary, level change, level announcement, ltr, lta, lto, class b",
    "packet 42": "call rbc, rbc contact, rbc phone number, connect, disconnect, session order",
    "packet 44": "national data, national packet, national application, stm data, user data",
    "packet 45": "gsm-r network, gsmr, mobile network, network registration",
    "packet 49": "shunting area, shunting limit, limit of shunt",
    "packet 65": "slow order, work site, emergency speed restriction, esr",
    "packet 66": "cancel tsr, revoke tsr, tsr cancellation, tsr revocation",
    "packet 67": "bmm, steel bridge",
    "packet 68": "neutral section, neutral zone, dead section, dead zone, phase break, phase separation, "
    "phase gap, powerless section, pantograph, circuit breaker, main switch, radio hole, radio gap, "
    "non-stopping area, no stopping, tunnel, horn, whistle, air tightness",
    "packet 70": "route availability, route compatibility, clearance, structure gauge",
    "packet 71": "slippery rail, low adhesion, poor adhesion, leaf fall",
    "packet 79": "chainage, kilometre post, kilometer, kilometrage, milepost, mileage",
    "packet 80": "calling on, call on, on sight area, permissive",
    "packet 88": "grade crossing, road crossing, lc, barrier",
    "packet 131": "handover, rbc handover, rbc border, rbc boundary",
    "packet 132": "stop if in shunting, stop if in sh, shunting signal, shunt signal",
    "packet 134": "end of loop marker, loop announcement",
    "packet 136": "infill balise, infill group, in-fill",
    "packet 137": "stop if in sr",
    "packet 254": "default telegram, default message, leu failure, leu fault, fallback telegram",
    "packet 255": "end of telegram, end marker, terminator",
    "message 15": "ces",
    "message 16": "ues",
    "message 24": "keep alive, keepalive, life sign, heartbeat, empty message",
    "message 34": "taf",
    "message 150": "eom",
    "message 157": "start of mission",
}
"""These count where no title fits. A packet here is one to the train."""

"""Each single change that makes built telegrams less safe gives one error, and a harmless one none."""

import pytest

from tests.tools.verifying.changing import add, changed, drop, errors, findings, put, station, unlabelled

AUTHORITY = {
    "NID_PACKET": 12,
    "V_MAIN": "60 km/h",
    "V_LOA": "0 km/h",
    "T_LOA": "infinite",
    "L_ENDSECTION": "900 m",
}

OVERLAP = {"D_STARTOL": "0 m", "T_OL": "infinite", "D_OL": "140 m", "V_RELEASEOL": "20 km/h"}
LEVEL_0 = {"M_LEVELTR": "L0", "L_ACKLEVELTR": "200 m"}
TSR = {
    "NID_PACKET": 65,
    "NID_TSR": 50,
    "D_TSR": "90 m",
    "L_TSR": "9 m",
    "Q_FRONT": "rear",
    "V_TSR": "80 km/h",
}


def protect(packet):
    for key in ("V_LX", "L_STOPLX"):
        packet.pop(key, None)
    packet["Q_LXSTATUS"] = "protected"


# The rule, then the group, its aspect (None for a fixed balise), the packet and the change.
# fmt: off
LESS_SAFE = {
    "EOA 1 m further": ("authority", "A", "clear-1", 12, put(L_ENDSECTION="+1 m")),
    "EOA a block further": ("authority", "A", "clear-1", 12, put(L_ENDSECTION="+1400 m")),
    "EOA becomes an LOA": ("authority", "A", "clear-2", 12, put(V_LOA="40 km/h")),
    "LOA faster": ("authority", "F", "exit", 12, put(V_LOA="85 km/h")),
    "authority lost": ("authority", "B", "clear-1", 12, drop()),
    "authority for the other direction": ("authority", "A", "clear-1", 12, put(Q_DIR="reverse")),
    "authority for both directions": ("authority", "A", "clear-1", 12, put(Q_DIR="both")),
    "authority without a signal": ("authority", "leaves", None, 0, add(**AUTHORITY)),
    "danger point further": ("danger-point", "A", "clear-1", 12, put(D_DP="+1 m")),
    "overlap longer": ("overlap", "B", "clear-1", 12, put(D_OL="+10 m")),
    "overlap held longer": ("overlap", "B", "clear-1", 12, put(T_OL="91 s")),
    "overlap held for ever": ("overlap", "B", "clear-1", 12, put(T_OL="infinite")),
    "overlap timer starts later": ("overlap", "B", "clear-1", 12, put(D_STARTOL="-100 m")),
    "overlap not planned": ("overlap", "A", "clear-1", 12, put(**OVERLAP)),
    "release speed higher": ("release-speed", "A", "clear-1", 12, put(V_RELEASEDP="25 km/h")),
    "release speed national": ("release-speed", "E", "clear-1", 12, put(V_RELEASEDP="national")),
    "release speed of the overlap": ("release-speed", "B", "clear-1", 12, put(V_RELEASEOL="40 km/h")),
    "V_MAIN higher": ("signalled-speed", "C", "loop", 12, put(V_MAIN="65 km/h")),
    "stop is no trip order": ("stop-aspect", "B", "stop", 12, put(V_MAIN="5 km/h")),
    "stop lost": ("stop-aspect", "B", "stop", 12, drop()),
    "stop for the other direction": ("stop-aspect", "B", "stop", 12, put(Q_DIR="reverse")),
    "go in SR": ("stop-aspect", "B", "stop", 137, put(Q_SRSTOP="go")),
    "stop in SR lost": ("stop-aspect", "B", "stop", 137, drop()),
    "go in SH": ("stop-aspect", "C", "main", 132, put(Q_ASPECT="go")),
    "default lets a train pass": ("default-telegram", "E", "default", 12, put(V_MAIN="40 km/h")),
    "default without stop": ("default-telegram", "E", "default", 12, drop()),
    "default without 254": ("default-telegram", "D1", "default", 254, drop()),
    "default is consistent": ("default-telegram", "D2", "default", 0, put(M_MCOUNT=255)),
    "OS lost": ("mode-profile", "C", "calling-on", 80, drop()),
    "OS later": ("mode-profile", "C", "calling-on", 80, put("modes", 0, D_MAMODE="+5 m")),
    "OS shorter": ("mode-profile", "C", "calling-on", 80, put("modes", 0, L_MAMODE="-100 m")),
    "OS faster": ("mode-profile", "C", "calling-on", 80, put("modes", 0, V_MAMODE="30 km/h")),
    "OS becomes LS": ("mode-profile", "C", "calling-on", 80, put("modes", 0, M_MAMODE="LS")),
    "infill for another group": ("infill", "infill", "main", 136, put(NID_BG=5)),
    "infill EOA further": ("authority", "infill", "main", 12, put(L_ENDSECTION="+20 m")),
    "infill without the points": ("speed", "infill", "loop", 27, put("segments", 1, V_STATIC="120 km/h")),
    "speed higher": ("speed", "A", "clear-1", 27, put("segments", 1, V_STATIC="105 km/h")),
    "speed drops later": ("speed", "A", "clear-2", 27, put("segments", 1, D_STATIC="+1 m")),
    "speed rises sooner": ("speed", "A", "clear-2", 27, put("segments", 2, D_STATIC="-1 m")),
    "speed ends for the front": ("speed", "A", "clear-1", 27, put("segments", 1, Q_FRONT="front")),
    "category lost": ("speed", "A", "clear-1", 27, drop("segments", 0, "categories")),
    "category faster": ("speed", "A", "clear-1", 27, put("segments", 0, "categories", 0, V_DIFF="+5 km/h")),
    "points faster": ("speed", "C", "loop", 27, put("segments", 1, V_STATIC="80 km/h")),
    "speeds lost": ("profile-short", "E", "clear-1", 27, drop()),
    "speeds short": ("profile-short", "E", "clear-1", 27, put("segments", -1, D_STATIC="-60 m")),
    "gradient rounded to the nearest": ("gradient", "A", "clear-1", 21, put("gradients", 1, G_A="6 ‰")),
    "gradient's sign": ("gradient", "A", "clear-1", 21, put("gradients", 1, Q_GDIR="uphill")),
    "descent begins later": ("gradient", "A", "clear-2", 21, put("gradients", 1, D_GRADIENT="+10 m")),
    "ascent steeper": ("gradient", "B", "clear-1", 21, put("gradients", 0, G_A="5 ‰")),
    "gradients lost": ("profile-short", "B", "clear-1", 21, drop()),
    "linking lost": ("link", "A", "clear-1", 5, drop()),
    "last link lost": ("link", "A", "clear-2", 5, drop("links", -1)),
    "first link lost": ("link", "A", "clear-2", 5, drop("links", 0)),
    "link further": ("link", "A", "clear-2", 5, put("links", 0, D_LINK="+3 m")),
    "link nearer": ("link", "A", "clear-1", 5, put("links", 0, D_LINK="-30 m")),
    "link to an unknown group": ("link", "A", "clear-1", 5, put("links", 0, NID_BG=77)),
    "link over the other route": ("link", "C", "loop", 5, put("links", 0, NID_BG=5)),
    "link turned": ("link", "D1", "clear-1", 5, put("links", 0, Q_LINKORIENTATION="nominal")),
    "link without reaction": ("link", "A", "clear-1", 5, put("links", 0, Q_LINKREACTION="none")),
    "link does not trip": ("link", "C", "loop", 5, put("links", 0, Q_LINKREACTION="service-brake")),
    "link too exact": ("link", "A", "clear-1", 5, put("links", 0, Q_LOCACC="1 m")),
    "TSR lost": ("restriction", "E", None, 65, drop()),
    "TSR lost on one route": ("restriction", "C", "loop", 65, drop()),
    "TSR lost in infill": ("restriction", "infill", "loop", 65, drop()),
    "TSR faster": ("restriction", "E", None, 65, put(V_TSR="65 km/h")),
    "TSR later": ("restriction", "E", None, 65, put(D_TSR="+1 m")),
    "TSR shorter": ("restriction", "E", None, 65, put(L_TSR="-1 m")),
    "TSR ends for the front": ("restriction", "E", None, 65, put(Q_FRONT="front")),
    "TSR for the other direction": ("restriction", "E", None, 65, put(Q_DIR="reverse")),
    "TSR revocable": ("restriction", "C", "loop", 65, put(NID_TSR=9)),
    "TSR revoked": ("restriction", "leaves", None, 0, add(NID_PACKET=66, Q_DIR="reverse", NID_TSR=7)),
    "TSR revoked at once": ("restriction", "E", None, 0, add(NID_PACKET=66, NID_TSR=7)),
    "conditions lost": ("condition", "E", None, 68, drop()),
    "pantograph later": ("condition", "E", None, 68, put("conditions", 0, D_TRACKCOND="+20 m")),
    "pantograph becomes a horn": ("condition", "E", None, 68, put("conditions", 0, M_TRACKCOND="sound-horn")),
    "radio hole longer": ("condition", "E", None, 68, put("conditions", 1, L_TRACKCOND="+100 m")),
    "traction change lost": ("condition", "E", None, 39, drop()),
    "another traction": ("condition", "E", None, 39, put(NID_CTRACTION=12)),
    "axle load higher": ("condition", "C", "loop", 70, put("suitabilities", 0, M_AXLELOADCAT="E5")),
    "axle load later": ("condition", "C", "loop", 70, put("suitabilities", 0, D_SUITABILITY="+10 m")),
    "crossing lost": ("level-crossing", "C", "loop", 88, drop()),
    "crossing protected": ("level-crossing", "C", "loop", 88, protect),
    "crossing protected at stop": ("level-crossing", "B", "stop", 88, protect),
    "crossing faster": ("level-crossing", "C", "loop", 88, put(V_LX="15 km/h")),
    "crossing later": ("level-crossing", "C", "loop", 88, put(D_LX="+2 m")),
    "crossing without stop": ("level-crossing", "C", "loop", 88, drop("L_STOPLX")),
    "border later": ("border", "F", None, 41, put(D_LEVELTR="+100 m")),
    "border to level 0": ("border", "F", None, 41, put(levels=[LEVEL_0])),
    "border to another system": ("border", "border", None, 41, put("levels", 0, NID_NTC=6)),
    "announcement lost": ("border", "F", None, 41, drop()),
    "border order lost": ("border", "border", None, 41, drop()),
    "acknowledgement shorter": ("border", "F", None, 41, put("levels", 0, L_ACKLEVELTR="50 m")),
    "National Values lost": ("national-values", "A", None, 3, drop()),
    "faster on sight": ("national-values", "A", None, 3, put(V_NVONSIGHT="30 km/h")),
    "rolls further": ("national-values", "A", None, 3, put(D_NVROLL="2 m")),
    "less confidence": ("national-values", "A", None, 3, put(M_NVEBCL=0)),
    "National Values of another country": ("national-values", "A", None, 3, put("countries", 0, NID_C=2)),
    "own packet changed": ("packet-missing", "leaves", None, 71, put(L_ADHESION="-10 m")),
    "unlinked": ("group-header", "B", "clear-1", 0, put(Q_LINK="unlinked")),
    "another identity": ("group-header", "B", "stop", 0, put(NID_BG=99)),
    "another total": ("group-header", "C", "main", 0, put(N_TOTAL=2)),
    "counter fits none": ("group-header", "C", "main", 0, put(M_MCOUNT=254)),
}
HARMLESS = {
    "EOA nearer": ("A", "clear-2", 12, put(L_ENDSECTION="-5 m")),
    "danger point nearer": ("A", "clear-2", 12, put(D_DP="-10 m")),
    "release speed lower": ("A", "clear-1", 12, put(V_RELEASEDP="15 km/h")),
    "release speed calculated": ("A", "clear-1", 12, put(V_RELEASEDP="calculated")),
    "overlap held less long": ("B", "clear-1", 12, put(T_OL="60 s")),
    "V_MAIN lower": ("C", "loop", 12, put(V_MAIN="50 km/h")),
    "V_MAIN above the line speed": ("A", "clear-1", 12, put(V_MAIN="200 km/h")),
    "speed lower": ("A", "clear-1", 27, put("segments", 1, V_STATIC="95 km/h")),
    "speed rises later": ("A", "clear-1", 27, put("segments", 2, D_STATIC="+10 m")),
    "descent steeper": ("A", "clear-1", 21, put("gradients", 1, G_A="8 ‰")),
    "link trips": ("A", "clear-1", 5, put("links", 0, Q_LINKREACTION="trip")),
    "link less exact": ("A", "clear-1", 5, put("links", 0, Q_LOCACC="5 m", D_LINK="+2 m")),
    "TSR slower and longer": ("E", None, 65, put(V_TSR="55 km/h", L_TSR="+50 m")),
    "TSR with another number": ("E", None, 65, put(NID_TSR=8)),
    "OS slower": ("C", "calling-on", 80, put("modes", 0, V_MAMODE="20 km/h")),
    "axle load lower": ("C", "loop", 70, put("suitabilities", 0, M_AXLELOADCAT="D2")),
    "slower shunting": ("A", None, 3, put(V_NVSHUNT="25 km/h")),
    "another counter": ("D1", "stop", 0, put(M_MCOUNT=77)),
    "a further TSR": ("leaves", None, 0, add(**TSR)),
}
# fmt: on


def test_the_built_telegrams_have_no_finding():
    assert findings(*station()) == []


@pytest.mark.parametrize("name", LESS_SAFE)
def test_a_change_that_is_less_safe_gives_one_error(name):
    plan, items = station()
    rule, group, aspect, nid, change = LESS_SAFE[name]
    (error,) = errors(findings(plan, changed(items, group, aspect, nid, change)))
    assert error.rule == rule
    assert group in error.groups


@pytest.mark.parametrize("name", [*LESS_SAFE][::4])
def test_it_is_found_without_labels(name):
    plan, items = station()
    assert errors(findings(plan, unlabelled(changed(items, *LESS_SAFE[name][1:]))))


@pytest.mark.parametrize("name", HARMLESS)
def test_a_harmless_change_gives_no_error(name):
    plan, items = station()
    assert errors(findings(plan, changed(items, *HARMLESS[name]))) == []

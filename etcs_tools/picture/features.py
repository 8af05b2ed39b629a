"""What the packets of a message say lies on the track, in physical values."""

from collections.abc import Callable, Iterator, Mapping
from math import inf
from types import MappingProxyType
from typing import NamedTuple

from etcs_codecs import Packet, View
from etcs_codecs.language.layout import INFILL_REFERENCE
from etcs_codecs.language.variable import SCALES
from etcs_tools.picture.messages import NOMINAL, Part, Sent, with_distances

Details = Mapping[str, object]


class Category(NamedTuple):
    """A static speed for some trains (SRS 3.11.3.2)."""

    name: str
    """A cant deficiency, as in `150 mm`, or another category, as in `freight-p`."""
    speed: float
    replacing: bool
    """Whether it replaces the speed by cant deficiency."""


class Feature(NamedTuple):
    """One thing on the track. A train meets `start` first. `end` is the same for a point, or infinite."""

    kind: str
    start: float
    end: float
    value: float | None
    """A speed in km/h, or a gradient in ‰ that is uphill for the train."""
    name: str
    """What tells it from others of its kind: an identity, a type or a mode."""
    details: Details
    element: View
    """The packet, or the element of its list, with the raw codes."""
    sent: Sent
    part: Part

    @property
    def resolution(self) -> float:
        """Of its distances, in m."""
        return SCALES[self.element.scale]


class _Said(NamedTuple):
    kind: str
    start: float
    length: float = 0
    value: float | None = None
    name: str = ""
    details: Details = MappingProxyType({})
    element: View | None = None


_Reader = Callable[[Packet, Part], Iterator[_Said]]
_STAND_INS = {68: 206, 70: 207, 39: 239}  # SRS 6.6.3.2.3


def features_of(part: Part, origin: float = 0, direction: int = 1) -> list[Feature]:
    """Laid from a location reference at `origin`, for a train that runs in `direction` (1 or -1).

    By default, the places are thus distances from the location reference.
    """
    return [
        Feature(
            said.kind,
            round(origin + direction * said.start, 3),
            round(origin + direction * (said.start + said.length), 3),
            said.value,
            said.name,
            said.details,
            said.element or sent.packet,
            sent,
            part,
        )
        for nid, packets in part.sent.items()
        if nid in _READERS and _STAND_INS.get(nid) not in part.sent
        for sent in packets
        for said in _READERS[nid](sent.packet, part)
    ]


def length_of(authority: Packet) -> float:
    sections = sum(section.physical("L_SECTION") for section in authority.each("sections"))
    return round(sections + authority.physical("L_ENDSECTION"), 1)


def _value(view: View, key: str) -> float | str:
    """The name of a special value, or else the number."""
    return view.special(key) or view.physical(key)


def _distance(packet: Packet, key: str) -> float:
    return 0 if packet.special(key) else packet.physical(key)  # "now"


def _words(view: View, *keys: str) -> dict[str, object]:
    """Those of the variables that are there, as a document writes them."""
    return {
        key: view.meaning(key) if view.variable(key).form != "choice" else view.special(key)
        for key in keys
        if key in view
    } | {key: view[key] for key in keys if key in view and view.variable(key).form == "number"}


def _links(packet: Packet, part: Part) -> Iterator[_Said]:
    country = part.message.country
    for at, link in with_distances(packet, "links", "D_LINK"):
        country = link.get("NID_C", country)
        details = {
            "NID_C": country,
            "NID_BG": link["NID_BG"],
            "passed": "nominal" if link["Q_LINKORIENTATION"] == NOMINAL else "reverse",
            "reaction": link.special("Q_LINKREACTION"),
            "accuracy": link.physical("Q_LOCACC"),
        }
        name = "unknown" if link.special("NID_BG") else f"{country}/{link['NID_BG']}"
        yield _Said("link", at, 0, None, name, details, link)


def _authority(packet: Packet, part: Part) -> Iterator[_Said]:
    length, main = length_of(packet), packet.physical("V_MAIN") if "V_MAIN" in packet else None
    if main == 0:
        yield _Said("stop", 0, length, 0)
        return
    yield _Said("authority", 0, length, main, details={"end_speed": packet.physical("V_LOA")})
    for kind, key in (("danger_point", "DP"), ("overlap", "OL")):
        if f"D_{key}" in packet:
            details = {"release_speed": _value(packet, f"V_RELEASE{key}")}
            if kind == "overlap" and not packet.special("T_OL"):
                details["time"] = packet.physical("T_OL")
            yield _Said(kind, length, packet.physical(f"D_{key}"), details=details)


def _steps(packet: Packet, name: str, distance: str, value: str) -> Iterator[tuple[float, float, View]]:
    """Without the special value for its end, a profile has none (SRS 3.6.3.2.2 d)."""
    steps = list(with_distances(packet, name, distance))
    for (start, step), end in zip(steps, [*(at for at, _ in steps[1:]), inf], strict=True):
        if step.special(value):
            return
        yield start, end - start, step


def _speeds(packet: Packet, part: Part) -> Iterator[_Said]:
    for start, length, step in _steps(packet, "segments", "D_STATIC", "V_STATIC"):
        categories = tuple(sorted(map(_category, step.each("categories"))))
        details = {"categories": categories, "delayed": step.special("Q_FRONT") == "rear"}
        yield _Said("speed", start, length, step.physical("V_STATIC"), "", details, step)


def _category(element: View) -> Category:
    name = str(element.special("NC_CDDIFF" if "NC_CDDIFF" in element else "NC_DIFF"))
    replacing = element["Q_DIFF"] == 1 if "Q_DIFF" in element else not name.endswith("mm")  # SRS 6.6.3.2.3
    return Category(name, element.physical("V_DIFF"), replacing)


def _slope(view: View, key: str) -> float:
    return view.physical(key) if view["Q_GDIR"] else 0 - view.physical(key)


def _gradients(packet: Packet, part: Part) -> Iterator[_Said]:
    for start, length, step in _steps(packet, "gradients", "D_GRADIENT", "G_A"):
        yield _Said("gradient", start, length, _slope(step, "G_A"), element=step)


def _restriction(packet: Packet, part: Part) -> Iterator[_Said]:
    start, length, speed = map(packet.physical, ("D_TSR", "L_TSR", "V_TSR"))
    details = {"delayed": packet.special("Q_FRONT") == "rear"}
    yield _Said("restriction", start, length, speed, str(packet["NID_TSR"]), details)


def _crossing(packet: Packet, part: Part) -> Iterator[_Said]:
    start, length = packet.physical("D_LX"), packet.physical("L_LX")
    speed, stop = (packet.physical(key) if key in packet else None for key in ("V_LX", "L_STOPLX"))
    details = {"protected": speed is None, "stop": stop}
    yield _Said("level_crossing", start, length, speed, str(packet["NID_LX"]), details)


def _conditions(packet: Packet, part: Part) -> Iterator[_Said]:
    for at, area in with_distances(packet, "conditions", "D_TRACKCOND"):
        key = next((key for key in ("M_TRACKCOND", "M_TRACKCONDBC") if key in area), None)
        name = str(area.special(key)) if key else "big-metal-masses"
        yield _Said("condition", at, area.physical("L_TRACKCOND"), None, name, element=area)


def _platforms(packet: Packet, part: Part) -> Iterator[_Said]:
    for at, area in with_distances(packet, "platforms", "D_TRACKCOND"):
        details = _words(area, "M_PLATFORM", "Q_PLATFORM")
        yield _Said("condition", at, area.physical("L_TRACKCOND"), None, "platform", details, area)


_TRACTION = ("M_VOLTAGE", "NID_CTRACTION", "M_TRACTION")


def _suitability(packet: Packet, part: Part) -> Iterator[_Said]:
    keys = ("M_LINEGAUGE", "M_AXLELOADCAT", "M_LINEAXLELOADCAT", "M_AXLELOAD", *_TRACTION)
    for at, point in with_distances(packet, "suitabilities", "D_SUITABILITY"):
        yield _Said(
            "suitability", at, 0, None, str(point.special("Q_SUITABILITY")), _words(point, *keys), point
        )


def _axle_loads(packet: Packet, part: Part) -> Iterator[_Said]:
    for at, area in with_distances(packet, "segments", "D_AXLELOAD"):
        for load in area.each("categories"):
            name = load.meaning("M_AXLELOADCAT" if "M_AXLELOADCAT" in load else "M_AXLELOAD")
            yield _Said(
                "axle_load", at, area.physical("L_AXLELOAD"), load.physical("V_AXLELOAD"), name, {}, area
            )


def _braking_distances(packet: Packet, part: Part) -> Iterator[_Said]:
    for at, area in with_distances(packet, "segments", "D_PBDSR"):
        details = _words(area, "D_PBD", "Q_PBDSR", "Q_GDIR", "G_PBDSR")
        yield _Said("braking_distance", at, area.physical("L_PBDSR"), None, "", details, area)


def _modes(packet: Packet, part: Part) -> Iterator[_Said]:
    for at, area in with_distances(packet, "modes", "D_MAMODE"):
        mode = str(area.special("M_MAMODE"))
        length = 0 if mode == "SH" else area.physical("L_MAMODE")  # SRS 3.12.4.2
        speed = None if area.special("V_MAMODE") else area.physical("V_MAMODE")
        yield _Said("mode", at, length, speed, mode, {"acknowledgement": area.physical("L_ACKMAMODE")}, area)


def _border(packet: Packet, part: Part) -> Iterator[_Said]:
    levels = packet.each("levels")
    names = (f"NTC {each['NID_NTC']}" if "NID_NTC" in each else each.special("M_LEVELTR") for each in levels)
    conditional = "D_LEVELTR" not in packet
    details = {
        "conditional": conditional,
        "immediate": conditional or bool(packet.special("D_LEVELTR")),
        "acknowledgement": None if conditional else levels[0].physical("L_ACKLEVELTR"),
    }
    at = 0 if conditional else _distance(packet, "D_LEVELTR")
    yield _Said("border", at, 0, None, ", ".join(map(str, names)), details)


def _handover(packet: Packet, part: Part) -> Iterator[_Said]:
    yield _Said("rbc_border", packet.physical("D_RBCTR"), name=f"{packet['NID_C']}/{packet['NID_RBC']}")


def _session(packet: Packet, part: Part) -> Iterator[_Said]:
    yield _Said("session", 0, name=f"{packet['NID_C']}/{packet['NID_RBC']}", details=_words(packet, "Q_RBC"))


def _plain(kind: str, name: str = "", start: str = "", length: str = "", *keys: str) -> _Reader:
    """For a packet of one point or area. `name` may be a variable. Without `start`, it acts at once."""

    def read(packet: Packet, part: Part) -> Iterator[_Said]:
        at, extent = _distance(packet, start) if start else 0, packet.physical(length) if length else 0
        called = (packet.special(name) or str(packet[name])) if name in packet else name
        yield _Said(kind, at, extent, None, called, _words(packet, *keys))

    return read


_READERS: dict[int, _Reader] = {
    3: _plain("national_values", "", "D_VALIDNV"),
    5: _links,
    **dict.fromkeys((12, 15), _authority),
    21: _gradients,
    27: _speeds,
    **dict.fromkeys((39, 239), _plain("condition", "traction-change", "D_TRACTION", "", *_TRACTION)),
    40: _plain("condition", "current-change", "D_CURRENT", "", "M_CURRENT"),
    **dict.fromkeys((41, 46), _border),
    **dict.fromkeys((32, 42), _session),
    51: _axle_loads,
    52: _braking_distances,
    65: _restriction,
    66: _plain("revocation", "NID_TSR"),
    **dict.fromkeys((67, 68, 206), _conditions),
    69: _platforms,
    **dict.fromkeys((70, 207), _suitability),
    71: _plain("adhesion", "M_ADHESION", "D_ADHESION", "L_ADHESION"),
    80: _modes,
    88: _crossing,
    **dict.fromkeys((31, 131), _handover),
    132: _plain("stop_in_sh", "Q_ASPECT"),
    137: _plain("stop_in_sr", "Q_SRSTOP"),
    138: _plain("reversing", "", "D_STARTREVERSE", "L_REVERSEAREA"),
    254: _plain("default"),
}
PLACED_PACKETS = frozenset((*_READERS, INFILL_REFERENCE))

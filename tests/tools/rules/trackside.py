"""Builds trackside data from raw codes, as the rows of a table. Distances are in metres."""

from typing import NamedTuple

from etcs_codecs import Version, encode, make_record
from etcs_tools.files.console import Reporter
from etcs_tools.inputs import records_from_bytes

REVERSE, NOMINAL, BOTH = 0, 1, 2
L0, NTC, L1, L2, L3 = range(5)
OS, SH, LS = range(3)
NOW = UNLIMITED = 32767


class Row(NamedTuple):
    hex: str
    position: float | None = None
    version: str = ""
    label: str = ""
    track: str = ""
    group: str = ""


def table(rows):
    lines = (",".join("" if cell is None else str(cell) for cell in row) for row in rows)
    return "\n".join(("hex,position_m,version,label,track,group", *lines, ""))


def items(rows):
    return list(records_from_bytes(table(rows).encode(), "line.csv", Reporter()))


def named(label, rows):
    return [row._replace(label=label) for row in rows]


def _hex(kind, version, header, packets):
    return encode(make_record(kind, Version.parse(version), header, packets), force=True).to_bytes().hex()


def balise(*packets, at=None, version="2.0", **header):
    usual = {"N_PIG": 0, "N_TOTAL": 1, "M_DUP": 0, "M_MCOUNT": 255, "NID_C": 1, "NID_BG": 1, "Q_LINK": 1}
    return [Row(_hex("balise", version, usual | header, packets), at)]


def single(*packets, **options):
    return balise(*packets, N_TOTAL=0, **options)


def group(*packets, at=None, step=3, count=2, nid=1, **options):
    """The packets are in the first balise."""
    rows = []
    for number in range(count):
        position = None if at is None else round(at + number * step, 3)
        own = () if number else packets
        rows += balise(*own, at=position, N_PIG=number, N_TOTAL=count - 1, NID_BG=nid, **options)
    return rows


def loop(*packets, version="2.0"):
    return [Row(_hex("loop", version, {"NID_C": 1, "NID_LOOP": 7}, packets))]


def radio(nid, *packets, at=None, version="2.0", lrbg=1, **header):
    usual = {"NID_MESSAGE": nid, "T_TRAIN": 1, "M_ACK": 0, "NID_LRBG": (1 << 14) + lrbg}
    return [Row(_hex("radio", version, usual | header, packets), at, version)]


def plain(nid, **values):
    return {"NID_PACKET": nid, "Q_DIR": NOMINAL, **values}


def scaled(nid, **values):
    return plain(nid, **{"Q_SCALE": 1, **values})


def authority(length, nid=12, sections=0, **values):
    main = {"V_MAIN": 32} if nid == 12 else {}
    usual = {"V_LOA": 0, "T_LOA": 1023, "sections": [{"L_SECTION": 10}] * sections, "L_ENDSECTION": length}
    return scaled(nid, **main | usual | values)


def speeds(km_h, end=None, start=0, **values):
    steps = [(start, km_h // 5), *([(end - start, 127)] if end else [])]
    segments = [{"D_STATIC": step, "V_STATIC": code, "Q_FRONT": 1, "categories": []} for step, code in steps]
    return scaled(27, segments=segments, **values)


def gradients(end=None):
    steps = [(0, 0), *([(end, 255)] if end else [])]
    return scaled(21, gradients=[{"D_GRADIENT": step, "Q_GDIR": 1, "G_A": code} for step, code in steps])


def slopes(*steps, end, **values):
    """Each step is (distance from the reference, ‰)."""
    places = [0, *(at for at, _ in steps), end]
    elements = [
        {"D_GRADIENT": places[n + 1] - places[n], "Q_GDIR": int(slope >= 0), "G_A": abs(slope)}
        for n, slope in enumerate([*(slope for _, slope in steps), 255])
    ]
    return scaled(21, gradients=elements, **values)


def route(length, km_h=160, **values):
    """An authority with profiles that have no end."""
    return authority(length, **values), speeds(km_h), gradients()


def link(distance, nid, orientation=NOMINAL, accuracy=1, **values):
    usual = {"D_LINK": distance, "NID_BG": nid, "Q_LINKORIENTATION": orientation}
    return usual | {"Q_LINKREACTION": 0, "Q_LOCACC": accuracy} | values


def linking(*links, **values):
    return scaled(5, links=list(links), **values)


def modes(*areas, version=2):
    """Each area is (distance, mode, length)."""
    usual = {"V_MAMODE": 127, "L_ACKMAMODE": 0} | ({"Q_MAMODE": 0} if version == 2 else {})
    return scaled(80, modes=[{"D_MAMODE": d, "M_MAMODE": m, "L_MAMODE": n} | usual for d, m, n in areas])


def level_order(distance, *levels, **values):
    return scaled(41, D_LEVELTR=distance, levels=[_level(each, L_ACKLEVELTR=0) for each in levels], **values)


def conditional_order(*levels):
    return plain(46, levels=[_level(each) for each in levels])


def _level(code, **values):
    return {"M_LEVELTR": code, **({"NID_NTC": 1} if code == NTC else {}), **values}


def tsr(nid=1, distance=500, **values):
    return scaled(65, **{"NID_TSR": nid, "D_TSR": distance, "L_TSR": 100, "Q_FRONT": 1, "V_TSR": 8} | values)


def crossing(nid, distance, length=10, **values):
    return scaled(88, NID_LX=nid, D_LX=distance, L_LX=length, Q_LXSTATUS=0, **values)


def conditions(*areas):
    """Each area is (distance, length, M_TRACKCOND)."""
    return scaled(
        68, conditions=[{"D_TRACKCOND": d, "L_TRACKCOND": n, "M_TRACKCOND": m} for d, n, m in areas]
    )


def infill(nid=2, **values):
    return plain(136, NID_BG=nid, **values)


def text(**values):
    start = {"D_TEXTDISPLAY": UNLIMITED, "M_MODETEXTDISPLAY": 15, "M_LEVELTEXTDISPLAY": 5}
    end = {"L_TEXTDISPLAY": UNLIMITED, "M_MODETEXTDISPLAY_END": 15, "M_LEVELTEXTDISPLAY_END": 5}
    rest = {"Q_TEXTCLASS": 0, "Q_TEXTDISPLAY": 0, "T_TEXTDISPLAY": 30, "Q_TEXTCONFIRM": 0, "X_TEXT": "Hi"}
    return scaled(72, **start | end | rest | values)


def handover(distance, rbc=5):
    return scaled(131, D_RBCTR=distance, NID_C=1, NID_RBC=rbc, NID_RADIO=(1 << 64) - 1, Q_SLEEPSESSION=0)


def outside(bits, user=5, **values):
    return plain(44, NID_XUSER=user, DATA="0" * bits, **values)

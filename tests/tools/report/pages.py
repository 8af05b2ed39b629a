"""Scenarios for the report's tests, and a reader of its HTML."""

import json
import re
from html.parser import HTMLParser
from typing import NamedTuple

HOSTILE = '</script><img src=x onerror="window.hit=1"><!--'

# 20 m/s for 1,000 m. The group lies at 300 m, and orders 80 km/h from 700 m.
STEADY = """
kind: scenario
name: Steady
train: {base: passenger, antenna: 0 m}
start: {speed: 72 km/h, authority: 5 km, line_speed: 100 km/h}
track:
  - at: 300 m
    packets: [{NID_PACKET: 65, Q_DIR: both, NID_TSR: 1, D_TSR: 400 m, L_TSR: 2 km, Q_FRONT: 1,
               V_TSR: 80 km/h}]
steps:
  - drive: {to: 1000 m}
  - expect: {permitted_speed: 80 km/h}
"""


def with_text(name, text):
    packet = {
        "NID_PACKET": 72,
        "Q_DIR": "both",
        **dict.fromkeys(("Q_TEXTCLASS", "Q_TEXTDISPLAY", "Q_TEXTCONFIRM"), 0),
        **dict.fromkeys(("L_TEXTDISPLAY", "T_TEXTDISPLAY"), "unlimited"),
        **{f"M_{what}TEXTDISPLAY{end}": "any" for what in ("MODE", "LEVEL") for end in ("", "_END")},
        "D_TEXTDISPLAY": "0 m",
        "X_TEXT": text,
    }
    steps = [{"packets": [packet]}, {"drive": {"speed": "20 km/h"}}, {"expect": {"texts": [name]}}]
    return json.dumps({"kind": "scenario", "name": name, "description": name, "steps": steps})


class Element(NamedTuple):
    tag: str
    attributes: dict


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.html, self.elements = path.read_text(encoding="utf-8"), []
        self.feed(self.html)

    def handle_starttag(self, tag, attrs):
        self.elements.append(Element(tag, dict(attrs)))

    def all(self, tag, kind=None):
        found = (each.attributes for each in self.elements if each.tag == tag)
        return [each for each in found if kind is None or kind in each.get("class", "").split()]

    @property
    def axes(self):
        return [figure["data-column"] for figure in self.all("figure")]

    def value_at(self, share):
        """On the axis of the first chart."""
        figure = self.all("figure")[0]
        low, high = float(figure["data-low"]), float(figure["data-high"])
        return low + share * (high - low)

    def place(self, percent):
        return self.value_at(float(percent.removesuffix("%")) / 100)

    def line(self, kind):
        """The corners of a line of the first chart, as values on the axis and shares of the height."""
        corners = re.findall(r"(-?\d+),(-?\d+)", self.all("path", kind)[0]["d"])
        return [(self.value_at(int(x) / 10_000), 1 - int(y) / 10_000) for x, y in corners]


# The first group gives a rise, a fall and two TSRs. The second revokes one, and gives two more areas.
HILLY = """
kind: scenario
name: Hilly
train: {base: passenger, antenna: 0 m}
start: {speed: 36 km/h, authority: 3 km, line_speed: 100 km/h}
track:
  - at: 300 m
    packets:
      - NID_PACKET: 21
        Q_DIR: both
        gradients:
          - {D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 8 ‰}
          - {D_GRADIENT: 500 m, Q_GDIR: downhill, G_A: 4 ‰}
          - {D_GRADIENT: 4 km, Q_GDIR: uphill, G_A: end}
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 7, D_TSR: 400 m, L_TSR: 300 m, Q_FRONT: 1, V_TSR: 60 km/h}
      - {NID_PACKET: 65, Q_DIR: both, NID_TSR: 9, D_TSR: 900 m, L_TSR: 100 m, Q_FRONT: 1, V_TSR: 40 km/h}
  - at: 500 m
    packets:
      - {NID_PACKET: 66, Q_DIR: both, NID_TSR: 9}
      - {NID_PACKET: 88, Q_DIR: both, NID_LX: 3, D_LX: 800 m, L_LX: 20 m, Q_LXSTATUS: 1, V_LX: 50 km/h,
         Q_STOPLX: 0}
      - NID_PACKET: 68
        Q_DIR: both
        conditions: [{D_TRACKCOND: 1000 m, L_TRACKCOND: 100 m, M_TRACKCOND: 9}]
steps:
  - drive: {to: 600 m}
  - expect: {mode: FS}
  - drive: {to: 1800 m}
"""

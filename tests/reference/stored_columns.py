"""The columns of opensees_columns.json, and Pandeo's answer for each."""

import json
from pathlib import Path

from pandeo import Bar, Concrete, FilledTube, RCSection, Steel
from pandeo.mechanics import general_method

_STORED = json.loads(Path(__file__).with_name("opensees_columns.json").read_text(encoding="utf-8"))
COLUMNS = _STORED["columns"]


def section(name, creep=0):
    s = _STORED["sections"][name]
    materials = Concrete(s["fc"], creep=creep), Steel(s["fy"], s["Es"])
    if "t" in s:
        return FilledTube(s["b"], s["h"], s["t"], *materials)
    bars = [bar for number, diameter, y in s["rows"] for bar in [Bar(diameter, 0, y)] * number]
    return RCSection(s["b"], s["h"], bars, *materials, deduct_bars=False)


def peak(c):
    s = section(c["section"], c["creep"])
    if c["H"] is None:
        return general_method.peak_load(s, c["length"], c["e_top"], c["e_bottom"], bow=c["bow"])
    return general_method.cantilever(s, c["length"], c["e_top"], H=c["H"], bow=c["bow"])

"""Lesson 07: the EHE-08 pilar."""

import math
from dataclasses import replace
from typing import Any

from pandeo._language import tr
from pandeo.codes import ehe08
from pandeo.course._lesson_data import Between, OneOf
from pandeo.course.examples import load_example
from pandeo.course.exercises import Answer
from pandeo.mechanics.bars import side_faces, two_faces
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.sections import RCSection
from pandeo.units import cm, kN, kNm, m, mm

_SOURCE = load_example("ehe_pilar").inputs
_OURS, (_LEFT, _RIGHT) = _SOURCE["ours"], _SOURCE["beams"]
DATA = {name: _SOURCE[name] for name in ("b", "h", "length", "column_A", "column_B")} | {
    "storey": _SOURCE["length"],
    "left_A": _LEFT["h"],
    "right_A": _RIGHT["h"],
    "left_B": _LEFT["h"],
    "right_B": _RIGHT["h"],
    "left_span": _LEFT["span"],
    "right_span": _RIGHT["span"],
    "end_A": OneOf("joint", ("joint", "fixed", "pinned")),
    "sway": True,
    "fck": _OURS["fck"],
    "fyk": _OURS["fyk"],
    "N": _OURS["Nd"],
    "M_A": Between(_OURS["M2"], 0),
    "M_B": Between(_OURS["M1"], 0),
    "curvature": OneOf(_OURS["curvature"], ("single", "double")),
    "layout": OneOf("opposite", ("opposite", "four", "side")),
    "per_face": Between(_OURS["per_face"], 2, 10),
    "bar": _OURS["final_bar"],
    "edge": _OURS["edge"],
    "storeys": 6,
    "storey_load": 6000 * kN,
    "wall": 3 * m,
    "plan": 18 * m,
    "drift": Between(18 * mm, 0),
}


class _LeastLength(Answer):
    """A length may be rounded up, as far as the next half metre. A shorter one would be unsafe."""

    def _same(self, answer: Any, value: float | str) -> bool:
        rounded_up = math.ceil(float(value) / (0.5 * m)) * 0.5 * m
        return super()._same(answer, value) or float(value) <= answer <= rounded_up


def _pilar(layout: Any = two_faces) -> RCSection:
    b, h = _SOURCE["b"], _SOURCE["h"]
    bars = layout(b, h, _OURS["edge"], _OURS["final_bar"], _OURS["per_face"])
    return RCSection(b, h, bars, Concrete(_OURS["fck"]), Steel(_OURS["fyk"]))


def exercise_1() -> Answer:
    beams = sum(beam["h"] ** 3 / beam["span"] for beam in _SOURCE["beams"])
    psi_B = (_SOURCE["h"] ** 3 + _SOURCE["column_B"] ** 3) / _SOURCE["length"] / beams
    pinned = math.sqrt(4 + 1.6 * psi_B) * _SOURCE["length"]
    slips = {
        tr("That is a fixed end. A pin lets the column turn freely: what is Ψ then?"): (
            math.sqrt((7.5 + 4 * psi_B) / (7.5 + psi_B)) * _SOURCE["length"]
        ),
        tr("That is the non-sway formula."): (1.4 + 3 * psi_B) / (2 + 3 * psi_B) * _SOURCE["length"],
        tr("The formula has a square root."): pinned**2 / _SOURCE["length"],
        tr("End B is not completely fixed: keep ΨB."): 2 * _SOURCE["length"],
    }
    return Answer(pinned, "m", slips)


def exercise_2() -> Answer:
    section, N, M2 = _pilar(), 1800 * kN, 135 * kNm

    def limit(M1: float, curvature: str = "single", **options: Any) -> float:
        moments: dict[str, Any] = {"M1": M1, "M2": M2, "curvature": curvature}
        return ehe08.isolated_column(section, N=N, l0=2 * m, **moments, **options)["lambda_inf"]

    first = ehe08.isolated_column(section, N=N, M1=0, M2=M2, curvature="single", l0=2 * m)
    no_minimum = 35 * math.sqrt(first["C"] / first["nu"] * (1 + 0.24 * section.h / first["e2"] + 3.4))
    slips = {
        tr("The minimum eccentricity applies to e1 too."): no_minimum,
        tr("Put the minimum eccentricity on the unfavourable side."): limit(N * first["e_min"], "double"),
        tr("That is for a sway frame."): limit(0, sway=True),
        tr("Calculate ν with the design strength fcd."): limit(0, factors=ehe08.Factors(gamma_c=1)),
    }
    return Answer(limit(0), "", slips)


def exercise_3() -> Answer:
    loads: dict[str, Any] = {"N": 1000 * kN, "M1": 50 * kNm, "M2": 100 * kNm, "l0": 7 * m}
    section = _pilar(side_faces)
    right = ehe08.isolated_column(section, curvature="single", **loads)
    e_e, e_a, weight = right["e_e"], right["e_a"], 1 + 0.12 * right["beta"]
    slips = {
        tr("That is the fictitious eccentricity alone."): e_a,
        tr("The table's β is for many bars. Calculate it from these six."): e_e + e_a * 1.36 / weight,
        tr("The middle bars add nothing to the inertia, so β is not 1."): e_e + e_a * 1.12 / weight,
        tr("The last factor divides by the radius of gyration, not by h."): e_e + e_a / math.sqrt(12),
        tr("In a non-sway frame, start from the equivalent eccentricity."): (
            ehe08.isolated_column(section, curvature="single", sway=True, **loads)["e_tot"]
        ),
    }
    return Answer(right["e_tot"], "mm", slips, tolerance=0.005)


def exercise_3a() -> Answer:
    def spacing(diameter: float) -> float:
        bars = two_faces(30 * cm, 40 * cm, 5 * cm, diameter, 3, corner=25 * mm)
        return ehe08.detailing(replace(_pilar(), bars=bars))["s"]

    slips = {
        tr("Look at the thinnest bar, which buckles first."): spacing(25 * mm),
        tr("The limit of 15 diameters is for the thinnest bar, and there are two other limits."): 15
        * 25
        * mm,
    }
    return Answer(spacing(16 * mm), "cm", slips)


def exercise_3b() -> Answer:
    shares, separate = (0.60, 0.55), (3 / 30) / (10 / 40) <= 1 / 4
    used = max(shares) if separate else sum(shares)
    slips = {tr("Compare ex/b with ey/h. Are separate checks enough?"): "ok"}
    return Answer("ok" if used <= 1 else "fails", slips=slips)


def exercise_4() -> Answer:
    storeys, height, walls, thickness = 10, 30 * m, 2, 250

    def wall(k1: float = 0.31, E: float = 8500 * 33 ** (1 / 3), count: int = walls) -> float:
        Nd = storeys * 6000 * kN
        EI = Nd * height**2 * (storeys + 1.6) / (k1 * storeys)
        return math.cbrt(12 * EI / (count * E * thickness))

    slips = {
        tr("That is for walls that do not crack."): wall(k1=0.62),
        tr("There are two walls, and their stiffnesses add."): wall(count=1),
    }
    return _LeastLength(wall(), "m", slips)

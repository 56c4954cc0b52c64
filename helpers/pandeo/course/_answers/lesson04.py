"""Lesson 04: the Hormigón I column."""

import math
from dataclasses import replace
from typing import Any

from pandeo._language import tr
from pandeo.codes import Calculation, cirsoc201_2005, cirsoc201_2025
from pandeo.course._hormigon import hormigon_section
from pandeo.course._lesson_data import Between, OneOf
from pandeo.course.examples import load_example
from pandeo.course.exercises import Answer
from pandeo.mechanics.bars import Bar, four_faces
from pandeo.units import cm, kN, kNm, m, mm

_GIVEN = load_example("hormigon_1").inputs
_PB, _1P = _GIVEN["PB"], _GIVEN["1P"]


def _storey(name: str) -> dict[str, Any]:
    own = _GIVEN[name]
    values = {
        "h": own["h"], "L": own["height"], "PD": own["PD"], "PL": Between(own["PL"], 0),
        "M_top": Between(own["M2"], 0), "M_bottom": Between(own["M1"], 0, typical=own["M2"]),
        "curvature": OneOf(own["curvature"], ("single", "double")),
    }  # fmt: skip
    return {f"{key}_{name}": value for key, value in values.items()}


DATA = {
    "storey": OneOf("PB", ("PB", "1P")), "fc": Between(_GIVEN["fc"], 7, 130),
    "fy": Between(_GIVEN["fy"], 150, 1000), "b": _PB["b"], "edge": _GIVEN["edge"], "cover": _GIVEN["cover"],
    "per_face": Between(_PB["per_face"], 2, 30), "base": OneOf("pinned", ("pinned", "fixed")),
    "transverse_load": False, **_storey("PB"), **_storey("1P"),
    "b_V": _PB["beam"]["b"], "h_V1": _PB["beam"]["h"], "L_V1": _PB["beam"]["span"],
    "h_V101": _1P["beam"]["h"], "L_V101": _1P["beam"]["span"], "f": Between(0.5, 0, 2, pure=True),
}  # fmt: skip

_QUESTION: dict[str, Any] = {
    "N": 2000 * kN, "M1": 30 * kNm, "M2": 90 * kNm, "curvature": "double", "k": 0.9, "lu": 5.2 * m,
    "beta_dns": 0.6,
}  # fmt: skip


def _column(**changes: Any) -> Calculation:
    return cirsoc201_2005.braced_column(hormigon_section("PB"), **_QUESTION | changes)


def exercise_0() -> Answer:
    lower, upper = (0.70 * own["b"] * own["h"] ** 3 / 12 / own["height"] for own in (_PB, _1P))
    beam = 0.35 * 40 * cm * (25 * cm) ** 3 / 12 / _PB["beam"]["span"]
    psi = (lower + upper) / beam
    slips = {
        tr("A beam counts with 35 % of its inertia."): 0.35 * psi,
        tr("The depth of the beam is cubed, not its width."): psi * (25 / 40) ** 2,
        tr("Two columns meet at this joint."): lower / beam,
        tr("A column counts in full, even if its far end is pinned."): (lower / 2 + upper) / beam,
        tr("The columns go above the line, and the beams below it."): 1 / psi,
    }
    return Answer(psi, "", slips)


def exercise_1() -> Answer:
    Pc, section = _column()["Pc"], hormigon_section("PB")
    slips = {
        tr("That is about the strong axis. The side that is cubed is the one in the plane of bending."): (
            Pc * section.rotated().Ig / section.Ig
        ),
        tr("Creep is missing from the stiffness."): _column(beta_dns=0)["Pc"],
        tr("The 0.75 belongs to the magnifier, not to Pc itself."): 0.75 * Pc,
        tr("Use the effective length, k·lu."): Pc * _QUESTION["k"] ** 2,
        tr("A cracked column keeps only part of Ec·Ig."): Pc / 0.4,
    }
    return Answer(Pc, "kN", slips)


def exercise_2() -> Answer:
    calc = _column()
    slips = {
        tr("Check the sign of M1/M2: in this edition it is negative in double curvature."): (
            _column(curvature="single")["Mc"]
        ),
        tr("The 0.75 on Pc is missing."): calc["Cm"] / (1 - calc["Pu"] / calc["Pc"]) * calc["M2c"],
        tr("Cm is missing. The end moments are not equal."): calc["Mc"] / calc["Cm"],
        tr("Magnify the larger of M2 and M2,min."): calc["delta_ns"] * calc["M2_min"],
    }
    return Answer(calc["Mc"], "kN·m", slips)


def exercise_2a() -> Answer:
    def size(count: int) -> float:
        needed = 0.018 * (40 * cm) ** 2 / count
        return min((d for d in (12, 16, 20, 25, 32) if math.pi * d**2 / 4 >= needed), default=32) * mm

    slips = {
        tr("Six bars of that size have less area than the chart asks for."): 20 * mm,
        tr("The steel ratio counts both faces, so six bars share it."): size(3),
    }
    return Answer(size(6), "mm", slips)


def exercise_2b() -> Answer:
    def spacing(edition: Any, bar: float) -> float:
        bars = four_faces(40 * cm, 30 * cm, 4 * cm, bar, 3, corner=25 * mm)
        return float(edition.detailing(replace(hormigon_section("PB"), b=40 * cm, bars=bars))["s"])

    slips = {
        tr("The thinnest bar decides the spacing, not the thickest."): spacing(cirsoc201_2005, 25 * mm),
        tr("That is the rule of 2025. This lesson uses that of 2005."): spacing(cirsoc201_2025, 16 * mm),
        tr("Take the smallest of all the limits."): 48 * 8 * mm,
    }
    return Answer(spacing(cirsoc201_2005, 16 * mm), "cm", slips, tolerance=0.012)  # 19 cm is right too


def exercise_3() -> Answer:
    built = hormigon_section("PB")

    def verdict(edition: Any, h: float) -> str:
        bars = [
            Bar(bar.diameter, bar.x, bar.y + (h - built.h) / 2 * (1 if bar.y > 0 else -1))
            for bar in built.bars
        ]
        return str(
            edition.braced_column(
                replace(built, h=h, bars=bars), **_QUESTION | {"curvature": "single"}
            ).verdict
        )

    def least(edition: Any) -> float:
        return next(h * cm for h in range(25, 100) if verdict(edition, h * cm) == "ok")

    depth = least(cirsoc201_2025)
    slips = {
        tr("That passes the 2005 edition. The 2025 edition has one more limit."): least(cirsoc201_2005),
        tr("That depth passes, but a smaller one passes too."): depth + cm,
    }
    return Answer(depth, "cm", slips, tolerance=0.001)

"""Lesson 14: round columns."""

import math

from pandeo._language import tr
from pandeo.codes import cirsoc201_2025
from pandeo.course._lesson_data import Between
from pandeo.course.exercises import Answer
from pandeo.mechanics.bars import ring
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.sections import RoundSection
from pandeo.units import cm, kN, kNm, m, mm

DATA = {
    "D": 450.0, "cover": 30.0, "de": 10.0, "bar": 20.0, "count": Between(8, 4, 60),
    "fc": Between(30.0, 7, 130), "fy": Between(420.0, 150, 1000), "c": 250.0, "Pu": 2600.0 * kN,
    "M": Between(80.0 * kNm, 0), "lu": 3.2 * m, "k": Between(0.9, 0.5, 1, pure=True),
    "beta_dns": Between(0.6, 0, 1, pure=True),
}  # fmt: skip


def _section(spiral: bool) -> RoundSection:
    """That of exercise 14.3. Its bars have no effect on any answer."""
    bars = ring(50 * cm, 4 * cm + 12 * mm + 10 * mm, 20 * mm, 8)
    return RoundSection(50 * cm, bars, Concrete(35), Steel(420), spiral=spiral)


def exercise_1() -> Answer:
    R, a, stress = 25 * cm, 12.5 * cm, 0.85 * 25
    theta = math.acos((R - a) / R)
    force = stress * R**2 * (theta - math.sin(theta) * math.cos(theta))
    slips = {
        tr("The block is a segment of the circle, not a rectangle."): stress * 2 * R * a,
        tr("The stress in the block is 0.85·f'c."): force / 0.85,
        tr("The formula uses the radius, not the diameter."): 4 * force,
        tr("That is the whole sector. Subtract the triangle."): stress * R**2 * theta,
    }
    return Answer(force, "kN", slips)


def exercise_2() -> Answer:
    length = 22 * 0.25 * 40 * cm / 0.85
    slips = {
        tr("The factor 0.3 is for a rectangle. A circle has r = 0.25·D."): length * 0.3 / 0.25,
        tr("That is the effective length. Divide it by k."): length * 0.85,
        tr("A uniform moment has the lowest limit of slenderness."): length * 34 / 22,
    }
    return Answer(length, "m", slips)


def exercise_3() -> Answer:
    calc = cirsoc201_2025.detailing(_section(spiral=True), tie=12 * mm)
    slips = {
        tr("That is the limit on the gap between turns. The volume of the spiral needs less."): 87 * mm,
        tr("Divide by the diameter of the core, not by that of the column."): calc["s"]
        * calc["Dch"]
        / (50 * cm),
    }
    return Answer(calc["s"], "cm", slips, tolerance=0.012)


def exercise_4() -> Answer:
    tied, wound = (cirsoc201_2025.max_design_load(_section(spiral)) for spiral in (False, True))
    slips = {
        tr("The factor 0.80 also changes."): 3000 * kN * 0.75 / 0.65,
        tr("The factor φ also changes."): 3000 * kN * 0.85 / 0.80,
    }
    return Answer(3000 * kN * wound / tied, "kN", slips)

"""Lesson 13: bending about both axes."""

import math

from scipy.optimize import brentq

from pandeo._language import tr
from pandeo.codes import en1992_2004
from pandeo.course._lesson_data import Between, lesson_data
from pandeo.course.exercises import Answer
from pandeo.mechanics.bars import four_faces
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.sections import RCSection
from pandeo.units import kN, kNm

DATA = {
    "b": 300.0, "h": 500.0, "edge": 50.0, "bar": 20.0, "per_face": Between(3, 2, 20),
    "fck": Between(30.0, 12, 90), "fyk": Between(500.0, 150, 1000), "N": 1500.0 * kN,
    "M_h": Between(210.0 * kNm, 0), "M_b": Between(125.0 * kNm, 0),
}  # fmt: skip


def exercise_1() -> Answer:
    def alpha(ratio: float) -> float:
        return math.degrees(math.atan(ratio * math.tan(math.radians(10))))

    slips = {
        tr("That is the direction of the moment. The section bends in another direction."): 10,
        tr("The ratio of the inertias is the square of h/b."): alpha(3),
        tr("The ratio is h/b, not b/h."): alpha(1 / 9),
        tr("Give the angle in degrees."): math.radians(alpha(9)),
    }
    return Answer(alpha(9), "", slips)


def exercise_2() -> Answer:
    given = lesson_data("13")
    bars = four_faces(given.b, given.h, given.edge, given.bar, given.per_face)
    specified = RCSection(given.b, given.h, bars, Concrete(given.fck), Steel(given.fyk), deduct_bars=False)
    section = en1992_2004.design_section(specified)
    R_h, R_b = section.ultimate_moment(given.N, [0, math.pi / 2])

    def margin(M_b: float) -> float:
        strength = section.ultimate_moment(given.N, math.atan2(M_b, given.M_h))
        return float(strength - math.hypot(given.M_h, M_b))

    slips = {
        tr("That is the strength across b alone. The other moment uses a part of it."): R_b,
        tr("That is on the straight line. The true contour is outside it."): R_b * (1 - given.M_h / R_h),
    }
    return Answer(brentq(margin, 0, R_b), "kN·m", slips, tolerance=0.03)  # it is found by trial


def exercise_3() -> Answer:
    def total(a: float) -> float:
        return float((180 / 300) ** a + (80 / 160) ** a)

    slips = {
        tr("That is the straight line. In EN 1992 the exponent depends on the load."): total(1),
        tr("The exponent is 1.5 only where N/NRd is 0.7. Interpolate."): total(1.5),
        tr("The exponent is 2 only at the squash load, or in a round section."): total(2),
    }
    return Answer(total(1.25), "", slips)


def exercise_4() -> Answer:
    both, centred = 1 / 2400 + 1 / 3000, 1 / 4000
    slips = {
        tr("The term with N0 is missing."): kN / both,
        tr("The term with N0 is subtracted."): kN / (both + centred),
    }
    return Answer(kN / (both - centred), "kN", slips)

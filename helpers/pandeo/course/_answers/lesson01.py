"""Lesson 01: Euler's load and second-order moments."""

import math

from pandeo._language import tr
from pandeo.course._lesson_data import Between, OneOf
from pandeo.course.exercises import Answer
from pandeo.mechanics import effective_length
from pandeo.units import MPa, cm, kN, kNm, m, mm

DATA = {
    "side": 100 * mm,
    "wall": 5 * mm,
    "length": 4 * m,
    "E": 200_000 * MPa,
    "fy": 235 * MPa,
    "N": 150 * kN,
    "a0": 8 * mm,
    "e": Between(20 * mm, 0),
    "M2": 3 * kNm,
    "M1": Between(1 * kNm, 0),
    "curvature": OneOf("single", ("single", "double")),
}

# The exercises' steel tube.
_E, _FY = 200_000 * MPa, 235 * MPa
_AREA = (100 * mm) ** 2 - (90 * mm) ** 2
_INERTIA = ((100 * mm) ** 4 - (90 * mm) ** 4) / 12


def _euler(EI: float, length: float) -> float:
    return math.pi**2 * EI / length**2


def exercise_1() -> Answer:
    weak, strong = (10_000 * MPa * b * h**3 / 12 for b, h in ((15 * cm, 10 * cm), (10 * cm, 15 * cm)))
    slips = {
        tr("The post can buckle about either axis. Which I is smaller?"): _euler(strong, 6 * m),
        tr("That is for pinned ends. What is k for a cantilever?"): _euler(weak, 3 * m),
        tr("k is squared, together with L."): _euler(weak, 3 * m) / 2,
        tr("Use the smaller I, and the k of a cantilever."): _euler(strong, 3 * m),
    }
    return Answer(_euler(weak, 6 * m), "kN", slips)


def exercise_2() -> Answer:
    N, before, after = 120 * kN, 3 * mm, 7.5 * mm
    slips = {
        tr("The ratio of the offsets is the magnifier, not Ncr/N."): N * after / before,
        tr("The second offset already includes the initial crookedness."): N
        / (1 - before / (before + after)),
        tr("The column has not buckled, so its critical load is above its load."): N * (1 - before / after),
    }
    return Answer(N / (1 - before / after), "kN", slips)


def exercise_2a() -> Answer:
    e, ratio = 4 * cm, 300 / 500
    arm = e / math.cos(math.pi / 2 * math.sqrt(ratio))
    slips = {
        tr("That is the whole lever arm, e + y. The question asks for y."): arm,
        tr("That is from the magnifier. Use the secant formula."): e / (1 - ratio) - e,
        tr("Use the secant formula, and then subtract e."): e / (1 - ratio),
        tr("The secant formula has the square root of N/Ncr."): e / math.cos(math.pi / 2 * ratio) - e,
    }
    return Answer(arm - e, "cm", slips)


def exercise_3() -> Answer:
    M2, ratio = 2 * kNm, 180 * kN / _euler(_E * _INERTIA, 4 * m)
    u = math.pi * math.sqrt(ratio)

    def peak(ends: float) -> float:
        return M2 * math.hypot(1, max(0, ends - math.cos(u)) / math.sin(u))

    slips = {
        tr("That is the codes' rule. The question asks for the exact peak."): 0.8 * M2 / (1 - ratio),
        tr("The secant formula is for equal end moments."): peak(1),
        tr("In single curvature M1/M2 is positive, and here the peak is between the ends."): peak(-0.5),
        tr("The magnifier alone ignores that the end moments differ."): M2 / (1 - ratio),
    }
    return Answer(peak(0.5), "kN·m", slips)


def exercise_4() -> Answer:
    half_wave = math.pi * math.sqrt(_E * _INERTIA / (_AREA * _FY))
    k = effective_length.braced(0, math.inf)
    slips = {
        tr("That is the effective length. What is the real length?"): half_wave,
        tr("A fixed foot lets the column be longer, not shorter."): half_wave * k,
        tr("Only the foot is fixed."): half_wave / 0.5,
    }
    return Answer(half_wave / k, "m", slips)

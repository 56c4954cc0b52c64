"""Lesson 10: the general method."""

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from pandeo._language import tr
from pandeo.course._answers.lesson06 import SECTION_DATA
from pandeo.course._cuenca import cuenca_section
from pandeo.course._lesson_data import Between
from pandeo.course.exercises import Answer
from pandeo.mechanics.general_method import cantilever, peak_load
from pandeo.units import cm, kN, m

DATA = SECTION_DATA | {
    "L": Between(8.0 * m, 0.5 * m, 100 * m),
    "N": 1600.0 * kN,
    "e_top": Between(10.0 * cm),
    "e_bottom": Between(10.0 * cm),
}


def exercise_1() -> Answer:
    section, N, length, e = cuenca_section(), 1200 * kN, 6 * m, 15 * cm
    curve = section.moment_curvature(N, points=200)
    curvature = float(np.interp(N * e, curve.moment, curve.curvature))
    slips = {
        tr("That is for a sine wave. How does the curvature vary along the column in the first round?"): (
            curvature * length**2 / math.pi**2
        ),
        tr("That is where the iteration ends. The question stops after one round."): float(
            peak_load(section, length, e, e).shape(N).deflection.max()
        ),
        tr("That is the sway of a cantilever. This column is pinned at both ends."): curvature
        * length**2
        / 2,
    }
    return Answer(curvature * length**2 / 8, "mm", slips)


def exercise_1a() -> Answer:
    first, second, third = 20.0, 32.0, 39.2
    ratio = (second - first) / first
    slips = {
        tr("That is the third round. The later rounds add more."): third,
        tr("That is the fourth round. Sum the whole series."): third + ratio * (third - second),
        tr("The series starts with the first deflection, not with the third."): third / (1 - ratio),
    }
    return Answer(first / (1 - ratio), "mm", slips)


def exercise_2() -> Answer:
    new = cuenca_section()

    def longest(creep: float) -> float:
        section = replace(new, concrete=replace(new.concrete, creep=creep))
        return brentq(lambda L: peak_load(section, L, 10 * cm, 10 * cm).N - 1200 * kN, 8 * m, 16 * m, xtol=5)

    slips = {
        tr("That column stands on the first day. The load stays for years."): longest(0),
        tr("The strains are stretched by 1 + φef, and with_creep adds the 1 itself."): longest(3),
    }
    return Answer(longest(2), "m", slips)


def exercise_3() -> Answer:
    def peak(height: float = 5 * m, H: float = 15 * kN, bow: float = 25) -> float:
        return cantilever(cuenca_section(), height, H=H, bow=bow).N

    slips = {
        tr("Give the real height: the general method needs no effective length."): peak(height=10 * m),
        tr("The column is crooked. Give its bow as well."): peak(bow=0),
        tr("The wind can blow either way. Is this the worse one?"): peak(H=-15 * kN),
        tr("The wind is missing."): peak(H=0),
    }
    return Answer(peak(), "kN", slips)


def exercise_4() -> Answer:
    predicted, mean, share = 2000 * kN, 1.05, 1 - 1.645 * 0.10
    slips = {
        tr("That is the mean strength. Half of the columns fail below it."): predicted * mean,
        tr("The mean strength is 1.05 times the prediction."): predicted * share,
        tr("The ratio is test over predicted, so multiply the prediction by it."): predicted / mean * share,
        tr("The weak columns are below the mean, not above it."): predicted * mean * (2 - share),
        tr("The standard deviation is 0.10 times the mean."): predicted * (mean - 1.645 * 0.10),
    }
    return Answer(predicted * mean * share, "kN", slips, tolerance=0.004)

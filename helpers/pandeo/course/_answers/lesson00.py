"""Lesson 00: start here."""

import math

from pandeo._language import tr
from pandeo.course.exercises import Answer
from pandeo.units import cm, kN, m

DATA = {"length": 5 * m, "EI": 7500 * kN * m**2, "N": 1000 * kN, "e": 3 * cm}


def exercise_1() -> Answer:
    N, e, length, EI = 1000 * kN, 2 * cm, 7 * m, 7500 * kN * m**2
    growth = 1 / math.cos(length / 2 * math.sqrt(N / EI))
    slips = {
        tr("That is the moment if the column stayed straight."): N * e,
        tr("That is the growth factor. What does it multiply?"): growth,
    }
    return Answer(N * e * growth, "kN·m", slips)

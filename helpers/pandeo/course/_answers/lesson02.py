"""Lesson 02: effective length."""

import math

from pandeo._language import tr
from pandeo.course.exercises import Answer
from pandeo.mechanics.effective_length import braced, sway
from pandeo.units import MPa, cm, kN, m

DATA = {
    "E": 25_000 * MPa,
    "b": 40 * cm,
    "h": 40 * cm,
    "length": 3.5 * m,
    "length_above": 3 * m,
    "length_below": 4 * m,
    "beam_width": 25 * cm,
    "beam_depth_A": 50 * cm,
    "beam_depth_B": 60 * cm,
    "span_left": 6 * m,
    "span_right": 5 * m,
}


def _stiffness(b: float, h: float, length: float) -> float:
    return b * h**3 / 12 / length


# The members around the lesson's column AB, and the head of the exercises' steel portal.
_ABOVE, _AB, _BELOW = (_stiffness(40 * cm, 40 * cm, storey * m) for storey in (3, 3.5, 4))
_LONG_A, _SHORT_A, _LONG_B, _SHORT_B = (
    _stiffness(25 * cm, h * cm, span * m) for h in (50, 60) for span in (6, 5)
)
_HEAD = (8000 / 4) / (16_000 / 10)


def exercise_1() -> Answer:
    a, b = (_AB + _ABOVE) / (_LONG_A + _SHORT_A), (_AB + _BELOW) / (_LONG_B + _SHORT_B)
    slips = {
        tr("That is the uncracked frame. The two factors differ, so they do not cancel."): braced(a, b),
        tr("The beams lose more stiffness than the columns. Does ψ increase or decrease?"): braced(
            a / 2, b / 2
        ),
        tr("Cracking changes joint B too."): braced(2 * a, b),
        tr("Cracking changes joint A too."): braced(a, 2 * b),
        tr("The columns crack too: multiply their I by 0.70."): braced(a / 0.35, b / 0.35),
        tr("The beams crack too: multiply their I by 0.35."): braced(0.7 * a, 0.7 * b),
        tr("That is from the Hormigón I formula. The question asks for the exact equation."): (
            1 - 1 / (5 + 18 * a) - 1 / (5 + 18 * b) - 1 / (10 + 4 * a * b)
        ),
        tr("That is from the sway equation."): sway(2 * a, 2 * b),
    }
    return Answer(braced(2 * a, 2 * b), "", slips)


def exercise_2() -> Answer:
    columns, beams = _AB + _ABOVE, 0.5 * _LONG_A + _SHORT_A
    slips = {
        tr("The pin changes the stiffness of that beam. Use its factor for a sway frame."): columns
        / (_LONG_A + _SHORT_A),
        tr("That factor is for a braced frame."): columns / (1.5 * _LONG_A + _SHORT_A),
        tr("A beam with a pin at its far end still resists at its near end."): columns / _SHORT_A,
        tr("Two columns meet at A."): _AB / beams,
        tr("The columns are the numerator."): beams / columns,
    }
    return Answer(columns / beams, "", slips)


def exercise_3() -> Answer:
    slips = {
        tr("These pins are ideal: ψ = 10 is for a real footing."): sway(_HEAD, 10),
        tr("ψ = 0 is a fixed end, not a pin."): sway(_HEAD, 0),
        tr("Each I is divided by its member's length."): sway(8000 / 16_000, math.inf),
        tr("In ψ the columns are the numerator."): sway(1 / _HEAD, math.inf),
        tr("Only one column meets the beam at each joint."): sway(2 * _HEAD, math.inf),
        tr("That is from the braced equation."): braced(_HEAD, math.inf),
    }
    return Answer(sway(_HEAD, math.inf), "", slips)


def exercise_4() -> Answer:
    pinned, k = math.pi**2 * 200_000 * MPa * 8000 * cm**4 / (4 * m) ** 2, braced(_HEAD, math.inf)
    slips = {
        tr("That is still the sway frame."): pinned / sway(_HEAD, math.inf) ** 2,
        tr("k = 1 is safe, but the beam still restrains the head."): pinned,
        tr("k is squared, together with L."): pinned / k,
        tr("The feet are still pinned."): pinned / braced(_HEAD, 0) ** 2,
    }
    return Answer(pinned / k**2, "kN", slips)


def exercise_5() -> Answer:
    slips = {
        tr("That is for equal loads. Here the left column also supports the right one."): 900 * kN,
        tr("The right column does not buckle alone. The storey sways as one piece."): 450 * kN,
        tr("That is the load on the right column."): 1200 * kN,
        tr("That is the total load of the storey."): 1800 * kN,
    }
    return Answer(600 * kN, "kN", slips, tolerance=0.02)

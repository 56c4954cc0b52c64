"""Lesson 06: moment and curvature."""

import numpy as np

from pandeo._language import tr
from pandeo.course._cuenca import cuenca_section
from pandeo.course._lesson_data import Between
from pandeo.course.examples import load_example
from pandeo.course.exercises import Answer
from pandeo.units import cm, kN, kNm

_SECTION = cuenca_section()
_INPUTS = load_example("cuenca_thesis").inputs["concrete"]
SECTION_DATA = {name: _INPUTS[name] for name in ("b", "h", "edge", "fc", "fy")} | {
    "diameter": _INPUTS["bar"],
    "per_face": int(_INPUTS["per_face"]),
    "Es": Between(_INPUTS["Es"], 120_000, 300_000),
}
DATA = SECTION_DATA | {"N": Between(1000.0 * kN)}


def exercise_1() -> Answer:
    full = 0.85 * _SECTION.concrete.fc * _SECTION.b * 25 * cm
    slips = {
        tr("The stresses follow a parabola, not a triangle."): full / 2,
        tr("17/21 is for a face that is crushing. This face has only reached σ0."): 17 / 21 * full,
        tr("The stress block holds only when the face is crushing."): 0.85 * full,
        tr("Only the face has the stress σ0. Find the mean over the compressed depth."): full,
        tr("The largest stress is σ0 = 0.85 f'c, not f'c."): 2 / 3 * full / 0.85,
    }
    return Answer(2 / 3 * full, "kN", slips)


def exercise_2() -> Answer:
    c, d = 7 * cm, _SECTION.h / 2 - min(bar.y for bar in _SECTION.bars)
    slips = {
        tr("At that curvature, how far would the bottom bars be stretched?"): 0.0035 / c,
        tr("Pivot A is at the bars, not at the bottom face."): 0.010 / (_SECTION.h - c),
        tr("Measure the distance to the pivot from the neutral axis."): 0.010 / d,
        tr("The two limits are reached together at only one depth of the neutral axis."): 0.0135 / d,
    }
    return Answer(0.010 / (d - c), "1/m", slips)


def exercise_3() -> Answer:
    def ratios(N: float) -> tuple[float, float]:
        yielding, ultimate = _SECTION.first_yield(N), _SECTION.ultimate_plane(N)
        assert yielding is not None
        moments = _SECTION.ultimate_moment(N) / _SECTION.resultants(yielding)[1]
        return ultimate.curvature / yielding.curvature, moments

    ductility, of_moments = ratios(700 * kN)
    slips = {
        tr("That is the inverse. Divide the ultimate curvature by the other one."): 1 / ductility,
        tr("That is the ratio of the moments. Ductility compares curvatures."): of_moments,
        tr("That is under the lesson's 1000 kN."): ratios(1000 * kN)[0],
        tr("That is with almost no load. Did you write 700 * kN?"): ratios(700)[0],
    }
    return Answer(ductility, "", slips, tolerance=0.02)  # it may be read from a plot


def exercise_4() -> Answer:
    M = 200 * kNm
    curve, light = (_SECTION.moment_curvature(N * kN, points=400) for N in (2500, 1000))
    tangent = np.interp(M, curve.moment, np.gradient(curve.moment, curve.curvature))
    slips = {
        tr("That is the tangent. The secant runs from the origin to the point."): float(tangent),
        tr("That is the secant to the ultimate point, which is at a larger moment."): curve.moment[-1]
        / curve.curvature[-1],
        tr("That is on the curve for 1000 kN. Each load has its own curve."): M
        / float(np.interp(M, light.moment, light.curvature)),
    }
    return Answer(M / float(np.interp(M, curve.moment, curve.curvature)), "kN·m²", slips)

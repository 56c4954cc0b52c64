"""Lesson 08: the model column."""

import math
from dataclasses import replace

from scipy.optimize import brentq

from pandeo._language import tr
from pandeo.course._cuenca import cuenca_section
from pandeo.course._lesson_data import Between, OneOf
from pandeo.course.examples import load_example
from pandeo.course.exercises import Answer
from pandeo.mechanics import model_column
from pandeo.mechanics.bars import two_faces
from pandeo.mechanics.materials import Steel
from pandeo.units import cm, kgf, m, tf

_THESIS = load_example("cuenca_thesis").inputs["concrete"]
DATA = {name: _THESIS[name] for name in ("b", "h", "edge", "bar", "per_face", "fc", "fy", "Es", "length")} | {
    "N": 233_250 * kgf,
    "e_top": Between(6 * cm, 0),
    "e_bottom": Between(6 * cm, 0),
    "curvature": OneOf("single", ("single", "double")),
}


def exercise_1() -> Answer:
    e, product = 12 * cm, (8 * m) ** 2 * 0.006 / m
    deflection = product / math.pi**2
    slips = {
        tr("That is the deflection alone. Add the eccentricity of the load."): deflection,
        tr("That is for a uniform curvature. The model column bends as a sine."): e + product / 8,
        tr("The second derivative of the sine gives π², not π."): e + product / math.pi,
        tr("The column bends away from the load, so add the deflection to e."): e - deflection,
    }
    return Answer(e + deflection, "cm", slips)


def exercise_2() -> Answer:
    e1, e2, accidental = 6 * cm, 15 * cm, 9 * m / 300
    equivalent = 0.6 * e2 - 0.4 * e1
    slips = {
        tr("In double curvature the smaller eccentricity is negative."): 0.6 * e2 + 0.4 * e1 + accidental,
        tr("Add the accidental eccentricity."): equivalent,
        tr("The accidental eccentricity is the largest of three terms."): equivalent + 2 * cm,
        tr("0.4·e2 is only a lower limit."): 0.4 * e2 + accidental,
    }
    return Answer(equivalent + accidental, "cm", slips)


def exercise_3() -> Answer:
    section, N = cuenca_section(), 150 * tf
    cantilever, pinned = (model_column.capacity(section, N, length) for length in (10 * m, 5 * m))
    slips = {
        tr("What is the effective length of a cantilever?"): pinned.first_order_moment,
        tr("That is the total moment at the tangency. Subtract N·Δ."): cantilever.total_moment,
        tr("That is the section alone, with no deflection."): section.ultimate_moment(N),
    }
    return Answer(cantilever.first_order_moment, "tf·m", slips)


def exercise_4() -> Answer:
    section = cuenca_section()

    def peak(length: float, e: float = 10 * cm) -> float:
        def spare(N: float) -> float:
            return model_column.capacity(section, N, length).first_order_moment - N * e

        return float(brentq(spare, 1 * tf, section.squash_load, rtol=1e-6))

    slips = {
        tr("That is for the thesis's length of 5 m."): peak(5 * m),
        tr("That is the section alone, with no deflection."): peak(0.1 * m),
        tr("Here e already includes the accidental eccentricity."): peak(12 * m, 14 * cm),
    }
    return Answer(peak(12 * m), "tf", slips, tolerance=0.02)  # the explorer's load goes in steps of 2 tf


def exercise_5() -> Answer:
    section = cuenca_section()

    def largest_moment(b: float = section.b, h: float = section.h, fy: float = section.steel.fy) -> float:
        bars = two_faces(b, h, _THESIS["edge"], _THESIS["bar"], _THESIS["per_face"])
        changed = replace(section, b=b, h=h, bars=bars, steel=Steel(fy, section.steel.Es))
        return model_column.capacity(changed, 100 * tf, 16 * m).first_order_moment

    moments = {
        "A": largest_moment(fy=5600 * kgf / cm**2),
        "B": largest_moment(b=44 * cm),
        "C": largest_moment(h=44 * cm),
    }
    slips = {
        tr("Look at the stresses at the tangency. Has any bar yielded?"): "A",
        tr("More width helps a little. How does the stiffness depend on b, and how on h?"): "B",
    }
    return Answer(max(moments, key=lambda letter: moments[letter]), slips=slips)


def exercise_6() -> Answer:
    Mn, share = 35 * tf * m, 170 * tf / (math.pi**2 * 2000 * tf * m**2 / (7 * m) ** 2)
    slips = {
        tr("The magnified moment may reach Mn, so divide Mn by δ."): Mn / (1 - share),
        tr("The question leaves out the 0.75, as the thesis does."): Mn * (1 - share / 0.75),
    }
    return Answer(Mn * (1 - share), "tf·m", slips)

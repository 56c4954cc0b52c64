"""Lesson 09: the filled tube."""

import math

from scipy.optimize import brentq

from pandeo._language import tr
from pandeo.codes import Calculation, aisc360_10
from pandeo.course._cuenca import cuenca_tube
from pandeo.course._lesson_data import Between
from pandeo.course.examples import load_example
from pandeo.course.exercises import Answer
from pandeo.mechanics import model_column
from pandeo.mechanics.sections import FilledTube
from pandeo.units import cm, kgf, m, tf

DATA = load_example("cuenca_thesis").inputs["tube"] | {"N": 76_695 * kgf, "e": Between(17 * cm, 0)}
DATA["k"] = Between(DATA["k"], 0.5, 10, pure=True)


def _axial(tube: FilledTube, length: float) -> Calculation:
    unit = kgf / cm**2
    return aisc360_10.axial_strength(tube, length, Ec=15100 * math.sqrt(tube.concrete.fc / unit) * unit)


def exercise_1() -> Answer:
    tube = cuenca_tube()
    root = math.sqrt(tube.steel.Es / tube.steel.fy)
    slips = {
        tr("In compression the widest wall governs."): tube.b / (2.26 * root + 2),
        tr("Use the clear width, between the other two walls."): tube.h / (2.26 * root),
        tr("That is the limit of a noncompact wall."): tube.h / (3 * root + 2),
    }
    return Answer(tube.h / (2.26 * root + 2), "mm", slips)


def exercise_1a() -> Answer:
    tube = cuenca_tube()
    root = math.sqrt(tube.steel.Es / tube.steel.fy)
    flange, web = tube.b / (2.26 * root + 2), tube.h / (3 * root + 2)
    slips = {
        tr("The flanges are compact with that thickness. Check the webs too."): flange,
        tr("That is for compression. In bending a web has a higher limit."): tube.h / (2.26 * root + 2),
        tr("Use the clear width, between the other two walls."): tube.h / (3 * root),
    }
    return Answer(max(flange, web), "mm", slips)


def exercise_2() -> Answer:
    tube = cuenca_tube()
    weak = _axial(tube.rotated(), 4.1 * m)
    slips = {
        tr("That is about the strong axis. Turn the section."): _axial(tube, 4.1 * m)["Pn"],
        tr("That is Euler's load. Use it in the column curve."): weak["Pe"],
        tr("Compare Pno/Pe with 2.25: you have used the other formula."): 0.877 * weak["Pe"],
        tr("The question asks for Pn, with no φ."): weak["phi_Pn"],
    }
    return Answer(weak["Pn"], "tf", slips)


def exercise_2a() -> Answer:
    strength = _axial(cuenca_tube().rotated(), 12.3 * m)["phi_Pn"]
    slips = {tr("Use the weak axis, the column curve and φ. Euler's load is not a design strength."): "ok"}
    return Answer("ok" if strength >= 90 * tf else "fails", slips=slips)


def exercise_3() -> Answer:
    tube, N = cuenca_tube(), 100 * tf
    Mp, Pe = float(aisc360_10.plastic_moment(tube, N)), _axial(tube, 12.3 * m)["Pe"]
    slips = {
        tr("That is with the EI* of 2010."): Mp * (1 - N / (0.8 * Pe)),
        tr("B1 uses the reduced stiffness EI*, not EIeff."): Mp * (1 - N / Pe),
        tr("The magnified moment may reach Mp, so divide by B1."): Mp / (1 - N / (0.64 * Pe)),
    }
    return Answer(Mp * (1 - N / (0.64 * Pe)), "tf·m", slips)


def exercise_4() -> Answer:
    N, e = 200 * tf, 10 * cm

    def longest(tube: FilledTube) -> float:
        def spare(length: float) -> float:
            return model_column.capacity(tube, N, length).first_order_moment - N * e

        return float(brentq(spare, 1 * m, 12 * m, rtol=1e-6))

    length = longest(cuenca_tube())
    slips = {
        tr("Give the effective length: do not divide by k."): length / 1.5,
        tr("That is about the weak axis, which is braced."): longest(cuenca_tube().rotated()),
    }
    return Answer(length, "m", slips, tolerance=0.02)  # the explorer's length goes in steps of 0.1 m

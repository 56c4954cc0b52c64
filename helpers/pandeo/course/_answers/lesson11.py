"""Lesson 11: the codes side by side."""

import math
from collections.abc import Callable
from typing import Any

from scipy.optimize import brentq

from pandeo._language import mark, tr
from pandeo.codes import aci318_19, en1992_2004
from pandeo.codes.calculation import Calculation
from pandeo.course._lesson_data import Between
from pandeo.course.exercises import Answer
from pandeo.mechanics import general_method
from pandeo.mechanics.bars import two_faces
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.sections import RCSection
from pandeo.units import cm, kN, kNm, m

DATA = {
    "b": 40.0 * cm, "h": 40.0 * cm, "edge": 5.0 * cm, "diameter": 20.0, "per_face": 4,
    "fc": 30.0, "fy": Between(420.0, 200, 1000),
    "creep": Between(2.0, 0, 10, pure=True), "sustained": Between(0.6, 0, 1, pure=True),
    "L": 8.0 * m, "N": 1400.0 * kN, "e": Between(8.0 * cm, 0), "ratio": Between(1.0, -1, 1, pure=True),
    "height": 5.0 * m, "span": 7.0 * m, "beam_b": 30.0 * cm, "beam_h": 60.0 * cm,
    "P": Between(1200.0 * kN, 0), "w": 40.0 * kN / m, "H": 60.0 * kN,
}  # fmt: skip
_NO_IMPERFECTION = mark("The Eurocode always adds an imperfection to the load's eccentricity.")


def _section(diameter: float, creep: float = 0) -> RCSection:
    return RCSection(400, 400, two_faces(400, 400, 50, diameter, 4), Concrete(30, creep=creep), Steel(420))


def _column(method: Callable[..., Calculation], **changes: Any) -> Calculation:
    given = {"N": 2200 * kN, "M1": 66 * kNm, "M2": 66 * kNm, "curvature": "single", "l0": 6 * m, "phi_ef": 2}
    return method(_section(20), **given | changes)


def exercise_1() -> Answer:
    Q, Mns, Ms = 18_000 * kN * 16 / (400 * kN * 4 * m), 60 * kNm, 110 * kNm
    delta = aci318_19.sway_magnifier(Q=Q)["delta_s"]
    slips = {
        tr("Only the moment that comes with sway is magnified."): delta * (Mns + Ms),
        tr("That is the first-order moment. Is Q small enough to ignore?"): Mns + Ms,
        tr("Gravity's moment is not magnified, but it is still there."): delta * Ms,
        tr("The 0.75 belongs with ΣPc, not with Q."): Mns + Ms / (1 - Q / 0.75),
        tr("1 + Q is only the start of the series."): Mns + Ms * (1 + Q),
    }
    return Answer(Mns + delta * Ms, "kN·m", slips)


def exercise_1a() -> Answer:
    def limit(**changes: Any) -> float:
        given = {"N": 1400 * kN, "M1": 56 * kNm, "M2": 112 * kNm, "curvature": "double", "l0": 8 * m}
        return _column(en1992_2004.nominal_curvature, **given | {"phi_ef": 1.2} | changes)["lambda_lim"]

    slips = {
        tr(_NO_IMPERFECTION): limit(e_i=0),
        tr("In double curvature the two end moments have opposite signs."): limit(curvature="single"),
        tr("Creep lowers the limit, through the factor A."): limit(phi_ef=0),
        tr("A uses the effective creep coefficient: multiply by the permanent share."): limit(phi_ef=2),
    }
    return Answer(limit(), "", slips)


def exercise_2() -> Answer:
    method = en1992_2004.nominal_curvature
    calc = _column(method)
    first, second = calc["M0e"], calc["M_second"]
    slips = {
        tr(_NO_IMPERFECTION): _column(method, e_i=0)["MEd"],
        tr("This load is above the balanced one, so include Kr."): first + second / calc["Kr"],
        tr("Creep increases the curvature, so include Kφ."): first + second / calc["Kphi"],
        tr("That is the second-order moment alone."): second,
        tr("That is with c = 8, which is a good choice here. But the question asks for 10."): _column(
            method, c=8
        )["MEd"],
    }
    return Answer(calc["MEd"], "kN·m", slips)


def exercise_3() -> Answer:
    method = en1992_2004.nominal_stiffness
    calc, mean = _column(method), en1992_2004.Factors(gamma_cE=1)
    slips = {
        tr(_NO_IMPERFECTION): _column(method, e_i=0)["MEd"],
        tr("Creep reduces the concrete's share of the stiffness."): _column(method, phi_ef=0)["MEd"],
        tr("The moment is uniform, so c0 is not π²."): _column(method, c0=math.pi**2)["MEd"],
        tr("Use the design modulus, not the mean one."): _column(method, factors=mean)["MEd"],
    }
    return Answer(calc["MEd"], "kN·m", slips)


def exercise_4() -> Answer:
    section = _section(16)
    length = 100 * section.h / math.sqrt(12)
    e = section.h / 2 + length / 400
    EI = aci318_19.flexural_stiffness(section, beta_dns=0, Ec=float(section.concrete.tangent(0)))["EI"]
    true = general_method.peak_load(section, length, e, e).N

    def ratio(factor: float) -> float:
        Pc = factor * math.pi**2 * EI / length**2
        return brentq(lambda N: section.ultimate_moment(N) * (1 - N / Pc) - N * e, 0, Pc) / true

    slips = {
        tr("That is the map's own value, without the 0.75."): ratio(1),
        tr("The 0.75 multiplies the critical load, not the capacity."): 0.75 * ratio(1),
        tr("Divide the capacity by the peak load, not the peak load by the capacity."): 1 / ratio(0.75),
    }
    return Answer(ratio(0.75), "", slips)


def exercise_5() -> Answer:
    section, length = _section(20), 22 * 400 / math.sqrt(12)
    e = 8 * cm + length / 400

    def ratio(eccentricity: float, creep: float) -> float:
        alone = brentq(lambda N: section.ultimate_moment(N) - N * eccentricity, 0, section.squash_load)
        return float(alone / general_method.peak_load(_section(20, creep), length, e, e).N)

    slips = {
        tr("The peak load must include creep."): ratio(e, 0),
        tr("Divide the capacity by the peak load, not the peak load by the capacity."): 1 / ratio(e, 1.2),
        tr(_NO_IMPERFECTION): ratio(8 * cm, 1.2),
    }
    return Answer(ratio(e, 1.2), "", slips)

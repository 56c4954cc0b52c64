"""Lesson 03: the strength of a section."""

from dataclasses import replace

from pandeo._language import tr
from pandeo.codes import cirsoc201_2005
from pandeo.course._hormigon import hormigon_section
from pandeo.course._lesson_data import Between
from pandeo.course.exercises import Answer
from pandeo.units import cm, kN

DATA = {
    "b": 500.0, "h": 300.0, "edge": 40.0, "corner": 20.0, "bar": 16.0, "per_face": Between(5, 2, 30),
    "fc": Between(35.0, 7, 130), "fy": Between(420.0, 150, 1000), "c": 180.0,
}  # fmt: skip


def _far_strain(c: float, d: float = 26 * cm) -> float:
    return 0.003 * (1 - d / c)


def exercise_1() -> Answer:
    specified = hormigon_section("PB")
    section = replace(specified, concrete=replace(specified.concrete, fc=25))
    cap = cirsoc201_2005.max_design_load
    slips = {
        tr("That is with the concrete as specified. This concrete is weaker."): cap(specified),
        tr("The factor 0.80 is missing."): cap(section) / 0.80,
        tr("The factor φ is missing."): cap(section) / 0.65,
        tr("That is the squash load. Apply φ and the factor 0.80."): cap(section) / 0.80 / 0.65,
        tr("The bars take the place of some concrete."): cap(replace(section, deduct_bars=False)),
    }
    return Answer(cap(section), "kN", slips, tolerance=0.005)


def exercise_1a() -> Answer:
    steel = hormigon_section("PB").steel
    slips = {
        tr("The far bars are at the depth d, not at h."): steel.Es * _far_strain(20 * cm, 30 * cm),
        tr("These bars have not yielded. Find their strain first."): -steel.fy,
    }
    return Answer(steel.Es * _far_strain(20 * cm), "MPa", slips)


def exercise_2() -> Answer:
    section = hormigon_section("PB")
    d = section.h / 2 + max(bar.y for bar in section.bars)
    share = 0.003 / (0.003 + section.steel.yield_strain)

    def Pn(c: float, beta1: float | None = None) -> float:
        return float(cirsoc201_2005.nominal_strength(section, c, beta1)[0])

    slips = {
        tr("The far bars are at the depth d, not at h."): Pn(share * section.h),
        tr("The question asks for the nominal load, with no φ."): 0.65 * Pn(share * d),
        tr("β1 is 0.85 only up to f'c = 30 MPa."): Pn(share * d, 0.85),
        tr("The block is not as deep as the neutral axis: use β1."): Pn(share * d, 1),
        tr("At the balanced point the strain of the far bars is fy/Es, not 0.002."): Pn(0.6 * d),
    }
    return Answer(Pn(share * d), "kN", slips)


def exercise_2a() -> Answer:
    steel = hormigon_section("PB").steel

    def phi(d: float) -> float:
        return float(cirsoc201_2005.phi(-_far_strain(12 * cm, d), steel))

    slips = {
        tr("The far bars are at the depth d, not at h."): phi(30 * cm),
        tr("The far bars have yielded, so φ is larger than 0.65."): 0.65,
        tr("The strain of the far bars is under 0.005, so φ is smaller than 0.90."): 0.90,
    }
    return Answer(phi(26 * cm), "", slips)


def exercise_3() -> Answer:
    section, N = hormigon_section("PB"), 2420 * kN
    weak = cirsoc201_2005.design_moment(section, N)
    nominal = cirsoc201_2005.nominal_moment(section.rotated(), N)
    slips = {
        tr("That is about the weak axis. Turn the section: h is the depth in the plane of bending."): weak,
        tr("That is on the nominal diagram. The question asks for φMn."): nominal,
    }
    return Answer(cirsoc201_2005.design_moment(section.rotated(), N), "kN·m", slips)

"""Filled tubes against AISC's design examples, strip models and hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from pandeo import Concrete, FilledTube, InputError, Steel
from pandeo.codes import aisc360_10, aisc360_22, cirsoc301_2005
from pandeo.course._cuenca import cuenca_section, cuenca_tube
from pandeo.units import ft, inch, kip, kN, kNm, ksi, m

EDITIONS = pytest.mark.parametrize("code", [aisc360_10, aisc360_22], ids=["2010", "2022"])
BOX = FilledTube(200, 300, 8, Concrete(30), Steel(345))
BRACED = {"N": 1000 * kN, "M1": 50 * kNm, "M2": 100 * kNm, "curvature": "single", "k": 1, "length": 6 * m}
SWAY = {"N": 800 * kN, "Mns": (60 * kNm, 60 * kNm), "Ms": (40 * kNm, -40 * kNm), "k": 1.4, "length": 4 * m}

# AISC, Companion to the AISC Steel Construction Manual, Vol. 1: Design Examples, I.4 and I.6 (v16, read in a
# transcription): a filled HSS10×6×3/8, 14 ft long. They round to three figures as they go, hence 0.5 %.
HSS = FilledTube(6 * inch, 10 * inch, 0.349 * inch, Concrete(5 * ksi), Steel(50 * ksi, 29_000 * ksi))
EC = 145**1.5 * math.sqrt(5) * ksi  # the US form of the formula, which is 5 % under the SI one
ROUNDING = 0.005


class TabulatedTube(FilledTube):
    """The real tube's corners are rounded, so the example takes these from a table."""

    As, Ac, Is, Ic = 10.4 * inch**2, 49.2 * inch**2, 61.8 * inch**4, 115 * inch**4


def test_example_I4_with_its_own_section_properties():
    tube = TabulatedTube(HSS.h, HSS.b, HSS.t, HSS.concrete, HSS.steel)
    calc = aisc360_22.axial_strength(tube, 14 * ft, Ec=EC)
    printed = {"Pno": 729 * kip, "C3": 0.9, "EI_eff": 2.2e6 * kip * inch**2, "Pe": 769 * kip}
    for name, value in (printed | {"Pn": 490 * kip, "phi_Pn": 368 * kip}).items():
        assert calc[name] == pytest.approx(value, rel=ROUNDING), name
    assert calc["compact"] and calc["Pn"] / calc["Pno"] == pytest.approx(0.672, rel=ROUNDING)


def test_example_I4_with_square_corners():
    """They add 2.7 % to the steel's area and 4.3 % to its inertia, and Pn must gain something between."""
    gain = aisc360_22.axial_strength(HSS.rotated(), 14 * ft, Ec=EC)["Pn"] / (490 * kip)
    assert 1.02 < gain < HSS.rotated().Is / TabulatedTube.Is


def test_example_I6_points_once_the_corners_are_taken_off():
    points, Fy, f = aisc360_22.plastic_points(HSS), 50 * ksi, 0.85 * 5 * ksi
    # The neutral axis is in the webs at B, D and E, so the corners take the same moment from each.
    corners = Fy * (points["Zs"] - 33.8 * inch**3)
    for name, moment in {"MD": 161, "MB": 156, "ME": 125}.items():
        assert points[name] - corners == pytest.approx(moment * kip * ft, rel=ROUNDING), name
    lost = Fy * (HSS.As - TabulatedTube.As) + f * (HSS.Ac - TabulatedTube.Ac)
    assert points["PA"] - lost == pytest.approx(729 * kip, rel=ROUNDING)
    for name, value in {"PC": 209 * kip, "PD": 105 * kip, "PE": 388 * kip, "hn": 1.13 * inch}.items():
        assert points[name] == pytest.approx(value, rel=ROUNDING), name


def test_example_I6_interaction():
    """Its moment is already of second order, so one end moment keeps B1 = 1."""
    loading = {"N": 129 * kip, "M1": 0, "M2": 120 * kip * ft, "curvature": "single"}
    calc = aisc360_22.braced_column(HSS, **loading, k=1, length=14 * ft, other_length=14 * ft, Ec=EC)
    assert (calc["B1"], calc.verdict) == (1, "ok")
    assert calc["phi_Mn"] - 0.9 * 50 * ksi * (calc["Zs"] - 33.8 * inch**3) == pytest.approx(
        140 * kip * ft, rel=ROUNDING
    )
    # Square corners make it 4 to 5 % stronger. With the example's strengths, our formula gives its ratio.
    assert 0.94 < calc["utilisation"] / 0.948 < 0.97
    (step,) = calc.only("utilisation").steps
    theirs = {"phi_Pn": 368 * kip, "phi_PC": 0.75 * 0.672 * 209 * kip, "phi_Mn": 140 * kip * ft}
    assert eval(step.formula, dict(step.inputs) | theirs) == pytest.approx(0.948, rel=ROUNDING)
    assert calc["phi_PC"] == pytest.approx(theirs["phi_PC"], rel=0.015)  # Pn/Pno gains 1 % from the corners


def strips(tube, steel_stress, core_stress):
    """N and M from stresses that depend on the depth z."""
    z = (np.arange(30_000) + 0.5) * tube.h / 30_000
    core = ((z > tube.t) & (z < tube.h - tube.t)) * (tube.b - 2 * tube.t)
    forces = (core * core_stress(z) + (tube.b - core) * steel_stress(z)) * tube.h / 30_000
    return forces.sum(), forces @ (tube.h / 2 - z)


@pytest.mark.parametrize("a", [0, 3, 8, 100, 150, 250, 295, 300])
def test_the_plastic_moment_in_webs_and_flanges(a):
    N, M = strips(BOX, lambda z: np.where(z < a, 345, -345), lambda z: 0.85 * 30 * (z < a))
    assert aisc360_22.plastic_moment(BOX, N) == pytest.approx(M, abs=1)


@pytest.mark.parametrize(("t", "kind"), [(4.5, "noncompact"), (3, "slender")])
def test_the_bending_strength_of_a_thin_flange(t, kind):
    """The commentary's stress blocks: a triangle of 0.7·f'c, and steel that is elastic where compressed."""
    tube = FilledTube(300, 200, t, Concrete(30), Steel(345))
    wall, root = (300 - 2 * t) / t, math.sqrt(200_000 / 345)

    def forces(a):
        def steel(z):
            if kind == "noncompact":
                return np.where(z < t, 345, np.maximum(345 * (1 - z / a), -345))
            webs = np.where(z < a, 1.8e6 / wall**2 * (1 - z / a), -345 * (z - a) / (200 - a))
            return np.select([z < t, z > 200 - t], [1.8e6 / wall**2, -345], webs)

        return strips(tube, steel, lambda z: 0.7 * 30 * np.maximum(a - z, 0) / (a - t))

    M = forces(brentq(lambda a: forces(a)[0], 10, 100, xtol=1e-3))[1]
    if kind == "noncompact":
        Mp = aisc360_22.plastic_moment(tube, 0)
        M = Mp - (Mp - M) * (wall / root - 2.26) / (3 - 2.26)
    assert aisc360_22.wall_class(tube) == kind
    # The closed forms carry the webs' triangles through the flanges' corners.
    assert aisc360_22.braced_column(tube, **BRACED | {"N": 0})["Mn"] == pytest.approx(M, rel=1e-3)


@pytest.mark.parametrize(("t", "Pno"), [(8, 4004.2), (4.5, 2859.1), (3, 1753.3)])
def test_the_squash_load_of_each_class_by_hand(t, Pno):
    assert aisc360_22.axial_strength(replace(BOX, t=t), 3 * m)["Pno"] == pytest.approx(Pno * kN, rel=1e-4)


@pytest.mark.parametrize("limit", [2.26, 3])
def test_no_strength_jumps_between_classes(limit):
    t = 300 / (2 + limit * math.sqrt(200_000 / 345))
    thin, thick = (aisc360_22.braced_column(replace(BOX.rotated(), t=t + d), **BRACED) for d in (-1e-7, 1e-7))
    assert thin["Pno"] == pytest.approx(thick["Pno"], rel=1e-6)
    assert limit == 3 or thin["Mn"] == pytest.approx(
        thick["Mn"], rel=1e-6
    )  # at λr the code itself steps down


def test_what_differs_between_the_editions():
    old, new = (code.braced_column(replace(BOX, t=6), **BRACED) for code in (aisc360_10, aisc360_22))
    share = 5856 / 60_000
    assert (old["C3"], new["C3"]) == pytest.approx((0.6 + 2 * share, 0.45 + 3 * share))
    assert (old["Pe1"] / old["Pe"], new["Pe1"] / new["Pe"]) == pytest.approx((0.8, 0.64))


@EDITIONS
def test_a_long_column_is_on_the_elastic_branch(code):
    calc = code.axial_strength(BOX, 15 * m)
    assert calc["Pn"] == pytest.approx(0.877 * math.pi**2 * calc["EI_eff"] / 15_000**2)


@EDITIONS
@pytest.mark.parametrize(
    ("M1", "curvature", "Cm"), [(1, "single", 1), (0, "single", 0.6), (1, "double", 0.2)]
)
def test_B1_is_that_of_the_steel_code(code, M1, curvature, Cm):
    moments = {"M1": M1 * 1e8, "M2": 1e8, "curvature": curvature}
    calc = code.braced_column(BOX, **BRACED | moments)
    steel = cirsoc301_2005.braced_magnifier(EI=calc["EI_star"], kL=6 * m, Pu=1000 * kN, **moments)
    assert (calc["Cm"], calc["B1"]) == pytest.approx((Cm, steel["B1"]))
    assert code.braced_column(BOX, **BRACED | moments, transverse_load=True)["Cm"] == 1


@pytest.mark.parametrize("t", [8, 4.5, 3])
@pytest.mark.parametrize("share", [0, 0.1, 0.3, 0.9])
def test_the_capacity_fed_back_gives_a_utilisation_of_one(t, share):
    tube = replace(BOX, t=t)
    free = aisc360_22.braced_column(tube, **BRACED)
    if t == 8:
        C = 0.85 * 30 * tube.Ac / free["Pno"]
        left = min(1, (1 - share) / (1 - C))
    else:
        left = 9 / 8 * (1 - share) if share >= 0.2 else 1 - share / 2
    N = share * free["phi_Pn"]
    M = left * free["phi_Mn"] * (1 - N / free["Pe1"])
    calc = aisc360_22.braced_column(tube, **BRACED | {"N": N, "M1": M, "M2": M})
    assert (calc["utilisation"], calc.verdict) == (pytest.approx(1), "ok")
    assert aisc360_22.braced_column(tube, **BRACED | {"N": N, "M1": M, "M2": 1.01 * M}).verdict == "fails"


def test_the_weaker_axis_governs():
    for other, weakest in [(6 * m, BOX.rotated()), (1 * m, BOX)]:
        calc = aisc360_22.braced_column(BOX, **BRACED, other_length=other)
        assert calc["Pn"] == aisc360_22.axial_strength(weakest, 6 * m)["Pn"]


def test_a_sway_column_by_hand():
    for storey, B2 in [({"Q": 0.17}, 1.25), ({"sum_Pu": 1e6, "sum_Pc": 4e6}, 4 / 3)]:
        calc = aisc360_22.sway_column(BOX, **SWAY, **storey)
        B1 = 1 / (1 - 800 * kN / (math.pi**2 * 0.64 * calc["EI_eff"] / 4000**2))
        assert (calc["B2"], calc["Mr"]) == pytest.approx((B2, (60 * B1 + 40 * B2) * kNm))
        assert calc["Pn"] == aisc360_22.axial_strength(BOX, 5.6 * m)["Pn"]
    opposed = aisc360_22.sway_column(BOX, **SWAY | {"Ms": (-1e8, -1e8)}, Q=0.17)
    assert opposed["Mr"] == pytest.approx((125 - 60) * kNm)  # B1 is not allowed to help


@pytest.mark.parametrize(
    ("check", "verdict", "words"),
    [
        (lambda c: c.axial_strength(replace(BOX, t=2), 3 * m), "out of scope", "too thin"),
        (lambda c: c.axial_strength(replace(BOX, concrete=Concrete(20)), 3 * m), "out of scope", "3 ksi"),
        (lambda c: c.braced_column(replace(BOX, concrete=Concrete(75)), **BRACED), "out of scope", "3 ksi"),
        (lambda c: c.sway_column(replace(BOX, steel=Steel(550)), **SWAY, Q=0), "out of scope", "525"),
        (lambda c: c.plastic_points(replace(BOX, t=4.5)), "out of scope", "not compact"),
        (lambda c: c.braced_column(BOX, **BRACED | {"k": 1.2}), "out of scope", "sways"),
        (lambda c: c.sway_column(BOX, **SWAY | {"k": 0.9}, Q=0), "out of scope", "braced"),
        (lambda c: c.sway_column(BOX, **SWAY, Q=0.3), "out of scope", "1.5"),
        (lambda c: c.sway_column(BOX, **SWAY, Q=0.85), "unstable", "sideways"),
        (lambda c: c.sway_column(BOX, **SWAY, sum_Pu=5e6, sum_Pc=4e6), "unstable", "sideways"),
        (lambda c: c.braced_column(BOX, **BRACED | {"length": 20 * m}), "unstable", "Pe1"),
        (lambda c: c.braced_column(BOX, **BRACED | {"N": 5e6, "length": 2 * m}), "fails", "load alone"),
    ],
)
@EDITIONS
def test_each_way_of_stopping_says_why(code, check, verdict, words):
    calc = check(code)
    assert calc.verdict == verdict and words in calc.reason and verdict in calc._repr_html_()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: aisc360_22.axial_strength(cuenca_section(), 3 * m), "FilledTube"),
        (lambda: aisc360_22.axial_strength(cuenca_tube(), 12.3), "Lengths are in mm"),
        (lambda: aisc360_22.axial_strength(BOX, 3 * m, Ec=252_671), "Stresses are in MPa"),
        (lambda: aisc360_22.plastic_moment(BOX, 5e6), "cannot carry"),
        (lambda: aisc360_22.plastic_moment(BOX, math.nan), "NaN"),
        (lambda: aisc360_22.braced_column(BOX, **BRACED | {"N": -1}), "Compression is positive"),
        (lambda: aisc360_22.braced_column(BOX, **BRACED, other_length=6), "other_length"),
        (lambda: aisc360_22.sway_column(BOX, **SWAY), "stability index"),
        (lambda: aisc360_22.sway_column(BOX, **SWAY | {"Ms": 1e6}, Q=0), "pair"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()

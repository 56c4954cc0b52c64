"""Published runs of other programs, read in public transcriptions: two planes, and round columns."""

import math

import pytest
from pytest import approx

from pandeo import Concrete, RCSection, RoundSection, Steel, four_faces, ring, side_faces
from pandeo.codes import codigo_estructural_2021 as ce
from pandeo.codes import ehe08
from pandeo.codes import en1992_2004 as en
from pandeo.units import kN, kNm
from pandeo.workbench import Bars, Bending, Column, Combination, Restraint, check_column

UK = en.Factors(alpha_cc=0.85)
# The Concrete Centre's spreadsheet TCC53, in a third party's runs: b, h, edge, bar, N, φef and sway; for each
# plane l, k1, k2 and the uniform M, then its l0, λlim, M02, MEd and MRd; and last its sum of powers.
TCC53 = {
    "braced": (
        (400, 600, 43, 20, 1816, 1.375, False),
        ((5750, 19.08075, 0.22373, 121.6), (4665.53, 19.486, 139.267, 201.003, 439.0)),
        ((5550, 0.96627, 1.30494, 83), (4752.6, 19.486, 101.318, 191.202, 325.69)),
        0.9045,
    ),
    "sway": (
        (250, 450, 51, 32, 1070, 1.1, True),
        ((4550, 0.1, 1.26623, 24.8), (7737.01, 27.419, 44.205, 146.424, 331.47)),
        ((4400, 0.1, 0.1, 15.5), (5388.88, 27.419, 29.244, 111.912, 189.98)),
        0.9416,
    ),
}


def exponent(b, h, bars, N, **factors):
    """That of 5.8.9, as the workbench finds it for C30 and B500."""
    loads = [Combination("U", N, Bending(100 * kNm), Bending(100 * kNm), phi_ef=1)]
    planes = {"across_h": Restraint(3000), "across_b": Restraint(3000)}
    column = Column(
        "C", "EN 1992-1-1:2004", b=b, h=h, fc=30, fy=500, bars=bars, combinations=loads, **planes, **factors
    )
    return check_column(column).governing.checks["both moments"]["a"]


@pytest.mark.parametrize("case", TCC53)
def test_tcc53(case):
    (b, h, edge, bar, N, phi_ef, sway), *planes, printed_sum = TCC53[case]
    section = RCSection(b, h, side_faces(b, h, edge, bar, 3), Concrete(30), Steel(500))
    a = exponent(b, h, Bars(bar, edge=edge, along_h=3), N * kN, alpha_cc=0.85)
    ours = theirs = 0
    for bent, ((length, k1, k2, M), printed) in zip((section, section.rotated()), planes, strict=True):
        l0 = en.effective_length(length, k1, k2, sway)["l0"]
        loads = {"N": N * kN, "M1": M * kNm, "M2": M * kNm, "curvature": "single", "phi_ef": phi_ef}
        conventions = {"c": 8, "d": bent.h - edge, "factors": UK}
        calc = en.nominal_curvature(bent, **loads, l0=l0, length=length, sway=sway, **conventions)
        assert (l0, calc["lambda_lim"], calc["M02"] / kNm) == approx(printed[:3], rel=5e-5)
        # It reads the balanced load in Kr from its own diagram, where the code allows 0.4.
        assert calc["MEd"] / kNm == approx(printed[3], rel=0.031)
        assert calc["MRd"] / kNm == approx(printed[4], rel=0.015)  # it uses the rectangular block
        ours, theirs = ours + (calc["MEd"] / calc["MRd"]) ** a, theirs + (printed[3] / printed[4]) ** a
    assert theirs == approx(printed_sum, abs=1e-4) and ours == approx(printed_sum, rel=0.011)


def test_the_exponent_of_a_corner_column():
    # henri421, "Compression avec flexion déviée" (2026), with strengths of 250 kN·m that it assumes.
    a = exponent(400, 400, Bars(20, edge=50, along_b=3, along_h=3), 1500 * kN)
    assert (a, (120 / 250) ** a + (90 / 250) ** a) == approx((1.208, 0.703), abs=5e-4)


def test_tcc54_round_column():
    # Its d and λlim depart from the code, so its MEd is not compared.
    section = RoundSection(600, ring(600, 56, 16, 12), Concrete(25), Steel(500))
    l0 = en.effective_length(7000, 0.47346, math.inf)["l0"]
    loads = {"N": 2725 * kN, "M1": 0, "M2": 156.1 * kNm, "curvature": "single", "phi_ef": 2.52966}
    calc = en.nominal_curvature(section, **loads, l0=l0, length=7000, factors=UK)
    assert (l0, calc["NEd"] * calc["e_i"] / kNm) == approx((6087.79, 31.351), rel=2e-5)
    assert calc["MRd"] / kNm == approx(345.63, rel=0.036)  # it interpolates on a chart
    assert (calc["i"], calc["d"]) == approx((150, 300 + 244 / math.sqrt(2)))


def test_cype_foot_in_both_planes():
    # CYPECAD's report for a jetty pile (P3, foot). It adds ei and e2 to each end moment, as equal ones give.
    bars = four_faces(400, 400, 70.5, 25, 4)
    section = RCSection(400, 400, bars, Concrete(50), Steel(500), deduct_bars=False)
    given = {"N": 655.55 * kN, "curvature": "single", "l0": 6700, "length": 6700, "phi_ef": 1.75}
    x, y = (
        ce.nominal_curvature(section, M1=M * kNm, M2=M * kNm, c=9.8696, d=329.5, **given)
        for M in (283.56, 2.79)
    )
    found = x["lambda_lim"], x["e2"], x["MEd"] / kNm, y["MEd"] / kNm
    assert found == approx((41.42, 91.56, 352.07, 71.29), abs=0.01)
    assert x["N_max"] / kN == approx(7689.61, rel=2e-5)
    strength = ce.design_moment(section, 733.05 * kN, direction=math.atan2(79.72, 393.69))
    assert strength / kNm == approx(math.hypot(393.69, 79.72), rel=1e-3)


def test_xc_round_pier():
    # L. C. Pérez Tato, XC verification tests, test_buckling_check_04. The cover is ours, and does not enter.
    section = RoundSection(1250, ring(1250, 70, 25, 24), Concrete(30), Steel(500))
    calc = ehe08.isolated_column(section, N=2990 * kN, M1=2e9, M2=2e9, curvature="single", l0=20_360)
    assert (calc["beta"], calc["C"], calc["ic"]) == approx((2, 0.2, 312.5))
    # XC counts the bars in ic, which gives it λ = 64.093. The code takes the gross section.
    assert calc["e_a"] * 64.093 / calc["slenderness"] == approx(338.33, abs=0.005)
    assert calc["e_tot"] == approx(1007.23, rel=0.006)

"""EHE-08's approximate method. Where no case is named, the expected value is the code's formula by hand."""

import math

import pytest
from pytest import approx

from pandeo import Bar, Concrete, InputError, RCSection, Steel, four_faces, side_faces, two_faces
from pandeo.codes import ehe08
from pandeo.units import kN, kNm

IC = 400 / math.sqrt(12)


def pilar(layout=two_faces, per_face=3, bar=25):
    return RCSection(300, 400, layout(300, 400, 50, bar, per_face), Concrete(25), Steel(500))


def checked(section=None, **changes):
    loads = {"N": 1000 * kN, "M1": 50 * kNm, "M2": 100 * kNm, "curvature": "single", "l0": 7000}
    return ehe08.isolated_column(section or pilar(), **loads | changes)


def test_the_fictitious_eccentricity_of_xc():
    # L. C. Pérez Tato, XC verification tests, test_buckling_check_01: h = 0.3 m, ee = 0.0214 m, β = 1,
    # εy = 0.0022, ic = 0.0866 m and l0 = 5 m. The load is ours, and does not enter ea.
    section = RCSection(300, 300, two_faces(300, 300, 50, 20, 2), Concrete(25), Steel(500))
    N, factors = 1000 * kN, ehe08.Factors(gamma_s=500 / 440)
    calc = checked(section, N=N, M1=21.4 * N, M2=21.4 * N, l0=5000, factors=factors)
    assert (calc["e_e"], calc["beta"], calc["eps_y"]) == approx((21.4, 1, 0.0022))
    assert calc["e_a"] == approx(52.20513834347282, rel=3e-5)  # XC rounds ic from 86.6025 mm
    assert calc["e_a"] * calc["ic"] / 86.6 == approx(52.20513834347282, rel=1e-12)


@pytest.mark.parametrize(
    ("layout", "C", "A", "in_B", "beta"),
    [
        (two_faces, 0.24, 0.40, 1, 1),
        (four_faces, 0.20, 0.27, 0.93, 4 / 3),
        (side_faces, 0.16, 0.14, 0.85, 1.5),
    ],
)
def test_each_layout_in_both_forms(layout, C, A, in_B, beta):
    section = pilar(layout)
    calc = checked(section)  # ν = 0.5, e2/h = 0.25, e1/e2 = 0.5
    assert calc["lambda_inf"] == approx(35 * math.sqrt(C / 0.5 * (1 + 0.96 + 0.85)))
    e_a = (1 + 0.12 * beta) * (1 / 460 + 0.0035) * 2000 / 1200 * 7000**2 / (50 * IC)
    assert (calc["e_e"], calc["e_a"], calc["M_tot"]) == approx((80, e_a, 1000 * kN * (80 + e_a)))
    omega = section.As * 500 / 1.15 / 2e6
    B = (A * omega + 0.12) / (in_B * omega + 0.56)
    limit = 35 * math.sqrt((A * omega + 0.12) / 0.5 * (1 + 4 * B + 0.85))
    assert checked(section, form="omega")["lambda_inf"] == approx(limit)


def test_opposite_faces_are_side_faces_about_the_other_axis():
    assert checked(pilar().rotated())["C"] == 0.16
    assert checked(pilar(side_faces).rotated())["C"] == 0.24
    assert checked(pilar(side_faces, 2))["C"] == 0.24  # just the corners


@pytest.mark.parametrize(("layout", "in_table"), [(two_faces, 1), (four_faces, 1.5), (side_faces, 3)])
def test_beta_tends_to_table_43_5_1(layout, in_table):
    assert checked(pilar(layout, 100, 3.5))["beta"] == approx(in_table, rel=0.02)  # side faces: 3·99/101


def test_a_ring_has_beta_2():
    ring = [Bar(16, 150 * math.sin(i * math.pi / 6), 150 * math.cos(i * math.pi / 6)) for i in range(12)]
    calc = checked(RCSection(400, 400, ring, Concrete(25), Steel(500)))
    assert (calc["beta"], calc["C"]) == approx((2, 0.20))


@pytest.mark.parametrize(
    ("M1", "M2", "curvature", "sway", "e1", "e2"),
    [
        (0, 0, "single", False, 20, 20),
        (0, 100, "single", False, 20, 100),
        (19, 100, "double", False, 20, 100),
        (21, 100, "double", False, -21, 100),
        (80, 100, "double", True, 100, 100),
    ],
)
def test_the_end_eccentricities(M1, M2, curvature, sway, e1, e2):
    calc = checked(M1=M1 * kNm, M2=M2 * kNm, curvature=curvature, sway=sway)
    assert (calc["e1"], calc["e2"]) == approx((e1, e2))


def test_the_floors_and_the_cap():
    calc = checked(N=2000 * kN, M1=600 * kNm, M2=600 * kNm, curvature="double", l0=8000)
    assert not calc["short"] and calc["e_e"] == approx(120) and calc["e_tot"] == approx(300)
    assert checked(N=10 * kN)["lambda_inf"] == 100
    deep = RCSection(300, 800, two_faces(300, 800, 50, 25, 3), Concrete(25), Steel(500))
    assert checked(deep)["e_min"] == 40


def test_the_four_ranges():
    short, slender, general, beyond = (checked(l0=s * IC) for s in (20, 100, 100.1, 200.1))
    assert short["e_tot"] == approx(100) and "e_a" not in short
    assert slender["e_a"] > 0
    assert general.verdict == beyond.verdict == "out of scope"
    assert "general method" in general.reason and "200" in beyond.reason


def test_one_row_of_bars_has_no_beta():
    section = RCSection(300, 400, [Bar(25, -100, 0), Bar(25, 100, 0)], Concrete(25), Steel(500))
    assert checked(section).verdict == "out of scope"


def test_an_unknown_form():
    with pytest.raises(InputError, match="form"):
        checked(form="A")


def test_detailing():
    calc = ehe08.detailing(pilar(), N=2400 * kN)
    assert (calc["de"], calc["s"], calc["As_min"], calc["As_max"]) == approx((8, 300, 600, 5000))
    assert ehe08.detailing(pilar())["As_min"] == approx(480)
    thin = RCSection(300, 400, two_faces(300, 400, 50, 10, 4), Concrete(25), Steel(500))
    assert ehe08.detailing(thin)["s"] == 150 and "thinner" in ehe08.detailing(thin).reason
    assert ehe08.cross_tied_bars(pilar()) == ()
    assert len(ehe08.cross_tied_bars(pilar(per_face=5))) == 2  # every other bar

"""Columns that the ACI family must not pass, or must not pass in silence."""

from dataclasses import replace

import numpy as np
import pytest
import sympy

from pandeo import Bar, Concrete, RCSection, Steel, four_faces, side_faces, two_faces
from pandeo.codes import aci318_11, aci318_19, cirsoc201_2005, cirsoc201_2025
from pandeo.units import kN, kNm

EDITIONS = [cirsoc201_2005, aci318_11, aci318_19, cirsoc201_2025]
USUAL = dict(N=1000 * kN, M1=0, M2=60 * kNm, curvature="single", k=1, lu=4000, beta_dns=0.6)


def square(side=400, fc=28, bar=20, fy=420):
    return RCSection(side, side, four_faces(side, side, min(60, side / 4), bar, 3), Concrete(fc), Steel(fy))


def braced(code=aci318_19, section=None, **changes):
    return code.braced_column(section or square(), **USUAL | changes)


def sway(code=aci318_19, section=None, **changes):
    usual = dict(N=800 * kN, Mns=(0, 0), Ms=(60 * kNm, -60 * kNm), k=1.5, lu=3500, beta_dns=0.6)
    return code.sway_column(section or square(), **usual | changes)


@pytest.mark.parametrize("code", EDITIONS)
def test_a_transverse_load_is_a_uniform_moment_in_the_short_column_test_too(code):
    case = dict(N=2000 * kN, M2=110 * kNm, beta_dns=0.7)
    assert braced(code, **case)["short"]
    calc = braced(code, **case, transverse_load=True)
    assert (calc["lambda_lim"], round(calc["Mc"] / kNm, 1), calc.verdict) == (22, 168.3, "fails")


def test_a_short_column_does_not_hide_a_flexible_storey():
    case = dict(section=square(500, bar=25), N=1500 * kN, Ms=(200 * kNm, -200 * kNm), k=1.2, lu=2700)
    flexible = dict(sum_Pu=12_000 * kN, sum_Pc=20_000 * kN)
    calc = sway(cirsoc201_2005, **case, **flexible)
    assert calc["short"] and calc.verdict == "fails" and calc["delta_s"] == pytest.approx(5)
    assert sway(cirsoc201_2005, **case, Q=0.65).verdict == "fails"
    for code in EDITIONS[1:]:
        calc = sway(code, **case, **flexible)
        assert (calc.verdict, calc["delta_s"]) == ("ok", 1) and "δs = 5" in calc.remarks[0]
        assert not sway(code, **case, Q=0.1).remarks


@pytest.mark.parametrize(("code", "most"), list(zip(EDITIONS, [500, 550, 690, 500], strict=True)))
def test_a_steel_over_the_limit_counts_as_the_limit(code, most):
    strong, capped, weaker = (square(fc=35, fy=fy) for fy in (700, most, most - 10))
    for direction in (None, 0.5):
        moments = [code.nominal_moment(section, 0, direction) for section in (strong, capped, weaker)]
        assert moments[0] == moments[1] > moments[2]
    assert braced(code, strong)["fy_used"] == most and "fy_used" not in braced(code, capped)
    assert code is not cirsoc201_2025 or round(code.design_moment(strong, 0) / kNm) == 178


@pytest.mark.parametrize("code", [cirsoc201_2005, cirsoc201_2025])
def test_the_least_sizes(code):
    light = dict(N=100 * kN, M2=0, lu=1000)
    assert braced(code, square(200, 20, 12), **light).verdict == "ok"
    for section, words in ((square(190, 20, 12), "least size, 200"), (square(200, 19, 12), "least f'c, 20")):
        for calc in (
            braced(code, section, **light),
            sway(code, section, N=100 * kN, Ms=(0, 0), lu=1000, Q=0),
        ):
            assert calc.verdict == "fails" and words in calc.reason and calc["utilisation"] < 1
    assert "thinner than 12" in code.detailing(square(200, bar=10)).reason
    assert braced(aci318_19, square(190, 19, 12), **light).verdict == "ok"
    assert braced(aci318_19, square(fc=15), **light).verdict == "fails"


def test_the_spacing_is_for_the_tie_that_is_used():
    section = square(500, bar=25)
    assert [cirsoc201_2025.detailing(section, tie=tie)["s"] for tie in (None, 10)] == [384, 400]
    assert "too thin" in cirsoc201_2025.detailing(section, tie=6).reason
    spread = replace(section, bars=two_faces(500, 500, 100, 25, 3))  # 125 mm apart
    assert [len(cirsoc201_2025.cross_tied_bars(spread, tie=tie)) for tie in (None, 10)] == [2, 0]


def test_noise_is_no_moment_and_small_real_moments_keep_their_cm_with_a_remark():
    section = RCSection(300, 300, two_faces(300, 300, 50, 16, 3), Concrete(25), Steel(420))
    case = dict(section=section, N=1055 * kN, curvature="double")
    none, noise, real = (braced(**case, M1=5 * M, M2=7 * M) for M in (0, 1e-9, 1 * kNm))
    assert (noise.verdict, noise["Mc"], noise.remarks) == ("fails", none["Mc"], ())
    assert real.verdict == "ok" and real["Cm"] < 0.4 and "Cm = 1" in real.remarks[0]
    assert not braced(**case | dict(N=350 * kN), M1=5 * kNm, M2=7 * kNm).remarks
    short = braced(**case | dict(N=1200 * kN), lu=3500, M1=5 * kNm, M2=7 * kNm)
    assert short["short"] and "Cm = 1" in short.remarks[0]


def test_the_limit_of_1_4_can_be_read_end_by_end():
    calc = sway(Mns=(110 * kNm, 0), Ms=(0, -75 * kNm), sum_Pu=5625 * kN, sum_Pc=15_000 * kN)
    assert calc.verdict == "ok" and "2 times its own" in calc.remarks[0]


def test_a_pass_that_comes_from_opposed_moments_has_a_remark():
    case = dict(Mns=(300 * kNm, 0), Ms=(-80 * kNm, 0), Q=0.3)
    assert sway(**case, lu=1500).verdict == "fails"
    assert sway(**case).verdict == "ok" and "cancels" in sway(**case).remarks[0]


def test_more_steel_at_one_side_has_a_remark_if_it_matters():
    bars = [Bar(32 if x > 0 else 12, x, y) for x in (-140, 140) for y in (-140, 0, 140)]
    section = replace(square(), bars=bars)
    M = aci318_19.design_moment(section, 500 * kN)
    assert "do not mirror" in braced(section=section, N=500 * kN, lu=2000, M2=0.99 * M).remarks[0]
    assert not braced(section=section, N=500 * kN, lu=2000, M2=0.5 * M).remarks


def test_a_forgotten_unit_or_a_doubled_bar_has_a_remark():
    assert not braced().remarks
    assert "moments are tiny" in " ".join(braced(M2=150).remarks)
    assert "load is tiny" in braced(N=2000).remarks[0]
    assert "whole storey" in sway(sum_Pu=5000, sum_Pc=15_000 * kN).remarks[0]
    with pytest.warns(UserWarning):
        doubled = replace(square(), bars=two_faces(400, 400, 60, 20, 3) + side_faces(400, 400, 60, 20, 3))
    assert "on top of one another" in braced(section=doubled).remarks[0]


def test_values_with_no_effect_are_listed():
    assert braced(lu=5000).not_needed == ()
    assert braced(lu=2000, stiffness="refined").not_needed == ("beta_dns", "stiffness")
    assert braced(M1=9 * kNm, transverse_load=True).not_needed == ("M1",)
    assert braced(section=replace(square(), concrete=Concrete(28, creep=2)), lu=5000).not_needed == ("creep",)
    assert sway(lu=1500, Q=0.1, k_braced=0.7).not_needed == ("beta_dns", "k_braced")
    assert aci318_19.flexural_stiffness(square(), beta_dns=0.6, N=1e6).not_needed == ("N",)


def test_other_kinds_of_number_and_rounding_noise_change_nothing():
    plain = braced(M1=3e7, M2=3e7)
    section = square(np.int32(400), sympy.Integer(28), np.int64(20), np.float64(420))
    odd = dict(N=sympy.Integer(10**6), M1=0.1 * 3 * 1e8, M2=0.3 * 1e8, k=1.0000000019, lu=np.int32(4000))
    assert repr(braced(section=section, **odd)) == repr(plain)
    assert sway(k=1 - 1e-9, Q=0.1).verdict == "ok"
    assert aci318_19.beta1(55 - 1e-9) == 0.65
    assert cirsoc201_2005.detailing(square(bar=16 + 1e-9))["de"] == 6

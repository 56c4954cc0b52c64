"""Columns that EHE-08, EN 1992 and the Código Estructural must not pass, or not without a remark."""

import math

import numpy as np
import pytest
from pytest import approx

from pandeo import (
    Bar,
    Concrete,
    InputError,
    RCSection,
    RoundSection,
    Steel,
    four_faces,
    general_method,
    ring,
    two_faces,
)
from pandeo.codes import codigo_estructural_2021 as ce
from pandeo.codes import ehe08
from pandeo.codes import en1992_2004 as en
from pandeo.units import kN, kNm
from pandeo.workbench import Bars, Bending, Column, Combination, Restraint, check_column
from reference.european_ratios import METHODS, is_warned, random_case, ratio

EN, CE, EHE = "EN 1992-1-1:2004", "Código Estructural", "EHE-08"
GENERAL = "general method"
SEEDS = (0, 1, 2, 248)  # the last is the worst column of the sweep


def square(b=300, h=300, fck=30, bar=20, per_face=2):
    return RCSection(b, h, two_faces(b, h, 50, bar, per_face), Concrete(fck), Steel(500))


def uniform(N, M, l0):
    return {"N": N * kN, "M1": M * kNm, "M2": M * kNm, "curvature": "single", "l0": l0}


def own(edition, N, *bending, phi_ef=1, **changes):
    """The result for 300 × 300 mm with 4 Ø20, 6 m long and held across b."""
    given = {"b": 300, "h": 300, "fc": 30, "fy": 500, "bars": Bars(20, edge=50)}
    given |= {"across_h": Restraint(6000), "across_b": Restraint(6000, "held")}
    loads = [Combination("U", N * kN, *bending, phi_ef=phi_ef)]
    return check_column(Column("C", edition, **given | changes, combinations=loads))


@pytest.mark.parametrize("edition", [EN, CE])
@pytest.mark.parametrize("M", [0, 1e-3, 1e3])
def test_two_slender_planes_go_to_5_8_9_with_one_imperfection(edition, M):
    result = own(edition, 1200, Bending(M, M), phi_ef=1.5, across_b=Restraint(6000))
    both, plane = result.governing.checks["both moments"], result.governing.checks["across h"]
    assert (result.verdict, plane.verdict, both["S"]) == ("fails", "ok", approx(1.65, abs=0.005))
    assert both["M_h"] - both["M_b"] == approx(1200 * kN * plane["e_i"] + M)


def test_the_imperfection_goes_to_the_plane_where_it_does_more_harm():
    M = Bending(40 * kNm, 40 * kNm)
    checks = own(EN, 900, M, M, h=500, across_b=Restraint(6000)).governing.checks
    assert checks["both moments"]["M_b"] == approx(checks["across b"]["MEd"])
    assert checks["both moments"]["M_h"] < checks["across h"]["MEd"]


def test_a_pass_that_rests_on_separate_checks_says_so():
    result = own(
        EN, 700, Bending(114 * kNm), Bending(18 * kNm), across_h=Restraint(1500), across_b=Restraint(1500)
    )
    assert result.verdict == "ok" and any("each plane alone" in remark for remark in result.remarks)
    result = own(
        EHE, 700, Bending(115 * kNm), Bending(25 * kNm), across_h=Restraint(1500), across_b=Restraint(1500)
    )
    assert result.verdict == "ok" and any("true design strength" in remark for remark in result.remarks)


def test_en_has_its_own_effective_length():
    fixed = Restraint(4500, "sway", psi_top=0, psi_bottom=0)
    result = own(EN, 900, Bending(sway_top=60 * kNm, sway_bottom=-60 * kNm), across_h=fixed)
    assert (result.verdict, result.governing.checks["across h"]["l0"]) == ("fails", approx(4500 * 1.5**0.5))
    for frame, psi, k in [("braced", (1.06, 1.06), (0.53, 0.53)), ("sway", (3, math.inf), (0.5, math.inf))]:
        ends = Restraint(4000, frame, psi_top=psi[0], psi_bottom=psi[1])
        l0 = own(EN, 300, across_h=ends).governing.checks["across h"]["l0"]
        assert l0 == approx(en.effective_length(4000, *k, frame == "sway")["l0"])


def test_c_under_a_uniform_moment():
    calc = own(EN, 700, Bending(55 * kNm, 55 * kNm)).governing.checks["across h"]
    assert (calc["c"], calc["MEd"] / kNm, calc.verdict) == (8, approx(126.8, abs=0.05), "fails")
    assert own(EN, 700, Bending(55 * kNm, -55 * kNm), phi_ef=4).governing.checks["across h"]["c"] == 10
    calc = en.nominal_curvature(square(), **uniform(700, 55, 6000), phi_ef=1, length=6000)
    assert (calc["MEd"] / kNm, calc.verdict) == (approx(114.1, abs=0.05), "ok") and "c = 8" in calc.remarks[0]
    assert not en.nominal_curvature(square(), **uniform(500, 40, 6000), phi_ef=1).remarks


def test_a_fall_of_the_creep_factor_with_length_is_remarked_on():
    e_i = (en.design_moment(square(), 300 * kN) - 28 * kNm) / (300 * kN)  # leaves 28 kN·m for second order

    def checked(slenderness):
        return en.nominal_curvature(
            square(), **uniform(300, 0, slenderness * 300 / 12**0.5), phi_ef=10, e_i=e_i
        )

    shorter, longer = checked(60), checked(75)
    assert (shorter.verdict, longer.verdict) == ("fails", "ok")
    assert any("shorter column" in remark for remark in longer.remarks)


def test_unequal_steel_is_held_against_the_general_method():
    bars = [Bar(25, x, 100) for x in (-100, -33, 33, 100)] + [Bar(12, x, -100) for x in (-100, 100)]
    section = RCSection(300, 300, bars, Concrete(25), Steel(500))
    calc = en.nominal_stiffness(section, **uniform(300, 30, 8000), phi_ef=0)
    assert calc["carried"] and calc.verdict == "fails" and calc["N_peak"] / kN == approx(216, abs=0.5)
    assert calc["utilisation"] == approx(300 * kN / calc["N_peak"])
    # With no moment, the minimum eccentricity does more harm on the side of the light steel.
    peaks = [general_method.peak_load(ehe08.design_section(section), 8000, e, e).N for e in (20, -20)]
    assert ehe08.isolated_column(section, **uniform(300, 0, 8000))["N_peak"] == approx(min(peaks), rel=1e-4)


def test_the_jump_at_ehe_s_minimum_eccentricity():
    section = square(fck=25, bar=16, per_face=3)
    under, over, far = (
        ehe08.isolated_column(section, **uniform(1360, M, 6300) | {"curvature": "double"})
        for M in (27, 28, 45)
    )
    assert (under["utilisation"], over["utilisation"]) == approx((2.14, 0.69), abs=0.005)
    assert all("minimum" in calc.remarks[0] for calc in (under, over))
    assert not any("minimum" in remark for remark in far.remarks)


@pytest.mark.parametrize("method", METHODS)
def test_a_pass_that_is_too_generous_has_a_remark(method):
    found = [ratio(method, random_case(seed)) for seed in SEEDS]
    assert [is_warned(calc) for _, calc in found] == [value > 1.1 for value, _ in found]
    assert {is_warned(calc) for _, calc in found} == {True, False}


def test_a_creep_ratio_that_is_given_to_ehe_is_held_against_its_pass():
    light = {"fc": 50, "bars": Bars(12, edge=50), "across_h": Restraint(6000)}
    results = [own(EHE, 1200, Bending(24 * kNm, 24 * kNm), phi_ef=phi, **light) for phi in (None, 0.1, 2.5)]
    assert [result.verdict for result in results] == ["ok"] * 3
    assert [is_warned(result) for result in results] == [False, False, True]
    assert ["phi_ef" in result.not_needed for result in results] == [False, True, False]


@pytest.mark.parametrize(
    ("edition", "changes", "verdict", "words"),
    [
        (EN, {"b": 200, "h": 1200, "bars": Bars(20, edge=50, along_h=5)}, "out of scope", "wall"),
        (CE, {"b": 200, "h": 801}, "out of scope", "wall"),
        (EN, {"b": 200, "h": 800 * (1 + 1e-9)}, "ok", ""),
        (EHE, {"b": 200, "h": 200}, "fails", "250 mm"),
        (EHE, {"fc": 16}, "fails", "25 MPa"),
        (CE, {"fc": 20}, "fails", "25 MPa"),
        (EHE, {"b": 250 * (1 - 1e-9), "fc": 25 * (1 - 1e-9), "fy": 500 * (1 + 1e-9)}, "ok", ""),
        (EHE, {"h": 460}, "fails", "350 mm apart"),
        (EN, {"fc": 95}, "out of scope", "90 MPa"),
        (EHE, {"fc": 100}, "ok", ""),
    ],
)
def test_the_limits_of_sizes_and_materials(edition, changes, verdict, words):
    outcome = own(edition, 100, across_h=Restraint(2000), **changes).governing
    assert outcome.verdict == verdict and words in outcome.reason


def test_a_forbidden_section_still_has_a_strength():
    assert (
        ehe08.design_moment(square(200, 200, 16), 100 * kN)
        == en.design_moment(square(200, 200, 16), 100 * kN)
        > 0
    )


def test_a_forgotten_unit_and_values_that_are_not_needed():
    loads = uniform(500, 40, 1000)
    for check in (ehe08.isolated_column, lambda s, **given: en.nominal_stiffness(s, **given, phi_ef=1)):
        assert not check(square(), **loads).remarks and not check(square(), **loads).not_needed
        assert "axial load" in check(square(), **loads | {"N": 2000}).remarks[0]
        assert "moments" in check(square(), **loads | {"M1": 0, "M2": 150}).remarks[0]
    short = en.nominal_curvature(
        square(), **loads, phi_ef=1, c=8, d=250, e_i=3, length=1000, factors=en.Factors(gamma_cE=1)
    )
    assert set(short.not_needed) == {"c", "d", "length", "gamma_cE"}
    assert ehe08.isolated_column(square(), **loads, sway=True).not_needed == ("M1",)
    assert "sway=True" in en.nominal_curvature(square(), **loads, phi_ef=1, length=500).remarks[0]
    assert own(EHE, 500).not_needed == ("phi_ef",)


@pytest.mark.parametrize("l0", [1000, 5000])
def test_with_unequal_steel_a_sway_column_needs_its_smaller_moment(l0):
    bars = [Bar(bar.diameter if bar.y > 0 else 12, bar.x, bar.y) for bar in square().bars]
    section = RCSection(300, 300, bars, Concrete(30), Steel(500))
    loads = {"N": 500 * kN, "M2": 40 * kNm, "curvature": "double", "l0": l0, "sway": True}
    larger, smaller = (ehe08.isolated_column(section, M1=M1 * kNm, **loads) for M1 in (40, 30))
    assert larger["M_back"] > smaller["M_back"] and not larger.not_needed


def test_the_codigo_estructural_differs_in_its_detailing():
    section = RCSection(400, 400, four_faces(400, 400, 50, 16, 3), Concrete(30), Steel(500))
    assert ce.__all__ == en.__all__
    assert [code.detailing(section)["s"] for code in (ce, en)] == [240, 320]
    assert [ce.detailing(section, N=N * kN)["As_min"] for N in (0, 3000)] == approx([640, 750])
    thin = square(bar=10, per_face=4)
    assert en.detailing(thin).verdict == "ok" and "12 mm" in ce.detailing(thin).reason
    spanish, european = (
        code.nominal_curvature(section, **uniform(1500, 60, 6000), phi_ef=1) for code in (ce, en)
    )
    assert spanish["MEd"] == european["MEd"] and "Código Estructural" in spanish.title


@pytest.mark.parametrize(
    ("code", "fck", "law"),
    [
        (en, 70, (2.4, 2.7, 1.45)),  # Table 3.1, which rounds to these digits
        (ce, 90, (2.6, 2.6, 1.4)),
        (ehe08, 70, (2 + 0.085 * 20**0.5, 2.6 + 14.4 * 0.3**4, 1.4 + 9.6 * 0.3**4)),
        (ehe08, 50, (2, 3.5, 2)),
    ],
)
def test_strong_concrete_follows_each_edition_s_law(code, fck, law):
    concrete = code.design_section(square(fck=fck)).concrete
    found = 1000 * concrete.peak_strain, 1000 * concrete.ultimate_strain, concrete.exponent
    assert found == approx(law, abs=1e-9 if code is ehe08 else 0.05)


@pytest.mark.parametrize("code", [ehe08, en, ce])
def test_the_design_moment_in_any_direction(code):
    section, N = square(h=500), 800 * kN
    along = code.design_moment(section, N, direction=np.array([0, np.pi / 2]))
    assert along == approx([code.design_moment(s, N) for s in (section, section.rotated())])
    assert (
        code.design_moment(section, N, 0.5) == code.design_moment(section, N, code.Factors(), 0.5) < along[0]
    )
    with pytest.raises(InputError, match="direction"):
        code.design_moment(section, N, direction="north")


@pytest.mark.parametrize("edition", [EHE, EN, CE])
def test_the_workbench_s_contour_is_the_design_one(edition):
    result = own(edition, 800, Bending(30 * kNm), Bending(20 * kNm), across_b=Restraint(3000))
    contour = result.contour()
    strengths = en.design_moment(result.column.section, 800 * kN, np.arctan2(contour.M_b, contour.M_h))
    assert np.hypot(contour.M_h, contour.M_b) == approx(strengths, rel=1e-5)


def test_round_columns():
    def pier(count, **more):
        return RoundSection(400, ring(400, 50, 20, count), Concrete(30), Steel(500), **more)

    assert [code.detailing(pier(4)).verdict for code in (en, ce, ehe08)] == ["ok", "ok", "fails"]
    assert "at least 6" in ehe08.detailing(pier(5)).reason and "at least 4" in en.detailing(pier(3)).reason
    calc = ehe08.detailing(pier(8))
    assert (calc["As_min"], calc["s"], calc["cross_ties"]) == approx((0.004 * math.pi * 200**2, 300, 0))
    calc = en.nominal_stiffness(pier(8, spiral=True), **uniform(900, 50, 6000), phi_ef=1)
    assert (calc["slenderness"], calc["Ic"], calc["n"]) == approx(
        (60, pier(8).Ig, 900 * kN / pier(8).Ag / 20)
    )
    assert calc.not_needed == ("spiral",)


@pytest.mark.parametrize("edition", [EHE, EN])
@pytest.mark.parametrize("M_b", [10, 60])
def test_a_round_column_carries_the_resultant(edition, M_b):
    shape = {"b": None, "h": None, "D": 400, "bars": Bars(20, edge=50, count=8)}
    stub = {"across_h": Restraint(1000), "across_b": Restraint(1000)}
    both = own(edition, 100, Bending(45 * kNm), Bending(M_b * kNm), **shape, **stub).governing.checks[
        "both moments"
    ]
    assert both["utilisation"] == approx(
        math.hypot(45, M_b) * kNm / both["R_h"], rel=0.006
    )  # the imperfection


@pytest.mark.parametrize(("edition", "e"), [(EHE, 100), (EN, 100 + 10_000 / 600)])
def test_the_general_method_in_the_workbench(edition, e):
    def result(N, **changes):
        M = Bending(N * kN * 100, N * kN * 100)
        return own(edition, N, M, across_h=Restraint(10_000), **{"method": GENERAL} | changes)

    peak = general_method.peak_load(en.design_section(square(), creep=1), 10_000, e, e)
    under, over = (result(share * peak.N / kN) for share in (0.99, 1.01))
    assert (under.verdict, over.verdict) == ("ok", "unstable")
    assert (under.utilisation, over.utilisation) == approx((0.99, 1.01), rel=1e-4)
    assert under.governing.checks["across h"]["M_largest"] == approx(
        peak.shape(0.99 * peak.N).moment.max(), rel=1e-4
    )
    assert result(0).verdict == "ok"


def test_ehe_above_100_needs_the_general_method_and_its_creep():
    assert "general method" in own(EHE, 100, across_h=Restraint(10_000)).governing.reason
    assert "phi_ef" in own(EHE, 100, method=GENERAL, phi_ef=None).governing.reason
    assert "200" in own(EHE, 10, method=GENERAL, across_h=Restraint(18_000)).governing.reason


@pytest.mark.parametrize("edition", [EHE, EN])
def test_two_planes_near_instability_do_not_pass_on_the_section_s_strength(edition):
    M = Bending(22 * kNm, 22 * kNm)
    planes = {"across_h": Restraint(10_000), "across_b": Restraint(10_000)}
    checks = own(edition, 250, M, M, method=GENERAL, **planes).governing.checks
    plane, both = checks["across h"], checks["both moments"]
    assert plane.verdict == "ok" and both.verdict == "fails"
    e = both["R0_h"] / (250 * kN)
    assert (
        approx(250 * kN, rel=1e-3)
        == general_method.peak_load(en.design_section(square(), creep=1), 10_000, e, e).N
    )

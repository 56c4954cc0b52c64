"""What holds for EHE-08 and for both methods of EN 1992-1-1."""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from pytest import approx

from pandeo import Bar, Concrete, FilledTube, InputError, RCSection, Steel, four_faces, two_faces
from pandeo.codes import ehe08
from pandeo.codes import en1992_2004 as en
from pandeo.units import kN, kNm
from reference.design_moment_by_hand import design_moment_by_hand

SECTION = RCSection(300, 400, two_faces(300, 400, 50, 25, 3), Concrete(25), Steel(500))
HEAVY_BELOW = replace(SECTION, bars=[Bar(d, x, y) for d, y in ((12, 150), (32, -150)) for x in (-100, 100)])
LOADS = {"N": 800 * kN, "M1": 50 * kNm, "M2": 100 * kNm, "curvature": "single", "l0": 7000}
CHECKS = {
    "EHE": ehe08.isolated_column,
    "curvature": partial(en.nominal_curvature, phi_ef=1),
    "stiffness": partial(en.nominal_stiffness, phi_ef=1),
}
each_check = pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
each_code = pytest.mark.parametrize("code", [ehe08, en])


@each_code
@pytest.mark.parametrize("section", [SECTION, HEAVY_BELOW])
@pytest.mark.parametrize("N", [500 * kN, 1000 * kN, 1600 * kN])
def test_the_design_moment_is_the_textbook_one(code, section, N):
    assert code.design_moment(section, N) == approx(design_moment_by_hand(section, N), rel=1e-7)  # two roots


@each_code
def test_the_design_laws(code):
    # At a uniform 2 ‰ the bars reach 400 MPa, under fyd.
    assert code.max_design_load(SECTION) == approx((120_000 - SECTION.As) * 25 / 1.5 + 400 * SECTION.As)
    own_law = replace(SECTION, concrete=Concrete(25, alpha=0.7, creep=2))
    assert code.design_section(own_law) == code.design_section(SECTION)
    assert code.design_section(SECTION, code.Factors(1, 1, 1, 0.85)) == SECTION
    assert code.design_section(SECTION, creep=1).concrete.peak_strain == 0.004
    with pytest.raises(InputError, match="cannot carry"):
        code.design_moment(SECTION, 4000 * kN)


@each_check
def test_the_capacity_fed_back_has_a_utilisation_of_one(check):
    N, l0 = 800 * kN, 1000
    imperfection = N * l0 / 400 * (check is not ehe08.isolated_column)
    M = ehe08.design_moment(SECTION, N) - imperfection
    at, over = (check(SECTION, **LOADS | {"M2": f * M, "l0": l0}) for f in (1, 1.001))
    assert at["utilisation"] == approx(1) and (at.verdict, over.verdict) == ("ok", "fails")


@each_check
def test_no_load_and_too_much(check):
    bending = check(SECTION, **LOADS | {"N": 0})
    assert bending["utilisation"] == approx(100 * kNm / ehe08.design_moment(SECTION, 0))
    crushed = check(SECTION, **LOADS | {"N": 4000 * kN, "l0": 3000})
    assert crushed.verdict == "fails" and crushed["utilisation"] > 1


@each_check
def test_unequal_steel_is_checked_both_ways(check):
    loads = LOADS | {"N": 100 * kN, "M1": 100 * kNm, "l0": 3000}
    assert check(HEAVY_BELOW, **loads).verdict == "ok"
    both_ways = [check(s, **loads | {"curvature": "double"}) for s in (HEAVY_BELOW, HEAVY_BELOW.flipped())]
    centred = [check(s, **LOADS | {"M1": 0, "M2": 0}) for s in (HEAVY_BELOW, HEAVY_BELOW.flipped())]
    assert both_ways[0].verdict == "fails"
    # These loads have no side, so turning the section changes nothing.
    for one, other in (both_ways, centred):
        assert one["utilisation"] == approx(other["utilisation"])


@each_check
@pytest.mark.parametrize(
    ("fck", "fyk", "word"), [(105, 500, "up to fck"), (10, 500, "weaker"), (25, 220, "fyk")]
)
def test_materials_out_of_scope(check, fck, fyk, word):
    section = replace(SECTION, concrete=Concrete(fck), steel=Steel(fyk))
    for calc in (check(section, **LOADS), ehe08.detailing(section)):
        assert calc.verdict == "out of scope" and word in calc.reason
    with pytest.raises(InputError, match=word):
        en.design_moment(section, 0)


@each_check
@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"N": -1}, "Compression"), ({"l0": 7}, "in mm"), ({"M1": 200 * kNm}, "swap"),
        ({"M1": -1}, "magnitudes"),
        ({"curvature": "s"}, "curvature"), ({"sway": "no"}, "sway"), ({"factors": 1.5}, "Factors"),
    ],
)  # fmt: skip
def test_bad_input(check, wrong, words):
    with pytest.raises(InputError, match=words):
        check(SECTION, **LOADS | wrong)


@each_check
def test_a_tube_is_refused(check):
    with pytest.raises(InputError, match="RCSection"):
        check(FilledTube(300, 300, 8, Concrete(25), Steel(450)), **LOADS)


@each_check
def test_a_seeded_sweep(check):
    rng = np.random.default_rng(7)
    for i in range(60):
        b, h = rng.uniform(250, 700, 2)
        bars = four_faces(b, h, 50, rng.choice([12, 20, 32]), 3)[rng.integers(2) :]  # half of them unequal
        section = RCSection(b, h, bars, Concrete(rng.uniform(25, 50)), Steel(rng.uniform(400, 500)))
        N = rng.uniform(0, 1.1) * ehe08.max_design_load(section)
        M1, M2 = np.sort(N * h * rng.uniform(0, 0.6, 2) ** 2)
        loads = {"N": N, "M1": M1, "M2": M2, "curvature": str(rng.choice(["single", "double"]))}
        l0 = rng.uniform(2, 28) * h
        calc, swaying = (check(section, **loads, l0=l0, sway=sway) for sway in (False, True))
        if calc.verdict != "unstable":
            assert (calc["utilisation"] <= 1) == (calc.verdict == "ok")
        if "utilisation" in calc and "utilisation" in swaying:
            moment = "MEd" if "MEd" in calc else "M_tot"
            assert M2 * (1 - 1e-12) <= calc[moment] <= swaying[moment] * (1 + 1e-12)
        if i < 5:
            assert "Verdict" in calc._repr_html_()


def test_ehe_asks_for_half_the_least_steel_on_each_side():
    bars = [Bar(12, x, 160) for x in (-160, 160)] + [Bar(25, x, -160) for x in (-160, 0, 160)]
    section = RCSection(400, 400, bars, Concrete(25), Steel(500))
    limit = 226.2 * 400 / 0.05  # two bars of 12 mm
    assert ehe08.detailing(section, N=0.99 * limit).verdict == "ok"
    assert "on one side" in ehe08.detailing(section, N=1.01 * limit).reason

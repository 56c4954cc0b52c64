"""Round columns, and bending about both axes, in the ACI family."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from calculator import substitutions
from pandeo import Bar, Concrete, InputError, RCSection, RoundSection, Steel, ring, two_faces
from pandeo.codes import aci318_11, aci318_19, cirsoc201_2005, cirsoc201_2025
from pandeo.units import kN, kNm

EDITIONS = [cirsoc201_2005, aci318_11, aci318_19, cirsoc201_2025]
TIED = RoundSection(500, ring(500, 60, 20, 8), Concrete(28), Steel(420))
SPIRAL = replace(TIED, spiral=True)
OBLONG = RCSection(300, 500, two_faces(300, 500, 50, 20, 3), Concrete(28), Steel(420))
COLUMN = dict(N=1500 * kN, M1=100 * kNm, M2=100 * kNm, curvature="single", k=1, lu=4500, beta_dns=0.6)


@pytest.mark.parametrize("c", [60, 150, 300, 480])
def test_a_circle_s_stress_block_is_a_circular_segment(c):
    a, half = 0.85 * c, math.acos(1 - 0.85 * c / 250)
    y = np.array([bar.y for bar in TIED.bars])
    bars = 100 * math.pi * (np.clip(600 * (1 - (250 - y) / c), -420, 420) - 23.8 * (250 - y < a))
    N = 23.8 * 250**2 * (half - math.sin(2 * half) / 2) + bars.sum()
    M = 23.8 * 2 / 3 * (250 * math.sin(half)) ** 3 + bars @ y
    assert aci318_19.nominal_strength(TIED, c) == pytest.approx((N, M), rel=1e-6)
    assert aci318_19.nominal_moment(TIED, N) == pytest.approx(M, rel=1e-6)


@pytest.mark.parametrize("code", EDITIONS)
def test_a_spiral_raises_phi_and_the_cap(code):
    phi, Po = 0.70 if code is cirsoc201_2005 else 0.75, 23.8 * (TIED.Ag - TIED.As) + 420 * TIED.As
    assert [code.max_design_load(s) for s in (TIED, SPIRAL)] == pytest.approx([0.52 * Po, 0.85 * phi * Po])
    Pn, Mn = code.nominal_strength(TIED, 400)
    assert code.design_moment(SPIRAL, phi * Pn) == pytest.approx(phi * Mn)
    assert code.design_moment(TIED, 0.65 * Pn) == pytest.approx(0.65 * Mn)


@pytest.mark.parametrize("code", EDITIONS)
def test_a_slender_round_column(code):
    calc = code.braced_column(SPIRAL, **COLUMN)
    Pc = math.pi**2 * 0.4 * 4700 * math.sqrt(28) * math.pi * 500**4 / 64 / 1.6 / 4500**2
    assert (calc["slenderness"], calc["M2_min"], calc.verdict) == (36, 45 * kNm, "ok")
    assert calc["Mc"] == pytest.approx(100 * kNm / (1 - 1500 * kN / (0.75 * Pc)))
    for shown in (calc, code.detailing(SPIRAL), code.detailing(TIED)):
        typed, printed = zip(*substitutions(shown), strict=True)
        assert typed == pytest.approx(printed, rel=5e-4)  # four digits are shown


def test_the_spiral_and_the_circular_ties():
    calc, core = cirsoc201_2025.detailing(SPIRAL), 500 - 120 + 20 + 20
    rho_s = 0.45 * (500**2 / core**2 - 1) * 28 / 420
    assert (calc.verdict, calc["de"], calc["Dch"]) == ("ok", 10, pytest.approx(core))
    assert (calc["rho_s"], calc["s"], calc["s_min"]) == pytest.approx(
        (rho_s, 100 * math.pi / core / rho_s, 36.6)
    )
    assert cirsoc201_2025.detailing(SPIRAL, tie=16)["s"] == 75 + 16
    strong = replace(SPIRAL, concrete=Concrete(50))
    assert cirsoc201_2025.detailing(strong)["de"] == 12
    assert "too thin" in cirsoc201_2025.detailing(strong, tie=10).reason
    assert [cirsoc201_2005.detailing(TIED)[name] for name in ("de", "s", "cross_ties")] == [8, 240, 0]
    assert aci318_19.cross_tied_bars(TIED) == aci318_19.cross_tied_bars(SPIRAL) == ()


def test_too_few_bars_and_too_small_a_spiral_column():
    for section, count, fewest in ((TIED, 3, 4), (SPIRAL, 5, 6)):
        few, enough = (
            aci318_19.detailing(replace(section, bars=ring(500, 60, 32, n))) for n in (count, fewest)
        )
        assert f"at least {fewest}" in few.reason and (few.verdict, enough.verdict) == ("fails", "ok")
    small, light = replace(TIED, D=280, bars=ring(280, 45, 16, 6)), COLUMN | dict(N=1e5, M1=0, M2=0)
    assert cirsoc201_2025.braced_column(small, **light).verdict == "ok"
    assert "least size, 300" in cirsoc201_2025.braced_column(replace(small, spiral=True), **light).reason


def test_a_ring_that_fails_when_it_is_turned_has_a_remark():
    section = replace(TIED, bars=ring(500, 60, 32, 4))
    M = aci318_19.design_moment(section, 500 * kN)
    near, far = (
        aci318_19.braced_column(section, **COLUMN | dict(N=500 * kN, lu=2000, M1=0, M2=s * M))
        for s in (1, 0.8)
    )
    assert near.verdict == "ok" and "ring turned" in near.remarks[0] and not far.remarks


@pytest.mark.parametrize("code", EDITIONS)
def test_the_two_axes_give_the_results_of_one_plane(code):
    N = np.array([-300, 0, 700, 1500]) * kN
    for direction, section in ((0, OBLONG), (math.pi / 2, OBLONG.rotated())):
        assert code.design_moment(OBLONG, N, direction) == pytest.approx(code.design_moment(section, N))


@pytest.mark.parametrize(("angle", "N"), [(0.5, 200 * kN), (1.1, 700 * kN), (0.9, 1600 * kN)])
def test_a_skew_neutral_axis_against_a_mesh(angle, N):
    x, y = np.meshgrid(np.arange(-149.5, 150), np.arange(-249.5, 250))
    top, bars = 250 * math.cos(angle) + 150 * math.sin(angle), OBLONG.bars
    places, centres = (y + 1j * x).ravel(), np.array([bar.y + 1j * bar.x for bar in bars])
    depth, d = (top - (z * np.exp(-1j * angle)).real for z in (places, centres))

    def design(c):
        block = 23.8 * np.clip(0.85 * c - depth + 0.5, 0, 1)
        steel = 100 * math.pi * (np.clip(600 * (1 - d / c), -420, 420) - 23.8 * (d < 0.85 * c))
        phi = np.clip(0.65 + 0.25 * (0.003 * (d.max() / c - 1) - 0.0021) / 0.003, 0.65, 0.9)
        return phi * (block.sum() + steel.sum()), phi * (block @ places + steel @ centres)

    M = design(brentq(lambda c: design(c)[0] - N, 20, 600, xtol=1e-3))[1]
    assert aci318_19.design_moment(OBLONG, N, np.angle(M)) == pytest.approx(abs(M), rel=1e-4)


def test_a_load_inside_the_drop_at_a_bar_has_the_moment_of_a_real_state():
    c = 250 / 0.85
    before, after = (aci318_19.nominal_strength(TIED, c * f) for f in (1 - 1e-6, 1 + 1e-6))
    for N in np.linspace(before[0], after[0], 7):
        assert aci318_19.nominal_moment(TIED, N) == pytest.approx(
            aci318_19.nominal_moment(TIED, N, 0), rel=1e-7
        )


def test_a_direction_with_no_strength_or_no_meaning_is_refused_with_the_cause():
    heavy = replace(OBLONG, bars=[Bar(40, x, 190) for x in (-90, 0, 90)] + [Bar(10, 0, -200)])
    with pytest.raises(InputError, match="no strength in the direction"):
        aci318_19.design_moment(heavy, aci318_19.max_design_load(heavy), math.pi)
    for direction in (math.nan, "up"):
        with pytest.raises(InputError, match="direction"):
            aci318_19.design_moment(OBLONG, 0, direction)

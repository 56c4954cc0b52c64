"""The section engine against structuralcodes and AISC's design examples."""

from dataclasses import replace

import numpy as np
import pytest

from pandeo import Concrete, FilledTube, Steel
from pandeo.units import ft, inch, kip, ksi
from reference.sample_sections import random_round_section, random_section
from reference.structuralcodes_section import calculator, moments, size_and_direction

# Both programs integrate exactly, so they differ only by the peer's bisection, stopped at 0.01 N.
AGREEMENT = 1e-4
# The peer turns a circle into a polygon, and needs a mesh for strong concrete.
APPROXIMATE = 2e-3


def agreement(section):
    return AGREEMENT if section.shape == "rectangle" and section.concrete.fc <= 50 else APPROXIMATE


def as_the_peer_takes_it(section):
    if hasattr(section, "t"):  # the peer's steel has one limit strain for both signs
        return replace(section, concrete=replace(section.concrete, creep=0))
    return replace(section, deduct_bars=False)


@pytest.mark.parametrize("seed", range(12))
def test_ultimate_moments_and_curves_agree_with_structuralcodes(seed):
    section = as_the_peer_takes_it(random_section(seed))
    section = section.flipped() if seed % 4 == 3 else section
    peer, within = calculator(section), agreement(section)
    # With unequal steel a moment can be almost zero, and then a mesh's error is no small share of it.
    floor = (within > AGREEMENT) * AGREEMENT * section.ultimate_moment(0.3 * section.squash_load)
    # Below 0.6 of the squash load the ultimate plane turns about A or B, which both programs have.
    for N in (0.4 * section.tensile_limit, (0.05 + 0.045 * seed) * section.squash_load):
        curve = section.moment_curvature(N, points=6)
        assert curve.pivot in "AB"
        ultimate = peer.calculate_bending_strength(n=-N)
        assert section.ultimate_moment(N) == pytest.approx(-ultimate.m_y, rel=within, abs=floor)
        assert curve.curvature[-1] == pytest.approx(-ultimate.chi_y, rel=within)
        # The peer's own last point can overshoot the limit strain: its ultimate moment stands for it.
        assert curve.moment[1:-1] == pytest.approx(
            moments(peer, N, curve.curvature[1:-1]), rel=within, abs=floor
        )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("make", [random_section, random_round_section])
def test_skew_bending_agrees_with_structuralcodes(make, seed):
    section, rng = as_the_peer_takes_it(make(seed)), np.random.default_rng(seed)
    N, angle = rng.uniform(0, 0.45) * section.squash_load, rng.uniform(-np.pi, np.pi)
    size, direction = size_and_direction(calculator(section).calculate_bending_strength(angle, -N, tol=10))
    assert section.ultimate_moment(N, direction) == pytest.approx(size, rel=agreement(section))
    assert section.neutral_axis(N, direction).angle == pytest.approx(-angle, abs=0.005)


def test_the_curve_of_a_round_section_agrees_with_structuralcodes():
    section = as_the_peer_takes_it(random_round_section(1))
    curve = section.moment_curvature(0.3 * section.squash_load, points=5)
    expected = moments(calculator(section), curve.N, curve.curvature[1:-1])
    assert curve.moment[1:-1] == pytest.approx(expected, rel=APPROXIMATE)


def test_a_curve_that_ends_on_pivot_c_agrees_with_structuralcodes_all_the_way():
    section = replace(random_section(1), deduct_bars=False)
    N = 0.93 * section.squash_load
    curve = section.moment_curvature(N, points=6)
    assert curve.pivot == "C"
    expected = moments(calculator(section), N, curve.curvature[1:])
    assert curve.moment[1:] == pytest.approx(expected, rel=AGREEMENT)


class TestAiscFilledTube:
    """HSS10x6x3/8 of examples I.4 and I.6, Companion to the AISC Steel Construction Manual, volume 1.

    Its corners are rounded and ours are square, so what the corners add is taken off our results, from
    the printed As = 10.4 in², Ac = 49.2 in² and Zs = 33.8 in³.
    """

    tube = FilledTube(6 * inch, 10 * inch, 0.349 * inch, Concrete(5 * ksi), Steel(50 * ksi, 29_000 * ksi))

    def test_squash_load(self):
        corners = 50 * ksi * (self.tube.As - 10.4 * inch**2) + 0.85 * 5 * ksi * (
            self.tube.Ac - 49.2 * inch**2
        )
        assert (self.tube.squash_load - corners) / kip == pytest.approx(729, abs=0.5)  # printed to 1 kip

    @pytest.mark.parametrize(("P", "M"), [(0, 156), (105, 161), (209, 156)], ids="BDC")
    def test_plastic_moments(self, P, M):
        Zs = (6 * 10**2 - (6 - 2 * 0.349) * (10 - 2 * 0.349) ** 2) / 4
        corners = 50 * ksi * (Zs - 33.8) * inch**3
        ours = (self.tube.ultimate_moment(P * kip) - corners) / (kip * ft)
        # Three printed figures (0.3 %), and a strain of 0.010 leaves an elastic core that a fully plastic
        # distribution does not have (under 1 %, and always on the low side).
        assert 0.987 * M < ours < 1.003 * M

"""Round sections in the model column and the general method, against thin strips and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from pandeo import Concrete, RoundSection, RoundTube, Steel, general_method, model_column, ring
from reference.strip_column import ES, StripColumn

MATERIALS = Concrete(30), Steel(420, ES)
COLUMN = RoundSection(400, ring(400, 50, 20, 8), *MATERIALS, deduct_bars=False)
TUBE = RoundTube(300, 8, *MATERIALS)


def strips(section):
    edges = np.linspace(-section.D / 2, section.D / 2, 401)

    def areas(D):
        u = np.clip(2 * edges / D, -1, 1)
        return D**2 / 4 * np.diff(np.arcsin(u) + u * np.sqrt(1 - u**2))

    y, whole = (edges[1:] + edges[:-1]) / 2, areas(section.D)
    if section is TUBE:
        core = areas(section.D - 2 * section.t)
        return StripColumn(y, core, whole - core, 30, 420)
    heights, bars = np.array([(bar.y, bar.area) for bar in section.bars]).T
    return StripColumn(np.r_[y, heights], np.r_[whole, 0 * bars], np.r_[0 * whole, bars], 30, 420)


@pytest.mark.parametrize("section", [COLUMN, TUBE])
def test_the_model_column_matches_thin_strips_and_is_near_the_general_method(section):
    N, length = 1200e3, 8000
    found = model_column.capacity(section, N, length)
    e = strips(section).left_over(N, length, np.linspace(0.5, 1.5, 101) * found.curvature).max()
    assert found.failure == "instability" and found.first_order_moment == approx(N * e, rel=1e-4)
    # A sine is fuller than the true curvature under an initial crookedness, and thinner under equal end
    # eccentricities. So the model column lies between the two.
    assert general_method.peak_load(section, length, e, e).N < N
    assert general_method.peak_load(section, length, 0, 0, bow=e).N > N


def test_a_long_straight_tube_buckles_at_its_tangent_modulus_load():
    N = general_method.peak_load(TUBE, 30_000, 0, 0).N
    strain = TUBE.equilibrium(N, 0).strain
    EI = ES * TUBE.Is + 2 * 0.85 * 30 / 0.002 * (1 - strain / 0.002) * TUBE.Ic
    assert approx(math.pi**2 * EI / 30_000**2, rel=1e-3) == N


@pytest.mark.parametrize("section", [COLUMN, TUBE])
def test_a_stub_has_the_strength_of_its_section(section):
    N = general_method.peak_load(section, 100, 100, 100).N
    assert section.ultimate_moment(N) == approx(100 * N, rel=2e-3)

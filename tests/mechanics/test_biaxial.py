"""Bending about both axes: against a grid of fibres, the one-axis solver and symmetry."""

import math

import numpy as np
import pytest

from pandeo import Bar, Concrete, InputError, RCSection, RoundSection, RoundTube, Steel, four_faces, ring
from pandeo.mechanics._section.block import stress_block
from reference.biaxial import faults
from reference.sample_sections import any_section

MATERIALS = Concrete(28), Steel(420)
COLUMN = RCSection(300, 500, four_faces(300, 500, 60, 20, 3), *MATERIALS)
UNEQUAL = RCSection(300, 500, [Bar(32, x, 200) for x in (-100, 0, 100)] + [Bar(12, 0, -200)], *MATERIALS)


@pytest.mark.parametrize("seed", [*range(8), *range(24, 30)])
def test_each_strength_is_a_state_of_failure_that_carries_the_load_and_points_the_right_way(seed):
    assert faults(any_section(seed), np.random.default_rng(seed)) == []


@pytest.mark.parametrize("seed", [0, 1, 4, 5, 9, 24, 27])
def test_along_the_axes_a_symmetric_section_has_its_one_axis_strength(seed):
    section = any_section(seed)
    N = np.linspace(section.tensile_limit, section.squash_load, 9)
    noise = 1e-6 * section.ultimate_moment(N).max()
    for direction, turned in ((0, section), (math.pi / 2, section.rotated()), (math.pi, section.flipped())):
        assert section.ultimate_moment(N, direction) == pytest.approx(turned.ultimate_moment(N), abs=noise)


def test_the_directions_follow_the_axes_of_an_unequal_section():
    assert UNEQUAL.ultimate_moment(0, [0, math.pi]) == pytest.approx(
        [UNEQUAL.ultimate_moment(0), UNEQUAL.flipped().ultimate_moment(0)]
    )
    directions = np.linspace(-3, 3, 7)  # rotated() takes +x to +y
    turned = UNEQUAL.rotated().ultimate_moment(5e5, directions - math.pi / 2)
    assert turned == pytest.approx(UNEQUAL.ultimate_moment(5e5, directions))


def test_a_round_tube_is_equally_strong_every_way_and_a_ring_repeats_itself():
    tube, directions = RoundTube(300, 8, *MATERIALS), np.linspace(0, 2 * math.pi, 7)
    assert tube.ultimate_moment(1e6, directions + 0.1) == pytest.approx(tube.ultimate_moment(1e6))
    column = RoundSection(400, ring(400, 50, 20, 6), *MATERIALS)
    assert column.ultimate_moment(1e6, directions) == pytest.approx(column.ultimate_moment(1e6))


def test_the_neutral_axis_turns_towards_the_weak_axis():
    assert 0.5 < COLUMN.neutral_axis(1.8e6, 0.5).angle < math.pi / 2


def test_a_number_gives_a_number_and_arrays_are_paired():
    assert type(COLUMN.ultimate_moment(1e6, 0.3)) is float
    assert COLUMN.ultimate_moment([[0], [1e6]], [0, 0.3, 1]).shape == (2, 3)
    assert COLUMN.ultimate_moment(1e6, []).shape == (0,)


def test_near_the_axial_limits_unequal_steel_has_no_strength_in_some_directions():
    for N, strong in ((0.97 * UNEQUAL.squash_load, 0), (0.9 * UNEQUAL.tensile_limit, math.pi)):
        assert 0 < UNEQUAL._surface.least(N, strong) < UNEQUAL.ultimate_moment(N, strong)
        for direction in (math.pi - strong, math.pi / 2):
            with pytest.raises(InputError, match="no strength in the direction .* steel is unequal"):
                UNEQUAL.ultimate_moment(N, direction)
            assert UNEQUAL._surface.reach(N, direction).moment == 0
    assert UNEQUAL._surface.least(0, 1.0) == 0


@pytest.mark.parametrize(
    ("direction", "message"),
    [("x", "direction must be a number"), (True, "direction must be a number"), (math.nan, "finite"),
     (1j, "direction must be a number"), (45, r"math.radians\(30\)")],
)  # fmt: skip
def test_a_bad_direction_names_its_cause(direction, message):
    with pytest.raises(InputError, match=message):
        COLUMN.ultimate_moment(1e6, direction)


def test_the_stress_block_on_a_corner_is_a_triangle_and_on_a_circle_a_segment():
    bar = [Bar(20, 0, 0)]  # on the neutral axis, so unstressed
    square, c = RCSection(400, 400, bar, *MATERIALS), 200 * math.sqrt(2)
    N, M, stretch = stress_block(square, math.pi / 4, c, 20, 0.8)
    a = 0.8 * c
    assert (N, abs(M), np.angle(M)) == pytest.approx((20 * a**2, N * (c - 2 * a / 3), math.pi / 4))
    assert stretch == pytest.approx(0, abs=1e-15)
    N, M, _ = stress_block(RoundSection(400, bar, *MATERIALS), 1.0, 200, 20, 0.5)
    half = math.acos(0.5)
    area, moment = 200**2 * (half - math.sin(2 * half) / 2), 2 / 3 * (200 * math.sin(half)) ** 3
    assert (N, abs(M), np.angle(M)) == pytest.approx((20 * area, 20 * moment, 1.0))


def test_the_strengths_that_cype_prints_for_a_pile():
    """CYPECAD's report on a jetty pile, to the Código Estructural: a point of the true surface."""
    bars = four_faces(400, 400, 70.5, 25, 4)
    pile = RCSection(400, 400, bars, Concrete(50, alpha=1 / 1.5), Steel(500 / 1.15), deduct_bars=False)
    moment = pile.ultimate_moment(733.05e3, math.atan2(79.72, 393.69))
    assert moment == pytest.approx(math.hypot(393.69e6, 79.72e6), rel=0.01)
    assert pile.squash_load == pytest.approx(7689.61e3, rel=1e-4)


def test_the_strength_that_tcc54_gives_for_a_round_column():
    """The Concrete Centre's spreadsheet interpolates its strength on a chart, which is good to about 6 %."""
    column = RoundSection(600, ring(600, 56, 16, 12), Concrete(25, alpha=0.85 / 1.5), Steel(500 / 1.15))
    assert column.ultimate_moment(2725e3) == pytest.approx(345.63e6, rel=0.06)

"""Lesson 02's nomograms, shapes and error maps, read from the figures as a student would read them."""

import math
from itertools import product

import numpy as np
import pytest

from lesson_runner import curve, ends, run_lesson
from pandeo.display.nomograms import read_ruler
from pandeo.mechanics.effective_length import braced, sway

CHARTS = [("braced_chart", braced), ("sway_chart", sway)]
RULER = {braced: 0.004, sway: 0.008}  # three parallel scales cannot fit the equations exactly


@pytest.fixture
def lesson():
    return run_lesson("02")


def scale(ax, x):
    """The numbers written on the scale at x, and their heights."""
    marks = [text for text in ax.texts if abs(text.xy[0] - x) < 0.1 and text.xy[1] <= 1]
    return np.array([(float(text.get_text().replace("∞", "inf")), text.xy[1]) for text in marks]).T


def test_the_joints_and_the_open_equations(lesson):
    # In cm: a column has I = 213 333, and the beams 260 417 and 450 000.
    assert lesson["psi_head"] == pytest.approx((609.52 + 711.11) / (434.03 + 520.83), rel=2e-5)
    assert lesson["psi_foot"] == pytest.approx((609.52 + 533.33) / (750 + 900), rel=2e-5)
    for a, b in [(0.1, 5), (30, 30), (1.25, math.inf), (0, 0), (0, math.inf), (math.inf, math.inf)]:
        assert lesson["exact_k"](a, b, False) == pytest.approx(braced(a, b))
        assert lesson["exact_k"](a, b, True) == pytest.approx(sway(a, b))


@pytest.mark.parametrize("name, exact", CHARTS)
def test_a_ruler_between_any_two_numbers_crosses_the_right_k(lesson, name, exact):
    chart = lesson.explorer(name).figure.axes[0]
    ks, k_heights = scale(chart, 0)
    for (a, left), (b, right) in product(scale(chart, -1).T, scale(chart, 1).T):
        k, crossing = exact(a, b), (left + right) / 2
        assert (k_heights[ks < k * (1 - RULER[exact])] < crossing).all()
        assert (k_heights[ks > k * (1 + RULER[exact])] > crossing).all()


@pytest.mark.parametrize("name, exact", CHARTS)
def test_the_ruler_and_the_shape_follow_the_sliders(lesson, name, exact):
    explorer = lesson.explorer(name)
    chart, column = explorer.figure.axes
    corners = product(*map(ends, explorer.controls.values()))
    for a, b in [(lesson["psi_head"], lesson["psi_foot"]), (1, 3), *corners]:
        explorer.set(psi_A=a, psi_B=b)
        k, (_, (left, middle, right)) = exact(a, b), curve(chart, "ruler")
        psis, heights = scale(chart, -1)
        for psi, height in [(a, left), (b, right)]:
            assert (heights[psis < 0.999 * psi] < height).all() and (
                heights[psis > 1.001 * psi] > height
            ).all()
        assert middle == pytest.approx((left + right) / 2)
        assert read_ruler(a, b, exact is sway) == pytest.approx(k, rel=RULER[exact])
        if k == math.inf:
            assert "mechanism" in explorer.readout.value
            continue
        assert f"exact root is {k:.3f}" in explorer.readout.value

        # The shape is a sine wave of half-length kL on a straight line, and it balances both springs.
        y, s = curve(column, "buckled column")
        u, n = math.pi / k, 6 if exact is sway else 2
        basis = np.column_stack([np.sin(u * s), np.cos(u * s), s, np.ones_like(s)])
        C = np.linalg.lstsq(basis, y)[0]
        assert basis @ C == pytest.approx(y, abs=1e-9) and np.ptp(y) > 0.1
        slope = u * (C[0] * np.cos(u * s) - C[1] * np.sin(u * s)) + C[2]
        bend = -(u**2) * basis[:, :2] @ C[:2]
        for psi, moment, turn in [(b, bend[0], slope[0]), (a, bend[-1], -slope[-1])]:
            assert (moment if psi == math.inf else psi * moment - n * turn) == pytest.approx(0, abs=1e-6)
        assert (y[0], C[2] if exact is sway else y[-1]) == pytest.approx((0, 0), abs=1e-7)
        heights = curve(column, "point of inflection")[1]
        assert len(heights) == 1 if exact is sway else np.diff(heights) == pytest.approx([k])


def test_the_pocket_formulas_give_their_sources_values(lesson):
    # Hormigón I prints k to two decimals, and the EHE lesson α to three.
    assert lesson["hormigon_braced"](1.48, 1.90) == pytest.approx(0.82, abs=0.005)
    assert lesson["ehe_braced"](0, math.inf) == pytest.approx(0.7)
    assert lesson["hormigon_braced"](1.90, 20) == pytest.approx(0.93, abs=0.005)
    assert lesson["ehe_braced"](0.490, 0.236) == pytest.approx(0.651, abs=0.0005)
    assert lesson["ehe_sway"](0.490, 0.236) == pytest.approx(1.135, abs=0.0005)


def test_the_error_maps_bear_out_the_text(lesson):
    worst = {name: np.abs(percent).max() for name, percent in lesson["rows"]}
    assert worst["Nomogram, braced"] < 100 * RULER[braced] and worst["Nomogram, sway"] < 100 * RULER[sway]
    assert max(worst["EHE-08, braced"], worst["EHE-08, sway"]) < 2
    assert 2 < worst["Hormigón I, within its range"] < 5
    assert worst["Hormigón I, braced"] == pytest.approx(100 * (0.6 / braced(0.02, 0.02) - 1))
    low, *_, high = lesson["levels"]
    assert all(low < percent.min() and percent.max() < high for _, percent in lesson["error_maps"])


def portal_determinant(k, neighbour, sways):
    """Slope-deflection with stability functions, for the two joints' rotations and the storey's drift."""
    K = np.array([[4.0, 2, 0], [2, 4, 0], [0, 0, 0]])
    for joint, u in enumerate(np.pi / k * np.sqrt([1, neighbour])):
        near, far = 4, 2
        if u:
            divisor = 2 - 2 * np.cos(u) - u * np.sin(u)
            near, far = u * (np.sin(u) - u * np.cos(u)) / divisor, u * (u - np.sin(u)) / divisor
        K[np.ix_([joint, 2], [joint, 2])] += [[near, -near - far], [-near - far, 2 * (near + far) - u**2]]
    return np.linalg.det(K if sways else K[:2, :2])


@pytest.mark.parametrize("neighbour, sways", list(product([0, 1, 3], [True, False])))
def test_the_portal_with_unequal_loads(lesson, neighbour, sways):
    explorer = lesson.explorer("unequal_loads")
    explorer.set(neighbour=neighbour, sway=sways)
    graph = explorer.figure.axes[1]
    (k,) = curve(graph, "these loads")[1]
    assert (
        portal_determinant(1.0001 * k, neighbour, sways)
        > 0
        > portal_determinant(0.9999 * k, neighbour, sways)
    )
    assert np.interp(neighbour, *curve(graph, "whole frame")) == pytest.approx(k)
    assert curve(graph, "nomogram")[1] == pytest.approx((sway if sways else braced)(1, 0))


def test_the_round_figures_in_the_prose(lesson):
    a, b = lesson["psi_head"], lesson["psi_foot"]
    assert round((sway(a, b) / braced(a, b)) ** 2) == 3
    assert round(braced(2 * a, 2 * b) / braced(a, b), 1) == 1.1
    assert round((sway(1.25, math.inf) / braced(1.25, math.inf)) ** 2) == 7
    assert lesson["portal_k"][True][0] < 1
    # Exercise 2.5: with twice the load on the right, the left one carries 2/3 of the nomogram's load.
    assert (sway(1, 0) / lesson["portal_k"][True][8]) ** 2 == pytest.approx(2 / 3, rel=0.005)

"""What sections take: round outlines, bars that overlap, and numbers of NumPy and SymPy."""

import math
import warnings
from dataclasses import replace

import numpy as np
import pytest
import sympy
from pytest import approx

from pandeo import (
    Bar,
    Concrete,
    FilledTube,
    Frame,
    InputError,
    Loads,
    RCSection,
    RoundSection,
    RoundTube,
    Steel,
    StrainPlane,
    effective_length,
    four_faces,
    general_method,
    model_column,
    ring,
    side_faces,
    two_faces,
)

MATERIALS = Concrete(30), Steel(420)
ROWS = two_faces(400, 400, 50, 20, 3)


def test_a_ring_starts_at_the_top_and_is_evenly_spaced():
    bars = ring(500, 60, 20, 8)
    assert bars[0] == Bar(20, 0, 190)
    assert [
        math.dist((a.x, a.y), (b.x, b.y)) for a, b in zip(bars, bars[1:] + bars[:1], strict=True)
    ] == approx([380 * math.sin(math.pi / 8)] * 8)
    section = RoundSection(500, bars, *MATERIALS)
    assert (section.Is, section.radius_of_gyration) == approx((section.As * 190**2 / 2, 125))


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: RoundSection(400, ROWS, *MATERIALS), "x = -150, y = 150 mm is outside the circle"),
        (lambda: RoundSection(400, ring(400, 12, 32, 6), *MATERIALS), "outside the circle"),
        (lambda: RoundSection(400, [], *MATERIALS), "at least one Bar"),
        (lambda: RoundSection(0.4, ring(400, 50, 20, 6), *MATERIALS), "diameter D.*Lengths are in mm"),
        (lambda: RoundSection(400, ring(400, 50, 20, 6), *MATERIALS, spiral="no"), "True or False"),
        (lambda: ring(400, 50, 20, 2), "too few bars"),
        (lambda: ring(400, 50, 20, 0), "too few bars"),
        (lambda: ring(400, 50, 20, 6.5), "whole number"),
        (lambda: ring(400, 250, 20, 6), "edge"),
        (lambda: RoundTube(200, 60, *MATERIALS), "too thick.*at most 50 mm"),
        (lambda: FilledTube(200, 300, 60, *MATERIALS), "too thick.*at most 50 mm"),
        (lambda: RoundTube(200, 6, *MATERIALS[::-1]), "in that order"),
        (lambda: RCSection(400, 400, ROWS, *MATERIALS).with_steel(2e5), "larger than the section"),
    ],
)
def test_the_message_names_the_cause(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake()


@pytest.mark.parametrize(
    "extra", [side_faces(400, 400, 50, 20, 3), side_faces(400, 400, 52, 16, 3), [Bar(8, 7, 150)]]
)
def test_bars_on_top_of_one_another_are_reported_once_and_remembered(extra):
    with pytest.warns(UserWarning, match="on top of one another") as caught:
        section = RCSection(400, 400, [*ROWS, *extra], *MATERIALS)
        derived = replace(section.rotated().flipped(), steel=Steel(500)).with_steel(3000)
    assert [warning.filename for warning in caught] == [__file__]
    assert "on top of one another" in derived._remarks[0]


def test_bundles_and_with_steel_are_no_mistake():
    with warnings.catch_warnings(action="error"):
        bundled = RCSection(400, 400, ROWS * 2, *MATERIALS)
        touching = RCSection(400, 400, [*ROWS, Bar(20, 20, 150)], *MATERIALS)
        scaled = RCSection(400, 400, ROWS, *MATERIALS).with_steel(bundled.As).rotated().flipped().rotated()
        assert RCSection(400, 400, list(scaled.bars), *MATERIALS)._remarks == touching._remarks == ()
    assert scaled.ultimate_moment(1e6) == approx(bundled.ultimate_moment(1e6))


def answers(n):
    """Everything that mechanics takes a number for, with each number passed through `n`."""
    materials = Concrete(n(30), n(1), n(1)), Steel(n(420), n(200_000))
    sections = [
        RCSection(n(600), n(900), four_faces(n(600), n(900), n(50), n(25), n(3), n(32)), *materials),
        RoundSection(n(900), ring(n(900), n(50), n(25), n(8)), *materials).with_steel(n(5000)),
        FilledTube(n(600), n(900), n(20), *materials),
        RoundTube(n(900), n(20), *materials),
    ]
    found = [effective_length.sway(n(1), n(2)), materials[0].stress(n(1)), materials[1].stress(n(1))]
    for s in sections:
        found += [s.Ig, s.Is, s.ultimate_moment(n(10**6), n(1)), s.ultimate_moment([n(0), n(10**6)])[1]]
        found += [s.resultants(StrainPlane(n(0), 1e-6))[1], s.moment_curvature(n(0), n(3)).moment[1]]
        found.append(model_column.capacity(s, n(10**6), n(50_000)).first_order_moment)
    found.append(general_method.cantilever(sections[1], n(50_000), n(50), H=n(100), bow=n(5)).N)
    frame = Frame()
    frame.member("C", (n(0), n(0)), (n(0), n(60_000)), n(2 * 10**9), n(10**9))
    frame.support((n(0), n(0)), "pinned", rotation=n(10**9))
    analysis = frame.analyse(Loads({(0, 60_000): (n(5), n(-1), n(0))}) * n(2), second_order=False)
    return [*found, analysis.moment("C", n(0)), analysis.moment("C", [n(0), n(1)])[0]]


@pytest.mark.parametrize("kind", [np.int32, np.float32, np.float64, np.array, sympy.Integer, sympy.Float])
def test_numbers_of_numpy_and_sympy_give_the_results_of_floats(kind):
    found = answers(kind)
    assert all(isinstance(value, float) for value in found)
    assert found == approx(answers(float), rel=1e-12)


@pytest.mark.parametrize("pinned", [math.inf, np.float32("inf"), sympy.oo])
def test_a_pinned_end_is_any_infinity(pinned):
    assert effective_length.sway(0, pinned) == approx(2)
    assert effective_length.braced(pinned, pinned) == approx(1)
    assert effective_length.sway(pinned, pinned) == math.inf


def test_noise_does_not_put_a_bar_outside_or_a_load_over_the_peak():
    section = RCSection(400, 400, [Bar(20, 0, y * (1 + 1e-9)) for y in (-190, 190)], *MATERIALS)
    peak = general_method.peak_load(section, 5000, 50, 50)
    assert peak.shape(peak.N * (1 + 1e-9)).N == peak.N

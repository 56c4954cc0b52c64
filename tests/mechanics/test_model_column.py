"""The model column: closed forms, a brute-force search of the curve, and the ends of its range."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from pandeo import Bar, Concrete, FilledTube, InputError, Steel
from pandeo.course._cuenca import cuenca_section
from pandeo.mechanics import model_column
from pandeo.units import kN, m
from reference.sample_sections import random_section

SECTION = cuenca_section()


@pytest.mark.parametrize("seed", range(32))
def test_no_point_of_a_fine_curve_beats_the_tangency(seed):
    section, rng = random_section(seed), np.random.default_rng(seed)
    length, noise = section.h * rng.uniform(3, 50), 1e-9 * section.squash_load * section.h
    for N in rng.uniform(0, 0.9, 3) ** 2 * section.squash_load:
        result, curve = model_column.capacity(section, N, length), section.moment_curvature(N, 400)
        first_order = curve.moment - N * length**2 / math.pi**2 * curve.curvature
        if not result.stands:
            assert first_order.argmax() == 0
            continue
        assert result.first_order_moment > first_order.max() - noise
        # And it is a true point of the curve, so it cannot be too high either.
        exact = pytest.approx((N, result.total_moment), rel=1e-7, abs=section._engine.tolerance)
        assert section.resultants(result.plane) == exact
        second_order = N * length**2 / math.pi**2 * result.curvature
        assert result.first_order_moment + second_order == pytest.approx(result.total_moment)
        assert 0 < result.curvature <= curve.curvature[-1]
        assert (result.failure == "section") == (result.curvature == curve.curvature[-1])


def test_a_tangency_at_a_corner_is_where_the_bars_yield():
    result = model_column.capacity(SECTION, 1000 * kN, 10 * m)
    assert result.failure == "instability"
    assert result.plane.at(-160) == pytest.approx(-SECTION.steel.yield_strain, rel=1e-7)


def test_at_a_smooth_tangency_the_slopes_are_equal():
    N, length = 2000 * kN, 10 * m
    curvatures = model_column.capacity(SECTION, N, length).curvature * np.array([0.999, 1.001])
    moments = SECTION.resultants(SECTION.equilibrium(N, curvatures))[1]
    # A peak is flat: a moment right to 1e-10 fixes its place to about the square root of that.
    assert np.diff(moments) / np.diff(curvatures) == pytest.approx(N * length**2 / math.pi**2, rel=1e-4)


@pytest.mark.parametrize("N", [-500 * kN, 0])
def test_with_no_compression_the_section_governs(N):
    result = model_column.capacity(SECTION, N, 20 * m)
    assert result.failure == "section"
    assert result.first_order_moment == result.total_moment == pytest.approx(SECTION.ultimate_moment(N))


def test_capacity_falls_with_the_length_and_the_coefficient_acts_as_a_length():
    moments = [
        model_column.capacity(SECTION, 1500 * kN, L * m).first_order_moment for L in (0.1, 3, 6, 9, 12)
    ]
    assert moments[0] == pytest.approx(SECTION.ultimate_moment(1500 * kN), rel=1e-4)
    assert (np.diff(moments) < 0).all()
    uniform = model_column.capacity(SECTION, 1500 * kN, 6 * m * math.sqrt(8) / math.pi, coefficient=1 / 8)
    assert uniform.first_order_moment == pytest.approx(moments[2])


@pytest.mark.parametrize(
    ("N", "failure", "reason"),
    [
        (3000 * kN, "instability", "buckles under 3000 kN even with no moment"),
        (9000 * kN, "section", "cannot carry 9000 kN"),
        (-9000 * kN, "section", "cannot carry -9000 kN"),
        (SECTION.squash_load, "section", "squash load"),
    ],
)
def test_too_much_load_is_a_result(N, failure, reason):
    result = model_column.capacity(SECTION, N, 15 * m)
    assert (result.stands, result.first_order_moment, result.failure, result.plane) == (
        False,
        0,
        failure,
        None,
    )
    assert reason in result.reason


def test_unequal_steel_can_need_the_load_off_centre():
    section = replace(SECTION, bars=[Bar(12, 0, 160), *[Bar(32, x, -160) for x in (-100, 0, 100)]])
    result = model_column.capacity(section, 0.97 * section.squash_load, 1 * m)
    assert result.stands and result.first_order_moment < 0 and "below mid-depth" in result.reason


@pytest.mark.parametrize("length", [8 * m, 15 * m, 40 * m])
def test_the_diagram_closes_at_the_tangent_modulus_load(length):
    peak, Es = 0.85 * SECTION.concrete.fc, SECTION.steel.Es

    def load(strain):
        return peak * (1 - (1 - strain / 0.002) ** 2) * SECTION.Ag + Es * strain * SECTION.As

    def critical(strain):
        return math.pi**2 * (peak / 0.001 * (1 - strain / 0.002) * SECTION.Ig + Es * SECTION.Is) / length**2

    diagram = model_column.interaction(SECTION, length)
    assert diagram.N[-1] == pytest.approx(load(brentq(lambda e: load(e) - critical(e), 0, 0.002)), rel=1e-7)
    assert diagram.M[-1] == pytest.approx(0, abs=1) and (diagram.M[:-1] > 0).all()
    assert (diagram.failure[0], diagram.failure[-1]) == ("section", "instability")


def test_a_stocky_diagram_closes_at_the_squash_load():
    diagram = model_column.interaction(SECTION, 2 * m)
    assert (len(diagram.N), diagram.N[0], diagram.N[-1]) == (50, 0, SECTION.squash_load)


def test_mild_steel_carries_on_past_the_load_that_yields_it():
    tube = FilledTube(200, 300, 6, Concrete(60), Steel(235))
    strain = tube.steel.yield_strain
    yielding = 235 * tube.As + tube.concrete.stress(strain) * tube.Ac
    # Just long enough for the core alone to be unstable once the steel has yielded.
    length = 1.05 * math.pi * math.sqrt(tube.concrete.tangent(strain) * tube.Ic / yielding)
    assert 1.001 * yielding < model_column.interaction(tube, length).N[-1] < tube.squash_load


@pytest.mark.parametrize("seed", range(16))
def test_a_diagram_is_the_capacities_up_to_the_last_load_that_stands(seed):
    section = random_section(seed)
    length = section.h * np.random.default_rng(seed).uniform(3, 50)
    diagram = model_column.interaction(section, length, points=5)
    for N, M, failure in zip(diagram.N[:-1], diagram.M, diagram.failure, strict=False):
        result = model_column.capacity(section, N, length)
        assert (result.first_order_moment, result.failure) == (pytest.approx(M, rel=1e-6), failure)
    assert model_column.capacity(section, 0.9995 * diagram.N[-1], length).stands
    assert not model_column.capacity(section, 1.0005 * diagram.N[-1], length).stands


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: model_column.capacity(SECTION, 1e6, 5), "Lengths are in mm"),
        (lambda: model_column.capacity(SECTION, math.inf, 5000), "finite"),
        (lambda: model_column.capacity(SECTION, 1e6, 5000, coefficient=8), "1 / 8"),
        (lambda: model_column.capacity(1e6, SECTION, 5000), "must be an RCSection"),
        (lambda: model_column.interaction(SECTION, 5000, points=2.5), "whole number"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()

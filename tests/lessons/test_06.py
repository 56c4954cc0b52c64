"""Lesson 06: its open code against the package, and what its explorers plot."""

import re

import numpy as np
import pytest
from scipy.optimize import brentq

from lesson_runner import curve, no_pixels, read_lesson, run_cells, run_lesson
from pandeo import StrainPlane
from pandeo.units import cm, kgf, kN, kNm, m

SLICES = (np.arange(4000) + 0.5) / 10 - 200
FC, FY, ES = (value * kgf / cm**2 for value in (240, 4200, 2e6))


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("06")


def by_slices(strain, curvature, diameter=20, fc=FC):
    """N in kN and M in kN·m from slices 0.1 mm thick, which are good to a part in a million."""
    concrete = 40 * 0.85 * fc * (1 - (1 - np.clip((strain + curvature * SLICES) / 0.002, 0, 1)) ** 2)
    y = np.array([-160, 160])
    steel = 5 * np.pi * diameter**2 / 4 * np.clip(ES * (strain + curvature * y), -FY, FY)
    return (concrete.sum() + steel.sum()) / kN, (concrete @ SLICES + steel @ y) / kNm


def test_the_integrals_give_the_textbook_block(lesson):
    assert re.search(r"17/21 .*99/238", str(lesson.shown))


@pytest.mark.parametrize(("fc", "fy"), [(FC, FY), (70, 240), (100, 900)])
@pytest.mark.parametrize("share", [-0.9, 0, 0.2, 0.6, 0.99])
def test_the_open_code_is_the_package_for_strong_concrete_too(lesson, fc, fy, share):
    section = lesson["section_of"](lesson["data"].but(fc=fc, fy=fy))
    N = share * (section.squash_load if share > 0 else -section.tensile_limit)
    package, yielding = section.moment_curvature(N, points=6), section.first_yield(N)
    ours = [lesson["moment_at"](section, N, kappa) for kappa in package.curvature[1:]]
    assert ours == pytest.approx(package.moment[1:], rel=1e-4)
    assert lesson["ultimate_curvature"](section, N) == pytest.approx(package.curvature[-1], rel=1e-4)
    assert lesson["yield_curvature"](section, N) == (yielding and pytest.approx(yielding.curvature, rel=1e-4))


def test_a_load_over_the_squash_load_is_said_in_words_and_the_lesson_goes_on():
    with no_pixels():
        text = str(run_cells(read_lesson("06").cells, {"N": 6000 * kN}).shown)
    assert "no strength left" in text and "not reached" in text


@pytest.mark.parametrize(("strain", "kappa"), [(0.0005, 0.008 / m), (-0.004, 0.001 / m), (0.003, 0.02 / m)])
def test_balance_plots_the_sum_of_the_stresses(lesson, strain, kappa):
    explorer = lesson.explorer("balance")
    explorer.set(eps_m=strain, kappa=kappa)
    ax = explorer.figure.axes[2]
    x, N = curve(ax, "sum of the stresses")
    assert pytest.approx([by_slices(e / 1000, kappa)[0] for e in x], abs=0.01) == N
    assert curve(ax, "this plane")[1] == pytest.approx([by_slices(strain, kappa)[0]], abs=0.01)


@pytest.mark.parametrize("N", [-1000 * kN, 1000 * kN, 4000 * kN])
def test_the_slider_s_steps_are_fine_enough_to_find_equilibrium(lesson, N):
    explorer = lesson.explorer("balance")
    explorer.set(
        N=N,
        kappa=0.002 / m,
        eps_m=round(lesson["equilibrium"](lesson["our_section"], N, 0.002 / m) / 2e-5) * 2e-5,
    )
    assert "in equilibrium" in explorer.readout.value


@pytest.mark.parametrize(
    ("N", "pivot", "name"),
    [
        (-1275, "A", "1"),
        (0, "A", "2"),
        (1000, "B", "3"),
        (2000, "B", "4"),
        (3200, "B", "4a"),
        (4425, "C", "5"),
    ],
)
def test_the_failure_plane_carries_the_load_and_passes_through_its_pivot(lesson, N, pivot, name):
    explorer = lesson.explorer("failure_plane")
    explorer.set(N=N * kN)
    (bottom, top), _ = curve(explorer.figure.axes[0], "this plane") / 1000
    plane = StrainPlane((top + bottom) / 2, (top - bottom) / 400)
    y, limit = {"A": (-160, -0.010), "B": (200, 0.0035), "C": (200 / 7, 0.002)}[pivot]
    assert plane.at(y) == pytest.approx(limit)
    dot = explorer.figure.axes[1].lines[-1].get_xydata()[0]
    assert by_slices(plane.strain, plane.curvature) == pytest.approx((N, dot[0]), abs=0.01)
    assert f"Pivot {pivot}, <b>domain {name}</b>" in explorer.readout.value


@pytest.mark.parametrize(
    ("N", "diameter", "fc"), [(1000, 20, 240), (0, 12, 180), (4400, 32, 500), (4400, 20, 240)]
)
def test_every_plotted_point_of_the_curve_is_in_equilibrium(lesson, N, diameter, fc):
    explorer, fc = lesson.explorer("bend"), fc * kgf / cm**2
    explorer.set(N=N * kN, diameter=diameter, strength=fc)
    for kappa, M in curve(explorer.figure.axes[0], "this curve").T[10::30]:
        strain = brentq(lambda e, k=kappa / m: by_slices(e, k, diameter, fc)[0] - N, -0.02, 0.02)
        assert pytest.approx(by_slices(strain, kappa / m, diameter, fc)[1], abs=0.01) == M


def test_a_load_beyond_the_section_gives_its_reason(lesson):
    explorer = lesson.explorer("bend")
    explorer.set(N=4400 * kN, diameter=12)
    assert "cannot carry" in explorer.readout.value


def test_what_the_prose_says_of_the_results_holds(lesson):
    ax, section = lesson.figure("five loads").axes[1], lesson["our_section"]
    half, most, failure = (curve(ax, f"at {share} % of Mu")[1] for share in (50, 90, 100))
    code = curve(ax, "0.4 Ec Ig")[1][0]
    assert 2 * failure[0] < code < failure[20] < 1.5 * code < most[20]
    assert failure[-1] < code
    assert 5 < half.argmax() < 35  # stiffer, and then softer
    loads = np.linspace(section.tensile_limit, section.squash_load, 2000)
    curvatures = section.ultimate_plane(loads).curvature
    for values, border in ((section.ultimate_moment(loads), ["3", "4"]), (curvatures, ["2", "3"])):
        around = loads[values.argmax() + np.array([-2, 2])]
        assert [lesson["domain_of"](section.ultimate_plane(N))[1] for N in around] == border

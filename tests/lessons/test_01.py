"""Lesson 01's plotted data, against closed forms and the frame solver, which shares no code with it."""

import math

import numpy as np
import pytest

from lesson_runner import curve, no_pixels, read_lesson, run_cells, run_lesson
from pandeo import Frame, Loads, effective_length

L, AREA, INERTIA = 4000, 1900, (100**4 - 90**4) / 12
EI = 200_000 * INERTIA
EULER = math.pi**2 * EI / L**2
SOLVER = 1e-4  # the frame solver's polynomials against a sine


@pytest.fixture
def lesson():
    return run_lesson("01")


def pinned_column(ratio, head=0, foot=0, side=0, middle=0):
    frame = Frame()
    frame.member("lower", (0, 0), (0, L / 2), EI, 1e16)
    frame.member("upper", (0, L / 2), (0, L), EI, 1e16)
    frame.support((0, 0), "pinned")
    frame.support((0, L), x="held")
    nodal = {(0, 0): (0, 0, -foot), (0, L / 2): (middle, 0, 0), (0, L): (0, -ratio * EULER, head)}
    loads = Loads(nodal=nodal, distributed=dict.fromkeys(frame.members, (side, 0)))
    result = frame.analyse(loads, second_order=True)
    at = np.linspace(0, 1, 51)
    return np.r_[result.moment("lower", at), result.moment("upper", at[1:])]


def test_the_five_factors_are_the_classic_ones_and_the_packages(lesson):
    braced, sway, pin = effective_length.braced, effective_length.sway, math.inf
    k = [lesson["length_factor"](foot, head) for foot, head, _ in lesson["classic_ends"]]
    assert k == pytest.approx([0.5, 0.6992, 1, 1, 2], abs=5e-5)
    assert k == pytest.approx([braced(0, 0), braced(0, pin), braced(pin, pin), sway(0, 0), sway(0, pin)])
    assert lesson["euler_load"](lesson["data"]) == pytest.approx(EULER)
    assert lesson["length_factor"]("pinned", "guided") == pytest.approx(2)
    for mechanism in [("pinned", "free"), ("free", "free"), ("guided", "guided"), ("guided", "free")]:
        assert lesson["length_factor"](*mechanism) == math.inf


def test_the_five_shapes_and_their_half_waves(lesson):
    u = 4.493409457909064
    shapes = [
        lambda s: 1 - np.cos(2 * np.pi * s),
        lambda s: np.sin(u * s) - u * np.cos(u * s) + u * (1 - s),
        lambda s: np.sin(np.pi * s),
        lambda s: 1 - np.cos(np.pi * s),
        lambda s: 1 - np.cos(np.pi * s / 2),
    ]
    inflections = [(0.75, 0.25), (1, 1 - np.pi / u), (1, 0), (0.5, -0.5), (1, -1)]
    for ax, shape, heights in zip(lesson.figure("Five buckled").axes, shapes, inflections, strict=True):
        y, s = curve(ax, "buckled column")
        assert y / y.max() == pytest.approx(shape(s) / shape(s).max(), abs=1e-9)
        assert curve(ax, "no moment")[1] == pytest.approx(heights, abs=1e-9)


@pytest.mark.parametrize(
    "N, a, length, verdict",
    [(200e3, 10, 4000, "returns"), (354e3, 2, 4000, "stays"), (0, 2, 3000, "returns"),
     (600e3, 20, 6000, "buckles")],
)  # fmt: skip
def test_the_applied_and_the_resisting_moment(lesson, N, a, length, verdict):
    explorer = lesson.explorer("two_moments")
    explorer.set(N=N, a=a, length=length)
    ax = explorer.figure.axes[1]
    assert curve(ax, "applied, N·y")[0].max() == pytest.approx(N * a / 1e6)
    assert curve(ax, "resisting, EI·κ")[0].max() == pytest.approx(EULER * (L / length) ** 2 * a / 1e6)
    assert verdict in explorer.readout.value


@pytest.mark.parametrize("ratio, a0", [(0.5, 8), (0, 0.5), (0.9, 10)])
def test_the_crooked_column_is_in_equilibrium(lesson, ratio, a0):
    explorer = lesson.explorer("crooked_column")
    explorer.set(ratio=ratio, a0=a0)
    for name in ("second order", "this load"):
        offset, N = curve(explorer.figure.axes[1], name)
        assert 1000 * N * offset == pytest.approx(EI * (math.pi / L) ** 2 * (offset - a0))
    assert pytest.approx(ratio * EULER) == 1000 * N


def test_the_exact_magnifiers_and_the_plotted_errors(lesson):
    ax = lesson.figure("error of the magnifier").axes[1]
    unit_moments = {
        "eccentric load: sec θ": {"head": 1e6, "foot": 1e6},
        "uniform lateral load: 2 (sec θ − 1)/θ²": {"side": 8e6 / L**2},
        "lateral load at mid-height: (tan θ)/θ": {"middle": 4e6 / L},
    }
    for name, loads in unit_moments.items():
        for ratio, error in curve(ax, name).T[[10, 50, 90]]:
            exact = pinned_column(ratio, **loads).max() / 1e6
            assert 1 + error / 100 == pytest.approx(1 / (1 - ratio) / exact, rel=SOLVER)


def test_sympy_reaches_the_formulas_in_the_text(lesson):
    shown = str(lesson.shown)
    assert "C1*sin(mu*x) + C2*cos(mu*x)" in shown and "N*e/cos(theta)" in shown


def test_the_codes_rule_in_the_solution_of_the_third_exercise():
    assert f"gives {0.8 * 2 / (1 - 180e3 / EULER):.2f} kN·m" in str(read_lesson("01").cells)


def test_a_column_that_buckles_is_given_no_moment():
    with no_pixels():
        lesson = run_cells(read_lesson("01").cells, {"N": 400e3})
    assert str(lesson.shown).count("not reached, because the column buckles") == 2
    assert "Is the column stable? | no | no" in repr(lesson.agreements[0])
    assert not lesson.agreements[0].differing


@pytest.mark.parametrize("ratio, ends", [(0.15, 0), (0.6, 0), (0.01, -1), (0.6, -1), (0.6, 1), (0.4, 0.5)])
def test_unequal_end_moments(lesson, ratio, ends):
    explorer = lesson.explorer("end_moments")
    explorer.set(ratio=ratio, ends=ends)
    _, diagram, growth = explorer.figure.axes
    moments = pinned_column(ratio, head=ends * 1e6, foot=1e6) / 1e6
    assert curve(diagram, "second order")[0] == pytest.approx(moments, abs=SOLVER)
    # The solver's moments are sampled at every hundredth of the length.
    (largest,), (where,) = curve(diagram, "largest moment")
    assert largest == pytest.approx(moments.max(), rel=2e-4)
    assert where == pytest.approx(moments.argmax() / 100, abs=0.005)
    assert ("between the ends" in explorer.readout.value) == (moments.argmax() > 0)
    ratios, rule = curve(growth, "the codes' rule")
    assert rule == pytest.approx(np.maximum(1, (0.6 + 0.4 * ends) / (1 - ratios)))


def test_cm_is_the_classical_expression(lesson):
    (ax,) = lesson.figure("exact Cm").axes
    for ratio in (0.2, 0.4, 0.6, 0.8):
        ends, Cm = curve(ax, f"N/Ncr = {ratio}")
        cos = math.cos(math.pi * math.sqrt(ratio))
        assert Cm == pytest.approx(np.sqrt((ends**2 - 2 * ends * cos + 1) / (2 * (1 - cos))))


@pytest.mark.parametrize(
    "length, fy, crookedness", [(2500, 235, 0.002), (500, 200, 0.00025), (8000, 500, 0.005)]
)
def test_on_the_column_curve_the_worst_fibre_just_yields(lesson, length, fy, crookedness):
    explorer = lesson.explorer("column_curve")
    explorer.set(length=length, fy=fy, crookedness=crookedness)
    (ax,) = explorer.figure.axes
    r = math.sqrt(INERTIA / AREA)
    slenderness, stress = curve(ax, "first yield")
    N, lengths = stress * AREA, slenderness * r
    moment = N * crookedness * lengths / (1 - N / (EULER * (L / lengths) ** 2))
    assert stress + moment * 50 / INERTIA == pytest.approx(fy)
    at, (_, euler) = curve(ax, "this column")
    assert (at[0], euler) == pytest.approx((length / r, EULER * (L / length) ** 2 / AREA))


def test_a_straight_column_squashes_or_buckles(lesson):
    explorer = lesson.explorer("column_curve")
    explorer.set(crookedness=0)
    slenderness, stress = curve(explorer.figure.axes[0], "first yield")
    assert stress == pytest.approx(np.minimum(235, np.pi**2 * 200_000 / slenderness**2))

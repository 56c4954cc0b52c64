import re

import numpy as np
import pytest

from lesson_runner import curve, ends, run_lesson
from pandeo import general_method
from pandeo.units import kN, kNm, m

GRIDS = 2e-3  # the lesson cuts the column into 80 segments and interpolates its curve; the package into 48


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("10")


def in_view(ax):
    points = np.vstack([line.get_xydata() for line in ax.lines if "peak" in line.get_label()])
    return all(
        low <= v.min() and v.max() <= high
        for v, (low, high) in zip(points.T, np.reshape(ax.axis(), (2, 2)), strict=True)
    )


@pytest.mark.parametrize("e_bottom", [100, 0, -60])
def test_the_open_iteration_agrees_with_the_package(lesson, e_bottom):
    M, _, y = lesson["iterate"](lesson["data"].but(N=1500 * kN, e_bottom=e_bottom))[1][-1]
    shape = general_method.peak_load(lesson["our_section"], 8 * m, 100, e_bottom).shape(1500 * kN)
    assert (M[40], y[40]) == pytest.approx((shape.moment[24], shape.deflection[24]), rel=2 * GRIDS)


@pytest.mark.parametrize(
    "edits",
    [
        {},
        {"e_top": 0, "e_bottom": 0},
        {"e_bottom": -100, "L": 15 * m},
        {"e_top": -200, "e_bottom": 50, "L": 2 * m},
        {"fc": 80},
    ],
)
def test_halving_finds_the_peak_load_of_the_package(lesson, edits):
    data = lesson["data"].but(**edits)
    assert lesson["peak_by_halving"](data) == pytest.approx(lesson["peak_of"](data).N, rel=0.005)


def test_the_iteration_is_slow_near_the_peak(lesson):
    low, _, high = map(int, re.findall(r"rounds is (\d+)", str(lesson.shown)))
    assert high > 4 * low


def test_the_steps_of_the_first_round(lesson):
    explorer, section = lesson.explorer("six_steps"), lesson["our_section"]
    moments, _, curvatures, shape = explorer.figure.axes
    explorer.set(step=1)
    assert curve(moments, "_latest")[0] == pytest.approx(160)
    assert not [line for line in shape.lines if line.get_label() == "_latest"]
    explorer.set(step=4)
    kappa = curve(curvatures, "_latest")[0][0] / m
    assert section.resultants(section.equilibrium(1600 * kN, kappa))[1] == pytest.approx(160 * kNm, rel=GRIDS)
    y, u = curve(shape, "_latest")
    assert y == pytest.approx(kappa * (8 * m) ** 2 * u * (1 - u) / 2)
    assert curve(moments, "_latest")[0] == pytest.approx(1600 * (100 + y) / m)


def test_the_three_endings(lesson):
    explorer = lesson.explorer("six_steps")
    expected = [("stands", None), ("crushed", "section"), ("diverges", "instability")]
    for column, (ending, failure) in enumerate(expected):
        explorer.set(column=column, step=ends(explorer.controls["step"])[1])
        assert lesson["ending_sentences"][ending] in explorer.readout.value
        case = lesson["cases"][column]
        peak = lesson["peak_of"](case)
        assert (peak.failure if peak.N < case.N else None) == failure
    assert lesson["ending_of"](lesson["data"].but(N=5000 * kN)) == "squashed"


def test_the_three_kinds_of_failure(lesson):
    right, section = lesson.figure("N–M paths").axes[1], lesson["our_section"]
    tips = [line.get_xydata()[-1] * [kNm, kN] for line in right.lines[-3:]]
    short, slender, very = (M / section.ultimate_moment(N) for M, N in tips)
    assert (short, slender) == pytest.approx((1, 1), rel=1e-3) and very < 0.8
    magnified = [M / (N * 80) for M, N in tips]
    assert magnified[0] < 1.03 and magnified[1] > 1.2
    assert [peak.failure for peak in lesson["three_peaks"].values()] == ["section", "section", "instability"]


@pytest.mark.parametrize("L, e", [(8 * m, 100), (500, 5), (500, 600), (23 * m, 5), (23 * m, 600)])
def test_the_plotted_path_is_that_of_the_six_steps(lesson, L, e):
    explorer = lesson.explorer("to_the_peak")
    explorer.set(L=L, e=e)
    left, right = explorer.figure.axes
    (y, N), (M, _) = curve(left, "up to the peak"), curve(right, "up to the peak")
    assert pytest.approx(N * (e + y) / m) == M
    # Coarser than GRIDS: at e = 5 mm the moments fall on the first few points of the lesson's curve.
    column = lesson["data"].but(L=L, e_top=e, e_bottom=e)
    assert y[6] == pytest.approx(lesson["iterate"](column.but(N=N[6] * kN))[1][-1][2].max(), rel=0.01)
    assert lesson["ending_of"](column.but(N=0.99 * N[-1] * kN)) == "stands"
    assert lesson["ending_of"](column.but(N=1.01 * N[-1] * kN)) != "stands"
    assert in_view(left) and in_view(right)


def test_the_perfect_s_needs_the_disturbance(lesson):
    column = lesson["data"].but(N=2100 * kN, L=15 * m, e_bottom=-100)
    assert (lesson["iterate"](column)[0], lesson["ending_of"](column)) == ("stands", "diverges")
    assert lesson["peak_of"](column).N < column.N


@pytest.mark.parametrize("kind", ["concrete", "tube"])
@pytest.mark.parametrize(
    "L, ratio, bow", [(15 * m, -0.9, 0), (15 * m, -1, 0), (3 * m, -1, 0), (17 * m, 1, 50)]
)
def test_the_plotted_moments_balance_the_plotted_shape(lesson, kind, L, ratio, bow):
    explorer = lesson.explorer("unequal_ends")
    explorer.set(kind=kind, L=L, ratio=ratio, bow=bow)
    shapes, moments = explorer.figure.axes
    (y, u), (M, _) = curve(shapes, "at the peak"), curve(moments, "at the peak")
    lever = 100 * (ratio + (1 - ratio) * u) + bow * np.sin(np.pi * u) + y
    assert pytest.approx(M[-1] * lever / 100, abs=1e-6) == M
    assert in_view(shapes) and in_view(moments)


def test_a_bow_costs_most_in_double_curvature_only_if_the_column_unwinds(lesson):
    shapes = lesson.explorer("unequal_ends").figure.axes[0]
    assert curve(shapes, "at 90 %")[0].min() < -2 < curve(shapes, "at the peak")[0].min()

    def kept(length, e_bottom):
        bowed, straight = (
            general_method.peak_load(lesson["our_section"], length, 100, e_bottom, bow=b).N for b in (25, 0)
        )
        return bowed / straight

    assert kept(15 * m, -100) < kept(15 * m, 100) < 1
    assert kept(3 * m, 100) < kept(3 * m, -100) == pytest.approx(1, rel=GRIDS)


def test_what_the_text_says_of_creep_and_of_the_model_column(lesson):
    loss = lesson.figure("stretched by creep").axes[2].lines[2].get_ydata()
    assert -2 < loss[0] < 0 and (loss[2:] > 10).all() and loss[-1] < loss.max()
    for ax, sign in zip(lesson.figure("error of the model").axes, (1, -1), strict=True):
        errors = sign * np.array([curve(ax, f"e = {e} cm")[1] for e in (2, 10, 20)])
        assert ((errors > 0) & (errors < 8)).all()
    # From an independent calculation of the model column, to four figures.
    assert lesson["model_load"](lesson["our_section"], 10 * m, 100) == pytest.approx(1525 * kN, rel=1e-3)


@pytest.mark.parametrize(("L", "N", "e"), [(15 * m, 2100 * kN, 100), (16 * m, 2500 * kN, 0)])
def test_the_rounds_that_are_shown_diverge_when_the_equilibrium_is_not_stable(lesson, L, N, e):
    data = lesson["data"].but(L=L, N=N, e_top=e, e_bottom=-e)
    assert (lesson["iterate"](data)[0], lesson["ending_of"](data)) == ("stands", "diverges")
    assert lesson["rounds_of"](data)[-1][2] is None

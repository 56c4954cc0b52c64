import math

import pytest

from lesson_runner import curve, no_pixels, read_lesson, run_cells, run_lesson


@pytest.mark.parametrize(("length", "e"), [(1000, 30), (5000, 5), (10_000, 60)])
def test_the_first_explorer_plots_the_secant_formula(length, e):
    explorer = run_lesson("00").explorer("eccentric_column")
    explorer.set(length=length, e=e)
    M, N = curve(explorer.figure.axes[1], "as it really bends")
    Euler = math.pi**2 * 7.5e9 / length**2  # kN
    assert M[90] == pytest.approx(N[90] * e / 1000 / math.cos(math.pi / 2 * math.sqrt(N[90] / Euler)))
    assert ("buckled" in explorer.readout.value) == (Euler < 1000)


def test_the_column_of_the_prediction_stays_in_the_picture():
    explorer = run_lesson("00").explorer("eccentric_column")
    shape, plot = explorer.figure.axes
    (before,) = plot.lines[-1].get_xdata()
    explorer.set(length=7500)
    (after,) = plot.lines[-1].get_xdata()
    assert after == pytest.approx(30 / math.cos(3.75 * math.sqrt(1000 / 7500)))  # kN and m
    assert after > 1.5 * before
    assert max(max(line.get_xdata()) for line in shape.lines) < shape.get_xlim()[1]


def test_the_nine_metre_column_of_the_text_is_said_to_buckle():
    with no_pixels():
        lesson = run_cells(read_lesson("00").cells, {"length": 9000.0})
    assert "the column buckles." in str(lesson.shown) and "The moment at mid-height is" not in str(
        lesson.shown
    )
    assert "has buckled" in lesson.explorers[0].readout.value

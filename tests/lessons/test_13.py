import numpy as np
import pytest

from lesson_runner import curve, run_lesson


def test_the_column_passes_in_each_plane_and_fails_under_both_moments():
    lesson = run_lesson("13")
    data = lesson["data"]
    R_h, R_b = lesson["plane_strengths"](data)
    assert max(data.M_h / R_h, data.M_b / R_b) < 1 < lesson["true_utilisation"](data)


def test_the_plotted_moment_is_what_a_sum_over_cells_gives():
    lesson = run_lesson("13")
    explorer, section = lesson.explorer("turning"), lesson["make_section"](lesson["data"])
    explorer.set(degrees=45)
    axis = section.neutral_axis(1500e3, np.pi / 4)
    _, M_h, M_b = lesson["forces"](section, axis.angle, axis.depth, axis.curvature)
    assert curve(explorer.figure.axes[1], "moment")[:, 1] == pytest.approx([M_b / 1e6, M_h / 1e6], rel=1e-3)
    assert np.degrees(axis.angle) > 60


def test_the_rule_of_en_is_safe_for_this_section_and_has_almost_no_margin_in_a_square_with_heavy_bars():
    explorer = run_lesson("13").explorer("rules")

    def room():
        middles = [curve(explorer.figure.axes[0], name) for name in ("true contour", "EN 1992")]
        true, rule = (np.interp(0, x - y, x) for x, y in middles)
        return true - rule

    assert room() > 0.02
    explorer.set(bar=32, h=300)
    assert 0 < room() < 0.01


def test_the_aci_contour_passes_inside_the_straight_line():
    M_b, M_h = curve(run_lesson("13").figure("bars on two faces").axes[1], "design contour")
    assert (M_b / M_b[-1] + M_h / M_h[0]).min() < 0.95


def test_small_moments_do_not_pass_a_load_that_fails_at_the_minimum_eccentricity():
    lesson = run_lesson("13")
    heavy = lesson["data"].but(N=3950e3, M_h=5e6, M_b=2e6)
    assert lesson["true_utilisation"](heavy) < 1 and lesson["verdict"](heavy) == "fails"
    assert lesson["verdict"](heavy.but(N=3000e3)) == "ok"

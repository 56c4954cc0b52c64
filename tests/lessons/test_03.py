import math
from dataclasses import replace

import numpy as np
import pytest

from lesson_runner import curve, run_lesson
from pandeo import Bar
from pandeo.codes import cirsoc201_2005
from pandeo.course._hormigon import hormigon_section


@pytest.mark.parametrize(
    ("c", "near", "far"), [(180, 1231.5, 1231.5), (5, 231.5, 2981.5), (900, 2981.5, 231.5)]
)
def test_the_explorer_plots_what_the_package_gives(c, near, far):
    lesson = run_lesson("03")
    explorer = lesson.explorer("neutral_axis")
    explorer.set(c=c, near=near, far=far)
    bars = [Bar(math.sqrt(4 * area / math.pi), 0, y) for area, y in ((near, 110), (far, -110))]
    Pn, Mn = cirsoc201_2005.nominal_strength(replace(hormigon_section("PB"), bars=bars), c)
    ax = explorer.figure.axes[2]
    assert curve(ax, "this plane").ravel() == pytest.approx([Mn / 1e6, Pn / 1e3])
    Pb, Mb = cirsoc201_2005.nominal_strength(replace(hormigon_section("PB"), bars=bars), 260 * 3 / 5.1)
    assert curve(ax, "balanced point").ravel() == pytest.approx([Mb / 1e6, Pb / 1e3])

    M, N = curve(ax, "nominal strength")
    tension = (-420 * (near - far) * 110 / 1e6, -420 * (near + far) / 1e3)
    for end in (0, -1):  # closed at the tip, to well within a pixel
        assert (M[end], N[end]) == pytest.approx(tension, abs=0.5)
    assert N.max() == pytest.approx((0.85 * 35 * 150_000 + (420 - 0.85 * 35) * (near + far)) / 1e3)


def test_the_design_curve_is_the_package_s():
    lesson = run_lesson("03")
    M, N = curve(lesson.figure("inside it the design diagram").axes[0], "design")
    for i in np.searchsorted(N, [-500, 0, 500, 2000, 2700]):
        assert M[i] == pytest.approx(cirsoc201_2005.design_moment(hormigon_section("PB"), N[i] * 1e3) / 1e6)
    assert N.max() == pytest.approx(cirsoc201_2005.max_design_load(hormigon_section("PB")) / 1e3)


def test_the_data_are_the_section_of_the_next_lesson():
    lesson = run_lesson("03")
    assert lesson["make_section"](lesson["data"]) == hormigon_section("PB")

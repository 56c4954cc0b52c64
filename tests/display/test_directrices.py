"""The model column's picture, where the lessons' sliders do not take it one at a time."""

import numpy as np
import pytest

from figure_checks import label_faults
from pandeo import Bar, Concrete, InputError, RCSection, Steel
from pandeo.course._cuenca import cuenca_section
from pandeo.display import panels
from pandeo.display.directrices import (
    directrix_panels,
    draw_directrices,
    draw_model_column,
    draw_tangency,
    model_column_panels,
)
from pandeo.units import m, tf
from reference.strip_column import StripColumn, assert_picture_is_true, plotted


@pytest.mark.parametrize(
    ("N", "length", "e", "words"),
    [
        (500 * tf, 5 * m, 0, "the section is crushed"),
        (400 * tf, 15 * m, 0, "the column buckles"),
        (200 * tf, 10 * m, 40, "meets"),  # it crosses twice
        (170 * tf, 3 * m, 300, "failure of the section"),
    ],
)
def test_each_outcome(N, length, e, words):
    figure = model_column_panels()
    assert words in draw_model_column(figure.axes, cuenca_section(), N, length, e)
    assert_picture_is_true(figure, StripColumn.reinforced(), N, length, e)
    figure.draw_without_rendering()
    assert not label_faults(figure)


@pytest.mark.parametrize(
    ("N", "length", "e", "banner", "column"),
    [
        (130 * tf, 5 * m, 200, "meets", {"e", "Δ"}),
        (130 * tf, 5 * m, 242, "touches", {"e", "Δ"}),
        (130 * tf, 5 * m, 246, "has left", {"e", "Δ", "buckles"}),  # table 5.5 allows 24.0 cm under 132 tf
        (170 * tf, 3 * m, 300, "has left", {"e", "Δ", "crushes"}),
        (400 * tf, 15 * m, 0, "has left", {"buckles"}),
    ],
)
def test_the_picture_names_its_state(N, length, e, banner, column):
    figure = model_column_panels()
    draw_model_column(figure.axes, cuenca_section(), N, length, e)
    assert banner in figure.axes[0].texts[0].get_text()
    assert {text.get_text() for text in figure.axes[-1].texts} == column | {"Column", "Section", "N"}


@pytest.mark.parametrize(
    ("N", "length", "e"), [(200 * tf, 10 * m, 40), (200 * tf, 10 * m, 90), (500 * tf, 5 * m, 0)]
)
def test_the_large_view_has_the_same_directrices_as_the_five_panels(N, length, e):
    large, five = directrix_panels(), model_column_panels()
    words = draw_directrices(large.axes, cuenca_section(), N, length, e)
    assert words == draw_model_column(five.axes, cuenca_section(), N, length, e)
    for name in ("mechanical", "geometric", "highest", "stable", "unstable", "shape"):
        np.testing.assert_array_equal(plotted(large, name), plotted(five, name))
    large.draw_without_rendering()
    assert not label_faults(large) and large.axes[1].get_position().width > 0.5


def test_what_cannot_be_drawn_says_why():
    axes, section = model_column_panels().axes, cuenca_section()
    top_heavy = RCSection(400, 400, [Bar(40, 0, 150), Bar(10, 0, -150)], Concrete(25), Steel(420))
    for arguments, words in [
        ((section, 0, 5 * m, 10), "not positive"),
        ((section, 1e6, 5 * m, -10), "eccentricity"),
        ((section, 1e6, 5, 10), "Lengths are in mm"),
        ((top_heavy, 2e6, 5 * m, 0), "bends the other way"),
    ]:
        with pytest.raises(InputError, match=words):
            draw_model_column(axes, *arguments)
    with pytest.raises(InputError, match="buckles"):
        draw_tangency(panels()[1], section, 400 * tf, 15 * m)

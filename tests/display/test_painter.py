"""A label that is stamped in pieces stands where Matplotlib would draw it."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from pandeo.display._painter import Painter


def ink_of(figure):
    dark = 255 - np.asarray(figure.canvas.buffer_rgba())[..., 0].astype(float)
    rows, columns = np.nonzero(dark > 128)
    return [rows.min(), rows.max(), columns.min(), columns.max()], dark.sum()


@pytest.mark.parametrize("align", ["left", "center", "right"])
@pytest.mark.parametrize("text", ["steel −2020 to 2848", "1.42", "hormigón 212 kgf/cm²", "$M_2$ = 3"])
def test_a_stamped_label_has_the_place_and_the_ink_of_a_drawn_one(text, align):
    figure = Figure(figsize=(5, 1))
    FigureCanvasAgg(figure)
    label = figure.text(0.5, 0.5, text, ha=align, va="bottom")
    figure.canvas.draw()
    box, ink = ink_of(figure)
    Painter(figure).png([label])
    stamped_box, stamped_ink = ink_of(figure)
    assert stamped_box == pytest.approx(box, abs=2)  # each piece is put on a whole pixel
    assert stamped_ink == pytest.approx(ink, rel=0.05)


@pytest.mark.parametrize("x", [np.nan, np.inf])
def test_a_label_with_no_place_is_left_out(x):
    figure = Figure(figsize=(5, 1))
    FigureCanvasAgg(figure)
    empty = Painter(figure).png([])
    assert Painter(figure).png([figure.text(x, 0.5, "1.42")]) == empty

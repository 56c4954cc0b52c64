import io

import numpy as np
import pytest
from PIL import Image

from figure_checks import label_faults
from pandeo import InputError
from pandeo.display import explore, label, menu, panels, show, slider
from pandeo.units import kN


def line(ax, N, shape):
    if 80 * kN < N:
        raise InputError("Too <heavy>.")
    ax.plot([0, 1], [0, N / kN / shape], label="a line")
    ax.set_ylim(0, 100 if 60 * kN > N else 200)
    return f"{N:g}"


def make(draw=line, N=30 * kN):
    fig, ax = panels()
    ax.set(xlim=(0, 1))
    return explore(
        fig, draw, alt="A line.", N=slider("N", N, 0, 100 * kN, 5 * kN, "kN"), shape=menu("s", [1, 2, 0])
    )


def pixels(explorer):
    return np.asarray(Image.open(io.BytesIO(explorer.image.value)))


def test_a_move_redraws_what_a_fresh_figure_would_show():
    moved = make()
    first = pixels(moved)
    for value in (70, 10, 50):
        moved.controls["N"].widget.value = value
    assert moved.readout.value == "50000" and len(moved.figure.axes[0].lines) == 1
    assert np.array_equal(pixels(moved), pixels(make(N=50 * kN)))
    assert np.array_equal(pixels(moved), moved.figure.canvas.buffer_rgba())
    moved.reset()
    assert np.array_equal(pixels(moved), first)


def test_an_impossible_combination_shows_its_reason_and_no_stale_curve():
    explorer = make()
    explorer.set(N=90 * kN)
    assert "Too &lt;heavy&gt;." in explorer.readout.value and not explorer.figure.axes[0].lines


def test_any_other_exception_is_shown_and_raised():
    explorer = make()
    with pytest.raises(ZeroDivisionError):
        explorer.controls["shape"].widget.value = 0
    assert "line stopped with an error. ZeroDivisionError" in explorer.readout.value


def test_a_later_cell_cannot_change_an_explorer():
    notebook = {"__name__": "__main__"}
    exec(
        "from functools import cache\nfactor, table = 2, {'extra': 1}\n"
        "@cache\ndef helper(N): return factor * N + table['extra']\n"
        "def draw(ax, N, shape): return f'{helper(N):g}'",
        notebook,
    )
    explorer = make(notebook["draw"])
    exec("factor = 5; table['extra'] = 100; helper = None", notebook)
    explorer.set(N=5 * kN)
    assert explorer.readout.value == "10001"


def test_the_output_holds_the_widget_and_its_starting_picture():
    data, metadata = make()._repr_mimebundle_()
    assert set(data) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    assert metadata["image/png"]["alt"] == "A line." and metadata["pandeo"]["readout"] == "30000"


def test_exploring_the_same_figure_again_starts_from_a_clean_one():
    first = make()
    start = pixels(first)
    first.set(N=50 * kN)
    N = slider("N", 30 * kN, 0, 100 * kN, 5 * kN, "kN")
    again = explore(first.figure, line, alt="A line.", N=N, shape=menu("s", [1]))
    assert len(again.figure.axes[0].lines) == 1 and np.array_equal(pixels(again), start)


def test_the_first_four_controls_are_in_view_and_the_others_are_folded():
    controls = {name: slider(name, 1, 0, 2, 0.5, more=name == "b") for name in "abcdef"}
    panel = explore(panels()[0], lambda ax, **_: "", alt="Nothing.", **controls)._panel
    names = [[control.widget.description for control in group] for group in (panel.main, panel.more)]
    assert names == [list("acde"), list("bf")]


def test_a_refusal_shows_until_the_next_move():
    explorer = make()
    explorer.controls["N"].box.value = "<b>"
    assert "“&lt;b&gt;” cannot be read" in explorer._panel.refusal.value and explorer.readout.value == "30000"
    explorer.controls["N"].box.value = "7,5"
    assert not explorer._panel.refusal.value and explorer.readout.value == "7500"


@pytest.mark.parametrize(
    "style",
    [
        {},
        {"side": "above left", "color": "red"},
        {"rotation": 90},
        {"rotation": 30, "rotation_mode": "anchor"},
    ],
)
def test_a_kept_label_is_where_matplotlib_would_draw_it(style):
    def labels(ax, x):
        label(ax, (x, 0.5), "Ñg $M_2$\nkN", **style)
        label(ax, (x + 0.5, 0.5), "off the axes")

    def ink(picture):
        darkness = 255.0 - picture[..., 1]
        return darkness.sum(), np.average(np.indices(darkness.shape), (1, 2), darkness)

    fig, ax = panels()
    ax.set_axis_off()
    explorer = explore(fig, labels, alt="Labels.", x=slider("x", 0.1, 0, 1, 0.1))
    explorer.set(x=0.7)
    for text in ax.texts:
        text.set_animated(False)
    fig.canvas.draw()
    (ours, at), (theirs, expected) = ink(pixels(explorer)), ink(np.asarray(fig.canvas.buffer_rgba()))
    assert ours == pytest.approx(theirs, rel=0.02) and at == pytest.approx(expected, abs=1)


def test_the_stored_text_changes_with_the_plotted_data():
    def text(factor):
        fig, ax = panels()
        ax.plot([0, 1], [0, 500])
        ax.plot([0, 1], [0, factor])
        return show(fig, "Two lines.").text

    assert text(1) == text(1 + 1e-13) != text(2)


def test_overlapping_and_clipped_labels_are_found():
    fig, ax = panels()
    for point, text in [((0.5, 0.5), "one"), ((0.51, 0.5), "two"), ((1, 0.2), "off the edge " * 20)]:
        label(ax, point, text, in_layout=False)
    faults = label_faults(show(fig, "Labels.").figure)
    assert faults[0] == "'one' overlaps 'two'" and "cut off" in faults[1]

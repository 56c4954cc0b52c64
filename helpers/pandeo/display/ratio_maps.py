"""Maps of a method's capacity over the true one: a cell for each eccentricity (row) and slenderness."""

from collections.abc import Sequence

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colorbar import make_axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from pandeo._language import tr
from pandeo.display.figures import GREY, INK, PALE

# Equal bands either side of 1, in ColorBrewer's blue to red, which colour-blind readers can tell apart.
_EDGES = (0.6, 0.7, 0.8, 0.9, 0.97, 1.03, 1.1, 1.2, 1.3, 1.4)
_SHADES = matplotlib.colormaps["RdBu_r"](np.linspace(0.05, 0.95, 11))
_COLOURS = ListedColormap([*_SHADES[:5], (1, 1, 1, 1), *_SHADES[6:]])
_BANDS = BoundaryNorm(_EDGES, _COLOURS.N, extend="both")


def map_axes(ax: Axes, slendernesses: Sequence[float], eccentricities: Sequence[float], title: str) -> None:
    """An empty map. The cells are of equal size, whatever the steps between their values."""
    ax.set_xticks(range(len(slendernesses)), [f"{value:g}" for value in slendernesses])
    ax.set_yticks(range(len(eccentricities)), [f"{value:g}" for value in eccentricities])
    ax.set(xlim=(-0.5, len(slendernesses) - 0.5), ylim=(-0.5, len(eccentricities) - 0.5), title=title)
    ax.set(xlabel=tr("slenderness λ"), ylabel=tr("eccentricity e / h"))
    ax.tick_params(length=0, labelsize=9.5)
    ax.spines[:].set(visible=True, color=GREY)
    ax.grid(False)
    ax.label_outer()


def colour_key(figure: Figure) -> None:
    """The scale that all maps share, to the right of the figure's panels."""
    # Not figure.colorbar, which replaces its own patches when redrawn: an explorer would clear them.
    key, _ = make_axes(figure.axes, pad=0.02, aspect=25)
    bands = np.arange(_COLOURS.N)
    key.pcolormesh([0, 1], np.append(bands, _COLOURS.N), bands[:, None], cmap=_COLOURS)
    key.set_yticks(bands[1:], [f"{edge:.2f}" for edge in _EDGES], size=9.5)
    key.set(xticks=[], ylabel=tr("← conservative      unsafe →"))
    key.yaxis.set(ticks_position="right", label_position="right")
    key.spines[:].set(visible=True, color=GREY)
    key.grid(False)


def draw_map(ax: Axes, ratios: ArrayLike, numbers: bool = True) -> None:
    """Colour the cells, and write their ratios in them. A cell's colour goes by its ratio as written."""
    shown = np.round(np.asarray(ratios, float), 2)
    y, x = (np.arange(size + 1) - 0.5 for size in shown.shape)
    banded = 1 + (shown - 1) * (1 - 1e-9)  # a ratio on the edge of a band goes to the band nearer 1
    ax.pcolormesh(x, y, banded, cmap=_COLOURS, norm=_BANDS, edgecolor=PALE, lw=0.5)
    if not numbers:
        return
    for (row, column), ratio in np.ndenumerate(shown):
        fill = _COLOURS(_BANDS(banded[row, column]))
        colour = "white" if abs(ratio - 1) > 0.305 else "black"
        behind = {"facecolor": fill, "linewidth": 0, "pad": 1}  # keeps any hatching off the digits
        ax.text(column, row, f"{ratio:.2f}", ha="center", va="center", size=10, color=colour, bbox=behind)


def hatch_from(ax: Axes, column: int, label: str) -> None:
    """Hatch this column of cells and all those to its right."""
    right = ax.get_xlim()[1]
    ax.axvspan(column - 0.5, right, fill=False, hatch="///", edgecolor=GREY, lw=0, zorder=2, label=label)


def outline(ax: Axes, inside: ArrayLike, label: str) -> None:
    """A stepped line between the cells that are `inside` and those that are not."""
    cells, gap = np.asarray(inside, bool), (np.nan, np.nan)
    points = []
    for row, column in np.argwhere(cells[:, 1:] != cells[:, :-1]):
        points += [(column + 0.5, row - 0.5), (column + 0.5, row + 0.5), gap]
    for row, column in np.argwhere(cells[1:] != cells[:-1]):
        points += [(column - 0.5, row + 0.5), (column + 0.5, row + 0.5), gap]
    ax.plot(*np.reshape(points, (-1, 2)).T, color=INK, lw=2, label=label)

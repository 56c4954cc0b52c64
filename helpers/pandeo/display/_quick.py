"""Cheaper forms of Matplotlib's calls, for the panels that are drawn again at each move of a slider."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D


def plot(ax: Axes, x: Any, y: Any, **look: Any) -> None:
    """`ax.plot` without its search for new limits, which is half its cost."""
    ax.add_artist(Line2D(np.atleast_1d(x), np.atleast_1d(y), **look))


def limits(ax: Axes, x: tuple[float, float], y: tuple[float, float]) -> None:
    """Fix the limits, unless they are already these."""
    if ax.get_autoscale_on() or (ax.get_xlim(), ax.get_ylim()) != (x, y):
        ax.set(xlim=x, ylim=y)

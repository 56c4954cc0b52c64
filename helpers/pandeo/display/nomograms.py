"""The Jackson-Moreland nomograms, on scales that are fitted to the exact equations."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from scipy.optimize import brentq

from pandeo import _guards
from pandeo._language import tr
from pandeo.display.drawing import label
from pandeo.display.figures import INK, RED
from pandeo.mechanics import effective_length

# The numbered ticks and the plain ones, of the braced chart (False) and of the sway chart (True).
_PSI_TICKS: dict[bool, tuple[list[float], list[float]]] = {
    False: ([0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 2, 3, 5, math.inf],
            [0.05, 0.15, 0.4, 0.6, 0.8, 0.9, 1.5, 4, 10, 20]),
    True: ([0, 0.5, 1, 1.5, 2, 3, 4, 6, 10, 20, math.inf],
           [0.25, 0.75, 1.25, 1.75, 2.5, 5, 7, 8, 9, 15, 30, 50, 100]),
}  # fmt: skip
_K_TICKS: dict[bool, tuple[list[float], list[float]]] = {
    False: ([k / 100 for k in range(50, 101, 5)], [k / 100 for k in range(51, 100) if k % 5]),
    True: ([1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2, 2.5, 3, 4, math.inf],
           [1.05, 1.15, 1.25, 1.35, 1.45, 2.25, 3.5, 5, 10]),
}  # fmt: skip


def draw_nomogram(ax: Axes, sway: bool, names: Sequence[str] = ("ψA", "k", "ψB")) -> None:
    """The three scales, at x = -1, 0 and 1, each from a height of 0 to a height of 1."""
    outer = _PSI_TICKS[sway], {psi: _height(psi, sway) for ticks in _PSI_TICKS[sway] for psi in ticks}
    middle = _K_TICKS[sway], {k: _k_height(k, sway) for ticks in _K_TICKS[sway] for k in ticks}
    for x, name, (ticks, heights) in zip((-1, 0, 1), names, (outer, middle, outer), strict=True):
        _scale(ax, x, *ticks, heights)
        label(ax, (x, 1.03), name, "above", 3, fontweight="bold")
    ax.set(xlim=(-1.4, 1.4), ylim=(-0.03, 1.12))
    ax.set_axis_off()


def draw_ruler(ax: Axes, psi_A: float, psi_B: float, sway: bool) -> None:
    """A straight edge across a nomogram, with a dot on each scale."""
    left, right = (_height(psi, sway) for psi in (psi_A, psi_B))
    crossings = [-1, 0, 1], [left, (left + right) / 2, right]
    ax.plot(*crossings, color=RED, lw=5, alpha=0.35, label=tr("ruler"))
    ax.plot(*crossings, "o", color=RED, ms=5)


def read_ruler(psi_A: float, psi_B: float, sway: bool) -> float:
    """The k at which the ruler crosses the middle scale."""
    level = (_height(psi_A, sway) + _height(psi_B, sway)) / 2
    shift, spread, start = _spacing(sway)
    psi = math.inf if level == 1 else max(0, spread * math.tan(start + level * (math.pi / 2 - start)) - shift)
    return (effective_length.sway if sway else effective_length.braced)(psi, psi)


def _spacing(sway: bool) -> tuple[float, float, float]:
    """The constants of a ψ scale. They are fitted so that pairs with the same mean height have the same k."""
    shift, spread = (2.42, 3.05) if sway else (0.286, 0.488)
    return shift, spread, math.atan(shift / spread)


def _height(psi: float, sway: bool) -> float:
    """From 0 for a fixed end to 1 for a pin."""
    if psi != math.inf:
        _guards.number(tr("The stiffness ratio ψ"), psi, 0)
    shift, spread, start = _spacing(sway)
    return (math.atan((psi + shift) / spread) - start) / (math.pi / 2 - start)


def _k_height(k: float, sway: bool) -> float:
    """The height of the level ruler whose exact answer is k."""
    lowest, *_, highest = _K_TICKS[sway][0]
    if k in (lowest, highest):
        return float(k == highest)
    exact = effective_length.sway if sway else effective_length.braced
    return _height(brentq(lambda psi: exact(psi, psi) - k, 0, 1000), sway)


def _scale(
    ax: Axes, x: float, numbered: list[float], plain: list[float], heights: Mapping[float, float]
) -> None:
    side = -1 if x < 0 else 1
    ax.plot([x, x], [0, 1], color=INK, lw=1.3)
    for values, size in ((numbered, 0.05), (plain, 0.025)):
        marks = [(x + reach, heights[value]) for value in values for reach in (0, side * size, math.nan)]
        ax.plot(*np.transpose(marks), color=INK, lw=0.9)
    for value in numbered:
        text = "∞" if value == math.inf else f"{value:g}"
        label(ax, (x + side * 0.05, heights[value]), text, "left" if x < 0 else "right", 2, fontsize=10)

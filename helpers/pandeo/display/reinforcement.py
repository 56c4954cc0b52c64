"""Ties, cross-ties and spirals on a cross-section, to scale."""

import math
from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from numpy.typing import NDArray

from pandeo.display.figures import BLUE, RED
from pandeo.mechanics._section.kinds import Reinforced
from pandeo.mechanics.bars import Bar
from pandeo.units import cm

_Points = NDArray[np.float64]


def draw_ties(ax: Axes, section: Reinforced, de: float, held: Iterable[Bar] = (), unit: float = cm) -> None:
    """Over `draw_section`: a tie of diameter `de` round the corner bars, and cross-ties on `held`.

    A round section gets a circular tie, or its spiral. Either holds every bar, so `held` is not needed.
    """
    if section.shape == "circle":
        _draw(ax, _hoop(section, de), de, unit, BLUE)
        return
    a, b, c, d = (
        max(section.bars, key=lambda bar: sx * bar.x + sy * bar.y)
        for sx, sy in ((1, 1), (-1, 1), (-1, -1), (1, -1))
    )
    bends = [(a, -45, 90), (b, 90, 180), (c, 180, 270), (d, 270, 360), (a, 0, 135)]
    _draw(ax, _with_tails(np.vstack([_bend(*bend, de) for bend in bends]), de), de, unit, BLUE)

    crossed = set()
    for bar in held:
        upright = a.y - abs(bar.y) < a.x - abs(bar.x)  # on the top or the bottom face
        x, y = (bar.x, abs(bar.y)) if upright else (abs(bar.x), bar.y)
        if (place := (round(x), round(y))) not in crossed:  # one cross-tie holds a bar at each end
            crossed.add(place)
            one, other = Bar(bar.diameter, x, y), Bar(bar.diameter, *((x, -y) if upright else (-x, y)))
            start = 0 if upright else -90
            hooks = [_bend(one, start, start + 180, de), _bend(other, start + 180, start + 360, de)]
            _draw(ax, _with_tails(np.vstack(hooks), de), de, unit, RED)


def _hoop(section: Reinforced, de: float) -> _Points:
    """A spiral is seen from above as a plain circle. A tie ends in two hooks round one bar."""
    bar = max(section.bars, key=lambda bar: (round(math.hypot(bar.x, bar.y) + bar.diameter / 2), bar.y))
    start = math.degrees(math.atan2(bar.y, bar.x))
    circle = (math.hypot(bar.x, bar.y) + (bar.diameter + de) / 2) * _arc(start, start + 360, 97)
    if section.spiral:
        return np.vstack([circle, circle[1]])
    hooks = _bend(bar, start - 135, start, de), _bend(bar, start, start + 135, de)
    return _with_tails(np.vstack([hooks[0], circle[1:-1], hooks[1]]), de)


def _arc(start: float, end: float, points: int) -> _Points:
    turn = np.radians(np.linspace(start, end, points))
    return np.column_stack([np.cos(turn), np.sin(turn)])


def _bend(bar: Bar, start: float, end: float, de: float) -> _Points:
    return (bar.x, bar.y) + (bar.diameter + de) / 2 * _arc(start, end, 12)


def _with_tails(path: _Points, de: float) -> _Points:
    tails = [end + 6 * de * (end - near) / np.hypot(*(end - near)) for end, near in (path[:2], path[:-3:-1])]
    return np.vstack([tails[0], path, tails[1]])


def _draw(ax: Axes, path: _Points, de: float, unit: float, colour: str) -> None:
    steps = np.diff(path, axis=0)
    steps /= np.maximum(np.hypot(*steps.T), 1e-9)[:, None]
    along = np.vstack([steps[0], (steps[:-1] + steps[1:]) / 2, steps[-1]])
    across = de / 2 * along[:, ::-1] * (1, -1)
    outline = np.vstack([path + across, (path - across)[::-1]]) / unit
    ax.add_collection(PolyCollection([outline], facecolor=colour, linewidth=0, zorder=2), autolim=False)

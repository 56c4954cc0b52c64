"""The pieces of an engineering drawing. Points are in the units of the axes."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.collections import PolyCollection
from matplotlib.path import Path

from pandeo import _guards
from pandeo._language import tr
from pandeo.display.figures import GREY, INK, PALE, RED
from pandeo.mechanics._section.kinds import Reinforced, Section, Tube
from pandeo.units import cm

_Point = Sequence[float]
_CIRCLE = np.column_stack([np.cos(_turn := np.linspace(0, 2 * np.pi, 97)), np.sin(_turn)])
_BAR = _CIRCLE[::4]
_OUTLINES = {"rectangle": np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]), "circle": _CIRCLE}


def to_scale(ax: Axes, xlim: _Point | None = None, ylim: _Point | None = None, title: str = "") -> None:
    """Turn a panel into drawing paper: the same scale both ways, and no axes."""
    limits = {name: ends for name, ends in (("xlim", xlim), ("ylim", ylim)) if ends is not None}
    ax.set(aspect="equal", title=title, **limits)
    ax.set_axis_off()


def rectangle(ax: Axes, corner: _Point, opposite: _Point, **style: Any) -> None:
    """A rectangle between two corners, in concrete grey unless told otherwise."""
    (x0, y0), (x1, y1) = corner, opposite
    _polygon(ax, [(x0, y0), (x1, y0), (x1, y1), (x0, y1)], **style)


def _polygon(ax: Axes, corners: Any, **style: Any) -> None:
    look: dict[str, Any] = {"facecolor": PALE, "edgecolor": INK, "linewidth": 1.2}
    ax.add_collection(
        PolyCollection([corners], **look | normalize_kwargs(style, PolyCollection)), autolim=False
    )
    ax.update_datalim(corners)
    ax.autoscale_view()


def arrow(ax: Axes, tail: _Point, head: _Point, color: str = RED, width: float = 2) -> None:
    """A force. It is level, upright, or on a panel that is to scale."""
    dx, dy = head[0] - tail[0], head[1] - tail[1]
    if length := math.hypot(dx, dy):
        c, s = dx / length, dy / length
        tip = Path(
            np.array([(0, 0), (-1, 0.35), (-1, -0.35), (0, 0)]) @ np.array([(c, s), (-s, c)]), closed=True
        )
        ax.plot([tail[0], head[0]], [tail[1], head[1]], color=color, lw=width, solid_capstyle="butt",
                marker=tip, markevery=[1], markersize=10 + 4 * width, markeredgewidth=width / 2)  # fmt: skip


def label(ax: Axes, point: _Point, text: str, side: str = "right", gap: float = 5, **style: Any) -> None:
    """Text beside a point: "left", "right", "above", "below" or, say, "above left". `gap` is in points."""
    dx, dy = ("right" in side) - ("left" in side), ("above" in side) - ("below" in side)
    place: dict[str, Any] = {"ha": ("center", "left", "right")[dx], "va": ("center", "bottom", "top")[dy]}
    ax.annotate(text, (point[0], point[1]), (gap * dx, gap * dy), textcoords="offset points", **place | style)


def dimension(ax: Axes, start: _Point, end: _Point, text: str, side: str | None = None) -> None:
    """A level or upright dimension line, with its text below it, to its left, or on another `side`."""
    upright = abs(end[1] - start[1]) > abs(end[0] - start[0])
    ax.plot(
        [start[0], end[0]],
        [start[1], end[1]],
        color=GREY,
        lw=0.9,
        marker="_" if upright else "|",
        markersize=8,
    )
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    turn = 90 * (upright and len(text.strip("$").replace("_", "")) > 2)  # a short name stays level
    label(ax, middle, text, side or ("left" if upright else "below"), 3, rotation=turn, fontsize=10)


def support(ax: Axes, point: _Point, kind: str, size: float, angle: float = 0) -> None:
    """A "fixed", "pinned", "roller" or "guided" support, turned `angle` degrees anticlockwise."""
    _guards.choice(tr("The kind of support"), kind, ("fixed", "pinned", "roller", "guided"))
    gap = (math.nan, math.nan)
    triangle = [(0, 0), (-0.55, -0.9), (0.55, -0.9), (0, 0), gap]
    body, ground = {
        "fixed": ([], 0.0),
        "pinned": (triangle, -0.9),
        "roller": (triangle, -1.2),
        "guided": ([(-0.7, 0), (0.7, 0), gap], -0.3),
    }[kind]
    hatching = [p for x in np.linspace(-0.65, 0.9, 6) for p in ((x, ground), (x - 0.25, ground - 0.3), gap)]
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    outline = (
        size * np.array([*body, (-0.9, ground), (0.9, ground), gap, *hatching]) @ np.array([(c, s), (-s, c)])
    )
    ax.plot(*(outline + point).T, color=INK, lw=1.2)


def draw_section(
    ax: Axes, section: Section, unit: float = cm, centre: _Point = (0, 0), across: bool = False
) -> None:
    """A cross-section on axes that count in `unit`, with its depth h upright, or level if `across`."""
    order = slice(None, None, -1 if across else 1)
    half = np.array([section.b, section.h])[order] / 2 / unit
    middle, outline = np.asarray(centre, dtype=float), _OUTLINES[section.shape]
    if isinstance(section, Tube):
        _polygon(ax, middle + half * outline, facecolor=INK, linewidth=0)
        _polygon(ax, middle + (half - section.t / unit) * outline, linewidth=0)
        return
    assert isinstance(section, Reinforced)
    _polygon(ax, middle + half * outline)
    bars = [middle + (bar.diameter / 2 * _BAR + (bar.x, bar.y)[order]) / unit for bar in section.bars]
    ax.add_collection(PolyCollection(bars, facecolor=INK, linewidth=0, zorder=3), autolim=False)

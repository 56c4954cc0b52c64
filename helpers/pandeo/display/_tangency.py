"""The model column's two directrices on one panel, and the bent column beside them."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle

from pandeo._language import tr
from pandeo.display._meeting import Curve, Meeting
from pandeo.display._quick import limits, plot
from pandeo.display.drawing import label
from pandeo.display.figures import BLUE, GREEN, GREY, INK, RED, SKY
from pandeo.units import cm, m

HOLLOW: dict[str, Any] = {"marker": "o", "ls": "", "mfc": "white", "mec": RED, "mew": 1.5, "ms": 7}
SOLID: dict[str, Any] = {"marker": "o", "ls": "", "color": RED, "ms": 8}
END: dict[str, Any] = {"marker": "X", "mfc": INK, "mec": "white", "mew": 0.5, "ms": 9}
HIGHEST: dict[str, Any] = {"marker": "D", "ls": "--", "color": GREEN, "lw": 1.2, "ms": 6}


def doubled(limit: float, needed: float) -> float:
    """An axis's limit, doubled until it is enough. Seldom, because new limits triple a move's cost."""
    while limit < needed:
        limit *= 2
    return limit


def draw_curve(ax: Axes, curve: Curve, right: float) -> None:
    limit, kappa = curve.limit, curve.kappa
    last = [-1] if len(kappa) else None
    plot(ax, kappa * m, curve.offered / cm, color=SKY, markevery=last, **END, gid="mechanical")
    if limit.stands:
        reached = kappa <= limit.curvature
        plot(ax, kappa[reached] * m, curve.offered[reached] / cm, color=BLUE, lw=2.5)
        along = np.array([0, limit.curvature, max(right, limit.curvature)])
        highest = curve.largest_e + curve.slope * along
        plot(ax, along * m, highest / cm, **HIGHEST, markevery=[1], gid="highest")


def draw_meeting(ax: Axes, meeting: Meeting) -> None:
    curve, e = meeting.curve, meeting.e
    kappa, slope = curve.kappa, curve.slope
    # A long level end is left off, so that the tangency is large.
    yielding = 2 * curve.section.steel.yield_strain / curve.section.h
    needed = min(kappa.max(initial=0), max(1.4 * yielding, 1.4 * curve.limit.curvature))
    right = doubled(0.007 / m, 1.03 * needed)
    top = doubled(7.5 * cm, 1.04 * max(curve.offered.max(initial=0), e))
    limits(ax, (0, right * m), (0, top / cm))

    words, colour = meeting.banner
    band = Rectangle((0, 1.01), 1, 0.095, fc=colour, transform=ax.transAxes, clip_on=False, in_layout=False)
    ax.add_artist(band)
    ax.text(0.5, 1.035, tr(words), ha="center", color="white", weight="bold", size=10, transform=ax.transAxes)
    across = np.array([0, right])
    if meeting.stable is not None:  # the reserve, which closes as the line rises
        inside = kappa[curve.offered > e + slope * kappa]
        x = np.array([meeting.stable, *inside, kappa[-1] if meeting.unstable is None else meeting.unstable])
        _tint(ax, x, np.interp(x, kappa, curve.offered), e + slope * x, BLUE)
    elif curve.limit.stands:  # the excess
        _tint(ax, across, e + slope * across, curve.largest_e + slope * across, RED)
    draw_curve(ax, curve, right)
    plot(ax, across * m, (e + slope * across) / cm, color=RED, gid="geometric")
    for at, look, name in [(meeting.unstable, HOLLOW, "unstable"), (meeting.stable, SOLID, "stable")]:
        if at is not None:
            plot(ax, at * m, (e + slope * at) / cm, **look, zorder=4, gid=name)


def _tint(ax: Axes, kappa: Any, upper: Any, lower: Any, colour: str) -> None:
    outline = np.column_stack([np.append(kappa, kappa[::-1]) * m, np.append(upper, lower[::-1]) / cm])
    ax.add_artist(Polygon(outline, fc=colour, alpha=0.18, lw=0, gid="tint"))


def draw_column(ax: Axes, meeting: Meeting) -> None:
    """The column, one unit tall, with the line of the load at x = 0."""
    limit, e, failed = meeting.curve.limit, meeting.e, meeting.stable is None
    buckles = limit.failure == "instability"
    # If no line at all meets the curve, the shape is only a sketch.
    deflection = meeting.curve.slope * meeting.shown if limit.stands else 15 * cm * buckles
    axis, bent = 0.49 * np.array([e, deflection]) / max(15 * cm, e + deflection)
    y = np.linspace(0, 1, 31)
    plot(ax, [0, 0, math.nan, axis, axis], [0, 1, math.nan, 0, 1], color=GREY, lw=0.8, ls="--")
    plot(ax, [0, axis, math.nan, 0, axis], [0, 0, math.nan, 1, 1], color=INK, lw=2)
    look: dict[str, Any] = {"color": RED if failed else INK, "lw": 3, "ls": "-" if limit.stands else ":"}
    plot(ax, axis + bent * np.sin(np.pi * y), y, **look, gid="shape")
    if e:
        label(ax, (max(axis / 2, 0.11), 1), "e", "above", 1)
    if bent and limit.stands:
        plot(ax, [axis, axis + bent], [0.5, 0.5], color=RED, solid_capstyle="butt")
        label(ax, (axis + bent, 0.5), "Δ", gap=4, color=RED)
    if failed:
        words = tr("buckles") if buckles else tr("crushes")
        label(ax, (0.08, 1.12), words, "above right", 0, color=RED, weight="bold", size=10)

"""The model column in pictures: its two directrices alone, or with its section and its interaction diagram.

Loads are in tf and eccentricities in cm, after the Cuenca thesis.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from pandeo._language import tr
from pandeo.display import _tangency
from pandeo.display._meeting import Meeting, curve_of, meet, read_out
from pandeo.display._quick import limits, plot
from pandeo.display._tangency import END, HIGHEST, HOLLOW, SOLID, doubled
from pandeo.display.drawing import arrow, draw_section, label, to_scale
from pandeo.display.figures import BLUE, GREEN, GREY, INK, RED, SKY, panels
from pandeo.display.strains import draw_strains, draw_stresses
from pandeo.errors import InputError
from pandeo.mechanics import model_column
from pandeo.mechanics._section.kinds import Section
from pandeo.units import cm, m, tf

_SQUARE: dict[str, Any] = {"marker": "s", "ls": "", "color": INK, "ms": 5}


def directrix_panels() -> Figure:
    """The two empty panels that `draw_directrices` fills."""
    figure, (column, lines) = panels(2, height=3.6, widths=[1, 4.4])
    _prepare(lines, column)
    to_scale(column, (-0.1, 0.68), (-0.22, 1.3))
    keys = _keys()
    figure.legend(keys.values(), keys, loc="outside right center", fontsize=10, labelspacing=1)  # not shown
    return figure


def draw_directrices(axes: Sequence[Axes], section: Section, N: float, length: float, e: float) -> str:
    """Draw the bent column and its two directrices, large, and say in two lines how it fares."""
    column, lines = axes
    meeting = meet(section, N, length, e)
    _tangency.draw_meeting(lines, meeting)
    _tangency.draw_column(column, meeting)
    if meeting.stable and meeting.deflection:  # the lever arm at the equilibrium, in its two parts
        x, heights = meeting.stable * m, np.array([0, e, e + meeting.deflection]) / cm
        plot(lines, [0, x], [e / cm] * 2, color=GREY, lw=0.8, ls="--")
        plot(lines, [x] * 3, heights, color=INK, lw=1, marker="_", ms=8)
        for name, low, high in zip("eΔ", heights[:-1], heights[1:], strict=True):
            if high - low > 0.06 * lines.get_ylim()[1]:
                label(lines, (x, (low + high) / 2), name, gap=6)
    return read_out(meeting)


def model_column_panels() -> Figure:
    """The five empty panels that `draw_model_column` fills."""
    figure, (lines, strains, stresses, diagram) = panels(4, height=3.6, widths=[2.35, 1.05, 1.6, 1.65])
    figure.set_layout_engine("constrained", rect=(0.115, 0, 0.875, 0.99))
    column = figure.add_axes((0, 0.135, 0.12, 0.865))  # outside the grid, to be taller than it
    _prepare(lines, column)
    to_scale(column, (-0.1, 0.68), (-0.86, 1.42))
    label(column, (0.25, 1.41), tr("Column"), "below", 0, fontsize=11.5)
    label(column, (0.25, -0.3), tr("Section"), "", fontsize=11.5)
    lines.locator_params("x", nbins=3)
    strains.set(title=tr("Strains"), yticks=[])
    strains.locator_params("x", nbins=3, symmetric=True)
    stresses.set(title=tr("Stresses"), yticks=[])
    diagram.set(title=tr("Interaction"), xlabel=tr("moment M (tf·m)"), ylabel=tr("load N (tf)"))
    for ax in (strains, stresses):
        ax.spines["left"].set_visible(False)
    keys = _keys() | {
        tr("first order, N·e"): Line2D([], [], **_SQUARE),
        tr("section: largest M"): Line2D([], [], color=GREY, lw=1.5),
        tr("column: largest N·e"): Line2D([], [], color=GREEN),
    }
    figure.legend(keys.values(), keys, loc="outside lower center", ncols=5, fontsize=9.5, columnspacing=1.1)
    return figure


def draw_model_column(axes: Sequence[Axes], section: Section, N: float, length: float, e: float) -> str:
    """Draw a column under the load N at the first-order eccentricity e, and say in two lines how it fares.

    With no equilibrium, the strains, the stresses and the deflection are those of the highest line.
    """
    lines, strains, stresses, diagram, column = axes
    meeting = meet(section, N, length, e)
    _tangency.draw_meeting(lines, meeting)
    plane = section.equilibrium(N, meeting.shown) if meeting.curve.limit.stands else None
    deep = plane is not None and max(abs(plane.at(y)) for y in (-section.h / 2, section.h / 2)) > 0.0045
    draw_strains(strains, section, plane, (-13, 13) if deep else (-5, 5))
    draw_stresses(stresses, section, plane, "kgf/cm²")
    if plane is None:
        stresses.text(0, 0, tr("no equilibrium"), ha="center", color=RED, bbox={"fc": "white", "ec": "none"})
    elif meeting.stable is None:  # in the corner that compression leaves empty
        stresses.text(-0.65, section.h / 6 / cm, tr("as it\nfailed"), ha="center", color=RED)
    _draw_diagram(diagram, meeting, length)
    _tangency.draw_column(column, meeting)
    draw_section(column, section, max(135 * cm, 2.2 * section.h, 2.2 * section.b), (0.25, -0.61))
    return read_out(meeting)


def draw_tangency(ax: Axes, section: Section, N: float, length: float) -> None:
    """The mechanical directrix under one load, and the highest geometric directrix that touches it."""
    curve = curve_of(section, N, length)
    if not curve.limit.stands:
        raise InputError(curve.limit.reason)
    last, top = curve.kappa[-1], curve.offered.max()
    _tangency.draw_curve(ax, curve, last)
    ax.set(title=f"N = {N / tf:.1f} tf", xlim=(0, 1.06 * last * m), ylim=(0, 1.25 * top / cm))


def _prepare(lines: Axes, column: Axes) -> None:
    lines.set_title(" ")  # room for the banner
    lines.set(xlabel=tr("curvature κ (1/m)"), ylabel=tr("eccentricity (cm)"))
    arrow(column, (0, 1.18), (0, 1.015), width=1.5)
    arrow(column, (0, -0.18), (0, -0.015), width=1.5)
    label(column, (0, -0.12), "N", color=RED, gap=7)


def _keys() -> dict[str, Line2D]:
    """A legend is made once, so it lists what only some positions of the sliders show."""
    return {
        tr("mechanical directrix"): Line2D([], [], color=BLUE, lw=2.5),
        tr("its unstable part"): Line2D([], [], color=SKY),
        tr("geometric directrix"): Line2D([], [], color=RED),
        tr("the highest line"): Line2D([], [], **HIGHEST),
        tr("stable equilibrium"): Line2D([], [], **SOLID),
        tr("unstable equilibrium"): Line2D([], [], **HOLLOW),
        tr("limit strain"): Line2D([], [], ls="", **END),
    }


@lru_cache(maxsize=64)
def _section_diagram(section: Section) -> tuple[Any, Any]:
    N = np.linspace(0, section.squash_load, 60)
    return section.ultimate_moment(N) / (tf * m), N / tf


@lru_cache(maxsize=256)
def _column_diagram(section: Section, length: float) -> tuple[Any, Any]:
    slender = model_column.interaction(section, length, points=40)
    return slender.M / (tf * m), slender.N / tf


def _draw_diagram(ax: Axes, meeting: Meeting, length: float) -> None:
    section, N, e = meeting.curve.section, meeting.curve.N, meeting.e
    moments, loads = _section_diagram(section)
    plot(ax, moments, loads, color=GREY, lw=1.5, gid="section")
    plot(ax, *_column_diagram(section, length), color=GREEN, gid="column")
    if meeting.deflection is not None:
        both = N * np.array([e, e + meeting.deflection]) / (tf * m)
        look = SOLID | {"ls": "-", "lw": 1.2, "ms": 9}
        plot(ax, both, [N / tf] * 2, **look, markevery=[1], clip_on=False, gid="total")
    plot(ax, N * e / (tf * m), N / tf, **_SQUARE, clip_on=False, gid="first order")  # not shown
    widest = max(1.1 * moments.max(), 1.03 * N * e / (tf * m))
    limits(ax, (0, doubled(6.25, widest)), (0, doubled(75, 1.03 * max(loads[-1], N / tf))))

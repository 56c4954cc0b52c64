"""A checked column at a glance: its section, its moments, and its loads on the diagram of each plane."""

from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import shorten
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text
from numpy import asarray
from numpy.typing import ArrayLike

from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo.display.drawing import dimension, draw_section, to_scale
from pandeo.display.figures import BLUE, GREY, INK, PURPLE, RED, panels
from pandeo.display.reinforcement import draw_ties
from pandeo.mechanics._section.kinds import Reinforced, Section
from pandeo.mechanics.bars import Bar
from pandeo.units import size_of, unit_in
from pandeo.workbench._check.contour import Contour

_COMPACT = 4.8, 4.4  # inches, of 100 pixels: it fits beside the form's entries on a laptop


@dataclass(frozen=True)
class PlaneView:
    side: str
    title: str
    length: float
    ends: tuple[float, float]  # one combination's first-order moments, at the top and the bottom
    diagram: tuple[ArrayLike, ArrayLike]  # design moments and loads
    loads: Sequence[tuple[float, float, float | None]]  # N, the first-order and the design moment; ours first


def column_figure(
    section: Section,
    ties: tuple[float, Sequence[Bar]] | None,
    planes: Sequence[PlaneView],
    contour: Contour | None,
    title: str,
    units: str,
    compact: bool = False,
) -> Figure:
    """A row of panels, or if `compact` two rows of two, in which a contour takes the end moments' place."""
    force, moment = ("tf", "tf·m") if units == "kgf-cm" else (unit_in(units, "kN"), unit_in(units, "kN·m"))
    if compact:
        figure, ((cut, along), diagrams) = panels(2, 2, height=_COMPACT[1])
        figure.set_figwidth(_COMPACT[0])
        both, diagrams = along, list(diagrams)
        if len(planes) == 1:
            diagrams.pop().remove()
    else:
        widths = [1.25, 0.8] + [2 / len(planes)] * len(planes) + [1.25] * bool(contour)
        figure, (cut, along, *diagrams) = panels(len(widths), height=3.7, widths=widths)
        both = diagrams.pop() if contour else along
    _section(cut, section, ties, unit_in(units, "cm"))
    if not contour or both is not along:
        _moments(along, planes, moment, unit_in(units, "m"))
    for ax, plane in zip(diagrams, planes, strict=True):
        _diagram(ax, plane, force, moment)
    if contour:
        _contour(both, contour, force, moment)
    top = max(ax.get_ylim()[1] for ax in diagrams)
    for ax in diagrams:
        ax.set(ylim=(0, top))
    diagrams[0].set(ylabel=f"N ({force})")
    for ax in diagrams[1:]:
        ax.tick_params(labelleft=False)
    for ax in figure.axes[1:]:
        ax.locator_params(axis="x", nbins=3)
    figure.suptitle(shorten(title, 60 if compact else 100, placeholder="…"), size=11.5, parse_math=False)
    if compact:
        _make_compact(figure)
    return figure


def _make_compact(figure: Figure) -> None:
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries = dict(zip(labels, handles, strict=True)) | entries
        ax.tick_params(labelsize=9, pad=1)
    figure.legend(
        entries.values(), entries, loc="outside lower center", ncols=3, columnspacing=1, handlelength=1.2
    )
    for text in figure.findobj(Text):
        text.set_fontsize(9)


def _section(ax: Axes, section: Section, ties: tuple[float, Sequence[Bar]] | None, unit: str) -> None:
    size = size_of(unit)
    draw_section(ax, section, size)
    if ties and isinstance(section, Reinforced):
        draw_ties(ax, section, *ties, unit=size)
    x, y = section.b / 2 / size, section.h / 2 / size
    gap, is_round = 0.14 * max(x, y), section.shape == "circle"
    dimension(ax, (-x, -y - gap), (x, -y - gap), f"{'D' if is_round else 'b'} = {2 * x:.4g} {unit}")
    if not is_round:
        dimension(ax, (-x - gap, -y), (-x - gap, y), f"h = {2 * y:.4g} {unit}")
    to_scale(ax, (-x - (0.25 if is_round else 2.5) * gap, x + gap / 4), (-y - 2.5 * gap, y + gap / 4))


def _moments(ax: Axes, planes: Sequence[PlaneView], moment: str, length: str) -> None:
    ax.axvline(0, color=GREY, lw=3)
    for plane in planes:
        top, bottom = (end / size_of(moment) for end in plane.ends)
        height, colour = plane.length / size_of(length), INK if plane.side == "h" else PURPLE
        if top or bottom:
            x, y = [0, bottom, top, 0], [0, 0, height, height]
            ax.fill(x, y, color=colour, alpha=0.12, lw=0)
            ax.plot(x, y, color=colour, lw=1.5, label=tr("across {side}", side=plane.side))
    reach = 1.15 * max(abs(end) for plane in planes for end in plane.ends) / size_of(moment) or 1
    height = max(plane.length for plane in planes) / size_of(length)
    ax.set(
        title=tr("First-order\nend moments"),
        xlabel=f"M ({moment})",
        ylabel=tr("height ({unit})", unit=length),
    )
    ax.set(xlim=(-reach, reach), ylim=(-0.02 * height, 1.02 * height))


def _diagram(ax: Axes, plane: PlaneView, force: str, moment: str) -> None:
    M, N = asarray(plane.diagram[0]) / size_of(moment), asarray(plane.diagram[1]) / size_of(force)
    ax.plot(M, N, color=BLUE, label=tr("design strength"))
    for position, (load, first, design) in enumerate(plane.loads):
        y, size = load / size_of(force), 5 if position else 9
        style: dict[str, Any] = {"ms": size, "clip_on": False, "ls": "", "marker": "o"}
        ax.plot(first / size_of(moment), y, color=GREY, mfc="white", label=tr("first order"), **style)
        if design is not None:
            ax.plot([first / size_of(moment), design / size_of(moment)], [y, y], color=RED, lw=1, zorder=1)
            ax.plot(design / size_of(moment), y, color=RED, label=tr("design moment"), **style)
    ax.set(title=plane.title, xlabel=f"M ({moment})", xlim=(0, max(ax.get_xlim()[1], 1e-3)))


def _contour(ax: Axes, contour: Contour, force: str, moment: str) -> None:
    """The quarter of the contour in which the demand lies."""
    M_h, M_b = contour.M_h / size_of(moment), contour.M_b / size_of(moment)
    ax.fill(M_b, M_h, color=BLUE, alpha=0.08, lw=0)
    ax.plot(M_b, M_h, color=BLUE, label=tr("design strength"))
    h, b = (M / size_of(moment) for M in contour.demand or (0, 0))
    if contour.demand:
        ax.plot([0, b], [0, h], color=RED, lw=1)
        ax.plot(b, h, "o", color=RED, ms=9, clip_on=False, label=tr("design moment"))
    load = f"{as_text(contour.N / size_of(force))} {force}"
    ax.set(title=tr("Both moments\nN = {load}", load=load), xlabel=f"Mb ({moment})", ylabel=f"Mh ({moment})")
    ax.set(xlim=(0, 1.1 * max(M_b.max(), b, 1e-3)), ylim=(0, 1.1 * max(M_h.max(), h, 1e-3)))

"""Frames to scale: members, supports, loads, force diagrams and displaced shapes. Axes are in metres."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from pandeo import _guards
from pandeo.display.drawing import dimension, label, support, to_scale
from pandeo.display.figures import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._frame.input import Member
from pandeo.mechanics._frame.results import Analysis, Buckling
from pandeo.mechanics.frame import Frame, Loads
from pandeo.units import kN, kNm, m

# Which of x, y and rotation are held: the symbol, and the angle that it is turned.
_SYMBOLS = {
    (True, True, True): ("fixed", 0), (True, True, False): ("pinned", 0),
    (False, True, False): ("roller", 0), (True, False, False): ("roller", 90),
    (False, True, True): ("guided", 0), (True, False, True): ("guided", 90),
    (False, False, True): ("guided", 180),
}  # fmt: skip
_BACKED = {"fontsize": 10, "bbox": {"facecolor": "white", "edgecolor": "none", "alpha": 0.75, "pad": 0.5}}


def _ends(member: Member) -> Array:
    return np.array([member.start, member.end]) / m


def _along(member: Member, at: Any) -> Array:
    start, end = _ends(member)
    return start + np.multiply.outer(at, end - start)


def _normal(member: Member) -> Array:
    dx, dy = np.subtract(member.end, member.start) / member.length
    return np.array([-dy, dx])


def _box(members: Iterable[Member]) -> tuple[Array, Array, float]:
    """Two corners of the frame and its larger side."""
    points = np.concatenate([_ends(member) for member in members])
    return points.min(axis=0), points.max(axis=0), float(np.ptp(points, axis=0).max())


def _plot_pieces(ax: Axes, pieces: Iterable[Any], **style: Any) -> None:
    """Many lines as one, which is much quicker to draw."""
    gap = [(math.nan, math.nan)]
    ax.plot(*np.concatenate([part for piece in pieces for part in (piece, gap)]).T, **style)


def _compass(direction: Array) -> Array:
    """The nearest of the eight directions, with each component -1, 0 or 1."""
    return np.round(1.25 * direction / np.hypot(*direction)).astype(int)


def _side(direction: Array) -> str:
    x, y = _compass(direction)
    return f"{('', 'right', 'left')[x]} {('', 'above', 'below')[y]}"


def draw_frame(ax: Axes, frame: Frame, title: str = "", *, names: bool = False, faint: bool = False) -> None:
    """The members, hinges and supports. `faint` makes them a background for a displaced shape.

    A panel whose limits are not yet set gets limits with room for loads and diagrams.
    """
    members = frame.members
    low, high, size = _box(members.values())
    if ax.get_autoscale_on():
        xlim, ylim = np.array([low - size * np.array([0.22, 0.12]), high + size * np.array([0.22, 0.17])]).T
        to_scale(ax, tuple(xlim), tuple(ylim))
    if title:
        ax.set_title(title)
    color = GREY if faint else INK
    _plot_pieces(ax, map(_ends, members.values()), color=color, lw=1.2 if faint else 2.2)
    hinges = [
        _along(member, abs(end - min(0.3, 0.022 * size * m / member.length)))
        for member in members.values()
        for end in (0, 1)
        if member.hinges[end] and not _on_a_pin(frame, (member.start, member.end)[end])
    ]
    if hinges:
        ax.plot(*np.transpose(hinges), "o", color=color, markerfacecolor="white", markersize=5, zorder=4)
    for point, stiffness in frame.supports.items():
        _draw_support(ax, np.array(point) / m, stiffness, 0.035 * size)
    for name, member in members.items() if names else ():
        label(ax, tuple(_along(member, 0.5)), name, _side(-_normal(member)), fontweight="bold")


def _on_a_pin(frame: Frame, point: tuple[float, float]) -> bool:
    return frame.supports.get(point) == (math.inf, math.inf, 0)


def _draw_support(ax: Axes, point: Array, stiffness: tuple[float, ...], size: float) -> None:
    x, y, rotation = (k == math.inf for k in stiffness)
    if (x, y, rotation) in _SYMBOLS:
        kind, angle = _SYMBOLS[x, y, rotation]
        support(ax, tuple(point), kind, size, angle)
    zigzag = np.column_stack([np.linspace(0, 2.4, 9), [0, 0, 0.4, -0.4, 0.4, -0.4, 0.4, 0, 0]])
    turn = np.linspace(0, 4.5 * np.pi, 60)
    spiral = np.column_stack([np.cos(turn), np.sin(turn)]) * turn[:, None] / 14
    for k, spring in zip(stiffness, (zigzag, -zigzag[:, ::-1], spiral), strict=True):
        if 0 < k < math.inf:
            ax.plot(*(point + size * spring).T, color=INK, lw=1.2)


def draw_dimensions(ax: Axes, frame: Frame) -> None:
    """The spans between the supports, and the height of each upright member."""
    low, _, size = _box(frame.members.values())
    xs, below = sorted({x / m for x, _ in frame.supports}), low[1] - 0.075 * size
    for left, right in zip(xs, xs[1:], strict=False):
        dimension(ax, (left, below), (right, below), f"{right - left:g} m")
    for member in frame.members.values():
        if member.start[0] == member.end[0]:
            start, end = _ends(member) - (0.05 * size, 0)
            dimension(ax, tuple(start), tuple(end), f"{member.length / m:g} m")


def draw_loads(ax: Axes, frame: Frame, loads: Loads, color: str = RED) -> None:
    """Forces as arrows, on the outside of the frame, with their values.

    An upright load on a sloping member is labelled per metre of plan.
    """
    low, high, size = _box(frame.members.values())
    arrows = []
    look: dict[str, Any] = {"color": color, "fontsize": 10}
    for name, load in loads.distributed.items():
        member, w = frame.members[name], math.hypot(*load)
        if w == 0:
            continue
        outward = _normal(member) * (
            1 if _normal(member) @ (_along(member, 0.5) - (low + high) / 2) >= 0 else -1
        )
        step = 0.075 * size * np.array(load) / w
        count = max(3, round(14 * member.length / m / size))
        feet = _along(member, (np.arange(count) + 0.5) / count)
        tails = feet + 0.012 * size * outward - (step if step @ outward < 0 else 0)
        arrows += [(*tail, *step) for tail in tails]
        value = w / abs(outward[1]) if load[0] == 0 and outward[1] else w
        upright = abs(outward[0]) > abs(outward[1])
        place = _along(member, 0.5) + 0.095 * size * outward
        label(ax, tuple(place), f"{value:.3g} kN/m", _side(outward), 3, rotation=90 * upright, **look)
    for point, (Fx, Fy, M) in loads.nodal.items():
        node = np.array(point) / m
        if force := math.hypot(Fx, Fy):
            step = 0.13 * size * np.array([Fx, Fy]) / force
            arrows.append((*(node - step), *step))
            label(ax, tuple(node - step), f"{force / kN:.4g} kN", "above", **look)
        if M:
            text = f"{'↺' if M > 0 else '↻'} {abs(M) / kNm:.4g} kN·m"
            label(ax, tuple(node), text, "above right", **look)
    if arrows:
        ax.quiver(*np.transpose(arrows), color=color, angles="xy", scale_units="xy", scale=1,
                  units="inches", width=0.016, headwidth=4, headlength=5)  # fmt: skip


def draw_diagram(
    ax: Axes, result: Analysis, force: str, largest: float | None = None, values: bool = True
) -> None:
    """The "N", "V" or "M" diagram, labelled with magnitudes in kN and kN·m.

    N is blue in compression and red in tension. M lies on the face that it stretches. V is positive to the
    left of a member. Give several diagrams the same `largest` force to draw them to one scale.
    """
    readers = {"N": result.axial, "V": result.shear, "M": result.moment}
    read = readers[_guards.choice("force", force, readers)]
    at, (_, _, size) = np.linspace(0, 1, 101), _box(result.members.values())
    unit = kNm if force == "M" else kN
    forces = {name: read(name, at) for name in result.members}
    peak = max(np.abs(along).max() for along in forces.values())
    scale = 0.13 * size / max(largest or peak, 1e-3 * unit) * (-1 if force == "M" else 1)
    areas, colors, taken = [], [], np.full((1, 2), np.inf)
    room = size * np.array([0.17, 0.07])  # about what a label covers in a small panel
    for name, member in result.members.items():
        along, line = forces[name], _along(member, at)
        if np.abs(along).max() < 1e-3 * unit:
            continue
        outline = line + scale * np.outer(along, _normal(member))
        areas.append([line[0], *outline, line[-1]])
        colors.append({"N": BLUE if along.mean() > 0 else RED, "V": PURPLE, "M": ORANGE}[force])
        for i in _worth_a_label(along, peak, force) if values else ():
            if i == len(at) - 1 and force == "M" and _continued(result, name, along[-1]):
                continue
            inward = (line[-1] - line[0]) * m / member.length * ((at[i] == 0) * 1 - (at[i] == 1))
            outward = _normal(member) * math.copysign(1, scale * along[i])
            j = 88 if force == "V" and at[i] == 1 else i  # back from the end, clear of the next member
            # Beside the outline, or else across the member, where no other label is.
            for point, towards in ((outline[j], outward + 0.7 * inward), (line[j], 0.7 * inward - outward)):
                centre = point + room / 2 * _compass(towards)
                if (np.abs(taken - centre) > room).any(axis=1).all():
                    label(ax, tuple(point), f"{abs(along[i]) / unit:.1f}", _side(towards), 2, **_BACKED)
                    taken = np.vstack([taken, centre])
                    break
    faces = [color + "55" for color in colors]
    shaded = PolyCollection(areas, closed=False, facecolors=faces, edgecolors=colors, linewidths=1.2)
    ax.add_collection(shaded, autolim=False)


def _worth_a_label(along: Array, peak: float, force: str) -> list[int]:
    """The ends and a peak between them, or just the middle of a diagram that is level."""
    if force == "N" or np.ptp(along) < 0.02 * peak:
        return [len(along) // 2]
    turns = [int(i) for i in (along.argmax(), along.argmin()) if 0.16 < i / len(along) < 0.84]
    return [i for i in (0, *turns, len(along) - 1) if abs(along[i]) > 0.04 * peak]


def _continued(result: Analysis, name: str, moment: float) -> bool:
    """Whether another member takes the same moment on from this one's end, and so carries the label."""
    names, joint = list(result.members), result.members[name].end
    return any(
        point == joint
        and (at == 0 or names.index(other) > names.index(name))
        and math.isclose(abs(result.moment(other, at)), abs(moment), rel_tol=1e-3)
        for other, member in result.members.items()
        for at, point in enumerate((member.start, member.end))
    )


def draw_shape(ax: Axes, result: Analysis | Buckling, scale: float | None = None, **style: Any) -> None:
    """The displaced or buckled frame. With no `scale`, it moves by a twelfth of its size."""
    if scale is None:
        at = np.linspace(0, 1, 11)
        largest = max(np.hypot(*result.displacement(name, at)).max() for name in result.members)
        scale = _box(result.members.values())[2] * m / 12 / largest if largest else 1.0
    pieces = (np.transpose(result.shape(name, scale)) / m for name in result.members)
    _plot_pieces(ax, pieces, **{"color": GREEN, "lw": 2.5} | style)

"""The strains and the non-linear stresses of a section, drawn up its depth."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from pandeo._language import tr
from pandeo.display import _quick
from pandeo.display.drawing import label
from pandeo.display.figures import BLUE, GREY, INK, RED
from pandeo.mechanics._section.kinds import Reinforced, Section, Tube
from pandeo.mechanics.materials import Steel
from pandeo.mechanics.planes import StrainPlane
from pandeo.units import cm, size_of

_HEADROOM = 1.3  # above and below the section, for the values at its faces


def draw_strains(
    ax: Axes,
    section: Section,
    plane: StrainPlane | None,
    limits: tuple[float, float] | None = None,
) -> None:
    """The strains in ‰ against the height in cm, with their values at the faces.

    The axis spans the ultimate planes, so an explorer's panel stays still; give `limits` in ‰ for a
    closer look. With no plane, only the outline is drawn.
    """
    top = section.h / 2
    crushing = 1000 * section._engine.pivots[1].limit
    _frame(ax, tr("strain (‰)"), limits or (-13, max(5, 1.3 * crushing)), top)
    if plane is None:
        return
    y = _heights(plane, top, 0.0)
    strain = 1000 * plane.at(y)
    _shade(ax, strain, y)
    _face_values(ax, strain, top)


def draw_stresses(ax: Axes, section: Section, plane: StrainPlane | None, unit: str = "MPa") -> None:
    """The concrete's stresses, shaded, and the steel's in black, against the height in cm.

    The steel is many times stronger, so each material is drawn as a share of its own strength, with
    its extreme stresses written in `unit`. A bar that has yielded is a filled dot. With no plane,
    only the outline is drawn.
    """
    concrete, steel, top, scale = section.concrete, section.steel, section.h / 2, size_of(unit)
    _frame(ax, tr("stress / strength"), (-1.25, 1.25), top)
    if plane is None:
        return
    core = top - section.t if isinstance(section, Tube) else top
    y = _heights(plane, core, *concrete._joints, points=25)
    stress = concrete.stress(plane.at(y))
    _shade(ax, stress / (concrete.alpha * concrete.fc), y)

    if not isinstance(section, Reinforced):
        y = _heights(plane, top, *steel._joints)
        share = _share(steel, plane, y)
        _quick.plot(ax, [0, *share, 0], np.array([-top, *y, top]) / cm, color=INK, lw=1.8)
    else:
        y = np.unique([bar.y for bar in section.bars])
        share = _share(steel, plane, y)
        gaps = np.full(len(y), np.nan)
        _quick.plot(
            ax, np.ravel([0 * y, share, gaps], "F"), np.ravel([y, y, gaps], "F") / cm, color=INK, lw=1.8
        )
        yielded = np.abs(share) > 1 - 1e-6
        for which, face in ((yielded, INK), (~yielded, "white")):
            if which.any():
                _quick.plot(ax, share[which], y[which] / cm, marker="o", ls="", color=INK, mfc=face, ms=6)

    least, most = (f"{round(value * steel.fy / scale):d}" for value in (share.min(), share.max()))
    steel_text = tr("steel {least} to {most}", least=least, most=most)
    if least == most:
        steel_text = tr("steel {stress}", stress=most)
    concrete_text = tr("concrete {stress:.3g} {unit}", stress=stress.max() / scale, unit=unit)
    label(ax, (0, top / cm), concrete_text, "above", 3, color=BLUE, fontsize=10)
    label(ax, (0, -top / cm), steel_text.replace("-", "−"), "below", 4, color=INK, fontsize=10)


def _share(steel: Steel, plane: StrainPlane, y: Any) -> Any:
    return steel.stress(plane.at(y)) / steel.fy


def _frame(ax: Axes, name: str, xlim: tuple[float, float], top: float) -> None:
    reach = _HEADROOM * top / cm
    ax.set_xlabel(name)
    _quick.limits(ax, xlim, (-reach, reach))
    faces = np.array([-top, -top, np.nan, top, top, np.nan, -top, top]) / cm
    _quick.plot(ax, [*xlim, np.nan, *xlim, np.nan, 0, 0], faces, color=GREY, lw=0.8)


def _heights(plane: StrainPlane, top: float, *strains: float, points: int = 2) -> Any:
    """Heights from -top to top, with those at which the plane passes through `strains`."""
    y = np.linspace(-top, top, points)
    if plane.curvature:
        y = np.union1d(y, np.clip((np.array(strains) - plane.strain) / plane.curvature, -top, top))
    return y


def _shade(ax: Axes, values: Any, y: Any) -> None:
    """Compression in blue and tension in red, between the values and the axis."""
    for sign, color in ((1, BLUE), (-1, RED)):
        if (sign * values > 1e-9).any():
            side = sign * values > -1e-9
            x, height = values[side], y[side] / cm
            outline = np.column_stack([[0, *x, 0], [height[0], *height, height[-1]]])
            ax.add_artist(Polygon(outline, fc=color + "55", ec=color, lw=1.2))


def _face_values(ax: Axes, values: Any, top: float) -> None:
    low, high = ax.get_xlim()
    margin = 0.16 * (high - low)  # keeps the text inside the panel
    for value, y, side in ((values[-1], top, "above"), (values[0], -top, "below")):
        x = min(max(value, low + margin), high - margin)
        text = f"{value:z.2f}".replace("-", "−")
        label(ax, (x, y / cm), text, side, 3, color=RED if value < 0 else BLUE, fontsize=10)

"""The model column (columna modelo): a pinned column whose deflected shape is assumed.

Its deflection is `coefficient * length**2 * curvature`, so at mid-height the load asks for a moment that
grows along a straight line with the curvature. The section answers with its moment-curvature curve.
The column's capacity is the highest such line that still touches the curve.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pandeo import _guards
from pandeo._language import tr
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._column import INSTABILITY, SECTION
from pandeo.mechanics._column.tangency import CURVATURE, INTERCEPT, STRAIN, highest_line
from pandeo.mechanics._section.analyses import Section, engine_of
from pandeo.mechanics._section.engine import Engine
from pandeo.mechanics.planes import StrainPlane
from pandeo.units import kN

__all__ = ["Capacity", "Interaction", "capacity", "interaction"]

_SINE = 1 / math.pi**2


@dataclass(frozen=True)
class Capacity:
    """The most that a column carries along with N, and the state of its mid-height section then.

    If the load alone is too much, `stands` is False, the moments are 0 and there is no `plane`.
    """

    first_order_moment: float
    failure: str  # "instability" or "section"
    reason: str  # the same, as a sentence
    stands: bool = False
    total_moment: float = 0.0
    curvature: float = 0.0
    plane: StrainPlane | None = None


@dataclass(frozen=True, eq=False)
class Interaction:
    """A slender column's diagram: the first-order moment M that goes with each N, and how it fails."""

    N: Array
    M: Array
    failure: NDArray[np.str_]


def capacity(section: Section, N: float, length: float, *, coefficient: float = _SINE) -> Capacity:
    """The largest first-order moment that a column of this effective length carries along with N.

    `coefficient` describes the curvature along the column: 1/π² for a sine, 1/8 uniform, 5/48 parabolic,
    1/12 triangular. A tension gets no second-order moment. With unequal steel and a high load the result
    can be negative: the load must then act on the other side of mid-depth.
    """
    engine, reach = _column(section, length, coefficient)
    N = _guards.number(tr("The axial load N"), N)
    if not section._carries(N):
        limit = engine.squash_load if N > 0 else engine.tensile_limit
        return Capacity(
            0.0,
            SECTION,
            tr(
                "The section cannot carry {N:.6g} kN: its limit is {limit:.6g} kN.",
                N=N / kN,
                limit=limit / kN,
            ),
        )
    loads = np.array([N]).clip(engine.tensile_limit, engine.squash_load)
    slope = max(N, 0) * reach
    point, (crushed,) = highest_line(engine, loads, np.array([slope]))
    curvature, strain, moment = point[[CURVATURE, STRAIN, INTERCEPT], 0].tolist()
    if N > 0 and curvature == 0:
        if crushed:
            return Capacity(
                0.0,
                SECTION,
                tr("{N:.6g} kN is the squash load, so the section has no strength in bending.", N=N / kN),
            )
        return Capacity(
            0.0, INSTABILITY, tr("The column buckles under {N:.6g} kN even with no moment.", N=N / kN)
        )
    failure = SECTION if crushed else INSTABILITY
    reason = tr("The column becomes unstable before the section reaches its limit strain.")
    if crushed:
        reason = tr("The section reaches its limit strain while the column is still stable.")
    if N > 0 and moment < -engine.tolerance * section.h:
        reason = (
            tr("With this unequal steel the column carries {N:.6g} kN only below mid-depth.", N=N / kN)
            + " "
            + reason
        )
    return Capacity(
        moment, failure, reason, True, moment + slope * curvature, curvature, StrainPlane(strain, curvature)
    )


def interaction(
    section: Section, length: float, points: int = 50, *, coefficient: float = _SINE
) -> Interaction:
    """`capacity` at evenly spaced loads, from none to the most that the column can carry."""
    engine, reach = _column(section, length, coefficient)
    points = _guards.count("points", points, 2, 10_000)
    N = np.linspace(0, _top_load(engine, reach), points)
    point, crushed = highest_line(engine, N, N * reach)
    return Interaction(N, point[INTERCEPT], np.where(crushed, SECTION, INSTABILITY))


def _column(section: Section, length: float, coefficient: float) -> tuple[Engine, float]:
    """The section's engine, and the column's deflection for a unit of curvature."""
    slip = tr("It multiplies length² × curvature: write 1 / 8, not 8.")
    coefficient = _guards.number(tr("The coefficient"), coefficient, 0.01, 0.5, slip=slip)
    return engine_of(section), coefficient * _guards.length(tr("The length"), length) ** 2


def _top_load(engine: Engine, reach: float) -> float:
    """The load at which the column has no bending left to give."""
    # The straight column buckles when its tangent stiffness has fallen to N * reach (Engesser's load).
    low, high = 0.0, engine.pivots[-1].limit
    for _ in range(6):
        strain = np.linspace(low, high, 65)
        straight = engine.response(strain, np.zeros(65))
        stable = straight.stiffness > straight.N * reach
        if stable.all():
            return engine.squash_load
        first = int(stable.argmin())
        low, high = strain[first - 1], strain[first]
    low, high = float(straight.N[first]), engine.squash_load

    # A little bending can stiffen it again, if it unloads bars that have yielded or the steel is
    # unequal. The column then goes somewhat higher, and only a search of the curves tells how far.
    for _ in range(4):
        N = np.geomspace(low, high, 17)
        stands = highest_line(engine, N, N * reach)[0][CURVATURE] > 0
        if not stands.any():
            return low
        last = np.flatnonzero(stands)[-1]
        low, high = float(N[last]), float(N[min(last + 1, 16)])
    return high

"""The general method (método general): the peak load of a column, with no shape assumed.

Every section is in equilibrium in the deflected column, with the materials' own laws and no safety factors.
The materials unload along the curve they loaded on, rotations are small, and bending stays in the plane of h.
For creep, give the section a `Concrete(fc, creep=...)`.
"""

from dataclasses import dataclass, field

import numpy as np

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._column import SECTION
from pandeo.mechanics._column.equilibrium import Column, Load, State, climb
from pandeo.mechanics._column.stations import pinned_influence, stations
from pandeo.mechanics._section.analyses import Section
from pandeo.units import kN

__all__ = ["Path", "Peak", "Shape", "cantilever", "peak_load"]


@dataclass(frozen=True, eq=False)
class Shape:
    """A column in equilibrium under N, at the heights x above its bottom end.

    The deflection is measured from the unloaded column, and is positive where it adds a positive moment.
    """

    N: float
    x: Array
    deflection: Array
    curvature: Array
    first_order_moment: Array  # with that of the initial crookedness
    moment: Array


@dataclass(frozen=True, eq=False)
class Path:
    """The way up to the peak: at each load N, the largest deflection and the largest moment, with signs."""

    N: Array
    deflection: Array
    moment: Array


@dataclass(frozen=True, eq=False)
class Peak:
    """The largest axial load that a column carries, and why it carries no more."""

    N: float
    failure: str  # "instability" or "section"
    reason: str  # the same, as a sentence
    _column: Column = field(repr=False)
    _first: State = field(repr=False)
    _last: State = field(repr=False)

    def shape(self, N: float | None = None) -> Shape:
        """The column at its peak, or under a smaller load N."""
        if N is None:
            return _shape(self._column, self._last)
        least = self._first.load.N
        N = _guards.number(tr("The axial load N"), N)
        if _guards.exceeds(least, N) or _guards.exceeds(N, self.N):
            raise InputError(
                tr(
                    "The column has no equilibrium under N = {N:.6g} kN. N must be between {least:.6g} kN "
                    "and its peak load, {peak:.6g} kN.",
                    N=N / kN,
                    least=least / kN,
                    peak=self.N / kN,
                )
            )
        return _shape(self._column, self._reach(self._first, N, step=0.25))

    def path(self, points: int = 30) -> Path:
        """The load-deflection curve. Its points crowd towards the peak, where it bends most."""
        left = np.linspace(1, 0, _guards.count("points", points, 2, 10_000)) ** 2
        loads = self.N - left * (self.N - self._first.load.N)
        state, deflection, moment = self._first, [], []
        for N in loads:
            state = self._reach(state, N, step=1)
            shape = _shape(self._column, state)
            deflection.append(_largest(shape.deflection))
            moment.append(_largest(shape.moment))
        return Path(loads, np.array(deflection), np.array(moment))

    def _reach(self, start: State, N: float, step: float) -> State:
        if N >= self.N:
            return self._last
        state, failure = climb(self._column, start, Load(N, start.load.H), step)
        if failure:  # very near the peak, the way down from it is the surer one
            state, failure = climb(self._column, self._last, Load(N, start.load.H), step)
        if failure:
            raise RuntimeError(
                tr("The general method found no equilibrium at N = {N:g} N, below the peak.", N=N)
            )
        return state


def peak_load(section: Section, length: float, e_top: float, e_bottom: float, *, bow: float = 0) -> Peak:
    """The peak load of a column pinned at both ends, where N acts with these eccentricities.

    Equal signs bend it in single curvature. `bow` is the mid-height offset of a half sine wave in the
    unloaded column, and a positive one adds to a positive eccentricity.
    """
    engine, x, share, length = stations(section, length)
    e_top, e_bottom = _eccentricity("e_top", e_top), _eccentricity("e_bottom", e_bottom)
    u = x / length
    eccentricity = e_bottom + (e_top - e_bottom) * u + _bow(bow, length) * np.sin(np.pi * u)
    influence = pinned_influence(u, length)
    column = Column(engine, x, share, influence, eccentricity, np.zeros_like(x))
    return _peak(column, column.unloaded())


def cantilever(section: Section, length: float, e_top: float = 0, *, H: float = 0, bow: float = 0) -> Peak:
    """The peak load of a column fixed at its base and free at its top, where a lateral load H stays constant.

    `length` is the real height. `bow` is the offset of the unloaded top, on a quarter cosine wave. Positive
    values of `e_top`, `H` and `bow` all bend the column the same way.
    """
    engine, x, share, length = stations(section, length)
    eccentricity = _eccentricity("e_top", e_top) + _bow(bow, length) * np.cos(np.pi / 2 * x / length)
    H = _guards.number(tr("The lateral load H"), H)
    column = Column(engine, x, share, length - np.maximum.outer(x, x), eccentricity, length - x)
    unloaded = column.unloaded()
    # Compression strengthens a cracked section, so a column that H alone would break may stand with some N.
    for N in np.linspace(0, 0.6, 31) * engine.squash_load:
        start, failure = climb(column, unloaded, Load(float(N), H), step=0.5)
        if not failure:
            return _peak(column, start)
    reason = tr(
        "The column cannot carry the lateral load of {H:.6g} kN, with or without an axial load.", H=H / kN
    )
    return Peak(0.0, SECTION, reason, column, unloaded, unloaded)


def _peak(column: Column, start: State) -> Peak:
    engine = column.engine
    beyond = Load(engine.squash_load - engine.tensile_limit, start.load.H)  # more than any section carries
    last, failure = climb(column, start, beyond, step=1 / 8)
    N = last.load.N
    if N / engine.squash_load > 0.999:  # its stiffness ends with its strength, but that is not buckling
        failure, reason = (
            SECTION,
            tr("The column is too short to buckle. Its section reaches the squash load."),
        )
    elif failure == SECTION:
        reason = tr("A section reaches its limit strain while the column is still stable.")
    else:
        reason = tr("The column becomes unstable before any section reaches its limit strain.")
    return Peak(N, str(failure), reason, column, start, last)


def _shape(column: Column, state: State) -> Shape:
    lever = column.lever(state.curvature)
    first_order = column.first_order(state.load)
    # A cantilever's lever arms are measured from its top, which moves; its deflections, from its base.
    deflection = lever[0] - lever if column.arm.any() else lever
    moment = first_order + state.load.N * lever
    return Shape(state.load.N, column.x.copy(), deflection, state.curvature.copy(), first_order, moment)


def _largest(values: Array) -> float:
    """The value of largest size. Of two that only rounding tells apart, the upper one."""
    return float(values[abs(values) >= (1 - 1e-6) * abs(values).max()][-1])


def _eccentricity(name: str, value: float) -> float:
    return _guards.number(
        name, value, -1e6, 1e6, "mm", tr("An eccentricity is the moment divided by N, not the moment.")
    )


def _bow(value: float, length: float) -> float:
    return _guards.number(
        tr("The initial crookedness, bow"),
        value,
        -length / 10,
        length / 10,
        "mm",
        tr("A usual value is length / 400."),
    )

"""The answers of a frame analysis, at any point of any member.

A member's own axes run x from its start to its end, and y to the left of that. `at` is a fraction of the
member's length, or an array of them.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.polynomial import polynomial

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics import _arrays
from pandeo.mechanics._arrays import Array, plain
from pandeo.mechanics._frame.input import Member, Point, check_member_name, numbers, written
from pandeo.mechanics._frame.model import Model


def _fractions(at: Any) -> Array:
    slip = tr("It is a fraction of the member: 0 at its start and 1 at its end.")
    if np.ndim(at) == 0:
        return np.asarray(_guards.number("at", at, 0, 1, slip=slip))
    s = _arrays.numbers("at", at)
    if not (abs(s - 0.5) <= 0.5 + _guards.NOISE).all():
        raise InputError(tr("at must hold numbers between 0 and 1.") + " " + slip)
    return s.clip(0, 1)


@dataclass(frozen=True, eq=False)
class _Result:
    reason: str  # why the analysis stopped
    _model: Model = field(repr=False)
    _curves: Mapping[str, Array] = field(repr=False)  # for each member, a polynomial in `at`

    @property
    def members(self) -> Mapping[str, Member]:
        return self._model.members

    def _coefficients(self, curve: str, member: str) -> Array:
        check_member_name(member, self.members)
        if curve not in self._curves:
            raise InputError(self.reason)
        return self._curves[curve][self._model.index[member]]

    def _value(self, curve: str, member: str, at: Any) -> Any:
        coefficients = self._coefficients(curve, member)
        return plain(_fractions(at)[..., None] ** np.arange(len(coefficients)) @ coefficients)

    def deflection(self, member: str, at: Any = 0.5) -> Any:
        """The displacement across the member, positive to the left as seen from its start."""
        return self._value("deflection", member, at)

    def displacement(self, member: str, at: Any = 0.5) -> tuple[Any, Any]:
        """The displacement (ux, uy), in global axes."""
        u, v = self._value("slide", member, at), self._value("deflection", member, at)
        cos, sin = self._model.axis[self._model.index[member]].tolist()
        return u * cos - v * sin, u * sin + v * cos

    def shape(self, member: str, scale: float = 1.0, points: int = 41) -> tuple[Array, Array]:
        """The coordinates (x, y) of the displaced member, ready to plot, with displacements times `scale`."""
        s, scale = (
            np.linspace(0, 1, _guards.count("points", points, 2, 10_000)),
            _guards.number("scale", scale),
        )
        ux, uy = self.displacement(member, s)
        (x0, y0), (x1, y1) = self.members[member].start, self.members[member].end
        return x0 + (x1 - x0) * s + scale * ux, y0 + (y1 - y0) * s + scale * uy


@dataclass(frozen=True, eq=False)
class Analysis(_Result):
    """Forces and displacements. If `stable` is false there are none, and `reason` says why."""

    stable: bool
    _reactions: Array = field(repr=False)

    def axial(self, member: str, at: Any = 0.5) -> Any:
        """The axial force, positive in compression."""
        return self._value("axial", member, at)

    def shear(self, member: str, at: Any = 0.5) -> Any:
        """The shear force, dM/dx."""
        return self._value("shear", member, at)

    def moment(self, member: str, at: Any = 0.5) -> Any:
        """The bending moment. A positive one compresses the member's +y face: sagging, in a beam."""
        return self._value("moment", member, at)

    def largest_moment(self, member: str) -> float:
        """The largest magnitude of the moment anywhere along the member."""
        s = np.linspace(0, 1, 101)
        peak = s[np.argmax(np.abs(self.moment(member, s)))]
        return float(np.abs(self.moment(member, np.clip(peak + (s - 0.5) / 50, 0, 1))).max())

    def reaction(self, point: Point) -> tuple[float, float, float]:
        """What the support at `point` exerts on the frame: (Fx, Fy, M), in global axes."""
        node = self._model.nodes.at(numbers("point", point, ("x", "y")))
        if not self._model.springs[3 * node : 3 * node + 3].any():
            raise InputError(
                tr("There is no support at {point}, so there is no reaction.", point=written(point))
            )
        if not self.stable:
            raise InputError(self.reason)
        Fx, Fy, M = self._reactions[3 * node : 3 * node + 3].tolist()
        return Fx, Fy, M


@dataclass(frozen=True, eq=False)
class Buckling(_Result):
    """The frame buckles under `factor` times the loads, in a shape whose largest displacement is 1.

    If it does not buckle, `factor` is infinite, there is no shape, and `reason` says why.
    """

    factor: float
    _compression: Array = field(repr=False)

    @property
    def buckles(self) -> bool:
        return math.isfinite(self.factor)

    def k(self, member: str) -> float:
        """The effective length factor for which Euler's load is the member's largest force at buckling."""
        self._coefficients("deflection", member)
        N, bar = self.factor * self._compression[self._model.index[member]], self.members[member]
        if N <= 0:
            raise InputError(
                tr("{member!r} is not in compression, so it has no effective length.", member=member)
            )
        return math.pi / bar.length * math.sqrt(bar.EI / N)


def displacement_curves(model: Model, displacements: Array, deflection: Array, along: Array) -> dict:
    """The displacements along ("slide") and across each member."""
    ends = displacements[model.dofs]
    start, end = (ends[:, :2] * model.axis).sum(axis=1), (ends[:, 3:5] * model.axis).sum(axis=1)
    own_load = along * model.length**2 / (2 * model.EA)
    return {"slide": np.stack([start, end - start + own_load, -own_load], axis=1), "deflection": deflection}


def normalised(model: Model, curves: dict) -> dict:
    """Scale a buckled shape so that its largest displacement is 1, to the right or upwards."""
    s = np.linspace(0, 1, 41)
    u, v = (curves[name] @ polynomial.polyvander(s, curves[name].shape[1] - 1).T for name in curves)
    moves = (u[:, :, None] * model.axis[:, None] + v[:, :, None] * model.normal[:, None]).ravel()
    first = np.argmax(np.abs(moves) > 0.99 * np.abs(moves).max())  # so that rounding cannot flip a tie
    largest = np.hypot(u, v).max() * np.sign(moves[first])
    return {name: curve / largest for name, curve in curves.items()}

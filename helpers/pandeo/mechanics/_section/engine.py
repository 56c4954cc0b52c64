"""Equilibrium of a section, for whole arrays of loads and curvatures. The callers check the input."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from pandeo.mechanics._arrays import Array
from pandeo.mechanics._section.integration import Part, Response
from pandeo.mechanics._section.roots import newton

_STEPS = 30  # ultimate planes tabulated for each pivot; they only give Newton its start


class Pivot(NamedTuple):
    """A strain that the fibre at height y may not pass."""

    name: str
    y: Any  # a number, or an array with one for each angle of the neutral axis
    limit: float


def corner_planes(pivots: list[Pivot]) -> list[tuple[Any, Any]]:
    """The ultimate planes turn about each pivot in turn: the (strain, curvature) at which each turn ends."""
    corners = [(pivots[0].limit, 0.0)]
    for one, other in pairwise(pivots):
        curvature = (other.limit - one.limit) / (other.y - one.y)
        corners.append((one.limit - curvature * one.y, curvature))
    return [*corners, (pivots[-1].limit, 0.0)]


@cache
def _table(pivots: int) -> tuple[Array, Array]:
    """The number of each tabulated plane, and its share of each corner plane."""
    steps = np.arange(_STEPS * pivots + 1.0)
    return steps, np.array([np.interp(steps, steps[::_STEPS], corner) for corner in np.eye(pivots + 1)])


class Engine:
    """A section as the solver sees it: its parts, and the pivots for a positive and a negative curvature."""

    def __init__(self, h: float, parts: Sequence[Part], pivots: list[Pivot], reverse: list[Pivot]) -> None:
        self.h, self.parts, self.pivots, self.reverse = h, parts, pivots, reverse
        self.flat_strain = max(part.material._joints[-1] for part in parts)  # every law is flat beyond it

        corners = corner_planes(pivots)
        self.largest_curvature = corners[1][1]
        self._steps, shares = _table(len(pivots))
        self._planes = tuple(np.array(corners).T.dot(shares))
        loads = self.response(*self._planes).N
        self.tensile_limit, self.squash_load = float(loads[0]), float(loads[-1])
        # About pivot C, heavy top bars that are still elastic can lift N over the squash load and back.
        self._loads = np.maximum.accumulate(loads)
        self.tolerance = 1e-10 * (self.squash_load - self.tensile_limit)

    def response(self, strain: Array, curvature: Array) -> Response:
        """N, M and the tangent stiffnesses, for two arrays of the same shape."""
        planes = strain.ravel(), curvature.ravel()
        total = self.parts[0].integrate(*planes)
        for part in self.parts[1:]:
            total += part.integrate(*planes)
        total = total.reshape(5, *strain.shape)
        return Response(total[0], total[1], total[2], total[3], total[4])  # quicker than unpacking an array

    def usage(self, strain: Array, curvature: Array) -> Array:
        """How near each plane is to the strain limits: 1 on an ultimate plane, bent either way."""
        shares = np.array([(strain + curvature * p.y) / p.limit for p in self.pivots + self.reverse])
        return shares.max(axis=0)

    def pivot(self, strain: float, curvature: float) -> str:
        """The name of the limit that a plane is nearest to. Uniform compression counts as the last."""
        return max(reversed(self.pivots), key=lambda p: (strain + curvature * p.y) / p.limit).name

    def ultimate(self, N: Array, last_step: float = 0) -> tuple[Array, Array, Response]:
        """The strain, curvature and response of the ultimate plane that carries each N."""
        place = np.interp(N, self._loads, self._steps)
        row = np.minimum(place.astype(int), len(self._steps) - 2)
        (strains, curvatures), after = self._planes, row + 1
        strain, curvature = strains[row], curvatures[row]
        d_strain, d_curvature = strains[after] - strain, curvatures[after] - curvature

        def unbalance(t: Array) -> tuple[Array, Array, Response]:
            r = self.response(strain + t * d_strain, curvature + t * d_curvature)
            return r.N - N, r.EA * d_strain + r.ES * d_curvature, r

        t, response = newton(
            unbalance, place - row, np.zeros(N.shape), np.ones(N.shape), self.tolerance, last_step
        )
        return strain + t * d_strain, curvature + t * d_curvature, response

    def equilibrium(
        self, N: Array, curvature: Array, guess: Array | None = None, last_step: float = 0
    ) -> tuple[Array, Response]:
        """The mid-depth strain that carries N at each curvature, limits aside, and the response there."""

        def unbalance(strain: Array) -> tuple[Array, Array, Response]:
            r = self.response(strain, curvature)
            return r.N - N, r.EA, r

        reach = self.flat_strain + np.abs(curvature) * (self.h / 2)  # there the whole depth has yielded
        start = np.zeros(curvature.shape) if guess is None else guess
        return newton(unbalance, start, -reach, reach, self.tolerance, last_step)

    def curves(self, N: Array, fractions: Array, last_step: float = 0) -> tuple[Array, Array, Response]:
        """Strain, curvature and response: a row for each N, at fractions of its ultimate curvature.

        With a `last_step`, the response may be that of the strain one step earlier, as `newton` explains.
        """
        N = N[:, None]
        last_strain, last_curvature, _ = self.ultimate(N, last_step=1e-4)  # its response is not needed
        curvature = last_curvature * fractions
        # A rough guess: the strain starts near its elastic value, and moves slowly until the section cracks.
        first_strain = N * (self.flat_strain / 2 / self.squash_load)
        guess = first_strain + (last_strain - first_strain) * fractions**1.5
        strain, response = self.equilibrium(N, curvature, guess, last_step)
        # At the tensile limit, any strain that yields all the steel is in equilibrium: keep within pivot A.
        return np.maximum(strain, self.pivots[0].limit - curvature * self.pivots[0].y), curvature, response

    def first_yield(self, N: float, yield_strain: float) -> tuple[float, float] | None:
        """The first plane of the curve at which the lowest or the highest steel yields, either way."""
        heights = np.array([self.pivots[0].y, self.reverse[0].y])
        load, tolerance = np.array([N]), 1e-6 * yield_strain
        (strains,), (curvatures,), _ = self.curves(load, np.linspace(0, 1, 33))
        yielded = np.abs(strains + curvatures * heights[:, None]).max(axis=0) >= yield_strain - tolerance
        if not yielded.any():
            return None
        after = int(yielded.argmax())
        if after == 0:
            return float(strains[0]), 0.0

        def excess(curvature: Array) -> tuple[Array, Array, Array]:
            strain, r = self.equilibrium(load, curvature, np.interp(curvature, curvatures, strains))
            steel = strain + curvature * heights
            worst = [np.abs(steel).argmax()]
            slope = np.sign(steel[worst]) * (heights[worst] - r.centroid)
            return np.abs(steel[worst]) - yield_strain, slope, strain

        low, high = curvatures[[after - 1]], curvatures[[after]]
        curvature, strain = newton(excess, low, low, high, tolerance)
        return float(strain[0]), float(curvature[0])

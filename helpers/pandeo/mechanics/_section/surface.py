"""The failure surface of a section under a load and two moments, and its contour at one load.

A moment is the complex number M_h + iM_b, so its argument is its direction. A state of failure has two
coordinates: the angle of the neutral axis, and t, from 0 in pure tension to 1 in pure compression. The
strength in a direction solves two equations for them: the state carries N, and its moment points that way.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import Array, numbers, paired, plain
from pandeo.mechanics._section.roots import crossing
from pandeo.units import kN

_SURVEY = np.linspace(0, 1, 19)  # of t: it only gives Newton its start
_SURVEYED_ANGLES = 12
_LAST_STEP = 1e-4  # of the angle and t: Newton then stops, a few millionths of the moment off at worst
_TOLERANCE = 1e-10  # as a share of the section's range of loads, or of moments
_NO_MOMENT = 1e-7  # likewise: at the axial limits the contour shrinks to a point


class Reach(NamedTuple):
    """The largest moment in a direction, and the state that gives it. With no strength: 0, NaN, NaN."""

    moment: Any
    angle: Any
    t: Any


class Surface:
    """`states(angle, t)` gives N and M for flat arrays, with any laws and factors. The callers check N.

    If N can fall as t grows, `corners(angle)` gives for each angle a row of the t at which it may turn.
    """

    def __init__(
        self,
        states: Callable[[Array, Array], tuple[Array, Array]],
        b: float,
        h: float,
        corners: Callable[[Array], Array] | None = None,
    ) -> None:
        self.states, self.b, self.h, self.corners = states, b, h, corners

    def moment(self, N: ArrayLike, direction: ArrayLike) -> Any:
        """The size of the moment that points in `direction`. It is an error if there is none."""
        return self.reach(N, direction, required=True).moment

    def reach(self, N: ArrayLike, direction: ArrayLike, required: bool = False) -> Reach:
        """Where a moment that grows in `direction` leaves the contour."""
        loads, directions = paired(np.asarray(N, float), _directions(direction))
        moment, angle, t = self._exits(loads.ravel(), directions.ravel()).reshape(3, *loads.shape)
        none = ~(moment >= 0)
        if required and none.any():
            raise InputError(
                tr(
                    "Under N = {N:.6g} kN the section has no strength in the direction {direction:.4g} "
                    "rad. The load is near an axial limit, and the steel is unequal. The section carries "
                    "this load only together with a moment in another direction.",
                    N=loads[none][0] / kN,
                    direction=directions[none][0],
                )
            )
        angle = directions + (angle - directions + np.pi) % (2 * np.pi) - np.pi
        if none.any():
            moment, (angle, t) = np.where(none, 0.0, moment), np.where(none, np.nan, [angle, t])
        return Reach(plain(moment), plain(angle), plain(t))

    def least(self, N: ArrayLike, direction: ArrayLike) -> Any:
        """Where that moment enters the contour: 0 if N alone is carried, and infinite if it never does."""
        loads, directions = paired(np.asarray(N, float), _directions(direction))
        ways = directions.ravel() + [[0], [np.pi]]
        ahead, behind = self._exits(np.tile(loads.ravel(), 2), ways.ravel())[0].reshape(2, *loads.shape)
        return plain(np.where((ahead >= 0) & ~np.isnan(behind), np.maximum(-behind, 0.0), np.inf))

    def at(self, N: ArrayLike, angle: ArrayLike) -> tuple[Any, Any]:
        """The moment and the t that go with N, for a neutral axis at a given angle."""
        loads, angles = paired(np.asarray(N, float), np.asarray(angle, float))
        M, t = self._cut(loads.ravel(), angles.ravel())
        return plain(M.reshape(loads.shape)), plain(t.reshape(loads.shape))

    def contour(self, N: float, points: int = 72) -> tuple[Array, Array]:
        """M_h and M_b round the closed contour, which near the axial limits may leave out the origin."""
        M, _ = self.at(N, self._angles(points))
        return M.real, M.imag

    def _angles(self, count: int) -> Array:
        """Once round and back to the start. They would be evenly spaced if the section were made square."""
        even = np.arange(count + 1) * (2 * np.pi / count)
        cos, sin = np.cos(even), np.sin(even)
        return even + np.arctan2((self.h - self.b) * sin * cos, self.b * cos**2 + self.h * sin**2)

    def _grid(self, angle: Array, t: Array) -> tuple[Array, Array]:
        """The states at a row of t for each angle."""
        N, M = self.states(angle.repeat(t.shape[1]), t.ravel())
        return N.reshape(t.shape), M.reshape(t.shape)

    @cached_property
    def _survey(self) -> tuple[Array, Array, Array]:
        angles = self._angles(_SURVEYED_ANGLES)
        return angles, *self._grid(angles, _SURVEY[None].repeat(len(angles), axis=0))

    @cached_property
    def _scales(self) -> tuple[float, float]:
        _, N, M = self._survey
        return float(N[0, -1] - N[0, 0]), float(abs(M).max())

    def _exits(self, N: Array, direction: Array) -> Array:
        """Moment, angle and t. The moment is negative for a contour behind, and NaN for one aside."""
        turn = np.exp(-1j * direction)  # makes each direction the real axis
        found = self._newton(N, turn) if N.size and not self.corners else np.full((3, N.size), np.nan)
        if (left := np.isnan(found[0])).any():
            found[:, left] = self._search(N[left], turn[left])
        found[0, abs(found[0]) < _NO_MOMENT * self._scales[1]] = 0
        return found

    def _start(self, N: Array, turn: Array) -> tuple[Array, Array]:
        """The angle and the t that the survey suggests: first along t for N, then round for the direction."""
        angles, loads, moments = self._survey
        levels = N[:1] if N.min() == N.max() else N
        step = (loads[:, 1:-1] < levels[:, None, None]).sum(axis=2)
        place, loads, moments = step + len(_SURVEY) * np.arange(len(angles)), loads.ravel(), moments.ravel()
        share = _share(loads[place] - levels[:, None], loads[place + 1] - levels[:, None])
        t = (step + share) * _SURVEY[1]
        aside = ((moments[place] + share * (moments[place + 1] - moments[place])) * turn[:, None]).imag
        rows, before = np.arange(len(N)), ((aside[:, :-1] <= 0) & (aside[:, 1:] > 0)).argmax(axis=1)
        after, level = before + 1, rows % len(levels)
        share = _share(aside[rows, before], aside[rows, after])
        rest = 1 - share
        return rest * angles[before] + share * angles[after], rest * t[level, before] + share * t[
            level, after
        ]

    def _newton(self, N: Array, turn: Array) -> Array:
        """The quick way: both equations at once. NaN where it fails."""
        (angle, t), rows = self._start(N, turn), np.arange(len(N))
        found, step = np.full((3, len(N)), np.nan), 1e-7
        flat = 1e-12 * step**2 * self._scales[0] * self._scales[1]
        for _ in range(12):
            t = _within(t, 0, 1 - step)
            loads, moments = self.states(
                np.concatenate([angle, angle + step, angle]), np.concatenate([t, t, t + step])
            )
            loads, moments = loads.reshape(3, -1), moments.reshape(3, -1) * turn
            f, f_angle, f_t = loads[0] - N, loads[1] - loads[0], loads[2] - loads[0]
            g, g_angle, g_t = moments[0], moments[1] - moments[0], moments[2] - moments[0]
            slope = f_t * g_angle.imag - f_angle * g_t.imag  # positive where the moment leaves the contour
            over = step / np.maximum(slope, flat)
            d_angle, d_t = (f * g_t.imag - f_t * g.imag) * over, (f_angle * g.imag - f * g_angle.imag) * over
            angle, t = angle + _within(d_angle, -0.2, 0.2), t + _within(d_t, -0.05, 0.05)
            # After so small a step, the error is of the order of its square.
            done = (slope > flat) & (abs(d_angle) + abs(d_t) < _LAST_STEP)
            if count := np.count_nonzero(done):
                size = g.real + (g_angle.real * d_angle + g_t.real * d_t) / step
                found[:, rows[done]] = size[done], angle[done], t[done]
                if count == len(rows):
                    break
                rows, N, turn, angle, t = (values[~done] for values in (rows, N, turn, angle, t))
        return found

    def _search(self, N: Array, turn: Array) -> Array:
        """The sure way: follow the true contour until it crosses each direction. It need not be convex."""
        angles, tolerance = self._angles(32), _TOLERANCE * self._scales[1]
        levels, level = np.unique(N, return_inverse=True)
        M, t = (np.c_[half, half[:, 0]][level] for half in self.at(levels[:, None], angles[:-1]))
        M = M * turn[:, None]
        ring = np.array([np.broadcast_to(angles, M.shape), M.imag, M.real, t])
        row, before = np.nonzero((M.imag[:, :-1] <= 0) & (M.imag[:, 1:] > 0))

        def points_at(angle: Array) -> Array:
            M, t = self._cut(N[row], angle)
            M = M * turn[row]
            return np.array([angle, M.imag, M.real, t])

        exits = crossing(points_at, ring[:, row, before], ring[:, row, before + 1], 10 * tolerance)[[2, 0, 3]]
        found = _smallest(exits, exits[0], row, len(N))
        # A contour that has shrunk to a point is met only by the line through that point.
        point = abs(M - M[:, :1]).max(axis=1) + abs(M[:, 0].imag) < _NO_MOMENT * self._scales[1]
        found[:, point] = M[point, 0].real, -np.angle(turn[point]), t[point, 0]
        return found

    def _cut(self, N: Array, angle: Array) -> tuple[Array, Array]:
        """Of the states that carry N at each angle, the smallest moment: every moment up to it is safe."""
        t = np.tile(_SURVEY, (len(angle), 1))
        if self.corners:
            t = np.sort(np.c_[np.tile(np.linspace(0, 1, 41), (len(angle), 1)), self.corners(angle)])
        loads, M = self._grid(angle, t)
        N = N.clip(loads[:, 0], loads.max(axis=1))
        grid = np.array([t, loads - N[:, None], M.real, M.imag])
        row, before = np.nonzero(grid[1, :, :-1] * grid[1, :, 1:] <= 0)

        def points_at(t: Array) -> Array:
            load, M = self.states(angle[row], t)
            return np.array([t, load - N[row], M.real, M.imag])

        roots = crossing(
            points_at, grid[:, row, before], grid[:, row, before + 1], _TOLERANCE * self._scales[0]
        )
        along = roots[2] * np.cos(angle[row]) + roots[3] * np.sin(angle[row])
        t, _, M_h, M_b = _smallest(roots, along, row, len(N))
        return M_h + 1j * M_b, t


def _within(values: Array, low: float, high: float) -> Array:
    return np.minimum(np.maximum(values, low), high)  # several times as quick as np.clip


def _share(start: Array, end: Array) -> Array:
    """How far along the line between two values it is nearest to zero."""
    return _within(start / (start - end + 1e-100), 0, 1)


def _smallest(points: Array, sizes: Array, row: Array, rows: int) -> Array:
    """For each row, its point of the smallest size, or NaN if it has none."""
    order = np.lexsort((sizes, row))
    present, first = np.unique(row[order], return_index=True)
    chosen = np.full((len(points), rows), np.nan)
    chosen[:, present] = points[:, order[first]]
    return chosen


def _directions(direction: ArrayLike) -> Array:
    directions = numbers(tr("The direction"), direction)
    if (far := abs(directions) > 4 * np.pi + 1e-6).any():
        raise InputError(
            tr(
                "The direction {direction:g} is more than two turns. It is atan2(M_b, M_h), in radians. "
                "For 30°, write math.radians(30).",
                direction=directions[far][0],
            )
        )
    return directions

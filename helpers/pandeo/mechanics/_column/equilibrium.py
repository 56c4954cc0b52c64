"""The solver behind the general method: Newton's method at one load, and the climb to the last stable one.

The unknowns are the mid-depth strain and the curvature of a row of sections. The six-step iteration lets the
moments lag one round behind the deflections, which is why it crawls near the peak. Newton's method solves for
both at once, and its matrix, the sections' stiffness less the softening by N, tells if the column is stable.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dposv

from pandeo._language import tr
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._column import INSTABILITY, SECTION
from pandeo.mechanics._section.engine import Engine
from pandeo.mechanics._section.integration import Response

_NO_CONVERGENCE = "no convergence"  # not shown
_LOAD_TOLERANCE = 2e-5  # on the peak load, relative
_STRAIN_TOLERANCE = 2e-6  # on Newton's last correction, relative to the largest strain


class Load(NamedTuple):
    N: float
    H: float = 0.0


class State(NamedTuple):
    """The strains of every section, and the forces that they give."""

    load: Load
    strain: Array
    curvature: Array
    response: Response


@dataclass(frozen=True, eq=False)
class Column:
    """A statically determinate column. Each array has one value for each section, from the bottom up."""

    engine: Engine
    x: Array
    share: Array  # the length of column that each section stands for
    influence: Array  # [i, j]: the lever arm that section i gains from a unit kink at section j
    eccentricity: Array  # of N, in the unloaded column
    arm: Array  # of H

    def lever(self, curvature: Array) -> Array:
        """The second-order eccentricity of each section."""
        return self.influence @ (self.share * curvature)

    def first_order(self, load: Load) -> Array:
        return load.N * self.eccentricity + load.H * self.arm

    def state(self, load: Load, strain: Array, curvature: Array) -> State:
        return State(load, strain, curvature, self.engine.response(strain, curvature))

    def unloaded(self) -> State:
        return self.state(Load(0.0), np.zeros_like(self.x), np.zeros_like(self.x))

    def unbalance(self, state: State) -> tuple[Array, Array]:
        """The force and the moment that the loads ask of each section, less those that it gives."""
        N = state.load.N
        moment = self.first_order(state.load) + N * self.lever(state.curvature)
        return N - state.response.N, moment - state.response.M

    def size(self, strain: Array, curvature: Array) -> float:
        """The largest strain at a face."""
        return float((abs(strain) + abs(curvature) * (self.engine.h / 2)).max())

    def broken(self, state: State) -> bool:
        return bool(self.engine.usage(state.strain, state.curvature).max() > 1)


def climb(column: Column, start: State, target: Load, step: float) -> tuple[State, str | None]:
    """Take the load from `start` towards `target`, at most the fraction `step` of the way at a time.

    Returns the last stable state, and the failure that ends the climb if it falls short.
    """
    state, done, search = start, 0.0, _newton
    barrier = None  # the nearest point of the way at which a step has failed
    for _ in range(1000):
        last_try = barrier is not None and barrier - done <= _LOAD_TOLERANCE * max(done, 1e-9)
        if barrier is None:
            goal = min(done + step, 1.0)
        elif last_try:  # a long step may have failed by overshooting: only this short one is proof
            goal, search = barrier, _settle
        else:
            goal = (done + barrier) / 2
        load = Load(*(a + goal * (b - a) for a, b in zip(start.load, target, strict=True)))
        outcome = search(column, state._replace(load=load))
        if isinstance(outcome, State):
            state, done, barrier = outcome, goal, None if last_try else barrier
            if done == 1:
                return state, None
        elif not last_try:
            barrier = goal
        elif outcome == _NO_CONVERGENCE:
            break
        else:
            return state, outcome
    raise RuntimeError(
        tr("The general method did not converge at N = {N:g} N. This load is not a capacity.", N=state.load.N)
    )


def _newton(column: Column, state: State) -> State | str:
    """The stable equilibrium next to `state`. Quick, because it gives up at the first sign of trouble."""
    for _ in range(12):
        change = _correction(column, state)
        if change is None:
            return INSTABILITY
        size = column.size(*change)
        if size <= _STRAIN_TOLERANCE * column.size(state.strain, state.curvature):
            return SECTION if column.broken(state) else state
        if size > column.engine.largest_curvature * column.engine.h:
            return SECTION
        state = column.state(state.load, state.strain + change[0], state.curvature + change[1])
    return _NO_CONVERGENCE


def _settle(column: Column, state: State) -> State | str:
    """Let the column move the way its loads push it, until it comes to rest or runs away.

    A loss of stiffness need not be the end. When all the steel of a nearly straight column yields, a little
    bending brings one side back below yield, and the column may carry more.
    """
    reach, failure = 0.01, SECTION  # a move is at most `reach` of the strains so far
    first = max(column.size(state.strain, state.curvature), 1e-4)
    for _ in range(200):
        size = column.size(state.strain, state.curvature)
        change = _correction(column, state)
        if change is not None and column.size(*change) <= _STRAIN_TOLERANCE * size:
            return failure if column.broken(state) else state
        if change is None and failure == SECTION and not column.broken(state):
            failure = INSTABILITY
        if size > 2 * first and (failure == INSTABILITY or column.broken(state)):
            return failure
        longest = reach * max(size, first)
        change = change or _buckle(column, state, longest)
        state, overshot = _advance(column, state, change, min(1.0, longest / column.size(*change)))
        reach = reach / 2 if overshot else min(2 * reach, 0.5)
    return _NO_CONVERGENCE


def _linearise(column: Column, state: State) -> tuple[Array, Array, Array, Array]:
    """The column's stiffness against kinks and the moments that drive them, with N held in every section.

    Also what the mid-depth strain must do: its change with no kink, and the height it turns about.
    """
    response = state.response
    force, moment = column.unbalance(state)
    centroid = response.centroid
    stiffness = -state.load.N * column.influence
    # The floors of 1 N·mm² and 1 N only keep a section that has yielded throughout from dividing by zero.
    stiffness.flat[:: len(force) + 1] += np.maximum(response.EI - response.ES * centroid, 1.0) / column.share
    return stiffness, moment - centroid * force, force / np.maximum(response.EA, 1.0), centroid


def _correction(column: Column, state: State) -> tuple[Array, Array] | None:
    """Newton's change of strain and curvature, or None if the column is unstable in this state."""
    stiffness, moment, shortening, centroid = _linearise(column, state)
    # Cholesky's method works only on a positive definite matrix. So it also sees a mode that the loads do not
    # excite: the buckling of a straight column, or the unwinding of one in double curvature.
    _, kinks, unstable = dposv(stiffness, moment)
    if unstable:
        return None
    curvature = kinks / column.share
    return shortening - centroid * curvature, curvature


def _buckle(column: Column, state: State, size: float) -> tuple[Array, Array]:
    """A change for an unstable column: a move of `size` along its softest mode, the way it is pushed."""
    stiffness, moment, shortening, centroid = _linearise(column, state)
    values, modes = np.linalg.eigh(stiffness)
    push = modes.T @ moment
    amounts = push / np.maximum(abs(values), 1e-12 * abs(values).max())
    softest = modes[:, 0] / column.share
    amounts[0] = np.copysign(size / column.size(centroid * softest, softest), push[0])
    curvature = modes @ amounts / column.share
    return shortening - centroid * curvature, curvature


def _advance(column: Column, state: State, change: tuple[Array, Array], t: float) -> tuple[State, bool]:
    """Make the fraction t of a change, or less if the unbalanced forces turn against it on the way."""

    def work(at: State) -> float:
        force, moment = column.unbalance(at)
        return float(column.share @ (force * change[0] + moment * change[1]))

    def moved(t: float) -> State:
        return column.state(state.load, state.strain + t * change[0], state.curvature + t * change[1])

    enough, end = 0.5 * abs(work(state)), moved(t)
    if work(end) >= -enough:
        return end, False
    low, high = 0.0, t
    for _ in range(12):
        t = (low + high) / 2
        end = moved(t)
        left = work(end)
        if abs(left) <= enough:
            break
        low, high = (t, high) if left > 0 else (low, t)
    return end, True

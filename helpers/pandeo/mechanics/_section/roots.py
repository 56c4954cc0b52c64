"""Roots of whole arrays of equations, each kept within a bracket."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from pandeo._language import tr
from pandeo.mechanics._arrays import Array

State = TypeVar("State")  # not shown


def newton(
    equation: Callable[[Array], tuple[Array, Array, State]],
    x: Array,
    low: Array,
    high: Array,
    tolerance: float,
    last_step: float = 0,
) -> tuple[Array, State]:
    """Roots of a function that is negative at `low` and positive at `high`, starting from `x`.

    `equation(x)` returns the value, the slope, and whatever the caller wants to have back at the root.
    Steps under `last_step` are taken on trust, which saves a call; the state is then that of the step before.
    """
    for step in range(200):
        error, slope, state = equation(x)
        solved = np.abs(error) <= tolerance
        if np.count_nonzero(solved) == solved.size:
            return x, state
        short = error < 0
        low, high = np.where(short, x, low), np.where(short, high, x)
        target = x - error / np.maximum(slope, 1e-100)  # a flat stretch throws it out of the bracket
        trusted = (low < target) & (target < high)
        if step > 12 and step % 2:  # Newton can bounce between two kinks for ever: halve now and then
            trusted = np.zeros_like(trusted)
        before, x = x, np.where(solved, x, np.where(trusted, target, (low + high) / 2))
        if last_step and step and np.count_nonzero(abs(x - before) < last_step * trusted + solved) == x.size:
            return x, state
    raise ArithmeticError(tr("The section's equilibrium was not found. This is a fault in Pandeo."))


def crossing(points_at: Callable[[Array], Array], one: Array, other: Array, tolerance: float) -> Array:
    """Where some curves cross zero, with no use of slopes. A curve that jumps across zero is bridged.

    A set of points has a column for each curve, and the rows x, value, and whatever goes with them. `one` and
    `other` have values of opposite signs. The method is false position, in Anderson and Björck's form.
    """
    weight = np.ones(one.shape[1])  # of the value at `one`, which is the older end
    for step in range(100):
        solved = np.minimum(abs(one[1]), abs(other[1])) <= tolerance
        solved |= abs(other[0] - one[0]) <= 1e-8
        if solved.all():
            break
        share = 0.5 if step > 7 and step % 2 else _zero(weight * one[1], other[1])
        new = np.where(solved, other, points_at(one[0] + share * (other[0] - one[0])))
        crossed = new[1] * other[1] < 0
        shrink = 1 - new[1] / np.where(solved, 1.0, other[1])
        weight = np.where(crossed, 1.0, weight * np.where(shrink > 0.01, shrink, 0.5))
        one, other = np.where(crossed, other, one), new
    return one + _zero(one[1], other[1]) * (other - one)


def _zero(start: Array, end: Array) -> Array:
    """How far along the line between two values of opposite signs it is zero."""
    return abs(start) / (abs(start) + abs(end) + 1e-300)

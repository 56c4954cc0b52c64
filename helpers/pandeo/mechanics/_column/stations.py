"""The sections along a column at which the general method seeks equilibrium."""

import numpy as np

from pandeo import _guards
from pandeo._language import tr
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._section.analyses import Section, engine_of
from pandeo.mechanics._section.engine import Engine

_SEGMENTS = 48  # the error falls with their square: 0.04 % on Euler's load


def stations(section: Section, length: float) -> tuple[Engine, Array, Array, float]:
    """The section's engine, its heights along the column, the length that each stands for, and their sum."""
    length = _guards.length(tr("The length"), length)
    share = np.full(_SEGMENTS + 1, length / _SEGMENTS)
    share[[0, -1]] /= 2
    return engine_of(section), np.linspace(0, length, _SEGMENTS + 1), share, length


def pinned_influence(u: Array, length: float) -> Array:
    """`Column.influence` for two pinned ends. `u` holds the heights, as shares of the length."""
    return length * np.minimum.outer(u, u) * (1 - np.maximum.outer(u, u))

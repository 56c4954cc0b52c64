"""The rectangular stress block, for any outline and any neutral axis."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pandeo.mechanics._arrays import Array
from pandeo.mechanics._section.integration import Part, skew_forces
from pandeo.mechanics._section.kinds import Reinforced


class _Block(NamedTuple):
    """The block as a law: the full stress above a certain strain, and none below it."""

    strength: float
    threshold: float

    @property
    def _joints(self) -> tuple[float]:
        return (self.threshold,)

    @property
    def _quadratic(self) -> bool:
        return True

    def stress(self, strain: Array) -> Any:
        return self.strength * (strain > self.threshold)

    def tangent(self, strain: Array) -> Any:
        return 0.0


def bar_depths(section: Reinforced, angle: ArrayLike) -> Array:
    """The depth of each bar below the most compressed fibre, with the bars on the last axis."""
    normal = np.exp(1j * np.asarray(angle, float))
    return np.moveaxis(section._top(normal) - section._heights(normal), 0, -1)


def stress_block(
    section: Reinforced, angle: ArrayLike, c: ArrayLike, stress: float, beta1: float, crushing: float = 0.003
) -> tuple[Any, Any, Any]:
    """N, M_h + iM_b and the stretch of the farthest bar, for a neutral-axis depth c from 0 to inf."""
    angles, depths = np.broadcast_arrays(np.asarray(angle, float), np.asarray(c, float))
    normal, curvature = np.exp(1j * angles.ravel()), crushing / np.maximum(depths.ravel(), 1e-9)
    strain = crushing - curvature * section._top(normal)
    N, M = skew_forces(_parts(section, _Block(stress, crushing * (1 - beta1))), normal, strain, curvature)
    stretch = -strain - curvature * section._heights(normal).min(axis=0)
    return N.reshape(angles.shape)[()], M.reshape(angles.shape)[()], stretch.reshape(angles.shape)[()]


@lru_cache(maxsize=64)
def _parts(section: Reinforced, block: _Block) -> list[Part]:
    return section._parts(block)

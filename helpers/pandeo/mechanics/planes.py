"""The strains of a section: one plane, and the run of planes that makes a moment-curvature curve."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pandeo import _guards
from pandeo._language import tr
from pandeo.mechanics._arrays import numbers, plain


@dataclass(frozen=True)
class StrainPlane:
    """The `strain` at mid-depth and the `curvature` in 1/mm: two numbers, or two arrays for many planes.

    Compression is positive, and a positive curvature compresses the face at +y.
    """

    strain: Any
    curvature: Any

    def __post_init__(self) -> None:
        _guards.store(
            self,
            strain=plain(numbers(tr("The strain"), self.strain)),
            curvature=plain(numbers(tr("The curvature"), self.curvature)),
        )

    def at(self, y: ArrayLike) -> Any:
        """The strain at a height y above mid-depth."""
        return self.strain + np.multiply(self.curvature, np.asarray(y, float))


class NeutralAxis(NamedTuple):
    """The line of no strain at failure: three numbers, or three arrays.

    `angle` points from that line to the compressed side, and is measured like the moment's direction: 0 is
    +y and π/2 is +x. `depth` is measured from the most compressed fibre, and is infinite with no `curvature`.
    """

    angle: Any
    depth: Any
    curvature: Any


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """A section's response to bending under a constant N, from no curvature to the limit strain."""

    N: float
    curvature: NDArray[np.float64]
    moment: NDArray[np.float64]
    strain: NDArray[np.float64]  # at mid-depth
    pivot: str  # the limit that ends the curve: "A" (steel), "B" (compressed face) or "C" (whole depth)

    def plane(self, point: int) -> StrainPlane:
        """The strain plane of one point. `plane(-1)` is the ultimate one."""
        return StrainPlane(float(self.strain[point]), float(self.curvature[point]))

"""Concrete and steel, with their stress-strain laws. Compression is positive; strains may be arrays."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pandeo import _guards
from pandeo._language import tr


@dataclass(frozen=True)
class Concrete:
    """Concrete of specified strength `fc`. Its non-linear law peaks at `alpha * fc`.

    Above 50 MPa the law is that of EN 1992-1-1:2004, Table 3.1, for the class `fc`, whatever `alpha` is.
    The creep coefficient `creep` stretches every strain of the law, and its limits, by 1 + creep.
    """

    fc: float
    alpha: float = 0.85
    creep: float = 0

    def __post_init__(self) -> None:
        _guards.store(
            self,
            fc=_guards.stress(tr("The concrete strength fc"), self.fc, 7, 130),
            alpha=_guards.number("alpha", self.alpha, 0.3, 1.5),
            creep=_guards.number(tr("The creep coefficient"), self.creep, 0, 10),
        )

    @property
    def peak_strain(self) -> float:
        """Where the parabola meets the rectangle: 0.002 up to 50 MPa."""
        return self._law[0]

    @property
    def ultimate_strain(self) -> float:
        """Where unconfined concrete crushes in bending: 0.0035 up to 50 MPa."""
        return self._law[1]

    @property
    def exponent(self) -> float:
        """The n of the parabola 1 − (1 − strain / peak_strain)ⁿ: 2 up to 50 MPa."""
        return self._law[2]

    def stress(self, strain: ArrayLike) -> Any:
        """The parabola-rectangle, with no tension. It stays flat for ever: the section sets the limits."""
        peak, _, n = self._law
        ratio = np.minimum(np.maximum(np.asarray(strain, float), 0.0) / peak, 1.0)
        if n == 2:
            return self.alpha * self.fc * ratio * (2 - ratio)
        return self.alpha * self.fc * (1 - (1 - ratio) ** n)

    def tangent(self, strain: ArrayLike) -> Any:
        """The slope of the law. Unstrained concrete counts as uncracked."""
        peak, _, n = self._law
        strain = np.asarray(strain, float)
        to_peak = np.maximum(peak - strain, 0.0)
        if n != 2:
            to_peak = to_peak ** (n - 1)
        return n * self.alpha * self.fc / peak**n * to_peak * (strain >= 0)

    def _strong_law(self) -> tuple[float, float, float]:
        """The peak strain, the ultimate strain and the exponent. A code with other values overrides this."""
        fck = min(self.fc, 90)  # the table ends there, and its formulas turn back
        rest = ((90 - fck) / 100) ** 4
        return 0.002 + 0.000085 * (fck - 50) ** 0.53, 0.0026 + 0.035 * rest, 1.4 + 23.4 * rest

    @cached_property
    def _law(self) -> tuple[float, float, float]:
        peak, ultimate, n = self._strong_law() if _guards.exceeds(self.fc, 50) else (0.002, 0.0035, 2.0)
        return min(peak, ultimate) * (1 + self.creep), ultimate * (1 + self.creep), n

    @property
    def _joints(self) -> tuple[float, ...]:
        if type(self).stress is not Concrete.stress:  # a law of one's own may carry tension
            return -np.inf, 0.0, self.peak_strain
        return -1e-30, self.peak_strain  # just under zero, so that unstrained concrete is not cracked

    @property
    def _quadratic(self) -> bool:
        return self.exponent == 2


@dataclass(frozen=True)
class Steel:
    """Elastic, perfectly plastic steel."""

    fy: float
    Es: float = 200_000

    _quadratic = True

    def __post_init__(self) -> None:
        _guards.store(
            self,
            fy=_guards.stress(tr("The yield strength fy"), self.fy, 150, 1000),
            Es=_guards.stress(tr("The steel modulus Es"), self.Es, 100_000, 300_000),
        )

    @property
    def yield_strain(self) -> float:
        return self.fy / self.Es

    def stress(self, strain: ArrayLike) -> Any:
        """Es times the strain, up to fy either way."""
        return np.minimum(np.maximum(np.asarray(strain, float) * self.Es, -self.fy), self.fy)

    def tangent(self, strain: ArrayLike) -> Any:
        """The slope of the law."""
        return (np.abs(np.asarray(strain, float)) <= self.yield_strain) * self.Es

    @property
    def _joints(self) -> tuple[float, ...]:
        return -np.inf, -self.yield_strain, self.yield_strain

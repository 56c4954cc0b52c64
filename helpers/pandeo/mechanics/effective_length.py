"""The effective length factor k of a column in a frame: the equations behind the Jackson–Moreland nomograms.

At each end, ψ (G in the steel codes) is Σ EI/L of the columns over Σ EI/L of the beams: 0 for a fixed end,
`math.inf` for a pinned one. Lesson 02 derives both equations and says what they assume.
"""

import math
from collections.abc import Callable

from pandeo import _guards
from pandeo._language import tr
from pandeo.mechanics._arrays import is_infinite

__all__ = ["braced", "sway"]


def braced(psi_a: float, psi_b: float) -> float:
    """k of a column whose ends cannot move sideways: from 0.5 (both fixed) to 1 (both pinned)."""
    product, total, one = _coefficients(psi_a, psi_b)

    def equation(u: float) -> float:
        # ψa ψb u²/4 + (ψa + ψb)/2 (1 − u/tan u) + 2 tan(u/2)/u − 1, times −sin u to be rid of the poles
        sin, cos = math.sin(u), math.cos(u)
        return -product * u**2 / 4 * sin - total / 2 * (sin - u * cos) - one * (2 * (1 - cos) / u - sin)

    return math.pi / _root(equation, math.pi, 2 * math.pi)


def sway(psi_a: float, psi_b: float) -> float:
    """k of a column in a storey free to sway: from 1 (both ends fixed) to infinity (both pinned)."""
    product, total, one = _coefficients(psi_a, psi_b)
    if total == one == 0:
        return math.inf  # a mechanism: any load topples it

    def equation(u: float) -> float:
        # (ψa ψb u² − 36) / (6 (ψa + ψb)) − u/tan u, times 6 (ψa + ψb) sin(u)/u
        return (product * u**2 - 36 * one) * (math.sin(u) / u) - 6 * total * math.cos(u)

    return math.pi / _root(equation, 0, math.pi)


def _coefficients(psi_a: float, psi_b: float) -> tuple[float, float, float]:
    """ψa ψb, ψa + ψb and 1, each over (1 + ψa)(1 + ψb), so that they stay finite at a pinned end."""
    columns_a, beams_a = _shares("psi_a", psi_a)
    columns_b, beams_b = _shares("psi_b", psi_b)
    return columns_a * columns_b, columns_a * beams_b + columns_b * beams_a, beams_a * beams_b


def _shares(name: str, psi: float) -> tuple[float, float]:
    """The columns' and the beams' shares of the stiffness at a joint."""
    if is_infinite(psi):
        return 1.0, 0.0
    psi = _guards.number(
        name, psi, 0, slip=tr("It is a ratio of stiffnesses: 0 if fixed, math.inf if pinned.")
    )
    return psi / (1 + psi), 1 / (1 + psi)


def _root(equation: Callable[[float], float], low: float, high: float) -> float:
    """Where `equation` turns from negative to positive, to the last digit.

    Halving never evaluates the two limits: the roots for ideal ends lie there, and rounding blurs the sign.
    """
    while low < (middle := (low + high) / 2) < high:
        if equation(middle) < 0:
            low = middle
        else:
            high = middle
    return middle

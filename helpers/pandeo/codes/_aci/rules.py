"""What differs between the editions of the family."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pandeo.codes._reinforced import Reinforced

CLAUSES_BEFORE_2014 = {
    "Ec": "8.5.1", "strength": "10.2, 9.3.2", "cap": "10.3.6", "ratio": "10.9.1", "clear": "7.6.3",
    "tie": "7.10.5.1", "spacing": "7.10.5.2", "held": "7.10.5.3",
    "fy": "9.4", "fc": "1.1.1", "size": "10.8", "count": "10.9.2", "spiral": "10.9.3", "pitch": "7.10.4",
}  # fmt: skip
CLAUSES_SINCE_2014 = {
    "Ec": "19.2.2.1", "strength": "22.2, 21.2.2", "cap": "22.4.2", "ratio": "10.6.1.1", "clear": "25.2.3",
    "tie": "25.7.2.2", "spacing": "25.7.2.1", "held": "25.7.2.3",
    "fy": "20.2.2.4", "fc": "19.2.1.1", "size": "10.3.1", "count": "10.7.3.1", "spiral": "25.7.3.3",
    "pitch": "25.7.3.1-2",
    "r": "6.2.5.2", "short": "6.2.5.1", "short_sway": "6.2.5.1", "1.4": "6.2.5.3", "EI": "6.6.4.4.4",
    "I": "6.6.3.1.1(b)", "Pc": "6.6.4.4.2", "Mc": "6.6.4.5.1", "delta": "6.6.4.5.2", "Cm": "6.6.4.5.3",
    "minimum": "6.6.4.5.4", "sway": "6.6.4.6.1", "delta_s": "6.6.4.6.2",
}  # fmt: skip
CIRSOC_TIES = ((16, 6), (25, 8), (32, 10), (math.inf, 12))
ACI_TIES = ((32.3, 9.5), (math.inf, 12.7))  # No. 10 ties up to No. 32 bars, then No. 13

CIRSOC_LIMITS: dict[str, Any] = {
    "most_fy": 500, "fy_in_Po": 500, "fy_in_spiral": 500, "least_fc": 20, "least_side": 200,
    "least_spiral_column": 300, "thinnest_bar": 12, "spiral_diameters": (10, 12, 16, 20),
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Rules(Reinforced):
    name: str
    clauses: Mapping[str, str]
    single_curvature: int  # the sign of M1/M2 in single curvature
    lambda_lim: str
    Cm: str
    beta1_break: float  # the f'c above which β1 falls
    tension_controlled: float | None  # the εt from which φ = 0.90; None for εty + 0.003
    tie_diameters: tuple[tuple[float, float], ...]  # (largest bar, tie)
    tie_spacing: str
    unheld_distance: str
    beta1_floor_from: float | None  # the f'c from which β1 is 0.65, before the line reaches it
    most_fy: float  # a stronger steel counts as this
    fy_in_Po: float
    fy_in_spiral: float
    least_fc: float
    phi_spiral: float
    spiral_diameters: tuple[float, ...]  # the sizes that are sold, from the least that is allowed
    least_side: float = 0
    least_spiral_column: float = 0  # its diameter
    thinnest_bar: float = 0
    methods: tuple[str, ...] = ("gross", "with steel", "refined")  # for the stiffness
    # The older method limits λ to 100 and has two more sway checks. The newer caps the moment at 1.4 times.
    caps_moment: bool = True

    def _cite(self, rule: str) -> str:
        return f"{self.name}, {self.clauses[rule]}"

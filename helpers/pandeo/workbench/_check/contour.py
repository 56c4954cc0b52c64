"""The section's design strength in every direction under one combination's load, and the demand on it."""

from dataclasses import dataclass

import numpy as np

from pandeo.mechanics._arrays import Array
from pandeo.workbench._check.combination import Outcome, moments_of, sense
from pandeo.workbench._records import Column


@dataclass(frozen=True)
class Contour:
    """A closed curve. `demand` has the sizes of the two design moments, unless a check stopped early."""

    N: float
    M_h: Array
    M_b: Array
    demand: tuple[float, float] | None


def contour_of(column: Column, outcome: Outcome) -> Contour | None:
    """None if the edition has no contour, or the section does not carry the load."""
    loads, both = outcome.combination, outcome.checks.get("both moments")
    if loads.N < 0:
        return None
    M_h, M_b = map(np.asarray, column._edition.contour(column._member(loads)))
    if not len(M_h):
        return None
    M_h = sense(column.section, loads.across_h) * M_h
    if both and "M_h" in both and "M_b" in both:
        return Contour(loads.N, M_h, M_b, (abs(both["M_h"]), abs(both["M_b"])))
    h, b = (
        0.0 if restraint.frame == "held" else moments_of(column, outcome, side)[0]
        for side, restraint, _ in column._planes(loads)
    )
    if h is None or b is None:
        return Contour(loads.N, M_h, M_b, None)
    if not both:  # each plane was checked alone, so the two moments never act together
        h, b = (h, 0.0) if h / abs(M_h).max() >= b / abs(M_b).max() else (0.0, b)
    return Contour(loads.N, M_h, M_b, (h, b))

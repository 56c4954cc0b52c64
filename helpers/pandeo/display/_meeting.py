"""Where the model column's two directrices meet, and what that says of the column."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.display.figures import BLUE, GREEN, RED
from pandeo.errors import InputError
from pandeo.mechanics import model_column
from pandeo.mechanics._section.kinds import Section
from pandeo.units import cm, m, tf

# What the banner over the directrices says in each state, and its colour.
_MEETS = mark("The line meets the curve"), BLUE
_TOUCHES = mark("The line nearly touches"), GREEN
_LEFT = mark("The line has left the curve"), RED


@dataclass(frozen=True, eq=False)
class Curve:
    """A mechanical directrix, with the tangency among its points. Over the squash load it has no points."""

    section: Section
    N: float
    slope: float  # of the geometric directrix
    limit: model_column.Capacity
    kappa: Any
    offered: Any

    @property
    def largest_e(self) -> float:
        return self.limit.first_order_moment / self.N


@dataclass(frozen=True, eq=False)
class Meeting:
    """The line that starts at e, and the curvatures at which it crosses the curve."""

    curve: Curve
    e: float
    stable: float | None
    unstable: float | None

    @property
    def deflection(self) -> float | None:
        return None if self.stable is None else self.curve.slope * self.stable

    @property
    def shown(self) -> float:
        """The curvature of the stable equilibrium or, if there is none, that of the tangency."""
        return self.curve.limit.curvature if self.stable is None else self.stable

    @property
    def banner(self) -> tuple[str, str]:
        if self.stable is None:
            return _LEFT
        # One step of a slider moves the line or the curve about this far, so it counts as touching.
        most = self.curve.largest_e
        return _TOUCHES if most - self.e < max(0.25 * cm, 0.04 * most) else _MEETS


@lru_cache(maxsize=256)
def curve_of(section: Section, N: float, length: float) -> Curve:
    N = _guards.positive(tr("The load N"), N)
    limit, slope = model_column.capacity(section, N, length), (length / math.pi) ** 2
    if section.squash_load <= N:
        return Curve(section, N, slope, limit, np.empty(0), np.empty(0))
    last = section.ultimate_plane(N).curvature
    rising = limit.curvature * np.linspace(0, 1, 240) ** 2  # close together where the section cracks
    kappa = np.union1d(rising, np.linspace(limit.curvature, last, 60))
    return Curve(section, N, slope, limit, kappa, section.resultants(section.equilibrium(N, kappa))[1] / N)


def meet(section: Section, N: float, length: float, e: float) -> Meeting:
    curve, e = curve_of(section, N, length), _guards.number(tr("The eccentricity e"), e, 0, unit="mm")
    kappa = curve.kappa
    if len(kappa) and curve.offered[0] > e + 1e-6 * section.h:
        raise InputError(tr("With this unequal steel the column bends the other way: use section.flipped()."))
    spare = curve.offered - curve.slope * kappa - e
    above = np.flatnonzero(spare >= -1e-6)
    if not (curve.limit.stands and len(above)):
        return Meeting(curve, e, None, None)

    def between(i: int) -> float:
        return float(kappa[i] + (kappa[i + 1] - kappa[i]) * spare[i] / (spare[i] - spare[i + 1]))

    first, last = above[0], above[-1]
    unstable = between(last) if last < len(kappa) - 1 else None
    return Meeting(curve, e, between(first - 1) if first else 0.0, unstable)


def read_out(meeting: Meeting) -> str:
    """Two lines on how the column fares."""
    curve, e, (words, colour) = meeting.curve, meeting.e, meeting.banner
    N, buckles = curve.N, curve.limit.failure == "instability"
    if not curve.limit.stands:
        first = tr("There is no equilibrium: {load:.0f} tf is too much.", load=N / tf)
        if buckles:
            second = tr("Even with e = 0, the column buckles.")
        else:
            second = tr("Even with e = 0, the section is crushed.")
    else:
        most = {"e": curve.largest_e / cm, "moment": curve.limit.first_order_moment / (tf * m)}
        if buckles:
            second = tr("The largest e is {e:.1f} cm (N·e = {moment:.1f} tf·m), set by instability.", **most)
        else:
            second = tr(
                "The largest e is {e:.1f} cm (N·e = {moment:.1f} tf·m), set by failure of the section.",
                **most,
            )
        if meeting.deflection is None:
            first = tr("There is no equilibrium. The column is drawn as it was when it failed.")
        else:
            first = tr(
                "The deflection is Δ = {deflection:.1f} cm, and the moment grows from {first:.1f} "
                "to {total:.1f} tf·m.",
                deflection=meeting.deflection / cm,
                first=N * e / (tf * m),
                total=N * (e + meeting.deflection) / (tf * m),
            )
    return f'<b style="color: {colour}">{tr(words)}.</b> {first}<br>{second}'

"""A code's column by the general method: pinned, as long as its effective length, with the design laws."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pandeo import _guards
from pandeo._language import tr
from pandeo.mechanics._column.equilibrium import Column, Load, climb
from pandeo.mechanics._column.stations import pinned_influence, stations
from pandeo.mechanics._section.kinds import Reinforced as Section
from pandeo.units import kN

GENEROUS = 1.1  # a simple method that allows this many times the peak load gets a remark
_STOCKY = 15  # under this slenderness the sweep finds no such case


class Reached(NamedTuple):
    """How far a load rose, the largest moment there, and the failure if it stopped short."""

    N: float
    moment: float
    failure: str | None


@dataclass(frozen=True)
class Member:
    """`moments` are (M1, M2) under N, with signs. They grow with the load, at constant eccentricities.

    The imperfection `e_i` is added at both ends, and an eccentricity under `least` is raised to it.
    """

    design: Section
    l0: float
    N: float
    moments: tuple[float, float]
    e_i: float
    least: float
    sway: bool

    def eccentricities(self) -> list[tuple[float, float]]:
        """The pairs to try. With unequal steel, an imperfection may do more harm on the other side."""
        pairs = []
        for side in (1, -1) if off_centre(self.design) else (1,):
            ends = (M / self.N + side * self.e_i for M in self.moments)
            e1, e2 = (side * self.least if _guards.exceeds(self.least, abs(e)) else e for e in ends)
            swaying = e2 if side > 0 else e1  # the peak of a column that sways is at one of its ends
            pairs.append((swaying, swaying) if self.sway else (e1, e2))
        return list(dict.fromkeys(pairs))

    def under(self, N: float, step: float = 1) -> Reached:
        """Raise the load towards N, and keep the worst of the pairs."""
        found = []
        for ends in self.eccentricities():
            column = self._column(ends, (0, 0))
            state, failure = climb(column, column.unloaded(), Load(N), step)
            moments = state.response.M
            found.append(Reached(state.load.N, float(max(moments.max(), 0)), failure))
        return min(found, key=lambda reached: (reached.N, -reached.moment))

    def peak(self) -> Reached:
        return self.under(self.design.squash_load - self.design.tensile_limit, step=1 / 8)

    def first_order_strength(self) -> float:
        """The largest first-order moment, of the same shape, that the column carries together with N."""
        e1, e2 = self.eccentricities()[0]
        column = self._column((0, 0), (e1 / e2, 1))
        start, failure = climb(column, column.unloaded(), Load(self.N), 1)
        beyond = (self.design.squash_load - self.design.tensile_limit) * self.design.h
        return 0 if failure else climb(column, start, Load(self.N, beyond), 1 / 32)[0].load.H

    def remarks(self) -> tuple[str, ...]:
        """For a column that a simple method has passed: a remark if that pass is too generous."""
        if self.l0 < _STOCKY * self.design.radius_of_gyration:
            return ()
        with suppress(RuntimeError):  # the solver found no answer, so nothing is known against the pass
            if (reached := self.under(self.N / GENEROUS)).failure:
                return (
                    tr(
                        "This pass may be unsafe. By the general method, with the design laws, the column "
                        "carries only {peak:.0f} kN at these eccentricities, and not {N:.0f} kN.",
                        peak=reached.N / kN,
                        N=self.N / kN,
                    ),
                )
        return ()

    def _column(self, eccentricities: tuple[float, float], moments: tuple[float, float]) -> Column:
        """Its load has these eccentricities at the ends, and its second load H brings these end moments."""
        engine, x, share, length = stations(self.design, self.l0)
        u = x / length
        influence = pinned_influence(u, length)
        return Column(
            engine, x, share, influence, *(np.interp(u, (0, 1), ends) for ends in (eccentricities, moments))
        )


def off_centre(section: Section) -> bool:
    """Whether the centre of the steel is off mid-depth. The codes' simple methods assume that it is not."""
    return abs(sum(bar.area * bar.y for bar in section.bars)) > 1e-6 * section.As * section.h

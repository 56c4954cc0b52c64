"""The strength of a section by the rectangular stress block."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._aci.rules import Rules
from pandeo.codes._reinforced import reinforced
from pandeo.errors import InputError
from pandeo.mechanics._arrays import Array, numbers, plain
from pandeo.mechanics._section.block import bar_depths, stress_block
from pandeo.mechanics._section.kinds import Reinforced
from pandeo.mechanics._section.surface import Surface
from pandeo.mechanics.materials import Steel
from pandeo.units import kN

_CRUSHING = 0.003
_PHI_TIED, _PHI_TENSION = 0.65, 0.90
_FINER = np.linspace(0, 1, 33)


@dataclass(frozen=True)
class _Diagram:
    """Closed curves, from pure tension up the side of positive moments and down the other."""

    Pn: Array
    Mn: Array
    N: Array  # φPn, cut off at the axial cap
    M: Array  # φMn


class Strength(Rules):
    def beta1(self, fc: float) -> float:
        """The depth of the stress block over the depth of the neutral axis."""
        fc = _guards.stress(mark("The concrete strength fc"), fc, 7, 130)
        if not _guards.exceeds(self.beta1_floor_from or np.inf, fc):
            return 0.65
        return min(0.85, max(0.65, 0.85 - 0.05 * (fc - self.beta1_break) / 7))

    def phi(self, eps_t: ArrayLike, steel: Steel, spiral: bool = False) -> Any:
        """The strength reduction factor of a column whose farthest bar is stretched by `eps_t`."""
        least = self.phi_spiral if _guards.flag("spiral", spiral) else _PHI_TIED
        return np.interp(np.asarray(eps_t, float), self._transition(steel), (least, _PHI_TENSION))

    def nominal_strength(
        self, section: Reinforced, c: ArrayLike, beta1: float | None = None
    ) -> tuple[Any, Any]:
        """(Pn, Mn) with the neutral axis at depth `c`, from 0 (pure tension) to inf (pure compression)."""
        if not np.all(np.asarray(c, float) >= 0):
            raise InputError(tr("The neutral-axis depth c must be 0 or more, not {c!r}.", c=c))
        beta1 = None if beta1 is None else _guards.number("beta1", beta1, 0.5, 1)
        Pn, Mn, _ = self._block(reinforced(section), 0, c, beta1)
        return Pn, Mn.real

    def max_design_load(self, section: Reinforced) -> float:
        """φPn,max: the cap on the axial load, which allows for an accidental eccentricity."""
        top = float(self._scan(reinforced(section), True)[1][-1])
        concrete = 0.85 * section.concrete.fc * (section.Ag - section.As * section.deduct_bars)
        Po = concrete + min(section.steel.fy, self.fy_in_Po) * section.As
        # A very strong steel has not yielded when the concrete crushes, so the diagram may end below the cap.
        return min((0.85 * self.phi_spiral if section.spiral else 0.80 * _PHI_TIED) * Po, top)

    def nominal_moment(self, section: Reinforced, N: float, direction: ArrayLike | None = None) -> float:
        """Mn where Pn = N: no φ and no cap. `direction` is as in `design_moment`."""
        return self._moment_at(reinforced(section), N, direction, design=False)

    def design_moment(self, section: Reinforced, N: float, direction: ArrayLike | None = None) -> float:
        """φMn where φPn = N, for a moment that compresses the face at +y.

        With a `direction`, atan2(M_b, M_h) in radians, it is the size of the moment that points that way.
        The neutral axis is then solved for, and φ comes from the strain of the bar farthest from it.
        N and `direction` may be arrays.
        """
        return self._moment_at(reinforced(section), N, direction, design=True)

    def interaction(self, section: Reinforced, points: int = 120) -> _Diagram:
        """The whole diagram: nominal (`.Pn`, `.Mn`) and design (`.N`, `.M`), about `points` a side."""
        points, cap = _guards.count("points", points, 10, 100_000), self.max_design_load(section)
        sides = []
        for side, sign in ((section, 1), (section.flipped(), -1)):
            Pn, Mn, eps_t = self._block(side, 0, _depth(self._grid(side, points), side.h))
            N, M = np.array([Pn, Mn.real]) * self.phi(eps_t, side.steel, side.spiral)
            under = np.cumsum(cap <= N) == 0
            N, M = np.append(N[under], cap), np.append(M[under], self.design_moment(side, cap))
            sides.append([curve[::sign] for curve in (Pn, sign * Mn.real, N, sign * M)])
        return _Diagram(*(np.concatenate(halves) for halves in zip(*sides, strict=True)))

    def _transition(self, steel: Steel) -> tuple[float, float]:
        """The stretches of the farthest bar between which φ rises."""
        eps_y = min(steel.fy, self.most_fy) / steel.Es
        return eps_y, max(self.tension_controlled or eps_y + 0.003, eps_y + 1e-6)

    def _block(
        self, section: Reinforced, angle: ArrayLike, c: ArrayLike, beta1: float | None = None
    ) -> tuple[Any, Any, Any]:
        """Pn, Mn as M_h + iM_b, and the stretch of the farthest bar."""
        fc = section.concrete.fc
        if section.steel.fy > self.most_fy:
            section = _with_fy(section, self.most_fy)
        return stress_block(section, angle, c, 0.85 * fc, beta1 or self.beta1(fc), _CRUSHING)

    def _states(self, section: Reinforced, design: bool, angle: Any, t: Any) -> tuple[Any, Any]:
        N, M, eps_t = self._block(section, angle, _depth(t, section.h))
        factor = self.phi(eps_t, section.steel, section.spiral) if design else 1
        return factor * N, factor * M

    def _turns(self, section: Reinforced, angle: Any) -> Array:
        """The t at which the load may start or stop falling: φ changes, or the block reaches a bar."""
        depths = bar_depths(section, angle)
        phi = depths.max(axis=-1, keepdims=True) / (1 + np.array(self._transition(section.steel)) / _CRUSHING)
        entering = depths / self.beta1(section.concrete.fc)
        c = np.concatenate([phi, entering * (1 - 1e-9), entering * (1 + 1e-9)], axis=-1)
        return c / (c + section.h)

    def _grid(self, section: Reinforced, points: int) -> Array:
        """Values of t that include every corner of the diagram, so that none is cut off."""
        depths, eps_y = bar_depths(section, 0), self._transition(section.steel)[0]
        yielding = [depths / (1 + e / _CRUSHING) for e in (eps_y, -eps_y) if e > -_CRUSHING]
        c = np.concatenate([*yielding, [section.h / self.beta1(section.concrete.fc)]])
        corners = np.concatenate([c / (c + section.h), self._turns(section, 0)])
        return np.union1d(np.linspace(0, 1, points), corners)

    @lru_cache(maxsize=64)  # noqa: B019 (the editions live as long as the program)
    def _scan(self, section: Reinforced, design: bool) -> tuple[Array, Array]:
        t = self._grid(section, 81)
        return t, self._states(section, design, 0, t)[0]

    @lru_cache(maxsize=64)  # noqa: B019
    def _surface(self, section: Reinforced, design: bool = True) -> Surface:
        return Surface(
            lambda angle, t: self._states(section, design, angle, t),
            section.b,
            section.h,
            lambda angle: self._turns(section, angle),
        )

    def _stretch(self, section: Reinforced, angle: float, t: float) -> float:
        """That of the farthest bar, in a state that the surface has found."""
        return float(self._block(section, angle, _depth(t, section.h))[2])

    def _moment_at(self, section: Reinforced, N: Any, direction: ArrayLike | None, design: bool) -> Any:
        N, loads = numbers(tr("The axial load N"), N), self._scan(section, design)[1]
        low, high = loads[0], self.max_design_load(section) if design else loads[-1]
        if (beyond := (low * (1 + _guards.NOISE) > N) | (high * (1 + _guards.NOISE) < N)).any():
            message = tr(
                "The section cannot carry N = {N:.0f} kN. It carries loads from {low:.0f} kN (tension) to "
                "{high:.0f} kN.",
                N=N[beyond][0] / kN,
                low=low / kN,
                high=high / kN,
            )
            raise InputError(message)
        N = np.clip(N, low, high)
        if direction is not None:
            return self._surface(section, design).moment(N, direction)
        return plain(np.reshape([self._about_b(section, load, design) for load in N.flat], N.shape))

    def _about_b(self, section: Reinforced, N: float, design: bool) -> float:
        """The moment with the neutral axis parallel to b.

        The load can fall as c grows, so one N may have several moments. Every moment up to the smallest of
        them is safe.
        """
        t, loads = self._scan(section, design)
        jumps = (np.diff(t) < 1e-8) & (np.diff(loads) < 0)  # no state lies inside the drop at a bar
        steps = np.flatnonzero(((loads[:-1] - N) * (loads[1:] - N) <= 0) & ~jumps)
        # Many states cost little more than one, so each step is cut up once, and then read by a parabola.
        fine, M = self._states(section, design, 0, t[steps, None] + np.diff(t)[steps, None] * _FINER)
        return min(_read(*curve) for curve in zip(fine - N, M.real, strict=True))


def _read(x: Array, y: Array) -> float:
    """The y where x is 0, on a smooth curve that passes there."""
    i = min(max(int(abs(x).argmin()), 1), len(x) - 2)
    (x0, x1, x2), (y0, y1, y2) = x[i - 1 : i + 2], y[i - 1 : i + 2]
    if not 0.5 < (x2 - x1) / (x1 - x0 or np.inf) < 2:  # a flat end of the diagram
        return float(y[abs(x).argmin()])
    before, after = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
    return float(y0 - before * x0 + (after - before) / (x2 - x0) * x0 * x1)


def _depth(t: Any, h: float) -> Any:
    """The neutral-axis depth, from 0 to infinity as t goes from 0 to 1."""
    return h * t / np.maximum(1 - t, 1e-15)


@lru_cache(maxsize=64)
def _with_fy(section: Any, fy: float) -> Reinforced:
    return replace(section, steel=replace(section.steel, fy=fy))

"""The two kinds of section, whatever their outline: concrete with bars, and a filled steel tube."""

import math
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from typing import Any, Self

import numpy as np

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._section.analyses import Section
from pandeo.mechanics._section.engine import Pivot
from pandeo.mechanics._section.integration import Bars, Law, Part
from pandeo.mechanics.bars import Bar

__all__ = ["Reinforced", "Section", "Tube"]  # not shown

_STEEL_LIMIT = 0.010  # the stretch at which steel is taken to have failed
_CONFINED_LIMIT = 0.010  # the shortening that a tube lets its concrete reach
_OVERLAP = mark(
    "Some bars are on top of one another, and all of them are counted. If you added two layouts, their "
    "corner bars are there twice. For a bundle, repeat one bar: [bar] * 2."
)


class _Layout(tuple):
    """Bars that were checked for overlaps once. Sections made from one another pass them on."""

    overlap = False

    def changed(self, change: Callable[[Bar], list[Bar]]) -> "_Layout":
        changed = {id(bar): change(bar) for bar in self}  # so that a bundle stays one bar, repeated
        layout = _Layout(new for bar in self for new in changed[id(bar)])
        layout.overlap = self.overlap
        return layout


def _layout(given: Any) -> _Layout:
    bars = _Layout(given if hasattr(given, "__iter__") else ())
    if not bars or not all(isinstance(bar, Bar) for bar in bars):
        raise InputError(tr("bars must be a list of at least one Bar(diameter, x, y)."))
    bars.overlap = _overlap(bars)
    if bars.overlap:
        warnings.warn(tr(_OVERLAP), stacklevel=5)
    return bars


def _overlap(bars: Iterable[Bar]) -> bool:
    """Whether the centre of one bar is inside another. One bar repeated, as in [bar] * 2, is a bundle."""
    distinct = {id(bar): (complex(bar.x, bar.y), bar.diameter / 2) for bar in bars}.values()
    for (one, radius), (other, other_radius) in combinations(distinct, 2):
        if (distance := abs(one - other)) < radius or distance < other_radius:
            return True
    return False


class Reinforced(Section):
    """Reinforced concrete. With `deduct_bars`, a bar displaces the concrete where it sits."""

    bars: Sequence[Bar]
    deduct_bars: bool
    spiral: bool = False

    def _check_bars(self) -> None:
        self._check_materials()
        bars = self.bars if isinstance(self.bars, _Layout) else _layout(self.bars)
        _guards.store(self, bars=bars, deduct_bars=_guards.flag("deduct_bars", self.deduct_bars))

    @property
    def _layout(self) -> _Layout:
        assert isinstance(self.bars, _Layout)
        return self.bars

    @property
    def _remarks(self) -> tuple[str, ...]:
        return (tr(_OVERLAP),) if self._layout.overlap else ()

    @property
    def As(self) -> float:
        """Area of all the bars."""
        return sum(bar.area for bar in self.bars)

    @property
    def Is(self) -> float:
        """Second moment of the bars' areas about mid-depth."""
        return sum(bar.area * bar.y**2 for bar in self.bars)

    def _with_bars(self, change: Callable[[Bar], list[Bar]], **sides: float) -> Self:
        return replace(self, bars=self._layout.changed(change), **sides)

    def flipped(self) -> Self:
        """The same section, bent the other way."""
        return self._with_bars(lambda bar: [Bar(bar.diameter, bar.x, -bar.y)])

    def with_steel(self, As: float) -> Self:
        """The same layout with a total steel area `As`, for solving for the steel required."""
        As = _guards.positive(tr("The steel area As"), As)
        if As >= self.Ag:
            raise InputError(
                tr(
                    "The steel area As = {As:g} mm² is larger than the section, {Ag:g} mm².",
                    As=As,
                    Ag=self.Ag,
                )
            )
        bundle = math.ceil(As / self.As)  # bundles, because a thicker bar could stick out of the section
        scale = math.sqrt(As / self.As / bundle)
        return self._with_bars(lambda bar: [Bar(bar.diameter * scale, bar.x, bar.y)] * bundle)

    @cached_property
    def _centres(self) -> Array:
        """The conjugates, y − ix: the real part of a product with a normal is then the height along it."""
        return np.array([complex(bar.y, -bar.x) for bar in self.bars])

    def _heights(self, normal: Any) -> Array:
        """The height of each bar along each normal, with the bars on the first axis."""
        return np.multiply.outer(self._centres, normal).real

    def _parts(self, concrete: Law) -> list[Part]:
        holes = [Bars(concrete, self.bars, -1)] if self.deduct_bars else []
        return [self._solid(concrete, 0), Bars(self.steel, self.bars), *holes]

    def _pivots(self, normal: Any) -> list[Pivot]:
        top, peak, crushing = self._top(normal), self.concrete.peak_strain, self.concrete.ultimate_strain
        if isinstance(normal, float):  # every section asks for ±1, and lists are quicker for so few numbers
            lowest = min([bar.y * normal for bar in self.bars])
        else:
            lowest = self._heights(normal).min(axis=0)
        pivots = [Pivot("A", lowest, -_STEEL_LIMIT), Pivot("B", top, crushing)]
        if _guards.exceeds(crushing, peak):  # in the strongest concrete, C has risen to B
            pivots.append(Pivot("C", top * (2 * peak / crushing - 1), peak))  # up to 50 MPa, 3h/7 below B
        return pivots


class Tube(Section):
    """A steel tube with walls of thickness `t`, filled with concrete."""

    t: float

    def __post_init__(self) -> None:
        self._check_outline()
        self._check_materials()
        t, most = _guards.number(tr("The wall thickness t"), self.t), self.least_side / 4
        if _guards.exceeds(t, most):
            raise InputError(
                tr(
                    "The wall thickness t = {t:g} mm is too thick. It must be at most {most:g} mm, which "
                    "is a quarter of the smaller side or of the diameter.",
                    t=t,
                    most=most,
                )
            )
        _guards.store(self, t=_guards.size(tr("The wall thickness t"), t, 1.5, most))

    @property
    def Ac(self) -> float:
        """Area of the concrete core."""
        return self._area(self.t)

    @property
    def Ic(self) -> float:
        """Second moment of the concrete core."""
        return self._inertia(self.t)

    @property
    def As(self) -> float:
        """Area of the tube."""
        return self.Ag - self.Ac

    @property
    def Is(self) -> float:
        """Second moment of the tube."""
        return self.Ig - self.Ic

    def flipped(self) -> Self:
        """The same section, bent the other way: a tube is symmetric."""
        return self

    def _parts(self, concrete: Law) -> list[Part]:
        return [self._solid(concrete, self.t), self._solid(self.steel, 0, self.t)]

    def _pivots(self, normal: Any) -> list[Pivot]:
        top = self._top(normal)
        return [Pivot("A", -top, -_STEEL_LIMIT), Pivot("B", top, _CONFINED_LIMIT * (1 + self.concrete.creep))]

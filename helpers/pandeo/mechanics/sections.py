"""Cross-sections. `h` is the depth in the plane of bending, and a positive moment compresses +y."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._section.integration import Circle, Law, Part, Rectangle
from pandeo.mechanics._section.kinds import Reinforced, Section, Tube
from pandeo.mechanics.bars import Bar
from pandeo.mechanics.materials import Concrete, Steel

__all__ = ["FilledTube", "RCSection", "RoundSection", "RoundTube"]


@dataclass(frozen=True)
class _Rectangular(Section):
    b: float
    h: float

    shape = "rectangle"

    def _check_outline(self) -> None:
        _guards.store(
            self, b=_guards.side(tr("The width b"), self.b), h=_guards.side(tr("The depth h"), self.h)
        )

    def _area(self, inset: float) -> float:
        return (self.b - 2 * inset) * (self.h - 2 * inset)

    def _inertia(self, inset: float) -> float:
        return (self.b - 2 * inset) * (self.h - 2 * inset) ** 3 / 12

    def _solid(self, material: Law, *insets: float) -> Part:
        return Rectangle(material, *((self.b - 2 * inset, self.h - 2 * inset) for inset in insets))

    def _top(self, normal: Any) -> Any:
        return self.h / 2 * abs(normal.real) + self.b / 2 * abs(normal.imag)


@dataclass(frozen=True)
class _Round(Section):
    D: float

    shape = "circle"

    def _check_outline(self) -> None:
        _guards.store(self, D=_guards.side(tr("The diameter D"), self.D))

    @property
    def b(self) -> float:
        """The overall width, which is D."""
        return self.D

    @property
    def h(self) -> float:
        """The overall depth, which is D."""
        return self.D

    def _area(self, inset: float) -> float:
        return math.pi * (self.D - 2 * inset) ** 2 / 4

    def _inertia(self, inset: float) -> float:
        return math.pi * (self.D - 2 * inset) ** 4 / 64

    def _solid(self, material: Law, *insets: float) -> Part:
        return Circle(material, *(self.D - 2 * inset for inset in insets))

    def _top(self, normal: Any) -> Any:
        return self.D / 2 * abs(normal)


@dataclass(frozen=True)
class RCSection(_Rectangular, Reinforced):
    """A rectangle of reinforced concrete. With `deduct_bars`, a bar displaces the concrete where it sits."""

    bars: Sequence[Bar]
    concrete: Concrete
    steel: Steel
    deduct_bars: bool = True

    def __post_init__(self) -> None:
        self._check_outline()
        self._check_bars()
        for bar in self.bars:
            width, depth = 2 * abs(bar.x) + bar.diameter, 2 * abs(bar.y) + bar.diameter
            if max(width / self.b, depth / self.h) > 1 + _guards.NOISE:
                raise InputError(
                    tr(
                        "The bar of {diameter:g} mm at x = {x:g}, y = {y:g} mm is outside the {b:g} × {h:g} "
                        "mm section. Measure x (along b) and y (along h) from the centre.",
                        diameter=bar.diameter,
                        x=bar.x,
                        y=bar.y,
                        b=self.b,
                        h=self.h,
                    )
                )

    def rotated(self) -> "RCSection":
        """The same section, bent about its other axis: what was +x is now +y."""
        return self._with_bars(_rotated, b=self.h, h=self.b)


@dataclass(frozen=True)
class RoundSection(_Round, Reinforced):
    """A circle of reinforced concrete. A `spiral` changes a code's factors, and not the laws."""

    bars: Sequence[Bar]
    concrete: Concrete
    steel: Steel
    deduct_bars: bool = True
    spiral: bool = False

    def __post_init__(self) -> None:
        self._check_outline()
        self._check_bars()
        _guards.store(self, spiral=_guards.flag("spiral", self.spiral))
        for bar in self.bars:
            if _guards.exceeds(2 * math.hypot(bar.x, bar.y) + bar.diameter, self.D):
                raise InputError(
                    tr(
                        "The bar of {diameter:g} mm at x = {x:g}, y = {y:g} mm is outside the circle of "
                        "diameter {D:g} mm. Measure x and y from the centre, or use ring().",
                        diameter=bar.diameter,
                        x=bar.x,
                        y=bar.y,
                        D=self.D,
                    )
                )

    def rotated(self) -> "RoundSection":
        """The same section, bent about its other axis: what was +x is now +y."""
        return self._with_bars(_rotated)


@dataclass(frozen=True)
class FilledTube(_Rectangular, Tube):
    """A steel tube with square corners and walls of thickness `t`, filled with concrete."""

    t: float
    concrete: Concrete
    steel: Steel

    def rotated(self) -> "FilledTube":
        """The same section, bent about its other axis."""
        return replace(self, b=self.h, h=self.b)


@dataclass(frozen=True)
class RoundTube(_Round, Tube):
    """A round steel tube with a wall of thickness `t`, filled with concrete. Confinement adds no strength."""

    t: float
    concrete: Concrete
    steel: Steel

    def rotated(self) -> "RoundTube":
        """The same section, which is alike about every axis."""
        return self


def _rotated(bar: Bar) -> list[Bar]:
    return [Bar(bar.diameter, -bar.y, bar.x)]

"""Elastic plane frames by the stiffness method: first order, second order and buckling.

Rotations are small, members are straight and prismatic, and shear deformation is left out.
"""

import math
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._frame import analyses as solve
from pandeo.mechanics._frame.input import (
    SAME_POINT,
    Loads,
    Member,
    Point,
    check_not_flags,
    numbers,
    restraint,
    written,
)
from pandeo.mechanics._frame.model import Model
from pandeo.mechanics._frame.results import Analysis, Buckling

__all__ = ["MAX_MEMBERS", "Frame", "Loads"]

MAX_MEMBERS = 500
_SUPPORTS = {"fixed": (True, True, True), "pinned": (True, True, False), "roller": (False, True, False)}


class Frame:
    """A plane frame, in N and mm. Members that end at the same point are joined there."""

    def __init__(self) -> None:
        self._members: dict[str, Member] = {}
        self._supports: dict[Point, tuple[float, ...]] = {}
        self._built: Model | None = None

    def __repr__(self) -> str:
        return f"<Frame: {len(self._members)} members, {len(self._supports)} supports>"

    @property
    def members(self) -> Mapping[str, Member]:
        """Each member by name, with its `start`, `end`, `length`, `EI`, `EA` and `hinges`."""
        return MappingProxyType(self._members)

    @property
    def supports(self) -> Mapping[Point, tuple[float, ...]]:
        """The stiffness of each support in x, y and rotation: 0 when free, infinite when held."""
        return MappingProxyType(self._supports)

    def member(
        self, name: str, start: Point, end: Point, EI: float, EA: float, hinges: Any = (False, False)
    ) -> None:
        """Add a whole member. `hinges` releases the moment at its start and at its end."""
        if len(self._members) >= MAX_MEMBERS:
            raise InputError(
                tr(
                    "A frame is limited to {most} members. Give each beam or column whole: "
                    "dividing it adds no accuracy.",
                    most=MAX_MEMBERS,
                )
            )
        if not isinstance(name, str):
            raise InputError(tr('A member\'s name must be text, such as "C1", not {name!r}.', name=name))
        if name in self._members:
            raise InputError(
                tr("The frame already has a member {name!r}. Use another name, or a new Frame().", name=name)
            )
        start, end = (
            numbers(tr("Each end of {name!r}", name=name), point, ("x", "y")) for point in (start, end)
        )
        if math.dist(start, end) < 3 * SAME_POINT:
            raise InputError(
                tr(
                    "Member {name!r} has zero length: both its ends are at {point}.",
                    name=name,
                    point=written(start),
                )
            )
        if np.shape(hinges) != (2,) or any(hinge not in (True, False) for hinge in hinges):
            raise InputError(
                tr(
                    "hinges of {name!r} must be a pair such as (True, False), not {hinges!r}.",
                    name=name,
                    hinges=hinges,
                )
            )
        EI, EA = (
            _guards.positive(tr("EI of {name!r}", name=name), EI),
            _guards.positive(tr("EA of {name!r}", name=name), EA),
        )
        self._members[name] = Member(start, end, EI, EA, (bool(hinges[0]), bool(hinges[1])))
        self._built = None

    def support(
        self, point: Point, kind: str | None = None, *, x: Any = None, y: Any = None, rotation: Any = None
    ) -> None:
        """Support a node: "fixed", "pinned" or "roller" (which rolls along x).

        Or give `x`, `y` and `rotation`, each "held" (True), "free" (False) or the stiffness of a spring in
        N/mm or N·mm/rad. They override `kind`. The guided top of a column is `rotation="held"`.
        """
        point = numbers(tr("A support's point"), point, ("x", "y"))
        if point in self._supports:
            raise InputError(
                tr(
                    "There is already a support at {point}. Describe it in one call.",
                    point=written(point),
                )
            )
        given = {"x": x, "y": y, "rotation": rotation}
        if kind is None and all(value is None for value in given.values()):
            raise InputError(
                tr(
                    'The support at {point} holds nothing. Give "fixed", "pinned" or "roller", or x=, '
                    "y= or rotation=.",
                    point=written(point),
                )
            )
        usual = (False,) * 3 if kind is None else _SUPPORTS[_guards.choice("kind", kind, _SUPPORTS)]
        stiffnesses = tuple(
            restraint(name, default if value is None else value)
            for (name, value), default in zip(given.items(), usual, strict=True)
        )
        check_not_flags(given)
        self._supports[point] = stiffnesses
        self._built = None

    def analyse(self, loads: Loads, second_order: bool = False) -> Analysis:
        """Forces and displacements, with equilibrium in the deflected shape if `second_order`.

        A first-order analysis knows nothing of buckling. A second-order one reports it: see `.stable`.
        """
        model = self._model()
        analysis = solve.second_order if _guards.flag("second_order", second_order) else solve.first_order
        return analysis(model, model.loading(loads))

    def buckling(self, loads: Loads) -> Buckling:
        """The lowest factor on all the loads at which the frame buckles, and its buckled shape.

        That is the lowest eigenvalue of (K - factor Kg) u = 0, with the first-order axial forces in Kg.
        """
        model = self._model()
        return solve.buckling(model, model.loading(loads))

    def _model(self) -> Model:
        if self._built is None:
            if not self._members:
                raise InputError(tr("The frame has no members. Add them with frame.member(...)."))
            ends = np.array([(*bar.start, *bar.end) for bar in self._members.values()]).reshape(-1, 2)
            _guards.size(tr("The size of the frame"), float(np.hypot(*np.ptp(ends, axis=0))), 100, 1e7)
            slip = tr("EI is in N·mm²: write 5000 * kN * m**2, or E * I with I in mm⁴.")
            _guards.number(
                tr("The largest EI"), max(b.EI for b in self._members.values()), 1e5, 1e40, "N·mm²", slip
            )
            self._built = Model(self._members, self._supports)
        return self._built

"""What a frame is made of: points, members, restraints and loads, each checked as it comes in."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product
from numbers import Integral
from typing import Any

import numpy as np

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import is_infinite

Point = tuple[float, float]
SAME_POINT = 0.01  # mm: ends closer than this are one node


def numbers(name: str, values: Any, parts: tuple[str, ...]) -> Any:
    """A tuple of finite numbers, one for each of `parts`."""
    if isinstance(values, str | Mapping) or not hasattr(values, "__len__") or len(values) != len(parts):
        raise InputError(
            tr("{name} must be ({parts}), not {values!r}.", name=name, parts=", ".join(parts), values=values)
        )
    return tuple(_guards.number(f"{name}: {part}", value) for part, value in zip(parts, values, strict=True))


def written(point: Point) -> str:
    return f"({point[0]:.8g}, {point[1]:.8g})"


@dataclass(frozen=True)
class Member:
    start: Point
    end: Point
    EI: float
    EA: float
    hinges: tuple[bool, bool]

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


def restraint(name: str, value: Any) -> float:
    """A support's stiffness in one direction: 0 when free, infinite when held."""
    if isinstance(value, str):
        return math.inf if _guards.choice(name, value, ("held", "free")) == "held" else 0.0
    if isinstance(value, bool | np.bool_):
        return math.inf if value else 0.0
    if is_infinite(value):
        return math.inf
    return _guards.number(name, value, 0, slip=tr('Give "held", "free" or the stiffness of a spring.'))


def check_not_flags(given: Mapping[str, Any]) -> None:
    """Many programs write 1 for "held". A real spring of 1 N/mm passes as a lone float."""
    flags = [
        name for name, value in given.items() if not isinstance(value, bool | np.bool_) and value in (0, 1)
    ]
    for name in flags:
        if given[name] == 1 and (len(flags) > 1 or name == "rotation" or isinstance(given[name], Integral)):
            raise InputError(
                tr(
                    "{name}=1 means a very soft spring, of stiffness 1. To hold the node, write "
                    '{name}="held". To release it, write "free". For a spring, give its unit: 5 * kN / m.',
                    name=name,
                )
            )


class Nodes:
    """Numbers the points where members end, allowing for the rounding in their coordinates."""

    def __init__(self) -> None:
        self.points: list[Point] = []
        self._cells: dict[tuple[int, int], int] = {}

    def _find(self, point: Point) -> int | None:
        i, j = round(point[0] / SAME_POINT), round(point[1] / SAME_POINT)
        near = product((i, i - 1, i + 1), (j, j - 1, j + 1))
        return next((self._cells[cell] for cell in near if cell in self._cells), None)

    def add(self, point: Point) -> int:
        node = self._find(point)
        if node is None:
            node = self._cells[round(point[0] / SAME_POINT), round(point[1] / SAME_POINT)] = len(self.points)
            self.points.append(point)
        return node

    def at(self, point: Point) -> int:
        node = self._find(point)
        if node is None:
            nearest = min(self.points, key=lambda other: math.dist(point, other))
            raise InputError(
                tr(
                    "The point {point} is at no node: no member ends there. The nearest node is "
                    "{nearest}. To support or load a point along a member, divide that member in two.",
                    point=written(point),
                    nearest=written(nearest),
                )
            )
        return node


@dataclass(frozen=True)
class Loads:
    """Loads in global axes: x to the right, y up, moments anticlockwise.

    `nodal` maps a node (x, y) to (Fx, Fy, M), in N and N·mm. `distributed` maps a member's name to (wx, wy),
    in N per mm of the member's own length. Load cases combine as on paper: `1.2 * dead + 1.6 * live`.
    """

    nodal: Mapping[Any, Any] = field(default_factory=dict)
    distributed: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name, example in (("nodal", "{(0, 6000): (Fx, Fy, M)}"), ("distributed", '{"C1": (wx, wy)}')):
            if not isinstance(getattr(self, name), Mapping):
                raise InputError(
                    tr("{name} must be a dictionary such as {example}.", name=name, example=example)
                )
        nodal = {
            numbers(tr("A loaded node"), point, ("x", "y")): numbers(
                tr("The load at {point}", point=point), F, ("Fx", "Fy", "M")
            )
            for point, F in self.nodal.items()
        }
        distributed = {
            name: numbers(tr("The load on {name!r}", name=name), w, ("wx", "wy"))
            for name, w in self.distributed.items()
        }
        _guards.store(self, nodal=nodal, distributed=distributed)

    def __add__(self, other: "Loads") -> "Loads":
        if not isinstance(other, Loads):
            return NotImplemented
        return Loads(_added(self.nodal, other.nodal), _added(self.distributed, other.distributed))

    def __mul__(self, factor: float) -> "Loads":
        factor = _guards.number(tr("A load factor"), factor)
        return Loads(_scaled(self.nodal, factor), _scaled(self.distributed, factor))

    __rmul__ = __mul__

    def __sub__(self, other: "Loads") -> "Loads":
        return self + -1 * other


def _scaled(loads: Mapping, factor: float) -> dict:
    return {where: tuple(factor * part for part in load) for where, load in loads.items()}


def _added(first: Mapping, second: Mapping) -> dict:
    both = {
        where: tuple(a + b for a, b in zip(load, second[where], strict=True))
        for where, load in first.items()
        if where in second
    }
    return {**first, **second, **both}


def check_member_name(name: Any, members: Mapping[str, Member]) -> None:
    if not isinstance(name, str) or name not in members:
        known = ", ".join(map(repr, list(members)[:12])) + (", ..." if len(members) > 12 else "")
        raise InputError(
            tr("There is no member {name!r}. The frame's members are {known}.", name=name, known=known)
        )

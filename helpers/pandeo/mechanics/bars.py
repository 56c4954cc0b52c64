"""Reinforcing bars and their usual layouts. `edge` is from a face of the section to the bars' centres."""

import math
from dataclasses import dataclass

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError


@dataclass(frozen=True)
class Bar:
    """A bar at (x, y) from the centre of the section, with y along the depth h."""

    diameter: float
    x: float
    y: float

    def __post_init__(self) -> None:
        _guards.store(
            self,
            diameter=_guards.size(tr("The bar diameter"), self.diameter, 3.5, 80),
            x=_guards.number(tr("The bar's x"), self.x),
            y=_guards.number(tr("The bar's y"), self.y),
        )

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


def two_faces(
    b: float, h: float, edge: float, diameter: float, per_face: int, corner: float | None = None
) -> tuple[Bar, ...]:
    """Equal rows on the compressed and the stretched face. The corner bars may have their own diameter."""
    return _around(b, h, edge, diameter, corner, along_b=per_face, along_h=2)


def side_faces(
    b: float, h: float, edge: float, diameter: float, per_face: int, corner: float | None = None
) -> tuple[Bar, ...]:
    """Equal rows down the two faces that are parallel to the plane of bending."""
    return _around(b, h, edge, diameter, corner, along_b=2, along_h=per_face)


def four_faces(
    b: float, h: float, edge: float, diameter: float, per_face: int, corner: float | None = None
) -> tuple[Bar, ...]:
    """The same number of bars on every face, counting the corner bars on both of theirs."""
    return _around(b, h, edge, diameter, corner, along_b=per_face, along_h=per_face)


def ring(D: float, edge: float, diameter: float, count: int) -> tuple[Bar, ...]:
    """Equal bars, evenly spaced on a circle, for a section of diameter D. The first is at +y."""
    D = _guards.side(tr("The diameter D"), D)
    radius = D / 2 - _edge(edge, D)
    count = _guards.count(tr("The number of bars, count"), count, 0, 400)
    if count < 3:
        raise InputError(
            tr(
                "count = {count} is too few bars for a ring. The codes ask for at least 4 bars, and some "
                "for 6.",
                count=count,
            )
        )
    turns = [2 * math.pi * i / count for i in range(count)]
    # Rounding puts mirrored bars at exactly the same height.
    places = [[round(radius * part, 9) + 0.0 for part in (math.sin(a), math.cos(a))] for a in turns]
    return tuple(Bar(diameter, x, y) for x, y in places)


def _edge(edge: float, least_side: float) -> float:
    return _guards.size(
        tr("The distance from the face to the bars' centres, edge"), edge, 10, 0.49 * least_side
    )


def _around(
    b: float, h: float, edge: float, diameter: float, corner: float | None, along_b: int, along_h: int
) -> tuple[Bar, ...]:
    b, h = _guards.side(tr("The width b"), b), _guards.side(tr("The depth h"), h)
    edge = _edge(edge, min(b, h))
    nx, ny = (_guards.count("per_face", n, 2, 100) for n in (along_b, along_h))
    bars = []
    for j in range(ny):
        for i in range(nx):
            faces = (i in (0, nx - 1)) + (j in (0, ny - 1))
            if faces:
                x, y = (b / 2 - edge) * (2 * i / (nx - 1) - 1), (h / 2 - edge) * (1 - 2 * j / (ny - 1))
                bars.append(Bar(corner if faces == 2 and corner is not None else diameter, x, y))
    return tuple(bars)

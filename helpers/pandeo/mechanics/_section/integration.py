"""From strain planes to forces, with no mesh.

Cut a shape where its law changes from one formula to the next, and put fibres at the Gauss points of each
piece. That is exact for a rectangle with a polynomial law. Circles and strong concrete take more fibres.

Each part answers in two ways. `integrate` is for a neutral axis parallel to b, and gives the stiffnesses too.
`skew` is for any neutral axis. There a point is the complex number y + ix, and a moment is M_h + iM_b.
"""

from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, Protocol

import numpy as np

from pandeo.mechanics._arrays import Array
from pandeo.mechanics.bars import Bar

_MANY = 10  # fibres to a piece where no number is exact: the error is then under 1e-6 of the squash load


class Law(Protocol):
    @property
    def _joints(self) -> tuple[float, ...]:
        """The strain at which each formula of the law starts. Below the first there is no stress."""

    @property
    def _quadratic(self) -> bool:
        """Whether each formula is a polynomial of the second degree at most."""

    def stress(self, strain: Array) -> Any: ...

    def tangent(self, strain: Array) -> Any: ...


@cache
def _gauss(cuts: int, fibres: int, outlines: int) -> tuple[Array, Array]:
    """Two matrices that take the places of the cuts to the place of each fibre, and to its thickness."""
    points, weights = (np.tile(row, cuts - 1)[:, None] for row in np.polynomial.legendre.leggauss(fibres))
    below, above = np.eye(cuts)[:-1].repeat(fibres, axis=0), np.eye(cuts)[1:].repeat(fibres, axis=0)
    middle, half, each = (above + below) / 2, (above - below) / 2, np.eye(outlines)
    return np.kron(each, middle + points * half), np.kron(each, weights * half)


@lru_cache(maxsize=64)
def _pieces(joints: tuple[float, ...], fibres: int, outlines: int = 1) -> tuple[Array, Array, Array]:
    """The strains at the cuts, once for each outline, and the two matrices."""
    cuts = [*joints, np.inf]
    return np.array(cuts * outlines)[:, None], *_gauss(len(cuts), fibres, outlines)


class Response(NamedTuple):
    """The resultants of some strain planes, and their derivatives."""

    N: Array
    M: Array
    EA: Array  # dN/d(strain)
    ES: Array  # dN/d(curvature), which is also dM/d(strain)
    EI: Array  # dM/d(curvature)

    @property
    def centroid(self) -> Array:
        """The height about which the plane turns if N is to stay the same."""
        return self.ES / np.maximum(self.EA, 1.0)  # where everything has yielded, EA = ES = 0

    @property
    def stiffness(self) -> Array:
        """The slope of the moment-curvature curve: dM/d(curvature) under a constant N."""
        return self.EI - self.ES * self.centroid


class _Solid:
    """A shape of one material about the section's centre, less its hole. `tops` has half of each depth."""

    def __init__(self, material: Law, tops: Sequence[float], widths: Sequence[float], fibres: int) -> None:
        self.material = material
        joints, self.places, self.thicknesses = _pieces(material._joints, fibres, len(tops))
        self.joints, self.top = joints, np.array(tops).repeat(len(joints) // len(tops))[:, None]
        self.bottom, self.per_outline = -self.top, len(self.places) // len(tops)
        self.widths = np.array(widths).repeat(self.per_outline)  # one for each fibre, negative in the hole

    def place(self, cuts: Array) -> tuple[Array, Array]:
        """The height of each fibre, and its area over its entry in `widths`."""
        return self.places.dot(cuts), np.abs(self.thicknesses.dot(cuts))

    def fibres(self, strain: Array, curvature: Array) -> tuple[Array, Array, Array]:
        """What `place` gives, and the strain: a row for each fibre and a column for each plane."""
        # With no curvature the cuts move out to the faces, and one piece takes the whole depth.
        cuts = (self.joints - strain) / (curvature + 1e-100)
        y, depth = self.place(np.minimum(np.maximum(cuts, self.bottom), self.top))
        return y, depth, strain + curvature * y

    def integrate(self, strain: Array, curvature: Array) -> Array:
        """The rows of a Response, with a column for each plane."""
        y, depth, fibre_strain = self.fibres(strain, curvature)
        force = depth * self.material.stress(fibre_strain)  # these two are for a unit of width
        EA = depth * self.material.tangent(fibre_strain)
        ES, total = EA * y, self.widths.dot
        return np.array([total(force), total(force * y), total(EA), total(ES), total(ES * y)])


class Rectangle(_Solid):
    """A rectangle of sides (b, h), and those of its hole if it has one."""

    def __init__(self, material: Law, *sides: tuple[float, float]) -> None:
        self.sides = sides
        widths = [sign * b for sign, (b, _) in zip((1, -1), sides, strict=False)]
        super().__init__(material, [h / 2 for _, h in sides], widths, 2 if material._quadratic else _MANY)

    @cached_property
    def _edges(self) -> tuple[Array, Array]:
        """The start of each edge and the step to its end. The edges of the hole run the other way."""
        edges = []
        for way, (b, h) in zip((1, -1), self.sides, strict=False):
            corners = [
                complex(y * h, way * x * b) / 2 for y, x in ((1, 1), (1, -1), (-1, -1), (-1, 1), (1, 1))
            ]
            edges += [(start, end - start) for start, end in pairwise(corners)]
        starts, steps = np.array(edges).T[:, :, None]
        return starts, steps

    def skew(self, normal: Array, strain: Array, curvature: Array) -> tuple[Array, Array]:
        """By Green's theorem: with u along the normal and v across it, ∫σ dA is ∮σ v du round the edges."""
        start, step = self._edges[0] * normal.conj(), self._edges[1] * normal.conj()
        first, rise = (strain + curvature * start.real).ravel(), (curvature * step.real).ravel()
        joints, places, thicknesses = _pieces(self.material._joints, 3 if self.material._quadratic else _MANY)
        cuts = np.minimum(np.maximum((joints - first) / (rise + 1e-100), 0.0), 1.0)
        s = places.dot(cuts)  # from 0 to 1 along each edge
        force = np.abs(thicknesses.dot(cuts)) * self.material.stress(first + s * rise)
        force *= start.imag.ravel() + s * step.imag.ravel()  # of a strip of width v, which acts at (u, v/2)
        total = np.ones(len(s)).dot
        near, far = (
            total(force).reshape(step.shape) * step.real,
            total(force * s).reshape(step.shape) * step.real,
        )
        moment = np.add.reduce(near * start + far * step)
        moment.imag /= 2
        return np.add.reduce(near), moment * normal


class Circle(_Solid):
    """A circle of a given diameter, and that of its hole if it has one."""

    def __init__(self, material: Law, *diameters: float) -> None:
        widths = [sign * D * D / 2 for sign, D in zip((1, -1), diameters, strict=False)]
        # A solid parabola-rectangle keeps within 1e-6 with two fibres fewer. A thin wall does not.
        fibres = _MANY - 2 if material._quadratic and len(diameters) == 1 else _MANY
        super().__init__(material, [D / 2 for D in diameters], widths, fibres)
        self.radii = np.array(diameters).repeat(self.per_outline)[:, None] / 2

    def place(self, cuts: Array) -> tuple[Array, Array]:
        # The width D·cos(a) at the height R·sin(a) is smooth in the angle a, though not in the height.
        angle, turn = super().place(np.arcsin(cuts / self.top))
        sine = np.sin(angle)
        return self.radii * sine, turn * (1 - sine * sine)

    def skew(self, normal: Array, strain: Array, curvature: Array) -> tuple[Array, Array]:
        y, depth, fibre_strain = self.fibres(strain, curvature)
        force = depth * self.material.stress(fibre_strain)
        return self.widths.dot(force), self.widths.dot(force * y) * normal


class Bars:
    """Bars lumped at their centres. With `sign` -1 they are the holes that the bars leave in the concrete."""

    def __init__(self, material: Law, bars: Sequence[Bar], sign: int = 1) -> None:
        self.material, self.bars, self.sign = material, bars, sign
        layers: dict[float, float] = {}
        for bar in bars:
            layers[bar.y] = layers.get(bar.y, 0.0) + sign * bar.area
        self.y = np.array(list(layers))[:, None]
        self.moments = np.array([[area * y**power for y, area in layers.items()] for power in range(3)])

    def integrate(self, strain: Array, curvature: Array) -> Array:
        """The rows of a Response, with a column for each plane."""
        layer_strain = strain + curvature * self.y
        forces = self.moments[:2].dot(self.material.stress(layer_strain))
        return np.concatenate([forces, self.moments.dot(self.material.tangent(layer_strain))])

    @cached_property
    def _points(self) -> tuple[Array, Array]:
        """(1, y, x) of each bar, and the same times its area."""
        points = np.array([(1.0, bar.y, bar.x) for bar in self.bars])
        return points, points.T * [self.sign * bar.area for bar in self.bars]

    def skew(self, normal: Array, strain: Array, curvature: Array) -> tuple[Array, Array]:
        points, areas = self._points
        bar_strain = points.dot(np.array([strain, curvature * normal.real, curvature * normal.imag]))
        N, M_h, M_b = areas.dot(self.material.stress(bar_strain))
        return N, M_h + 1j * M_b


Part = Rectangle | Circle | Bars


def skew_forces(parts: Sequence[Part], normal: Array, strain: Array, curvature: Array) -> tuple[Array, Array]:
    """N and M_h + iM_b of some planes, in flat arrays. Each `normal` points to the compressed side."""
    N, M = parts[0].skew(normal, strain, curvature)
    for part in parts[1:]:
        force, moment = part.skew(normal, strain, curvature)
        N, M = N + force, M + moment
    return N, M

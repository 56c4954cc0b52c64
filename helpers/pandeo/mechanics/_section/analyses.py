"""What every section can answer about its non-linear behaviour: checked input, the engine, plain results."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import Array, numbers, paired, plain
from pandeo.mechanics._section.engine import Engine, Pivot, corner_planes
from pandeo.mechanics._section.integration import Law, Part, skew_forces
from pandeo.mechanics._section.surface import Surface
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.planes import MomentCurvature, NeutralAxis, StrainPlane
from pandeo.units import kN


class Section(ABC):
    """Plane sections, the materials' own laws, no safety factors. For the other way, use `flipped()`."""

    shape: ClassVar[str]  # "rectangle" or "circle"
    concrete: Concrete
    steel: Steel
    if TYPE_CHECKING:  # fields of some sections and properties of others

        @property
        def b(self) -> float: ...
        @property
        def h(self) -> float: ...
        @property
        def As(self) -> float: ...
        @property
        def Is(self) -> float: ...

        __dataclass_fields__: ClassVar[dict[str, Any]]

    @abstractmethod
    def rotated(self) -> Self: ...

    @abstractmethod
    def flipped(self) -> Self: ...

    @abstractmethod
    def _check_outline(self) -> None: ...

    @abstractmethod
    def _area(self, inset: float) -> float:
        """That of the outline, moved inwards."""

    @abstractmethod
    def _inertia(self, inset: float) -> float:
        """The second moment of that area."""

    @abstractmethod
    def _solid(self, material: Law, *insets: float) -> Part:
        """The outline, moved inwards by the first inset. A second inset makes a hole."""

    @abstractmethod
    def _top(self, normal: Any) -> Any:
        """How far the outline reaches along a unit normal, which is a complex number y + ix."""

    @abstractmethod
    def _parts(self, concrete: Law) -> list[Part]: ...

    @abstractmethod
    def _pivots(self, normal: Any) -> list[Pivot]:
        """The limits when the side along `normal` is compressed, with their heights along it."""

    @cached_property
    def _engine(self) -> Engine:
        reverse = [Pivot(name, -y, limit) for name, y, limit in self._pivots(-1.0)]
        return Engine(self.h, self._parts(self.concrete), self._pivots(1.0), reverse)

    @cached_property
    def _surface(self) -> Surface:
        return Surface(self._ultimate_forces, self.b, self.h)

    def _ultimate_planes(self, normal: Array, t: Array) -> tuple[Array, Array]:
        """Strain and curvature at failure, from uniform tension at t = 0 to uniform compression at t = 1."""
        corners = corner_planes(self._pivots(normal))
        last = len(corners) - 1
        shares = np.maximum(1.0 - abs(np.subtract.outer(np.arange(last + 1.0), t * last)), 0.0)
        strain, curvature = shares[0] * corners[0][0] + shares[last] * corners[last][0], np.zeros(t.shape)
        for i in range(1, last):
            strain, curvature = strain + shares[i] * corners[i][0], curvature + shares[i] * corners[i][1]
        return strain, curvature

    def _ultimate_forces(self, angle: Array, t: Array) -> tuple[Array, Array]:
        normal = np.exp(1j * angle)
        return skew_forces(self._engine.parts, normal, *self._ultimate_planes(normal, t))

    def _check_materials(self) -> None:
        if not isinstance(self.concrete, Concrete) or not isinstance(self.steel, Steel):
            raise InputError(tr("The materials must be Concrete(fc) and Steel(fy), in that order."))

    @property
    def Ag(self) -> float:
        """Gross area."""
        return self._area(0)

    @property
    def Ig(self) -> float:
        """Second moment of the gross area."""
        return self._inertia(0)

    @property
    def least_side(self) -> float:
        """The smaller side, or the diameter."""
        return min(self.b, self.h)

    @property
    def radius_of_gyration(self) -> float:
        """That of the gross area, for bending across h."""
        return math.sqrt(self.Ig / self.Ag)

    @property
    def tensile_limit(self) -> float:
        """The load with all the steel yielding in tension: a negative number."""
        return self._engine.tensile_limit

    @property
    def squash_load(self) -> float:
        """The load at the largest uniform strain allowed, at which strong bars may not have yielded."""
        return self._engine.squash_load

    def resultants(self, plane: StrainPlane) -> tuple[Any, Any]:
        """(N, M) of a strain plane, or of a plane of arrays. The limit strains are not checked."""
        if not isinstance(plane, StrainPlane):
            raise InputError(
                tr("plane must be a StrainPlane(strain, curvature), not {plane!r}.", plane=plane)
            )
        strain = np.asarray(plane.strain)
        if (np.abs(strain) > 0.2).any():
            raise InputError(
                tr("The strain must be between -0.2 and 0.2. It is a pure number: 2 ‰ is 0.002.")
            )
        response = self._engine.response(*paired(strain, self._curvatures(plane.curvature)))
        return plain(response.N), plain(response.M)

    def equilibrium(self, N: ArrayLike, curvature: ArrayLike) -> StrainPlane:
        """The plane that carries N at a curvature of either sign. The limit strains are not checked."""
        loads, curvatures = paired(self._loads(N), self._curvatures(curvature))
        strain, _ = self._engine.equilibrium(loads, curvatures)
        return StrainPlane(plain(strain), plain(curvatures))

    def ultimate_plane(self, N: ArrayLike) -> StrainPlane:
        """The plane that carries N with a limit strain just reached."""
        strain, curvature, _ = self._engine.ultimate(self._loads(N))
        return StrainPlane(plain(strain), plain(curvature))

    def ultimate_moment(self, N: ArrayLike, direction: ArrayLike | None = None) -> Any:
        """The moment about the centre at which the section fails under N. Both arguments may be arrays.

        With no direction, the neutral axis is parallel to b. With `direction` = atan2(M_b, M_h), in radians,
        the result is the size of the moment that points that way. M_h compresses +y and M_b compresses +x.
        """
        if direction is None:
            return plain(self._engine.ultimate(self._loads(N))[2].M)
        return self._surface.moment(self._loads(N), direction)

    def neutral_axis(self, N: ArrayLike, direction: ArrayLike | None = None) -> NeutralAxis:
        """The `angle`, `depth` and `curvature` of the neutral axis that goes with `ultimate_moment`."""
        if direction is None:
            strain, curvature, _ = self._engine.ultimate(self._loads(N))
            angle = np.zeros(strain.shape)
        else:
            _, angle, t = self._surface.reach(self._loads(N), direction, required=True)
            strain, curvature = self._ultimate_planes(np.exp(1j * np.asarray(angle)), np.asarray(t))
        with np.errstate(divide="ignore"):
            depth = self._top(np.exp(1j * angle)) + strain / curvature
        return NeutralAxis(*(plain(np.asarray(value)) for value in (angle, depth, curvature)))

    def moment_curvature(self, N: float, points: int = 50) -> MomentCurvature:
        """The curve under a constant N, at evenly spaced curvatures from 0 to the ultimate one."""
        N = _guards.number(tr("The axial load N"), N)
        loads = self._loads([N])
        points = _guards.count("points", points, 2, 100_000)
        fractions = np.arange(points) / (points - 1)
        (strain,), (curvature,), response = self._engine.curves(loads, fractions, last_step=2e-8)
        # So small a last step of strain is linear: the force that it adds acts at the centroid.
        moment = response.M + response.centroid * (N - response.N)
        pivot = self._engine.pivot(strain[-1], curvature[-1])
        return MomentCurvature(N, curvature, moment[0], strain, pivot)

    def first_yield(self, N: float) -> StrainPlane | None:
        """The plane at which steel first yields, stretched or compressed. None if the section fails first."""
        load = float(self._loads(_guards.number(tr("The axial load N"), N)))
        found = self._engine.first_yield(load, self.steel.yield_strain)
        return StrainPlane(*found) if found else None

    def _carries(self, N: Any) -> Any:
        slack = self._engine.tolerance  # a limit worked out by hand may differ in its last digits
        return (self.tensile_limit - slack <= N) & (self.squash_load + slack >= N)

    def _loads(self, N: ArrayLike) -> Array:
        loads = numbers(tr("The axial load N"), N)
        carried = self._carries(loads)
        if not carried.all():
            raise InputError(
                tr(
                    "The section cannot carry N = {N:.6g} kN. N must be between its tensile limit, "
                    "{least:.6g} kN, and its squash load, {most:.6g} kN.",
                    N=loads[~carried][0] / kN,
                    least=self.tensile_limit / kN,
                    most=self.squash_load / kN,
                )
            )
        return np.asarray(np.minimum(np.maximum(loads, self.tensile_limit), self.squash_load))

    def _curvatures(self, curvature: ArrayLike) -> Array:
        curvatures = numbers(tr("The curvature"), curvature)
        most = 0.25 / self._engine.h  # a quarter of strain across the depth: far beyond any limit
        most = max(most, 2 * self._engine.largest_curvature)
        if (np.abs(curvatures) > most).any():
            raise InputError(
                tr("The curvature must be within ±{most:.2g} 1/mm. For 0.01 1/m, write 0.01 / m.", most=most)
            )
        return curvatures


def engine_of(section: Any) -> Engine:
    if not isinstance(section, Section):
        raise InputError(
            tr(
                "section must be an RCSection, a RoundSection, a FilledTube or a RoundTube, not {section!r}.",
                section=section,
            )
        )
    return section._engine

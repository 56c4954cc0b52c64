"""One member of a plane frame, bending under an axial force.

The deflection is the usual cubic, set by the movement of the two ends, plus ten "bubbles": polynomials that
leave both ends still. The bubbles do what a mesh would do, so one element is a whole member.

Arrays hold all the members at once. The first four unknowns of a member are the deflection and rotation of
its start and of its end; the amplitudes of the bubbles follow. s runs from 0 to 1 along the member.
"""

import numpy as np
from numpy.polynomial import Legendre, Polynomial, legendre, polynomial

from pandeo.mechanics._arrays import Array

BUBBLES = 10
SIZE = 4 + BUBBLES
ENDS, INSIDE = slice(0, 4), slice(4, SIZE)


def _shape_functions() -> Array:
    """One row for each unknown: the coefficients of 1, s, s², ..."""
    shapes = np.zeros((SIZE, SIZE))
    shapes[ENDS, :4] = [[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]
    for degree in range(2, SIZE - 2):
        # With Legendre polynomials as curvatures, no bubble does bending work on another or on the cubic.
        curvature = Legendre.basis(degree, domain=[0, 1]).convert(kind=Polynomial) * (2 * degree + 1) ** 0.5
        shapes[degree + 2, : degree + 3] = curvature.integ(2).coef
    return shapes


SHAPES = _shape_functions()

# The integrals of a member of unit length. Gauss's rule is exact for them.
_points, _weights = legendre.leggauss(SIZE)
_s, _ds = (_points + 1) / 2, _weights / 2
_slopes = polynomial.polyval(_s, polynomial.polyder(SHAPES.T))
_BENDING = np.eye(SIZE)
_BENDING[ENDS, ENDS] = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
_UNIFORM_FORCE = (_slopes * _ds) @ _slopes.T
_VARYING_FORCE = (_slopes * _ds * (_s - 0.5)) @ _slopes.T
_UNIFORM_LOAD = np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12, 5**0.5 / 60] + [0] * (BUBBLES - 1))


def _lever(length: Array) -> Array:
    """A rotation moves a member in proportion to its length."""
    lever = np.ones((len(length), SIZE))
    lever[:, 1] = lever[:, 3] = length
    return lever


def _to_length(matrix: Array, length: Array) -> Array:
    lever = _lever(length)
    return matrix * lever[:, :, None] * lever[:, None, :]


def elastic_stiffness(EI: Array, length: Array) -> Array:
    """K = ∫ EI v'' v'' dx."""
    return _to_length((EI / length**3)[:, None, None] * _BENDING, length)


def geometric_stiffness(N: Array, along: Array, length: Array) -> Array:
    """Kg = ∫ N v' v' dx, the stiffness that compression takes away.

    N is the compression at mid-length, and `along` the distributed load that makes it vary.
    """
    return _to_length(
        (N / length)[:, None, None] * _UNIFORM_FORCE + along[:, None, None] * _VARYING_FORCE, length
    )


def load_vector(across: Array, length: Array) -> Array:
    """The work of a uniform transverse load on each shape."""
    return (across * length)[:, None] * _UNIFORM_LOAD * _lever(length)


def condense(stiffness: Array) -> tuple[Array, Array]:
    """The 4 × 4 stiffness felt at the ends when the bubbles are free to follow, and how they follow."""
    follow = -np.linalg.solve(stiffness[:, INSIDE, INSIDE], stiffness[:, INSIDE, ENDS])
    return stiffness[:, ENDS, ENDS] + stiffness[:, ENDS, INSIDE] @ follow, follow


def deflection_polynomials(unknowns: Array, length: Array) -> Array:
    return (unknowns * _lever(length)) @ SHAPES


def moment_polynomials(
    end_forces: Array, across: Array, deflection: Array, N: Array, along: Array, length: Array
) -> Array:
    """M(s) by statics of the piece from the start to s, in its deflected shape."""
    moment = np.zeros((len(length), SIZE + 1))
    moment[:, 0] = -end_forces[:, 1]
    moment[:, 1] = end_forces[:, 0] * length
    moment[:, 2] = across * length**2 / 2
    # The second-order part, -∫ N dv, where N = at_start + growth * s.
    growth = (along * length)[:, None]
    at_start = N[:, None] - growth / 2
    power = np.arange(1, SIZE)
    moment[:, 1:-1] -= at_start * deflection[:, 1:]
    moment[:, 2:] -= growth * deflection[:, 1:] * power / (power + 1)
    return moment

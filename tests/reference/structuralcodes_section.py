"""A Pandeo section rebuilt in fib's structuralcodes, where tension and sagging have the opposite signs."""

import numpy as np
from shapely import Polygon, box
from structuralcodes.geometry import CompoundGeometry, PointGeometry, SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from reference.sample_sections import concrete_law


def _outline(section, inset, sides=48):
    """A circle becomes a polygon of the same area."""
    x, y = section.b / 2 - inset, section.h / 2 - inset
    if section.shape == "rectangle":
        return box(-x, -y, x, y)
    turn = 2 * np.pi / sides
    corners = x * np.sqrt(turn / np.sin(turn)) * np.exp(1j * turn * np.arange(sides))
    return Polygon(zip(corners.real, corners.imag, strict=True))


def calculator(section, integrator=None, **options):
    """Its bars displace no concrete, and it has no pivot C. The limit strains do not come from Pandeo."""
    tube, (peak, crushing, n) = hasattr(section, "t"), concrete_law(section.concrete)
    # In a tube the steel's face reaches 0.010 first, so the concrete's own limit never acts.
    crushing = 0.011 if tube else crushing
    law = ParabolaRectangle(section.concrete.alpha * section.concrete.fc, -peak, -crushing, n)
    concrete = GenericMaterial(2400, law)
    steel = GenericMaterial(7850, ElasticPlastic(section.steel.Es, section.steel.fy, eps_su=0.010))
    if (
        integrator is None
    ):  # Marin's is exact for the parabola, but cuts any other law into ten straight pieces
        integrator, options = ("marin", {}) if n == 2 else ("fiber", {"mesh_size": 0.0002})
    outline = _outline(section, 0)
    if tube:
        core = _outline(section, section.t)
        parts = [SurfaceGeometry(core, concrete), SurfaceGeometry(outline - core, steel)]
    else:
        parts = [SurfaceGeometry(outline, concrete, concrete=True)]
        parts += [PointGeometry((bar.x, bar.y), bar.diameter, steel) for bar in section.bars]
    return BeamSection(CompoundGeometry(parts), integrator=integrator, **options).section_calculator


def size_and_direction(result):
    """A result of the peer as the size of the moment and atan2(M_b, M_h)."""
    return np.hypot(result.m_y, result.m_z), np.arctan2(result.m_z, -result.m_y)


def moments(peer, N, curvatures, **options):
    return -peer.calculate_moment_curvature(n=-N, chi=-curvatures, **options).m_y

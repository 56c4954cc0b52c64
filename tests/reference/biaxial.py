"""A section's strengths in skew bending, checked on a grid of fibres with the laws written out afresh."""

import numpy as np

from reference.sample_sections import concrete_law

WITHIN = 1e-4  # of the range of loads, and of that times the depth: the grid's own error


def _grid(section, inset, count=160):
    """The points y + ix and the areas of the fibres inside the outline."""
    u, v = (part.ravel() for part in np.meshgrid(*[(np.arange(count) + 0.5) / count] * 2))
    b, h = section.b - 2 * inset, section.h - 2 * inset
    if section.shape == "rectangle":
        return h * (u - 0.5) + 1j * b * (v - 0.5), np.full(u.shape, b * h / count**2)
    return h / 2 * u * np.exp(2j * np.pi * v), np.pi * h**2 / 2 * u / count**2


def state(section, angle, depth, curvature):
    """N, M_h + iM_b, and the largest strain over its limit."""
    c, s, normal = section.concrete, section.steel, np.exp(1j * angle)
    peak, crushing, n = concrete_law(c)
    top = section.h / 2
    if section.shape == "rectangle":
        top = top * abs(normal.real) + section.b / 2 * abs(normal.imag)

    def strain(points):
        return curvature * ((points / normal).real - top + depth)

    def concrete(points, areas):
        forces = areas * c.alpha * c.fc * (1 - (1 - np.clip(strain(points) / peak, 0, 1)) ** n)
        return np.array([forces.sum(), forces @ points])

    def steel(points, areas):
        forces = areas * np.clip(s.Es * strain(points), -s.fy, s.fy)
        return np.array([forces.sum(), forces @ points])

    if hasattr(section, "t"):
        core = _grid(section, section.t)
        N, M = steel(*_grid(section, 0)) - steel(*core) + concrete(*core)
        shares = strain(-top * normal) / -0.010, curvature * depth / (0.010 * (1 + c.creep))
    else:
        bars = np.array([r.y + 1j * r.x for r in section.bars]), np.array([r.area for r in section.bars])
        N, M = concrete(*_grid(section, 0)) + steel(*bars) - section.deduct_bars * concrete(*bars)
        at_C = curvature * (depth - (1 - peak / crushing) * 2 * top)
        shares = strain(bars[0]).min() / -0.010, curvature * depth / crushing, at_C / peak
    return N.real, M, max(shares)


def faults(section, rng, tries=6):
    """What is wrong with the strengths at some random loads and directions."""
    found, force = [], section.squash_load - section.tensile_limit
    for share, direction in zip(rng.beta(0.7, 0.7, tries), rng.uniform(-np.pi, np.pi, tries), strict=True):
        N, turn = section.tensile_limit + (0.001 + 0.998 * share) * force, np.exp(1j * direction)
        place = f"N = {N:.0f}, direction = {direction:.4f}"
        M_h, M_b = section._surface.contour(N, 180)
        ring = (M_h + 1j * M_b) / turn
        crossed = (ring.imag[:-1] * ring.imag[1:] < 0) & (np.minimum(ring.real[:-1], ring.real[1:]) > 0)
        if np.isnan(section._surface.reach(N, direction).angle):
            found += [f"{place}: no strength, but the contour lies that way"] * bool(crossed.any())
            continue
        moment = section.ultimate_moment(N, direction)
        load, M, usage = state(section, *section.neutral_axis(N, direction))
        errors = abs(load - N) / force, abs(M - moment * turn) / force / max(section.b, section.h), usage - 1
        if not np.abs(errors).max() < WITHIN:
            found.append(f"{place}: errors of {errors} in N, M and the limit strain")
    return found

"""Where a line of given slope touches a moment-curvature curve from above, for many loads at once.

The line's intercept, M - slope * curvature, is the first-order moment. It peaks where the curve's
stiffness falls through the line's slope: smoothly, or at a corner where a layer of bars yields.
"""

import numpy as np

from pandeo._language import tr
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._section.engine import Engine
from pandeo.mechanics._section.integration import Response

# A first look along the curve, closer together near the origin, where very slender columns fail.
_SURVEY = np.linspace(0, 1, 17) ** 2

# A set of points is one array, with these along its first axis.
CURVATURE, STRAIN, INTERCEPT, _RISE, _CENTROID = range(5)


def highest_line(engine: Engine, N: Array, slope: Array) -> tuple[Array, Array]:
    """For each N, the point of the curve with the largest intercept, and whether it is the curve's end."""
    points = _points(*engine.curves(N, _SURVEY), slope[:, None])
    rising = points[_RISE] > 0
    # Bars that yield and then unload can give a curve a second hump, so climb every one.
    load, before = np.nonzero(rising[:, :-1] & ~rising[:, 1:] & (slope[:, None] > 0))
    ends = np.stack([points[:, load, before], points[:, load, before + 1]], axis=2)
    peaks = _climb(engine, N[load, None], slope[load, None], ends)
    # The candidates are the surveyed points, and a slot for a peak after each.
    candidates = np.concatenate([points, points], axis=2)
    candidates[:, load, len(_SURVEY) + before] = peaks
    best = candidates[INTERCEPT].argmax(axis=1)
    last = len(_SURVEY) - 1
    # With no second-order moment, the section's end governs even where the curve is flat.
    best[(slope == 0) | (points[CURVATURE, :, last] == 0)] = last
    point = candidates[:, np.arange(len(N)), best]
    return point, point[CURVATURE] == points[CURVATURE, :, last]


def _points(strain: Array, curvature: Array, response: Response, slope: Array) -> Array:
    intercept, rise = response.M - slope * curvature, response.stiffness - slope
    return np.array([curvature, strain, intercept, rise, response.centroid])


def _climb(engine: Engine, N: Array, slope: Array, ends: Array) -> Array:
    """Close each pair of `ends`, one rising and one falling, on the peak between them."""
    rows = np.arange(len(N))[:, None]
    tolerance = 2 * engine.tolerance * engine.h  # a moment just above the noise that equilibrium leaves
    for _ in range(100):
        left, right = ends[:, :, :1], ends[:, :, 1:]
        width, fall = right[CURVATURE] - left[CURVATURE], left[_RISE] - right[_RISE]
        smooth = width * left[_RISE] / fall  # where the rise would vanish if it fell evenly
        corner = (right[INTERCEPT] - left[INTERCEPT] - right[_RISE] * width) / fall  # where the tangents meet
        # The peak lies under both tangents, so this is the most that is left to gain.
        gain = np.minimum(np.abs(left[_RISE] * corner), np.abs(right[_RISE] * (width - corner)))
        if (gain <= tolerance).all():
            return ends[:, rows[:, 0], ends[INTERCEPT].argmax(axis=1)]
        steps = np.sort(np.concatenate([smooth, corner, width / 2], axis=1).clip(0, width))
        # Carry the nearer end's plane along, turning about its centroid: equilibrium is then a step away.
        near = np.where(steps < width / 2, left, right)
        curvature = left[CURVATURE] + steps
        guess = near[STRAIN] - near[_CENTROID] * (curvature - near[CURVATURE])
        strain, response = engine.equilibrium(N, curvature, guess)
        points = np.concatenate([left, _points(strain, curvature, response, slope), right], axis=2)
        falling = (points[_RISE] <= 0).argmax(axis=1)[:, None]
        ends = points[:, rows, falling + [-1, 0]]
    raise ArithmeticError(tr("The point of tangency was not found. This is a fault in Pandeo."))

"""Finds members that are not joined as they seem to be."""

import math
import warnings
from typing import TYPE_CHECKING

import numpy as np

from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._frame.input import SAME_POINT, written

if TYPE_CHECKING:
    from pandeo.mechanics._frame.model import Model

_NEAR_MISS = 10.0  # mm: the largest gap that coordinates rounded to a centimetre can leave


def check_joints(model: "Model") -> None:
    """A member that ends on another, or very near it, looks joined to it and would not be."""
    shortest = np.full(len(model.points), np.inf)
    np.minimum.at(shortest, model.ends, model.length[:, None])
    for name, i in model.index.items():
        offset = model.points - model.points[model.ends[i, 0]]
        x, y = offset @ model.axis[i], offset @ model.normal[i]
        gap = np.hypot(x - x.clip(0, model.length[i]), y)
        gap[model.ends[i]] = np.inf
        # A gap that is small beside the members on both sides of it comes from rounded coordinates.
        near = np.minimum(0.01 * np.minimum(shortest, model.length[i]), _NEAR_MISS)
        for node in np.flatnonzero(gap < np.maximum(near, SAME_POINT)):
            point = model.points[node]
            end = min(model.points[model.ends[i]], key=lambda end: math.dist(end, point))
            if math.dist(end, point) < near[node]:
                raise InputError(
                    tr(
                        "Members end at {point} and at {other}, only {gap:.2g} mm apart, so they are "
                        "not joined. Give both the same point.",
                        point=written(point),
                        other=written(end),
                        gap=math.dist(end, point),
                    )
                )
            raise InputError(
                tr(
                    "A member ends at {point}, part-way along {name!r}. Members are joined only at "
                    "their ends: give {name!r} as two members that meet there.",
                    point=written(point),
                    name=name,
                )
            )


def warn_of_twins(model: "Model") -> None:
    """Two members between the same nodes may be meant, but more often one was typed twice."""
    seen: dict[frozenset[int], str] = {}
    for name, ends in zip(model.members, model.ends.tolist(), strict=True):
        if (first := seen.setdefault(frozenset(ends), name)) != name:
            message = tr(
                "The members {first!r} and {second!r} join the same two nodes, and both are counted.",
                first=first,
                second=name,
            )
            warnings.warn(message, stacklevel=5)

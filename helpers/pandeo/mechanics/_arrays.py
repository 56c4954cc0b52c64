"""Numbers or arrays in, and a float or an array out."""

from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pandeo import _guards
from pandeo._language import tr
from pandeo.errors import InputError

Array = NDArray[Any]


def numbers(name: str, value: Any) -> Array:
    try:
        array = np.asarray(value)
    except ValueError:  # rows of different lengths
        array = np.asarray(None)
    if array.dtype.kind == "O":  # SymPy's numbers, for example
        with suppress(InputError):
            array = np.reshape([_guards.number(name, item) for item in array.flat], array.shape)
    if array.dtype.kind not in "fiu":
        raise InputError(
            tr("{name} must be a number or an array of numbers, not {value!r}.", name=name, value=value)
        )
    if not np.isfinite(array).all():
        raise InputError(tr("{name} must be finite, with no NaN or infinity.", name=name))
    return array.astype(float)


def paired(one: Array, other: Array) -> tuple[Array, Array]:
    try:
        shape = np.broadcast(one, other).shape
    except ValueError:
        raise InputError(
            tr(
                "Arrays of shapes {one} and {other} cannot be used together.",
                one=one.shape,
                other=other.shape,
            )
        ) from None
    return np.full(shape, one), np.full(shape, other)


def plain(array: Array) -> Any:
    """A Python number for one value, the array for many."""
    return array if array.ndim else array.item()


def is_infinite(value: Any) -> bool:
    """Whether a value is the positive infinity of Python, NumPy or SymPy."""
    return np.ndim(value) == 0 and bool(value == np.inf)

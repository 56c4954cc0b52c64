"""The guards return plain floats, free of rounding noise."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

from pandeo import InputError, _guards


@pytest.mark.parametrize(
    "value",
    [
        np.int32(400),
        np.float32(400),
        np.array(400.0),
        Decimal(400),
        Fraction(400),
        sympy.Integer(400),
        sympy.Float(400),
    ],
)
def test_any_number_becomes_a_float(value):
    assert type(_guards.side("b", value)) is float and _guards.side("b", value) == 400
    assert _guards.positive("b", sympy.sqrt(2) * sympy.pi) == pytest.approx(4.442883)


@pytest.mark.parametrize(
    "value", ["35", True, np.True_, None, 1j, np.complex128(1), sympy.Symbol("b"), np.array([1.0]), (0, 83)]
)
def test_what_is_not_a_number(value):
    with pytest.raises(InputError, match="b must be a number"):
        _guards.number("b", value)


def test_noise_is_removed():
    assert _guards.length_factor("k", 1.0000000019) == _guards.number("beta", 1 + 1e-9, 0, 1) == 1
    assert _guards.load("N", -1e-6) == _guards.moment("M", 7e-9) == _guards.number("Q", -1e-9, 0) == 0
    assert _guards.end_moments(0.1 * 3 * 1e8, 0.3 * 1e8, "double") == -1
    assert _guards.end_moments(7e-9, -5e-9, "double") == 1
    assert _guards.end_pairs(Ms=np.array([1e-9, -5])) == {"Ms_top": 0, "Ms_bottom": -5}
    with pytest.raises(InputError, match="1.000001 is out of range"):
        _guards.number("beta", 1.000001, 0, 1)


@pytest.mark.parametrize(
    ("N", "M", "words"),
    [
        (2e6, 150e6, []),
        (0, 1e-9, []),
        (2000, 150e6, ["load"]),
        (0, 150, ["moments"]),
        (2000, 150, ["load", "moments"]),
    ],
)
def test_a_likely_forgotten_unit(N, M, words):
    remarks = _guards.unit_remarks(N=N, M=M, squash=28 * 400**2, depth=400)
    assert all(word in remark for word, remark in zip(words, remarks, strict=True))

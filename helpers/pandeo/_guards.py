"""Checks of arguments. Each returns a plain value free of rounding noise, or raises InputError.

A `name` or a `slip` may be a marked message: it is translated if an error is raised.
"""

import math
from collections.abc import Collection
from typing import Any

from pandeo._language import mark, tr
from pandeo.errors import InputError

NOISE = 1e-7  # two values whose relative difference is smaller are equal
_NO_LOAD = 1e-3  # N
_NO_MOMENT = 1e-2  # N·mm
_LENGTH_SLIP = mark("Lengths are in mm: write 40 * cm or 4.2 * m.")
_STRESS_SLIP = mark("Stresses are in MPa: write 35 * MPa, 240 * kgf / cm**2 or 5 * ksi.")
MAGNITUDES = mark('Give magnitudes, and say curvature="single" or "double".')


def exceeds(value: float, limit: float) -> bool:
    """Whether a value is over a limit by more than rounding noise."""
    return value > limit and not math.isclose(value, limit, rel_tol=NOISE)


def store(record: Any, **fields: Any) -> None:
    """Put checked values in a frozen dataclass, in place of those that it was given."""
    for name, value in fields.items():
        object.__setattr__(record, name, value)


def _plain(name: str, value: Any) -> float:
    """A number of Python, NumPy or SymPy as a float. float() alone would also take "35" and True."""
    if type(value) is float:
        return value
    item = value.item() if getattr(value, "ndim", None) == 0 else value
    if not isinstance(item, bool | str | bytes) and not getattr(item, "ndim", 0):
        try:
            return float(item)
        except OverflowError:
            return math.inf
        except (TypeError, ValueError):
            pass
    message = tr("{name} must be a number, not {value!r}.", name=tr(name), value=value)
    if isinstance(value, tuple) and len(value) == 2:
        message += " " + tr("In Python the decimal sign is a point: 0.5, not 0,5.")
    raise InputError(message)


def number(
    name: str, value: Any, low: float = -math.inf, high: float = math.inf, unit: str = "", slip: str = ""
) -> float:
    """A finite number from `low` to `high`, both included. `slip` is advice on the likely mistake."""
    value = _plain(name, value)
    if not math.isfinite(value):
        shown = "NaN" if math.isnan(value) else value
        raise InputError(tr("{name} must be a finite number, not {value}.", name=tr(name), value=shown))
    if low <= value <= high:
        return value
    limit = low if value < low else high
    if math.isclose(value, limit, rel_tol=NOISE, abs_tol=0 if limit else NOISE):
        return float(limit)
    given, most = (f"{amount:g} {unit}".strip() for amount in (value, high))
    if f"{value:g}" == f"{limit:g}":
        given = f"{value:.9g} {unit}".strip()
    if high == math.inf:
        rule = tr("It must be at least {least}.", least=f"{low:g} {unit}".strip())
    elif low == -math.inf:
        rule = tr("It must be at most {most}.", most=most)
    else:
        rule = tr("It must be between {least:g} and {most}.", least=low, most=most)
    if value <= 0 < low:  # no unit explains a sign
        raise InputError(f"{_not_positive(name, given)} {rule}")
    fault = tr("{name} = {value} is out of range.", name=tr(name), value=given)
    raise InputError(f"{fault} {rule} {tr(slip)}".strip())


def _not_positive(name: str, value: str) -> str:
    return tr("{name} = {value} is not positive.", name=tr(name), value=value)


def positive(name: str, value: Any) -> float:
    value = number(name, value)
    if value <= 0:
        raise InputError(_not_positive(name, f"{value:g}") + " " + tr("It must be greater than 0."))
    return value


def force(name: str, value: Any) -> float:
    """A force of either sign."""
    value = number(name, value)
    return value if abs(value) >= _NO_LOAD else 0.0


def load(name: str, value: Any) -> float:
    """An axial load in compression, or none."""
    return number(name, force(name, value), 0, unit="N", slip=mark("Compression is positive."))


def moment(name: str, value: Any) -> float:
    """A moment of either sign."""
    value = number(name, value)
    return value if abs(value) >= _NO_MOMENT else 0.0


def length_factor(name: str, value: Any, high: float = 100) -> float:
    """An effective length factor. The value 1 divides braced columns from those that sway."""
    value = number(name, value, 0.3, high)
    return 1.0 if math.isclose(value, 1, rel_tol=NOISE) else value


def size(name: str, value: Any, low: float, high: float) -> float:
    return number(name, value, low, high, "mm", _LENGTH_SLIP)


def side(name: str, value: Any) -> float:
    """A side of a cross-section."""
    return size(name, value, 75, 5000)


def length(name: str, value: Any) -> float:
    """The length of a column."""
    return size(name, value, 100, 200_000)


def stress(name: str, value: Any, low: float, high: float) -> float:
    return number(name, value, low, high, "MPa", _STRESS_SLIP)


def count(name: str, value: Any, low: int, high: int) -> int:
    value = number(name, value, low, high)
    if not math.isclose(value, round(value), rel_tol=NOISE):
        raise InputError(tr("{name} must be a whole number, not {value}.", name=tr(name), value=value))
    return round(value)


def choice(name: str, value: Any, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        allowed = f" {tr('or')} ".join(map(repr, options))
        raise InputError(
            tr("{name} must be {options}, not {value!r}.", name=tr(name), options=allowed, value=value)
        )
    return value


def end_moments(M1: Any, M2: Any, curvature: Any) -> float:
    """Check two end moments and return M1/M2, positive in single curvature. No moments count as uniform."""
    M1, M2 = (number(n, moment(n, M), 0, unit="N·mm", slip=MAGNITUDES) for n, M in (("M1", M1), ("M2", M2)))
    sign = 1 if choice("curvature", curvature, ("single", "double")) == "single" else -1
    if exceeds(M1, M2):
        raise InputError(
            tr(
                "M1 = {M1:.8g} N·mm is larger than M2 = {M2:.8g} N·mm. "
                "M2 is the larger end moment: swap them.",
                M1=M1,
                M2=M2,
            )
        )
    if not M2:
        return 1.0
    return sign * (M1 / M2 if exceeds(M2, M1) else 1.0) + 0.0


def flag(name: str, value: Any) -> bool:
    """A yes or a no: the text "False" would otherwise count as a yes."""
    if getattr(value, "ndim", 0) or value not in (True, False):
        raise InputError(tr("{name} must be True or False, not {value!r}.", name=tr(name), value=value))
    return bool(value)


def storey(Q: float | None, sum_Pu: float | None, sum_Pc: float | None) -> dict[str, float]:
    """What is known of a sway storey, by name."""
    if (sum_Pu is None) != (sum_Pc is None) or (Q is None and sum_Pu is None):
        raise InputError(tr("A sway storey needs its stability index Q, or both sum_Pu and sum_Pc."))
    given = {} if Q is None else {"Q": number("Q", Q, 0)}
    if sum_Pu is not None:
        given |= {"sum_Pu": load("sum_Pu", sum_Pu), "sum_Pc": positive("sum_Pc", sum_Pc)}
    return given


def end_pairs(**pairs: Any) -> dict[str, float]:
    """Moments at (top, bottom), by name: Ms=(3, -2) gives Ms_top and Ms_bottom."""
    ends: dict[str, float] = {}
    for name, pair in pairs.items():
        try:
            top, bottom = pair[0], pair[1]
            is_pair = len(pair) == 2
        except (TypeError, LookupError):
            is_pair = False
        if not is_pair:
            raise InputError(
                tr("{name} must be a pair of moments, (top, bottom), not {value!r}.", name=name, value=pair)
            )
        ends |= {end: moment(end, M) for end, M in ((f"{name}_top", top), (f"{name}_bottom", bottom))}
    return ends


class UnitRemark(str):
    """A remark on a forgotten unit. A check of several planes makes it once, from the largest moment."""


def unit_remarks(*, N: float, M: float, squash: float, depth: float) -> tuple[str, ...]:
    """Remarks on a load or a moment that the section could still carry if it were 1000 times larger.

    M is the largest moment, and `squash` is roughly the section's strength in compression.
    """
    remarks = []
    if 0 < abs(force("N", N)) < 2e-3 * squash:
        remarks.append(
            tr("The axial load is tiny for this section: {N:.3g} kN. Check its unit.", N=abs(N) / 1e3)
        )
    if 0 < abs(moment("M", M)) < 3e-4 * squash * depth:
        remarks.append(
            tr("The moments are tiny for this section: {M:.3g} kN·m. Check their unit.", M=abs(M) / 1e6)
        )
    return tuple(map(UnitRemark, remarks))

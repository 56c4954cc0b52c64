"""Plain floats in N, mm and MPa. Multiply to go in (`40 * cm`), divide to come out (`Pc / kN`)."""

import re
from functools import cache

from pandeo._language import tr
from pandeo.errors import InputError

mm = 1.0
cm = 10.0
m = 1000.0
inch = 25.4
ft = 12 * inch

kN = 1000.0
kgf = 9.80665
tf = 1000 * kgf
lbf = 4.4482216152605
kip = 1000 * lbf

MPa = 1.0
GPa = 1000.0
psi = lbf / inch**2
ksi = 1000 * psi

kNm = kN * m

_NAMED = {
    "mm": mm, "cm": cm, "m": m, "in": inch, "ft": ft,
    "N": 1.0, "kN": kN, "MN": 1e6, "kgf": kgf, "tf": tf, "lbf": lbf, "kip": kip,
    "kPa": 1e-3, "MPa": MPa, "GPa": GPa, "psi": psi, "ksi": ksi,
    "1": 1.0, "rad": 1.0, "%": 0.01, "‰": 0.001,
}  # fmt: skip
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}

# What each system shows in place of an SI unit.
_SYSTEMS: dict[str, dict[str, str]] = {
    "SI": {},
    "kgf-cm": {
        "mm": "cm", "kN": "kgf", "kN·m": "kgf·m", "MPa": "kgf/cm²", "kN·m²": "kgf·cm²",
    },
    "US": {
        "mm": "in", "cm": "in", "m": "ft", "cm²": "in²", "cm³": "in³", "cm⁴": "in⁴", "1/m": "1/in",
        "kN": "kip", "kN·m": "kip·ft", "MPa": "ksi", "kN·m²": "kip·in²",
    },
}  # fmt: skip


@cache
def size_of(unit: str) -> float:
    """A written unit, such as "kN·m" or "kgf/cm²", in N and mm. "" is a pure number."""
    above, _, below = unit.partition("/")
    size = 1.0
    for names, sign in ((above, 1), (below, -1)):
        for factor in filter(None, names.split("·")):
            name = re.sub("[²³⁴]$", "", factor)
            if name not in _NAMED:
                raise InputError(
                    tr(
                        "Unknown unit {unit!r}. Build it from {names}, as in kN·m or cm².",
                        unit=unit,
                        names=", ".join(_NAMED),
                    )
                )
            size *= _NAMED[name] ** (sign * _POWERS[factor[len(name) :]])
    return size


def unit_in(system: str, unit: str) -> str:
    """The unit that `system` ("SI", "kgf-cm" or "US") uses where SI uses `unit`."""
    if system not in _SYSTEMS:
        raise InputError(
            tr(
                "The units must be one of {systems}, not {system!r}.",
                systems=", ".join(map(repr, _SYSTEMS)),
                system=system,
            )
        )
    return _SYSTEMS[system].get(unit, unit)

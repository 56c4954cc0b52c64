"""The parts of a column's description: its bars, its restraints and its loads, in N, mm and MPa."""

import math
from dataclasses import KW_ONLY, dataclass, fields
from typing import Any

from pandeo import _guards
from pandeo._files.sheet_reader import tidy
from pandeo._language import mark, tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import is_infinite

FRAMES = ("braced", "sway", "held")

# Each number's SI unit, and its range in N and mm.
_MOMENT, _BAR, _PSI = ("kN·m", -1e13, 1e13), ("mm", 4, 60), ("", 0, math.inf)
LIMITS: dict[str, tuple[str, float, float]] = {
    "b": ("cm", 75, 5000), "h": ("cm", 75, 5000), "D": ("cm", 75, 5000), "t": ("mm", 1.5, 200),
    "fc": ("MPa", 7, 130), "fy": ("MPa", 150, 1000), "Es": ("MPa", 100_000, 300_000),
    "gamma_c": ("", 1, 2), "gamma_s": ("", 1, 2), "alpha_cc": ("", 0.8, 1),
    "diameter": _BAR, "corner": _BAR, "tie": _BAR, "tie_spacing": ("cm", 20, 2000), "edge": ("cm", 10, 500),
    "along_b": ("", 2, 40), "along_h": ("", 2, 40), "count": ("", 1, 100),
    "length": ("m", 400, 100_000), "k": ("", 0.3, 100), "psi_top": _PSI, "psi_bottom": _PSI,
    "N": ("kN", -1e10, 1e10), "beta_dns": ("", 0, 1), "phi_ef": ("", 0, 10), "sum_Pu": ("kN", 0, 1e12),
    "top": _MOMENT, "bottom": _MOMENT, "sway_top": _MOMENT, "sway_bottom": _MOMENT,
    "Q": ("", 0, 10), "sum_Pc": ("kN", 1, 1e13),
}  # fmt: skip
_UNITS = mark("Values are in N, mm and MPa: write 40 * cm or 2420 * kN.")
_WITHOUT_NOISE = {"kN": _guards.force, "kN·m": _guards.moment}


def kept(value: float) -> float:
    """To the 12 digits that a record keeps, so that it is the same after a trip through any units."""
    return float(f"{value:.12g}") + 0.0


def _settle(record: Any) -> None:
    """Check a record's numbers, and tidy them and its name."""
    for field in fields(record):
        name, value = field.name, getattr(record, field.name)
        if name == "name":
            value = tidy(str(value))
        elif name not in LIMITS or (value is None and field.default is None):
            continue
        elif name in ("along_b", "along_h", "count"):
            value = _guards.count(name, value, int(LIMITS[name][1]), int(LIMITS[name][2]))
        elif not (LIMITS[name][2] == math.inf and is_infinite(value)):
            unit, low, high = LIMITS[name]
            value = _WITHOUT_NOISE.get(unit, _guards.number)(name, value)
            value = kept(_guards.number(name, value, low, high, slip=_UNITS if unit else ""))
        else:
            value = math.inf
        object.__setattr__(record, name, value)


def _expect(name: str, value: Any, kind: type) -> None:
    if not isinstance(value, kind):
        raise InputError(
            tr("{name} must be a {kind}, not {value!r}.", name=name, kind=kind.__name__, value=value)
        )


@dataclass(frozen=True)
class Bars:
    """Bars around the faces. `along_b` and `along_h` count those of one face, its two corners included.

    A round column has a ring of `count` bars instead. `edge` is from a face to the bars' centres.
    Ties that are given are checked; otherwise they are chosen. With a `spiral`, `tie` is its bar and
    `tie_spacing` its pitch.
    """

    diameter: float
    _: KW_ONLY
    edge: float
    along_b: int = 2
    along_h: int = 2
    corner: float | None = None
    tie: float | None = None
    tie_spacing: float | None = None
    count: int | None = None
    spiral: bool = False

    def __post_init__(self) -> None:
        _settle(self)
        _guards.store(self, spiral=_guards.flag("spiral", self.spiral))
        if self.count is not None and (self.along_b, self.along_h, self.corner) != (2, 2, None):
            raise InputError(
                tr("A ring has no faces and no corners. Give its count of bars, or the bars along b and h.")
            )


@dataclass(frozen=True)
class Restraint:
    """How the column is held in one plane. `frame` is "braced", "sway", or "held" all along, as by a wall.

    Give `k`, or ψ at both ends (0 if fixed, `math.inf` if pinned). A braced column with neither has k = 1.
    """

    length: float
    frame: str = "braced"
    _: KW_ONLY
    k: float | None = None
    psi_top: float | None = None
    psi_bottom: float | None = None

    def __post_init__(self) -> None:
        _settle(self)
        _guards.choice("frame", self.frame, FRAMES)
        if self.frame == "held":
            return
        if (self.psi_top is None) != (self.psi_bottom is None):
            raise InputError(tr("Give ψ at both ends, or at neither."))
        if self.k is not None and self.psi_top is not None:
            raise InputError(tr("Give k or the two ψ, not both: leave the other empty."))
        if self.frame == "sway" and self.k is None and self.psi_top is None:
            raise InputError(tr("A column that sways needs its k, or ψ at both ends."))


@dataclass(frozen=True)
class Bending:
    """Factored first-order end moments in one plane. Equal signs at the two ends mean single curvature.

    `top` and `bottom` come with no sway, and `sway_top` and `sway_bottom` from the storey's sway. `Q` and
    `sum_Pc` describe the storey. With a `transverse_load`, give the largest moment along the column as `top`.
    """

    top: float = 0
    bottom: float = 0
    _: KW_ONLY
    sway_top: float = 0
    sway_bottom: float = 0
    Q: float | None = None
    sum_Pc: float | None = None
    transverse_load: bool = False

    def __post_init__(self) -> None:
        _settle(self)
        _guards.store(self, transverse_load=_guards.flag("transverse_load", self.transverse_load))

    @property
    def _ends(self) -> tuple[float, float]:
        return self.top + self.sway_top, self.bottom + self.sway_bottom

    @property
    def _bends(self) -> bool:
        return any((self.top, self.bottom, self.sway_top, self.sway_bottom))


@dataclass(frozen=True)
class Combination:
    """One combination of factored loads. ACI and CIRSOC need `beta_dns`, and EN 1992 needs `phi_ef`.

    `sum_Pu` is the load on the whole storey. `notes` keeps a table's other cells, as (heading, text).
    """

    name: str
    N: float
    across_h: Bending = Bending()
    across_b: Bending = Bending()
    _: KW_ONLY
    beta_dns: float | None = None
    phi_ef: float | None = None
    sum_Pu: float | None = None
    notes: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        _settle(self)
        _expect("across_h", self.across_h, Bending)
        _expect("across_b", self.across_b, Bending)

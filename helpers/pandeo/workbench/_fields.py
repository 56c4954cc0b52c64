"""The entries of the form and the table: their headings, their units, and how they make up the records."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pandeo._language import mark, tr
from pandeo.codes._editions import EDITIONS, OF_SOME_EDITIONS
from pandeo.errors import InputError
from pandeo.units import size_of, unit_in
from pandeo.workbench._parts import FRAMES, LIMITS, Bars, Bending, Combination, Restraint, kept
from pandeo.workbench._records import Column

Values = dict[str, Any]  # by heading, in N and mm; None or absent where nothing was given
YES_OR_NO = ("no", "yes")


@dataclass(frozen=True)
class Field:
    key: str  # the heading in a table. Saved tables depend on it: add keys, but never rename or remove one
    part: str  # the record that holds it
    name: str  # and its name there
    label: str
    required: bool = False  # wherever it applies
    choices: tuple[str, ...] = ()
    advice: str = ""  # what it is, and a usual value

    @property
    def is_flag(self) -> bool:
        return self.choices == YES_OR_NO

    @property
    def is_number(self) -> bool:
        return self.name in LIMITS

    @property
    def is_load(self) -> bool:
        return self.part in ("loads", "bending_h", "bending_b")

    def unit(self, system: str = "SI") -> str:
        unit = LIMITS[self.name][0] if self.is_number else ""
        return unit if (unit, system) == ("mm", "kgf-cm") else unit_in(system, unit)  # bars are sold in mm

    def heading(self, system: str) -> str:
        return f"{self.key} ({self.unit(system)})" if self.unit() else self.key

    def title(self, edition: str = "") -> str:
        """The label, in the reader's language and in the edition's own words."""
        return tr((EDITIONS[edition].labels if edition else {}).get(self.name, self.label))

    def full_title(self, edition: str = "") -> str:
        """The same, with its plane if it has one."""
        if self.part[-2] != "_":
            return self.title(edition)
        return tr("{entry}, across {side}", entry=self.title(edition), side=self.part[-1])

    def caption(self, edition: str, system: str) -> str:
        label = self.title(edition)
        return f"{label} ({self.unit(system)})" if self.unit() else label

    def in_units(self, value: float, system: str) -> float:
        """The number with the fewest digits that reads back as exactly `value`."""
        size = size_of(self.unit(system))
        shorter = (float(f"{value / size:.{digits}g}") for digits in range(1, 16))
        return next(number for number in shorter if kept(number * size) == kept(value))


def _plane(s: str) -> list[Field]:
    return [
        Field(f"length_{s}", f"restraint_{s}", "length", mark("Clear length"), required=s == "h"),
        Field(f"frame_{s}", f"restraint_{s}", "frame", mark("Frame"), required=s == "h", choices=FRAMES),
        Field(f"k_{s}", f"restraint_{s}", "k", "k"),
        Field(f"psi_top_{s}", f"restraint_{s}", "psi_top", mark("ψ at the top")),
        Field(f"psi_bottom_{s}", f"restraint_{s}", "psi_bottom", mark("ψ at the bottom")),
    ]


def _bending(s: str) -> list[Field]:
    return [
        Field(f"M_top_{s}", f"bending_{s}", "top", mark("M top")),
        Field(f"M_bottom_{s}", f"bending_{s}", "bottom", mark("M bottom")),
        Field(f"Ms_top_{s}", f"bending_{s}", "sway_top", mark("Ms top")),
        Field(f"Ms_bottom_{s}", f"bending_{s}", "sway_bottom", mark("Ms bottom")),
        Field(f"Q_{s}", f"bending_{s}", "Q", mark("Storey's Q")),
        Field(f"sum_Pc_{s}", f"bending_{s}", "sum_Pc", mark("Storey's ΣPc")),
        Field(
            f"transverse_load_{s}",
            f"bending_{s}",
            "transverse_load",
            mark("Transverse load"),
            choices=YES_OR_NO,
        ),
    ]


_SUSTAINED = mark("βdns is the share of the factored axial load that acts permanently. A usual value is 0.6.")
_CREEP = mark(
    "φef is the creep coefficient times the share of the moment that acts permanently. A usual value is "
    "between 1 and 2, such as 1.5."
)
_RECTANGLE, _CIRCLE = ("b", "h", "corner_bar", "bars_along_b", "bars_along_h"), ("D", "bars", "spiral")
_METHODS = tuple(dict.fromkeys(method for edition in EDITIONS.values() for method in edition.methods))
FIELDS = {
    field.key: field
    for field in [
        Field("column", "column", "name", mark("Name"), required=True),
        Field("combination", "loads", "name", mark("Name")),
        Field("edition", "column", "edition", mark("Edition"), required=True, choices=tuple(EDITIONS)),
        Field("method", "column", "method", mark("Method"), choices=_METHODS),
        Field("b", "column", "b", mark("Side b"), required=True),
        Field("h", "column", "h", mark("Side h"), required=True),
        Field("D", "column", "D", mark("Diameter D"), required=True),
        Field("t", "column", "t", mark("Wall t")),
        Field("fc", "column", "fc", mark("f'c or fck"), required=True),
        Field("fy", "column", "fy", mark("Steel fy"), required=True),
        Field("Es", "column", "Es", mark("Steel Es")),
        Field("gamma_c", "column", "gamma_c", "γc"),
        Field("gamma_s", "column", "gamma_s", "γs"),
        Field("alpha_cc", "column", "alpha_cc", "αcc"),
        Field("bar", "bars", "diameter", mark("Bar Ø")),
        Field("corner_bar", "bars", "corner", mark("Corner bar Ø")),
        Field("bars_along_b", "bars", "along_b", mark("Bars along b")),
        Field("bars_along_h", "bars", "along_h", mark("Bars along h")),
        Field("bars", "bars", "count", mark("Bars in the ring")),
        Field("edge", "bars", "edge", mark("Edge to centres")),
        Field("tie", "bars", "tie", mark("Tie Ø")),
        Field("tie_spacing", "bars", "tie_spacing", mark("Tie spacing")),
        Field("spiral", "bars", "spiral", mark("The tie is a spiral"), choices=YES_OR_NO),
        *_plane("h"),
        *_plane("b"),
        Field("N", "loads", "N", mark("Axial load N"), required=True),
        Field("beta_dns", "loads", "beta_dns", mark("Sustained share βdns"), advice=_SUSTAINED),
        Field("phi_ef", "loads", "phi_ef", mark("Creep ratio φef"), advice=_CREEP),
        Field("sum_Pu", "loads", "sum_Pu", mark("Storey's ΣPu")),
        *_bending("h"),
        *_bending("b"),
    ]
}


def is_round(values: Mapping[str, Any]) -> bool:
    """A form that keeps the entries of both shapes says which one it shows, with "shape"."""
    return bool(values["shape"] == "circle" if "shape" in values else values.get("D") is not None)


def applies(field: Field, values: Mapping[str, Any]) -> bool:
    """Whether to ask for this entry, given the edition, the shape and the frames."""
    edition, frames = EDITIONS[values["edition"]], {side: values[f"frame_{side}"] for side in "hb"}
    if field.name in OF_SOME_EDITIONS and field.name not in edition.fields:
        return False
    if field.key in (_RECTANGLE if is_round(values) else _CIRCLE):
        return False
    if field.part.startswith(("restraint", "bending")):
        frame = frames[field.part[-1]]
        return frame == "sway" if field.name in ("Q", "sum_Pc") else frame != "held" or field.name == "frame"
    own = {"method": bool(edition.methods), "t": edition.tube, "sum_Pu": "sway" in frames.values()}
    return own.get(field.key, field.part != "bars" or not edition.tube)


def values_of(column: Column, loads: Combination) -> Values:
    parts = {"column": column, "bars": column.bars, "loads": loads}
    for side, restraint, bending in column._planes(loads):
        parts |= {f"restraint_{side}": restraint, f"bending_{side}": bending}  # type: ignore[dict-item]
    values = {key: getattr(parts[field.part], field.name, None) for key, field in FIELDS.items()}
    return values | dict.fromkeys(_RECTANGLE if is_round(values) else ()) | {"notes": loads.notes}


def _part(values: Mapping[str, Any], part: str) -> Values:
    own = {field.name: values.get(key) for key, field in FIELDS.items() if field.part == part}
    return {name: value for name, value in own.items() if value is not None and value is not False}


def _require(values: Mapping[str, Any], keys: Iterable[str]) -> None:
    if missing := [key for key in keys if values.get(key) is None]:
        if len(missing) == 1:
            raise InputError(tr("{entry} is empty.", entry=missing[0]))
        raise InputError(tr("{entries} are empty.", entries=", ".join(missing)))


def _require_needs(edition: str, combinations: Iterable[Combination]) -> None:
    """Say what a missing entry means, and what is usual."""
    for loads in combinations:
        for field in (FIELDS[key] for key in EDITIONS[edition].needs if getattr(loads, key) is None):
            named = {"entry": field.title(edition), "edition": edition, "combination": loads.name}
            wrong = tr("{edition} needs a value for “{entry}”.", **named)
            if loads.name:
                wrong = tr("{edition} needs a value for “{entry}” in combination {combination}.", **named)
            raise InputError(f"{wrong} {tr(field.advice)}".strip())


def _require_one_shape(values: Mapping[str, Any]) -> None:
    if values.get("D") is not None and (sides := [key for key in "bh" if values.get(key) is not None]):
        raise InputError(
            tr(
                "It gives both D and {sides}. A round column has only D, and a rectangular one has only b "
                "and h. Leave the others empty.",
                sides=", ".join(sides),
            )
        )
    if values.get("D") is None:
        _require(values, "bh")


def combination_from(values: Mapping[str, Any]) -> Combination:
    _require(values, ["N"])
    own: Values = {"name": ""} | _part(values, "loads")
    return Combination(
        **own,
        across_h=Bending(**_part(values, "bending_h")),
        across_b=Bending(**_part(values, "bending_b")),
        notes=values.get("notes", ()),
    )


def column_from(values: Mapping[str, Any], combinations: Iterable[Combination]) -> Column:
    _require(values, ["column", "edition", "fc", "fy", "length_h", "frame_h"])
    _require_one_shape(values)
    _require_needs(values["edition"], combinations := tuple(combinations))
    if bars := _part(values, "bars"):
        counts = ["bars_along_b", "bars_along_h"] if values.get("D") is None else ["bars"]
        _require(values, ["bar", "edge", *counts])
    h, b = _part(values, "restraint_h"), _part(values, "restraint_b")
    # A plane that is not described takes the cautious reading: it sways if the other does, and if braced it
    # does not borrow the other's k, which beams that it may not have brought under 1.
    borrows = h["frame"] == "sway" and set(b) <= {"length"}
    b = (h if borrows else {"length": h["length"], "frame": h["frame"]}) | b
    restraints: Values = {}
    for side, given in (("h", h), ("b", b)):
        try:
            restraints[f"across_{side}"] = Restraint(**given)
        except InputError as error:
            raise InputError(tr("Across {side}: {problem}", side=side, problem=error)) from error
    return Column(
        **_part(values, "column"),
        **restraints,
        bars=Bars(**bars) if bars else None,
        combinations=combinations,
    )

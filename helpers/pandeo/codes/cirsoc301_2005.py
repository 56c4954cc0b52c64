"""CIRSOC 301-2005, steel structures (after AISC LRFD 1999): effective length, B1 and B2, and strength.

Loads are factored, and positive in compression. "Comm." is the commentary to chapter C.
"""

import math
import re
from collections.abc import Mapping
from typing import Any

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.errors import InputError
from pandeo.mechanics import effective_length

_CODE = "CIRSOC 301-2005"
_STOREY_BUCKLES = mark("The load on the storey reaches its sway buckling load.")
_TOO_SLENDER = mark("kL/r is over 200, the code's limit for a member in compression.")
_SYMBOLS = {
    "Lg_prime": "L'_g", "k_prime": "k'", "drift": r"\Delta", "sum_H": r"\Sigma H", "kL": "(kL)",
    "sum_Pleaning": r"\Sigma P_{leaning}", "slenderness": "kL/r", "ratio": "(M_1/M_2)",
    "nomogram_kL": "(kL)_{nomogram}",
}  # fmt: skip


def sway_column(
    *, EIc: float, Lc: float, EIg: float, Lg: float, MN: float, MF: float, curvature: str, G_base: float
) -> Calculation:
    """The nomogram's k for a column with one girder at its top: "Lg_prime", "G_top" and "k".

    MN and MF are the magnitudes of the girder's near and far end moments under a sideways load.
    `G_base` is 1 for a real fixed base and 10 for a real pin.
    """
    sign = "-" if _guards.choice("curvature", curvature, ("single", "double")) == "double" else "+"
    slip = _guards.MAGNITUDES
    sheet = Worksheet(
        _titled(tr("Column of a sway frame")),
        _SYMBOLS,
        EIc=_stiffness("EIc", EIc),
        Lc=_guards.length("Lc", Lc),
        EIg=_stiffness("EIg", EIg),
        Lg=_guards.length("Lg", Lg),
        MN=_guards.number("MN", _guards.moment("MN", MN), 0, unit="N·mm", slip=slip),
        MF=_guards.number("MF", _guards.moment("MF", MF), 0, unit="N·mm", slip=slip),
    )
    G_base = math.inf if G_base == math.inf else _guards.number("G_base", G_base, 0)
    if sheet["MN"] == 0 or (curvature == "double" and not _guards.exceeds(2 * sheet["MN"], sheet["MF"])):
        reason = tr("With MF/MN at 2 or more, a girder has no equivalent length that the nomogram can use.")
        return sheet.finish("out of scope", reason)
    title = {
        "single": tr("Equivalent length of the girder, in single curvature"),
        "double": tr("Equivalent length of the girder, in double curvature"),
    }[curvature]
    sheet.step("Lg_prime", f"Lg*(2 {sign} MF/MN)", "m", title, _commentary("C.2"))
    G_top = sheet.step(
        "G_top", "EIc/Lc*Lg_prime/EIg", "", tr("Stiffness ratio at the top"), _commentary("C.2")
    )
    k = effective_length.sway(G_base, G_top)
    sheet.found(
        "k",
        k,
        "",
        tr("Root of the sway nomogram's equation, with G = {G_base:g} at the base", G_base=G_base),
        _commentary("C.2"),
    )
    return sheet.finish()


def storey_buckling(
    columns: Mapping[str, tuple[float, float, float]], Pu: Mapping[str, float]
) -> Calculation:
    """k' by storey buckling: "sum_Pu", "sum_Pe2" and, for a column named C1, "Pe_C1" and "k_prime_C1".

    `columns` gives (EI, L, k) for each column that resists sway, with k from the nomogram. `Pu` gives the
    load on every column of the storey, so those that are only in `Pu` are the leaning ones.
    A column that is not in compression has no k'.
    """
    _check_storey(columns, Pu)
    sheet = Worksheet(_titled(tr("Storey buckling")), {f"k_prime_{c}": f"k'_{{{c}}}" for c in columns})
    sheet.given(**{f"Pu_{c}": _guards.force(f"Pu_{c}", load) for c, load in Pu.items()})
    clause = _commentary("(C-C.2-6)")
    sum_Pu = sheet.step("sum_Pu", " + ".join(f"Pu_{c}" for c in Pu), "kN", tr("Load on the storey"), clause)
    for c, (EI, L, k) in columns.items():
        EI, L, k = (
            _stiffness(f"EI_{c}", EI),
            _guards.length(f"L_{c}", L),
            _guards.positive(f"k_{c}", k),
        )
        sheet.given(**{f"EI_{c}": EI, f"L_{c}": L, f"k_{c}": k})
        sheet.step(
            f"Pe_{c}", f"pi**2*EI_{c}/L_{c}**2", "kN", tr("Euler's load of {column}", column=c), clause
        )
    strength = " + ".join(f"Pe_{c}/k_{c}**2" for c in columns)
    sum_Pe2 = sheet.step("sum_Pe2", strength, "kN", tr("Sway buckling load of the storey"), clause)
    if sum_Pu <= 0:
        return sheet.finish(
            "out of scope", tr("The storey as a whole is not in compression, so it has no k'.")
        )
    for c in columns:
        if sheet[f"Pu_{c}"] > 0:
            formula = f"max(sqrt(Pe_{c}/Pu_{c}*sum_Pu/sum_Pe2), sqrt(5/8)*k_{c})"
            sheet.step(
                f"k_prime_{c}", formula, "", tr("Effective length factor of {column}", column=c), clause
            )
    if not _guards.exceeds(sum_Pe2, sum_Pu):
        return sheet.finish("unstable", tr(_STOREY_BUCKLES))
    return sheet.finish()


def storey_stiffness(
    *,
    EI: float,
    L: float,
    Pu: float,
    H: float,
    sum_Pu: float,
    sum_Pleaning: float,
    sum_H: float,
    drift: float,
) -> Calculation:
    """One column's "k_prime" from the first-order `drift` under a storey shear `sum_H`, of which it takes H.

    R is as in the commentary to AISC 360-22, Appendix 7.
    """
    sheet = Worksheet(
        tr("Storey stiffness"),
        _SYMBOLS,
        EI=_stiffness("EI", EI),
        L=_guards.length("L", L),
        Pu=_guards.positive("Pu", Pu),
        H=_guards.positive("H", H),
        sum_Pu=_guards.positive("sum_Pu", sum_Pu),
        sum_Pleaning=_guards.number("sum_Pleaning", sum_Pleaning, 0, _guards.positive("sum_Pu", sum_Pu), "N"),
        sum_H=_guards.positive("sum_H", sum_H),
        drift=_guards.positive("drift", drift),
    )
    clause = tr("AISC 360-22, Comm. App. 7")
    sheet.step("Pe", "pi**2*EI/L**2", "kN", tr("Euler's load"), clause)
    sheet.step(
        "R",
        "0.85 + 0.15*sum_Pleaning/sum_Pu",
        "",
        tr("Allowance for the columns' deflection between their ends"),
        clause,
    )
    formula = "max(sqrt(Pe/Pu*sum_Pu*drift/(R*sum_H*L)), sqrt(Pe*drift/(1.7*H*L)))"
    sheet.step("k_prime", formula, "", tr("Effective length factor"), clause)
    if not _guards.exceeds(sheet["R"] * sheet["sum_H"] * sheet["L"], sheet["sum_Pu"] * sheet["drift"]):
        return sheet.finish("unstable", tr(_STOREY_BUCKLES))
    return sheet.finish()


def braced_magnifier(
    *, EI: float, kL: float, Pu: float, M1: float, M2: float, curvature: str, transverse_load: bool = False
) -> Calculation:
    """The magnifier "B1" of the moments with no sway, with its "Pe1" and "Cm". kL is the braced length."""
    ratio = -_guards.end_moments(M1, M2, curvature) + 0.0  # negative in single curvature, in this code
    sheet = Worksheet(
        f"B1, {_CODE}",
        _SYMBOLS,
        EI=_stiffness("EI", EI),
        kL=_guards.length("kL", kL),
        Pu=_guards.force("Pu", Pu),
        ratio=ratio,
    )
    clause = f"{_CODE}, C.1.4"
    Pe1 = sheet.step("Pe1", "pi**2*EI/kL**2", "kN", tr("Buckling load with no sway"), clause)
    sheet.remark(*_guards.unit_remarks(N=sheet["Pu"], M=0, squash=Pe1 / 50, depth=0))
    if _guards.flag("transverse_load", transverse_load):
        sheet.optional(M1=M1 or None, M2=M2 or None)
        sheet.found("Cm", 1, "", tr("Moment factor, on the safe side, with load between the ends"), clause)
    else:
        sheet.step("Cm", "0.6 - 0.4*ratio", "", tr("Moment factor"), clause)
    if not _guards.exceeds(Pe1, sheet["Pu"]):
        return sheet.finish("unstable", tr("The load reaches the column's buckling load with no sway."))
    sheet.step(
        "B1", "max(Cm/(1 - Pu/Pe1), 1)", "", tr("Magnifier for the deflection between the ends"), clause
    )
    return sheet.finish()


def sway_magnifier(*, sum_Pu: float, sum_Pe2: float) -> Calculation:
    """The magnifier "B2" of the moments due to sway.

    `sum_Pe2` is from `storey_buckling`; or give ΣH·L/Δ, for the form that uses a first-order drift.
    """
    sheet = Worksheet(f"B2, {_CODE}", sum_Pu=sum_Pu, sum_Pe2=_guards.positive("sum_Pe2", sum_Pe2))
    if 0 < sheet["sum_Pu"] < 5e-4 * sheet["sum_Pe2"]:
        sheet.remark(tr("The load on the storey is tiny beside its buckling load. Check its unit."))
    if not _guards.exceeds(sheet["sum_Pe2"], sheet["sum_Pu"]):
        return sheet.finish("unstable", tr(_STOREY_BUCKLES))
    sheet.step(
        "B2", "max(1/(1 - sum_Pu/sum_Pe2), 1)", "", tr("Magnifier for the storey's sway"), f"{_CODE}, C.1.4"
    )
    return sheet.finish()


def stiffness_reduction(*, Pu: float, Ag: float, Fy: float) -> Calculation:
    """The share "tau" of EI that a partly yielded column keeps. It multiplies the column's term in G."""
    sheet = Worksheet(
        _titled(tr("Inelastic stiffness")), Pu=Pu, Ag=_area(Ag), Fy=_guards.stress("Fy", Fy, 100, 1000)
    )
    p = sheet.step("p", "Pu/(Ag*Fy)", "", tr("Share of the squash load"), _commentary("C.2"))
    if not _guards.exceeds(0.85, p):
        return sheet.finish("fails", tr("The load reaches the design squash load, 0.85 Ag Fy."))
    if p <= 1 / 3:
        sheet.found("tau", 1, "", tr("The column is elastic up to p = 1/3"), _commentary("C.2"))
    else:
        sheet.found(
            "tau", min(-7.38 * p * math.log10(p / 0.85), 1), "", "−7.38 p log(p/0.85)", _commentary("C.2")
        )
    return sheet.finish()


def axial_strength(
    *, Ag: float, r: float, kL: float, Fy: float, E: float = 200_000, nomogram_kL: float | None = None
) -> Calculation:
    """The column curve, for walls that do not buckle locally: "lambda_c", "Fcr", "Pn" and "phi_Pn".

    Past kL/r = 200 the values are still given, with the verdict "out of scope". The storey's k' grows without
    bound as a column is unloaded, so with kL = k'·L give the nomogram's k·L too: the limit then holds that.
    """
    sheet = _member(_titled(tr("Axial strength")), Ag, r, kL, Fy, E, nomogram_kL)
    return sheet.finish() if _column_curve(sheet) else sheet.finish("out of scope", tr(_TOO_SLENDER))


def beam_column(
    *,
    Pu: float,
    Mu: float,
    Ag: float,
    r: float,
    kL: float,
    Z: float,
    S: float,
    Fy: float,
    E: float = 200_000,
    nomogram_kL: float | None = None,
) -> Calculation:
    """Check a compact section, braced out of plane, under the load Pu and the magnified moment Mu.

    Z and S are the plastic and the elastic modulus. The other arguments are those of `axial_strength`.
    A negative Pu is a tension on the gross section. Gives "phi_Pn", "Mn", "phi_Mn" and "utilisation".
    """
    sheet = _member(_titled(tr("Axial load and bending")), Ag, r, kL, Fy, E, nomogram_kL)
    Pu, most = _guards.force("Pu", Pu), 1.02 * sheet["Ag"] * sheet["r"]  # no shape has a modulus over Ag·r
    sheet.given(Pu=abs(Pu), Mu=abs(_guards.moment("Mu", Mu)))
    for name, modulus in (("Z", Z), ("S", S)):
        slip = tr("Moduli are in mm³: write 804 * cm**3. Take Z, S and r about the same axis.")
        sheet.given(**{name: _guards.number(name, modulus, most / 20, most, "mm³", slip)})
    if _guards.exceeds(sheet["S"], sheet["Z"]):
        raise InputError(tr("S is larger than Z. Z is the plastic modulus, which is the larger: swap them."))
    # A steel column of a light roof may really carry a few kN, so the remark on the load starts lower.
    squash = sheet["Ag"] * sheet["Fy"] / 4
    sheet.remark(*_guards.unit_remarks(N=Pu, M=sheet["Mu"], squash=squash, depth=2 * sheet["r"]))

    if Pu < 0:
        sheet.optional(**{name: sheet[name] for name in ("kL", "nomogram_kL") if name in sheet})
        sheet.step("phi_Pn", "0.9*Fy*Ag", "kN", tr("Design strength in tension"), f"{_CODE}, D.1")
    in_scope = Pu < 0 or _column_curve(sheet)
    title = tr("Nominal moment of a compact section, braced out of plane")
    sheet.step("Mn", "min(Z*Fy, 1.5*S*Fy)", "kN·m", title, f"{_CODE}, F.1")
    sheet.step("phi_Mn", "0.9*Mn", "kN·m", tr("Design strength in bending"), f"{_CODE}, F.1")
    clause = f"{_CODE}, H.1.1"
    high = sheet.check("high_load", "Pu/phi_Pn >= 0.2", "", tr("Is the load a large share?"), clause)
    shares = "Pu/phi_Pn + 8*Mu/(9*phi_Mn)" if high else "Pu/(2*phi_Pn) + Mu/phi_Mn"
    sheet.step("utilisation", shares, "", tr("Utilisation"), clause)
    if not sheet.check("carried", "utilisation <= 1", "", tr("Does the column carry it?"), clause):
        return sheet.finish("fails", tr("The column does not carry the load and the moment together."))
    if not in_scope:
        return sheet.finish("out of scope", tr(_TOO_SLENDER))
    return sheet.finish("ok", tr("The column carries the load and the moment together."))


def _member(
    title: str, Ag: float, r: float, kL: float, Fy: float, E: float, nomogram_kL: float | None
) -> Worksheet:
    sheet = Worksheet(
        title,
        _SYMBOLS,
        Ag=_area(Ag),
        r=_guards.size("r", r, 1, 2000),
        kL=_guards.size("kL", kL, 100, 1e10),
        Fy=_guards.stress("Fy", Fy, 100, 1000),
        E=_guards.stress("E", E, 150_000, 250_000),
    )
    if nomogram_kL is not None:
        sheet.given(nomogram_kL=_guards.size("nomogram_kL", nomogram_kL, 100, 1e10))
    return sheet


def _column_curve(sheet: Worksheet) -> bool:
    """Adds the steps up to "phi_Pn". Returns whether the slenderness is within the limit."""
    clause, held = f"{_CODE}, E.2", "nomogram_kL" if "nomogram_kL" in sheet else "kL"
    slenderness = sheet.step("slenderness", f"{held}/r", "", tr("Slenderness"), f"{_CODE}, B.7")
    if sheet.step("lambda_c", "kL/(pi*r)*sqrt(Fy/E)", "", tr("Relative slenderness"), clause) <= 1.5:
        sheet.step("Fcr", "0.658**(lambda_c**2)*Fy", "MPa", tr("Critical stress, inelastic branch"), clause)
    else:
        sheet.step("Fcr", "0.877*Fy/lambda_c**2", "MPa", tr("Critical stress, elastic branch"), clause)
    sheet.step("Pn", "Fcr*Ag", "kN", tr("Nominal strength"), clause)
    sheet.step("phi_Pn", "0.85*Pn", "kN", tr("Design strength"), clause)
    return not _guards.exceeds(slenderness, 200)


def _commentary(clause: str) -> str:
    return tr("{code}, Comm. {clause}", code=_CODE, clause=clause)


def _titled(title: str) -> str:
    return f"{title}, {_CODE}"


def _stiffness(name: str, EI: Any) -> float:
    slip = mark("Write E * I with I in mm⁴, or 5000 * kN * m**2.")
    return _guards.number(name, EI, 1e7, unit="N·mm²", slip=slip)


def _area(Ag: Any) -> float:
    return _guards.number("Ag", Ag, 100, 1e7, "mm²", tr("Areas are in mm²: write 53.8 * cm**2."))


def _check_storey(columns: Any, Pu: Any) -> None:
    if not isinstance(columns, Mapping) or not columns or not isinstance(Pu, Mapping):
        raise InputError(
            tr(
                "A storey needs at least one column. Write {example}.",
                example='columns={"C1": (EI, L, k)}, Pu={"C1": load}',
            )
        )
    for name in Pu:
        if not isinstance(name, str) or not re.fullmatch("[A-Za-z0-9]+", name):
            raise InputError(
                tr('A column\'s name is letters and digits, such as "C1". You gave {name!r}.', name=name)
            )
    for name, column in columns.items():
        if name not in Pu:
            raise InputError(
                tr("Pu has no load for the column {name!r}. Give 0 if it carries none.", name=name)
            )
        if not isinstance(column, tuple | list) or len(column) != 3:
            raise InputError(
                tr("The column {name!r} must be (EI, L, k), not {column!r}.", name=name, column=column)
            )

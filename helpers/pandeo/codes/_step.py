"""One line of a working, and how it is typeset."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from operator import ge, gt, le, lt

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo._numbers import as_latex, rounded
from pandeo.codes._formula import parse, symbol_of
from pandeo.units import size_of, unit_in

# For each sign: its test, its LaTeX, and the LaTeX of its opposite.
RELATIONS = {
    "<=": (le, r"\le", ">"),
    ">=": (ge, r"\ge", "<"),
    "<": (lt, "<", r"\ge"),
    ">": (gt, ">", r"\le"),
}
RELATION = re.compile("(<=|>=|<|>)")
# The subscripts that are English words. The underscore keeps them apart from the same words in a sentence.
_SUBSCRIPTS = {
    mark("_top"), mark("_bottom"), mark("_end"), mark("_side"), mark("_other"), mark("_storey"),
    mark("_first"), mark("_largest"), mark("_peak"), mark("_used"), mark("_braced"), mark("_leaning"),
    mark("_clear"), mark("_bars"), mark("_agg"), mark("_nomogram"),
}  # fmt: skip


@dataclass(frozen=True)
class Step:
    """One line of working. `formula` is empty for a value that was solved for; a check's value is a bool."""

    name: str
    formula: str
    inputs: Mapping[str, float]
    value: float
    unit: str
    title: str
    clause: str


def latex_pieces(step: Step, own_symbols: Mapping[str, str], units: str) -> list[str]:
    """The formula, the numbers in it and the result. They are separate, so that a long line can wrap."""
    symbols = {n: _translated(own_symbols.get(n) or symbol_of(n)) for n in (step.name, *step.inputs)}
    unit = unit_in(units, step.unit)
    if isinstance(step.value, bool):
        return _check_pieces(step, symbols, unit)
    result = _with_unit(step.value, unit)
    if not step.inputs:
        return [f"{symbols[step.name]} = {result}"]
    formula = parse(step.formula)
    pieces = [symbols[step.name] + " = " + formula.latex(symbols, r"\, ")]
    if not formula.expression.is_Symbol:
        digits = _digits_needed(step)
        numbers = {name: as_latex(value, digits) for name, value in step.inputs.items()}
        pieces.append("{}= " + formula.latex(numbers, r" \cdot "))
        if size_of(unit) != 1:  # first what the calculator shows, then the unit an engineer would use
            pieces.append("{}= " + _with_unit(step.value, _base_unit(step.unit)))
    return [*pieces, "{}= " + result]


def _translated(symbol: str) -> str:
    def word(found: re.Match[str]) -> str:
        return tr(key)[1:] if (key := f"_{found[0]}") in _SUBSCRIPTS else found[0]

    return re.sub("(?<=[{,])[a-z]+(?=[,}])", word, symbol)


def _digits_needed(step: Step) -> int:
    """The fewest digits in the substitution that give the shown result on a calculator."""
    for digits in range(4, 12):
        try:
            typed = parse(step.formula).value({n: rounded(v, digits) for n, v in step.inputs.items()})
        except (ArithmeticError, ValueError, TypeError):  # rounding can land on a pole
            continue
        if rounded(typed, 4) == rounded(step.value, 4):
            return digits
    return 12


def _check_pieces(step: Step, symbols: Mapping[str, str], unit: str) -> list[str]:
    left, relation, right = RELATION.split(step.formula)
    _, holds, broken = RELATIONS[relation]
    sides = [parse(left.strip()), parse(right.strip())]
    a, b = (side.value(step.inputs) for side in sides)
    a = b if math.isclose(a, b, rel_tol=_guards.NOISE) else a
    digits = next(
        (d for d in range(4, 9) if rounded(a / size_of(unit), d) != rounded(b / size_of(unit), d)), 4
    )
    return [
        f" {holds} ".join(side.latex(symbols, r"\, ") for side in sides) + r"\,?\quad",
        f" {holds if step.value else broken} ".join(_with_unit(value, unit, digits) for value in (a, b)),
    ]


def _base_unit(unit: str) -> str:
    return re.sub(r"(?<![a-z])c?m(?![a-z])", "mm", unit).replace("kN", "N").replace("GPa", "MPa").strip("%‰")


def _with_unit(value: float, unit: str, digits: int = 4) -> str:
    number = as_latex(value / size_of(unit), digits)
    for text, latex in (
        ("·", r"{\cdot}"),
        ("²", "^2"),
        ("³", "^3"),
        ("⁴", "^4"),
        ("%", r"\%"),
        ("‰", r"\text{‰}"),
    ):
        unit = unit.replace(text, latex)
    return rf"{number}\ \mathrm{{{unit}}}" if unit else number

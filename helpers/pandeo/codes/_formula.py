"""One SymPy expression gives a formula's value, its symbols and its substitution."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from tokenize import TokenError

import sympy

from pandeo._language import tr
from pandeo.errors import InputError

# SymPy's own Min and Max would reorder their arguments.
_BUILT_IN = {
    "pi": sympy.pi, "sqrt": sympy.sqrt, "tan": sympy.tan, "cos": sympy.cos, "sin": sympy.sin,
    "min": sympy.Function("min"), "max": sympy.Function("max"), "abs": sympy.Function("abs"),
}  # fmt: skip
_GREEK = re.compile(
    "alpha|beta|gamma|delta|eps|theta|kappa|lambda|mu|nu|rho|sigma|tau|phi|psi|omega|Delta|Psi"
)
_SYMBOLS = {"fc": "f'_c", "EI": "EI", "slenderness": r"\lambda", "utilisation": "U"}


@dataclass(frozen=True)
class Formula:
    expression: sympy.Expr
    names: tuple[str, ...]
    function: Callable[..., float]

    def value(self, inputs: Mapping[str, float]) -> float:
        return float(self.function(*(inputs[name] for name in self.names)))

    def latex(self, texts: Mapping[str, str], times: str) -> str:
        """The formula in the order it was written, with `texts` in place of its names."""
        return _Printer(texts, times).show(self.expression)


@cache
def parse(text: str) -> Formula:
    if "^" in text:
        raise InputError(
            tr("The formula {text!r} has a ^. In Python a power is written with **, as in h**3.", text=text)
        )
    # SymPy would give these signs a meaning that the printer does not show.
    if sign := re.search(r"//|[^\w\s.,+\-*/()]", text):
        raise InputError(
            tr(
                "The formula {text!r} has the sign {sign}. Use only +, -, *, / and **.",
                text=text,
                sign=sign[0],
            )
        )
    names = tuple(dict.fromkeys(n for n in re.findall(r"\b[A-Za-z_]\w*", text) if n not in _BUILT_IN))
    symbols = {name: sympy.Symbol(name) for name in names}
    try:
        expression = sympy.parse_expr(text, _BUILT_IN | symbols, evaluate=False)
    except (SyntaxError, TypeError, ValueError, AttributeError, LookupError, TokenError):
        expression = None
    if not isinstance(expression, sympy.Expr):
        raise InputError(
            tr(
                "Cannot read the formula {text!r}. Write it as Python, with a decimal point, "
                "as in 0.75*pi**2*EI/L**2.",
                text=text,
            )
        )
    plain = {"min": min, "max": max, "abs": abs}
    return Formula(expression, names, sympy.lambdify(list(symbols.values()), expression, [plain, "math"]))


def symbol_of(name: str) -> str:
    """LaTeX for a name: Pc is P_c, delta_ns is δ_ns, M2_min is M_2,min, phi_Mn is φM_n, sum_Pu is ΣP_u."""
    if name in _SYMBOLS:
        return _SYMBOLS[name]
    if re.match("(phi|sum)_[A-Z].", name):
        return (r"\phi " if name[0] == "p" else r"\Sigma ") + symbol_of(name[4:])
    greek = _GREEK.match(name)
    head = "EI" if name.startswith("EI") else greek.group() if greek else name[0]
    below = name[len(head) :].strip("_").replace("_", ",")
    head = "\\" + head.replace("eps", "varepsilon") if greek else head
    return f"{head}_{{{below}}}" if below else head


@dataclass(frozen=True)
class _Printer:
    """SymPy's printer tidies an expression up. This one keeps it as the code book writes it."""

    texts: Mapping[str, str]
    times: str
    small: bool = False  # inside a fraction or an exponent, where a slash reads better than a second bar

    def show(self, node: sympy.Expr, bracket: bool = False) -> str:
        if bracket:
            return rf"\left({self.show(node)}\right)"
        if node.is_Symbol:
            return self.texts[node.name]
        if node.is_Number:
            return f"{float(node):.12g}"
        if node is sympy.pi:
            return r"\pi"
        if node.is_Add:
            return self.show(node.args[0]) + "".join(map(self._term, node.args[1:]))
        if node.is_Mul:
            return self._product(node.args)
        if node.is_Pow:
            return self._power(node)
        arguments = r",\; ".join(map(self.show, node.args))
        name = node.func.__name__
        return rf"\left|{arguments}\right|" if name == "abs" else rf"\{name}\left({arguments}\right)"

    def _negative(self, node: sympy.Expr) -> bool:
        return self.show(node).startswith("-")

    def _bare(self, node: sympy.Expr, unless: str) -> bool:
        return bool(node.is_Atom) and not re.search(unless, self.show(node))

    def _term(self, term: sympy.Expr) -> str:
        if (
            self._negative(term) and term.as_coeff_Mul()[0].is_negative
        ):  # a minus of the formula, not of a value
            return f" {self.show(term)}"
        return f" + {self.show(term, self._negative(term))}"

    def _product(self, factors: Sequence[sympy.Expr]) -> str:
        if not factors:
            return "1"
        if factors[0] == -1 and len(factors) > 1:
            rest = sympy.Mul(*factors[1:], evaluate=False)
            return "-" + self.show(rest, rest.is_Add or self._negative(rest))
        *before, last = factors
        if last.is_Pow and last.exp == -1:
            # Everything since the last division goes above the bar; in a/b/c, that is all of a/b.
            start = max((i + 1 for i, f in enumerate(before[:-1]) if f.is_Pow and f.exp == -1), default=0)
            fraction = self._fraction(before[start:], last.base)
            if start and fraction.startswith("-"):
                fraction = rf"\left({fraction}\right)"
            return rf"{self._product(before[:start])} \cdot {fraction}" if start else fraction
        text = self.show(last, last.is_Add or (bool(before) and self._negative(last)))
        if not before:
            return text
        after_division = before[-1].is_Pow and before[-1].exp == -1
        return (
            self._product(before) + (r" \cdot " if text[0].isdigit() or after_division else self.times) + text
        )

    def _fraction(self, above: Sequence[sympy.Expr], below: sympy.Expr) -> str:
        if self.small:
            bare = below.is_Pow and below.exp != -1 or self._bare(below, "^-|times")
            return f"{self._product(above)}/{self.show(below, not bare)}"
        inner = replace(self, small=True)
        top = inner.show(above[0]) if len(above) == 1 else inner._product(above)
        return rf"\frac{{{top}}}{{{inner.show(below)}}}"

    def _power(self, node: sympy.Expr) -> str:
        if node.exp == sympy.S.Half:
            return rf"\sqrt{{{self.show(node.base)}}}"
        if node.exp == -1:
            return self._fraction([], node.base)
        base = self.show(node.base, not self._bare(node.base, r"^-|\^|^[^(].*'"))
        return f"{base}^{{{replace(self, small=True).show(node.exp)}}}"

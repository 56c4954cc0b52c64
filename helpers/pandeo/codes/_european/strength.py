"""Partial factors, the design laws, and the strength of a section."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, wraps
from typing import Any, TypeVar

from numpy.typing import ArrayLike

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._reinforced import Reinforced, reinforced
from pandeo.codes.calculation import Worksheet
from pandeo.errors import InputError
from pandeo.mechanics._section.kinds import Reinforced as Section
from pandeo.mechanics.materials import Concrete, Steel

_S = TypeVar("_S", bound=Section)
# What the formulas' {fields} stand for.
_OUTLINES = {
    "rectangle": {"Ac": "b*h", "Ic": "b*h**3/12", "i": "h/sqrt(12)", "sides": "b, h"},
    "circle": {"Ac": "Ac", "Ic": "pi*D**4/64", "i": "D/4", "sides": "D"},
}


@dataclass(frozen=True)
class Factors:
    """Partial factors: fcd = alpha_cc·fck/gamma_c, fyd = fyk/gamma_s and Ecd = Ecm/gamma_cE."""

    gamma_c: float = 1.5
    gamma_s: float = 1.15
    gamma_cE: float = 1.2
    alpha_cc: float = 1.0

    def __post_init__(self) -> None:
        slip = tr("A partial factor divides the strength.")
        for name in ("gamma_c", "gamma_s", "gamma_cE"):
            _guards.store(self, **{name: _guards.number(name, getattr(self, name), 1, 2, slip=slip)})
        _guards.store(self, alpha_cc=_guards.number("alpha_cc", self.alpha_cc, 0.8, 1))


USUAL = Factors()


def _direction_may_come_third(method: Callable[..., Any]) -> Callable[..., Any]:
    """The third argument is the direction in the editions that have no factors, so here it may be either."""

    @wraps(method)
    def call(*given: Any, **named: Any) -> Any:
        if len(given) == 4 and not isinstance(given[3], Factors) and "direction" not in named:
            return method(*given[:3], direction=given[3], **named)
        return method(*given, **named)

    return call


@dataclass(frozen=True, kw_only=True)
class Strength(Reinforced):
    """One code's design laws. `load`, `moment` and `resistance` are its names for what a check compares."""

    name: str
    clauses: Mapping[str, str]
    load: str
    moment: str
    resistance: str
    concrete: Callable[..., Concrete] = Concrete  # its law above 50 MPa
    strongest_concrete: float
    strongest_steel: float

    def cite(self, rule: str) -> str:
        return f"{self.name}, {tr(self.clauses[rule])}"

    def design_section(self, section: _S, factors: Factors = USUAL, creep: float = 0) -> _S:
        """The section with the design laws, peaking at fcd and fyd: ready for the general method.

        The section's own `alpha` and `creep` are not used.
        """
        if reason := self.beyond_scope(section, factors):
            raise InputError(reason)
        creep = _guards.number(tr("The creep coefficient"), creep, 0, 10)
        design: _S = _with_design_laws(section, self.concrete, factors, creep)
        return design

    @_direction_may_come_third
    def design_moment(
        self, section: Section, N: float, factors: Factors = USUAL, direction: ArrayLike | None = None
    ) -> Any:
        """The design strength under the factored load N, for a moment that compresses the face at +y.

        With `direction` = atan2(M_b, M_h), in radians, it is the size of the moment that points that way.
        """
        design = self.design_section(section, factors)
        return design.ultimate_moment(_guards.number(tr("The axial load N"), N), direction)

    def max_design_load(self, section: Section, factors: Factors = USUAL) -> float:
        """The squash load with the design laws."""
        return self.design_section(section, factors).squash_load

    def beyond_scope(self, section: Section, factors: Factors) -> str:
        """Why these rules do not cover the section's materials, or "" if they do."""
        reinforced(section)
        if not isinstance(factors, Factors):
            raise InputError(tr("factors must be Factors(gamma_c, gamma_s), not {value!r}.", value=factors))
        fck, fyk = section.concrete.fc, section.steel.fy
        if _guards.exceeds(fck, self.strongest_concrete):
            return tr(
                "{code} covers concrete up to fck = {most:g} MPa, not {fck:g} MPa.",
                code=self.name,
                most=self.strongest_concrete,
                fck=fck,
            )
        if _guards.exceeds(12, fck):
            return tr(
                "fck = {fck:g} MPa is weaker than any structural concrete of {code}.", code=self.name, fck=fck
            )
        if _guards.exceeds(400, fyk) or _guards.exceeds(fyk, self.strongest_steel):
            return tr(
                "{code} covers bars of fyk from 400 to {most:g} MPa, not {fyk:g} MPa.",
                code=self.name,
                most=self.strongest_steel,
                fyk=fyk,
            )
        return ""

    def sheet(self, title: str, symbols: Mapping[str, str], section: Section, N: float) -> Worksheet:
        reinforced(section)
        back = {"M_back": "M^{-}", f"{self.resistance}_back": f"M_{{{self.resistance[1:]}}}^{{-}}"}
        sheet = Worksheet(f"{title}, {self.name}", {**symbols, **back}, b=section.b, h=section.h)
        sheet.given(As=section.As, fck=section.concrete.fc, fyk=section.steel.fy, Es=section.steel.Es)
        sheet.given(**{self.load: _guards.load(tr("The axial load N"), N)})
        sheet.remark(*section._remarks)
        if section.shape == "circle":
            sheet.given(D=section.h)
            sheet.optional(spiral=1 if section.spiral else None)  # these codes give it no extra strength
            sheet.step("Ac", "pi*D**2/4", "cm²", tr("Area of the gross section"))
        return sheet

    def strengths(self, sheet: Worksheet, factors: Factors) -> None:
        sheet.given(**vars(factors))
        sheet.optional(**{name: value for name, value in vars(factors).items() if value != vars(USUAL)[name]})
        fcd = "fck/gamma_c" if factors.alpha_cc == 1 else "alpha_cc*fck/gamma_c"
        sheet.step("fcd", fcd, "MPa", tr("Design strength of the concrete"), self.cite("fcd"))
        sheet.step("fyd", "fyk/gamma_s", "MPa", tr("Design strength of the steel"), self.cite("fyd"))


def shaped(formula: str, section: Section) -> str:
    """A formula for this section's outline: {Ac} is its area, {Ic} its inertia and {i} their radius."""
    return formula.format(**_OUTLINES[section.shape])


@lru_cache(maxsize=64)
def _with_design_laws(section: Any, law: Any, factors: Factors, creep: float) -> Any:
    law = law if section.concrete.fc > 50 else Concrete
    concrete = law(section.concrete.fc, factors.alpha_cc / factors.gamma_c, creep)
    steel = Steel(section.steel.fy / factors.gamma_s, section.steel.Es)
    return replace(section, concrete=concrete, steel=steel)

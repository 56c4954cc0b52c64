"""A calculation that shows its working: formula, numbers substituted, result and clause."""

import html
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from pandeo import _guards
from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo._words import in_words
from pandeo.codes._formula import parse
from pandeo.codes._step import RELATION, RELATIONS, Step, latex_pieces
from pandeo.errors import InputError
from pandeo.units import size_of, unit_in

_VERDICTS = {"ok": "#009E73", "fails": "#D55E00", "unstable": "#D55E00", "out of scope": "#777777"}
_REMARK = "#E69F00"


@dataclass(frozen=True, repr=False)
class Calculation:
    """Steps and their outcome. `calc["Pc"]` is a value in N and mm; in a notebook it shows its working.

    `verdict` is "ok", "fails", "unstable" or "out of scope" ("" if nothing was judged); `reason` says why.
    `remarks` are sentences of advice that do not change the verdict. `not_needed` names the values that were
    given and had no effect.
    """

    title: str
    steps: tuple[Step, ...]
    verdict: str
    reason: str
    _values: Mapping[str, float]
    _symbols: Mapping[str, str]
    _units: str = "SI"
    remarks: tuple[str, ...] = ()
    not_needed: tuple[str, ...] = ()

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def __getitem__(self, name: str) -> float:
        if name not in self:
            said = [tr("This calculation has no {name}.", name=name)]
            if self.verdict not in ("", "ok"):
                said.append(
                    tr(
                        'It ended as "{verdict}": {reason}',
                        verdict=in_words(self.verdict),
                        reason=self.reason,
                    )
                )
            raise KeyError(" ".join([*said, tr("It has {names}.", names=", ".join(self._values))]))
        return self._values[name]

    def only(self, *names: str) -> "Calculation":
        """Just these steps, to show a few at a time. The verdict shows only if one was not reached."""
        steps = tuple(step for step in self.steps if step.name in names)
        if all(name in self for name in names):
            return replace(self, title="", steps=steps, verdict="", reason="", remarks=(), not_needed=())
        if self.verdict in ("", "ok"):
            raise KeyError(
                tr("No step is named {names}.", names=", ".join(n for n in names if n not in self))
            )
        return replace(self, title="", steps=steps)

    def in_units(self, system: str) -> "Calculation":
        """The same, with results shown in "SI", "kgf-cm" or "US" units."""
        unit_in(system, "")
        return replace(self, _units=system)

    def __repr__(self) -> str:
        lines = [self.title]
        for step in self.steps:
            if isinstance(step.value, bool):
                lines.append(f"{step.title or step.formula} {in_words(step.value)}")
                continue
            unit = unit_in(self._units, step.unit)
            result = f"{step.name} = {as_text(step.value / size_of(unit))} {unit}".strip()
            lines.append(f"{step.title}: {result}" if step.title else result)
        lines += [self._unused(), self.verdict and f"{in_words(self.verdict)}: {self.reason}"]
        lines += [tr("Remark: {remark}", remark=remark) for remark in self.remarks]
        return "\n".join(filter(None, lines))

    def _unused(self) -> str:
        names = ", ".join(self.not_needed)
        return names and tr("Given, but not needed here: {names}.", names=names)

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{html.escape(self.title)}</b></p>"] if self.title else []
        for step in self.steps:
            pieces = latex_pieces(step, self._symbols, self._units)
            working = " ".join(rf"$\displaystyle {html.escape(p, quote=False)}$" for p in pieces)
            mark = f" &ensp;<b>{in_words(step.value)}</b>" if isinstance(step.value, bool) else ""
            clause = f" · <i>{html.escape(step.clause)}</i>" if step.clause else ""
            parts.append(
                f'<div class="pandeo-step" style="margin: 0 0 0.7em"><small>{html.escape(step.title)}{clause}'
                f'</small><div style="margin-left: 1.5em">{working}{mark}</div></div>'
            )
        if self.not_needed:
            parts.append(f"<p><small>{html.escape(self._unused())}</small></p>")
        if self.verdict:
            heading = tr("Verdict: {verdict}.", verdict=in_words(self.verdict))
            parts.append(_notice(_VERDICTS[self.verdict], heading, self.reason))
        parts += [_notice(_REMARK, tr("Remark."), remark) for remark in self.remarks]
        return "\n".join(parts)


class Worksheet:
    """Builds a Calculation, step by step. Formulas are Python text in N, mm and MPa, read by SymPy.

    >>> sheet = Worksheet("Euler", EI=2e12, L=3000)
    >>> Pe = sheet.step("Pe", "pi**2*EI/L**2", "kN", "Euler's load")
    >>> sheet.finish()

    `symbols` gives the LaTeX of any name that does not spell its own symbol. A step that is worked again
    replaces the earlier one, so a notebook's cell can be run twice.
    """

    def __init__(self, title: str = "", /, symbols: Mapping[str, str] | None = None, **given: float) -> None:
        self._title, self._symbols = title, dict(symbols or {})
        self._values: dict[str, float] = {}
        self._steps: dict[str, Step] = {}
        self._optional: dict[str, None] = {}
        self._remarks: dict[str, None] = {}
        self.given(**given)

    def __getitem__(self, name: str) -> float:
        return self._values[name]

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def given(self, **values: float) -> None:
        """Values that later formulas may use."""
        self._values |= {name: _guards.number(name, value) for name, value in values.items()}

    def optional(self, **values: float | None) -> None:
        """Values that may have no effect. The working lists those that no formula uses. None is skipped."""
        known = {name: value for name, value in values.items() if value is not None}
        self.given(**known)
        self._optional |= dict.fromkeys(known)

    def _use(self, name: str) -> None:
        """Count an optional value as used, by a result that was found with no formula."""
        self._optional.pop(name, None)

    def remark(self, *sentences: str) -> None:
        """Advice that is shown with the verdict, and does not change it."""
        self._remarks |= dict.fromkeys(sentences)

    def step(self, name: str, formula: str, unit: str, title: str, clause: str = "") -> float:
        """Work out a formula and return its value. `unit` is the SI unit that the result is shown in."""
        inputs = self._inputs(formula)
        return self._add(
            Step(name, formula.strip(), inputs, _value(name, formula, inputs), unit, title, clause)
        )

    def found(self, name: str, value: float, unit: str, title: str, clause: str = "") -> float:
        """Record a value that no single formula gives, such as a root or a section's strength."""
        return self._add(Step(name, "", {}, float(value), unit, title, clause))

    def check(self, name: str, condition: str, unit: str, title: str, clause: str = "") -> bool:
        """Test an inequality such as "Pu < 0.75*Pc", and return whether it holds."""
        if len(sides := RELATION.split(condition)) != 3:
            raise InputError(
                tr(
                    "A check needs exactly one of <, <=, > and >=. You gave {condition!r}.",
                    condition=condition,
                )
            )
        left, relation, right = sides
        inputs = self._inputs(left) | self._inputs(right)
        a, b = (_value(name, side, inputs) for side in (left, right))
        if math.isclose(a, b, rel_tol=_guards.NOISE):  # a demand equal to the capacity must hold
            a = b
        return bool(
            self._add(Step(name, condition, inputs, RELATIONS[relation][0](a, b), unit, title, clause))
        )

    def finish(self, verdict: str = "", reason: str = "") -> Calculation:
        if verdict:
            _guards.choice("verdict", verdict, _VERDICTS)
        steps = tuple(self._steps.values())
        used = {name for step in steps for name in step.inputs}
        # A check that stopped early says why, and that explains what it left unused.
        unused = [name for name in self._optional if name not in used and verdict in ("", "ok", "fails")]
        return Calculation(
            self._title,
            steps,
            verdict,
            reason,
            dict(self._values),
            self._symbols,
            remarks=tuple(self._remarks),
            not_needed=tuple(unused),
        )

    def _inputs(self, formula: str) -> dict[str, float]:
        names = parse(formula.strip()).names
        if missing := [name for name in names if name not in self._values]:
            raise InputError(
                tr(
                    "The formula {formula!r} needs {names}: give it first.",
                    formula=formula,
                    names=", ".join(missing),
                )
            )
        return {name: self._values[name] for name in names}

    def _add(self, step: Step) -> float:
        if step.name in self._steps:
            order = list(self._steps)
            if any(name in step.inputs for name in order[order.index(step.name) + 1 :]):
                del self._steps[step.name]  # it must come after what it uses
        self._steps[step.name] = step
        self._values[step.name] = step.value
        return step.value


def _notice(colour: str, heading: str, text: str) -> str:
    style = f"border-left: 5px solid {colour}; padding-left: 0.6em"
    return f'<p style="{style}"><b>{heading}</b> {html.escape(text)}</p>'


def _value(name: str, formula: str, inputs: Mapping[str, float]) -> float:
    try:
        return parse(formula.strip()).value(inputs)
    except (ArithmeticError, ValueError, TypeError) as error:
        values = ", ".join(f"{key} = {value:g}" for key, value in inputs.items())
        raise InputError(
            tr(
                "{name} = {formula} has no value for {values}. Look for a division by zero, or the root "
                "of a negative number.",
                name=name,
                formula=formula,
                values=values,
            )
        ) from error

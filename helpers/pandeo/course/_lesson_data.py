"""A lesson's data cell: values that a student may change, checked as they are set."""

import difflib
import importlib
import importlib.util
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.course._cell_watch import watch_cells
from pandeo.display.tables import _Note
from pandeo.errors import InputError

_FAR = 8  # a change by this factor is more likely a unit than a choice: cm for mm is 10, and kgf for N 9.8
_SIGNS = {  # advice on a negative value, by the symbol of the datum
    r"M|e($|_)": mark("{name} cannot be negative. Give its size, with no sign."),
    r"[NPGQ]": mark("{name} cannot be negative. It must be a compression, which is positive here."),
}
_UNITS = mark("Values that have a unit are shown in N, mm and MPa.")


@dataclass(frozen=True)
class Between:
    """A datum that may be anywhere from `low` to `high`. A bare number must be positive."""

    value: float
    low: float = -math.inf
    high: float = math.inf
    infinite: bool = False  # whether np.inf has a meaning, as for the ψ of a pin
    typical: float = 0.0  # where `value` is 0, a size that shows a forgotten unit
    pure: bool = False  # a factor or a ratio, which has no unit


@dataclass(frozen=True)
class OneOf:
    """A datum that is one of `options`."""

    value: Any
    options: tuple[Any, ...]


def lesson_module(number: int | str) -> ModuleType | None:
    """The module with a lesson's original data and its answers."""
    name = f"pandeo.course._answers.lesson{number:0>2}"
    return importlib.import_module(name) if str(number).isdigit() and importlib.util.find_spec(name) else None


class _LessonData:
    _rules: Mapping[str, Any]
    _values: dict[str, Any]
    _faults: dict[str, str]

    def __init__(self, rules: Mapping[str, Any]) -> None:
        values = {name: getattr(rule, "value", rule) for name, rule in rules.items()}
        vars(self).update(_rules=rules, _values=values, _faults={})

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._values:
            raise AttributeError(name if name.startswith("_") else self._unknown(name))
        # The data cell stopped half way. To go on would mix the student's data with the original ones.
        for fault in self._faults.values():
            raise InputError(fault)
        return self._values[name]

    def __setattr__(self, name: str, value: Any) -> None:
        try:
            self._values[name] = self._checked(name, value)
        except InputError as error:
            self._faults[name] = str(error)
            raise
        self._faults.pop(name, None)

    def __dir__(self) -> list[str]:
        return [*self._values, "announce", "but"]

    def __repr__(self) -> str:
        return "\n".join(f"{name} = {value!r}" for name, value in self._values.items())

    def but(self, **changes: Any) -> "_LessonData":
        """A copy with some values changed, as in `data.but(h=40 * cm)`."""
        copy = _LessonData(self._rules)
        copy._values.update({name: getattr(self, name) for name in self._values})
        for name, value in changes.items():
            setattr(copy, name, value)
        return copy

    def announce(self) -> _Note:
        """Say which data differ from the ones that the lesson's text describes."""
        original = _LessonData(self._rules)._values
        changed = [name for name, value in original.items() if not _same(getattr(self, name), value)]
        if not changed:
            return _Note(
                tr("These are the original data. You can change them, and then run all the cells again.")
            )
        doubts = []
        for name in changed:
            value, usual = self._values[name], original[name]
            if usual == 0 and abs(value) < getattr(self._rules[name], "typical", 0) / _FAR**2:
                doubts.append(tr("{name} is very small: check its unit.", name=name))
            elif isinstance(usual, float) and 0 < abs(value * usual) < math.inf:
                ratio = abs(value / usual)
                if not 1 / _FAR < ratio < _FAR:
                    doubts.append(
                        tr(
                            "{name} is {ratio:.2g} times its original value: check its unit.",
                            name=name,
                            ratio=ratio,
                        )
                    )
        change = tr(
            "You have changed {names}. Run all the cells again, and the results follow your data. "
            "The text, the exercises and any comparison with a source keep their own data.",
            names=", ".join(changed),
        )
        return _Note(" ".join([*doubts, change]), "bad" if doubts else "warning")

    def _has_unit(self, name: str) -> bool:
        rule = self._rules.get(name)
        return isinstance(rule, float) or (
            isinstance(rule, Between) and isinstance(rule.value, float) and not rule.pure
        )

    def _unknown(self, name: str) -> str:
        known = {own.lower(): own for own in self._rules}
        for near in difflib.get_close_matches(name.lower(), known, n=1):
            return tr(
                "This lesson has no datum {name}: the nearest name is {nearest}.",
                name=name,
                nearest=known[near],
            )
        return tr("This lesson has no datum {name}. It has {names}.", name=name, names=", ".join(self._rules))

    def _checked(self, name: str, value: Any) -> Any:
        if name not in self._rules:
            raise InputError(self._unknown(name))
        rule, shown = self._rules[name], f"data.{name}"
        usual = getattr(rule, "value", rule)
        if isinstance(rule, OneOf):
            if not isinstance(value, str | int | float) or value not in rule.options:
                raise InputError(
                    tr(
                        "{name} must be one of {options}, not {value!r}.",
                        name=shown,
                        options=", ".join(map(repr, rule.options)),
                        value=value,
                    )
                )
            return type(usual)(value)  # 500 and 500 * MPa are the same choice
        if isinstance(usual, bool):
            return _guards.flag(shown, value)
        if isinstance(value, tuple):
            raise InputError(
                tr("{name} has a comma, but Python needs a decimal point: write 2.5, not 2,5.", name=shown)
            )
        if isinstance(value, int | float) and value < 0 <= getattr(rule, "low", 0):
            for symbol, advice in _SIGNS.items():
                if re.match(symbol, name):
                    raise InputError(tr(advice, name=shown))
        if not isinstance(rule, Between):
            value = _guards.positive(shown, value)
        elif not (rule.infinite and value == math.inf):
            value = _guards.number(shown, value, rule.low, rule.high, slip=_UNITS * self._has_unit(name))
        if isinstance(usual, int) and value % 1:
            raise InputError(tr("{name} must be a whole number, not {value:g}.", name=shown, value=value))
        return type(usual)(value)


def _same(value: Any, other: Any) -> bool:
    return math.isclose(value, other) if isinstance(other, float) else bool(value == other)


def lesson_data(lesson: str) -> _LessonData:
    """The original data of a lesson such as "04", in N, mm and MPa. Set `data.h = 40 * cm` to change one."""
    if not (rules := getattr(lesson_module(lesson), "DATA", None)):
        raise InputError(
            tr('There is no lesson {lesson!r}. Name it by its number, such as "04".', lesson=lesson)
        )
    watch_cells(_LessonData)
    return _LessonData(rules)

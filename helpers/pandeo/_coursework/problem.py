"""What a problem is made of, and how a student's numbers follow from an identifier and a seed.

Instructors run the same list again years later. So the choices that an example offers to the dice, their
names and the bounds of a sensible problem (sensible.py) must not change: the tests pin them.
"""

import hashlib
import json
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import ModuleType, SimpleNamespace
from typing import Any, NamedTuple

from pandeo.codes.calculation import Calculation
from pandeo.course.exercises import Answer
from pandeo.units import size_of

_ATTEMPTS = 2000  # at least one draw in 30 is sensible, so the odds of running out are under 1e-29
EXPLANATION = 5  # the marks of the last question that the lecturer gives
# An answer may be this far out, in its unit, if that is more than its relative tolerance: it was rounded.
_LAST_DIGIT = {"": 0.005, "m": 0.005, "cm": 0.05, "mm": 0.5, "kN": 0.2}
Data = Mapping[str, Any]  # a student's numbers, in N and mm
# The working of each question, and the answers that are not steps of it under their own names.
Solution = tuple[Sequence[Sequence[Calculation]], Mapping[str, float]]


def identity(identifier: str) -> str:
    """An identifier as it is compared: "AB12" and "ab12" are one student."""
    return unicodedata.normalize("NFC", identifier.casefold())


class Dice(tuple[str, ...]):
    """Choices from a digest, because the generators of Python and NumPy may change between versions."""

    def pick(self, name: str, options: Sequence[Any]) -> Any:
        digest = hashlib.sha256(json.dumps([*self, name]).encode()).digest()
        return options[int.from_bytes(digest, "big") % len(options)]

    def between(self, name: str, low: float, high: float, step: float) -> float:
        return round(low + step * self.pick(name, range(round((high - low) / step) + 1)), 6)

    def times(self, name: str, low: float, high: float, step: float, of: float, nearest: int) -> int:
        """A factor between `low` and `high`, times `of`, as a round number."""
        return nearest * int(self.between(name, low, high, step) * of / nearest + 0.5 + 1e-9)


class Datum(NamedTuple):
    written: Any  # a word, or a number of `unit`
    unit: str
    meaning: str

    @property
    def value(self) -> Any:
        """In N and mm."""
        return self.written * size_of(self.unit) if self.unit else self.written


class Question(NamedTuple):
    title: str
    marks: int
    text: str  # Markdown
    asks: Mapping[str, str]  # the name of each answer, and its unit or "yes/no"


@dataclass(frozen=True)
class Example:
    """`sheet` is a problem's module, such as hormigon_column."""

    name: str
    sheet: ModuleType

    @property
    def asked(self) -> list[tuple[int, str, str]]:
        """Each answer's question, name and unit."""
        return [(n, a, u) for n, q in enumerate(self.sheet.QUESTIONS, 1) for a, u in q.asks.items()]

    def least(self, name: str, unit: str) -> float:
        """In its unit, a size under which an answer cannot be right, and has probably lost that unit."""
        return 0 if unit in ("", "yes/no") else self.sheet.LEAST.get(name, 1)

    def draw(self, identifier: str, seed: str) -> dict[str, Datum]:
        """A student's numbers."""
        for attempt in range(_ATTEMPTS):
            data = self.sheet.roll(Dice((self.name, seed, identity(identifier), str(attempt))))
            if self.sheet.is_sensible(SimpleNamespace(**_values(data))):
                return data
        raise RuntimeError(f"No sensible {self.name} problem was found for {identifier!r}.")  # not shown

    def problem(self, identifier: str, seed: str) -> "Problem":
        return self.solved(self.draw(identifier, seed))

    def solved(self, data: Mapping[str, Datum]) -> "Problem":
        working, renamed = self.sheet.solve(_values(data))
        steps = [{step.name: step.value for part in parts for step in part.steps} for parts in working]
        answers = {name: (steps[n - 1] | renamed)[name] for n, name, _ in self.asked}
        return Problem(self, data, working, answers)


def _values(data: Mapping[str, Datum]) -> Data:
    return {name: datum.value for name, datum in data.items()}


class Problem(NamedTuple):
    example: Example
    data: Mapping[str, Datum]
    working: Sequence[Sequence[Calculation]]  # for each question
    answers: Mapping[str, float]  # in N and mm

    def answer(self, name: str, unit: str) -> float | str:
        value = self.answers[name]
        return ("yes" if value else "no") if unit == "yes/no" else value / size_of(unit)

    def checks(self) -> dict[str, Answer]:
        """For each answer that is a number: its tolerance, and the values that likely mistakes give."""
        steps = {step.name: step.value for parts in self.working for part in parts for step in part.steps}
        sheet, checks = self.example.sheet, {}
        mistakes = sheet.mistakes(SimpleNamespace(**{**steps, **_values(self.data), **self.answers}))
        for _, name, unit in self.example.asked:
            if unit != "yes/no":
                value = float(self.answers[name])
                last_digit = 1.001 * _LAST_DIGIT.get(unit, 0) * size_of(unit) / abs(value)
                tolerance = max(sheet.TOLERANCES.get(name, 0.01), last_digit)
                checks[name] = Answer(value, unit, mistakes.get(name, {}), tolerance)
        return checks

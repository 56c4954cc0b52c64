"""The instant check under each exercise."""

import math
import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from pandeo import units
from pandeo._language import tr
from pandeo._numbers import as_text, rounded
from pandeo._words import in_words
from pandeo.course._lesson_data import _LessonData, lesson_module
from pandeo.display.tables import _Note
from pandeo.errors import InputError
from pandeo.units import kgf, size_of

_STATUS = {"plain": "waiting", "good": "right", "bad": "wrong"}


class _Feedback(_Note):
    @property
    def status(self) -> str:
        """One of "waiting", "right" and "wrong"."""
        return _STATUS[self.tone]

    def __repr__(self) -> str:
        return {"good": "✓ ", "bad": "✗ "}.get(self.tone, "") + self.message


@dataclass(frozen=True, repr=False)
class Answer:
    """A right answer (a word, or a number in N and mm), and the wrong ones that a known mistake leads to.

    `unit` is the unit that a student would think in. `slips` maps a hint to the value that the mistake gives.
    `tolerance` is relative, and allows for rounding along the way.
    """

    value: float | str
    unit: str = ""
    slips: Mapping[str, float | str] = field(default_factory=dict)
    tolerance: float = 0.01

    def check(self, answer: Any) -> _Feedback:
        if answer is None or answer is Ellipsis:
            return _Feedback(tr("Waiting for your answer."))
        if isinstance(self.value, str):
            answer = in_words(answer) if isinstance(answer, bool) else str(answer)
        else:
            try:
                answer = float(answer)
            except ValueError:
                return _Feedback(tr("The answer is one number, with no quotes, as in 12.3 * kN."), "bad")
            except TypeError:
                return _Feedback(
                    tr("The answer is one number, written with a decimal point, not a comma."), "bad"
                )
            if not math.isfinite(answer):
                return _Feedback(tr("That is not a finite number. Look for a division by zero."), "bad")
        if self._same(answer, self.value):
            return _Feedback(tr("Right."), "good")
        return _Feedback(tr("Not yet. {advice}", advice=self._cause(answer) or self._advice(answer)), "bad")

    def _same(self, answer: Any, value: float | str) -> bool:
        if isinstance(value, str):
            return answer.strip().casefold() in (value.casefold(), in_words(value).casefold())
        return math.isclose(answer, value, rel_tol=self.tolerance, abs_tol=1e-12)

    def _cause(self, answer: Any) -> str | None:
        """The mistake that would give this answer, if there is one that we know."""
        for hint, value in self.slips.items():
            if self._same(answer, value):
                return hint
        if isinstance(self.value, str):
            return None
        # A pure number may have been given as a percentage, and any other without its unit.
        if self.unit in ("", "%"):
            size, mend = 0.01, tr("Give a fraction, not a percentage: write 0.25 for 25 %.")
        else:
            size = size_of(self.unit)
            mend = tr(
                "Check the unit: answers are in N and mm, so multiply a number of {unit} by its unit.",
                unit=self.unit,
            )
        if self._same(answer * size, self.value):
            # 1.334 * kN for 1334 kN is the same number as a forgotten kN.
            return f"{mend} {tr('A point marks decimals, not thousands.')}" if size == 1000 else mend
        for hint, value in self.slips.items():
            if self._same(answer * size, value):
                return f"{hint} {mend}"
        if self._same(-answer, self.value):
            return tr("Check the sign.")
        if any(self._is_rounded(answer, digits) for digits in (1, 2, 3)):
            return tr("That is rounded too much. Carry more digits.")
        factors = (10.0**power * gravity for power in range(-12, 13) for gravity in (1, kgf, 1 / kgf))
        if any(self._same(answer * factor, self.value) for factor in factors if not 0.5 < factor < 2):
            return tr("Check the units: mixing m, cm and mm, or N, kN and kgf, would give that value.")
        return None

    def _is_rounded(self, answer: float, digits: int) -> bool:
        size, right = size_of(self.unit), float(self.value)
        near = math.isclose(answer, right, rel_tol=0.05)  # farther away, a round number may be a guess
        return near and math.isclose(answer / size, rounded(right / size, digits))

    def _advice(self, answer: Any) -> str:
        if isinstance(self.value, str):
            return tr("Check the spelling against the choices in the question, and then your reasoning.")
        if math.isclose(answer, self.value, rel_tol=3 * self.tolerance):
            return tr("Your value is close. Check that you used the method and the data of the question.")
        return tr("Go through it a step at a time, and ask whether the size of each result makes sense.")

    def _as_text(self) -> str:
        if isinstance(self.value, str):
            return in_words(self.value)
        return f"{as_text(self.value / size_of(self.unit))} {self.unit}".strip()


def check(exercise: str, answer: Any) -> _Feedback:
    """Check the answer to an exercise such as "4.2". While `answer` is None, it waits."""
    feedback = _answer(exercise).check(answer)
    for name in _restore_units(sys._getframe(1).f_globals):
        warning = tr(
            "The name {name} is a unit, so it has its own value again. Give your variable another name.",
            name=name,
        )
        feedback = replace(feedback, message=f"{feedback.message} {warning}")
    return feedback


def _restore_units(names: dict[str, Any]) -> list[str]:
    """In a lesson, `m = 0.25` in an exercise would make every length after it wrong, with no error."""
    if not isinstance(names.get("data"), _LessonData):
        return []
    right = {name: getattr(units, name) for name in ("mm", "cm", "m", "kN", "kNm", "MPa", "kgf", "tf")}
    lost = [name for name, size in right.items() if names.get(name, size) is not size]
    names.update({name: right[name] for name in lost})
    return lost


def _answer(exercise: str) -> Answer:
    match = re.fullmatch(r"(\d+)\.(\d+[a-z]?)", str(exercise))
    if match and (solve := getattr(lesson_module(int(match[1])), f"exercise_{match[2]}", None)):
        return solve()
    raise InputError(
        tr('There is no exercise {exercise!r}. Name it as in its heading, such as "4.2".', exercise=exercise)
    )

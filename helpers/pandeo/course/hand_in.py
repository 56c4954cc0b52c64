"""The last cell of a coursework notebook: it shows the student's answers, and stores them for marking."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo._words import in_words
from pandeo.display.tables import _Note, _Table
from pandeo.units import size_of

__all__ = ["your_answers"]
_STORED = "application/vnd.pandeo.answers+json"
_YES_NO = "yes/no"
# A number in N and mm, True or False, None for no answer, or the text of anything else.
_Stored = float | bool | str | None


@dataclass(frozen=True, repr=False)
class _Answers(_Table):
    stored: Mapping[str, _Stored] = field(default_factory=dict)
    advice: tuple[_Note, ...] = ()

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self.advice), super().__repr__()])

    def _repr_html_(self) -> str:
        return "".join(note._repr_html_() for note in self.advice) + super()._repr_html_()

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {_STORED: dict(self.stored)}


def your_answers(asked: Iterable[tuple[int, str, str, float]], names: Mapping[str, Any]) -> _Answers:
    """The answers among a notebook's `names`, and which of them need attention. It knows no right answer.

    Each of `asked` is a question's number, a name, a unit, and the least size in that unit that makes sense.
    """
    rows, stored, missing, advice = [], {}, [], []
    for question, name, unit, least in asked:
        answer = stored[name] = _stored(names.get(name), unit)
        rows.append((str(question), name, _shown(answer, unit), "" if unit == _YES_NO else unit))
        if answer is None:
            missing.append(name)
        elif isinstance(answer, str):
            advice.append(_Note(_unusable(name, answer, unit), "bad"))
        elif least and 0 < abs(answer) < least * size_of(unit):
            text = tr(
                "{name} seems to lack its unit: it is only {value} {unit}. If you meant {number} {unit}, "
                "write {name} = {number} * {factor}.",
                name=name,
                value=rows[-1][2],
                unit=unit,
                number=f"{answer:.6g}",
                factor=_as_python(unit),
            )
            advice.append(_Note(text, "warning"))
    if missing:
        advice.append(_Note(tr("These answers are missing: {names}.", names=", ".join(missing)), "warning"))
    complete = tr("Every answer is there, in a form that can be marked. Save the notebook and hand it in.")
    header = tr("question"), tr("name"), tr("your answer"), tr("unit")
    return _Answers(
        header, tuple(rows), maths=False, stored=stored, advice=tuple(advice or [_Note(complete)])
    )


def _stored(value: Any, unit: str) -> _Stored:
    if value is None or value is Ellipsis:
        return None
    if isinstance(value, np.ndarray | np.generic) and value.size == 1:
        value = value.item()
    text = " ".join(str(value).split())[:60]
    if unit == _YES_NO:
        word = text.casefold().rstrip(".")
        return True if word in ("yes", "sí", "si", "true") else False if word in ("no", "false") else text
    if isinstance(value, str | bool):
        return repr(text) if isinstance(value, str) else text
    try:
        return float(value) if math.isfinite(value) else text
    except (TypeError, ValueError, OverflowError):
        return text


def _shown(answer: _Stored, unit: str) -> str:
    if answer is None:
        return tr("not answered")
    if isinstance(answer, str):
        return answer
    return in_words(answer) if isinstance(answer, bool) else as_text(answer / size_of(unit))


def _unusable(name: str, text: str, unit: str) -> str:
    """Why an answer that was stored as text cannot be marked."""
    if unit == _YES_NO:
        return tr('{name} must be "yes" or "no", not {text}.', name=name, text=text)
    if re.match(r"[('\"]?-?[\d.]+, ?\d", text):  # Python reads 0,83 as the pair (0, 83)
        return tr(
            "{name} is {text}, which is not a number. Write a decimal point, not a comma.",
            name=name,
            text=text,
        )
    return tr(
        "{name} is {text}, which is not a number. Give one number, with no quotation marks.",
        name=name,
        text=text,
    )


def _as_python(unit: str) -> str:
    return unit.replace("·", " * ").replace("/", " / ").replace("²", "**2").replace("⁴", "**4")

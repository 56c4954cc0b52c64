"""Tables of results, and a source's printed values against ours."""

import html
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo._words import in_words
from pandeo.display.figures import GREEN, ORANGE, RED
from pandeo.errors import InputError
from pandeo.units import size_of

_WORDS = re.compile(r"^[^\W\d]|^\$|\d[A-Za-z]|[A-Za-z]{4}")
_COLOURS = {"plain": "#BBBBBB", "good": GREEN, "warning": ORANGE, "bad": RED}


@dataclass(frozen=True, repr=False)
class _Note:
    """A few sentences beside a coloured bar."""

    message: str
    tone: str = "plain"

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        style = f"border-left: 5px solid {_COLOURS[self.tone]}; padding-left: 0.6em"
        return f'<p style="{style}">{html.escape(repr(self))}</p>'


@dataclass(frozen=True, repr=False)
class _Table:
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    notes: tuple[str, ...] = ()
    maths: bool = True

    def __repr__(self) -> str:
        return "\n".join([*(" | ".join(row) for row in (self.header, *self.rows)), *self.notes])

    def _escaped(self, text: str) -> str:
        text = html.escape(text, quote=False)
        return text if self.maths else text.replace("$", "<span>&#36;</span>")

    def _repr_html_(self) -> str:
        # A column of words reads best from the left, and one of numbers from the right.
        columns = [[row[i] for row in self.rows if row[i]] for i in range(len(self.header))]
        wordy = [2 * sum(bool(_WORDS.search(c)) for c in column) > len(column) for column in columns]

        def line(tag: str, row: Sequence[str]) -> str:
            cells = (
                f'<{tag} style="text-align: {"left" if left else "right"}">{self._escaped(cell)}</{tag}>'
                for cell, left in zip(row, wordy, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>\n"

        body = "".join(line("td", row) for row in self.rows)
        notes = "<br>".join(map(self._escaped, self.notes))
        return (
            f'<table style="margin-left: 0; font-size: 1em">\n<thead>{line("th", self.header)}</thead>\n'
            f"<tbody>\n{body}</tbody></table>" + (f"<p><small>{notes}</small></p>" if notes else "")
        )


def table(
    header: Sequence[str], rows: Iterable[Iterable[Any]], *, digits: int = 4, maths: bool = True
) -> _Table:
    """A table of text and numbers; None leaves a cell empty. Without `maths`, a $ is just a dollar sign."""

    def cell(value: Any) -> str:
        if _is_number(value):
            return as_text(float(value), digits)
        return "" if value is None else str(value)

    cells = tuple(tuple(map(cell, row)) for row in rows)
    if any(len(row) != len(header) for row in cells):
        raise InputError(tr("Every row needs {count} cells, one for each heading.", count=len(header)))
    return _Table(tuple(header), cells, maths=maths)


@dataclass(frozen=True, repr=False)
class _Agreement(_Table):
    differing: tuple[str, ...] = ()


def agreement(rows: Iterable[Sequence[Any]], *, within: float = 0.001) -> _Agreement:
    """A lesson's own working beside the package's, and whether the two agree to `within` percent.

    A row is [label, by hand, from the package, unit]. The values are numbers in N and mm, or verdicts, or
    None for a step that was not reached. A row with no unit may leave it out.
    """
    lines, differing = [], []
    for label, by_hand, package, *rest in rows:
        unit, cells = rest[0] if rest else "", []
        if _is_number(by_hand) and _is_number(package):
            same = math.isclose(by_hand, package, rel_tol=within / 100, abs_tol=1e-9 * size_of(unit))
        else:
            same = by_hand == package
        for value in (by_hand, package):
            if _is_number(value):
                cells.append(as_text(value / size_of(unit)))
            else:
                cells.append(tr("not reached") if value is None else in_words(value))
        mark = "✗" if not same else "–" if by_hand is None else "✓"
        lines.append((f"{label} ({unit})" if unit else label, *cells, mark))
        differing += [] if same else [label]
    notes = (tr("✓ means that the two agree within {within:g} %.", within=within),) if within > 0.001 else ()
    header = "", tr("by hand"), tr("package"), tr("Do they agree?")
    return _Agreement(header, tuple(lines), notes, differing=tuple(differing))


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


@dataclass(frozen=True)
class Printed:
    """A source's number. Ours must match its last digit, or be `within` so many percent for a reason."""

    label: str
    text: str
    unit: str = ""
    within: float = 0.0
    why: str = ""
    within_rounded: float = 0.0  # the same allowance, for our value with the source's own rounding

    def __post_init__(self) -> None:
        if (self.within or self.within_rounded) and not self.why:
            raise InputError(tr("The tolerance on {label} needs its reason, in `why`.", label=self.label))

    @property
    def value(self) -> float:
        """In N and mm."""
        return float(self.text) * size_of(self.unit)


@dataclass(frozen=True, repr=False)
class _Comparison(_Table):
    compared: tuple[Printed, ...] = ()
    unexplained: tuple[str, ...] = ()


def compare(
    printed: Mapping[str, Printed],
    ours: Mapping[str, float] | Iterable[float],
    rounded: Mapping[str, float] | None = None,
    *,
    heading: str = "",
) -> _Comparison:
    """Printed values against `ours` (N and mm, by name or in order), with each difference's reason.

    `rounded` adds our values again, worked out with the source's own rounding.
    """
    ours = ours if isinstance(ours, Mapping) else dict(zip(printed, ours, strict=True))
    if unknown := [name for name in ours if name not in printed]:
        raise InputError(
            tr(
                "The source prints no {unknown}. It has {printed}.",
                unknown=", ".join(unknown),
                printed=", ".join(printed),
            )
        )
    reasons: list[str] = []
    unexplained: list[str] = []

    def cells(entry: Printed, value: float, within: float) -> list[str]:
        shown, gap = value / size_of(entry.unit), value - entry.value
        decimals = len(entry.text.partition(".")[2])
        # One more digit shows how a short number was rounded.
        places = decimals + (len(entry.text.replace(".", "").lstrip("-0")) < 4)
        number = f"{round(shown * (1 + 1e-13), places) + 0.0:.{places}f}"
        if abs(gap) <= 0.500001 * 10.0**-decimals * size_of(entry.unit):
            return [number.replace("-", "−"), "✓"]
        percent = 100 * gap / entry.value if entry.value else float("inf")
        if abs(percent) <= within:
            if entry.why not in reasons:
                reasons.append(entry.why)
            mark = f"[{reasons.index(entry.why) + 1}]"
        else:
            unexplained.append(entry.label)
            mark = "✗"
        size = "< 0.01" if abs(percent) < 0.005 else f"{percent:+.{2 if abs(percent) < 1 else 1}f}"
        return [text.replace("-", "−") for text in (number, f"{size} % {mark}")]

    rows = []
    for name, value in ours.items():
        entry = printed[name]
        theirs = f"{entry.text.replace('-', '−')} {entry.unit}".strip()
        row = [entry.label, theirs, *cells(entry, value, entry.within)]
        if rounded is not None:
            row += cells(entry, rounded[name], entry.within_rounded)
        rows.append(tuple(row))
    header = (heading, tr("Printed"), tr("Ours"), tr("Difference")) + (
        (tr("Ours, with their rounding"), tr("Difference")) if rounded else ()
    )
    notes = [tr("✓ agrees to the last printed digit.")] if any("✓" in row for row in rows) else []
    notes += [f"[{number}] {why}" for number, why in enumerate(reasons, 1)]
    notes += [tr("✗ differs by more than we can explain.")] if unexplained else []
    compared = tuple(printed[name] for name in ours)
    return _Comparison(header, tuple(rows), tuple(notes), compared=compared, unexplained=tuple(unexplained))

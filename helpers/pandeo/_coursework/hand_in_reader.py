"""What a notebook that was handed in says. Its code is read as text, and never run."""

import ast
import html
import json
import math
import operator
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from pandeo import units
from pandeo._coursework import EXAMPLES
from pandeo._coursework.hand_in_files import MAX_FILE_BYTES, File
from pandeo._coursework.problem import Datum, Example
from pandeo._language import tr
from pandeo.course.hand_in import _STORED, _Stored, _stored
from pandeo.errors import InputError

_OPERATORS: dict[type, Any] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.Pow: math.pow,
}  # fmt: skip
_PLAIN_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-", "\u202f")
_LONGEST = 5000  # characters of an explanation


class _Cell(NamedTuple):
    is_code: bool
    is_ours: bool
    source: str
    turn: int  # its place in the order of running, or 0
    outputs: list[dict[str, Any]]


class HandIn(NamedTuple):
    file: File
    identifier: str  # as its first cell gives it, or ""
    assigned: Mapping[str, list[float | str | None]]  # each value given to a name. None is not a constant.
    answers: Mapping[str, _Stored] | None  # None if the last cell stored none
    error: str  # with which the last cell stopped
    stale: bool  # whether other cells ran after the last
    explanation: str

    def altered(self, data: Mapping[str, Datum], later: bool = False) -> list[str]:
        """The data that it does not start from, or with `later` those that it then replaces by a constant."""

        def differs(value: float | str | None, given: float | str) -> bool:
            both_numbers = isinstance(value, float) and not isinstance(given, str)
            return (
                not math.isclose(float(value or 0), float(given), rel_tol=1e-6)
                if both_numbers
                else value != given
            )

        def values(name: str) -> list[float | str | None]:
            first, *others = self.assigned.get(name, [None])
            return [value for value in others if value is not None] if later else [first]

        return [name for name, datum in data.items() if any(differs(v, datum.value) for v in values(name))]


def read_hand_in(file: File, example: Example) -> HandIn:
    """Raises InputError with the reason why the file is not a notebook of this coursework."""
    cells = _cells(file)
    code = [cell for cell in cells if cell.is_code]
    words = set(re.findall(r"\w+", "\n".join(cell.source for cell in code)))
    shares = {e.name: sum(a in words for _, a, _ in e.asked) / len(e.asked) for e in EXAMPLES.values()}
    likeliest = max(shares, key=lambda name: (shares[name], name == example.name))
    if shares[likeliest] < 0.5:
        raise InputError(tr("It is a notebook, but not one of this coursework."))
    if likeliest != example.name:
        raise InputError(tr("It is a notebook of the coursework {name}.", name=likeliest))

    summaries = [cell for cell in code if re.search(r"(?m)^asked = \[", cell.source)]
    last = max(reversed(summaries), key=lambda cell: cell.turn, default=None)
    outputs = last.outputs if last else []
    answers = next(filter(None, (_answers(output.get("data"), example) for output in outputs)), None)
    error = next((str(output["ename"])[:60] for output in outputs if "ename" in output), "")
    stale = any(last and cell.turn > last.turn > 0 and cell.source.strip() for cell in code)
    # The label is in the student's language, so the identifier is known by its place under the title.
    heading = re.search(
        r"(?m)^\*\*[^*\n]+:\*\* (.*?)(?: · \*\*.*)?$", "\n".join(c.source for c in cells if not c.is_code)
    )
    identifier = html.unescape(re.sub("</?span>", "", heading[1])).strip() if heading else ""
    others = [cell for cell in cells if cell not in summaries]
    return HandIn(file, identifier, _assigned(code), answers, error, stale, _explanation(others, example))


def _cells(file: File) -> list[_Cell]:
    if file.size > MAX_FILE_BYTES:
        raise InputError(tr("It is over the limit of {size} MB for one file.", size=MAX_FILE_BYTES // 10**6))
    try:
        content = file.read()
    except Exception:  # the zip reader's errors share no base class
        raise InputError(tr("It cannot be opened. It is damaged, or it has a password.")) from None
    try:
        return [
            _Cell(
                cell["cell_type"] == "code",
                str(cell.get("id")).startswith("cell-"),
                "".join(cell["source"]).replace("\r\n", "\n").encode(errors="replace").decode(),
                int(cell.get("execution_count") or 0),
                [dict(output) for output in cell.get("outputs", [])],
            )
            for cell in json.loads(content)["cells"]
        ]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError):
        damaged = file.name.lower().endswith((".ipynb", ".zip")) or b'"cell_type"' in content
        raise InputError(tr("It is damaged.") if damaged else tr("It is not a notebook.")) from None


def _answers(output: Any, example: Example) -> dict[str, _Stored] | None:
    if not isinstance(output, dict):
        return None
    if isinstance(stored := output.get(_STORED), dict):
        return {name: _checked(stored.get(name), unit) for _, name, unit in example.asked}
    # A notebook of 0.1.0 stores only its table, with four digits in the unit of each answer.
    text = output.get("text/plain", "")
    text = "".join(map(str, text)) if isinstance(text, list) else str(text)
    shown = dict(re.findall(r"(?m)^\d+ \| (\w+) \| (.*) \|.*$", text))
    return {name: _from_table(shown.get(name), unit) for _, name, unit in example.asked} if shown else None


def _checked(value: Any, unit: str) -> _Stored:
    """The file may have been edited, so it may hold anything."""
    answer = value[:70] if isinstance(value, str) and unit != "yes/no" else _stored(value, unit)
    return answer.encode(errors="replace").decode() if isinstance(answer, str) else answer


def _from_table(text: str | None, unit: str) -> _Stored:
    if text is None or text == "not answered":  # not shown
        return None
    try:
        number = float(text.replace("×10", "e").translate(_PLAIN_DIGITS))
        return _checked(text if unit == "yes/no" else number * units.size_of(unit), unit)
    except ValueError:
        return _checked(text, unit)


def _assigned(code: list[_Cell]) -> dict[str, list[float | str | None]]:
    """Line by line, so that a cell with a mistake in it is read too."""
    found: dict[str, list[float | str | None]] = {}
    for cell in code:
        for name, sign, text in re.findall(r"(?m)^(\w+) *([-+*/]?)=(?!=) *(.{1,200})", cell.source):
            try:
                value = _constant(ast.parse(text, mode="eval").body)
            except (SyntaxError, ValueError, TypeError, KeyError, ArithmeticError):
                value = None
            found.setdefault(name, []).append(math.nan if sign else value)
    return found


def _constant(node: ast.expr) -> Any:
    """The value of a word, or of arithmetic on numbers and units."""
    if isinstance(node, ast.Constant):
        value: Any = node.value
        return value if isinstance(value, str) else float(value)
    if isinstance(node, ast.Name):
        return float(vars(units)[node.id])
    if isinstance(node, ast.BinOp):
        return _OPERATORS[type(node.op)](float(_constant(node.left)), float(_constant(node.right)))
    raise ValueError


def _explanation(cells: list[_Cell], example: Example) -> str:
    """What the student wrote from the last question on, in Markdown or in comments."""
    heading = f"## {len(example.sheet.QUESTIONS)}. "
    start = next((i for i, cell in enumerate(cells) if cell.source.startswith(heading)), 0)
    parts = []
    for place, cell in enumerate(cells[start:]):
        if cell.is_code:
            lines = cell.source.splitlines()[cell.is_ours :]  # our first line is a comment too
            parts += [line.partition("#")[2] for line in lines]
        elif cell.is_ours or not place:
            parts += cell.source.split("\n\n")[2:]  # after our heading and our paragraph
        else:
            parts.append(cell.source)
    return "\n".join(filter(None, map(str.strip, parts)))[:_LONGEST]

"""Notes beside a lesson's cells, for the slips that only the text and the order of the cells can show."""

import re
import symtable
import sys
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from pandeo import units
from pandeo._language import mark, tr
from pandeo.display.tables import _Note

_DATA_CELL = re.compile(r"(?m)^data *= *lesson_data\(")
_BARE_NUMBER = re.compile(r"(?m)^data\.(\w+) *= *-?[0.]*[1-9][\d._]* *(?:#|$)")
_SPLIT_NUMBER = re.compile(r"\d[,\s]\d")
_STOPPED = mark("The data cell stopped with an error. Correct it, and run it again.")


def watch_cells(kind: type) -> None:
    """Start to watch, if this is a notebook. A lesson has a variable `data` of this `kind`."""
    if shell := "IPython" in sys.modules and sys.modules["IPython"].get_ipython():
        _watch_once(shell, kind)


@cache
def _watch_once(shell: Any, kind: type) -> None:
    # For each variable that follows from the data: the data as they were when it was calculated.
    sources: dict[str, Any] = {}

    def listen(event: str, notes: Callable[[Any, Any], Iterator[str]]) -> None:
        def show(cell: Any) -> None:
            if cell and isinstance(data := shell.user_ns.get("data"), kind):
                for note in notes(cell, data):
                    sys.modules["IPython.display"].display(_Note(note, "bad"))

        shell.events.register(event, show)

    def before(cell: Any, data: Any) -> Iterator[str]:
        read, _ = _names_in(shell.transform_cell(cell.raw_cell))
        if old := sorted(name for name in read & sources.keys() if sources[name] != _state(data)):
            yield tr(
                "This cell uses {names}, calculated with earlier data. Run all the cells again.",
                names=", ".join(old),
            ) + (" " + tr(_STOPPED) if data._faults else "")

    def after(result: Any, data: Any) -> Iterator[str]:
        source = result.info.raw_cell
        if result.success:
            _record(sources, *_names_in(shell.transform_cell(source)), shell.user_ns)
        elif _DATA_CELL.search(source) and not data._faults:  # Python's own error left the rest of it unread
            data._faults[""] = tr(_STOPPED)
        if bare := [name for name in _BARE_NUMBER.findall(source) if data._has_unit(name)]:
            yield tr(
                "You gave no unit for {names}. A number with no unit is read in N, mm and MPa. "
                "Multiply it by its unit, as in 30 * cm.",
                names=", ".join(bare),
            )
        yield from _advice(result.error_before_exec or result.error_in_exec, shell.user_ns)

    listen("pre_run_cell", before)
    listen("post_run_cell", after)


def _state(data: Any) -> tuple[dict[str, Any], bool]:
    return dict(data._values), bool(data._faults)


def _names_in(source: str) -> tuple[set[str], set[str]]:
    """The variables that a cell takes from other cells, and those that it sets."""
    try:
        tables = [symtable.symtable(source, "<cell>", "exec")]
    except (SyntaxError, ValueError):
        return set(), set()
    bound = {symbol.get_name() for symbol in tables[0].get_symbols() if symbol.is_local()}
    for table in tables:
        tables += table.get_children()
    used = {symbol.get_name() for table in tables for symbol in table.get_symbols() if symbol.is_global()}
    return used - bound, bound


def _record(sources: dict[str, Any], read: set[str], bound: set[str], variables: dict[str, Any]) -> None:
    """What a cell sets is as old as the oldest thing that it reads. A function does not grow old."""
    now = _state(variables["data"])
    used = [sources[name] for name in read & sources.keys()] + [now] * ("data" in read)
    for name in bound - {"data"}:
        if used and not callable(variables.get(name)):
            sources[name] = next((state for state in used if state != now), now)
        else:
            sources.pop(name, None)


def _advice(error: BaseException | None, variables: dict[str, Any]) -> Iterator[str]:
    """Python's own messages are in English, and do not name a beginner's usual causes."""
    if isinstance(error, SyntaxError) and _SPLIT_NUMBER.search(error.text or ""):
        yield tr("In Python a number has no comma and no space inside it: write 1234.5.")
    elif isinstance(error, NameError) and error.name:
        known = [n for n, size in vars(units).items() if isinstance(size, float) and variables.get(n) is size]
        yield tr(
            "Python does not know the name {name}. Check its spelling, and run the cells above this one. "
            "A word that is a value needs quotation marks. The units that you can use here are {units}.",
            name=error.name,
            units=", ".join(known),
        )

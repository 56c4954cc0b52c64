"""The drafts on disk, beside the notebook, which outlive the cell and the kernel.

Each form writes one file of its own, from its first change on, and only reads those of other forms. So a new
form cannot overwrite the draft of the last one, and two notebooks cannot spoil each other's.
"""

import contextlib
import json
import secrets
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from pandeo._files.own_files import save
from pandeo._files.sheet_reader import NumberCell
from pandeo.workbench._fields import Values
from pandeo.workbench._form.draft import BARS, ENTRIES, LOADS, Draft, Unreadable
from pandeo.workbench._form.drafts import Drafts
from pandeo.workbench._parts import LIMITS

PREFIX = ".pandeo-draft-"
_OFFERED = 10  # the newest ones
_LARGEST = 20_000_000  # bytes
_OWN = [key for key in ENTRIES if key not in LOADS]
_DAMAGE = OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError


@dataclass
class Earlier:
    when: float
    columns: list[Draft]
    removed: list[tuple[float, Draft]]
    settings: dict[str, str]


class DraftFile:
    def __init__(self, drafts: Drafts, settings: dict[str, str]) -> None:
        self._folder = Path.cwd()
        self._path: Path | None = None
        self._written = _encoded(drafts, settings)

    def keep(self, drafts: Drafts, settings: dict[str, str]) -> None:
        """Write the draft, whole, if it has changed."""
        if (content := _encoded(drafts, settings)) != self._written:
            path = self._path or self._folder / (PREFIX + secrets.token_hex(6))
            self._path, self._written = save(path, content, replace=self._path is not None), content

    def earlier(self) -> list[Earlier]:
        """The newest drafts that can be read. A damaged one is passed over, and left as it is."""
        dated: list[tuple[float, Path]] = []
        found: dict[bytes, Earlier] = {}
        for path in self._folder.glob(PREFIX + "*"):
            with contextlib.suppress(OSError):
                if path.is_file() and path.stat().st_size <= _LARGEST:
                    dated.append((path.stat().st_mtime, path))
        for when, path in sorted(dated, reverse=True):
            with contextlib.suppress(*_DAMAGE):
                if len(found) < _OFFERED and (content := path.read_bytes()) not in found:
                    found[content] = _decoded(when, content)
        return list(found.values())


def _encoded(drafts: Drafts, settings: dict[str, str]) -> bytes:
    def values(own: Values) -> Values:
        notes = [(title, text, isinstance(text, NumberCell)) for title, text in own.get("notes", ())]
        return own | ({"notes": notes} if notes else {})

    def column(draft: Draft) -> Values:
        removed = [(when, values(part)) for when, part in draft.removed]
        return vars(draft) | {"combinations": [*map(values, draft.combinations)], "removed": removed}

    removed = [(when, column(draft)) for when, draft in drafts.removed]
    whole = {"columns": [*map(column, drafts.all)], "removed": removed, "settings": settings}
    return json.dumps(whole, default=asdict).encode()


def _decoded(when: float, content: bytes) -> Earlier:
    whole = json.loads(content)
    columns = [_draft(column) for column in whole["columns"]]
    removed = [(_time(gone), _draft(column)) for gone, column in whole["removed"]]
    _require(columns)
    return Earlier(when, columns, removed, {name: str(text) for name, text in whole["settings"].items()})


def _draft(stored: Values) -> Draft:
    draft = Draft(
        {key: _value(key, stored["own"].get(key)) for key in _OWN},
        [_loads(loads) for loads in stored["combinations"]],
        {name: _value(name.split()[0], value) for name, value in stored["aside"].items()},
        [(_time(when), _loads(part) if "N" in part else _bars(part)) for when, part in stored["removed"]],
    )
    _require(draft.combinations and draft.own["edition"] in draft.options("edition"))
    return draft


def _loads(stored: Values) -> Values:
    notes = [(str(title), (NumberCell if number else str)(text)) for title, text, number in stored["notes"]]
    return {key: _value(key, stored.get(key)) for key in LOADS} | {"notes": tuple(notes)}


def _bars(stored: Values) -> Values:
    return {key: _value(key, stored[key]) for key in BARS if key in stored}


def _time(when: float) -> float:
    _require(0 <= when < 1e10)
    return when


def _value(key: str, value: Any) -> Any:
    """Only what the form itself could hold in that entry."""
    entry = ENTRIES[key]
    if entry.is_flag:
        _require(value is None or isinstance(value, bool))
    elif entry.choices:
        _require(value in entry.choices or (key, value) == ("method", None))
    elif isinstance(value, dict):
        return Unreadable(str(value["text"]), str(value["problem"]))
    elif value is not None and entry.is_number:
        _require(LIMITS[entry.name][1] <= value <= LIMITS[entry.name][2])
    else:
        _require(value is None or isinstance(value, str))
    return value


def _require(condition: Any) -> None:
    if not condition:
        raise ValueError

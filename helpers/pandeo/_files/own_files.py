"""Write the course's files into someone's folder without ever replacing their work.

A record in the folder keeps a digest of each file that we wrote. A file is ours to replace only while it
still matches that digest. In a notebook only the cells count, since running it changes its outputs.
"""

import contextlib
import hashlib
import json
import os
from collections.abc import Mapping
from pathlib import Path

from pandeo._language import tr
from pandeo.errors import InputError

RECORD = ".pandeo-files.json"
_CELLS = "#cells"  # after a notebook's name in the record
# The cells of the lessons of 0.1.0, whose record does not have them.
_FIRST_RELEASE = """
6882a61e81f183 e44370d8a87a1f 110948d91d1d61 1b0d1e467338dc 0de0c95bb3fe52 b85d7d476f49c9 0b3fd3d0ecd597
270efe1ecf9845 5301b0c5f9f071 a5df93ca331ee5 28243c82350d5b dd22d03dcca724 598b08b76f1209
"""  # not shown


def not_ours(folder: Path, files: Mapping[str, bytes]) -> list[str]:
    """The names among `files` that hold, in `folder`, something that we did not write."""
    if folder.exists() and not folder.is_dir():
        raise InputError(tr("{path} is a file, not a folder. Name a folder, new or existing.", path=folder))
    record = read_record(folder)

    def is_theirs(name: str) -> bool:
        path = folder / name
        if not path.is_file():
            return os.path.lexists(path)
        if _digest(content := path.read_bytes()) in (record.get(name), _digest(files[name])):
            return False
        ours = record.get(name + _CELLS), _cells(name, files[name]), *_FIRST_RELEASE.split()
        return not (cells := _cells(name, content)) or cells not in ours

    return [name for name in files if is_theirs(name)]


def has_newer(folder: Path, name: str, content: bytes) -> bool:
    """Whether `content` is a later version than the one that we wrote to `folder`."""
    record = read_record(folder)
    if name + _CELLS in record:
        return record[name + _CELLS] != _cells(name, content)
    return name in record and record[name] != _digest(content)


def write_ours(folder: Path, files: Mapping[str, bytes]) -> tuple[list[str], list[str]]:
    """Bring `files` (relative name: content) up to date in `folder`. Returns the names written and kept."""
    kept = not_ours(folder, files)
    before = read_record(folder)
    record, written = dict(before), []
    for name, content in files.items():
        if name in kept:
            continue
        path, cells = folder / name, _cells(name, content)
        there = path.read_bytes() if path.is_file() else None
        was_run = cells and there and _digest(there) != record.get(name) and _cells(name, there) == cells
        if there != content and not was_run:
            save(path, content, replace=True)
            written.append(name)
        record |= {name: _digest(content)} | ({name + _CELLS: cells} if cells else {})
    if record != before:
        save(folder / RECORD, json.dumps(record, indent=1, sort_keys=True).encode(), replace=True)
    return written, kept


def save(path: str | Path, content: bytes, replace: bool = False) -> Path:
    """Write a whole file or none of it. Raises FileExistsError rather than replace one unasked."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    # Half a file, left by an interruption, would pass for the student's work from then on.
    draft = path.with_name(f".pandeo-{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        if not replace:
            path.touch(exist_ok=False)  # claims the name in one step, even against another program
        draft.replace(path)
    except OSError as error:  # the user knows nothing of the draft
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
    return path


def read_record(folder: Path) -> dict[str, str]:
    try:
        record = json.loads((folder / RECORD).read_bytes())
    except (OSError, ValueError):
        return {}  # with no record, every file that differs from ours is theirs
    return record if isinstance(record, dict) else {}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _cells(name: str, content: bytes) -> str:
    """A digest of what was written in a notebook, or "" for another file. Empty cells do not count."""
    if not name.endswith(".ipynb"):
        return ""
    try:
        cells = [
            [cell["cell_type"], text, cell["metadata"].get("slideshow", {}).get("slide_type") or ""]
            for cell in json.loads(content)["cells"]
            if (text := "".join(cell["source"]).strip())
        ]
    except (ValueError, KeyError, TypeError, AttributeError):
        return ""
    return _digest(json.dumps(cells).encode())[:14]

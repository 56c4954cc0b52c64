"""The files in a folder or a zip of hand-ins. They are read in memory, so nothing is ever unpacked."""

import io
import os
import time
import zipfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from pandeo._language import tr
from pandeo.errors import InputError

MAX_FILES = 5000
MAX_BYTES = 500_000_000  # in all, unpacked
MAX_FILE_BYTES = 50_000_000
_DEEPEST = 3  # a student's zip, in a platform's zip, in a folder
_SYSTEM_FILES = ("__MACOSX", "Thumbs.db", "desktop.ini", "__pycache__")  # not shown


class File(NamedTuple):
    name: str  # its path among the hand-ins
    saved: tuple[int, ...]  # the date and time
    size: int
    read: Callable[[], bytes]


def list_files(source: Path, skip: Sequence[Path] = ()) -> list[File]:
    """Every file, with those inside zips. `skip` has folders to leave out. It stops at once past a limit."""
    found: list[File] = []
    count = size = 0

    def add(files: Iterator[File], depth: int) -> None:
        nonlocal count, size
        listed = []
        for file in files:
            count, size = count + 1, size + file.size
            if count > MAX_FILES or size > MAX_BYTES:
                text = tr(
                    "{name} is over the limit of {files} files or {size} MB, once unpacked. Nothing was "
                    "marked. Mark it in parts.",
                    name=source,
                    files=MAX_FILES,
                    size=MAX_BYTES // 10**6,
                )
                raise InputError(text)
            listed += [] if any(map(_is_hidden, PurePosixPath(file.name).parts)) else [file]
        for file in listed:
            try:
                is_zip = depth < _DEEPEST and file.name.lower().endswith(".zip")
                archive = zipfile.ZipFile(io.BytesIO(file.read())) if is_zip else None
            except Exception:  # it is named later, as a file that cannot be read
                archive = None
            if archive:
                add(_in_zip(archive, f"{file.name}/"), depth + 1)
            else:
                found.append(file)

    if source.is_dir():
        add(_in_folder(source, skip), 0)
    elif source.suffix.lower() == ".ipynb":
        add(iter([_on_disk(source, source.name)]), 0)
    else:
        try:
            add(_in_zip(zipfile.ZipFile(source), ""), 1)
        except (zipfile.BadZipFile, NotImplementedError, UnicodeDecodeError):
            raise InputError(tr("{name} is not a folder or a zip, or it is damaged.", name=source)) from None
    return sorted(found, key=lambda file: file.name)


def _is_hidden(name: str) -> bool:
    """Such as .ipynb_checkpoints, which holds an earlier copy of each notebook."""
    return (name.startswith(".") and name != "..") or name in _SYSTEM_FILES


def _in_folder(source: Path, skip: Sequence[Path]) -> Iterator[File]:
    for parent, folders, names in os.walk(source, onerror=_stop):
        folders[:] = [f for f in folders if not _is_hidden(f) and Path(parent, f).resolve() not in skip]
        for path in (Path(parent, name) for name in names):
            if path.is_file():
                yield _on_disk(path, path.relative_to(source).as_posix())


def _stop(error: OSError) -> None:
    raise error


def _on_disk(path: Path, name: str) -> File:
    status = path.stat()
    name = name.encode(errors="replace").decode()  # a name need not be valid text
    return File(name, tuple(time.localtime(status.st_mtime)[:6]), status.st_size, path.read_bytes)


def _in_zip(archive: zipfile.ZipFile, prefix: str) -> Iterator[File]:
    def read(entry: zipfile.ZipInfo) -> bytes:
        with archive.open(entry) as file:
            return file.read(entry.file_size + 1)  # and no more, whatever it really holds

    for entry in archive.infolist():
        if not entry.is_dir():
            name = prefix + entry.filename.replace("\\", "/")
            yield File(name, entry.date_time, entry.file_size, partial(read, entry))

"""What the system says of a file, in plain words and in the reader's language."""

import errno

from pandeo._language import mark, tr

_SYSTEM = {
    errno.ENOENT: mark("{path}: No such file or folder."),
    errno.EACCES: mark(
        "{path}: Permission denied. Close it in other programs, and check that it is not read-only."
    ),
    errno.EROFS: mark("{path}: The disk is read-only."),
    errno.ENOSPC: mark("{path}: The disk is full."),
    errno.EISDIR: mark("{path} is a folder, not a file."),
    errno.ENOTDIR: mark("{path}: A part of this path is a file, not a folder."),
}


def system_fault(error: OSError) -> str:
    if error.filename and error.errno in _SYSTEM:
        return tr(_SYSTEM[error.errno], path=error.filename)
    return f"{error.filename}: {error.strerror}" if error.filename else str(error.strerror or error)

"""What the commands share: their language and their progress."""

import argparse
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from pandeo._language import language, mark, set_language, tr

T = TypeVar("T")
# What argparse itself says. It asks gettext for these exact texts.
_ARGPARSE = (
    mark("usage: "), mark("positional arguments"), mark("options"), mark("show this help message and exit"),
    mark("%(prog)s: error: %(message)s\n"), mark("the following arguments are required: %s"),
    mark("unrecognized arguments: %s"), mark("argument %(argument_name)s: %(message)s"),
    mark("expected one argument"), mark("invalid choice: %(value)r (choose from %(choices)s)"),
    mark("invalid %(type)s value: %(value)r"),
)  # fmt: skip


@contextmanager
def in_language(chosen: str) -> Iterator[None]:
    """Our messages, and those of argparse, in a language for a while."""
    before, gettext = language(), vars(argparse)["_"]
    set_language(chosen)
    vars(argparse)["_"] = lambda text: tr(text) if text in _ARGPARSE else text
    try:
        yield
    finally:
        set_language(before)
        vars(argparse)["_"] = gettext


def counted(items: Sequence[T], message: str, quiet_under: int = 2, prints: bool = False) -> Iterator[T]:
    """Counts on standard error: in place on a terminal, and otherwise in ten lines.

    `message` is marked, and has the fields {done} and {total}. `prints` says that the loop prints lines too.
    """
    in_place = sys.stderr.isatty() and not (prints and sys.stdout.isatty())
    steps, total = 100 if in_place else 10, len(items)
    for done, item in enumerate(items, 1):
        yield item
        if total >= quiet_under and done * steps // total > (done - 1) * steps // total:
            end = "\r" if in_place and done < total else "\n"
            print(tr(message, done=done, total=total), end=end, file=sys.stderr, flush=True)


def printable(text: str) -> str:
    """Someone's text, with nothing that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)

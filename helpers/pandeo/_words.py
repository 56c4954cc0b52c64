"""Values that programs compare, in the form that a reader sees."""

from typing import Any

from pandeo._language import mark, tr

_VALUES = [
    mark("ok"), mark("fails"), mark("unstable"), mark("out of scope"),
    mark("single"), mark("double"), mark("braced"), mark("sway"), mark("held"),
    mark("fixed"), mark("pinned"), mark("instability"), mark("section"),
    mark("compact"), mark("noncompact"), mark("slender"), mark("too thin"),
    mark("nominal curvature"), mark("nominal stiffness"), mark("general method"),
    mark("approximate method"),
    mark("across h"), mark("across b"), mark("storey across h"), mark("storey across b"),
    mark("both moments"), mark("detailing"), mark("ties"), mark("load"),
    mark("gross"), mark("with steel"), mark("refined"),
]  # fmt: skip
WORDS: dict[Any, str] = {True: mark("yes"), False: mark("no")} | {value: value for value in _VALUES}


def in_words(value: Any) -> str:
    """A verdict, an option such as "single", or True or False, as text to show."""
    return tr(WORDS[value]) if value in WORDS else str(value)

"""A progress bar for a loop that takes some seconds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

import IPython.display
import ipywidgets

from pandeo._language import tr

_Item = TypeVar("_Item")


@dataclass(frozen=True, repr=False)
class _Bar:
    widget: Any
    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """The live bar, and for wherever no kernel runs a line of text that never changes."""
        return self.widget._repr_mimebundle_() | {"text/plain": self.text}


def progress(items: Iterable[_Item], what: str) -> Iterator[_Item]:
    """Loop over `items` under a bar that counts them. `what` names them, in the plural."""
    items = list(items)

    def counted(done: int) -> str:
        return tr("{done} of {total} {things}", done=done, total=len(items), things=what)

    bar, count = ipywidgets.IntProgress(max=len(items)), ipywidgets.Label(counted(0))
    IPython.display.display(_Bar(ipywidgets.HBox([bar, count]), f"{len(items)} {what}"))
    every = max(1, len(items) // 50)  # each update is a message to the browser
    for done, item in enumerate(items, 1):
        yield item
        if done % every == 0 or done == len(items):
            bar.value, count.value = done, counted(done)
    bar.bar_style = "success"

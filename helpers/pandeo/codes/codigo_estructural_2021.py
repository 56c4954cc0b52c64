"""Spain's Código Estructural (2021), Anejo 19. It differs from EN 1992-1-1:2004 as follows."""

from dataclasses import replace
from typing import TYPE_CHECKING

from pandeo.codes import en1992_2004

if TYPE_CHECKING:
    from pandeo.codes.en1992_2004 import *  # noqa: F403

_EDITION = replace(
    en1992_2004._EDITION,
    name="Código Estructural",  # not shown
    clauses={rule: f"A19.{clause}" for rule, clause in en1992_2004._EDITION.clauses.items()}
    | {"Ecm": "A19.3.1.3", "fck": "33.4"},
    weakest_concrete=25,
    As_min="max(0.1*NEd/min(fyd, 400), 0.004*{Ac})",
    As_side_min="0.05*NEd/min(fyd, 400)",
    thinnest_bar=12,
    tie_spacing="min(15*db_min, {sides}, 300)",
)  # fmt: skip
_EDITION.offer(globals(), like=en1992_2004)

"""Figures, explorers and tables."""

from pandeo._words import in_words
from pandeo.display.controls import menu, slider
from pandeo.display.drawing import arrow, dimension, draw_section, label, rectangle, support, to_scale
from pandeo.display.explorer import explore
from pandeo.display.figures import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    PURPLE,
    RED,
    SKY,
    nice_limit,
    panels,
    show,
)  # fmt: skip
from pandeo.display.tables import Printed, agreement, compare, table

__all__ = [
    "BLUE", "GREEN", "GREY", "INK", "ORANGE", "PALE", "PURPLE", "RED", "SKY",
    "Printed", "agreement", "arrow", "compare", "dimension", "draw_section", "explore", "in_words", "label",
    "menu", "nice_limit", "panels", "rectangle", "show", "slider", "support", "table", "to_scale",
]  # fmt: skip

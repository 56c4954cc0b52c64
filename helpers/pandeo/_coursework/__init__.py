"""Coursework: a problem on one of the worked examples, with each student's own numbers."""

from pandeo._coursework import cuenca_column, ehe_pilar, hormigon_column, sway_frame
from pandeo._coursework.problem import Example

EXAMPLES = {m.NAME: Example(m.NAME, m) for m in (hormigon_column, sway_frame, ehe_pilar, cuenca_column)}

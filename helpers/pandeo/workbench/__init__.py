"""The workbench of lesson 12: describe a column, check it, find its steel, and save it or its report."""

from pandeo.workbench._check.result import check_column
from pandeo.workbench._check.steel import propose_steel, required_steel
from pandeo.workbench._form.controls import form
from pandeo.workbench._parts import Bars, Bending, Combination, Restraint
from pandeo.workbench._records import Column
from pandeo.workbench._report import save_report
from pandeo.workbench._table.reader import load_columns
from pandeo.workbench._table.writer import save_columns

__all__ = [
    "Bars", "Bending", "Column", "Combination", "Restraint", "check_column", "form", "load_columns",
    "propose_steel", "required_steel", "save_columns", "save_report",
]  # fmt: skip

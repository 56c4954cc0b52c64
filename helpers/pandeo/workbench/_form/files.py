"""The form's files: their names, and saving them without losing what was there."""

from pathlib import Path

import ipywidgets

from pandeo._files.sheet_writer import table_path
from pandeo._language import language, tr
from pandeo.errors import InputError
from pandeo.workbench._records import Column
from pandeo.workbench._report import save_report
from pandeo.workbench._table.reader import Table, load_columns
from pandeo.workbench._table.writer import save_columns

_LISTED = 20  # notes or problems of one file


class Files:
    def __init__(self) -> None:
        self.table = _box("table", tr("my_columns") + ".xlsx", tr("an .xlsx or .csv file"))
        self.report = _box("report", tr("my_report") + ".html", tr("an .html file"))
        self.author = _box("author", "", tr("your name"))
        self.all_combinations = _tick(tr("Work every combination, not only the worst"))
        self.commas = _tick(tr("Write decimal commas in a .csv file"), language() == "es")
        self.replace = _tick(tr("Replace the file if it exists"))
        self._incomplete: set[Path] = set()  # loaded files that hold more than the form does

    def save_report(self, column: Column, units: str) -> str:
        path = _path(self.report)
        path = path if path.suffix else path.with_name(path.name + ".html")
        save_report(
            path,
            column,
            units=units,
            author=self.author.value,
            replace=self._may_replace(path),
            all_combinations=self.all_combinations.value,
        )
        return tr("Saved {file}. In the list of files, right-click it to open or download it.", file=path)

    def save_table(self, columns: list[Column], units: str) -> str:
        path, decimal = table_path(_path(self.table)), "comma" if self.commas.value else "point"
        save_columns(path, columns, units=units, replace=self._may_replace(path), decimal=decimal)
        return tr("Saved {file}. Columns in it: {count}.", file=path, count=len(columns))

    def load(self) -> Table:
        path = _path(self.table)
        table = load_columns(path := path if path.suffix else table_path(path))
        (self._incomplete.discard if table._whole else self._incomplete.add)(path.resolve())
        return table

    def _may_replace(self, path: Path) -> bool:
        """The permission lasts for one save."""
        replace, self.replace.value = self.replace.value, False
        if path.exists() and path.resolve() in self._incomplete:
            raise InputError(
                tr(
                    "{file} holds rows, a title or sheets that the form does not. Choose another name.",
                    file=path,
                )
            )
        if path.exists() and not replace:
            raise InputError(
                tr(
                    "{file} exists, so nothing was saved. Choose another name, or tick “Replace the file” "
                    "and save again.",
                    file=path,
                )
            )
        return replace


def loaded(table: Table) -> tuple[str, list[str]]:
    """What happened, and the notes and problems of the file."""
    said = tr("Columns loaded: {count}. Choose one at the top.", count=len(table.columns))
    if problems := table.problems:
        said = tr(
            "Some rows were not loaded. Correct them in the file, and load it again. "
            "Columns loaded: {count}.",
            count=len(table.columns),
        )
    return said, [*problems[:_LISTED], *["…"] * (len(problems) > _LISTED), *table.notes[:_LISTED]]


def _box(name: str, value: str, hint: str) -> ipywidgets.Text:
    layout = {"width": "auto", "min_width": "0", "flex": "1 1 0"}
    box = ipywidgets.Text(value, placeholder=hint, tooltip=hint, continuous_update=False, layout=layout)
    return box.add_class(f"pandeo-file-{name}")


def _tick(label: str, value: bool = False) -> ipywidgets.Checkbox:
    return ipywidgets.Checkbox(value, description=label, indent=False, layout={"width": "auto"})


def _path(box: ipywidgets.Text) -> Path:
    if not (path := Path(box.value.strip())).name:
        raise InputError(tr("Type the name of the file."))
    return path

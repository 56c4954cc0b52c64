"""The Spanish lessons and pages, made from the English ones and their catalogues in translations/es/."""

import copy
import os
import re
import tomllib
from pathlib import Path

import nbformat

from translation import catalogue, cells
from translation.messages import PACKAGE, marked

ROOT = PACKAGE.parents[1]
LOCALE = PACKAGE / "locale" / "es"
PAGES = [ROOT / "README.md", *sorted(p for p in (ROOT / "docs").glob("*.md") if p.stem != "extending")]
LESSONS = sorted((ROOT / "notebooks").glob("[0-9][0-9]_*.ipynb"))
_OTHER_EDITION = re.compile(r"\n\n\[En español\]\(.*\)")
_RESULT = re.compile(r"\*\*Result:\*\*.*\s*")  # refresh writes this line in each language
_FIRST_CELL = """\
# Si falta pandeo, abre el curso con "python start.py --language es", o ejecuta "pip install ." en su carpeta.
from pandeo import set_language

set_language("es")"""


def twin(path):
    """Where the Spanish form of an English lesson or page is."""
    return ROOT / "README.es.md" if path == ROOT / "README.md" else path.parent / "es" / path.name


def catalogue_of(path):
    return ROOT / "translations" / "es" / f"{path.stem[:2] if path in LESSONS else path.stem}.po"


def with_link(source, path, spanish=False):
    """Markdown with a link to the other edition under its title."""
    here, there, name = (twin(path), path, "In English") if spanish else (path, twin(path), "En español")
    title, _, rest = _OTHER_EDITION.sub("", source).partition("\n")
    return f"{title}\n\n[{name}]({_relative(there, here)})\n{rest}"


def _relative(target, origin):
    return Path(os.path.relpath(target, origin.parent)).as_posix()


def _read(path):
    text = path.read_text(encoding="utf-8")
    return (
        nbformat.reads(text, 4)
        if path in LESSONS
        else nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)])
    )


def _rewrite(cell, say):
    if cell.cell_type == "code":
        return cells.python(cell.source, say)
    return cells.markdown(_RESULT.sub("", _OTHER_EDITION.sub("", cell.source)), say)


def texts(path, notebook=None):
    """The place of each (text, context) in a lesson or a page."""
    found = {}
    for position, cell in enumerate((notebook or _read(path)).cells):
        place = f"{path.name}, cell {position}" if path in LESSONS else path.name

        def note(text, context, place=place):
            found.setdefault((text, context), place)
            return text

        _rewrite(cell, note)
    return found


def translated(path):
    """The Spanish lesson with no outputs, or the text of the Spanish page."""
    known, notebook = catalogue.translations(catalogue_of(path)), copy.deepcopy(_read(path))
    for cell in notebook.cells:
        cell.source = _rewrite(cell, lambda text, context: known[text, context])
        if cell.cell_type == "markdown":
            cell.source = re.sub(
                r"(?<=\]\()(?!https?:)[^)\s]+", lambda link: _link(link[0], path), cell.source
            )
        else:
            cell.outputs, cell.execution_count = [], None
    notebook.cells[0].source = with_link(notebook.cells[0].source, path, spanish=True)
    if path not in LESSONS:
        return notebook.cells[0].source
    first = next(i for i, cell in enumerate(notebook.cells) if cell.cell_type == "code")
    skipped = (
        {"slideshow": {"slide_type": "skip"}}
        if any("slideshow" in c.metadata for c in notebook.cells)
        else {}
    )
    notebook.cells.insert(first, nbformat.v4.new_code_cell(_FIRST_CELL, metadata=skipped))
    return notebook


def _link(link, path):
    """A link leads to the Spanish form of its target, and to the same heading there."""
    name, _, anchor = link.partition("#")
    target = (path.parent / name).resolve() if name else path
    if target not in LESSONS + PAGES:
        return _relative(target, twin(path)) + "#" * bool(anchor) + anchor
    for (text, _), spanish in catalogue.translations(catalogue_of(target)).items() if anchor else ():
        if _slug(text) == anchor.lower() and f"# {text}" in target.read_text(encoding="utf-8"):
            anchor = _slug(spanish)
            break
    return _relative(twin(target), twin(path)) * bool(name) + "#" * bool(anchor) + anchor


def _slug(heading):
    return re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")


def package_texts():
    """{catalogue: {(text, None): place}}. A message that several parts use is listed under the first."""
    found = [
        (path, line, text)
        for path in sorted(PACKAGE.rglob("*.py"))
        for line, text in marked(path.read_text("utf-8"))
    ]
    for path in sorted((ROOT / "data").glob("*.toml")):
        found += [
            (path, "", text)
            for text in _data_texts(tomllib.loads(path.read_text("utf-8")))
            if cells.has_words(text)
        ]
    parts, seen = {}, set()
    for path, line, text in found:
        folders = path.relative_to(ROOT).parts[2:-1] if path.suffix == ".py" else ["data"]
        if text not in seen:
            part = LOCALE / f"{folders[0].strip('_') if folders else 'pandeo'}.po"
            parts.setdefault(part, {})[text, None] = f"{path.relative_to(ROOT).as_posix()}:{line}"
        seen.add(text)
    return parts


def _data_texts(value, key=""):
    if isinstance(value, dict):
        return [text for name, item in value.items() for text in _data_texts(item, name)]
    if isinstance(value, list):
        return [text for item in value for text in _data_texts(item, key)]
    return [value] if key in ("label", "why", "errata") else []


def update_package():
    """Bring the package's catalogues up to date, and return their faults."""
    old, faults = [catalogue.read(path) for path in LOCALE.glob("*.po")], []
    for path, wanted in package_texts().items():
        catalogue.update(path, wanted, old)
        faults += catalogue.faults(catalogue.translations(path), wanted)
    return faults


def update(path):
    """Bring the catalogue of a lesson or a page up to date, and return its faults."""
    wanted = texts(path)
    catalogue.update(catalogue_of(path), wanted)
    return catalogue.faults(catalogue.translations(catalogue_of(path)), wanted)

"""Re-run lessons, store their outputs, and make their Spanish forms: `python start.py refresh [NN ...]`.

In place of a number, `package` updates the package's catalogues, and `pages` the errata and the manual.
"""

import argparse
import hashlib
import re
import subprocess
import sys
import tempfile

import nbformat
from nbclient import NotebookClient

from lesson_runner import LESSONS, ROOT, exercises, read_lesson, speaking
from pandeo.course import load_example
from pandeo.course.exercises import _answer
from slide_metadata import add_slide_metadata, has_slides
from translation import spanish

METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
RESULT = {"en": "**Result:**", "es": "**Resultado:**"}


def refreshed(notebook, language):
    with tempfile.TemporaryDirectory() as folder:
        NotebookClient(
            notebook,
            kernel_name="python3",
            extra_arguments=["--log-level=ERROR"],
            record_timing=False,
            store_widget_state=False,
            coalesce_streams=True,
            resources={"metadata": {"path": folder}},
        ).execute()
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(METADATA), 5
    for position, exercise, _ in exercises(notebook.cells):
        solution = notebook.cells[position + 1]
        solution.source = with_result(solution.source, exercise, language)
    seen = []
    for cell in notebook.cells:
        cell.id = hashlib.sha1(f"{seen.count(cell.source)}{cell.source}".encode()).hexdigest()[:8]
        seen.append(cell.source)
        cell.metadata = {
            key: cell.metadata[key] for key in ("jupyter", "slideshow", "tags") if key in cell.metadata
        }
        for output in cell.get("outputs", []):
            # A stored widget has no kernel behind it, and would open as "model not found".
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    if has_slides(notebook):
        add_slide_metadata(notebook)
    return nbformat.writes(nbformat.from_dict(notebook)) + "\n"


def with_result(solution, exercise, language="en"):
    """A folded solution cannot be run, so its last line gives what its code would."""
    with speaking(language):
        line = f"{RESULT[language]} {_answer(exercise)._as_text()}\n\n</details>"
    return re.sub(rf"({re.escape(RESULT[language])}.*\s*)?</details>", line, solution)


def formatted(notebook):
    """As ruff lays it out, since a translated line has another length."""
    text = nbformat.writes(notebook).encode()
    for task in (["check", "--quiet", "--select=UP034", "--fix-only"], ["format"]):
        command = [sys.executable, "-m", "ruff", *task, "--stdin-filename", "lesson.ipynb"]
        text = subprocess.check_output(command, input=text, cwd=ROOT)
    return nbformat.reads(text.decode(), 4)


def errata_page():
    lines = [
        "# Errata of the sources",
        "",
        "Each one is explained in its lesson.",
    ]
    for name in ("hormigon_1", "ejemplo_9", "ehe_pilar", "cuenca_thesis"):
        example = load_example(name)
        lines += [
            "",
            f"## {example.source}",
            "",
            *(f"- {' '.join(erratum.split())}" for erratum in example.errata),
        ]
    return spanish.with_link("\n".join(lines) + "\n", ROOT / "docs" / "errata.md")


def store(path, text):
    changed = not path.exists() or path.read_text(encoding="utf-8") != text
    if changed:
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
    print(f"{path.relative_to(ROOT).as_posix()}: {'updated' if changed else 'unchanged'}", flush=True)


def in_english(name):
    if name in LESSONS:
        notebook = read_lesson(name)
        notebook.cells[0].source = spanish.with_link(notebook.cells[0].source, LESSONS[name])
        store(LESSONS[name], refreshed(notebook, "en"))
    elif name == "pages":
        store(ROOT / "docs" / "errata.md", errata_page())
        for path in spanish.PAGES:
            store(path, spanish.with_link(path.read_text(encoding="utf-8"), path))


def in_spanish(name):
    """Returns what must be translated or corrected first."""
    if name == "package":
        return spanish.update_package()
    paths = spanish.PAGES if name == "pages" else [LESSONS[name]]
    faults = [fault for path in paths for fault in spanish.update(path)]
    for path in [] if faults else paths:
        made = spanish.translated(path)
        store(spanish.twin(path), made if name == "pages" else refreshed(formatted(made), "es"))
    return faults


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NN")
    parser.add_argument("--language", choices=RESULT, help="only this edition")
    arguments, everything = parser.parse_args(), ["package", *LESSONS, "pages"]
    names, faults = [name.zfill(2) for name in arguments.names] or everything, []
    if unknown := set(names) - set(everything):
        sys.exit(f"There is no {', '.join(sorted(unknown))}. Choose from: {', '.join(everything)}.")
    for name in names:
        if arguments.language != "es":
            in_english(name)
        if arguments.language != "en":
            faults += in_spanish(name)
    if faults:
        sys.exit("\n".join([*faults, "Complete the catalogues, remove any fuzzy marks, and refresh again."]))

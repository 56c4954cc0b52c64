"""What jupyterlab-deck needs in a lesson, beyond each cell's slide type."""

import re
from pathlib import Path

STYLE = Path(__file__).with_name("slides.css")


def slide_type(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type") or None


def has_slides(notebook):
    return any(slide_type(cell) == "slide" for cell in notebook.cells)


def add_slide_metadata(notebook):
    # The deck installs jupyterlab-fonts, which styles a notebook from its metadata, trusted or not.
    notebook.metadata["@deathbeds/jupyterlab-fonts"] = {"styles": {":root": _rules() | _numbers(notebook)}}
    # An unmarked cell would cost a key press that changes nothing. A layer just appears with its slide.
    # The deck drops the layers of the last slide, so its cells stay as they are.
    last = max(i for i, cell in enumerate(notebook.cells) if slide_type(cell) == "slide")
    for cell in notebook.cells[1:last]:
        if slide_type(cell) is None:
            cell.metadata["jupyterlab-deck"] = {"layer": "slide"}


def _numbers(notebook):
    """A CSS counter would not count the slides that are hidden, so each number is written out."""
    starts = [i for i, cell in enumerate(notebook.cells) if slide_type(cell) in ("slide", "subslide")]
    return {
        f"& [data-jpf-cell-id='{notebook.cells[index].id}']": {"--slide": f"'{number} / {len(starts)}'"}
        for number, index in enumerate(starts, 1)
    }


def _rules():
    css = re.sub(r"/\*.*?\*/", "", STYLE.read_text(encoding="utf-8"), flags=re.DOTALL)
    rules = {}
    for selectors, body in re.findall(r"([^{}]+)\{([^}]*)\}", css):
        selector = re.sub(r"\.jp-Deck(?!-)", "&.jp-Deck", " ".join(selectors.split()))  # & is this notebook
        rules[selector] = dict(re.findall(r"([\w-]+):\s*([^;]+);", body))
    return rules

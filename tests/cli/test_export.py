"""`pandeo export` on a small made-up course. tests/browser/ reads the export of the real one."""

import base64
import json
import re
from html import unescape

import pytest

from pandeo._cli import export as export_command
from pandeo._cli import main
from pandeo._files.notebook_html import markdown_html
from pandeo._files.svg_math import typeset
from pandeo.course._folders import course_folder
from stand_in_language import use_stand_in

PROSE = """# Euler's load

[Next](01_next.ipynb#Recap), [symbols](../docs/symbols.md), [a book](https://example.org/book.md).

<details><summary>Solution</summary>

It is **four** times $P_c$.

</details>
"""
EXPLORER = {
    "output_type": "display_data",
    "data": {"image/png": base64.b64encode(b"picture").decode(), "text/plain": ["Explorer()"]},
    "metadata": {"image/png": {"alt": 'A "pinned" column'}, "pandeo": {"readout": "<p>$k = 1$</p>"}},
}
PRINTED = {"output_type": "stream", "name": "stdout", "text": ["<b> costs $5 or $6\n"]}
CELLS = [
    {"cell_type": "markdown", "metadata": {}, "source": PROSE},
    {"cell_type": "code", "metadata": {}, "source": ["explore()"], "outputs": [EXPLORER, PRINTED]},
]


@pytest.fixture
def course(monkeypatch):
    use_stand_in(monkeypatch)
    files = {
        "notebooks/00_euler.ipynb": json.dumps({"cells": CELLS}).encode(),
        "docs/symbols.md": b"# Symbols",
        "data/columns.csv": b"b,h",
    }
    monkeypatch.setattr(export_command, "course_files", lambda: files)
    return files


def test_a_lesson_keeps_its_links_picture_readout_and_folded_solution(course, tmp_path):
    assert main(["export", str(tmp_path)]) == 0
    page = (tmp_path / "notebooks/00_euler.html").read_text(encoding="utf-8")
    for expected in (
        'href="01_next.html#Recap"',
        'href="../docs/symbols.html"',
        'href="https://example.org/book.md"',
        'src="pictures/00_euler_1.png" alt="A &quot;pinned&quot; column"',
        'aria-label="k = 1"',
        "<details><summary>Solution</summary>",
        "<summary>Code: the sliders</summary>",
        "<strong>four</strong>",
        "&lt;b&gt; costs $5 or $6",
    ):
        assert expected in page
    assert (tmp_path / "notebooks/pictures/00_euler_1.png").read_bytes() == b"picture"
    assert (tmp_path / "data/columns.csv").read_bytes() == b"b,h"
    index = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert '<a href="notebooks/00_euler.html">Euler&#x27;s load</a>' in index
    assert '<a href="docs/symbols.html">Symbols</a>' in index


@pytest.mark.parametrize(("front", "other"), [("en", "es"), ("es", "en")])
def test_each_edition_links_to_the_other(course, tmp_path, front, other):
    course["notebooks/es/00_euler.ipynb"] = course["notebooks/00_euler.ipynb"]
    assert main(["export", str(tmp_path), "--language", front]) == 0
    index = {front: "index.html", other: f"index.{other}.html"}
    for name, code, expected in (
        (index["en"], "en", [f'href="{index["es"]}"', 'href="notebooks/00_euler.html"']),
        (index["es"], "es", [f'href="{index["en"]}"', 'href="notebooks/es/00_euler.html"', "docs/symbols"]),
        ("notebooks/00_euler.html", "en", ['href="../notebooks/es/00_euler.html"', "Code: the"]),
        ("notebooks/es/00_euler.html", "es", ['href="../../notebooks/00_euler.html"', "Codé: thé"]),
        ("docs/symbols.html", "en", [f'href="../{index["es"]}"']),
    ):
        page = (tmp_path / name).read_text(encoding="utf-8")
        assert f'<html lang="{code}">' in page and all(text in page for text in expected), name


def test_a_file_that_only_an_earlier_export_wrote_is_named(course, tmp_path, capsys):
    course["data/my_class.csv"] = b"id"
    main(["export", str(tmp_path)])
    del course["data/my_class.csv"]
    main(["export", str(tmp_path)])
    assert "data/my_class.csv is not part of the course" in capsys.readouterr().out


def test_a_second_export_updates_the_first(course, tmp_path):
    main(["export", str(tmp_path)])
    course["docs/symbols.md"] = b"# Notation"
    assert main(["export", str(tmp_path)]) == 0
    assert "Notation" in (tmp_path / "docs/symbols.html").read_text(encoding="utf-8")


def test_nothing_is_written_over_someone_elses_page(course, tmp_path, capsys):
    (tmp_path / "index.html").write_text("my home page")
    assert main(["export", str(tmp_path)]) == 2
    assert "index.html" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["my home page"]


def test_the_course_itself_is_no_place_for_the_pages(capsys):
    assert main(["export", str(course_folder("docs"))]) == 2
    assert "holds the course itself" in capsys.readouterr().err


def test_a_damaged_lesson_is_named(course, tmp_path, capsys):
    course["notebooks/00_euler.ipynb"] = b"<<<<<<< HEAD"
    assert main(["export", str(tmp_path)]) == 2
    assert "00_euler.ipynb is damaged" in capsys.readouterr().err


def test_markdown_leaves_formulas_and_code_alone():
    html = markdown_html("| a |\n|---|\n| $|M_1| < a*b*c$ |\n\n`$x$` costs \\$5 or \\$6")
    assert "<td>$|M_1| &lt; a*b*c$</td>" in html
    assert "<code>$x$</code> costs &#36;5 or &#36;6" in html


def test_a_heading_has_the_anchors_of_jupyterlab_and_of_github():
    html = markdown_html("## Hormigón I: errata")
    assert 'id="Hormigón-I:-errata"' in html
    assert 'id="hormigón-i-errata"' in html


def test_formulas_become_labelled_drawings_that_share_their_letters():
    html = typeset("<body>$x &lt; 2$ and $$2x$$</body>")
    assert "$" not in html
    assert html.count('role="img"') == 2
    assert 'aria-label="x &lt; 2"' in html
    assert html.count("<symbol") == 3  # x, < and 2
    assert html.endswith("</svg></body>")


@pytest.mark.parametrize(
    "html",
    ["&#36;5 or &#36;6", "<code>$x$</code>", '<img alt="a > $x$">', "<td>$5</td><td>$6</td>", "only $5"],
)
def test_other_dollars_are_not_formulas(html):
    assert typeset(html) == html


@pytest.mark.parametrize("tex", [r"\nonsense x", r"\left( x", "x^"])
def test_a_formula_that_cannot_be_drawn_is_shown_as_it_was_written(tex):
    assert typeset(f"${tex}$") == f'<code class="pandeo-tex">{tex}</code>'


def test_formulas_that_share_a_line_are_drawn_apart_so_that_they_can_wrap():
    html = typeset(r"$$v''^2, \qquad \left( a \quad b \right)$$")
    assert re.findall('aria-label="(.*?)"', unescape(html)) == ["v''^2,", r"\left( a \quad b \right)"]

"""The Spanish edition is complete, and is what the English and the catalogues give."""

import ast
import io
import re
import tokenize

import nbformat
import pytest

from lesson_runner import speaking
from pandeo import Concrete, InputError, set_language
from pandeo.display import in_words
from translation import catalogue, cells, spanish
from translation.messages import PACKAGE, unmarked, unmarked_in

ADVICE = "\nRun `python start.py refresh`, and complete the catalogues that it names."


def known(path):
    return catalogue.translations(spanish.catalogue_of(path))


def essence(cell):
    """A cell without what depends on ruff's layout, or on a run."""
    if cell.cell_type == "code":
        tokens = tokenize.generate_tokens(io.StringIO(cell.source).readline)
        return ast.dump(ast.parse(cell.source)), [t.string for t in tokens if t.type == tokenize.COMMENT]
    return re.sub(r"\*\*Resultado:.*|[\s\"'()]|(?<=[\s(])f(?=\")|,(?=\s*[\])])", "", cell.source)


def test_every_message_of_the_package_is_marked():
    assert not (found := unmarked_in(PACKAGE)), "\n".join(found)


def test_every_message_of_the_package_is_translated():
    parts = spanish.package_texts()
    faults = [
        fault for path in parts for fault in catalogue.faults(catalogue.translations(path), parts[path])
    ]
    assert not faults, "\n".join(faults) + ADVICE


@pytest.mark.parametrize("path", spanish.LESSONS + spanish.PAGES, ids=lambda path: path.stem)
def test_the_spanish_form_is_what_its_catalogue_gives(path):
    assert not (faults := catalogue.faults(known(path), spanish.texts(path))), "\n".join(faults) + ADVICE
    made, stored = spanish.translated(path), spanish.twin(path).read_text(encoding="utf-8")
    if path in spanish.PAGES:
        assert stored == made, ADVICE
    else:
        for position, (old, new) in enumerate(zip(nbformat.reads(stored, 4).cells, made.cells, strict=True)):
            assert essence(old) == essence(new) and old.metadata.get("jupyter") == new.metadata.get(
                "jupyter"
            ), f"{spanish.twin(path)}, cell {position}{ADVICE}"
    assert "[En español](" in path.read_text(encoding="utf-8")


def test_an_english_edit_that_is_not_translated_is_named():
    path = spanish.LESSONS[3]
    notebook = nbformat.read(path, 4)
    notebook.cells[3].source += "\n\nThis sentence is new."
    assert catalogue.faults(known(path), spanish.texts(path, notebook)) == [
        f"{path.name}, cell 3: not translated: This sentence is new."
    ]


def test_a_message_that_is_not_marked_is_named():
    source = 'A = tr("Too early.")\ndef f(x):\n    tr("It is marked.")\n    return f"{x} is too long."'
    assert [line for line, _ in unmarked(source)] == [1, 4]


@pytest.mark.parametrize(
    "text", ["Euler's load", "Write E * I in N and mm.", "slenderness λ", "AISC 360, Comm. 7"]
)
def test_short_english_among_symbols_is_named(text):
    assert unmarked(f"x = {text!r}") == [(1, text)]


@pytest.mark.parametrize(
    ("old", "new", "what"),
    [
        ("0.75", "0,75", "a number"),
        ("{0}", "", "a field"),
        ("P_c", "P_u", "a formula"),
        ("02", "03", "a link"),
    ],
)
def test_a_translation_that_changes_a_fact_is_named(old, new, what):
    english, right = (
        "Take 0.75 of $P_c$ = {0} ([more](02.ipynb)).",
        "Toma 0.75 de $P_c$ = {0} ([más](02.ipynb)).",
    )
    texts = {(english, None): "cell 7"}
    assert not catalogue.faults({(english, None): right}, texts)
    (fault,) = catalogue.faults({(english, None): right.replace(old, new)}, texts)
    assert fault.startswith(f"cell 7: the translation changes {what}")


def test_code_keeps_its_keys_and_its_expressions():
    source = "label(ax, 'short', 'above left')  # the first\n"
    source += "print(f\"{c['short']:.1f} of {b!r}\" if v == 'short' else '')"
    words = {"short": "corta", "the first": "la primera", "{0} of {1}": 'de "{1}", {0}'}
    assert cells.python(source, lambda text, _: words[text]) == (
        "label(ax, \"corta\", 'above left')  # la primera\n"
        "print(f\"de \\\"{b!r}\\\", {c['short']:.1f}\" if v == 'short' else '')"
    )


def test_the_language_changes_the_text_and_not_the_values():
    with speaking("es"), pytest.raises(InputError, match="hormigón"):
        assert in_words("ok") == "cumple"
        Concrete(240)
    assert in_words("ok") == "ok"
    with pytest.raises(InputError, match='"en" or "es"'):
        set_language("fr")

"""The manual's links lead somewhere, in both languages, and its examples run."""

import re

import pytest

from lesson_runner import LESSONS, ROOT

PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_and_named_tests_exist(page):
    text = page.read_text(encoding="utf-8")
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", text):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
    for name in re.findall(r"`((?:tests|helpers)/[\w/.]+)`", text):
        assert re.search("NN|NAME", name) or (ROOT / name).exists(), name


def test_the_readme_and_the_first_lesson_list_every_lesson():
    for index in (ROOT / "README.md", LESSONS["00"]):
        text = index.read_text(encoding="utf-8")
        assert [path.name for path in LESSONS.values() if path.name not in text and path != index] == []


@pytest.mark.parametrize(
    ("page", "result"), [("conventions.md", "calc"), ("es/conventions.md", "calc"), ("extending.md", "fig")]
)
def test_the_examples_run(page, result):
    (code,) = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"))
    names = {}
    exec(code, names)
    assert names["calc"].verdict == "ok" if result == "calc" else len(names["fig"].axes[0].lines) == 1

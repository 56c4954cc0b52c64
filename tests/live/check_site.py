"""Builds the live site, and uses it in Chromium as a student does. It is too slow for `start.py test`.

The site is built both ways: "carried" has --pyodide, and "default" has not, so the addresses of Pyodide's
distribution are answered from the folder. Every lesson runs, its numbers are compared with the stored ones, a
slider of each explorer moves, and each exercise is solved. A report is saved, and coursework is handed in.
"""

import argparse
import difflib
import re
import sys
import tempfile
import time
import traceback
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from playwright.sync_api import expect

from lesson_runner import LESSONS, exercises, read_lesson, speaking
from live import reader
from pandeo import InputError
from pandeo._cli import main as pandeo
from pandeo._cli._live.runtime import DISTRIBUTION, carried
from pandeo._coursework import EXAMPLES
from pandeo._language import LANGUAGES, tr
from pandeo.course._folders import in_edition
from pandeo.workbench import check_column, load_columns
from planted_class import SEED, found, give_out, right_answers

WAYS = ("carried", "default")
FORM = "bench = form("
NUMBER = re.compile(r"[-−]?\d+(?:\.\d+)?")


def printed(cell):
    """The text of a cell's outputs. An explorer's text is its first read-out."""
    texts = [output.get("text") or output.get("data", {}).get("text/plain", "") for output in cell["outputs"]]
    return "".join("".join(text) for text in texts)


def run_all(page):
    reader.command(page, "notebook:run-all-cells")
    cells = reader.cells(page)
    for position, cell in enumerate(cells):
        for output in cell.get("outputs", []):
            is_fault = output["output_type"] == "error" or output.get("name") == "stderr"
            assert not is_fault, f"cell {position}: {output}"
        assert cell["cell_type"] != "code" or cell["execution_count"], f"cell {position} did not run"
    return cells


def enter(page, site, language, link):
    """Follow a link of the front page, and read the notice."""
    page.goto(site)
    if language != "en":
        page.locator(f"nav a[hreflang={language}]").first.click()
    page.locator(link).click()
    expect(page.locator(".lm-MenuBar-itemLabel").first).to_have_text(
        {"en": "File", "es": "Archivo"}[language]
    )
    page.locator("#pandeo-notice button").click()


def lesson(page, site, language, scratch, number):
    start = time.monotonic()
    if page.url.startswith(site):  # with --one-kernel
        reader.swap_in(page, in_edition(f"notebooks/{LESSONS[number].name}", language))
    else:
        enter(page, site, language, f"a.run[href*='/{number}_']")
        reader.opened(page, LESSONS[number].name)
    ready = time.monotonic()
    cells = run_all(page)
    times = f"ready in {ready - start:.0f} s, run in {time.monotonic() - ready:.0f} s"
    stored = {cell.id: cell for cell in read_lesson(number, language).cells}
    twins = [stored[cell["id"]] for cell in cells]

    differences, count, sliders = [], 0, 0
    for position, (cell, twin) in enumerate(zip(cells, twins, strict=True)):
        assert not re.search(r"\bterminal\b|start\.py|pip install", "".join(cell["source"])), cell["source"]
        if twin.cell_type == "code":
            count += len(numbers := NUMBER.findall(printed(twin)))
            if NUMBER.findall(printed(cell)) != numbers:
                lines = printed(twin).splitlines(), printed(cell).splitlines()
                differences += difflib.unified_diff(*lines, f"stored, cell {position}", "browser", n=0)
            if FORM not in twin.source and any(
                "pandeo" in output.get("metadata", {}) for output in twin.outputs
            ):
                move_a_slider(page, position)
                sliders += 1
    solved = [solve(page, *exercise) for exercise in exercises(twins)]
    for position, cell in enumerate(cells):
        if FORM in "".join(cell["source"]):
            use_the_form(page, position, scratch)
            times += "; report and table saved"
    assert not differences, "\n".join(differences)
    return f"{count} numbers, {sliders} explorers, {len(solved)} exercises; {times}"


def move_a_slider(page, position):
    """Or a menu, in an explorer that shows no slider."""
    explorer = reader.go_to(page, position).locator(".pandeo-explorer")
    picture, handle = explorer.locator("img"), explorer.locator(".noUi-handle:visible").first
    expect(picture).to_have_attribute("src", re.compile("^blob:"))
    before = picture.get_attribute("src")
    if handle.count():
        handle.hover()
        track, grip = explorer.locator(".noUi-target:visible").first.bounding_box(), handle.bounding_box()
        far_end = 0.8 if grip["x"] < track["x"] + track["width"] / 2 else 0.2
        page.mouse.down()
        page.mouse.move(track["x"] + far_end * track["width"], grip["y"])
        page.mouse.up()
    else:
        menu = explorer.locator("select").first
        menu.select_option(index=0 if menu.evaluate("menu => menu.selectedIndex") else 1)
    expect(picture).not_to_have_attribute("src", before)  # the kernel has sent a new one
    expect(picture).not_to_have_js_property("naturalWidth", 0)


def solve(page, position, exercise, code):
    reader.write(page, position, f'{code}\ncheck("{exercise}", answer).status')
    page.evaluate(f"{reader.PANEL}.content.activeCellIndex = {position}")
    reader.command(page, "notebook:run-cell")
    cell = reader.cells(page)[position]
    assert printed(cell).endswith("'right'"), f"exercise {exercise}: {cell['outputs']}"


def use_the_form(page, position, scratch):
    form = reader.go_to(page, position).locator(".pandeo-form")
    verdict, message = form.locator(".pandeo-verdict"), form.locator(".pandeo-message")
    for key, text in (("b", "32,5"), ("column", "Pórtico")):
        form.locator(f".pandeo-{key} input").click(click_count=3)
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    expect(verdict).to_contain_text("Pórtico:")
    form.locator(".lm-TabBar-tab").last.click()
    saved = {}
    for kind, suffix in (("table", "xlsx"), ("report", "html")):
        name = form.locator(f".pandeo-file-{kind} input").input_value()
        form.locator(f".pandeo-save-{kind}").click()
        expect(message).to_contain_text(name)
        (path := scratch / f"saved.{suffix}").write_bytes(reader.download(page, name))
        saved[kind] = path
    # The draft is a file too, and outlasts the form.
    page.evaluate(f"{reader.PANEL}.content.activeCellIndex = {position}")
    reader.command(page, "notebook:run-cell")
    expect(message).to_contain_text(tr("Bring back"))
    form.locator(".pandeo-bring-back").click()
    expect(verdict).to_contain_text("Pórtico:")
    (column,) = load_columns(saved["table"]).columns
    assert (column.name, column.b) == ("Pórtico", 325)
    report, utilisation = saved["report"].read_text(encoding="utf-8"), check_column(column).utilisation
    assert "Pórtico" in report and "<svg" in report and 'class="pandeo-tex"' not in report
    assert f"{utilisation:.3f}" in report, f"The report lacks the utilisation, {utilisation}."


def coursework(page, site, language, scratch):
    """A notebook is uploaded, answered, run, saved, downloaded and marked."""
    name = "hormigon_1"
    give_out(folder := scratch / "coursework", name, ["007"], "--language", language)
    (notebook,) = (folder / "students").glob("*.ipynb")
    enter(page, site, language, "p a[href^='live/']")
    reader.upload(page, notebook)
    reader.in_file_list(page, notebook.name).dblclick()
    reader.opened(page, notebook.name)
    answers = right_answers(EXAMPLES[name].problem("007", SEED))
    for position, cell in enumerate(reader.cells(page)):
        source = re.sub(r"(?m)^(\w+) = None", lambda m: f"{m[1]} = {answers[m[1]]}", "".join(cell["source"]))
        reader.write(page, position, source)
    run_all(page)
    reader.command(page, "docmanager:save")
    page.reload()  # the work must outlast the page
    expect(reader.in_file_list(page, notebook.name)).to_be_visible()
    (scratch / "hand-ins").mkdir()
    (scratch / "hand-ins" / notebook.name).write_bytes(reader.download(page, notebook.name))
    assert pandeo(["mark", str(folder), str(scratch / "hand-ins")]) == 0
    assert found(folder) == {"007": (95, "marked")}  # the other 5 are for the explanation
    return "uploaded, worked, downloaded and marked"


def where_and_why(error):
    ours = [
        frame for frame in traceback.extract_tb(error.__traceback__) if "playwright" not in frame.filename
    ]
    return "".join(traceback.format_list(ours[-2:]) + traceback.format_exception_only(error)).partition(
        "Aria snap"
    )[0]


def check_site(site, pyodide, languages, checks, one_kernel):
    """Prints a line for each check, and returns how many failed. `pyodide` answers the default addresses."""
    failed, tabs = 0, {}
    with reader.served(site) as (address, sent), reader.window(pyodide) as (window, outside):
        for language, (name, check) in ((code, item) for code in languages for item in checks.items()):
            first = not sent
            tab = language if one_kernel and name in LESSONS else (language, name)
            if tab not in tabs:
                for page in tabs.values():
                    page.close()
                tabs = {tab: window.new_page()}
            with tempfile.TemporaryDirectory() as scratch, speaking(language):
                try:
                    said = check(tabs[tab], address, language, Path(scratch))
                except Exception as error:
                    said, failed = "FAILED\n" + where_and_why(error), failed + 1
            size = f"; {sum(sent.values()) / 1e6:.0f} MB from the site" if first else ""
            print(f"{site.name} {language} {name}: {said}{size}", flush=True)
        strange = [url for url in outside if not (pyodide and url.startswith(DISTRIBUTION))]
        print(f"{site.name}: {len(outside)} outside addresses, {len(strange)} unexpected", *strange)
    return failed + bool(strange) + bool(pyodide and not outside)


def main():
    checks = {number: partial(lesson, number=number) for number in LESSONS} | {"coursework": coursework}
    parser = argparse.ArgumentParser(prog="start.py live", description=__doc__)
    parser.add_argument("pyodide", metavar="FOLDER", type=Path, help="a folder of Pyodide")
    parser.add_argument("only", metavar="NN", nargs="*", help='only these lessons, or "coursework"')
    parser.add_argument("--way", choices=WAYS, help="only this way")
    parser.add_argument("--language", choices=LANGUAGES, help="only this language")
    parser.add_argument("--one-kernel", action="store_true", help="quicker: the lessons share a kernel")
    args = parser.parse_args()
    if unknown := set(args.only) - set(checks):
        parser.error(f"There is no {min(unknown)}. Choose from: {', '.join(checks)}.")
    try:
        carried(args.pyodide)
    except InputError as error:
        parser.error(str(error))
    failed = 0
    for way in [args.way] if args.way else WAYS:
        with tempfile.TemporaryDirectory() as scratch:
            site, options = Path(scratch, way), ["--pyodide", str(args.pyodide)] * (way == "carried")
            if pandeo(["export", str(site), "--live", *options]):
                return 2
            languages = [args.language] if args.language else LANGUAGES
            chosen = {name: checks[name] for name in args.only or checks}
            failed += check_site(site, None if options else args.pyodide, languages, chosen, args.one_kernel)
    print(f"{failed} failed" if failed else "All passed")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())

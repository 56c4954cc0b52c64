"""Each worked example in each language, presented from first slide to last on a 1280x720 projector."""

import copy

import pytest
from playwright.sync_api import expect

from browser.test_jupyterlab import open_notebook, run_all_cells, wait_until
from lesson_runner import LESSONS, read_lesson
from slide_metadata import has_slides, slide_type

ARRIVED = """index => {
    const cell = document.querySelector(`.jp-Deck .jp-Cell[data-windowed-list-index="${index}"]`);
    const shown = [...document.querySelectorAll('.jp-deck-mod-visible')];
    return cell?.matches('.jp-mod-active.jp-deck-mod-visible') && document.fonts.status === 'loaded'
        && shown.every(cell => !/\\$[^$]+\\$/.test(cell.innerText))  // the formulas are typeset
        && shown.every(cell => [...cell.querySelectorAll('img')].every(image => image.naturalWidth));
}"""

SURVEY = """() => {
    const all = selector => [...document.querySelectorAll('.jp-deck-mod-visible ' + selector)]
        .filter(node => node.offsetHeight > 1);
    const boxes = all('> *').map(node => node.getBoundingClientRect());
    const text = all('.jp-RenderedMarkdown').map(node => node.innerText).join(' ').trim();
    const spare = Math.floor(innerHeight - Math.max(0, ...boxes.map(box => box.bottom)));
    const faults = [];
    if (spare < 0) faults.push(`${-spare} px too tall`);
    if (boxes.some(box => box.top < 0 || box.right > innerWidth)) faults.push('off the screen');
    if (text.length < 10) faults.push('no heading or lead sentence');
    for (const node of all(':is(.jp-RenderedMarkdown, .jp-OutputArea-output, .widget-label, .cm-scroller)')) {
        if (node.scrollWidth > node.clientWidth + 2) faults.push('too wide: ' + node.innerText.slice(0, 30));
    }
    const size = node => parseFloat(getComputedStyle(node).fontSize);
    if (all(':is(p, td, pre, small, .widget-label)').some(node => size(node) < 16)) faults.push('small type');
    if (all(':is(mjx-merror, [data-mime-type$=stderr])').length) faults.push('shows an error');
    const numbers = [...document.querySelectorAll('.jp-deck-mod-visible')]
        .filter(cell => /\\d/.test(getComputedStyle(cell, '::after').content));
    if (numbers.length !== 1) faults.push(`${numbers.length} slide numbers`);
    const explorers = all('.noUi-handle').map(node => node.closest('.jp-Cell').dataset.windowedListIndex);
    return {title: text.split('\\n')[0].slice(0, 50), spare, faults, explorers};
}"""


def present(page, notebook):
    """Run the open lesson, and go through its slides as a lecturer does. Yields a survey of each."""
    run_all_cells(page)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    explorers = sum("pandeo" in output.get("metadata", {}) for output in outputs)
    wait_until(page, f"document.querySelectorAll('.pandeo-explorer').length === {explorers}")
    wait_until(
        page, "![...document.querySelectorAll('.jp-InputPrompt')].some(p => p.textContent.includes('*'))"
    )

    page.locator(".jp-Cell h1").first.click()
    page.locator(".jp-NotebookPanel-toolbar [data-command='deck:toggle']").click()
    expect(page.locator(".jp-Deck .jp-Notebook")).to_have_css("position", "fixed")  # the lesson's own style
    stops = [
        index
        for index, cell in enumerate(notebook.cells)
        if slide_type(cell) != "skip" and "jupyterlab-deck" not in cell.metadata
    ]
    for index in stops:
        if index:
            if not page.locator(".jp-Notebook:focus").count():  # at the start, and after a slider
                page.locator(".jp-deck-mod-visible .jp-RenderedMarkdown").last.click(
                    position={"x": 2, "y": 8}
                )
            page.keyboard.press("Space")
        page.wait_for_function(ARRIVED, arg=index, polling=20)
        yield page.evaluate(SURVEY)
    page.locator(".jp-Deck-Remote-directions > div > button").nth(1).click()
    expect(page.locator(".jp-Deck")).to_have_count(0)


def drag_a_slider(page, explorer):
    picture, handle = explorer.locator("img"), explorer.locator(".noUi-handle").first
    before = picture.get_attribute("src")
    track, grip = explorer.locator(".noUi-target").first.bounding_box(), handle.bounding_box()
    far_end = 0.9 if grip["x"] < track["x"] + track["width"] / 2 else 0.1
    handle.hover()
    page.mouse.down()
    page.mouse.move(track["x"] + far_end * track["width"], grip["y"])
    page.mouse.up()
    expect(picture).not_to_have_attribute("src", before)  # the kernel has sent a new one


def open_unrun(page, lab, name, notebook):
    """Open a copy with no stored outputs, which would all be typeset only to be replaced."""
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    open_notebook(page, lab, name, notebook)


# The Spanish text is the longer, so it is the one that every run of the tests presents.
@pytest.mark.parametrize("language", [pytest.param("en", marks=pytest.mark.sweep), "es"])
@pytest.mark.parametrize("number", [number for number in LESSONS if has_slides(read_lesson(number))])
def test_every_slide_fits_the_projector_and_its_sliders_are_live(lab, page, number, language):
    page.set_viewport_size({"width": 1280, "height": 720})
    notebook = read_lesson(number, language)
    open_unrun(page, lab, number + language, notebook)
    faults, dragged = [], set()
    for count, slide in enumerate(present(page, notebook), 1):
        found = slide["faults"]
        for index in set(slide["explorers"]) - dragged:  # a fragment shows the same one again
            drag_a_slider(page, page.locator(f"[data-windowed-list-index='{index}'] .pandeo-explorer"))
            found += page.evaluate(SURVEY)["faults"]  # the read-out may have grown
            dragged.add(index)
        faults += [f"slide {count} ({slide['title']}): {fault}" for fault in set(found)]
    assert dragged, "No slide has a slider."
    assert not faults, "\n".join(faults)

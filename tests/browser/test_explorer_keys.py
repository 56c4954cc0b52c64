"""Typing in an explorer, in a real JupyterLab on a laptop's screen."""

from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from browser.test_jupyterlab import open_notebook, run_all_cells

EXPLORER = """# Explorer: a line
from pandeo.display import explore, menu, panels, slider

def line(ax, N, shape, psi, tiny, words):
    ax.plot([0, 1], [0, N])
    return f"N = {N:g}, {shape}, ψ = {psi:g}. " + "word " * words

explore(
    panels()[0], line, alt="A line.", lines=1,
    N=slider("Load", 1033, 0, 3000, 20.5), shape=menu("Shape", ["arch", "beam", "mast"]),
    psi=slider("ψ", 1.383, 0.01, 100, 0.02, log=True), tiny=slider("Curvature", 5e-7, 1e-7, 1e-6, 1e-7),
    words=slider("Words", 40, 0, 400, 1),
)"""
SHORTCUTS = ["m", "b", "a", "x", "d", "d", "1", "Shift+Enter"]


def test_typed_values_are_read_or_refused_and_keys_stay_in_the_explorer(lab, page):
    page.set_viewport_size({"width": 1366, "height": 768})
    question = new_markdown_cell("> **Predict.** " + "A question of three lines. " * 11)
    folded = new_code_cell(EXPLORER, metadata={"jupyter": {"source_hidden": True}})
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    open_notebook(page, lab, "keys", new_notebook(cells=[question, folded], metadata=kernel))
    run_all_cells(page)
    explorer = page.locator(".pandeo-explorer")
    readout, refusal = explorer.locator(".widget-htmlmath"), explorer.locator(".pandeo-refusal")
    boxes, handle = explorer.locator(".widget-text input"), explorer.locator(".noUi-handle").first

    def enter(text, box=boxes.first):
        box.fill(text)
        box.press("Enter")

    expect(readout).to_contain_text("N = 1033, arch, ψ = 1.383.")
    expect(boxes.nth(2)).to_have_value("5e-07")
    expect(boxes.nth(3)).to_be_hidden()
    for part in (page.locator(".jp-RenderedMarkdown"), explorer):
        expect(part).to_be_in_viewport(ratio=1)
    assert explorer.locator(".noUi-target").first.bounding_box()["width"] > 220

    enter("7,5")
    enter("2,5", boxes.nth(1))
    expect(readout).to_contain_text("N = 7.5, arch, ψ = 2.5.")  # between two steps, where no handle can rest
    for text, cause in [("1.200", "two meanings"), ("9000", "not between 0 and 3000"), ("mab", "be read")]:
        enter(text)
        expect(refusal).to_contain_text(cause)
        expect(refusal).to_be_in_viewport()
        expect(boxes.first).to_have_value("7.5")
    handle.press("ArrowRight")
    expect(readout).to_contain_text("N = 20.5, arch, ψ = 2.5.")
    expect(refusal).to_have_text("")
    explorer.locator("select").press("b")
    explorer.locator("select").press("ArrowDown")
    expect(readout).to_contain_text("mast")

    cells = page.locator(".jp-Notebook .jp-Cell")
    count = cells.count()
    for target in (
        explorer.locator("select"),
        handle,
        explorer.get_by_text("Reset"),
        explorer.locator("img"),
    ):
        target.focus() if target.evaluate("node => node.matches('select')") else target.click()
        for key in SHORTCUTS:
            page.keyboard.press(key)
    expect(readout).to_contain_text("N = 1033, arch, ψ = 1.383.")
    assert cells.count() == count and page.locator(".jp-MarkdownCell").count() == 1
    with page.expect_request(lambda request: request.method == "PUT" and "keys.ipynb" in request.url):
        page.keyboard.press("ControlOrMeta+s")

    explorer.get_by_text("More: Words").click()
    enter("400", boxes.nth(3))
    expect(readout).to_contain_text("word " * 399)
    assert readout.evaluate("box => box.scrollHeight <= box.clientHeight + 1")

    page.locator(".jp-RenderedMarkdown").click()  # outside the explorer the shortcuts still work
    page.keyboard.press("b")
    expect(cells).to_have_count(count + 1)

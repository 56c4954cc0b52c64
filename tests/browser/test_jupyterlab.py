"""From `pandeo lab` to a moving slider, as a student does it."""

import contextlib

from playwright.sync_api import TimeoutError, expect

PIXELS = """image => {
    const canvas = document.createElement('canvas');
    [canvas.width, canvas.height] = [image.naturalWidth, image.naturalHeight];
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas.toDataURL();
}"""


def wait_until(page, condition):
    """`expect` looks only once a second after its first tries, which adds up."""
    page.wait_for_function(condition, polling=100)


def run_all_cells(page):
    """A JupyterLab that is still laying itself out closes an open menu, so open it again if need be."""
    # Any sooner, and it asks for a kernel.
    wait_until(page, "document.querySelector('#jp-main-statusbar')?.textContent.includes('| Idle')")
    item = page.locator(".lm-Menu-item[data-command='runmenu:run-all']:not(.lm-mod-disabled)")
    for _ in range(120):
        page.keyboard.press("Escape")
        page.locator(".lm-MenuBar-itemLabel", has_text="Run").click()
        with contextlib.suppress(TimeoutError):
            item.wait_for(timeout=1000)
            return item.click(timeout=3000)
    raise AssertionError("Run All Cells never became available.")


def open_notebook(page, lab, name, notebook):
    address = lab._replace(path=f"/api/contents/{name}.ipynb").geturl()
    assert page.request.put(address, data={"type": "notebook", "content": notebook}).ok
    # The kernel starts while the page loads.
    session = {"path": f"{name}.ipynb", "name": name, "type": "notebook", "kernel": {"name": "python3"}}
    assert page.request.post(lab._replace(path="/api/sessions").geturl(), data=session).ok
    page.goto(lab._replace(path=f"/lab/workspaces/{name}/tree/{name}.ipynb").geturl())


def test_lesson_00_runs_and_its_slider_redraws_the_picture(lab, page):
    assert lab.hostname == "127.0.0.1"
    assert page.request.get(f"http://{lab.netloc}/api/contents").status == 403  # without the token

    page.goto(lab.geturl())
    expect(page.locator(".jp-NotebookPanel .jp-RenderedImage img").first).to_be_attached()  # as stored
    assert page.get_by_text("model not found").count() == 0

    run_all_cells(page)
    explorer = page.locator(".pandeo-explorer").first
    expect(explorer).to_be_attached()
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)

    picture = explorer.locator("img").first
    handle = explorer.locator(".noUi-handle").first
    handle.hover()
    expect(picture).to_have_js_property("complete", True)
    before = picture.evaluate(PIXELS)
    track = explorer.locator(".noUi-target").first.bounding_box()
    grip = handle.bounding_box()
    far_end = 0.9 if grip["x"] < track["x"] + track["width"] / 2 else 0.1
    handle.hover()
    page.mouse.down()
    page.mouse.move(track["x"] + far_end * track["width"], grip["y"], steps=4)
    page.mouse.up()
    page.wait_for_function(
        f"([image, before]) => image.complete && image.naturalWidth && ({PIXELS})(image) !== before",
        arg=[picture.element_handle(), before],
        polling=200,
    )

    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_inner_texts() == []
    assert page.locator("mjx-merror").all_inner_texts() == []
    assert page.get_by_text("Jupyter news").count() == 0

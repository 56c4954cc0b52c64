"""A reader of the live site: a plain web server with the site under a sub-path, and Chromium."""

import contextlib
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from browser.conftest import find_chromium
from pandeo._cli._live.runtime import DISTRIBUTION

PATIENCE = 600_000  # ms, for a busy machine: every wait ends as soon as its condition holds
PANEL = "jupyterapp.shell.currentWidget"
CELLS = f"{PANEL}.content.widgets"
# With no graphics card, spinners take a quarter of the processor's time.
STILL = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('* { animation-duration: 0s !important; transition: none !important }');
    document.adoptedStyleSheets = [sheet];
}"""


@contextlib.contextmanager
def served(site):
    """The site's address, and the size of each file that has been asked for."""
    sent = {}

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

        def copyfile(self, source, output):
            with contextlib.suppress(ConnectionError):
                sent[self.path] = output.write(source.read())

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{site.name}/", sent
        finally:
            server.shutdown()


@contextlib.contextmanager
def window(pyodide):
    """A new browser that can reach no other machine, and the outside addresses that it asks for.

    Given a folder, it answers the addresses of Pyodide's distribution from there.
    """
    with sync_playwright() as playwright:
        chromium = find_chromium(playwright) or sys.exit("No Chromium was found. Install Chromium or Chrome.")
        offline = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        browser = playwright.chromium.launch(executable_path=chromium, args=[*offline, "--disable-gpu"])
        context, outside = browser.new_context(viewport={"width": 1366, "height": 768}), set()
        context.set_default_timeout(PATIENCE)
        expect.set_options(timeout=PATIENCE)

        def note(request):
            if request.url.startswith("http") and not request.url.startswith("http://127.0.0.1:"):
                outside.add(request.url)

        def answer(route):
            path = Path(pyodide, route.request.url.removeprefix(DISTRIBUTION))
            found = {"path": path} if path.is_file() else {"status": 404}
            route.fulfill(headers={"Access-Control-Allow-Origin": "*"}, **found)

        context.on("request", note)
        context.add_init_script(STILL)
        if pyodide:
            context.route(DISTRIBUTION + "*", answer)
        yield context, outside
        browser.close()


def wait(page, condition):
    page.wait_for_function(condition, polling=250)


def opened(page, name):
    """Wait for this notebook and its kernel."""
    wait(page, f"window.jupyterapp && {PANEL}?.context?.path.endsWith({name!r}) && {PANEL}.context.isReady")
    failed = "!document.querySelector('[data-when=failed]').hidden"
    wait(page, f"{PANEL}.sessionContext.session?.kernel?.status == 'idle' || {failed}")
    assert not page.evaluate(failed), "Python did not load"


def command(page, name):
    """Run one of JupyterLab's commands, and wait until it ends."""
    page.evaluate(
        "name => { window.done = false; jupyterapp.commands.execute(name).finally(() => done = true) }", name
    )
    wait(page, "window.done")


def swap_in(page, path):
    """Put another lesson of the site in the open notebook, whose kernel forgets its variables."""
    page.evaluate(
        f"""async path => {{
            const panel = {PANEL}, code = "__import__('ipywidgets').Widget.close_all()\\n%reset -f";
            await panel.sessionContext.session.kernel.requestExecute({{code}}).done;
            const unrun = cell => cell.outputs ? {{...cell, outputs: [], execution_count: null}} : cell;
            const file = await (await fetch("../files/" + path)).json();
            panel.model.sharedModel.deleteCellRange(0, panel.model.cells.length);
            panel.model.sharedModel.insertCells(0, file.cells.map(unrun));
        }}""",
        path,
    )


def cells(page):
    return page.evaluate(f"{CELLS}.map(cell => cell.model.toJSON())")


def go_to(page, position):
    """Only the cells near the screen are drawn."""
    page.evaluate(
        f"i => {PANEL}.content.scrollToItem({PANEL}.content.activeCellIndex = i, 'start')", position
    )
    return page.locator(f".jp-NotebookPanel:visible [data-windowed-list-index='{position}']")


def write(page, position, source):
    page.evaluate(f"([i, source]) => {CELLS}[i].model.sharedModel.setSource(source)", [position, source])


def in_file_list(page, name):
    return page.locator(".jp-DirListing-item", has=page.get_by_text(name, exact=True))


def download(page, name):
    page.locator(".jp-FileBrowser [data-command='filebrowser:refresh']").click()
    in_file_list(page, name).click(button="right")
    with page.expect_download() as started:
        page.locator(".lm-Menu-item[data-command='filebrowser:download']").click()
    return Path(started.value.path()).read_bytes()


def upload(page, path):
    with page.expect_file_chooser() as chooser:
        page.locator(".jp-FileBrowser [data-jp-item-name='uploader']").click()
    chooser.value.set_files(path)
    expect(in_file_list(page, path.name)).to_be_visible()

"""A real Chromium, and a real JupyterLab started as a student starts it."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

PATIENCE = 180  # seconds, for a busy machine: every wait ends as soon as its condition holds


def find_chromium(playwright):
    names = ["chromium", "chromium-browser", "google-chrome", playwright.chromium.executable_path]
    names += [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        Path(os.environ.get("PROGRAMFILES", ""), "Google/Chrome/Application/chrome.exe"),
    ]
    return next(filter(None, map(shutil.which, map(str, names))), None)


@pytest.fixture(scope="module")  # no wider: Playwright's event loop would stop other tests running a kernel
def window():
    """A browser that can reach no other machine. Its pages share a cache, so JupyterLab is compiled once."""
    with sync_playwright() as playwright:
        chromium = find_chromium(playwright)
        if chromium is None:
            pytest.skip(
                "No Chromium was found, so this browser test did not run. Install Chromium or Chrome."
            )
        offline = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        browser = playwright.chromium.launch(executable_path=chromium, args=offline, timeout=PATIENCE * 1000)
        window = browser.new_context(viewport={"width": 1280, "height": 900})
        window.set_default_timeout(PATIENCE * 1000)
        expect.set_options(timeout=PATIENCE * 1000)
        yield window
        browser.close()


@pytest.fixture
def page(window):
    """A page with no network: asking for anything outside this machine fails the test."""
    page, asked = window.new_page(), []
    page.on("request", lambda request: asked.append(request.url))
    yield page
    page.close()
    window.clear_cookies()
    assert [url for url in asked if re.match(r"https?://(?!127\.0\.0\.1[:/])", url)] == []


@pytest.fixture
def lab(window, server):
    """The address of JupyterLab. The kernels that a test starts are stopped after it."""
    yield server
    for kernel in window.request.get(server._replace(path="/api/kernels").geturl()).json():
        window.request.delete(server._replace(path=f"/api/kernels/{kernel['id']}").geturl())


@pytest.fixture(scope="module")
def server(window, tmp_path_factory):
    """The address that `pandeo lab` prints, for a user whose own Jupyter set-up is all wrong for it."""
    tmp_path = tmp_path_factory.mktemp("lab")
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    env = os.environ | {name: str(tmp_path / name) for name in folders}
    env |= {"JUPYTER_PREFER_ENV_PATH": "0", "JUPYTER_PATH": "", "JUPYTER_TOKEN": ""}
    for name, text in {
        "JUPYTER_DATA_DIR/kernels/python3/kernel.json": '{"argv": ["no-such-python"], "display_name": "Old"}',
        "JUPYTER_CONFIG_DIR/jupyter_server_config.json": '{"IdentityProvider": {"token": ""}}',
    }.items():
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(text)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]  # if it is taken meanwhile, JupyterLab moves on and prints the next

    log = tmp_path / "lab.log"
    command = [
        sys.executable,
        "-m",
        "pandeo",
        "lab",
        tmp_path / "hormigón I",
        "--no-browser",
        "--port",
        str(port),
    ]
    with log.open("wb") as file:
        server = subprocess.Popen(command, env=env, stdin=subprocess.DEVNULL, stdout=file, stderr=file)
    try:
        deadline = time.monotonic() + PATIENCE
        while not (found := re.search(r"open at\s+(\S+)\s", log.read_text(errors="replace"))):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text(errors="replace")
            time.sleep(0.2)
        yield urlsplit(found[1])
    finally:
        server.terminate()
        try:
            server.wait(60)
        except subprocess.TimeoutExpired:
            server.kill()
        print(log.read_text(errors="replace"))  # shown if the test failed

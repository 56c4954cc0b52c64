"""JupyterLite with the course in it. It has a page for each language, and they share the reader's files."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from html import escape
from importlib import metadata
from pathlib import Path
from string import Template
from typing import Any
from urllib.parse import quote

from jupyter_core.paths import jupyter_path

from pandeo._cli._live.runtime import runtime_files
from pandeo._cli.console import in_language
from pandeo._cli.lab import settings_folder
from pandeo._language import LANGUAGES, language, mark, tr
from pandeo.errors import InputError

FOLDER = "live/"
BUILDER = {"jupyterlite-core": "0.6.4", "jupyterlite-pyodide-kernel": "0.6.1"}
WAIT = mark(
    "The first visit downloads about 70 MB, and can take a few minutes. Each lesson then needs some time to "
    "start. Choose Run → Run All Cells, and read while you wait."
)
WORK = mark(
    "Your work stays only in this browser, and is lost if the browser's data are cleared. To keep a file or "
    "hand it in, save it, right-click it in the list of files and choose Download."
)
_NOTICE = {
    "wait": WAIT,
    "work": WORK,
    "failed": mark("Python could not be downloaded. Check your connection, and load this page again."),
    "disk": mark("The lessons cannot run from a file on disk. This site must be opened from a web server."),
    "unshared": mark(
        "In this window, the files that a lesson saves will not appear in the list of files. Use an address "
        "that starts with https, in a window that is not private."
    ),
    "close": mark("Close"),
    "home": mark("Front page"),
}
_EXTENSIONS = (
    "@jupyterlite/pyodide-kernel-extension",
    "@jupyter-widgets/jupyterlab-manager",
    "@deathbeds/jupyterlab-deck",
    "@deathbeds/jupyterlab-fonts",  # the deck needs it
)
_CONFIG = "jupyter-config-data"


def live_address(lesson: str = "") -> str:
    """The address of a lesson or of the list of files, with menus in the current language."""
    return f"{FOLDER}{_app()}/index.html" + (lesson and f"?path={quote(lesson)}")


def live_site(
    course: Mapping[str, bytes], fronts: Mapping[str, str], pyodide: Path | None
) -> dict[str, bytes]:
    """Every file of the live site. `fronts` names the front page of each language."""
    _require_builder()
    python = runtime_files(course, pyodide)  # first, so that a wrong folder is refused at once
    print(tr("Building the live site..."), file=sys.stderr, flush=True)
    files = _jupyterlite({name: _for_the_browser(name, content) for name, content in course.items()})
    files |= {f"python/{name}": content for name, content in python.items()}

    kernel = {"pyodideUrl": "./python/loader.js", "disablePyPIFallback": True}
    files["jupyter-lite.json"] = _configured(
        files["jupyter-lite.json"],
        appName="Pandeo",  # not shown
        exposeAppInBrowser=True,  # tests/live/ reads the cells through it
        litePluginSettings={f"{_EXTENSIONS[0]}:kernel": kernel},
    )
    page, config = files["lab/index.html"].decode(), files["lab/jupyter-lite.json"]
    for code in LANGUAGES:
        with in_language(code):
            settings = json.loads((settings_folder() / "overrides.json").read_bytes())
            # Each open lesson holds a Python of its own, and a tablet has little memory.
            settings["@jupyterlab/notebook-extension:tracker"] = {"kernelShutdown": True}
            files[f"{_app()}/jupyter-lite.json"] = _configured(
                config, appUrl=f"/{_app()}", settingsOverrides=settings
            )
            files[f"{_app()}/index.html"] = _with_notice(page, fronts[code]).encode()
    # Without .nojekyll, GitHub Pages leaves out or rewrites some of the files.
    return {FOLDER + name: content for name, content in files.items()} | {".nojekyll": b""}


def _app() -> str:
    return "lab" if language() == "en" else f"lab-{language()}"


def _require_builder() -> None:
    try:
        found = {name: metadata.version(name) for name in BUILDER}
    except metadata.PackageNotFoundError:
        found = {}
    if found != BUILDER:
        pins = " ".join(f"{name}=={version}" for name, version in BUILDER.items())
        raise InputError(tr('--live needs the extra "live". Install it with: pip install {pins}', pins=pins))


def _for_the_browser(name: str, content: bytes) -> bytes:
    """A lesson without its advice on installing and its cells about the terminal. Its code stays."""
    if not name.endswith(".ipynb"):
        return content
    notebook = json.loads(content)
    notebook["cells"] = [c for c in notebook["cells"] if "terminal" not in c["metadata"].get("tags", ())]
    with in_language(folder if (folder := name.split("/")[-2]) in LANGUAGES else "en"):
        comment = "# " + tr("Setup: run this cell first.")
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell["source"] = re.sub(r"(?m)^#.*\bstart\.py\b.*", comment, "".join(cell["source"]))
    return json.dumps(notebook, ensure_ascii=False, indent=1).encode()


def _jupyterlite(contents: Mapping[str, bytes]) -> dict[str, bytes]:
    """What JupyterLite's own builder makes of these files."""
    options = {
        "apps": ["lab"],
        "contents": ["files"],
        "output_dir": "site",
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        # Whatever else this environment has installed may need a server.
        "ignore_sys_prefix": ["federated_extensions"],
        "federated_extensions": [str(_extension(name)) for name in _EXTENSIONS],
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name, content in contents.items():
            (path := Path(scratch, "files", name)).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        Path(scratch, "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}))
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        built = subprocess.run(command, cwd=scratch, capture_output=True, text=True, errors="replace")
        if built.returncode:
            said = "\n".join((built.stdout + built.stderr).splitlines()[-15:])
            raise InputError(tr("JupyterLite could not build the site. Its last lines were:") + "\n" + said)
        site = Path(scratch, "site")
        return {p.relative_to(site).as_posix(): p.read_bytes() for p in site.rglob("*") if p.is_file()}


def _extension(name: str) -> Path:
    for folder in (f"{sys.prefix}/share/jupyter/labextensions", *jupyter_path("labextensions")):
        if Path(folder, name, "package.json").is_file():
            return Path(folder, name)
    raise InputError(tr("JupyterLab's extension {name} is missing. Install the course again.", name=name))


def _configured(config: bytes, **options: Any) -> bytes:
    whole = json.loads(config)
    whole[_CONFIG] |= options
    return json.dumps(whole, indent=1).encode()


def _with_notice(page: str, front: str) -> str:
    """The notice is on the page itself, since a link may lead to a lesson and skip the front page."""
    notice = Template(Path(__file__).with_name("notice.html").read_text(encoding="utf-8")).substitute(
        {key: escape(tr(text)) for key, text in _NOTICE.items()}, language=language(), front=f"../../{front}"
    )
    return page.replace("</body>", f"{notice}</body>")

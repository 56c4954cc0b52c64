"""What `pandeo export --live` builds around JupyterLite, whose builder has a stand-in here.

`python start.py live` builds the real site, and runs it in Chromium.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib import metadata
from urllib.parse import parse_qs, urlsplit

import pytest
from packaging.requirements import Requirement

from lesson_runner import ROOT
from pandeo._cli import export as export_command
from pandeo._cli import main
from pandeo._cli._live import runtime, site
from pandeo.course._folders import course_files

LESSON = json.dumps({"cells": [{"cell_type": "markdown", "metadata": {}, "source": "# Euler"}]}).encode()
CONFIG = b'{"jupyter-config-data": {}}'
APP = {"jupyter-lite.json": CONFIG, "lab/jupyter-lite.json": CONFIG, "lab/index.html": b"<body></body>"}


@pytest.fixture
def export(monkeypatch, tmp_path):
    """Exports a course of one lesson to tmp_path/site."""
    course = {"notebooks/00_a.ipynb": LESSON, "notebooks/es/00_a.ipynb": LESSON, "data/columns.csv": b"b,h"}
    monkeypatch.setattr(export_command, "course_files", lambda: course)
    monkeypatch.setattr(site, "BUILDER", {})
    monkeypatch.setattr(site, "_jupyterlite", lambda files: APP | {f"files/{n}": files[n] for n in files})
    monkeypatch.setattr(runtime, "ADDED", ("polib",))
    return lambda *flags: main(["export", str(tmp_path / "site"), *map(str, flags)])


@pytest.fixture
def pyodide(tmp_path):
    """A made-up folder of Pyodide. Everything in it needs a_library, and nothing needs pandas."""
    (folder := tmp_path / "pyodide").mkdir()
    packages = {}
    for name in (*runtime.FROM_PYODIDE, "a-library", "pandas"):
        (folder / f"{name}.whl").write_text(name)
        digest = hashlib.sha256(name.encode()).hexdigest()
        packages[name] = {"file_name": f"{name}.whl", "sha256": digest, "depends": ["A_library"]}
    for name in runtime.CORE:
        (folder / name).write_text(name)
    (folder / runtime.LOCK).write_text(
        json.dumps({"info": {"version": runtime.PYODIDE}, "packages": packages})
    )
    return folder


def read(path):
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("code", "front", "lesson", "work"),
    [
        ("en", "index.en.html", "notebooks/00_a", "Your work stays only in this browser"),
        ("es", "index.html", "notebooks/es/00_a", "Tu trabajo queda solo en este navegador"),
    ],
)
def test_each_front_page_leads_to_both_forms_of_a_lesson(export, tmp_path, code, front, lesson, work):
    assert export("--live", "--language", "es") == 0
    top = tmp_path / "site"
    page = read(top / front)
    assert f'href="{lesson}.html"' in page and work in page and "start.py" not in page
    (link,) = map(urlsplit, re.findall(r'class="run" href="(.*?)"', page))
    assert parse_qs(link.query) == {"path": [f"{lesson}.ipynb"]}
    assert (top / f"live/files/{lesson}.ipynb").is_file() and (top / ".nojekyll").is_file()
    assert f'href="{"../" * lesson.count("/")}{link.geturl()}"' in read(top / f"{lesson}.html")

    app = top / link.path
    assert work in read(app) and f'href="../../{front}"' in read(app)
    settings = json.loads(read(app.with_name("jupyter-lite.json")))["jupyter-config-data"]
    assert ("es_ES" in str(settings["settingsOverrides"])) == (code == "es")


def test_by_default_python_comes_from_pyodides_distribution(export, tmp_path):
    export("--live")
    python = tmp_path / "site/live/python"
    index = json.loads(read(python / "packages.json"))
    assert index["pyodide"] == runtime.DISTRIBUTION and not (python / "pyodide").exists()
    for entry in index["packages"].values():
        assert hashlib.sha256((python / entry["file_name"]).read_bytes()).hexdigest() == entry["sha256"]
    assert set(index["packages"]["pandeo"]["depends"]) == {*runtime.FROM_PYODIDE, "polib"}


def test_a_site_that_carries_pyodide_takes_only_what_it_needs(export, pyodide, tmp_path):
    assert export("--live", "--pyodide", pyodide) == 0
    python = tmp_path / "site/live/python"
    assert set(os.listdir(pyodide)) - set(os.listdir(python / "pyodide")) == {"pandas.whl"}
    assert "pandas" not in read(python / "pyodide" / runtime.LOCK)
    assert "http" not in read(python / "packages.json")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (runtime.LOCK, None, "is not a folder of Pyodide"),
        (runtime.LOCK, "[]", "is not a folder of Pyodide"),
        (runtime.LOCK, '{"info": {"version": "0.29.0"}}', "another version of Pyodide: 0.29.0"),
        ("pyodide.asm.wasm", None, "lacks files that the course needs: pyodide.asm.wasm."),
        ("a-library.whl", None, "lacks files that the course needs: a-library.whl."),
        ("scipy.whl", "half a download", "scipy.whl is damaged"),
    ],
)
def test_a_wrong_folder_is_refused_with_its_cause(export, pyodide, tmp_path, capsys, name, content, message):
    (pyodide / name).write_text(content) if content else (pyodide / name).unlink()
    assert export("--live", "--pyodide", pyodide) == 2
    said = capsys.readouterr().err
    assert message in said and runtime.RELEASE in said and not (tmp_path / "site").exists()


def test_a_missing_builder_and_a_missing_flag_are_named(export, pyodide, monkeypatch, capsys):
    assert export("--pyodide", pyodide) == 2
    assert "Add --live" in capsys.readouterr().err
    for builder in ({"a-builder": "1.0"}, {"polib": "0.1"}):  # absent, and of another version
        monkeypatch.setattr(site, "BUILDER", builder)
        assert export("--live") == 2
        assert "pip install {}=={}".format(*builder.popitem()) in capsys.readouterr().err


def test_a_new_site_removes_the_old_ones_files_but_not_a_changed_one(export, pyodide, tmp_path, capsys):
    export("--live", "--pyodide", pyodide)
    (changed := tmp_path / "site/live/python/pyodide/numpy.whl").write_text("mine")
    assert export("--live") == 0
    assert list(changed.parent.iterdir()) == [changed]
    assert "numpy.whl is not part" in capsys.readouterr().out
    assert export() == 0
    assert re.findall(r"(\S+) is not part", capsys.readouterr().out) == ["live/"]
    assert (tmp_path / "site/live/lab/index.html").is_file()


def test_the_builder_is_an_extra_that_nothing_else_installs():
    project = tomllib.loads(read(ROOT / "pyproject.toml"))["project"]
    assert project["optional-dependencies"].pop("live") == [f"{n}=={v}" for n, v in site.BUILDER.items()]
    assert "jupyterlite" not in str(project)


def test_no_live_lesson_points_to_a_terminal_and_each_keeps_its_code():
    def code(notebook):
        sources = ("".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "code")
        return [re.sub(r"(?m)^#.*", "#", source) for source in sources]

    for name, content in course_files().items():
        if name.endswith(".ipynb"):
            live = json.loads(site._for_the_browser(name, content))
            text = "\n".join("".join(cell["source"]) for cell in live["cells"])
            assert not re.findall(r"\bterminal\b|start\.py|pip install|python -m", text), name
            assert code(live) == code(json.loads(content)), name
            assert live["metadata"]["language_info"]["name"] == "python", name  # or it gets no kernel


def test_the_added_packages_need_nothing_else():
    needed = [Requirement(line) for name in runtime.ADDED for line in metadata.requires(name) or ()]
    names = {n.name.replace("-", "_") for n in needed if not n.marker or n.marker.evaluate({"extra": ""})}
    # IPython brings traitlets, and the other two hold only JavaScript.
    others = {"traitlets", "widgetsnbextension", "jupyterlab_widgets"}
    assert names <= {*runtime.ADDED, *runtime.FROM_PYODIDE, *others}


def test_our_wheel_holds_the_data_and_the_translations(monkeypatch, tmp_path):
    monkeypatch.setattr(runtime, "ADDED", ("polib",))
    files = runtime.runtime_files(course_files(), None)
    for name in (name for name in files if name.endswith(".whl")):
        (tmp_path / "wheel").write_bytes(files[name])
        with zipfile.ZipFile(tmp_path / "wheel") as wheel:
            wheel.extractall(tmp_path)
    assert list(tmp_path.glob("polib-*.dist-info/LICENSE*"))
    script = """
import pandeo, polib
from pandeo._words import in_words
from pandeo.course._folders import course_folder
pandeo.set_language("es")
print(polib.__file__, *course_folder("data").glob("hormigon_1.toml"), in_words("ok"), sep="|")
"""
    said = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, encoding="utf-8")
    assert said == f"{tmp_path / 'polib.py'}|{tmp_path / 'pandeo/_bundled/data/hormigon_1.toml'}|cumple\n"

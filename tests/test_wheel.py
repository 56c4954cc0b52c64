"""The wheel carries the course, and works away from the checkout."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from lesson_runner import LESSONS
from pandeo._files.own_files import RECORD
from pandeo.course._folders import course_files

ROOT = Path(__file__).parents[1]
STRAYS = [
    "notebooks/Untitled.ipynb",
    "notebooks/00_start_here-Copy1.ipynb",
    "notebooks/.ipynb_checkpoints/00_start_here-checkpoint.ipynb",
    "notebooks/report.html",
    "data/~$columns.xlsx",
    "data/my_class.csv",
    "data/coursework/instructor/key.xlsx",
    "docs/marks.md",
    "notebooks/04_solutions.ipynb",
    "notebooks/es/04_solutions.ipynb",
    "docs/.ipynb_checkpoints/methods-checkpoint.md",
]


@pytest.fixture
def checkout(tmp_path):
    """A copy of the project in which a student has been working."""
    copy = tmp_path / "checkout"
    for name in ("helpers", "notebooks", "data", "docs"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)
    for name in STRAYS:
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        (copy / name).write_text("mine")
    (copy / "data/class_list.csv").write_text("mine")
    return copy


def build(checkout, hook):
    code = f"import hatchling.build; hatchling.build.{hook}('dist')"
    subprocess.run([sys.executable, "-c", code], cwd=checkout, check=True)
    return zipfile.ZipFile(next(checkout.glob("dist/*.whl")))


def test_the_wheel_alone_gives_the_whole_course(checkout, tmp_path):
    with build(checkout, "build_wheel") as wheel:
        wheel.extractall(tmp_path / "site")
    package = tmp_path / "site" / "pandeo"
    assert not [name for name in STRAYS if (package / "_bundled" / name).exists()]
    assert (package / "_bundled/data/class_list.csv").read_bytes().startswith(b"identifier,name")
    source = checkout / "helpers" / "pandeo"
    assert not [p for p in source.rglob("*.*") if not (package / p.relative_to(source)).exists()]

    # Mark the bundled lesson, to know that the copy came from the wheel and not from this checkout.
    (package / "_bundled/notebooks/00_start_here.ipynb").write_bytes(b"from the wheel")
    env = dict(os.environ, PYTHONPATH=str(tmp_path / "site"))
    subprocess.run([sys.executable, "-m", "pandeo", "lab", "--copy-only"], cwd=tmp_path, env=env, check=True)
    copy = tmp_path / "pandeo-course"
    copied = {p.relative_to(copy).as_posix(): p.read_bytes() for p in copy.rglob("*") if p.is_file()}
    del copied[RECORD]
    assert copied == course_files() | {"notebooks/00_start_here.ipynb": b"from the wheel"}


def test_the_spanish_course_runs_from_the_wheel(checkout, tmp_path):
    with build(checkout, "build_wheel") as wheel:
        wheel.extractall(tmp_path / "site")
    shutil.rmtree(checkout)
    env = dict(os.environ, PYTHONPATH=str(tmp_path / "site"), PYTHONUTF8="1")
    command = [sys.executable, "-m", "pandeo", "--language", "es", "lab", "curso", "--copy-only"]
    assert "El curso está en" in subprocess.check_output(command, cwd=tmp_path, env=env, encoding="utf-8")
    lessons = tmp_path / "curso/notebooks/es"

    notebook = nbformat.read(lessons / "14_round_columns.ipynb", 4)
    notebook.cells.append(nbformat.v4.new_code_cell("import pandeo; print(pandeo.__file__)"))
    NotebookClient(notebook, timeout=300, store_widget_state=False).execute(cwd=lessons, env=env)
    assert notebook.cells[-1].outputs[0].text.startswith(str(tmp_path / "site"))
    assert "Falta tu respuesta." in str([cell.get("outputs") for cell in notebook.cells])

    assert sorted(path.name for path in lessons.iterdir()) == sorted(path.name for path in LESSONS.values())
    for path in [*lessons.iterdir(), *tmp_path.glob("curso/docs/es/*.md")]:
        links = re.findall(r"\]\((?!https?:|#)([^)#\s]+\.\w+)", path.read_text(encoding="utf-8"))
        assert not [link for link in links if not (path.parent / link).exists()], path.name


def test_a_source_archive_and_a_copy_of_the_checkout_hold_nothing_of_the_users(checkout, tmp_path):
    code = "import hatchling.build; hatchling.build.build_sdist('dist')"
    subprocess.run([sys.executable, "-c", code], cwd=checkout, check=True)
    with tarfile.open(next(checkout.glob("dist/*.tar.gz"))) as archive:
        packed = {entry.name.partition("/")[2]: archive.extractfile(entry).read() for entry in archive}
    assert course_files().items() <= packed.items() and b"mine" not in packed.values()
    env = dict(os.environ, PYTHONPATH=str(checkout / "helpers"))
    subprocess.run([sys.executable, "-m", "pandeo", "lab", "--copy-only"], cwd=tmp_path, env=env, check=True)
    copied = [path.read_bytes() for path in (tmp_path / "pandeo-course").rglob("*") if path.is_file()]
    assert len(copied) == len(course_files()) + 1 and b"mine" not in copied


def test_every_committed_file_of_the_course_travels():
    if not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout.")
    tracked = subprocess.check_output(["git", "ls-files", "notebooks", "data", "docs"], cwd=ROOT, text=True)
    forgotten = sorted(set(tracked.splitlines()) - set(course_files()))
    assert not forgotten, f"Add {', '.join(forgotten)} to the list in helpers/pandeo/course/_folders.py."
    sample = (ROOT / "data/class_list.csv").read_text().encode()
    assert sample == course_files()["data/class_list.csv"], "It differs from the copy in course/_folders.py."


def test_an_editable_install_bundles_nothing_that_could_go_stale(checkout):
    with build(checkout, "build_editable") as wheel:
        (link,) = [name for name in wheel.namelist() if ".dist-info/" not in name]
        assert Path(wheel.read(link).decode().strip()) == checkout.resolve() / "helpers"
    assert link.endswith("pandeo.pth")  # start.py finds it by that name

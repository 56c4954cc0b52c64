"""start.py's decisions. The environment is real but empty, and pip is a stand-in: nothing is downloaded."""

import ast
import importlib.util
import os
import shutil
import subprocess
import sys
import threading
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


class Pip:
    """Takes the place of subprocess.call. `outcome` is pip's exit code, or what interrupts it."""

    def __init__(self, start):
        self.start, self.calls, self.outcome = start, [], 0

    def __call__(self, command, **options):
        if "venv" in command:
            self.calls.append("venv")
            venv.create(command[-1], symlinks=os.name != "nt")
            return 0
        self.calls.append(command[-1])
        if isinstance(self.outcome, BaseException):
            raise self.outcome
        if self.outcome == 0:
            packages = next(self.start.ENV.rglob("site-packages"))
            (packages / "jupyterlab.py").touch()
            (packages / "_pandeo.pth").write_text(str(self.start.ROOT / "helpers"), encoding="utf-8")
        return self.outcome


def load(checkout):
    spec = importlib.util.spec_from_file_location("start", checkout / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def start(tmp_path):
    checkout = tmp_path / "hormigón armado"
    (checkout / "helpers" / "pandeo").mkdir(parents=True)
    for name in ("start.py", "pyproject.toml"):
        shutil.copy(ROOT / name, checkout)
    return load(checkout)


@pytest.fixture
def pip(start, monkeypatch):
    monkeypatch.setattr(subprocess, "call", Pip(start))
    return subprocess.call


def edit_project(start, old, new):
    path = start.ROOT / "pyproject.toml"
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_installs_once_and_again_only_when_the_dependencies_change(start, pip, capsys):
    start.set_up()
    assert "Making a private environment" in capsys.readouterr().out
    edit_project(start, "line-length = ", "line-length = 1")
    edit_project(start, '"ruff>=', '"ruff>=1')  # only the tests need it
    start.set_up()
    assert pip.calls == ["venv", "."]
    edit_project(start, '"numpy>=', '"numpy>=1')
    start.set_up()
    assert pip.calls == ["venv", ".", "."]


def test_the_tests_add_their_packages_to_the_same_environment(start, pip):
    for extras in ([], ["test"], [], ["test"]):
        start.set_up(*extras)
    assert pip.calls == ["venv", ".", ".[test]"]


@pytest.mark.parametrize("outcome", [KeyboardInterrupt(), -9, 1], ids=["Ctrl+C", "killed", "offline"])
def test_an_unfinished_install_is_made_again(start, pip, outcome):
    pip.outcome = outcome
    with pytest.raises((KeyboardInterrupt, SystemExit)):
        start.set_up()
    (start.ENV / "half a package").touch()
    pip.outcome = 0
    start.set_up()
    assert pip.calls == ["venv", ".", "venv", "."]
    assert not (start.ENV / "half a package").exists()


def test_an_environment_whose_python_has_gone_is_made_again(start, pip):
    start.set_up()
    start.PYTHON.unlink()
    start.set_up()
    assert pip.calls == ["venv", ".", "venv", "."]


def test_asking_for_the_tests_offline_does_not_cost_the_working_environment(start, pip):
    start.set_up()
    pip.outcome = 1
    with pytest.raises(SystemExit, match="Check the network"):
        start.set_up("test")
    start.set_up()
    assert pip.calls == ["venv", ".", ".[test]"]


def test_a_moved_folder_needs_no_install(start, pip):
    start.set_up()
    moved = load(start.ROOT.rename(start.ROOT.with_name("elsewhere")))
    assert moved.installed() == {"course": moved.requirements()["course"]}


def test_a_second_start_waits_for_the_first(start, pip, monkeypatch):
    waiting = threading.Event()
    monkeypatch.setattr(start, "say", lambda message: "Waiting" in message and waiting.set())
    second = threading.Thread(target=start.set_up)
    with open(start.ROOT / ".pandeo-env.lock", "a") as lock:
        start.take_lock(lock)
        second.start()
        assert waiting.wait(120)
        assert pip.calls == []
    second.join(120)
    assert pip.calls == ["venv", "."]


def test_commands_and_flags_reach_pandeo(start, monkeypatch):
    handed = []
    monkeypatch.setattr(start, "set_up", lambda: None)
    monkeypatch.setattr(start, "hand_over", lambda *arguments: handed.append(arguments[2:]))
    start.main(["--port", "8890"])
    start.main(["export", "site"])
    assert handed == [("lab", start.ROOT, "--port", "8890"), ("export", "site")]


@pytest.mark.parametrize("words", [["tset"], ["benchmark", "nothing"]])
def test_a_mistyped_command_installs_nothing(start, words):
    done = subprocess.run([sys.executable, start.ROOT / "start.py", *words], capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("There is no")
    assert not start.ENV.exists()


def test_an_old_python_gets_a_plain_message(start, monkeypatch):
    source = (start.ROOT / "start.py").read_text(encoding="utf-8")
    ast.parse(source, feature_version=(3, 4))
    monkeypatch.setattr(sys, "version_info", (3, 10, 13))
    with pytest.raises(SystemExit, match="needs Python 3.11 or newer, and this is Python 3.10"):
        load(start.ROOT)


def test_the_language_goes_to_the_command_and_to_the_help(start, monkeypatch, capsys):
    calls = []
    monkeypatch.setattr(start, "set_up", lambda: None)
    monkeypatch.setattr(start, "hand_over", lambda *words: calls.append(words[2:]))
    for words in (["--port", "1"], ["mark", "a", "b"], ["--help"]):
        start.main(["--language", "es", *words])
    assert calls == [
        ("lab", start.ROOT, "--language", "es", "--port", "1"),
        ("--language", "es", "mark", "a", "b"),
    ]
    assert "Abre el curso" in capsys.readouterr().out

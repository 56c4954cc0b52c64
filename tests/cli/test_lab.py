"""`pandeo lab`: what it copies, what it keeps, and what it asks of JupyterLab."""

import io
import json
import sys
from pathlib import Path

import pytest

from pandeo._cli import lab as lab_command
from pandeo._cli import main
from pandeo._cli.lab import FIRST_LESSON, lab_arguments
from pandeo._files.own_files import RECORD, has_newer, save, write_ours
from pandeo.course._folders import course_folder
from stand_in_language import use_stand_in


@pytest.fixture
def served(monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr(lab_command, "_serve", lambda folder, flags: calls.append((folder, flags)))
    monkeypatch.chdir(tmp_path)
    return calls


def test_a_changed_lesson_is_kept_and_a_deleted_one_comes_back(tmp_path, capsys):
    command, lesson = ["lab", str(tmp_path / "mi curso"), "--copy-only"], tmp_path / "mi curso" / FIRST_LESSON
    assert main(command) == 0
    original = lesson.read_bytes()
    lesson.write_text("my answers")
    assert main(command) == 0
    assert lesson.read_text() == "my answers"
    assert f"Kept your version of {FIRST_LESSON}" in capsys.readouterr().out
    lesson.unlink()
    assert main(command) == 0
    assert lesson.read_bytes() == original


def test_a_new_release_replaces_only_what_the_student_left_alone(tmp_path):
    (tmp_path / "there before").write_bytes(b"mine")
    names = ["untouched", "changed", "there before"]
    write_ours(tmp_path, dict.fromkeys(names, b"first"))
    (tmp_path / "changed").write_bytes(b"mine")
    for release in (b"second", b"third"):
        assert write_ours(tmp_path, dict.fromkeys(names, release)) == (names[:1], names[1:])
        assert [(tmp_path / name).read_bytes() for name in names] == [release, b"mine", b"mine"]


@pytest.mark.parametrize("record", [b"", b"[1]", b"\xff{"])
def test_a_damaged_record_loses_no_work(tmp_path, record):
    (tmp_path / "lesson").write_bytes(b"mine")
    (tmp_path / RECORD).write_bytes(record)
    assert write_ours(tmp_path, {"lesson": b"ours"}) == ([], ["lesson"])


def test_a_file_in_place_of_the_folder_gets_a_message(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    assert main(["lab", str(tmp_path / "notes")]) == 2
    assert "is a file, not a folder" in capsys.readouterr().err
    assert main(["lab", str(tmp_path / "notes" / "course")]) == 2
    assert capsys.readouterr().err.startswith("pandeo lab: ")


def test_the_value_of_a_flag_is_not_taken_for_the_folder(served, tmp_path):
    main(["lab", "--port", "8890"])
    main(["lab", "mine", "--port", "8890"])
    assert served == [(tmp_path / name, ["--port", "8890"]) for name in ("pandeo-course", "mine")]


def test_inside_a_copy_it_opens_that_copy(served, tmp_path, monkeypatch):
    main(["lab", "mine", "--copy-only"])
    monkeypatch.chdir("mine")
    main(["lab"])
    assert served == [(tmp_path / "mine", [])]


def test_a_checkout_is_opened_in_place(served):
    checkout = course_folder("notebooks").parent
    main(["lab", str(checkout)])
    assert served == [(checkout, [])]
    assert not (checkout / RECORD).exists()


def test_the_users_flags_take_the_place_of_ours():
    assert "--ServerApp.ip=127.0.0.1" in lab_arguments(Path(), [])
    flags = [
        "--ip",
        "localhost",
        "--notebook-dir=x",
        "--no-browser",
        "--ServerApp.token=abc",
        "--log-level=INFO",
    ]
    ours = " ".join(lab_arguments(Path(), flags)[: -len(flags)])
    assert not [name for name in (".ip=", "root_dir", "open_browser", "token", "log_level") if name in ours]


def test_a_browser_is_opened_only_where_there_is_a_display(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"):
        monkeypatch.delenv(name, raising=False)
    assert "--ServerApp.open_browser=False" in lab_arguments(Path(), [])
    monkeypatch.setattr(sys, "platform", "darwin")
    assert "--ServerApp.open_browser=False" not in lab_arguments(Path(), [])


@pytest.mark.parametrize("words, code", [([], 0), (["lab", "--help"], 0), (["lba"], 2), (["export"], 2)])
def test_help_and_mistakes_show_the_usage(words, code, capsys):
    with pytest.raises(SystemExit) as stop:
        main(words)
    assert stop.value.code == code
    assert "usage: pandeo" in "".join(capsys.readouterr())


def test_an_ascii_console_does_not_crash_on_an_accent(tmp_path, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), "ascii", errors="surrogateescape", write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    assert main(["lab", str(tmp_path / "hormigón"), "--copy-only"]) == 0
    assert rb"hormig\xf3n" in console.buffer.getvalue()


def lesson(*sources, outputs=()):
    cells = [{"cell_type": "code", "metadata": {}, "source": s, "outputs": list(outputs)} for s in sources]
    return json.dumps({"cells": cells}).encode()


def test_a_lesson_that_was_only_run_keeps_its_outputs_until_a_newer_one_exists(tmp_path):
    first, second = (
        dict.fromkeys(["run.ipynb", "edited.ipynb"], lesson(text)) for text in ("a = 1", "a = 2")
    )
    write_ours(tmp_path, first)
    (tmp_path / "run.ipynb").write_bytes(run := lesson(["a ", "= 1"], "", outputs=["1"]))
    (tmp_path / "edited.ipynb").write_bytes(lesson("a = 3"))
    assert write_ours(tmp_path, first) == ([], ["edited.ipynb"])
    assert (tmp_path / "run.ipynb").read_bytes() == run
    assert not has_newer(tmp_path, "edited.ipynb", first["edited.ipynb"])
    assert write_ours(tmp_path, second) == (["run.ipynb"], ["edited.ipynb"])
    assert has_newer(tmp_path, "edited.ipynb", second["edited.ipynb"])


def test_a_file_that_cannot_be_written_is_named_and_its_draft_is_not(tmp_path, monkeypatch, capsys):
    def refuse(draft, path):
        raise PermissionError(13, "Permission denied", str(draft))

    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(PermissionError, match=r"key\.xlsx'$"):
        save(tmp_path / "key.xlsx", b"", replace=True)
    assert main(["lab", str(tmp_path), "--copy-only"]) == 2
    assert "class_list.csv: Permission denied. Close it" in capsys.readouterr().err


@pytest.mark.parametrize("words", [["--language", "es", "lab"], ["lab", "--port", "1", "--language=es"]])
def test_in_spanish_it_opens_the_spanish_lesson_with_spanish_menus(words, monkeypatch, tmp_path):
    use_stand_in(monkeypatch)
    monkeypatch.chdir(tmp_path)
    given = []
    monkeypatch.setattr(lab_command, "_serve", lambda *arguments: given.extend(lab_arguments(*arguments)))
    assert main(words) == 0
    options = dict(word.split("=", 1) for word in given if "=" in word)
    assert options["--LabApp.default_url"] == "/lab/tree/notebooks/es/00_start_here.ipynb"
    folders = Path(options["--LabApp.app_settings_dir"]), lab_command.settings_folder()
    spanish, english = (json.loads((folder / "overrides.json").read_text()) for folder in folders)
    assert english.items() <= spanish.items()
    assert spanish["@jupyterlab/translation-extension:plugin"] == {"locale": "es_ES"}


@pytest.mark.parametrize("command", ["lab", "check", "assign", "mark", "export"])
def test_the_help_follows_the_language(command, monkeypatch, capsys):
    use_stand_in(monkeypatch)
    for words, expected in ((["--language", "es"], "usagé: "), ([], "usage: ")):
        with pytest.raises(SystemExit):
            main([command, "--help", *words])
        said = capsys.readouterr().out
        assert said.startswith(expected) and "--language" in said and ("thé languagé" in said) == bool(words)

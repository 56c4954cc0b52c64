"""The form, driven through its widgets as a browser would."""

import json
import random
from dataclasses import replace

import pytest

from pandeo.course._answers.lesson12 import COLUMN
from pandeo.display.figures import _Picture
from pandeo.units import cm, kip
from pandeo.workbench import Bars, check_column, form, load_columns
from pandeo.workbench._form import draft_file, result_view
from pandeo.workbench._form.draft import Draft


@pytest.fixture(autouse=True)
def drawn(tmp_path, monkeypatch):
    """The outcomes that were drawn. Drawing is most of a form's time, so nothing is painted."""
    outcomes = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        result_view, "draw", lambda *a, **_: outcomes.append(a[2]) or _Picture(None, b"", "", "")
    )
    return outcomes


@pytest.fixture
def bench():
    return form(COLUMN)


def enter(bench, **texts):
    for key, text in texts.items():
        (bench._entries[key].widget if key in bench._entries else bench._menus[key]).value = text
    return bench._view.summary.value


def press(bench, button):
    bench._buttons[button].click()
    return bench._message.value


def typed(bench, key):
    return bench._entries[key].widget.value


def test_every_sample_column_comes_out_as_it_went_in():
    spiral = Bars(16, edge=50, count=8, spiral=True)
    loads = [replace(loads, phi_ef=1) for loads in COLUMN.combinations]
    ring = replace(COLUMN, edition="EHE-08", b=None, h=None, D=400, bars=spiral, combinations=loads)
    for column in [*load_columns().columns, ring]:
        assert Draft.of(column).column() == column


def test_changing_a_choice_and_going_back_changes_nothing(bench):
    enter(bench, units="US")
    assert typed(bench, "N") == "348.454" and bench.column == COLUMN
    assert "Fill in “Wall t”" in enter(bench, kind="tube")
    enter(bench, t="0,5")
    assert (bench.column.t, bench.column.bars, bench.column.edition) == (12.7, None, "AISC 360-22")
    enter(bench, shape="circle", D="16")
    assert (bench.column.section.shape, bench.column.b, bench.column.t) == ("circle", None, 12.7)
    enter(bench, kind="concrete", shape="rectangle", units="SI")
    assert bench.column == COLUMN
    enter(bench, method="with steel", edition="EHE-08")
    assert bench.column.method is None
    enter(bench, edition="ACI 318-19")
    assert bench.column.method == "with steel"


def test_a_braced_k_is_not_used_in_sway_and_is_kept(bench):
    enter(bench, k_b="0,7")
    assert "needs its k" in enter(bench, frame_b="sway") and "kept" in bench._message.value
    enter(bench, k_b="1,8", frame_b="braced")
    assert bench.column.across_b.k == 0.7
    enter(bench, frame_b="sway")
    assert typed(bench, "k_b") == "1.8"


def test_a_k_over_two_psi_keeps_them_and_says_which_is_used(bench):
    summary = enter(bench, psi_top_h="1,125", k_h="0,9")
    assert "not needed here: “ψ at the top, across h”" in summary and "kept" in bench._message.value
    assert (bench.column.across_h.k, bench.column.across_h.psi_top) == (0.9, None)
    enter(bench, source_h="psi", frame_h="sway")
    enter(bench, frame_h="braced")
    assert (bench.column.across_h.k, bench.column.across_h.psi_top, typed(bench, "k_h")) == (
        None,
        1.125,
        "0.9",
    )
    enter(bench, k_h="0,8")
    enter(bench, k_h="")
    assert bench.column.across_h.psi_top == 1.125


def test_the_tab_of_the_loads_is_marked_until_every_combination_has_its_storey(bench):
    assert "give the storey" in enter(bench, frame_h="sway", Q_h="0,1")
    assert "Loads ⚠" in bench._sheet.widget.titles
    bench._menus["combination"].value = 1
    enter(bench, sum_Pu="5000", sum_Pc_h="40000")
    assert "Loads" in bench._sheet.widget.titles and bench._view.result


def test_a_storey_that_was_described_stays_in_sight_and_counts(bench):
    press(bench, "remove-combination")
    enter(bench, frame_h="sway", Q_h="0,3")
    assert "out of scope" in enter(bench, frame_h="braced") and bench._drafts.shown.shows("Q_h")


def test_the_headline_names_the_rule_and_the_picture_is_of_its_combination(bench, drawn):
    bench._menus["combination"].value = 1
    headline = enter(bench, edition="CIRSOC 201-2025").split("</b>")[0]
    assert "1.4" in headline and "utilisation" not in headline
    assert drawn[-1].combination == COLUMN.combinations[0]
    assert "Curvature across h: double" in bench._view.outcome.value


def test_a_european_edition_asks_for_creep_in_words_and_offers_the_general_method(bench):
    press(bench, "remove-combination")
    summary = enter(bench, edition="Código Estructural")
    assert "Creep ratio φef" in summary and "usual value" in summary
    assert bench._sheet.widget.titles[3] == "Loads ⚠"
    assert "not needed here: “Sustained share βdns”" in enter(bench, phi_ef="1,5")
    assert ("general method", "general method") in bench._entries["method"].widget.options


def test_a_round_column_gets_a_proposal_with_no_bars_typed(bench):
    assert "Bars in the ring" in enter(bench, shape="circle", D="45", spiral=True)
    press(bench, "propose")
    assert bench.column.bars.spiral and bench.column.bars.count >= 6
    assert check_column(bench.column).verdict == "ok" and "Spiral" in bench._view.summary.value
    press(bench, "bring-back")
    assert (typed(bench, "bars"), typed(bench, "bar")) == ("", "16")


def test_what_was_removed_comes_back_after_other_changes(bench):
    assert "only column" in press(bench, "remove-column")
    press(bench, "remove-combination")
    enter(bench, b="40")
    press(bench, "bring-back")
    assert bench.column == replace(COLUMN, b=400, combinations=COLUMN.combinations[::-1])
    press(bench, "add-column")
    enter(bench, h="50")
    press(bench, "remove-column")
    later = form(COLUMN)
    press(later, "bring-back")
    press(later, "bring-back")
    assert [(column.name, column.b, column.h) for column in later.columns] == [
        ("C1", 400, 450),
        ("C2", 400, 500),
    ]


def test_each_form_keeps_its_own_draft_with_its_mistakes(bench, tmp_path):
    assert not list(tmp_path.iterdir())
    enter(bench, psi_top_h="pinned", units="US", N="heavy")
    second = form(COLUMN)
    assert second.column == COLUMN and "Bring back" in second._message.value
    enter(second, column="Mine")
    assert len(list(tmp_path.iterdir())) == 2
    press(second, "bring-back")
    assert (typed(second, "N"), typed(second, "psi_top_h"), second._units) == ("heavy", "pinned", "US")
    assert [draft.own["column"] for draft in second._drafts.all] == ["C1", "Mine"]


def test_a_damaged_draft_is_passed_over_or_opens_and_is_left_alone(bench, tmp_path):
    enter(bench, frame_b="sway")
    press(bench, "remove-combination")
    (path,) = tmp_path.iterdir()
    good, dice = path.read_text(), random.Random(12)
    damaged = ["", "[]", "[" * 100_000, good[:200], good.replace("CIRSOC 201-2005", "Other")]
    for text in damaged:
        path.write_text(text)
        assert bench._file.earlier() == [] and path.read_text() == text
    for _ in range(60):
        whole = json.loads(good)
        column = whole["columns"][0]
        part = dice.choice([whole, column, column["own"], column["aside"], column["combinations"][0]])
        part[dice.choice(list(part))] = dice.choice([None, "x", -1, float("nan"), [], {}, [[1]], 1e300])
        path.write_text(json.dumps(whole))
        for earlier in bench._file.earlier():
            bench._drafts.all = earlier.columns
            bench._refresh()
            assert bench._view.summary.value


def test_a_folder_that_cannot_be_written_is_said_and_the_form_goes_on(bench, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(draft_file, "save", refuse)
    assert "C1: ok" in enter(bench, b="35") and "No draft can be kept" in bench._message.value


def test_homework_from_typing_to_loading(bench, tmp_path):
    enter(bench, b="40", edition="ACI 318-19", units="US")
    press(bench, "add-combination")
    summary = enter(bench, N="150", M_top_h="200")
    assert "fails" in summary and "Combination 3 governs" in summary
    press(bench, "propose")
    column = bench.column
    assert (column.b, column.combinations[2].N) == pytest.approx((40 * cm, 150 * kip))
    assert "C1: ok" in bench._view.summary.value
    bench._view.fold.value = True
    assert "ACI 318-19, 6.6.4.5.4" in bench._view.working.value

    assert "Saved my_columns.xlsx" in press(bench, "save-table")
    enter(bench, N="100")
    bench._files.table.value = "my_columns"
    assert "exists" in press(bench, "save-table") and load_columns("my_columns.xlsx").columns == (column,)
    press(bench, "load-table")
    assert bench.column == column and len(bench.columns) == 2  # what was typed is still there
    bench._files.replace.value = True
    assert "Saved" in press(bench, "save-table") and not bench._files.replace.value
    (merged,) = load_columns("my_columns.xlsx").columns  # the two have one name and one section
    assert merged.combinations == bench.columns[0].combinations + bench.columns[1].combinations
    (tmp_path / "my_report.html").write_text("mine")
    assert "exists" in press(bench, "save-report") and (tmp_path / "my_report.html").read_text() == "mine"


def test_a_file_with_unread_rows_is_never_replaced(bench, tmp_path):
    bench._files.table.value = "mine.csv"
    press(bench, "save-table")
    path = tmp_path / "mine.csv"
    path.write_bytes(broken := path.read_bytes().replace(b"1550", b"heavy"))
    assert "not loaded" in press(bench, "load-table") and "Row 2" in bench._notes.value
    press(bench, "remove-column")
    bench._files.replace.value = True
    assert "Choose another name" in press(bench, "save-table") and path.read_bytes() == broken


def test_a_column_with_an_unread_row_has_no_verdict_and_no_report(bench, tmp_path):
    enter(bench, column="Heavy", N="2600")
    bench._files.table.value = "mine.csv"
    press(bench, "save-table")
    path, fresh = tmp_path / "mine.csv", form(COLUMN)
    whole = path.read_bytes()
    path.write_bytes(whole.replace(b"2600", b"26oo"))
    fresh._files.table.value = "mine.csv"
    press(fresh, "load-table")
    assert "was not read" in fresh._view.summary.value and "26oo" in fresh._view.summary.value
    assert "was not read" in press(fresh, "save-report") and not list(tmp_path.glob("*.html"))
    assert fresh._drafts.all in [earlier.columns for earlier in form(COLUMN)._earlier]
    path.write_bytes(whole)
    press(fresh, "load-table")
    assert fresh.columns == [COLUMN, bench.column] and fresh._view.result.verdict != "ok"


def test_a_missing_file_is_said_in_plain_words(bench):
    assert "my_columns.xlsx: No such file or folder." in press(bench, "load-table")


def test_bad_input_shows_its_reason_in_place_of_the_result(bench):
    assert "ambiguous" in enter(bench, N="1.250") and not bench._view.table.value
    assert bench._view.image.layout.visibility == "hidden" and "not ready" in press(bench, "save-table")
    assert "&lt;b&gt;C1&lt;/b&gt;: ok" in enter(bench, N="1250", column="<b>C1</b>")
    assert bench._view.image.layout.visibility == "visible"


def test_any_other_exception_is_shown_and_raised(bench, monkeypatch):
    monkeypatch.setattr(result_view, "check_column", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        enter(bench, h="50")
    assert "ZeroDivisionError" in bench._view.summary.value and not bench._view.table.value


def test_tonnes_typed_as_kilograms_are_remarked_on(bench):
    assert "Remark" not in enter(bench, b="35")
    assert "Check its unit" in enter(bench, units="kgf-cm", N="120")

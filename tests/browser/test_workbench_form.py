"""The form of lesson 12 by mouse and keyboard, in a real JupyterLab on a laptop's screen."""

import base64

from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from browser.test_jupyterlab import open_notebook, run_all_cells
from pandeo.workbench import load_columns

CELL = """from pandeo.course._answers.lesson12 import COLUMN
from pandeo.workbench import form
form(COLUMN)"""


def test_a_column_from_typing_to_its_report(lab, page, tmp_path):
    page.set_viewport_size({"width": 1366, "height": 768})
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    open_notebook(page, lab, "form", new_notebook(cells=[new_code_cell(CELL)], metadata=kernel))
    run_all_cells(page)
    form, cells = page.locator(".pandeo-form"), page.locator(".jp-Notebook .jp-Cell")
    verdict, message = form.locator(".pandeo-verdict"), form.locator(".pandeo-message")

    def box(key):
        return form.locator(f".pandeo-{key}").locator("input, select")

    def tab(title):
        form.locator(".lm-TabBar-tab", has_text=title).click()

    def press(name):
        form.locator(f".pandeo-{name}").click()

    def enter(key, *texts):
        """Type in one entry and those that follow it, without waiting for the form."""
        box(key).click(click_count=3)
        for text in texts:
            page.keyboard.type(text)
            page.keyboard.press("Tab")

    def bring_back():
        expect(message).to_contain_text("What you typed earlier was kept")
        expect(verdict).to_contain_text("C1: ok")
        press("bring-back")

    def saved(name):
        address = lab._replace(path=f"/api/contents/{name}", query=f"{lab.query}&format=base64&type=file")
        return base64.b64decode(page.request.get(address.geturl()).json()["content"])

    expect(verdict).to_contain_text("C1: ok")
    count = cells.count()
    enter("column", "Pórtico")
    enter("b", "37", "42,5", "30")
    box("edition").press("ArrowDown")
    for key in ("b", "m", "d", "d", "x"):  # JupyterLab's own shortcuts
        page.keyboard.press(key)
    tab("Restraints")
    enter("psi_top_h", "1,125")
    tab("Loads")
    press("add-combination")
    page.keyboard.type("Sismo")
    expect(box("combination")).to_have_value("3")
    enter("combination", "Sismo", "900")
    enter("M_top_h", "262,125", "60")
    expect(verdict).to_contain_text("Both moments: The section does not carry")
    assert (cells.count(), page.locator(".jp-MarkdownCell").count()) == (count, 0)
    form.evaluate("form => form.scrollIntoView()")
    for part in (verdict, form.locator("img"), box("combination"), box("transverse_load_b")):
        expect(part).to_be_in_viewport(ratio=0.99)

    enter("N", "9oo")
    expect(verdict).to_contain_text("'9oo' is not a number")
    expect(form.locator("img")).to_be_hidden()

    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Shift+Enter")
    bring_back()
    expect(verdict).to_contain_text("'9oo' is not a number")
    tab("Loads ⚠")
    box("choose-combination").select_option(label="Sismo")
    expect(box("N")).to_have_value("9oo")
    enter("N", "950")
    expect(verdict).to_contain_text("Pórtico: fails")
    press("remove-combination")
    expect(verdict).to_contain_text("Pórtico: ok")

    page.locator(".lm-MenuBar-itemLabel", has_text="Kernel").click()
    page.locator(".lm-Menu-item[data-command='runmenu:restart-and-run-all']").click()
    page.locator(".jp-Dialog .jp-mod-accept").click()
    bring_back()
    expect(verdict).to_contain_text("Pórtico: ok")
    press("bring-back")  # the combination that was removed before the restart
    expect(verdict).to_contain_text("Combination Sismo governs")
    tab("Bars")
    press("propose")
    expect(verdict).to_contain_text("Pórtico: ok")

    form.locator(".pandeo-fold").press("Enter")
    expect(form.locator(".pandeo-below")).to_contain_text("Numbers are substituted")

    form.locator(".lm-TabBar-tab", has_text="Bars").focus()
    for key in ("End", "Enter"):  # the last tab, Files
        page.keyboard.press(key)
    press("save-table")
    expect(message).to_contain_text("Saved my_columns.xlsx")
    (tmp_path / "saved.xlsx").write_bytes(saved("my_columns.xlsx"))
    (column,) = load_columns(tmp_path / "saved.xlsx").columns
    assert (column.name, column.edition) == ("Pórtico", "CIRSOC 201-2025")
    assert (column.b, column.h, column.fc, column.across_h.psi_top) == (370, 425, 30, 1.125)
    sismo = column.combinations[2]
    assert (sismo.name, sismo.N, sismo.across_h.top, sismo.across_b.top) == ("Sismo", 950e3, 262.125e6, 60e6)

    tab("Section")
    enter("column", "Other")
    tab("Files")
    press("load-table")
    expect(box("choose-column").locator("option")).to_have_text(["Other", "Pórtico"])
    enter("file-author", "Inés")
    form.get_by_text("Work every combination").click()
    press("save-report")
    expect(message).to_contain_text("Saved my_report.html")
    report = saved("my_report.html").decode()
    assert all(words in report for words in ("Column Pórtico", "Inés", ". Combination 1.2D + 1.6L</h2>"))
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_inner_texts() == []

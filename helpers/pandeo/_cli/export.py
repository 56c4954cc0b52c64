"""`pandeo export`: the course as static pages, which need no Python, network or scripts.

With --live, the pages lead to a site where the lessons run in the browser.
"""

import argparse
import json
import re
from collections.abc import Mapping
from html import escape
from pathlib import Path, PurePosixPath

from pygments.formatters import HtmlFormatter

from pandeo._cli._live.runtime import PYODIDE
from pandeo._cli._live.site import FOLDER, WAIT, WORK, live_address, live_site
from pandeo._cli.console import counted, in_language
from pandeo._files.notebook_html import cell_html, markdown_html, plain_text
from pandeo._files.own_files import not_ours, read_record, write_ours
from pandeo._files.svg_math import typeset
from pandeo._language import LANGUAGES, language, mark, tr
from pandeo.course._folders import course_files, course_folder, in_edition
from pandeo.errors import InputError

COURSE = mark("Pandeo: a course on slender columns")
_WELCOME = (
    mark(
        "These pages show every lesson with its code, its results and its folded solutions. To move the "
        "sliders and check your answers, open the lessons in JupyterLab with `python start.py` or "
        "`pandeo lab`."
    ),
    mark("Tap a figure to see it at full size. This is for teaching, not for designing real structures."),
)
_WELCOME_LIVE = (
    mark(
        "**Run** a lesson to move its sliders and check your answers. It runs in your browser, with nothing "
        "to install. **Read** shows it at once as a page, which is better on a phone."
    ),
    WAIT,
    WORK,
    mark(
        "For coursework, [open the list of files]({files}) and upload your notebook with the arrow above it. "
        "This is for teaching, not for designing real structures."
    ),
)
_EDITIONS = {"en": "English", "es": "Español"}  # not shown


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", metavar="DIR", type=Path, help=tr("the folder for the pages, new or existing")
    )
    live = tr("also write a site where the lessons run in the reader's browser")
    parser.add_argument("--live", action="store_true", help=live)
    carry = tr(
        "with --live: a folder of Pyodide {version}, so that the site asks nothing of other hosts",
        version=PYODIDE,
    )
    parser.add_argument("--pyodide", metavar="FOLDER", type=Path, help=carry)
    parser.epilog = tr("Both editions are written. --language chooses the language of index.html.")


def run(args: argparse.Namespace) -> int:
    folder = args.folder.expanduser().resolve()
    course = course_folder("notebooks").resolve().parent
    if folder == course or any(
        folder.is_relative_to(course / part) for part in ("notebooks", "data", "docs")
    ):
        raise InputError(
            tr("{folder} holds the course itself. Name a folder for the pages, such as site.", folder=folder)
        )
    if args.pyodide and not args.live:
        raise InputError(tr("--pyodide is for the live site. Add --live."))
    not_ours(folder, {})  # refuses a file in place of a folder, before the long work
    sources = course_files()
    live = live_site(sources, _fronts(), args.pyodide and args.pyodide.expanduser()) if args.live else {}
    pages = static_site(sources, args.live)
    files = pages | live
    if theirs := not_ours(folder, files):
        raise InputError(
            tr(
                "Nothing was written, because it would replace files of yours in {folder}: {names}. "
                "Move them, or name another folder.",
                folder=folder,
                names=", ".join(theirs[:5]) + (", ..." if len(theirs) > 5 else ""),
            )
        )
    write_ours(folder, files)
    for name, content in pages.items():
        if name.endswith(".html") and b'class="pandeo-tex"' in content:
            print(tr("A formula in {name} could not be drawn, and is shown as LaTeX.", name=name))
    for name in _left_over(folder, files):
        print(tr("{name} is not part of the course's pages. Delete it before you publish them.", name=name))
    count = sum(name.endswith(".html") for name in pages)
    print(tr("Pages written: {count}. Open {path}", count=count, path=folder / "index.html"))
    if live:
        print(
            tr(
                "The live lessons need a web server. Publish the whole folder ({size} MB), or try it at "
                'http://127.0.0.1:8000 with: python -m http.server --bind 127.0.0.1 --directory "{folder}"',
                size=round(sum(map(len, files.values())) / 1e6),
                folder=folder,
            )
        )
    return 0


def _left_over(folder: Path, files: Mapping[str, bytes]) -> list[str]:
    """What only an earlier export wrote. A new live site removes the unchanged files of the old one."""
    old = [name for name in read_record(folder) if name not in files and (folder / name).is_file()]
    pages = [name for name in old if not name.startswith((FOLDER, ".")) and "/pictures/" not in name]
    live = {name: b"" for name in old if (folder / name).resolve().is_relative_to(folder / FOLDER)}
    if not any(name.startswith(FOLDER) for name in files):
        return pages + [FOLDER] * bool(live)
    changed = not_ours(folder, live)
    for name in live.keys() - changed:
        (folder / name).unlink()
    return pages + changed


def _fronts() -> dict[str, str]:
    return {code: "index.html" if code == language() else f"index.{code}.html" for code in LANGUAGES}


def static_site(course: Mapping[str, bytes], live: bool = False) -> dict[str, bytes]:
    """Every file of the export, from every file of the course. The folders stay, so relative links do too."""
    files: dict[str, bytes] = {}
    bodies: dict[str, dict[str, str]] = {code: {} for code in LANGUAGES}  # by the path of the English page
    for name, content in course.items():
        path = PurePosixPath(name)
        if path.suffix not in (".ipynb", ".md"):
            files[name] = content
            continue
        code = path.parent.name if path.parent.name in LANGUAGES else "en"
        with in_language(code):
            body = markdown_html(content.decode()) if path.suffix == ".md" else _lesson(path, content, files)
        bodies[code][f"{path.parts[0]}/{path.stem}.html"] = body

    fronts = _fronts()
    pages = [(code, page) for code in LANGUAGES for page in ("", *bodies[code])]  # "" is the front page
    for code, page in counted(pages, mark("Drawing the formulas: page {done} of {total}"), quiet_under=10):
        # Each edition's link leads to the same page, or else to its front page.
        twins = {c: in_edition(page, c) if page in bodies[c] else fronts[c] for c in LANGUAGES}
        with in_language(code):
            body = bodies[code][page] if page else _front_page(bodies, live)
            runs = live and page.startswith("notebooks/")
            files[twins[code]] = _document(body, twins, fronts[code], runs).encode()
    colours = "\n".join(HtmlFormatter(style="default").get_token_style_defs(".code"))
    files["pandeo.css"] = Path(__file__).with_name("pages.css").read_bytes() + colours.encode()
    return files


def _lesson(name: PurePosixPath, content: bytes, files: dict[str, bytes]) -> str:
    """A lesson's page, from its stored outputs. Its pictures are added to `files`."""
    try:
        cells = json.loads(content)["cells"]
    except (ValueError, KeyError, TypeError):
        raise InputError(tr("{name} is damaged: it cannot be read as a notebook.", name=name)) from None
    addresses: list[str] = []

    def save(picture: bytes, suffix: str) -> str:
        addresses.append(f"pictures/{name.stem}_{len(addresses) + 1}.{suffix}")
        files[str(name.parent / addresses[-1])] = picture
        return addresses[-1]

    return "".join(cell_html(cell, save) for cell in cells)


def _title(name: str, body: str) -> str:
    heading = re.search(r"<h1\b.*?</h1>", body, re.DOTALL)
    return escape(plain_text(heading[0]) if heading else PurePosixPath(name).stem)


def _front_page(bodies: Mapping[str, Mapping[str, str]], live: bool) -> str:
    """It lists the English page wherever this edition has none."""
    welcome = _WELCOME_LIVE if live else _WELCOME
    parts = [
        f"<h1>{escape(tr(COURSE))}</h1>",
        *(markdown_html(tr(text, files=live_address())) for text in welcome),
    ]
    for folder, heading in (("notebooks/", tr("Lessons")), ("docs/", tr("Reference"))):
        parts.append(f'<h2>{heading}</h2><ul class="contents">')
        for page in (page for page in bodies["en"] if page.startswith(folder)):
            code = language() if page in bodies[language()] else "en"
            address, title = escape(in_edition(page, code)), _title(page, bodies[code][page])
            entry = f'<a href="{address}">{title}</a>'
            if live and folder == "notebooks/":
                run = f'<a class="run" href="{_live(in_edition(page, code))}">{tr("Run")}</a>'
                entry = f'<span>{title}</span>{run}<a class="read" href="{address}">{tr("Read")}</a>'
            parts.append(f'<li lang="{code}">{entry}</li>')
        parts.append("</ul>")
    return "".join(parts)


def _live(page: str) -> str:
    return live_address(page.removesuffix(".html") + ".ipynb")


def _document(body: str, twins: Mapping[str, str], front: str, runs: bool) -> str:
    name = twins[language()]
    top = "../" * name.count("/")
    body = re.sub(r'(<a\b[^>]*?href="[^":#?]*)\.(?:ipynb|md)(?=["#])', r"\1.html", body)
    # A wide table scrolls by itself, and the page stays as wide as the phone.
    body = re.sub(r"<table\b", '<div class="scroll"><table', body).replace("</table>", "</table></div>")
    links = [f'<a href="{top}{front}">{escape(tr(COURSE))}</a>'] if top else []
    links += [
        f'<a href="{top}{twin}" lang="{code}" hreflang="{code}">{_EDITIONS[code]}</a>'
        for code, twin in twins.items()
        if twin != name
    ]
    if runs:
        links.append(f'<a href="{top}{_live(name)}">{tr("Run this lesson")}</a>')
    nav = f"<nav>{' · '.join(links)}</nav>"
    return typeset(
        f'<!DOCTYPE html>\n<html lang="{language()}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{_title(name, body)}</title><link rel="icon" href="data:,">'
        f'<link rel="stylesheet" href="{top}pandeo.css">'
        f"</head>\n<body>{nav}<main>\n{body}</main>{nav}</body></html>\n"
    )

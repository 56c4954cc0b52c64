"""Markdown and stored notebook cells as plain HTML. Formulas stay as $...$, for `typeset`."""

import base64
import re
from collections.abc import Callable
from html import escape, unescape
from typing import Any

import mistune
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

from pandeo._language import tr

SaveImage = Callable[[bytes, str], str]  # (content, suffix) -> the address to show it by

_IMAGES = {"image/png": "png", "image/jpeg": "jpg", "image/svg+xml": "svg"}
_IMPORTS = ("import ", "from ", " ", ")")  # not shown
_CODE_OR_MATH = re.compile(
    r"(?P<code>(?P<ticks>`+).+?(?P=ticks))"
    r"|(?P<dollar>\\{1,2}\$|&\#36;)"
    r"|(?P<math>\$\$.+?\$\$|\$(?:\\.|[^$\\\n]|\n(?!\s*\n))+\$)"
    r"|(?P<environment>\\begin\{(?P<name>\w+\*?)\}.+?\\end\{(?P=name)\})",
    re.DOTALL,
)


def plain_text(html: str) -> str:
    return unescape(re.sub(r"<[^>]*>", "", html)).strip()


def code_html(source: str, language: str = "python") -> str:
    try:
        body = highlight(source, get_lexer_by_name(language), HtmlFormatter(nowrap=True))
    except ClassNotFound:
        body = escape(source)
    return f'<pre class="code"><code>{body.rstrip()}</code></pre>\n'


class _Renderer(mistune.HTMLRenderer):
    def block_code(self, code: str, info: str | None = None) -> str:
        return code_html(code, (info or "text").split()[0])


_markdown = mistune.create_markdown(
    renderer=_Renderer(escape=False), plugins=["table", "strikethrough", "url"]
)


def markdown_html(text: str) -> str:
    """As in JupyterLab, formulas are lifted out first, so that their _, * and | are not read as Markdown."""
    lifted: list[str] = []

    def lift(piece: re.Match[str]) -> str:
        if piece["code"]:
            return piece[0]
        tex = escape(piece["math"] or f"$${piece[0]}$$", quote=False)
        lifted.append("&#36;" if piece["dollar"] else tex)
        return f"@@{len(lifted) - 1}@@"

    html = str(_markdown(_CODE_OR_MATH.sub(lift, text)))
    html = re.sub(r"@@(\d+)@@", lambda mark: lifted[int(mark[1])], html)
    return re.sub(r"<h([1-6])>(.*?)</h\1>", _anchored, html)


def _anchored(heading: re.Match[str]) -> str:
    """A heading that answers to the anchor JupyterLab gives it, and to GitHub's."""
    jupyter = plain_text(heading[2]).replace(" ", "-")
    github = re.sub(r"[^\w-]", "", jupyter.lower())
    alias = f'<span id="{github}"></span>' if github and github != jupyter else ""
    return f'<h{heading[1]} id="{escape(jupyter)}">{alias}{heading[2]}</h{heading[1]}>'


def cell_html(cell: dict[str, Any], save: SaveImage) -> str:
    source = "".join(cell["source"])
    if cell["cell_type"] == "markdown":
        for name, bundle in cell.get("attachments", {}).items():
            for mime in _IMAGES.keys() & bundle.keys():
                source = source.replace(
                    f"attachment:{name}", save(base64.b64decode("".join(bundle[mime])), _IMAGES[mime])
                )
        return markdown_html(source)
    if cell["cell_type"] != "code" or not source.strip():
        return ""
    code = code_html(source)
    if summary := _folded_as(source, cell["metadata"]):
        code = f'<details class="aside"><summary>{summary}</summary>{code}</details>'
    return code + "".join(
        f'<div class="output">{_output(output, save)}</div>\n' for output in cell["outputs"]
    )


def _folded_as(source: str, metadata: dict[str, Any]) -> str:
    """The label of a cell that someone who only reads can skip, or nothing."""
    hidden = metadata.get("jupyter", {}).get("source_hidden")
    if source.startswith("explore(") or (hidden and "explore(" in source):
        return tr("Code: the sliders")
    if hidden:
        return tr("Code: the drawing") if "show(" in source else tr("Code")
    lines = [line for line in source.splitlines() if line.strip()]
    if len(lines) > 3 and all(line.startswith(_IMPORTS) for line in lines):
        return tr("Code: the imports")
    return ""


def _output(output: dict[str, Any], save: SaveImage) -> str:
    if output["output_type"] == "stream":
        return _printed("".join(output["text"]))
    if output["output_type"] == "error":
        return _printed(f"{output['ename']}: {output['evalue']}")
    data = {mime: "".join(content) for mime, content in output["data"].items() if "json" not in mime}
    metadata = output.get("metadata", {})
    for mime in _IMAGES:
        if mime in data:
            return _picture(mime, data[mime], metadata, save)
    if "text/html" in data:
        return data["text/html"]
    if "text/markdown" in data or "text/latex" in data:
        return markdown_html(data.get("text/markdown") or data["text/latex"])
    return _printed(data.get("text/plain", ""))


def _printed(text: str) -> str:
    without_colours = re.sub(r"\x1b\[[\d;]*m", "", text).rstrip()
    return f"<pre>{escape(without_colours)}</pre>" if without_colours else ""


def _picture(mime: str, content: str, metadata: dict[str, Any], save: SaveImage) -> str:
    address = save(content.encode() if mime == "image/svg+xml" else base64.b64decode(content), _IMAGES[mime])
    about = metadata.get(mime, {})
    width = f' width="{about["width"]}"' if "width" in about else ""
    # The link lets a phone open the picture at full size.
    alt = escape(about.get("alt") or tr("Figure"))
    html = f'<a href="{address}"><img src="{address}" alt="{alt}"{width}></a>'
    if "readout" in metadata.get("pandeo", {}):
        html += metadata["pandeo"]["readout"]
        caption = tr("This is the explorer as it starts. Its sliders move in JupyterLab.")
        html += f"<figcaption>{caption}</figcaption>"
    return f"<figure>{html}</figure>"

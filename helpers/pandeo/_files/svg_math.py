"""Formulas as inline SVG, for pages that must read with no network and no scripts."""

import re
import warnings
from functools import lru_cache
from html import escape, unescape
from xml.etree import ElementTree

with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of how it finds its font
    import ziamath

SIZE = 20  # drawing units to one em of the formula
EM = 1.1 / SIZE  # the formulas' type is small beside a screen font of the same size

_ROW = "display:flex;flex-wrap:wrap;justify-content:center;align-items:center;gap:.5em 2em;margin:.7em 0"
_TEX = r"(?:\\.|[^$\\<]|<(?![a-zA-Z/]))+"  # as in a notebook, a formula does not cross a tag
_PIECES = re.compile(
    r"<(?P<verbatim>code|pre|script|style|svg|textarea|title)\b.*?</(?P=verbatim)>"
    r"|<!--.*?-->"
    r"""|<[a-zA-Z/](?:"[^"]*"|'[^']*'|[^'">])*>"""
    rf"|(?P<dollar>\\\$)|\$\$(?P<block>{_TEX})\$\$|\$(?P<inline>{_TEX})\$",
    re.DOTALL,
)


def typeset(html: str) -> str:
    """Replace each $...$ and $$...$$ by a drawing, labelled with its LaTeX for screen readers.

    Code, attributes and dollars written &#36; are left alone. A formula that cannot be drawn is shown as
    its LaTeX, with the class "pandeo-tex". Call it once for a page: its formulas share their letter shapes.
    """
    shapes: dict[str, str] = {}

    def replace(piece: re.Match[str]) -> str:
        if piece["dollar"]:
            return "&#36;"
        tex = unescape(piece["block"] or piece["inline"] or "").strip()
        if not tex:
            return piece[0]
        inline = not piece["block"]
        try:
            drawings = [_draw(part, inline) for part in ([tex] if inline else _side_by_side(tex))]
        except Exception:  # the LaTeX parser's errors share no base class
            return f'<code class="pandeo-tex">{escape(tex)}</code>'
        for _, used in drawings:
            shapes.update(used)
        row = "".join(drawing for drawing, _ in drawings)
        return row if inline else f'<span style="{_ROW}">{row}</span>'

    html = _PIECES.sub(replace, html)
    if not shapes:
        return html
    symbols = "".join(shapes.values())
    sheet = f'<svg aria-hidden="true" width="0" height="0" style="position:absolute">{symbols}</svg>'
    before, end, after = html.rpartition("</body>")
    return before + sheet + end + after if end else html + sheet


def _side_by_side(tex: str) -> list[str]:
    """The formulas that share a displayed line, so that a narrow screen can put one under another."""
    parts, depth = [""], 0
    for token in re.findall(r"\\[a-zA-Z]+|\\.|.", tex, re.DOTALL):
        depth += (token in ("{", r"\left", r"\begin")) - (token in ("}", r"\right", r"\end"))
        if depth == 0 and token in (r"\quad", r"\qquad"):
            parts.append("")
        else:
            parts[-1] += token
    return [part.strip() for part in parts if part.strip()]


@lru_cache(maxsize=4096)
def _draw(tex: str, inline: bool) -> tuple[str, dict[str, str]]:
    """One formula, and the letter shapes that it uses, by their id."""
    formula = ziamath.Latex(_plainer(tex), size=SIZE, inline=inline)
    if any("\\" in (node.text or "") for node in formula.mathml.iter()):
        raise ValueError(f"unknown command in {tex}")  # not shown
    svg = formula.svgxml()
    shapes = {}
    for symbol in svg.findall("symbol"):
        shapes[symbol.attrib["id"]] = ElementTree.tostring(symbol, encoding="unicode")
        svg.remove(symbol)
    body = "".join(ElementTree.tostring(node, encoding="unicode") for node in svg)
    body = body.replace(' fill="black"', "").replace('"black"', '"currentColor"')
    _, top, width, height = (float(value) * EM for value in svg.attrib["viewBox"].split())
    # A formula too wide for a phone shrinks by up to a quarter, and then scrolls sideways.
    frame = f"display:inline-block;vertical-align:{-top - height:.3f}em;max-width:100%;overflow:auto hidden"
    size = f"display:block;width:{width:.3f}em;max-width:100%;min-width:{0.75 * width:.3f}em;height:auto"
    drawing = (
        f'<span class="pandeo-math" style="{frame}"><svg role="img" aria-label="{escape(tex)}" '
        f'viewBox="{svg.attrib["viewBox"]}" fill="currentColor" style="{size}">{body}</svg></span>'
    )
    return drawing, shapes


def _plainer(tex: str) -> str:
    """The same formula, in the LaTeX that ziamath draws best."""
    tex = re.sub(r"\\phi(?![a-zA-Z])", "\N{MATHEMATICAL ITALIC PHI SYMBOL}", tex)
    tex = re.sub(r"(\\?[a-zA-Z]+'+)\^", r"{\1}^", tex)  # v''^2 is not a double superscript
    return re.sub(r"(?<=[(=])\s*-", " {-}", tex)  # a sign, not a subtraction

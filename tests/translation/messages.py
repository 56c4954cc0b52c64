"""Finds the package's messages, and any English that was not marked as one.

`python tests/translation/messages.py [PATH ...]` lists the unmarked text in some files or folders.
"""

import ast
import re
import sys
from pathlib import Path

from pandeo._words import WORDS

PACKAGE = Path(__file__).resolve().parents[2] / "helpers" / "pandeo"
MARKERS = ("tr", "mark")
NOT_SHOWN = "# not shown"  # on the first or last line of a statement whose strings are keys, or code

_NOT_WORDS = re.compile(
    r"""(?sx)
      <style>.*</style>
    | \{[^{}]*\}                            # a field, or a block of CSS
    | </?[a-zA-Z!][^<>]*>? | &\w+;          # HTML
    | \$[^$]*\$ | \\[a-zA-Z]+               # LaTeX
    | \b[a-z-]+:\ [^;:]*\d(?:px|em|%)[^;]*  # CSS
    """
)
_PROSE = re.compile(
    r"(?:^|[\s(])[A-Za-z][a-z]+,? [a-z]{2,}(?:$|[\s.,:;?)])|^[A-Z][a-z]{2,}(?:$|[\s.,:])| [a-z]{3,}[ .]"
    r"|[a-z]'s |\b[a-z]{5,} [^\W\d]| [A-Z][a-z]{2,}\. "
)
# Text that programs compare: matplotlib's and CSS's options, symbols such as Ecm, and our own values.
_KEYS = re.compile(
    r"(?:outside )?(?:above|below|upper|lower) (?:left|right|center)|offset points|row wrap"
    r"|[A-Z][^aeiouy\s]+|Kphi|Pno|Ise|Ach|Ast|Asp|" + "|".join(key for key in WORDS if isinstance(key, str))
)


def is_prose(text):
    words = _NOT_WORDS.sub("0", text).replace("\n", " ")
    is_formula = re.fullmatch(r"[\w\s.,()*/+<>=-]+", text) and re.search(r"\w\(|\*|[<>]=? | [+/-] ", text)
    is_formula = is_formula and not re.search(r"\w \w", text)  # there, a sign stands between two names
    return bool(_PROSE.search(words)) and not is_formula and not _KEYS.fullmatch(text)


def _is_marker(node):
    return isinstance(node, ast.Call) and getattr(node.func, "id", "") in MARKERS


def marked(source):
    """Each message, with its line."""
    calls = [node for node in ast.walk(ast.parse(source)) if _is_marker(node)]
    first = sorted((call.args[0] for call in calls), key=lambda node: (node.lineno, node.col_offset))
    return [(node.lineno, node.value) for node in first if isinstance(node, ast.Constant)]


def unmarked(source):
    """Each text that looks like English and would never be translated, with its line."""
    lines, found = source.splitlines(), []

    def visit(node, at_import):
        ends = [getattr(node, end, None) for end in ("lineno", "end_lineno")]
        is_simple = not hasattr(node, "body") and None not in ends
        if is_simple and any(NOT_SHOWN in lines[end - 1] for end in ends):
            return
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) or _is_pattern(node):
            return
        children = list(ast.iter_child_nodes(node))
        if _is_marker(node):
            if at_import and node.func.id == "tr":
                found.append((node.lineno, "tr is called at import, before the language is known"))
            children = [child for child in children if not isinstance(child, ast.Constant)]
        elif isinstance(node, ast.JoinedStr):
            text = "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
            found.extend([(node.lineno, text)] * is_prose(text))
            children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            found.extend([(node.lineno, node.value)] * is_prose(node.value))
        for child in children:
            if child not in (getattr(node, "annotation", None), getattr(node, "returns", None)):
                visit(child, at_import and not isinstance(node, ast.FunctionDef | ast.Lambda))

    visit(ast.parse(source), True)
    return found


def _is_pattern(node):
    """A regular expression, or the list of a module's names."""
    if isinstance(node, ast.Assign):
        return ast.unparse(node.targets[0]) == "__all__"
    return isinstance(node, ast.Call) and ast.unparse(node.func) == "re.compile"


def unmarked_in(folder):
    paths = sorted(folder.rglob("*.py")) if folder.is_dir() else [folder]
    return [f"{path}:{line}: {text}" for path in paths for line, text in unmarked(path.read_text("utf-8"))]


if __name__ == "__main__":
    print(*(line for path in sys.argv[1:] or [PACKAGE] for line in unmarked_in(Path(path))), sep="\n")

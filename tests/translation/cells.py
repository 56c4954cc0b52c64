"""Rewrites the text in Markdown and in Python, and leaves everything else as it is.

`say(text, context)` gives the new form of each text. Only a word that could also be a key has a context: its
line of code. The same pass lists a lesson's texts and makes its translation, so the two cannot disagree.
"""

import ast
import io
import re
import tokenize

from pandeo import InputError
from pandeo._words import WORDS
from pandeo.units import size_of

MATHS = r"\$\$.*?\$\$|\$[^$\n]+\$"
_SHORT_WORDS = "an as at be by do if in is it no of on or so to up we"
_KEY_ARGUMENTS = re.compile(
    r"\w*colou?r|[hv]a|ls|linestyle|marker|m[fe]c|loc|\w*weight|\w*style|aspect|\w*coords|side|unit|shading"
    r"|cmap|curvature|stiffness|kind|axis|which|[xy]scale|rotation\w*|hatch|where"
)
_KEY_FUNCTIONS = {"check", "lesson_data", "load_example", "in_words", "only", "support", "printed", "getattr"}
_PLACE = re.compile(r"((above|below|upper|lower|left|right|center) ?)+|#[0-9A-Fa-f]{6}|white|none")


def has_words(text):
    """Whether there is anything to translate besides symbols, units, formulas and markup."""
    text = re.sub(rf"(?s){MATHS}", lambda maths: " ".join(re.findall(r"\\text\{(.*?)\}", maths[0])), text)
    text = re.sub(r"`[^`]*`|</?\w[^<>]*>|&\w+;|\]\([^)]*\)|\\[a-zA-Z]+", " ", text)
    return any(
        word.lower() in _SHORT_WORDS.split() and word != "As" or len(word) > 2 and re.search("[aeiouy]", word)
        for word in re.findall(r"(?<!\w)[A-Za-z][a-z]+(?!\w)", text)
    )


def markdown(source, say):
    parts = re.split(r"(?ms)(^```\w*\n.*?^```$)", source)
    return "".join(_fence(part, say) if i % 2 else _prose(part, say) for i, part in enumerate(parts))


def _fence(block, say):
    head, body = block.removesuffix("```").split("\n", 1)
    if head == "```python":
        return f"{head}\n{python(body, say)}```"
    return re.sub(r"(?m)(?<= # ).*", lambda comment: say(comment[0], None), block)


def _prose(source, say):
    """A paragraph, a heading, an item of a list and a row of a table are one text each."""
    source = re.sub(r"(?m)^(> .*)((?:\n> .*)+)", lambda quote: quote[1] + quote[2].replace("\n>", ""), source)
    source = re.sub(r"(?s)\$\$.*?\$\$", lambda maths: maths[0].replace("\n", " "), source)
    lines = []
    for line in source.split("\n"):
        starts = not line.strip() or re.match(r"\s*([-*>] |\d+\. |[|#]|</?details|\$\$)", line)
        if starts or not lines or not lines[-1].strip() or lines[-1].startswith(("#", "|", "$$")):
            lines.append(line)
        else:
            lines[-1] += " " + line.strip()
    marked = [re.fullmatch(r"(\s*(?:[-*>] |\d+\. |#+ )?)(.*)", line).groups() for line in lines]
    return "\n".join(mark + (say(text, None) if has_words(text) else text) for mark, text in marked)


def python(source, say):
    tree, lines = ast.parse(source), source.split("\n")
    keys, docstrings, seen, edits = _keys(tree), _docstrings(tree), [], []

    def new_text(node, text, line):
        bare = re.sub(r"\{\d+\}", "", text)
        if node in keys or not has_words(text) or _is_code(text):
            return text
        if text not in WORDS and not re.fullmatch(r"[a-z_][\w.-]*", bare):
            return say(text, None)
        seen.append((line, text))
        return say(text, lines[line - 1].strip() + " " * (seen.count((line, text)) - 1))

    def rewritten(node, line):
        """The text of a string, and the expressions in its numbered fields if it is an f-string."""
        if isinstance(node, ast.Constant):
            return new_text(node, node.value, line), None
        text, fields = "", []
        for part in node.values:
            if isinstance(part, ast.Constant):
                text += part.value.replace("{", "{{").replace("}", "}}")
                continue
            for inner in _strings(part.value):
                if isinstance(inner, ast.Constant):
                    inner.value = rewritten(inner, line)[0]
            conversion = "!" + chr(part.conversion) if part.conversion > 0 else ""
            spec = ":" + ast.unparse(part.format_spec)[2:-1] if part.format_spec else ""
            text += f"{{{len(fields)}}}"
            fields.append(f"{{{ast.unparse(part.value)}{conversion}{spec}}}")
        return new_text(node, text, line), fields

    def place(line, byte):
        return sum(len(before) + 1 for before in lines[: line - 1]) + len(
            lines[line - 1].encode()[:byte].decode()
        )

    for node in _strings(tree):
        old, span = (
            ast.dump(node),
            (place(node.lineno, node.col_offset), place(node.end_lineno, node.end_col_offset)),
        )
        text, fields = rewritten(node, node.lineno)
        new = f'"""{text}"""' if node in docstrings else _literal(text, fields)
        if ast.dump(ast.parse(new, mode="eval").body) != old:
            edits.append((*span, new))
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        comment = token.string.removeprefix("# ")
        if token.type == tokenize.COMMENT and has_words(comment) and not comment.startswith(("fmt:", "noqa")):
            start = place(token.start[0], 0) + token.start[1]
            edits.append((start, start + len(token.string), "# " + say(comment, None)))
    for start, end, new in sorted(edits, reverse=True):
        source = source[:start] + new + source[end:]
    return source


def _strings(node):
    """The outermost strings and f-strings, in the order of the source."""
    if isinstance(node, ast.JoinedStr) or isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node]
    found = [string for child in ast.iter_child_nodes(node) for string in _strings(child)]
    return sorted(found, key=lambda string: (string.lineno, string.col_offset))


def _keys(tree):
    """The strings whose place shows that a program reads them."""
    found = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Subscript):
            found.append(node.slice)
        elif isinstance(node, ast.Compare):
            found.append(node)
        elif isinstance(node, ast.keyword) and not ast.unparse(node.value).startswith(("menu(", "slider(")):
            found += [node.value] * bool(_KEY_ARGUMENTS.fullmatch(node.arg or ""))
        elif isinstance(node, ast.Assign):
            found += [node.value] * ast.unparse(node.targets[0]).startswith("data.")
        elif isinstance(node, ast.Call):
            name = ast.unparse(node.func).split(".")[-1]
            if isinstance(node.func, ast.Attribute) and name in ("step", "check", "found"):  # a Worksheet
                found += node.args[:3]
            elif name in _KEY_FUNCTIONS:
                found += node.args
    return {string for node in found for string in _strings(node)}


def _docstrings(tree):
    return {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}


def _is_code(text):
    """Whether it is a unit, a place, a colour, a name with an underscore or a formula."""
    try:
        return bool(size_of(text))
    except InputError:
        pass
    try:
        formula = "*" in text and ast.parse(text)
    except SyntaxError:
        formula = False
    return bool(formula or _PLACE.fullmatch(text) or re.fullmatch(r"\w*_[\w{}]*", text))


def _literal(text, fields):
    """Python for a text, in pieces that are short enough for a line each."""
    text = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    pieces = [""]
    for word in re.findall(r"\S+\s*|\s+", text):
        word = (
            word
            if fields is None
            else re.sub(r"\{\{|\{(\d+)\}", lambda f: fields[int(f[1])] if f[1] else f[0], word)
        )
        pieces += [""] * (len(pieces[-1] + word) > 90 and bool(pieces[-1]))
        pieces[-1] += word
    quoted = [
        ('"' if fields is None or not re.search("[{}]", piece) else 'f"') + piece + '"' for piece in pieces
    ]
    return quoted[0] if len(quoted) == 1 else "(" + "\n".join(quoted) + ")"

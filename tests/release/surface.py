"""What a release promises, as plain data.

`python tests/release/surface.py > tests/release/VERSION.json` writes the record of a release, once.
"""

import contextlib
import importlib
import inspect
import io
import json
import pkgutil
import re
import tomllib
from pathlib import Path

import nbformat

import pandeo
from pandeo.__main__ import main
from pandeo.course.exercises import _answer

ROOT = Path(__file__).resolve().parents[2]
IDENTIFIERS = ("38.123.456", "38123456", "Ana.Ñandú@example.org", "007")
SEED = "hormigón 2026"


def arguments(thing):
    """Each argument as [name, kind, default]. A default that is not a plain value is only "given"."""

    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return repr(value) if isinstance(value, str | int | float | None) else "given"

    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, default(p.default)] for p in parameters if p.name != "self"]


def is_ours(thing):
    return getattr(thing, "__module__", "").startswith("pandeo")


def members(cls):
    fields = getattr(cls, "__dataclass_fields__", {})
    inherited = [name for base in cls.__mro__ if is_ours(base) for name in vars(base)]
    return sorted(name for name in {*fields, *inherited} if not name.startswith("_"))


def offered(module):
    """The public names that a module defines, or hands on in `__all__` or by assignment."""
    if hasattr(module, "__all__"):
        return module.__all__
    source = inspect.getsource(module)
    return [name for name in vars(module) if name[0] != "_" and _is_bound_in(source, name)]


def _is_bound_in(source, name):
    return re.search(rf"(?m)^(?:(?:def|class) {name}\b|(?:\w+, )*{name}(?:, \w+)*(?::.*)? = )", source)


def returned_classes(function):
    """A class with a private name is public in its members, once a public function returns one."""
    hint = getattr(function, "__annotations__", {}).get("return")
    hint = getattr(function, "__globals__", {}).get(hint) if isinstance(hint, str) else hint
    return [hint] if inspect.isclass(hint) and is_ours(hint) and hint.__name__[0] == "_" else []


def public_names():
    """{"module:name.member": arguments}. In a key, "()" stands for what the function returns."""
    found = {}

    def add(key, thing):
        found[key] = arguments(thing) if callable(thing) else None
        owners = [(key, thing)] if inspect.isclass(thing) else []
        for prefix, cls in owners + [(key + "()", cls) for cls in returned_classes(thing)]:
            for member in members(cls):
                value = getattr(cls, member, None)
                if key.count("()") < 2 and inspect.isfunction(value):
                    add(f"{prefix}.{member}", value)
                else:
                    found[f"{prefix}.{member}"] = None

    paths = [info.name for info in pkgutil.walk_packages(pandeo.__path__, "pandeo.")]
    for path in ["pandeo", *(path for path in paths if "._" not in path)]:
        module = importlib.import_module(path)
        for name in offered(module):
            add(f"{path}:{name}", getattr(module, name))
    return found


def flags(command):
    with contextlib.redirect_stdout(io.StringIO()) as text, contextlib.suppress(SystemExit):
        main([command, "--help"])
    usage = text.getvalue().split("\n\n")[0]
    choices = [word for group in re.findall(r"\{(.*?)\}", usage) for word in group.split(",")]
    return sorted({*re.findall(r"--[\w-]+", usage), *choices})


def data_keys(path):
    def keys(table, prefix):
        for key, value in table.items():
            if key not in ("label", "within", "why", "tolerances"):  # these explain, and may be rewritten
                yield prefix + key
            if isinstance(value, dict):
                yield from keys(value, f"{prefix}{key}/")

    return sorted(keys(tomllib.loads(path.read_text(encoding="utf-8")), ""))


def questions():
    """The numbers in each exercise's question, which hold it while its wording improves."""
    found = {}
    for path in sorted((ROOT / "notebooks").glob("[0-9][0-9]_*.ipynb")):
        cells = nbformat.read(path, as_version=4).cells
        for before, cell in zip(cells, cells[1:], strict=False):
            if cell.cell_type == "code" and (asked := re.search(r'check\("([\w.]+)", answer\)', cell.source)):
                text = before.source.split(asked[1], 1)[-1]
                text = re.sub(r"(?i)(lesson|section|exercise)s? [\d.]+|\]\(.*?\)|[_^]\{?\w+", "", text)
                found[asked[1]] = sorted(set(re.findall(r"(?<![\w.])\d+(?:\.\d+)?", text)))
    return found


def answer(exercise):
    right = _answer(exercise)
    return [right.value if isinstance(right.value, str) else float(right.value), right.unit]


def student_numbers(example, identifier):
    from pandeo._coursework import EXAMPLES

    return {name: datum.value for name, datum in EXAMPLES[example].problem(identifier, SEED).data.items()}


def record():
    examples = [path.stem for path in sorted((ROOT / "data").glob("*.toml"))]
    return {
        "names": public_names(),
        "flags": {command: flags(command) for command in ("lab", "check", "assign", "export")},
        "data": {name: data_keys(ROOT / "data" / f"{name}.toml") for name in examples},
        "questions": questions(),
        "answers": {exercise: answer(exercise) for exercise in questions()},
        "students": {f"{e} {i}": student_numbers(e, i) for e in examples for i in IDENTIFIERS},
    }


def as_json(parts):
    """One entry a line, so that the record can be read."""

    def entries(part):
        return ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in part.items())

    return "{\n" + ",\n".join(f' "{name}": {{\n{entries(part)}\n }}' for name, part in parts.items()) + "\n}"


if __name__ == "__main__":
    print(as_json(record()))

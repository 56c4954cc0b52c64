"""Whatever a release offered is still there. A record is written once, at its release, and never edited."""

import importlib
import json
from pathlib import Path

import pytest

from release import surface

RECORDS = {path.stem: json.loads(path.read_text()) for path in Path(__file__).parent.glob("*.json")}
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
pytestmark = pytest.mark.parametrize("record", RECORDS.values(), ids=RECORDS)


def find(key):
    path, _, names = key.partition(":")
    thing = importlib.import_module(path)
    for name in names.split("."):
        if name in getattr(thing, "__dataclass_fields__", ()):
            return None
        thing = getattr(thing, name.removesuffix("()"))
        if name.endswith("()"):
            (thing,) = surface.returned_classes(thing)
    return thing


def breaks(old, new):
    """Why a call that was right for the `old` arguments could fail, or mean another thing, with the `new`."""
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in now:
            yield f"{name} is gone"
        elif kind in POSITIONAL and now[name][:2] != (place, kind):
            yield f"{name} has moved"
        elif default not in ("required", now[name][2]):
            yield f"the default of {name} has changed"
    for name, kind, default in new:
        if default == "required" and "VAR" not in kind and [name, default] not in [a[::2] for a in old]:
            yield f"{name} is now required"


def test_every_public_name_keeps_its_arguments(record):
    faults = []
    for key, old in record["names"].items():
        try:
            thing = find(key)
        except (ImportError, AttributeError, ValueError) as error:
            faults.append(f"{key}: {error}")
        else:
            faults += [f"{key}: {fault}" for fault in breaks(old, surface.arguments(thing))] if old else []
    assert not faults, "\n".join(faults)


def test_a_renamed_moved_or_newly_required_argument_is_noticed(record):
    old = record["names"]["pandeo:two_faces"]
    renamed = [["width", *old[0][1:]], *old[1:]]
    assert list(breaks(old, renamed)) == ["b is gone", "width is now required"]
    assert list(breaks(old, [old[1], old[0], *old[2:]])) == ["b has moved", "h has moved"]
    assert not list(breaks(old, [*old, ["extra", "KEYWORD_ONLY", "None"]]))


def test_the_commands_keep_their_flags(record):
    for command, flags in record["flags"].items():
        assert set(flags) <= set(surface.flags(command)), command


def test_the_examples_keep_their_keys(record):
    for name, keys in record["data"].items():
        assert set(keys) <= set(surface.data_keys(surface.ROOT / "data" / f"{name}.toml")), name


def test_each_exercise_number_keeps_its_question(record):
    now = surface.questions()
    lost = {number: set(old) - set(now[number]) for number, old in record["questions"].items()}
    assert not {number: values for number, values in lost.items() if values}


def test_each_exercise_number_keeps_its_answer(record):
    for exercise, (value, unit) in record["answers"].items():
        same = value if isinstance(value, str) else pytest.approx(value, rel=1e-4)
        assert surface.answer(exercise) == [same, unit], exercise


def test_a_seed_and_an_identifier_give_the_same_numbers(record):
    for key, old in record["students"].items():
        assert surface.student_numbers(*key.split()) == old, key

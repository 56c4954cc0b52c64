"""A gettext catalogue: what it lacks, what it gets wrong, and how it follows the English."""

import difflib
import re
from collections import Counter

import polib

from translation.cells import MATHS


def read(path):
    return polib.pofile(str(path), wrapwidth=0) if path.exists() else polib.POFile()


def translations(path):
    return {(entry.msgid, entry.msgctxt): entry.msgstr for entry in read(path).translated_entries()}


def _kept(text):
    """What a translation must keep, by name."""
    maths = [re.sub(r"\\text\{.*?\}", "", formula) for formula in re.findall(rf"(?s){MATHS}", text)]
    rest = re.sub(rf"(?s){MATHS}", " ", text)
    field, link = r"\{[^{}]*\}", r"\]\([^)]*\)"
    return {
        "a field": set(re.findall(field, rest)),
        "a number": Counter(re.findall(r"\d+(?:[.,]\d+)*", re.sub(f"{field}|{link}", " ", rest))),
        "a formula": set(maths),
        "a link": set(re.findall(link, rest)),
        "some code": set(re.findall(r"`[^`]+`", rest)),
        "the markup": Counter(re.findall(r"</?[a-z]+\b[^<>]*>|%\(\w+\)s|^\||\|$", rest)),
        "a space at one end": (text[:1].isspace(), text[-1:].isspace()),
    }


def changes(english, spanish):
    before, after = _kept(english), _kept(spanish)
    return [name for name in before if before[name] != after[name]]


def faults(known, texts):
    """`texts` gives the place of each (text, context), and `known` its translation."""
    found = []
    for (text, context), place in texts.items():
        if (text, context) not in known:
            found.append(f"{place}: not translated: {text[:70]}")
        else:
            found += [
                f"{place}: the translation changes {what}: {text[:70]}"
                for what in changes(text, known[text, context])
            ]
    return found


def update(path, texts, others=()):
    """List exactly these texts. An edited one keeps its old translation, marked fuzzy until it is checked."""
    old = {
        (entry.msgid, entry.msgctxt): entry
        for each in (*others, read(path))
        for entry in each
        if entry.msgstr
    }
    unused = {key[0]: entry for key, entry in old.items() if key not in texts}
    catalogue = polib.POFile(wrapwidth=110)
    catalogue.metadata = {"Language": "es", "Content-Type": "text/plain; charset=UTF-8"}
    for text, context in texts:
        entry = polib.POEntry(msgid=text, msgctxt=context)
        if (text, context) in old:
            entry.msgstr, entry.flags = old[text, context].msgstr, old[text, context].flags
        elif near := difflib.get_close_matches(text, unused, n=1, cutoff=0.8):
            entry.msgstr, entry.flags = unused[near[0]].msgstr, ["fuzzy"]
        catalogue.append(entry)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(str(catalogue).removeprefix("#\n"), encoding="utf-8", newline="\n")

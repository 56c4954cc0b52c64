"""The language of the package's messages. The catalogues are gettext files, in locale/."""

import gettext
import io
from functools import cache
from importlib.resources import files
from typing import Any

from pandeo.errors import InputError

LANGUAGES = ("en", "es")
_language = "en"


def set_language(language: str) -> None:
    """Show text in "en" (the default) or "es". Numbers, names and values such as "ok" do not change."""
    global _language
    if language not in LANGUAGES:
        raise InputError(tr('The language must be "en" or "es", not {language!r}.', language=language))
    _language = language


def language() -> str:
    return _language


def tr(message: str, /, **fields: Any) -> str:
    """A message in the reader's language, with its {fields} filled in. Call it when the text is needed."""
    text = _catalogue(_language).gettext(message) if message and _language != "en" else message
    return text.format(**fields) if fields else text


def mark(message: str, /) -> str:
    """Put a message in the catalogue and return it unchanged, for a constant that `tr` translates later."""
    return message


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    import polib  # here, so that English never waits for it

    entries = polib.POFile()
    entries.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
    for file in files("pandeo").joinpath("locale", language).iterdir():
        if file.name.endswith(".po"):
            entries.extend(polib.pofile(file.read_text(encoding="utf-8")))
    return gettext.GNUTranslations(io.BytesIO(entries.to_binary()))

"""A catalogue that changes every message, so that a test of the language does not depend on its wording."""

import gettext
import re

from pandeo import _language


class _Accented(gettext.NullTranslations):
    def gettext(self, message):
        return re.sub(r"\{.*?\}|%\(\w+\)|\$.*?\$|(e)", lambda found: "é" if found[1] else found[0], message)


def use_stand_in(monkeypatch):
    monkeypatch.setattr(_language, "_catalogue", lambda language: _Accented())
    monkeypatch.setattr(_language, "_language", "en")  # so that it is put back

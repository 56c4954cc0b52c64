"""The editions that the workbench offers, by name, in the order of its menus."""

from importlib import import_module

from pandeo.codes._edition import Edition

_MODULES = [
    "cirsoc201_2005",
    "cirsoc201_2025",
    "aci318_11",
    "aci318_19",
    "ehe08",
    "codigo_estructural_2021",
    "en1992_2004",
    "aisc360_10",
    "aisc360_22",
]
_ALL: list[Edition] = [import_module(f"pandeo.codes.{name}")._EDITION for name in _MODULES]
EDITIONS = {edition.name: edition for edition in _ALL}
OF_SOME_EDITIONS = {name for edition in _ALL for name in edition.fields}  # fields that not all of them read

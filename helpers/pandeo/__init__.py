"""Pandeo: the helpers behind a Jupyter course on slender columns. Everything is in N, mm and MPa."""

from pandeo._language import set_language
from pandeo.errors import InputError
from pandeo.mechanics import effective_length, general_method, model_column
from pandeo.mechanics.bars import Bar, four_faces, ring, side_faces, two_faces
from pandeo.mechanics.frame import Frame, Loads
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.planes import StrainPlane
from pandeo.mechanics.sections import FilledTube, RCSection, RoundSection, RoundTube

__all__ = [
    "Bar", "Concrete", "FilledTube", "Frame", "InputError", "Loads", "RCSection", "RoundSection", "RoundTube",
    "Steel", "StrainPlane", "effective_length", "four_faces", "general_method", "model_column", "ring",
    "set_language", "side_faces", "two_faces",
]  # fmt: skip

"""Units, materials and options as people spell them, in English or Spanish."""

import math
import re
import unicodedata

from pandeo._language import tr
from pandeo._words import in_words
from pandeo.errors import InputError
from pandeo.units import size_of
from pandeo.workbench._fields import Field

_SYMBOLS = str.maketrans(
    {"α": "alpha", "β": "beta", "γ": "gamma", "θ": "theta", "σ": "sum", "∑": "sum", "φ": "phi", "ψ": "psi"}
    | {"ø": "diam", "⌀": "diam", "°": "o"}  # N° is a row's number, and not the load N
)


def plain(text: str) -> str:
    """In small letters, with no accents, and with Greek letters spelt out."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_SYMBOLS)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def squeezed(text: str) -> str:
    """Without case, accents, spaces or punctuation: "kN·m", "KN.M" and "kNm" are one unit."""
    return re.sub(r"[^a-z0-9/%]", "", plain(text))


def _spelt(meanings: dict[str, str]) -> dict[str, str]:
    return {spelling: meaning for meaning, spellings in meanings.items() for spelling in spellings.split()}


TONS = ("ton", "tons", "tn", "tonelada", "toneladas")  # which could also be the ton of 2000 lb
_LENGTHS = _spelt(
    {
        "mm": "mm",
        "cm": "cm cms",
        "m": "m mts metro metros",
        "in": "in inch pulg pulgadas",
        "ft": "ft pie pies",
    }
)  # not shown
_FORCES = _spelt(
    {"N": "n", "daN": "dan", "kN": "kn", "MN": "mn", "kgf": "kgf kg kp", "lbf": "lbf lb", "kip": "kip kips"}
    | {"tf": " ".join(("tf", "t", "tonf", "tnf", "tonne", "tonnes", *TONS))}
)  # not shown
_PAIRS = [
    (f, l, force, length)
    for f, force in _FORCES.items()
    for l, length in _LENGTHS.items()
    if not (f in TONS and length in ("in", "ft"))  # there it would not be the metric ton
]
_UNITS = {  # by a field's SI unit: each spelling, and what it means
    "mm": _LENGTHS, "cm": _LENGTHS, "m": _LENGTHS, "kN": _FORCES, "": {"": "", "%": "%", "adim": ""},
    "kN·m": {l + f: f"{F}·{L}" for f, l, F, L in _PAIRS if f != "n"}  # "mn" would be a meganewton
    | {f + l: f"{F}·{L}" for f, l, F, L in _PAIRS},
    "MPa": {name.lower(): name for name in ("kPa", "MPa", "GPa", "psi", "ksi")}
    | {f"{f}/{l}2": f"{F}/{L}²" for f, l, F, L in _PAIRS},
}  # fmt: skip


def unit_like(si_unit: str, text: str) -> str | None:
    """The unit that `text` spells, if it measures what `si_unit` does."""
    return _UNITS[si_unit].get(squeezed(text))


def unit_of(field: Field, text: str) -> str | None:
    return unit_like(field.unit(), text)


def is_unit(text: str) -> bool:
    return any(unit_like(kind, text) for kind in _UNITS)


def unit_size(unit: str) -> float:
    return 10 * size_of(unit.removeprefix("da")) if unit.startswith("daN") else size_of(unit)


_GRADES = {  # the name of a material holds its strength, in this unit
    "fc": [(r"(?:h|ha|hp|c)[ -]?(\d\d)(?:/[\w/+ ]+)?", "MPa")],
    "fy": [
        (r"(?:b|adn|adm|al|atr|am|s)[ -]?([2-6]\d[05])(?: ?(?:sd?|[abctn]|j[r02]h?))?", "MPa"),
        (r"(?:grade|grado|gr\.?)[ -]?([4-8][05])", "ksi"),
    ],
}


def grade(field: Field, text: str) -> str:
    """ "25 MPa" for HA-25 or C25/30, "500 MPa" for B500S, and "" for what is no such name."""
    for pattern, unit in _GRADES.get(field.name, ()):
        if found := re.fullmatch(pattern, plain(text)):
            return f"{found[1]} {unit}"
    return ""


ENDS = {
    **dict.fromkeys(("fixed", "empotrado", "empotrada", "empotramiento"), 0.0),
    **dict.fromkeys(("pinned", "articulado", "articulada", "articulacion"), math.inf),
    **dict.fromkeys(("inf", "infinito", "∞"), math.inf),
}
_WORDS = _spelt(
    {
        "EN 1992-1-1:2004": "en1992 en19922004 en199211 uneen1992 uneen199211 ec2 eurocode2 eurocodigo2 "
        "eurocodigo eurocode",
        "EHE-08": "ehe ehe2008",
        "Código Estructural": "ce ce21 ce2021 codigoestructural21 codigoestructural2021 rd4702021",
        "braced": "nonsway intraslacional intranslacional indesplazable arriostrado arriostrada "
        "nodesplazable sindesplazamiento sindesplazamientolateral",
        "sway": "unbraced traslacional translacional desplazable noarriostrado noarriostrada "
        "condesplazamiento condesplazamientolateral",
        "held": "sujeto sujeta impedido impedida coaccionado coaccionada",
        "gross": "bruta seccionbruta",
        "with steel": "conacero conarmadura",
        "refined": "refinada refinado",
        "nominal curvature": "curvaturanominal",
        "nominal stiffness": "rigideznominal",
        "general method": "general metodogeneral",
        "approximate method": "approximate aproximado metodoaproximado",
        "yes": "true y 1 si s verdadero x",
        "no": "false n 0 falso",
    }
)  # not shown


def choice(choices: tuple[str, ...], text: str) -> str:
    """The option that `text` names."""
    key = _short(text)
    names = {_short(word): option for option in choices for word in (in_words(option), option)}
    word = names.get(key) or _WORDS.get(squeezed(text).replace("/", ""))
    if word in choices:
        return word
    years = [option for option in choices if len(key) > 2 and _short(option).startswith(key)]
    if len(years) > 1:
        raise InputError(
            tr(
                "{text!r} can mean {options}. Write the one that you mean.",
                text=text,
                options=" / ".join(years),
            )
        )
    raise InputError(tr("{text!r} is not one of these: {options}.", text=text, options=", ".join(choices)))


def _short(text: str) -> str:
    """ACI 318M-2019, ACI 318S-19 and ACI-19 are all "aci19"."""
    short = re.sub(
        r"^(aci|cirsoc|aisc)(?:318[ms]?|201(?=\d\d$|20\d\d$|$)|360)", r"\1", squeezed(text).replace("/", "")
    )
    return re.sub(r"^(aci|cirsoc|aisc)20(\d\d)$", r"\1\2", short)

"""What a heading names: one of our entries, in English or Spanish, or something that only looks like one."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from pandeo._language import mark
from pandeo.workbench._fields import FIELDS, Field
from pandeo.workbench._spelling import is_unit, plain, squeezed, unit_like, unit_of

# Other names, as `_key` writes them. Each part of a name has its alternatives, and "-" is none.
_TOP, _BOTTOM = "top sup superior arriba cabeza", "bottom bot inf infer inferior abajo pie base"  # not shown
_BAR, _NUMBER = "bar barra barras armadura", "- n no nro num numero cantidad"  # not shown
_TIE, _DIAMETER = "tie ties estribo estribos cerco cercos", "- diam diametro phi"  # not shown
_OWN = {
    "column": ["columna pilar soporte"],
    "combination": ["combinacion combinaciones comb combo hipotesis combinacioncarga combinacioncargas"],
    "edition": ["edicion norma normativa reglamento code"],
    "method": ["metodo"],
    "b": ["ancho anchura anchob base ladob width"],
    "h": ["canto cantoh peralte ladoh depth"],
    "D": ["diametro diameter diametrod diametrocolumna diametropilar"],
    "t": ["espesor espesort thickness"],
    "fc": ["fck hormigon concreto concrete"],
    "fy": ["fyk acero steel"],
    "alpha_cc": ["alfacc"],
    "bar": [_DIAMETER, "barra"],
    "corner_bar": [_DIAMETER, "- barra barras", "esquina esquinas"],
    "bars": [_NUMBER, "barras armadura armado"],
    "edge": ["recubrimientomecanico distanciaborde borde dprima"],
    "tie": [_DIAMETER, _TIE],
    "tie_spacing": ["separacion sep espaciamiento paso", "- " + _TIE + " zuncho espiral"],
    "spiral": ["espiral zuncho zunchado zunchada helice"],
    "N": ["pu nu nd ned axil axial carga cargaaxial esfuerzoaxil fuerzaaxial"],
    "beta_dns": ["betad"],
    "phi_ef": ["fluencia fief"],
    "sum_Pu": ["sumapu"],
}  # not shown
_BRACED, _SWAY = (
    "arriostrado arriostrada intraslacional indesplazable braced",
    "traslacional desplazable sway",
)  # not shown
_IN_A_PLANE = {
    "bars_along": [_NUMBER, "barras", "- lado cara"],
    "length": ["length longitud longitudlibre alturalibre luzlibre l lu"],
    "frame": [f"frame portico estructura {_BRACED} {_SWAY}"],
    "k": ["k"],
    "psi_top": ["psi", _TOP], "psi_bottom": ["psi", _BOTTOM],
    "M_top": ["m mu md momento", _TOP], "M_bottom": ["m mu md momento", _BOTTOM],
    "Ms_top": ["ms", _TOP], "Ms_bottom": ["ms", _BOTTOM],
    "Q": ["q indiceestabilidad"],
    "sum_Pc": ["sumpc sumapc"],
    "transverse_load": ["transverseload cargatransversal"],
}  # fmt: skip # not shown


def _spellings(parts: list[str]) -> list[str]:
    return ["".join(words).replace("-", "") for words in product(*(part.split() for part in parts))]


def _aliases() -> dict[str, Field]:
    named = dict(_OWN)
    for stem, parts in _IN_A_PLANE.items():
        # With no side, a length or a frame is for both planes. A moment must say in which plane it is.
        both = "" if stem.startswith(("M", "bars", "transverse")) else " -"
        named |= {f"{stem}_h": [*parts, "h" + both], f"{stem}_b": [*parts, "b"]}
    names = {name: FIELDS[key] for key, parts in named.items() for name in _spellings(parts)}
    del names["lb"]  # a unit, and the unbraced length of a beam
    return names | dict.fromkeys(_spellings(["diam diametro phi", _BAR]), FIELDS["bar"])  # not shown


KEYS = {squeezed(key): field for key, field in FIELDS.items()}
_NAMES = _aliases() | KEYS


def _key(text: str) -> str:
    words = re.sub(r"\b(?:de|del|la|el|en|al|a|por|entre|segun)\s", " ", plain(text).replace("_", " "))
    return squeezed(re.sub(r"^d['’′´]", "dprima", words))


@dataclass(frozen=True)
class Heading:
    field: Field
    written: str  # its unit, as it was written
    name: str

    @property
    def is_ours(self) -> bool:
        """Whether it is the name that we write, rather than another one for the same entry."""
        return self.name in KEYS

    def frames(self) -> dict[str, str]:
        """What "yes" and "no" mean under a heading such as "arriostrado"."""
        if self.name.startswith(tuple(_BRACED.split())):
            return {"yes": "braced", "no": "sway"}
        return {"yes": "sway", "no": "braced"} if self.name.startswith(tuple(_SWAY.split())) else {}


def name_and_unit(text: str) -> tuple[str, str]:
    """As in "M_top_h (kN·m)" or "m top h kNm"."""
    if bracketed := re.fullmatch(r"([^(\[]*)[(\[](.*)[)\]]\W*", text):
        return bracketed[1].strip(), bracketed[2].strip()
    if _key(text) not in _NAMES:
        for gap in re.finditer(r"[\s_,-]", text):
            if is_unit(text[gap.end() :]) or text[gap.end() :] == "%":
                return text[: gap.start()], text[gap.end() :]
    return text, ""


@lru_cache(maxsize=1024)
def heading(text: str) -> Heading | None:
    if len(text) > 80:
        return None
    name, written = name_and_unit(text)
    if (field := _NAMES.get(name := _key(name))) is None:
        return None
    # T (kN·m) is a torque and D (kN) a dead load. But N (cm) is a mistake in our own heading.
    another_kind = is_unit(written) and unit_of(field, written) is None
    if another_kind and field.key == "bars":
        return Heading(FIELDS["bar"], written, "") if unit_like("mm", written) else None
    if another_kind and (name not in KEYS or field.key in ("t", "D")):
        return None
    return Heading(field, written, name)


_ACROSS = mark(
    "Our moments are named by their plane: M_top_h and M_bottom_h bend the column across h, with h as the "
    "depth, and M_top_b and M_bottom_b across b. Which of them is it?"
)
_LENGTH = mark("The length between floors is length_h or length_b, and its factor is k_h or k_b.")
_COVER = mark(
    "The check needs edge, the distance from a face to the centres of the bars. That is the cover plus the "
    "tie plus half a bar."
)
_FACTOR = mark("If it is one of {headings}, give it that heading.")
_AXIS = r"(?:[bhxyz123]|xx|yy|zz|22|33|major|minor)?"
_END = "(?:" + "|".join([*_TOP.split(), *_BOTTOM.split(), "i", "j", "max"]) + ")?"
_FRAME = "frame|sway|braced|portico|arriostr|traslac|intraslac|desplaz|indesplaz"
# The pattern of a name; the unit that it would have; the entries that the check uses in its place; advice.
_LOOKALIKES = [
    (rf"(?:m|mu|md|med|momento?){_AXIS}{_END}{_AXIS}", "kN·m", "M_top_b M_bottom_b", _ACROSS),
    (
        rf"(?:ms|mns|mlt|mnt|m0[12e]?){_AXIS}{_END}{_AXIS}|moment(?!o?(?:of)?iner|o?tors).*",
        "kN·m",
        "",
        _ACROSS,
    ),
    (rf"(?:e[0o]?|exc|ecc|excentricidad|eccentricity){_AXIS}", "mm", "", _ACROSS),
    (rf"(?:l[uekpco0]?|kl|hl){_AXIS}", "mm", "length_b", _LENGTH),
    (r"(?:length|long|altura|height|luz|unbraced|effectivel|clearl).*", "mm", "length_b", _LENGTH),
    (r"(?:recub|cover|rec$|rnom|cnom).*", "mm", "edge", _COVER),
    (
        rf"(?:k|alpha|alfa|beta){_AXIS}|(?:factor|coef\w*)(?:k|pandeo|longitud).*",
        "",
        "k_b psi_top_b",
        _FACTOR,
    ),
    (rf"psi.*|g[ab]{_AXIS}|kfactor.*", "", "psi_top_b k_b", _FACTOR),
    (rf"(?:q|theta){_AXIS}|(?:stabilityindex|indiceestab).*", "", "Q_h Q_b", _FACTOR),
    (rf"(?:{_FRAME})[a-z]{{0,7}}[bxyz23]", "", "frame_b", _FACTOR),
    (r"gam+a.?|coef.*seguridad.*|safetyfactor.*", "", "gamma_c gamma_s", _FACTOR),
    (r"e|ea|(?:modulo|modulus).*", "MPa", "Es", _FACTOR),
    (r"(?:transverse|cargatransv|cargalateral|lateralload).*", "", "transverse_load_b", _FACTOR),
    (r"(?:stirrup|spacing|estrib|cerco).*|s|st", "mm", "tie_spacing", _FACTOR),
]  # not shown


def lookalike(text: str) -> tuple[list[str], str] | None:
    """For a heading that looks like a moment, a length or a factor: the entries in its place, and advice."""
    name, written = name_and_unit(text)
    if is_note(text):
        return None
    for pattern, kind, entries, advice in _LOOKALIKES:
        fits = not is_unit(written) or unit_like(kind, written) is not None
        if fits and re.fullmatch(pattern, _key(name)):
            return entries.split(), advice
    is_torque = re.fullmatch(r"m?t[du]?|tor[sq].*", _key(name))
    return ([], _ACROSS) if unit_like("kN·m", written) and not is_torque else None


def is_note(text: str) -> bool:
    """Whether its author says that it is no part of the check."""
    return bool(re.match(r"not[ae]s?\b", plain(text)))

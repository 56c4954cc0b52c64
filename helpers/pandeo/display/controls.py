"""The sliders and menus of an explorer."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import ipywidgets

from pandeo import _guards
from pandeo._language import tr
from pandeo._words import in_words
from pandeo.errors import InputError
from pandeo.units import size_of


class _Control:
    """A menu, and what a slider shares with one. An explorer sets `on_move` and `on_refusal`."""

    widget: Any = None
    scale: float | None = None  # what one unit on a slider is in N and mm

    def __init__(self, widget: Any, more: bool) -> None:
        self.widget, self.more = widget, more
        self.parts = [widget]
        self.on_move: Callable[[], None] = lambda: None
        self.on_refusal: Callable[[str], None] = lambda message: None
        widget.observe(self._changed, "value")

    def read(self) -> Any:
        return self.widget.value

    def write(self, value: Any) -> None:
        self.widget.value = value

    def _changed(self, _: Any) -> None:
        self.on_move()


class _Slider(_Control):
    """A track and a box to type in.

    The browser moves a handle to the nearest step. So the value is kept here, where it can lie between steps.
    """

    def __init__(
        self, widget: Any, more: bool, scale: float | None, value: float, limits: tuple[float, float]
    ) -> None:
        super().__init__(widget, more)
        self.scale, self._limits = scale, limits
        self._log = isinstance(widget, ipywidgets.FloatLogSlider)
        self.box = ipywidgets.Text(continuous_update=False, tooltip=widget.description)
        self.parts.append(self.box)
        self._hold(value)
        self.box.observe(self._typed, "value")

    def read(self) -> Any:
        return self._value * (self.scale or 1)

    def write(self, value: Any) -> None:
        self._hold(value if self.scale is None else _tidy(value / self.scale))

    def _stop(self, value: float) -> int:
        """The number of steps from the left end of the track to the nearest place for the handle."""
        track = self.widget
        if self._log:
            value = math.log10(value) if value > 0 else -math.inf
        return round((min(max(value, track.min), track.max) - track.min) / track.step)

    def _place(self, stop: int) -> float:
        return _stepped(self.widget.min, stop, self.widget.step)

    def _value_at(self, stop: int) -> float:
        if self._limits[1] == math.inf and stop in (0, self._stop(math.inf)):
            return math.inf if stop else 0.0
        place = self._place(stop)
        return _tidy(10**place, 4) if self._log else place if self.scale else int(place)

    def _hold(self, value: float) -> None:
        self._value = value
        place = self._place(self._stop(value))
        self.widget.value = 10**place if self._log else place
        self._show()
        self.on_move()

    def _show(self) -> None:
        self.box.value = _written(self._value)

    def _changed(self, _: Any) -> None:
        if self._stop(self.widget.value) != self._stop(self._value):
            self._value = self._value_at(self._stop(self.widget.value))
            self._show()
            self.on_move()

    def _typed(self, _: Any) -> None:
        if self.box.value == _written(self._value):
            return
        try:
            value = _read_number(self.box.value, *self._limits, whole=self.scale is None)
        except InputError as error:
            self._show()
            stays = tr("{label} is still {value}.", label=self.widget.description, value=self.box.value)
            self.on_refusal(f"{error} {stays}")
        else:
            self._hold(value)


def _tidy(value: float, digits: int = 12) -> float:
    """Without the noise that a change of unit leaves in the last digits."""
    return float(f"{value:.{digits}g}") + 0.0


def _stepped(start: float, steps: int, step: float) -> float:
    """In decimal arithmetic, where three steps of 0.1 from -0.3 end at exactly 0."""
    return float(Decimal(str(start)) + steps * Decimal(str(step)))


def _written(value: float) -> str:
    return f"{value:.6g}".replace("inf", "∞")


def _read_number(text: str, low: float, high: float, whole: bool) -> float:
    """A typed number, with a decimal point or a decimal comma."""
    text = text.strip()
    plain = re.sub(r"(?<=\d)\s(?=\d{3}(?!\d))", "", text).replace("−", "-").replace(",", ".")
    if re.fullmatch(r"(?i)∞|inf(?:inity|inito)?", plain):
        plain = "inf"
    elif not re.fullmatch(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", plain):
        raise InputError(
            tr("“{text}” cannot be read. Type one number with no unit, such as 7.5 or 7,5.", text=text)
        )
    value = float(plain) + 0.0
    may_be_thousands = re.fullmatch(r"[+-]?[1-9]\d{0,2}\.\d{3}", plain) and high < math.inf
    if may_be_thousands and low <= (large := round(1000 * value)) <= high:
        small = f"{value:g}" if len(f"{value:g}".partition(".")[2]) < 3 else f"{value:.4f}"
        raise InputError(
            tr("“{text}” has two meanings. Type {large} or {small}.", text=text, large=large, small=small)
        )
    if not low <= value <= high:
        raise InputError(
            tr("“{text}” is not between {low} and {high}.", text=text, low=_written(low), high=_written(high))
        )
    if whole and value % 1:
        raise InputError(tr("“{text}” is not a whole number.", text=text))
    return int(value) if whole else value


def slider(
    label: str,
    value: float,
    low: float,
    high: float,
    step: float,
    unit: str = "",
    *,
    log: bool = False,
    more: bool = False,
    zero_to_infinity: bool = False,
) -> _Control:
    """A slider that starts at `value`. All four numbers are in N and mm; `unit` is how it shows them.

    It starts at exactly `value`, even between two steps, and its range grows to include that value.
    With `log`, the scale is logarithmic and `step` is in decades. With `more`, it goes under "More".
    With `zero_to_infinity`, the two ends of a logarithmic track mean 0 and ∞, as for a fixed end and a pin.
    """
    step, scale = _guards.positive(tr("The step of the slider “{label}”", label=label), step), size_of(unit)
    low, high = (_tidy(_guards.number(label, end) / scale) for end in (low, high))
    if low >= high or (log and low <= 0):
        raise InputError(
            tr(
                "The slider “{label}” needs low < high. If it is logarithmic, both must be positive.",
                label=label,
            )
        )
    if zero_to_infinity and not log:
        raise InputError(tr("The slider “{label}” needs log=True to reach infinity.", label=label))
    if value not in (math.inf, -math.inf):  # the ψ of a pin is infinite
        value = _tidy(_guards.number(label, value) / scale)
    on_track = math.isfinite(value) and (value > 0 or not log)
    anchor = value if on_track else low
    limits = min(low, anchor), max(high, anchor)
    look = {"description": f"{label} ({unit})" if unit else label, "readout": False}
    if log:
        low, high = _whole_steps(math.log10(anchor), math.log10(limits[0]), math.log10(limits[1]), step)
        widget = ipywidgets.FloatLogSlider(min=low, max=high, step=step, readout_format=".3g", **look)
        return _Slider(widget, more, scale, value, (0.0, math.inf) if zero_to_infinity else limits)
    step = _tidy(step / scale)
    if not unit and on_track and value % 1 == 0 and step % 1 == 0:  # a count stays a whole number
        low, high = map(int, _whole_steps(value, *limits, step))
        widget = ipywidgets.IntSlider(min=low, max=high, step=int(step), **look)
        return _Slider(widget, more, None, int(value), limits)
    low, high = _whole_steps(low, *limits, step)
    widget = ipywidgets.FloatSlider(min=low, max=high, step=step, readout_format=".4g", **look)
    return _Slider(widget, more, scale, value, limits)


def _whole_steps(anchor: float, low: float, high: float, step: float) -> tuple[float, float]:
    """The ends of a track: within `low` and `high`, and at whole steps from `anchor`."""
    below, above = (math.floor(gap / step + 1e-6) for gap in (anchor - low, high - anchor))
    return _stepped(anchor, -below, step), _stepped(anchor, above, step)


def menu(
    label: str, options: Iterable[Any] | Mapping[str, Any], value: Any = None, *, more: bool = False
) -> _Control:
    """A drop-down menu of values, or of {text: value}. It starts at `value`, or else at the first.

    A number that is not among numeric options is added to them. With `more`, the menu goes under "More".
    """
    pairs = (
        list(options.items())
        if isinstance(options, Mapping)
        else [(in_words(o) if isinstance(o, str | bool) else str(o), o) for o in options]
    )
    values = [option for _, option in pairs]
    if values and value not in values and all(isinstance(v, Real) for v in (value, *values)):
        place = sum(option < value for option in values)
        pairs.insert(place, (_written(value), value))
        values.insert(place, value)
    if not values or (value is not None and value not in values):
        raise InputError(
            tr(
                "The menu “{label}” cannot start at {value!r}. Its options are {options}.",
                label=label,
                value=value,
                options=values,
            )
        )
    index = 0 if value is None else values.index(value)
    return _Control(ipywidgets.Dropdown(options=pairs, index=index, description=label), more)

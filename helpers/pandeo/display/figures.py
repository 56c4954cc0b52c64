"""The course's figure style, and a figure as a notebook output with its alt text."""

import base64
import io
import math
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from PIL import Image

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE = "#0072B2"  # resistance, compression
RED = "#D55E00"  # demand, tension, failure
GREEN = "#009E73"  # the exact answer, a pass
ORANGE = "#E69F00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
GREY = "#777777"  # references and the undeformed shape
PALE = "#E3E3E3"  # concrete
INK = "#222222"  # structure, steel, printed values

_WIDTH = 9.6  # inches: 960 pixels, which fits a notebook and a slide
_STYLE: Any = {
    "font.family": "DejaVu Sans", "font.size": 11, "legend.fontsize": 10.5, "axes.titlesize": 11.5,
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, ORANGE, PURPLE, SKY, GREY]),
    "axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True,
    "axes.grid": True, "grid.color": "#EBEBEB", "lines.linewidth": 2, "legend.frameon": False,
    "axes.formatter.useoffset": False, "axes.formatter.limits": (-5, 7), "figure.facecolor": "white",
}  # fmt: skip


def panels(
    columns: int = 1,
    rows: int = 1,
    *,
    height: float = 3.8,
    widths: Sequence[float] | None = None,
    **options: Any,
) -> tuple[Figure, Any]:
    """A figure in the course's style and its axes, like `plt.subplots`. `height` is in inches."""
    matplotlib.rcParams.update(_STYLE)
    figure = Figure(figsize=(_WIDTH, height), dpi=100, layout="constrained")
    FigureCanvasAgg(figure)
    return figure, figure.subplots(rows, columns, width_ratios=widths, **options)


def nice_limit(value: float) -> float:
    """The next round number above `value`, for an axis that should rescale seldom as a slider moves."""
    if value <= 0:
        return 1.0
    decade = 10.0 ** math.floor(math.log10(value))
    return next(step * decade for step in (1.5, 2, 3, 5, 7, 10, 15) if step * decade >= value)


@dataclass(frozen=True, repr=False, eq=False)
class _Picture:
    figure: Figure
    png: bytes
    alt: str
    text: str

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": base64.b64encode(self.png).decode(), "text/plain": self.text}
        return data, {"image/png": {"alt": self.alt, "width": round(100 * self.figure.get_figwidth())}}


def show(figure: Figure, alt: str) -> _Picture:
    """End a cell with this. Labelled curves get a legend below; `alt` describes the figure in words."""
    _add_legend(figure)
    figure.set_dpi(150)
    figure.canvas.draw()
    return _picture(figure, alt)


def _add_legend(figure: Figure) -> None:
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        if ax.get_legend() is None:
            handles, labels = ax.get_legend_handles_labels()
            entries |= {
                label: handle for label, handle in zip(labels, handles, strict=True) if label not in entries
            }
    if entries and not figure.legends:
        per_row = max(1, 112 // (max(map(len, entries)) + 7))  # about 112 characters fit across
        columns = math.ceil(len(entries) / math.ceil(len(entries) / per_row))
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns, columnspacing=1.4)


def _picture(figure: Figure, alt: str) -> _Picture:
    """What is on the canvas, in 256 colours to keep the notebook small."""
    canvas: Any = figure.canvas
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    image = image.quantize(method=Image.Quantize.FASTOCTREE)
    image.putpalette(
        [255 if level > 251 else level for level in image.getpalette() or []]
    )  # keep white white
    image.save(png := io.BytesIO(), "png")
    return _Picture(figure, png.getvalue(), alt, f"{alt} [plotted data {_checksum(figure)}]")  # not shown


def _checksum(figure: Figure) -> str:
    """Changes when a curve or a map does. nbval compares no pictures, but it does compare this text."""
    sizes = []
    for ax in figure.axes:
        # A band of axvspan is a polygon only in the older Matplotlib of the live site, so it never counts.
        bands = ax.get_xaxis_transform(), ax.get_yaxis_transform()
        shapes = [p for p in ax.patches if isinstance(p, Polygon) and p.get_data_transform() not in bands]
        curves = [line.get_xydata() for line in ax.lines] + [p.get_xy() for p in shapes]
        spans = np.ptp([ax.get_xlim(), ax.get_ylim()], axis=1)
        for curve in map(np.asarray, curves):
            if len(points := curve[np.isfinite(curve).all(axis=1)]):
                # The irrational offset keeps round numbers off the boundaries of the rounding.
                size = np.abs(points).mean(axis=0) + math.pi * 1e-4 * spans
                sizes.append(f"{size[0]:.3g} {size[1]:.3g}")
        maps: list[Any] = [c.get_array() for c in ax.collections if isinstance(c, QuadMesh)]
        sizes += [f"{np.abs(np.ma.masked_invalid(values)).mean():.3g}" for values in maps]
    return f"{zlib.crc32(' '.join(sizes).encode()):08x}"

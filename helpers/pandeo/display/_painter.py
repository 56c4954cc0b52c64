"""Paints an explorer's figure quickly: only what moves is drawn, over a stored background."""

import math
import re
import struct
import zlib
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Annotation, Text
from matplotlib.transforms import IdentityTransform

_BACKGROUNDS_KEPT = 12  # 1.5 MB each
_LABELS_KEPT = 200  # about 5 kB each


class Painter:
    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self._backgrounds: dict[tuple[Any, ...], Any] = {}
        self._labels: dict[tuple[Any, ...], tuple[int, int, np.ndarray]] = {}

    def png(self, moving: list[Artist]) -> bytes:
        """The figure, with the `moving` artists drawn over all the others."""
        canvas: Any = self.figure.canvas
        view = tuple(
            (ax.get_xlim(), ax.get_ylim(), ax.get_title(), ax.get_xlabel(), ax.get_ylabel())
            for ax in self.figure.axes
        )
        if view in self._backgrounds:
            canvas.restore_region(self._backgrounds[view])
            for ax in self.figure.axes:
                ax.apply_aspect()
        else:
            for artist in moving:
                artist.set_animated(True)  # leaves it out of the background
            canvas.draw()
            _keep(self._backgrounds, view, canvas.copy_from_bbox(self.figure.bbox), _BACKGROUNDS_KEPT)
        renderer = canvas.get_renderer()
        for artist in moving:
            if _is_plain_label(artist):
                self._stamp(artist, renderer)
            else:
                artist.draw(renderer)
        return _quick_png(np.asarray(canvas.buffer_rgba()))

    def _stamp(self, label: Any, renderer: Any) -> None:
        """Letters are the slowest thing to draw, so a label's pixels are kept and put at its new place."""
        if isinstance(label, Annotation):
            ax: Any = label.axes
            if not ax.contains_point(ax.transData.transform(label.xy)):
                return  # as matplotlib does
            label.update_positions(renderer)
        x, y = label.get_transform().transform(label.get_unitless_position())
        if not math.isfinite(x + y):
            return
        look = label.get_fontproperties(), to_rgba(label.get_color()), label.get_alpha()
        behind = (patch := label.get_bbox_patch()) and patch.get_facecolor()
        turn = label.get_rotation(), label.get_rotation_mode()
        for text, align, shift in _pieces(label, renderer.dpi):
            key = text, look, behind, turn, align, label.get_verticalalignment()
            if key not in self._labels:
                _keep(self._labels, key, _pixels_of(label, text, align, renderer), _LABELS_KEPT)
            left, bottom, pixels = self._labels[key]
            renderer.draw_image(renderer.new_gc(), round(x + shift) + left, round(y) + bottom, pixels)


def _pieces(label: Text, dpi: float) -> Iterator[tuple[str, str, float]]:
    """Each piece of a label, its alignment, and its distance in pixels from the label's position.

    A number changes at every move and its digits do not, so a plain line is cut into digits and words.
    """
    text, align = label.get_text(), label.get_horizontalalignment()
    if label.get_rotation() or not re.search(r"\d", text) or re.search(r"[$\n]", text):
        yield text, align, 0
        return
    zeros, font = re.sub(r"\d", "0", text), label.get_fontproperties()  # all digits have one width
    start = -{"left": 0, "center": 0.5, "right": 1}[align] * _width(zeros, font, dpi)
    for piece in re.finditer(r"\d|[^\s\d]+", text):
        middle = (_width(zeros[: piece.start()], font, dpi) + _width(zeros[: piece.end()], font, dpi)) / 2
        yield piece[0], "center", start + middle


@lru_cache(maxsize=1000)
def _width(text: str, font: FontProperties, dpi: float) -> float:
    """In pixels. The bars make a space at either end count."""
    paper = RendererAgg(1, 1, dpi)
    widths = [paper.get_text_width_height_descent(s, font, False)[0] for s in (f"|{text}|", "||")]
    return widths[0] - widths[1]


def _keep(store: dict[Any, Any], key: Any, value: Any, most: int) -> None:
    if len(store) == most:
        del store[next(iter(store))]
    store[key] = value


def _is_plain_label(artist: Artist) -> bool:
    """Whether it is text with no arrow, frame, outline or clipping of its own."""
    if isinstance(artist, Annotation) and (
        artist.arrow_patch or (artist.xycoords, artist.get_annotation_clip()) != ("data", None)
    ):
        return False
    return (
        isinstance(artist, Text)
        and _is_tight(artist.get_bbox_patch())
        and not (artist.get_path_effects() or artist.get_wrap())
        and not (artist.get_clip_on() and artist.get_clip_box())
    )


def _is_tight(backing: Any) -> bool:
    """Whether a label's backing, if it has one, is too small to cover the piece before it."""
    return not backing or (backing.get_boxstyle().pad <= 0.05 and not backing.get_edgecolor()[3])


def _pixels_of(label: Text, piece: str, align: Any, renderer: Any) -> tuple[int, int, np.ndarray]:
    """A picture of a piece of a label, and how far its lower left corner is from its position."""
    mode: Any = label.get_rotation_mode()
    text = Text(0, 0, piece, rotation_mode=mode)
    text.update_from(label)
    text.set(figure=label.figure, transform=IdentityTransform(), horizontalalignment=align)
    if backing := label.get_bbox_patch():
        text.set_bbox({"boxstyle": backing.get_boxstyle(), "fc": backing.get_facecolor(), "ec": "none"})
    box = text.get_window_extent(renderer).padded(3)
    left, bottom = math.floor(box.x0), math.floor(box.y0)
    paper = RendererAgg(math.ceil(box.width), math.ceil(box.height), renderer.dpi)
    text.set_position((-left, -bottom))
    text.draw(paper)
    return left, bottom, np.asarray(paper.buffer_rgba())[::-1].copy()


def _quick_png(pixels: np.ndarray) -> bytes:
    """A PNG with unfiltered rows. Pillow tries five filters on each, which takes three times as long."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    height, width, _ = pixels.shape
    rows = np.hstack([np.zeros((height, 1), np.uint8), pixels.reshape(height, -1)])
    header = struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)  # 8 bits each of red, green, blue, alpha
    body = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows.data, 1)) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + body

"""A laid-out figure as HTML and SVG, for the site and for Jupyter's widgets.

A chart stretches to any size without being drawn again: its curves lie on a stretched grid with
strokes that do not scale, and its words and symbols are pinned at percentages. A sketch scales
whole. `shared.css` does the rest.
"""

import math
import re
from collections.abc import Sequence
from html import escape
from itertools import groupby
from typing import Any

Fields = dict[str, Any]

SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")
_GRID = 10_000
_FONT = 13
_SPECK_SPACING = 22  # Pixels; the "pf-flow" animation in jupyter.css moves by as much.
_FASTEST = 300  # Pixels a second: faster specks would seem to flicker, or to run backwards.
_PATHS = ("line", "points", "area", "stream")


def _paint(colour: str) -> str:
    return escape(colour if colour.startswith("#") else f"var(--pf-{colour})")


def _words(text: str, subscript: str = r"<sub>\1</sub>") -> str:
    return SUBSCRIPT.sub(subscript, escape(text)) if "_{" in text else escape(text)


def _text(words: str, x: str, y: str, attributes: str) -> str:
    # The zero-width space carries the shift back to the baseline.
    lowered = '<tspan dy=".3em" font-size="75%">\\1</tspan><tspan dy="-.225em">\u200b</tspan>'
    lines = _words(words, lowered).split("\n")
    rest = "".join(f'<tspan x="{x}" dy="1.15em">{line}</tspan>' for line in lines[1:])
    rise = 0.35 - 0.575 * (len(lines) - 1)
    return f'<text x="{x}" y="{y}" dy="{rise:.3g}em" {attributes}>{lines[0]}{rest}</text>'


def _pinned(x: str, y: str, content: str) -> str:
    return f'<svg x="{x}" y="{y}" overflow="visible">{content}</svg>'


def _label(mark: Fields, x: str, y: str, halo: bool) -> str:
    look = f'fill="{_paint(mark["colour"])}" font-size="{mark["size"] / _FONT:.3g}em"'
    look += f' text-anchor="{mark["anchor"]}"' + ' class="pf-halo"' * halo
    shift = f"translate({mark['dx']:.1f} {-mark['dy']:.1f})"
    if not mark["angle"]:
        return _text(mark["text"], x, y, f'{look} transform="{shift}"')
    turned = f'{look} transform="{shift} rotate({-mark["angle"]:.1f})"'
    return _pinned(x, y, _text(mark["text"], "0", "0", turned))


def _path(mark: Fields, points: list[str]) -> str:
    colour, kind = _paint(mark["colour"]), mark["type"]
    opacity = mark.get("opacity", 1)
    if kind == "area":
        edge = f' stroke="{_paint(mark["outline"])}" stroke-width="1.5"' if mark["outline"] else ""
        return (
            f'<path d="M{" ".join(points)}z" fill="{colour}" fill-opacity="{opacity:.3g}"{edge}/>'
        )
    faint = f' opacity="{opacity:.3g}"' if opacity != 1 else ""
    if kind == "points":
        dots, size = f'<path d="M{"h.01M".join(points)}h.01"', 2 * mark["radius"]
        hole = f'{dots} stroke="var(--pf-paper)" stroke-width="{max(size - 1.4, 0):.3g}"/>'
        return f'{dots} stroke="{colour}" stroke-width="{size + 1.2:.3g}"{faint}/>' + (
            hole if mark["hollow"] else ""
        )
    width = mark["width"]
    line = f'<path d="M{" ".join(points)}" stroke="{colour}" stroke-width="{width:.3g}"{faint}'
    if kind == "stream":
        speed = max(-_FASTEST, min(mark["speed"] * mark["pace"], _FASTEST))
        lap = f"{_SPECK_SPACING / abs(speed):.3f}s" if abs(speed) > 0.01 else "0s"
        return (
            f'{line} class="pf-stream" stroke-dasharray="2 {_SPECK_SPACING - 2}" '
            f'data-speed="{speed:.1f}" style="--pf-lap:{lap}{" reverse" * (speed < 0)}"/>'
        )
    if mark["dash"] != "solid":
        on, off = (3.5, 2.2) if mark["dash"] == "dashed" else (1, 1.8)
        line += f' stroke-dasharray="{on * width:.3g} {off * width:.3g}"'
    flat = mark["flat"] or mark["dash"] != "solid"
    return line + (' stroke-linecap="butt"/>' if flat else "/>")


class Pen:
    """Draws marks within one drawing's axes."""

    def __init__(self, drawing: Fields) -> None:
        self._x, self._y, self._sketch = drawing["x"], drawing["y"], drawing["sketch"]
        self._size = (drawing.get("width", 480), drawing["height"] - (0 if self._sketch else 54))

    def across(self, values: Sequence[float], length: float = 100) -> list[float]:
        return self._scaled(values, self._x["log"], *self._x["domain"], length=length)

    def down(self, values: Sequence[float], length: float = 100) -> list[float]:
        return self._scaled(values, self._y["log"], *self._y["domain"][::-1], length=length)

    @staticmethod
    def _scaled(values: Sequence[float], log: bool, *ends: float, length: float) -> list[float]:
        if log:
            ends, values = tuple(map(math.log, ends)), [math.log(max(v, 1e-300)) for v in values]
        start, scale = ends[0], length / (ends[1] - ends[0])
        return [(value - start) * scale for value in values]

    def draw(self, marks: Sequence[Fields]) -> str:
        grid = "" if self._sketch else f' viewBox="0 0 {_GRID} {_GRID}" preserveAspectRatio="none"'
        return "".join(
            f"<svg{grid}>{''.join(_path(mark, self._points(mark)) for mark in run)}</svg>"
            if paths
            else "".join(map(self._unstretched, run))
            for paths, run in groupby(marks, lambda mark: mark["type"] in _PATHS)
        )

    def _points(self, mark: Fields) -> list[str]:
        width, height = self._size if self._sketch else (_GRID, _GRID)
        pairs = zip(self.across(mark["x"], width), self.down(mark["y"], height), strict=True)
        return list(map(("%.1f %.1f" if self._sketch else "%d %d").__mod__, pairs))

    def _unstretched(self, mark: Fields) -> str:
        if mark["type"] == "moving":
            smooth = " data-smooth" * mark["smooth"]
            return f'<g class="pf-moving"{smooth}>{self.draw(mark["marks"])}</g>'
        xs, ys = self.across(mark["x"]), self.down(mark["y"])
        if mark["type"] == "arrow":
            return self._arrow(mark, xs, ys)
        if mark["type"] == "handle" or not (-0.1 <= xs[0] <= 100.1 and -0.1 <= ys[0] <= 100.1):
            return ""
        x, y = f"{xs[0]:.2f}%", f"{ys[0]:.2f}%"
        if mark["type"] == "label":
            return _label(mark, x, y, halo=not self._sketch)
        parts = (
            _label(part, f"{part['x'][0]:.1f}", f"{-part['y'][0]:.1f}", halo=False)
            if part["type"] == "label"
            else _path(
                part, [f"{a:.1f} {-b:.1f}" for a, b in zip(part["x"], part["y"], strict=True)]
            )
            for part in mark["marks"]
        )
        return _pinned(x, y, "".join(parts))

    def _arrow(self, mark: Fields, xs: list[float], ys: list[float]) -> str:
        run, fall = (xs[1] - xs[0]) * self._size[0] / 100, (ys[1] - ys[0]) * self._size[1] / 100
        angle = math.degrees(math.atan2(fall, run))
        size = min(4.5 + 1.5 * mark["width"], math.hypot(run, fall) / 3)
        back, aside = -0.9 * size, 0.42 * size
        head = f'<path d="M{back:.1f} {aside:.1f} 0 0 {back:.1f} {-aside:.1f}"'
        heads = "".join(
            _pinned(
                f"{xs[end]:.2f}%", f"{ys[end]:.2f}%", f'{head} transform="rotate({turn:.0f})"/>'
            )
            for end, turn in [(1, angle), (0, angle + 180)][: 1 + mark["both"]]
        )
        return (
            f'<svg stroke="{_paint(mark["colour"])}" stroke-width="{mark["width"]:.3g}">'
            f'<line x1="{xs[0]:.2f}%" y1="{ys[0]:.2f}%" x2="{xs[1]:.2f}%" y2="{ys[1]:.2f}%"/>'
            f"{heads}</svg>"
        )

    def axes(self, margin_left: int) -> str:
        grid = ""
        for key, opacity in (("minor_ticks", 0.06), ("ticks", 0.16)):
            rules = [f"M{x:.0f} 0V{_GRID}" for x in self.across(self._x[key], _GRID)]
            rules += [f"M0 {y:.0f}H{_GRID}" for y in self.down(self._y[key], _GRID)]
            grid += f'<path d="{"".join(rules)}" stroke="currentColor" opacity="{opacity}"/>'
        xs = zip(self.across(self._x["ticks"]), self._x["tick_labels"], strict=True)
        ys = zip(self.down(self._y["ticks"]), self._y["tick_labels"], strict=True)
        crowded = sum(len(words) + 1.5 for words in self._x["tick_labels"]) > 40
        upright = f'transform="translate({9 - margin_left} 0) rotate(-90)"'
        return (
            f'<svg viewBox="0 0 {_GRID} {_GRID}" preserveAspectRatio="none">{grid}</svg>'
            '<rect width="100%" height="100%" stroke="var(--pf-grey)"/>'
            '<g class="pf-axes" fill="currentColor" text-anchor="middle">'
            f'<g font-size="12" transform="translate(0 12)" class="{"pf-crowded" * crowded}">'
            + "".join(_text(words, f"{x:.2f}%", "100%", "") for x, words in xs)
            + '</g><g font-size="12" transform="translate(-6 0)" text-anchor="end">'
            + "".join(_text(words, "0", f"{y:.2f}%", "") for y, words in ys)
            + "</g>"
            + _text(self._x["label"], "50%", "100%", 'transform="translate(0 29)"')
            + _pinned("0", "50%", _text(self._y["label"], "0", "0", upright))
            + "</g>"
        )

    def handle(self, mark: Fields) -> str:
        x, y = (min(max(at[0], 0), 100) for at in (self.across(mark["x"]), self.down(mark["y"])))
        bound = "".join(
            f' data-{axis}-input="{escape(name)}"'
            for axis in "xy"
            if (name := mark[f"{axis}_input"])
        )
        return f'<span class="pf-handle"{bound} style="left:{x:.2f}%;top:{y:.2f}%"></span>'


def _legend_item(entry: Fields) -> str:
    if entry["type"] == "line":
        look = f"border-top:{min(entry['width'], 4):g}px {entry['dash']}"
    else:
        look = "" if entry.get("hollow") else "background:currentColor"
    return (
        f'<span class="pf-legend-item{" pf-unseen" * entry.get("unseen", False)}">'
        f'<span class="pf-swatch pf-swatch-{entry["type"]}" style="color:{_paint(entry["colour"])};'
        f'opacity:{entry.get("opacity", 1):g};{look}"></span>'
        f"<span>{_words(entry['label'])}</span></span>"
    )


def drawing_html(drawing: Fields) -> str:
    """The title, the picture with its handles, and the legend."""
    pen, height = Pen(drawing), drawing["height"]
    if drawing["sketch"]:
        box, axes = f' viewBox="0 0 {drawing["width"]} {height}"', ""
        frame = f'pf-sketch" style="--pf-aspect:{drawing["width"] / height:.4f}'
    else:
        box, axes = "", pen.axes(drawing["margin_left"])
        frame = f'pf-chart" style="--pf-height:{height}px;--pf-left:{drawing["margin_left"]}px'
    handles = "".join(pen.handle(mark) for mark in drawing["marks"] if mark["type"] == "handle")
    title = _words(drawing["title"])
    return (
        f'<p class="pf-figure-title">{title}</p><div class="pf-frame {frame}"><div class="pf-area">'
        f'<svg class="pf-plot"{box} role="img" aria-label="{escape(drawing["alt"])}" fill="none" '
        f'stroke-linecap="round" stroke-linejoin="round">{axes}{pen.draw(drawing["marks"])}</svg>'
        f"{handles}</div></div>"
        f'<div class="pf-legend">{"".join(map(_legend_item, drawing["legend"]))}</div>'
    )

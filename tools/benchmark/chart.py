"""Draws ratio against speed as SVG: a row for each clip, with a panel for encoding and one for decoding."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from cases import AUDIO, BEST, FFV1, MEMCPY, VIDEO
from figures import Figures

PANEL_WIDTH, PANEL_HEIGHT = 320, 200
LEFT, TOP, GAP = 56, 44, 36
ROW_HEIGHT = PANEL_HEIGHT + TOP + 50
LEGEND = LEFT + 2 * PANEL_WIDTH + GAP + 28
WIDTH = LEGEND + 216


@dataclass(frozen=True)
class Series:
    label: str
    colour: str
    # A peer's series has every trial that starts so, and is drawn hollow. Ours has just that trial.
    trial: str
    peer: bool = False

    def points(self, figures: dict[str, Figures]) -> list[Figures]:
        return [
            point for name, point in figures.items()
            if name == self.trial or (self.peer and name.startswith(self.trial))
        ]

    def mark(self, x: float, y: float) -> str:
        if self.peer:
            return (f'<rect x="{x - 4:.1f}" y="{y - 4:.1f}" width="8" height="8" fill="none" '
                    f'stroke="{self.colour}" stroke-width="1.8"/>')
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5" fill="{self.colour}" fill-opacity="0.85"/>'


SERIES = {
    "video": (
        Series("Hutugo, defaults", "#0072b2", VIDEO),
        Series("Hutugo, effort=best", "#d55e00", BEST),
        Series("Hutugo, Tunstall (check)", "#009e73", f"{VIDEO} coder=tunstall protection=check"),
        Series("Hutugo, Golomb", "#cc79a7", f"{VIDEO} coder=golomb"),
        Series("FFV1", "#000000", FFV1[0], True),
        Series("FFVHuff, each setting", "#777777", "libavcodec codec=ffvhuff", True),
        Series("Ut Video, each setting", "#e69f00", "libavcodec codec=utvideo", True),
        Series("MagicYUV, each setting", "#56b4e9", "libavcodec codec=magicyuv", True),
    ),
    "audio": (
        Series("Hutugo, effort=fast", "#0072b2", f"{AUDIO} effort=fast"),
        Series("Hutugo, effort=best", "#d55e00", f"{AUDIO} effort=best"),
        Series("libFLAC, level 0", "#777777", "flac level=0", True),
        Series("libFLAC, level 5", "#000000", "flac level=5", True),
    ),
    "bytes": (Series("Hutugo, defaults", "#0072b2", "core"), Series("Huff0", "#000000", "huff0", True)),
}


def text(x: float, y: float, words: str, style: str = 'text-anchor="middle"') -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(words)}</text>'


def line(x1: float, y1: float, x2: float, y2: float, style: str = 'stroke="#e2e2e2"') -> str:
    return f'<line x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}" {style}/>'


def panel(series: list[Series], figures: dict[str, Figures], direction: str) -> Iterator[str]:
    points = [point for one in series for point in one.points(figures)]
    speeds = [speed for point in [*points, figures[MEMCPY]] for speed in (point.encode, point.decode)]
    slowest, fastest = min(speeds) / 1.6, max(speeds) * 1.6
    highest = 1 + (max(point.ratio for point in points) - 1) * 1.15 + 0.1

    def x_of(speed: float) -> float:
        return PANEL_WIDTH * math.log(speed / slowest) / math.log(fastest / slowest)

    def y_of(ratio: float) -> float:
        return PANEL_HEIGHT * (highest - ratio) / (highest - 1)

    for speed in (digit * 10**power for power in range(7) for digit in (1, 3)):
        if slowest <= speed <= fastest:
            yield line(x_of(speed), 0, x_of(speed), PANEL_HEIGHT)
            yield text(x_of(speed), PANEL_HEIGHT + 15, f"{speed:,}")
    step = next(digit * 10.0**power for power in range(-1, 9) for digit in (1, 2, 5)
                if digit * 10.0**power * 7 > highest - 1)
    for ratio in (step * count for count in range(math.ceil(1 / step), math.floor(highest / step) + 1)):
        yield line(0, y_of(ratio), PANEL_WIDTH, y_of(ratio))
        yield text(-6, y_of(ratio) + 4, f"{ratio:g}", 'text-anchor="end"')
    yield f'<rect width="{PANEL_WIDTH}" height="{PANEL_HEIGHT}" fill="none" stroke="#999999"/>'
    yield text(PANEL_WIDTH / 2, PANEL_HEIGHT + 33, f"{direction} speed, MB/s on one thread")
    limit = x_of(getattr(figures[MEMCPY], direction))
    yield line(limit, 0, limit, PANEL_HEIGHT, 'stroke="#555555" stroke-dasharray="4 3"')
    yield text(limit - 4, PANEL_HEIGHT - 6, "memcpy", 'text-anchor="end"')
    for one in series:
        for point in one.points(figures):
            yield one.mark(x_of(getattr(point, direction)), y_of(point.ratio))


def row(clip: str, kind: str, figures: dict[str, Figures]) -> Iterator[str]:
    series = [one for one in SERIES[kind] if one.points(figures)]
    yield text(LEFT, -14, f"{kind.capitalize()}: {clip}", 'font-size="14" font-weight="bold"')
    yield text(-PANEL_HEIGHT / 2, 18, "ratio", 'text-anchor="middle" transform="rotate(-90)"')
    for column, direction in enumerate(("encode", "decode")):
        yield f'<g transform="translate({LEFT + column * (PANEL_WIDTH + GAP)} 0)">'
        yield from panel(series, figures, direction)
        yield "</g>"
    for index, one in enumerate(series):
        yield one.mark(LEGEND, 10 + 22 * index)
        yield text(LEGEND + 14, 14 + 22 * index, one.label, "")


def chart(clips: list[tuple[str, str, dict[str, Figures]]]) -> str:
    """`clips` has the name, kind and figures of each."""
    clips = [clip for clip in clips if any(one.points(clip[2]) for one in SERIES[clip[1]])]
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{ROW_HEIGHT * len(clips)}" '
        'font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
    ]
    for index, clip in enumerate(clips):
        parts += [f'<g transform="translate(0 {TOP + index * ROW_HEIGHT})">', *row(*clip), "</g>"]
    return "\n".join([*parts, "</svg>", ""])

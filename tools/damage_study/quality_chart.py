"""Draws quality against error rate as SVG, with a panel for each channel."""

import math
from collections.abc import Iterator

from contest import CHANNELS, STREAMS, Channel, Curves, Stream

WIDTH, HEIGHT = 330, 300
LEFT, TOP, GAP = 62, 16, 28
# Exact results lie in a band above the scale, where each stream has a row, so that none hides another.
BAND, ROW = 50, 6
HIGHEST_DB = 70
LABEL_WIDTH = 30


def label(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def rule(path: str, colour: str = "#e2e2e2") -> str:
    return f'<path d="{path}" stroke="{colour}" fill="none"/>'


def curve(stream: Stream, points: list[tuple[float, float]]) -> str:
    dashes = ' stroke-dasharray="5 3"' if stream.dashed else ""
    places = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    dots = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.6"/>' for x, y in points)
    return (f'<polyline points="{places}" fill="none" stroke="{stream.colour}" stroke-width="1.8"{dashes}/>'
            f'<g fill="{stream.colour}">{dots}</g>')


def height_of(psnr: float) -> float:
    return HEIGHT - (HEIGHT - BAND - 8) * min(psnr, HIGHEST_DB) / HIGHEST_DB


def diamond(x: float, y: float, colour: str) -> str:
    return f'<path d="M{x:.1f} {y - 4:.1f}l4 4l-4 4l-4 -4z" fill="white" stroke="{colour}"/>'


def across_of(channel: Channel, rate: float) -> float:
    span = math.log(channel.highest_rate / channel.rates[0])
    return 18 + (WIDTH - 26) * math.log(min(rate, channel.highest_rate) / channel.rates[0]) / span


def panel(channel: Channel, curves: Curves, overheads: dict[Stream, float]) -> Iterator[str]:
    across = [across_of(channel, rate) for rate in channel.rates]
    yield f'<rect width="{WIDTH}" height="{BAND}" fill="#f1f1e8"/>'
    for rate, x, before in zip(channel.rates, across, [-math.inf, *across]):
        yield rule(f"M{x:.1f} 0V{HEIGHT}")
        if x - before < LABEL_WIDTH:
            continue
        yield label(x, HEIGHT + 16, f"{100 * rate:g}%" if channel.rates[0] >= 1e-3 else
                    f"{rate:.0e}".replace("e-0", "e-"))
    for psnr in range(10, HIGHEST_DB + 1, 10):
        yield rule(f"M0 {height_of(psnr):.1f}H{WIDTH}")
    yield rule(f"M0 0H{WIDTH}V{HEIGHT}H0Z", "#999999")
    yield label(WIDTH / 2, HEIGHT + 36, channel.label)
    for row, stream in enumerate(STREAMS):
        down = [7 + ROW * row if math.isinf(psnr) else height_of(psnr) for psnr in curves[stream, channel]]
        yield curve(stream, list(zip(across, down)))
        if overheads.get(stream, 0) > 0:
            limit = channel.capacity_limit(overheads[stream])
            yield diamond(across_of(channel, limit), 7 + ROW * row, stream.colour)


def quality_chart(curves: Curves, ratios: dict[Stream, float], overheads: dict[Stream, float]) -> str:
    legend = LEFT + len(CHANNELS) * (WIDTH + GAP)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{legend + 226}" height="{TOP + HEIGHT + 48}" '
        'font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        label(LEFT - 6, TOP + BAND / 2 + 4, "exact", "end"),
        label(legend + 214, TOP + 12, "ratio", "end"),
    ]
    for psnr in range(0, HIGHEST_DB + 1, 10):
        parts.append(label(LEFT - 6, TOP + height_of(psnr) + 4, f"{psnr} dB", "end"))
    for index, channel in enumerate(CHANNELS):
        parts += [f'<g transform="translate({LEFT + index * (WIDTH + GAP)} {TOP})">',
                  *panel(channel, curves, overheads), "</g>"]
    for index, stream in enumerate(STREAMS):
        y = TOP + 32 + 22 * index
        parts += [curve(stream, [(legend - 6, y), (legend + 26, y)]),
                  label(legend + 36, y + 4, stream.label, "start"),
                  label(legend + 214, y + 4, f"{ratios[stream]:.2f}", "end")]
    y = TOP + 44 + 22 * len(STREAMS)
    parts += [diamond(legend + 10, y, "#555555"),
              label(legend + 36, y + 4, "the channel's capacity, for", "start"),
              label(legend + 36, y + 19, "as many extra bytes", "start")]
    return "\n".join([*parts, "</svg>", ""])

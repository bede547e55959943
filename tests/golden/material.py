"""Made-up pictures, sounds and bytes, each chosen to lead the encoder to some of the format's forms."""

import math
import random
import struct
from collections.abc import Callable

from plain import pixels
from plain.header import AUDIO, BYTES, END, FLOAT, HAS_DURATION, HAS_PTS, SIGNED, UNSIGNED, VIDEO
from plain.reading import ceiling

from .library import Raw

# Gives a component's sample at (x, y) of frame t. The component is its letter.
Painter = Callable[[str, int, int, int], float]
# Gives a channel's sample at a time, from -1 to 1.
Player = Callable[[int, int], float]


def grain(*place: object) -> float:
    """Normal noise that depends only on the place."""
    return random.Random(repr(place)).gauss(0, 1)


def hills(noise: float, height: float = 60, motion: float = 2) -> Painter:
    """A smooth picture whose components are alike, with noise that grows from left to right."""

    def paint(letter: str, x: int, y: int, t: int) -> float:
        level = 100 + height * math.sin((x + motion * t) / 9) * math.cos(y / 7) + ord(letter) % 16
        return level + noise * min(x, 48) / 24 * (grain(x, y) + grain(letter, x, y, t) / 4)

    return paint


def frames(name: str, width: int, height: int, paint: Painter, count: int = 1, **fields: int) -> list[Raw]:
    number, pixel_format = next(row for row in pixels.formats().items() if row[1].name == name)
    layers = pixel_format.layers(width, height)
    raws = []
    for t in range(count):
        planes: list[dict[int, bytes]] = [{} for _ in range(1 + max(layer.plane for layer in layers))]
        for layer in layers:
            groups = ceiling(layer.row_bytes, layer.group_bytes)
            for i, y in enumerate(layer.rows):
                samples = [[round(paint(each.letter, x, i, t)) for x in range(groups * len(each.shifts))]
                           for each in layer.components]
                planes[layer.plane][y] = layer.pack(samples)[:layer.row_bytes]
        described = dict(kind=VIDEO, pixel_format=number, width=width, height=height, rate_num=25, rate_den=1,
                         flags=HAS_PTS | HAS_DURATION, pts=t, duration=1, time_num=1, time_den=25)
        raws.append(Raw(described | fields, [b"".join(rows[y] for y in sorted(rows)) for rows in planes],
                        [len(rows[0]) for rows in planes]))
    return raws


def chord(noise: float, level: float = 0.3, apart: float = 0.1) -> Player:
    """Channels that share two tones and some noise, and differ by `apart` of a third tone."""

    def play(channel: int, i: int) -> float:
        shared = math.sin(i / 11) + math.sin(i / 2.3) / 2 + noise * grain(i)
        return level * (shared + apart * (math.sin(i / (5 + channel)) + noise * grain(channel, i)))

    return play


def sound(name: str, channels: int, samples: int, play: Player, count: int = 1, **fields: int) -> list[Raw]:
    """`name` is like s16, u8 or f32."""
    size = int(name[1:]) // 8
    big = bool(fields.get("big_endian"))

    def sample(value: float) -> bytes:
        if name[0] == "f":
            return struct.pack("<>"[big] + "fd"[size == 8], value)
        half = 1 << 8 * size - 1
        whole = max(-half, min(round(value * half), half - 1)) + half * (name[0] == "u")
        return (whole % (2 * half)).to_bytes(size, "big" if big else "little")

    raws = []
    for start in range(0, count * samples, samples):
        rows = [[sample(play(channel, start + i)) for i in range(samples)] for channel in range(channels)]
        planes = [b"".join(row) for row in (rows if fields.get("planar") else zip(*rows))]
        described = dict(kind=AUDIO, sample_type={"s": SIGNED, "u": UNSIGNED, "f": FLOAT}[name[0]],
                         sample_bytes=size, sample_rate=48000, channels=channels, samples=samples,
                         flags=HAS_PTS | HAS_DURATION, pts=start, duration=samples, time_num=1,
                         time_den=48000)
        raws.append(Raw(described | fields, planes if fields.get("planar") else [b"".join(planes)]))
    return raws


def buffers(*parts: bytes) -> list[Raw]:
    return [Raw(dict(kind=BYTES, size=len(part), flags=END * (i + 1 == len(parts))), [part])
            for i, part in enumerate(parts)]


def prose(size: int) -> bytes:
    words = "the a of and to in that it was river morning slowly across water boats came were light".split()
    return " ".join(random.Random(1).choices(words, k=size)).encode()[:size]


def geometric(size: int, mean: float, signed: bool = False) -> bytes:
    """Small numbers, or with `signed`, small differences modulo 256."""
    source = random.Random(size)
    ranks = [min(int(source.expovariate(math.log(1 + 1 / mean))), 255) for _ in range(size)]
    return bytes(((-rank - 1) // 2 if rank % 2 else rank // 2) % 256 if signed else rank for rank in ranks)


def noise(size: int) -> bytes:
    return random.Random(size).randbytes(size)

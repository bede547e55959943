"""Frames that move, and how the golden streams with motion were made."""

import math
import random
from collections.abc import Iterator

from plain import protection
from plain.header import VIDEO
from plain.reading import ceiling

from .forging import header, one_slice, varints
from .library import Library, Raw
from .material import Painter, frames, grain, hills


def page(across: int, down: int) -> Painter:
    """Marks on a flat ground, which move by whole samples. U and V move half as far across."""

    def paint(letter: str, x: int, y: int, t: int) -> float:
        x, y = x + across * t // (2 if letter in "UV" else 1), y + down * t
        return 200 - ord(letter) % 16 - 150 * (y % 6 < 4 and grain(x // 2, y // 2) > 0.8)

    return paint


def camera(gain: float = 1) -> Painter:
    """A rough surface, whose left and right move different ways and by parts of a sample, with noise."""

    def paint(letter: str, x: int, y: int, t: int) -> float:
        u, v = (x + 2.4 * t, y + 0.5 * t) if x < 32 else (x - 1.3 * t, y - 3.0 * t)
        surface = 30 * math.sin(u / 1.9 + math.cos(v / 3.1)) + 30 * math.cos(v / 2.3 + u / 7)
        return gain * (110 + ord(letter) % 16 + surface + grain(x, y, t) + grain(letter, x, y, t) / 2)

    return paint


def window(letter: str, x: int, y: int, t: int) -> float:
    """A still picture, in which one rectangle moves."""
    return camera()(letter, x, y, t) if 8 <= x < 44 and 8 <= y < 38 else page(0, 0)(letter, x, y, 0)


def sparks(letter: str, x: int, y: int, t: int) -> float:
    """A still picture, in which a few samples change."""
    return hills(1)(letter, x, y, 0) + 9 * t * (grain(x, y) > 2.7)


def clips() -> Iterator[tuple[str, list[Raw], str]]:
    """Each has a name and options, and leads the encoder to motion."""
    yield "scroll", frames("yuv420p", 70, 90, page(0, 7), 3), "gop=3"
    yield "pan-packed", frames("uyvy422", 71, 37, page(-4, 2), 2), "gop=2"
    yield "pan-rgb", frames("bgr0", 50, 35, page(3, -5), 2), "gop=2 effort=best coder=golomb"
    yield "tunstall", frames("nv12", 48, 40, page(0, -4), 2), "gop=2 coder=tunstall"
    yield "camera", frames("gray", 100, 84, camera(), 2), "gop=2 effort=best"
    yield "camera-rgb", frames("rgb24", 45, 35, camera(), 2), "gop=2 effort=best"
    yield "camera-deep", frames("gray16be", 45, 35, camera(250), 2), "gop=2 effort=best"
    yield "quarters", frames("yuv420p16le", 67, 45, camera(200), 2), "gop=2 effort=best"
    yield "bayer", frames("bayer_rggb8", 83, 67, camera(), 2), "gop=2 effort=best"
    yield "window", frames("gray", 90, 70, window, 2), "gop=2 effort=best"
    yield "sparks", frames("yuv444p", 45, 30, sparks, 2), "gop=2"


def predicted(library: Library, first: Raw, head: list[int], body: bytes = b"") -> list[bytes]:
    """A key frame, and a frame of one slice that follows it."""
    key, second = library.encode([first, first], "gop=2 effort=best")
    return [key, one_slice(protection.parts(second).header, [1, 2], bytes(head), body)]


def stored(symbols: list[int]) -> bytes:
    return bytes((symbol + 89 + 167 * i) % 256 for i, symbol in enumerate(symbols))


def example(library: Library) -> list[bytes]:
    """The example in docs/format/motion.md."""
    (first,) = frames("gray", 8, 4, lambda _letter, x, _y, _t: 10 + 10 * x)
    order = sorted((x + y, y) for x in range(4) for y in range(4))
    symbols = [30 * (step - y == 3) for step, y in order]
    return predicted(library, first, [2, 0x23, 3, 1, 2, 0, 2, 2, 2, 1, 2, 2, 0x10, 0], stored(symbols))


EXAMPLE_FRAMES = bytes(range(10, 90, 10)) * 4 + bytes([*range(20, 90, 10), 95]) * 4


def any_motion(library: Library, source: random.Random, depth: int, width: int, height: int,
               in_quarters: bool = False) -> list[bytes]:
    """Three strips with any vectors, maps, weights and symbols. `height` is at most 128."""
    head, body = [3], bytearray()

    def put(symbols: list[int]) -> None:
        head.append(0)
        body.extend(stored(symbols))

    def squares(allowed: range) -> tuple[int, int, int]:
        head.append(source.choice(allowed))
        return 1 << head[-1], ceiling(width, 1 << head[-1]), ceiling(height, 1 << head[-1])

    own = source.randrange(4)
    columns, rows = width, height
    for plane in range(3):
        head.append(0x28 + (4 * (own != 0) if plane else own))
        if own & 1 and not plane:
            _, across, down = squares(range(3, 7))
            head[-1] += 16 * in_quarters
            longest = 9, 2040 if in_quarters else 510
            head.extend([3, *varints(*(source.randint(0, source.choice(longest)) for _ in range(6)))])
            put([source.randrange(5) for _ in range(across * down)])
        if own & 2 and not plane:
            side, across, down = squares(range(2, 5))
            bitmap = [source.randrange(256) | 1 for _ in range(ceiling(across * down, 8))]
            marked = sum(bitmap[i // 8] >> i % 8 & 1 for i in range(across * down))
            head.append(source.randint(ceiling(marked, across), down))
            columns, rows = ceiling(marked, head[-1]) * side, head[-1] * side
            put(bitmap)
        count, sources, r = source.choice((1, 2, 16)), source.randint(0, plane), source.randrange(4)
        head.append(count - 1 + 16 * sources + 64 * r)
        head.extend([source.choice((0, 0, 3, 15))] * (depth == 16))
        head.extend(source.randbytes(count * (10 + sources)))
        bands = [min(64, rows - top) for top in range(0, rows, 64)]
        regions = sum(ceiling(columns + 2 * (band - 1), 16 << r) * ceiling(band, 16) for band in bands)
        if count > 1:
            put([source.randrange(count) for _ in range(regions)])
        # There is one class, and a wide block has no raw bits.
        head.extend([0] * (depth // 8))
        put(list(source.randbytes(columns * rows)))
    (first,) = frames("gbrp" if depth == 8 else "gbrp16le", width, height,
                      lambda *_: source.getrandbits(depth))
    return predicted(library, first, head, bytes(body))


def unusual(library: Library, in_quarters: bool) -> bytes:
    """Recordings end to end, which between them have every size of square and of region."""
    source = random.Random(6)
    sizes = [(9, 70), *((source.randint(1, 20), source.randint(1, 12)) for _ in range(13))]
    return b"".join(b"".join(any_motion(library, source, 8 << i % 2, *size, in_quarters))
                    for i, size in enumerate(sizes))


def refused(library: Library) -> dict[str, bytes]:
    (first,) = frames("gray", 8, 8, hills(1))
    weights = [0] * 10
    heads = {
        "field-squares": [2, 0x21, 7, 0, 1, 0x30],
        "vector-length": [2, 0x21, 3, 1, *varints(511), 0, 1, 0x30],
        "vector-length-in-quarters": [2, 0x21, 19, 1, 0, *varints(2041), 1, 0x30],
        "vector-unlisted": [2, 0x21, 3, 0, 2, 2, 0x30],
        "map-squares": [2, 0x22, 1, 4, 2, 1, 0x30],
        "map-empty": [2, 0x22, 2, 1, 1, 0x30],
        "map-too-tall": [2, 0x22, 2, 3, 2, 1, 0x30],
        "map-too-wide": [2, 0x22, 2, 1, 2, 7, 0x30],
        "nothing-to-repeat": [2, 0x24, 0x30],
        "repeats-its-own": [2, 0x25, 3, 0, 1, 0x30],
        "plain-filters": [2, 0x28, 0, *weights, 0, 1],
        "filter-source": [3, 0x28, 16, *weights, 0, 0, 1],
        "region-filter": [3, 0x28, 1, *weights, *weights, 2, 2, 0, 1],
    }
    files = {name: b"".join(predicted(library, first, head)) for name, head in heads.items()}
    key = header(VIDEO, first.fields["pixel_format"], 1, 1, *[0] * 6)
    files["key-frame"] = one_slice(key, [1, 1], bytes([2, 0x20, 0]), b"")
    return {f"damaged-motion-{name}": file for name, file in files.items()}

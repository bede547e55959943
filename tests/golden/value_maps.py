"""Frames whose samples use few of their values, and how the golden streams with value maps were made."""

import random
import struct
from collections.abc import Callable, Iterator

from .forging import bits, picture, varints
from .library import Raw
from .material import Painter, frames, grain, hills

GRAY16, GRAYF32 = 30, 237


def through(curve: Callable[[int], int], paint: Painter = hills(2)) -> Painter:
    """Paints whole numbers, and passes them through a curve."""
    return lambda *place: curve(round(paint(*place)))


def gamma(byte: int) -> int:
    return round(65535 * float((byte / 255) ** 0.45))


def as_floats(paint: Painter) -> Painter:
    """For a format with 32-bit floats, whose low halves have small letters."""

    def half(letter: str, x: int, y: int, t: int) -> float:
        number = int.from_bytes(struct.pack("<f", paint(letter.upper(), x, y, t)), "little")
        return number >> 16 if letter.isupper() else number % 65536

    return half


def distances(no_data: float, unit: float) -> Painter:
    """A slope with patches that have no data, at the starts of rows too, and a row that has none."""

    def paint(_letter: str, x: int, y: int, t: int) -> float:
        is_missing = y == 5 or grain((x + t // 2) // 3, y // 2) > 0.9
        distance = round(3000 + 3 * x + y + 2 * grain(x, y) + grain(x, y, t) / 4)
        return no_data if is_missing else unit * distance

    return paint


def half_float(byte: int) -> int:
    return int.from_bytes(struct.pack("<e", (byte - 100) / 255), "little")


def clips() -> Iterator[tuple[str, list[Raw], str]]:
    """Each has a name and options, and leads the encoder to a map or a mask."""
    slow = hills(2, motion=0.1)
    yield "stretched", frames("yuv420p16le", 40, 24, through(lambda byte: 257 * byte, slow), 2), "gop=2"
    yield "gamma", frames("rgb48be", 33, 21, through(gamma, slow), 3), "gop=3 effort=best"
    yield "bit-fields", frames("v210", 48, 12, through(lambda byte: byte << 2 | byte >> 6)), "coder=golomb"
    yield "bayer", frames("bayer_grbg16le", 37, 25, through(gamma), 2), "gop=2"
    yield "slices", frames("gray16le", 12, 140, through(gamma)), "coder=tunstall"
    many = through(lambda level: 37 * level + level // 3, lambda *place: 5 * hills(2, motion=0.1)(*place))
    yield "wide-ranks", frames("gray16le", 56, 40, many, 2), "gop=2"
    signed = as_floats(lambda *place: (round(slow(*place)) - 100) / 255)
    yield "floats", frames("rgbf32le", 30, 20, signed, 2), "gop=2"
    yield "half-floats", frames("grayf16le", 40, 24, through(half_float, slow), 2), "gop=2"
    yield "depth", frames("gray16le", 48, 32, distances(0, 1), 3), "gop=3"
    yield "float-depth", frames("grayf32be", 48, 32, as_floats(distances(float("nan"), 0.001)), 2), "gop=2"


# The example in docs/format/value-map.md, as far as its ordinary slice.
EXAMPLE = [4, 2, 0, 1, 3, 0xE8, 7, *bits("1 000000000 1 100000000  1 1 00000 1  010 1 01")]


def example_with_any_ranks(source: random.Random) -> bytes:
    """Its two strips are stored noise, so that ranks pass the end of the map."""
    mask = bytes((128 + source.choice((127, 127, 60)) + 89 + 167 * i) % 256 for i in range(10))
    return picture(GRAY16, 5, 2, [*EXAMPLE, 0, 3, 0, 0, 0], source.randbytes(10) + mask)


def refused() -> dict[str, bytes]:
    constant = [0, 0x20, 0]
    past_65535 = [*varints(65535), *bits("111")]
    return {
        "unsupported-value-map-flags": picture(GRAY16, 1, 1, [4, 4, 0, *constant]),
        "damaged-value-map-order": picture(GRAY16, 1, 1, [4, 0, 1, 1, 9, *bits("1 010"), *constant]),
        "damaged-value-map-value": picture(GRAY16, 1, 1, [4, 0, 1, 1, *past_65535, *constant]),
        "damaged-value-map-missing": picture(GRAYF32, 1, 1, [4, 0, 0, *constant]),
    }

"""Lawful packets that today's encoder does not write, or seldom: a later one may."""

import random

from plain import blocks, classic
from plain.audio import reflection_scale
from plain.header import FLOAT, SIGNED, UNSIGNED
from plain.reading import Reader, ceiling

from .forging import bits, block, lowest_first, picture, sound, varints

SAMPLE_TYPES = (SIGNED, 2), (SIGNED, 4), (UNSIGNED, 3), (FLOAT, 4), (FLOAT, 8)


def built_in_code(index: int) -> bytes:
    """Every codeword of one of fixed-huffman's codes."""
    codewords = [blocks.binary(codeword, length) for length, codeword in classic.built_in_code(index).symbols]
    return block(256, [39], bytes([index]) + bits("".join(codewords)))


def tunstall_dictionary(source: random.Random, number: int, count: int) -> bytes:
    costs = blocks.tunstall_costs(number)
    codewords = source.sample(range(4096), count)
    spelt = b"".join(blocks.tunstall_words(tuple(costs))[codeword] for codeword in codewords)
    escapes = spelt.count(len(costs) - 1)
    head = [34, number, 8, *varints(16 * count, escapes), *[2, 100] * (escapes > 0)]
    return block(len(spelt), head, bits("".join(lowest_first(codeword, 12) for codeword in codewords)))


def grouped(source: random.Random, width: int) -> bytes:
    packed = source.randbytes(ceiling(37 * width, 8))
    escapes = Reader(packed).fields(37, width).count(2**width - 1)
    fields = bytes((byte + 89 + 167 * i) % 256 for i, byte in enumerate(packed))
    return block(37, [8 + width, 0, *[0] * (escapes > 0)], fields + source.randbytes(escapes))


def bitmap_tree(leaves: list[str], message: list[str]) -> bytes:
    if len(leaves) == 1 or not message:
        return b""
    if len(set(map(len, leaves))) == 1:
        return bits("".join(codeword[::-1] for codeword in message))
    return bits("".join(codeword[0] for codeword in message)) + b"".join(
        bitmap_tree(*([word[1:] for word in words if word[0] == branch] for words in (leaves, message)))
        for branch in "01")


def golomb_code(m: int) -> bytes:
    """Every codeword."""
    leaves = [codeword for codeword, _ in blocks.golomb_code(Reader(bytes([m])))]
    return block(256, [35], bytes([m]) + bitmap_tree(leaves, leaves))


def deepest_huffman_code() -> bytes:
    table = bits("101" + "100" * 19 + "0")
    leaves = [codeword for codeword, _ in blocks.huffman_code(Reader(table))]
    return block(2 * len(leaves), [33], table + bitmap_tree(leaves, leaves + leaves[::-1]))


def any_strips(source: random.Random, depth: int, model: int, predictor: int, width: int,
               height: int) -> bytes:
    """A frame of gbrp or gbrp16le with random modes, weights and symbols, so that sums wrap."""
    head, body = [model], b""
    for plane in range(3):
        shifted = depth == 16 and source.getrandbits(1)
        has_source = model and plane and source.getrandbits(1)
        head.append(predictor | 0x08 * (plane and source.getrandbits(1)) | 0x40 * shifted | 0x80 * has_source)
        head += [source.randrange(16)] * shifted
        if predictor == 6:
            head += [source.randrange(7) if depth == 16 else 0, *source.randbytes(8 + has_source)]
        head += [0] * model
        raw_bits = source.randrange(16) if depth == 16 else 0
        head += [raw_bits, 0] if depth == 16 else [0]
        for field in 8, min(raw_bits, 8), max(raw_bits - 8, 0):
            body += source.randbytes(ceiling(width * height * field, 8))
    return picture(18 if depth == 8 else 102, width, height, head, body)


class Parameters:
    """Writes an audio slice's parameters, with random values."""

    def __init__(self, source: random.Random) -> None:
        self.source = source
        self.text = ""

    def put(self, last: dict[str, int], name: str, least: int, most: int, k: int = 0) -> int:
        value = self.source.randint(least, most)
        change = value - last.get(name, 0)
        code = 2 * change if change >= 0 else -2 * change - 1
        self.text += "0" * min(code >> k, 12)
        self.text += "1" + lowest_first(code, k) if code >> k < 12 else lowest_first(code, 13)
        last[name] = value
        return value

    def segment(self, last: dict[str, int], n: int, is_float: bool, is_first: bool) -> list[int]:
        """Returns each row's scale."""
        if is_float:
            self.put(last, "inexact", 0, 0)
        self.put(last, "unused_bits", 0, 2)
        for name in () if is_first else ("weight", "update"):
            self.put(last, name, -127, 127, 1)
        self.put(last, "silent", 0, 0)
        differences = self.put(last, "differences", 0, 4)
        order = self.put(last, "order", 0, self.source.choice((2, 32)), 2 if last.get("order") else 0)
        for i in range(order):
            most = reflection_scale(i) - 1
            self.put(last, f"reflection{i}", -most, most, 2 if i < 8 else 0)
        for i in range(7 if not is_first and self.put(last, "crossed", 0, 1) else 0):
            self.put(last, f"tap{i}", -127, 127, 1)
        starts = [f"start{i}" for i in range(differences if order else 0)]
        for name in starts + [f"opening{i}" for i in range(min(differences + order, 4))]:
            width = self.put(last, name, 0, 32, 1)
            self.text += lowest_first(self.source.getrandbits(32), width - 1)
        scales = [self.put(last, "scale", 0, self.source.choice((3, 33))) for _ in range(ceiling(n, 64))]
        return [scales[row // 4] for row in range(ceiling(n, 16))]


def any_segments(source: random.Random, sample_type: int, size: int, channels: int, n: int) -> bytes:
    """A predicted slice with random parameters and residuals, so that sums wrap and filters ring."""
    parameters = Parameters(source)
    runs = source.randint(1, 3)
    shared = {"top": 127}
    histories: list[dict[str, int]] = []
    scales = []
    for start in range(0, n, 64 * runs):
        if sample_type == FLOAT:
            parameters.put(shared, "odd_scale", 0, 4)
            parameters.put(shared, "top", 32, 254, 1)
            parameters.put(shared, "precision", 0, 24)
        for channel in range(channels):
            if start == 0:
                histories.append(dict(histories[-1]) if histories else {})
            scales += parameters.segment(histories[channel], min(64 * runs, n - start), sample_type == FLOAT,
                                         channel == 0)
    rows = [sum(scale >= 2 for scale in scales), scales.count(1)]
    rest = source.randbytes(2 * sum(max(scale - 2, 0) for scale in scales) + 16 * sum(rows))
    head = [2] + [0] * (sample_type == FLOAT) + [0 for count in rows if count]
    return sound(sample_type, size, channels, n, head, bytes([runs]) + bits(parameters.text) + rest)

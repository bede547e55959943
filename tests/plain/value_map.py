"""docs/format/value-map.md: a frame from its rank frame."""

from bisect import bisect_right
from dataclasses import dataclass, field

from .blocks import Slice
from .pixels import Component, Layer
from .reading import Reader, ceiling, meet, must, residual
from .video import Frame, Slicing

MODEL = 4
OF_FLOATS, HAS_NO_DATA = 1, 2


def code(head: Reader, raw_bits: int = 0) -> int:
    zeros = 0
    while not head.bit():
        zeros += 1
    must(zeros + raw_bits <= 40, "a code must not be too long")
    return ((1 << zeros) + head.bits(zeros) - 1 << raw_bits) + head.bits(raw_bits)


def read_list(head: Reader, bits: int) -> list[int]:
    length = head.varint(16) + 1
    numbers = [head.varint(bits)]
    spacing, raw_bits = 1, 0
    while len(numbers) < length:
        multiple = code(head) + 1
        must(multiple <= 65536, "a multiple must be at most 65,536")
        symbol = code(head, raw_bits)
        distance = multiple * spacing + residual(symbol)
        must(distance >= 1, "a list must rise")
        repeats = code(head) if multiple == 1 and symbol == 0 else 0
        must(len(numbers) + 1 + repeats <= length, "a list must not pass its length")
        for name, is_met in ("a multiple", multiple > 1), ("an error", symbol), ("repeats", repeats):
            if is_met:
                meet("list with", name)
        numbers += [numbers[-1] + distance * (i + 1) for i in range(1 + repeats)]
        spacing = max((distance + multiple // 2) // multiple, 1)
        raw_bits = (raw_bits + symbol.bit_length()) // 2
    must(numbers[-1] < 1 << bits, "a list's numbers must fit their bits")
    head.align()
    return numbers


@dataclass
class Map:
    bits: int
    of_floats: bool
    ordinals: list[int]

    def value(self, rank: int) -> int:
        if rank >= len(self.ordinals):
            meet("rank past the end")
        ordinal, sign = self.ordinals[min(rank, len(self.ordinals) - 1)], 1 << self.bits - 1
        if not self.of_floats:
            return ordinal
        meet("mapped float", "positive" if ordinal & sign else "negative")
        return ordinal - sign if ordinal & sign else 2 * sign - 1 - ordinal

    def rank(self, value: int) -> int:
        sign = 1 << self.bits - 1
        ordinal = value if not self.of_floats else 2 * sign - 1 - value if value & sign else value + sign
        rank = max(bisect_right(self.ordinals, ordinal) - 1, 0)
        meet("previous value", "in the map" if self.ordinals[rank] == ordinal else "not in the map")
        return rank


@dataclass
class Whole:
    """A whole component. `parts` has one component, or a high and a low half."""

    layer: Layer
    parts: list[Component]
    map: Map | None = None
    bits: int = field(init=False)

    def __post_init__(self) -> None:
        self.bits = sum(part.bits for part in self.parts)

    def samples(self, row: bytearray) -> list[int]:
        high, *low = (self.layer.unpack(bytes(row), part) for part in self.parts)
        return [a << 16 | b for a, b in zip(high, low[0])] if low else high

    def plane(self, number: int, bits: int, letter: str) -> Layer:
        width = ceiling(self.layer.row_bytes, self.layer.group_bytes) * len(self.parts[0].shifts)
        size = bits // 8
        rows = range(len(self.layer.rows))
        return Layer(number, rows, width * size, size, 1, [Component(letter, bits, [0])])


class Maps:
    def __init__(self, layers: list[Layer], head: Reader) -> None:
        self.layers = layers
        self.wholes = [Whole(layer, [part for part in layer.components if part.letter.upper() == each.letter])
                       for layer in layers for each in layer.components if each.letter.isupper()]
        flags = head.byte()
        must(flags < 4, f"there are no value map flags {flags}", "unsupported")
        must(len(self.wholes) <= 4, "a mapped frame must have at most four whole components")
        self.no_data = None
        if flags & HAS_NO_DATA:
            must(len(self.wholes) == 1 and self.wholes[0].bits > 8, "a no-data value must suit the format")
            self.no_data = head.varint(self.wholes[0].bits)
        maps: list[Map] = []
        for whole in self.wholes:
            number = head.byte()
            must(number <= len(maps) + 1, "maps must be numbered in order")
            must(whole.bits > 8 if number else whole.bits < 32, "a map must suit its component")
            is_new = number > len(maps)
            meet("component with", "a new map" if is_new else "a shared map" if number else "no map")
            if is_new:
                maps.append(Map(whole.bits, bool(flags & OF_FLOATS), read_list(head, whole.bits)))
            if number:
                whole.map = maps[number - 1]
                must(whole.map.bits == whole.bits, "components that share a map must have the same bits")
                meet("map of", whole.bits, "bits")
        rank_bits = 8 if all(len(each.ordinals) <= 256 for each in maps) else 16
        if maps:
            meet("ranks of", rank_bits, "bits")
        self.planes = [whole.plane(i, rank_bits if whole.map else 8 if whole.bits <= 8 else 16,
                                   whole.parts[0].letter) for i, whole in enumerate(self.wholes)]
        if self.no_data is not None:
            meet("mask", "with a map" if maps else "without a map")
            self.planes.append(self.wholes[0].plane(1, 8, "X"))

    def ranks_of(self, frame: Frame) -> Frame:
        result: Frame = [[] for _ in self.planes]
        for whole, plane in zip(self.wholes, self.planes):
            for y in whole.layer.rows:
                samples = whole.samples(frame[whole.layer.plane][y])
                ranks = [whole.map.rank(sample) for sample in samples] if whole.map else list(samples)
                if self.no_data is not None:
                    meet("previous frame with a mask")
                    mask = [sample == self.no_data for sample in samples]
                    last = next((rank for rank, masked in zip(ranks, mask) if not masked), 0)
                    for x, masked in enumerate(mask):
                        last = ranks[x] = last if masked else ranks[x]
                    result[1].append(bytearray(mask))
                result[plane.plane].append(bytearray(plane.pack([ranks])))
        return result

    def frame_of(self, ranks: Frame) -> Frame:
        frame: Frame = [[] for _ in range(1 + max(layer.plane for layer in self.layers))]
        for layer in self.layers:
            frame[layer.plane] += [bytearray() for _ in layer.rows]
        for layer in self.layers:
            for i, y in enumerate(layer.rows):
                parts: dict[str, list[int]] = {}
                for whole, plane in zip(self.wholes, self.planes):
                    if whole.layer is not layer:
                        continue
                    row = plane.unpack(bytes(ranks[plane.plane][i]), plane.components[0])
                    values = [whole.map.value(rank) for rank in row] if whole.map else row
                    if self.no_data is not None:
                        mask = ranks[1][i]
                        values = [self.no_data if masked else value for value, masked in zip(values, mask)]
                    for part, shift in zip(reversed(whole.parts), (0, 16)):
                        parts[part.letter] = [value >> shift for value in values]
                packed = layer.pack([parts[each.letter] for each in layer.components])
                frame[layer.plane][y] = bytearray(packed[:layer.row_bytes])
        return frame


def decode(slicing: Slicing, slices: list[Slice], previous: Frame | None) -> Frame:
    """Decodes any frame, whether it is mapped or not."""
    if slices[0].head.data[:1] != bytes([MODEL]):
        return slicing.decode(slices, previous)
    for data in slices:
        must(data.head.byte() == MODEL, "every slice of a mapped frame must say so")
    meet("mapped frame in", "several slices" if slices[1:] else "one slice")
    maps = Maps(slicing.layers, slices[0].head)
    inner = Slicing(maps.planes, slicing.columns, slicing.bands)
    return maps.frame_of(inner.decode(slices, maps.ranks_of(previous) if previous else None))

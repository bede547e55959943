"""docs/format/motion.md: the strips of a slice with motion."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from .reading import ceiling, meet, must, residual, wrap

if TYPE_CHECKING:
    from .video import Rows, Shape, SliceDecoder

HAS_FIELD, HAS_MAP, REPEATS, FILTERED = 0x01, 0x02, 0x04, 0x08
IN_STRIP = ((-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2))
IN_REFERENCE = ((-1, 0), (0, -1), (1, 0), (0, 1))

Vector = tuple[int, int]


@dataclass
class Previous:
    """A component of the previous frame's whole layer, and where a strip starts in it."""

    samples: "Rows"
    left: int
    top: int

    def at(self, x: int, y: int) -> int:
        row = self.samples[max(0, min(self.top + y, len(self.samples) - 1))]
        return row[max(0, min(self.left + x, len(row) - 1))]

    def between(self, x_quarters: int, y_quarters: int) -> int:
        (x, p), (y, q) = divmod(x_quarters, 4), divmod(y_quarters, 4)
        if p == q == 0:
            return self.at(x, y)
        upper, lower = ((4 - p) * self.at(x, row) + p * self.at(x + 1, row) for row in (y, y + 1))
        return ((4 - q) * upper + q * lower + 8) // 16


@dataclass
class ChangeMap:
    side: int
    stack: int
    marked: list[Vector]  # The column and row of each marked square.

    def places(self, shape: "Shape") -> list[tuple[int, int, int, int]]:
        """The x and y of each marked sample in the strip, and then in the packed strip."""
        side = self.side
        return [(column * side + x, row * side + y, i // self.stack * side + x, i % self.stack * side + y)
                for i, (column, row) in enumerate(self.marked)
                for x in range(min(side, shape.width - column * side))
                for y in range(min(side, shape.height - row * side))]


@dataclass
class Filtered:
    shape: "Shape"
    symbols: "Rows"
    residuals: "Rows"


class MotionDecoder:
    def __init__(self, strips: "SliceDecoder") -> None:
        self.strips, self.data = strips, strips.data
        self.size: Vector | None = None
        self.field: Callable[[int, int], Vector] | None = None
        self.map: ChangeMap | None = None
        self.filtered: list[Filtered] = []

    def strip(self, shape: "Shape", is_green: bool, previous: Previous) -> "Rows":
        head = self.data.head
        opening = head.byte() if head.left() and 0x21 <= head.data[-head.left()] <= 0x2F else 0
        must(not opening & FILTERED or self.strips.has_contexts, "a plain slice must have no filters")
        if opening & (HAS_FIELD | HAS_MAP):
            must(not opening & REPEATS, "a strip with motion of its own must not repeat any")
            self.size = shape.width, shape.height
            self.field = self.read_field(shape) if opening & HAS_FIELD else None
            self.map = self.read_map(shape) if opening & HAS_MAP else None
        if opening & REPEATS:
            must(self.size == (shape.width, shape.height), "repeated motion must be of the same size")
            meet("opening that repeats")
        field, changes = (self.field, self.map) if opening & (HAS_FIELD | HAS_MAP | REPEATS) else (None, None)
        meet("motion", self.strips.model, "with" if field else "without", "a field")
        meet("motion", self.strips.model, "with" if changes else "without", "a map")

        def moved(x: int, y: int) -> int:
            dx, dy = field(x, y) if field else (0, 0)
            return previous.between(4 * x + dx, 4 * y + dy)

        def decode(coded: "Shape", rows: "Rows") -> "Rows":
            if opening & FILTERED:
                return self.filtered_strip(coded, rows)
            return self.strips.strip(coded, is_green, rows)

        reference = [[moved(x, y) for x in range(shape.width)] for y in range(shape.height)]
        if not changes:
            return decode(shape, reference)
        packed_shape = replace(shape, width=ceiling(len(changes.marked), changes.stack) * changes.side,
                               height=changes.stack * changes.side)
        packed = packed_shape.filled(0)
        for x, y, packed_x, packed_y in changes.places(shape):
            packed[packed_y][packed_x] = reference[y][x]
        packed = decode(packed_shape, packed)
        for x, y, packed_x, packed_y in changes.places(shape):
            reference[y][x] = packed[packed_y][packed_x]
        return reference

    def squares(self, shape: "Shape", name: str, k: int, allowed: range) -> tuple[int, int, int]:
        """Their side, and how many there are across and down."""
        must(k in allowed, f"the squares of a {name} must have a side in range")
        meet(name, "with squares of", 1 << k)
        return 1 << k, ceiling(shape.width, 1 << k), ceiling(shape.height, 1 << k)

    def read_field(self, shape: "Shape") -> Callable[[int, int], Vector]:
        """The result gives a sample's vector, in quarters."""
        head = self.data.head
        byte = head.byte()
        side, across, down = self.squares(shape, "field", byte & ~16, range(3, 7))
        unit = 1 if byte & 16 else 4
        meet("field in", "quarters" if byte & 16 else "whole samples")
        count = head.byte()
        must(count <= 254, "a field must list at most 254 vectors")
        listed = [(unit * residual(head.varint()), unit * residual(head.varint())) for _ in range(count)]
        must(all(abs(part) <= 1020 for vector in listed for part in vector), "a vector must not be too long")
        vectors: list[Vector] = []
        for i, symbol in enumerate(self.data.symbols(across * down, 8)):
            must(symbol < 2 + count, "a square must name a listed vector")
            meet("vector", ("as before", "as above", "listed")[min(symbol, 2)])
            back = across if symbol else 1
            vectors.append(listed[symbol - 2] if symbol >= 2 else vectors[i - back] if i >= back else (0, 0))
        return lambda x, y: vectors[y // side * across + x // side]

    def read_map(self, shape: "Shape") -> ChangeMap:
        side, across, down = self.squares(shape, "map", self.data.head.byte(), range(2, 5))
        stack = self.data.head.varint()
        must(stack <= down, "a packed strip must not be taller than its strip")
        bitmap = self.data.symbols(ceiling(across * down, 8), 8)
        marked = [divmod(i, down) for i in range(across * down) if bitmap[i // 8] >> i % 8 & 1]
        must(1 <= len(marked) <= stack * across, "a map must mark some squares, and no more than fit")
        return ChangeMap(side, stack, marked)

    def filtered_strip(self, shape: "Shape", reference: "Rows") -> "Rows":
        head = self.data.head
        byte = head.byte()
        count, source_count, steps = byte % 16 + 1, byte // 16 % 4, 16 << byte // 64
        sources = self.filtered[::-1][:source_count]
        must(source_count <= 2 and [source.shape for source in sources] == [shape] * source_count,
             "a filtered strip's sources must be alike")
        shift = head.varint() if shape.depth == 16 else 0
        must(shift <= 15, "a shift must be at most 15")
        filters = [[head.integer(1, signed=True) for _ in range(10 + source_count)] for _ in range(count)]
        in_band = [ceiling(shape.width + 2 * (len(rows) - 1), steps) * ceiling(len(rows), 16)
                   for rows in shape.bands()]
        choices = self.data.symbols(sum(in_band), 8) if count > 1 else [0] * sum(in_band)
        must(max(choices) < count, "a region must name a filter")
        symbols = self.strips.classed_symbols(shape, sources[0].symbols if sources else None)
        meet("filtered strip of", shape.depth, "bits")
        meet("filtered strip with", source_count, "sources")
        meet("filtered strip with", "several filters" if count > 1 else "one filter")
        meet("filtered strip with", "a shift" if shift else "no shift")
        meet("filtered strip with", "several bands" if in_band[1:] else "one band")
        meet("region of", steps, "steps")

        values, residuals = shape.filled(0), shape.filled(0)
        for number, rows in enumerate(shape.bands()):
            band = values[rows.start:rows.stop]
            centres = [[sample >> shift for sample in reference[y]] for y in rows]
            for lane, y in enumerate(rows):
                for x in range(shape.width):
                    centre = centres[lane][x]
                    terms = [wrap(value - centre, 16) for value in neighbours(band, centres, x, lane)]
                    terms += [wrap(source.residuals[y][x], shape.depth) for source in sources]
                    region = (x + 2 * lane) // steps * ceiling(len(rows), 16) + lane // 16
                    weights = filters[choices[sum(in_band[:number]) + region]]
                    total = 32 + sum(weight * term for weight, term in zip(weights, terms))
                    residuals[y][x] = residual(symbols[y][x]) * (-1 if total & 32 else 1)
                    values[y][x] = (centre + (total >> 6) + residuals[y][x]) % (1 << shape.depth)
        self.filtered.append(Filtered(shape, symbols, residuals))
        return [[value << shift for value in row] for row in values]


def neighbours(band: "Rows", centres: "Rows", x: int, y: int) -> list[int]:
    def at(rows: "Rows", dx: int, dy: int) -> int:
        if y + dy < 0:
            dx, dy = (-1, 0) if y == 0 else (0, -1)
        if y + dy == len(rows):
            dx, dy = 0, 0
        if 0 <= x + dx < len(rows[0]):
            return rows[y + dy][x + dx]
        return centres[y + dy][0 if dx < 0 else -1]

    return [at(band, *offset) for offset in IN_STRIP] + [at(centres, *offset) for offset in IN_REFERENCE]

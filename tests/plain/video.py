"""docs/format/video.md: a frame from its slices."""

from dataclasses import dataclass, field

from .blocks import Slice
from .motion import MotionDecoder, Previous
from .pixels import Layer
from .reading import ceiling, meet, must, residual, wrap

Rows = list[list[int]]
# A frame is its planes, each a list of rows.
Frame = list[list[bytearray]]

LESS_GREEN, LESS_PREVIOUS, SHIFTED, HAS_CONTEXT_SOURCE = 0x08, 0x10, 0x40, 0x80
PREDICTORS = ("none", "left", "gradient", "median", "average", "blend", "fitted")
OFFSETS = ((-1, 0), (0, -1), (-1, -1), (1, -1), (-2, 0), (0, -2), (1, -2), (-2, -1))
ACTIVITY = [0, 37, 64, 84, 101, 115, 128, 138, 148, 157, 165, 172, 179, 185, 192, 197]
ACTIVITY += [228] * 16 + [255] * 97


def mean(a: int, b: int) -> int:
    return (a + b + 1) // 2


@dataclass(frozen=True)
class Shape:
    depth: int
    width: int
    height: int

    def filled(self, value: int) -> Rows:
        return [[value] * self.width for _ in range(self.height)]

    def bands(self) -> list[range]:
        return [range(top, min(top + 64, self.height)) for top in range(0, self.height, 64)]


@dataclass
class Predictor:
    number: int
    first: int
    coarseness: int = 0
    weights: list[int] = field(default_factory=list)

    def predict(self, band: Rows, x: int, y: int, source_symbol: int) -> int:
        if self.number == 0 or x == y == 0:
            return self.first
        if x == 0 or y == 0:
            return band[y - 1][0] if y else band[0][x - 1]
        west, north = band[y][x - 1], band[y - 1][x]
        gradient = west + north - band[y - 1][x - 1]
        median, average = sorted((west, north, gradient))[1], mean(west, north)
        if self.number < 6:
            return (west, gradient, median, average, (median + average) // 2)[self.number - 1]
        if y < 2 or not 2 <= x < len(band[0]) - 1:
            return median
        terms = [band[y + dy][x + dx] - median for dx, dy in OFFSETS] + [residual(source_symbol)]
        fraction = 6 - self.coarseness
        total = sum(weight * (wrap(term, 16) >> self.coarseness) for weight, term in zip(self.weights, terms))
        return median + (wrap((1 << fraction >> 1) + total, 16) >> fraction)


class SliceDecoder:
    def __init__(self, data: Slice) -> None:
        self.data = data
        model = data.head.byte()
        must(model <= 3, f"there is no video model {model}", "unsupported")
        self.has_contexts = model in (1, 3)
        self.model = "contexts" if self.has_contexts else "plain"
        self.motion = MotionDecoder(self) if model >= 2 else None
        # Each of these is empty, or has the rows of one strip under its shape.
        self.green: dict[Shape, Rows] = {}
        self.context_source: dict[Shape, Rows] = {}

    def strip(self, shape: Shape, is_green: bool, previous: Rows | None) -> Rows:
        head, modulus = self.data.head, 1 << shape.depth
        mode = head.byte()
        must(previous is not None or not mode & LESS_PREVIOUS, "a key frame must not refer to the one before")
        if is_green:
            self.green = {}
        if mode == 0x20:
            meet("strip constant")
            value = head.varint()
            must(value < modulus, "a constant must fit its samples")
            return shape.filled(value)
        if mode == 0x30 and previous is not None:
            meet("strip unchanged")
            return previous
        must(not mode & 0x20 and mode & 7 <= 5 + self.has_contexts, "a strip's mode must be known")
        must(not mode & LESS_GREEN or shape in self.green, "a strip less green must have one alike")
        must(not mode & SHIFTED or shape.depth == 16, "a strip of bytes must not be shifted")
        must(not mode & HAS_CONTEXT_SOURCE or self.has_contexts and shape in self.context_source,
             "a guide must be alike")
        shift = head.varint() if mode & SHIFTED else 0
        must(shift <= 15, "a shift must be at most 15")
        meet("strip", self.model, "of", shape.depth, "bits")
        meet("predictor", PREDICTORS[mode & 7])
        for bit, name in (LESS_GREEN, "less green"), (LESS_PREVIOUS, "less previous"), (SHIFTED, "shifted"):
            if mode & bit:
                meet("strip", name)

        values = self.values(shape, mode, modulus // 2 >> shift)
        values = [[value << shift for value in row] for row in values]

        def add(other: Rows) -> Rows:
            return [[a + b - modulus // 2 for a, b in zip(*rows)] for rows in zip(values, other)]

        if mode & LESS_GREEN:
            values = add(self.green[shape])
        if is_green:
            self.green = {shape: values}
        return add(previous) if previous is not None and mode & LESS_PREVIOUS else values

    def values(self, shape: Shape, mode: int, first: int) -> Rows:
        head = self.data.head
        predictor = Predictor(mode & 7, first)
        context_source = self.context_source[shape] if mode & HAS_CONTEXT_SOURCE else None
        if predictor.number == 6:
            predictor.coarseness = head.varint()
            must(predictor.coarseness <= (6 if shape.depth == 16 else 0), "a fit must not be too coarse")
            predictor.weights = [head.integer(1, signed=True) for _ in range(9 if context_source else 8)]
            meet("fit", "coarse" if predictor.coarseness else "fine")
            meet("fit", "with a context source" if context_source else "without a context source")
        if self.has_contexts:
            symbols = self.classed_symbols(shape, context_source)
        else:
            symbols = self.plain_symbols(shape)
        self.context_source = {shape: symbols}
        values = shape.filled(0)
        for rows in shape.bands():
            if rows.start:
                meet("strip with a second band")
            band = values[rows.start:rows.stop]
            for y in rows:
                for x in range(shape.width):
                    source_symbol = context_source[y][x] if context_source else 0
                    guess = predictor.predict(band, x, y - rows.start, source_symbol)
                    values[y][x] = (guess + residual(symbols[y][x])) % (1 << shape.depth)
        return values

    def plain_symbols(self, shape: Shape) -> Rows:
        symbols = shape.filled(0)
        order = sorted((x + y, y) for y in range(shape.height) for x in range(shape.width))
        for (step, y), symbol in zip(order, self.data.symbols(len(order), shape.depth)):
            symbols[y][step - y] = symbol
        return symbols

    def classed_symbols(self, shape: Shape, context_source: Rows | None) -> Rows:
        head = self.data.head
        scale, others = divmod(head.byte(), 16)
        must(others < 8 and (scale == 0 or shape.depth == 16), "a strip's classes must be in range")
        floors = [0, *head.take(others)]
        must(floors == sorted(set(floors)), "floors must rise")
        meet("classes", "several" if others else "one")
        meet("classes", "scaled" if scale else "unscaled")
        if others:
            meet("several classes", "with a context source" if context_source else "without a context source")
        left = shape.width * shape.height
        classes = []
        for number in range(len(floors)):
            size = head.varint() if number < others else left
            must(size <= left, "the classes must not have more symbols than the strip")
            left -= size
            classes.append(self.data.symbols(size, shape.depth)[::-1])

        def activity(symbol: int) -> int:
            return ACTIVITY[(min(symbol >> scale, 255) + 1) // 2]

        symbols = shape.filled(0)
        for rows in shape.bands():
            own = earlier = [0] * len(rows)
            for step in range(shape.width + 2 * (len(rows) - 1)):
                following = []
                for lane, y in enumerate(rows):
                    above, x = max(lane - 1, 0), step - 2 * lane
                    nearby = mean(own[lane], mean(own[above], earlier[above]))
                    if 0 <= x < shape.width:
                        level = nearby
                        if context_source:
                            level = mean(nearby, mean(nearby, activity(context_source[y][x])))
                        source = classes[sum(floor <= level for floor in floors) - 1]
                        must(len(source) > 0, "a class must not run out")
                        symbols[y][x] = source.pop()
                        nearby = mean(nearby, activity(symbols[y][x]))
                    following.append(nearby)
                own, earlier = following, own
        return symbols


class Slicing:
    def __init__(self, layers: list[Layer], columns: int, bands: int) -> None:
        self.layers, self.columns, self.bands = layers, columns, bands
        self.tallest = max(len(layer.rows) for layer in layers)
        must(1 <= bands <= 64, "bands must be 1 to 64")
        widest = max(ceiling(layer.row_bytes, layer.group_bytes) * layer.most_fields() for layer in layers)
        must(1 <= columns <= ceiling(widest, 64), "a column must not be too narrow")
        for layer in layers:
            width = ceiling(self.units(layer), columns) * 16 * layer.most_fields()
            must(width <= 4096 and width * self.tile_height(layer) <= 1 << 19, "a tile must not be too large")
        self.count = columns * ceiling(self.tallest, 64 * bands)

    @staticmethod
    def units(layer: Layer) -> int:
        return ceiling(layer.row_bytes, 16 * layer.group_bytes)

    def tile_height(self, layer: Layer) -> int:
        return 64 * self.bands // next(s for s in (4, 2, 1) if len(layer.rows) <= ceiling(self.tallest, s))

    def tile(self, layer: Layer, number: int) -> tuple[range, slice]:
        """Its rows in the plane, and its bytes in each."""
        j, i = divmod(number, self.columns)
        height = self.tile_height(layer)
        start, stop = (min(self.units(layer) * k // self.columns * 16 * layer.group_bytes, layer.row_bytes)
                       for k in (i, i + 1))
        return layer.rows[j * height:(j + 1) * height] if start < stop else range(0), slice(start, stop)

    def decode(self, slices: list[Slice], previous: Frame | None) -> Frame:
        meet("frame in", "several columns" if self.columns > 1 else "one column")
        meet("frame in", "several rows" if self.count > self.columns else "one row")
        frame: Frame = [[] for _ in range(1 + max(layer.plane for layer in self.layers))]
        for layer in self.layers:
            frame[layer.plane] += [bytearray(layer.row_bytes) for _ in layer.rows]
        for number, data in enumerate(slices):
            decoder = SliceDecoder(data)
            must(previous is not None or not decoder.motion, "a key frame must have no motion")
            section_rows = 64 * self.bands if decoder.has_contexts else 64
            for top in range(0, 64 * self.bands, section_rows):
                for layer in self.layers:
                    rows, part = self.tile(layer, number)
                    if rows[top:top + section_rows]:
                        decode_section(decoder, layer, rows[top:top + section_rows], part, frame, previous)
                        meet("section", "after the first" if top else "at the top")
            data.close()
        return frame


def decode_section(decoder: SliceDecoder, layer: Layer, rows: range, part: slice, frame: Frame,
                   previous: Frame | None) -> None:
    size = part.stop - part.start
    strips = []
    for component in layer.components:
        width = ceiling(size, layer.group_bytes) * len(component.shifts)
        shape = Shape(8 if component.bits <= 8 else 16, width, len(rows))
        if decoder.motion and previous:
            whole = [layer.unpack(bytes(previous[layer.plane][y]), component) for y in layer.rows]
            left = part.start // layer.group_bytes * len(component.shifts)
            around = Previous(whole, left, layer.rows.index(rows[0]))
            strips.append(decoder.motion.strip(shape, component.letter == "G", around))
            continue
        before = [layer.unpack(previous[layer.plane][y][part], component) for y in rows] if previous else None
        strips.append(decoder.strip(shape, component.letter == "G", before))
    for y, *samples in zip(rows, *strips):
        frame[layer.plane][y][part] = layer.pack(samples)[:size]

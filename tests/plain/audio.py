"""docs/format/audio.md: a buffer of samples from its slices."""

import math
import struct
from collections import Counter
from dataclasses import dataclass, field

from .blocks import Slice
from .header import FLOAT, UNSIGNED, Header
from .reading import Reader, ceiling, meet, must, residual, wrap

ROWS = "of zeros", "in the quiet block", "in the plain block", "with low bits"


def single(value: float) -> float:
    """The nearest 32-bit float."""
    return float(struct.unpack("<f", struct.pack("<f", value))[0])


def fma(a: float, b: float, c: float) -> float:
    """For 32-bit floats. The product is exact in 64 bits. A sum that is not exact there is moved to its odd
    neighbour, so that rounding it again gives what one rounding would."""
    total = a * b + c
    error = math.fsum((a * b, c, -total))
    if error and struct.pack("<d", total)[0] % 2 == 0:
        total = math.nextafter(total, math.copysign(math.inf, error))
    return single(total)


def reflection_scale(i: int) -> int:
    return 64 if i < 2 else 32 if i < 8 else 16


class Fields:
    """Reads fields as changes from their last values."""

    def __init__(self, bits: Reader, last: dict[str, int]) -> None:
        self.bits = bits
        self.last = Counter(last)

    def read(self, name: str, least: int, most: int, k: int = 0) -> int:
        quotient = 0
        while quotient < 12 and not self.bits.bit():
            quotient += 1
        meet("parameter", "in Rice's code" if quotient < 12 else "escaped")
        code = (quotient << k) + self.bits.bits(k) if quotient < 12 else self.bits.bits(13)
        self.last[name] += residual(code)
        must(least <= self.last[name] <= most, f"{name} must be {least} to {most}")
        return self.last[name]

    def wide(self, name: str) -> int:
        width = self.read(name, 0, 32, 1)
        return residual((1 << width - 1) + self.bits.bits(width - 1)) if width else 0


class Segment:
    def __init__(self, fields: Fields, n: int, is_scaled: bool, is_first: bool) -> None:
        self.n = n
        self.inexact = fields.read("inexact", 0, 3) if is_scaled else 0
        self.unused_bits = fields.read("unused_bits", 0, 31)
        self.weight = 0 if is_first else fields.read("weight", -127, 127, 1)
        self.update = 0 if is_first else fields.read("update", -127, 127, 1)
        self.silent = fields.read("silent", 0, 1)
        self.differences = 0
        self.reflections: list[int] = []
        self.taps: list[int] = []
        self.starts: list[int] = []
        self.openings: list[int] = []
        self.scales = [0] * ceiling(n, 64)
        self.x: list[int] = []  # Residuals, which the steps turn into samples.
        if not self.silent:
            self.read_prediction(fields, is_first)
            self.scales = [fields.read("scale", 0, 33) for _ in self.scales]
        for name in "unused_bits", "weight", "update", "silent", "reflections", "taps", "starts", "openings":
            if getattr(self, name):
                meet("segment with", name)
        meet("differences", self.differences)
        meet("inexact", self.inexact)

    def read_prediction(self, fields: Fields, is_first: bool) -> None:
        self.differences = fields.read("differences", 0, 4)
        for i in range(fields.read("order", 0, 32, 2 if fields.last["order"] else 0)):
            most = reflection_scale(i) - 1
            self.reflections.append(fields.read(f"reflection[{i}]", -most, most, 2 if i < 8 else 0))
        if len(self.reflections) > 8:
            meet("segment with over 8 reflections")
        if not is_first and fields.read("crossed", 0, 1):
            self.taps = [fields.read(f"tap[{i}]", -127, 127, 1) for i in range(7)]
        order = len(self.reflections)
        self.starts = [fields.wide(f"start_width[{i}]") for i in range(self.differences if order else 0)]
        self.openings = [fields.wide(f"opening_width[{i}]") for i in range(min(self.differences + order, 4))]

    def row_scales(self) -> list[int]:
        return [self.scales[row // 4] for row in range(ceiling(self.n, 16))]

    def open(self) -> None:
        for t, opening in enumerate(self.openings[:self.n]):
            self.x[t] = wrap(self.x[t] + (opening << max(self.scales[0] - 2, 0)), 32)

    def cross(self, other: "Segment") -> None:
        for t in range(16, 16 * ((self.n - 3) // 16) if self.taps else 0):
            total = 16 + sum(tap * r for tap, r in zip(self.taps, other.x[t - 3:t + 4]))
            self.x[t] = wrap(self.x[t] + (wrap(total, 32) >> 5), 32)

    def predict(self) -> None:
        a: list[float] = []
        for t in range(self.n):
            total = 0.0
            for j in reversed(range(len(a))):
                total = fma(a[j], single(self.x[t - 1 - j]), total)
            self.x[t] = wrap(self.x[t] + round(max(-(2**31), min(total, 2**31 - 128))), 32)
            if t < len(self.reflections):
                p = self.reflections[t] / reflection_scale(t)
                k = p * (2 - abs(p))
                a = [fma(-k, a[t - 1 - j], a[j]) for j in range(t)] + [k]

    def add_up(self) -> None:
        x = self.x
        for t, start in enumerate(self.starts[:self.n]):
            x[t] = wrap(x[t] + start, 32)
        for m in range(1, self.differences):
            for t in range(min(m, self.n - 1), 0, -1):
                x[t] = wrap(x[t] - x[t - 1], 32)
        for _ in range(self.differences):
            for t in range(1, self.n):
                x[t] = wrap(x[t] + x[t - 1], 32)

    def mix(self, other: "Segment") -> None:
        for t in range(self.n):
            other.x[t] = wrap(other.x[t] - (self.x[t] * self.update + 8 >> 4), 32)
            self.x[t] = wrap(self.x[t] + (other.x[t] * self.weight + 8 >> 4), 32)


@dataclass
class Span:
    odd_scale: int = 0
    top: int = 0
    precision: int = 0
    segments: list[Segment] = field(default_factory=list)

    def restore(self) -> None:
        pairs = list(zip(self.segments[1:], self.segments))
        for segment in self.segments:
            segment.open()
        for segment, other in pairs:
            segment.cross(other)
        for segment in self.segments:
            segment.predict()
            segment.add_up()
        for segment, other in pairs:
            segment.mix(other)
        for segment in self.segments:
            segment.x = [wrap(x << segment.unused_bits, 32) for x in segment.x]

    def integer_bits(self, x: int, _size: int, inexact: int, leftovers: Reader) -> int:
        must(self.odd_scale == 0 and self.precision <= self.top <= 32, "a scale must suit 8-byte integers")
        meet("8-byte integers", "with leftovers" if inexact else "without leftovers")
        low = leftovers.bits(self.precision) if inexact else 0
        return (x << self.top) + (low << self.top - self.precision)

    def float_bits(self, x: int, size: int, inexact: int, leftovers: Reader) -> int:
        meet("odd scale", self.odd_scale)
        if x == 0:
            if not (inexact & 1 and leftovers.bit()):
                return 0
            high = leftovers.bits(32)
            return high if size == 4 else high << 32 | leftovers.bits(32)
        width = abs(x).bit_length()
        if self.odd_scale:
            near_15, near_23 = float.fromhex("1.0002p-15"), float.fromhex("1.000002p-23")
            value = (x / 32767, x * near_15, x / 8388607, x * near_23)[self.odd_scale - 1]
            bits = int.from_bytes(struct.pack("<f" if size == 4 else "<d", value), "little")
        else:
            f = 23 if size == 4 else 20
            fraction = (abs(x) << 33 - width) % 2**32
            high = ((x < 0) << 31 | self.top - (32 - width) << f | fraction >> 32 - f) % 2**32
            bits = high if size == 4 else high << 32 | (fraction << f) % 2**32
        if inexact & 2:
            shift = (24 if size == 4 else 53) - self.precision
            bits |= leftovers.bits(max(0, self.precision - width)) << shift
        return bits


def read_residuals(data: Slice, segments: list[Segment]) -> None:
    scales = [scale for segment in segments for scale in segment.row_scales()]
    words, spare = divmod(sum(max(scale - 2, 0) for scale in scales), 32)
    interleaved = [data.body.take(4) for _ in range(16 * words)]
    low_bits = [Reader(b"".join(interleaved[place::16]) + rest.to_bytes(4, "little"))
                for place, rest in enumerate(data.body.fields(16, spare))]
    plain = iter(data.block(16 * sum(scale >= 2 for scale in scales)))
    quiet = iter(data.block(16 * scales.count(1)))
    for segment in segments:
        for scale in segment.row_scales():
            meet("row", ROWS[min(scale, 3)])
            b = max(scale - 2, 0)
            for string in low_bits:
                quotient = next(plain if scale >= 2 else quiet) if scale else 0
                segment.x.append(residual(((quotient << b) + string.bits(b)) % 2**32))
        del segment.x[segment.n:]


class Sound:
    def __init__(self, header: Header, length: int) -> None:
        self.header, self.length = header, length
        self.size, self.is_float = header["sample_bytes"], header["sample_type"] == FLOAT
        self.is_scaled = self.is_float or self.size == 8
        must(256 <= length <= 65536 // min(header["channels"], 16), "the slice length must be in range")
        self.groups = ceiling(header["channels"], 16)
        self.count = self.groups * ceiling(header["samples"], length)

    def decode(self, slices: list[Slice]) -> bytes:
        header = self.header
        meet("samples of type", header["sample_type"], "and size", self.size)
        meet("samples", "planar" if header["planar"] else "interleaved")
        meet("samples", "big-endian" if header["big_endian"] else "little-endian")
        channels: list[list[bytes]] = [[] for _ in range(header["channels"])]
        for i, data in enumerate(slices):
            time, group = divmod(i, self.groups)
            meet("audio slice of", "later" if group else "first", "channels")
            meet("audio slice of", "later" if time else "first", "samples")
            some = channels[16 * group:16 * group + 16]
            n = min(self.length, header["samples"] - time * self.length)
            for channel, samples in zip(some, self.slice(data, len(some), n)):
                channel += samples
            data.close()
        return b"".join(b"".join(row) for row in (channels if header["planar"] else zip(*channels)))

    def sample(self, bits: int) -> bytes:
        if self.header["sample_type"] == UNSIGNED:
            bits ^= 1 << 8 * self.size - 1
        bits %= 1 << 8 * self.size
        return bits.to_bytes(self.size, "big" if self.header["big_endian"] else "little")

    def slice(self, data: Slice, channels: int, n: int) -> list[list[bytes]]:
        has_ends, form = divmod(data.head.byte(), 4)
        must(has_ends <= 1 and form <= 2, "an audio slice's form must be known")
        meet("audio slice", ("silent", "stored", "predicted")[form])
        meet("audio slice", "with ends" if has_ends else "without ends")
        data.head.take(2 * channels * has_ends)
        if form == 0:
            return [[self.sample(0)] * n] * channels
        if form == 1:
            stored = bytes(data.block(channels * n * self.size))
            samples = [stored[i:i + self.size] for i in range(0, len(stored), self.size)]
            return [samples[c * n:(c + 1) * n] if self.header["planar"] else samples[c::channels]
                    for c in range(channels)]
        leftovers = Reader(data.body.take(data.head.varint() if self.is_scaled else 0))
        spans = self.read_parameters(data.body, channels, n)
        read_residuals(data, [segment for span in spans for segment in span.segments])
        result: list[list[bytes]] = [[] for _ in range(channels)]
        for span in spans:
            span.restore()
            scaled = span.float_bits if self.is_float else span.integer_bits
            for channel, segment in zip(result, span.segments):
                if self.is_scaled:
                    segment.x = [scaled(x, self.size, segment.inexact, leftovers) for x in segment.x]
                channel += map(self.sample, segment.x)
        must(leftovers.left() == 0, "the leftovers must be used up")
        return result

    def read_parameters(self, body: Reader, channels: int, n: int) -> list[Span]:
        partitions = body.byte()
        must(1 <= partitions <= 64, "a span must have 1 to 64 runs")
        shared = Fields(body, {"top": 127})
        histories: list[Fields] = []
        spans = []
        for start in range(0, n, 64 * partitions):
            meet("span", "after the first" if start else "first")
            span = Span()
            if self.is_scaled:
                span = Span(shared.read("odd_scale", 0, 4), shared.read("top", 0, 2078, 1),
                            shared.read("precision", 0, 24 if self.size == 4 else 53))
            for channel in range(channels):
                if start == 0:
                    histories.append(Fields(body, dict(histories[-1].last) if histories else {}))
                length = min(64 * partitions, n - start)
                span.segments.append(Segment(histories[channel], length, self.is_scaled,
                                             channel == 0))
            spans.append(span)
        return spans

"""Bytes and bits from a buffer, the error for a stream that breaks a rule, and a tally of what was read."""

from collections import Counter
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"

# How often each form of the format has been met, by a name such as "coder fano".
met: Counter[str] = Counter()


class Refusal(Exception):
    """`cause` is foreign, truncated, damaged, unsupported or limit."""

    def __init__(self, cause: str, rule: str) -> None:
        super().__init__(f"{cause}: {rule}")
        self.cause, self.rule = cause, rule


def must(condition: bool, rule: str, cause: str = "damaged") -> None:
    if not condition:
        raise Refusal(cause, rule)


def meet(*words: object) -> None:
    met[" ".join(map(str, words))] += 1


def ceiling(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)


def residual(symbol: int) -> int:
    return -(symbol + 1) // 2 if symbol % 2 else symbol // 2


def wrap(value: int, bits: int) -> int:
    """The signed number of `bits` bits that equals `value` modulo 2^bits."""
    half = 1 << bits - 1
    return (value + half) % (2 * half) - half


def unscrambled(data: bytes) -> bytes:
    return bytes((byte - 89 - 167 * i) % 256 for i, byte in enumerate(data))


class Reader:
    """Bits fill each byte from its lowest. Whole bytes are read from the next byte boundary."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.place = 0  # in bits

    def bit(self) -> int:
        must(self.place < 8 * len(self.data), "bits must not run past the end")
        self.place += 1
        return self.data[(self.place - 1) // 8] >> (self.place - 1) % 8 & 1

    def bits(self, count: int) -> int:
        """Lowest first."""
        return sum(self.bit() << i for i in range(count))

    def align(self) -> None:
        self.place = 8 * ceiling(self.place, 8)

    def left(self) -> int:
        return len(self.data) - ceiling(self.place, 8)

    def take(self, count: int) -> bytes:
        must(count <= self.left(), "bytes must not run past the end")
        self.align()
        self.place += 8 * count
        return self.data[self.place // 8 - count:self.place // 8]

    def integer(self, size: int, signed: bool = False) -> int:
        return int.from_bytes(self.take(size), "little", signed=signed)

    def byte(self) -> int:
        return self.integer(1)

    def varint(self, bits: int = 64) -> int:
        value = 0
        for shift in range(0, 70, 7):
            byte = self.byte()
            value |= byte % 128 << shift
            if byte < 128:
                break
        must(byte < 128 and value < 1 << bits, f"a varint must fit in {bits} bits")
        return value

    def sized(self) -> bytes:
        return self.take(self.varint())

    def fields(self, count: int, width: int) -> list[int]:
        packed = Reader(self.take(ceiling(count * width, 8)))
        return [packed.bits(width) for _ in range(count)]

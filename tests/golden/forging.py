"""Packets written without the encoder, with right checksums around whatever they are given."""

import random

from plain import protection
from plain.header import AUDIO, BYTES, END, KEY, START, VIDEO, Header
from plain.protection import SYNC, crc, inverse, times
from plain.reading import Reader, ceiling


def little(value: int, size: int = 4) -> bytes:
    return value.to_bytes(size, "little")


def varints(*values: int) -> bytes:
    result = bytearray()
    for value in values:
        while value >= 128:
            result.append(value % 128 + 128)
            value //= 128
        result.append(value)
    return bytes(result)


def sized(data: bytes) -> bytes:
    return varints(len(data)) + data


def bits(text: str) -> bytes:
    """From 0s and 1s in the order that they are read. Spaces are ignored."""
    text = text.replace(" ", "")
    return little(int("0" + text[::-1], 2), ceiling(len(text), 8))


def lowest_first(value: int, count: int) -> str:
    return "".join(str(value >> i & 1) for i in range(count))


def header(kind: int, *fields: int, flags: int = KEY | START, stream: int = 0) -> bytes:
    return bytes([kind, flags, stream, 0]) + bytes(36 if kind == VIDEO else 28) + varints(0, *fields)


def index(slicing: list[int], *slices: tuple[bytes, bytes]) -> bytes:
    return varints(0, *slicing) + b"".join(varints(len(body)) + little(crc(body)) + sized(head)
                                           for head, body in slices)


def sealed(header: bytes, index: bytes, payload: bytes, version: int = 1, form: int = 0) -> bytes:
    """In the layout of form 0."""
    rest = sized(index) + payload
    size = 16 + len(header) + 4
    start = SYNC + bytes([version, form]) + little(size, 2) + little(size + len(rest))
    shard = start + little(crc(index)) + header
    return shard + little(crc(shard)) + rest


def with_two_shards(packet: bytes) -> bytes:
    """The same packet in form 1."""
    parts = protection.parts(packet)
    middle = sized(parts.index) + parts.payload
    size = 20 + len(parts.header) + 4
    start = SYNC + b"\1\1" + little(size, 2) + little(2 * size + len(middle))
    rest = little(crc(parts.index)) + parts.header
    first, last = (start + little(offset) + rest for offset in (0, size + len(middle)))
    return first + little(crc(first)) + middle + last + little(crc(last))


def with_parity(data: bytes, size: int, groups: int, parity: int) -> list[bytes]:
    """The data of a row's members."""
    members = [data[start:start + size].ljust(size, b"\0") for start in range(0, len(data), size)]
    count, n = len(members), ceiling(len(members), groups)
    for i in range(groups * parity):
        total = bytes(size)
        for j, member in enumerate(members[(count + i) % groups:count:groups]):
            total = bytes(a ^ times(inverse(n + i // groups ^ j), b) for a, b in zip(total, member))
        members.append(total)
    return members


def with_repair(packet: bytes, shard_size: int, shard_parity: int, groups: int, parity: int) -> bytes:
    """A packet of form 0 or 1, in form 2 with this many groups of cells."""
    parts = protection.parts(packet)
    vital = sized(parts.header) + sized(parts.index)
    vital += little(crc(vital))
    data_shards = ceiling(len(vital), shard_size - 28)
    shards = with_parity(vital, shard_size - 28, ceiling(data_shards, 40), shard_parity)
    cells = with_parity(parts.payload, 252, groups, parity)
    start = SYNC + b"\1\2" + little(shard_size, 2) + little(len(shards) * shard_size + len(cells) * 256)
    layout = bytes([255, parity]) + little(groups, 3) + little(data_shards, 2) + bytes([shard_parity])
    result = b""
    for g, data in enumerate(shards):
        for c in range((len(result) - g * shard_size) // 256, g * len(cells) // (len(shards) - 1)):
            result += cells[c] + little(crc(cells[c]) ^ (c + 1) * 0x9E3779B1 % 2**32)
        shard = start + little(len(result)) + layout + data
        result += shard + little(crc(shard))
    return result


def one_slice(header: bytes, slicing: list[int], head: bytes, body: bytes) -> bytes:
    return sealed(header, index(slicing, (head, body)), body)


def buffer_header(size: int) -> bytes:
    return header(BYTES, size, flags=KEY | START | END)


def block(n: int, head: list[int], body: bytes = b"") -> bytes:
    """A byte stream that is one block."""
    return one_slice(buffer_header(n), [1 << 19], bytes([19, *head]), body)


def picture(pixel_format: int, width: int, height: int, head: list[int], body: bytes = b"",
            slicing: tuple[int, int] = (1, 1)) -> bytes:
    return one_slice(header(VIDEO, pixel_format, width, height, *[0] * 6), list(slicing), bytes(head), body)


def sound(sample_type: int, size: int, channels: int, n: int, head: list[int], body: bytes = b"",
          length: int = 4096) -> bytes:
    return one_slice(header(AUDIO, sample_type, size, 0, 0, 8000, channels, n), [length], bytes(head), body)


def mutated(packet: bytes, source: random.Random) -> bytes:
    """A packet of one slice and no notes, with one byte of the slice changed, and its checksums right."""
    parts = protection.parts(packet)
    old = Reader(parts.index)
    slicing = [old.varint() for _ in range(3 if Header(parts.header)["kind"] == VIDEO else 2)][1:]
    body = bytearray(parts.payload[:old.varint()])
    old.take(4)
    head = bytearray(old.sized())
    part = source.choice((head, body or head))
    # Tables and parameters come first.
    place = source.randrange(min(len(part), source.choice((8, 32, len(part)))))
    part[place] ^= 1 << source.randrange(8)
    return one_slice(parts.header, slicing, bytes(head), bytes(body))

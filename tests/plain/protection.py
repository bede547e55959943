"""docs/format/protection.md: finding a packet, repairing it, and taking out its three parts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from .reading import Reader, Refusal, ceiling, meet, must

SYNC = b"\x89HTG"
SYNC_HEADER_SIZES = (16, 20, 24)


@cache
def crc_of_byte(value: int) -> int:
    for _ in range(8):
        value = value >> 1 ^ 0x82F63B78 * (value & 1)
    return value


def crc(data: bytes, start: int = 0) -> int:
    value = start ^ 0xFFFFFFFF
    for byte in data:
        value = value >> 8 ^ crc_of_byte(value & 255 ^ byte)
    return value ^ 0xFFFFFFFF


def syndrome(member: bytes) -> int:
    """What its last four bytes differ by from the CRC of the rest."""
    return crc(member[:-4]) ^ int.from_bytes(member[-4:], "little")


def flipped(member: bytes, *bits: int) -> bytes:
    return (int.from_bytes(member, "little") ^ sum(1 << bit for bit in bits)).to_bytes(len(member), "little")


@cache
def bit_of_syndrome(size: int) -> dict[int, int]:
    zeros = bytes(size)
    return {syndrome(flipped(zeros, bit)) ^ syndrome(zeros): bit for bit in range(8 * size)}


def mended(member: bytes, salt: int, two_bits: bool) -> bytes | None:
    wrong = syndrome(member) ^ salt
    if not wrong:
        return member
    meet("damaged member")
    bits = bit_of_syndrome(len(member))
    if wrong in bits:
        meet("one bit mended")
        return flipped(member, bits[wrong])
    for first in bits if two_bits else ():
        if wrong ^ first in bits:
            meet("two bits mended")
            return flipped(member, bits[first], bits[wrong ^ first])
    return None


@cache
def times(a: int, b: int) -> int:
    """In GF(256)."""
    return (a if b & 1 else 0) ^ times(a << 1 ^ 0x11D * (a >> 7), b >> 1) if b else 0


@cache
def inverse(a: int) -> int:
    return next(b for b in range(256) if times(a, b) == 1)


def rebuilt(data: list[bytes | None], parity: list[bytes | None]) -> list[bytes]:
    """One group's data, by Gaussian elimination. An equation is the lost members' factors, then their sum."""
    lost = [j for j, member in enumerate(data) if member is None]
    known = {j: member for j, member in enumerate(data) if member is not None}
    equations = []
    for r, member in [(r, member) for r, member in enumerate(parity) if member is not None][:len(lost)]:
        factors = [inverse(len(data) + r ^ j) for j in range(len(data))]
        total = list(member)
        for j, piece in known.items():
            total = [a ^ times(factors[j], b) for a, b in zip(total, piece)]
        equations.append([factors[j] for j in lost] + total)
    must(len(equations) == len(lost), "a group must not lose more than its parity")
    # No pivot is zero, as every square part of a Cauchy matrix has an inverse.
    for i in range(len(lost)):
        pivot = [times(inverse(equations[i][i]), a) for a in equations[i]]
        equations = [[a ^ times(row[i], b) for a, b in zip(row, pivot)] for row in equations]
        equations[i] = pivot
    known |= {j: bytes(row[len(lost):]) for j, row in zip(lost, equations)}
    return [known[j] for j in range(len(data))]


@dataclass
class Row:
    name: str
    places: list[int]
    size: int
    data_start: int
    groups: int
    parity: int
    salt: Callable[[int], int]

    def joined_data(self, packet: bytes) -> bytes:
        """The data of the data members, end to end."""
        data = len(self.places) - self.groups * self.parity
        must(ceiling(data, self.groups) + self.parity <= 255, "a group must have at most 255 members")
        meet(self.name, "in", "several groups" if self.groups > 1 else "one group")

        def data_of(i: int, two_bits: bool) -> bytes | None:
            member = mended(packet[self.places[i]:self.places[i] + self.size], self.salt(i), two_bits)
            return member and member[self.data_start:-4]

        result = [b""] * data
        for group in range(self.groups):
            numbers = range(group, len(self.places), self.groups)
            members = [data_of(i, False) for i in numbers]
            if members.count(None) > self.parity:
                members = [data_of(i, True) for i in numbers]
            count = len(numbers) - self.parity
            if None in members[:count]:
                meet(self.name, "rebuilt in a", "short group" if count * self.groups < data else "full group")
            zeros = [bytes(self.size - self.data_start - 4)] * (ceiling(data, self.groups) - count)
            result[group::self.groups] = rebuilt([*members[:count], *zeros], members[count:])[:count]
        return b"".join(result)


@dataclass
class Parts:
    size: int
    header: bytes
    index: bytes
    payload: bytes
    padded: bool


def first_shard(rest: bytes) -> bytes:
    """The first intact shard of the packet that `rest` starts with."""
    place = rest.find(SYNC)
    must(place >= 0, "a packet must have a sync word", "foreign")
    while place >= 0:
        size = int.from_bytes(rest[place + 6:place + 8], "little")
        shard = rest[place:place + size]
        if 16 < size == len(shard) <= 4096 and syndrome(shard) == 0:
            must(shard[4] == 1, f"there is no version {shard[4]}", "unsupported")
            must(shard[5] <= 2, f"there is no protection of form {shard[5]}", "unsupported")
            must(size > SYNC_HEADER_SIZES[shard[5]] + 4, "a shard must have data")
            own_offset = int.from_bytes(shard[12:16], "little") if shard[5] else 0
            must(place == own_offset, "a guard must be intact")
            return shard
        must(place > 0 or len(rest) >= max(size, 16), "a guard must be whole", "truncated")
        place = rest.find(SYNC, place + 1)
    raise Refusal("damaged", "a guard must be intact")


def repair_parts(packet: bytes, shard: bytes) -> Parts:
    sync_header = Reader(shard[16:])
    cell_size, parity, groups = sync_header.byte() + 1, sync_header.byte(), sync_header.integer(3)
    data_shards, shard_parity = sync_header.integer(2), sync_header.byte()
    must(len(shard) <= 256 and cell_size >= 5 and data_shards > 0 < shard_parity, "a mark must be in range")
    shard_groups = ceiling(data_shards, 40)
    shards = data_shards + shard_groups * shard_parity
    cells, excess = divmod(len(packet) - shards * len(shard), cell_size)
    must(cells >= 0 == excess, "guards and cells must fill their packet")
    must(1 <= groups <= cells - groups * parity or (cells, parity, groups) == (0, 0, 1),
         "a group must have data")
    must(groups == 1 or cell_size == 256, "cells in several groups must have 256 bytes")
    meet("cells", "with parity" if parity else "without parity" if cells else "absent")

    places = [g * len(shard) + g * cells // (shards - 1) * cell_size for g in range(shards)]
    row = Row("shards", places, len(shard), 24, shard_groups, shard_parity, lambda _: 0)
    vital = Reader(row.joined_data(packet))
    header, index = vital.sized(), vital.sized()
    must(crc(vital.data[:vital.place // 8]) == vital.integer(4), "the header and index must match their CRC")
    places = [c * cell_size + ceiling((c + 1) * (shards - 1), cells) * len(shard) for c in range(cells)]
    row = Row("cells", places, cell_size, 0, groups, parity, lambda c: (c + 1) * 0x9E3779B1 % 2**32)
    return Parts(len(packet), header, index, row.joined_data(packet), True)


def parts(rest: bytes) -> Parts:
    """Of the packet that `rest` starts with."""
    shard = first_shard(rest)
    form, size = shard[5], int.from_bytes(shard[8:12], "little")
    must(size <= len(rest), "a packet must be whole", "truncated")
    meet("protection of form", form)
    if form == 2:
        return repair_parts(rest[:size], shard)
    if not rest.startswith(shard):
        meet("damaged member")
    data_start = SYNC_HEADER_SIZES[form]
    middle = Reader(rest[len(shard):max(size - form * len(shard), 0)])
    index = middle.sized()
    index_crc = int.from_bytes(shard[data_start - 4:data_start], "little")
    must(crc(index) == index_crc, "the index must match its CRC")
    return Parts(size, shard[data_start:-4], index, middle.take(middle.left()), False)

"""docs/format/blocks.md: a slice's blocks of bytes, and its wide blocks."""

import heapq
from functools import cache

from . import classic
from .reading import Reader, ceiling, meet, must, unscrambled

# A prefix code: each symbol after its codeword, which is a string of 0 and 1, in the codewords' order.
Leaves = list[tuple[str, int]]


def binary(value: int, width: int) -> str:
    return format(value, f"0{width}b") if width else ""


def bitmap_tree(body: Reader, leaves: Leaves, count: int, depth: int = 0) -> list[int]:
    if len(leaves) == 1 or count == 0:
        return [leaves[0][1]] * count
    if len({len(codeword) for codeword, _ in leaves}) == 1:
        return [leaves[place][1] for place in body.fields(count, len(leaves[0][0]) - depth)]
    branches = body.fields(count, 1)
    children = [
        iter(bitmap_tree(body, [leaf for leaf in leaves if leaf[0][depth] == str(branch)],
                         branches.count(branch), depth + 1))
        for branch in (0, 1)
    ]
    return [next(children[branch]) for branch in branches]


def huffman_code(body: Reader) -> Leaves:
    lengths: dict[int, int] = {}
    symbol, length, room = 0, 2, 1 << 20
    while room > 0:
        ones = 0
        while ones < 4 and body.bit():
            ones += 1
        meet("huffman table entry", ones)
        if ones == 3:
            width = 0
            while not body.bit():
                width += 1
                must(width <= 7, "a gap must have at most 8 bits")
            symbol += (1 << width) + body.bits(width)
            continue
        if ones == 4:
            length = body.bits(5)
        elif ones:
            length += -ones if body.bit() else ones
        must(1 <= length <= 20 and symbol < 256, "a length must be 1 to 20, and its symbol below 256")
        lengths[symbol] = length
        room -= 1 << 20 - length
        symbol += 1
    body.align()
    return [(binary(codeword, length), symbol)
            for (length, codeword), symbol in classic.PrefixCode(lengths).symbols.items()]


def truncated_binary(value: int, values: int) -> str:
    bits = values.bit_length() - 1
    short = 2 ** (bits + 1) - values
    return binary(value, bits) if value < short else binary(value + short, bits + 1)


def golomb_code(body: Reader) -> Leaves:
    m = body.byte()
    must(1 <= m <= 128, "m must be 1 to 128")
    meet("golomb", "with any m" if m & m - 1 else "with a power of two")
    t = min(16, 255 // m)
    return [("1" * (s // m) + "0" + truncated_binary(s % m, m) if s < t * m else
             "1" * t + truncated_binary(s - t * m, 256 - t * m), s) for s in range(256)]


def tunstall_costs(number: int) -> list[int]:
    p, z, t = number >> 6, number >> 2 & 15, number & 3
    alphabet = 4 if z + 2 * (3 - t) >= 14 else 8
    shares = [256 * (28, 36, 45, 55, 66, 78, 91, 105, 120, 136, 153, 171, 190, 208, 224, 240)[z]]
    left = 65536 - shares[0]
    tail = ((104, 144, 176, 204), (36, 76, 116, 156))[p][t]
    while len(shares) + 1 < alphabet:
        rest = left * tail // 256
        shares += [left - rest >> p] * (1 + p)
        left = rest
        tail += (256 - tail) // (6 if p else 12)

    def logarithm(v: int) -> int:
        b = v.bit_length() - 1
        f: int = 256 * v >> b
        return 256 * b + (f**256).bit_length() - 1 - 256 * 8

    meet("tunstall dictionary", number)
    return [4096 - logarithm(share) for share in [*shares, left]]


@cache
def tunstall_words(costs: tuple[int, ...]) -> list[bytes]:
    words = {b""}
    # Each entry: a word's cost, the turn in which its parent was extended, and the word.
    queue = [(0, 0, b"")]
    while len(words) < 4096:
        cost, _, word = heapq.heappop(queue)
        if len(word) < 15:
            words.remove(word)
            turn = len(words)
            for symbol, more in enumerate(costs):
                words.add(word + bytes([symbol]))
                heapq.heappush(queue, (cost + more, turn, word + bytes([symbol])))
    return sorted(words)


class Slice:
    def __init__(self, head: bytes, body: bytes) -> None:
        self.head = Reader(head)
        self.body = Reader(body)

    def close(self) -> None:
        must(self.head.left() == self.body.left() == 0, "a slice must have no bytes left over")

    def block(self, n: int, depth: int = 0) -> list[int]:
        if n == 0:
            return []
        form = self.head.byte()
        must(depth < 8 or form in (1, 2), "blocks must not nest more than eight deep")
        if form == 0:
            name, symbols = "stored", list(unscrambled(self.body.take(n)))
        elif form == 1:
            name, symbols = "zeros", [0] * n
        elif form == 2:
            name, symbols = "constant", [self.head.byte()] * n
        elif form == 3:
            ranked = self.head.take(self.head.byte() + 1).ljust(256, b"\0")
            name, symbols = "ranked", [ranked[place] for place in self.block(n, depth + 1)]
        elif form in (9, 10, 12):
            name, symbols = f"grouped {form - 8}", self.grouped(n, form - 8, depth)
        elif form == 33:
            name, symbols = "huffman", bitmap_tree(self.body, huffman_code(self.body), n)
        elif form == 34:
            name, symbols = "tunstall", self.tunstall(n, depth)
        elif form == 35:
            name, symbols = "golomb", bitmap_tree(self.body, golomb_code(self.body), n)
        else:
            must(form - 32 in classic.CODERS, f"there is no block of form {form}", "unsupported")
            name, decode = classic.CODERS[form - 32]
            symbols = decode(self.body, n)
            self.body.align()
        meet("block", name)
        return [symbol % 256 for symbol in symbols]

    def escaped(self, symbols: list[int], escape: int, depth: int) -> list[int]:
        more = iter(self.block(symbols.count(escape), depth + 1))
        return [symbol + next(more) if symbol == escape else symbol for symbol in symbols]

    def grouped(self, n: int, bits: int, depth: int) -> list[int]:
        packed = Reader(bytes(self.block(ceiling(n * bits, 8), depth + 1)))
        return self.escaped(packed.fields(n, bits), 2**bits - 1, depth)

    def tunstall(self, n: int, depth: int) -> list[int]:
        number = self.head.byte()
        must(number < 128, "a dictionary's number must be below 128")
        costs = tunstall_costs(number)
        words, escape = tunstall_words(tuple(costs)), len(costs) - 1
        substreams, raw_bits = divmod(self.head.varint(), 8)
        must(1 <= substreams <= ceiling(n, 256), "a strand must not be too short")
        meet("tunstall in", "several substreams" if substreams > 1 else "one substream")
        meet("tunstall", "with" if raw_bits else "without", "raw bits")
        low = self.body.fields(n, raw_bits)
        high: list[int] = []
        for i in range(substreams):
            size = (i + 1) * n // substreams - i * n // substreams
            count, overrun = divmod(self.head.varint(), 16)
            must(count <= size, "a strand must not have more codewords than symbols")
            spelt = b"".join(words[codeword] for codeword in self.body.fields(count, 12))
            must(len(spelt) == size + overrun, "a strand's words must spell it")
            high += spelt[:size]
        escapes = sum(self.head.varint() for _ in range(substreams))
        must(escapes == high.count(escape), "the count of escapes must be right")
        return [(part << raw_bits) + bits for part, bits in zip(self.escaped(high, escape, depth), low)]

    def wide_block(self, n: int, may_be_sparse: bool = True) -> list[int]:
        if n == 0:
            return []
        opening = self.head.byte()
        if opening == 64 and may_be_sparse:
            meet("wide block without its zeros")
            present = Reader(bytes(self.block(ceiling(n, 8)))).fields(n, 1)
            others = iter(self.wide_block(sum(present), False))
            return [next(others) if bit else 0 for bit in present]
        has_outliers, raw_bits = divmod(opening, 32)
        must(has_outliers <= 1 and raw_bits < 16, "a wide block's raw bits must fit its symbols")
        meet("wide block with raw parts", ceiling(raw_bits, 8))
        symbols = [(byte << raw_bits) % 65536 for byte in self.block(n)]
        for j in range(0, raw_bits, 8):
            symbols = [s | bits << j for s, bits in zip(symbols, self.body.fields(n, min(8, raw_bits - j)))]
        if has_outliers:
            size = self.head.varint()
            meet("outliers in the", "head" if size <= 24 else "body")
            outliers = Reader((self.head if size <= 24 else self.body).take(size))
            place = -1
            while outliers.left():
                place += 1 + outliers.varint()
                must(place < n, "an outlier must be inside its block")
                symbols[place] |= outliers.varint() << raw_bits + 8
                must(symbols[place] < 65536, "an outlier must fit")
        return symbols

    def symbols(self, n: int, width: int) -> list[int]:
        return self.block(n) if width == 8 else self.wide_block(n)

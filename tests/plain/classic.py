"""docs/format/classic.md: coders 4 to 11."""

import re
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from .reading import DOCS, Reader, meet, must

SEGMENT_PAIRS = 32768


class PrefixCode:
    """The canonical code for some lengths."""

    def __init__(self, lengths: dict[int, int]) -> None:
        self.longest = max(lengths.values())
        must(self.longest <= 40, "a length must be at most 40")
        self.symbols: dict[tuple[int, int], int] = {}
        codeword, previous = -1, 0
        for length, symbol in sorted((length, symbol) for symbol, length in lengths.items()):
            codeword = codeword + 1 << length - previous
            must(codeword < 1 << length, "the Kraft sum must be at most 1")
            self.symbols[length, codeword] = symbol
            previous = length

    def read(self, body: Reader) -> int:
        length = codeword = 0
        while (length, codeword) not in self.symbols:
            must(length < self.longest, "an unused string must not occur")
            length, codeword = length + 1, 2 * codeword + body.bit()
        return self.symbols[length, codeword]


def number(body: Reader) -> int:
    width = 0
    while not body.bit():
        width += 1
        must(width <= 64, "a number must have at most 64 bits")
    return (1 << width - 1) + body.bits(width - 1) if width else 0


def codebook(body: Reader, most_symbols: int, largest: int = 255) -> PrefixCode:
    count = number(body) + 1
    must(count <= most_symbols, "a codebook must not have more symbols than its block")
    symbols = [number(body)]
    while len(symbols) < count:
        symbols.append(symbols[-1] + 1 + number(body))
    must(symbols[-1] <= largest, "a codebook's symbols must be in the alphabet")
    if count == 1:
        meet("classic codebook of one symbol")
        return PrefixCode({symbols[0]: 0})
    shortest = number(body) + 1
    width = body.bits(3)
    return PrefixCode({symbol: shortest + body.bits(width) for symbol in symbols})


def read_order(body: Reader, least: int) -> int:
    order = body.byte()
    must(least <= order <= 8, "an order must be in its coder's range")
    meet("order", order)
    return order


def static(body: Reader, n: int) -> list[int]:
    code = codebook(body, n)
    return [code.read(body) for _ in range(n)]


def runs(body: Reader, n: int) -> list[int]:
    code = codebook(body, n, 273)
    symbols: list[int] = []
    while len(symbols) < n:
        token = code.read(body)
        if token < 256:
            symbols.append(token)
            continue
        meet("classic run token")
        length = (1 << token - 255) + body.bits(token - 255)
        must(0 < len(symbols) <= n - length, "a run must follow a symbol, and end inside its block")
        symbols += [symbols[-1]] * length
    return symbols


def groups(body: Reader, n: int) -> list[int]:
    order = read_order(body, 1)
    symbols: list[int] = []
    if n >= order:
        code = codebook(body, n // order, 256**order - 1)
        for _ in range(n // order):
            symbols += code.read(body).to_bytes(order, "big")
    if n % order:
        meet("classic tail of groups")
    return symbols + list(body.take(n % order))


Context = tuple[int, ...]


def segments(n: int, order: int, new_model: Callable[[int], Callable[[Context], int]]) -> list[int]:
    """`new_model` takes the number of symbols left, and gives a function that reads one in a context."""
    symbols: list[int] = []
    while len(symbols) < n:
        if symbols:
            meet("classic second segment")
        read = new_model(n - len(symbols))
        context = (0,) * order
        pairs: set[Context] = set()
        while len(symbols) < n and len(pairs) < SEGMENT_PAIRS:
            symbols.append(read(context))
            pair = (*context, symbols[-1])
            pairs.add(pair)
            context = pair[1:]
    return symbols


def contexts(body: Reader, n: int) -> list[int]:
    def new_model(left: int) -> Callable[[Context], int]:
        codes: dict[Context, PrefixCode] = {}
        allowance = min(left, SEGMENT_PAIRS)

        def read(context: Context) -> int:
            nonlocal allowance
            if context not in codes:
                codes[context] = codebook(body, allowance)
                allowance -= len(codes[context].symbols)
            return codes[context].read(body)

        return read

    return segments(n, read_order(body, 0), new_model)


@dataclass
class Node:
    weight: int = 0
    children: int = 0  # The place of branch 1, or 0 for a leaf.
    symbol: int | None = None


class AdaptiveTree:
    def __init__(self) -> None:
        self.nodes = [Node()]

    def read(self, body: Reader) -> int:
        place = 0
        while self.nodes[place].children:
            place = self.nodes[place].children + 1 - body.bit()
        symbol = self.nodes[place].symbol
        if symbol is None:
            symbol = sum(body.bit() << i for i in reversed(range(8)))
            must(all(node.symbol != symbol for node in self.nodes), "a new symbol must not be in the tree")
            self.nodes[place].children = place = len(self.nodes)
            self.nodes += [Node(symbol=symbol), Node()]
        self.count(place)
        return symbol

    def parent(self, place: int) -> int:
        return [node.children for node in self.nodes].index(place - 1 + place % 2)

    def count(self, place: int) -> None:
        nodes = self.nodes
        while place:
            first = [node.weight for node in nodes].index(nodes[place].weight)
            if first != self.parent(place):
                nodes[first], nodes[place] = nodes[place], nodes[first]
                place = first
            nodes[place].weight += 1
            place = self.parent(place)
        nodes[0].weight += 1
        if nodes[0].weight == 8192:
            self.halve()

    def halve(self) -> None:
        meet("classic halved tree")
        nodes = self.nodes
        leaves = deque(Node((old.weight + 1) // 2, 0, old.symbol) for old in nodes[::-1] if not old.children)
        inner: deque[Node] = deque()
        for place in reversed(range(len(nodes))):
            take_inner = inner and (not leaves or inner[0].weight <= leaves[0].weight)
            nodes[place] = (inner if take_inner else leaves).popleft()
            if place % 2:
                inner.append(Node(nodes[place].weight + nodes[place + 1].weight, place))


def adaptive(body: Reader, n: int, order: int = 0) -> list[int]:
    def new_model(_left: int) -> Callable[[Context], int]:
        trees: dict[Context, AdaptiveTree] = {}
        return lambda context: trees.setdefault(context, AdaptiveTree()).read(body)

    return segments(n, order, new_model)


def adaptive_contexts(body: Reader, n: int) -> list[int]:
    return adaptive(body, n, read_order(body, 0))


def listed_lengths(index: int) -> dict[int, int]:
    """Codes 0 to 2, from the page itself."""
    listing = (DOCS / "format/classic.md").read_text().split(f"\ncode {index} ")[1]
    named = {"SP": 32, r"\t": 9, r"\n": 10, r"\r": 13}
    lengths = dict.fromkeys(range(256), 14)
    for line in re.split(r"\ncode |\n```", listing)[0].splitlines():
        length, *names = line.split()
        for name in names:
            lengths[ord(name) if len(name) == 1 else named.get(name) or int(name[2:], 16)] = int(length)
    return lengths


def residual_length(rank: int, m: int) -> int:
    quotient, bits = rank // m, m.bit_length() - 1
    return 20 if quotient >= 12 else quotient + 1 + bits + (rank % m >= (2 << bits) - m)


@cache
def built_in_code(index: int) -> PrefixCode:
    must(index <= 24, f"there is no built-in code {index}", "unsupported")
    if index <= 2:
        return PrefixCode(listed_lengths(index))
    m = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48)[(index - 3) % 11]
    ranks = [s if index < 14 else 2 * s if s < 128 else 511 - 2 * s for s in range(256)]
    return PrefixCode({symbol: residual_length(rank, m) for symbol, rank in enumerate(ranks)})


def fixed(body: Reader, n: int) -> list[int]:
    index = body.byte()
    code = built_in_code(index)
    meet("built-in code", index)
    return [code.read(body) for _ in range(n)]


CODERS: dict[int, tuple[str, Callable[[Reader, int], list[int]]]] = {
    4: ("shannon", static),
    5: ("fano", static),
    6: ("adaptive-huffman", adaptive),
    7: ("fixed-huffman", fixed),
    8: ("rle-huffman", runs),
    9: ("extended-huffman", groups),
    10: ("markov-huffman", contexts),
    11: ("markov-adaptive-huffman", adaptive_contexts),
}

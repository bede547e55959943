"""Which streams go through which channels."""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Stream:
    label: str
    options: str
    colour: str
    dashed: bool = False

    @property
    def is_hutugo(self) -> bool:
        return self.options.startswith("-c:v hutugo")


@dataclass(frozen=True)
class Channel:
    label: str
    # The option of `hutugo damage` that takes the rate.
    option: str
    rates: tuple[float, ...]
    # The share of the channel that errors at a rate take from any code: one less its capacity.
    waste: Callable[[float], float]
    # The chart's axis ends here, which leaves room for the capacity of the strongest stream.
    highest_rate: float

    def capacity_limit(self, overhead: float) -> float:
        """The highest rate at which any code could be exact, with `overhead` extra bytes for each byte."""
        low, high = 0.0, 0.5
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (middle, high) if self.waste(middle) < overhead / (1 + overhead) else (low, middle)
        return low


def entropy(chance: float) -> float:
    return -chance * math.log2(chance) - (1 - chance) * math.log2(1 - chance)


FFV1 = Stream("FFV1", "-c:v ffv1 -level 3 -g 1 -slices 24 -slicecrc 1", "#000000")
HUFFMAN = Stream("Huffman", "-c:v hutugo -coder huffman", "#0072b2")
GOLOMB = Stream("Golomb", "-c:v hutugo -coder golomb", "#cc79a7")
TUNSTALL = Stream("Tunstall", "-c:v hutugo -coder tunstall", "#009e73")
BARE_HUFFMAN = Stream("Huffman, parity=0", f"{HUFFMAN.options} -parity 0", HUFFMAN.colour, dashed=True)
BARE_TUNSTALL = Stream("Tunstall, parity=0", f"{TUNSTALL.options} -parity 0", TUNSTALL.colour, dashed=True)
STRONG_TUNSTALL = Stream("Tunstall, parity=30", f"{TUNSTALL.options} -parity 30", "#d55e00")
STREAMS = (STRONG_TUNSTALL, TUNSTALL, BARE_TUNSTALL, BARE_HUFFMAN, HUFFMAN, GOLOMB, FFV1)

# The bytes that these spend on repair are counted over those of UNPROTECTED.
WITH_PARITY = (STRONG_TUNSTALL, TUNSTALL)
UNPROTECTED = Stream("Tunstall, protection=check", f"{TUNSTALL.options} -protection check", TUNSTALL.colour)

BITS = Channel("share of bits flipped", "--bit-errors", (1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 2e-3, 8e-3),
               entropy, 5e-2)
BURSTS = Channel("share of 1,316-byte datagrams lost", "--bursts", (0.001, 0.003, 0.01, 0.03, 0.1, 0.2),
                 lambda rate: rate, 0.3)
CHANNELS = (BITS, BURSTS)

# The streams whose first frames are shown side by side, and the share of datagrams that they lose.
SHOWN = (FFV1, HUFFMAN, GOLOMB, BARE_HUFFMAN, BARE_TUNSTALL, TUNSTALL)
SHOWN_RATE = 0.01

# The streams whose concealment is timed, and the shares of datagrams that they lose.
TIMED = (TUNSTALL, BARE_TUNSTALL, BARE_HUFFMAN, HUFFMAN)
TIMED_RATES = (0.01, 0.05, 0.2, 0.5)

# For each stream and channel, the PSNR in dB at each rate. It is infinite where every trial was exact.
Curves = dict[tuple[Stream, Channel], list[float]]

"""Which streams go through which channels."""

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


FFV1 = Stream("FFV1", "-c:v ffv1 -level 3 -g 1 -slices 24 -slicecrc 1", "#000000")
HUFFMAN = Stream("Huffman", "-c:v hutugo -coder huffman", "#0072b2")
GOLOMB = Stream("Golomb", "-c:v hutugo -coder golomb", "#cc79a7")
TUNSTALL = Stream("Tunstall", "-c:v hutugo -coder tunstall", "#009e73")
BARE_HUFFMAN = Stream("Huffman, parity=0", f"{HUFFMAN.options} -parity 0", HUFFMAN.colour, dashed=True)
BARE_TUNSTALL = Stream("Tunstall, parity=0", f"{TUNSTALL.options} -parity 0", TUNSTALL.colour, dashed=True)
STRONG_TUNSTALL = Stream("Tunstall, parity=30", f"{TUNSTALL.options} -parity 30", "#d55e00")
STREAMS = (STRONG_TUNSTALL, TUNSTALL, BARE_TUNSTALL, BARE_HUFFMAN, HUFFMAN, GOLOMB, FFV1)

BITS = Channel("share of bits flipped", "--bit-errors", (1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 2e-3, 8e-3))
BURSTS = Channel("share of 1,316-byte datagrams lost", "--bursts", (0.001, 0.003, 0.01, 0.03, 0.1, 0.2))
CHANNELS = (BITS, BURSTS)

# The streams whose first frames are shown side by side, and the share of datagrams that they lose.
SHOWN = (FFV1, HUFFMAN, GOLOMB, BARE_HUFFMAN, BARE_TUNSTALL, TUNSTALL)
SHOWN_RATE = 0.01

# For each stream and channel, the PSNR in dB at each rate. It is infinite where every trial was exact.
Curves = dict[tuple[Stream, Channel], list[float]]

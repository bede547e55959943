"""manifest.tsv: what a decoder must make of each stream."""

import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from plain import stream
from plain.header import COLOUR, LIGHT_LEVEL, MASTERING
from plain.reading import Refusal, met

FOLDER = Path(__file__).resolve().parent
STREAMS = FOLDER / "streams"
MANIFEST = FOLDER / "manifest.tsv"

# In the order of HutugoInfo, and of golden_test.cpp.
DESCRIBED = [
    *"kind flags stream_index stream_count pts duration time_num time_den pixel_format width height".split(),
    *"field_order rate_num rate_den aspect_num aspect_den has range chroma_siting".split(),
    *COLOUR + MASTERING + LIGHT_LEVEL,
    *"sample_type sample_bytes sample_bits high_aligned big_endian planar sample_rate channels".split(),
    *"samples size position".split(),
]
PUBLIC_FLAGS = 0x1F


class Row(NamedTuple):
    name: str
    verdict: str
    # The data's size and CRC-32, and the CRC-32 of the packets' descriptions; or the rule that is broken.
    detail: str

    def path(self) -> Path:
        return STREAMS / f"{self.name}.htg"


def rows() -> list[Row]:
    return [Row(*line.split("\t")) for line in MANIFEST.read_text().splitlines() if not line.startswith("#")]


def description(packet: stream.Packet) -> Iterable[int]:
    yield from (packet.header[name] & (PUBLIC_FLAGS if name == "flags" else -1) for name in DESCRIBED)
    yield from packet.header.speakers
    for tag, value in packet.notes:
        yield from (tag, len(value), *value)


def row_for(name: str, file: bytes) -> Row:
    """By the plain decoder."""
    repairs = met["damaged member"]
    try:
        packets = list(stream.decode(file))
    except Refusal as refusal:
        return Row(name, refusal.cause, refusal.rule)
    data = b"".join(packet.data for packet in packets)
    text = "".join(f"{number} " for packet in packets for number in description(packet))
    return Row(name, "repaired" if met["damaged member"] > repairs else "exact",
               f"{len(data)} {zlib.crc32(data):08x} {zlib.crc32(text.encode()):08x}")

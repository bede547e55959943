"""docs/format.md: the index, the bytes model, and how packets follow each other."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from . import audio, pixels, protection, value_map, video
from .blocks import Slice
from .header import AUDIO, BYTES, END, KEPT, KEY, LINKED, START, VIDEO, Header
from .protection import Parts, crc
from .reading import Reader, ceiling, meet, must, unscrambled
from .recording import Recording, is_closing, is_edit


@dataclass
class Packet:
    header: Header
    fingerprint: int
    notes: list[tuple[int, bytes]]
    # Planes or channels in order, with nothing between their rows.
    data: bytes = b""
    frame: video.Frame = field(default_factory=list)


def read_slices(index: Reader, parts: Parts, count: int) -> list[Slice]:
    payload = Reader(parts.payload)
    slices = []
    for _ in range(count):
        body = payload.take(index.varint())
        must(crc(body) == index.integer(4), "a slice must match its CRC")
        slices.append(Slice(index.sized(), body))
    must(index.left() == 0, "the index must end with the last slice")
    must(parts.padded or payload.left() == 0, "the bodies must fill the bulk")
    return slices


def decode_bytes(index: Reader, parts: Parts, size: int) -> bytes:
    slice_size = index.varint(32)
    must(4096 <= slice_size <= 2**30, "the slice size must be 4,096 to 2^30")
    result = bytearray()
    for data in read_slices(index, parts, ceiling(size, slice_size)):
        meet("bytes in a", "later slice" if result else "first slice")
        end = min(len(result) + slice_size, size)
        bits = data.head.varint()
        must(12 <= bits <= 19, "a block of bytes must have 2^12 to 2^19")
        while len(result) < end:
            result += bytes(data.block(min(1 << bits, end - len(result))))
        data.close()
    return bytes(result)


def check_sequence(packet: Packet, before: Packet | None) -> None:
    header = packet.header
    starts = header["flags"] & START
    open_bytes = before is not None and before.header["kind"] == BYTES and not before.header["flags"] & END
    must(not (starts and open_bytes), "a byte stream must have its last packet", "truncated")
    if header["kind"] == BYTES and not open_bytes:
        is_first = header["position"] == 0 and not header["flags"] & LINKED
        must(is_first, "a byte stream must have its first packet", "truncated")
    elif before and not starts:
        expected = before.header["position"] + before.header.length()
        must(header["position"] <= expected or is_edit(before.header, header), "no packet must be missing")
        must(header["position"] == expected or header["kind"] != BYTES, "packets must be in order")
    if open_bytes or header["kind"] == VIDEO and not header["flags"] & KEY:
        must(before is not None and header["link"] == before.fingerprint, "a link must match")


def decode_packet(parts: Parts, header: Header, before: Packet | None) -> Packet:
    index = Reader(parts.index)
    count = index.varint()
    must(count <= 4096, "there must be at most 4,096 notes")
    notes = [(index.varint(32), unscrambled(index.sized())) for _ in range(count)]
    if notes:
        meet("notes")
    packet = Packet(header, crc(parts.index, header["link"]), notes)
    check_sequence(packet, before)
    if header["kind"] == VIDEO:
        layers = pixels.pixel_format(header["pixel_format"]).layers(header["width"], header["height"])
        slicing = video.Slicing(layers, index.varint(32), index.varint(32))
        previous = None
        if before and not header["flags"] & KEY:
            alike = all(before.header[name] == header[name] for name in ("pixel_format", "width", "height"))
            must(alike and before.header["flags"] & KEPT > 0, "the frame before must be kept, and alike")
            previous = before.frame
        packet.frame = value_map.decode(slicing, read_slices(index, parts, slicing.count), previous)
        packet.data = b"".join(row for plane in packet.frame for row in plane)
    elif header["kind"] == AUDIO:
        sound = audio.Sound(header, index.varint(32))
        packet.data = sound.decode(read_slices(index, parts, sound.count))
    else:
        packet.data = decode_bytes(index, parts, header["size"])
    return packet


def decode(file: bytes) -> Iterator[Packet]:
    """Yields the file's packets in order. Raises Refusal at the first fault."""
    must(len(file) > 0, "a file must have a packet", "foreign")
    latest: dict[int, Packet] = {}
    recording = Recording()
    while file:
        parts = protection.parts(file)
        header = Header(parts.header)
        stream = header["stream_index"]
        meet("stream", "after the first" if stream else "first")
        packet = decode_packet(parts, header, None if is_closing(header) else latest.get(stream))
        if header["offset"] == 0:
            recording.finish()
            recording = Recording()
        recording.add(header, parts.size)
        if not is_closing(header):
            latest[stream] = packet
        yield packet
        file = file[parts.size:]
    for packet in latest.values():
        must(packet.header["kind"] != BYTES or packet.header["flags"] & END > 0,
             "a byte stream must have its last packet", "truncated")
    recording.finish()

"""How the golden streams that must be refused were made. Most break one rule, under right checksums."""

import re
from collections.abc import Iterator

from plain import protection
from plain.blocks import tunstall_costs, tunstall_words
from plain.header import AUDIO, BYTES, FLOAT, SIGNED, VIDEO

from . import motion, value_maps
from .forging import bits, block, buffer_header, header, index, little, one_slice, picture, sealed, sound
from .library import Library
from .material import buffers, frames, hills, noise, prose
from .recipes import Stream, zeroed

GRAY, GBRP, GRAY16 = 1, 18, 30
# The head and body of a slice of zeros: bytes, and a grey tile.
ZEROS = bytes([12, 1]), b""
FLAT = bytes([1, 0x20, 0]), b""


def unsupported() -> dict[str, bytes]:
    """The numbers are far from any that a later version is likely to define."""
    return {
        "version": sealed(buffer_header(5), index([4096], ZEROS), b"", version=200),
        "protection": sealed(buffer_header(5), index([4096], ZEROS), b"", form=200),
        "kind": one_slice(header(200, 5), [4096], *ZEROS),
        "feature": one_slice(buffer_header(5) + b"\0\7example", [4096], *ZEROS),
        "pixel-format": picture(1_000_000, 1, 1, [0, 0x20, 0]),
        "sample-type": sound(100, 2, 1, 1, [0]),
        "sample-size": sound(FLOAT, 2, 1, 1, [0]),
        "block-form": block(5, [255]),
        "built-in-code": block(5, [39], bytes([255, 0, 0])),
        "video-model": picture(GRAY, 1, 1, [255, 0x20, 0]),
    }


def past_limits() -> dict[str, bytes]:
    return {
        "width": picture(GRAY, 65537, 1, [0, 0x20, 0]),
        "pixels": sealed(header(VIDEO, GRAY, 65536, 4097, *[0] * 6), index([16, 2], *[FLAT] * 528), b""),
        "channels": sound(SIGNED, 2, 1025, 1, [0]),
        "samples": sound(SIGNED, 2, 1, 2**20 + 1, [0]),
        "buffer-size": one_slice(buffer_header(2**30 + 1), [2**30], *ZEROS),
    }


def malformed_packets() -> dict[str, bytes]:
    placeholder = sealed(header(VIDEO, GRAY, 4, 4, *[0] * 6) + bytes([68, 0]), index([4096]), b"")
    return {
        "stream-index": one_slice(header(BYTES, 5, flags=7, stream=1), [4096], *ZEROS),
        "placeholder": protection.flipped(placeholder, 8 * len(placeholder) - 1),
        "short-header": one_slice(header(AUDIO, SIGNED, 2), [4096], b"\0", b""),
        "long-varint": one_slice(header(BYTES) + b"\x80" * 11 + b"\0", [4096], *ZEROS),
        "no-width": picture(GRAY, 0, 1, [0, 0x20, 0]),
        "header-groups": one_slice(header(VIDEO, GRAY, 1, 1, *[0] * 5, 8), [1, 1], *FLAT),
        "long-index": sealed(buffer_header(5), index([4096], ZEROS, ZEROS), b""),
        "short-index": one_slice(buffer_header(2**30), [4096], *ZEROS),
        "long-bulk": sealed(buffer_header(5), index([4096], ZEROS), b"x"),
        "slice-size": one_slice(buffer_header(5), [4095], *ZEROS),
        "block-size": one_slice(buffer_header(5), [4096], bytes([20, 1]), b""),
    }


def malformed_blocks() -> dict[str, bytes]:
    first_word = tunstall_words(tuple(tunstall_costs(0)))[0]
    return {
        "short-body": block(5, [0], b"four"),
        "long-body": block(3, [0], b"four"),
        "long-head": block(3, [1, 1]),
        "nesting": block(1, [3, 0, 0] * 8 + [0], b"x"),
        "huffman-kraft-sum": block(2, [33], bits("0 101 0") + b"\0"),
        "huffman-length": block(2, [33], bits("1111 10101") + bytes(40)),
        "huffman-symbol": block(2, [33], bits("101 1110 0000000 1 1111111 0") + b"\0"),
        "golomb-m": block(2, [35], bytes([129, 0, 0, 0])),
        "tunstall-dictionary": block(1, [34, 128, 8, 16, 0], bytes(2)),
        "tunstall-strands": block(2, [34, 0, 16, 16, 16, 0, 0], bytes(4)),
        "tunstall-spelling": block(100, [34, 0, 8, 16, 0], bytes(2)),
        "tunstall-codewords": block(1, [34, 0, 8, 32, 0], bytes(3)),
        "tunstall-escapes": block(len(first_word), [34, 0, 8, 16, 1, 1], bytes(2)),
        "huffman-gap": block(2, [33], bits("1110 00000000 1") + bytes(9)),
        "codebook-symbol": block(2, [36], bits("1 0000000001 00000000")),
        "codebook-length": block(2, [36], bits("01 1 1 0000001 00010 000") + bytes(11)),
        "long-number": block(2, [36], bytes(9) + b"\xff" * 20),
        "short-bits": block(9, [36], bits("01 1 1 1 000")),
        "codebook-size": block(1, [36], bits("01 1 1 1 000 0")),
        "codebook-kraft-sum": block(3, [37], bits("0010 1 1 1 1 000 000")),
        "unused-codeword": block(2, [36], bits("01 1 1 01 000 11 00")),
        "run-first": block(2, [40], bits("1 0000000001 00000000 0")),
        "order": block(2, [42], bytes([9, 3])),
        "repeated-new-symbol": block(2, [38], bits("01100001 0 01100001")),
        "wide-raw-bits": picture(GRAY16, 1, 1, [0, 0, 16, 1], bytes(2)),
        "wide-outlier-value": picture(GRAY16, 1, 1, [0, 0, 32, 1, 3, 0, 0x80, 2]),
        "wide-outlier": picture(GRAY16, 1, 1, [0, 0, 32, 1, 2, 1, 1]),
    }


def malformed_slices() -> dict[str, bytes]:
    return {
        "bands": picture(GRAY, 1, 1, [0, 0x20, 0], slicing=(1, 65)),
        "tile-size": picture(GRAY, 4097, 1, [0, 0x20, 0]),
        "constant": picture(GRAY, 1, 1, [0, 0x20, 0x80, 2]),
        "predictor": picture(GRAY, 1, 1, [0, 7, 1]),
        "key-frame-unchanged": picture(GRAY, 1, 1, [0, 0x30]),
        "no-green": picture(GBRP, 1, 1, [0, 0x20, 0, 0x08, 1, 0x20, 0]),
        "no-guide": picture(GRAY, 1, 1, [1, 0x80, 0, 1]),
        "shift": picture(GRAY16, 1, 1, [0, 0x40, 16, 0, 1]),
        "shifted-bytes": picture(GRAY, 1, 1, [0, 0x40, 1, 1]),
        "columns": sealed(header(VIDEO, GRAY, 64, 1, *[0] * 6), index([2, 1], FLAT, (b"\1", b"")), b""),
        "coarseness": picture(GRAY, 1, 1, [1, 6, 1, *[0] * 8, 0, 1]),
        "classes": picture(GRAY, 1, 1, [1, 0, 8, *range(1, 9), 1, 1, *[0] * 7]),
        "class-size": picture(GRAY, 1, 1, [1, 0, 1, 9, 2, 1]),
        "floors": picture(GRAY, 1, 1, [1, 0, 2, 9, 9, 1, 1, 0]),
        "class-runs-out": picture(GRAY, 2, 1, [1, 0, 1, 9, 1, 1, 1]),
        "audio-slice-length": sound(SIGNED, 2, 1, 1, [0], length=255),
        "audio-form": sound(SIGNED, 2, 1, 1, [3]),
        "audio-span": sound(SIGNED, 2, 1, 1, [2], bytes([65]) + bits("1 001")),
        "audio-leftovers": sound(FLOAT, 4, 1, 1, [2, 1], bytes([0, 1]) + bits("1 10 1 1 1 001")),
        "audio-scale": sound(SIGNED, 8, 1, 1, [2, 0], bytes([1]) + bits("1 10 1 1 1 001")),
        "audio-parameter": sound(SIGNED, 2, 1, 1, [2], bytes([1]) + bits("01 001")),
    }


def with_sync_headers_changed(packet: bytes, offset: int, value: int) -> bytes:
    def changed(match: re.Match[bytes]) -> bytes:
        shard = match[0][:offset] + bytes([value]) + match[0][offset + 1:-4]
        return shard + little(protection.crc(shard))

    size = int.from_bytes(packet[6:8], "little")
    return re.sub(protection.SYNC + b".{%d}" % (size - 4), changed, packet, flags=re.S)


def refused(library: Library) -> Iterator[Stream]:
    first, second, last = library.encode(buffers(prose(100), prose(101), prose(102)), "")
    _, other, _ = library.encode(buffers(prose(100)[::-1], prose(101), prose(102)), "")
    (packet,) = library.encode(buffers(prose(300)), "")
    (with_repair,) = library.encode(buffers(noise(2000)), "parity=6")
    _, predicted = library.encode(frames("gray", 16, 16, hills(0, motion=0), 2), "gop=2")
    verdicts = {
        "foreign": {"text": prose(500), "noise": noise(500)},
        "truncated": {
            "guard": packet[:30],
            "body": packet[:-9],
            "cells": with_repair[:1000],
            "no-end": first + second,
            "no-start": second + last,
            "restart": first + packet,
        },
        "unsupported": unsupported(),
        "limit": past_limits(),
        "damaged": {
            "guard": protection.flipped(packet, *range(160, 200)),
            "index": protection.flipped(packet, 8 * packet[6] + 26),
            "body": protection.flipped(packet, 8 * len(packet) - 20),
            "mark": with_sync_headers_changed(with_repair, 23, 0),
            "cell-size": with_sync_headers_changed(with_repair, 16, with_repair[16] - 1),
            "cell-groups": with_sync_headers_changed(with_repair, 18, 200),
            "beyond-parity": zeroed(with_repair, 400, 1300),
            "gap": first + last,
            "repeat": first + second + second + last,
            "link": first + other + last,
            "no-key-frame": predicted,
        } | malformed_packets() | malformed_blocks() | malformed_slices(),
    }
    for verdict, files in verdicts.items():
        for name, file in files.items():
            yield Stream(f"{verdict}-{name}", verdict, file)
    for name, file in (value_maps.refused() | motion.refused(library)).items():
        yield Stream(name, name.partition("-")[0], file)

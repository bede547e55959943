"""How the golden streams that must decode were made."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass

from plain import classic, pixels, protection
from plain.header import MASTERING, START

from . import forging, motion, unusual, value_maps
from .library import Library, Raw
from .material import Player, buffers, chord, frames, geometric, grain, hills, noise, prose, sound

CODERS = ["auto", "huffman", "tunstall", "golomb", *(name for name, _ in classic.CODERS.values())]


@dataclass
class Stream:
    name: str
    verdict: str
    file: bytes
    # What went in, if anything did.
    data: bytes | None = None


def data_of(raws: list[Raw]) -> bytes:
    return b"".join(plane for raw in raws for plane in raw.planes)


def zeroed(file: bytes, start: int, size: int) -> bytes:
    return file[:start] + bytes(size) + file[start + size:]


# A name, and the recordings that are joined under it, each with its options.
Recipe = tuple[str, list[tuple[list[Raw], str]]]


def byte_recipes() -> Iterator[Recipe]:
    runs = b"".join(bytes([i % 5]) * (i * i % 67) for i in range(30))
    mixed = buffers(prose(601), geometric(900, 1.5), geometric(500, 12, True), runs, geometric(3000, 0.05))
    for coder in CODERS:
        yield f"bytes-{coder}", [(mixed, f"coder={coder} protection=check")]
    for coder in CODERS[-3:]:
        orders = range(coder == "extended-huffman", 9)
        refrain = buffers(prose(24) * 25 + b".")
        yield f"bytes-{coder}-orders", [(refrain, f"coder={coder} order={order}") for order in orders]
    many_contexts = bytes(random.Random(1).choices(range(4), k=35_500)) + bytes(25_000)
    for coder in CODERS[-2:]:
        yield f"bytes-{coder}-segments", [(buffers(many_contexts), f"coder={coder} order=8")]
    changing = buffers(geometric(8000, 0.5) + prose(1500))
    yield "bytes-adaptive-huffman-halving", [(changing, "coder=adaptive-huffman")]
    yield "bytes-stored-and-constant", [(buffers(noise(300), bytes(5000), b"x" * 5000, b""), "")]
    yield "bytes-empty", [(buffers(b""), "")]
    yield "bytes-quiet", [(buffers(geometric(4000, mean)), "coder=huffman") for mean in (0.02, 0.2, 0.5, 0.9)]
    yield "bytes-slices", [(buffers(bytes(600_000) + prose(100)), "")]
    yield "bytes-tunstall-strands", [(buffers(geometric(9000, 1)), "coder=tunstall")]


def spots(letter: str, x: int, y: int, t: int) -> float:
    """Flat, with a few points that move."""
    return 90 + 40 * ((x + t) % 61 == 0 and y % 7 == 0) * (letter == "Y")


def video_recipes() -> Iterator[Recipe]:
    for coder in CODERS:
        yield f"video-{coder}", [(frames("yuv420p", 37, 23, hills(2)), f"coder={coder}")]
    for effort in "fast", "best":
        option = f"effort={effort}"
        yield f"video-{effort}-8-bits", [(frames("yuv422p", 64, 48, hills(3)), option)]
        yield f"video-{effort}-rgb", [(frames("rgb24", 48, 40, hills(3)), option)]
        yield f"video-{effort}-16-bits", [(frames("gbrp16le", 36, 28, hills(200, 9000)), option)]
        shifted = frames("p010le", 40, 24, lambda *place: round(hills(2)(*place)) << 6)
        yield f"video-{effort}-shifted", [(shifted, option)]
        clips = frames("yuv420p", 40, 24, hills(4, motion=0.1), 4), frames("yuv420p", 70, 20, spots, 3)
        yield f"video-{effort}-gop", [(clip, option + " gop=3") for clip in clips]
        yield f"video-{effort}-tall", [(frames("yuv420p", 10, 300, hills(1, 9)), option)]
        yield f"video-{effort}-wide", [(frames("nv12", 4200, 2, spots), option)]

    def depths(_letter: str, x: int, y: int, _t: int) -> float:
        return 3000 + 20 * grain(x, y) if 20 < x < 30 and y > 20 else 0

    def spikes(letter: str, x: int, y: int, t: int) -> float:
        return hills(1)(letter, x, y, t) + 20_000 * ((x + 61 * y) % (97 if letter == "Y" else 1500) == 70)

    def patches(_letter: str, x: int, y: int, _t: int) -> float:
        return 128 + grain(x, y) * (0.3, 2, 12)[(x // 24 + y // 24) % 3]

    yield "video-best-classes", [(frames("gray", 96, 80, patches), "effort=best")]
    yield "video-best-guided-classes", [(frames("nv24", 72, 48, patches), "effort=best")]
    yield "video-depth-map", [(frames("gray16le", 64, 48, depths), "")]
    yield "video-outliers", [(frames("ya16be", 60, 40, spikes), "")]
    for name in "uyvy422 v210 uyvp bgr0 rgb565be x2rgb10le bayer_rggb8 gbrpf32le pal8".split():
        yield f"video-{name}", [(frames(name, 21, 11, hills(0.5, 14), 2), "gop=2")]
    hdr = dict(zip(MASTERING, range(101, 121)), has=7, primaries=9, transfer=16, matrix=9, range=2)
    hdr.update(max_content_light=1000, max_average_light=400, chroma_siting=3, field_order=3)
    hdr.update(aspect_num=10, aspect_den=11)
    described = frames("yuv420p10le", 8, 6, hills(1), 1, pts=-5, **hdr)
    described[0].notes = [(16, b"not a real profile"), (70_000, b""), (70_000, protection.SYNC)]
    yield "video-metadata", [(described, "")]
    yield "video-tunstall-constant", [(frames("gray", 9, 9, lambda *_: 7), "coder=tunstall")]


def value_map_recipes() -> Iterator[Recipe]:
    for name, raws, options in value_maps.clips():
        yield f"video-value-map-{name}", [(raws, options)]


def motion_recipes() -> Iterator[Recipe]:
    for name, raws, options in motion.clips():
        yield f"video-motion-{name}", [(raws, options)]


def audio_recipes() -> Iterator[Recipe]:
    for coder in CODERS:
        yield f"audio-{coder}", [(sound("s16", 2, 450, chord(0.0002, 0.01)), f"coder={coder}")]
    for effort in "fast", "best":
        option = f"effort={effort}"
        yield f"audio-{effort}-music", [(sound("s16", 2, 1100, chord(0.01), 2), option)]
        yield f"audio-{effort}-types", [
            (sound(name, 2, 90, chord(0.001), big_endian=i % 2, planar=i // 2 % 2), option)
            for i, name in enumerate("s8 u16 s24 u32 u8 s16 u24 s32 f32 f64 s64 u64".split())
        ]
    play = chord(0.001)
    specials = (-0.0, math.inf, math.nan, 1e-40)

    def whole(scale: int) -> Player:
        return lambda channel, i: round(play(channel, i) * scale) / scale

    def spiced(player: Player) -> Player:
        return lambda channel, i: specials[i // 50] if i % 50 == 9 else player(channel, i)

    yield "audio-special-floats", [(sound(name, 1, 200, spiced(player)), "")
                                   for name in ("f32", "f64") for player in (play, whole(128))]
    yield "audio-scaled-floats", [(sound("f32", 1, 200, whole(n)), "") for n in (32768, 32767, 8388607)]
    yield "audio-unused-bits", [(sound("s32", 1, 300, whole(2048), sample_bits=24, high_aligned=1), "")]
    yield "audio-wide-integers", [(sound("s64", 1, 200, whole(32768)), "")]
    yield "audio-silence", [(sound("u8", 2, 500, lambda c, i: 0), "")]
    yield "audio-noise", [(sound("s16", 1, 150, grain), "")]
    yield "audio-quiet", [(sound("s16", 2, 600, lambda c, i: c * (i > 200) * grain(i) / 50_000), "")]
    surround = sound("s16", 6, 100, play)
    surround[0].speakers = [1, 2, 3, 4, 10, 11]
    yield "audio-speakers", [(surround, "")]
    yield "audio-slices", [(sound("s8", 17, 4200, lambda c, i: (c % 8 == 0) * math.sin(i / 90) / 20), "")]
    yield "audio-one-sample", [(sound("s24", 3, 1, chord(1), 2), "")]


def protection_recipes() -> Iterator[Recipe]:
    for parity in 0, 6, 100:
        yield f"parity-{parity}", [(raws, f"parity={parity}") for raws in (
            frames("gray", 40, 30, hills(3)), sound("s16", 1, 400, chord(0.01)), buffers(prose(1200)))]


def every_format(library: Library, name: str, numbers: range) -> Iterator[Stream]:
    # In form 0, which is the shortest.
    raws = [frames(row.name, 3, 2, lambda letter, x, y, t: 37 * ord(letter) + x * (x < 9) + 2 * (y == 1))[0]
            for number, row in pixels.formats().items() if number in numbers]
    each = [protection.parts(library.encode([raw], "")[0]) for raw in raws]
    file = b"".join(forging.sealed(parts.header, parts.index, parts.payload) for parts in each)
    yield Stream(name, "exact", file, data_of(raws))


def encoded(library: Library) -> Iterator[Stream]:
    for recipes in (byte_recipes, video_recipes, motion_recipes, value_map_recipes, audio_recipes,
                    protection_recipes):
        for name, parts in recipes():
            yield Stream(name, "exact", b"".join(b"".join(library.encode(*part)) for part in parts),
                         b"".join(data_of(raws) for raws, _ in parts))

    yield Stream("video-motion-example", "exact", b"".join(motion.example(library)), motion.EXAMPLE_FRAMES)
    yield Stream("unusual-motion", "exact", motion.unusual(library, False))
    yield Stream("unusual-motion-in-quarters", "exact", motion.unusual(library, True))
    yield from every_format(library, "video-every-format", range(308))
    yield from every_format(library, "video-formats-from-308", range(308, 317))

    streams = frames("gray", 16, 8, hills(1), 2), sound("s16", 1, 100, chord(0.001), 2)
    file = data = b""
    for t in range(2):
        for number, raws in enumerate(streams):
            fields = raws[t].fields | dict(stream_index=number, stream_count=2)
            fields["flags"] |= START * (t == 0)
            file += library.restamped(library.encode(raws, "gop=2")[t], fields, len(file))
            data += data_of([raws[t]])
    yield Stream("video-with-sound", "exact", file, data)


def recordings(library: Library) -> Iterator[Stream]:
    streams = [frames("gray", 16, 8, hills(1), 6), sound("s16", 1, 100, chord(0.001), 6)]
    for name, count, seekable, title in (("finished", 3, True, b"Hills"), ("piped", 3, False, b"Hills"),
                                         ("empty", 0, True, b"Nothing"),
                                         ("long-tag", 1, True, b"long " * 900)):
        file = library.recording(streams, list(range(count)), seekable, title)
        yield Stream(f"recording-{name}", "exact", file)
    yield Stream("recording-segment", "exact", library.recording(streams, [3, 4, 5], True, b"Later"))
    first = library.recording(streams[:1], [0], True, b"Erased")
    fields = streams[0][0].fields | dict(flags=streams[0][0].fields["flags"] | START)
    yield Stream("recording-erased", "exact", library.restamped(first, fields, 0))


def forged() -> Iterator[Stream]:
    source = random.Random(1)
    with_field = forging.buffer_header(5) + forging.varints(99) + forging.sized(b"ab")
    families = {
        "built-in-codes": [unusual.built_in_code(index) for index in range(25)],
        "tunstall-dictionaries": [unusual.tunstall_dictionary(source, number, 12) for number in range(128)],
        "golomb-codes": [unusual.golomb_code(m) for m in (1, 3, 16, 21, 85, 127, 128)],
        "deepest-huffman-code": [unusual.deepest_huffman_code()],
        "grouped-blocks": [unusual.grouped(source, bits) for bits in (1, 2, 4)],
        "empty-class": [forging.picture(30, 2, 1, [1, 0, 1, 255, 2, 0, 2, 3])],
        "deepest-blocks": [forging.block(9, [3, 1, 1, 0] * 8 + [2, 1])],
        "strips": [unusual.any_strips(source, depth, model, predictor, 7, 4)
                   for depth in (8, 16) for model in (0, 1) for predictor in (*range(6), *[6] * 3 * model)],
        "segments": [unusual.any_segments(source, *each, 2, 130) for each in unusual.SAMPLE_TYPES * 2],
        "ranks": [value_maps.example_with_any_ranks(random.Random(1))],
        "field-to-skip": [forging.one_slice(with_field, [4096], bytes([12, 2, 7]), b"")],
    }
    for name, packets in families.items():
        yield Stream(f"unusual-{name}", "exact", b"".join(packets))


def repaired(library: Library) -> Iterator[Stream]:
    picture, music = frames("gray", 64, 40, hills(6)), sound("s16", 2, 600, chord(0.01))
    for name, raws in ("video", picture), ("audio", music), ("bytes", buffers(prose(3500))):
        (bare,) = library.encode(raws, "coder=tunstall parity=0")
        (packet,) = library.encode(raws, "parity=50")
        damaged = {
            "single-bits": protection.flipped(bare, *range(8 * 257, 8 * len(bare), 8 * 257 + 1)),
            "two-bits": protection.flipped(bare, 8 * 600, 8 * 603 + 5),
            "burst": zeroed(packet, 900, 300),
            "start": zeroed(packet, 0, 300),
        }
        for damage, file in damaged.items():
            yield Stream(f"repair-{name}-{damage}", "repaired", file, data_of(raws))
    raws = frames("gray", 16, 8, hills(2))
    packet = forging.with_two_shards(library.encode(raws, "")[0])
    yield Stream("two-guards", "exact", packet, data_of(raws))
    yield Stream("repair-first-guard", "repaired", zeroed(packet, 0, 40), data_of(raws))
    raws = buffers(noise(1700))
    raws[0].notes = [(1024, noise(920))]
    packet = forging.with_repair(library.encode(raws, "")[0], 48, 5, 3, 2)
    yield Stream("unusual-groups", "exact", packet, data_of(raws))
    yield Stream("repair-groups", "repaired", zeroed(packet, 200, 1000), data_of(raws))

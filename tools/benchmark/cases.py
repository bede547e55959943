"""What is compared with what, and the targets. A trial is named as codecs/measure.cpp takes it."""

from dataclasses import dataclass, field

MEMCPY = "memcpy"
# The hutugo command, by its user time. It is the one trial that is a process of its own.
COMMAND = "command"
HUFF0 = ("huff0",)
FFV1 = ("libavcodec codec=ffv1 level=3 g=1",)
HUFFMAN_PEERS = (
    *(
        f"libavcodec codec=ffvhuff pred={predictor} context={context}"
        for predictor in ("left", "plane", "median")
        for context in (0, 1)
    ),
    *(f"libavcodec codec=utvideo pred={predictor}" for predictor in ("none", "left", "median")),
    *(f"libavcodec codec=magicyuv pred={predictor}" for predictor in ("left", "gradient", "median")),
)
PEERS = {MEMCPY, *HUFF0, *FFV1, *HUFFMAN_PEERS, "flac level=0", "flac level=5"}

VIDEO = "libavcodec codec=hutugo"
AUDIO = "libavcodec codec=hutugo_audio"
BEST = f"{VIDEO} effort=best"
PHOTO = ("photo-420p8",)

# Each codec may hold this many frames, and this many bytes for each thread.
HELD_FRAMES = 2
HELD_BYTES = 16_000_000


@dataclass(frozen=True)
class Case:
    """One trial, as a multiple of whichever rival is best at each thing."""

    name: str
    ours: str
    against: str
    rivals: tuple[str, ...]
    # The least multiples of ratio, encode speed and decode speed that meet the target.
    targets: tuple[float | None, float | None, float | None]
    kind: str = "video"
    # Every clip of its kind, unless some are named.
    clips: tuple[str, ...] = ()
    # The least geometric mean of the ratio's multiples over the clips.
    mean_ratio: float | None = None
    environment: dict[str, str] = field(default_factory=dict)
    # Both sides hold the same samples in different numbers of bytes, so compare sizes and times directly.
    same_samples: bool = False


def against_huffman(options: str, *targets: float) -> Case:
    ratio, encode, decode = targets
    return Case(options, f"{VIDEO} {options}", "Huffman peers", HUFFMAN_PEERS, (ratio, encode, decode),
                clips=PHOTO)


def capture(packed: str, planar: str, clip: str) -> Case:
    return Case(f"capture {packed}", f"core as={packed}", planar, (f"core as={planar}",), (0.97, 0.5, 0.5),
                clips=(clip,), same_samples=True)


CASES = (
    Case("video, defaults", VIDEO, "Huffman peers", HUFFMAN_PEERS, (1, 3, 10)),
    against_huffman("coder=huffman", 1, 3, 10),
    Case("coder=huffman with AVX2", f"{VIDEO} coder=huffman", "Huffman peers", HUFFMAN_PEERS, (1, 1.5, 6),
         clips=PHOTO, environment={"HUTUGO_SIMD": "avx2"}),
    against_huffman("coder=tunstall protection=check", 0.95, 1.5, 6),
    against_huffman("coder=golomb", 0.95, 2, 6),
    Case("video, effort=best", BEST, "FFV1", FFV1, (0.95, 10, 15), mean_ratio=1),
    # FFV1 takes 8-bit RGB only when it is packed.
    Case("video, effort=best", BEST, "FFV1 on bgr0", (f"{FFV1[0]} as=bgr0",), (0.95, 10, 15),
         clips=("photo-rgb8",), same_samples=True),
    Case("music, effort=fast", f"{AUDIO} effort=fast", "libFLAC 0", ("flac level=0",), (1, 4, 4), "audio"),
    Case("music, effort=best", f"{AUDIO} effort=best", "libFLAC 5", ("flac level=5",), (0.99, 2, 2), "audio"),
    Case("bytes, library", "core", "Huff0", HUFF0, (0.99, 1.5, 3), "bytes"),
    Case("bytes, command", COMMAND, "Huff0", HUFF0, (0.99, 1.5, 3), "bytes"),
    Case("gop=30", f"{BEST} g=30", "raw", (MEMCPY,), (4, None, None), clips=("street-420p8",)),
    Case("gop=30", f"{BEST} g=30", "raw", (MEMCPY,), (50, None, None), clips=("screen-420p8",)),
    Case("gop=30", f"{BEST} g=30", "gop=1", (BEST,), (1 / 1.01, None, None)),
    Case("tunstall with repair", f"{VIDEO} coder=tunstall", "protection=check",
         (f"{VIDEO} coder=tunstall protection=check",), (1 / 1.1, 2 / 3, 2 / 3), clips=PHOTO),
    Case("two threads", f"{VIDEO} threads=2", "one thread", (VIDEO,), (1, 1.7, 1.7)),
    Case("GStreamer's elements", "gstreamer", "the C API", ("core",), (None, 0.85, 0.85)),
    Case("8K", "core size=7680x4320", "1080p", ("core size=1920x1080",), (None, 1 / 1.3, 1 / 1.3),
         clips=PHOTO),
    Case("8K, effort=best gop=30", "core size=7680x4320 effort=best gop=30", "1080p",
         ("core size=1920x1080 effort=best gop=30",), (None, 1 / 1.3, 1 / 1.3), clips=PHOTO),
    capture("nv12", "yuv420p", "photo-422p10"),
    capture("uyvy422", "yuv422p", "photo-422p10"),
    capture("yuyv422", "yuv422p", "photo-422p10"),
    capture("p010le", "yuv420p10le", "photo-422p10"),
    capture("v210", "yuv422p10le", "photo-422p10"),
    capture("rgb24", "gbrp", "photo-rgb8"),
    capture("bgr0", "gbrp", "photo-rgb8"),
    capture("gray16be", "gray16le", "hdr-rgb16"),
    capture("bayer_rggb8", "bayer_planes", "photo-rgb8"),
)

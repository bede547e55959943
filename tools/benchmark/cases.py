"""What is compared with what, and the targets. A trial is named as codecs/measure.cpp takes it.

The targets for speed are set for AVX2.
"""

from dataclasses import dataclass

MEMCPY = "memcpy"
# The hutugo command, by its user time. It is the one trial that is a process of its own.
COMMAND = "command"
HUFF0 = ("huff0",)
FFV1 = ("libavcodec codec=ffv1 level=3 g=1",)
# FFV1 takes 8-bit RGB only when it is packed.
FFV1_PACKED = (f"{FFV1[0]} as=bgr0",)
FFV1_RANGE_CODER = ("libavcodec codec=ffv1 level=3 g=30 coder=1 context=1",)
X264 = ("libavcodec codec=libx264 qp=0 preset=medium g=30",)
HUFFMAN_PEERS = (
    *(
        f"libavcodec codec=ffvhuff pred={predictor} context={context}"
        for predictor in ("left", "plane", "median")
        for context in (0, 1)
    ),
    *(f"libavcodec codec=utvideo pred={predictor}" for predictor in ("none", "left", "median")),
    *(f"libavcodec codec=magicyuv pred={predictor}" for predictor in ("left", "gradient", "median")),
)
PEERS = {
    MEMCPY, *HUFF0, *FFV1, *FFV1_PACKED, *FFV1_RANGE_CODER, *X264, *HUFFMAN_PEERS, "flac level=0",
    "flac level=5",
}

VIDEO = "libavcodec codec=hutugo"
AUDIO = "libavcodec codec=hutugo_audio"
BEST = f"{VIDEO} effort=best"
MOTION = f"{BEST} g=30"
PHOTO = ("photo-420p8",)
# The photo clips are one picture moved by whole pixels, so they say nothing about motion.
MOVING = ("phone-420p8", "screen-420p8", "street-420p8")
CAMERAS = ("drone-gray8", "target-gray8", "whale-420p8")

# The least multiples of ratio, encode speed and decode speed that meet a target.
Targets = tuple[float | None, float | None, float | None]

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
    targets: Targets
    # A value of bench.KINDS, or the name of a subfolder of video.
    kind: str = "video"
    # Every clip of its kind, unless some are named.
    clips: tuple[str, ...] = ()
    # For the geometric mean over the clips, apart from those that are left out.
    mean_targets: Targets | None = None
    left_out_of_mean: tuple[str, ...] = ()
    # Both sides hold the same samples in different numbers of bytes, so compare sizes and times directly.
    same_samples: bool = False

    def rivals_on(self, clip: str) -> tuple[str, ...]:
        return FFV1_PACKED if self.rivals == FFV1 and clip.endswith("-rgb8") else self.rivals


def against_huffman(options: str, *targets: float) -> Case:
    ratio, encode, decode = targets
    return Case(options, f"{VIDEO} {options}", "Huffman peers", HUFFMAN_PEERS, (ratio, encode, decode),
                clips=PHOTO)


def capture(packed: str, planar: str, clip: str) -> Case:
    return Case(f"capture {packed}", f"core as={packed}", planar, (f"core as={planar}",), (0.97, 0.5, 0.5),
                clips=(clip,), same_samples=True)


def from_8_bits(format_name: str, options: str) -> Case:
    return Case(f"as {format_name}, {options}", f"core as={format_name} {options}", "the 8-bit original",
                (f"core {options}",), (1 / 1.05, None, None), "sensors", ("target-gray8",), same_samples=True)


CASES = (
    Case("video, defaults", VIDEO, "Huffman peers", HUFFMAN_PEERS, (None, 2.2, 7), mean_targets=(1, 3, 11)),
    against_huffman("coder=tunstall protection=check", 0.95, 1.8, 7),
    against_huffman("coder=golomb", 0.95, 2, 6),
    # FFV1 is unusually slow on 16-bit RGB, which would flatter the mean.
    Case("video, effort=best", BEST, "FFV1", FFV1, (0.95, None, None),
         mean_targets=(1, 10, 16), left_out_of_mean=("hdr-rgb16",), same_samples=True),
    Case("music, effort=fast", f"{AUDIO} effort=fast", "libFLAC 0", ("flac level=0",), (1, 4, 4), "audio"),
    Case("music, effort=best", f"{AUDIO} effort=best", "libFLAC 5", ("flac level=5",), (0.99, 2, 2), "audio"),
    Case("bytes, library", "core", "Huff0", HUFF0, (0.99, 1.5, 2.5), "bytes"),
    Case("bytes, command", COMMAND, "Huff0", HUFF0, (0.99, 1.5, 2.5), "bytes"),
    Case("motion", MOTION, "x264", X264, (0.95, None, None), clips=MOVING),
    Case("motion", MOTION, "x264", X264, (0.95, None, None), "sensors", CAMERAS, (1, None, None)),
    Case("motion", MOTION, "FFV1", FFV1, (None, 4, 8), clips=MOVING),
    Case("motion", MOTION, "FFV1", FFV1, (None, 4, 8), "sensors"),
    Case("motion", MOTION, "FFV1's range coder", FFV1_RANGE_CODER, (None, None, None), clips=MOVING),
    Case("motion", MOTION, "FFV1's range coder", FFV1_RANGE_CODER, (None, None, None), "sensors"),
    Case("motion", MOTION, "gop=1", (BEST,), (1, None, None), clips=MOVING),
    Case("motion, effort=fast", f"{VIDEO} g=30", "gop=1", (VIDEO,), (1, None, None), clips=MOVING),
    Case("motion, effort=fast", f"{VIDEO} g=30", "gop=1", (VIDEO,), (5, None, None), "synthetic",
         ("scroll-420p8",)),
    Case("sensors, effort=best", BEST, "FFV1", FFV1, (None, None, None), "sensors", CAMERAS),
    Case("depth, effort=best", BEST, "FFV1", FFV1, (1, None, None), "sensors", ("depth-gray16",)),
    Case("depth, effort=best", BEST, "FFV1", FFV1, (1.15, None, None), "synthetic", ("depth300-gray16",)),
    *(from_8_bits(format_name, options) for format_name in ("gray16le", "grayf32le")
      for options in ("effort=fast", "effort=best", "effort=best gop=30")),
    Case("tunstall with repair", f"{VIDEO} coder=tunstall", "protection=check",
         (f"{VIDEO} coder=tunstall protection=check",), (1 / 1.1, 2 / 3, 2 / 3), clips=PHOTO),
    Case("two threads", f"{VIDEO} threads=2", "one thread", (VIDEO,), (1, 1.75, 1.75)),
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

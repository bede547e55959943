"""docs/format.md, "Header"."""

from .reading import Reader, meet, must

VIDEO, AUDIO, BYTES = 1, 2, 4
KEY, START, END, HAS_PTS, HAS_DURATION, KEPT, LINKED = (1 << bit for bit in range(7))
ERASED, SUMMARY, FIRST_POSITION, CLOSING, PLACEHOLDER = range(64, 69)
SIGNED, UNSIGNED, FLOAT = 1, 2, 3

COLOUR = ["primaries", "transfer", "matrix"]
MASTERING = [f"mastering_{i}" for i in range(20)]
LIGHT_LEVEL = ["max_content_light", "max_average_light"]


class Header(dict[str, int]):
    """Each field under its name. One that the packet lacks is 0."""

    def __init__(self, data: bytes) -> None:
        reader = Reader(data)
        self.speakers: list[int] = []
        self.tagged: dict[int, bytes] = {}
        self["kind"] = kind = reader.byte()
        must(kind in (VIDEO, AUDIO, BYTES), f"there is no kind {kind}", "unsupported")
        self.update(flags=reader.byte(), stream_index=reader.byte(), stream_count=reader.byte() + 1)
        self.update(pts=reader.integer(8, signed=True), duration=reader.integer(6))
        self.update(time_num=reader.integer(4), time_den=reader.integer(4), offset=reader.integer(6))
        must(self["stream_index"] < self["stream_count"], "a stream's index must be below their number")
        if kind == VIDEO:
            self.update(rate_num=reader.integer(4), rate_den=reader.integer(4))
        self["position"] = reader.varint(63)
        if self["flags"] & LINKED:
            self["link"] = reader.integer(4)
        {VIDEO: self.read_video, AUDIO: self.read_audio, BYTES: self.read_bytes}[kind](reader)
        while reader.left():
            tag, value = reader.varint(), reader.sized()
            must(tag != 0, f"there is no feature {value!r}", "unsupported")
            self.tagged[tag] = value
            meet(*(("tagged field", tag) if ERASED <= tag <= PLACEHOLDER else ("skipped field",)))

    def __missing__(self, name: str) -> int:
        return 0

    def read(self, reader: Reader, *names: str) -> None:
        self.update((name, reader.varint(32)) for name in names)

    def check(self, name: str, most: int) -> None:
        must(self[name] > 0, f"{name} must not be 0")
        must(self[name] <= most, f"{name} must be at most {most}", "limit")

    def read_video(self, reader: Reader) -> None:
        self.read(reader, "pixel_format", "width", "height", "field_order", "aspect_num", "aspect_den")
        self.read(reader, "range", "chroma_siting", "has")
        self.check("width", 65536)
        self.check("height", 65536)
        must(self["has"] < 8, "a header's groups must be known")
        for bit, names in enumerate((COLOUR, MASTERING, LIGHT_LEVEL)):
            if self["has"] >> bit & 1:
                meet("header group", bit)
                self.read(reader, *names)
        must(self["width"] * self["height"] <= 2**28, "a frame must have at most 2^28 pixels", "limit")

    def read_audio(self, reader: Reader) -> None:
        self.read(reader, "sample_type", "sample_bytes", "sample_bits", "traits", "sample_rate", "channels",
                  "samples")
        self.update(high_aligned=self["traits"] & 1, big_endian=self["traits"] >> 1 & 1,
                    planar=self["traits"] >> 2 & 1)
        must(1 <= self["sample_type"] <= 3, f"there is no sample type {self['sample_type']}", "unsupported")
        must(self["sample_bytes"] in ((4, 8) if self["sample_type"] == FLOAT else (1, 2, 3, 4, 8)),
             "a sample's size must suit its type", "unsupported")
        self.check("channels", 1024)
        self.check("samples", min(2**20, 2**26 // self["channels"]))
        if self["traits"] & 8:
            meet("speakers")
            self.speakers = [reader.varint(16) for _ in range(self["channels"])]

    def read_bytes(self, reader: Reader) -> None:
        self.read(reader, "size")
        must(self["size"] <= 2**30, "a buffer must have at most 2^30 bytes", "limit")

    def length(self) -> int:
        return {VIDEO: 1, AUDIO: self["samples"], BYTES: self["size"]}[self["kind"]]

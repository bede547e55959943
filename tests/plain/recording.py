"""docs/format/recordings.md, and "Gaps" in docs/format.md."""

from dataclasses import dataclass, field
from fractions import Fraction

from .header import AUDIO, BYTES, CLOSING, FIRST_POSITION, HAS_PTS, SUMMARY, VIDEO, Header
from .reading import Reader, meet, must


def is_closing(header: Header) -> bool:
    return CLOSING in header.tagged and header["kind"] == BYTES and header["size"] == 0


def seconds(header: Header) -> Fraction | None:
    if header["flags"] & HAS_PTS and header["time_num"] and header["time_den"]:
        return Fraction(header["pts"] * header["time_num"], header["time_den"])
    return None


def is_edit(last: Header, header: Header) -> bool:
    """For a position that jumps forwards, in a stream that keeps exactly to its rate."""
    rates = {VIDEO: (last["rate_num"], last["rate_den"]), AUDIO: (last["sample_rate"], 1), BYTES: (0, 0)}
    num, den = rates[last["kind"]]
    before, now = seconds(last), seconds(header)
    if before is None or now is None or not num or not den:
        return False
    room = (now - before) * Fraction(num, den) - last.length()
    return room < Fraction(3, 4) * (header["position"] - last["position"] - last.length())


@dataclass
class Totals:
    length: int = 0
    end_position: int = 0
    edits: int = 0


class Summary:
    def __init__(self, data: bytes) -> None:
        reader = Reader(data)
        self.finished = reader.byte() & 1
        self.size = reader.integer(8)
        self.totals: list[Totals] = []
        for _ in range(reader.varint()):
            self.totals.append(Totals(reader.integer(8), reader.integer(8), reader.integer(8)))
            start, end = reader.integer(8, signed=True), reader.integer(8, signed=True)
            kind, stated = reader.byte(), reader.sized()
            must(start <= end, "a stream must not end before it starts")
            must(not stated or Header(stated)["kind"] == kind, "a format must be of its stream's kind")
        self.tags = [(reader.varint(), reader.sized(), reader.sized()) for _ in range(reader.varint())]
        if self.tags:
            meet("recording", "with tags")


@dataclass
class Recording:
    """Checks a recording's packets against its summary, if it has one."""

    summary: Summary | None = None
    size: int = 0
    totals: dict[int, Totals] = field(default_factory=dict)
    first_positions: dict[int, int] = field(default_factory=dict)

    def add(self, header: Header, size: int) -> None:
        if SUMMARY in header.tagged and (header["offset"] == 0 or is_closing(header)):
            self.summary = Summary(header.tagged[SUMMARY])
            if self.summary.finished:
                meet("recording finished", "by a closing packet" if is_closing(header) else "in place")
        if self.summary is None:
            return
        must(header["offset"] == self.size, "no packet of a recording must be missing")
        if is_closing(header):
            return
        self.size += size
        stream, position = header["stream_index"], header["position"]
        if stream in self.first_positions and header["kind"] != BYTES:
            stated = int.from_bytes(header.tagged.get(FIRST_POSITION, b""), "little")
            must(stated == self.first_positions[stream], "a stream's first position must be right")
        self.first_positions.setdefault(stream, position)
        totals = self.totals.setdefault(stream, Totals(end_position=position))
        totals.edits += position != totals.end_position
        totals.length += header.length()
        totals.end_position = position + header.length()

    def finish(self) -> None:
        if self.summary is None:
            return
        is_whole = self.summary.finished == 1 and self.summary.size == self.size
        must(is_whole, "a recording must have the end that it promised", "truncated")
        found = [self.totals.get(stream, Totals()) for stream in range(len(self.summary.totals))]
        must(found == self.summary.totals, "a summary's totals must be those of its streams")

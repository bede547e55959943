"""libhutugo.so, through its C API."""

import ctypes
from ctypes import POINTER, c_char_p, c_int64, c_size_t, c_ssize_t, c_uint16, c_uint32, c_uint64, c_void_p
from dataclasses import dataclass, field

from plain.header import AUDIO, BYTES, LIGHT_LEVEL, MASTERING
from plain.reading import Refusal

CAUSES = {-2: "unsupported", -3: "foreign", -4: "truncated", -5: "damaged", -6: "limit"}


def words(names: str) -> list[tuple[str, type[c_uint32]]]:
    return [(name, c_uint32) for name in names.split()]


class Note(ctypes.Structure):
    _fields_ = [("tag", c_uint32), ("data", c_char_p), ("size", c_size_t)]


class Info(ctypes.Structure):
    """HutugoInfo, with each rational as two fields."""

    _fields_ = [
        ("struct_size", c_size_t), *words("kind flags stream_index stream_count"),
        ("pts", c_int64), ("duration", c_int64), *words("time_num time_den"),
        *words("pixel_format width height field_order rate_num rate_den aspect_num aspect_den"),
        *words("has range chroma_siting primaries transfer matrix"),
        *words(" ".join(MASTERING + LIGHT_LEVEL)),
        *words("sample_type sample_bytes sample_bits high_aligned big_endian planar"),
        *words("sample_rate channels samples"),
        ("speakers", POINTER(c_uint16)), ("size", c_uint64), ("position", c_uint64), ("missing", c_uint64),
        ("notes", POINTER(Note)), ("note_count", c_size_t),
    ]


class Data(ctypes.Structure):
    _fields_ = [("struct_size", c_size_t), ("planes", POINTER(c_char_p)), ("strides", POINTER(c_ssize_t)),
                ("release", c_void_p), ("opaque", c_void_p)]


@dataclass
class Raw:
    """What one packet is made from. Rows have nothing between them."""

    fields: dict[str, int]
    planes: list[bytes]
    strides: list[int] = field(default_factory=list)
    speakers: list[int] = field(default_factory=list)
    notes: list[tuple[int, bytes]] = field(default_factory=list)


class Library:
    def __init__(self, path: str) -> None:
        self.api = ctypes.CDLL(path)
        self.api.hutugo_last_error.restype = c_char_p

    def call(self, name: str, *arguments: object) -> None:
        status = self.api["hutugo_" + name](*arguments)
        if status != 0:
            message = self.api.hutugo_last_error().decode()
            raise Refusal(CAUSES[status], message) if status in CAUSES else RuntimeError(message)

    def encode(self, raws: list[Raw], options: str) -> list[bytes]:
        """One stream's packets. `options` is like "coder=golomb gop=3"."""
        encoder = c_void_p()
        self.call("encoder_new", raws[0].fields["kind"], ctypes.byref(encoder))
        try:
            for option in ["threads=1", *options.split()]:
                self.call("encoder_set", encoder, *option.encode().split(b"="))
            return [self.packet(encoder, raw) for raw in raws]
        finally:
            self.api.hutugo_encoder_free(encoder)

    def packet(self, encoder: c_void_p, raw: Raw) -> bytes:
        info = Info(ctypes.sizeof(Info), **raw.fields)
        if raw.speakers:
            info.speakers = (c_uint16 * len(raw.speakers))(*raw.speakers)
        info.notes = (Note * len(raw.notes))(*(Note(tag, value, len(value)) for tag, value in raw.notes))
        info.note_count = len(raw.notes)
        data = Data(ctypes.sizeof(Data), (c_char_p * len(raw.planes))(*raw.planes),
                    (c_ssize_t * len(raw.strides))(*raw.strides))
        size = c_size_t()
        self.call("encode", encoder, ctypes.byref(info), ctypes.byref(data), ctypes.byref(size))
        packet = ctypes.create_string_buffer(size.value)
        self.call("encoder_write", encoder, packet, size, None)
        return packet.raw

    def restamped(self, packet: bytes, fields: dict[str, int], offset: int) -> bytes:
        buffer = ctypes.create_string_buffer(packet, len(packet))
        info = Info(ctypes.sizeof(Info), **fields)
        self.call("packet_restamp", buffer, c_size_t(len(packet)), ctypes.byref(info), c_uint64(offset))
        return buffer.raw

    def recording(self, streams: list[list[Raw]], keep: list[int], seekable: bool, title: bytes) -> bytes:
        """The packets numbered in `keep` of each stream, with times that run on."""
        file = bytearray()

        def write(_: int, offset: int, data: int, size: int) -> int:
            file[offset:offset + size] = ctypes.string_at(data, size)
            return 0

        callback = ctypes.CFUNCTYPE(ctypes.c_int, c_void_p, c_uint64, c_void_p, c_size_t)(write)
        writer = c_void_p()
        self.call("file_writer_new", ctypes.byref(writer))
        try:
            self.call("file_writer_use_output", writer, callback, None, int(seekable))
            for raws in streams:
                info = Info(ctypes.sizeof(Info), **raws[0].fields)
                self.call("file_writer_add_stream", writer, ctypes.byref(info), None)
            self.call("file_writer_add_tag", writer, c_uint32(2**32 - 1), b"title", title)
            self.call("file_writer_add_tag", writer, 0, b"rotation", b"90")
            for number, raws in enumerate(streams):
                packets = self.encode(raws, "")
                for raw, kept in zip(raws, keep):
                    info = Info(ctypes.sizeof(Info), **raw.fields | dict(stream_index=number))
                    packet = ctypes.create_string_buffer(packets[kept], len(packets[kept]))
                    self.call("file_writer_write_packet", writer, packet, c_size_t(len(packet)),
                              ctypes.byref(info))
            self.call("file_writer_close", writer)
            return bytes(file)
        finally:
            self.api.hutugo_file_writer_free(writer)

    def decode(self, packets: list[bytes]) -> bytes:
        """One stream's exact data."""
        decoder = c_void_p()
        self.call("decoder_new", ctypes.byref(decoder))
        try:
            self.call("decoder_set", decoder, b"threads", b"1")
            self.call("decoder_set", decoder, b"on-damage", b"fail")
            data = b"".join(self.unpacked(decoder, packet) for packet in packets)
            self.call("decoder_finish", decoder)
            return data
        finally:
            self.api.hutugo_decoder_free(decoder)

    def unpacked(self, decoder: c_void_p, packet: bytes) -> bytes:
        info = Info(ctypes.sizeof(Info))
        self.call("decoder_open", decoder, packet, c_size_t(len(packet)), ctypes.byref(info))
        strides, rows = (c_ssize_t * 4)(), (c_size_t * 4)()
        if info.kind == BYTES:
            sizes = [info.size]
        elif info.kind == AUDIO:
            size = info.samples * info.sample_bytes
            sizes = [size] * info.channels if info.planar else [size * info.channels]
        else:
            self.api.hutugo_pixel_format_planes(info.pixel_format, info.width, info.height, strides, rows)
            sizes = [stride * count for stride, count in zip(strides, rows)]
        planes = [ctypes.create_string_buffer(size) for size in sizes]
        data = Data(ctypes.sizeof(Data), (c_char_p * len(planes))(*map(ctypes.addressof, planes)), strides)
        self.call("decode", decoder, ctypes.byref(data))
        return b"".join(plane.raw for plane in planes)

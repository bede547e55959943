"""The core's tables of options and of pixel formats, as the C API gives them."""

import ctypes
import itertools
from collections.abc import Callable, Iterator
from ctypes import POINTER, c_char_p, c_int64, c_size_t, c_uint32
from typing import Any

from promises.build import Build

USERS = {1: "encoders", 2: "decoders"}
KINDS = {1: "video", 2: "audio", 4: "bytes"}


class Choice(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("help", c_char_p), ("value", c_int64)]


class Option(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("help", c_char_p), ("users", c_uint32), ("kinds", c_uint32),
                ("minimum", c_int64), ("maximum", c_int64),
                ("choices", POINTER(Choice)), ("choice_count", c_size_t)]


def rows(row_at: Callable[[c_size_t], Any]) -> Iterator[Any]:
    """A table ends with NULL or 0."""
    return itertools.takewhile(bool, (row_at(c_size_t(index)) for index in itertools.count()))


def facts(build: Build) -> Iterator[str]:
    api = ctypes.CDLL(str(build.library))
    api.hutugo_option_at.restype = POINTER(Option)
    api.hutugo_option_default.restype = c_int64
    api.hutugo_pixel_format_name.restype = c_char_p

    for row in rows(api.hutugo_option_at):
        option = row.contents
        subject = f"core option {option.name.decode()}"
        yield f"{subject}: range {option.minimum} {option.maximum}"
        yield from (f"{subject}: for {name}" for bit, name in USERS.items() if option.users & bit)
        for bit, kind in KINDS.items():
            if option.kinds & bit:
                yield f"{subject} for {kind}: default {api.hutugo_option_default(row, bit)}"
        for choice in option.choices[:option.choice_count]:
            yield f"{subject}: choice {choice.name.decode()} = {choice.value}"

    for number in rows(api.hutugo_pixel_format_at):
        yield f"pixel format {api.hutugo_pixel_format_name(number).decode()}: number {number}"

"""The GStreamer plugin's interface, as GObject's introspection gives it."""

import ctypes
import functools
import os
from collections.abc import Iterator
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint, c_void_p
from typing import Any

from promises.build import Build

READABLE, WRITABLE, CONSTRUCT_ONLY = 1, 2, 8
BOUND_TYPES: dict[str, Any] = {
    "gint": c_int, "guint": c_uint, "gint64": ctypes.c_int64, "guint64": ctypes.c_uint64,
    "glong": ctypes.c_long, "gulong": ctypes.c_ulong, "gfloat": ctypes.c_float, "gdouble": ctypes.c_double,
}


class List(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("next", c_void_p)]


class ParamSpec(ctypes.Structure):
    """A numeric subclass goes on with its minimum and maximum, and that of an enum with its EnumClass."""

    _fields_ = [("type", c_void_p), ("name", c_char_p), ("flags", c_uint), ("value_type", c_size_t),
                ("owner_type", c_size_t), ("private", c_void_p * 4)]


class EnumValue(ctypes.Structure):
    _fields_ = [("value", c_int), ("name", c_char_p), ("nick", c_char_p)]


class EnumClass(ctypes.Structure):
    _fields_ = [("type", c_size_t), ("bounds", c_int * 2), ("count", c_uint), ("values", POINTER(EnumValue))]


class StaticPadTemplate(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("direction", c_int), ("presence", c_int)]


@functools.cache
def library() -> ctypes.CDLL:
    # Without a registry, no other copy of the plugin can answer for the one that is loaded by path.
    os.environ["GST_REGISTRY_DISABLE"] = "yes"
    loaded = ctypes.CDLL("libgstreamer-1.0.so.0")
    loaded.gst_init(None, None)
    del os.environ["GST_REGISTRY_DISABLE"]
    return loaded


def call(name: str, *arguments: Any, result: Any = c_void_p) -> Any:
    """Integers are passed as pointers, which also suits a GType."""
    function = library()[name]
    function.restype = result
    return function(*(c_void_p(each) if isinstance(each, int) else each for each in arguments))


def text(name: str, *arguments: Any) -> str:
    return bytes(call(name, *arguments, result=c_char_p) or b"").decode()


def items(address: int | None) -> Iterator[int]:
    while address:
        node = List.from_address(address)
        yield node.data
        address = node.next


def is_subset(narrow: str, wide: str) -> bool:
    caps = [call("gst_caps_from_string", each.encode()) for each in (narrow, wide)]
    return all(caps) and bool(call("gst_caps_is_subset", *caps, result=c_int))


def property_facts(subject: str, address: int) -> Iterator[str]:
    spec = ParamSpec.from_address(address)
    rest = address + ctypes.sizeof(ParamSpec)
    type_name = text("g_type_name", call("g_type_fundamental", spec.value_type))
    yield f"{subject}: type {type_name if type_name == 'GEnum' else text('g_type_name', spec.value_type)}"
    if spec.flags & READABLE:
        yield f"{subject}: readable"
    if spec.flags & WRITABLE and not spec.flags & CONSTRUCT_ONLY:
        yield f"{subject}: writable"
        default = text("gst_value_serialize", call("g_param_spec_get_default_value", address))
        yield f"{subject}: default {default}"
    if type_name in BOUND_TYPES:
        least, most = (BOUND_TYPES[type_name] * 2).from_address(rest)
        yield f"{subject}: range {least} {most}"
    if type_name == "GEnum":
        choices = EnumClass.from_address(c_void_p.from_address(rest).value or 0)
        for choice in choices.values[:choices.count]:
            yield f"{subject}: choice {choice.nick.decode()} = {choice.value}"


def element_facts(subject: str, factory: int) -> Iterator[str]:
    for address in items(call("gst_element_factory_get_static_pad_templates", factory)):
        template = StaticPadTemplate.from_address(address)
        pad = f"{subject} pad {template.name.decode()}"
        yield f"{pad}: direction {('unknown', 'source', 'sink')[template.direction]}"
        yield f"{pad}: presence {('always', 'sometimes', 'request')[template.presence]}"
        yield f"{pad}: caps {text('gst_caps_to_string', call('gst_static_pad_template_get_caps', address))}"

    count = c_uint()
    element_class = call("g_type_class_ref", call("gst_element_factory_get_element_type", factory))
    specs = call("g_object_class_list_properties", element_class, byref(count), result=POINTER(c_void_p))
    for address in specs[:count.value]:
        spec = ParamSpec.from_address(address)
        # What a base class of GStreamer's provides is GStreamer's promise.
        if "hutugo" in text("g_type_name", spec.owner_type).lower():
            yield from property_facts(f"{subject} property {spec.name.decode()}", address)


def facts(build: Build) -> Iterator[str]:
    path = build.installed["libdir/gstreamer-1.0/libgsthutugo.so"]
    if not call("gst_plugin_load_file", bytes(path), None):
        raise RuntimeError(f"GStreamer cannot load {path}")
    registry = call("gst_registry_get")
    for feature in items(call("gst_registry_get_feature_list_by_plugin", registry, b"hutugo")):
        name = text("gst_object_get_name", feature)
        is_element = text("g_type_name_from_instance", feature) == "GstElementFactory"
        subject = f"{'element' if is_element else 'typefinder'} {name}"
        yield f"{subject}: exists"
        if call("gst_plugin_feature_get_rank", feature, result=c_uint) > 0:
            yield f"{subject}: autoplugged"
        if is_element:
            yield from element_facts(subject, feature)

"""Turns Meson's options into the flags of FFmpeg's configure script."""

import re
from pathlib import Path
from typing import NamedTuple

import system
from source import library_version

HERE = Path(__file__).resolve().parent
BOTH_WAYS = {"codec": ("encoder", "decoder"), "format": ("muxer", "demuxer")}
# The distribution's flags that say where and how its own package is built, not what it has.
PACKAGING_FLAG = re.compile(r"--(prefix|libdir|incdir|extra-version|cc|cxx)=.*|--enable-shared")


class OutsideLibrary(NamedTuple):
    # As in --enable-NAME.
    name: str
    pkg_config_module: str


# Each is used if it is installed. Players link the VDPAU calls of libavcodec, and do not start without them.
COMMON_LIBRARIES = [
    OutsideLibrary("libx264", "x264"),
    OutsideLibrary("libx265", "x265"),
    OutsideLibrary("libvpx", "vpx"),
    OutsideLibrary("libdav1d", "dav1d"),
    OutsideLibrary("libopus", "opus"),
    OutsideLibrary("libmp3lame", "lame"),
    OutsideLibrary("libvorbis", "vorbisenc"),
    OutsideLibrary("libsrt", "srt"),
    OutsideLibrary("gnutls", "gnutls"),
    OutsideLibrary("vaapi", "libva"),
    OutsideLibrary("vdpau", "vdpau"),
]
# What FFmpeg's own ffplay needs.
DISPLAY_LIBRARY = OutsideLibrary("sdl2", "sdl2")


class Configuration(NamedTuple):
    # True to build every library and program. False to build libavcodec and libavformat for the system's.
    standalone: bool
    flags: list[str]
    # What the user asked for and does not get, and how to get it.
    shortfalls: list[str]


def gpl_libraries(tree: Path) -> set[str]:
    """The outside libraries that configure accepts only in a build under the GPL."""
    script = (tree / "configure").read_text(encoding="utf-8")
    lists = re.findall(r'^EXTERNAL_LIBRARY_GPL(?:V3)?_LIST="(.*?)"', script, re.MULTILINE | re.DOTALL)
    return {name for names in lists for name in names.split()}


def common_component_flags() -> list[str]:
    flags = ["--disable-everything"]
    for line in (HERE / "common_components.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            kind, *names = line.split()
            flags += [f"--enable-{way}={','.join(names)}" for way in BOTH_WAYS.get(kind, (kind,))]
    return flags


def configure(tree: Path, from_distribution: bool, components: str, gpl: bool) -> Configuration:
    fits = from_distribution and system.library_version("libavutil") == library_version(tree, "libavutil")
    # The distribution's other libraries are under the GPL, so an LGPL build cannot borrow them.
    standalone = not (fits and gpl)
    barred = set() if gpl else gpl_libraries(tree) | {"gpl"}
    shortfalls = []

    if components == "all" and fits:
        if system.has_build_dependencies(tree):
            flags = [flag for flag in system.configure_flags() if not PACKAGING_FLAG.fullmatch(flag)]
            flags = [flag for flag in flags if flag.removeprefix("--enable-") not in barred]
            return Configuration(standalone, flags, [])
        shortfalls.append("most of the outside libraries that the system's has: tools/setup ffmpeg-all")

    wanted = [library for library in COMMON_LIBRARIES if library.name not in barred]
    missing = [library for library in wanted if not system.module_version(library.pkg_config_module)]
    if missing:
        shortfalls.append(", ".join(library.name for library in missing) + ": tools/setup build")
    used = [library for library in wanted if library not in missing]
    if standalone and system.module_version(DISPLAY_LIBRARY.pkg_config_module):
        used.append(DISPLAY_LIBRARY)
    # Nothing is autodetected, so that the result does not depend on what else the machine happens to have.
    flags = ["--disable-autodetect", "--enable-zlib", "--enable-iconv"] + (["--enable-gpl"] if gpl else [])
    flags += [f"--enable-{library.name}" for library in used]
    if standalone and gpl and (tree / "libpostproc").is_dir():
        # The GPL turns on this eighth library, which Meson does not link.
        flags.append("--disable-postproc")
    if components == "common":
        flags += common_component_flags()
    return Configuration(standalone, flags, shortfalls)


def library_versions() -> list[str]:
    """Compiled code is out of date once any of these has changed."""
    modules = [library.pkg_config_module for library in COMMON_LIBRARIES]
    return [system.source_version() or ""] + [system.module_version(module) or "" for module in modules]

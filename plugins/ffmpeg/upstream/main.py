#!/usr/bin/env python3
"""Meson's way to FFmpeg: `find` its source at set-up, and `build` it into archives and headers."""

import argparse
import shlex
import shutil
import sys
from pathlib import Path

import source
import system
from cache import BuildError, report
from compilation import compiled
from configuration import configure
from registration import registered_files


def find(arguments: argparse.Namespace) -> None:
    """Prints a name, a space and a value on each line: what will be built, and from which versions."""
    tree = source.find(arguments.source)
    registered_files(tree)  # A tree that cannot take our lines is refused now, not after a long build.
    chosen = configure(tree, not arguments.source, arguments.components, arguments.license == "gpl")
    print("release", source.release(tree))
    print("standalone", "yes" if chosen.standalone else "no")
    print("system_programs", system.PROGRAMS)
    print("flags", shlex.join(chosen.flags))
    for name in arguments.libraries:
        print(name, source.library_version(tree, name))
    for shortfall in chosen.shortfalls:
        report(f"hutugo-ffmpeg will lack {shortfall}, and then set up again.")


def print_source(arguments: argparse.Namespace) -> None:
    print(source.find(arguments.source))


def build(arguments: argparse.Namespace) -> None:
    tree = source.find(arguments.source)
    result = compiled(tree, shlex.split(arguments.flags), arguments.parts.split(), arguments.compiler)
    # Every copy gets the present time, so that whatever was built from the last one is built again.
    for headers, name in (("internal", "internal"), ("public", "ffmpeg")):
        shutil.rmtree(arguments.output / name, ignore_errors=True)
        shutil.copytree(result / headers, arguments.output / name, copy_function=shutil.copy)
        (arguments.output / name).touch()
    for part in result.glob("*.*"):
        shutil.copy(part, arguments.output)
    (arguments.output / "ffmpeg_ready.h").write_text("", encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--source", default="", help="a source tree to use in place of the distribution's")
    commands = parser.add_subparsers(required=True)
    commands.add_parser("source").set_defaults(action=print_source)
    finder = commands.add_parser("find")
    finder.add_argument("--components", choices=["common", "all"], default="common")
    finder.add_argument("--license", choices=["gpl", "lgpl"], default="gpl")
    finder.add_argument("libraries", nargs="*")
    finder.set_defaults(action=find)
    builder = commands.add_parser("build")
    builder.add_argument("--flags", default="", help="for configure, as `find` printed them")
    builder.add_argument("--parts", default="", help="the libraries and programs to compile")
    builder.add_argument("output", type=Path)
    builder.add_argument("compiler", nargs=argparse.REMAINDER)
    builder.set_defaults(action=build)
    arguments = parser.parse_args()
    try:
        arguments.action(arguments)
    except (BuildError, OSError) as error:
        report(str(error))
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())

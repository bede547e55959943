"""Our codecs, bitstream filters and formats in FFmpeg, as hutugo-ffmpeg's help gives them."""

import re
from collections.abc import Iterator

from promises.build import Build, output

OPTION = re.compile(r"  -?(?P<name>\S+) +<(?P<type>\w+) *> ")
CHOICE = re.compile(r"     (?P<name>\S+) .*?[A-Z.]{11}")
RANGE = re.compile(r"\(from (\S+) to (\S+)\)")
DEFAULT = re.compile(r"\(default (.*)\)$")
LISTED = re.compile(r" +(?P<what>Common extensions|Default \w+ codec): (?P<values>.*)\.")
LIMITS = {"INT_MIN": -2**31, "INT_MAX": 2**31 - 1, "UINT32_MAX": 2**32 - 1,
          "I64_MIN": -2**63, "I64_MAX": 2**63 - 1}


def help_facts(subject: str, page: str) -> Iterator[str]:
    yield f"{subject}: exists"
    option = ""
    for line in page.splitlines():
        if found := OPTION.match(line):
            option = f"{subject} option {found['name']}"
            yield f"{option}: type {found['type']}"
            if bounds := RANGE.search(line):
                yield f"{option}: range " + " ".join(str(LIMITS.get(each, each)) for each in bounds.groups())
            if default := DEFAULT.search(line):
                yield f"{option}: default {default[1]}"
        elif option and (found := CHOICE.match(line)):
            yield f"{option}: choice {found['name']}"
        elif found := LISTED.match(line):
            yield from (f"{subject}: {found['what'].lower()} {each}" for each in found["values"].split(","))


def facts(build: Build) -> Iterator[str]:
    ffmpeg = (build.installed["bindir/hutugo-ffmpeg"], "-hide_banner")
    for kind in ("encoder", "decoder", "bsf", "muxer", "demuxer"):
        for name in re.findall(r"^(?: [A-Za-z. ]{2,7} )?(hutugo\w*)", output(*ffmpeg, f"-{kind}s"), re.M):
            yield from help_facts(f"ffmpeg {kind} {name}", output(*ffmpeg, "-h", f"{kind}={name}"))

"""The subcommands and flags of `hutugo`, as its help gives them."""

import re
from collections.abc import Iterator
from pathlib import Path

from promises.build import Build, output

# Such as "  -o,--output FILE   Write here". A value in brackets is optional.
FLAG = re.compile(r"^ {2,6}(-[\w-]+(?:, ?-[\w-]+)*)(?: ([A-Z\[]\S*))?(?:  |$)", re.M)


def help_facts(program: Path, words: list[str]) -> Iterator[str]:
    subject = " ".join(["command hutugo", *words])
    page = output(program, *words, "--help")
    yield f"{subject}: exists"
    for names, value in FLAG.findall(page):
        for name in re.split(", ?", names):
            if value:
                yield f"{subject}: flag {name} VALUE"
            if not value or value.startswith("["):
                yield f"{subject}: flag {name}"
    if re.search("^Positionals:", page, re.M | re.I):
        yield f"{subject}: takes operands"
    listing = re.split("^Subcommands:", page, flags=re.M | re.I)[1:]
    for name in re.findall(r"^  ([a-z][\w-]*)  ", "".join(listing), re.M):
        yield from help_facts(program, [*words, name])


def facts(build: Build) -> Iterator[str]:
    return help_facts(build.installed["bindir/hutugo"], [])

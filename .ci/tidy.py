"""Runs clang-tidy on source files, as a finished Meson build compiled them.

Usage: tidy.py BUILD_FOLDER CACHE_FOLDER FILE...

Nearly all of clang-tidy's time goes in system headers. So the files that share a folder and flags are checked
as one unit, and a unit that passed is not checked again until something that it reads changes.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONFIGURATION = ROOT / ".clang-tidy"
# Flags that do not change what the code means. GCC's warnings are the build's business.
IRRELEVANT_FLAG = re.compile(r"-W.*|-O.|-g.?|-MD|-fdiagnostics-.*|-fvisibility.*|-fPI.|-I.*\.p")
# The name that an unindented line declares, near enough: findings_in() copes with a clash that this misses.
DECLARED_NAME = re.compile(r"^(?!namespace|extern|template|#|/)\S[^(={;\n]*?[ *&](\w+) ?(?:[(={;[]|: )", re.M)


@dataclass(frozen=True)
class Source:
    path: Path
    reads: frozenset[Path]


@dataclass(frozen=True)
class Unit:
    flags: tuple[str, ...]
    sources: tuple[Source, ...]


def files_read(build: Path) -> dict[str, set[Path]]:
    """For each object file, the files that its compiler read."""
    listing = subprocess.check_output(["ninja", "-C", build, "-t", "deps"], text=True)
    reads: dict[str, set[Path]] = {}
    for entry in listing.split("\n\n"):
        target, *paths = entry.split("\n")
        output = target.partition(": #deps")[0]
        reads[output] = {Path(os.path.normpath(build / path.strip())) for path in paths}
    return reads


def flags_of(command: str) -> tuple[str, ...]:
    words = shlex.split(command)
    flags = words[next(index for index, word in enumerate(words) if word.startswith("-")):words.index("-MQ")]
    return tuple(flag for flag in flags if not IRRELEVANT_FLAG.fullmatch(flag))


def without_clashes(sources: Iterable[Source]) -> list[tuple[Source, ...]]:
    """Batches in which no two files declare the same name."""
    batches: list[tuple[list[Source], set[str]]] = []
    for source in sources:
        names = set(DECLARED_NAME.findall(source.path.read_text()))
        if all(names & taken for _, taken in batches):
            batches.append(([], set()))
        members, taken = next(batch for batch in batches if not names & batch[1])
        members.append(source)
        taken |= names
    return [tuple(members) for members, _ in batches]


def units_of(build: Path, paths: set[Path]) -> list[Unit]:
    reads = files_read(build)
    groups: dict[tuple[Path, tuple[str, ...]], dict[Path, Source]] = defaultdict(dict)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        path = (build / entry["file"]).resolve()
        if path in paths and "-fsanitize" not in entry["command"]:
            if entry["output"] not in reads:
                subprocess.run(["ninja", "-C", build, entry["output"]], check=True)
                reads = files_read(build)
            source = Source(path, frozenset(reads[entry["output"]]))
            groups[path.parent, flags_of(entry["command"])][path] = source
    return [
        Unit(flags, batch)
        for (_, flags), sources in groups.items()
        for batch in without_clashes(sources.values())
    ]


@functools.cache
def digest_of(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@functools.cache
def tidy_version() -> str:
    return subprocess.check_output(["clang-tidy", "--version"], text=True)


def key_of(unit: Unit) -> str:
    """The same in any checkout with the same contents."""
    inputs = {CONFIGURATION, Path(__file__).resolve()}.union(*(source.reads for source in unit.sources))
    text = " ".join([tidy_version(), *unit.flags, *sorted(digest_of(path) for path in inputs)])
    return hashlib.sha256(text.replace(str(ROOT), "").encode()).hexdigest()


def findings_in(build: Path, flags: tuple[str, ...], paths: list[Path]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=paths[0].suffix) as whole:
        whole.writelines(f'#include "{path}"  // NOLINT(bugprone-suspicious-include)\n' for path in paths)
        whole.flush()
        command = ["clang-tidy", "--quiet", f"--config-file={CONFIGURATION}", whole.name, "--", *flags]
        result = subprocess.run(command, cwd=build, capture_output=True, text=True)
    if result.returncode == 0:
        return ""
    if len(paths) > 1 and "[clang-diagnostic-error]" in result.stdout:
        # Two of the files may only have used one name for different things.
        half = len(paths) // 2
        return findings_in(build, flags, paths[:half]) + findings_in(build, flags, paths[half:])
    return result.stdout + result.stderr or f"clang-tidy ended with status {result.returncode}\n"


def passes(build: Path, cache: Path, unit: Unit) -> bool:
    mark = cache / key_of(unit)
    if mark.exists():
        return True
    started = time.monotonic()
    paths = [source.path for source in unit.sources]
    findings = findings_in(build, unit.flags, paths)
    seconds = time.monotonic() - started
    print(f"{findings}{paths[0].parent.relative_to(ROOT)}: {len(paths)} files, {seconds:.0f} s", flush=True)
    if not findings:
        mark.touch()
    return not findings


def main() -> int:
    build, cache, *paths = (Path(argument).resolve() for argument in sys.argv[1:])
    cache.mkdir(parents=True, exist_ok=True)
    units = sorted(units_of(build, set(paths)), key=lambda unit: -len(unit.sources))
    unbuilt = set(paths) - {source.path for unit in units for source in unit.sources}
    for path in sorted(unbuilt):
        print(f"{path.relative_to(ROOT)} is in no Meson target, so it cannot be checked")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(functools.partial(passes, build, cache), units))
    return 0 if all(results) and not unbuilt else 1


if __name__ == "__main__":
    sys.exit(main())

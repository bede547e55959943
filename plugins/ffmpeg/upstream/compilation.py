"""Compiles FFmpeg's own code, once for each source, configuration and compiler.

The result holds none of our glue, so every checkout and every version of the glue shares it.
"""

import hashlib
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from cache import BuildError, locked_entry, report
from configuration import library_versions
from registration import registered_files
from source import release

HERE = Path(__file__).resolve().parent
NOT_SOURCE = shutil.ignore_patterns(".git", "*.o", "*.d", "*.a", "*.so", "*.so.*", "*_g")
STEPS_BETWEEN_REPORTS = 100
# Shared code is asked for because the archives end up in shared libraries.
FIXED_FLAGS = ["--enable-shared", "--enable-static", "--disable-doc", "--disable-debug"]
FIXED_FLAGS += ["--extra-version=hutugo"]


def fingerprint(tree: Path, settings: list[str]) -> str:
    digest = hashlib.sha256("\0".join(settings).encode())
    for folder, subfolders, files in os.walk(tree):
        subfolders[:] = sorted(set(subfolders) - NOT_SOURCE(folder, subfolders))
        for name in sorted(set(files) - NOT_SOURCE(folder, files)):
            digest.update(name.encode() + Path(folder, name).read_bytes())
    return digest.hexdigest()[:16]


def run(command: list[str], folder: Path, version: str) -> None:
    """Shows a line of progress now and then, and the end of the output only on failure."""
    lines = []
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as process:
        steps = 0
        for line in process.stdout or ():
            lines.append(line)
            if line.startswith(("CC\t", "AS\t", "X86ASM\t")):
                steps += 1
                if steps % STEPS_BETWEEN_REPORTS == 0:
                    report(f"FFmpeg: {steps} files compiled")
    if process.returncode != 0:
        raise BuildError(f"{''.join(lines[-30:])}FFmpeg {version}: {command[0]} failed in {folder}.")


def shorten_configuration(work: Path, flags: list[str]) -> None:
    """Programs print a library's flags where they are not their own, and our lists would fill a screen."""
    shown = ["--extra-version=hutugo"] + [flag for flag in flags if not re.match(r"--enable-\w+=", flag)]
    header = work / "config.h"
    line = f'#define FFMPEG_CONFIGURATION "{" ".join(shown)}"'
    text = re.sub(r"(?m)^#define FFMPEG_CONFIGURATION .*$", line, header.read_text(encoding="utf-8"))
    header.write_text(text, encoding="utf-8")


def collect(work: Path, result: Path) -> None:
    """Keeps the archives, their exported symbols and link flags, and the headers, private and public."""
    result.mkdir(exist_ok=True)
    for pattern in ("*.a", "*.libs", "lib*/*.a", "lib*/*.ver"):
        for path in work.glob(pattern):
            shutil.copy(path, result)
    for pattern in ("*.h", "libavcodec/*.h", "libavformat/*.h", "libavutil/**/*.h"):
        for path in work.glob(pattern):
            copy = result / "internal" / path.relative_to(work)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy)


def compiled(tree: Path, flags: list[str], parts: list[str], compiler: list[str]) -> Path:
    """The folder in the cache that holds these libraries and programs, which is made if need be."""
    version = release(tree)
    changed = registered_files(tree)
    questions = ("-dumpmachine", "-dumpversion")
    identity = [subprocess.check_output(compiler + [question], text=True) for question in questions]
    settings = FIXED_FLAGS + flags + parts + identity + library_versions() + list(changed.values())
    with locked_entry(f"{version}-{fingerprint(tree, settings)}") as entry:
        work, result = entry / "work", entry / "result"
        if result.is_dir():
            return result
        report(f"Compiling FFmpeg {version}. This is done once, in {entry}")
        # An interrupted build goes on from where it stopped.
        if not (work / "configured").exists():
            shutil.rmtree(work, ignore_errors=True)
            shutil.copytree(tree, work, ignore=NOT_SOURCE, copy_function=shutil.copy)
            for name, text in changed.items():
                (work / name).write_text(text, encoding="utf-8")
            run(["./configure", f"--cc={shlex.join(compiler)}"] + FIXED_FLAGS + flags, work, version)
            shorten_configuration(work, flags)
            (work / "configured").touch()
        cores = len(os.sched_getaffinity(0))
        make = ["make", f"-j{cores}", "-f", "Makefile", "-f", str(HERE / "archives.mak")]
        libraries = " ".join(part for part in parts if part.startswith("lib"))
        programs = " ".join(part for part in parts if not part.startswith("lib"))
        targets = ["hutugo-archives", f"HUTUGO_LIBRARIES={libraries}", f"HUTUGO_PROGRAMS={programs}"]
        run(make + targets, work, version)
        run(make + ["install-headers", "INCDIR=result/public", "PKGCONFIGDIR=unused"], work, version)
        collect(work, work / "result")
        (work / "result").rename(result)
        shutil.rmtree(work)
        return result

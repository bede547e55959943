"""Compiles FFmpeg's own code, once for each source, configuration and compiler.

The result holds none of our glue, so every checkout and every version of the glue shares it.
"""

import hashlib
import os
import shlex
import shutil
import subprocess
from pathlib import Path

from cache import BuildError, locked_entry, report
from registration import registered_files
from source import release

HERE = Path(__file__).resolve().parent
BOTH_WAYS = {"codec": ("encoder", "decoder"), "format": ("muxer", "demuxer")}
NOT_SOURCE = shutil.ignore_patterns(".git", "*.o", "*.d", "*.a", "*.so", "*.so.*", "*_g")
STEPS_BETWEEN_REPORTS = 100


def configure_flags(components: str) -> list[str]:
    # Shared code is asked for because the archives end up in shared libraries. Nothing is autodetected, so
    # that the result is the same whichever packages the machine happens to have.
    flags = ["--enable-shared", "--enable-static", "--disable-autodetect", "--enable-zlib"]
    flags += ["--disable-doc", "--disable-debug", "--disable-ffplay", "--extra-version=hutugo"]
    if components == "common":
        flags.append("--disable-everything")
        for line in (HERE / "common_components.txt").read_text(encoding="utf-8").splitlines():
            if line and not line.startswith("#"):
                kind, *names = line.split()
                flags += [f"--enable-{way}={','.join(names)}" for way in BOTH_WAYS.get(kind, (kind,))]
    return flags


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


def collect(work: Path, result: Path) -> None:
    """Keeps the archives, their lists of exported symbols, and the headers, private and public."""
    result.mkdir(exist_ok=True)
    for pattern in ("*.a", "lib*/*.a", "lib*/*.ver"):
        for path in work.glob(pattern):
            shutil.copy(path, result)
    for pattern in ("*.h", "libavcodec/*.h", "libavformat/*.h", "libavutil/**/*.h"):
        for path in work.glob(pattern):
            copy = result / "internal" / path.relative_to(work)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy)


def compiled(tree: Path, components: str, compiler: list[str]) -> Path:
    """The folder in the cache that holds the result, which is made if need be."""
    version = release(tree)
    flags = configure_flags(components)
    changed = registered_files(tree)
    questions = ("-dumpmachine", "-dumpversion")
    identity = [subprocess.check_output(compiler + [question], text=True) for question in questions]
    key = fingerprint(tree, flags + identity + list(changed.values()))
    with locked_entry(f"{version}-{components}-{key}") as entry:
        work, result = entry / "work", entry / "result"
        if result.is_dir():
            return result
        report(f"Compiling FFmpeg {version} ({components} components). This is done once, in {entry}")
        # An interrupted build goes on from where it stopped.
        if not (work / "configured").exists():
            shutil.rmtree(work, ignore_errors=True)
            shutil.copytree(tree, work, ignore=NOT_SOURCE, copy_function=shutil.copy)
            for name, text in changed.items():
                (work / name).write_text(text, encoding="utf-8")
            run(["./configure", f"--cc={shlex.join(compiler)}"] + flags, work, version)
            (work / "configured").touch()
        cores = len(os.sched_getaffinity(0))
        make = ["make", f"-j{cores}", "-f", "Makefile", "-f", str(HERE / "archives.mak")]
        run(make + ["hutugo-archives"], work, version)
        run(make + ["install-headers", "INCDIR=result/public", "PKGCONFIGDIR=unused"], work, version)
        collect(work, work / "result")
        (work / "result").rename(result)
        shutil.rmtree(work)
        return result

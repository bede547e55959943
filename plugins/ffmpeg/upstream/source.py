"""Finds FFmpeg's source: the user's own tree, or the distribution's source package."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import system
from cache import BuildError, locked_entry

ADVICE = (
    "Unpack a release of FFmpeg, 5.1 or later, and run: meson configure build -Dffmpeg_source=DIR\n"
    "To do without hutugo-ffmpeg: meson configure build -Dffmpeg=disabled"
)


def find(user_tree: str) -> Path:
    if not user_tree:
        return distribution_tree()
    tree = Path(user_tree).resolve()
    for name in ("configure", "RELEASE", "libavcodec/allcodecs.c"):
        if not (tree / name).is_file():
            raise BuildError(f"{tree} is not FFmpeg's source: it has no {name}.\n{ADVICE}")
    return tree


def release(tree: Path) -> str:
    return (tree / "RELEASE").read_text(encoding="utf-8").strip()


def library_version(tree: Path, library: str) -> str:
    headers = "".join(path.read_text(encoding="utf-8") for path in (tree / library).glob("version*.h"))
    parts = []
    for part in ("MAJOR", "MINOR", "MICRO"):
        match = re.search(rf"#define {library.upper()}_VERSION_{part} +(\d+)", headers)
        if not match:
            raise BuildError(f"FFmpeg {release(tree)}: {library}/version.h does not give its version.")
        parts.append(match[1])
    return ".".join(parts)


def distribution_tree() -> Path:
    """The source of the installed FFmpeg, or the nearest that the distribution still offers."""
    installed = system.source_version()
    with locked_entry("source-" + re.sub(r"[^\w.]", "-", installed or "newest")) as entry:
        tree = entry / "tree"
        if not tree.is_dir():
            with tempfile.TemporaryDirectory(dir=entry) as folder:
                download(Path(folder), installed).rename(tree)
        return tree


def download(folder: Path, version: str | None) -> Path:
    """Runs `apt-get source` with lists of its own, so that the system's apt set-up is untouched."""
    if not shutil.which("apt-get"):
        raise BuildError(f"FFmpeg's source comes from apt-get, which this system lacks.\n{ADVICE}")
    for name in ("parts", "lists/partial", "cache/archives/partial"):
        (folder / name).mkdir(parents=True)
    write_source_entries(folder / "parts")
    settings = {
        "Dir::Etc::SourceParts": folder / "parts",
        "Dir::Etc::SourceList": folder / "none.list",
        "Dir::State::Lists": folder / "lists",
        "Dir::Cache": folder / "cache",
        "Acquire::Retries": 2,
    }
    apt = ["apt-get", "-qq"] + [f"-o{name}={value}" for name, value in settings.items()]
    # A third party's repository may have no sources, so the update need not succeed.
    said = subprocess.run(apt + ["update"], capture_output=True, text=True, check=False).stderr
    for package in ([f"ffmpeg={version}"] if version else []) + ["ffmpeg"]:
        fetch = apt + ["source", "--only-source", package]
        run = subprocess.run(fetch, cwd=folder, capture_output=True, text=True, check=False)
        said += run.stderr
        trees = [path.parent for path in folder.glob("ffmpeg-*/RELEASE")]
        if run.returncode == 0 and trees:
            return trees[0]
    raise BuildError(f"apt-get could not fetch FFmpeg's source:\n{said.strip()}\n{ADVICE}")


def write_source_entries(parts: Path) -> None:
    """Gives each of the machine's own binary entries a deb-src twin: same addresses, same suites."""
    query = ["apt-get", "indextargets", "--no-release-info", "--format", "$(SOURCESENTRY)"]
    places = subprocess.run(query, capture_output=True, text=True, check=False).stdout.splitlines()
    for index, name in enumerate(sorted({place.rpartition(":")[0] for place in places})):
        entries = Path(name).read_text(encoding="utf-8")
        if name.endswith(".sources"):
            twins = re.sub(r"(?mi)^Types:.*$", "Types: deb-src", entries)
        else:
            twins = "".join(f"deb-src {rest}\n" for rest in re.findall(r"(?m)^\s*deb\s+(.*)$", entries))
        (parts / f"{index}{Path(name).suffix}").write_text(twins, encoding="utf-8")

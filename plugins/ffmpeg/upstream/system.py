"""Questions about the FFmpeg and the libraries that are installed on this machine."""

import functools
import shlex
import subprocess
from pathlib import Path

# The distribution's programs. Those earlier on PATH may be another build, which does not use its libraries.
PROGRAMS = Path("/usr/bin")


def answer(*command: str, folder: Path | None = None) -> str | None:
    """What a command prints, or None if it is missing or fails."""
    try:
        result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    except OSError:
        return None
    return result.stdout.strip() if result.returncode == 0 else None


def source_version() -> str | None:
    """The version of the source package that the installed ffmpeg was built from."""
    fields = answer("dpkg-query", "-W", "-f", "${db:Status-Status} ${source:Version}", "ffmpeg") or ""
    status, _, version = fields.partition(" ")
    return version if status == "installed" else None


@functools.cache
def banner() -> list[str]:
    """What the system's ffmpeg says of itself as it starts. Unlike -version, it has each library's flags."""
    try:
        result = subprocess.run([PROGRAMS / "ffmpeg", "-L"], capture_output=True, text=True, check=False)
    except OSError:
        return []
    return [line.strip() for line in result.stderr.splitlines()]


def library_version(library: str) -> str | None:
    """Such as "57.28.100" for "libavutil", or None if there is no FFmpeg."""
    for line in banner():
        if line.startswith(library + " "):
            return line.partition("/")[2].replace(" ", "")
    return None


def configure_flags() -> list[str]:
    """The flags of the program, and of any library that has more, such as Debian's libavcodec-extra."""
    flags: list[str] = []
    for line in banner():
        owner, found, words = line.partition("configuration:")
        if found and owner.strip() in ("", "avcodec", "avformat") and "--extra-version=hutugo" not in words:
            flags += [flag for flag in shlex.split(words) if flag not in flags]
    return flags


def has_build_dependencies(tree: Path) -> bool:
    """Whether everything is installed that Debian builds this source package with."""
    return answer("dpkg-checkbuilddeps", "-B", folder=tree) is not None


def module_version(module: str) -> str | None:
    return answer("pkg-config", "--modversion", module)

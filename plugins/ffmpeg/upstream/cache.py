"""The folder outside the checkout that keeps FFmpeg's source and compiled code."""

import contextlib
import fcntl
import os
import sys
from collections.abc import Iterator
from pathlib import Path


class BuildError(Exception):
    """A failure whose message says what the user should do."""


def report(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@contextlib.contextmanager
def locked_entry(name: str) -> Iterator[Path]:
    """A folder in the cache that no other build touches meanwhile."""
    root = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    entry = root.absolute() / "hutugo" / "ffmpeg" / name
    entry.mkdir(parents=True, exist_ok=True)
    with open(entry / "lock", "w", encoding="utf-8") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            report(f"Waiting for another build that is filling {entry}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield entry

"""A finished Meson build, seen through what it would install. The checks thus fit any release's layout."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any


def output(*command: str | Path, folder: Path | None = None) -> str:
    return subprocess.check_output(command, text=True, cwd=folder, stdin=subprocess.DEVNULL)


class Build:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.version: str = self.introspect("projectinfo")["version"]
        options = {option["name"]: option["value"] for option in self.introspect("buildoptions")}
        # The keys are paths such as "libdir/libhutugo.so.1", and the values are the files before installing.
        self.installed: dict[str, Path] = {}
        for source, destination in self.introspect("installed").items():
            for name in ("bindir", "libdir", "includedir"):
                top = Path(options["prefix"], options[name])
                if Path(destination).is_relative_to(top):
                    self.installed[f"{name}/{os.path.relpath(destination, top)}"] = Path(source)
        self.library = self.installed[f"libdir/libhutugo.so.{self.version}"]
        self.headers = self.installed["includedir/hutugo"]

    def introspect(self, topic: str) -> Any:
        return json.loads((self.folder / f"meson-info/intro-{topic}.json").read_text())

    def include_all_headers(self) -> str:
        paths = sorted(path for path in self.headers.rglob("*") if path.suffix in (".h", ".hpp"))
        return "".join(f"#include <{path.relative_to(self.headers.parent)}>\n" for path in paths)

"""Checks that a build keeps the interface of every release, or records that of a new release.

The build must be finished, and have the command and both plugins. It may be of another checkout.
"""

import argparse
import sys
from pathlib import Path

from promises import abi, command, ffmpeg, gstreamer, headers, installation, tables
from promises.build import Build
from promises.facts import broken

RELEASES = Path(__file__).parent / "releases"


def interface(build: Build) -> list[str]:
    sources = (headers.facts, tables.facts, command.facts, gstreamer.facts, ffmpeg.facts, installation.facts)
    return sorted({fact for source in sources for fact in source(build)})


def record(build: Build) -> int:
    folder = RELEASES / build.version
    if folder.exists():
        sys.exit(f"{folder} exists, and a release's record is never rewritten. Raise the version first.")
    facts, description = interface(build), abi.describe(build)
    folder.mkdir(parents=True)
    (folder / "interface.txt").write_text("".join(fact + "\n" for fact in facts))
    (folder / "abi.xml").write_text(description)
    print(f"Recorded {len(facts)} facts and the ABI in {folder}")
    return 0


def check(build: Build) -> int:
    releases = sorted(path.parent for path in RELEASES.glob("*/interface.txt"))
    if not releases:
        sys.exit(f"{RELEASES} has no release to compare with")
    facts, description = interface(build), abi.describe(build)
    status = 0
    for release in releases:
        promised = (release / "interface.txt").read_text().splitlines()
        lost = list(broken(promised, facts))
        report = abi.breaks((release / "abi.xml").read_text(), description)
        print(*lost, report, sep="\n")
        print(f"Release {release.name}: {len(promised) - len(lost)} of {len(promised)} facts hold, "
              f"and the ABI is {'BROKEN' if report else 'kept'}")
        if lost or report:
            status = 1
    return status


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python3 -m promises", description=__doc__)
    parser.add_argument("action", choices=["check", "record"])
    parser.add_argument("build", type=Path, help="a Meson build folder")
    arguments = parser.parse_args()
    sys.exit((check if arguments.action == "check" else record)(Build(arguments.build)))

"""Measures Hutugo beside its peers on the clips in a folder, and checks that every result is exact.

A clip is raw video in *.nut, PCM in *.wav, or bytes in *.bin. tools/make-clips makes a folder of them.
Video in the subfolders sensors/ and synthetic/ has cases of its own. HUTUGO_SIMD=avx2 gives AVX2's figures.
The exit status is 1 if a codec failed or was not exact; a missed target does not change it.
"""

import argparse
import re
import statistics
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from cases import CASES, HELD_BYTES, HELD_FRAMES, MEMCPY, PEERS, PHOTO, Case
from chart import SERIES, chart
from figures import Figures, Meter, Run

KINDS = {".nut": "video", ".wav": "audio", ".bin": "bytes"}
SUBFOLDERS = ("sensors", "synthetic")


@dataclass(frozen=True)
class Result:
    case: Case
    clip: str
    # Of ratio, encode speed and decode speed.
    multiples: tuple[float, float, float]


def kind_of(clip: Path, folder: Path) -> str:
    return KINDS[clip.suffix] if clip.parent == folder else clip.parent.name


def print_table(title: str, heading: list[str], rows: list[list[str]]) -> None:
    if not rows:
        return
    widths = [max(len(cell) for cell in column) for column in zip(heading, *rows)]
    print(f"\n### {title}\n")
    for row in (heading, ["-" * width for width in widths], *rows):
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |", flush=True)


def print_figures(clip: str, run: Run) -> None:
    rows = [
        [name, f"{one.ratio:.3f}", f"{one.encode:,.0f}", f"{one.decode:,.0f}"]
        for name, one in run.figures.items()
    ]
    print_table(f"{clip} ({run.level})", ["Trial", "Ratio", "Encode MB/s", "Decode MB/s"], rows)


def result_of(case: Case, clip: str, figures: dict[str, Figures]) -> Result | None:
    rivals = [figures[name] for name in case.rivals_on(clip) if name in figures]
    if case.ours not in figures or not rivals:
        return None
    ours = figures[case.ours]
    scale = rivals[0].raw / ours.raw if case.same_samples else 1
    return Result(case, clip, (
        scale * ours.ratio / max(rival.ratio for rival in rivals),
        scale * ours.encode / max(rival.encode for rival in rivals),
        scale * ours.decode / max(rival.decode for rival in rivals),
    ))


def judged(multiple: float, target: float | None) -> str:
    if target is None:
        return f"{multiple:7.3f}"
    return f"{multiple:7.3f} {'met' if multiple >= target else 'MISSED'} ({target:.3g})"


def target_rows(results: list[Result]) -> Iterator[list[str]]:
    for case in CASES:
        own = [result for result in results if result.case is case]
        for result in own:
            yield [case.name, result.clip, case.against, *map(judged, result.multiples, case.targets)]
        counted = [result.multiples for result in own if result.clip not in case.left_out_of_mean]
        if counted and case.mean_targets is not None:
            means = map(statistics.geometric_mean, zip(*counted))
            yield [case.name, "geometric mean", case.against, *map(judged, means, case.mean_targets)]


def memory_rows(runs: dict[Path, Run]) -> Iterator[list[str]]:
    """The heap includes the encoder's own copy of its packet, which the limit would let off."""
    for clip, run in runs.items():
        for name, one in run.figures.items():
            if one.heap > 0 and "as=" not in name:
                limit = HELD_BYTES + (HELD_FRAMES * one.raw / one.frames if one.frames > 0 else 0)
                verdict = "met" if one.heap <= limit else "MISSED"
                yield [name, clip.stem, f"{one.heap / 1e6:.1f} {verdict} ({limit / 1e6:.1f})"]


def cases_for(clip: Path, clips: list[Path], folder: Path, pattern: str) -> list[Case]:
    """A folder that has no photo-420p8 has its first video take that part."""
    videos = [other.stem for other in clips if kind_of(other, folder) == "video"]
    stands_in = videos[:1] == [clip.stem] and PHOTO[0] not in videos
    return [
        case for case in CASES
        if case.kind == kind_of(clip, folder) and re.search(pattern, case.name)
        and (not case.clips or clip.stem in case.clips or (stands_in and case.clips == PHOTO))
    ]


def chart_of(runs: dict[Path, Run]) -> str:
    rows = []
    for kind in SERIES:
        clips = [clip for clip in runs if KINDS[clip.suffix] == kind and MEMCPY in runs[clip].figures]
        for clip in sorted(clips, key=lambda clip: not clip.stem.startswith((*PHOTO, "photo-res")))[:1]:
            rows.append((clip.stem, kind, runs[clip].figures))
    return chart(rows)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("tools/bench", description=__doc__)
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.add_argument("--case", metavar="REGEX", default="", help="only the cases whose names match")
    parser.add_argument("--clip", metavar="REGEX", default="", help="only the clips whose names match")
    parser.add_argument("--frames", metavar="N", type=int, default=1000, help="at most N frames of a clip")
    parser.add_argument("--passes", metavar="N", type=int, default=5, help="take the best of N (default 5)")
    parser.add_argument("--no-peers", action="store_true", help="measure only Hutugo")
    parser.add_argument("--build", metavar="DIR", type=Path, default=Path(__file__).parents[2] / "build")
    parser.add_argument("--chart", metavar="FILE", type=Path, help="the SVG (default: build/bench.svg)")
    arguments = parser.parse_args()
    arguments.clips = sorted(path for path in arguments.folder.glob("*") if path.suffix in KINDS)
    for name in SUBFOLDERS:
        arguments.clips += sorted(arguments.folder.glob(f"{name}/*.nut"))
    if not arguments.clips:
        parser.error(f"{arguments.folder} has no *.nut, *.wav or *.bin file; tools/make-clips makes some")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    meter = Meter(arguments.build, arguments.frames, arguments.passes)
    runs: dict[Path, Run] = {}
    results: list[Result] = []
    failures: list[str] = []
    for clip in (clip for clip in arguments.clips if re.search(arguments.clip, clip.name)):
        cases = cases_for(clip, arguments.clips, arguments.folder, arguments.case)
        if not cases:
            continue
        trials = [trial for case in cases for trial in (case.ours, *case.rivals_on(clip.stem))]
        trials = [trial for trial in trials if not (arguments.no_peers and trial in PEERS)]
        run = runs[clip] = meter.measure(clip, list(dict.fromkeys([*trials, MEMCPY])))
        print_figures(clip.stem, run)
        results += filter(None, (result_of(case, clip.stem, run.figures) for case in cases))
        failures += (f"{clip.name}: {trial}: {reason}" for trial, reason in run.failures.items())

    print_table("Multiples of the best rival at each thing, with the target in brackets",
                ["Case", "Clip", "Against", "Ratio", "Encode", "Decode"], list(target_rows(results)))
    print_table("Memory that a codec holds on one thread", ["Trial", "Clip", "MB"], list(memory_rows(runs)))
    chart_path = arguments.chart or arguments.build / "bench.svg"
    chart_path.write_text(chart_of(runs))
    print(f"\nThe chart is {chart_path}.")
    if not failures and not results and not runs:
        failures.append("no case matches --case and --clip")
    print("\n".join(f"FAILED: {failure}" for failure in failures) or "Every result was exact.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())

"""Takes the figures of trials on one clip."""

import filecmp
import resource
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from cases import COMMAND

# The command gets this many bytes in a file, and the file this many times: user time is counted in ticks.
LONG_INPUT = 250_000_000
REPEATS = 8


@dataclass(frozen=True)
class Figures:
    raw: int
    coded: int
    frames: int
    # MB/s of raw data
    encode: float
    decode: float
    heap: int

    @property
    def ratio(self) -> float:
        return self.raw / self.coded


@dataclass
class Run:
    """The trials that shared one process."""

    level: str = ""
    figures: dict[str, Figures] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Meter:
    build: Path
    frames: int
    passes: int

    def measure(self, clip: Path, trials: list[str]) -> Run:
        command = [str(self.build / "tools/benchmark/codecs/measure"), str(clip), str(self.frames),
                   str(self.passes), *(trial for trial in trials if trial != COMMAND)]
        result = subprocess.run(command, stdout=subprocess.PIPE, text=True)
        run = Run()
        run.level, *lines = result.stdout.splitlines() or [""]
        for line in lines:
            name, *values = line.split("\t")
            if values[0] == "failed":
                run.failures[name] = values[1]
            elif values[0] != "unsuited":
                raw, coded, frames, encode, decode, heap = values
                run.figures[name] = Figures(int(raw), int(coded), int(frames), float(encode), float(decode),
                                            int(heap))
        if result.returncode != 0 and not run.failures:
            run.failures["measure"] = f"it ended with status {result.returncode}"
        if COMMAND in trials and not run.failures:
            self.measure_command(clip, run)
        return run

    def measure_command(self, clip: Path, run: Run) -> None:
        hutugo = str(self.build / "cli/hutugo")
        contents = clip.read_bytes()
        with tempfile.TemporaryDirectory() as folder:
            raw, coded, restored = (Path(folder, name) for name in ("long", "long.htg", "restored"))
            size = raw.write_bytes(contents * max(1, LONG_INPUT // len(contents)))
            subprocess.run([hutugo, "compress", raw], check=True)
            subprocess.run([hutugo, "decompress", coded, "-o", restored], check=True)
            if not filecmp.cmp(raw, restored, shallow=False):
                run.failures[COMMAND] = "the result is not exact"
                return
            encode, decode = (
                size * REPEATS / 1e6 / user_time([hutugo, verb, "-qc", "--threads=1", *[str(path)] * REPEATS])
                for verb, path in (("compress", raw), ("decompress", coded))
            )
            run.figures[COMMAND] = Figures(size, coded.stat().st_size, 0, encode, decode, 0)


def user_time(command: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before

"""Sends a clip through bit errors and bursts, with each of Hutugo's coders and with FFV1.

Prints the PSNR at each rate, and writes quality.svg, a chart of it, and frames.jpg, a damaged frame from
each stream side by side. Damage falls anywhere in a .htg file, but spares the container that holds FFV1.
"""

import argparse
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from contest import (BURSTS, CHANNELS, SHOWN, SHOWN_RATE, STREAMS, TIMED, TIMED_RATES, UNPROTECTED,
                     WITH_PARITY, Channel, Curves, Stream)
from quality_chart import quality_chart

PAN = "loop=-1:1,crop=1920:1080:'mod(14*n,348)':'mod(17*n,432)'"
TILE_WIDTH, TILE_COLUMNS = 480, 3
QUIETLY = ("-nostdin", "-y", "-loglevel", "error")


def run(*words: object, given: bytes = b"", check: bool = True) -> subprocess.CompletedProcess[bytes]:
    command = [str(word) for word in words]
    done = subprocess.run(command, input=given, capture_output=True, check=False)
    if check and done.returncode != 0:
        sys.exit(f"resilience: {' '.join(command)} failed:\n{done.stderr.decode(errors='replace')}")
    return done


class Clip:
    """8-bit 4:2:0 frames."""

    def __init__(self, source: Path | None, frames: int, folder: Path) -> None:
        self.folder = folder
        self.path = folder / "clip.nut"
        run("ffmpeg", *QUIETLY, "-i", source or Path(os.environ["MEDIA"]) / "photo.ppm", "-map", "0:v:0",
            "-filter:v", f"{'null' if source else PAN},setpts=N/25/TB", "-r", 25, "-frames:v", frames,
            "-sws_flags", "+accurate_rnd+bitexact", "-pix_fmt", "yuv420p", "-c:v", "rawvideo", self.path)
        self.raw = run("ffmpeg", *QUIETLY, "-i", self.path, "-f", "rawvideo", "-").stdout
        width, height = probe(self.path, "stream=width,height")
        self.raw_input = ("-f", "rawvideo", "-pixel_format", "yuv420p", "-video_size", f"{width}x{height}")
        self.frame_size = width * height + 2 * ((width + 1) // 2) * ((height + 1) // 2)

    def error_of(self, decoded: bytes) -> float:
        """The mean square error of the first frames, as a share of the square of the samples' range."""
        if self.raw.startswith(decoded):
            return 0
        log = run("ffmpeg", "-nostdin", *self.raw_input, "-i", "-", "-i", self.path,
                  "-lavfi", "psnr=shortest=1", "-f", "null", "-", given=decoded).stderr
        return math.pow(10, -float(re.findall(rb"average:(\S+)", log)[-1]) / 10)


def probe(path: Path, entries: str) -> list[int]:
    answer = run("ffprobe", "-loglevel", "error", "-show_entries", entries, "-of", "csv=p=0", path).stdout
    return [int(number) for number in re.findall(rb"\d+", answer)]


@dataclass(frozen=True)
class Recording:
    path: Path
    # The parts that damage may hit.
    exposed: list[slice]

    @staticmethod
    def of(clip: Clip, stream: Stream) -> "Recording":
        path = clip.folder / ("coded.htg" if stream.is_hutugo else "coded.nut")
        run("hutugo-ffmpeg", *QUIETLY, "-i", clip.path, *stream.options.split(), path)
        if stream.is_hutugo:
            return Recording(path, [slice(0, path.stat().st_size)])
        # A packet's size is listed before its place.
        numbers = probe(path, "packet=size,pos")
        return Recording(path, [slice(at, at + size) for size, at in zip(numbers[::2], numbers[1::2])])

    def decoding_time(self, channel: Channel, rate: float, seed: int) -> int:
        """The microseconds that one thread spends in the decoder, in the quickest of three runs."""
        path = self.path.with_stem("damaged")
        spoilt = run("hutugo", "damage", channel.option, rate, "--seed", seed, "-c", self.path).stdout
        path.write_bytes(spoilt)
        logs = (run("hutugo-ffmpeg", "-nostdin", "-benchmark_all", "-threads", 1, "-i", path,
                    "-f", "null", "-", check=False).stderr for _ in range(3))
        return min(sum(map(int, re.findall(rb"(\d+) real decode_video", log))) for log in logs)

    def received(self, clip: Clip, channel: Channel, rate: float, seed: int) -> bytes:
        """All the frames. The last that was decoded, or grey, stands in for any that a decoder drops."""
        spoilt = run("hutugo", "damage", channel.option, rate, "--seed", seed, "-c", self.path).stdout
        file = bytearray(self.path.read_bytes())
        for part in self.exposed:
            file[part] = spoilt[part]
        path = self.path.with_stem("damaged")
        path.write_bytes(file)
        frames = run("hutugo-ffmpeg", *QUIETLY, "-i", path, "-fps_mode", "cfr", "-r", 25, "-f", "rawvideo",
                     "-", check=False).stdout[:len(clip.raw)]
        last = frames[-clip.frame_size:] or b"\x80" * clip.frame_size
        return frames + last * ((len(clip.raw) - len(frames)) // clip.frame_size)


def decibels(error: float) -> float:
    return -10 * math.log10(error) if error > 0 else math.inf


def quality_text(psnr: float) -> str:
    return "exact" if math.isinf(psnr) else f"{psnr:.1f} dB"


def write_frames(clip: Clip, frames: dict[Stream, bytes], path: Path) -> None:
    captions = [
        f"drawtext=text='{stream.label}\\: {quality_text(decibels(clip.error_of(frames[stream])))}'"
        f":enable='eq(n,{index})':x=8:y=7:fontsize=17"
        for index, stream in enumerate(SHOWN)
    ]
    steps = [f"scale={TILE_WIDTH}:-2:flags=area", "pad=iw:ih+30:0:30:white", *captions,
             f"tile={TILE_COLUMNS}x{math.ceil(len(SHOWN) / TILE_COLUMNS)}:padding=6:color=white"]
    run("ffmpeg", *QUIETLY, *clip.raw_input, "-i", "-", "-filter:v", ",".join(steps), "-frames:v", 1,
        "-q:v", 5, "-bitexact", path, given=b"".join(frames[stream] for stream in SHOWN))


def study(clip: Clip, seeds: int, output: Path) -> None:
    curves: Curves = {}
    ratios: dict[Stream, float] = {}
    first_frames: dict[Stream, bytes] = {}
    for stream in STREAMS:
        recording = Recording.of(clip, stream)
        if recording.received(clip, BURSTS, 0, 1) != clip.raw:
            sys.exit(f"resilience: {stream.label} is not exact even with no damage")
        ratios[stream] = len(clip.raw) / recording.path.stat().st_size
        print(f"{stream.label} ({stream.options}): ratio {ratios[stream]:.2f}", flush=True)
        for channel in CHANNELS:
            curves[stream, channel] = [
                decibels(sum(clip.error_of(recording.received(clip, channel, rate, seed + 1))
                             for seed in range(seeds)) / seeds)
                for rate in channel.rates
            ]
            results = zip(channel.rates, map(quality_text, curves[stream, channel]))
            print(f"  {channel.option:<13}", *(f"{rate:>7g}: {text:<8}" for rate, text in results),
                  flush=True)
        if stream in SHOWN:
            first_frames[stream] = recording.received(clip, BURSTS, SHOWN_RATE, 1)[:clip.frame_size]
    unprotected = len(clip.raw) / Recording.of(clip, UNPROTECTED).path.stat().st_size
    overheads = {stream: unprotected / ratios[stream] - 1 for stream in WITH_PARITY}
    (output / "quality.svg").write_text(quality_chart(curves, ratios, overheads))
    write_frames(clip, first_frames, output / "frames.jpg")
    print(f"Wrote {output / 'quality.svg'} and {output / 'frames.jpg'}")


def time_concealment(clip: Clip, seeds: int) -> None:
    print("Decoding time on one thread, as a multiple of the clean stream's, by the share of datagrams lost")
    for stream in TIMED:
        recording = Recording.of(clip, stream)
        clean = max(recording.decoding_time(BURSTS, 0, 1), 1)
        times = (sum(recording.decoding_time(BURSTS, rate, seed + 1) for seed in range(seeds)) / seeds
                 for rate in TIMED_RATES)
        print(f"{stream.label:<20}",
              *(f"{rate:>5g}: {time / clean:<5.1f}" for rate, time in zip(TIMED_RATES, times)), flush=True)


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/resilience", description=__doc__)
    parser.add_argument("clip", nargs="?", type=Path, help="any video; by default a pan over a photograph")
    parser.add_argument("-o", "--output", type=Path, default=Path("."), metavar="DIR",
                        help="the folder for the two pictures (default: this one)")
    parser.add_argument("--frames", type=positive, default=4, help="frames to take (default: 4)")
    parser.add_argument("--seeds", type=positive, default=3, help="trials for each point (default: 3)")
    parser.add_argument("--time", action="store_true", help="time concealment, and draw nothing")
    arguments = parser.parse_args()
    for command in ("ffmpeg", "ffprobe", "hutugo", "hutugo-ffmpeg"):
        if shutil.which(command) is None:
            sys.exit(f"resilience: {command} is needed, and is not built or installed")
    arguments.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        clip = Clip(arguments.clip, arguments.frames, Path(folder))
        if arguments.time:
            time_concealment(clip, arguments.seeds)
        else:
            study(clip, arguments.seeds, arguments.output)


if __name__ == "__main__":
    main()

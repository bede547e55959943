"""The plain decoder against the golden streams, and against this build's library.

Usage: PYTHONPATH=tests python3 -m golden.plain_test LIBHUTUGO.SO [TEST...]
"""

import random
import sys
import unittest
from collections.abc import Callable

from plain import pixels, protection, stream
from plain.reading import Refusal, met

from . import forging, manifest, motion, unusual, value_maps
from .forms import FORMS
from .library import Library, Raw
from .material import buffers, chord, frames, geometric, hills, noise, prose, sound
from .recipes import CODERS, zeroed


def plain_decode(packets: list[bytes]) -> bytes:
    return b"".join(packet.data for packet in stream.decode(b"".join(packets)))


def result(decode: Callable[[list[bytes]], bytes], packets: list[bytes]) -> bytes | str:
    try:
        return decode(packets)
    except Refusal as refusal:
        return refusal.cause


class GoldenStreams(unittest.TestCase):
    def test_each_is_read_or_refused_and_they_have_every_form(self) -> None:
        rows = manifest.rows()
        self.assertCountEqual([row.path() for row in rows], manifest.STREAMS.iterdir())
        forms: set[str] = set()
        for row in rows:
            met.clear()
            with self.subTest(row.name):
                self.assertEqual(manifest.row_for(row.name, row.path().read_bytes()), row)
            if row.verdict in ("exact", "repaired"):
                forms |= met.keys()
        self.assertEqual(forms, FORMS)


class FreshStreams(unittest.TestCase):
    library: Library

    def check(self, raws: list[Raw], options: str) -> None:
        with self.subTest(options, **raws[0].fields):
            data = b"".join(plane for raw in raws for plane in raw.planes)
            self.assertEqual(plain_decode(self.library.encode(raws, options)), data)

    def compare(self, packets: list[bytes]) -> bytes | str:
        expected = result(plain_decode, packets)
        with self.subTest(packet=packets[-1].hex()):
            self.assertEqual(result(self.library.decode, packets), expected)
        return expected

    def test_every_pixel_format(self) -> None:
        source = random.Random(1)
        for pixel_format in pixels.formats().values():
            raws = frames(pixel_format.name, source.randint(1, 13), source.randint(1, 7), hills(2), 2)
            self.check(raws, f"gop=2 effort={source.choice(('fast', 'best'))}")

    def test_every_coder_and_order_on_every_kind(self) -> None:
        kinds = (frames("yuv420p", 33, 18, hills(1), 2), frames("gray16le", 30, 20, hills(40, 3000)),
                 sound("s16", 2, 300, chord(0.001)), buffers(prose(700), geometric(500, 1)))
        for raws in kinds:
            for coder in CODERS:
                self.check(raws, f"coder={coder} effort=fast")
                self.check(raws, f"coder={coder} effort=best gop=2 protection=repair")
            for coder in CODERS[-3:]:
                self.check(raws, f"coder={coder} order=3")

    def test_lawful_slices_that_the_encoder_does_not_write(self) -> None:
        source = random.Random(2)
        for trial in range(120):
            model, depth, sides = trial % 2, source.choice((8, 16)), source.sample(range(1, 15), 2)
            strips = unusual.any_strips(source, depth, model, source.randrange(6 + model), *sides)
            self.assertIsInstance(self.compare([strips]), bytes)
        for trial in range(60):
            sample_type, size = source.choice(unusual.SAMPLE_TYPES)
            segments = unusual.any_segments(source, sample_type, size, 1 + trial % 3, source.randint(1, 150))
            self.assertIsInstance(self.compare([segments]), bytes)

    def test_summaries_agree_with_recordings_that_have_edits_and_show_a_cut(self) -> None:
        streams = [frames("gray", 8, 4, hills(1), 9), sound("s16", 1, 100, chord(0.001), 9)]
        source = random.Random(4)
        for trial in range(20):
            keep = sorted(source.sample(range(9), source.randint(2, 6)))
            file = self.library.recording(streams, keep, trial % 2 == 0, b"Edited")
            data = [packet.data for packet in stream.decode(file) if packet.data]
            self.assertCountEqual(data, [raws[kept].planes[0] for raws in streams for kept in keep])
            self.assertEqual(result(plain_decode, [file[:protection.parts(file).size]]), "truncated")

    def test_value_maps_as_they_are_and_with_one_bit_changed(self) -> None:
        source = random.Random(5)
        kinds = []
        for name, raws, options in value_maps.clips():
            self.check(raws, options)
            if name != "slices":
                (packet,) = self.library.encode(raws[:1], options)
                kinds += [type(self.compare([forging.mutated(packet, source)])) for _ in range(12)]
        self.assertGreater(min(kinds.count(bytes), kinds.count(str)), 10)

    def test_motion_as_it_is_and_with_one_bit_changed(self) -> None:
        source = random.Random(6)
        kinds = []
        for name, raws, options in motion.clips():
            self.check(raws, options)
            if name in ("pan-packed", "pan-rgb", "camera-deep", "sparks"):
                key, second = self.library.encode(raws, options)
                kinds += [type(self.compare([key, forging.mutated(second, source)])) for _ in range(15)]
        self.assertGreater(min(kinds.count(bytes), kinds.count(str)), 5)

    def test_lawful_motion_that_the_encoder_does_not_write(self) -> None:
        self.assertEqual(self.compare(motion.example(self.library)), motion.EXAMPLE_FRAMES)
        source = random.Random(7)
        for trial in range(60):
            width, height = source.randint(1, 40), source.randint(1, 90 if trial % 8 < 2 else 20)
            packets = motion.any_motion(self.library, source, 8 << trial % 2, width, height, trial % 3 != 0)
            self.assertIsInstance(self.compare(packets), bytes)

    def test_every_golomb_code(self) -> None:
        for m in range(1, 129):
            self.assertEqual(self.compare([unusual.golomb_code(m)]), bytes(range(256)))

    def test_parity_over_many_groups(self) -> None:
        (packet,) = self.library.encode(buffers(noise(70_000)), "parity=10")
        self.assertEqual(plain_decode([zeroed(packet, 20_000, 2000)]), noise(70_000))

    def test_both_decoders_agree_on_slices_with_one_bit_changed(self) -> None:
        source = random.Random(3)
        texts = prose(200), geometric(400, 0.5)
        cases = [(buffers(text), f"coder={coder}") for coder in CODERS for text in texts]
        for effort in "fast", "best":
            cases += [(raws, f"effort={effort}") for raws in (
                frames("gbrp", 16, 12, hills(2)), frames("gray16le", 20, 14, hills(40, 3000)),
                sound("s16", 2, 100, chord(0.001)), sound("f32", 1, 100, chord(0.001)))]
        kinds = []
        for raws, options in cases:
            (packet,) = self.library.encode(raws, options + " protection=check")
            kinds += [type(self.compare([forging.mutated(packet, source)])) for _ in range(25)]
        self.assertGreater(min(kinds.count(bytes), kinds.count(str)), 100)


if __name__ == "__main__":
    FreshStreams.library = Library(sys.argv.pop(1))
    unittest.main()

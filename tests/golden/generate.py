"""Adds the golden streams that are missing, and their rows of the manifest. It never changes one.

Usage: PYTHONPATH=tests python3 -m golden.generate LIBHUTUGO.SO
"""

import sys
import zlib
from itertools import chain

from . import manifest, recipes, refusals
from .library import Library


def main(library: Library) -> int:
    known = {row.name for row in manifest.rows()}
    status = 0
    for stream in chain(recipes.encoded(library), recipes.forged(), recipes.repaired(library),
                        recipes.recordings(library), refusals.refused(library)):
        if stream.name in known:
            continue
        row = manifest.row_for(stream.name, stream.file)
        expected = "" if stream.data is None else f"{len(stream.data)} {zlib.crc32(stream.data):08x} "
        if row.verdict != stream.verdict or not row.detail.startswith(expected):
            print("Left out, as it should be", stream.verdict, expected, "but is", *row, file=sys.stderr)
            status = 1
            continue
        with row.path().open("xb") as file:
            file.write(stream.file)
        with manifest.MANIFEST.open("a") as file:
            print(*row, sep="\t", file=file)
        print("Added", row.name)
    return status


if __name__ == "__main__":
    sys.exit(main(Library(sys.argv[1])) if len(sys.argv) == 2 else __doc__)

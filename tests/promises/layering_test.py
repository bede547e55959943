"""Each folder includes only from the folders below it, as docs/architecture.md draws them."""

import os
import re
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CORE = "codec-core"

MODELS = {"models/pixels", "models/video", "models/audio", "models/bytes"}
# The folders that each may include, besides itself and the public headers in include/.
MAY_INCLUDE: dict[str, set[str]] = {
    "include": set(),
    "base": set(),
    "simd": {"base"},
    "codes": {"base"},
    "coders": {"base", "simd", "codes"},
    "models/pixels": {"base", "simd"},
    "models/video": {"base", "simd", "coders", "models/pixels"},
    "models/audio": {"base", "simd", "coders"},
    "models/bytes": {"base", "simd", "coders"},
    "protection": {"base", "simd"},
    "packet": {"base", "coders", *MODELS, "protection"},
    "codec": {"base", "coders", *MODELS, "protection", "packet"},
    "transport": {"base", "protection", "packet"},
    "recording": {"base", *MODELS, "protection", "packet", "codec"},
    "api": {"base", "simd", "coders", *MODELS, "protection", "packet", "codec", "transport", "recording"},
    # These are outside the core, and see it only as any other program does.
    "plugins/libav": set(),
    "cli": {"plugins/libav"},
    "plugins/gstreamer": {"plugins/libav"},
    "plugins/run": set(),
    "plugins/ffmpeg": {"plugins/run"},
}
INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]')


def layer_of(root: Path, path: Path) -> str | None:
    name = os.path.relpath(path, root).removeprefix(CORE + "/")
    return next((layer for layer in MAY_INCLUDE if name.startswith(layer + "/")), None)


def violations(root: Path) -> Iterator[str]:
    sources = (path for top in (CORE, "cli", "plugins") for path in (root / top).rglob("*.[ch]*"))
    for source in sorted(path for path in sources if path.suffix in (".c", ".h", ".cpp", ".hpp")):
        layer = layer_of(root, source)
        if layer is None:
            yield f"{source.relative_to(root)}: its folder has no row in MAY_INCLUDE"
            continue
        search_path = [source.parent, root / layer, root / CORE, root / CORE / "include", root / "plugins"]
        for number, line in enumerate(source.read_text().splitlines(), 1):
            names = INCLUDE.findall(line)
            found = [top / name for name in names for top in search_path if (top / name).is_file()]
            if found and (other := layer_of(root, found[0])) not in {layer, "include", *MAY_INCLUDE[layer]}:
                yield f"{source.relative_to(root)}:{number}: {layer} may not include {other or found[0]}"


class Layers(unittest.TestCase):
    def test_no_folder_includes_one_that_its_row_lacks(self) -> None:
        if found := list(violations(ROOT)):
            self.fail("\n" + "\n".join(found))

    def test_each_row_names_only_earlier_rows_so_there_is_no_cycle(self) -> None:
        earlier: set[str] = set()
        for layer, allowed in MAY_INCLUDE.items():
            self.assertLessEqual(allowed, earlier, layer)
            earlier.add(layer)

    def test_a_violation_is_found_however_the_include_is_spelt(self) -> None:
        files = {
            "codec-core/coders/block.hpp": "",
            "codec-core/packet/allowed.cpp": '#include "coders/block.hpp"',
            "codec-core/protection/plain.cpp": '#include "coders/block.hpp"',
            "codec-core/protection/relative.cpp": '#include "../coders/block.hpp"',
            "codec-core/unlisted/new.cpp": "",
            "plugins/ffmpeg/angled.c": "#include <coders/block.hpp>",
        }
        with tempfile.TemporaryDirectory() as folder:
            for name, text in files.items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_text(text)
            self.assertEqual([line.partition(":")[0] for line in violations(Path(folder))], list(files)[2:])


if __name__ == "__main__":
    unittest.main()

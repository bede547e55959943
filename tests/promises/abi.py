"""The library's ABI, described and compared by libabigail."""

import json
import re
import shlex
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from promises.build import Build, output


def symbols(*arguments: str | Path) -> set[str]:
    return set(output("nm", "--defined-only", "--just-symbols", *arguments).split())


def describe_library(library: Path, headers: Path) -> str:
    """The types that only the library's own files define are left opaque. No folder's name is kept."""
    return output("abidw", "--headers-dir", headers, "--drop-private-types", "--drop-undefined-syms",
                  "--exported-interfaces-only", "--no-corpus-path", "--no-comp-dir-path", "--short-locs",
                  "--no-show-locs", "--no-elf-needed", "--no-architecture", "--no-parameter-names", library)


def describe(build: Build) -> str:
    """The library has no debugging information. So the few files that define its exports are compiled again
    with some, into a library of the same name and symbols, which is never run.
    """
    exports = symbols("--dynamic", build.library)
    soname = re.findall(r"SONAME +(\S+)", output("objdump", "--private-headers", build.library))[0]
    with tempfile.TemporaryDirectory() as folder:
        objects = []
        for entry in json.loads((build.folder / "compile_commands.json").read_text()):
            built = build.folder / entry["output"]
            if built.parent.name == "libhutugo-core.a.p" and exports & symbols("--quiet", built):
                words = shlex.split(entry["command"])
                objects.append(Path(folder, built.name))
                output(*words[:words.index("-MD")], "-O0", "-g", "-w", "-c", entry["file"], "-o", objects[-1],
                       folder=build.folder)
        script, library = Path(folder, "exports.map"), Path(folder, soname)
        script.write_text("{ global: " + "".join(f"{name}; " for name in exports) + "local: *; };")
        output("c++", "-shared", f"-Wl,-soname={soname},--version-script={script}",
               "-Wl,--unresolved-symbols=ignore-all", *objects, "-o", library)
        if missing := exports - symbols("--dynamic", library):
            raise RuntimeError(f"no file of the core defines these exports without optimising: {missing}")
        return describe_library(library, build.headers)


def growable_structs(corpus: ElementTree.Element) -> list[ElementTree.Element]:
    return [struct for struct in corpus.iter("class-decl")
            if struct.find("data-member[1]/var-decl[@name='struct_size']") is not None]


def without_growth(current: str, released: str) -> str:
    """Cuts each struct that starts with `struct_size` back to its released size. abidiff's own rule for
    appended fields is of no use, since it also excuses any other change to the same struct.
    """
    sizes = {struct.get("name"): int(struct.attrib["size-in-bits"])
             for struct in growable_structs(ElementTree.fromstring(released))}
    corpus = ElementTree.fromstring(current)
    for struct in growable_structs(corpus):
        size = sizes.get(struct.get("name"))
        if size is not None and int(struct.attrib["size-in-bits"]) > size:
            struct.set("size-in-bits", str(size))
            for member in struct.findall("data-member"):
                if int(member.attrib["layout-offset-in-bits"]) >= size:
                    struct.remove(member)
    # abidiff knows its format by the single quotes in the first line.
    return ElementTree.tostring(corpus, encoding="unicode").replace('"', "'")


def breaks(released: str, current: str) -> str:
    """abidiff's report of all that is not an addition. It is empty if there is nothing."""
    with tempfile.TemporaryDirectory() as folder:
        old, new = Path(folder, "released.xml"), Path(folder, "current.xml")
        old.write_text(released)
        new.write_text(without_growth(current, released))
        result = subprocess.run(["abidiff", "--no-default-suppression", "--no-added-syms", old, new],
                                capture_output=True, text=True)
    if result.returncode == 0:
        return ""
    return result.stdout + result.stderr or f"abidiff ended with status {result.returncode}"

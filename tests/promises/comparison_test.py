"""The comparisons with a release allow what may be added, and refuse what would break a program."""

import tempfile
import unittest
from pathlib import Path

from promises import abi
from promises.build import output
from promises.facts import broken

HEADER = """
struct Growable { unsigned long struct_size; long first; int second; };
struct Fixed { long only; };
struct Opaque;
enum Status { kGood, kBad };
extern "C" Status use(Growable*, Fixed*, Opaque*, int count);
extern "C" void spare();
namespace codes {
struct Code { int arity; long size() const; };
}
"""
SOURCE = """
#include "include/api.h"
struct Opaque { int secret; };
Status use(Growable*, Fixed*, Opaque*, int count) { return kGood; }
void spare() {}
long codes::Code::size() const { return 0; }
"""
APPEND = ("int second; };", "int second; long third; };")


def described(*edits: tuple[str, str]) -> str:
    """The ABI of the small library above, after each edit has replaced one text by another."""
    header, source = HEADER, SOURCE
    for old, new in edits:
        assert old in header + source, old
        header, source = header.replace(old, new), source.replace(old, new)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "include").mkdir()
        (folder / "include/api.h").write_text(header)
        (folder / "api.cpp").write_text(source)
        output("c++", "-g", "-shared", "-fPIC", "api.cpp", "-o", "libapi.so", folder=folder)
        return abi.describe_library(folder / "libapi.so", folder / "include")


class Abi(unittest.TestCase):
    def test_additions_and_private_changes_are_allowed(self) -> None:
        changed = described(APPEND, ("kBad }", "kBad, kNew }"), ("int secret;", "long other, secret;"),
                            ("void spare() {}", "void spare() {} void added() {}"))
        self.assertEqual(abi.breaks(described(), changed), "")

    def test_any_other_change_is_reported_by_name(self) -> None:
        released = described()
        for name, edits in {
            "spare": [("void spare() {}", "")],
            "use": [("int count", "long count")],
            "kBad": [("kGood, kBad", "kGood, kNew, kBad")],
            "Fixed": [("long only;", "long only, more;")],
            "inserted": [("long first;", "long inserted, first;")],
            # An older program leaves its padding unset, and counts it in struct_size.
            "in_padding": [("int second;", "int second, in_padding;")],
            "first": [APPEND, ("long first", "double first")],
            "Code": [("int arity;", "long arity;")],
            "size": [("long size", "int size"), ("long codes", "int codes")],
        }.items():
            with self.subTest(name):
                self.assertIn(name, abi.breaks(released, described(*edits)))


class Facts(unittest.TestCase):
    def test_a_fact_may_be_widened_but_not_narrowed(self) -> None:
        for narrow, wide in [
            ("gop: range 1 100", "gop: range 0 100"),
            ("size: range 0 18446744073709551614", "size: range 0 18446744073709551615"),
            ("share: range 0.0 0.5", "share: range 0.0 1.0"),
            ("src: caps video/x-raw, format=I420", "src: caps video/x-raw, format={ I420, NV12 }"),
        ]:
            with self.subTest(narrow):
                self.assertEqual(list(broken([narrow], [wide])), [])
                self.assertEqual(len(list(broken([wide], [narrow]))), 1)

    def test_a_fact_that_is_gone_or_changed_is_reported(self) -> None:
        released = ["a: flag --force", "a: flag --keep", "b: choice fast = 0", "c: range 0 1"]
        current = ["a: flag --keep", "a: flag --new", "b: choice fast = 1", "other: range 0 1"]
        self.assertEqual([report.splitlines()[0] for report in broken(released, current)],
                         ["a: flag --force", "b: choice fast = 0", "c: range 0 1"])


if __name__ == "__main__":
    unittest.main()

"""Prints how many cases of a JUnit report passed, failed and were skipped. Meson counts only programs."""

import sys
from collections import Counter
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    marks = {child.tag for child in case}
    if marks & {"failure", "error"}:
        return "failed"
    return "skipped" if "skipped" in marks or case.get("status") == "notrun" else "passed"


if __name__ == "__main__":
    counts = Counter(outcome(case) for case in ElementTree.parse(sys.argv[1]).iter("testcase"))
    print(counts["passed"], counts["failed"], counts["skipped"])

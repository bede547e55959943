"""An interface is a list of facts, one to a line. A build keeps a fact if it states the same, or a wider one.

    command hutugo compress: flag --force           kept only as it stands
    core option parity: range -1 100                kept by a range that covers it
    element hutugoenc pad src: caps CAPS            kept by caps that accept all of these
"""

from collections.abc import Iterable, Iterator

from promises.gstreamer import is_subset


def range_covers(now: str, released: str) -> bool:
    def number(text: str) -> int | float:
        return int(text) if text.lstrip("-").isdigit() else float(text)

    (least, most), (old_least, old_most) = map(number, now.split()), map(number, released.split())
    return least <= old_least and most >= old_most


def parts(fact: str) -> tuple[str, str, str]:
    subject, _, claim = fact.partition(": ")
    kind, _, value = claim.partition(" ")
    return subject, kind, value


def broken(released: Iterable[str], current: Iterable[str]) -> Iterator[str]:
    """Describes each released fact that no longer holds."""
    values: dict[tuple[str, str], list[str]] = {}
    for subject, kind, value in map(parts, current):
        values.setdefault((subject, kind), []).append(value)
    for fact in released:
        subject, kind, value = parts(fact)
        now = values.get((subject, kind), [])
        if value in now:
            continue
        if kind == "range" and any(range_covers(each, value) for each in now):
            continue
        if kind == "caps" and any(is_subset(value, each) for each in now):
            continue
        yield fact + (f"\n    is now: {kind} {now[0]}" if len(now) == 1 else "\n    is gone")

"""docs/pixel-formats.md: where a frame's samples lie. The table of formats is read from the page itself."""

import re
from dataclasses import dataclass
from functools import cache

from .reading import DOCS, ceiling, must

LETTER_ORDER = "YGUVBRAXygbra"


@dataclass
class Component:
    letter: str
    bits: int
    shifts: list[int]  # Of its fields within a group, in the samples' order.


@dataclass
class Layer:
    plane: int
    rows: range  # Those of the plane that it has.
    row_bytes: int
    group_bytes: int
    word_bytes: int
    components: list[Component]

    def most_fields(self) -> int:
        return max(len(component.shifts) for component in self.components)

    def swap_words(self, data: bytes) -> bytes:
        size = self.word_bytes
        return b"".join(data[start:start + size][::-1] for start in range(0, len(data), size))

    def pack(self, samples: list[list[int]]) -> bytes:
        """Whole groups, from each component's samples in part of a row."""
        groups = [0] * (len(samples[0]) // len(self.components[0].shifts))
        for component, values in zip(self.components, samples):
            for i, value in enumerate(values):
                group, field = divmod(i, len(component.shifts))
                groups[group] |= value % (1 << component.bits) << component.shifts[field]
        return self.swap_words(b"".join(group.to_bytes(self.group_bytes, "little") for group in groups))

    def unpack(self, data: bytes, component: Component) -> list[int]:
        size = self.group_bytes
        data = self.swap_words(data + bytes(-len(data) % size))
        groups = [int.from_bytes(data[start:start + size], "little") for start in range(0, len(data), size)]
        return [(group >> shift) % (1 << component.bits) for group in groups for shift in component.shifts]


@dataclass
class PixelFormat:
    name: str
    layout: str
    word_bytes: int = 1

    def layers(self, width: int, height: int) -> list[Layer]:
        """In the order in which they are coded."""
        layers = []
        for plane, text in enumerate(self.layout.split(",")):
            across, down = option(text, r" (\d+)x(\d+)", 1, 1)
            lists = text.split("/")
            for parity, fields in enumerate(lists):
                components = self.components(fields)
                group = sum(component.bits * len(component.shifts) for component in components) // 8
                pad_bytes, pad_rows = option(text, r"pad=(\d+)x(\d+)", group, 1)
                row_bytes = ceiling(ceiling(width * group, across), pad_bytes) * pad_bytes
                rows = ceiling(ceiling(height, down), pad_rows) * pad_rows
                if "palette" in text:
                    row_bytes, rows = 1024, 1
                (word,) = option(text, r"swap=(\d+)", self.word_bytes)
                own_rows = range(parity, rows, len(lists))
                layers.append(Layer(plane, own_rows, row_bytes, group, word, components))
        return sorted(layers, key=lambda layer: LETTER_ORDER.index(layer.components[0].letter))

    def components(self, fields: str) -> list[Component]:
        found: dict[str, Component] = {}
        shift = 0
        for letter, bits in re.findall(r"\b([A-Za-z])(\d+)\b", fields):
            shifts = found.setdefault(letter, Component(letter, int(bits), [])).shifts
            shifts.insert(0 if self.name == "uyvp" else len(shifts), shift)
            shift += int(bits)
        return [found[letter] for letter in LETTER_ORDER if letter in found]


def option(text: str, pattern: str, *default: int) -> tuple[int, ...]:
    match = re.search(pattern, text)
    return tuple(map(int, match.groups())) if match else default


@cache
def formats() -> dict[int, PixelFormat]:
    table = {}
    row = r"^\| (\d+)(?:, (\d+))? \| `(\w+)` \| `(.+)` \| ?(\d*) \|$"
    for first, second, name, layout, word in re.findall(row, (DOCS / "pixel-formats.md").read_text(), re.M):
        table[int(first)] = PixelFormat(name + "le" if second else name, layout)
        if second:
            table[int(second)] = PixelFormat(name + "be", layout, int(word))
    return table


def pixel_format(number: int) -> PixelFormat:
    must(number in formats(), f"there is no pixel format {number}", "unsupported")
    return formats()[number]

"""Everything that the golden streams must contain between them, as the plain decoder counts it."""

from collections.abc import Iterable

from plain.video import PREDICTORS

from .recipes import CODERS

CHOICES: dict[str, Iterable[object]] = {
    # docs/format.md
    "protection of form": range(3),
    "cells": ("absent", "without parity", "with parity", "in one group", "in several groups"),
    "shards": ("in one group", "in several groups"),
    "cells rebuilt in a": ("full group", "short group"),
    "shards rebuilt in a": ("full group", "short group"),
    "header group": range(3),
    "stream": ("first", "after the first"),
    "bytes in a": ("first slice", "later slice"),
    "": ("damaged member", "one bit mended", "two bits mended", "notes", "speakers", "skipped field"),
    # docs/format/recordings.md
    "tagged field": range(64, 68),
    "recording": ("finished in place", "finished by a closing packet", "with tags"),
    # docs/format/blocks.md
    "block": ("stored", "zeros", "constant", "ranked", "grouped 1", "grouped 2", "grouped 4", *CODERS[1:]),
    "huffman table entry": range(5),
    "golomb with": ("a power of two", "any m"),
    "tunstall": ("in one substream", "in several substreams", "with raw bits", "without raw bits"),
    "tunstall dictionary": range(128),
    "wide block": ("without its zeros", "with raw parts 0", "with raw parts 1", "with raw parts 2"),
    "outliers in the": ("head", "body"),
    # docs/format/classic.md
    "built-in code": range(25),
    "order": range(9),
    "classic": ("codebook of one symbol", "run token", "tail of groups", "second segment", "halved tree"),
    # docs/format/video.md
    "frame in": ("one column", "several columns", "one row", "several rows"),
    "section": ("at the top", "after the first"),
    "strip": ("constant", "unchanged", "less green", "less previous", "shifted", "with a second band"),
    "strip plain of": ("8 bits", "16 bits"),
    "strip contexts of": ("8 bits", "16 bits"),
    "predictor": PREDICTORS,
    "fit": ("fine", "coarse", "with a context source", "without a context source"),
    "classes": ("one", "several", "scaled", "unscaled"),
    "several classes": ("with a context source", "without a context source"),
    # docs/format/motion.md
    "motion plain": ("with a field", "without a field", "with a map", "without a map"),
    "motion contexts": ("with a field", "without a field", "with a map", "without a map"),
    "opening that": ("repeats",),
    "field with squares of": (8, 16, 32, 64),
    "field in": ("whole samples", "quarters"),
    "map with squares of": (4, 8, 16),
    "vector": ("as before", "as above", "listed"),
    "filtered strip of": ("8 bits", "16 bits"),
    "filtered strip with": ("0 sources", "1 sources", "2 sources", "one filter", "several filters", "a shift",
                            "no shift", "one band", "several bands"),
    "region of": ("16 steps", "32 steps", "64 steps", "128 steps"),
    # docs/format/value-map.md
    "mapped frame in": ("one slice", "several slices"),
    "component with": ("no map", "a new map", "a shared map"),
    "map of": ("10 bits", "16 bits", "32 bits"),
    "ranks of": ("8 bits", "16 bits"),
    "rank": ("past the end",),
    "mapped float": ("positive", "negative"),
    "mask": ("with a map", "without a map"),
    "previous": ("value in the map", "value not in the map", "frame with a mask"),
    "list with": ("a multiple", "an error", "repeats"),
    # docs/format/audio.md
    "samples": ("planar", "interleaved", "big-endian", "little-endian"),
    "samples of type 1 and size": (1, 2, 3, 4, 8),
    "samples of type 2 and size": (1, 2, 3, 4, 8),
    "samples of type 3 and size": (4, 8),
    "audio slice": ("silent", "stored", "predicted", "with ends", "without ends"),
    "audio slice of": ("first channels", "later channels", "first samples", "later samples"),
    "span": ("first", "after the first"),
    "parameter": ("in Rice's code", "escaped"),
    "segment with": ("unused_bits", "weight", "update", "silent", "taps", "starts", "openings"),
    "segment": ("with reflections", "with over 8 reflections"),
    "8-byte integers": ("with leftovers", "without leftovers"),
    "differences": range(5),
    "row": ("of zeros", "in the quiet block", "in the plain block", "with low bits"),
    "inexact": range(4),
    "odd scale": range(5),
}

FORMS = {f"{start} {end}".strip() for start, ends in CHOICES.items() for end in ends}

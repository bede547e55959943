"""A slow, plain decoder for Hutugo, written from docs/format.md and its pages.

It shares no code with the core. It gives exact data, after repair if need be, or it refuses.
The reasons for refusing that tests/golden/manifest.tsv records are frozen with it. In those, a guard is a
header shard, a mark a sync header, the bulk the payload, a strand a substream, a guide a context source, and
the runs of a span its partitions.

Usage: PYTHONPATH=tests python3 -m plain FILE.htg > RAW
"""

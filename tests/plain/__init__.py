"""A slow, plain decoder for Hutugo, written from docs/format.md and its pages.

It shares no code with the core. It gives exact data, after repair if need be, or it refuses.
Usage: PYTHONPATH=tests python3 -m plain FILE.htg > RAW
"""

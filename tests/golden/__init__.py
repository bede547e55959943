"""Streams that every release must keep reading, or keep refusing, and the tools that make and check them."""

import sys
from pathlib import Path

from .reading import Refusal
from .stream import decode

if len(sys.argv) != 2:
    sys.exit("usage: python3 -m plain FILE.htg > RAW")
try:
    for packet in decode(Path(sys.argv[1]).read_bytes()):
        sys.stdout.buffer.write(packet.data)
except (Refusal, OSError) as error:
    sys.exit(str(error))

#!/usr/bin/env python3
"""Runs an RTP sender and a receiver, and relays their datagrams over loopback, losing some by a seed.

Each command is given its ports as $VIDEO and $SOUND. The relay waits whenever the receiver has datagrams
still to read, so a busy machine adds no loss there. It prints how many datagrams of each stream it lost.
"""

import argparse
import contextlib
import os
import random
import select
import signal
import socket
import subprocess
import sys
import time
from collections import deque
from pathlib import Path

Process = subprocess.Popen[bytes]

HOST = "127.0.0.1"
STREAMS = ("VIDEO", "SOUND")
# An empty receiver report, with which every RTCP datagram must start, and then a goodbye.
RTCP_BYE = bytes([0x80, 201, 0, 1, 0, 0, 0, 0]) + bytes([0x81, 203, 0, 1, 0, 0, 0, 0])
# This many datagrams fit in the smallest usual socket buffer.
BURST = 32


def bind_pair() -> list[socket.socket]:
    """Sockets on two free ports in a row, for RTP and RTCP."""
    while True:
        pair = [socket.socket(type=socket.SOCK_DGRAM) for _ in range(2)]
        pair[0].setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
        pair[0].bind((HOST, 0))
        with contextlib.suppress(OSError, OverflowError):
            pair[1].bind((HOST, pair[0].getsockname()[1] + 1))
            return pair


def unread_bytes(port: int) -> int | None:
    """What waits in the socket on a port, or None if there is no socket."""
    for line in Path("/proc/net/udp").read_text(encoding="ascii").splitlines()[1:]:
        fields = line.split()
        if int(fields[1].partition(":")[2], 16) == port:
            return int(fields[4].partition(":")[2], 16)
    return None


class Stream:
    def __init__(self, seed: str, loss: float, loses_last: bool) -> None:
        self.sockets = bind_pair()
        self.reserved = bind_pair()
        self.destination: int = self.reserved[0].getsockname()[1]
        self.random = random.Random(seed)
        self.loss = loss
        self.held_back = 1 if loses_last else 0
        self.waiting: deque[bytes] = deque()
        self.lost = 0

    def receive(self) -> None:
        while select.select(self.sockets[:1], [], [], 0)[0]:
            datagram = self.sockets[0].recv(1 << 16)
            if self.random.random() < self.loss:
                self.lost += 1
            else:
                self.waiting.append(datagram)

    def forward(self) -> bool:
        """Returns whether the receiver has read all that it is to get so far."""
        if unread_bytes(self.destination) != 0:
            return False
        count = min(len(self.waiting) - self.held_back, BURST)
        for _ in range(count):
            self.sockets[0].sendto(self.waiting.popleft(), (HOST, self.destination))
        return count <= 0


def start(command: str, ports: list[int]) -> Process:
    variables = {name: str(port) for name, port in zip(STREAMS, ports)}
    return subprocess.Popen(["bash", "-ec", command], env=os.environ | variables)


def relay(streams: list[Stream], sender: Process, receiver: Process) -> None:
    while receiver.poll() is None:
        sender_is_done = sender.poll() is not None
        for stream in streams:
            stream.receive()
        if all([stream.forward() for stream in streams]) and sender_is_done:
            return
        time.sleep(0.002)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--loss", type=float, default=0)
    parser.add_argument("--seed", default="1")
    parser.add_argument("--lose-last", action="store_true", help="lose the last datagram of each stream")
    parser.add_argument("--end", choices=["bye", "interrupt"], default="bye", help="how to stop the receiver")
    parser.add_argument("sender")
    parser.add_argument("receiver")
    arguments = parser.parse_args()

    streams = [Stream(arguments.seed + name, arguments.loss, arguments.lose_last) for name in STREAMS]
    for stream in streams:
        for reserved in stream.reserved:
            reserved.close()
    receiver = start(arguments.receiver, [stream.destination for stream in streams])
    while any(unread_bytes(stream.destination) is None for stream in streams):
        if receiver.poll() is not None:
            return 1
        time.sleep(0.02)
    sender = start(arguments.sender, [stream.sockets[0].getsockname()[1] for stream in streams])
    relay(streams, sender, receiver)
    if arguments.end == "interrupt":
        receiver.send_signal(signal.SIGINT)
    elif receiver.poll() is None:
        for stream in streams:
            stream.sockets[1].sendto(RTCP_BYE, (HOST, stream.destination + 1))
    print(*(stream.lost + stream.held_back for stream in streams))
    return sender.wait() or receiver.wait()


if __name__ == "__main__":
    sys.exit(main())

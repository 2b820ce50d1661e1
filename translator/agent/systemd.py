"""Tells systemd how the service is doing, if systemd started it."""

import asyncio
import contextlib
import os
import socket


def notify(state: str) -> None:
    """Tell systemd this state, if it has started the gateway."""
    if address := os.environ.get("NOTIFY_SOCKET"):
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as sock, contextlib.suppress(OSError):
            sock.setblocking(False)
            sock.sendto(state.encode(), f"\0{address[1:]}" if address[0] == "@" else address)


async def feed_watchdog() -> None:
    """Tell systemd at intervals that the gateway is alive.

    It runs on the event loop, so a loop that hangs gets the service restarted.
    """
    microseconds = os.environ.get("WATCHDOG_USEC", "")
    while microseconds.isdecimal() and int(microseconds):
        notify("WATCHDOG=1")
        await asyncio.sleep(int(microseconds) / 1e6 / 3)

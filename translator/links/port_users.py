"""Keeping other programs off a serial port, and naming one that is on it."""

import contextlib
import fcntl
import os
import termios
import threading
import time
from pathlib import Path

from translator.core.text import printable

SCAN_LASTS_SECONDS = 10.0
"""A silent port is reopened every few seconds, and a scan reads every process's descriptors."""

_scanning = threading.Lock()
_latest: tuple[float, dict[str, str]] | None = None


def lock(descriptor: int) -> None:
    """Have the kernel refuse the port to every other program but root's, asked or not."""
    with contextlib.suppress(OSError):
        name = os.ttyname(descriptor)
        fcntl.ioctl(descriptor, termios.TIOCEXCL)
        if name.startswith("/dev/pts/"):
            # A pseudo-terminal stays locked after we are killed. That must not lock us out.
            try:
                os.close(os.open(name, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK))
            except OSError:
                unlock(descriptor)


def unlock(descriptor: int) -> None:
    """Undo `lock`."""
    with contextlib.suppress(OSError):
        fcntl.ioctl(descriptor, termios.TIOCNXCL)


def other_user(path: str) -> str | None:
    """Another program that has the port open, as "minicom (pid 812)", if we may see it. Blocks."""
    global _latest
    with _scanning:
        if _latest is None or time.monotonic() - _latest[0] > SCAN_LASTS_SECONDS:
            _latest = time.monotonic(), _scan()
        return _latest[1].get(os.path.realpath(path))


def _scan() -> dict[str, str]:
    users: dict[str, str] = {}
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            files = _open_files(process / "fd") if int(process.name) != os.getpid() else set()
            terminals = [file for file in files if file.startswith(("/dev/tty", "/dev/pts/"))]
            # Whoever makes a pseudo-terminal may hold both of its ends.
            if terminals and not files & {"/dev/ptmx", "/dev/pts/ptmx"}:
                name = printable((process / "comm").read_text(errors="replace").strip())
                users |= dict.fromkeys(terminals, f"{name} (pid {process.name})")
    return users


def _open_files(folder: Path) -> set[str]:
    files = set()
    for entry in os.listdir(folder):
        with contextlib.suppress(OSError):
            files.add(os.readlink(f"{folder}/{entry}"))
    return files

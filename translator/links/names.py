"""Looks up a device's host name, so that a slow or failing name server costs little.

Each look-up has a thread of its own: in a shared pool, a few names that fail slowly would keep
a good one waiting. A name has one look-up at a time, which goes on after its caller has given up.
"""

import asyncio
import contextlib
import ipaddress
import math
import socket
import threading
from collections.abc import Callable

from translator.core.clock import now
from translator.core.errors import LinkDown

MAX_FIRST_WAIT_SECONDS = 20.0
MAX_WAIT_SECONDS = 0.25
"""With a last good address to fall back on. A write may be waiting for the connection."""
FRESH_SECONDS = 2.0
MAX_ADDRESSES = 4


class Host:
    """A host's name, and the addresses that it was last found at."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.addresses: list[str] = []
        self.failure: str | None = None
        """Why the latest look-up gave nothing."""
        self._found: set[str] = set()
        self._found_at = -math.inf
        self._lookup: asyncio.Future[None] | None = None
        with contextlib.suppress(ValueError):
            ipaddress.ip_address(name)
            self.addresses, self._found_at = [name], math.inf

    async def resolve(self) -> list[str]:
        """The addresses to try, in order: today's, or else the last good ones."""
        if now() - self._found_at > FRESH_SECONDS:
            wait = MAX_WAIT_SECONDS if self.addresses else MAX_FIRST_WAIT_SECONDS
            await asyncio.wait([self._lookup or self._start()], timeout=wait)
        if not self.addresses:
            cause = self.failure or f"no name server answered in {MAX_FIRST_WAIT_SECONDS:g} s"
            raise LinkDown(
                f"cannot find the host {self.name} ({cause}): check its name, "
                "or put its IP address in `link`"
            )
        return self.addresses[:MAX_ADDRESSES]

    def reached_at(self, address: str, moved: Callable[[], None]) -> None:
        """Try this address first next time. Calls `moved` if a look-up under way rules it out."""
        self.addresses.sort(key=lambda other: other != address)

        def check(_: object = None) -> None:
            if self._found and address not in self._found:
                moved()

        if self._lookup:
            self._lookup.add_done_callback(check)
        else:
            check()

    def _start(self) -> asyncio.Future[None]:
        loop = asyncio.get_running_loop()

        def look_up() -> None:
            found, failure = _look_up(self.name)
            with contextlib.suppress(RuntimeError):  # the loop has closed
                loop.call_soon_threadsafe(self._finish, found, failure)

        # A daemon, so that a look-up that hangs does not hold up the gateway's exit.
        threading.Thread(target=look_up, name=f"look up {self.name}", daemon=True).start()
        self._lookup = loop.create_future()
        return self._lookup

    def _finish(self, found: list[str], failure: str | None) -> None:
        self.failure = failure
        if found:
            first = self.addresses[:1]
            self.addresses = sorted(found, key=lambda address: address not in first)
            self._found, self._found_at = set(found), now()
        if self._lookup:
            self._lookup.set_result(None)
        self._lookup = None


def _look_up(name: str) -> tuple[list[str], str | None]:
    try:
        answers = socket.getaddrinfo(name, None, type=socket.SOCK_STREAM)
    except (OSError, ValueError) as error:
        temporary = getattr(error, "errno", None) == socket.EAI_AGAIN
        return [], "the name server does not answer" if temporary else "no such name"
    return list(dict.fromkeys(str(answer[4][0]) for answer in answers)), None

"""Who may see the page, and how wrong passwords are slowed.

A quick "yes" would tell a guesser as much as a quick "no". So after a few wrong passwords, every
password from that address waits its turn, and none is refused unseen. A browser that has given the
right one holds a cookie that skips the wait, even where it shares the guesser's address.
"""

import asyncio
import base64
import hashlib
import hmac
import ipaddress
import logging
import math
import secrets
from dataclasses import dataclass, field

from aiohttp import web

from translator.config.model import HttpSettings
from translator.core.clock import now
from translator.core.gateway import Gateway
from translator.core.journal import Throttle

FREE_GUESSES = 3
GUESS_SECONDS = 1.0
FORGET_SECONDS = 600.0
QUEUES = 256
"""Addresses share this many, so that no number of guessers grows memory."""
COOKIE = "translator_known"

log = logging.getLogger("translator.web")


@dataclass
class _Queue:
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    wrong: int = 0
    last_wrong: float = -math.inf

    @property
    def wait(self) -> float:
        return self.last_wrong + GUESS_SECONDS - now() if self.wrong >= FREE_GUESSES else 0

    def count_wrong(self) -> None:
        self.wrong = 1 + (self.wrong if now() - self.last_wrong < FORGET_SECONDS else 0)
        self.last_wrong = now()


class Guard:
    """Checks each request's password, or without one its host name."""

    def __init__(self, gateway: Gateway) -> None:
        self._counters = gateway.counters
        self._complaints = Throttle()
        self._secret = secrets.token_bytes(32)
        self._queues = [_Queue() for _ in range(QUEUES)]

    async def refusal(self, request: web.Request, settings: HttpSettings) -> web.Response | None:
        """The answer to a request that may not pass."""
        if settings.password is not None:
            if await self._has_password(request, settings.password.get_secret_value()):
                return None
            return web.Response(
                status=401,
                text="This needs http.password, with any user name.\n",
                headers={"WWW-Authenticate": 'Basic realm="Translator", charset="UTF-8"'},
            )
        if settings.allow_no_password or _names_no_domain(request.headers.get("Host", "localhost")):
            return None
        # Any web site can point its own name at 127.0.0.1 and read this through a browser.
        self._counters["http_refused"] += 1
        return web.Response(
            status=403,
            text="Ask for this page as localhost or by its IP address, or set http.password.\n",
        )

    def remember(
        self, request: web.Request, response: web.StreamResponse, settings: HttpSettings
    ) -> None:
        """Give the cookie to a client that has passed. It never stands in for the password."""
        if settings.password is None or response.prepared:
            return
        if not self._is_known(request, password := settings.password.get_secret_value()):
            response.set_cookie(
                COOKIE, self._token(password), httponly=True, samesite="Lax", secure=request.secure
            )

    async def _has_password(self, request: web.Request, password: str) -> bool:
        if not (header := request.headers.get("Authorization")):
            return False
        is_right = hmac.compare_digest(_digest(_password_in(header)), _digest(password.encode()))
        if not self._is_known(request, password):
            queue = self._queue_of(request.remote or "")
            async with queue.turn:
                if queue.wait > 0:
                    await asyncio.sleep(queue.wait)
                if not is_right:
                    queue.count_wrong()
        if not is_right:
            self._counters["http_refused"] += 1
            if line := self._complaints.admit("password", f"wrong password from {request.remote}"):
                log.warning("HTTP: %s", line)
        return is_right

    def _queue_of(self, address: str) -> _Queue:
        # One IPv6 host can take any address of its /64.
        source = ipaddress.ip_address(address).packed[:8] if address else b""
        return self._queues[int.from_bytes(hmac.digest(self._secret, source, "sha256")) % QUEUES]

    def _is_known(self, request: web.Request, password: str) -> bool:
        cookie = request.cookies.get(COOKIE, "")
        return cookie.isascii() and hmac.compare_digest(cookie, self._token(password))

    def _token(self, password: str) -> str:
        return hmac.digest(self._secret, b"cookie " + password.encode(), "sha256").hex()


def _password_in(header: str) -> bytes:
    scheme, _, encoded = header.partition(" ")
    try:
        credentials = base64.b64decode(encoded.strip(), validate=True)
    except ValueError:
        return b""
    return credentials.partition(b":")[2] if scheme.lower() == "basic" else b""


def _digest(secret: bytes) -> bytes:
    """A hash of fixed length, so that a comparison does not give away the password's length."""
    return hashlib.sha256(secret).digest()


def _names_no_domain(host: str) -> bool:
    name = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return name.lower().removesuffix(".") == "localhost"
    return True

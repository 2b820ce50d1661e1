"""The credentials, and how long to leave a PDU alone that rejects them."""

import math

from translator.config.model import Polling
from translator.core.clock import now
from translator.core.errors import LoginRefused
from translator.protocols.racklink.codec import LONGEST_DATA, Command, Frame, Sub

DEFAULT_USERNAME = "user"
BACKOFF = (5.0, 30.0, 60.0, 120.0, 300.0)
"""The first is short, as line noise that the checksum misses also gets a login rejected."""


class Login:
    def __init__(self, settings: Polling) -> None:
        self._username = settings.username or DEFAULT_USERNAME
        self._password = settings.password
        self._rejections = 0
        self._not_before = -math.inf

    def check(self) -> None:
        """Raise LoginRefused if there is no point in connecting now."""
        if self._password is None:
            raise LoginRefused("a RackLink needs a `password` in the site file", BACKOFF[-1])
        if "|" in self._username:
            raise LoginRefused("a RackLink's `username` cannot hold '|'", BACKOFF[-1])
        if len(self.request().data) > LONGEST_DATA:
            raise LoginRefused("`username` and `password` are too long for a RackLink", BACKOFF[-1])
        # A timer may fire a hair early.
        if now() < self._not_before - 0.1:
            raise self._refusal()

    def request(self) -> Frame:
        password = self._password.get_secret_value() if self._password else ""
        return Frame(Command.LOGIN, Sub.SET, f"{self._username}|{password}".encode())

    def accepted(self) -> None:
        self._rejections = 0

    def rejected(self) -> LoginRefused:
        self._rejections += 1
        self._not_before = now() + BACKOFF[min(self._rejections, len(BACKOFF)) - 1]
        return self._refusal()

    def _refusal(self) -> LoginRefused:
        return LoginRefused(
            f"the PDU rejected the password for {self._username!r}: check `username` and "
            "`password`, and that the account may use the control protocol. "
            f"Logins are slowed, down to one in {BACKOFF[-1] / 60:.0f} minutes",
            self._not_before - now(),
        )

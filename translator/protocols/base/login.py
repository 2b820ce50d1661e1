"""How long to leave a device alone that rejects the password."""

import math

from translator.core.clock import now
from translator.core.errors import LoginRefused

LOGIN_BACKOFF_S = (5.0, 30.0, 60.0, 120.0, 300.0)
"""The first is short, as line noise that a checksum misses also gets a login rejected."""


class LoginBackoff:
    """Spaces out logins after a rejection, whether a poll or a write needs one."""

    def __init__(self, complaint: str) -> None:
        """`complaint` says who rejected what, and which keys to check."""
        self.complaint = complaint
        self._rejections = 0
        self._not_before = -math.inf

    def check(self) -> None:
        """Raise LoginRefused if it is too soon to try again."""
        if now() < self._not_before - 0.1:  # a timer may fire a hair early
            raise self._refusal()

    def accepted(self) -> None:
        self._rejections = 0

    def rejected(self) -> LoginRefused:
        """The error to raise."""
        self._rejections += 1
        self._not_before = now() + LOGIN_BACKOFF_S[min(self._rejections, len(LOGIN_BACKOFF_S)) - 1]
        return self._refusal()

    def _refusal(self) -> LoginRefused:
        slowed = f"Logins are slowed, down to one in {LOGIN_BACKOFF_S[-1] / 60:.0f} minutes"
        return LoginRefused(f"{self.complaint}. {slowed}", self._not_before - now())

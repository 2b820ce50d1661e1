"""What the clients on one link know together."""

import itertools
import math
import secrets
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

from translator.links.link import Channel, Link

ECHO_MEMORY = 8
"""Transactions without an echo that show that the adapter has none. Noise can spoil a few."""


class Bus:
    """One link, with one device on it or many."""

    def __init__(self) -> None:
        self.last_byte_at = -math.inf
        self.since_echo = ECHO_MEMORY
        """Transactions since the adapter last handed a request back."""
        self.unanswered: bytes | None = None
        """The last request, unless its reply showed that it arrived whole."""
        self.next_trial = -math.inf
        """When a request that devices may ignore can cost the link a time-out again."""
        self.numbers = itertools.count(secrets.randbits(31))
        """For numbered requests. A reply to an earlier run of the gateway must not fit."""
        self.clients: WeakKeyDictionary[Channel, Callable[[], Any]] = WeakKeyDictionary()
        """A weak reference to each channel's client."""

    @property
    def echoes(self) -> bool:
        return self.since_echo < ECHO_MEMORY


_BUSES: WeakKeyDictionary[Link, Bus] = WeakKeyDictionary()


def bus_of(link: Link) -> Bus:
    """The one Bus that all clients on this link share."""
    return _BUSES.setdefault(link, Bus())

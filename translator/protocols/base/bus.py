"""What the clients on one link know together."""

import asyncio
import itertools
import math
import secrets
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

from translator.links.link import Channel, Link
from translator.protocols.base.transaction import Transaction

ECHO_MEMORY = 8
"""Transactions without an echo that show that the adapter has none. Noise can spoil a few."""


class Bus:
    """One link, with one device on it or many."""

    def __init__(self) -> None:
        self.last_byte_at = -math.inf
        self.echoes = False
        """The adapter has handed a request back lately."""
        self.since_echo = ECHO_MEMORY
        """Transactions since it last did."""
        self.unanswered: bytes | None = None
        """The last request, unless its reply showed that it arrived whole."""
        self.next_trial = -math.inf
        """When a request that devices may ignore can cost the link a time-out again."""
        self.numbers = itertools.count(secrets.randbits(31))
        """For numbered requests. A reply to an earlier run of the gateway must not fit."""
        self.clients: WeakKeyDictionary[Channel, Callable[[], Any]] = WeakKeyDictionary()
        """A weak reference to each channel's client."""
        self._timed: Transaction[Any] | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._timer_at = math.inf

    def note_echo(self, has_echoed: bool) -> None:
        """What a transaction has shown of the adapter."""
        self.since_echo = 0 if has_echoed else self.since_echo + 1
        self.echoes = self.since_echo < ECHO_MEMORY

    def wake_by_deadline(self, transaction: Transaction[Any]) -> None:
        """Or sooner. One timer serves many transactions, as most are over long before then."""
        self._timed = transaction
        if self._timer_at > transaction.deadline:
            if self._timer:
                self._timer.cancel()
            self._timer_at = transaction.deadline
            self._timer = transaction.done.get_loop().call_at(self._timer_at, self._on_timer)

    def _on_timer(self) -> None:
        self._timer, self._timer_at = None, math.inf
        if transaction := self._timed:
            transaction.wake()


_BUSES: WeakKeyDictionary[Link, Bus] = WeakKeyDictionary()


def bus_of(link: Link) -> Bus:
    """The one Bus that all clients on this link share."""
    return _BUSES.setdefault(link, Bus())

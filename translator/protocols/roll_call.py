"""The roll call: shows quickly which addresses of a bus are empty.

Waiting a whole time-out at each empty address takes most of a search. So the requests follow each
other at the pace of the unit that was found first, and any byte at all stops them. A slower unit's
reply comes during a later request, so each address that was called within the last time-out is
then a suspect. The roll call decodes nothing and finds no device: a suspect is asked properly.
"""

import contextlib
from collections.abc import Callable, Sequence
from typing import NamedTuple, Self

from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.links.connection import Connection

PACE_MARGIN_S = 0.002
HELD_UP_S = 0.25
"""After the process has stood still, a connection may drop what came meanwhile."""
QUIET_S = 0.05
"""A reply has ended after this long without a byte. USB adapters hold bytes back for less."""
TIMINGS = 2


class Heard(NamedTuple):
    """How a roll call ended. Addresses in neither list are empty."""

    suspects: Sequence[int]
    uncalled: Sequence[int]


class RollCall:
    """Calls addresses on one connection, which nobody else is using."""

    def __init__(
        self, connection: Connection, request_for: Callable[[int], bytes], timeout: float
    ) -> None:
        self._connection, self._request_for, self._timeout = connection, request_for, timeout
        self._pace = timeout

    async def paced_by(self, address: int) -> Self | None:
        """Time the unit at this address. None if the line echoes, or the unit does not answer."""
        with contextlib.suppress(LinkDown):
            for _ in range(TIMINGS):
                request, began = self._send(address), now()
                first = await self._connection.receive(began + self._timeout)
                self._pace = min(self._pace, now() - began + PACE_MARGIN_S)
                if not first or request in first + await self._rest(QUIET_S + self._pace):
                    return None
            return self
        return None

    async def call(self, addresses: Sequence[int], called: Callable[[int], None]) -> Heard:
        """Call these in turn, until something answers."""
        times: list[float] = []
        try:
            for address in addresses:
                called(address)
                self._send(address)
                times.append(now())
                wait = self._timeout if len(times) == len(addresses) else self._pace
                heard = await self._connection.receive(now() + wait)
                if heard or now() > times[-1] + wait + HELD_UP_S:
                    break
            else:
                return Heard((), ())
            await self._rest(self._timeout)
        except LinkDown:
            return Heard(addresses, ())
        since = times[-1] - self._timeout
        suspects = [at for at, moment in zip(addresses, times, strict=False) if moment >= since]
        return Heard(suspects, addresses[len(times) :])

    def _send(self, address: int) -> bytes:
        self._connection.receiver = None
        self._connection.send(request := self._request_for(address), expects_reply=False)
        return request

    async def _rest(self, seconds: float) -> bytes:
        """What else comes within this time."""
        heard, deadline = b"", now() + seconds
        while now() < deadline:
            heard = (heard + await self._connection.receive(deadline))[:256]
        return heard

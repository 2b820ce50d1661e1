"""Finds what answers on a link, with read requests only."""

import contextlib
from collections.abc import AsyncIterator, Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from translator.core.errors import DeviceError, LinkDown
from translator.core.schema import Settings
from translator.links.address import LinkAddress, LinkSettings, wire_time
from translator.links.link import Channel, Link, Opener
from translator.links.pool import open_connection
from translator.protocols.protocol import Found, Protocol

LIKELY_ADDRESSES = 3
TURNAROUND = 0.25
BYTES_IN_AN_EXCHANGE = 40
UDP_TIMEOUT = 2.0


class Trial(NamedTuple):
    protocol: Protocol
    baud: int
    addresses: Sequence[int | None]


Progress = Callable[[str, int, int], None]
"""Gets what is being tried, the tries made, and the most that there will be."""


def plan(
    protocols: Sequence[Protocol], link: LinkAddress, baud: int | None, thorough: bool
) -> list[Trial]:
    """The likely addresses at every rate first, then all the others."""
    rates: list[tuple[int, Protocol, int]] = []
    for protocol in protocols:
        others = () if link.scheme == "tcp" else protocol.bauds
        tried = [baud] if baud else list(dict.fromkeys((protocol.baud, *others)))
        rates += [(rank, protocol, rate) for rank, rate in enumerate(tried) if protocol.identify]
    rates.sort(key=lambda rate: rate[0])
    likely = [Trial(p, rate, _addresses(p)[:LIKELY_ADDRESSES]) for _, p, rate in rates]
    unlikely = [
        Trial(protocol, rate, _addresses(protocol)[LIKELY_ADDRESSES:])
        for rank, protocol, rate in sorted(rates, key=lambda rate: len(_addresses(rate[1])))
        if thorough or rank == 0
    ]
    return [trial for trial in (*likely, *unlikely) if trial.addresses]


def _addresses(protocol: Protocol) -> list[int | None]:
    first = () if protocol.default_address is None else (protocol.default_address,)
    return list(dict.fromkeys((*first, *(protocol.addresses or ())))) or [None]


class Discovery:
    def __init__(
        self,
        link: LinkSettings,
        progress: Progress,
        timeout: float | None = None,
        opener: Opener = open_connection,
    ) -> None:
        self.found: list[Found] = []
        """Fills as the search goes, so that one that is broken off still has a result."""
        self._link = link
        self._progress = progress
        self._timeout = timeout
        self._opener = opener
        self._done = self._total = 0

    async def search_udp(self, protocols: Sequence[Protocol]) -> None:
        for protocol in protocols:
            if protocol.identify_udp:
                endpoint = self._link.address.endpoint
                self.found += await protocol.identify_udp(endpoint, self._timeout or UDP_TIMEOUT)

    async def ask(self, protocol: Protocol, options: Settings) -> None:
        """Ask the one device at a link of the protocol's own scheme. Raises DeviceError."""
        assert protocol.identify_with
        async with self._channel(protocol.baud) as channel:
            timeout = self._timeout or protocol.timeout
            self.found.append(await protocol.identify_with(channel, options, timeout))

    async def search(self, trials: Sequence[Trial]) -> None:
        """A link has one protocol and one rate: the first find leaves only its bus to go through.

        Raises LinkDown if the link cannot be opened.
        """
        self._total = sum(len(trial.addresses) for trial in trials)
        for trial in trials:
            async with self._channel(trial.baud) as channel:
                for address in trial.addresses:
                    if await self._ask(channel, trial, address):
                        everyone = _addresses(trial.protocol)
                        rest = everyone[everyone.index(address) + 1 :]
                        await self._rest_of_bus(channel, trial, rest)
                        return

    async def _rest_of_bus(self, channel: Channel, trial: Trial, rest: list[int | None]) -> None:
        if "address" in self.found[0].keys:
            self._total = self._done + len(rest)
            for address in rest:
                await self._ask(channel, trial, address)

    @contextlib.asynccontextmanager
    async def _channel(self, baud: int) -> AsyncIterator[Channel]:
        link = Link(replace(self._link, baud=baud), self._opener)
        try:
            await link.connect()
            yield Channel(link)
        finally:
            await link.disconnect()

    async def _ask(self, channel: Channel, trial: Trial, address: int | None) -> bool:
        protocol, baud = trial.protocol, trial.baud
        assert protocol.identify
        serial = self._link.address.scheme != "tcp"
        trying = f"{protocol.name} at {baud} baud" if serial else protocol.name
        if address is not None:
            trying += f", address {address}"
        self._progress(trying, self._done, self._total)
        self._done += 1
        try:
            timeout = self._timeout or TURNAROUND + wire_time(BYTES_IN_AN_EXCHANGE, baud)
            found = await protocol.identify(channel, address, timeout)
        except LinkDown:
            # A device may hang up on another protocol's request. One that has gone is an error.
            await channel.link.connect()
            return False
        except DeviceError:
            return False
        if found:
            rate = {"baud": baud} if serial and baud != protocol.baud else {}
            self.found.append(replace(found, keys={**found.keys, **rate}))
        return found is not None

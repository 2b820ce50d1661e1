"""Finds what answers on a link, with read requests only."""

import contextlib
from collections.abc import AsyncIterator, Callable, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from translator.core.errors import DeviceError, LinkDown
from translator.core.schema import Settings
from translator.links.address import LinkAddress, LinkSettings
from translator.links.link import Channel, Link, Opener
from translator.links.pool import open_connection
from translator.protocols.protocol import Found, Protocol
from translator.protocols.roll_call import RollCall

LIKELIEST_PROTOCOL = "sec"
"""It goes first, so a UPS at its usual rate hears no other protocol."""
LIKELY_ADDRESSES = 3
TURNAROUND = 0.25
TRANSACTION_BYTES = 40
UDP_TIMEOUT = 2.0


class Trial(NamedTuple):
    """Addresses to ask with one protocol, at one rate."""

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
    rates.sort(key=lambda rate: (rate[0], rate[1].name != LIKELIEST_PROTOCOL))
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
    """One search of one link."""

    def __init__(
        self,
        link: LinkSettings,
        progress: Progress,
        timeout: float | None = None,
        opener: Opener = open_connection,
        *,
        thorough: bool = False,
    ) -> None:
        """`thorough` waits a whole time-out at each address, where a roll call would do."""
        self.found: list[Found] = []
        """Fills as the search goes, so that one that is broken off still has a result."""
        self.on_found: Callable[[Found], None] = lambda found: None
        self._link = link
        self._progress = progress
        self._timeout = timeout
        self._opener = opener
        self._thorough = thorough
        self._done = self._total = 0

    async def search_udp(self, protocols: Sequence[Protocol]) -> None:
        for protocol in protocols:
            if protocol.identify_udp:
                endpoint = self._link.address.endpoint
                for found in await protocol.identify_udp(endpoint, self._timeout or UDP_TIMEOUT):
                    self._add(found)

    async def ask(self, protocol: Protocol, options: Settings) -> None:
        """Ask the one device at a link of the protocol's own scheme. Raises DeviceError."""
        assert protocol.identify_with
        async with self._channel(protocol.baud) as channel:
            timeout = self._timeout or protocol.timeout
            self._add(await protocol.identify_with(channel, options, timeout))

    async def search(self, trials: Sequence[Trial]) -> None:
        """A link has one protocol and one rate: the first find leaves only its bus to go through.

        Raises LinkDown if the link cannot be opened.
        """
        self._total = sum(len(trial.addresses) for trial in trials)
        for trial in trials:
            async with self._channel(trial.baud) as channel:
                for address in trial.addresses:
                    if await self._ask(channel, trial, address):
                        if address is not None and "address" in self.found[0].keys:
                            await self._rest_of_bus(channel, trial, address)
                        return

    async def _rest_of_bus(self, channel: Channel, trial: Trial, first: int) -> None:
        everyone = [address for address in _addresses(trial.protocol) if address is not None]
        rest = everyone[everyone.index(first) + 1 :]
        self._total = self._done + len(rest)
        try:
            rest = await self._call_the_roll(channel, trial, first, rest)
            self._done = self._total - len(rest)
            for address in rest:
                await self._ask(channel, trial, address)
        finally:
            order = {address: position for position, address in enumerate(everyone)}
            self.found.sort(key=lambda found: order.get(cast(int, found.keys.get("address")), -1))

    async def _call_the_roll(
        self, channel: Channel, trial: Trial, first: int, rest: list[int]
    ) -> list[int]:
        """Gives the addresses that are still to be asked one by one."""
        request_for = trial.protocol.roll_call
        # On two wires, a reply that meets our next request is not heard.
        if request_for is None or self._thorough or self._link.rs485:
            return rest
        connection = await channel.link.connect()
        roll = await RollCall(connection, request_for, self._timeout_at(trial.baud)).paced_by(first)

        def called(address: int) -> None:
            self._done = self._total - len(rest) + rest.index(address)
            self._report(trial, address)

        while roll and rest and connection.failure is None:
            suspects, uncalled = map(list, await roll.call(rest, called))
            # The last to be called is the likeliest. After a find, the others are called again.
            while suspects:
                self._done = self._total - len(suspects) - len(uncalled)
                if await self._ask(channel, trial, suspects.pop()):
                    break
            rest = suspects + uncalled
        return rest

    def _add(self, found: Found) -> None:
        self.found.append(found)
        self.on_found(found)

    def _timeout_at(self, baud: int) -> float:
        return self._timeout or TURNAROUND + replace(self._link, baud=baud).wire_time(
            TRANSACTION_BYTES
        )

    def _report(self, trial: Trial, address: int | None) -> None:
        trying = trial.protocol.name
        if self._link.address.scheme != "tcp":
            trying += f" at {trial.baud} baud"
        if address is not None:
            trying += f", address {address}"
        self._progress(trying, self._done, self._total)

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
        self._report(trial, address)
        self._done += 1
        try:
            found = await protocol.identify(channel, address, self._timeout_at(baud))
        except LinkDown:
            # A device may hang up on another protocol's request. One that has gone is an error.
            await channel.link.connect()
            return False
        except DeviceError:
            return False
        if found:
            rate = {"baud": baud} if serial and baud != protocol.baud else {}
            self._add(replace(found, keys={**found.keys, **rate}))
        return found is not None

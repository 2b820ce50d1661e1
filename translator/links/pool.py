"""The open links, each shared by the devices that name it."""

from translator.links.address import LinkAddress, LinkSettings
from translator.links.connection import Connection
from translator.links.connector import Connector
from translator.links.link import Channel, Link, Opener
from translator.links.udp import UdpPorts


async def open_connection(settings: LinkSettings) -> Connection:
    """One connection, with nothing kept for the next. Not for a `listen://` link."""
    return await Connector()(settings)


class LinkPool:
    """The links of all devices, by address."""

    def __init__(self, opener: Opener | None = None) -> None:
        self.udp = UdpPorts()
        self._connector = Connector()
        self._opener = opener or self._connector
        self._links: dict[LinkAddress, Link] = {}

    def join(self, settings: LinkSettings) -> Channel:
        """Opens nothing: the first turn does."""
        if settings.address not in self._links:
            self._links[settings.address] = Link(settings, self._opener)
        return Channel(self._links[settings.address])

    async def close_unused(self, wanted: frozenset[LinkSettings] = frozenset()) -> None:
        """Close each link that has no device on it, but for those about to get one again."""
        for address, link in list(self._links.items()):
            if not link.channels and link.settings not in wanted:
                del self._links[address]
                await link.close()
        self._connector.keep_only(self._links.keys())

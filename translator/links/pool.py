"""The open links, each shared by the devices that name it."""

from translator.links.address import LinkAddress, LinkSettings
from translator.links.connection import Connection
from translator.links.link import Channel, Link, Opener
from translator.links.rfc2217 import Rfc2217Connection
from translator.links.serial_port import SerialConnection
from translator.links.tcp import TcpConnection
from translator.links.udp import UdpPorts


async def open_connection(settings: LinkSettings) -> Connection:
    match settings.address.scheme:
        case "serial":
            return await SerialConnection.open(settings)
        case "rfc2217":
            return await Rfc2217Connection.open(settings)
        case _:
            return await TcpConnection.open(settings)


class LinkPool:
    def __init__(self, opener: Opener = open_connection) -> None:
        self.udp = UdpPorts()
        self._opener = opener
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

"""Opens a connection of any kind, and keeps what outlasts one: host addresses, and our ports."""

from collections.abc import Collection

from translator.core.errors import LinkDown
from translator.core.schema import Endpoint
from translator.links.address import LinkAddress, LinkSettings
from translator.links.connection import Connection
from translator.links.datagram import DatagramConnection
from translator.links.dial_in import DialInPort
from translator.links.names import Host
from translator.links.rfc2217 import Rfc2217Connection
from translator.links.serial_port import SerialConnection
from translator.links.tcp import TcpConnection


class Connector:
    """A link's opener."""

    def __init__(self) -> None:
        self._hosts: dict[str, Host] = {}
        self._ports: dict[LinkAddress, DialInPort] = {}
        self._reached: dict[Endpoint, set[LinkAddress]] = {}
        """The links that have connected to each IP address and port."""

    async def __call__(self, settings: LinkSettings) -> Connection:
        """Raises LinkDown."""
        address = settings.address
        if address.scheme == "serial":
            return await SerialConnection.open(settings)
        if address.scheme == "listen":
            if address not in self._ports:
                self._ports[address] = DialInPort(settings)
            return await self._ports[address].open()
        return await self._dial(settings)

    def keep_only(self, addresses: Collection[LinkAddress]) -> None:
        """Let go of what belongs to other links than these."""
        for address in self._ports.keys() - addresses:
            self._ports.pop(address).close()
        names = {address.location for address in addresses}
        self._hosts = {name: host for name, host in self._hosts.items() if name in names}
        reached = ((at, links.intersection(addresses)) for at, links in self._reached.items())
        self._reached = {at: links for at, links in reached if links}

    async def _dial(self, settings: LinkSettings) -> Connection:
        address = settings.address
        if (host := self._hosts.get(address.location)) is None:
            host = self._hosts[address.location] = Host(address.location)
        if address.scheme == "snmp":
            return await DatagramConnection.open(settings, host)
        kind = Rfc2217Connection if address.scheme == "rfc2217" else TcpConnection
        try:
            connection = await kind.open(settings, host)
        except LinkDown as failure:
            if twin := self._twin(address, host):
                raise LinkDown(twin) from failure
            raise
        self._reached.setdefault(Endpoint(connection.peer, address.port), set()).add(address)
        connection.advice = self._twin(address, host) or connection.advice
        return connection

    def _twin(self, address: LinkAddress, host: Host) -> str | None:
        """Words for another link of ours that leads to the same port under another name."""
        for found in host.addresses:
            for other in self._reached.get(Endpoint(found, address.port), set()) - {address}:
                return f"{address} and {other} are one port: write `link` the same way for both"
        return None

"""The UDP ports that SNMP is served on."""

import socket
from collections.abc import Callable
from functools import partial

from translator.config.model import Site
from translator.core.schema import Endpoint
from translator.links.sockets import bind
from translator.links.udp import Receiver, Sender, UdpPort, asked_address

Receive = Callable[[UdpPort, bytes, Sender, bytes | None], None]
"""Its last argument is the name of the device whose own address was asked."""


def _socket_of(endpoint: Endpoint, site: Site) -> Endpoint:
    """A wildcard socket also receives for each single address on its port."""
    wildcard = Endpoint("::" if ":" in endpoint.host else "0.0.0.0", endpoint.port)
    return wildcard if wildcard in site.snmp.listen else endpoint


class Ports:
    """Opens and closes the ports, and tells which device a datagram was sent to."""

    def __init__(self) -> None:
        self._ports: dict[Endpoint, UdpPort] = {}
        self._shared: set[Endpoint] = set()
        self._receivers: dict[Endpoint, Receiver] = {}
        """Outlasts a port that a refused reload closes and opens again."""

    def listen(self, site: Site) -> None:
        """Close and open ports to suit the site. Raises ListenError."""
        sockets = {endpoint: _socket_of(endpoint, site) for endpoint in site.snmp_listeners}
        for endpoint in self._ports.keys() - sockets.values():
            self._ports.pop(endpoint).close()
        for endpoint, bound in sockets.items():
            if bound not in self._ports:
                receiver = self._receivers.get(bound, lambda *_: None)
                self._ports[bound] = UdpPort(bound, receiver, "SNMP")
            if endpoint != bound and endpoint not in self._shared:
                # The wildcard would hide a mistyped address.
                bind(Endpoint(endpoint.host, 0), socket.SOCK_DGRAM, "SNMP").close()

    def serve(self, site: Site, receive: Receive) -> None:
        """Hand datagrams to `receive` from now on. `listen` has had the same site."""
        listeners = {
            at: name.encode() if name else None for at, name in site.snmp_listeners.items()
        }
        self._shared = listeners.keys() - self._ports.keys()
        by_address: dict[Endpoint, dict[bytes, bytes | None]] = {}
        for endpoint in self._shared:
            family = socket.AF_INET6 if ":" in endpoint.host else socket.AF_INET
            address = socket.inet_pton(family, endpoint.host.partition("%")[0])
            by_address.setdefault(_socket_of(endpoint, site), {})[address] = listeners[endpoint]
        self._receivers = {
            endpoint: partial(_sort, receive, by_address[endpoint])
            if endpoint in by_address
            else _to_one(receive, listeners[endpoint])
            for endpoint in self._ports
        }
        for endpoint, port in self._ports.items():
            port.receiver = self._receivers[endpoint]

    def close(self) -> None:
        """Close every port."""
        while self._ports:
            self._ports.popitem()[1].close()


def _to_one(receive: Receive, device: bytes | None) -> Receiver:
    return lambda port, data, sender: receive(port, data, sender, device)


def _sort(
    receive: Receive, devices: dict[bytes, bytes | None], port: UdpPort, data: bytes, sender: Sender
) -> None:
    receive(port, data, sender, devices.get(asked_address(sender)))

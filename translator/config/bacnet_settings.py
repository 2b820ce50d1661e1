"""The `bacnet` section of a site file."""

import ipaddress
import re
from typing import Annotated, NamedTuple

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from translator.config.write_access import WriteFrom
from translator.core.schema import (
    Duration,
    Endpoint,
    Network,
    OneOrMore,
    Settings,
    parse_listen,
    with_port,
)

PORT = 47808
MAX_INSTANCE = 4_194_302
MAX_SUBSCRIPTIONS = 5000
PROVISIONAL_VENDOR = 999


class Interface(NamedTuple):
    """Where the gateway is on a BACnet/IP network."""

    endpoint: Endpoint
    subnet: ipaddress.IPv4Network | None = None
    """None if it takes no part in the subnet's broadcasts."""

    def __str__(self) -> str:
        return str(self.endpoint)


def _parse_address(written: object) -> Endpoint:
    try:
        endpoint = parse_listen(with_port(written, PORT, "udp"))
        ipaddress.IPv4Address(endpoint.host)
    except ValueError:
        raise ValueError(f"expected an IPv4 address, with :PORT unless that is {PORT}") from None
    return endpoint


def _parse_interface(written: object) -> Interface:
    match = re.fullmatch(r"([^/]*)(?:/([\d.]+))?(:\d+)?", str(written).strip())
    try:
        if match is None:
            raise ValueError
        endpoint = _parse_address(match[1] + (match[3] or ""))
        subnet = ipaddress.IPv4Interface(f"{endpoint.host}/{match[2] or 32}").network
    except ValueError:
        raise ValueError(
            f"expected this machine's IPv4 address and prefix, as in 192.0.2.1/24:{PORT}"
        ) from None
    if subnet.prefixlen > 30:
        return Interface(endpoint)
    if ipaddress.IPv4Address(endpoint.host) in (subnet.network_address, subnet.broadcast_address):
        raise ValueError("give this machine's own address before the /, and not the network's")
    return Interface(endpoint, subnet)


def _printable(text: object) -> object:
    if isinstance(text, str) and not text.isprintable():
        raise ValueError("it holds a control character")
    return text


_TEXT = WithJsonSchema({"type": "string"})
_Words = Annotated[str, Field(min_length=1, max_length=100), BeforeValidator(_printable)]


class BacnetSettings(Settings):
    """The gateway as a BACnet/IP device, and as the router to its devices."""

    listen: Annotated[Interface, PlainValidator(_parse_interface), _TEXT]
    """This machine's address, its subnet's prefix and the port: 192.0.2.1/24:47808."""
    instance: Annotated[int, Field(ge=0, le=MAX_INSTANCE)]
    """The gateway's device instance. Each device has this plus its id."""
    network: Annotated[int, Field(ge=1, le=65534)]
    """The number of the virtual network that the devices are on."""
    name: _Words | None = None
    """The gateway's device name. Default: Translator and its instance."""
    location: _Words | None = None
    read_from: OneOrMore[Network] | None = None
    """Default: anyone."""
    write_from: WriteFrom = ()
    """Default: no one."""
    bbmd: Annotated[Endpoint, PlainValidator(_parse_address), _TEXT] | None = None
    """Register with this BBMD as a foreign device."""
    bbmd_ttl: Annotated[Duration, Field(ge=10, le=65535)] = 300.0
    """How long a registration lasts. It is renewed at half that time."""
    max_subscriptions: Annotated[int, Field(ge=0, le=50_000)] = MAX_SUBSCRIPTIONS
    """Change-of-value subscriptions, of all clients together."""
    vendor_id: Annotated[int, Field(ge=0, le=65535)] = PROVISIONAL_VENDOR

    @property
    def device_name(self) -> str:
        """The name of the gateway's own device object."""
        return self.name or f"Translator {self.instance}"

"""Types for settings, shared by the site file and each protocol's own options.

Every scalar arrives as the text that the file holds, and is read as its type wants.
"""

import ipaddress
import re
from typing import Annotated, Any, NamedTuple, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, WithJsonSchema

T = TypeVar("T")

MAX_DURATION_S = 30 * 86400
LONGEST_DURATION = MAX_DURATION_S  # its released name
_SECONDS = {
    word: seconds
    for words, seconds in {
        "ms msec msecs millisecond milliseconds": 0.001,
        "s sec secs second seconds": 1,
        "m min mins minute minutes": 60,
        "h hr hrs hour hours": 3600,
        "d day days": 86400,
    }.items()
    for word in words.split()
}


class Settings(BaseModel):
    """A section of a file. It takes no unknown key, and never changes."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)


class Endpoint(NamedTuple):
    """An address and a port."""

    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


IpNetwork = ipaddress.IPv4Network | ipaddress.IPv6Network


def parse_duration(written: object) -> float:
    """The seconds of a text such as `500ms`. Raises ValueError."""
    match = re.fullmatch(r"(\d*[.,]?\d+)\s*([a-z]*)", str(written).strip().lower())
    if not match or (match[2] and match[2] not in _SECONDS):
        raise ValueError("expected a duration such as 500ms, 2s, 30min or 1h")
    if "," in match[1]:
        raise ValueError("a decimal comma: write the duration with a point, as in 1.5s")
    if not match[2]:
        raise ValueError(
            f"a duration needs a unit: write {match[1]}ms, {match[1]}s or {match[1]}min"
        )
    seconds = float(match[1]) * _SECONDS[match[2]]
    if not 0 < seconds <= MAX_DURATION_S:
        raise ValueError("a duration must be above zero, and at most 30d")
    return seconds


def parse_endpoint(written: object) -> Endpoint:
    """The endpoint of `ADDRESS:PORT`. Raises ValueError."""
    match = re.fullmatch(r"(?:\[([^\]\s]+)\]|([\w.-]+)):(\d{1,5})", str(written).strip())
    if not match:
        raise ValueError('expected ADDRESS:PORT, as in 192.0.2.1:161 or "[2001:db8::1]:161"')
    if not 0 < int(match[3]) < 65536:
        raise ValueError("a port is 1 to 65535")
    host = match[1] or match[2]
    if not match[1] and not all(0 < len(part) < 64 for part in host.rstrip(".").split(".")):
        raise ValueError("this is no host name or IP address")
    if re.fullmatch(r"[0-9.]+", host):
        try:
            ipaddress.IPv4Address(host)
        except ValueError:
            # The resolver would take 192.0.2.010 for 192.0.2.8, and 192.0.2 for 192.0.0.2.
            raise ValueError("an IP address has four numbers to 255, with no leading 0") from None
    return Endpoint(host.lower(), int(match[3]))


def parse_listen(written: object) -> Endpoint:
    """An endpoint to listen on, whose host must be an IP address. Raises ValueError."""
    host, port = parse_endpoint(written)
    try:
        address = ipaddress.ip_address("127.0.0.1" if host == "localhost" else host)
    except ValueError:
        raise ValueError("listen on an IP address, such as 0.0.0.0 for all") from None
    return Endpoint(str(address), port)


def with_port(written: object, port: int, transport: str) -> str:
    """ADDRESS:PORT, from a text that may lack the port or start with `udp:` as in net-snmp."""
    text = re.sub(rf"(?i)^{transport}6?:(//)?(?!\d+$)", "", str(written).strip())
    if alone := re.fullmatch(r":?(\d{1,5})", text):
        both = f"127.0.0.1:{alone[1]} is this machine alone, and 0.0.0.0:{alone[1]} its network"
        raise ValueError(f"expected ADDRESS:PORT; for a listener, {both}")
    if re.fullmatch(r"[\w.-]+|\[[^\]]+\]", text):
        return f"{text}:{port}"
    # In ::1:161 the end may be a port.
    if re.fullmatch(r"[0-9A-Fa-f]*:[0-9A-Fa-f:]*:[0-9A-Fa-f]*", text):
        if re.search(r"[^:]:\d+$", text):
            raise ValueError(f'write an IPv6 address in brackets, as in "[2001:db8::1]:{port}"')
        return f"[{text}]:{port}"
    return text


def parse_network(written: object) -> IpNetwork:
    """The network of an address or a prefix. Raises ValueError."""
    try:
        interface = ipaddress.ip_interface(str(written).strip())
    except ValueError:
        raise ValueError("expected an IP address or a network such as 192.0.2.0/24") from None
    if interface.ip != interface.network.network_address:
        raise ValueError(f"write {interface.network} for the network or {interface.ip} for a host")
    return interface.network


def is_within(host: str, networks: tuple[IpNetwork, ...]) -> bool:
    """Whether a socket's peer address is in one of the networks."""
    address = ipaddress.ip_address(host.partition("%")[0])
    if isinstance(address, ipaddress.IPv6Address) and address.ipv4_mapped:
        address = address.ipv4_mapped
    return any(address in network for network in networks)


def _as_list(written: Any) -> Any:
    return written if isinstance(written, list | tuple) else [written]


_TEXT = WithJsonSchema({"type": "string"})

Duration = Annotated[float, PlainValidator(parse_duration), _TEXT]
Destination = Annotated[Endpoint, PlainValidator(parse_endpoint), _TEXT]
ListenAddress = Annotated[Endpoint, PlainValidator(parse_listen), _TEXT]
SnmpDestination = Annotated[Destination, BeforeValidator(lambda at: with_port(at, 162, "udp"))]
SnmpListen = Annotated[ListenAddress, BeforeValidator(lambda at: with_port(at, 161, "udp"))]
ModbusListen = Annotated[ListenAddress, BeforeValidator(lambda at: with_port(at, 502, "tcp"))]
HttpListen = Annotated[ListenAddress, BeforeValidator(lambda at: with_port(at, 8080, "tcp"))]
Network = Annotated[IpNetwork, PlainValidator(parse_network), _TEXT]
OneOrMore = Annotated[tuple[T, ...], BeforeValidator(_as_list)]

"""Where a link leads, and how its serial side is set."""

import os
from dataclasses import dataclass, field
from typing import Literal

from translator.core.schema import Endpoint, IpNetwork, parse_endpoint, parse_listen
from translator.links.line import LineSettings

Scheme = Literal["serial", "tcp", "rfc2217", "listen", "udp", "snmp", "none"]

SNMP_PORT = 161
BITS_PER_BYTE = 10
"""With the start and stop bits."""


@dataclass(frozen=True)
class LinkAddress:
    """Where a link leads: the `link` key."""

    scheme: Scheme
    location: str
    """The serial port's path, or a host."""
    port: int = 0

    @property
    def endpoint(self) -> Endpoint:
        return Endpoint(self.location, self.port)

    @property
    def sets_line(self) -> bool:
        """Whether the serial line takes its settings from us."""
        return self.scheme in ("serial", "rfc2217")

    def __str__(self) -> str:
        return (
            self.location
            if self.scheme in ("serial", "none")
            else f"{self.scheme}://{self.endpoint}"
        )


NO_LINK = LinkAddress("none", "none")
"""That of a device which gathers the values of others."""


@dataclass(frozen=True)
class LinkSettings:
    """All that opening a link takes."""

    address: LinkAddress
    baud: int
    rs485: bool = False
    line: LineSettings = field(default_factory=LineSettings)
    accept_from: tuple[IpNetwork, ...] = ()
    """Who may dial in to a `listen://` link."""

    def wire_time(self, size: int) -> float:
        """The seconds that this many bytes take on this link's serial line."""
        return size * self.line.bits_per_byte / self.baud


def wire_time(size: int, baud: int) -> float:
    """The seconds that this many bytes take on an 8N1 line. See `LinkSettings.wire_time`."""
    return size * BITS_PER_BYTE / baud


def parse_link(written: object) -> LinkAddress:
    """The address that a `link` key gives. Raises ValueError."""
    text = str(written).strip()
    scheme, separator, rest = text.partition("://")
    if text.startswith("pty:"):
        raise ValueError("pty: is for `translator simulate`; give the path alone, as in ./port")
    if not separator:
        mistyped_url = text.lower().startswith(("tcp:", "udp:", "rfc2217:", "listen:", "tcp//"))
        if "/" not in text or not text.isprintable() or mistyped_url:
            raise ValueError(
                "expected a serial port's path such as /dev/ttyUSB0, or tcp://HOST:PORT, "
                "rfc2217://HOST:PORT, snmp://HOST, listen://ADDRESS:PORT or udp://ADDRESS:PORT"
            )
        return LinkAddress("serial", os.path.normpath(text))
    match scheme.lower():
        case "tcp" | "socket":  # as pyserial calls it
            return LinkAddress("tcp", *parse_endpoint(rest.rstrip("/")))
        case "rfc2217":
            return LinkAddress("rfc2217", *parse_endpoint(rest.rstrip("/")))
        case "snmp":
            host = rest.rstrip("/")
            has_port = ":" in host.rpartition("]")[2]
            return LinkAddress("snmp", *parse_endpoint(host if has_port else f"{host}:{SNMP_PORT}"))
        case "listen":
            return LinkAddress("listen", *parse_listen(rest.rstrip("/")))
        case "udp":
            return LinkAddress("udp", *parse_listen(rest.rstrip("/")))
    raise ValueError(
        f"no link starts with {scheme}://; use tcp://, rfc2217://, snmp://, listen:// or udp://"
    )

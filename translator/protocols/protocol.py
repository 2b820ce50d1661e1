"""All that a protocol's package offers, as its `PROTOCOL`."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from translator.core.protocol import ProtocolFacts
from translator.core.schema import Endpoint, Settings
from translator.links.link import Channel
from translator.protocols.driver import Driver, DriverContext
from translator.protocols.simulation import Simulator


@dataclass(frozen=True, kw_only=True)
class Found:
    """A device that answered `discover`."""

    mapping: str
    description: str
    keys: Mapping[str, object] = field(default_factory=dict)
    """Device keys that it needs, such as `address` or `revision`."""
    needs_password: bool = False


@dataclass(frozen=True, kw_only=True)
class Protocol(ProtocolFacts):
    """A protocol: its facts, driver, simulator and discovery."""

    driver: Callable[[DriverContext], Driver]
    simulator: Callable[[Any], Simulator]
    """Gets an instance of `simulator_options`, inside a running event loop."""
    simulator_options: type[Settings] = Settings
    identify: Callable[[Channel, int | None, float], Awaitable[Found | None]] | None = None
    """Ask one bus address who is there, with read requests only and this time-out for each."""
    roll_call: Callable[[int], bytes] | None = None
    """A short read request that any unit at this address answers. It makes a search quicker."""
    identify_udp: Callable[[Endpoint, float], Awaitable[Sequence[Found]]] | None = None
    """Ask this one address who is there. Each result's keys hold its `link`."""
    identify_with: Callable[[Channel, Settings, float], Awaitable[Found]] | None = None
    """On a link of its own `scheme`: ask with these `options`. Raises DeviceError."""
    bauds: tuple[int, ...] = ()
    """The rates worth trying besides `baud`, likeliest first."""

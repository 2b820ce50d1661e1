"""A cable in memory, between a link and a simulator, that a test can harm."""

import asyncio
from collections.abc import Callable
from typing import Generic, TypeVar

from translator.core.errors import LinkDown
from translator.links.address import LinkSettings
from translator.links.connection import Connection
from translator.protocols.simulation import Simulator
from translator.protocols.simulator_ports import Line

LATENCY_S = 0.002

T = TypeVar("T")
Pieces = list[tuple[float, bytes]]
"""What arrives of some bytes: pieces, each after a delay."""


def unharmed(data: bytes) -> Pieces:
    """What a good wire does."""
    return [(0, data)]


class Cable:
    """A link's opener. `to_device` and `to_host` say what becomes of the bytes each way."""

    def __init__(
        self, simulator: Simulator, *, baud: int | None = None, echo: bool = False
    ) -> None:
        self.simulator, self.baud, self.echo = simulator, baud, echo
        self.to_device: Callable[[bytes], Pieces] = unharmed
        self.to_host: Callable[[bytes], Pieces] = unharmed
        self.plugged = True
        self.sent: list[bytes] = []
        self.connections: list[CableConnection] = []
        self.on_connect: Callable[[CableConnection], None] = lambda connection: None

    async def __call__(self, settings: LinkSettings) -> Connection:
        if not self.plugged:
            raise LinkDown("unplugged")
        self.connections.append(CableConnection(self, settings.address.scheme == "serial"))
        self.on_connect(self.connections[-1])
        return self.connections[-1]

    def unplug(self) -> None:
        """Close its connections, and refuse new ones."""
        self.plugged = False
        for connection in self.connections:
            connection.close("unplugged")

    def silence(self) -> None:
        """Lose every byte."""
        self.to_device = self.to_host = lambda data: []

    def restore(self) -> None:
        """Undo all harm."""
        self.plugged = True
        self.to_device = self.to_host = unharmed


class Direction(Generic[T]):
    """Delivers in order: a delay holds up all that follows it, as on a wire."""

    def __init__(self, deliver: Callable[[T], object]) -> None:
        self._deliver, self._free_at = deliver, 0.0

    def put(self, delay: float, data: T) -> None:
        loop = asyncio.get_running_loop()
        self._free_at = max(self._free_at + 1e-6, loop.time() + LATENCY_S + delay)
        loop.call_at(self._free_at, self._deliver, data)


class _DeviceEnd:
    def __init__(self, connection: "CableConnection", is_serial: bool) -> None:
        self.is_serial, self._connection = is_serial, connection

    def send(self, data: bytes) -> None:
        self._connection.carry_to_host(data)

    def hang_up(self) -> None:
        if not self.is_serial:
            self._connection.to_host.put(0, None)


class CableConnection(Connection):
    """One connection over a `Cable`."""

    def __init__(self, cable: Cable, is_serial: bool) -> None:
        super().__init__()
        self._cable = cable
        self.to_host: Direction[bytes | None] = Direction(self._arrive)
        self._to_device: Direction[bytes] = Direction(lambda data: self._line.receive(data))
        self._line = Line(cable.simulator, _DeviceEnd(self, is_serial), cable.baud, cable.echo)

    def carry_to_host(self, data: bytes) -> None:
        for delay, piece in self._cable.to_host(data):
            self.to_host.put(delay, piece)

    def _arrive(self, data: bytes | None) -> None:
        if data is None:
            self.close("the device closed the connection")
        elif self.failure is None:
            self.feed(data)

    def _transmit(self, data: bytes) -> None:
        self._cable.sent.append(data)
        for delay, piece in self._cable.to_device(data):
            self._to_device.put(delay, piece)

    def _release(self) -> None:
        self._line.close()

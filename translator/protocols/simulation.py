"""What a simulated device must do. It has no I/O of its own, and keeps time by the event loop."""

from abc import ABC, abstractmethod
from typing import Protocol


class Wire(Protocol):
    """The device's end of a connection."""

    @property
    def is_serial(self) -> bool: ...

    def send(self, data: bytes) -> None: ...

    def hang_up(self) -> None:
        """Drop a TCP client. A serial line stays as it is."""


class Session(ABC):
    """The simulated device's side of one connection."""

    @abstractmethod
    def receive(self, data: bytes) -> None: ...

    def close(self) -> None:  # noqa: B027 - optional
        """The client has gone."""


class Simulator(ABC):
    """A simulated device, or a bus of them."""

    @abstractmethod
    def connect(self, wire: Wire) -> Session:
        """Called for each TCP client, and once for a serial line."""

    def close(self) -> None:  # noqa: B027 - optional
        """Cancel timers, and close whatever else it has."""

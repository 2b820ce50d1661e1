"""What the harness must know of one kind of device. None of it comes from a driver."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from tests.faults.wire.noise import ALL_FAULTS

SERIAL, TCP = "/dev/simulated", "tcp://127.0.0.1:1"


class PlannedWrite(NamedTuple):
    device: str
    field: str
    value: object
    command: bytes
    """As `command_in` gives it, spelled out from the protocol's document."""
    effect: tuple | None = None
    """A field and the value that it has once the command is carried out."""
    has_other_causes: bool = False
    """The device may come to have that value by itself."""


class Subject(ABC):
    link, baud, faults = TCP, None, ALL_FAULTS
    transit: float
    """How long a reply may have been on its way and still count."""
    boot_time, recovery = 0.0, 10.0
    back_at = 0.0
    """Until then the device has a fault of its own, which a calm does not end."""
    devices: dict
    """For each name, the keywords of `Rig.add`."""

    def __init__(self, protocol, simulator, chance):
        self.protocol, self.simulator, self.chance = protocol, simulator, chance

    def attach(self, rig, noise, look):  # noqa: B027 - optional
        """Add whatever path the device has besides the cable. Call `look` before it sends."""

    def has_checksum(self, data):
        return True

    @abstractmethod
    def reworded(self, data, change):
        """These bytes, or if they are a reply, a sound one whose content `change` has made."""

    @abstractmethod
    def truth(self, device):
        """The value that each field has just now."""

    def true_name(self, field, served):
        """A served field's name in `truth`, or None for one that the device has no value for."""
        return field

    @abstractmethod
    def period(self, name):
        """The documented seconds between readings of a field that is read rarely, or 0."""

    @abstractmethod
    def watched(self, device):
        """The fields that show that polling works. Each `stir` gives them a new value."""

    @abstractmethod
    def stir(self, *, calm):
        """Change the devices' state."""

    @abstractmethod
    def next_write(self, device):
        """A write to make, if the device takes any."""

    @abstractmethod
    def command_in(self, data):
        """The state-changing command in these sent bytes, or None."""

    @abstractmethod
    def as_received(self, request):
        """An entry of the simulator's `commands`, as `command_in` would give it."""

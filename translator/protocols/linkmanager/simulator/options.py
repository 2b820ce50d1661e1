"""The options of the simulated hub."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from translator.core.schema import Duration, Settings
from translator.protocols.linkmanager.fields import MAX_SENSORS
from translator.protocols.linkmanager.options import UdpAddress

MAC = "00:00:5E:00:53:06"


def _split(written: object) -> object:
    return re.findall(r"[^, ]+", written.upper()) if isinstance(written, str) else written


Commands = Annotated[tuple[str, ...], BeforeValidator(_split)]


class SimulatorOptions(Settings):
    """What the hub has, and how it differs from the manual."""

    sensors: Annotated[int, Field(ge=0, le=MAX_SENSORS)] = 5
    """How many. The first 23 are one of each type."""
    password: str | None = None
    """Needed for reading, and for changes unless there is a `configure_password`."""
    configure_password: str | None = None
    """Needed for changes."""
    period: Duration = 5.0
    """How often the sensors report."""
    lively: bool = True
    """Whether readings drift."""
    battery_format: Literal["digits", "brackets", "none"] = "digits"
    """How rows of readings give the battery."""
    idle_timeout: Duration = 60.0
    """After this long without a command, it logs out and hangs up."""
    serial_server: bool = False
    """Take the CRC framing on TCP too, as a hub behind a serial device server does."""
    push: UdpAddress | None = None
    """Where to send each report, as udp://ADDRESS:PORT."""
    discovery: UdpAddress | None = None
    """Where to answer discovery packets, as udp://ADDRESS:PORT."""
    command_port: Annotated[int, Field(ge=0, le=65535)] = 1000
    """The TCP port that its discovery reply names."""
    mac: str = MAC
    """Its Ethernet address."""
    ignores: Commands = ()
    """Requests that it does not answer, as in EU,CSR3. CSR stands for that of any row."""
    refuses: Commands = ()
    """Reads that it answers with an error."""
    garbles: Commands = ()
    """Reads whose last field it gives as dashes."""
    lax: bool = False
    """Join a request to the half frame before it, where the plain framing is used."""
    two_probes: bool = False
    """Add a dual analog sensor with a fridge on probe 1 and a freezer on probe 2."""
    odd_units: bool = False
    """Add a thermometer whose unit cannot be told, and a sensor with an unknown unit code."""
    failed_probe: bool = False
    """Add a thermometer that reads 0x7FFF."""
    held_packet: bool = False
    """Add a sensor that fell silent two hours ago, and keep sending its last packet."""
    alarm_states: bool = False
    """Add sensors of types 16, 18 and 20 that are in their alarm states."""
    empty_after: Duration | None = None
    """Lose the sensor table after this long, as in a firmware upgrade."""
    replace_after: Duration | None = None
    """After this long, replace the first sensor by a new one with the same name."""
    swap_after: Duration | None = None
    """After this long, become another hub with the same sensors."""

    @model_validator(mode="after")
    def _fit_the_table(self) -> Self:
        added = self.two_probes + self.failed_probe + self.held_packet
        if self.sensors + added + 2 * self.odd_units + 3 * self.alarm_states > MAX_SENSORS:
            raise ValueError(f"that makes more than {MAX_SENSORS} sensors: lower `sensors`")
        return self

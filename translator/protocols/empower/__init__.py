"""Empower RF amplifier modules on an RS-485 bus."""

from translator.protocols.empower.codec import ADDRESSES
from translator.protocols.empower.discovery import identify
from translator.protocols.empower.driver import EmpowerDriver, Options
from translator.protocols.empower.fields import FIELDS
from translator.protocols.empower.simulator import EmpowerSimulator, SimulatorOptions
from translator.protocols.protocol import Protocol

PROTOCOL = Protocol(
    name="empower",
    title="Empower RF amplifier",
    fields=FIELDS,
    baud=115200,
    timeout=2.5,
    options=Options,
    addresses=ADDRESSES,
    default_address=0,
    driver=EmpowerDriver,
    simulator=EmpowerSimulator,
    simulator_options=SimulatorOptions,
    identify=identify,
)

"""The Point Six Link Manager, a hub for wireless sensors, and Point Six Wi-Fi sensors."""

from translator.protocols.linkmanager.capture import LinkManagerRules
from translator.protocols.linkmanager.discovery import identify, identify_udp
from translator.protocols.linkmanager.driver import make_driver
from translator.protocols.linkmanager.fields import FIELDS
from translator.protocols.linkmanager.options import Options, default_stale_after
from translator.protocols.linkmanager.simulator import LinkManagerSimulator, SimulatorOptions
from translator.protocols.protocol import Protocol

PROTOCOL = Protocol(
    name="linkmanager",
    title="Point Six Link Manager",
    fields=FIELDS,
    baud=19200,
    bauds=(2400, 9600, 38400, 57600, 115200, 4800, 1200),
    timeout=2.0,
    options=Options,
    udp=True,
    credentials=frozenset({"password"}),
    default_stale_after=default_stale_after,
    driver=make_driver,
    simulator=LinkManagerSimulator,
    simulator_options=SimulatorOptions,
    capture_rules=LinkManagerRules(),
    identify=identify,
    identify_udp=identify_udp,
)

"""Middle Atlantic RackLink PDUs: Select, Premium and Premium+."""

from translator.protocols.protocol import Protocol
from translator.protocols.racklink.capture import RackLinkRules
from translator.protocols.racklink.discovery import identify
from translator.protocols.racklink.driver import Options, RackLinkDriver
from translator.protocols.racklink.fields import FIELDS
from translator.protocols.racklink.simulator import RackLinkSimulator, SimulatorOptions

PROTOCOL = Protocol(
    name="racklink",
    title="Middle Atlantic RackLink PDU",
    fields=FIELDS,
    baud=9600,
    timeout=2.0,
    options=Options,
    credentials=frozenset({"username", "password"}),
    needs_password=True,
    driver=RackLinkDriver,
    simulator=RackLinkSimulator,
    simulator_options=SimulatorOptions,
    identify=identify,
    capture_rules=RackLinkRules(),
)

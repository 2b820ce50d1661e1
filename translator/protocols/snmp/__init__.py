"""Any SNMP device, by v1, v2c or v3. Its mapping declares its fields."""

from translator.config.declared.snmp import SnmpFieldKeys
from translator.core.fields import Catalog
from translator.protocols.protocol import Protocol
from translator.protocols.snmp.capture import SnmpCaptureRules
from translator.protocols.snmp.discovery import identify
from translator.protocols.snmp.options import Options
from translator.protocols.snmp.simulator import SimulatorOptions, SnmpSimulator
from translator.protocols.snmp.ups_driver import driver_for

PROTOCOL = Protocol(
    name="snmp",
    title="SNMP device",
    fields=Catalog(()),
    field_keys=SnmpFieldKeys,
    scheme="snmp",
    baud=1_000_000,  # there is no serial line to wait for
    timeout=2.0,
    options=Options,
    selector=Options.selector,
    capture_rules=SnmpCaptureRules(),
    driver=driver_for,
    simulator=SnmpSimulator,
    simulator_options=SimulatorOptions,
    identify_with=identify,
)

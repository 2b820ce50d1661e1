"""Any Modbus device, over TCP or RTU. Its mapping declares its fields."""

from translator.config.declared.modbus import ModbusFieldKeys
from translator.core.fields import Catalog
from translator.protocols.modbus.capture import ModbusCaptureRules
from translator.protocols.modbus.driver import ModbusDriver, Options, addresses_for
from translator.protocols.modbus.simulator import ModbusSimulator, SimulatorOptions
from translator.protocols.protocol import Protocol

PROTOCOL = Protocol(
    name="modbus",
    title="Modbus device",
    fields=Catalog(()),
    field_keys=ModbusFieldKeys,
    baud=9600,
    timeout=1.0,
    options=Options,
    addresses=range(256),
    addresses_for=addresses_for,
    default_address=1,
    capture_rules=ModbusCaptureRules(),
    driver=ModbusDriver,
    simulator=ModbusSimulator,
    simulator_options=SimulatorOptions,
)

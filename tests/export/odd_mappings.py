"""Mappings that load, and that no export can take at face value."""

ENTERPRISE = "1.3.6.1.4.1.32473.7"
HOSTILE = """=cmd|' /C calc'!A0 "quoted" -- END <script>alert(1)</script> \\ {$X} Ünï ☃ #: [a"""

HUB = f"""
version: 1
protocol: linkmanager
description: |-
  {HOSTILE}
  second line
sys_object_id: private.100.9
points:
  hub.label:
    snmp: {{oid: private.101, type: OctetString, name: translatorMIB}}
    modbus: {{register: 0, type: string, length: 10}}
  hub.sensor_count:
    snmp: {{oid: private.100.1.5, type: Gauge32, name: sameName}}
    modbus: {{register: 10, type: int16, scale: -2, offset: -5}}
  hub.power_ups:
    snmp: {{oid: private.100.1.0, type: Counter64, name: sameName}}
  hub.log.usage:
    snmp: {{oid: private.100.0.0, type: OctetString}}
  hub.log.used:
    snmp: {{oid: 1.3.6.1.3.77.1.0, type: Gauge32}}
  hub.clock:
    snmp: {{oid: private.100.2.0, type: Counter32, unit: h}}
  hub.auto_add:
    snmp:
      oid: private.100.3.0
      type: ObjectIdentifier
      values: {{off: private.100.9.1, on: private.100.9.2, service: private.100.3.7}}
  sensor.<n>.name:
    for: {{n: 1..3}}
    snmp: {{oid: private.102.1.1.<n>, type: OctetString}}
  sensor.<n>.online:
    for: {{n: 1..2}}
    snmp: {{oid: private.102.1.2.<n>, type: OctetString}}
  sensor.3.online:
    snmp: {{oid: private.102.1.2.3, type: OctetString}}
  sensor.<n>.age:
    for: {{n: 1..3}}
    snmp: {{oid: private.102.1.3.<n>, type: TimeTicks, scale: 100}}
  sensor.<n>.temperature:
    for: {{n: 1..2}}
    snmp: {{oid: private.103.<n>.4.0, type: Integer32, unit: degF, scale: 10, offset: 1000}}
  sensor.<n>.battery:
    for: {{n: 1..2}}
    snmp: {{oid: private.104.1.2.<n>, type: Gauge32}}
  sensor.3.battery:
    snmp: {{oid: private.104.1.2.3, type: Integer32, scale: -10}}
  sensor.<n>.battery_low:
    for: {{n: 1..2}}
    snmp: {{oid: private.105.1.2.<n>, type: Integer32, values: {{ok: -1, low: -1}}}}
  sensor.<n>.io.<i>.value:
    for: {{n: 1..2, i: 3..4}}
    snmp: {{oid: private.106.1.1.<i>.<n>, type: Integer32, scale: 100}}
  sensor.<n>.battery_runtime:
    for: {{n: 1..2}}
    snmp: {{oid: private.108.<n>.1.0, type: Gauge32}}
  sensor.<n>.humidity:
    for: {{n: 1..2}}
    snmp: {{oid: private.109.<n>, type: Gauge32}}
  sensor.<n>.status:
    for: {{n: 1..2}}
    snmp: {{oid: private.107.1.2.<n>.0, type: Gauge32}}
"""

AMPLIFIER = """
version: 1
extends: empower
points:
  temperature:
    snmp: {oid: private.100.1.0, type: Integer32, unit: K}
    modbus: {register: 8000, type: float32, order: CDAB, unit: degF}
  bias:
    modbus: {register: 10, bit: 1}
"""


def odd_mappings(folder):
    """Their paths: a hub, an amplifier, and one that serves nothing."""
    texts = {
        '9 Kühl_<raum> "x" (b)': HUB,
        "my-amp": AMPLIFIER,
        "My_amp": "version: 1\nprotocol: empower\n",
    }
    paths = [folder / f"{name}.yaml" for name in texts]
    for path, text in zip(paths, texts.values(), strict=True):
        path.write_text(text)
    return paths

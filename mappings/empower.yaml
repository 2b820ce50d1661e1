version: 1
protocol: empower
description: Empower RF amplifier module
sys_object_id: private.5
sys_descr: Empower RF amplifier
points:
  # Measurements: scaled integers from register 0, float32 from register 100
  temperature:
    snmp: {oid: private.5.1.1.0, type: Integer32}
    modbus:
      - {register: 0, type: int16}
      - {register: 100, type: float32}
  current:
    snmp: {oid: private.5.1.2.0, type: Gauge32, scale: 100}
    modbus:
      - {register: 1, type: uint16, scale: 100}
      - {register: 102, type: float32}
  supply_voltage:
    snmp: {oid: private.5.1.3.0, type: Integer32, scale: 100}
    modbus:
      - {register: 2, type: int16, scale: 100}
      - {register: 104, type: float32}
  rf.input_power:
    snmp: {oid: private.5.1.4.0, type: Integer32, scale: 100}
    modbus:
      - {register: 3, type: int16, scale: 100}
      - {register: 106, type: float32}
  rf.forward_power:
    snmp: {oid: private.5.1.5.0, type: Integer32, scale: 100}
    modbus:
      - {register: 4, type: int16, scale: 100}
      - {register: 108, type: float32}
  rf.reflected_power:
    snmp: {oid: private.5.1.6.0, type: Integer32, scale: 100}
    modbus:
      - {register: 5, type: int16, scale: 100}
      - {register: 110, type: float32}

  # Controls
  bias:
    snmp: {oid: private.5.2.1.0, type: Integer32, values: {on: 1, off: 2}}
    modbus:
      - {register: 10, type: uint16}
      - {coil: 0}
    notify: true
  attenuation:
    snmp: {oid: private.5.2.2.0, type: Gauge32, scale: 10}
    modbus:
      - {register: 11, type: uint16, scale: 10}
      - {register: 120, type: float32}
  power_up_bias:
    snmp: {oid: private.5.2.3.0, type: Integer32, values: {on: 1, off: 2}}
    modbus: {register: 50, type: uint16, values: {on: 1, off: 2}}
  alarm.clear:
    snmp: {oid: private.5.2.4.0, type: Integer32}
    modbus:
      - {register: 51, type: uint16}
      - {coil: 1}
  reset:
    snmp: {oid: private.5.2.5.0, type: Integer32}
    modbus: {register: 60, type: uint16}
  emergency_override:
    snmp: {oid: private.5.2.6.0, type: Integer32}
    modbus: {register: 61, type: uint16}
  set_address:
    snmp: {oid: private.5.2.7.0, type: Integer32}
    modbus: {register: 62, type: uint16, offset: 100}  # a 0 would never be sent

  # Alarms: coil c is register 1000 + c too
  alarm.current_limit:
    snmp: {oid: private.5.3.1.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 10}
      - {register: 1010, type: uint16, spare: true}
  alarm.negative_supply:
    snmp: {oid: private.5.3.2.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 11}
      - {register: 1011, type: uint16, spare: true}
  alarm.temperature.high:
    snmp: {oid: private.5.3.3.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 12}
      - {register: 1012, type: uint16, spare: true}
  warning.temperature.high:
    snmp: {oid: private.5.3.4.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 13}
      - {register: 1013, type: uint16, spare: true}
  alarm.temperature.low:
    snmp: {oid: private.5.3.5.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 14}
      - {register: 1014, type: uint16, spare: true}
  warning.temperature.low:
    snmp: {oid: private.5.3.6.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 15}
      - {register: 1015, type: uint16, spare: true}
  alarm.adc.<n>.high:
    for: {n: 1..12}
    snmp: {oid: private.5.4.1.2.<n>, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 20, step: 1}
      - {register: 1020, step: 1, type: uint16, spare: true}
  warning.adc.<n>.high:
    for: {n: 1..12}
    snmp: {oid: private.5.4.1.3.<n>, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 40, step: 1}
      - {register: 1040, step: 1, type: uint16, spare: true}
  alarm.adc.<n>.low:
    for: {n: 1..12}
    snmp: {oid: private.5.4.1.4.<n>, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 60, step: 1}
      - {register: 1060, step: 1, type: uint16, spare: true}
  warning.adc.<n>.low:
    for: {n: 1..12}
    snmp: {oid: private.5.4.1.5.<n>, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus:
      - {coil: 80, step: 1}
      - {register: 1080, step: 1, type: uint16, spare: true}
  alarm.state_mask:
    snmp: {oid: private.5.3.11.0, type: Gauge32}
    modbus: {register: 20, type: uint16}
  alarm.high_mask:
    snmp: {oid: private.5.3.12.0, type: Gauge32}
    modbus: {register: 21, type: uint16}
  warning.high_mask:
    snmp: {oid: private.5.3.13.0, type: Gauge32}
    modbus: {register: 22, type: uint16}
  alarm.low_mask:
    snmp: {oid: private.5.3.14.0, type: Gauge32}
    modbus: {register: 23, type: uint16}
  warning.low_mask:
    snmp: {oid: private.5.3.15.0, type: Gauge32}
    modbus: {register: 24, type: uint16}

  # Identification
  manufacturer:
    snmp: {oid: private.5.5.1.0, type: OctetString}
    modbus: {register: 300, type: string, length: 12}
  model:
    snmp: {oid: private.5.5.2.0, type: OctetString}
    modbus: {register: 312, type: string, length: 8}
  sku:
    snmp: {oid: private.5.5.3.0, type: OctetString}
    modbus: {register: 320, type: string, length: 2}
  options:
    snmp: {oid: private.5.5.4.0, type: OctetString}
    modbus: {register: 322, type: string, length: 8}
  manufacture_date:
    snmp: {oid: private.5.5.5.0, type: OctetString}
    modbus: {register: 330, type: string, length: 2}
  serial:
    snmp: {oid: private.5.5.6.0, type: OctetString}
    modbus: {register: 332, type: string, length: 4}
  hardware_revision:
    snmp: {oid: private.5.5.7.0, type: OctetString}
    modbus: {register: 336, type: string, length: 1}
  firmware:
    snmp: {oid: private.5.5.8.0, type: OctetString}
    modbus: {register: 337, type: string, length: 4}
  rma.number:
    snmp: {oid: private.5.5.9.0, type: OctetString}
    modbus: {register: 341, type: string, length: 4}
  rma.date:
    snmp: {oid: private.5.5.10.0, type: OctetString}
    modbus: {register: 345, type: string, length: 2}
  rma.count:
    snmp: {oid: private.5.5.11.0, type: OctetString}
    modbus: {register: 347, type: string, length: 1}
  test_station:
    snmp: {oid: private.5.5.12.0, type: OctetString}
    modbus: {register: 348, type: string, length: 8}
  pvt_revision:
    snmp: {oid: private.5.5.13.0, type: OctetString}
    modbus: {register: 356, type: string, length: 2}
  module_type:
    snmp: {oid: private.5.5.14.0, type: Gauge32}
    modbus: {register: 358, type: uint16}
  identity_block:
    snmp: {oid: private.5.5.15.0, type: OctetString}
    modbus: {register: 400, type: string, length: 118}

  # Data log
  log.timestamp:
    snmp: {oid: private.5.6.1.0, type: Gauge32}
    modbus: {register: 200, type: uint32}
  log.temperature:
    snmp: {oid: private.5.6.2.0, type: Integer32}
    modbus: {register: 202, type: int16}
  log.attenuator:
    snmp: {oid: private.5.6.3.0, type: Gauge32, scale: 10}
    modbus: {register: 203, type: uint16, scale: 10}
  log.attenuation:
    snmp: {oid: private.5.6.4.0, type: Gauge32, scale: 10}
    modbus: {register: 204, type: uint16, scale: 10}
  log.multiplexer:
    snmp: {oid: private.5.6.5.0, type: Gauge32}
    modbus: {register: 205, type: uint16}
  log.current_limit_errors:
    snmp: {oid: private.5.6.6.0, type: Gauge32}
    modbus: {register: 206, type: uint32}
  log.shutdown_errors:
    snmp: {oid: private.5.6.7.0, type: Gauge32}
    modbus: {register: 208, type: uint32}
  log.alarm.state_mask:
    snmp: {oid: private.5.6.11.0, type: Gauge32}
    modbus: {register: 210, type: uint16}
  log.alarm.high_mask:
    snmp: {oid: private.5.6.12.0, type: Gauge32}
    modbus: {register: 211, type: uint16}
  log.warning.high_mask:
    snmp: {oid: private.5.6.13.0, type: Gauge32}
    modbus: {register: 212, type: uint16}
  log.alarm.low_mask:
    snmp: {oid: private.5.6.14.0, type: Gauge32}
    modbus: {register: 213, type: uint16}
  log.warning.low_mask:
    snmp: {oid: private.5.6.15.0, type: Gauge32}
    modbus: {register: 214, type: uint16}
  log.dac.<n>:
    for: {n: 1..8}
    snmp: {oid: private.5.7.1.2.<n>, type: Gauge32}
    modbus: {register: 220, type: uint16, step: 1}
  log.adc.<n>:
    for: {n: 1..12}
    snmp: {oid: private.5.4.1.6.<n>, type: Gauge32}
    modbus: {register: 240, type: uint16, step: 1}

# What the status page shows first
summary:
  state:
    bias: {on: Amplifier on, off: Amplifier off}
  values:
    Forward power: rf.forward_power
    Reflected power: rf.reflected_power
    Temperature: {field: temperature, alarm: [alarm.temperature.*, warning.temperature.*]}
    Current: {field: current, alarm: alarm.current_limit}
    Supply: supply_voltage
    Attenuation: attenuation

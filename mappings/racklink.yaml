version: 1
protocol: racklink
description: Middle Atlantic RackLink PDU (Select, Premium and Premium+)
sys_descr: Middle Atlantic RackLink PDU

points:
  # Outlets
  outlet.<n>.state:
    for: {n: 1..16}
    snmp: {oid: private.3.1.1.2.<n>, type: Integer32, values: {on: 1, off: 2}}
    modbus:
      - {coil: 0, step: 1}
      - {register: 1500, type: uint16, step: 1, spare: true}
    notify: true
  outlet.<n>.name:
    for: {n: 1..16}
    snmp: {oid: private.3.1.1.3.<n>, type: OctetString}
    modbus: {register: 2000, type: string, length: 25, step: 25}
  outlet.<n>.controllable:
    for: {n: 1..16}
    snmp: {oid: private.3.1.1.4.<n>, type: Integer32, values: {yes: 1, no: 2}}
    modbus: {register: 1000, type: uint16, step: 1}
  outlet.<n>.cycle:
    for: {n: 1..16}
    snmp: {oid: private.3.1.1.5.<n>, type: Integer32}
    modbus: {register: 1100, type: uint16, step: 1}
  outlet.<n>.cycle_time:
    for: {n: 1..16}
    snmp: {oid: private.3.1.1.6.<n>, type: Integer32}
    modbus: {register: 1200, type: uint16, step: 1}
  outlet.<n>.energy_state:
    for: {n: 1..16}
    snmp:
      oid: private.3.1.1.7.<n>
      type: Integer32
      values: {on: 1, off: 2, standby: 3, disconnected: 4, unknown: 5}
    modbus: {register: 1300, type: uint16, step: 1}

  # Dry contacts
  contact.<n>.state:
    for: {n: 1..8}
    snmp: {oid: private.3.2.1.2.<n>, type: Integer32, values: {on: 1, off: 2}}
    modbus:
      - {coil: 100, step: 1}
      - {register: 3300, type: uint16, step: 1, spare: true}
    notify: true
  contact.<n>.name:
    for: {n: 1..8}
    snmp: {oid: private.3.2.1.3.<n>, type: OctetString}
    modbus: {register: 4000, type: string, length: 25, step: 25}
  contact.<n>.controllable:
    for: {n: 1..8}
    snmp: {oid: private.3.2.1.4.<n>, type: Integer32, values: {yes: 1, no: 2}}
    modbus: {register: 3000, type: uint16, step: 1}
  contact.<n>.cycle:
    for: {n: 1..8}
    snmp: {oid: private.3.2.1.5.<n>, type: Integer32}
    modbus: {register: 3100, type: uint16, step: 1}
  contact.<n>.cycle_time:
    for: {n: 1..8}
    snmp: {oid: private.3.2.1.6.<n>, type: Integer32}
    modbus: {register: 3200, type: uint16, step: 1}

  # Readings
  voltage.rms:
    snmp: {oid: private.3.3.1.0, type: Gauge32}
    modbus: {register: 0, type: uint16}
  voltage.peak:
    snmp: {oid: private.3.3.2.0, type: Gauge32}
    modbus: {register: 1, type: uint16}
  current.rms:
    snmp: {oid: private.3.3.3.0, type: Gauge32, scale: 10}
    modbus: {register: 2, type: uint16, scale: 10}
  current.peak:
    snmp: {oid: private.3.3.4.0, type: Gauge32, scale: 10}
    modbus: {register: 3, type: uint16, scale: 10}
  power:
    snmp: {oid: private.3.3.5.0, type: Gauge32}
    modbus: {register: 4, type: uint16}
  power_factor:
    snmp: {oid: private.3.3.6.0, type: Integer32, scale: 100}
    modbus: {register: 5, type: int16, scale: 100}
  energy:
    snmp: {oid: private.3.3.7.0, type: Gauge32, scale: 10}
    modbus: {register: 6, type: uint32, scale: 10}
  temperature:
    snmp: {oid: private.3.3.8.0, type: Integer32, scale: 10}
    modbus: {register: 8, type: int16, scale: 10}
  surge.state:
    snmp:
      oid: private.3.3.9.0
      type: Integer32
      values: {protected: 1, compromised: 2, not_supported: 3}
    modbus: {register: 9, type: uint16}
  thermal_load:
    snmp: {oid: private.3.3.10.0, type: Gauge32, scale: 10}
    modbus: {register: 10, type: uint32, scale: 10}

  # Control of the whole PDU
  epo:
    snmp: {oid: private.3.4.1.0, type: Integer32, values: {on: 1, off: 2}}
    modbus: {register: 100, type: uint16}
    bacnet: {instance: 100100}  # binary-value 100 is the first contact's coil
  occupancy:
    snmp: {oid: private.3.4.2.0, type: Integer32, values: {occupied: 1, unoccupied: 2}}
    modbus: {register: 101, type: uint16}
    bacnet: {instance: 100101}  # binary-value 101 is the second contact's coil
  sequence.state:
    snmp:
      oid: private.3.4.3.0
      type: Integer32
      values: {going_up: 1, up: 2, going_down: 3, down: 4, idle: 5}
    modbus: {register: 102, type: uint16}
  sequence.delay:
    snmp: {oid: private.3.4.4.0, type: Integer32}
    modbus: {register: 103, type: uint16}
  sequence.up:
    snmp: {oid: private.3.4.5.0, type: Integer32}
    modbus: {register: 110, type: uint16}
  sequence.down:
    snmp: {oid: private.3.4.6.0, type: Integer32}
    modbus: {register: 111, type: uint16}

  # Thresholds
  threshold.voltage.low:
    snmp: {oid: private.3.5.1.0, type: Integer32}
    modbus: {register: 200, type: uint16}
  threshold.voltage.high:
    snmp: {oid: private.3.5.2.0, type: Integer32}
    modbus: {register: 201, type: uint16}
  threshold.current.low:
    snmp: {oid: private.3.5.3.0, type: Integer32, scale: 10}
    modbus: {register: 202, type: uint16, scale: 10}
  threshold.current.high:
    snmp: {oid: private.3.5.4.0, type: Integer32, scale: 10}
    modbus: {register: 203, type: uint16, scale: 10}
  threshold.temperature.low:
    snmp: {oid: private.3.5.5.0, type: Integer32, scale: 10}
    modbus: {register: 204, type: int16, scale: 10}
  threshold.temperature.high:
    snmp: {oid: private.3.5.6.0, type: Integer32, scale: 10}
    modbus: {register: 205, type: int16, scale: 10}

  # Readings beyond their thresholds
  alarm.under_voltage:
    snmp: {oid: private.3.6.1.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus: {register: 300, type: uint16}
  alarm.over_voltage:
    snmp: {oid: private.3.6.2.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus: {register: 301, type: uint16}
  alarm.under_current:
    snmp: {oid: private.3.6.3.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus: {register: 302, type: uint16}
  alarm.over_current:
    snmp: {oid: private.3.6.4.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus: {register: 303, type: uint16}
  alarm.under_temperature:
    snmp: {oid: private.3.6.5.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus: {register: 304, type: uint16}
  alarm.over_temperature:
    snmp: {oid: private.3.6.6.0, type: Integer32, values: {alarm: 1, ok: 2}}
    modbus: {register: 305, type: uint16}

  # The log
  log.count:
    snmp: {oid: private.3.7.1.0, type: Gauge32}
    modbus: {register: 400, type: uint16}
  log.clear:
    snmp: {oid: private.3.7.2.0, type: Integer32}
    modbus: {register: 450, type: uint16}
  log.latest.number:
    snmp: {oid: private.3.7.3.0, type: Gauge32}
    modbus: {register: 401, type: uint16}
  log.latest.category:
    snmp: {oid: private.3.7.4.0, type: Integer32}
    modbus: {register: 402, type: uint16}
  log.latest.time:
    snmp: {oid: private.3.7.5.0, type: OctetString}
    modbus: {register: 420, type: string, length: 10}
  log.latest.voltage:
    snmp: {oid: private.3.7.6.0, type: Gauge32}
    modbus: {register: 403, type: uint16}
  log.latest.current:
    snmp: {oid: private.3.7.7.0, type: Gauge32, scale: 10}
    modbus: {register: 404, type: uint16, scale: 10}
  log.latest.power:
    snmp: {oid: private.3.7.8.0, type: Gauge32}
    modbus: {register: 405, type: uint16}
  log.latest.power_factor:
    snmp: {oid: private.3.7.9.0, type: Integer32, scale: 100}
    modbus: {register: 406, type: int16, scale: 100}
  log.latest.temperature:
    snmp: {oid: private.3.7.10.0, type: Integer32, scale: 10}
    modbus: {register: 407, type: int16, scale: 10}
  log.latest.thermal_load:
    snmp: {oid: private.3.7.11.0, type: Gauge32, scale: 10}
    modbus: {register: 408, type: uint32, scale: 10}
  log.latest.occupancy:
    snmp: {oid: private.3.7.12.0, type: Integer32, values: {occupied: 1, unoccupied: 2}}
    modbus: {register: 410, type: uint16}
  log.latest.outlet.<n>.energy_state:
    for: {n: 1..16}
    snmp:
      oid: private.3.8.1.2.<n>
      type: Integer32
      values: {on: 1, off: 2, standby: 3, disconnected: 4, unknown: 5}
    modbus: {register: 1400, type: uint16, step: 1}

  # The product
  model:
    snmp: {oid: private.3.9.1.0, type: OctetString}
    modbus: {register: 510, type: string, length: 25}
  series:
    snmp: {oid: private.3.9.2.0, type: Integer32}
    modbus: {register: 500, type: uint16}
  outlet.count:
    snmp: {oid: private.3.9.3.0, type: Gauge32}
    modbus: {register: 501, type: uint16}
  contact.count:
    snmp: {oid: private.3.9.4.0, type: Gauge32}
    modbus: {register: 502, type: uint16}
  current.rating:
    snmp: {oid: private.3.9.5.0, type: Gauge32}
    modbus: {register: 503, type: uint16}
  surge.fitted:
    snmp: {oid: private.3.9.6.0, type: Integer32, values: {yes: 1, no: 2}}
    modbus: {register: 504, type: uint16}
  ip_address:
    snmp: {oid: private.3.9.7.0, type: OctetString}
    modbus: {register: 540, type: string, length: 8}
  mac_address:
    snmp: {oid: private.3.9.8.0, type: OctetString}
    modbus: {register: 550, type: string, length: 9}

# What the status page shows first
summary:
  state:
    epo: {on: Emergency power off}
    outlet.<n>.state: {on: <count> of <total> outlets on}
  values:
    Power: power
    Current:
      field: current.rms
      high: threshold.current.high
      alarm: [alarm.under_current, alarm.over_current]
    Voltage:
      field: voltage.rms
      low: threshold.voltage.low
      high: threshold.voltage.high
      alarm: [alarm.under_voltage, alarm.over_voltage]
    Temperature:
      field: temperature
      low: threshold.temperature.low
      high: threshold.temperature.high
      alarm: [alarm.under_temperature, alarm.over_temperature]
  tables:
    Outlets:
      columns: {State: outlet.<n>.state}
    Contacts:
      columns: {State: contact.<n>.state}

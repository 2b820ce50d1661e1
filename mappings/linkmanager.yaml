version: 1
protocol: linkmanager
description: Point Six Link Manager or Wi-Fi sensors, up to 100 sensors
points:
  # The hub: registers 0-99.
  hub.label:
    snmp: {oid: private.4.1.1.0, type: OctetString}
    modbus: {register: 20, type: string, length: 10}
  hub.mac:
    snmp: {oid: private.4.1.2.0, type: OctetString}
    modbus: {register: 30, type: string, length: 9}
  hub.version:
    snmp: {oid: private.4.1.3.0, type: OctetString}
    modbus: {register: 40, type: string, length: 8}
  hub.address:
    snmp: {oid: private.4.1.4.0, type: OctetString}
    modbus: {register: 48, type: string, length: 8}
  hub.clock:
    snmp: {oid: private.4.1.5.0, type: Gauge32}
    modbus: {register: 2, type: uint32}
  hub.clock.text:
    snmp: {oid: private.4.1.6.0, type: OctetString}
  hub.clock.synchronized:
    snmp: {oid: private.4.1.7.0, type: Integer32}
    modbus: {register: 4, type: uint16}
  hub.auto_add:
    snmp: {oid: private.4.1.8.0, type: Integer32}
    modbus: {register: 1, type: uint16}
  hub.sensor_count:
    snmp: {oid: private.4.1.9.0, type: Gauge32}
    modbus: {register: 0, type: uint16}
  hub.power_ups:
    snmp: {oid: private.4.1.10.0, type: Gauge32}
    modbus: {register: 6, type: uint32}
  hub.resets.hardware:
    snmp: {oid: private.4.1.11.0, type: Gauge32}
    modbus: {register: 8, type: uint32}
  hub.resets.software:
    snmp: {oid: private.4.1.12.0, type: Gauge32}
    modbus: {register: 10, type: uint32}
  hub.resets.watchdog:
    snmp: {oid: private.4.1.13.0, type: Gauge32}
    modbus: {register: 12, type: uint32}
  hub.log.used:
    snmp: {oid: private.4.1.14.0, type: Gauge32}
    modbus: {register: 14, type: uint32}
  hub.log.size:
    snmp: {oid: private.4.1.15.0, type: Gauge32}
    modbus: {register: 16, type: uint32}
  hub.log.usage:
    snmp: {oid: private.4.1.16.0, type: Gauge32, scale: 10}
    modbus: {register: 5, type: uint16, scale: 10}

  # The sensor table: 96 registers for each sensor, from 100 + 96 * (n - 1).
  # All temperatures are at 10000-10099 too, and all statuses at 10100-10199.
  sensor.<n>.serial:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.2.<n>, type: OctetString}
    modbus: {register: 124, step: 96, type: string, length: 8}
  sensor.<n>.name:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.3.<n>, type: OctetString}
    modbus: {register: 132, step: 96, type: string, length: 8}
  sensor.<n>.type:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.4.<n>, type: Integer32}
    modbus: {register: 109, step: 96, type: uint16}
  sensor.<n>.online:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.5.<n>, type: Integer32}
    modbus: {register: 100, step: 96, type: uint16}
  sensor.<n>.status:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.6.<n>, type: Integer32}
    modbus:
      - {register: 101, step: 96, type: uint16}
      - {register: 10100, step: 1, type: uint16, spare: true}
  sensor.<n>.age:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.7.<n>, type: Gauge32}
    modbus: {register: 104, step: 96, type: uint32}
  sensor.<n>.temperature:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.8.<n>, type: Integer32, scale: 10}
    modbus:
      - {register: 102, step: 96, type: int16, scale: 10}
      - {register: 10000, step: 1, type: int16, scale: 10, spare: true}
  sensor.<n>.humidity:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.9.<n>, type: Integer32, scale: 10}
    modbus: {register: 103, step: 96, type: int16, scale: 10}
  sensor.<n>.battery:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.10.<n>, type: Gauge32}
    modbus: {register: 106, step: 96, type: uint16}
  sensor.<n>.battery_low:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.11.<n>, type: Integer32}
    modbus: {register: 107, step: 96, type: uint16}
  sensor.<n>.battery_runtime:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.12.<n>, type: Gauge32}
    modbus: {register: 120, step: 96, type: uint16}
  sensor.<n>.service:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.13.<n>, type: Integer32}
    modbus: {register: 108, step: 96, type: uint16}
  sensor.<n>.row:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.14.<n>, type: Gauge32}
    modbus: {register: 121, step: 96, type: uint16}
  sensor.<n>.raw:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.15.<n>, type: OctetString}

  # The limits that the site file sets.
  sensor.<n>.temperature.limit:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.16.<n>, type: Integer32, spare: true}
    modbus: {register: 10200, step: 1, type: uint16, spare: true}
  sensor.<n>.humidity.limit:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.17.<n>, type: Integer32, spare: true}
    modbus: {register: 10300, step: 1, type: uint16, spare: true}

  # Second probes, and their limits.
  sensor.<n>.probe2.temperature:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.18.<n>, type: Integer32, scale: 10, spare: true}
    modbus: {register: 10400, step: 1, type: int16, scale: 10, spare: true}
  sensor.<n>.probe2.humidity:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.19.<n>, type: Integer32, scale: 10, spare: true}
    modbus: {register: 10500, step: 1, type: int16, scale: 10, spare: true}
  sensor.<n>.probe2.temperature.limit:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.20.<n>, type: Integer32, spare: true}
    modbus: {register: 10600, step: 1, type: uint16, spare: true}
  sensor.<n>.probe2.humidity.limit:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.21.<n>, type: Integer32, spare: true}
    modbus: {register: 10700, step: 1, type: uint16, spare: true}

  # The sensors' own alarms.
  sensor.<n>.alarm:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.22.<n>, type: Integer32, spare: true}
    modbus: {register: 10800, step: 1, type: uint16, spare: true}
  sensor.<n>.alarm2:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.23.<n>, type: Integer32, spare: true}
    modbus: {register: 10900, step: 1, type: uint16, spare: true}
  sensor.<n>.tamper:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.24.<n>, type: Integer32, spare: true}
    modbus: {register: 11000, step: 1, type: uint16, spare: true}
  sensor.<n>.held_open:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.25.<n>, type: Integer32, spare: true}
    modbus: {register: 11100, step: 1, type: uint16, spare: true}
  sensor.<n>.power_alarm:
    for: {n: 1..100}
    snmp: {oid: private.4.2.1.26.<n>, type: Integer32, spare: true}
    modbus: {register: 11200, step: 1, type: uint16, spare: true}

  # The I/O point table, in the same blocks.
  sensor.<n>.io.<i>.value:
    for: {n: 1..100, i: 1..5}
    snmp: {oid: private.4.3.1.3.<n>.<i>, type: Integer32, scale: 100}
    modbus: {register: 110, step: {n: 96, i: 2}, type: float32}
  sensor.<n>.io.<i>.text:
    for: {n: 1..100, i: 1..5}
    snmp: {oid: private.4.3.1.4.<n>.<i>, type: OctetString}
    modbus: {register: 140, step: {n: 96, i: 8}, type: string, length: 8}
  sensor.<n>.io.<i>.unit:
    for: {n: 1..100, i: 1..5}
    snmp: {oid: private.4.3.1.5.<n>.<i>, type: OctetString}
    modbus: {register: 180, step: {n: 96, i: 3}, type: string, length: 3}

# What the status page shows first
summary:
  state:
    sensor.<n>.temperature.limit:
      high: <count> sensor(s) too warm
      low: <count> sensor(s) too cold
    sensor.<n>.humidity.limit:
      high: <count> sensor(s) too humid
      low: <count> sensor(s) too dry
    sensor.<n>.online:
      no: <count> sensor(s) without readings
      yes: <count> of <total> sensors reporting
  values:
    Temperature: sensor.<n>.temperature
    Second probe: sensor.<n>.probe2.temperature
    Humidity: sensor.<n>.humidity
  tables:
    Sensors:
      columns:
        Temperature: sensor.<n>.temperature
        Second probe: sensor.<n>.probe2.temperature
        Humidity: sensor.<n>.humidity
        As reported: {field: sensor.<n>.io.<i>.text, unit_from: sensor.<n>.io.<i>.unit}
        Battery: {field: sensor.<n>.battery, alarm: sensor.<n>.battery_low}
        Age: {field: sensor.<n>.age, alarm: sensor.<n>.online}
        Reception: {field: sensor.<n>.status, alarm: sensor.<n>.online}

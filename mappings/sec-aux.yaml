# A receptacle manager or environmental unit that speaks SEC 3.0.
# SNMP: tables of outlets (private.6.1), contact inputs (.2) and outputs (.3), and analog inputs
# (.4) and outputs (.5). Single values are at private.6.GROUP.POSITION.0.
# Modbus: group g starts at register 100 g, except names, which are at 4000, 5000 and 6000.
# A 0 written to an action only re-arms it, so "cancel" has a number of its own there.
version: 1
protocol: sec
description: An auxiliary unit that speaks the SEC protocol, with outlets, contacts and probes
points:
  # Group 10: identity
  aux.mfr:
    snmp: {oid: private.6.10.1.0, type: OctetString}
    modbus: {register: 1000, type: string, length: 16}
  aux.model:
    snmp: {oid: private.6.10.2.0, type: OctetString}
    modbus: {register: 1016, type: string, length: 32}
  aux.firmware:
    snmp: {oid: private.6.10.3.0, type: OctetString}
    modbus: {register: 1048, type: string, length: 16}
  aux.id:
    snmp: {oid: private.6.10.4.0, type: OctetString}
    modbus: {register: 1064, type: string, length: 32}
  aux.address:
    snmp: {oid: private.6.10.5.0, type: Integer32}
    modbus: {register: 1100, type: int16}
  aux.eeprom_writes:
    snmp: {oid: private.6.10.6.0, type: Integer32}
    modbus: {register: 1102, type: int32}
  aux.flags.1:
    snmp: {oid: private.6.10.7.0, type: Integer32}
    modbus: {register: 1104, type: int16}
  aux.flags.2:
    snmp: {oid: private.6.10.8.0, type: Integer32}
    modbus: {register: 1105, type: int16}
  aux.flags.3:
    snmp: {oid: private.6.10.9.0, type: Integer32}
    modbus: {register: 1106, type: int16}
  aux.flags.4:
    snmp: {oid: private.6.10.10.0, type: Integer32}
    modbus: {register: 1107, type: int16}
  aux.user_flags.1:
    snmp: {oid: private.6.10.11.0, type: Integer32}
    modbus: {register: 1108, type: int16}
  aux.user_flags.2:
    snmp: {oid: private.6.10.12.0, type: Integer32}
    modbus: {register: 1109, type: int16}
  aux.user_flags.3:
    snmp: {oid: private.6.10.13.0, type: Integer32}
    modbus: {register: 1110, type: int16}
  aux.user_flags.4:
    snmp: {oid: private.6.10.14.0, type: Integer32}
    modbus: {register: 1111, type: int16}

  # Group 11: outlet names
  outlet.<n>.name:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.2.<n>, type: OctetString}
    modbus: {register: 4000, step: 12, type: string, length: 12}

  # Group 12: contact names
  contact.input.<n>.name:
    for: {n: 1..16}
    snmp: {oid: private.6.2.1.2.<n>, type: OctetString}
    modbus: {register: 5000, step: 12, type: string, length: 12}
  contact.output.<n>.name:
    for: {n: 1..8}
    snmp: {oid: private.6.3.1.2.<n>, type: OctetString}
    modbus: {register: 5200, step: 12, type: string, length: 12}

  # Group 13: analog channel names
  analog.input.<n>.name:
    for: {n: 1..8}
    snmp: {oid: private.6.4.1.2.<n>, type: OctetString}
    modbus: {register: 6000, step: 12, type: string, length: 12}
  analog.output.<n>.name:
    for: {n: 1..8}
    snmp: {oid: private.6.5.1.2.<n>, type: OctetString}
    modbus: {register: 6100, step: 12, type: string, length: 12}

  # Group 14: outlet states
  outlets.state:
    snmp: {oid: private.6.14.1.0, type: Integer32}
    modbus: {register: 1400, type: uint16}
  outlet.<n>.state:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.3.<n>, type: Integer32}
    modbus:
      - {register: 1401, step: 1, type: uint16}
      - coil: 0
        step: 1
        values: {off: 0, on_pending: 0, on: 1, off_pending: 1, cycle_pending: null}

  # Group 15: outlet timers
  outlet.<n>.timer:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.4.<n>, type: Integer32}
    modbus: {register: 1500, step: 2, type: int32}

  # Group 16: surroundings and inputs
  utility.voltage:
    snmp: {oid: private.6.16.1.0, type: Integer32, scale: 10}
    modbus: {register: 1600, type: int16, scale: 10}
  ambient.humidity:
    snmp: {oid: private.6.16.2.0, type: Integer32}
    modbus: {register: 1601, type: int16}
  ambient.temperature:
    snmp: {oid: private.6.16.3.0, type: Integer32, scale: 10}
    modbus: {register: 1602, type: int16, scale: 10}
  ambient.humidity.limit:
    snmp: {oid: private.6.16.102.0, type: Integer32, spare: true}
    modbus: {register: 7001, type: uint16, spare: true}
  ambient.temperature.limit:
    snmp: {oid: private.6.16.103.0, type: Integer32, spare: true}
    modbus: {register: 7002, type: uint16, spare: true}
  contact.input.<n>.state:
    for: {n: 1..16}
    snmp: {oid: private.6.2.1.3.<n>, type: Integer32}
    modbus:
      - {register: 1610, step: 1, type: uint16}
      - {coil: 100, step: 1}
  analog.input.<n>.value:
    for: {n: 1..8}
    snmp: {oid: private.6.4.1.3.<n>, type: Integer32, scale: 10}
    modbus: {register: 1630, step: 1, type: int16, scale: 10}

  # Group 17: outlet currents
  outlets.current:
    snmp: {oid: private.6.17.1.0, type: Integer32, scale: 10}
    modbus: {register: 1700, type: int16, scale: 10}
  outlet.<n>.current:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.5.<n>, type: Integer32, scale: 10}
    modbus: {register: 1701, step: 1, type: int16, scale: 10}

  # Group 18: outputs, as measured
  contact.output.<n>.state:
    for: {n: 1..8}
    snmp: {oid: private.6.3.1.3.<n>, type: Integer32}
    modbus:
      - {register: 1800, step: 1, type: uint16}
      - {coil: 200, step: 1}
  analog.output.<n>.value:
    for: {n: 1..8}
    snmp: {oid: private.6.5.1.3.<n>, type: Integer32, scale: 10}
    modbus: {register: 1810, step: 1, type: int16, scale: 10}

  # Group 19: outlet alarms
  outlet.<n>.alarm:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.6.<n>, type: Integer32}
    modbus:
      - {register: 1900, step: 1, type: uint16}
      - {coil: 500, step: 1, values: {ok: 0, high: 1, low: 1}}

  # Group 20: alarms of the surroundings
  ambient.humidity.alarm:
    snmp: {oid: private.6.20.1.0, type: Integer32}
    modbus:
      - {register: 2000, type: uint16}
      - {coil: 600, values: {ok: 0, high: 1, low: 1}}
  ambient.temperature.alarm:
    snmp: {oid: private.6.20.2.0, type: Integer32}
    modbus:
      - {register: 2001, type: uint16}
      - {coil: 601, values: {ok: 0, high: 1, low: 1}}
  contact.input.<n>.alarm:
    for: {n: 1..16}
    snmp: {oid: private.6.2.1.4.<n>, type: Integer32}
    modbus:
      - {register: 2002, step: 1, type: uint16}
      - {coil: 400, step: 1}

  # Group 21: self-test
  aux.test.result:
    snmp: {oid: private.6.21.1.0, type: Integer32}
    modbus: {register: 2100, type: int16}
  aux.test.command:
    snmp: {oid: private.6.21.2.0, type: Integer32}
    modbus: {register: 2101, type: uint16, values: {start: 1, cancel: 2}}

  # Group 22: outputs, as commanded
  contact.output.<n>.command:
    for: {n: 1..8}
    snmp: {oid: private.6.3.1.4.<n>, type: Integer32}
    modbus:
      - {register: 2200, step: 1, type: uint16}
      - {coil: 300, step: 1}
  analog.output.<n>.setpoint:
    for: {n: 1..8}
    snmp: {oid: private.6.5.1.4.<n>, type: Integer32, scale: 10}
    modbus: {register: 2210, step: 1, type: int16, scale: 10}

  # Group 23: outlet actions
  outlets.action:
    snmp: {oid: private.6.23.1.0, type: Integer32}
    modbus:
      register: 2300
      type: uint16
      values:
        on: 1
        on_after_action_delay: 2
        on_after_start_delay: 3
        off_after_action_delay: 4
        off_after_shutdown_delay: 5
        cycle_with_delays: 6
        cycle: 7
        cancel: 8
  outlet.<n>.action:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.7.<n>, type: Integer32}
    modbus:
      register: 2301
      step: 1
      type: uint16
      values:
        on: 1
        on_after_action_delay: 2
        on_after_start_delay: 3
        off_after_action_delay: 4
        off_after_shutdown_delay: 5
        cycle_with_delays: 6
        cycle: 7
        cancel: 8

  # Group 24: alarm limits
  ambient.humidity.low:
    snmp: {oid: private.6.24.1.0, type: Integer32}
    modbus: {register: 2400, type: int16}
  ambient.humidity.high:
    snmp: {oid: private.6.24.2.0, type: Integer32}
    modbus: {register: 2401, type: int16}
  ambient.temperature.low:
    snmp: {oid: private.6.24.3.0, type: Integer32, scale: 10}
    modbus: {register: 2402, type: int16, scale: 10}
  ambient.temperature.high:
    snmp: {oid: private.6.24.4.0, type: Integer32, scale: 10}
    modbus: {register: 2403, type: int16, scale: 10}
  contact.input.<n>.normal:
    for: {n: 1..8}
    snmp: {oid: private.6.2.1.5.<n>, type: Integer32}
    modbus: {register: 2404, step: 1, type: uint16}

  # Group 25: start delays
  outlet.<n>.delay.start:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.8.<n>, type: Integer32}
    modbus: {register: 2500, step: 2, type: int32}

  # Group 26: shutdown delays
  outlet.<n>.delay.shutdown:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.9.<n>, type: Integer32}
    modbus: {register: 2600, step: 2, type: int32}

  # Group 27: action delays
  outlet.<n>.delay.action:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.10.<n>, type: Integer32}
    modbus: {register: 2700, step: 2, type: int32}

  # Group 28: lower current limits
  outlets.current.low:
    snmp: {oid: private.6.28.1.0, type: Integer32, scale: 10}
    modbus: {register: 2800, type: int16, scale: 10}
  outlet.<n>.current.low:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.11.<n>, type: Integer32, scale: 10}
    modbus: {register: 2801, step: 1, type: int16, scale: 10}

  # Group 29: upper current limits
  outlets.current.high:
    snmp: {oid: private.6.29.1.0, type: Integer32, scale: 10}
    modbus: {register: 2900, type: int16, scale: 10}
  outlet.<n>.current.high:
    for: {n: 1..16}
    snmp: {oid: private.6.1.1.12.<n>, type: Integer32, scale: 10}
    modbus: {register: 2901, step: 1, type: int16, scale: 10}

  # Group 30: clock, port and the maker's own
  device.date:
    snmp: {oid: private.6.30.1.0, type: OctetString}
    modbus: {register: 3000, type: string, length: 4}
  device.time:
    snmp: {oid: private.6.30.2.0, type: OctetString}
    modbus: {register: 3004, type: string, length: 3}
  device.baud:
    snmp: {oid: private.6.30.3.0, type: Integer32}
    modbus: {register: 3007, type: uint16}
  device.response_time:
    snmp: {oid: private.6.30.4.0, type: Integer32}
    modbus: {register: 3008, type: int16}
  vendor.text.1:
    snmp: {oid: private.6.30.7.0, type: OctetString}
    modbus: {register: 3009, type: string, length: 8}
  vendor.text.2:
    snmp: {oid: private.6.30.8.0, type: OctetString}
    modbus: {register: 3017, type: string, length: 8}
  generator.status:
    snmp: {oid: private.6.30.9.0, type: Integer32}
    modbus: {register: 3025, type: uint16}
  vendor.byte.2:
    snmp: {oid: private.6.30.10.0, type: Integer32}
    modbus: {register: 3026, type: int16}
  vendor.byte.3:
    snmp: {oid: private.6.30.11.0, type: Integer32}
    modbus: {register: 3027, type: int16}
  vendor.byte.4:
    snmp: {oid: private.6.30.12.0, type: Integer32}
    modbus: {register: 3028, type: int16}
  vendor.short.1:
    snmp: {oid: private.6.30.13.0, type: Integer32}
    modbus: {register: 3029, type: int16}
  vendor.short.2:
    snmp: {oid: private.6.30.14.0, type: Integer32}
    modbus: {register: 3030, type: int16}
  vendor.short.3:
    snmp: {oid: private.6.30.15.0, type: Integer32}
    modbus: {register: 3031, type: int16}
  vendor.short.4:
    snmp: {oid: private.6.30.16.0, type: Integer32}
    modbus: {register: 3032, type: int16}
  vendor.long.1:
    snmp: {oid: private.6.30.17.0, type: Integer32}
    modbus: {register: 3034, type: int32}
  vendor.long.2:
    snmp: {oid: private.6.30.18.0, type: Integer32}
    modbus: {register: 3036, type: int32}
  vendor.long.3:
    snmp: {oid: private.6.30.19.0, type: Integer32}
    modbus: {register: 3038, type: int32}
  vendor.long.4:
    snmp: {oid: private.6.30.20.0, type: Integer32}
    modbus: {register: 3040, type: int32}

# What the status page shows first
summary:
  state:
    outlet.<n>.state: {on: <count> of <total> outlets on}
  values:
    Temperature:
      field: ambient.temperature
      low: ambient.temperature.low
      high: ambient.temperature.high
      alarm: ambient.temperature.alarm
    Humidity:
      field: ambient.humidity
      low: ambient.humidity.low
      high: ambient.humidity.high
      alarm: ambient.humidity.alarm
    Current: outlets.current
    Mains: utility.voltage
  tables:
    Outlets:
      columns:
        State: outlet.<n>.state
        Current: {field: outlet.<n>.current, alarm: outlet.<n>.alarm}
    Contact inputs:
      row: Input <n>
      columns:
        State: {field: contact.input.<n>.state, alarm: contact.input.<n>.alarm}
    Contact outputs:
      row: Output <n>
      columns: {State: contact.output.<n>.state}
    Analog inputs:
      row: Input <n>
      columns: {Value: analog.input.<n>.value}
    Analog outputs:
      row: Output <n>
      columns: {Value: analog.output.<n>.value}

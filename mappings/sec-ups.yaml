# A UPS that speaks SEC 3.0 or 2.6.
# SNMP: UPS-MIB (RFC 1628). What it has no place for is at private.2.GROUP.POSITION.0, or in the
# table private.2.GROUP.100; private.2.99 names the alarms that it does not.
# Modbus: group g starts at register 100 g, and its line n at 100 g + 20 n. Alarms are coils too.
version: 1
protocol: sec
description: A UPS that speaks the SEC protocol, as UPS-MIB and Modbus
# NUT and LibreNMS look for these two before they read UPS-MIB.
sys_object_id: 1.3.6.1.2.1.33
sys_descr: Translator SEC UPS SNMP Agent
points:
  # Group 1: identity
  ups.mfr:
    snmp: {oid: 1.3.6.1.2.1.33.1.1.1.0, type: OctetString}
    modbus: {register: 100, type: string, length: 16}
  ups.model:
    snmp: {oid: 1.3.6.1.2.1.33.1.1.2.0, type: OctetString}
    modbus: {register: 116, type: string, length: 32}
  ups.firmware:
    snmp: {oid: 1.3.6.1.2.1.33.1.1.3.0, type: OctetString}
    modbus: {register: 148, type: string, length: 16}
  ups.id:
    snmp: {oid: 1.3.6.1.2.1.33.1.1.5.0, type: OctetString}
    modbus: {register: 164, type: string, length: 32}

  # Group 2: battery
  battery.condition:
    snmp: {oid: private.2.2.1.0, type: Integer32}
    modbus: {register: 200, type: uint16}
    ups_alarm: {weak: private.2.99.201, replace: 1.3.6.1.2.1.33.1.6.3.1}
  battery.status:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.1.0, type: Integer32, values: {ok: 2, low: 3, depleted: 4}}
    modbus: {register: 201, type: uint16}
    ups_alarm: {low: 1.3.6.1.2.1.33.1.6.3.3, depleted: 1.3.6.1.2.1.33.1.6.3.4}
  battery.charger.status:
    snmp: {oid: private.2.2.3.0, type: Integer32}
    modbus: {register: 202, type: uint16}
    ups_alarm: {overcharging: private.2.99.203}
  battery.time_on:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.2.0, type: Integer32}
    modbus: {register: 204, type: int32}
  battery.runtime:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.3.0, type: Integer32}
    modbus: {register: 206, type: int16}
  battery.charge:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.4.0, type: Integer32}
    modbus: {register: 207, type: int16}
  battery.voltage:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.5.0, type: Integer32, scale: 10}
    modbus: {register: 208, type: int16, scale: 10}
  battery.current:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.6.0, type: Integer32, scale: 10}
    modbus: {register: 210, type: int32, scale: 10}
  battery.temperature:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.7.0, type: Integer32}
    modbus: {register: 212, type: int16}
  battery.second.voltage:
    snmp: {oid: private.2.2.10.0, type: Integer32, scale: 10}
    modbus: {register: 213, type: int16, scale: 10}
  battery.second.current:
    snmp: {oid: private.2.2.11.0, type: Integer32, scale: 10}
    modbus: {register: 214, type: int32, scale: 10}
  battery.time_on.total:
    snmp: {oid: private.2.2.12.0, type: Integer32}
    modbus: {register: 216, type: int32}

  # Group 3: input
  input.line_bads:
    snmp: {oid: 1.3.6.1.2.1.33.1.3.1.0, type: Counter32}
    modbus: {register: 300, type: int32}
  input.phases:
    snmp: {oid: private.2.3.2.0, type: Integer32}
    modbus: {register: 302, type: int16}
  input.powerfactor:
    snmp: {oid: private.2.3.3.0, type: Integer32, scale: 100}
    modbus: {register: 303, type: int16, scale: 100}
  input.L<n>.frequency:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.3.3.1.2.<n>, type: Integer32, scale: 10}
    modbus: {register: 320, step: 20, type: int16, scale: 10}
  input.L<n>-L.voltage:
    for: {n: 1..3}
    snmp: {oid: private.2.3.100.1.2.<n>, type: Integer32, scale: 10}
    modbus: {register: 321, step: 20, type: int16, scale: 10}
  input.L<n>.current:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.3.3.1.4.<n>, type: Integer32, scale: 10}
    modbus: {register: 322, step: 20, type: int32, scale: 10}
  input.L<n>.realpower:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.3.3.1.5.<n>, type: Integer32}
    modbus: {register: 324, step: 20, type: int32}
  input.L<n>.power:
    for: {n: 1..3}
    snmp: {oid: private.2.3.100.1.3.<n>, type: Integer32}
    modbus: {register: 326, step: 20, type: int32}
  input.L<n>-N.voltage:
    for: {n: 1..3}
    snmp: {oid: private.2.3.100.1.4.<n>, type: Integer32, scale: 10}
    modbus: {register: 328, step: 20, type: int16, scale: 10}
  input.lines:
    snmp: {oid: 1.3.6.1.2.1.33.1.3.2.0, type: Integer32}
    modbus: {register: 304, type: int16}
  input.L<n>.voltage:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.3.3.1.3.<n>, type: Integer32}
    modbus: {register: 329, step: 20, type: int16, scale: 10}

  # Group 4: output
  output.source:
    snmp:
      - oid: 1.3.6.1.2.1.33.1.4.1.0
        type: Integer32
        values:
          other: 1
          service: 1
          none: 2
          normal: 3
          bypass: 4
          manual_bypass: 4
          battery: 5
          boosting: 6
          reducing: 7
      - {oid: private.2.4.1.0, type: Integer32}
    modbus: {register: 400, type: uint16}
    ups_alarm:
      battery: 1.3.6.1.2.1.33.1.6.3.2
      bypass: 1.3.6.1.2.1.33.1.6.3.9
      manual_bypass: 1.3.6.1.2.1.33.1.6.3.9
      service: private.2.99.401.6
      none: private.2.99.401.7
  output.frequency:
    snmp: {oid: 1.3.6.1.2.1.33.1.4.2.0, type: Integer32, scale: 10}
    modbus: {register: 401, type: int16, scale: 10}
  output.phases:
    snmp: {oid: private.2.4.3.0, type: Integer32}
    modbus: {register: 402, type: int16}
  output.L<n>.powerfactor:
    for: {n: 1..3}
    snmp: {oid: private.2.4.100.1.2.<n>, type: Integer32, scale: 100}
    modbus: {register: 420, step: 20, type: int16, scale: 100}
  output.L<n>-L.voltage:
    for: {n: 1..3}
    snmp: {oid: private.2.4.100.1.3.<n>, type: Integer32, scale: 10}
    modbus: {register: 421, step: 20, type: int16, scale: 10}
  output.L<n>.current:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.4.4.1.3.<n>, type: Integer32, scale: 10}
    modbus: {register: 422, step: 20, type: int32, scale: 10}
  output.L<n>.realpower:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.4.4.1.4.<n>, type: Integer32}
    modbus: {register: 424, step: 20, type: int32}
  output.L<n>.load:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.4.4.1.5.<n>, type: Integer32}
    modbus: {register: 426, step: 20, type: int16}
  output.L<n>.power:
    for: {n: 1..3}
    snmp: {oid: private.2.4.100.1.4.<n>, type: Integer32}
    modbus: {register: 428, step: 20, type: int32}
  output.L<n>-N.voltage:
    for: {n: 1..3}
    snmp: {oid: private.2.4.100.1.5.<n>, type: Integer32, scale: 10}
    modbus: {register: 430, step: 20, type: int16, scale: 10}
  output.lines:
    snmp: {oid: 1.3.6.1.2.1.33.1.4.3.0, type: Integer32}
    modbus: {register: 403, type: int16}
  output.L<n>.voltage:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.4.4.1.2.<n>, type: Integer32}
    modbus: {register: 431, step: 20, type: int16, scale: 10}

  # Group 5: bypass
  bypass.frequency:
    snmp: {oid: 1.3.6.1.2.1.33.1.5.1.0, type: Integer32, scale: 10}
    modbus: {register: 500, type: int16, scale: 10}
  bypass.phases:
    snmp: {oid: private.2.5.2.0, type: Integer32}
    modbus: {register: 501, type: int16}
  bypass.L<n>-N.voltage:
    for: {n: 1..3}
    snmp: {oid: private.2.5.100.1.2.<n>, type: Integer32, scale: 10}
    modbus: {register: 520, step: 20, type: int16, scale: 10}
  bypass.L<n>.current:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.5.3.1.3.<n>, type: Integer32, scale: 10}
    modbus: {register: 522, step: 20, type: int32, scale: 10}
  bypass.L<n>.realpower:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.5.3.1.4.<n>, type: Integer32}
    modbus: {register: 524, step: 20, type: int32}
  bypass.L<n>-N.voltage.whole:
    for: {n: 1..3}
    snmp: {oid: private.2.5.100.1.3.<n>, type: Integer32}
    modbus: {register: 526, step: 20, type: int16}
  bypass.lines:
    snmp: {oid: 1.3.6.1.2.1.33.1.5.2.0, type: Integer32}
    modbus: {register: 502, type: int16}
  bypass.L<n>.voltage:
    for: {n: 1..3}
    snmp: {oid: 1.3.6.1.2.1.33.1.5.3.1.2.<n>, type: Integer32}
    modbus: {register: 527, step: 20, type: int16, scale: 10}

  # Group 6: alarms
  alarm.vendor.<n>:
    for: {n: 1..16}
    snmp: {oid: private.2.6.100.1.2.<n>, type: Integer32}
    modbus:
      - {register: 600, step: 1, type: uint16}
      - {coil: 0, step: 1}
    ups_alarm: {alarm: private.2.99.600.<n>}
  alarm.temperature:
    snmp: {oid: private.2.6.17.0, type: Integer32}
    modbus:
      - {register: 616, type: uint16}
      - {coil: 16}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.5}
  alarm.input_bad:
    snmp: {oid: private.2.6.18.0, type: Integer32}
    modbus:
      - {register: 617, type: uint16}
      - {coil: 17}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.6}
  alarm.output_bad:
    snmp: {oid: private.2.6.19.0, type: Integer32}
    modbus:
      - {register: 618, type: uint16}
      - {coil: 18}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.7}
  alarm.overload:
    snmp: {oid: private.2.6.20.0, type: Integer32}
    modbus:
      - {register: 619, type: uint16}
      - {coil: 19}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.8}
  alarm.bypass_bad:
    snmp: {oid: private.2.6.21.0, type: Integer32}
    modbus:
      - {register: 620, type: uint16}
      - {coil: 20}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.10}
  alarm.output_off:
    snmp: {oid: private.2.6.22.0, type: Integer32}
    modbus:
      - {register: 621, type: uint16}
      - {coil: 21}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.14}
  alarm.ups_shutdown:
    snmp: {oid: private.2.6.23.0, type: Integer32}
    modbus:
      - {register: 622, type: uint16}
      - {coil: 22}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.12}
  alarm.charger_failure:
    snmp: {oid: private.2.6.24.0, type: Integer32}
    modbus:
      - {register: 623, type: uint16}
      - {coil: 23}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.13}
  alarm.system_off:
    snmp: {oid: private.2.6.25.0, type: Integer32}
    modbus:
      - {register: 624, type: uint16}
      - {coil: 24}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.15}
  alarm.fan_failure:
    snmp: {oid: private.2.6.26.0, type: Integer32}
    modbus:
      - {register: 625, type: uint16}
      - {coil: 25}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.16}
  alarm.fuse_failure:
    snmp: {oid: private.2.6.27.0, type: Integer32}
    modbus:
      - {register: 626, type: uint16}
      - {coil: 26}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.17}
  alarm.general_fault:
    snmp: {oid: private.2.6.28.0, type: Integer32}
    modbus:
      - {register: 627, type: uint16}
      - {coil: 27}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.18}
  alarm.awaiting_power:
    snmp: {oid: private.2.6.29.0, type: Integer32}
    modbus:
      - {register: 628, type: uint16}
      - {coil: 28}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.21}
  alarm.shutdown_pending:
    snmp: {oid: private.2.6.30.0, type: Integer32}
    modbus:
      - {register: 629, type: uint16}
      - {coil: 29}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.22}
  alarm.shutdown_imminent:
    snmp: {oid: private.2.6.31.0, type: Integer32}
    modbus:
      - {register: 630, type: uint16}
      - {coil: 30}
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.23}
  alarm.ambient_temperature:
    snmp: {oid: private.2.6.32.0, type: Integer32}
    modbus:
      - {register: 631, type: uint16}
      - {coil: 31}
    ups_alarm: {alarm: [private.2.99.632, 1.3.6.1.2.1.33.1.6.3.5]}
  alarm.inverter_temperature:
    snmp: {oid: private.2.6.33.0, type: Integer32}
    modbus:
      - {register: 632, type: uint16}
      - {coil: 32}
    ups_alarm: {alarm: [private.2.99.633, 1.3.6.1.2.1.33.1.6.3.5]}
  alarm.bypass_temperature:
    snmp: {oid: private.2.6.34.0, type: Integer32}
    modbus:
      - {register: 633, type: uint16}
      - {coil: 33}
    ups_alarm: {alarm: [private.2.99.634, 1.3.6.1.2.1.33.1.6.3.5]}
  alarm.battery_temperature:
    snmp: {oid: private.2.6.35.0, type: Integer32}
    modbus:
      - {register: 634, type: uint16}
      - {coil: 34}
    ups_alarm: {alarm: [private.2.99.635, 1.3.6.1.2.1.33.1.6.3.5]}
  alarm.inverter_failure:
    snmp: {oid: private.2.6.36.0, type: Integer32}
    modbus:
      - {register: 635, type: uint16}
      - {coil: 35}
    ups_alarm: {alarm: private.2.99.636}
  alarm.epo:
    snmp: {oid: private.2.6.37.0, type: Integer32}
    modbus:
      - {register: 636, type: uint16}
      - {coil: 36}
    ups_alarm: {alarm: private.2.99.637}
  alarm.battery_ground:
    snmp: {oid: private.2.6.38.0, type: Integer32}
    modbus:
      - {register: 637, type: uint16}
      - {coil: 37}
    ups_alarm: {alarm: private.2.99.638}
  alarm.battery_breaker_open:
    snmp: {oid: private.2.6.39.0, type: Integer32}
    modbus:
      - {register: 638, type: uint16}
      - {coil: 38}
    ups_alarm: {alarm: private.2.99.639}
  alarm.synchronization:
    snmp: {oid: private.2.6.40.0, type: Integer32}
    modbus:
      - {register: 639, type: uint16}
      - {coil: 39}
    ups_alarm: {alarm: private.2.99.640}
  alarm.redundancy_lost:
    snmp: {oid: private.2.6.41.0, type: Integer32}
    modbus:
      - {register: 640, type: uint16}
      - {coil: 40}
    ups_alarm: {alarm: private.2.99.641}

  # Group 7: tests
  test.result:
    snmp: {oid: private.2.7.1.0, type: Integer32}
    modbus: {register: 700, type: uint16}
    ups_alarm:
      in_progress: 1.3.6.1.2.1.33.1.6.3.24
      general_failed: 1.3.6.1.2.1.33.1.6.3.19
      battery_failed: 1.3.6.1.2.1.33.1.6.3.19
      deep_failed: 1.3.6.1.2.1.33.1.6.3.19
  test.detail:
    snmp: {oid: 1.3.6.1.2.1.33.1.7.4.0, type: OctetString}
    modbus: {register: 701, type: string, length: 32}
  test.type:
    snmp:
      oid: 1.3.6.1.2.1.33.1.7.1.0
      type: ObjectIdentifier
      values:
        none: 1.3.6.1.2.1.33.1.7.7.1
        abort: 1.3.6.1.2.1.33.1.7.7.2
        general: 1.3.6.1.2.1.33.1.7.7.3
        quick_battery: 1.3.6.1.2.1.33.1.7.7.4
        deep_battery: 1.3.6.1.2.1.33.1.7.7.5
    modbus: {register: 733, type: int16}
  test.outcome:
    snmp:
      oid: 1.3.6.1.2.1.33.1.7.3.0
      type: Integer32
      values:
        passed: 1
        general_failed: 3
        battery_failed: 3
        deep_failed: 3
        aborted: 4
        in_progress: 5
        none: 6
    modbus: {register: 734, type: uint16}

  # Group 8: control
  ups.shutdown.type:
    snmp: {oid: 1.3.6.1.2.1.33.1.8.1.0, type: Integer32, values: {output: 1, system: 2}}
    modbus: {register: 800, type: uint16}
  ups.timer.shutdown:
    snmp: {oid: 1.3.6.1.2.1.33.1.8.2.0, type: Integer32}
    modbus: {register: 802, type: int32}
  ups.timer.start:
    snmp: {oid: 1.3.6.1.2.1.33.1.8.3.0, type: Integer32}
    modbus: {register: 804, type: int32}
  ups.timer.reboot:
    snmp: {oid: 1.3.6.1.2.1.33.1.8.4.0, type: Integer32}
    modbus: {register: 806, type: int32}
  ups.start.auto:
    snmp: {oid: 1.3.6.1.2.1.33.1.8.5.0, type: Integer32, values: {automatic: 1, manual: 2}}
    modbus: {register: 808, type: uint16}

  # Group 9: configuration
  input.voltage.nominal:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.1.0, type: Integer32}
    modbus: {register: 900, type: int16}
  input.frequency.nominal:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.2.0, type: Integer32, scale: 10}
    modbus: {register: 901, type: int16, scale: 10}
  output.voltage.nominal:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.3.0, type: Integer32}
    modbus: {register: 902, type: int16}
  output.frequency.nominal:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.4.0, type: Integer32, scale: 10}
    modbus: {register: 903, type: int16, scale: 10}
  ups.power.nominal:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.5.0, type: Integer32}
    modbus: {register: 904, type: int32}
  ups.realpower.nominal:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.6.0, type: Integer32}
    modbus: {register: 906, type: int32}
  battery.runtime.low:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.7.0, type: Integer32}
    modbus: {register: 908, type: int16}
  ups.beeper.status:
    snmp:
      - oid: 1.3.6.1.2.1.33.1.9.8.0
        type: Integer32
        values: {disabled: 1, enabled: 2, muted: 3, disabled_until_low: null}
      - {oid: private.2.9.8.0, type: Integer32}
    modbus: {register: 909, type: uint16}
  input.transfer.low:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.9.0, type: Integer32}
    modbus: {register: 910, type: int16}
  input.transfer.high:
    snmp: {oid: 1.3.6.1.2.1.33.1.9.10.0, type: Integer32}
    modbus: {register: 911, type: int16}
  battery.date:
    snmp: {oid: private.2.9.11.0, type: OctetString}
    modbus: {register: 912, type: string, length: 4}
  battery.life.nominal:
    snmp: {oid: private.2.9.12.0, type: Integer32}
    modbus: {register: 916, type: int32}
  ups.parallel.id:
    snmp: {oid: private.2.9.13.0, type: Integer32}
    modbus: {register: 918, type: int16}
  bypass.supply:
    snmp: {oid: private.2.9.14.0, type: Integer32}
    modbus: {register: 919, type: uint16}
  ups.parallel.mode:
    snmp: {oid: private.2.9.15.0, type: Integer32}
    modbus: {register: 920, type: uint16}

  # Group 30: clock, port and the maker's own
  device.date:
    snmp: {oid: private.2.30.1.0, type: OctetString}
    modbus: {register: 3000, type: string, length: 4}
  device.time:
    snmp: {oid: private.2.30.2.0, type: OctetString}
    modbus: {register: 3004, type: string, length: 3}
  device.baud:
    snmp: {oid: private.2.30.3.0, type: Integer32}
    modbus: {register: 3007, type: uint16}
  device.response_time:
    snmp: {oid: private.2.30.4.0, type: Integer32}
    modbus: {register: 3008, type: int16}
  vendor.text.1:
    snmp: {oid: private.2.30.7.0, type: OctetString}
    modbus: {register: 3009, type: string, length: 8}
  vendor.text.2:
    snmp: {oid: private.2.30.8.0, type: OctetString}
    modbus: {register: 3017, type: string, length: 8}
  generator.status:
    snmp: {oid: private.2.30.9.0, type: Integer32}
    modbus: {register: 3025, type: uint16}
  vendor.byte.2:
    snmp: {oid: private.2.30.10.0, type: Integer32}
    modbus: {register: 3026, type: int16}
  vendor.byte.3:
    snmp: {oid: private.2.30.11.0, type: Integer32}
    modbus: {register: 3027, type: int16}
  vendor.byte.4:
    snmp: {oid: private.2.30.12.0, type: Integer32}
    modbus: {register: 3028, type: int16}
  vendor.short.1:
    snmp: {oid: private.2.30.13.0, type: Integer32}
    modbus: {register: 3029, type: int16}
  vendor.short.2:
    snmp: {oid: private.2.30.14.0, type: Integer32}
    modbus: {register: 3030, type: int16}
  vendor.short.3:
    snmp: {oid: private.2.30.15.0, type: Integer32}
    modbus: {register: 3031, type: int16}
  vendor.short.4:
    snmp: {oid: private.2.30.16.0, type: Integer32}
    modbus: {register: 3032, type: int16}
  vendor.long.1:
    snmp: {oid: private.2.30.17.0, type: Integer32}
    modbus: {register: 3034, type: int32}
  vendor.long.2:
    snmp: {oid: private.2.30.18.0, type: Integer32}
    modbus: {register: 3036, type: int32}
  vendor.long.3:
    snmp: {oid: private.2.30.19.0, type: Integer32}
    modbus: {register: 3038, type: int32}
  vendor.long.4:
    snmp: {oid: private.2.30.20.0, type: Integer32}
    modbus: {register: 3040, type: int32}

# What the status page shows first
summary:
  state:
    output.source:
      normal: On mains
      reducing: On mains, reducing the voltage
      boosting: On mains, boosting the voltage
      battery: On battery
      bypass: On bypass
      manual_bypass: On manual bypass
      service: In service mode
      none: Output off
    battery.status: {low: Battery low, depleted: Battery empty}
  values:
    Charge: {field: battery.charge, alarm: battery.status}
    Runtime: {field: battery.runtime, low: battery.runtime.low, alarm: battery.status}
    Load: {max: output.L<n>.load, alarm: alarm.overload}
    Input: {min: input.L<n>.voltage, alarm: alarm.input_bad}
    Output power: {sum: output.L<n>.realpower}
    Battery temperature: {field: battery.temperature, alarm: alarm.battery_temperature}
  flow:
    Mains:
      when: {output.source: [normal, reducing, boosting]}
      show: [{min: input.L<n>.voltage, alarm: alarm.input_bad}, input.L1.frequency]
    Battery:
      when: {output.source: battery}
      show: [battery.voltage, battery.charger.status]
    Bypass:
      when: {output.source: [bypass, manual_bypass]}
      show: [{min: bypass.L<n>.voltage, alarm: alarm.bypass_bad}, bypass.frequency]
    Load:
      show: [{min: output.L<n>.voltage, alarm: alarm.output_bad}, output.frequency]
  tables:
    Phases:
      row: L<n>
      columns:
        Input: input.L<n>.voltage
        Output: output.L<n>.voltage
        Current: output.L<n>.current
        Power: output.L<n>.realpower
        Load: output.L<n>.load

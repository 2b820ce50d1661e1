# A SEC UPS that looks like an APC network card, for software that knows only those.
# All of sec-ups stays: such a card serves UPS-MIB too. The objects below are PowerNet-MIB's, under
# 1.3.6.1.4.1.318.1.1.1. None of its controls is served: shut the UPS down through UPS-MIB.
version: 1
extends: sec-ups
description: A UPS that speaks the SEC protocol, as an APC network card, UPS-MIB and Modbus
sys_object_id: 1.3.6.1.4.1.318.1.3.27
sys_descr: APC Web/SNMP Management Card (compatible; Translator SEC UPS)

computed:
  output.load:
    max: output.L*.load
    description: Load of the most heavily loaded phase
  battery.temperature.unsigned:
    max: battery.temperature
    description: Battery temperature, for objects that have no value below 0 degC
  power.source:
    cases:
      - {when: {output.source: battery}, then: battery}
      - {when: {output.source: [none, service, other]}, then: other}
      - {then: mains}
    description: Whether the load runs on the mains or on the battery

points:
  output.load:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.2.3.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.3.3.0, type: Gauge32, scale: 10}
  battery.temperature.unsigned:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.2.2.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.3.2.0, type: Gauge32, scale: 10}
  power.source:
    traps:
      battery:
        oid: 1.3.6.1.4.1.318.0.5
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: On battery"}
      mains:
        oid: 1.3.6.1.4.1.318.0.9
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: Back on the mains"}

add:
  # Identity
  ups.model:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.1.1.1.0, type: OctetString}
  ups.id:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.1.1.2.0, type: OctetString}
  ups.firmware:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.1.2.1.0, type: OctetString}

  # Battery. Software shuts servers down on batteryLow (3), so a depleted battery is low too.
  battery.status:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.2.1.1.0, type: Integer32, values: {ok: 2, low: 3, depleted: 3}}
    traps:
      low:
        oid: 1.3.6.1.4.1.318.0.7
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The battery is low"}
      depleted:
        oid: 1.3.6.1.4.1.318.0.4
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The battery is depleted"}
      ok:
        oid: 1.3.6.1.4.1.318.0.11
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The battery is no longer low"}
  battery.time_on:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.2.1.2.0, type: TimeTicks, scale: 100}
  battery.charge:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.2.1.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.3.1.0, type: Gauge32, scale: 10}
  battery.runtime:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.2.2.3.0, type: TimeTicks, unit: s, scale: 100}
  battery.condition:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.2.2.4.0, type: Integer32, values: {good: 1, weak: 1, replace: 2}}
    traps:
      replace:
        oid: 1.3.6.1.4.1.318.0.17
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The battery must be replaced"}
  battery.voltage:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.2.8.0, type: Integer32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.3.4.0, type: Integer32, scale: 10}
  battery.current:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.2.9.0, type: Integer32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.2.3.5.0, type: Integer32, scale: 10}

  # Input. The phase tables are at 9.2 and 9.3.
  input.lines:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.9.2.2.1.2.1, type: Integer32}
  input.L<n>.voltage:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.9.2.3.1.3.1.1.<n>, type: Integer32}
  input.L<n>.current:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.9.2.3.1.6.1.1.<n>, type: Integer32, scale: 10}
  input.L1.voltage:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.3.2.1.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.3.3.1.0, type: Gauge32, scale: 10}
  input.L1.frequency:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.3.2.4.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.3.3.4.0, type: Gauge32, scale: 10}
      - {oid: 1.3.6.1.4.1.318.1.1.1.9.2.2.1.4.1, type: Integer32, scale: 10}

  # Output
  output.source:
    snmp:
      oid: 1.3.6.1.4.1.318.1.1.1.4.1.1.0
      type: Integer32
      values:
        other: 1
        service: 1
        normal: 2
        battery: 3
        boosting: 4
        bypass: 6
        none: 7
        manual_bypass: 9
        reducing: 12
    traps:
      none:
        oid: 1.3.6.1.4.1.318.0.12
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The output is off"}
      bypass:
        oid: 1.3.6.1.4.1.318.0.21
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: On bypass"}
      manual_bypass:
        oid: 1.3.6.1.4.1.318.0.22
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: On manual bypass"}
  output.frequency:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.2.2.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.3.2.0, type: Gauge32, scale: 10}
      - {oid: 1.3.6.1.4.1.318.1.1.1.9.3.2.1.4.1, type: Integer32, scale: 10}
  output.lines:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.9.3.2.1.2.1, type: Integer32}
  output.L<n>.voltage:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.9.3.3.1.3.1.1.<n>, type: Integer32}
  output.L<n>.current:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.9.3.3.1.4.1.1.<n>, type: Integer32, scale: 10}
  output.L<n>.realpower:
    snmp: {oid: 1.3.6.1.4.1.318.1.1.1.9.3.3.1.13.1.1.<n>, type: Integer32}
  output.L1.voltage:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.2.1.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.3.1.0, type: Gauge32, scale: 10}
  output.L1.current:
    snmp:
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.2.4.0, type: Gauge32}
      - {oid: 1.3.6.1.4.1.318.1.1.1.4.3.4.0, type: Gauge32, scale: 10}
  alarm.overload:
    traps:
      alarm:
        oid: 1.3.6.1.4.1.318.0.2
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: Overload"}
      ok:
        oid: 1.3.6.1.4.1.318.0.33
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The overload has ended"}

  # Tests
  test.outcome:
    snmp:
      oid: 1.3.6.1.4.1.318.1.1.1.7.2.3.0
      type: Integer32
      values:
        none: null
        passed: 1
        general_failed: 2
        battery_failed: 2
        deep_failed: 2
        aborted: 3
        in_progress: 4
    traps:
      passed:
        oid: 1.3.6.1.4.1.318.0.10
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The self-test passed"}
      general_failed: &failed
        oid: 1.3.6.1.4.1.318.0.3
        texts: {1.3.6.1.4.1.318.2.3.3.0: "UPS: The self-test failed"}
      battery_failed: *failed
      deep_failed: *failed

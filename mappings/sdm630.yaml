# An Eastron SDM630 three-phase meter. Copy this file to describe another Modbus device.
# The meter holds each reading as a float32 in two input registers, high word first.
# SNMP: totals at private.7.1, and a table of the phases at private.7.2.
# Modbus: float32, at the meter's own addresses.
version: 1
protocol: modbus
description: Eastron SDM630 three-phase meter
sys_object_id: private.7
sys_descr: Eastron SDM630 three-phase meter
fields:
  L<n>.voltage:
    {for: {n: 1..3}, register: 0, step: 2, table: input, type: float32, unit: V, decimals: 1,
     description: Voltage to neutral}
  L<n>.current:
    {for: {n: 1..3}, register: 6, step: 2, table: input, type: float32, unit: A, decimals: 2,
     description: Current}
  L<n>.realpower:
    {for: {n: 1..3}, register: 12, step: 2, table: input, type: float32, unit: W, decimals: 1,
     description: Real power}
  L<n>.power:
    {for: {n: 1..3}, register: 18, step: 2, table: input, type: float32, unit: VA, decimals: 1,
     description: Apparent power}
  L<n>.reactive_power:
    {for: {n: 1..3}, register: 24, step: 2, table: input, type: float32, unit: var, decimals: 1,
     description: Reactive power}
  L<n>.powerfactor:
    {for: {n: 1..3}, register: 30, step: 2, table: input, type: float32, decimals: 3,
     description: Power factor}
  L<n>-L.voltage:
    {for: {n: 1..3}, register: 200, step: 2, table: input, type: float32, unit: V, decimals: 1,
     description: Voltage to the next phase}
  realpower:
    {register: 52, table: input, type: float32, unit: W, decimals: 1,
     description: Total real power}
  power:
    {register: 56, table: input, type: float32, unit: VA, decimals: 1,
     description: Total apparent power}
  reactive_power:
    {register: 60, table: input, type: float32, unit: var, decimals: 1,
     description: Total reactive power}
  powerfactor:
    {register: 62, table: input, type: float32, decimals: 3,
     description: Total power factor}
  frequency:
    {register: 70, table: input, type: float32, unit: Hz, decimals: 2,
     description: Frequency}
  energy.import:
    {register: 72, table: input, type: float32, unit: kWh, decimals: 1,
     description: Energy taken from the supply}
  energy.export:
    {register: 74, table: input, type: float32, unit: kWh, decimals: 1,
     description: Energy fed into the supply}
points:
  L<n>.voltage:
    for: {n: 1..3}
    snmp: {oid: private.7.2.1.2.<n>, type: Integer32, scale: 10}
    modbus: {register: 0, step: 2, type: float32}
  L<n>.current:
    for: {n: 1..3}
    snmp: {oid: private.7.2.1.3.<n>, type: Integer32, scale: 100}
    modbus: {register: 6, step: 2, type: float32}
  L<n>.realpower:
    for: {n: 1..3}
    snmp: {oid: private.7.2.1.4.<n>, type: Integer32}
    modbus: {register: 12, step: 2, type: float32}
  L<n>.power:
    for: {n: 1..3}
    snmp: {oid: private.7.2.1.5.<n>, type: Integer32}
    modbus: {register: 18, step: 2, type: float32}
  L<n>.reactive_power:
    for: {n: 1..3}
    snmp: {oid: private.7.2.1.6.<n>, type: Integer32}
    modbus: {register: 24, step: 2, type: float32}
  L<n>.powerfactor:
    for: {n: 1..3}
    snmp: {oid: private.7.2.1.7.<n>, type: Integer32, scale: 1000}
    modbus: {register: 30, step: 2, type: float32}
  L<n>-L.voltage:
    for: {n: 1..3}
    snmp: {oid: private.7.2.1.8.<n>, type: Integer32, scale: 10}
    modbus: {register: 200, step: 2, type: float32}
  realpower:
    snmp: {oid: private.7.1.1.0, type: Integer32}
    modbus: {register: 52, type: float32}
  power:
    snmp: {oid: private.7.1.2.0, type: Integer32}
    modbus: {register: 56, type: float32}
  reactive_power:
    snmp: {oid: private.7.1.3.0, type: Integer32}
    modbus: {register: 60, type: float32}
  powerfactor:
    snmp: {oid: private.7.1.4.0, type: Integer32, scale: 1000}
    modbus: {register: 62, type: float32}
  frequency:
    snmp: {oid: private.7.1.5.0, type: Integer32, scale: 100}
    modbus: {register: 70, type: float32}
  energy.import:
    snmp: {oid: private.7.1.6.0, type: Gauge32, scale: 10}
    modbus: {register: 72, type: float32}
  energy.export:
    snmp: {oid: private.7.1.7.0, type: Gauge32, scale: 10}
    modbus: {register: 74, type: float32}

# What the status page shows first
summary:
  values:
    Power: realpower
    Energy: energy.import
    Lowest voltage: {min: L<n>.voltage}
    Highest current: {max: L<n>.current}
    Power factor: powerfactor
    Frequency: frequency
  tables:
    Phases:
      columns:
        Voltage: L<n>.voltage
        Current: L<n>.current
        Power: L<n>.realpower
        Apparent power: L<n>.power
        Power factor: L<n>.powerfactor

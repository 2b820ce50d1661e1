# Made by `translator export`. Do not edit it.
modules:
  os: {hardware: 'ENTITY-MIB::entPhysicalModelName.1', version: 'ENTITY-MIB::entPhysicalFirmwareRev.1', serial: 'ENTITY-MIB::entPhysicalSerialNum.1'}
  sensors:
    state:
      data:
      - oid: TRANSLATOR-MIB::translatorStatusState
        value: TRANSLATOR-MIB::translatorStatusState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.5.{{ $index }}'
        index: translatorStatusState.{{ $index }}
        descr: Online
        group: Gateway
        state_name: translatorStatusState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: online, graph: 0, generic: 0}
        - {value: 2, descr: offline, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-MIB::translatorStatusLink
        value: TRANSLATOR-MIB::translatorStatusLink
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.6.{{ $index }}'
        index: translatorStatusLink.{{ $index }}
        descr: Link
        group: Gateway
        state_name: translatorStatusLink
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: up, graph: 0, generic: 0}
        - {value: 2, descr: down, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-EMPOWER-MIB::empowerBias
        value: TRANSLATOR-EMPOWER-MIB::empowerBias
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.2.1.{{ $index }}'
        index: empowerBias.{{ $index }}
        descr: Bias
        group: Bias
        state_name: empowerBias
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmCurrentLimit
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmCurrentLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.1.{{ $index }}'
        index: empowerAlarmCurrentLimit.{{ $index }}
        descr: Alarm current limit
        group: Alarm
        state_name: empowerAlarmCurrentLimit
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmNegativeSupply
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmNegativeSupply
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.2.{{ $index }}'
        index: empowerAlarmNegativeSupply.{{ $index }}
        descr: Alarm negative supply
        group: Alarm
        state_name: empowerAlarmNegativeSupply
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureHigh
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureHigh
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.3.{{ $index }}'
        index: empowerAlarmTemperatureHigh.{{ $index }}
        descr: Alarm temperature high
        group: Alarm
        state_name: empowerAlarmTemperatureHigh
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureHigh
        value: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureHigh
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.4.{{ $index }}'
        index: empowerWarningTemperatureHigh.{{ $index }}
        descr: Warning temperature high
        group: Warning
        state_name: empowerWarningTemperatureHigh
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureLow
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.5.{{ $index }}'
        index: empowerAlarmTemperatureLow.{{ $index }}
        descr: Alarm temperature low
        group: Alarm
        state_name: empowerAlarmTemperatureLow
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureLow
        value: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.6.{{ $index }}'
        index: empowerWarningTemperatureLow.{{ $index }}
        descr: Warning temperature low
        group: Warning
        state_name: empowerWarningTemperatureLow
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway, high_limit: !!float '0.5'}
    dbm:
      data:
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerRfInputPower', value: 'TRANSLATOR-EMPOWER-MIB::empowerRfInputPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.1.4.{{ $index }}', index: 'empowerRfInputPower.{{ $index }}', descr: RF input power, group: RF, divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerRfForwardPower', value: 'TRANSLATOR-EMPOWER-MIB::empowerRfForwardPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.1.5.{{ $index }}', index: 'empowerRfForwardPower.{{ $index }}', descr: RF forward power, group: RF, divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerRfReflectedPower', value: 'TRANSLATOR-EMPOWER-MIB::empowerRfReflectedPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.1.6.{{ $index }}', index: 'empowerRfReflectedPower.{{ $index }}', descr: RF reflected power, group: RF, divisor: 100, multiplier: 1}

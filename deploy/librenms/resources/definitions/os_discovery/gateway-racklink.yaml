# Made by `translator export`. Do not edit it.
modules:
  os: {hardware: 'ENTITY-MIB::entPhysicalModelName.1'}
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
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkOutletTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkOutletState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.1.1.2.{{ $index }}'
        index: racklinkOutletState.{{ $index }}
        descr: Outlet {{ $subindex0 }} state {{ TRANSLATOR-RACKLINK-MIB::racklinkOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: racklinkOutletState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkContactTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkContactState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.2.1.2.{{ $index }}'
        index: racklinkContactState.{{ $index }}
        descr: Contact {{ $subindex0 }} state {{ TRANSLATOR-RACKLINK-MIB::racklinkContactName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: racklinkContactState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkSurgeState
        value: TRANSLATOR-RACKLINK-MIB::racklinkSurgeState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.3.9.{{ $index }}'
        index: racklinkSurgeState.{{ $index }}
        descr: Surge state
        group: Surge
        state_name: racklinkSurgeState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: protected, graph: 0, generic: 0}
        - {value: 2, descr: compromised, graph: 0, generic: 1}
        - {value: 3, descr: not_supported, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkEpo
        value: TRANSLATOR-RACKLINK-MIB::racklinkEpo
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.4.1.{{ $index }}'
        index: racklinkEpo.{{ $index }}
        descr: EPO
        group: EPO
        state_name: racklinkEpo
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 2}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkOccupancy
        value: TRANSLATOR-RACKLINK-MIB::racklinkOccupancy
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.4.2.{{ $index }}'
        index: racklinkOccupancy.{{ $index }}
        descr: Occupancy
        group: Occupancy
        state_name: racklinkOccupancy
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: occupied, graph: 0, generic: 0}
        - {value: 2, descr: unoccupied, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkSequenceState
        value: TRANSLATOR-RACKLINK-MIB::racklinkSequenceState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.4.3.{{ $index }}'
        index: racklinkSequenceState.{{ $index }}
        descr: Sequence state
        group: Sequence
        state_name: racklinkSequenceState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: going_up, graph: 0, generic: 0}
        - {value: 2, descr: up, graph: 0, generic: 0}
        - {value: 3, descr: going_down, graph: 0, generic: 0}
        - {value: 4, descr: down, graph: 0, generic: 0}
        - {value: 5, descr: idle, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderVoltage
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderVoltage
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.1.{{ $index }}'
        index: racklinkAlarmUnderVoltage.{{ $index }}
        descr: Alarm under voltage
        group: Alarm
        state_name: racklinkAlarmUnderVoltage
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverVoltage
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverVoltage
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.2.{{ $index }}'
        index: racklinkAlarmOverVoltage.{{ $index }}
        descr: Alarm over voltage
        group: Alarm
        state_name: racklinkAlarmOverVoltage
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderCurrent
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderCurrent
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.3.{{ $index }}'
        index: racklinkAlarmUnderCurrent.{{ $index }}
        descr: Alarm under current
        group: Alarm
        state_name: racklinkAlarmUnderCurrent
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverCurrent
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverCurrent
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.4.{{ $index }}'
        index: racklinkAlarmOverCurrent.{{ $index }}
        descr: Alarm over current
        group: Alarm
        state_name: racklinkAlarmOverCurrent
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderTemperature
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.5.{{ $index }}'
        index: racklinkAlarmUnderTemperature.{{ $index }}
        descr: Alarm under temperature
        group: Alarm
        state_name: racklinkAlarmUnderTemperature
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverTemperature
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.6.{{ $index }}'
        index: racklinkAlarmOverTemperature.{{ $index }}
        descr: Alarm over temperature
        group: Alarm
        state_name: racklinkAlarmOverTemperature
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
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkPowerFactor', value: 'TRANSLATOR-RACKLINK-MIB::racklinkPowerFactor', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.3.6.{{ $index }}', index: 'racklinkPowerFactor.{{ $index }}', descr: Power factor, group: Power, divisor: 100, multiplier: 1}
    power_consumed:
      data:
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkEnergy', value: 'TRANSLATOR-RACKLINK-MIB::racklinkEnergy', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.3.7.{{ $index }}', index: 'racklinkEnergy.{{ $index }}', descr: Energy, group: Energy, divisor: 10, multiplier: 1}

# Made by `translator export`. Do not edit it.
modules:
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
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: online, graph: 0, generic: 0}
        - {value: 2, descr: offline, graph: 0, generic: 2}
      - oid: TRANSLATOR-MIB::translatorStatusLink
        value: TRANSLATOR-MIB::translatorStatusLink
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.6.{{ $index }}'
        index: translatorStatusLink.{{ $index }}
        descr: Link
        group: Gateway
        state_name: translatorStatusLink
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: up, graph: 0, generic: 0}
        - {value: 2, descr: down, graph: 0, generic: 2}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkOutletTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkOutletState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.1.1.2.{{ $index }}'
        index: racklinkOutletState.{{ $index }}
        descr: Outlet {{ $subindex0 }} state {{ TRANSLATOR-RACKLINK-MIB::racklinkOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: racklinkOutletState
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkOutletTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkOutletControllable
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.1.1.4.{{ $index }}'
        index: racklinkOutletControllable.{{ $index }}
        descr: Outlet {{ $subindex0 }} controllable {{ TRANSLATOR-RACKLINK-MIB::racklinkOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: racklinkOutletControllable
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'yes', graph: 0, generic: 0}
        - {value: 2, descr: 'no', graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkOutletTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkOutletEnergyState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.1.1.7.{{ $index }}'
        index: racklinkOutletEnergyState.{{ $index }}
        descr: Outlet {{ $subindex0 }} energy state {{ TRANSLATOR-RACKLINK-MIB::racklinkOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: racklinkOutletEnergyState
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
        - {value: 3, descr: standby, graph: 0, generic: 0}
        - {value: 4, descr: disconnected, graph: 0, generic: 0}
        - {value: 5, descr: unknown, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkContactTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkContactState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.2.1.2.{{ $index }}'
        index: racklinkContactState.{{ $index }}
        descr: Contact {{ $subindex0 }} state {{ TRANSLATOR-RACKLINK-MIB::racklinkContactName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: racklinkContactState
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkContactTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkContactControllable
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.2.1.4.{{ $index }}'
        index: racklinkContactControllable.{{ $index }}
        descr: Contact {{ $subindex0 }} controllable {{ TRANSLATOR-RACKLINK-MIB::racklinkContactName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: racklinkContactControllable
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'yes', graph: 0, generic: 0}
        - {value: 2, descr: 'no', graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkSurgeState
        value: TRANSLATOR-RACKLINK-MIB::racklinkSurgeState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.3.9.{{ $index }}'
        index: racklinkSurgeState.{{ $index }}
        descr: Surge state
        group: Surge
        state_name: racklinkSurgeState
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: protected, graph: 0, generic: 0}
        - {value: 2, descr: compromised, graph: 0, generic: 1}
        - {value: 3, descr: not_supported, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkEpo
        value: TRANSLATOR-RACKLINK-MIB::racklinkEpo
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.4.1.{{ $index }}'
        index: racklinkEpo.{{ $index }}
        descr: EPO
        group: EPO
        state_name: racklinkEpo
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 2}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkOccupancy
        value: TRANSLATOR-RACKLINK-MIB::racklinkOccupancy
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.4.2.{{ $index }}'
        index: racklinkOccupancy.{{ $index }}
        descr: Occupancy
        group: Occupancy
        state_name: racklinkOccupancy
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: occupied, graph: 0, generic: 0}
        - {value: 2, descr: unoccupied, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkSequenceState
        value: TRANSLATOR-RACKLINK-MIB::racklinkSequenceState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.4.3.{{ $index }}'
        index: racklinkSequenceState.{{ $index }}
        descr: Sequence state
        group: Sequence
        state_name: racklinkSequenceState
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: going_up, graph: 0, generic: 0}
        - {value: 2, descr: up, graph: 0, generic: 0}
        - {value: 3, descr: going_down, graph: 0, generic: 0}
        - {value: 4, descr: down, graph: 0, generic: 0}
        - {value: 5, descr: idle, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderVoltage
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderVoltage
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.1.{{ $index }}'
        index: racklinkAlarmUnderVoltage.{{ $index }}
        descr: Alarm under voltage
        group: Alarm
        state_name: racklinkAlarmUnderVoltage
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverVoltage
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverVoltage
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.2.{{ $index }}'
        index: racklinkAlarmOverVoltage.{{ $index }}
        descr: Alarm over voltage
        group: Alarm
        state_name: racklinkAlarmOverVoltage
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderCurrent
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderCurrent
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.3.{{ $index }}'
        index: racklinkAlarmUnderCurrent.{{ $index }}
        descr: Alarm under current
        group: Alarm
        state_name: racklinkAlarmUnderCurrent
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverCurrent
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverCurrent
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.4.{{ $index }}'
        index: racklinkAlarmOverCurrent.{{ $index }}
        descr: Alarm over current
        group: Alarm
        state_name: racklinkAlarmOverCurrent
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderTemperature
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmUnderTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.5.{{ $index }}'
        index: racklinkAlarmUnderTemperature.{{ $index }}
        descr: Alarm under temperature
        group: Alarm
        state_name: racklinkAlarmUnderTemperature
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverTemperature
        value: TRANSLATOR-RACKLINK-MIB::racklinkAlarmOverTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.6.6.{{ $index }}'
        index: racklinkAlarmOverTemperature.{{ $index }}
        descr: Alarm over temperature
        group: Alarm
        state_name: racklinkAlarmOverTemperature
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkLogLatestCategory
        value: TRANSLATOR-RACKLINK-MIB::racklinkLogLatestCategory
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.7.4.{{ $index }}'
        index: racklinkLogLatestCategory.{{ $index }}
        descr: Log latest category
        group: Log
        state_name: racklinkLogLatestCategory
        states:
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: over_voltage, graph: 0, generic: 0}
        - {value: 2, descr: under_voltage, graph: 0, generic: 0}
        - {value: 3, descr: over_current, graph: 0, generic: 0}
        - {value: 4, descr: under_current, graph: 0, generic: 0}
        - {value: 5, descr: over_temperature, graph: 0, generic: 0}
        - {value: 6, descr: under_temperature, graph: 0, generic: 0}
        - {value: 7, descr: surge_fault, graph: 0, generic: 0}
        - {value: 8, descr: auto_ping_fault, graph: 0, generic: 0}
        - {value: 9, descr: control_ping_fault, graph: 0, generic: 0}
        - {value: 10, descr: epo_started, graph: 0, generic: 0}
        - {value: 11, descr: epo_ended, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkLogLatestOccupancy
        value: TRANSLATOR-RACKLINK-MIB::racklinkLogLatestOccupancy
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.7.12.{{ $index }}'
        index: racklinkLogLatestOccupancy.{{ $index }}
        descr: Log latest occupancy
        group: Log
        state_name: racklinkLogLatestOccupancy
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: occupied, graph: 0, generic: 0}
        - {value: 2, descr: unoccupied, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkLogLatestOutletTable
        value: TRANSLATOR-RACKLINK-MIB::racklinkLogLatestOutletEnergyState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.8.1.2.{{ $index }}'
        index: racklinkLogLatestOutletEnergyState.{{ $index }}
        descr: Log latest outlet {{ $subindex0 }} energy state
        group: Log
        snmp_no_Ih_flag: 'true'
        state_name: racklinkLogLatestOutletEnergyState
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
        - {value: 3, descr: standby, graph: 0, generic: 0}
        - {value: 4, descr: disconnected, graph: 0, generic: 0}
        - {value: 5, descr: unknown, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkSeries
        value: TRANSLATOR-RACKLINK-MIB::racklinkSeries
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.9.2.{{ $index }}'
        index: racklinkSeries.{{ $index }}
        descr: Series
        group: Series
        state_name: racklinkSeries
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: select, graph: 0, generic: 0}
        - {value: 2, descr: premium, graph: 0, generic: 0}
        - {value: 3, descr: premium_plus, graph: 0, generic: 0}
      - oid: TRANSLATOR-RACKLINK-MIB::racklinkSurgeFitted
        value: TRANSLATOR-RACKLINK-MIB::racklinkSurgeFitted
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.9.6.{{ $index }}'
        index: racklinkSurgeFitted.{{ $index }}
        descr: Surge fitted
        group: Surge
        state_name: racklinkSurgeFitted
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'yes', graph: 0, generic: 0}
        - {value: 2, descr: 'no', graph: 0, generic: 0}
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusReplies', value: 'TRANSLATOR-MIB::translatorStatusReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.10.{{ $index }}', index: 'translatorStatusReplies.{{ $index }}', descr: Replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusTimeouts', value: 'TRANSLATOR-MIB::translatorStatusTimeouts', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.11.{{ $index }}', index: 'translatorStatusTimeouts.{{ $index }}', descr: Timeouts, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusBadReplies', value: 'TRANSLATOR-MIB::translatorStatusBadReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.12.{{ $index }}', index: 'translatorStatusBadReplies.{{ $index }}', descr: Bad replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusLinkFailures', value: 'TRANSLATOR-MIB::translatorStatusLinkFailures', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.13.{{ $index }}', index: 'translatorStatusLinkFailures.{{ $index }}', descr: Link failures, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusOutages', value: 'TRANSLATOR-MIB::translatorStatusOutages', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.14.{{ $index }}', index: 'translatorStatusOutages.{{ $index }}', descr: Outages, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkPowerFactor', value: 'TRANSLATOR-RACKLINK-MIB::racklinkPowerFactor', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.3.6.{{ $index }}', index: 'racklinkPowerFactor.{{ $index }}', descr: Power factor, group: Power, divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkLogCount', value: 'TRANSLATOR-RACKLINK-MIB::racklinkLogCount', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.7.1.{{ $index }}', index: 'racklinkLogCount.{{ $index }}', descr: Log count, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkLogLatestNumber', value: 'TRANSLATOR-RACKLINK-MIB::racklinkLogLatestNumber', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.7.3.{{ $index }}', index: 'racklinkLogLatestNumber.{{ $index }}', descr: Log latest number, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkLogLatestPowerFactor', value: 'TRANSLATOR-RACKLINK-MIB::racklinkLogLatestPowerFactor', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.7.9.{{ $index }}', index: 'racklinkLogLatestPowerFactor.{{ $index }}', descr: Log latest power factor, group: Log, divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkOutletCount', value: 'TRANSLATOR-RACKLINK-MIB::racklinkOutletCount', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.9.3.{{ $index }}', index: 'racklinkOutletCount.{{ $index }}', descr: Outlet count, group: Outlet, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkContactCount', value: 'TRANSLATOR-RACKLINK-MIB::racklinkContactCount', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.9.4.{{ $index }}', index: 'racklinkContactCount.{{ $index }}', descr: Contact count, group: Contact, divisor: 1, multiplier: 1}
    runtime:
      data:
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkOutletTable', value: 'TRANSLATOR-RACKLINK-MIB::racklinkOutletCycleTime', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.1.1.6.{{ $index }}', index: 'racklinkOutletCycleTime.{{ $index }}', descr: 'Outlet {{ $subindex0 }} cycle time {{ TRANSLATOR-RACKLINK-MIB::racklinkOutletName }}', group: Outlet, snmp_no_Ih_flag: 'true', divisor: 60, multiplier: 1}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkContactTable', value: 'TRANSLATOR-RACKLINK-MIB::racklinkContactCycleTime', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.2.1.6.{{ $index }}', index: 'racklinkContactCycleTime.{{ $index }}', descr: 'Contact {{ $subindex0 }} cycle time {{ TRANSLATOR-RACKLINK-MIB::racklinkContactName }}', group: Contact, snmp_no_Ih_flag: 'true', divisor: 60, multiplier: 1}
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkSequenceDelay', value: 'TRANSLATOR-RACKLINK-MIB::racklinkSequenceDelay', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.4.4.{{ $index }}', index: 'racklinkSequenceDelay.{{ $index }}', descr: Sequence delay, group: Sequence, divisor: 60, multiplier: 1}
    power_consumed:
      data:
      - {oid: 'TRANSLATOR-RACKLINK-MIB::racklinkEnergy', value: 'TRANSLATOR-RACKLINK-MIB::racklinkEnergy', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.3.3.7.{{ $index }}', index: 'racklinkEnergy.{{ $index }}', descr: Energy, group: Energy, divisor: 10, multiplier: 1}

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
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxOutletTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxOutletState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.1.1.3.{{ $index }}'
        index: secAuxOutletState.{{ $index }}
        descr: Outlet {{ $subindex0 }} state {{ TRANSLATOR-SEC-AUX-MIB::secAuxOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: secAuxOutletState
        states:
        - {value: 0, descr: 'off', graph: 0, generic: 0}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: on_pending, graph: 0, generic: 0}
        - {value: 3, descr: off_pending, graph: 0, generic: 0}
        - {value: 4, descr: cycle_pending, graph: 0, generic: 0}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxOutletTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxOutletAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.1.1.6.{{ $index }}'
        index: secAuxOutletAlarm.{{ $index }}
        descr: Outlet {{ $subindex0 }} alarm {{ TRANSLATOR-SEC-AUX-MIB::secAuxOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: secAuxOutletAlarm
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: high, graph: 0, generic: 1}
        - {value: 2, descr: low, graph: 0, generic: 1}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.2.1.3.{{ $index }}'
        index: secAuxContactInputState.{{ $index }}
        descr: Contact input {{ $subindex0 }} state {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactInputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactInputState
        states:
        - {value: 0, descr: open, graph: 0, generic: 0}
        - {value: 1, descr: closed, graph: 0, generic: 0}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.2.1.4.{{ $index }}'
        index: secAuxContactInputAlarm.{{ $index }}
        descr: Contact input {{ $subindex0 }} alarm {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactInputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactInputAlarm
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputNormal
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.2.1.5.{{ $index }}'
        index: secAuxContactInputNormal.{{ $index }}
        descr: Contact input {{ $subindex0 }} normal {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactInputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactInputNormal
        states:
        - {value: 0, descr: open, graph: 0, generic: 0}
        - {value: 1, descr: closed, graph: 0, generic: 0}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.3.1.3.{{ $index }}'
        index: secAuxContactOutputState.{{ $index }}
        descr: Contact output {{ $subindex0 }} state {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactOutputState
        states:
        - {value: 0, descr: open, graph: 0, generic: 0}
        - {value: 1, descr: closed, graph: 0, generic: 0}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputCommand
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.3.1.4.{{ $index }}'
        index: secAuxContactOutputCommand.{{ $index }}
        descr: Contact output {{ $subindex0 }} command {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactOutputCommand
        states:
        - {value: 0, descr: open, graph: 0, generic: 0}
        - {value: 1, descr: closed, graph: 0, generic: 0}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxOutletsState
        value: TRANSLATOR-SEC-AUX-MIB::secAuxOutletsState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.14.1.{{ $index }}'
        index: secAuxOutletsState.{{ $index }}
        descr: Outlets state
        group: Outlets
        state_name: secAuxOutletsState
        states:
        - {value: 0, descr: all_off, graph: 0, generic: 0}
        - {value: 1, descr: some_on, graph: 0, generic: 0}
        - {value: 2, descr: all_on, graph: 0, generic: 0}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityLimit
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.16.102.{{ $index }}'
        index: secAuxAmbientHumidityLimit.{{ $index }}
        descr: Ambient humidity limit
        group: Ambient
        state_name: secAuxAmbientHumidityLimit
        states:
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureLimit
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.16.103.{{ $index }}'
        index: secAuxAmbientTemperatureLimit.{{ $index }}
        descr: Ambient temperature limit
        group: Ambient
        state_name: secAuxAmbientTemperatureLimit
        states:
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityAlarm
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.20.1.{{ $index }}'
        index: secAuxAmbientHumidityAlarm.{{ $index }}
        descr: Ambient humidity alarm
        group: Ambient
        state_name: secAuxAmbientHumidityAlarm
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: high, graph: 0, generic: 1}
        - {value: 2, descr: low, graph: 0, generic: 1}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureAlarm
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.20.2.{{ $index }}'
        index: secAuxAmbientTemperatureAlarm.{{ $index }}
        descr: Ambient temperature alarm
        group: Ambient
        state_name: secAuxAmbientTemperatureAlarm
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: high, graph: 0, generic: 1}
        - {value: 2, descr: low, graph: 0, generic: 1}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxDeviceBaud
        value: TRANSLATOR-SEC-AUX-MIB::secAuxDeviceBaud
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.30.3.{{ $index }}'
        index: secAuxDeviceBaud.{{ $index }}
        descr: Device baud
        group: Device
        state_name: secAuxDeviceBaud
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: baud_300, graph: 0, generic: 0}
        - {value: 2, descr: baud_1200, graph: 0, generic: 0}
        - {value: 3, descr: baud_2400, graph: 0, generic: 0}
        - {value: 4, descr: baud_4800, graph: 0, generic: 0}
        - {value: 5, descr: baud_9600, graph: 0, generic: 0}
        - {value: 6, descr: baud_19200, graph: 0, generic: 0}
        - {value: 7, descr: baud_38400, graph: 0, generic: 0}
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxGeneratorStatus
        value: TRANSLATOR-SEC-AUX-MIB::secAuxGeneratorStatus
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.30.9.{{ $index }}'
        index: secAuxGeneratorStatus.{{ $index }}
        descr: Generator status
        group: Generator
        state_name: secAuxGeneratorStatus
        states:
        - {value: 0, descr: 'off', graph: 0, generic: 0}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusReplies', value: 'TRANSLATOR-MIB::translatorStatusReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.10.{{ $index }}', index: 'translatorStatusReplies.{{ $index }}', descr: Replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusTimeouts', value: 'TRANSLATOR-MIB::translatorStatusTimeouts', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.11.{{ $index }}', index: 'translatorStatusTimeouts.{{ $index }}', descr: Timeouts, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusBadReplies', value: 'TRANSLATOR-MIB::translatorStatusBadReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.12.{{ $index }}', index: 'translatorStatusBadReplies.{{ $index }}', descr: Bad replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusLinkFailures', value: 'TRANSLATOR-MIB::translatorStatusLinkFailures', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.13.{{ $index }}', index: 'translatorStatusLinkFailures.{{ $index }}', descr: Link failures, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusOutages', value: 'TRANSLATOR-MIB::translatorStatusOutages', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.14.{{ $index }}', index: 'translatorStatusOutages.{{ $index }}', descr: Outages, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxAddress', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxAddress', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.10.5.{{ $index }}', index: 'secAuxAuxAddress.{{ $index }}', descr: Aux address, group: Aux, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxEepromWrites', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxEepromWrites', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.10.6.{{ $index }}', index: 'secAuxAuxEepromWrites.{{ $index }}', descr: Aux eeprom writes, group: Aux, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags1', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags1', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.10.7.{{ $index }}', index: 'secAuxAuxFlags1.{{ $index }}', descr: Aux flags 1, group: Aux, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags2', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags2', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.10.8.{{ $index }}', index: 'secAuxAuxFlags2.{{ $index }}', descr: Aux flags 2, group: Aux, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags3', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags3', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.10.9.{{ $index }}', index: 'secAuxAuxFlags3.{{ $index }}', descr: Aux flags 3, group: Aux, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags4', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxFlags4', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.10.10.{{ $index }}', index: 'secAuxAuxFlags4.{{ $index }}', descr: Aux flags 4, group: Aux, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxTestResult', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAuxTestResult', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.21.1.{{ $index }}', index: 'secAuxAuxTestResult.{{ $index }}', descr: Aux test result, group: Aux, divisor: 1, multiplier: 1}
    runtime:
      data:
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxOutletTable', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxOutletTimer', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.1.1.4.{{ $index }}', index: 'secAuxOutletTimer.{{ $index }}', descr: 'Outlet {{ $subindex0 }} timer {{ TRANSLATOR-SEC-AUX-MIB::secAuxOutletName }}', group: Outlet, snmp_no_Ih_flag: 'true', divisor: 60, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxDeviceResponseTime', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxDeviceResponseTime', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.30.4.{{ $index }}', index: 'secAuxDeviceResponseTime.{{ $index }}', descr: Device response time, group: Device, divisor: 60000, multiplier: 1}
    percent:
      data:
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogInputTable', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogInputValue', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.4.1.3.{{ $index }}', index: 'secAuxAnalogInputValue.{{ $index }}', descr: 'Analog input {{ $subindex0 }} value {{ TRANSLATOR-SEC-AUX-MIB::secAuxAnalogInputName }}', group: Analog, snmp_no_Ih_flag: 'true', divisor: 10, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogOutputTable', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogOutputValue', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.5.1.3.{{ $index }}', index: 'secAuxAnalogOutputValue.{{ $index }}', descr: 'Analog output {{ $subindex0 }} value {{ TRANSLATOR-SEC-AUX-MIB::secAuxAnalogOutputName }}', group: Analog, snmp_no_Ih_flag: 'true', divisor: 10, multiplier: 1}

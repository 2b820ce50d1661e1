# Made by `translator export`. Do not edit it.
modules:
  os: {hardware: 'ENTITY-MIB::entPhysicalModelName.1', version: 'ENTITY-MIB::entPhysicalFirmwareRev.1'}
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
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxOutletTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxOutletState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.1.1.3.{{ $index }}'
        index: secAuxOutletState.{{ $index }}
        descr: Outlet {{ $subindex0 }} state {{ TRANSLATOR-SEC-AUX-MIB::secAuxOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: secAuxOutletState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: 'off', graph: 0, generic: 0}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: on_pending, graph: 0, generic: 0}
        - {value: 3, descr: off_pending, graph: 0, generic: 0}
        - {value: 4, descr: cycle_pending, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxOutletTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxOutletAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.1.1.6.{{ $index }}'
        index: secAuxOutletAlarm.{{ $index }}
        descr: Outlet {{ $subindex0 }} alarm {{ TRANSLATOR-SEC-AUX-MIB::secAuxOutletName }}
        group: Outlet
        snmp_no_Ih_flag: 'true'
        state_name: secAuxOutletAlarm
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: high, graph: 0, generic: 1}
        - {value: 2, descr: low, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.2.1.3.{{ $index }}'
        index: secAuxContactInputState.{{ $index }}
        descr: Contact input {{ $subindex0 }} state {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactInputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactInputState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: open, graph: 0, generic: 0}
        - {value: 1, descr: closed, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactInputAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.2.1.4.{{ $index }}'
        index: secAuxContactInputAlarm.{{ $index }}
        descr: Contact input {{ $subindex0 }} alarm {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactInputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactInputAlarm
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputTable
        value: TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.3.1.3.{{ $index }}'
        index: secAuxContactOutputState.{{ $index }}
        descr: Contact output {{ $subindex0 }} state {{ TRANSLATOR-SEC-AUX-MIB::secAuxContactOutputName }}
        group: Contact
        snmp_no_Ih_flag: 'true'
        state_name: secAuxContactOutputState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: open, graph: 0, generic: 0}
        - {value: 1, descr: closed, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxOutletsState
        value: TRANSLATOR-SEC-AUX-MIB::secAuxOutletsState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.14.1.{{ $index }}'
        index: secAuxOutletsState.{{ $index }}
        descr: Outlets state
        group: Outlets
        state_name: secAuxOutletsState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: all_off, graph: 0, generic: 0}
        - {value: 1, descr: some_on, graph: 0, generic: 0}
        - {value: 2, descr: all_on, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityLimit
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.16.102.{{ $index }}'
        index: secAuxAmbientHumidityLimit.{{ $index }}
        descr: Ambient humidity limit
        group: Ambient
        state_name: secAuxAmbientHumidityLimit
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureLimit
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.16.103.{{ $index }}'
        index: secAuxAmbientTemperatureLimit.{{ $index }}
        descr: Ambient temperature limit
        group: Ambient
        state_name: secAuxAmbientTemperatureLimit
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityAlarm
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientHumidityAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.20.1.{{ $index }}'
        index: secAuxAmbientHumidityAlarm.{{ $index }}
        descr: Ambient humidity alarm
        group: Ambient
        state_name: secAuxAmbientHumidityAlarm
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: high, graph: 0, generic: 1}
        - {value: 2, descr: low, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureAlarm
        value: TRANSLATOR-SEC-AUX-MIB::secAuxAmbientTemperatureAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.20.2.{{ $index }}'
        index: secAuxAmbientTemperatureAlarm.{{ $index }}
        descr: Ambient temperature alarm
        group: Ambient
        state_name: secAuxAmbientTemperatureAlarm
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: high, graph: 0, generic: 1}
        - {value: 2, descr: low, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-AUX-MIB::secAuxGeneratorStatus
        value: TRANSLATOR-SEC-AUX-MIB::secAuxGeneratorStatus
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.30.9.{{ $index }}'
        index: secAuxGeneratorStatus.{{ $index }}
        descr: Generator status
        group: Generator
        state_name: secAuxGeneratorStatus
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: 'off', graph: 0, generic: 0}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        skip_values: [-1]
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway, high_limit: !!float '0.5'}
    percent:
      data:
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogInputTable', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogInputValue', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.4.1.3.{{ $index }}', index: 'secAuxAnalogInputValue.{{ $index }}', descr: 'Analog input {{ $subindex0 }} value {{ TRANSLATOR-SEC-AUX-MIB::secAuxAnalogInputName }}', group: Analog, snmp_no_Ih_flag: 'true', divisor: 10, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogOutputTable', value: 'TRANSLATOR-SEC-AUX-MIB::secAuxAnalogOutputValue', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.6.5.1.3.{{ $index }}', index: 'secAuxAnalogOutputValue.{{ $index }}', descr: 'Analog output {{ $subindex0 }} value {{ TRANSLATOR-SEC-AUX-MIB::secAuxAnalogOutputName }}', group: Analog, snmp_no_Ih_flag: 'true', divisor: 10, multiplier: 1}

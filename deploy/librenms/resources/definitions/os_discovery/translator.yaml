# Made by `translator export`. Do not edit it.
modules:
  os: {version: 'TRANSLATOR-MIB::translatorVersion.0'}
  sensors:
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorDevicesOnline', value: 'TRANSLATOR-MIB::translatorDevicesOnline', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.3.{{ $index }}', index: 'translatorDevicesOnline.{{ $index }}', descr: Devices online, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorDevicesOffline', value: 'TRANSLATOR-MIB::translatorDevicesOffline', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.4.{{ $index }}', index: 'translatorDevicesOffline.{{ $index }}', descr: Devices offline, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorAlarms', value: 'TRANSLATOR-MIB::translatorAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.5.{{ $index }}', index: 'translatorAlarms.{{ $index }}', descr: Alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-MIB::translatorProblems', value: 'TRANSLATOR-MIB::translatorProblems', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.6.{{ $index }}', index: 'translatorProblems.{{ $index }}', descr: Problems, group: Gateway, high_limit: !!float '0.5'}
    state:
      data:
      - oid: TRANSLATOR-MIB::translatorDeviceTable
        value: TRANSLATOR-MIB::translatorDeviceState
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.2.1.5.{{ $index }}'
        index: translatorDeviceState.{{ $index }}
        descr: '{{ TRANSLATOR-MIB::translatorDeviceName }}'
        group: Devices
        state_name: translatorDeviceState
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: online, graph: 0, generic: 0}
        - {value: 2, descr: offline, graph: 0, generic: 2}
        skip_values: [-1]
        snmp_no_Ih_flag: 'true'

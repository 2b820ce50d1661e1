# Made by `translator export`. Do not edit it.
modules:
  os: {version: 'TRANSLATOR-MIB::translatorVersion.0'}
  sensors:
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorDevices', value: 'TRANSLATOR-MIB::translatorDevices', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.2.{{ $index }}', index: 'translatorDevices.{{ $index }}', descr: Devices, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorDevicesOnline', value: 'TRANSLATOR-MIB::translatorDevicesOnline', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.3.{{ $index }}', index: 'translatorDevicesOnline.{{ $index }}', descr: Devices online, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorDevicesOffline', value: 'TRANSLATOR-MIB::translatorDevicesOffline', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.4.{{ $index }}', index: 'translatorDevicesOffline.{{ $index }}', descr: Devices offline, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorAlarms', value: 'TRANSLATOR-MIB::translatorAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.5.{{ $index }}', index: 'translatorAlarms.{{ $index }}', descr: Alarms, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorProblems', value: 'TRANSLATOR-MIB::translatorProblems', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.6.{{ $index }}', index: 'translatorProblems.{{ $index }}', descr: Problems, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorSnmpRequests', value: 'TRANSLATOR-MIB::translatorSnmpRequests', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.8.{{ $index }}', index: 'translatorSnmpRequests.{{ $index }}', descr: Snmp requests, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorSnmpAuthFailures', value: 'TRANSLATOR-MIB::translatorSnmpAuthFailures', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.9.{{ $index }}', index: 'translatorSnmpAuthFailures.{{ $index }}', descr: Snmp auth failures, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorNotificationsSent', value: 'TRANSLATOR-MIB::translatorNotificationsSent', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.10.{{ $index }}', index: 'translatorNotificationsSent.{{ $index }}', descr: Snmp notifications sent, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorNotificationsLost', value: 'TRANSLATOR-MIB::translatorNotificationsLost', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.1.11.{{ $index }}', index: 'translatorNotificationsLost.{{ $index }}', descr: Snmp notifications lost, group: Gateway}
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
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: online, graph: 0, generic: 0}
        - {value: 2, descr: offline, graph: 0, generic: 2}
        snmp_no_Ih_flag: 'true'

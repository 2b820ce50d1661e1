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
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubClockSynchronized
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubClockSynchronized
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.7.{{ $index }}'
        index: linkmanagerHubClockSynchronized.{{ $index }}
        descr: Hub clock synchronized
        group: Hub
        state_name: linkmanagerHubClockSynchronized
        states:
        - {value: 0, descr: 'no', graph: 0, generic: 0}
        - {value: 1, descr: 'yes', graph: 0, generic: 0}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubAutoAdd
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubAutoAdd
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.8.{{ $index }}'
        index: linkmanagerHubAutoAdd.{{ $index }}
        descr: Hub auto add
        group: Hub
        state_name: linkmanagerHubAutoAdd
        states:
        - {value: 0, descr: 'off', graph: 0, generic: 0}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: service, graph: 0, generic: 0}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorType
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.4.{{ $index }}'
        index: linkmanagerSensorType.{{ $index }}
        descr: Sensor {{ $subindex0 }} type {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorType
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 0}
        - {value: 1, descr: temperature, graph: 0, generic: 0}
        - {value: 2, descr: humidity, graph: 0, generic: 0}
        - {value: 3, descr: light, graph: 0, generic: 0}
        - {value: 4, descr: ibutton, graph: 0, generic: 0}
        - {value: 5, descr: analog, graph: 0, generic: 0}
        - {value: 6, descr: counter, graph: 0, generic: 0}
        - {value: 8, descr: analog_data, graph: 0, generic: 0}
        - {value: 9, descr: analog_temperature, graph: 0, generic: 0}
        - {value: 11, descr: discrete, graph: 0, generic: 0}
        - {value: 12, descr: thermistor, graph: 0, generic: 0}
        - {value: 13, descr: analog_16_bit, graph: 0, generic: 0}
        - {value: 14, descr: counter_temperature, graph: 0, generic: 0}
        - {value: 15, descr: fast_counter_temperature, graph: 0, generic: 0}
        - {value: 16, descr: alarm_temperature, graph: 0, generic: 0}
        - {value: 17, descr: space_temperature, graph: 0, generic: 0}
        - {value: 18, descr: directional_counter, graph: 0, generic: 0}
        - {value: 20, descr: id_reader, graph: 0, generic: 0}
        - {value: 23, descr: proximity, graph: 0, generic: 0}
        - {value: 27, descr: single_analog, graph: 0, generic: 0}
        - {value: 28, descr: dual_analog, graph: 0, generic: 0}
        - {value: 29, descr: counter_analog, graph: 0, generic: 0}
        - {value: 30, descr: humidity_2, graph: 0, generic: 0}
        - {value: 31, descr: dwell, graph: 0, generic: 0}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorOnline
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.5.{{ $index }}'
        index: linkmanagerSensorOnline.{{ $index }}
        descr: Sensor {{ $subindex0 }} online {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorOnline
        states:
        - {value: 0, descr: 'no', graph: 0, generic: 2}
        - {value: 1, descr: 'yes', graph: 0, generic: 0}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorStatus
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.6.{{ $index }}'
        index: linkmanagerSensorStatus.{{ $index }}
        descr: Sensor {{ $subindex0 }} status {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorStatus
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: silent, graph: 0, generic: 0}
        - {value: 2, descr: never_heard, graph: 0, generic: 0}
        - {value: 3, descr: bad_config, graph: 0, generic: 0}
        - {value: 4, descr: missing, graph: 0, generic: 0}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorBatteryLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.11.{{ $index }}'
        index: linkmanagerSensorBatteryLow.{{ $index }}
        descr: Sensor {{ $subindex0 }} battery low {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorBatteryLow
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorService
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.13.{{ $index }}'
        index: linkmanagerSensorService.{{ $index }}
        descr: Sensor {{ $subindex0 }} service {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorService
        states:
        - {value: 0, descr: 'no', graph: 0, generic: 0}
        - {value: 1, descr: 'yes', graph: 0, generic: 0}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTemperatureLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.16.{{ $index }}'
        index: linkmanagerSensorTemperatureLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} temperature limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorTemperatureLimit
        states:
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorHumidityLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.17.{{ $index }}'
        index: linkmanagerSensorHumidityLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} humidity limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorHumidityLimit
        states:
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorProbe2TemperatureLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.20.{{ $index }}'
        index: linkmanagerSensorProbe2TemperatureLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} probe2 temperature limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorProbe2TemperatureLimit
        states:
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorProbe2HumidityLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.21.{{ $index }}'
        index: linkmanagerSensorProbe2HumidityLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} probe2 humidity limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorProbe2HumidityLimit
        states:
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.22.{{ $index }}'
        index: linkmanagerSensorAlarm.{{ $index }}
        descr: Sensor {{ $subindex0 }} alarm {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorAlarm
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorAlarm2
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.23.{{ $index }}'
        index: linkmanagerSensorAlarm2.{{ $index }}
        descr: Sensor {{ $subindex0 }} alarm2 {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorAlarm2
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTamper
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.24.{{ $index }}'
        index: linkmanagerSensorTamper.{{ $index }}
        descr: Sensor {{ $subindex0 }} tamper {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorTamper
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorHeldOpen
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.25.{{ $index }}'
        index: linkmanagerSensorHeldOpen.{{ $index }}
        descr: Sensor {{ $subindex0 }} held open {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorHeldOpen
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorPowerAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.26.{{ $index }}'
        index: linkmanagerSensorPowerAlarm.{{ $index }}
        descr: Sensor {{ $subindex0 }} power alarm {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorPowerAlarm
        states:
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusReplies', value: 'TRANSLATOR-MIB::translatorStatusReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.10.{{ $index }}', index: 'translatorStatusReplies.{{ $index }}', descr: Replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusTimeouts', value: 'TRANSLATOR-MIB::translatorStatusTimeouts', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.11.{{ $index }}', index: 'translatorStatusTimeouts.{{ $index }}', descr: Timeouts, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusBadReplies', value: 'TRANSLATOR-MIB::translatorStatusBadReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.12.{{ $index }}', index: 'translatorStatusBadReplies.{{ $index }}', descr: Bad replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusLinkFailures', value: 'TRANSLATOR-MIB::translatorStatusLinkFailures', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.13.{{ $index }}', index: 'translatorStatusLinkFailures.{{ $index }}', descr: Link failures, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusOutages', value: 'TRANSLATOR-MIB::translatorStatusOutages', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.14.{{ $index }}', index: 'translatorStatusOutages.{{ $index }}', descr: Outages, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubSensorCount', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubSensorCount', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.9.{{ $index }}', index: 'linkmanagerHubSensorCount.{{ $index }}', descr: Hub sensor count, group: Hub, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubPowerUps', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubPowerUps', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.10.{{ $index }}', index: 'linkmanagerHubPowerUps.{{ $index }}', descr: Hub power ups, group: Hub, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubResetsHardware', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubResetsHardware', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.11.{{ $index }}', index: 'linkmanagerHubResetsHardware.{{ $index }}', descr: Hub resets hardware, group: Hub, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubResetsSoftware', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubResetsSoftware', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.12.{{ $index }}', index: 'linkmanagerHubResetsSoftware.{{ $index }}', descr: Hub resets software, group: Hub, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubResetsWatchdog', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubResetsWatchdog', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.13.{{ $index }}', index: 'linkmanagerHubResetsWatchdog.{{ $index }}', descr: Hub resets watchdog, group: Hub, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubLogUsed', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubLogUsed', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.14.{{ $index }}', index: 'linkmanagerHubLogUsed.{{ $index }}', descr: Hub log used, group: Hub, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubLogSize', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubLogSize', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.15.{{ $index }}', index: 'linkmanagerHubLogSize.{{ $index }}', descr: Hub log size, group: Hub, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorRow', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.14.{{ $index }}', index: 'linkmanagerSensorRow.{{ $index }}', descr: 'Sensor {{ $subindex0 }} row {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}', group: Sensor, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorIoTable', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorIoValue', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.3.1.3.{{ $index }}', index: 'linkmanagerSensorIoValue.{{ $index }}', descr: 'Sensor {{ $subindex0 }} IO {{ $subindex1 }} value', group: Sensor, snmp_no_Ih_flag: 'true', divisor: 100, multiplier: 1}
    percent:
      data:
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubLogUsage', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerHubLogUsage', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.1.16.{{ $index }}', index: 'linkmanagerHubLogUsage.{{ $index }}', descr: Hub log usage, group: Hub, divisor: 10, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorBattery', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.10.{{ $index }}', index: 'linkmanagerSensorBattery.{{ $index }}', descr: 'Sensor {{ $subindex0 }} battery {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}', group: Sensor, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
    runtime:
      data:
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorAge', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.7.{{ $index }}', index: 'linkmanagerSensorAge.{{ $index }}', descr: 'Sensor {{ $subindex0 }} age {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}', group: Sensor, snmp_no_Ih_flag: 'true', divisor: 60, multiplier: 1}
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorBatteryRuntime', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.12.{{ $index }}', index: 'linkmanagerSensorBatteryRuntime.{{ $index }}', descr: 'Sensor {{ $subindex0 }} battery runtime {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}', group: Sensor, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1440}

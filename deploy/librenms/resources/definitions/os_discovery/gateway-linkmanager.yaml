# Made by `translator export`. Do not edit it.
modules:
  os: {version: 'ENTITY-MIB::entPhysicalFirmwareRev.1'}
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
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorOnline
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.5.{{ $index }}'
        index: linkmanagerSensorOnline.{{ $index }}
        descr: Sensor {{ $subindex0 }} online {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorOnline
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: 'no', graph: 0, generic: 2}
        - {value: 1, descr: 'yes', graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorStatus
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.6.{{ $index }}'
        index: linkmanagerSensorStatus.{{ $index }}
        descr: Sensor {{ $subindex0 }} status {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorStatus
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: silent, graph: 0, generic: 0}
        - {value: 2, descr: never_heard, graph: 0, generic: 0}
        - {value: 3, descr: bad_config, graph: 0, generic: 0}
        - {value: 4, descr: missing, graph: 0, generic: 0}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorBatteryLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.11.{{ $index }}'
        index: linkmanagerSensorBatteryLow.{{ $index }}
        descr: Sensor {{ $subindex0 }} battery low {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorBatteryLow
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTemperatureLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.16.{{ $index }}'
        index: linkmanagerSensorTemperatureLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} temperature limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorTemperatureLimit
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorHumidityLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.17.{{ $index }}'
        index: linkmanagerSensorHumidityLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} humidity limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorHumidityLimit
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorProbe2TemperatureLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.20.{{ $index }}'
        index: linkmanagerSensorProbe2TemperatureLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} probe2 temperature limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorProbe2TemperatureLimit
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorProbe2HumidityLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.21.{{ $index }}'
        index: linkmanagerSensorProbe2HumidityLimit.{{ $index }}
        descr: Sensor {{ $subindex0 }} probe2 humidity limit {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorProbe2HumidityLimit
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: normal, graph: 0, generic: 0}
        - {value: 1, descr: low, graph: 0, generic: 1}
        - {value: 2, descr: high, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.22.{{ $index }}'
        index: linkmanagerSensorAlarm.{{ $index }}
        descr: Sensor {{ $subindex0 }} alarm {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorAlarm
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorAlarm2
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.23.{{ $index }}'
        index: linkmanagerSensorAlarm2.{{ $index }}
        descr: Sensor {{ $subindex0 }} alarm2 {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorAlarm2
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTamper
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.24.{{ $index }}'
        index: linkmanagerSensorTamper.{{ $index }}
        descr: Sensor {{ $subindex0 }} tamper {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorTamper
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorHeldOpen
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.25.{{ $index }}'
        index: linkmanagerSensorHeldOpen.{{ $index }}
        descr: Sensor {{ $subindex0 }} held open {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorHeldOpen
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable
        value: TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorPowerAlarm
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.26.{{ $index }}'
        index: linkmanagerSensorPowerAlarm.{{ $index }}
        descr: Sensor {{ $subindex0 }} power alarm {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}
        group: Sensor
        snmp_no_Ih_flag: 'true'
        state_name: linkmanagerSensorPowerAlarm
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'ENTITY-MIB::entPhysicalName', value: 'ENTITY-SENSOR-MIB::entPhySensorValue', num_oid: '.1.3.6.1.2.1.99.1.1.1.4.{{ $index }}', index: 'entPhySensorValue.{{ $index }}', descr: '{{ ENTITY-MIB::entPhysicalName }}', group: Sensors, snmp_no_Ih_flag: 'true'}
    percent:
      data:
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorBattery', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.10.{{ $index }}', index: 'linkmanagerSensorBattery.{{ $index }}', descr: 'Sensor {{ $subindex0 }} battery {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}', group: Sensor, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
    runtime:
      data:
      - {oid: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorTable', value: 'TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorBatteryRuntime', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.4.2.1.12.{{ $index }}', index: 'linkmanagerSensorBatteryRuntime.{{ $index }}', descr: 'Sensor {{ $subindex0 }} battery runtime {{ TRANSLATOR-LINKMANAGER-MIB::linkmanagerSensorName }}', group: Sensor, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1440}
    temperature:
      data:
      - oid: ENTITY-SENSOR-MIB::entPhySensorTable
        value: ENTITY-SENSOR-MIB::entPhySensorValue
        num_oid: '.1.3.6.1.2.1.99.1.1.1.4.{{ $index }}'
        index: entPhySensorValue.{{ $index }}
        descr: '{{ ENTITY-MIB::entPhysicalName }}'
        group: Sensors
        snmp_no_Ih_flag: 'true'
        divisor: 10
        skip_values:
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorType', op: '!=', value: 8}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorPrecision', op: '!=', value: 1}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorOperStatus', op: '!=', value: 1}
      - oid: ENTITY-SENSOR-MIB::entPhySensorTable
        value: ENTITY-SENSOR-MIB::entPhySensorValueUpdateRate
        num_oid: '.1.3.6.1.2.1.99.1.1.1.4.{{ $index }}'
        index: entPhySensorValue.{{ $index }}
        descr: '{{ ENTITY-MIB::entPhysicalName }}'
        group: Sensors
        snmp_no_Ih_flag: 'true'
        divisor: 10
        skip_values:
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorType', op: '!=', value: 8}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorPrecision', op: '!=', value: 1}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorOperStatus', op: '=', value: 1}
    humidity:
      data:
      - oid: ENTITY-SENSOR-MIB::entPhySensorTable
        value: ENTITY-SENSOR-MIB::entPhySensorValue
        num_oid: '.1.3.6.1.2.1.99.1.1.1.4.{{ $index }}'
        index: entPhySensorValue.{{ $index }}
        descr: '{{ ENTITY-MIB::entPhysicalName }}'
        group: Sensors
        snmp_no_Ih_flag: 'true'
        divisor: 10
        skip_values:
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorType', op: '!=', value: 9}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorPrecision', op: '!=', value: 1}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorOperStatus', op: '!=', value: 1}
      - oid: ENTITY-SENSOR-MIB::entPhySensorTable
        value: ENTITY-SENSOR-MIB::entPhySensorValueUpdateRate
        num_oid: '.1.3.6.1.2.1.99.1.1.1.4.{{ $index }}'
        index: entPhySensorValue.{{ $index }}
        descr: '{{ ENTITY-MIB::entPhysicalName }}'
        group: Sensors
        snmp_no_Ih_flag: 'true'
        divisor: 10
        skip_values:
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorType', op: '!=', value: 9}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorPrecision', op: '!=', value: 1}
        - {oid: 'ENTITY-SENSOR-MIB::entPhySensorOperStatus', op: '=', value: 1}

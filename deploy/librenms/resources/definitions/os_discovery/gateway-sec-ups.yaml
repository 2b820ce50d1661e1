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
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsBatteryCondition
        value: TRANSLATOR-SEC-UPS-MIB::secUpsBatteryCondition
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.2.1.{{ $index }}'
        index: secUpsBatteryCondition.{{ $index }}
        descr: Battery condition
        group: Battery
        state_name: secUpsBatteryCondition
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: good, graph: 0, generic: 0}
        - {value: 1, descr: weak, graph: 0, generic: 1}
        - {value: 2, descr: replace, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsBatteryChargerStatus
        value: TRANSLATOR-SEC-UPS-MIB::secUpsBatteryChargerStatus
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.2.3.{{ $index }}'
        index: secUpsBatteryChargerStatus.{{ $index }}
        descr: Battery charger status
        group: Battery
        state_name: secUpsBatteryChargerStatus
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: floating, graph: 0, generic: 0}
        - {value: 1, descr: charging, graph: 0, generic: 0}
        - {value: 2, descr: resting, graph: 0, generic: 0}
        - {value: 3, descr: discharging, graph: 0, generic: 0}
        - {value: 4, descr: overcharging, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmTemperature
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.17.{{ $index }}'
        index: secUpsAlarmTemperature.{{ $index }}
        descr: Alarm temperature
        group: Alarm
        state_name: secUpsAlarmTemperature
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmInputBad
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmInputBad
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.18.{{ $index }}'
        index: secUpsAlarmInputBad.{{ $index }}
        descr: Alarm input bad
        group: Alarm
        state_name: secUpsAlarmInputBad
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmOutputBad
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmOutputBad
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.19.{{ $index }}'
        index: secUpsAlarmOutputBad.{{ $index }}
        descr: Alarm output bad
        group: Alarm
        state_name: secUpsAlarmOutputBad
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmOverload
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmOverload
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.20.{{ $index }}'
        index: secUpsAlarmOverload.{{ $index }}
        descr: Alarm overload
        group: Alarm
        state_name: secUpsAlarmOverload
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBypassBad
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBypassBad
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.21.{{ $index }}'
        index: secUpsAlarmBypassBad.{{ $index }}
        descr: Alarm bypass bad
        group: Alarm
        state_name: secUpsAlarmBypassBad
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmOutputOff
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmOutputOff
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.22.{{ $index }}'
        index: secUpsAlarmOutputOff.{{ $index }}
        descr: Alarm output off
        group: Alarm
        state_name: secUpsAlarmOutputOff
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmUpsShutdown
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmUpsShutdown
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.23.{{ $index }}'
        index: secUpsAlarmUpsShutdown.{{ $index }}
        descr: Alarm UPS shutdown
        group: Alarm
        state_name: secUpsAlarmUpsShutdown
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmChargerFailure
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmChargerFailure
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.24.{{ $index }}'
        index: secUpsAlarmChargerFailure.{{ $index }}
        descr: Alarm charger failure
        group: Alarm
        state_name: secUpsAlarmChargerFailure
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmSystemOff
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmSystemOff
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.25.{{ $index }}'
        index: secUpsAlarmSystemOff.{{ $index }}
        descr: Alarm system off
        group: Alarm
        state_name: secUpsAlarmSystemOff
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmFanFailure
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmFanFailure
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.26.{{ $index }}'
        index: secUpsAlarmFanFailure.{{ $index }}
        descr: Alarm fan failure
        group: Alarm
        state_name: secUpsAlarmFanFailure
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmFuseFailure
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmFuseFailure
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.27.{{ $index }}'
        index: secUpsAlarmFuseFailure.{{ $index }}
        descr: Alarm fuse failure
        group: Alarm
        state_name: secUpsAlarmFuseFailure
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmGeneralFault
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmGeneralFault
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.28.{{ $index }}'
        index: secUpsAlarmGeneralFault.{{ $index }}
        descr: Alarm general fault
        group: Alarm
        state_name: secUpsAlarmGeneralFault
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmAwaitingPower
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmAwaitingPower
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.29.{{ $index }}'
        index: secUpsAlarmAwaitingPower.{{ $index }}
        descr: Alarm awaiting power
        group: Alarm
        state_name: secUpsAlarmAwaitingPower
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmShutdownPending
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmShutdownPending
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.30.{{ $index }}'
        index: secUpsAlarmShutdownPending.{{ $index }}
        descr: Alarm shutdown pending
        group: Alarm
        state_name: secUpsAlarmShutdownPending
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmShutdownImminent
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmShutdownImminent
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.31.{{ $index }}'
        index: secUpsAlarmShutdownImminent.{{ $index }}
        descr: Alarm shutdown imminent
        group: Alarm
        state_name: secUpsAlarmShutdownImminent
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmAmbientTemperature
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmAmbientTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.32.{{ $index }}'
        index: secUpsAlarmAmbientTemperature.{{ $index }}
        descr: Alarm ambient temperature
        group: Alarm
        state_name: secUpsAlarmAmbientTemperature
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmInverterTemperature
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmInverterTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.33.{{ $index }}'
        index: secUpsAlarmInverterTemperature.{{ $index }}
        descr: Alarm inverter temperature
        group: Alarm
        state_name: secUpsAlarmInverterTemperature
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBypassTemperature
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBypassTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.34.{{ $index }}'
        index: secUpsAlarmBypassTemperature.{{ $index }}
        descr: Alarm bypass temperature
        group: Alarm
        state_name: secUpsAlarmBypassTemperature
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBatteryTemperature
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBatteryTemperature
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.35.{{ $index }}'
        index: secUpsAlarmBatteryTemperature.{{ $index }}
        descr: Alarm battery temperature
        group: Alarm
        state_name: secUpsAlarmBatteryTemperature
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmInverterFailure
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmInverterFailure
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.36.{{ $index }}'
        index: secUpsAlarmInverterFailure.{{ $index }}
        descr: Alarm inverter failure
        group: Alarm
        state_name: secUpsAlarmInverterFailure
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmEpo
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmEpo
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.37.{{ $index }}'
        index: secUpsAlarmEpo.{{ $index }}
        descr: Alarm EPO
        group: Alarm
        state_name: secUpsAlarmEpo
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBatteryGround
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBatteryGround
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.38.{{ $index }}'
        index: secUpsAlarmBatteryGround.{{ $index }}
        descr: Alarm battery ground
        group: Alarm
        state_name: secUpsAlarmBatteryGround
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBatteryBreakerOpen
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmBatteryBreakerOpen
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.39.{{ $index }}'
        index: secUpsAlarmBatteryBreakerOpen.{{ $index }}
        descr: Alarm battery breaker open
        group: Alarm
        state_name: secUpsAlarmBatteryBreakerOpen
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmSynchronization
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmSynchronization
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.40.{{ $index }}'
        index: secUpsAlarmSynchronization.{{ $index }}
        descr: Alarm synchronization
        group: Alarm
        state_name: secUpsAlarmSynchronization
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmRedundancyLost
        value: TRANSLATOR-SEC-UPS-MIB::secUpsAlarmRedundancyLost
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.6.41.{{ $index }}'
        index: secUpsAlarmRedundancyLost.{{ $index }}
        descr: Alarm redundancy lost
        group: Alarm
        state_name: secUpsAlarmRedundancyLost
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: ok, graph: 0, generic: 0}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsTestResult
        value: TRANSLATOR-SEC-UPS-MIB::secUpsTestResult
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.7.1.{{ $index }}'
        index: secUpsTestResult.{{ $index }}
        descr: Test result
        group: Test
        state_name: secUpsTestResult
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: none, graph: 0, generic: 0}
        - {value: 1, descr: passed, graph: 0, generic: 0}
        - {value: 2, descr: in_progress, graph: 0, generic: 0}
        - {value: 3, descr: general_failed, graph: 0, generic: 1}
        - {value: 4, descr: battery_failed, graph: 0, generic: 1}
        - {value: 5, descr: deep_failed, graph: 0, generic: 1}
        skip_values: [-1]
      - oid: TRANSLATOR-SEC-UPS-MIB::secUpsGeneratorStatus
        value: TRANSLATOR-SEC-UPS-MIB::secUpsGeneratorStatus
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.30.9.{{ $index }}'
        index: secUpsGeneratorStatus.{{ $index }}
        descr: Generator status
        group: Generator
        state_name: secUpsGeneratorStatus
        states:
        - {value: -1, descr: '', graph: 0, generic: 3}
        - {value: 0, descr: 'off', graph: 0, generic: 0}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        skip_values: [-1]
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-SEC-UPS-MIB::secUpsInputPowerfactor', value: 'TRANSLATOR-SEC-UPS-MIB::secUpsInputPowerfactor', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.3.3.{{ $index }}', index: 'secUpsInputPowerfactor.{{ $index }}', descr: Input powerfactor, group: Input, divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-UPS-MIB::secUpsInputTable', value: 'TRANSLATOR-SEC-UPS-MIB::secUpsInputLPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.3.100.1.3.{{ $index }}', index: 'secUpsInputLPower.{{ $index }}', descr: 'Input L{{ $subindex0 }} power in VA', group: Input, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-UPS-MIB::secUpsOutputTable', value: 'TRANSLATOR-SEC-UPS-MIB::secUpsOutputLPowerfactor', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.2.{{ $index }}', index: 'secUpsOutputLPowerfactor.{{ $index }}', descr: 'Output L{{ $subindex0 }} powerfactor', group: Output, snmp_no_Ih_flag: 'true', divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-SEC-UPS-MIB::secUpsOutputTable', value: 'TRANSLATOR-SEC-UPS-MIB::secUpsOutputLPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.4.{{ $index }}', index: 'secUpsOutputLPower.{{ $index }}', descr: 'Output L{{ $subindex0 }} power in VA', group: Output, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}

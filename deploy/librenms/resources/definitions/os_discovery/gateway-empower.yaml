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
      - oid: TRANSLATOR-EMPOWER-MIB::empowerBias
        value: TRANSLATOR-EMPOWER-MIB::empowerBias
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.2.1.{{ $index }}'
        index: empowerBias.{{ $index }}
        descr: Bias
        group: Bias
        state_name: empowerBias
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: 'on', graph: 0, generic: 0}
        - {value: 2, descr: 'off', graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmCurrentLimit
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmCurrentLimit
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.1.{{ $index }}'
        index: empowerAlarmCurrentLimit.{{ $index }}
        descr: Alarm current limit
        group: Alarm
        state_name: empowerAlarmCurrentLimit
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmNegativeSupply
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmNegativeSupply
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.2.{{ $index }}'
        index: empowerAlarmNegativeSupply.{{ $index }}
        descr: Alarm negative supply
        group: Alarm
        state_name: empowerAlarmNegativeSupply
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureHigh
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureHigh
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.3.{{ $index }}'
        index: empowerAlarmTemperatureHigh.{{ $index }}
        descr: Alarm temperature high
        group: Alarm
        state_name: empowerAlarmTemperatureHigh
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureHigh
        value: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureHigh
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.4.{{ $index }}'
        index: empowerWarningTemperatureHigh.{{ $index }}
        descr: Warning temperature high
        group: Warning
        state_name: empowerWarningTemperatureHigh
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureLow
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmTemperatureLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.5.{{ $index }}'
        index: empowerAlarmTemperatureLow.{{ $index }}
        descr: Alarm temperature low
        group: Alarm
        state_name: empowerAlarmTemperatureLow
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureLow
        value: TRANSLATOR-EMPOWER-MIB::empowerWarningTemperatureLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.6.{{ $index }}'
        index: empowerWarningTemperatureLow.{{ $index }}
        descr: Warning temperature low
        group: Warning
        state_name: empowerWarningTemperatureLow
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmAdcTable
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmAdcHigh
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.4.1.2.{{ $index }}'
        index: empowerAlarmAdcHigh.{{ $index }}
        descr: Alarm ADC {{ $subindex0 }} high
        group: Alarm
        snmp_no_Ih_flag: 'true'
        state_name: empowerAlarmAdcHigh
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmAdcTable
        value: TRANSLATOR-EMPOWER-MIB::empowerWarningAdcHigh
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.4.1.3.{{ $index }}'
        index: empowerWarningAdcHigh.{{ $index }}
        descr: Warning ADC {{ $subindex0 }} high
        group: Warning
        snmp_no_Ih_flag: 'true'
        state_name: empowerWarningAdcHigh
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmAdcTable
        value: TRANSLATOR-EMPOWER-MIB::empowerAlarmAdcLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.4.1.4.{{ $index }}'
        index: empowerAlarmAdcLow.{{ $index }}
        descr: Alarm ADC {{ $subindex0 }} low
        group: Alarm
        snmp_no_Ih_flag: 'true'
        state_name: empowerAlarmAdcLow
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 2}
        - {value: 2, descr: ok, graph: 0, generic: 0}
      - oid: TRANSLATOR-EMPOWER-MIB::empowerAlarmAdcTable
        value: TRANSLATOR-EMPOWER-MIB::empowerWarningAdcLow
        num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.4.1.5.{{ $index }}'
        index: empowerWarningAdcLow.{{ $index }}
        descr: Warning ADC {{ $subindex0 }} low
        group: Warning
        snmp_no_Ih_flag: 'true'
        state_name: empowerWarningAdcLow
        states:
        - {value: 0, descr: unknown, graph: 0, generic: 3}
        - {value: 1, descr: alarm, graph: 0, generic: 1}
        - {value: 2, descr: ok, graph: 0, generic: 0}
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusReplies', value: 'TRANSLATOR-MIB::translatorStatusReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.10.{{ $index }}', index: 'translatorStatusReplies.{{ $index }}', descr: Replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusTimeouts', value: 'TRANSLATOR-MIB::translatorStatusTimeouts', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.11.{{ $index }}', index: 'translatorStatusTimeouts.{{ $index }}', descr: Timeouts, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusBadReplies', value: 'TRANSLATOR-MIB::translatorStatusBadReplies', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.12.{{ $index }}', index: 'translatorStatusBadReplies.{{ $index }}', descr: Bad replies, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusLinkFailures', value: 'TRANSLATOR-MIB::translatorStatusLinkFailures', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.13.{{ $index }}', index: 'translatorStatusLinkFailures.{{ $index }}', descr: Link failures, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusOutages', value: 'TRANSLATOR-MIB::translatorStatusOutages', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.14.{{ $index }}', index: 'translatorStatusOutages.{{ $index }}', descr: Outages, group: Gateway}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerAlarmStateMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerAlarmStateMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.11.{{ $index }}', index: 'empowerAlarmStateMask.{{ $index }}', descr: Alarm state mask, group: Alarm, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerAlarmHighMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerAlarmHighMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.12.{{ $index }}', index: 'empowerAlarmHighMask.{{ $index }}', descr: Alarm high mask, group: Alarm, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerWarningHighMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerWarningHighMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.13.{{ $index }}', index: 'empowerWarningHighMask.{{ $index }}', descr: Warning high mask, group: Warning, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerAlarmLowMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerAlarmLowMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.14.{{ $index }}', index: 'empowerAlarmLowMask.{{ $index }}', descr: Alarm low mask, group: Alarm, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerWarningLowMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerWarningLowMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.3.15.{{ $index }}', index: 'empowerWarningLowMask.{{ $index }}', descr: Warning low mask, group: Warning, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerAlarmAdcTable', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogAdc', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.4.1.6.{{ $index }}', index: 'empowerLogAdc.{{ $index }}', descr: 'Log ADC {{ $subindex0 }}', group: Log, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerModuleType', value: 'TRANSLATOR-EMPOWER-MIB::empowerModuleType', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.5.14.{{ $index }}', index: 'empowerModuleType.{{ $index }}', descr: Module type, group: Module, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogTimestamp', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogTimestamp', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.1.{{ $index }}', index: 'empowerLogTimestamp.{{ $index }}', descr: Log timestamp, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogAttenuator', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogAttenuator', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.3.{{ $index }}', index: 'empowerLogAttenuator.{{ $index }}', descr: Log attenuator in dB, group: Log, divisor: 10, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogAttenuation', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogAttenuation', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.4.{{ $index }}', index: 'empowerLogAttenuation.{{ $index }}', descr: Log attenuation in dB, group: Log, divisor: 10, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogMultiplexer', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogMultiplexer', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.5.{{ $index }}', index: 'empowerLogMultiplexer.{{ $index }}', descr: Log multiplexer, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogCurrentLimitErrors', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogCurrentLimitErrors', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.6.{{ $index }}', index: 'empowerLogCurrentLimitErrors.{{ $index }}', descr: Log current limit errors, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogShutdownErrors', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogShutdownErrors', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.7.{{ $index }}', index: 'empowerLogShutdownErrors.{{ $index }}', descr: Log shutdown errors, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogAlarmStateMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogAlarmStateMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.11.{{ $index }}', index: 'empowerLogAlarmStateMask.{{ $index }}', descr: Log alarm state mask, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogAlarmHighMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogAlarmHighMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.12.{{ $index }}', index: 'empowerLogAlarmHighMask.{{ $index }}', descr: Log alarm high mask, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogWarningHighMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogWarningHighMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.13.{{ $index }}', index: 'empowerLogWarningHighMask.{{ $index }}', descr: Log warning high mask, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogAlarmLowMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogAlarmLowMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.14.{{ $index }}', index: 'empowerLogAlarmLowMask.{{ $index }}', descr: Log alarm low mask, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogWarningLowMask', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogWarningLowMask', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.6.15.{{ $index }}', index: 'empowerLogWarningLowMask.{{ $index }}', descr: Log warning low mask, group: Log, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerLogDacTable', value: 'TRANSLATOR-EMPOWER-MIB::empowerLogDac', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.7.1.2.{{ $index }}', index: 'empowerLogDac.{{ $index }}', descr: 'Log DAC {{ $subindex0 }}', group: Log, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
    dbm:
      data:
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerRfInputPower', value: 'TRANSLATOR-EMPOWER-MIB::empowerRfInputPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.1.4.{{ $index }}', index: 'empowerRfInputPower.{{ $index }}', descr: RF input power, group: RF, divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerRfForwardPower', value: 'TRANSLATOR-EMPOWER-MIB::empowerRfForwardPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.1.5.{{ $index }}', index: 'empowerRfForwardPower.{{ $index }}', descr: RF forward power, group: RF, divisor: 100, multiplier: 1}
      - {oid: 'TRANSLATOR-EMPOWER-MIB::empowerRfReflectedPower', value: 'TRANSLATOR-EMPOWER-MIB::empowerRfReflectedPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.5.1.6.{{ $index }}', index: 'empowerRfReflectedPower.{{ $index }}', descr: RF reflected power, group: RF, divisor: 100, multiplier: 1}

# Any UPS card that has UPS-MIB (RFC 1628), served at the fields, OIDs and registers of sec-ups.
# Units, labels and alarms come from there. A field that is not listed here is unsupported.
version: 1
extends: sec-ups
protocol: snmp
description: A UPS card that speaks UPS-MIB, served as sec-ups is
fields:
  ups.mfr: {oid: upsIdentManufacturer, every: 1min, optional: true}
  ups.model: {oid: upsIdentModel, every: 1min, optional: true}
  ups.firmware: {oid: upsIdentUPSSoftwareVersion, every: 1min, optional: true}
  ups.id: {oid: upsIdentName, every: 1min, optional: true}

  battery.condition:
    ups_alarm: {replace: upsAlarmBatteryBad}
  battery.status:
    oid: upsBatteryStatus
    values: {ok: batteryNormal, low: batteryLow, depleted: batteryDepleted}
    unknown: unknown
    ups_alarm: {depleted: upsAlarmDepletedBattery, low: upsAlarmLowBattery}
  battery.time_on: {oid: upsSecondsOnBattery, optional: true}
  battery.runtime: {oid: upsEstimatedMinutesRemaining, optional: true}
  battery.charge: {oid: upsEstimatedChargeRemaining, optional: true}
  battery.voltage: {oid: upsBatteryVoltage, scale: 10, optional: true}
  battery.current: {oid: upsBatteryCurrent, scale: 10, unknown: -1, optional: true}
  battery.temperature: {oid: upsBatteryTemperature, unknown: -1, optional: true}

  # A card that gives volts in tenths has them unknown, with a warning, until they are corrected.
  input.line_bads: {oid: upsInputLineBads, optional: true}
  input.phases: {oid: upsInputNumLines, optional: true}
  input.lines: {oid: upsInputNumLines, optional: true}
  input.L<n>.frequency: {for: {n: 1..3}, oid: upsInputFrequency.<n>, scale: 10, optional: true}
  input.L<n>.voltage: {for: {n: 1..3}, oid: upsInputVoltage.<n>, possible: [0, 799], optional: true}
  input.L<n>.current: {for: {n: 1..3}, oid: upsInputCurrent.<n>, scale: 10, optional: true}
  input.L<n>.realpower: {for: {n: 1..3}, oid: upsInputTruePower.<n>, optional: true}

  output.source:
    oid: upsOutputSource
    values: {other: other, none: none, normal: normal, bypass: bypass, battery: battery,
             boosting: booster, reducing: reducer}
    ups_alarm: {battery: upsAlarmOnBattery, bypass: upsAlarmOnBypass}
  output.frequency: {oid: upsOutputFrequency, scale: 10, optional: true}
  output.phases: {oid: upsOutputNumLines, optional: true}
  output.lines: {oid: upsOutputNumLines, optional: true}
  output.L<n>.voltage: {for: {n: 1..3}, oid: upsOutputVoltage.<n>, possible: [0, 799], optional: true}
  output.L<n>.current: {for: {n: 1..3}, oid: upsOutputCurrent.<n>, scale: 10, optional: true}
  output.L<n>.realpower: {for: {n: 1..3}, oid: upsOutputPower.<n>, optional: true}
  output.L<n>.load: {for: {n: 1..3}, oid: upsOutputPercentLoad.<n>, optional: true}

  bypass.frequency: {oid: upsBypassFrequency, scale: 10, optional: true}
  bypass.phases: {oid: upsBypassNumLines, optional: true}
  bypass.lines: {oid: upsBypassNumLines, optional: true}
  bypass.L<n>.voltage: {for: {n: 1..3}, oid: upsBypassVoltage.<n>, possible: [0, 799], optional: true}
  bypass.L<n>.current: {for: {n: 1..3}, oid: upsBypassCurrent.<n>, scale: 10, optional: true}
  bypass.L<n>.realpower: {for: {n: 1..3}, oid: upsBypassPower.<n>, optional: true}

  alarm.vendor.1: {ups_alarm: {alarm: other}}
  alarm.temperature: {ups_alarm: {alarm: upsAlarmTempBad}}
  alarm.input_bad: {ups_alarm: {alarm: upsAlarmInputBad}}
  alarm.output_bad: {ups_alarm: {alarm: upsAlarmOutputBad}}
  alarm.overload: {ups_alarm: {alarm: upsAlarmOutputOverload}}
  alarm.bypass_bad: {ups_alarm: {alarm: upsAlarmBypassBad}}
  alarm.output_off: {ups_alarm: {alarm: [upsAlarmUpsOutputOff, upsAlarmOutputOffAsRequested]}}
  alarm.ups_shutdown: {ups_alarm: {alarm: upsAlarmUpsOffAsRequested}}
  alarm.charger_failure: {ups_alarm: {alarm: upsAlarmChargerFailed}}
  alarm.system_off: {ups_alarm: {alarm: upsAlarmUpsSystemOff}}
  alarm.fan_failure: {ups_alarm: {alarm: upsAlarmFanFailure}}
  alarm.fuse_failure: {ups_alarm: {alarm: upsAlarmFuseFailure}}
  alarm.general_fault: {ups_alarm: {alarm: upsAlarmGeneralFault}}
  alarm.awaiting_power: {ups_alarm: {alarm: upsAlarmAwaitingPower}}
  alarm.shutdown_pending: {ups_alarm: {alarm: upsAlarmShutdownPending}}
  alarm.shutdown_imminent: {ups_alarm: {alarm: upsAlarmShutdownImminent}}

  # A test that ends with a warning has not passed.
  test.result:
    oid: upsTestResultsSummary
    values: {none: [noTestsInitiated, aborted], passed: donePass, in_progress: inProgress,
             general_failed: [doneError, doneWarning]}
    ups_alarm: {general_failed: upsAlarmDiagnosticTestFailed, in_progress: upsAlarmTestInProgress}
    optional: true
  test.outcome:
    oid: upsTestResultsSummary
    values: {none: noTestsInitiated, aborted: aborted, passed: donePass, in_progress: inProgress,
             general_failed: [doneError, doneWarning]}
    optional: true
  test.detail: {oid: upsTestResultsDetail, optional: true}
  test.type:
    oid: upsTestId
    values: {none: upsTestNoTestsInitiated, abort: upsTestAbortTestInProgress,
             general: upsTestGeneralSystemsTest, quick_battery: upsTestQuickBatteryTest,
             deep_battery: upsTestDeepBatteryCalibration}
    unknown: zeroDotZero
    optional: true

  ups.shutdown.type:
    {oid: upsShutdownType, values: {output: output, system: system}, every: 1min, optional: true}
  ups.timer.shutdown: {oid: upsShutdownAfterDelay, optional: true}
  ups.timer.start: {oid: upsStartupAfterDelay, optional: true}
  ups.timer.reboot: {oid: upsRebootWithDuration, optional: true}
  ups.start.auto:
    {oid: upsAutoRestart, values: {automatic: "on", manual: "off"}, every: 1min, optional: true}

  input.voltage.nominal: {oid: upsConfigInputVoltage, possible: [0, 799], every: 1min, optional: true}
  input.frequency.nominal: {oid: upsConfigInputFreq, scale: 10, every: 1min, optional: true}
  output.voltage.nominal: {oid: upsConfigOutputVoltage, possible: [0, 799], every: 1min, optional: true}
  output.frequency.nominal: {oid: upsConfigOutputFreq, scale: 10, every: 1min, optional: true}
  ups.power.nominal: {oid: upsConfigOutputVA, every: 1min, optional: true}
  ups.realpower.nominal: {oid: upsConfigOutputPower, every: 1min, optional: true}
  battery.runtime.low: {oid: upsConfigLowBattTime, every: 1min, optional: true}
  ups.beeper.status:
    oid: upsConfigAudibleStatus
    values: {disabled: disabled, enabled: enabled, muted: muted}
    optional: true
  input.transfer.low:
    {oid: upsConfigLowVoltageTransferPoint, possible: [0, 799], every: 1min, optional: true}
  input.transfer.high:
    {oid: upsConfigHighVoltageTransferPoint, possible: [0, 799], every: 1min, optional: true}

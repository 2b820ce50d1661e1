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
    count:
      data:
      - {oid: 'TRANSLATOR-MIB::translatorStatusAlarms', value: 'TRANSLATOR-MIB::translatorStatusAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.8.{{ $index }}', index: 'translatorStatusAlarms.{{ $index }}', descr: Alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', value: 'TRANSLATOR-MIB::translatorStatusUnknownAlarms', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.1.3.16.{{ $index }}', index: 'translatorStatusUnknownAlarms.{{ $index }}', descr: Unknown alarms, group: Gateway, high_limit: !!float '0.5'}
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630Power', value: 'TRANSLATOR-SDM630-MIB::sdm630Power', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.1.2.{{ $index }}', index: 'sdm630Power.{{ $index }}', descr: Power in VA, group: Power, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630ReactivePower', value: 'TRANSLATOR-SDM630-MIB::sdm630ReactivePower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.1.3.{{ $index }}', index: 'sdm630ReactivePower.{{ $index }}', descr: Reactive power in var, group: Reactive, divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630Powerfactor', value: 'TRANSLATOR-SDM630-MIB::sdm630Powerfactor', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.1.4.{{ $index }}', index: 'sdm630Powerfactor.{{ $index }}', descr: Powerfactor, group: Powerfactor, divisor: 1000, multiplier: 1}
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630RowTable', value: 'TRANSLATOR-SDM630-MIB::sdm630LPower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.2.1.5.{{ $index }}', index: 'sdm630LPower.{{ $index }}', descr: 'L{{ $subindex0 }} power in VA', group: L, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630RowTable', value: 'TRANSLATOR-SDM630-MIB::sdm630LReactivePower', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.2.1.6.{{ $index }}', index: 'sdm630LReactivePower.{{ $index }}', descr: 'L{{ $subindex0 }} reactive power in var', group: L, snmp_no_Ih_flag: 'true', divisor: 1, multiplier: 1}
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630RowTable', value: 'TRANSLATOR-SDM630-MIB::sdm630LPowerfactor', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.2.1.7.{{ $index }}', index: 'sdm630LPowerfactor.{{ $index }}', descr: 'L{{ $subindex0 }} powerfactor', group: L, snmp_no_Ih_flag: 'true', divisor: 1000, multiplier: 1}
    frequency:
      data:
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630Frequency', value: 'TRANSLATOR-SDM630-MIB::sdm630Frequency', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.1.5.{{ $index }}', index: 'sdm630Frequency.{{ $index }}', descr: Frequency, group: Frequency, divisor: 100, multiplier: 1}
    power_consumed:
      data:
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630EnergyImport', value: 'TRANSLATOR-SDM630-MIB::sdm630EnergyImport', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.1.6.{{ $index }}', index: 'sdm630EnergyImport.{{ $index }}', descr: Energy import, group: Energy, divisor: 10, multiplier: 1}
      - {oid: 'TRANSLATOR-SDM630-MIB::sdm630EnergyExport', value: 'TRANSLATOR-SDM630-MIB::sdm630EnergyExport', num_oid: '.1.3.6.1.4.1.8072.9999.9999.502.7.1.7.{{ $index }}', index: 'sdm630EnergyExport.{{ $index }}', descr: Energy export, group: Energy, divisor: 10, multiplier: 1}

# Made by `translator export`. Do not edit it.
os: gateway-sdm630
text: Eastron SDM630 three-phase meter
type: appliance
mib_dir: translator
discovery:
- sysObjectID: '.1.3.6.1.4.1.8072.9999.9999.502.7'
  snmpget: {oid: 'TRANSLATOR-MIB::translatorStatusMapping.0', op: '=', value: sdm630}

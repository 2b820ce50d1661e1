# Made by `translator export`. Do not edit it.
os: gateway-sec-aux
text: An auxiliary unit that speaks the SEC protocol, with outlets, contacts and probes
type: appliance
mib_dir: translator
discovery:
- sysObjectID: '.1.3.6.1.4.1.8072.9999.9999.502.1.5.2'
  snmpget: {oid: 'TRANSLATOR-MIB::translatorStatusMapping.0', op: '=', value: sec-aux}

# Made by `translator export`. Do not edit it.
os: gateway-sec-ups
text: A UPS that speaks the SEC protocol, as UPS-MIB and Modbus
type: power
mib_dir: translator
discovery:
- {sysObjectID: '.1.3.6.1.2.1.33', sysDescr_regex: '/^Translator\ SEC\ UPS\ SNMP\ Agent$/'}
rfc1628_compat: true

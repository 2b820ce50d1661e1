# Made by `translator export`. Do not edit it.
os: gateway-linkmanager
text: Point Six Link Manager or Wi-Fi sensors, up to 100 sensors
type: appliance
mib_dir: translator
discovery:
- sysObjectID: '.1.3.6.1.4.1.8072.9999.9999.502.1.5.2'
  snmpget: {oid: 'TRANSLATOR-MIB::translatorStatusMapping.0', op: '=', value: linkmanager}
bad_entity_sensor_regex: ['/^/']

# Made by `translator export`. Do not edit it.
os: translator
text: Translator gateway
type: appliance
mib_dir: translator
discovery:
- {sysObjectID: '.1.3.6.1.4.1.8072.9999.9999.502.1.5.1'}

# Made by `translator export`. Do not edit it.
zabbix_export:
  version: '6.0'
  groups:
  - {uuid: fcc521b1cd564f359c83da5253856850, name: Templates/Translator}
  - {uuid: '7ba93c882ddd4452a629a49a99fa0e67', name: Translator devices}
  templates:
  - uuid: '56f48744fb1a4430addd4abdd4acabc3'
    template: Translator appliance
    name: Translator appliance
    description: A Translator gateway. It makes a host for each of its devices.
    groups:
    - {name: Templates/Translator}
    items:
    - uuid: fda837319dc54387960669be9c3421b7
      name: Version
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.1.0'
      key: translator.appliance.version
      delay: '{$TRANSLATOR.INTERVAL}'
      description: The release of Translator that is running.
      tags:
      - {tag: component, value: appliance}
      value_type: CHAR
      trends: '0'
      preprocessing:
      - type: JAVASCRIPT
        parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
      - type: DISCARD_UNCHANGED_HEARTBEAT
        parameters: ['1h']
    - uuid: ec94868605c14123b08fb137beebb1fa
      name: Devices
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.2.0'
      key: translator.appliance.devices
      delay: '{$TRANSLATOR.INTERVAL}'
      description: How many devices the site has.
      tags:
      - {tag: component, value: appliance}
      triggers:
      - {uuid: ae00ae8ef1ff435880a03a10eb83c2e1, expression: 'nodata(/Translator appliance/translator.appliance.devices,{$TRANSLATOR.SILENCE})=1', name: Gateway does not answer, priority: HIGH, description: Nothing is known of any of its devices.}
    - uuid: f4c47ced323d487d89965062e787f954
      name: Devices online
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.3.0'
      key: translator.appliance.devices_online
      delay: '{$TRANSLATOR.INTERVAL}'
      description: How many devices are online.
      tags:
      - {tag: component, value: appliance}
    - uuid: '443e7ae1762f4e85886b97092566e9cb'
      name: Devices offline
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.4.0'
      key: translator.appliance.devices_offline
      delay: '{$TRANSLATOR.INTERVAL}'
      description: How many devices are offline.
      tags:
      - {tag: component, value: appliance}
    - uuid: dca4c219cbec4dc597e2ace3ab63ba0b
      name: Alarms
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.5.0'
      key: translator.appliance.alarms
      delay: '{$TRANSLATOR.INTERVAL}'
      description: How many alarms are known to be active, over all online devices. Absent in place of 0 while one of their alarms is unknown.
      tags:
      - {tag: component, value: appliance}
    - uuid: '69e3749247ee4332a094aa9769b185ec'
      name: Problems
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.6.0'
      key: translator.appliance.problems
      delay: '{$TRANSLATOR.INTERVAL}'
      description: How many problems the gateway itself has, such as a refused reload.
      tags:
      - {tag: component, value: appliance}
      triggers:
      - {uuid: '7f3c21a9e4564e8aa72363328eee1984', expression: last(/Translator appliance/translator.appliance.problems)>0, name: Gateway has a problem, priority: AVERAGE, description: The item 'Problem text' says what it is.}
    - uuid: '30bd9dc807ea4d2caa3e3c732584cf8c'
      name: Problem text
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.7.0'
      key: translator.appliance.problem_text
      delay: '{$TRANSLATOR.INTERVAL}'
      description: The gateway's own problems in words; empty if it has none.
      tags:
      - {tag: component, value: appliance}
      value_type: CHAR
      trends: '0'
      preprocessing:
      - type: JAVASCRIPT
        parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
      - type: DISCARD_UNCHANGED_HEARTBEAT
        parameters: ['1h']
    - uuid: c4045e7f426b441ab5a77c56b22bb3dd
      name: Snmp requests
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.8.0'
      key: translator.appliance.snmp_requests
      delay: '{$TRANSLATOR.INTERVAL}'
      description: SNMP requests from clients that were let in.
      tags:
      - {tag: component, value: appliance}
    - uuid: '63383eb9e8ee41ca88cc7272aa5269de'
      name: Snmp auth failures
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.9.0'
      key: translator.appliance.snmp_auth_failures
      delay: '{$TRANSLATOR.INTERVAL}'
      description: SNMP requests refused for their community, user, key, address or view.
      tags:
      - {tag: component, value: appliance}
    - uuid: '4dea526f95284fea9c156903dd9d2be6'
      name: Snmp notifications sent
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.10.0'
      key: translator.appliance.snmp_notifications_sent
      delay: '{$TRANSLATOR.INTERVAL}'
      description: Traps sent and informs acknowledged, over all receivers.
      tags:
      - {tag: component, value: appliance}
    - uuid: '3f4d3a1f840e4b4bb092fbaf541bb877'
      name: Snmp notifications lost
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.1.11.0'
      key: translator.appliance.snmp_notifications_lost
      delay: '{$TRANSLATOR.INTERVAL}'
      description: 'Notifications given up on: never acknowledged, or dropped from a full queue.'
      tags:
      - {tag: component, value: appliance}
    - uuid: '2672cf115b59407a938d5128d121cad4'
      name: Uptime
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.2.1.1.3.0'
      key: translator.appliance.uptime
      delay: '{$TRANSLATOR.INTERVAL}'
      value_type: FLOAT
      units: uptime
      preprocessing:
      - type: MULTIPLIER
        parameters: ['0.01']
      tags:
      - {tag: component, value: appliance}
    - uuid: '9b9801ec0a614bfaa7577cd9dc53b64a'
      name: Notifications
      type: SNMP_TRAP
      key: snmptrap.fallback
      delay: '0'
      trends: '0'
      value_type: LOG
      tags:
      - {tag: component, value: notifications}
    discovery_rules:
    - uuid: '6c0c46797f3d4fd2956310fc0f699212'
      name: Devices
      type: SNMP_AGENT
      snmp_oid: discovery[{#NAME},1.3.6.1.4.1.8072.9999.9999.502.1.2.1.2,{#MAPPING},1.3.6.1.4.1.8072.9999.9999.502.1.2.1.3]
      key: translator.devices
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      host_prototypes:
      - uuid: '0d9017ac253e483bbf795466996dc2c5'
        host: '{#HOST}'
        name: '{#HOST}'
        group_links:
        - group: {name: Translator devices}
        macros:
        - {macro: '{$SNMP_COMMUNITY}', type: SECRET_TEXT, value: '{#COMMUNITY}@{#NAME}'}
        - {macro: '{$TRANSLATOR.DEVICE}', value: '{#NAME}'}
        - {macro: '{$TRANSLATOR.AT.DEVICE}', value: '@{#NAME}'}
        tags:
        - {tag: mapping, value: '{#MAPPING}'}
      preprocessing:
      - type: JAVASCRIPT
        parameters: [return JSON.stringify(JSON.parse(value)) + '\n\x01';]
      - type: STR_REPLACE
        parameters: ['\n', '\n{$TRANSLATOR.HOST.PREFIX}\n{$SNMP_COMMUNITY}\n']
      - type: JAVASCRIPT
        parameters:
        - |-
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var lines = value.split('\n'), rows = JSON.parse(lines[0]);
          rows.forEach(function (row) {
            row['{#HOST}'] = lines[1] + row['{#NAME}'];
            row['{#COMMUNITY}'] = lines[2];
            row['{#MAPPING}'] = text(row['{#MAPPING}']);
          });
          return JSON.stringify(rows);
      overrides:
      - name: Translator device empower
        step: '1'
        stop: STOP
        filter:
          conditions:
          - {macro: '{#MAPPING}', value: '^empower$', operator: MATCHES_REGEX, formulaid: A}
        operations:
        - operationobject: HOST_PROTOTYPE
          operator: REGEXP
          value: '.'
          templates:
          - {name: Translator device empower}
      - name: Translator device linkmanager
        step: '2'
        stop: STOP
        filter:
          conditions:
          - {macro: '{#MAPPING}', value: '^linkmanager$', operator: MATCHES_REGEX, formulaid: A}
        operations:
        - operationobject: HOST_PROTOTYPE
          operator: REGEXP
          value: '.'
          templates:
          - {name: Translator device linkmanager}
      - name: Translator device racklink
        step: '3'
        stop: STOP
        filter:
          conditions:
          - {macro: '{#MAPPING}', value: '^racklink$', operator: MATCHES_REGEX, formulaid: A}
        operations:
        - operationobject: HOST_PROTOTYPE
          operator: REGEXP
          value: '.'
          templates:
          - {name: Translator device racklink}
      - name: Translator device sdm630
        step: '4'
        stop: STOP
        filter:
          conditions:
          - {macro: '{#MAPPING}', value: '^sdm630$', operator: MATCHES_REGEX, formulaid: A}
        operations:
        - operationobject: HOST_PROTOTYPE
          operator: REGEXP
          value: '.'
          templates:
          - {name: Translator device sdm630}
      - name: Translator device sec-aux
        step: '5'
        stop: STOP
        filter:
          conditions:
          - {macro: '{#MAPPING}', value: '^sec\-aux$', operator: MATCHES_REGEX, formulaid: A}
        operations:
        - operationobject: HOST_PROTOTYPE
          operator: REGEXP
          value: '.'
          templates:
          - {name: Translator device sec-aux}
      - name: Translator device sec-ups
        step: '6'
        stop: STOP
        filter:
          conditions:
          - {macro: '{#MAPPING}', value: '^sec\-ups$', operator: MATCHES_REGEX, formulaid: A}
        operations:
        - operationobject: HOST_PROTOTYPE
          operator: REGEXP
          value: '.'
          templates:
          - {name: Translator device sec-ups}
      - name: Translator device
        step: '7'
        stop: STOP
        filter:
          conditions:
          - {macro: '{#MAPPING}', value: '.', operator: MATCHES_REGEX, formulaid: A}
        operations:
        - operationobject: HOST_PROTOTYPE
          operator: REGEXP
          value: '.'
          templates:
          - {name: Translator device}
    macros:
    - {macro: '{$TRANSLATOR.INTERVAL}', value: '1m', description: How often values are read.}
    - {macro: '{$TRANSLATOR.DISCOVERY.INTERVAL}', value: '5m', description: How often discovery runs.}
    - {macro: '{$TRANSLATOR.SILENCE}', value: '5m', description: How long without an answer is a problem.}
    - {macro: '{$TRANSLATOR.HOST.PREFIX}', value: '', description: 'Put before each device''s name, to tell gateways apart.'}
    - {macro: '{$TRANSLATOR.DEVICE}', value: '', description: 'For the SNMPv3 context. Leave it empty: devices get their own.'}
    - {macro: '{$TRANSLATOR.AT.DEVICE}', value: '', description: 'To follow a community. Leave it empty: devices get their own.'}
  - uuid: '3046e326bd0a4e34b13d4d4d5c8988ee'
    template: Translator device
    name: Translator device
    description: The status of any device behind a Translator gateway.
    groups:
    - {name: Templates/Translator}
    items:
    - uuid: '154d36d4cb02449481a9519efede9d17'
      name: Mapping
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.3.0'
      key: translator.status.mapping
      delay: '{$TRANSLATOR.INTERVAL}'
      description: The name of the mapping that gives the device's view its objects.
      tags:
      - {tag: component, value: status}
      value_type: CHAR
      trends: '0'
      preprocessing:
      - type: JAVASCRIPT
        parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
      - type: DISCARD_UNCHANGED_HEARTBEAT
        parameters: ['1h']
    - uuid: b7ecc492503b45cdbc58b445b3f301b6
      name: Protocol
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.4.0'
      key: translator.status.protocol
      delay: '{$TRANSLATOR.INTERVAL}'
      description: The protocol that the device speaks.
      tags:
      - {tag: component, value: status}
      value_type: CHAR
      trends: '0'
      preprocessing:
      - type: JAVASCRIPT
        parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
      - type: DISCARD_UNCHANGED_HEARTBEAT
        parameters: ['1h']
    - uuid: '1937470d6dae4e93888944f22e811851'
      name: Online
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.5.0'
      key: translator.status.online
      delay: '{$TRANSLATOR.ALARM.INTERVAL}'
      description: Whether the device answers. None of an offline device's values is served.
      tags:
      - {tag: component, value: status}
      valuemap: {name: '1 online, 2 offline'}
      triggers:
      - {uuid: '763574f3b26646d99cd4c279a27e8d75', expression: last(/Translator device/translator.status.online)=2, name: Device is offline, priority: HIGH, description: The gateway has lost the device. The item 'Last error' says why.}
      - {uuid: '146f49cb7a284e36a71a6068d571919a', expression: 'nodata(/Translator device/translator.status.online,{$TRANSLATOR.SILENCE})=1', name: Device status is unknown, priority: HIGH, description: 'The gateway is down, the device is offline with ''snmp_offline: silent'', or this host''s community or context does not select the device.'}
    - uuid: eaf7b26303164943b97d329a44625666
      name: Link
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.6.0'
      key: translator.status.link
      delay: '{$TRANSLATOR.INTERVAL}'
      description: Whether the port or connection that leads to the device is open.
      tags:
      - {tag: component, value: status}
      valuemap: {name: '1 up, 2 down'}
    - uuid: '71e6536e4b2d43099fb31c04a43aa9cd'
      name: Age
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.7.0'
      key: translator.status.age
      delay: '{$TRANSLATOR.INTERVAL}'
      description: The time since the device's last good reply; absent before its first.
      tags:
      - {tag: component, value: status}
      units: s
    - uuid: '74082da68eda4da491f61ebe17f34534'
      name: Alarms
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.8.0'
      key: translator.status.alarms
      delay: '{$TRANSLATOR.ALARM.INTERVAL}'
      description: How many of the device's alarms are known to be active. Absent in place of 0 while it is offline or an alarm is unknown.
      tags:
      - {tag: component, value: status}
    - uuid: b996567745814e0bad950058923f070b
      name: Last error
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.9.0'
      key: translator.status.last_error
      delay: '{$TRANSLATOR.INTERVAL}'
      description: What last went wrong with the device; emptied when it comes online.
      tags:
      - {tag: component, value: status}
      value_type: CHAR
      trends: '0'
      preprocessing:
      - type: JAVASCRIPT
        parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
      - type: DISCARD_UNCHANGED_HEARTBEAT
        parameters: ['1h']
    - uuid: '41cb10fb58e14941a1163fde0293bd35'
      name: Replies
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.10.0'
      key: translator.status.replies
      delay: '{$TRANSLATOR.INTERVAL}'
      description: Good replies from the device.
      tags:
      - {tag: component, value: status}
    - uuid: '9978603970d14efabbec9129e47720ad'
      name: Timeouts
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.11.0'
      key: translator.status.timeouts
      delay: '{$TRANSLATOR.INTERVAL}'
      description: Requests that the device did not answer in time.
      tags:
      - {tag: component, value: status}
    - uuid: a02a3b3d9289418d8747c27b03b59d99
      name: Bad replies
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.12.0'
      key: translator.status.bad_replies
      delay: '{$TRANSLATOR.INTERVAL}'
      description: Replies that were refusals or could not be trusted.
      tags:
      - {tag: component, value: status}
    - uuid: '46ea375d2c854df9af54e7e172caf17d'
      name: Link failures
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.13.0'
      key: translator.status.link_failures
      delay: '{$TRANSLATOR.INTERVAL}'
      description: Times that the device's link was lost or could not be opened.
      tags:
      - {tag: component, value: status}
    - uuid: '1153022bd29f47fb9be3bd02fed01df0'
      name: Outages
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.14.0'
      key: translator.status.outages
      delay: '{$TRANSLATOR.INTERVAL}'
      description: Times that the device went offline.
      tags:
      - {tag: component, value: status}
    - uuid: '1c7737873a534b2d981a06be2bb91427'
      name: Warning
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.15.0'
      key: translator.status.warning
      delay: '{$TRANSLATOR.INTERVAL}'
      description: A standing problem that leaves the device online; empty if there is none.
      tags:
      - {tag: component, value: status}
      value_type: CHAR
      trends: '0'
      preprocessing:
      - type: JAVASCRIPT
        parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
      - type: DISCARD_UNCHANGED_HEARTBEAT
        parameters: ['1h']
      triggers:
      - {uuid: '5186408d4bc8431fabb5e94367459f4f', expression: length(last(/Translator device/translator.status.warning))>0, name: 'Device has a warning: {ITEM.VALUE}', priority: WARNING, description: A standing problem that leaves the device online; empty if there is none.}
    - uuid: '9c40e117caa743c183a4384627abdc1d'
      name: Unknown alarms
      type: SNMP_AGENT
      snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.1.3.16.0'
      key: translator.status.unknown_alarms
      delay: '{$TRANSLATOR.INTERVAL}'
      description: How many of the device's alarms cannot be read; at least 1 while offline.
      tags:
      - {tag: component, value: status}
    - uuid: '7c5cb6fe7a344924a14df9d1e7e6c5ad'
      name: Notifications
      type: SNMP_TRAP
      key: 'snmptrap["(?:translatorNoticeDevice|\.502\.1\.4\.1)\.0\s+(?:type=4\s+value=|= )?(?:STRING: )?\x22?\Q{$TRANSLATOR.DEVICE}\E(?:\x22|\s|$)"]'
      delay: '0'
      trends: '0'
      value_type: LOG
      tags:
      - {tag: component, value: notifications}
    macros:
    - {macro: '{$TRANSLATOR.INTERVAL}', value: '1m', description: How often values are read.}
    - {macro: '{$TRANSLATOR.DISCOVERY.INTERVAL}', value: '5m', description: How often discovery runs.}
    - {macro: '{$TRANSLATOR.SILENCE}', value: '5m', description: How long without an answer is a problem.}
    - {macro: '{$TRANSLATOR.ALARM.INTERVAL}', value: '30s', description: How often status and alarms are read.}
    - {macro: '{$TRANSLATOR.DEVICE}', value: '', description: The device's name in the site file. Discovery sets it.}
    valuemaps:
    - uuid: e8f1eba3762448e398b0ff46ce75cc39
      name: '1 online, 2 offline'
      mappings:
      - {value: '1', newvalue: online}
      - {value: '2', newvalue: offline}
    - uuid: '9962c96c1a454ff1ae6aa7baf427ac5f'
      name: '1 up, 2 down'
      mappings:
      - {value: '1', newvalue: up}
      - {value: '2', newvalue: down}
  - uuid: '4da96c7886b14c51a3838a618c7df274'
    template: Translator device empower
    name: Translator device empower
    description: Empower RF amplifier module
    templates:
    - {name: Translator device}
    groups:
    - {name: Templates/Translator}
    discovery_rules:
    - uuid: '4fa9cb2cdef8487d8df15f066acefd0e'
      name: Temperature to RF reflected power
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.1.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.1.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.5.1.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.5.1.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.5.1.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.5.1.6]
      key: discovery.temperature
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '4514eea7b9a4492c86a1a23c2024c3a8'
        name: Temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.1.1.{#SNMPINDEX}'
        key: temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        description: Module temperature
        tags:
        - {tag: component, value: temperature}
      - uuid: cde4e90981de4b49baaa4354bf50ba72
        name: Current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.1.2.{#SNMPINDEX}'
        key: current[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Total supply current
        tags:
        - {tag: component, value: current}
      - uuid: '1bb6ba0cd46a48ef81ff8c2b8cf03e7b'
        name: Supply voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.1.3.{#SNMPINDEX}'
        key: supply_voltage[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Supply voltage
        tags:
        - {tag: component, value: supply}
      - uuid: '7408214735c24842bc69cd1671d7384f'
        name: RF input power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.1.4.{#SNMPINDEX}'
        key: rf.input_power[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!dBm'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: RF power at the input
        tags:
        - {tag: component, value: rf}
      - uuid: '835d28431c29446c92e42a8235a69e98'
        name: RF forward power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.1.5.{#SNMPINDEX}'
        key: rf.forward_power[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!dBm'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: RF power leaving the output
        tags:
        - {tag: component, value: rf}
      - uuid: '16e1f09ed01b465a80cf38fff974927f'
        name: RF reflected power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.1.6.{#SNMPINDEX}'
        key: rf.reflected_power[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!dBm'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: RF power coming back to the output
        tags:
        - {tag: component, value: rf}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: f01373eb41cd4c5ab72702aa736f01d0
        name: Temperature{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'temperature[{#SINGLETON}]'}
      - uuid: '51570883ac724feeacb44df43f345524'
        name: Current{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'current[{#SINGLETON}]'}
      - uuid: eed2c2150fb642e2a90a257b5d278579
        name: Supply voltage{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'supply_voltage[{#SINGLETON}]'}
      - uuid: dd0cac22eb5742d8b61a2419fcfe244d
        name: RF input power{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'rf.input_power[{#SINGLETON}]'}
      - uuid: efd04d97061c4ee89e21896a9096b4a5
        name: RF forward power{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'rf.forward_power[{#SINGLETON}]'}
      - uuid: f6bfcdd752bd4a898dd8bc8881f8182d
        name: RF reflected power{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'rf.reflected_power[{#SINGLETON}]'}
      overrides:
      - name: No temperature
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Temperature$', discover: NO_DISCOVER}
      - name: No current
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Current$', discover: NO_DISCOVER}
      - name: No supply_voltage
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Supply voltage$', discover: NO_DISCOVER}
      - name: No rf.input_power
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^RF input power$', discover: NO_DISCOVER}
      - name: No rf.forward_power
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^RF forward power$', discover: NO_DISCOVER}
      - name: No rf.reflected_power
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^RF reflected power$', discover: NO_DISCOVER}
    - uuid: '6b2ca563fd04466d82512bd794b6c132'
      name: Bias to Attenuation
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.2.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.2.2]
      key: discovery.bias
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: f351d0bc75344007a9dd22a1fd467055
        name: Bias
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.2.1.{#SNMPINDEX}'
        key: bias[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 on, 2 off'}
        description: Whether the amplifier is enabled
        tags:
        - {tag: component, value: bias}
      - uuid: ca5322bc3db24b3787f22a730af6b751
        name: Attenuation
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.2.2.{#SNMPINDEX}'
        key: attenuation[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!dB'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Input attenuation set by the user
        tags:
        - {tag: component, value: attenuation}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No bias
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bias$', discover: NO_DISCOVER}
      - name: No attenuation
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Attenuation$', discover: NO_DISCOVER}
    - uuid: '6bdda8c28e1c44dabb39d641994c6a17'
      name: Alarm current limit to Warning low mask
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.3.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.3.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.5.3.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.5.3.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.5.3.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.5.3.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.5.3.11,{#8},1.3.6.1.4.1.8072.9999.9999.502.5.3.12,{#9},1.3.6.1.4.1.8072.9999.9999.502.5.3.13,{#10},1.3.6.1.4.1.8072.9999.9999.502.5.3.14,{#11},1.3.6.1.4.1.8072.9999.9999.502.5.3.15]
      key: discovery.alarm.current_limit
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: dfdec39d5a08456da4ddfa2a11b73af5
        name: Alarm current limit
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.1.{#SNMPINDEX}'
        key: alarm.current_limit[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The current limit has tripped
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '88c147de16fc4dd38cf8aad4974a9167', expression: 'last(/Translator device empower/alarm.current_limit[{#SINGLETON}])=1', name: Alarm current limit, priority: HIGH, description: The current limit has tripped}
      - uuid: '20e9d90608f74290bd7774c16bf8a501'
        name: Alarm negative supply
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.2.{#SNMPINDEX}'
        key: alarm.negative_supply[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The negative supply has shut down
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: beea033e3cef4e508102198dea669b01, expression: 'last(/Translator device empower/alarm.negative_supply[{#SINGLETON}])=1', name: Alarm negative supply, priority: HIGH, description: The negative supply has shut down}
      - uuid: '7b66c99409bc45989ad663115a8ea4b2'
        name: Alarm temperature high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.3.{#SNMPINDEX}'
        key: alarm.temperature.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The temperature is above its alarm threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: f6ebbefee2a843858885fbdb5faadbc8, expression: 'last(/Translator device empower/alarm.temperature.high[{#SINGLETON}])=1', name: Alarm temperature high, priority: HIGH, description: The temperature is above its alarm threshold}
      - uuid: c1af8e81891e40aabe3372a055ccc0b2
        name: Warning temperature high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.4.{#SNMPINDEX}'
        key: warning.temperature.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The temperature is above its warning threshold
        tags:
        - {tag: component, value: warning}
        trigger_prototypes:
        - {uuid: aaadbce5c8dd45bf81c1a7b622998af1, expression: 'last(/Translator device empower/warning.temperature.high[{#SINGLETON}])=1', name: Warning temperature high, priority: WARNING, description: The temperature is above its warning threshold}
      - uuid: '06a9a2e70f4a4063a0ceb3dbc113a249'
        name: Alarm temperature low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.5.{#SNMPINDEX}'
        key: alarm.temperature.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The temperature is below its alarm threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '66019a4a9b5542eba0be4a781a001e8b', expression: 'last(/Translator device empower/alarm.temperature.low[{#SINGLETON}])=1', name: Alarm temperature low, priority: HIGH, description: The temperature is below its alarm threshold}
      - uuid: b44e50dd0ea548b0a51f40155cb31210
        name: Warning temperature low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.6.{#SNMPINDEX}'
        key: warning.temperature.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The temperature is below its warning threshold
        tags:
        - {tag: component, value: warning}
        trigger_prototypes:
        - {uuid: '4282a6a2321c47828dc15042a83e64e6', expression: 'last(/Translator device empower/warning.temperature.low[{#SINGLETON}])=1', name: Warning temperature low, priority: WARNING, description: The temperature is below its warning threshold}
      - uuid: d383783b780c492d89f708dd581a7df5
        name: Alarm state mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.11.{#SNMPINDEX}'
        key: alarm.state_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Raw bits of the alarm byte
        tags:
        - {tag: component, value: alarm}
      - uuid: da2fcf45944b468daa4a51eb241a81c7
        name: Alarm high mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.12.{#SNMPINDEX}'
        key: alarm.high_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Raw bits of the high alarms
        tags:
        - {tag: component, value: alarm}
      - uuid: '7b63974774e2453d8f52b617945564a6'
        name: Warning high mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.13.{#SNMPINDEX}'
        key: warning.high_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Raw bits of the high warnings
        tags:
        - {tag: component, value: warning}
      - uuid: ea16dd95553e4ed8ad2a709655d22358
        name: Alarm low mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.14.{#SNMPINDEX}'
        key: alarm.low_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Raw bits of the low alarms
        tags:
        - {tag: component, value: alarm}
      - uuid: f8adf5aa4c884062bc1829158aac0ca1
        name: Warning low mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.3.15.{#SNMPINDEX}'
        key: warning.low_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Raw bits of the low warnings
        tags:
        - {tag: component, value: warning}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No alarm.current_limit
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm current limit$', discover: NO_DISCOVER}
      - name: No alarm.negative_supply
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm negative supply$', discover: NO_DISCOVER}
      - name: No alarm.temperature.high
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm temperature high$', discover: NO_DISCOVER}
      - name: No warning.temperature.high
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Warning temperature high$', discover: NO_DISCOVER}
      - name: No alarm.temperature.low
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm temperature low$', discover: NO_DISCOVER}
      - name: No warning.temperature.low
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Warning temperature low$', discover: NO_DISCOVER}
      - name: No alarm.state_mask
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm state mask$', discover: NO_DISCOVER}
      - name: No alarm.high_mask
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm high mask$', discover: NO_DISCOVER}
      - name: No warning.high_mask
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Warning high mask$', discover: NO_DISCOVER}
      - name: No alarm.low_mask
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm low mask$', discover: NO_DISCOVER}
      - name: No warning.low_mask
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Warning low mask$', discover: NO_DISCOVER}
    - uuid: '656030d214a64192be4a5b509d6e1ca8'
      name: Alarm ADC <n> high to Alarm ADC <n> low
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.4.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.4.1.4]
      key: discovery.alarm.adc.high
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '06c5a77f51514393b31894f84191ac67'
        name: Alarm ADC {#ROW1} high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.4.1.2.{#SNMPINDEX}'
        key: alarm.adc.high[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: An ADC channel is above its alarm threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: cd0dbbc0b64745adb70d2c290f940bfc, expression: 'last(/Translator device empower/alarm.adc.high[{#ROW1}])=1', name: 'Alarm ADC {#ROW1} high', priority: HIGH, description: An ADC channel is above its alarm threshold}
      - uuid: '1b34d808fe5f445fa5337894d4337f69'
        name: Alarm ADC {#ROW1} low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.4.1.4.{#SNMPINDEX}'
        key: alarm.adc.low[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: An ADC channel is below its alarm threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: ce8e1eba09dc43d9b3b844d6696ad953, expression: 'last(/Translator device empower/alarm.adc.low[{#ROW1}])=1', name: 'Alarm ADC {#ROW1} low', priority: HIGH, description: An ADC channel is below its alarm threshold}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No alarm.adc.high
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm ADC \d+ high$', discover: NO_DISCOVER}
      - name: No alarm.adc.low
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm ADC \d+ low$', discover: NO_DISCOVER}
    - uuid: d49c924c8f7f41ad910dbf0c3cae3ba0
      name: Warning ADC <n> high to Warning ADC <n> low
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.4.1.3,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.4.1.5]
      key: discovery.warning.adc.high
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '472d0e5a1ba541f1953ed86f572541ee'
        name: Warning ADC {#ROW1} high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.4.1.3.{#SNMPINDEX}'
        key: warning.adc.high[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: An ADC channel is above its warning threshold
        tags:
        - {tag: component, value: warning}
        trigger_prototypes:
        - {uuid: '24d4efa5676a4a649c7522832551d1ed', expression: 'last(/Translator device empower/warning.adc.high[{#ROW1}])=1', name: 'Warning ADC {#ROW1} high', priority: WARNING, description: An ADC channel is above its warning threshold}
      - uuid: e3a8b0aa596b40ce97dd8a3482d22e02
        name: Warning ADC {#ROW1} low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.4.1.5.{#SNMPINDEX}'
        key: warning.adc.low[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: An ADC channel is below its warning threshold
        tags:
        - {tag: component, value: warning}
        trigger_prototypes:
        - {uuid: e0c3b1ced8b54bde93a5c4c68f144004, expression: 'last(/Translator device empower/warning.adc.low[{#ROW1}])=1', name: 'Warning ADC {#ROW1} low', priority: WARNING, description: An ADC channel is below its warning threshold}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No warning.adc.high
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Warning ADC \d+ high$', discover: NO_DISCOVER}
      - name: No warning.adc.low
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Warning ADC \d+ low$', discover: NO_DISCOVER}
    - uuid: '7b6118f7f7df48f18892d7bdadef560c'
      name: Log ADC <n>
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.4.1.6]
      key: discovery.log.adc
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '9c8f1e77303a4717b07efc75ca427e50'
        name: Log ADC {#ROW1}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.4.1.6.{#SNMPINDEX}'
        key: log.adc[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged raw ADC reading
        tags:
        - {tag: component, value: log}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: a2805a1be2d64728ac92ba06dbcfea0b
      name: Manufacturer to Rma count
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.5.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.5.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.5.5.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.5.5.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.5.5.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.5.5.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.5.5.7,{#8},1.3.6.1.4.1.8072.9999.9999.502.5.5.8,{#9},1.3.6.1.4.1.8072.9999.9999.502.5.5.9,{#10},1.3.6.1.4.1.8072.9999.9999.502.5.5.10,{#11},1.3.6.1.4.1.8072.9999.9999.502.5.5.11]
      key: discovery.manufacturer
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '6923fd08a0314141a241ef3a3e5fa744'
        name: Manufacturer
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.1.{#SNMPINDEX}'
        key: manufacturer[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Maker's name
        tags:
        - {tag: component, value: manufacturer}
      - uuid: dd2b618582344f60a37bd665aa169d3e
        name: Model
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.2.{#SNMPINDEX}'
        key: model[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Model
        tags:
        - {tag: component, value: model}
      - uuid: '54e714554da5483a8e5c37b99b72b698'
        name: SKU
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.3.{#SNMPINDEX}'
        key: sku[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Stock number
        tags:
        - {tag: component, value: sku}
      - uuid: '7ae4ae2bb00a4cf78a3d8084857d6b9d'
        name: Options
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.4.{#SNMPINDEX}'
        key: options[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Code of the options it was built with
        tags:
        - {tag: component, value: options}
      - uuid: '9817b348189e40d1a884e4aebd7a6fc8'
        name: Manufacture date
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.5.{#SNMPINDEX}'
        key: manufacture_date[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Year and week it was made, YYWW
        tags:
        - {tag: component, value: manufacture}
      - uuid: '2863244fb2284e15abe0f2a333c93acf'
        name: Serial
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.6.{#SNMPINDEX}'
        key: serial[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Serial number
        tags:
        - {tag: component, value: serial}
      - uuid: de37385361e04a94a6a59a633a3f6e46
        name: Hardware revision
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.7.{#SNMPINDEX}'
        key: hardware_revision[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Hardware revision
        tags:
        - {tag: component, value: hardware}
      - uuid: '2bded23f9fac469385ec25130a74799e'
        name: Firmware
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.8.{#SNMPINDEX}'
        key: firmware[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Firmware version
        tags:
        - {tag: component, value: firmware}
      - uuid: d53e0ab35f544caeb46a38e7fc324c61
        name: Rma number
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.9.{#SNMPINDEX}'
        key: rma.number[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Number of its latest return for repair
        tags:
        - {tag: component, value: rma}
      - uuid: '7a8c96df8a194d4bbc4f3bf959d8b5a6'
        name: Rma date
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.10.{#SNMPINDEX}'
        key: rma.date[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Year and week of that return, YYWW
        tags:
        - {tag: component, value: rma}
      - uuid: a34ec3baf2f546869d7858c86583e104
        name: Rma count
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.11.{#SNMPINDEX}'
        key: rma.count[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: How often it was returned for repair
        tags:
        - {tag: component, value: rma}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No manufacturer
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Manufacturer$', discover: NO_DISCOVER}
      - name: No model
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Model$', discover: NO_DISCOVER}
      - name: No sku
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^SKU$', discover: NO_DISCOVER}
      - name: No options
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Options$', discover: NO_DISCOVER}
      - name: No manufacture_date
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Manufacture date$', discover: NO_DISCOVER}
      - name: No serial
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Serial$', discover: NO_DISCOVER}
      - name: No hardware_revision
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hardware revision$', discover: NO_DISCOVER}
      - name: No firmware
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Firmware$', discover: NO_DISCOVER}
      - name: No rma.number
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Rma number$', discover: NO_DISCOVER}
      - name: No rma.date
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Rma date$', discover: NO_DISCOVER}
      - name: No rma.count
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Rma count$', discover: NO_DISCOVER}
    - uuid: '39048a77615a497383c3c82e2a014a47'
      name: Test station to Identity block
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.5.12,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.5.13,{#3},1.3.6.1.4.1.8072.9999.9999.502.5.5.14,{#4},1.3.6.1.4.1.8072.9999.9999.502.5.5.15]
      key: discovery.test_station
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: f9b922c0a54a4adb87088013cf62df4f
        name: Test station
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.12.{#SNMPINDEX}'
        key: test_station[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Factory station that tested it
        tags:
        - {tag: component, value: test}
      - uuid: b98fd37e7251435487c800f83db3dce7
        name: Pvt revision
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.13.{#SNMPINDEX}'
        key: pvt_revision[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Revision of the factory's test
        tags:
        - {tag: component, value: pvt}
      - uuid: '34c4dfd204664037878cabcbc903433e'
        name: Module type
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.14.{#SNMPINDEX}'
        key: module_type[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own code for the kind of module
        tags:
        - {tag: component, value: module}
      - uuid: '150c32f140c84417bbc072ebaa93ffd3'
        name: Identity block
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.5.15.{#SNMPINDEX}'
        key: identity_block[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The whole identification block in hexadecimal
        tags:
        - {tag: component, value: identity}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No test_station
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Test station$', discover: NO_DISCOVER}
      - name: No pvt_revision
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Pvt revision$', discover: NO_DISCOVER}
      - name: No module_type
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Module type$', discover: NO_DISCOVER}
      - name: No identity_block
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Identity block$', discover: NO_DISCOVER}
    - uuid: '9f3938993d054de9b86caea9989992bd'
      name: Log timestamp to Log alarm low mask
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.6.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.5.6.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.5.6.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.5.6.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.5.6.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.5.6.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.5.6.7,{#8},1.3.6.1.4.1.8072.9999.9999.502.5.6.11,{#9},1.3.6.1.4.1.8072.9999.9999.502.5.6.12,{#10},1.3.6.1.4.1.8072.9999.9999.502.5.6.13,{#11},1.3.6.1.4.1.8072.9999.9999.502.5.6.14]
      key: discovery.log.timestamp
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '361c3a254c9546c3882526b8286c53aa'
        name: Log timestamp
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.1.{#SNMPINDEX}'
        key: log.timestamp[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Time stamp of the data log, in the module's own ticks
        tags:
        - {tag: component, value: log}
      - uuid: '54646946ba22469f86d25cfa08db2312'
        name: Log temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.2.{#SNMPINDEX}'
        key: log.temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        description: Logged temperature
        tags:
        - {tag: component, value: log}
      - uuid: '3b2b08679f5f4d2384622a558e8272bc'
        name: Log attenuator
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.3.{#SNMPINDEX}'
        key: log.attenuator[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!dB'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Logged total setting of the attenuator
        tags:
        - {tag: component, value: log}
      - uuid: '8511fdf85977419b830ced66e1303ca7'
        name: Log attenuation
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.4.{#SNMPINDEX}'
        key: log.attenuation[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!dB'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Logged attenuation set by the user
        tags:
        - {tag: component, value: log}
      - uuid: fcfe6e6f37c84dcfbbedf957fb230780
        name: Log multiplexer
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.5.{#SNMPINDEX}'
        key: log.multiplexer[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged multiplexer channel
        tags:
        - {tag: component, value: log}
      - uuid: c1cdd36159e64beaa087eee312b14c3f
        name: Log current limit errors
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.6.{#SNMPINDEX}'
        key: log.current_limit_errors[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: How often the current limit has tripped
        tags:
        - {tag: component, value: log}
      - uuid: e3676c65cf2945b89d040a798559e6a7
        name: Log shutdown errors
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.7.{#SNMPINDEX}'
        key: log.shutdown_errors[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: How often the 8 V supply has shut down
        tags:
        - {tag: component, value: log}
      - uuid: '8d89b9c9ec194716adac12475aad8a15'
        name: Log alarm state mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.11.{#SNMPINDEX}'
        key: log.alarm.state_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged bits of the alarm byte
        tags:
        - {tag: component, value: log}
      - uuid: '0f34fa8952854648a95e0f540a7fabdf'
        name: Log alarm high mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.12.{#SNMPINDEX}'
        key: log.alarm.high_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged bits of the high alarms
        tags:
        - {tag: component, value: log}
      - uuid: ce0aefec2ff444deb46712ae9da6562c
        name: Log warning high mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.13.{#SNMPINDEX}'
        key: log.warning.high_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged bits of the high warnings
        tags:
        - {tag: component, value: log}
      - uuid: '2766ed64cf9141ef99ba9b2d20b08039'
        name: Log alarm low mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.14.{#SNMPINDEX}'
        key: log.alarm.low_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged bits of the low alarms
        tags:
        - {tag: component, value: log}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '52d4aa49f2034b71a1004d93c0cb0cc3'
        name: Log temperature{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'log.temperature[{#SINGLETON}]'}
      - uuid: cf459696b8054a5b8a8d59b62039a021
        name: Log attenuator{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'log.attenuator[{#SINGLETON}]'}
      - uuid: bd3c60da99d643c997da025d9d436203
        name: Log attenuation{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device empower, key: 'log.attenuation[{#SINGLETON}]'}
      overrides:
      - name: No log.timestamp
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log timestamp$', discover: NO_DISCOVER}
      - name: No log.temperature
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log temperature$', discover: NO_DISCOVER}
      - name: No log.attenuator
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log attenuator$', discover: NO_DISCOVER}
      - name: No log.attenuation
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log attenuation$', discover: NO_DISCOVER}
      - name: No log.multiplexer
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log multiplexer$', discover: NO_DISCOVER}
      - name: No log.current_limit_errors
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log current limit errors$', discover: NO_DISCOVER}
      - name: No log.shutdown_errors
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log shutdown errors$', discover: NO_DISCOVER}
      - name: No log.alarm.state_mask
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log alarm state mask$', discover: NO_DISCOVER}
      - name: No log.alarm.high_mask
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log alarm high mask$', discover: NO_DISCOVER}
      - name: No log.warning.high_mask
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log warning high mask$', discover: NO_DISCOVER}
      - name: No log.alarm.low_mask
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log alarm low mask$', discover: NO_DISCOVER}
    - uuid: d075785ff53c45b08dc992719650ea7e
      name: Log warning low mask
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.6.15]
      key: discovery.log.warning.low_mask
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '7a494eaa1430498080426b7894b1721e'
        name: Log warning low mask
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.6.15.{#SNMPINDEX}'
        key: log.warning.low_mask[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged bits of the low warnings
        tags:
        - {tag: component, value: log}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: '2c1418f707c34562bb17a31d069d387a'
      name: Log DAC <n>
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.5.7.1.2]
      key: discovery.log.dac
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: e28e642806d94481a95fb1f7ded12e05
        name: Log DAC {#ROW1}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.5.7.1.2.{#SNMPINDEX}'
        key: log.dac[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Logged raw DAC setting
        tags:
        - {tag: component, value: log}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    valuemaps:
    - uuid: b87394a753f34d67b77c308c5e129e95
      name: '1 on, 2 off'
      mappings:
      - {value: '1', newvalue: 'on'}
      - {value: '2', newvalue: 'off'}
    - uuid: '007cfa3f9f5a46778226045b6c1ca117'
      name: '1 alarm, 2 ok'
      mappings:
      - {value: '1', newvalue: alarm}
      - {value: '2', newvalue: ok}
  - uuid: f54ac2484d454245abbe7a4cff0bb9ff
    template: Translator device linkmanager
    name: Translator device linkmanager
    description: Point Six Link Manager or Wi-Fi sensors, up to 100 sensors
    templates:
    - {name: Translator device}
    groups:
    - {name: Templates/Translator}
    discovery_rules:
    - uuid: a463145e92104b4994ad6d95d2dd0d48
      name: Hub label to Hub resets hardware
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.4.1.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.4.1.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.4.1.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.4.1.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.4.1.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.4.1.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.4.1.7,{#8},1.3.6.1.4.1.8072.9999.9999.502.4.1.8,{#9},1.3.6.1.4.1.8072.9999.9999.502.4.1.9,{#10},1.3.6.1.4.1.8072.9999.9999.502.4.1.10,{#11},1.3.6.1.4.1.8072.9999.9999.502.4.1.11]
      key: discovery.hub.label
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: c443e78aeb7745698f6405b22703fb01
        name: Hub label
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.1.{#SNMPINDEX}'
        key: hub.label[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The name given to the hub
        tags:
        - {tag: component, value: hub}
      - uuid: '159b94c6140e4b4e99d04ceeec525332'
        name: Hub MAC
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.2.{#SNMPINDEX}'
        key: hub.mac[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The hub's Ethernet address
        tags:
        - {tag: component, value: hub}
      - uuid: '78115438936749c78497be80687ad6e5'
        name: Hub version
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.3.{#SNMPINDEX}'
        key: hub.version[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The hub's firmware version
        tags:
        - {tag: component, value: hub}
      - uuid: d1e791c25f38480c80d9f0cc734030ad
        name: Hub address
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.4.{#SNMPINDEX}'
        key: hub.address[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The IP address that the hub is using
        tags:
        - {tag: component, value: hub}
      - uuid: '485a95f301b541839c5eaaeb237fa4c7'
        name: Hub clock
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.5.{#SNMPINDEX}'
        key: hub.clock[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: The hub's clock, taken as UTC, in seconds since 1970
        tags:
        - {tag: component, value: hub}
      - uuid: '888014af916a4e619dda930b8ebe2630'
        name: Hub clock text
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.6.{#SNMPINDEX}'
        key: hub.clock.text[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The hub's clock as a date and time
        tags:
        - {tag: component, value: hub}
      - uuid: c577e91903a8486da006371500cc911a
        name: Hub clock synchronized
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.7.{#SNMPINDEX}'
        key: hub.clock.synchronized[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 no, 1 yes'}
        description: Whether a time server has set the hub's clock
        tags:
        - {tag: component, value: hub}
      - uuid: f26482ee1926468a8e4cea8ba67ce740
        name: Hub auto add
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.8.{#SNMPINDEX}'
        key: hub.auto_add[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 off, 1 on, 2 service'}
        description: 'Whether the hub adds sensors that it hears: all, or on their service button'
        tags:
        - {tag: component, value: hub}
      - uuid: '7e497746e9854b1894c77fc33d05d24f'
        name: Hub sensor count
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.9.{#SNMPINDEX}'
        key: hub.sensor_count[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Rows in the hub's sensor table
        tags:
        - {tag: component, value: hub}
      - uuid: '5a4eed1807514310915b061a5702387d'
        name: Hub power ups
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.10.{#SNMPINDEX}'
        key: hub.power_ups[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Times that the hub was powered up
        tags:
        - {tag: component, value: hub}
      - uuid: f0c38af564954be1a8a599bb7b78aae5
        name: Hub resets hardware
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.11.{#SNMPINDEX}'
        key: hub.resets.hardware[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Hardware resets of the hub
        tags:
        - {tag: component, value: hub}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No hub.label
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub label$', discover: NO_DISCOVER}
      - name: No hub.mac
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub MAC$', discover: NO_DISCOVER}
      - name: No hub.version
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub version$', discover: NO_DISCOVER}
      - name: No hub.address
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub address$', discover: NO_DISCOVER}
      - name: No hub.clock
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub clock$', discover: NO_DISCOVER}
      - name: No hub.clock.text
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub clock text$', discover: NO_DISCOVER}
      - name: No hub.clock.synchronized
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub clock synchronized$', discover: NO_DISCOVER}
      - name: No hub.auto_add
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub auto add$', discover: NO_DISCOVER}
      - name: No hub.sensor_count
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub sensor count$', discover: NO_DISCOVER}
      - name: No hub.power_ups
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub power ups$', discover: NO_DISCOVER}
      - name: No hub.resets.hardware
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub resets hardware$', discover: NO_DISCOVER}
    - uuid: d3c033ef4f5f41ad85403e77f199a5bd
      name: Hub resets software to Hub log usage
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.4.1.12,{#2},1.3.6.1.4.1.8072.9999.9999.502.4.1.13,{#3},1.3.6.1.4.1.8072.9999.9999.502.4.1.14,{#4},1.3.6.1.4.1.8072.9999.9999.502.4.1.15,{#5},1.3.6.1.4.1.8072.9999.9999.502.4.1.16]
      key: discovery.hub.resets.software
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: eccb8d209caa400e8daef1c560fe9178
        name: Hub resets software
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.12.{#SNMPINDEX}'
        key: hub.resets.software[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Software resets of the hub
        tags:
        - {tag: component, value: hub}
      - uuid: '7147d8c976ba403f9f4291a4a8caeb09'
        name: Hub resets watchdog
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.13.{#SNMPINDEX}'
        key: hub.resets.watchdog[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Resets by the hub's watchdog
        tags:
        - {tag: component, value: hub}
      - uuid: '4e583cfa117e460c8e77a42efa5390b1'
        name: Hub log used
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.14.{#SNMPINDEX}'
        key: hub.log.used[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Bytes in the activity log
        tags:
        - {tag: component, value: hub}
      - uuid: '08aedb7c491343e0b5fc755bdf9e00da'
        name: Hub log size
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.15.{#SNMPINDEX}'
        key: hub.log.size[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Bytes that the activity log can hold
        tags:
        - {tag: component, value: hub}
      - uuid: cd9fa86bce404870928f1036fd07b9d2
        name: Hub log usage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.1.16.{#SNMPINDEX}'
        key: hub.log.usage[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: How full the activity log is
        tags:
        - {tag: component, value: hub}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: afe422a2a50d4f92a029f7c7d0d6e6fc
        name: Hub log usage{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'hub.log.usage[{#SINGLETON}]'}
      overrides:
      - name: No hub.resets.software
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub resets software$', discover: NO_DISCOVER}
      - name: No hub.resets.watchdog
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub resets watchdog$', discover: NO_DISCOVER}
      - name: No hub.log.used
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub log used$', discover: NO_DISCOVER}
      - name: No hub.log.size
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub log size$', discover: NO_DISCOVER}
      - name: No hub.log.usage
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Hub log usage$', discover: NO_DISCOVER}
    - uuid: '9a9d36c7216d4f0bb95b0b58ab2d0850'
      name: Sensor <n> serial to Sensor <n> battery low
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.5,{#5},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.6,{#6},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.7,{#7},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.8,{#8},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.9,{#9},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.10,{#10},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.11,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.3]
      key: discovery.sensor.serial
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: eaa5ce5034ec46978fccdbf7716bc6ec
        name: Sensor {#ROW1} serial{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.2.{#SNMPINDEX}'
        key: sensor.serial[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The serial number that this sensor number belongs to
        tags:
        - {tag: component, value: sensor}
      - uuid: db8230e8cfca4bf295b7fd60389325b8
        name: Sensor {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.3.{#SNMPINDEX}'
        key: sensor.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The sensor's name
        tags:
        - {tag: component, value: sensor}
      - uuid: '320e8ac301524ace8a24d7a5161af476'
        name: Sensor {#ROW1} type{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.4.{#SNMPINDEX}'
        key: sensor.type[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 unknown, 1 temperature, 2 humidity, 3 light, 4 ibutton, 5'}
        description: The kind of sensor
        tags:
        - {tag: component, value: sensor}
      - uuid: '08c698df23f447a7aeaebaa2bc93f82c'
        name: Sensor {#ROW1} online{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.5.{#SNMPINDEX}'
        key: sensor.online[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 no, 1 yes'}
        description: Whether the sensor has a reading no older than sensor_timeout
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: '8e828cd0c7f24750afd55c3c908f94f8', expression: 'last(/Translator device linkmanager/sensor.online[{#ROW1}])=0', name: 'Sensor {#ROW1} is not online{#NAME}', priority: HIGH, description: Whether the sensor has a reading no older than sensor_timeout}
      - uuid: '705634ea1ae541019b777994a32675bc'
        name: Sensor {#ROW1} status{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.6.{#SNMPINDEX}'
        key: sensor.status[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 ok, 1 silent, 2 never_heard, 3 bad_config, 4 missing'}
        description: Why the sensor has no readings, if it has none
        tags:
        - {tag: component, value: sensor}
      - uuid: d427b6cc75c84f39b37b0ec9c6322106
        name: Sensor {#ROW1} age{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.7.{#SNMPINDEX}'
        key: sensor.age[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Time since the sensor last reported
        tags:
        - {tag: component, value: sensor}
      - uuid: '0c89599a3a8841fdb09fe903c4a8d607'
        name: Sensor {#ROW1} temperature{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.8.{#SNMPINDEX}'
        key: sensor.temperature[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: The sensor's temperature
        tags:
        - {tag: component, value: sensor}
      - uuid: '7216184104ac44beb4ae0ef450d533b8'
        name: Sensor {#ROW1} humidity{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.9.{#SNMPINDEX}'
        key: sensor.humidity[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%RH'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: The sensor's relative humidity
        tags:
        - {tag: component, value: sensor}
      - uuid: '4d83ccf7ff01446883c23ec0e372fbbe'
        name: Sensor {#ROW1} battery{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.10.{#SNMPINDEX}'
        key: sensor.battery[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%'
        description: Estimated battery life left
        tags:
        - {tag: component, value: sensor}
      - uuid: '46870b156b5c4c9499d60334896dd566'
        name: Sensor {#ROW1} battery low{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.11.{#SNMPINDEX}'
        key: sensor.battery_low[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 low'}
        description: Whether the battery is at or below battery_low_at, or the sensor calls it low
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: f15770f7dc6146978b9a1efb22685e41, expression: 'last(/Translator device linkmanager/sensor.battery_low[{#ROW1}])=1', name: 'Sensor {#ROW1} battery low{#NAME}', priority: WARNING, description: 'Whether the battery is at or below battery_low_at, or the sensor calls it low'}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '7a026cc5847c457e8ef58db005be8ab0'
        name: Sensor {#ROW1} age{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'sensor.age[{#ROW1}]'}
      - uuid: d3cf19e71bcf42edaedaf1a20142205a
        name: Sensor {#ROW1} temperature{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'sensor.temperature[{#ROW1}]'}
      - uuid: '7d23c88dd1ce4687bc0cb4ab718c6b76'
        name: Sensor {#ROW1} humidity{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'sensor.humidity[{#ROW1}]'}
      - uuid: '3aaebeb1985d4699bbbc8e27d9bef0a9'
        name: Sensor {#ROW1} battery{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'sensor.battery[{#ROW1}]'}
      overrides:
      - name: No sensor.serial
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ serial( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.name
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.type
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ type( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.online
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ online( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.status
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ status( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.age
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ age( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.temperature
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ temperature( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.humidity
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ humidity( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.battery
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ battery( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.battery_low
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ battery low( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: '44eff2cff203424aaea5aff1e501c75a'
      name: Sensor <n> battery runtime to Sensor <n> probe2 humidity limit
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.12,{#2},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.13,{#3},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.14,{#4},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.15,{#5},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.16,{#6},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.17,{#7},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.18,{#8},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.19,{#9},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.20,{#10},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.21,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.3]
      key: discovery.sensor.battery_runtime
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '0ff7cc03159f4870b72e3f8ab671aebb'
        name: Sensor {#ROW1} battery runtime{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.12.{#SNMPINDEX}'
        key: sensor.battery_runtime[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        preprocessing:
        - type: MULTIPLIER
          parameters: ['86400']
        description: Estimated time until the battery is spent, from UDP packets
        tags:
        - {tag: component, value: sensor}
      - uuid: '135b8bc12f4542eca4f81eac0d4aca74'
        name: Sensor {#ROW1} service{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.13.{#SNMPINDEX}'
        key: sensor.service[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 no, 1 yes'}
        description: Whether the service button sent the latest report
        tags:
        - {tag: component, value: sensor}
      - uuid: '5255b53ef774418aa1e9c090647ac632'
        name: Sensor {#ROW1} row{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.14.{#SNMPINDEX}'
        key: sensor.row[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The sensor's present row in the hub's table
        tags:
        - {tag: component, value: sensor}
      - uuid: '934a6485366f4b34a8ad09740eb6e866'
        name: Sensor {#ROW1} raw{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.15.{#SNMPINDEX}'
        key: sensor.raw[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Type and body, in hex, of a UDP packet that cannot be decoded
        tags:
        - {tag: component, value: sensor}
      - uuid: a4f50f2c828a4c06b489373dbd6c98e3
        name: Sensor {#ROW1} temperature limit{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.16.{#SNMPINDEX}'
        key: sensor.temperature.limit[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 normal, 1 low, 2 high'}
        description: Whether sensor.<n>.temperature is within the limits set in the site file
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: '7ad8a10037724a6085542584aaa53085', expression: 'last(/Translator device linkmanager/sensor.temperature.limit[{#ROW1}])=1', name: 'Sensor {#ROW1} temperature limit is low{#NAME}', priority: WARNING, description: Whether sensor.<n>.temperature is within the limits set in the site file}
        - {uuid: '24391220c01f466bb2baa6e4bf3ac74f', expression: 'last(/Translator device linkmanager/sensor.temperature.limit[{#ROW1}])=2', name: 'Sensor {#ROW1} temperature limit is high{#NAME}', priority: WARNING, description: Whether sensor.<n>.temperature is within the limits set in the site file}
      - uuid: '54d9d2fbf504461284395afff12fc6f4'
        name: Sensor {#ROW1} humidity limit{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.17.{#SNMPINDEX}'
        key: sensor.humidity.limit[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 normal, 1 low, 2 high'}
        description: Whether sensor.<n>.humidity is within the limits set in the site file
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: b964fd60102847868644ad69ae211b7c, expression: 'last(/Translator device linkmanager/sensor.humidity.limit[{#ROW1}])=1', name: 'Sensor {#ROW1} humidity limit is low{#NAME}', priority: WARNING, description: Whether sensor.<n>.humidity is within the limits set in the site file}
        - {uuid: '502235a036a142d7821d99028de09ee7', expression: 'last(/Translator device linkmanager/sensor.humidity.limit[{#ROW1}])=2', name: 'Sensor {#ROW1} humidity limit is high{#NAME}', priority: WARNING, description: Whether sensor.<n>.humidity is within the limits set in the site file}
      - uuid: be880e055374425681f424195c8c65b4
        name: Sensor {#ROW1} probe2 temperature{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.18.{#SNMPINDEX}'
        key: sensor.probe2.temperature[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: The second probe's temperature
        tags:
        - {tag: component, value: sensor}
      - uuid: c70c48bf1f754eb6ac1bd2ab829119ab
        name: Sensor {#ROW1} probe2 humidity{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.19.{#SNMPINDEX}'
        key: sensor.probe2.humidity[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%RH'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: The second probe's relative humidity
        tags:
        - {tag: component, value: sensor}
      - uuid: d331e223fb854afcae5c924dbe90365d
        name: Sensor {#ROW1} probe2 temperature limit{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.20.{#SNMPINDEX}'
        key: sensor.probe2.temperature.limit[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 normal, 1 low, 2 high'}
        description: Whether sensor.<n>.probe2.temperature is within the limits set in the site file
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: b8b641db7d9141a1a53a475f38dcdd55, expression: 'last(/Translator device linkmanager/sensor.probe2.temperature.limit[{#ROW1}])=1', name: 'Sensor {#ROW1} probe2 temperature limit is low{#NAME}', priority: WARNING, description: Whether sensor.<n>.probe2.temperature is within the limits set in the site file}
        - {uuid: '03d6197c3da14a2eb1ca27e02ab8425c', expression: 'last(/Translator device linkmanager/sensor.probe2.temperature.limit[{#ROW1}])=2', name: 'Sensor {#ROW1} probe2 temperature limit is high{#NAME}', priority: WARNING, description: Whether sensor.<n>.probe2.temperature is within the limits set in the site file}
      - uuid: '7073e34f2e7b4fd4ab2ed50a723de550'
        name: Sensor {#ROW1} probe2 humidity limit{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.21.{#SNMPINDEX}'
        key: sensor.probe2.humidity.limit[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 normal, 1 low, 2 high'}
        description: Whether sensor.<n>.probe2.humidity is within the limits set in the site file
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: '29b8cfbae95f48a290395205fcfb9de1', expression: 'last(/Translator device linkmanager/sensor.probe2.humidity.limit[{#ROW1}])=1', name: 'Sensor {#ROW1} probe2 humidity limit is low{#NAME}', priority: WARNING, description: Whether sensor.<n>.probe2.humidity is within the limits set in the site file}
        - {uuid: '67938896003f40d3bdb66444d8cd1c92', expression: 'last(/Translator device linkmanager/sensor.probe2.humidity.limit[{#ROW1}])=2', name: 'Sensor {#ROW1} probe2 humidity limit is high{#NAME}', priority: WARNING, description: Whether sensor.<n>.probe2.humidity is within the limits set in the site file}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '199acab1af5d413a9d69c84ad5b7ff2b'
        name: Sensor {#ROW1} battery runtime{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'sensor.battery_runtime[{#ROW1}]'}
      - uuid: cf2246e786994a6c94d914b5732253bf
        name: Sensor {#ROW1} probe2 temperature{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'sensor.probe2.temperature[{#ROW1}]'}
      - uuid: d0fe4804621b4e089f6d0fb5c3bb151d
        name: Sensor {#ROW1} probe2 humidity{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device linkmanager, key: 'sensor.probe2.humidity[{#ROW1}]'}
      overrides:
      - name: No sensor.battery_runtime
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ battery runtime( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.service
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ service( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.row
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ row( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.raw
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ raw( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.temperature.limit
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ temperature limit( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.humidity.limit
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ humidity limit( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.probe2.temperature
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ probe2 temperature( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.probe2.humidity
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ probe2 humidity( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.probe2.temperature.limit
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ probe2 temperature limit( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.probe2.humidity.limit
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ probe2 humidity limit( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: '23d0f893d0364e3295332e66b10b8a49'
      name: Sensor <n> alarm to Sensor <n> power alarm
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.22,{#2},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.23,{#3},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.24,{#4},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.25,{#5},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.26,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.3]
      key: discovery.sensor.alarm
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '63a46a30f6634713ba402a132647bc9c'
        name: Sensor {#ROW1} alarm{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.22.{#SNMPINDEX}'
        key: sensor.alarm[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The sensor reports an alarm
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: '470970ad38b64ae582b847cc445251a7', expression: 'last(/Translator device linkmanager/sensor.alarm[{#ROW1}])=1', name: 'Sensor {#ROW1} alarm{#NAME}', priority: WARNING, description: The sensor reports an alarm}
      - uuid: ca09d3973fd64c67a859d84459b89a18
        name: Sensor {#ROW1} alarm2{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.23.{#SNMPINDEX}'
        key: sensor.alarm2[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The sensor reports a second alarm
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: '7305565a07ea4ce3adf44075fe882342', expression: 'last(/Translator device linkmanager/sensor.alarm2[{#ROW1}])=1', name: 'Sensor {#ROW1} alarm2{#NAME}', priority: WARNING, description: The sensor reports a second alarm}
      - uuid: ca3f4a39f3c24acb8fad263b7e13d5a5
        name: Sensor {#ROW1} tamper{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.24.{#SNMPINDEX}'
        key: sensor.tamper[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The sensor has been tampered with
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: b475bb62a84d41978b00b4ac32bea268, expression: 'last(/Translator device linkmanager/sensor.tamper[{#ROW1}])=1', name: 'Sensor {#ROW1} tamper{#NAME}', priority: WARNING, description: The sensor has been tampered with}
      - uuid: '4811c9572fa54eefb7f2dbca4fd5dc36'
        name: Sensor {#ROW1} held open{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.25.{#SNMPINDEX}'
        key: sensor.held_open[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The door is held open
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: a5e0c40c63c14fa8887ad611d4b5f80e, expression: 'last(/Translator device linkmanager/sensor.held_open[{#ROW1}])=1', name: 'Sensor {#ROW1} held open{#NAME}', priority: WARNING, description: The door is held open}
      - uuid: '323aa9fef3c54a02ba6613b3d6f54750'
        name: Sensor {#ROW1} power alarm{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.2.1.26.{#SNMPINDEX}'
        key: sensor.power_alarm[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The sensor reports a power fault
        tags:
        - {tag: component, value: sensor}
        trigger_prototypes:
        - {uuid: d08afeef96374d2a9c9d2fa614d63435, expression: 'last(/Translator device linkmanager/sensor.power_alarm[{#ROW1}])=1', name: 'Sensor {#ROW1} power alarm{#NAME}', priority: WARNING, description: The sensor reports a power fault}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No sensor.alarm
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ alarm( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.alarm2
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ alarm2( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.tamper
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ tamper( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.held_open
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ held open( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.power_alarm
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ power alarm( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: d46b62e3b64a48d8aa4b32635416b5e1
      name: Sensor <n> IO <i> value to Sensor <n> IO <i> unit
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.4.3.1.3,{#2},1.3.6.1.4.1.8072.9999.9999.502.4.3.1.4,{#3},1.3.6.1.4.1.8072.9999.9999.502.4.3.1.5,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.4.2.1.3]
      key: discovery.sensor.io.value
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '1d1de881be004f7999507c485d840145'
        name: Sensor {#ROW1} IO {#ROW2} value{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.3.1.3.{#SNMPINDEX}'
        key: sensor.io.value[{#ROW1},{#ROW2}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: The I/O point's value in its own unit, or its state counted from 0
        tags:
        - {tag: component, value: sensor}
      - uuid: de5b6559b4eb4453a61e5e1382a887f2
        name: Sensor {#ROW1} IO {#ROW2} text{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.3.1.4.{#SNMPINDEX}'
        key: sensor.io.text[{#ROW1},{#ROW2}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The I/O point's value, state or data as text
        tags:
        - {tag: component, value: sensor}
      - uuid: '4952599d61c04077a8aec4cbed641872'
        name: Sensor {#ROW1} IO {#ROW2} unit{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.4.3.1.5.{#SNMPINDEX}'
        key: sensor.io.unit[{#ROW1},{#ROW2}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The unit of the I/O point's value
        tags:
        - {tag: component, value: sensor}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            row['{#ROW2}'] = arcs[1];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+\.\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No sensor.io.value
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ IO \d+ value( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.io.text
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ IO \d+ text( \(.*\))?$', discover: NO_DISCOVER}
      - name: No sensor.io.unit
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sensor \d+ IO \d+ unit( \(.*\))?$', discover: NO_DISCOVER}
    valuemaps:
    - uuid: ac5b9f0066964370adadea441517fceb
      name: '0 no, 1 yes'
      mappings:
      - {value: '0', newvalue: 'no'}
      - {value: '1', newvalue: 'yes'}
    - uuid: '47e1aee855434c56adc5a039456b30fd'
      name: '0 off, 1 on, 2 service'
      mappings:
      - {value: '0', newvalue: 'off'}
      - {value: '1', newvalue: 'on'}
      - {value: '2', newvalue: service}
    - uuid: baca7c0f85734ed0b0796514cefe3d77
      name: '0 unknown, 1 temperature, 2 humidity, 3 light, 4 ibutton, 5'
      mappings:
      - {value: '0', newvalue: unknown}
      - {value: '1', newvalue: temperature}
      - {value: '2', newvalue: humidity}
      - {value: '3', newvalue: light}
      - {value: '4', newvalue: ibutton}
      - {value: '5', newvalue: analog}
      - {value: '6', newvalue: counter}
      - {value: '8', newvalue: analog_data}
      - {value: '9', newvalue: analog_temperature}
      - {value: '11', newvalue: discrete}
      - {value: '12', newvalue: thermistor}
      - {value: '13', newvalue: analog_16_bit}
      - {value: '14', newvalue: counter_temperature}
      - {value: '15', newvalue: fast_counter_temperature}
      - {value: '16', newvalue: alarm_temperature}
      - {value: '17', newvalue: space_temperature}
      - {value: '18', newvalue: directional_counter}
      - {value: '20', newvalue: id_reader}
      - {value: '23', newvalue: proximity}
      - {value: '27', newvalue: single_analog}
      - {value: '28', newvalue: dual_analog}
      - {value: '29', newvalue: counter_analog}
      - {value: '30', newvalue: humidity_2}
      - {value: '31', newvalue: dwell}
    - uuid: '5ffcf8c8eb8f432b9c11ab142cc8ff7c'
      name: '0 ok, 1 silent, 2 never_heard, 3 bad_config, 4 missing'
      mappings:
      - {value: '0', newvalue: ok}
      - {value: '1', newvalue: silent}
      - {value: '2', newvalue: never_heard}
      - {value: '3', newvalue: bad_config}
      - {value: '4', newvalue: missing}
    - uuid: '224813c6593a4523ac2a58c71c2e9164'
      name: '0 ok, 1 low'
      mappings:
      - {value: '0', newvalue: ok}
      - {value: '1', newvalue: low}
    - uuid: bfe97a4b5edd4ee2a2f14f0c72ce854d
      name: '0 normal, 1 low, 2 high'
      mappings:
      - {value: '0', newvalue: normal}
      - {value: '1', newvalue: low}
      - {value: '2', newvalue: high}
    - uuid: '9184b8dc467846a79bfecff6cd8a8ff6'
      name: '0 ok, 1 alarm'
      mappings:
      - {value: '0', newvalue: ok}
      - {value: '1', newvalue: alarm}
  - uuid: '82499bdacd3b4ab1a1bb914cdffc3540'
    template: Translator device racklink
    name: Translator device racklink
    description: Middle Atlantic RackLink PDU (Select, Premium and Premium+)
    templates:
    - {name: Translator device}
    groups:
    - {name: Templates/Translator}
    discovery_rules:
    - uuid: d12b11b2607f4f6cac567ea07937b452
      name: Outlet <n> state to Outlet <n> energy state
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.1.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.1.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.1.1.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.1.1.6,{#5},1.3.6.1.4.1.8072.9999.9999.502.3.1.1.7,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.3.1.1.3]
      key: discovery.outlet.state
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '9d3884b960164851a3f6ea58e9ea90c6'
        name: Outlet {#ROW1} state{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.1.1.2.{#SNMPINDEX}'
        key: outlet.state[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 on, 2 off'}
        description: Whether the outlet is switched on
        tags:
        - {tag: component, value: outlet}
      - uuid: '716f496e620f4965a21294114614bc5c'
        name: Outlet {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.1.1.3.{#SNMPINDEX}'
        key: outlet.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The outlet's name
        tags:
        - {tag: component, value: outlet}
      - uuid: bbaabd28e10a4db08e3c8863469a3175
        name: Outlet {#ROW1} controllable{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.1.1.4.{#SNMPINDEX}'
        key: outlet.controllable[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 yes, 2 no'}
        description: Whether the outlet can be switched
        tags:
        - {tag: component, value: outlet}
      - uuid: c3e23ce1fb0a41778b83015b08c06ae1
        name: Outlet {#ROW1} cycle time{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.1.1.6.{#SNMPINDEX}'
        key: outlet.cycle_time[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: The outlet's saved cycle time
        tags:
        - {tag: component, value: outlet}
      - uuid: d1cf964944354113a029d89883280bc5
        name: Outlet {#ROW1} energy state{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.1.1.7.{#SNMPINDEX}'
        key: outlet.energy_state[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 on, 2 off, 3 standby, 4 disconnected, 5 unknown'}
        description: What the load on the outlet is doing
        tags:
        - {tag: component, value: outlet}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '6fd2c97c8f2948ccafc49d5178b9b7be'
        name: Outlet {#ROW1} cycle time{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'outlet.cycle_time[{#ROW1}]'}
      overrides:
      - name: No outlet.state
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ state( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.name
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.controllable
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ controllable( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.cycle_time
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ cycle time( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.energy_state
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ energy state( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: '1fcba795f1ea469f88df11af9d6ab3ed'
      name: Contact <n> state to Contact <n> cycle time
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.2.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.2.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.2.1.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.2.1.6,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.3.2.1.3]
      key: discovery.contact.state
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '3143878a3c624a7b853d7619b49c36c7'
        name: Contact {#ROW1} state{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.2.1.2.{#SNMPINDEX}'
        key: contact.state[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 on, 2 off'}
        description: Whether the contact is switched on
        tags:
        - {tag: component, value: contact}
      - uuid: '6ab91f6b38dc41f299b247b7dfb30b96'
        name: Contact {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.2.1.3.{#SNMPINDEX}'
        key: contact.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The contact's name
        tags:
        - {tag: component, value: contact}
      - uuid: '61176850037d43499ea0dd61a9172dcf'
        name: Contact {#ROW1} controllable{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.2.1.4.{#SNMPINDEX}'
        key: contact.controllable[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 yes, 2 no'}
        description: Whether the contact can be switched
        tags:
        - {tag: component, value: contact}
      - uuid: '17ea8785229642e0a47d8862569ed71a'
        name: Contact {#ROW1} cycle time{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.2.1.6.{#SNMPINDEX}'
        key: contact.cycle_time[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: The contact's saved cycle time
        tags:
        - {tag: component, value: contact}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '752693187a6a4d32afc1c5be037d1238'
        name: Contact {#ROW1} cycle time{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'contact.cycle_time[{#ROW1}]'}
      overrides:
      - name: No contact.state
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact \d+ state( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.name
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.controllable
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact \d+ controllable( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.cycle_time
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact \d+ cycle time( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: b97c8c14805347d8a067782751adf12c
      name: Voltage RMS to Thermal load
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.3.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.3.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.3.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.3.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.3.3.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.3.3.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.3.3.7,{#8},1.3.6.1.4.1.8072.9999.9999.502.3.3.8,{#9},1.3.6.1.4.1.8072.9999.9999.502.3.3.9,{#10},1.3.6.1.4.1.8072.9999.9999.502.3.3.10]
      key: discovery.voltage.rms
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '3333635a873f4e2c9d2670f317771060'
        name: Voltage RMS
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.1.{#SNMPINDEX}'
        key: voltage.rms[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Supply voltage
        tags:
        - {tag: component, value: voltage}
      - uuid: b42b22dd2497411c9913102c1a9c4d98
        name: Voltage peak
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.2.{#SNMPINDEX}'
        key: voltage.peak[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Peak supply voltage
        tags:
        - {tag: component, value: voltage}
      - uuid: a4554170ff1747b28c436b3fa46af7ef
        name: Current RMS
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.3.{#SNMPINDEX}'
        key: current.rms[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Current of all outlets
        tags:
        - {tag: component, value: current}
      - uuid: '1a59ece040984e5f83c1fb17d26d7650'
        name: Current peak
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.4.{#SNMPINDEX}'
        key: current.peak[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Peak current of all outlets
        tags:
        - {tag: component, value: current}
      - uuid: '60c3a9d4ec7942f6a709d520e7fab720'
        name: Power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.5.{#SNMPINDEX}'
        key: power[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Real power of all outlets
        tags:
        - {tag: component, value: power}
      - uuid: '2accd9911dc44ff19457d1bdd50f6675'
        name: Power factor
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.6.{#SNMPINDEX}'
        key: power_factor[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Power factor of the load
        tags:
        - {tag: component, value: power}
      - uuid: '34e2f009f9ac4b5282f48e3ca206df91'
        name: Energy
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.7.{#SNMPINDEX}'
        key: energy[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!kWh'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Energy delivered so far
        tags:
        - {tag: component, value: energy}
      - uuid: '82a062cf86bb464ea9bee51b51212be4'
        name: Temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.8.{#SNMPINDEX}'
        key: temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Temperature at the PDU's probe
        tags:
        - {tag: component, value: temperature}
      - uuid: cd63b47250744378b77105f9142164ec
        name: Surge state
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.9.{#SNMPINDEX}'
        key: surge.state[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 protected, 2 compromised, 3 not_supported'}
        description: Condition of the surge protection
        tags:
        - {tag: component, value: surge}
        trigger_prototypes:
        - {uuid: '717e6cd91bf7457c9c17adfd8697ada8', expression: 'last(/Translator device racklink/surge.state[{#SINGLETON}])=2', name: Surge state is compromised, priority: WARNING, description: Condition of the surge protection}
      - uuid: '0c03edeb13234e8fa44338e21fa0daef'
        name: Thermal load
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.3.10.{#SNMPINDEX}'
        key: thermal_load[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!BTU/h'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Heat that the load gives off
        tags:
        - {tag: component, value: thermal}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '6f3be5e7552f4c02962ecc53446ee54e'
        name: Voltage RMS{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'voltage.rms[{#SINGLETON}]'}
      - uuid: '8ff76f6915134370af941c0f93113f49'
        name: Voltage peak{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'voltage.peak[{#SINGLETON}]'}
      - uuid: '65a9799c72d64df1bee8b7285ffc2728'
        name: Current RMS{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'current.rms[{#SINGLETON}]'}
      - uuid: dd6a145ce9f0431289cba06c5f3b718d
        name: Current peak{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'current.peak[{#SINGLETON}]'}
      - uuid: '0bfb5a5a2080484d918159da1958720f'
        name: Power{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'power[{#SINGLETON}]'}
      - uuid: '159d697a54f747cdbaca7d87929456da'
        name: Energy{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'energy[{#SINGLETON}]'}
      - uuid: '616a8618001546e59ec6db61d0bb2d26'
        name: Temperature{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'temperature[{#SINGLETON}]'}
      - uuid: '93ab8c0501c0490c99d60526e1a31b5e'
        name: Thermal load{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'thermal_load[{#SINGLETON}]'}
      overrides:
      - name: No voltage.rms
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Voltage RMS$', discover: NO_DISCOVER}
      - name: No voltage.peak
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Voltage peak$', discover: NO_DISCOVER}
      - name: No current.rms
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Current RMS$', discover: NO_DISCOVER}
      - name: No current.peak
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Current peak$', discover: NO_DISCOVER}
      - name: No power
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Power$', discover: NO_DISCOVER}
      - name: No power_factor
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Power factor$', discover: NO_DISCOVER}
      - name: No energy
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Energy$', discover: NO_DISCOVER}
      - name: No temperature
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Temperature$', discover: NO_DISCOVER}
      - name: No surge.state
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Surge state$', discover: NO_DISCOVER}
      - name: No thermal_load
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Thermal load$', discover: NO_DISCOVER}
    - uuid: '318597a05d3746e7a9e28018e4078d00'
      name: EPO to Sequence delay
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.4.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.4.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.4.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.4.4]
      key: discovery.epo
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '25a59347622f47ddb731fcf63893c653'
        name: EPO
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.4.1.{#SNMPINDEX}'
        key: epo[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 on, 2 off'}
        description: Emergency power off, which cuts the outlets
        tags:
        - {tag: component, value: epo}
        trigger_prototypes:
        - {uuid: b9e7ff8bb5d94d4f9055c83f7a1f0d36, expression: 'last(/Translator device racklink/epo[{#SINGLETON}])=1', name: EPO is on, priority: HIGH, description: 'Emergency power off, which cuts the outlets'}
      - uuid: '0f432f70aa0c44ff87ba46b2b7b154c7'
        name: Occupancy
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.4.2.{#SNMPINDEX}'
        key: occupancy[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 occupied, 2 unoccupied'}
        description: Whether the room counts as in use
        tags:
        - {tag: component, value: occupancy}
      - uuid: bf95bd8fd4004d52a2a3a95b0d56f717
        name: Sequence state
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.4.3.{#SNMPINDEX}'
        key: sequence.state[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 going_up, 2 up, 3 going_down, 4 down, 5 idle'}
        description: Progress of the latest sequence
        tags:
        - {tag: component, value: sequence}
      - uuid: '7fd57f0301ea449da11c44edf2d881de'
        name: Sequence delay
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.4.4.{#SNMPINDEX}'
        key: sequence.delay[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: The latest sequence's time between outlets
        tags:
        - {tag: component, value: sequence}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '0af5aecc49254152b2665b2fbe4565c7'
        name: Sequence delay{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'sequence.delay[{#SINGLETON}]'}
      overrides:
      - name: No epo
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^EPO$', discover: NO_DISCOVER}
      - name: No occupancy
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Occupancy$', discover: NO_DISCOVER}
      - name: No sequence.state
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sequence state$', discover: NO_DISCOVER}
      - name: No sequence.delay
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Sequence delay$', discover: NO_DISCOVER}
    - uuid: '600cd22ae204475e96fb2650bc6bbbd9'
      name: Threshold voltage low to Threshold temperature high
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.5.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.5.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.5.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.5.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.3.5.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.3.5.6]
      key: discovery.threshold.voltage.low
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: e2ccef2044fc403fb1e3cf7369da461e
        name: Threshold voltage low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.5.1.{#SNMPINDEX}'
        key: threshold.voltage.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Lowest normal voltage
        tags:
        - {tag: component, value: threshold}
      - uuid: d462a3519e624ec1b8b6cee0c20f96f3
        name: Threshold voltage high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.5.2.{#SNMPINDEX}'
        key: threshold.voltage.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Highest normal voltage
        tags:
        - {tag: component, value: threshold}
      - uuid: e14c20cba0d043eb94da6634eef10d43
        name: Threshold current low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.5.3.{#SNMPINDEX}'
        key: threshold.current.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Lowest normal current
        tags:
        - {tag: component, value: threshold}
      - uuid: '69e38ab01b1a4a7abbb5e1bd3aa7f9e9'
        name: Threshold current high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.5.4.{#SNMPINDEX}'
        key: threshold.current.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Highest normal current
        tags:
        - {tag: component, value: threshold}
      - uuid: efc42301088045b383435fa8c49a325c
        name: Threshold temperature low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.5.5.{#SNMPINDEX}'
        key: threshold.temperature.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Lowest normal temperature
        tags:
        - {tag: component, value: threshold}
      - uuid: '37908e70b73f42819781f900bf81de25'
        name: Threshold temperature high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.5.6.{#SNMPINDEX}'
        key: threshold.temperature.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Highest normal temperature
        tags:
        - {tag: component, value: threshold}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No threshold.voltage.low
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Threshold voltage low$', discover: NO_DISCOVER}
      - name: No threshold.voltage.high
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Threshold voltage high$', discover: NO_DISCOVER}
      - name: No threshold.current.low
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Threshold current low$', discover: NO_DISCOVER}
      - name: No threshold.current.high
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Threshold current high$', discover: NO_DISCOVER}
      - name: No threshold.temperature.low
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Threshold temperature low$', discover: NO_DISCOVER}
      - name: No threshold.temperature.high
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Threshold temperature high$', discover: NO_DISCOVER}
    - uuid: a3bbac4fa3884675ae0a9fd7f7fd4544
      name: Alarm under voltage to Alarm over temperature
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.6.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.6.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.6.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.6.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.3.6.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.3.6.6]
      key: discovery.alarm.under_voltage
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '310bf8a357ed49a5a4e6b63b36816a4f'
        name: Alarm under voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.6.1.{#SNMPINDEX}'
        key: alarm.under_voltage[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The voltage is below its low threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '113e989618a9443abb098de1c3e08338', expression: 'last(/Translator device racklink/alarm.under_voltage[{#SINGLETON}])=1', name: Alarm under voltage, priority: WARNING, description: The voltage is below its low threshold}
      - uuid: edb9f48b1c164df0b5a12d849090d3fe
        name: Alarm over voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.6.2.{#SNMPINDEX}'
        key: alarm.over_voltage[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The voltage is above its high threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '44fbb6956fd245c9b27aa919c042dcd8', expression: 'last(/Translator device racklink/alarm.over_voltage[{#SINGLETON}])=1', name: Alarm over voltage, priority: WARNING, description: The voltage is above its high threshold}
      - uuid: '0a8cccc5de0f4b17a72ed0c15b07170c'
        name: Alarm under current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.6.3.{#SNMPINDEX}'
        key: alarm.under_current[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The current is below its low threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: eef197cb8b7d44e8a0b65322dafcc21e, expression: 'last(/Translator device racklink/alarm.under_current[{#SINGLETON}])=1', name: Alarm under current, priority: WARNING, description: The current is below its low threshold}
      - uuid: '92b350cb47c840be9375090fd44119bb'
        name: Alarm over current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.6.4.{#SNMPINDEX}'
        key: alarm.over_current[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The current is above its high threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '9a630bb1d27648e2ac63b06ba85455bf', expression: 'last(/Translator device racklink/alarm.over_current[{#SINGLETON}])=1', name: Alarm over current, priority: WARNING, description: The current is above its high threshold}
      - uuid: bb257897de1c441ca76c0253624da63f
        name: Alarm under temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.6.5.{#SNMPINDEX}'
        key: alarm.under_temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The temperature is below its low threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: b02b32543125427db8de0ed57c33a60c, expression: 'last(/Translator device racklink/alarm.under_temperature[{#SINGLETON}])=1', name: Alarm under temperature, priority: WARNING, description: The temperature is below its low threshold}
      - uuid: ed0acb2fc6fc49dbb4f062d201052bea
        name: Alarm over temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.6.6.{#SNMPINDEX}'
        key: alarm.over_temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '1 alarm, 2 ok'}
        description: The temperature is above its high threshold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '41db985643eb457fb293a6d4dfb9b113', expression: 'last(/Translator device racklink/alarm.over_temperature[{#SINGLETON}])=1', name: Alarm over temperature, priority: WARNING, description: The temperature is above its high threshold}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No alarm.under_voltage
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm under voltage$', discover: NO_DISCOVER}
      - name: No alarm.over_voltage
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm over voltage$', discover: NO_DISCOVER}
      - name: No alarm.under_current
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm under current$', discover: NO_DISCOVER}
      - name: No alarm.over_current
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm over current$', discover: NO_DISCOVER}
      - name: No alarm.under_temperature
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm under temperature$', discover: NO_DISCOVER}
      - name: No alarm.over_temperature
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm over temperature$', discover: NO_DISCOVER}
    - uuid: '2f51a4db4d524c35bb95b4715efe3134'
      name: Log count to Log latest occupancy
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.7.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.7.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.7.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.7.5,{#5},1.3.6.1.4.1.8072.9999.9999.502.3.7.6,{#6},1.3.6.1.4.1.8072.9999.9999.502.3.7.7,{#7},1.3.6.1.4.1.8072.9999.9999.502.3.7.8,{#8},1.3.6.1.4.1.8072.9999.9999.502.3.7.9,{#9},1.3.6.1.4.1.8072.9999.9999.502.3.7.10,{#10},1.3.6.1.4.1.8072.9999.9999.502.3.7.11,{#11},1.3.6.1.4.1.8072.9999.9999.502.3.7.12]
      key: discovery.log.count
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: d403d304c1084641a17a06f8525d6a24
        name: Log count
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.1.{#SNMPINDEX}'
        key: log.count[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Entries in the PDU's log
        tags:
        - {tag: component, value: log}
      - uuid: '95933a30e59e45a7b5588cfc490892ef'
        name: Log latest number
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.3.{#SNMPINDEX}'
        key: log.latest.number[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The latest entry's place in the log
        tags:
        - {tag: component, value: log}
      - uuid: '54984949261c428289c6ccbf01cce3d9'
        name: Log latest category
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.4.{#SNMPINDEX}'
        key: log.latest.category[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 normal, 1 over_voltage, 2 under_voltage, 3 over_current, 4'}
        description: Why the latest entry was made
        tags:
        - {tag: component, value: log}
      - uuid: '40cc059a76844973a3ca2a8e78a668f4'
        name: Log latest time
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.5.{#SNMPINDEX}'
        key: log.latest.time[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: When it was made, by the PDU's clock
        tags:
        - {tag: component, value: log}
      - uuid: d1f8e8e056754761b8c717b95a12434a
        name: Log latest voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.6.{#SNMPINDEX}'
        key: log.latest.voltage[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Voltage at the latest entry
        tags:
        - {tag: component, value: log}
      - uuid: '20926ec201d641e49d8dc8783d1ae849'
        name: Log latest current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.7.{#SNMPINDEX}'
        key: log.latest.current[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Current at the latest entry
        tags:
        - {tag: component, value: log}
      - uuid: '26fb5ff4be744cd0acbb03629360dc18'
        name: Log latest power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.8.{#SNMPINDEX}'
        key: log.latest.power[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Power at the latest entry
        tags:
        - {tag: component, value: log}
      - uuid: '6275e4906a8c4453b389b98e526f709f'
        name: Log latest power factor
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.9.{#SNMPINDEX}'
        key: log.latest.power_factor[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Power factor at the latest entry
        tags:
        - {tag: component, value: log}
      - uuid: d16b1f3175f94fb7835bd984aaefc84c
        name: Log latest temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.10.{#SNMPINDEX}'
        key: log.latest.temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Temperature at the latest entry
        tags:
        - {tag: component, value: log}
      - uuid: fbdabd13b1cd49b38c135a0e1d1bb0fe
        name: Log latest thermal load
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.11.{#SNMPINDEX}'
        key: log.latest.thermal_load[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!BTU/h'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Heat at the latest entry
        tags:
        - {tag: component, value: log}
      - uuid: '3e519d471ab44e0f8a477c2a8075df58'
        name: Log latest occupancy
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.7.12.{#SNMPINDEX}'
        key: log.latest.occupancy[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 occupied, 2 unoccupied'}
        description: Occupancy at the latest entry
        tags:
        - {tag: component, value: log}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '1eb95cfd96624e3382f19945d2354347'
        name: Log latest voltage{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'log.latest.voltage[{#SINGLETON}]'}
      - uuid: '6af9966b2554474594578cdcd4eb78b7'
        name: Log latest current{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'log.latest.current[{#SINGLETON}]'}
      - uuid: edeff51d513545f6b8bcefe8fa833ee2
        name: Log latest power{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'log.latest.power[{#SINGLETON}]'}
      - uuid: '7a8f2ef151c14bfd9caa41d953cb345c'
        name: Log latest temperature{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'log.latest.temperature[{#SINGLETON}]'}
      - uuid: '2af8ba9efb4a49b0859c42dbea8c2268'
        name: Log latest thermal load{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'log.latest.thermal_load[{#SINGLETON}]'}
      overrides:
      - name: No log.count
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log count$', discover: NO_DISCOVER}
      - name: No log.latest.number
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest number$', discover: NO_DISCOVER}
      - name: No log.latest.category
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest category$', discover: NO_DISCOVER}
      - name: No log.latest.time
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest time$', discover: NO_DISCOVER}
      - name: No log.latest.voltage
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest voltage$', discover: NO_DISCOVER}
      - name: No log.latest.current
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest current$', discover: NO_DISCOVER}
      - name: No log.latest.power
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest power$', discover: NO_DISCOVER}
      - name: No log.latest.power_factor
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest power factor$', discover: NO_DISCOVER}
      - name: No log.latest.temperature
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest temperature$', discover: NO_DISCOVER}
      - name: No log.latest.thermal_load
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest thermal load$', discover: NO_DISCOVER}
      - name: No log.latest.occupancy
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Log latest occupancy$', discover: NO_DISCOVER}
    - uuid: e1919764d8534edd877812951e15ae7c
      name: Log latest outlet <n> energy state
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.8.1.2]
      key: discovery.log.latest.outlet.energy_state
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: e3c4acab67864d9383ad0a2d208c534b
        name: Log latest outlet {#ROW1} energy state
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.8.1.2.{#SNMPINDEX}'
        key: log.latest.outlet.energy_state[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 on, 2 off, 3 standby, 4 disconnected, 5 unknown'}
        description: The outlet's energy state at the latest entry
        tags:
        - {tag: component, value: log}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: fe47831d2463439abab5c8c6f4ac17b9
      name: Model to MAC address
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.3.9.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.3.9.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.3.9.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.3.9.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.3.9.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.3.9.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.3.9.7,{#8},1.3.6.1.4.1.8072.9999.9999.502.3.9.8]
      key: discovery.model
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: e152614efa9a448085acdc9cce904e99
        name: Model
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.1.{#SNMPINDEX}'
        key: model[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Part number
        tags:
        - {tag: component, value: model}
      - uuid: b4cd339d56c34706bfd7a75bb01ea986
        name: Series
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.2.{#SNMPINDEX}'
        key: series[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 select, 2 premium, 3 premium_plus'}
        description: The product line, as told from its answers
        tags:
        - {tag: component, value: series}
      - uuid: '11c57cb2551e45a285f8fe8b3d3c3fbd'
        name: Outlet count
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.3.{#SNMPINDEX}'
        key: outlet.count[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: How many outlets the PDU has
        tags:
        - {tag: component, value: outlet}
      - uuid: a14c3432ac22472ba3b2f3ccc55b8134
        name: Contact count
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.4.{#SNMPINDEX}'
        key: contact.count[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: How many contacts the PDU has
        tags:
        - {tag: component, value: contact}
      - uuid: f2a4df7c91c14ee18cd2879cfeff6627
        name: Current rating
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.5.{#SNMPINDEX}'
        key: current.rating[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        description: Rated current
        tags:
        - {tag: component, value: current}
      - uuid: '80930784bc4a4d0b8722c2689600c503'
        name: Surge fitted
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.6.{#SNMPINDEX}'
        key: surge.fitted[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 yes, 2 no'}
        description: Whether the PDU has surge protection
        tags:
        - {tag: component, value: surge}
      - uuid: bef87750f09f484ea724d29a46e8d7ed
        name: IP address
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.7.{#SNMPINDEX}'
        key: ip_address[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The PDU's IP address
        tags:
        - {tag: component, value: ip}
      - uuid: fe916c3949de48a1a9dbe0296999cd3f
        name: MAC address
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.3.9.8.{#SNMPINDEX}'
        key: mac_address[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The PDU's MAC address
        tags:
        - {tag: component, value: mac}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '5954d2cb39bf4369bb2e028d7176d7ab'
        name: Current rating{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device racklink, key: 'current.rating[{#SINGLETON}]'}
      overrides:
      - name: No model
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Model$', discover: NO_DISCOVER}
      - name: No series
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Series$', discover: NO_DISCOVER}
      - name: No outlet.count
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet count$', discover: NO_DISCOVER}
      - name: No contact.count
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact count$', discover: NO_DISCOVER}
      - name: No current.rating
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Current rating$', discover: NO_DISCOVER}
      - name: No surge.fitted
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Surge fitted$', discover: NO_DISCOVER}
      - name: No ip_address
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^IP address$', discover: NO_DISCOVER}
      - name: No mac_address
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^MAC address$', discover: NO_DISCOVER}
    valuemaps:
    - uuid: '734b8b807a854658badee5481c6cf25b'
      name: '1 on, 2 off'
      mappings:
      - {value: '1', newvalue: 'on'}
      - {value: '2', newvalue: 'off'}
    - uuid: f630b4f28136426697f3294fc944d9f2
      name: '1 yes, 2 no'
      mappings:
      - {value: '1', newvalue: 'yes'}
      - {value: '2', newvalue: 'no'}
    - uuid: f926008ef57b4d9ebb184424f286c42e
      name: '1 on, 2 off, 3 standby, 4 disconnected, 5 unknown'
      mappings:
      - {value: '1', newvalue: 'on'}
      - {value: '2', newvalue: 'off'}
      - {value: '3', newvalue: standby}
      - {value: '4', newvalue: disconnected}
      - {value: '5', newvalue: unknown}
    - uuid: '07ff7305933f49feb82c0c734df298ed'
      name: '1 protected, 2 compromised, 3 not_supported'
      mappings:
      - {value: '1', newvalue: protected}
      - {value: '2', newvalue: compromised}
      - {value: '3', newvalue: not_supported}
    - uuid: e44b450026264925a1e0ce73d50a3fb8
      name: '1 occupied, 2 unoccupied'
      mappings:
      - {value: '1', newvalue: occupied}
      - {value: '2', newvalue: unoccupied}
    - uuid: b4a70733cf0b4336821568b1b329215a
      name: '1 going_up, 2 up, 3 going_down, 4 down, 5 idle'
      mappings:
      - {value: '1', newvalue: going_up}
      - {value: '2', newvalue: up}
      - {value: '3', newvalue: going_down}
      - {value: '4', newvalue: down}
      - {value: '5', newvalue: idle}
    - uuid: ec301ebcdf8f40b1969e7d8bdc7a8329
      name: '1 alarm, 2 ok'
      mappings:
      - {value: '1', newvalue: alarm}
      - {value: '2', newvalue: ok}
    - uuid: b9733533224740b48349310283887ca4
      name: '0 normal, 1 over_voltage, 2 under_voltage, 3 over_current, 4'
      mappings:
      - {value: '0', newvalue: normal}
      - {value: '1', newvalue: over_voltage}
      - {value: '2', newvalue: under_voltage}
      - {value: '3', newvalue: over_current}
      - {value: '4', newvalue: under_current}
      - {value: '5', newvalue: over_temperature}
      - {value: '6', newvalue: under_temperature}
      - {value: '7', newvalue: surge_fault}
      - {value: '8', newvalue: auto_ping_fault}
      - {value: '9', newvalue: control_ping_fault}
      - {value: '10', newvalue: epo_started}
      - {value: '11', newvalue: epo_ended}
    - uuid: '89bed144a8194eadb300590c73f2a30b'
      name: '1 select, 2 premium, 3 premium_plus'
      mappings:
      - {value: '1', newvalue: select}
      - {value: '2', newvalue: premium}
      - {value: '3', newvalue: premium_plus}
  - uuid: '890526ff0f2144238a83593f9fec0d7c'
    template: Translator device sdm630
    name: Translator device sdm630
    description: Eastron SDM630 three-phase meter
    templates:
    - {name: Translator device}
    groups:
    - {name: Templates/Translator}
    discovery_rules:
    - uuid: '9a3a4d4bdfc54940a0d8509d353dc93d'
      name: Realpower to Energy export
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.7.1.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.7.1.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.7.1.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.7.1.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.7.1.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.7.1.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.7.1.7]
      key: discovery.realpower
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: ff06d151b7c04f1eaf199213681a7bca
        name: Realpower
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.1.1.{#SNMPINDEX}'
        key: realpower[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Total real power
        tags:
        - {tag: component, value: realpower}
      - uuid: '52a138be81cf4ebeb113316865436b6c'
        name: Power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.1.2.{#SNMPINDEX}'
        key: power[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: VA
        description: Total apparent power
        tags:
        - {tag: component, value: power}
      - uuid: '1635251086af4c0bb1c16cc61cd14493'
        name: Reactive power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.1.3.{#SNMPINDEX}'
        key: reactive_power[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!var'
        description: Total reactive power
        tags:
        - {tag: component, value: reactive}
      - uuid: '9a18907af23c411dad5398e8b57650b4'
        name: Powerfactor
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.1.4.{#SNMPINDEX}'
        key: powerfactor[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.001']
        description: Total power factor
        tags:
        - {tag: component, value: powerfactor}
      - uuid: '76217e1c424747f888ec68d4f93acb27'
        name: Frequency
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.1.5.{#SNMPINDEX}'
        key: frequency[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: Hz
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Frequency
        tags:
        - {tag: component, value: frequency}
      - uuid: '6024d28519da4b99aed112f1c672e7c4'
        name: Energy import
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.1.6.{#SNMPINDEX}'
        key: energy.import[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!kWh'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Energy taken from the supply
        tags:
        - {tag: component, value: energy}
      - uuid: '8b23cec10f6740d1851e0ac40d27888c'
        name: Energy export
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.1.7.{#SNMPINDEX}'
        key: energy.export[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!kWh'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Energy fed into the supply
        tags:
        - {tag: component, value: energy}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: c143510b1e7b47f08cde066310be234a
        name: Realpower{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'realpower[{#SINGLETON}]'}
      - uuid: '35ad34a5d2b540f18a937842d883fa6d'
        name: Power{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'power[{#SINGLETON}]'}
      - uuid: '9ab60a633d7d471c8faf932355d58ec8'
        name: Reactive power{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'reactive_power[{#SINGLETON}]'}
      - uuid: '6462e8443abd4710bfc1e013573b7b43'
        name: Frequency{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'frequency[{#SINGLETON}]'}
      - uuid: cf5272a6850d47cbb370cef0d9085211
        name: Energy import{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'energy.import[{#SINGLETON}]'}
      - uuid: '24330931cafb4f4f93554592dc812fc1'
        name: Energy export{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'energy.export[{#SINGLETON}]'}
      overrides:
      - name: No realpower
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Realpower$', discover: NO_DISCOVER}
      - name: No power
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Power$', discover: NO_DISCOVER}
      - name: No reactive_power
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Reactive power$', discover: NO_DISCOVER}
      - name: No powerfactor
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Powerfactor$', discover: NO_DISCOVER}
      - name: No frequency
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Frequency$', discover: NO_DISCOVER}
      - name: No energy.import
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Energy import$', discover: NO_DISCOVER}
      - name: No energy.export
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Energy export$', discover: NO_DISCOVER}
    - uuid: '602599ceebe847d58a75103e21f83ecc'
      name: L<n> voltage to L<n>-L voltage
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.7.2.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.7.2.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.7.2.1.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.7.2.1.5,{#5},1.3.6.1.4.1.8072.9999.9999.502.7.2.1.6,{#6},1.3.6.1.4.1.8072.9999.9999.502.7.2.1.7,{#7},1.3.6.1.4.1.8072.9999.9999.502.7.2.1.8]
      key: discovery.L.voltage
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: ac3d077bc7274cc7b7ad87bace7d23e8
        name: L{#ROW1} voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.2.1.2.{#SNMPINDEX}'
        key: L.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Voltage to neutral
        tags:
        - {tag: component, value: L}
      - uuid: '3c1af395fd364cb0a3f1cb1adb3bf1a4'
        name: L{#ROW1} current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.2.1.3.{#SNMPINDEX}'
        key: L.current[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Current
        tags:
        - {tag: component, value: L}
      - uuid: '5eec4e80863044a888ebccc67f689e1f'
        name: L{#ROW1} realpower
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.2.1.4.{#SNMPINDEX}'
        key: L.realpower[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Real power
        tags:
        - {tag: component, value: L}
      - uuid: f3ab71432c7f447a8474e6f5fe1c779a
        name: L{#ROW1} power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.2.1.5.{#SNMPINDEX}'
        key: L.power[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: VA
        description: Apparent power
        tags:
        - {tag: component, value: L}
      - uuid: '3a2e85d9c884494789addb6d87061883'
        name: L{#ROW1} reactive power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.2.1.6.{#SNMPINDEX}'
        key: L.reactive_power[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!var'
        description: Reactive power
        tags:
        - {tag: component, value: L}
      - uuid: cc6ae5b279ca430d91c262cd69e52068
        name: L{#ROW1} powerfactor
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.2.1.7.{#SNMPINDEX}'
        key: L.powerfactor[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.001']
        description: Power factor
        tags:
        - {tag: component, value: L}
      - uuid: '8c28dfa2f67546179bc5243acef3f961'
        name: L{#ROW1}-L voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.7.2.1.8.{#SNMPINDEX}'
        key: L-L.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Voltage to the next phase
        tags:
        - {tag: component, value: L}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: a3692f7a02024f48bd07904ee3345d0c
        name: L{#ROW1} voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'L.voltage[{#ROW1}]'}
      - uuid: '6c27a8c798ed40eab2d405b1c50d525e'
        name: L{#ROW1} current
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'L.current[{#ROW1}]'}
      - uuid: c0a3e8da8377434783cc9eb799a3fc3f
        name: L{#ROW1} realpower
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'L.realpower[{#ROW1}]'}
      - uuid: ac4e5d5773f54e789b8243ad2b5d00cc
        name: L{#ROW1} power
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'L.power[{#ROW1}]'}
      - uuid: '4227fc910cdd46149a7acb42ae503b70'
        name: L{#ROW1} reactive power
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'L.reactive_power[{#ROW1}]'}
      - uuid: '98a4ced191714a60bcd811965e8df61d'
        name: L{#ROW1}-L voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sdm630, key: 'L-L.voltage[{#ROW1}]'}
      overrides:
      - name: No L.voltage
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^L\d+ voltage$', discover: NO_DISCOVER}
      - name: No L.current
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^L\d+ current$', discover: NO_DISCOVER}
      - name: No L.realpower
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^L\d+ realpower$', discover: NO_DISCOVER}
      - name: No L.power
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^L\d+ power$', discover: NO_DISCOVER}
      - name: No L.reactive_power
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^L\d+ reactive power$', discover: NO_DISCOVER}
      - name: No L.powerfactor
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^L\d+ powerfactor$', discover: NO_DISCOVER}
      - name: No L-L.voltage
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^L\d+\-L voltage$', discover: NO_DISCOVER}
  - uuid: '6f89fcfaea0b44d086a33360f059791b'
    template: Translator device sec-aux
    name: Translator device sec-aux
    description: An auxiliary unit that speaks the SEC protocol, with outlets, contacts and probes
    templates:
    - {name: Translator device}
    groups:
    - {name: Templates/Translator}
    discovery_rules:
    - uuid: '931527ff71ee4c03879631d887745e86'
      name: Outlet <n> name to Outlet <n> current low
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.5,{#5},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.6,{#6},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.7,{#7},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.8,{#8},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.9,{#9},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.10,{#10},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.11,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.2]
      key: discovery.outlet.name
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '7b41a167bfb64ed2996a2208ec77861d'
        name: Outlet {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.2.{#SNMPINDEX}'
        key: outlet.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Outlet name
        tags:
        - {tag: component, value: outlet}
      - uuid: '077f94beb53b474eb9387a8af0e469db'
        name: Outlet {#ROW1} state{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.3.{#SNMPINDEX}'
        key: outlet.state[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 off, 1 on, 2 on_pending, 3 off_pending, 4 cycle_pending'}
        description: Outlet state
        tags:
        - {tag: component, value: outlet}
      - uuid: '1cacd15f05cc4df2abe86647b01f8fc3'
        name: Outlet {#ROW1} timer{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.4.{#SNMPINDEX}'
        key: outlet.timer[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Time until the outlet switches
        tags:
        - {tag: component, value: outlet}
      - uuid: '53c72a4787054b048566c9c20d4163a4'
        name: Outlet {#ROW1} current{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.5.{#SNMPINDEX}'
        key: outlet.current[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Outlet current
        tags:
        - {tag: component, value: outlet}
      - uuid: '8152949ddb064f1dabb4a1e35eaca023'
        name: Outlet {#ROW1} alarm{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.6.{#SNMPINDEX}'
        key: outlet.alarm[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 high, 2 low'}
        description: The outlet's current is outside its limits
        tags:
        - {tag: component, value: outlet}
        trigger_prototypes:
        - {uuid: c3325c47629a4e429bc4217953a4d20e, expression: 'last(/Translator device sec-aux/outlet.alarm[{#ROW1}])=1', name: 'Outlet {#ROW1} alarm is high{#NAME}', priority: WARNING, description: The outlet's current is outside its limits}
        - {uuid: '3e04ef217979468aa1e84f9c6524e6f2', expression: 'last(/Translator device sec-aux/outlet.alarm[{#ROW1}])=2', name: 'Outlet {#ROW1} alarm is low{#NAME}', priority: WARNING, description: The outlet's current is outside its limits}
      - uuid: b67738bb82e24c32adf7aaa620650551
        name: Outlet {#ROW1} action{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.7.{#SNMPINDEX}'
        key: outlet.action[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 cancel, 1 on, 2 on_after_action_delay, 3 on_after_start_de'}
        description: Switches the outlet
        tags:
        - {tag: component, value: outlet}
      - uuid: '7dbc4c069076428790f970224839b37b'
        name: Outlet {#ROW1} delay start{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.8.{#SNMPINDEX}'
        key: outlet.delay.start[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Delay before the outlet comes on at power-up; -1 stays off
        tags:
        - {tag: component, value: outlet}
      - uuid: c8813f0bd38a4cb5abb43452773d47ef
        name: Outlet {#ROW1} delay shutdown{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.9.{#SNMPINDEX}'
        key: outlet.delay.shutdown[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Usual delay before the outlet goes off; -1 stays on
        tags:
        - {tag: component, value: outlet}
      - uuid: '2c28b7e70ef7442c96b64e1af829ca3f'
        name: Outlet {#ROW1} delay action{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.10.{#SNMPINDEX}'
        key: outlet.delay.action[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Delay for the actions that name it
        tags:
        - {tag: component, value: outlet}
      - uuid: '882b130fbfc24f93af45f98fbd7149f1'
        name: Outlet {#ROW1} current low{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.11.{#SNMPINDEX}'
        key: outlet.current.low[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Lower alarm limit for the outlet's current
        tags:
        - {tag: component, value: outlet}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: ab9fa76e7e9e4d8794ced0526030c38c
        name: Outlet {#ROW1} timer{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'outlet.timer[{#ROW1}]'}
      - uuid: f9db2f64128c4f19ad35d51ec1680cce
        name: Outlet {#ROW1} current{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'outlet.current[{#ROW1}]'}
      overrides:
      - name: No outlet.name
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.state
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ state( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.timer
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ timer( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.current
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ current( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.alarm
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ alarm( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.action
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ action( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.delay.start
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ delay start( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.delay.shutdown
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ delay shutdown( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.delay.action
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ delay action( \(.*\))?$', discover: NO_DISCOVER}
      - name: No outlet.current.low
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Outlet \d+ current low( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: '3c6ae9d2cb974153bbdf4055fc4ee45e'
      name: Outlet <n> current high
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.12,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.6.1.1.2]
      key: discovery.outlet.current.high
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: eea7473e65ea4d47807ec91fbeb1f837
        name: Outlet {#ROW1} current high{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.1.1.12.{#SNMPINDEX}'
        key: outlet.current.high[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Upper alarm limit for the outlet's current
        tags:
        - {tag: component, value: outlet}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: ae1433f7956b4a07878b609f0cc6be98
      name: Contact input <n> name to Contact input <n> normal
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.2.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.2.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.2.1.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.6.2.1.5,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.6.2.1.2]
      key: discovery.contact.input.name
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '9aeb3ba5ae1c4c74a0fa3f9b297d0d4b'
        name: Contact input {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.2.1.2.{#SNMPINDEX}'
        key: contact.input.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Contact input name
        tags:
        - {tag: component, value: contact}
      - uuid: '9268f27639184aaf9ce345706504722b'
        name: Contact input {#ROW1} state{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.2.1.3.{#SNMPINDEX}'
        key: contact.input.state[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 open, 1 closed'}
        description: Contact input state
        tags:
        - {tag: component, value: contact}
      - uuid: '6bcfc2619c524c5289209a24daed8daf'
        name: Contact input {#ROW1} alarm{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.2.1.4.{#SNMPINDEX}'
        key: contact.input.alarm[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The contact is not in its normal state
        tags:
        - {tag: component, value: contact}
        trigger_prototypes:
        - {uuid: '4dac434326e345e888453faa9bf8e179', expression: 'last(/Translator device sec-aux/contact.input.alarm[{#ROW1}])=1', name: 'Contact input {#ROW1} alarm{#NAME}', priority: WARNING, description: The contact is not in its normal state}
      - uuid: '7f7b44513c4d4762be0e10f03933256c'
        name: Contact input {#ROW1} normal{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.2.1.5.{#SNMPINDEX}'
        key: contact.input.normal[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 open, 1 closed'}
        description: State in which the contact raises no alarm
        tags:
        - {tag: component, value: contact}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No contact.input.name
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact input \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.input.state
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact input \d+ state( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.input.alarm
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact input \d+ alarm( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.input.normal
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact input \d+ normal( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: '6c497164129b46829e0d54223accb1c4'
      name: Contact output <n> name to Contact output <n> command
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.3.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.3.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.3.1.4,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.6.3.1.2]
      key: discovery.contact.output.name
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '99baa7ffd68d468bb3b8c0c8e86ef49f'
        name: Contact output {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.3.1.2.{#SNMPINDEX}'
        key: contact.output.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Contact output name
        tags:
        - {tag: component, value: contact}
      - uuid: ccc5f6debfb74349883ae5484899e5fc
        name: Contact output {#ROW1} state{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.3.1.3.{#SNMPINDEX}'
        key: contact.output.state[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 open, 1 closed'}
        description: Contact output state, as measured
        tags:
        - {tag: component, value: contact}
      - uuid: d5724ce2344a466ab42358514278f5e0
        name: Contact output {#ROW1} command{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.3.1.4.{#SNMPINDEX}'
        key: contact.output.command[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 open, 1 closed'}
        description: State that the contact output is told to take
        tags:
        - {tag: component, value: contact}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No contact.output.name
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact output \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.output.state
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact output \d+ state( \(.*\))?$', discover: NO_DISCOVER}
      - name: No contact.output.command
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Contact output \d+ command( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: '8de7f65c00674775a6446c6dff5b5b95'
      name: Analog input <n> name to Analog input <n> value
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.4.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.4.1.3,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.6.4.1.2]
      key: discovery.analog.input.name
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '2ce9f8f952284d4c9d04f71df80de814'
        name: Analog input {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.4.1.2.{#SNMPINDEX}'
        key: analog.input.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Analog input name
        tags:
        - {tag: component, value: analog}
      - uuid: d6edce0163624f6fab4ea9ab0c006431
        name: Analog input {#ROW1} value{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.4.1.3.{#SNMPINDEX}'
        key: analog.input.value[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Analog input, as a share of full scale
        tags:
        - {tag: component, value: analog}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: d2044e3729724291afb648d60c42f75e
        name: Analog input {#ROW1} value{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'analog.input.value[{#ROW1}]'}
      overrides:
      - name: No analog.input.name
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Analog input \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No analog.input.value
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Analog input \d+ value( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: '13a3ad97e8f7418ab81ba1ac1c1eb7d3'
      name: Analog output <n> name to Analog output <n> setpoint
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.5.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.5.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.5.1.4,{#NAME},1.3.6.1.4.1.8072.9999.9999.502.6.5.1.2]
      key: discovery.analog.output.name
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '7c8f1823812242f18c33ef58ddf71117'
        name: Analog output {#ROW1} name{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.5.1.2.{#SNMPINDEX}'
        key: analog.output.name[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Analog output name
        tags:
        - {tag: component, value: analog}
      - uuid: b20865cbdf204da59cf22382eea7dc43
        name: Analog output {#ROW1} value{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.5.1.3.{#SNMPINDEX}'
        key: analog.output.value[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Analog output as measured, as a share of full scale
        tags:
        - {tag: component, value: analog}
      - uuid: '8cc0db4080fd48ac96f406f026dfa669'
        name: Analog output {#ROW1} setpoint{#NAME}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.5.1.4.{#SNMPINDEX}'
        key: analog.output.setpoint[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Level that the analog output is told to take
        tags:
        - {tag: component, value: analog}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, '%$1')); } catch (e) {} return v; }
          var names = {};
          all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            var name = names[arcs.slice(0, 1).join('.')];
            name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);
            row['{#NAME}'] = name && ' (' + name + ')';
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: b312284689eb445fbe23727f96fc390a
        name: Analog output {#ROW1} value{#NAME}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'analog.output.value[{#ROW1}]'}
      overrides:
      - name: No analog.output.name
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Analog output \d+ name( \(.*\))?$', discover: NO_DISCOVER}
      - name: No analog.output.value
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Analog output \d+ value( \(.*\))?$', discover: NO_DISCOVER}
      - name: No analog.output.setpoint
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Analog output \d+ setpoint( \(.*\))?$', discover: NO_DISCOVER}
    - uuid: a8a2074e51aa44e4b5314d742475a69d
      name: Aux mfr to Aux user flags 1
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.10.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.10.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.10.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.6.10.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.6.10.5,{#6},1.3.6.1.4.1.8072.9999.9999.502.6.10.6,{#7},1.3.6.1.4.1.8072.9999.9999.502.6.10.7,{#8},1.3.6.1.4.1.8072.9999.9999.502.6.10.8,{#9},1.3.6.1.4.1.8072.9999.9999.502.6.10.9,{#10},1.3.6.1.4.1.8072.9999.9999.502.6.10.10,{#11},1.3.6.1.4.1.8072.9999.9999.502.6.10.11]
      key: discovery.aux.mfr
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '192e0ee7ee0848ae8462ee799ebe19c6'
        name: Aux mfr
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.1.{#SNMPINDEX}'
        key: aux.mfr[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Who made the unit
        tags:
        - {tag: component, value: aux}
      - uuid: ecea86af16a54ab3a654ac731002abd9
        name: Aux model
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.2.{#SNMPINDEX}'
        key: aux.model[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Model of the unit
        tags:
        - {tag: component, value: aux}
      - uuid: '1bab0967296645459452f6d8a7da9173'
        name: Aux firmware
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.3.{#SNMPINDEX}'
        key: aux.firmware[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Firmware version of the unit
        tags:
        - {tag: component, value: aux}
      - uuid: '3043cf57bc8f4aa5b32b24960e5e460b'
        name: Aux ID
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.4.{#SNMPINDEX}'
        key: aux.id[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Name given to this unit
        tags:
        - {tag: component, value: aux}
      - uuid: dceb6b1cc3bc4146b47332b44281c1c5
        name: Aux address
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.5.{#SNMPINDEX}'
        key: aux.address[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The unit's number on the bus
        tags:
        - {tag: component, value: aux}
      - uuid: '266b75b99f2a4c2a8ddd030afe04c353'
        name: Aux eeprom writes
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.6.{#SNMPINDEX}'
        key: aux.eeprom_writes[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: How often the unit has saved its settings
        tags:
        - {tag: component, value: aux}
      - uuid: cc611c5f59d94bf88d96c58a444bfd82
        name: Aux flags 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.7.{#SNMPINDEX}'
        key: aux.flags.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own flags, word 1
        tags:
        - {tag: component, value: aux}
      - uuid: '2b7c5c06dcd743658761d0d2352265e5'
        name: Aux flags 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.8.{#SNMPINDEX}'
        key: aux.flags.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own flags, word 2
        tags:
        - {tag: component, value: aux}
      - uuid: ccff873c6d084fdb95ce8266c264edb7
        name: Aux flags 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.9.{#SNMPINDEX}'
        key: aux.flags.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own flags, word 3
        tags:
        - {tag: component, value: aux}
      - uuid: '5d254d5230a345098a3a7fe61938e1ee'
        name: Aux flags 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.10.{#SNMPINDEX}'
        key: aux.flags.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own flags, word 4
        tags:
        - {tag: component, value: aux}
      - uuid: baf614a4b14d457dbe0bff4c403ef19b
        name: Aux user flags 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.11.{#SNMPINDEX}'
        key: aux.user_flags.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own options, word 1
        tags:
        - {tag: component, value: aux}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No aux.mfr
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux mfr$', discover: NO_DISCOVER}
      - name: No aux.model
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux model$', discover: NO_DISCOVER}
      - name: No aux.firmware
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux firmware$', discover: NO_DISCOVER}
      - name: No aux.id
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux ID$', discover: NO_DISCOVER}
      - name: No aux.address
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux address$', discover: NO_DISCOVER}
      - name: No aux.eeprom_writes
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux eeprom writes$', discover: NO_DISCOVER}
      - name: No aux.flags.1
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux flags 1$', discover: NO_DISCOVER}
      - name: No aux.flags.2
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux flags 2$', discover: NO_DISCOVER}
      - name: No aux.flags.3
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux flags 3$', discover: NO_DISCOVER}
      - name: No aux.flags.4
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux flags 4$', discover: NO_DISCOVER}
      - name: No aux.user_flags.1
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux user flags 1$', discover: NO_DISCOVER}
    - uuid: '6f77edb0501a4f049774fd123966786d'
      name: Aux user flags 2 to Aux user flags 4
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.10.12,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.10.13,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.10.14]
      key: discovery.aux.user_flags.2
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '97689559a0bb4b528aed023ad787280b'
        name: Aux user flags 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.12.{#SNMPINDEX}'
        key: aux.user_flags.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own options, word 2
        tags:
        - {tag: component, value: aux}
      - uuid: '708974c291654b8fa0bda0c08ddc5b52'
        name: Aux user flags 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.13.{#SNMPINDEX}'
        key: aux.user_flags.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own options, word 3
        tags:
        - {tag: component, value: aux}
      - uuid: a703acbb266141dfa49744aa2f891548
        name: Aux user flags 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.10.14.{#SNMPINDEX}'
        key: aux.user_flags.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own options, word 4
        tags:
        - {tag: component, value: aux}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No aux.user_flags.2
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux user flags 2$', discover: NO_DISCOVER}
      - name: No aux.user_flags.3
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux user flags 3$', discover: NO_DISCOVER}
      - name: No aux.user_flags.4
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Aux user flags 4$', discover: NO_DISCOVER}
    - uuid: '4b66358298094303b3bfee43e32f0c86'
      name: Outlets state
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.14.1]
      key: discovery.outlets.state
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: fbf77ba0ff0f45279a4514f27fb498ba
        name: Outlets state
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.14.1.{#SNMPINDEX}'
        key: outlets.state[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 all_off, 1 some_on, 2 all_on'}
        description: How many of the outlets are on
        tags:
        - {tag: component, value: outlets}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: '8525ac9f793a41ccb7ae666264bdff4e'
      name: Utility voltage to Ambient temperature limit
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.16.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.16.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.16.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.6.16.102,{#5},1.3.6.1.4.1.8072.9999.9999.502.6.16.103]
      key: discovery.utility.voltage
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '96c5a41c14b844c4b5c9d6e03fb9f2e6'
        name: Utility voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.16.1.{#SNMPINDEX}'
        key: utility.voltage[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Mains voltage at the unit
        tags:
        - {tag: component, value: utility}
      - uuid: '6eb51fb98f494048974509ab9c859a50'
        name: Ambient humidity
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.16.2.{#SNMPINDEX}'
        key: ambient.humidity[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%RH'
        description: Relative humidity
        tags:
        - {tag: component, value: ambient}
      - uuid: c826a9858e1c4a48a18171fdd0b1d21f
        name: Ambient temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.16.3.{#SNMPINDEX}'
        key: ambient.temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Room temperature
        tags:
        - {tag: component, value: ambient}
      - uuid: '4f7100efa9794c5eb215093c3f2ab1b1'
        name: Ambient humidity limit
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.16.102.{#SNMPINDEX}'
        key: ambient.humidity.limit[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 normal, 1 low, 2 high'}
        description: Whether ambient.humidity is within the limits set in the site file
        tags:
        - {tag: component, value: ambient}
        trigger_prototypes:
        - {uuid: dfe432f77dc547d1bfdecb94f61e762d, expression: 'last(/Translator device sec-aux/ambient.humidity.limit[{#SINGLETON}])=1', name: Ambient humidity limit is low, priority: WARNING, description: Whether ambient.humidity is within the limits set in the site file}
        - {uuid: fd221d92356d4d7895bc13b52b62f710, expression: 'last(/Translator device sec-aux/ambient.humidity.limit[{#SINGLETON}])=2', name: Ambient humidity limit is high, priority: WARNING, description: Whether ambient.humidity is within the limits set in the site file}
      - uuid: '666854c1e37646739d6ed8f9c9b7c40d'
        name: Ambient temperature limit
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.16.103.{#SNMPINDEX}'
        key: ambient.temperature.limit[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 normal, 1 low, 2 high'}
        description: Whether ambient.temperature is within the limits set in the site file
        tags:
        - {tag: component, value: ambient}
        trigger_prototypes:
        - {uuid: b7a35fc4b7f24979907e76c821300cc1, expression: 'last(/Translator device sec-aux/ambient.temperature.limit[{#SINGLETON}])=1', name: Ambient temperature limit is low, priority: WARNING, description: Whether ambient.temperature is within the limits set in the site file}
        - {uuid: d842569bb03b4da7aa3bdc0d2a55491e, expression: 'last(/Translator device sec-aux/ambient.temperature.limit[{#SINGLETON}])=2', name: Ambient temperature limit is high, priority: WARNING, description: Whether ambient.temperature is within the limits set in the site file}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '3ce659bbde174276a69c2a70e6d06791'
        name: Utility voltage{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'utility.voltage[{#SINGLETON}]'}
      - uuid: '3b00b3252f8f4024b64a855f8926ee82'
        name: Ambient humidity{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'ambient.humidity[{#SINGLETON}]'}
      - uuid: fd220f55668c4493b1f8556b49f482d6
        name: Ambient temperature{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'ambient.temperature[{#SINGLETON}]'}
      overrides:
      - name: No utility.voltage
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Utility voltage$', discover: NO_DISCOVER}
      - name: No ambient.humidity
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient humidity$', discover: NO_DISCOVER}
      - name: No ambient.temperature
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient temperature$', discover: NO_DISCOVER}
      - name: No ambient.humidity.limit
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient humidity limit$', discover: NO_DISCOVER}
      - name: No ambient.temperature.limit
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient temperature limit$', discover: NO_DISCOVER}
    - uuid: '1269159f8f474dcea92d716ae8f93e26'
      name: Outlets current
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.17.1]
      key: discovery.outlets.current
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: c1ed4fc6b0cd43baade626487dbba2aa
        name: Outlets current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.17.1.{#SNMPINDEX}'
        key: outlets.current[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Current of all outlets together
        tags:
        - {tag: component, value: outlets}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: ad68ee50e72248179b66fe151f745646
        name: Outlets current{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'outlets.current[{#SINGLETON}]'}
    - uuid: a0df0b91e6db474f9d02a96d71003fa9
      name: Ambient humidity alarm to Ambient temperature alarm
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.20.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.20.2]
      key: discovery.ambient.humidity.alarm
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '3f67132839b640568687b929914056cf'
        name: Ambient humidity alarm
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.20.1.{#SNMPINDEX}'
        key: ambient.humidity.alarm[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 high, 2 low'}
        description: The humidity is outside its limits
        tags:
        - {tag: component, value: ambient}
        trigger_prototypes:
        - {uuid: f11e62c8624c42aeb64505f9a9bc9ffd, expression: 'last(/Translator device sec-aux/ambient.humidity.alarm[{#SINGLETON}])=1', name: Ambient humidity alarm is high, priority: WARNING, description: The humidity is outside its limits}
        - {uuid: eb4c1b803c494cb3b63447bd0b87d6fb, expression: 'last(/Translator device sec-aux/ambient.humidity.alarm[{#SINGLETON}])=2', name: Ambient humidity alarm is low, priority: WARNING, description: The humidity is outside its limits}
      - uuid: '1bbf3a25ec1b4445a504f3940a1837e4'
        name: Ambient temperature alarm
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.20.2.{#SNMPINDEX}'
        key: ambient.temperature.alarm[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 high, 2 low'}
        description: The temperature is outside its limits
        tags:
        - {tag: component, value: ambient}
        trigger_prototypes:
        - {uuid: f4dc5f5b11354e409f6572ccf8cfc036, expression: 'last(/Translator device sec-aux/ambient.temperature.alarm[{#SINGLETON}])=1', name: Ambient temperature alarm is high, priority: WARNING, description: The temperature is outside its limits}
        - {uuid: '5bb3f9c237174971b3201c4c37c8d943', expression: 'last(/Translator device sec-aux/ambient.temperature.alarm[{#SINGLETON}])=2', name: Ambient temperature alarm is low, priority: WARNING, description: The temperature is outside its limits}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No ambient.humidity.alarm
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient humidity alarm$', discover: NO_DISCOVER}
      - name: No ambient.temperature.alarm
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient temperature alarm$', discover: NO_DISCOVER}
    - uuid: ed316e057af745ec8c89295ce4ac734a
      name: Aux test result
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.21.1]
      key: discovery.aux.test.result
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '5f552274b1cf424f8b64872254ccd350'
        name: Aux test result
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.21.1.{#SNMPINDEX}'
        key: aux.test.result[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Error code of the last self-test; 0 is a pass
        tags:
        - {tag: component, value: aux}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: '26b9d03207544901b8f3beb07d4cf6b3'
      name: Outlets action
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.23.1]
      key: discovery.outlets.action
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '5cb6e3b5570747f3811af6b4c26189cc'
        name: Outlets action
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.23.1.{#SNMPINDEX}'
        key: outlets.action[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 cancel, 1 on, 2 on_after_action_delay, 3 on_after_start_de'}
        description: Switches all outlets
        tags:
        - {tag: component, value: outlets}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: '2aa0fb2d60234550813486f84093c18c'
      name: Ambient humidity low to Ambient temperature high
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.24.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.24.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.24.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.6.24.4]
      key: discovery.ambient.humidity.low
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '35c623feb1a1415aafc45988e4572024'
        name: Ambient humidity low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.24.1.{#SNMPINDEX}'
        key: ambient.humidity.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%RH'
        description: Humidity below which the alarm is raised
        tags:
        - {tag: component, value: ambient}
      - uuid: ead3affa599648cab9fb9e4b790e23c4
        name: Ambient humidity high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.24.2.{#SNMPINDEX}'
        key: ambient.humidity.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%RH'
        description: Humidity above which the alarm is raised
        tags:
        - {tag: component, value: ambient}
      - uuid: aca1bd05a7f64f7da26c2cce5f8ec2e6
        name: Ambient temperature low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.24.3.{#SNMPINDEX}'
        key: ambient.temperature.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Temperature below which the alarm is raised
        tags:
        - {tag: component, value: ambient}
      - uuid: db6c23070ad04dc5b8250056b53102a7
        name: Ambient temperature high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.24.4.{#SNMPINDEX}'
        key: ambient.temperature.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Temperature above which the alarm is raised
        tags:
        - {tag: component, value: ambient}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No ambient.humidity.low
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient humidity low$', discover: NO_DISCOVER}
      - name: No ambient.humidity.high
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient humidity high$', discover: NO_DISCOVER}
      - name: No ambient.temperature.low
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient temperature low$', discover: NO_DISCOVER}
      - name: No ambient.temperature.high
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Ambient temperature high$', discover: NO_DISCOVER}
    - uuid: '5774e756610c4e0a9d07de08da278178'
      name: Outlets current low
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.28.1]
      key: discovery.outlets.current.low
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: ca3103ad105b4a0b89a976a28658814a
        name: Outlets current low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.28.1.{#SNMPINDEX}'
        key: outlets.current.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Lower alarm limit for the current of all outlets
        tags:
        - {tag: component, value: outlets}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: c37ea0ec765f4b07a106b88744e1e406
      name: Outlets current high
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.29.1]
      key: discovery.outlets.current.high
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: eb02a83073b14a15a26cd2a0b399f506
        name: Outlets current high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.29.1.{#SNMPINDEX}'
        key: outlets.current.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Upper alarm limit for the current of all outlets
        tags:
        - {tag: component, value: outlets}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: '3e8089bc37154d379105daa3364d1ad8'
      name: Device date to Vendor short 1
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.30.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.30.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.30.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.6.30.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.6.30.7,{#6},1.3.6.1.4.1.8072.9999.9999.502.6.30.8,{#7},1.3.6.1.4.1.8072.9999.9999.502.6.30.9,{#8},1.3.6.1.4.1.8072.9999.9999.502.6.30.10,{#9},1.3.6.1.4.1.8072.9999.9999.502.6.30.11,{#10},1.3.6.1.4.1.8072.9999.9999.502.6.30.12,{#11},1.3.6.1.4.1.8072.9999.9999.502.6.30.13]
      key: discovery.device.date
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '0914c61c255f49c1af6889a8c4bac3c2'
        name: Device date
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.1.{#SNMPINDEX}'
        key: device.date[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The unit's date, as yyyymmdd
        tags:
        - {tag: component, value: device}
      - uuid: '60a838346010450fb406e8f149235a5e'
        name: Device time
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.2.{#SNMPINDEX}'
        key: device.time[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The unit's time, as hhmmss
        tags:
        - {tag: component, value: device}
      - uuid: a6e1caf0268e4238b984c018914afe02
        name: Device baud
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.3.{#SNMPINDEX}'
        key: device.baud[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 baud_300, 2 baud_1200, 3 baud_2400, 4 baud_4800, 5 baud_96'}
        description: Speed of the unit's serial port
        tags:
        - {tag: component, value: device}
      - uuid: '95ba4368ffe54f51b24a0a7dcfdaace6'
        name: Device response time
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.4.{#SNMPINDEX}'
        key: device.response_time[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.001']
        description: Longest time that the unit takes to answer
        tags:
        - {tag: component, value: device}
      - uuid: '62e76557ae2147558986f07178d58598'
        name: Vendor text 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.7.{#SNMPINDEX}'
        key: vendor.text.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The maker's own text 1
        tags:
        - {tag: component, value: vendor}
      - uuid: '23f67931e92a4f61a7eb01acc810fcbb'
        name: Vendor text 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.8.{#SNMPINDEX}'
        key: vendor.text.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The maker's own text 2
        tags:
        - {tag: component, value: vendor}
      - uuid: '62c49fb76ccd4a2f8a993fe0cf58889d'
        name: Generator status
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.9.{#SNMPINDEX}'
        key: generator.status[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 off, 1 on'}
        description: Whether the generator runs, on a Newave UPS
        tags:
        - {tag: component, value: generator}
      - uuid: fbb31522fd67461bbad98ace0968ac3b
        name: Vendor byte 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.10.{#SNMPINDEX}'
        key: vendor.byte.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own byte 2
        tags:
        - {tag: component, value: vendor}
      - uuid: '5f8872530a084a249d420655c34253c3'
        name: Vendor byte 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.11.{#SNMPINDEX}'
        key: vendor.byte.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own byte 3
        tags:
        - {tag: component, value: vendor}
      - uuid: c236b5a445b145bbb227e334371812c2
        name: Vendor byte 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.12.{#SNMPINDEX}'
        key: vendor.byte.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own byte 4
        tags:
        - {tag: component, value: vendor}
      - uuid: '86f1b31cebec49f6b527fcdeeec02f4a'
        name: Vendor short 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.13.{#SNMPINDEX}'
        key: vendor.short.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 1
        tags:
        - {tag: component, value: vendor}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: ed66bb6b0b5e48ca9830a7721fd8c28e
        name: Device response time{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-aux, key: 'device.response_time[{#SINGLETON}]'}
      overrides:
      - name: No device.date
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device date$', discover: NO_DISCOVER}
      - name: No device.time
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device time$', discover: NO_DISCOVER}
      - name: No device.baud
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device baud$', discover: NO_DISCOVER}
      - name: No device.response_time
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device response time$', discover: NO_DISCOVER}
      - name: No vendor.text.1
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor text 1$', discover: NO_DISCOVER}
      - name: No vendor.text.2
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor text 2$', discover: NO_DISCOVER}
      - name: No generator.status
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Generator status$', discover: NO_DISCOVER}
      - name: No vendor.byte.2
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor byte 2$', discover: NO_DISCOVER}
      - name: No vendor.byte.3
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor byte 3$', discover: NO_DISCOVER}
      - name: No vendor.byte.4
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor byte 4$', discover: NO_DISCOVER}
      - name: No vendor.short.1
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 1$', discover: NO_DISCOVER}
    - uuid: '109e697886c04f1886ca82a7373bbedc'
      name: Vendor short 2 to Vendor long 4
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.6.30.14,{#2},1.3.6.1.4.1.8072.9999.9999.502.6.30.15,{#3},1.3.6.1.4.1.8072.9999.9999.502.6.30.16,{#4},1.3.6.1.4.1.8072.9999.9999.502.6.30.17,{#5},1.3.6.1.4.1.8072.9999.9999.502.6.30.18,{#6},1.3.6.1.4.1.8072.9999.9999.502.6.30.19,{#7},1.3.6.1.4.1.8072.9999.9999.502.6.30.20]
      key: discovery.vendor.short.2
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '72e0fe2d709943ff946cee9254b8ac39'
        name: Vendor short 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.14.{#SNMPINDEX}'
        key: vendor.short.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 2
        tags:
        - {tag: component, value: vendor}
      - uuid: '84e107a9d16d4109916c5b0e6ac52dd0'
        name: Vendor short 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.15.{#SNMPINDEX}'
        key: vendor.short.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 3
        tags:
        - {tag: component, value: vendor}
      - uuid: '53d343fb5cc24a599145f3c61edcf9a1'
        name: Vendor short 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.16.{#SNMPINDEX}'
        key: vendor.short.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 4
        tags:
        - {tag: component, value: vendor}
      - uuid: '56cad32243364dc68abe81b36c645095'
        name: Vendor long 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.17.{#SNMPINDEX}'
        key: vendor.long.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 1
        tags:
        - {tag: component, value: vendor}
      - uuid: d202b37586dd4f209004d5ec342bb11f
        name: Vendor long 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.18.{#SNMPINDEX}'
        key: vendor.long.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 2
        tags:
        - {tag: component, value: vendor}
      - uuid: '1f7cbedefd8e4fa2a15e26afbe75671d'
        name: Vendor long 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.19.{#SNMPINDEX}'
        key: vendor.long.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 3
        tags:
        - {tag: component, value: vendor}
      - uuid: '014f64cb70cf4195bebebbe804405f13'
        name: Vendor long 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.6.30.20.{#SNMPINDEX}'
        key: vendor.long.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 4
        tags:
        - {tag: component, value: vendor}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No vendor.short.2
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 2$', discover: NO_DISCOVER}
      - name: No vendor.short.3
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 3$', discover: NO_DISCOVER}
      - name: No vendor.short.4
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 4$', discover: NO_DISCOVER}
      - name: No vendor.long.1
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 1$', discover: NO_DISCOVER}
      - name: No vendor.long.2
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 2$', discover: NO_DISCOVER}
      - name: No vendor.long.3
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 3$', discover: NO_DISCOVER}
      - name: No vendor.long.4
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 4$', discover: NO_DISCOVER}
    valuemaps:
    - uuid: fdcb5e8f220c49fc96a0829c55e838a1
      name: '0 off, 1 on, 2 on_pending, 3 off_pending, 4 cycle_pending'
      mappings:
      - {value: '0', newvalue: 'off'}
      - {value: '1', newvalue: 'on'}
      - {value: '2', newvalue: on_pending}
      - {value: '3', newvalue: off_pending}
      - {value: '4', newvalue: cycle_pending}
    - uuid: '517cedd83e6740bea88458e50af927b2'
      name: '0 ok, 1 high, 2 low'
      mappings:
      - {value: '0', newvalue: ok}
      - {value: '1', newvalue: high}
      - {value: '2', newvalue: low}
    - uuid: a3d5ad516d8f47d0abb9126c1cd8b74a
      name: '0 cancel, 1 on, 2 on_after_action_delay, 3 on_after_start_de'
      mappings:
      - {value: '0', newvalue: cancel}
      - {value: '1', newvalue: 'on'}
      - {value: '2', newvalue: on_after_action_delay}
      - {value: '3', newvalue: on_after_start_delay}
      - {value: '4', newvalue: off_after_action_delay}
      - {value: '5', newvalue: off_after_shutdown_delay}
      - {value: '6', newvalue: cycle_with_delays}
      - {value: '7', newvalue: cycle}
    - uuid: '70c636c2dc414512809f186cec8ff308'
      name: '0 open, 1 closed'
      mappings:
      - {value: '0', newvalue: open}
      - {value: '1', newvalue: closed}
    - uuid: f45d75fdc257429d9605b771423e627c
      name: '0 ok, 1 alarm'
      mappings:
      - {value: '0', newvalue: ok}
      - {value: '1', newvalue: alarm}
    - uuid: '8628bde6c1d8440aaa1eb251f7f05d35'
      name: '0 all_off, 1 some_on, 2 all_on'
      mappings:
      - {value: '0', newvalue: all_off}
      - {value: '1', newvalue: some_on}
      - {value: '2', newvalue: all_on}
    - uuid: '6be1624c51024a3fb3c8b3d4016f47ca'
      name: '0 normal, 1 low, 2 high'
      mappings:
      - {value: '0', newvalue: normal}
      - {value: '1', newvalue: low}
      - {value: '2', newvalue: high}
    - uuid: '716b3f59afa24d5aa2e1b9212aac7185'
      name: '1 baud_300, 2 baud_1200, 3 baud_2400, 4 baud_4800, 5 baud_96'
      mappings:
      - {value: '1', newvalue: baud_300}
      - {value: '2', newvalue: baud_1200}
      - {value: '3', newvalue: baud_2400}
      - {value: '4', newvalue: baud_4800}
      - {value: '5', newvalue: baud_9600}
      - {value: '6', newvalue: baud_19200}
      - {value: '7', newvalue: baud_38400}
    - uuid: '6cc03cd90e994ad0b1df703032b12a43'
      name: '0 off, 1 on'
      mappings:
      - {value: '0', newvalue: 'off'}
      - {value: '1', newvalue: 'on'}
  - uuid: '723c15b8fde24490a876a59000266ae7'
    template: Translator device sec-ups
    name: Translator device sec-ups
    description: A UPS that speaks the SEC protocol, as UPS-MIB and Modbus
    templates:
    - {name: Translator device}
    groups:
    - {name: Templates/Translator}
    discovery_rules:
    - uuid: '41abb8bbff3c4e0db548a268f79ae9e0'
      name: UPS mfr to UPS ID
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.1.1,{#2},1.3.6.1.2.1.33.1.1.2,{#3},1.3.6.1.2.1.33.1.1.3,{#4},1.3.6.1.2.1.33.1.1.5]
      key: discovery.ups.mfr
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '6b84d18e9f4049a9b94abff97b0373ef'
        name: UPS mfr
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.1.1.{#SNMPINDEX}'
        key: ups.mfr[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Who made the UPS
        tags:
        - {tag: component, value: ups}
      - uuid: '9b6e6c1b1f0445ce81d67ef794f9dfe8'
        name: UPS model
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.1.2.{#SNMPINDEX}'
        key: ups.model[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Model of the UPS
        tags:
        - {tag: component, value: ups}
      - uuid: '8d83badb6f244f79942a1ea1857a2a39'
        name: UPS firmware
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.1.3.{#SNMPINDEX}'
        key: ups.firmware[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Firmware version of the UPS
        tags:
        - {tag: component, value: ups}
      - uuid: '3e79d8c369d549f9af71807eae5e2182'
        name: UPS ID
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.1.5.{#SNMPINDEX}'
        key: ups.id[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Name given to this UPS; only revision 2.6 can set it
        tags:
        - {tag: component, value: ups}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No ups.mfr
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS mfr$', discover: NO_DISCOVER}
      - name: No ups.model
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS model$', discover: NO_DISCOVER}
      - name: No ups.firmware
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS firmware$', discover: NO_DISCOVER}
      - name: No ups.id
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS ID$', discover: NO_DISCOVER}
    - uuid: '689f3fe1757341c7b93a1fc13c8f4d3a'
      name: Battery status to Battery temperature
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.2.1,{#2},1.3.6.1.2.1.33.1.2.2,{#3},1.3.6.1.2.1.33.1.2.3,{#4},1.3.6.1.2.1.33.1.2.4,{#5},1.3.6.1.2.1.33.1.2.5,{#6},1.3.6.1.2.1.33.1.2.6,{#7},1.3.6.1.2.1.33.1.2.7]
      key: discovery.battery.status
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: d3bb0e3929e24d9e9a2546fe98398a48
        name: Battery status
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.2.1.{#SNMPINDEX}'
        key: battery.status[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '2 ok, 3 low, 4 depleted'}
        description: Whether the battery is running out
        tags:
        - {tag: component, value: battery}
        trigger_prototypes:
        - {uuid: '5df693ba4b9e4a23babca9d6f1f7060c', expression: 'last(/Translator device sec-ups/battery.status[{#SINGLETON}])=3', name: Battery status is low, priority: HIGH, description: Whether the battery is running out}
        - {uuid: '11c5c09889ec49c18133e0da9b598d44', expression: 'last(/Translator device sec-ups/battery.status[{#SINGLETON}])=4', name: Battery status is depleted, priority: HIGH, description: Whether the battery is running out}
      - uuid: '140eaabb6df6496eb7c518bbbce98f21'
        name: Battery time on
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.2.2.{#SNMPINDEX}'
        key: battery.time_on[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Time since the UPS went on battery
        tags:
        - {tag: component, value: battery}
      - uuid: '03935769915a4249b3dc13347a2c44ee'
        name: Battery runtime
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.2.3.{#SNMPINDEX}'
        key: battery.runtime[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        preprocessing:
        - type: MULTIPLIER
          parameters: ['60']
        description: Estimated time left on battery
        tags:
        - {tag: component, value: battery}
      - uuid: '3d9042850af94aa4923f4a84d0b2bce6'
        name: Battery charge
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.2.4.{#SNMPINDEX}'
        key: battery.charge[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%'
        description: Estimated charge left
        tags:
        - {tag: component, value: battery}
      - uuid: '3d68b400174f4072a568ede243fa54f5'
        name: Battery voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.2.5.{#SNMPINDEX}'
        key: battery.voltage[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Battery voltage
        tags:
        - {tag: component, value: battery}
      - uuid: '238c1ec0caaa4083a62370c0f020918a'
        name: Battery current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.2.6.{#SNMPINDEX}'
        key: battery.current[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Battery current
        tags:
        - {tag: component, value: battery}
      - uuid: '5c3ee74c385b4297a68b89df1760bf6a'
        name: Battery temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.2.7.{#SNMPINDEX}'
        key: battery.temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!°C'
        description: Battery temperature
        tags:
        - {tag: component, value: battery}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '85180942de894659ae4d0a394a5153a2'
        name: Battery time on{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.time_on[{#SINGLETON}]'}
      - uuid: '95f22fbea008445eb5e42101253e35cf'
        name: Battery runtime{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.runtime[{#SINGLETON}]'}
      - uuid: '45b14ebda15345bdb4cfc9e000a3cc6c'
        name: Battery charge{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.charge[{#SINGLETON}]'}
      - uuid: e058786c46444a8b85f87de668ea035e
        name: Battery voltage{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.voltage[{#SINGLETON}]'}
      - uuid: '344f189e1f7f4b06b267349455d3f988'
        name: Battery current{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.current[{#SINGLETON}]'}
      - uuid: dff1f7af26144e49a1ac1a25f55d5b9f
        name: Battery temperature{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.temperature[{#SINGLETON}]'}
      overrides:
      - name: No battery.status
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery status$', discover: NO_DISCOVER}
      - name: No battery.time_on
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery time on$', discover: NO_DISCOVER}
      - name: No battery.runtime
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery runtime$', discover: NO_DISCOVER}
      - name: No battery.charge
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery charge$', discover: NO_DISCOVER}
      - name: No battery.voltage
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery voltage$', discover: NO_DISCOVER}
      - name: No battery.current
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery current$', discover: NO_DISCOVER}
      - name: No battery.temperature
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery temperature$', discover: NO_DISCOVER}
    - uuid: '5f193e91f1f84b3bb7e2da5c45c90c62'
      name: Input line bads to Input lines
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.3.1,{#2},1.3.6.1.2.1.33.1.3.2]
      key: discovery.input.line_bads
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: ec3ff03d29c74f9194bd04cbd5a0ab37
        name: Input line bads
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.3.1.{#SNMPINDEX}'
        key: input.line_bads[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: How often the input has left its tolerance
        tags:
        - {tag: component, value: input}
      - uuid: '01c8eac6c7884ca19a40a335026eef59'
        name: Input lines
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.3.2.{#SNMPINDEX}'
        key: input.lines[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: 'Number of input lines: as stated, or else those that have readings'
        tags:
        - {tag: component, value: input}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No input.line_bads
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input line bads$', discover: NO_DISCOVER}
      - name: No input.lines
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input lines$', discover: NO_DISCOVER}
    - uuid: '29e9c97b3b2e4bc8be6b71f9fdc83cd3'
      name: Input L<n> frequency to Input L<n> realpower
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.3.3.1.2,{#2},1.3.6.1.2.1.33.1.3.3.1.3,{#3},1.3.6.1.2.1.33.1.3.3.1.4,{#4},1.3.6.1.2.1.33.1.3.3.1.5]
      key: discovery.input.L.frequency
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '555fe723e8b040ea843705bae4ee5dcb'
        name: Input L{#ROW1} frequency
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.3.3.1.2.{#SNMPINDEX}'
        key: input.L.frequency[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: Hz
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Input frequency
        tags:
        - {tag: component, value: input}
      - uuid: '3ab6a64db11e45b982ffd732c178085c'
        name: Input L{#ROW1} voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.3.3.1.3.{#SNMPINDEX}'
        key: input.L.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Input voltage of the line, from whichever reading the UPS has
        tags:
        - {tag: component, value: input}
      - uuid: e9e72485021b4b589702b8c5d4c056c5
        name: Input L{#ROW1} current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.3.3.1.4.{#SNMPINDEX}'
        key: input.L.current[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Input current
        tags:
        - {tag: component, value: input}
      - uuid: '671c754abb62423ab6d9e0158e094386'
        name: Input L{#ROW1} realpower
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.3.3.1.5.{#SNMPINDEX}'
        key: input.L.realpower[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Input real power
        tags:
        - {tag: component, value: input}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: eb2f7a67cbe949678409638633535ad7
        name: Input L{#ROW1} frequency
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'input.L.frequency[{#ROW1}]'}
      - uuid: '6f7826eb2ecd4005b0c14646fc7ef0d5'
        name: Input L{#ROW1} voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'input.L.voltage[{#ROW1}]'}
      - uuid: '671f5f2c85ac44bcb4ba4bfb94dac66e'
        name: Input L{#ROW1} current
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'input.L.current[{#ROW1}]'}
      - uuid: eaf69b9a460e45ef935554528a184a14
        name: Input L{#ROW1} realpower
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'input.L.realpower[{#ROW1}]'}
      overrides:
      - name: No input.L.frequency
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input L\d+ frequency$', discover: NO_DISCOVER}
      - name: No input.L.voltage
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input L\d+ voltage$', discover: NO_DISCOVER}
      - name: No input.L.current
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input L\d+ current$', discover: NO_DISCOVER}
      - name: No input.L.realpower
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input L\d+ realpower$', discover: NO_DISCOVER}
    - uuid: ebc478aa4b2d4ff18cc5b313cd79d354
      name: Output frequency to Output lines
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.4.2,{#2},1.3.6.1.2.1.33.1.4.3]
      key: discovery.output.frequency
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: e548176e498d488bab4b4090f7943941
        name: Output frequency
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.4.2.{#SNMPINDEX}'
        key: output.frequency[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: Hz
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Output frequency
        tags:
        - {tag: component, value: output}
      - uuid: '2c79f2a04e1d4285a5c8eaaaa84aaa7d'
        name: Output lines
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.4.3.{#SNMPINDEX}'
        key: output.lines[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: 'Number of output lines: as stated, or else those that have readings'
        tags:
        - {tag: component, value: output}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '9cf0efa5b8c040ab93e2d9110a84cf39'
        name: Output frequency{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.frequency[{#SINGLETON}]'}
      overrides:
      - name: No output.frequency
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output frequency$', discover: NO_DISCOVER}
      - name: No output.lines
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output lines$', discover: NO_DISCOVER}
    - uuid: '7e3dd66f542d4ef8b0efa18ce64ba6d4'
      name: Output L<n> voltage to Output L<n> load
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.4.4.1.2,{#2},1.3.6.1.2.1.33.1.4.4.1.3,{#3},1.3.6.1.2.1.33.1.4.4.1.4,{#4},1.3.6.1.2.1.33.1.4.4.1.5]
      key: discovery.output.L.voltage
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '4beaf6e12ac9427f87cef9d9c4ec289d'
        name: Output L{#ROW1} voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.4.4.1.2.{#SNMPINDEX}'
        key: output.L.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Output voltage of the line, from whichever reading the UPS has
        tags:
        - {tag: component, value: output}
      - uuid: '9422428f39944c36999084cf717cd5fc'
        name: Output L{#ROW1} current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.4.4.1.3.{#SNMPINDEX}'
        key: output.L.current[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Output current
        tags:
        - {tag: component, value: output}
      - uuid: f59a04912e414684811e73d5bd1370a3
        name: Output L{#ROW1} realpower
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.4.4.1.4.{#SNMPINDEX}'
        key: output.L.realpower[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Output real power
        tags:
        - {tag: component, value: output}
      - uuid: de54210f0a30480ea8194e46f6858769
        name: Output L{#ROW1} load
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.4.4.1.5.{#SNMPINDEX}'
        key: output.L.load[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: '!%'
        description: Share of the capacity in use
        tags:
        - {tag: component, value: output}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '76355169dccb457681f4d44e168c4720'
        name: Output L{#ROW1} voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.L.voltage[{#ROW1}]'}
      - uuid: fe7e28e058084eebacc9ca48c93e87ba
        name: Output L{#ROW1} current
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.L.current[{#ROW1}]'}
      - uuid: '510fd3dd455b458787456a281c37c6ef'
        name: Output L{#ROW1} realpower
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.L.realpower[{#ROW1}]'}
      - uuid: ba51d24b97d447349bec46fb2977d476
        name: Output L{#ROW1} load
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.L.load[{#ROW1}]'}
      overrides:
      - name: No output.L.voltage
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+ voltage$', discover: NO_DISCOVER}
      - name: No output.L.current
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+ current$', discover: NO_DISCOVER}
      - name: No output.L.realpower
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+ realpower$', discover: NO_DISCOVER}
      - name: No output.L.load
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+ load$', discover: NO_DISCOVER}
    - uuid: '6eae7e0cd433420bb8698343f4c4b1d7'
      name: Bypass frequency to Bypass lines
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.5.1,{#2},1.3.6.1.2.1.33.1.5.2]
      key: discovery.bypass.frequency
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '8565f185a1654cbaa6fbefe7fbbf30b9'
        name: Bypass frequency
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.5.1.{#SNMPINDEX}'
        key: bypass.frequency[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: Hz
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Bypass frequency
        tags:
        - {tag: component, value: bypass}
      - uuid: ff13df6809f04915bbea2631e0532b39
        name: Bypass lines
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.5.2.{#SNMPINDEX}'
        key: bypass.lines[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: 'Number of bypass lines: as stated, or else those that have readings'
        tags:
        - {tag: component, value: bypass}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '3e3635532bd446dea2c2f289a75618a5'
        name: Bypass frequency{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'bypass.frequency[{#SINGLETON}]'}
      overrides:
      - name: No bypass.frequency
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass frequency$', discover: NO_DISCOVER}
      - name: No bypass.lines
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass lines$', discover: NO_DISCOVER}
    - uuid: '03f7b594d9ac46508a8d1ccc82570cdb'
      name: Bypass L<n> voltage to Bypass L<n> realpower
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.5.3.1.2,{#2},1.3.6.1.2.1.33.1.5.3.1.3,{#3},1.3.6.1.2.1.33.1.5.3.1.4]
      key: discovery.bypass.L.voltage
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: e5ff0907a3da4e0e9fd57fca68ff9bce
        name: Bypass L{#ROW1} voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.5.3.1.2.{#SNMPINDEX}'
        key: bypass.L.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Bypass voltage of the line, from whichever reading the UPS has
        tags:
        - {tag: component, value: bypass}
      - uuid: '8c004b4512b74b4da6607cb2ccc92251'
        name: Bypass L{#ROW1} current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.5.3.1.3.{#SNMPINDEX}'
        key: bypass.L.current[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Bypass current
        tags:
        - {tag: component, value: bypass}
      - uuid: '67cb5ee7285c4297b4782399ad12d1c8'
        name: Bypass L{#ROW1} realpower
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.5.3.1.4.{#SNMPINDEX}'
        key: bypass.L.realpower[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Bypass real power
        tags:
        - {tag: component, value: bypass}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '9529e2babf2e4e04a9045f87bb60feb9'
        name: Bypass L{#ROW1} voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'bypass.L.voltage[{#ROW1}]'}
      - uuid: '7b080a4df2d6453aa2c3a35819150f37'
        name: Bypass L{#ROW1} current
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'bypass.L.current[{#ROW1}]'}
      - uuid: '2b4a18609fb84b8fba9fc9d43a45396a'
        name: Bypass L{#ROW1} realpower
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'bypass.L.realpower[{#ROW1}]'}
      overrides:
      - name: No bypass.L.voltage
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass L\d+ voltage$', discover: NO_DISCOVER}
      - name: No bypass.L.current
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass L\d+ current$', discover: NO_DISCOVER}
      - name: No bypass.L.realpower
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass L\d+ realpower$', discover: NO_DISCOVER}
    - uuid: '3afe7891e96c4668aa343da57e116a3a'
      name: Test type to Test detail
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.7.1,{#2},1.3.6.1.2.1.33.1.7.3,{#3},1.3.6.1.2.1.33.1.7.4]
      key: discovery.test.type
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '44260a0e65ac49c187bce633921506cf'
        name: Test type
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.7.1.{#SNMPINDEX}'
        key: test.type[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: Starts or aborts a test
        tags:
        - {tag: component, value: test}
      - uuid: bc9e102e52354066bdbb5681c0cfcd08
        name: Test outcome
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.7.3.{#SNMPINDEX}'
        key: test.outcome[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 passed, 3 general_failed or battery_failed or deep_failed,'}
        description: Result of the last test, telling an aborted test from none
        tags:
        - {tag: component, value: test}
      - uuid: e18afa9494a94481a1b2402227d570d8
        name: Test detail
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.7.4.{#SNMPINDEX}'
        key: test.detail[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: More about the last test
        tags:
        - {tag: component, value: test}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No test.type
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Test type$', discover: NO_DISCOVER}
      - name: No test.outcome
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Test outcome$', discover: NO_DISCOVER}
      - name: No test.detail
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Test detail$', discover: NO_DISCOVER}
    - uuid: '0ebee88c5eb343158751b4a51fe409af'
      name: UPS shutdown type to UPS start auto
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.8.1,{#2},1.3.6.1.2.1.33.1.8.2,{#3},1.3.6.1.2.1.33.1.8.3,{#4},1.3.6.1.2.1.33.1.8.4,{#5},1.3.6.1.2.1.33.1.8.5]
      key: discovery.ups.shutdown.type
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: e022fdaba5604ea8b3ef75cc1894476c
        name: UPS shutdown type
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.8.1.{#SNMPINDEX}'
        key: ups.shutdown.type[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 output, 2 system'}
        description: What a shutdown turns off
        tags:
        - {tag: component, value: ups}
      - uuid: '3e3cd70f3c514be59fd91677f8aa7178'
        name: UPS timer shutdown
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.8.2.{#SNMPINDEX}'
        key: ups.timer.shutdown[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Shuts down after this time; -1 cancels
        tags:
        - {tag: component, value: ups}
      - uuid: '3efe0e7a02464ea38bd0423f8099fb0b'
        name: UPS timer start
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.8.3.{#SNMPINDEX}'
        key: ups.timer.start[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Starts the output after this time; -1 cancels
        tags:
        - {tag: component, value: ups}
      - uuid: f7a4e7a411334dc09e84d4fb82f30d4d
        name: UPS timer reboot
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.8.4.{#SNMPINDEX}'
        key: ups.timer.reboot[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        description: Shuts down now, and restarts after this time
        tags:
        - {tag: component, value: ups}
      - uuid: '2a0592e306814ed180ae51ee03762264'
        name: UPS start auto
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.8.5.{#SNMPINDEX}'
        key: ups.start.auto[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 automatic, 2 manual'}
        description: How the UPS restarts after a shutdown
        tags:
        - {tag: component, value: ups}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No ups.shutdown.type
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS shutdown type$', discover: NO_DISCOVER}
      - name: No ups.timer.shutdown
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS timer shutdown$', discover: NO_DISCOVER}
      - name: No ups.timer.start
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS timer start$', discover: NO_DISCOVER}
      - name: No ups.timer.reboot
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS timer reboot$', discover: NO_DISCOVER}
      - name: No ups.start.auto
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS start auto$', discover: NO_DISCOVER}
    - uuid: b07dc393e7524dce836b08bf09d75d2f
      name: Input voltage nominal to Input transfer high
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.2.1.33.1.9.1,{#2},1.3.6.1.2.1.33.1.9.2,{#3},1.3.6.1.2.1.33.1.9.3,{#4},1.3.6.1.2.1.33.1.9.4,{#5},1.3.6.1.2.1.33.1.9.5,{#6},1.3.6.1.2.1.33.1.9.6,{#7},1.3.6.1.2.1.33.1.9.7,{#8},1.3.6.1.2.1.33.1.9.9,{#9},1.3.6.1.2.1.33.1.9.10]
      key: discovery.input.voltage.nominal
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '6a838c9466dd44539652eec6ac33030e'
        name: Input voltage nominal
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.1.{#SNMPINDEX}'
        key: input.voltage.nominal[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Rated input voltage; only revision 2.6 can set it
        tags:
        - {tag: component, value: input}
      - uuid: eb7b28bbae9e4cafb1ac2e1092340266
        name: Input frequency nominal
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.2.{#SNMPINDEX}'
        key: input.frequency.nominal[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: Hz
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Rated input frequency; only revision 2.6 can set it
        tags:
        - {tag: component, value: input}
      - uuid: '5e56b72af34c42efa88fe993c375e009'
        name: Output voltage nominal
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.3.{#SNMPINDEX}'
        key: output.voltage.nominal[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Rated output voltage; only revision 2.6 can set it
        tags:
        - {tag: component, value: output}
      - uuid: '15ad5d722c1e46a49e8a194089228f6d'
        name: Output frequency nominal
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.4.{#SNMPINDEX}'
        key: output.frequency.nominal[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: Hz
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Rated output frequency; only revision 2.6 can set it
        tags:
        - {tag: component, value: output}
      - uuid: '33f9cf9a21d14c7e8c1ee0fcf5e5d4b9'
        name: UPS power nominal
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.5.{#SNMPINDEX}'
        key: ups.power.nominal[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: VA
        description: Rated apparent power; only revision 2.6 can set it
        tags:
        - {tag: component, value: ups}
      - uuid: b69fac5cd9de4974b639fadf8024185d
        name: UPS realpower nominal
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.6.{#SNMPINDEX}'
        key: ups.realpower.nominal[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: W
        description: Rated real power; only revision 2.6 can set it
        tags:
        - {tag: component, value: ups}
      - uuid: '89627de2800948dda570319f9a656e14'
        name: Battery runtime low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.7.{#SNMPINDEX}'
        key: battery.runtime.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        preprocessing:
        - type: MULTIPLIER
          parameters: ['60']
        description: Time left at which the battery is low; only revision 2.6 can set it
        tags:
        - {tag: component, value: battery}
      - uuid: becfed21092643fc9c2f96d742c48c79
        name: Input transfer low
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.9.{#SNMPINDEX}'
        key: input.transfer.low[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Input voltage below which the UPS goes on battery
        tags:
        - {tag: component, value: input}
      - uuid: '9978bbf4407347beaabfd73b443e1293'
        name: Input transfer high
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.2.1.33.1.9.10.{#SNMPINDEX}'
        key: input.transfer.high[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Input voltage above which the UPS goes on battery
        tags:
        - {tag: component, value: input}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No input.voltage.nominal
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input voltage nominal$', discover: NO_DISCOVER}
      - name: No input.frequency.nominal
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input frequency nominal$', discover: NO_DISCOVER}
      - name: No output.voltage.nominal
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output voltage nominal$', discover: NO_DISCOVER}
      - name: No output.frequency.nominal
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output frequency nominal$', discover: NO_DISCOVER}
      - name: No ups.power.nominal
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS power nominal$', discover: NO_DISCOVER}
      - name: No ups.realpower.nominal
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS realpower nominal$', discover: NO_DISCOVER}
      - name: No battery.runtime.low
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery runtime low$', discover: NO_DISCOVER}
      - name: No input.transfer.low
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input transfer low$', discover: NO_DISCOVER}
      - name: No input.transfer.high
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input transfer high$', discover: NO_DISCOVER}
    - uuid: c3587c26be6c4493be7be8789c529025
      name: Battery condition to Battery time on total
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.2.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.2.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.2.10,{#4},1.3.6.1.4.1.8072.9999.9999.502.2.2.11,{#5},1.3.6.1.4.1.8072.9999.9999.502.2.2.12]
      key: discovery.battery.condition
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '7bc769261dc449e4a78dbe2368af58cf'
        name: Battery condition
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.2.1.{#SNMPINDEX}'
        key: battery.condition[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 good, 1 weak, 2 replace'}
        description: Health of the battery
        tags:
        - {tag: component, value: battery}
        trigger_prototypes:
        - {uuid: '4e37d49996f5400a976ad3675fd0918c', expression: 'last(/Translator device sec-ups/battery.condition[{#SINGLETON}])=1', name: Battery condition is weak, priority: WARNING, description: Health of the battery}
        - {uuid: '0db907a1e3f14c1ea3be98b5b781ec10', expression: 'last(/Translator device sec-ups/battery.condition[{#SINGLETON}])=2', name: Battery condition is replace, priority: WARNING, description: Health of the battery}
      - uuid: '3669c03e52e542d890b347a80ec4baa8'
        name: Battery charger status
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.2.3.{#SNMPINDEX}'
        key: battery.charger.status[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 floating, 1 charging, 2 resting, 3 discharging, 4 overchar'}
        description: What the charger is doing
        tags:
        - {tag: component, value: battery}
        trigger_prototypes:
        - {uuid: c01c80b2eccf46d5be14e2229ca6fc85, expression: 'last(/Translator device sec-ups/battery.charger.status[{#SINGLETON}])=4', name: Battery charger status is overcharging, priority: WARNING, description: What the charger is doing}
      - uuid: '641c503c394740a1855a5e8d3ca9edfa'
        name: Battery second voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.2.10.{#SNMPINDEX}'
        key: battery.second.voltage[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Second battery's voltage
        tags:
        - {tag: component, value: battery}
      - uuid: '7f57b8f62e4c440bbf00fa3dc3142109'
        name: Battery second current
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.2.11.{#SNMPINDEX}'
        key: battery.second.current[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: A
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Second battery's current
        tags:
        - {tag: component, value: battery}
      - uuid: '7ecaa8a5cd9e4a6a87fd6e0c04f047c4'
        name: Battery time on total
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.2.12.{#SNMPINDEX}'
        key: battery.time_on.total[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        preprocessing:
        - type: MULTIPLIER
          parameters: ['60']
        description: Time on battery since the battery was fitted
        tags:
        - {tag: component, value: battery}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: e73c59faa231418c9f8269aaed6ab105
        name: Battery second voltage{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.second.voltage[{#SINGLETON}]'}
      - uuid: '45688b51f4db408eb278bde152672a4c'
        name: Battery second current{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.second.current[{#SINGLETON}]'}
      - uuid: '45ec656982c14bedbfbd3f1ad74a902e'
        name: Battery time on total{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'battery.time_on.total[{#SINGLETON}]'}
      overrides:
      - name: No battery.condition
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery condition$', discover: NO_DISCOVER}
      - name: No battery.charger.status
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery charger status$', discover: NO_DISCOVER}
      - name: No battery.second.voltage
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery second voltage$', discover: NO_DISCOVER}
      - name: No battery.second.current
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery second current$', discover: NO_DISCOVER}
      - name: No battery.time_on.total
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery time on total$', discover: NO_DISCOVER}
    - uuid: '3dbf0b4d1eb94c54a30440c229e34469'
      name: Input phases to Input powerfactor
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.3.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.3.3]
      key: discovery.input.phases
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '1cbb79cce7dc43e9b3253f48716957ce'
        name: Input phases
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.3.2.{#SNMPINDEX}'
        key: input.phases[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Input phases, as the UPS states
        tags:
        - {tag: component, value: input}
      - uuid: '21b254518bec45a185d5b7549b730c20'
        name: Input powerfactor
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.3.3.{#SNMPINDEX}'
        key: input.powerfactor[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Input power factor
        tags:
        - {tag: component, value: input}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No input.phases
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input phases$', discover: NO_DISCOVER}
      - name: No input.powerfactor
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input powerfactor$', discover: NO_DISCOVER}
    - uuid: c638cf43a6354ddc97fe96d13a79616e
      name: Input L<n>-L voltage to Input L<n>-N voltage
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.3.100.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.3.100.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.3.100.1.4]
      key: discovery.input.L-L.voltage
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: ff07ca3205204abbab30fcdc186d2430
        name: Input L{#ROW1}-L voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.3.100.1.2.{#SNMPINDEX}'
        key: input.L-L.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Input voltage to the next phase, or the line's only voltage reading
        tags:
        - {tag: component, value: input}
      - uuid: '31d451858196428cabd8c6c3b8055c11'
        name: Input L{#ROW1} power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.3.100.1.3.{#SNMPINDEX}'
        key: input.L.power[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: VA
        description: Input apparent power
        tags:
        - {tag: component, value: input}
      - uuid: fa889ee29b8944248eb1c653778450a0
        name: Input L{#ROW1}-N voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.3.100.1.4.{#SNMPINDEX}'
        key: input.L-N.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Input voltage to neutral
        tags:
        - {tag: component, value: input}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '91b671e0bb714261a12d63b9de782aee'
        name: Input L{#ROW1}-L voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'input.L-L.voltage[{#ROW1}]'}
      - uuid: '22f1247859094ec78186da9ef8a151e7'
        name: Input L{#ROW1} power
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'input.L.power[{#ROW1}]'}
      - uuid: d7466e5244e4401e8d8fb4fd3ec5e62c
        name: Input L{#ROW1}-N voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'input.L-N.voltage[{#ROW1}]'}
      overrides:
      - name: No input.L-L.voltage
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input L\d+\-L voltage$', discover: NO_DISCOVER}
      - name: No input.L.power
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input L\d+ power$', discover: NO_DISCOVER}
      - name: No input.L-N.voltage
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Input L\d+\-N voltage$', discover: NO_DISCOVER}
    - uuid: '1c5a40ca67924f9989bac3ae6954fd28'
      name: Output source to Output phases
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.4.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.4.3]
      key: discovery.output.source
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '2d888fc30e5748df941adf066e5e7635'
        name: Output source
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.4.1.{#SNMPINDEX}'
        key: output.source[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 normal, 1 battery, 2 bypass, 3 reducing, 4 boosting, 5 man'}
        description: What feeds the load
        tags:
        - {tag: component, value: output}
        trigger_prototypes:
        - {uuid: '62a9ed8a09094dfab2f1781d62d2afc2', expression: 'last(/Translator device sec-ups/output.source[{#SINGLETON}])=1', name: Output source is battery, priority: WARNING, description: What feeds the load}
        - {uuid: da68edf2a27d455aba224af3a43b9294, expression: 'last(/Translator device sec-ups/output.source[{#SINGLETON}])=2', name: Output source is bypass, priority: WARNING, description: What feeds the load}
        - {uuid: '065ae40bd03b40789c204aa23da59274', expression: 'last(/Translator device sec-ups/output.source[{#SINGLETON}])=5', name: Output source is manual bypass, priority: WARNING, description: What feeds the load}
        - {uuid: d8c6b5208d7e477aaf39b2a024a71a04, expression: 'last(/Translator device sec-ups/output.source[{#SINGLETON}])=6', name: Output source is service, priority: WARNING, description: What feeds the load}
        - {uuid: de4733fca84c4baa84d1617eed05d85e, expression: 'last(/Translator device sec-ups/output.source[{#SINGLETON}])=7', name: Output source is none, priority: HIGH, description: What feeds the load}
      - uuid: e23e09ab5a2a42ec93c52354b7f3754d
        name: Output phases
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.4.3.{#SNMPINDEX}'
        key: output.phases[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Output phases, as the UPS states
        tags:
        - {tag: component, value: output}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No output.source
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output source$', discover: NO_DISCOVER}
      - name: No output.phases
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output phases$', discover: NO_DISCOVER}
    - uuid: f4e20b958df24a1385e4de14237bd75a
      name: Output L<n> powerfactor to Output L<n>-N voltage
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.3,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.4,{#4},1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.5]
      key: discovery.output.L.powerfactor
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: aab9ba99f3e94f689e0cc5891c341ccd
        name: Output L{#ROW1} powerfactor
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.2.{#SNMPINDEX}'
        key: output.L.powerfactor[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.01']
        description: Output power factor
        tags:
        - {tag: component, value: output}
      - uuid: '06c9043a2dd049b4b0edead21655340c'
        name: Output L{#ROW1}-L voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.3.{#SNMPINDEX}'
        key: output.L-L.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Output voltage to the next phase, or the line's only voltage reading
        tags:
        - {tag: component, value: output}
      - uuid: '4f8c54e143a44be397c2d5c4627a28cd'
        name: Output L{#ROW1} power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.4.{#SNMPINDEX}'
        key: output.L.power[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: VA
        description: Output apparent power
        tags:
        - {tag: component, value: output}
      - uuid: d5b8a5da0fee497f98bc119b99555170
        name: Output L{#ROW1}-N voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.4.100.1.5.{#SNMPINDEX}'
        key: output.L-N.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Output voltage to neutral
        tags:
        - {tag: component, value: output}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: '3bc4195d8f1c42a1a3a6f8b9212691fe'
        name: Output L{#ROW1}-L voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.L-L.voltage[{#ROW1}]'}
      - uuid: f700dd14c6b1444aa171200b17fc599b
        name: Output L{#ROW1} power
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.L.power[{#ROW1}]'}
      - uuid: '8798f08456e64dbaa99748caa552acd2'
        name: Output L{#ROW1}-N voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'output.L-N.voltage[{#ROW1}]'}
      overrides:
      - name: No output.L.powerfactor
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+ powerfactor$', discover: NO_DISCOVER}
      - name: No output.L-L.voltage
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+\-L voltage$', discover: NO_DISCOVER}
      - name: No output.L.power
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+ power$', discover: NO_DISCOVER}
      - name: No output.L-N.voltage
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Output L\d+\-N voltage$', discover: NO_DISCOVER}
    - uuid: '3ac3f51721c04d65b5a197c354cee504'
      name: Bypass phases
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.5.2]
      key: discovery.bypass.phases
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: a56271dfdfc94348b494ab191049f60b
        name: Bypass phases
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.5.2.{#SNMPINDEX}'
        key: bypass.phases[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Bypass phases, as the UPS states
        tags:
        - {tag: component, value: bypass}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: fc6aeb6f2dfa4dcda198bc93351cfdf3
      name: Bypass L<n>-N voltage to Bypass L<n>-N voltage whole
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.5.100.1.2,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.5.100.1.3]
      key: discovery.bypass.L-N.voltage
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '60a7045aabe4452b9f05a333c7480540'
        name: Bypass L{#ROW1}-N voltage
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.5.100.1.2.{#SNMPINDEX}'
        key: bypass.L-N.voltage[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.1']
        description: Bypass voltage to neutral
        tags:
        - {tag: component, value: bypass}
      - uuid: e7fe03d9087743c8ad361e5cf37ede21
        name: Bypass L{#ROW1}-N voltage whole
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.5.100.1.3.{#SNMPINDEX}'
        key: bypass.L-N.voltage.whole[{#ROW1}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: V
        description: Bypass voltage to neutral, in whole volts
        tags:
        - {tag: component, value: bypass}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: a157afdce17049688e28ed191eb9e8da
        name: Bypass L{#ROW1}-N voltage
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'bypass.L-N.voltage[{#ROW1}]'}
      - uuid: '200952739ee742478d8ad83f726af203'
        name: Bypass L{#ROW1}-N voltage whole
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'bypass.L-N.voltage.whole[{#ROW1}]'}
      overrides:
      - name: No bypass.L-N.voltage
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass L\d+\-N voltage$', discover: NO_DISCOVER}
      - name: No bypass.L-N.voltage.whole
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass L\d+\-N voltage whole$', discover: NO_DISCOVER}
    - uuid: '76906182092244ddbbad6b4aa9f0bfd9'
      name: Alarm temperature to Alarm fuse failure
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.6.17,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.6.18,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.6.19,{#4},1.3.6.1.4.1.8072.9999.9999.502.2.6.20,{#5},1.3.6.1.4.1.8072.9999.9999.502.2.6.21,{#6},1.3.6.1.4.1.8072.9999.9999.502.2.6.22,{#7},1.3.6.1.4.1.8072.9999.9999.502.2.6.23,{#8},1.3.6.1.4.1.8072.9999.9999.502.2.6.24,{#9},1.3.6.1.4.1.8072.9999.9999.502.2.6.25,{#10},1.3.6.1.4.1.8072.9999.9999.502.2.6.26,{#11},1.3.6.1.4.1.8072.9999.9999.502.2.6.27]
      key: discovery.alarm.temperature
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: ac7dd57687d94085969a74614a20642d
        name: Alarm temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.17.{#SNMPINDEX}'
        key: alarm.temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The UPS is too hot
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: a80d168192874f66ad25ebbf2e0f68e1, expression: 'last(/Translator device sec-ups/alarm.temperature[{#SINGLETON}])=1', name: Alarm temperature, priority: WARNING, description: The UPS is too hot}
      - uuid: '3b1a3384717a4c29b3c169d571bf4231'
        name: Alarm input bad
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.18.{#SNMPINDEX}'
        key: alarm.input_bad[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The input is out of tolerance
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '5fcc4122d3524d3495f5900b08b78d3f', expression: 'last(/Translator device sec-ups/alarm.input_bad[{#SINGLETON}])=1', name: Alarm input bad, priority: WARNING, description: The input is out of tolerance}
      - uuid: '5923f6389dac407198d9a171776256da'
        name: Alarm output bad
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.19.{#SNMPINDEX}'
        key: alarm.output_bad[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The output is faulty
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '4378f01740ea4677a0816c9980d00d53', expression: 'last(/Translator device sec-ups/alarm.output_bad[{#SINGLETON}])=1', name: Alarm output bad, priority: HIGH, description: The output is faulty}
      - uuid: '6c7e349f79d1472ba07d3cd83024eda7'
        name: Alarm overload
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.20.{#SNMPINDEX}'
        key: alarm.overload[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The load is too great
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '1d70c94894d0406bb0da53fd47db2fa1', expression: 'last(/Translator device sec-ups/alarm.overload[{#SINGLETON}])=1', name: Alarm overload, priority: HIGH, description: The load is too great}
      - uuid: '42bc0ff9d2b44faa9c27f1816d95374e'
        name: Alarm bypass bad
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.21.{#SNMPINDEX}'
        key: alarm.bypass_bad[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The bypass is out of tolerance
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: c35dbcc7e1d9401e9f669112131fbb89, expression: 'last(/Translator device sec-ups/alarm.bypass_bad[{#SINGLETON}])=1', name: Alarm bypass bad, priority: WARNING, description: The bypass is out of tolerance}
      - uuid: f36add669afb4b5cbc65209e39023e60
        name: Alarm output off
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.22.{#SNMPINDEX}'
        key: alarm.output_off[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The output is off
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '063c2ad1f6c94019bcd3e34480f15abb', expression: 'last(/Translator device sec-ups/alarm.output_off[{#SINGLETON}])=1', name: Alarm output off, priority: HIGH, description: The output is off}
      - uuid: fdb0b2d360504017b3213d172b37aec4
        name: Alarm UPS shutdown
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.23.{#SNMPINDEX}'
        key: alarm.ups_shutdown[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The UPS has shut down
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '1f0ce3cd0c1a46379b8c3c94f5339f3b', expression: 'last(/Translator device sec-ups/alarm.ups_shutdown[{#SINGLETON}])=1', name: Alarm UPS shutdown, priority: HIGH, description: The UPS has shut down}
      - uuid: dfdf28a108f7416bb7d0699e858ab9a7
        name: Alarm charger failure
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.24.{#SNMPINDEX}'
        key: alarm.charger_failure[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The charger has failed
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '0762c2d9b11a4f7981778bf8c8890bdf', expression: 'last(/Translator device sec-ups/alarm.charger_failure[{#SINGLETON}])=1', name: Alarm charger failure, priority: WARNING, description: The charger has failed}
      - uuid: edfc4807cb564aa298b8a006d2915d87
        name: Alarm system off
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.25.{#SNMPINDEX}'
        key: alarm.system_off[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The whole UPS is off
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: dbb5e6a712f64f13ad26d882526d18b7, expression: 'last(/Translator device sec-ups/alarm.system_off[{#SINGLETON}])=1', name: Alarm system off, priority: HIGH, description: The whole UPS is off}
      - uuid: '8f98c1fb49ed4b5bbb198846a5e74d1f'
        name: Alarm fan failure
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.26.{#SNMPINDEX}'
        key: alarm.fan_failure[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: A fan has failed
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '60d8aa7e740b4cae8c3d12dcda4b7e0d', expression: 'last(/Translator device sec-ups/alarm.fan_failure[{#SINGLETON}])=1', name: Alarm fan failure, priority: WARNING, description: A fan has failed}
      - uuid: '571df82d546040bf860ef87ef71f9a70'
        name: Alarm fuse failure
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.27.{#SNMPINDEX}'
        key: alarm.fuse_failure[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: A fuse has blown
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '55b9c01218bf42e3ab54c4a140b3164e', expression: 'last(/Translator device sec-ups/alarm.fuse_failure[{#SINGLETON}])=1', name: Alarm fuse failure, priority: HIGH, description: A fuse has blown}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No alarm.temperature
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm temperature$', discover: NO_DISCOVER}
      - name: No alarm.input_bad
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm input bad$', discover: NO_DISCOVER}
      - name: No alarm.output_bad
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm output bad$', discover: NO_DISCOVER}
      - name: No alarm.overload
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm overload$', discover: NO_DISCOVER}
      - name: No alarm.bypass_bad
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm bypass bad$', discover: NO_DISCOVER}
      - name: No alarm.output_off
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm output off$', discover: NO_DISCOVER}
      - name: No alarm.ups_shutdown
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm UPS shutdown$', discover: NO_DISCOVER}
      - name: No alarm.charger_failure
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm charger failure$', discover: NO_DISCOVER}
      - name: No alarm.system_off
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm system off$', discover: NO_DISCOVER}
      - name: No alarm.fan_failure
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm fan failure$', discover: NO_DISCOVER}
      - name: No alarm.fuse_failure
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm fuse failure$', discover: NO_DISCOVER}
    - uuid: ae9ecaf52be44b64846b85ba227a2387
      name: Alarm general fault to Alarm battery ground
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.6.28,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.6.29,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.6.30,{#4},1.3.6.1.4.1.8072.9999.9999.502.2.6.31,{#5},1.3.6.1.4.1.8072.9999.9999.502.2.6.32,{#6},1.3.6.1.4.1.8072.9999.9999.502.2.6.33,{#7},1.3.6.1.4.1.8072.9999.9999.502.2.6.34,{#8},1.3.6.1.4.1.8072.9999.9999.502.2.6.35,{#9},1.3.6.1.4.1.8072.9999.9999.502.2.6.36,{#10},1.3.6.1.4.1.8072.9999.9999.502.2.6.37,{#11},1.3.6.1.4.1.8072.9999.9999.502.2.6.38]
      key: discovery.alarm.general_fault
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '6f5ffeb63a754e21814c4e1d66306ae5'
        name: Alarm general fault
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.28.{#SNMPINDEX}'
        key: alarm.general_fault[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The UPS has a fault
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '6017ec90ab5a4b3cb6e7fe39db69f90f', expression: 'last(/Translator device sec-ups/alarm.general_fault[{#SINGLETON}])=1', name: Alarm general fault, priority: HIGH, description: The UPS has a fault}
      - uuid: e78e065846e74b3e94438b5ddbcb58b8
        name: Alarm awaiting power
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.29.{#SNMPINDEX}'
        key: alarm.awaiting_power[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The output waits for the mains to return
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: f4291b296e714924a771bc2f4d00aa23, expression: 'last(/Translator device sec-ups/alarm.awaiting_power[{#SINGLETON}])=1', name: Alarm awaiting power, priority: WARNING, description: The output waits for the mains to return}
      - uuid: d840a0a2899743eebf061b3f2e5f5741
        name: Alarm shutdown pending
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.30.{#SNMPINDEX}'
        key: alarm.shutdown_pending[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: A shutdown is counting down
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '4d0e9b7acb784bc0bb95b4b0bc3dcc64', expression: 'last(/Translator device sec-ups/alarm.shutdown_pending[{#SINGLETON}])=1', name: Alarm shutdown pending, priority: WARNING, description: A shutdown is counting down}
      - uuid: '46da9fe538e7438094c1520da04dd2fd'
        name: Alarm shutdown imminent
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.31.{#SNMPINDEX}'
        key: alarm.shutdown_imminent[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The output is about to go off
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '0b2db6ab756245b9b1959238a24c56db', expression: 'last(/Translator device sec-ups/alarm.shutdown_imminent[{#SINGLETON}])=1', name: Alarm shutdown imminent, priority: HIGH, description: The output is about to go off}
      - uuid: a8f46a5cc7f04ad6876bf5c69ac9b2fc
        name: Alarm ambient temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.32.{#SNMPINDEX}'
        key: alarm.ambient_temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The room is too hot or too cold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '116ec546e53a4db3bf20838eb2c263f9', expression: 'last(/Translator device sec-ups/alarm.ambient_temperature[{#SINGLETON}])=1', name: Alarm ambient temperature, priority: WARNING, description: The room is too hot or too cold}
      - uuid: d336f8e9296445cca3080ed8c0e871c5
        name: Alarm inverter temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.33.{#SNMPINDEX}'
        key: alarm.inverter_temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The inverter is too hot or too cold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '18fb15e9519a4e448b21cfdb6833e56d', expression: 'last(/Translator device sec-ups/alarm.inverter_temperature[{#SINGLETON}])=1', name: Alarm inverter temperature, priority: WARNING, description: The inverter is too hot or too cold}
      - uuid: '3dad9556d40a494189076bde98f94bf7'
        name: Alarm bypass temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.34.{#SNMPINDEX}'
        key: alarm.bypass_temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The bypass is too hot or too cold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: afb8faca901c4a8e96e12e3ee000ecf7, expression: 'last(/Translator device sec-ups/alarm.bypass_temperature[{#SINGLETON}])=1', name: Alarm bypass temperature, priority: WARNING, description: The bypass is too hot or too cold}
      - uuid: d7bc721b1bbc41938dad53e88506466f
        name: Alarm battery temperature
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.35.{#SNMPINDEX}'
        key: alarm.battery_temperature[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The battery is too hot or too cold
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '2a8ef95f48054aad804199bb75dfa443', expression: 'last(/Translator device sec-ups/alarm.battery_temperature[{#SINGLETON}])=1', name: Alarm battery temperature, priority: WARNING, description: The battery is too hot or too cold}
      - uuid: '5762076cd2d344f7b8198728a9889004'
        name: Alarm inverter failure
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.36.{#SNMPINDEX}'
        key: alarm.inverter_failure[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The inverter has failed
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '5643d0d3e3c548d3905569bf755ceb63', expression: 'last(/Translator device sec-ups/alarm.inverter_failure[{#SINGLETON}])=1', name: Alarm inverter failure, priority: HIGH, description: The inverter has failed}
      - uuid: ae46b1641ca34414ac39a216d14737f2
        name: Alarm EPO
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.37.{#SNMPINDEX}'
        key: alarm.epo[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: Emergency power off is active
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: c59f70746c8b490f89a07c37cced7cf3, expression: 'last(/Translator device sec-ups/alarm.epo[{#SINGLETON}])=1', name: Alarm EPO, priority: HIGH, description: Emergency power off is active}
      - uuid: '1d4f462be1fe486b8aab17fa02709fc4'
        name: Alarm battery ground
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.38.{#SNMPINDEX}'
        key: alarm.battery_ground[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The battery has a ground fault
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '49b8014e276c415b92bb4ae30ab7f44f', expression: 'last(/Translator device sec-ups/alarm.battery_ground[{#SINGLETON}])=1', name: Alarm battery ground, priority: WARNING, description: The battery has a ground fault}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No alarm.general_fault
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm general fault$', discover: NO_DISCOVER}
      - name: No alarm.awaiting_power
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm awaiting power$', discover: NO_DISCOVER}
      - name: No alarm.shutdown_pending
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm shutdown pending$', discover: NO_DISCOVER}
      - name: No alarm.shutdown_imminent
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm shutdown imminent$', discover: NO_DISCOVER}
      - name: No alarm.ambient_temperature
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm ambient temperature$', discover: NO_DISCOVER}
      - name: No alarm.inverter_temperature
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm inverter temperature$', discover: NO_DISCOVER}
      - name: No alarm.bypass_temperature
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm bypass temperature$', discover: NO_DISCOVER}
      - name: No alarm.battery_temperature
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm battery temperature$', discover: NO_DISCOVER}
      - name: No alarm.inverter_failure
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm inverter failure$', discover: NO_DISCOVER}
      - name: No alarm.epo
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm EPO$', discover: NO_DISCOVER}
      - name: No alarm.battery_ground
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm battery ground$', discover: NO_DISCOVER}
    - uuid: '8a53d77df3694954af683729994c90bd'
      name: Alarm battery breaker open to Alarm redundancy lost
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.6.39,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.6.40,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.6.41]
      key: discovery.alarm.battery_breaker_open
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '8ffde791605c42e2bcb0cb661bdc4729'
        name: Alarm battery breaker open
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.39.{#SNMPINDEX}'
        key: alarm.battery_breaker_open[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The battery's breaker is open
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: b3c5174125c349abbc4319bdf9d1ed21, expression: 'last(/Translator device sec-ups/alarm.battery_breaker_open[{#SINGLETON}])=1', name: Alarm battery breaker open, priority: HIGH, description: The battery's breaker is open}
      - uuid: '4203e231a71643678168d38ba5e8ba9e'
        name: Alarm synchronization
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.40.{#SNMPINDEX}'
        key: alarm.synchronization[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The UPS is out of sync
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '7fd928ed23d94a43945e65434908872f', expression: 'last(/Translator device sec-ups/alarm.synchronization[{#SINGLETON}])=1', name: Alarm synchronization, priority: WARNING, description: The UPS is out of sync}
      - uuid: c46c81f341dd416fa475c351ddc51ff4
        name: Alarm redundancy lost
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.41.{#SNMPINDEX}'
        key: alarm.redundancy_lost[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: The parallel system has no spare unit
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: '33ad2f344c8247c28bd40f4474cf2363', expression: 'last(/Translator device sec-ups/alarm.redundancy_lost[{#SINGLETON}])=1', name: Alarm redundancy lost, priority: WARNING, description: The parallel system has no spare unit}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No alarm.battery_breaker_open
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm battery breaker open$', discover: NO_DISCOVER}
      - name: No alarm.synchronization
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm synchronization$', discover: NO_DISCOVER}
      - name: No alarm.redundancy_lost
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Alarm redundancy lost$', discover: NO_DISCOVER}
    - uuid: '5bce63b063d34b29bdfaff3017d3c7b3'
      name: Alarm vendor <n>
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.6.100.1.2]
      key: discovery.alarm.vendor
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: c2c9ff7bc5904e30950629f113a1f366
        name: Alarm vendor {#ROW1}
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.6.100.1.2.{#SNMPINDEX}'
        key: alarm.vendor[{#ROW1}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 ok, 1 alarm'}
        description: Alarm that the maker defines
        tags:
        - {tag: component, value: alarm}
        trigger_prototypes:
        - {uuid: f61520feb1724da2ab70c9b9cea42768, expression: 'last(/Translator device sec-ups/alarm.vendor[{#ROW1}])=1', name: 'Alarm vendor {#ROW1}', priority: WARNING, description: Alarm that the maker defines}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#ROW1}'] = arcs[0];
            return /^\d+$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: '1cf469c9788f4402abd1239806d06b5f'
      name: Test result
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.7.1]
      key: discovery.test.result
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: c4a43981eb584674848e02e858809faa
        name: Test result
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.7.1.{#SNMPINDEX}'
        key: test.result[{#SINGLETON}]
        delay: '{$TRANSLATOR.ALARM.INTERVAL}'
        valuemap: {name: '0 none, 1 passed, 2 in_progress, 3 general_failed, 4 battery'}
        description: Result of the last test
        tags:
        - {tag: component, value: test}
        trigger_prototypes:
        - {uuid: '8cb5462fd4c24de59d18758f75fd4235', expression: 'last(/Translator device sec-ups/test.result[{#SINGLETON}])=2', name: Test result is in progress, priority: INFO, description: Result of the last test}
        - {uuid: '1003dc7bd5e04a31b6a81a8459dbc955', expression: 'last(/Translator device sec-ups/test.result[{#SINGLETON}])=3', name: Test result is general failed, priority: WARNING, description: Result of the last test}
        - {uuid: b2de3e417a8f4358ba4e87a52b5ff3f1, expression: 'last(/Translator device sec-ups/test.result[{#SINGLETON}])=4', name: Test result is battery failed, priority: WARNING, description: Result of the last test}
        - {uuid: '63cf330131774ab3b046d2969a6926d8', expression: 'last(/Translator device sec-ups/test.result[{#SINGLETON}])=5', name: Test result is deep failed, priority: WARNING, description: Result of the last test}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
    - uuid: '9df565b1c9d14752abdeefd9190cfc0b'
      name: UPS beeper status to UPS parallel mode
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.9.8,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.9.11,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.9.12,{#4},1.3.6.1.4.1.8072.9999.9999.502.2.9.13,{#5},1.3.6.1.4.1.8072.9999.9999.502.2.9.14,{#6},1.3.6.1.4.1.8072.9999.9999.502.2.9.15]
      key: discovery.ups.beeper.status
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '68f915dbb43d44d2a9ce06d95f8d2755'
        name: UPS beeper status
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.9.8.{#SNMPINDEX}'
        key: ups.beeper.status[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 disabled, 2 enabled, 3 muted, 4 disabled_until_low'}
        description: State of the beeper
        tags:
        - {tag: component, value: ups}
      - uuid: '5d915225c3ea43b382268607db3f8f04'
        name: Battery date
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.9.11.{#SNMPINDEX}'
        key: battery.date[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: When the battery was fitted, as yyyymmdd
        tags:
        - {tag: component, value: battery}
      - uuid: c0f1196937b243f4bae713cabd418d92
        name: Battery life nominal
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.9.12.{#SNMPINDEX}'
        key: battery.life.nominal[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        preprocessing:
        - type: MULTIPLIER
          parameters: ['86400']
        description: Expected life of the battery
        tags:
        - {tag: component, value: battery}
      - uuid: a3b505815e5a48e49784384089e40a5a
        name: UPS parallel ID
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.9.13.{#SNMPINDEX}'
        key: ups.parallel.id[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: Number of this UPS in a parallel system; 0 when alone
        tags:
        - {tag: component, value: ups}
      - uuid: cb9cb4a3e8cb4b4a8e539110a4ba73f9
        name: Bypass supply
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.9.14.{#SNMPINDEX}'
        key: bypass.supply[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 shared, 1 separate'}
        description: Whether the bypass shares the input's mains
        tags:
        - {tag: component, value: bypass}
      - uuid: c631bf15bb5742dd8e0a08725b2a7220
        name: UPS parallel mode
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.9.15.{#SNMPINDEX}'
        key: ups.parallel.mode[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 capacity, 2 redundant, 3 single'}
        description: How parallel units share the load
        tags:
        - {tag: component, value: ups}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No ups.beeper.status
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS beeper status$', discover: NO_DISCOVER}
      - name: No battery.date
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery date$', discover: NO_DISCOVER}
      - name: No battery.life.nominal
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Battery life nominal$', discover: NO_DISCOVER}
      - name: No ups.parallel.id
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS parallel ID$', discover: NO_DISCOVER}
      - name: No bypass.supply
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Bypass supply$', discover: NO_DISCOVER}
      - name: No ups.parallel.mode
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^UPS parallel mode$', discover: NO_DISCOVER}
    - uuid: '9f3255c58ebf40cb98f58a527a57cb9d'
      name: Device date to Vendor short 1
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.30.1,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.30.2,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.30.3,{#4},1.3.6.1.4.1.8072.9999.9999.502.2.30.4,{#5},1.3.6.1.4.1.8072.9999.9999.502.2.30.7,{#6},1.3.6.1.4.1.8072.9999.9999.502.2.30.8,{#7},1.3.6.1.4.1.8072.9999.9999.502.2.30.9,{#8},1.3.6.1.4.1.8072.9999.9999.502.2.30.10,{#9},1.3.6.1.4.1.8072.9999.9999.502.2.30.11,{#10},1.3.6.1.4.1.8072.9999.9999.502.2.30.12,{#11},1.3.6.1.4.1.8072.9999.9999.502.2.30.13]
      key: discovery.device.date
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '6d3f8ae22d394744b1aa297d7bb91e55'
        name: Device date
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.1.{#SNMPINDEX}'
        key: device.date[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The unit's date, as yyyymmdd
        tags:
        - {tag: component, value: device}
      - uuid: d8a61f6153aa47a5b2236d86109acc73
        name: Device time
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.2.{#SNMPINDEX}'
        key: device.time[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The unit's time, as hhmmss
        tags:
        - {tag: component, value: device}
      - uuid: c9fae73a7d4d4143860a7373e814c04a
        name: Device baud
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.3.{#SNMPINDEX}'
        key: device.baud[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '1 baud_300, 2 baud_1200, 3 baud_2400, 4 baud_4800, 5 baud_96'}
        description: Speed of the unit's serial port
        tags:
        - {tag: component, value: device}
      - uuid: '41a4261961c640d68945e5a04a8b22f2'
        name: Device response time
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.4.{#SNMPINDEX}'
        key: device.response_time[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        units: s
        preprocessing:
        - type: MULTIPLIER
          parameters: ['0.001']
        description: Longest time that the unit takes to answer
        tags:
        - {tag: component, value: device}
      - uuid: '470a037727f94b828d0735ff91aac42d'
        name: Vendor text 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.7.{#SNMPINDEX}'
        key: vendor.text.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The maker's own text 1
        tags:
        - {tag: component, value: vendor}
      - uuid: cd84fe7f82b848fcb26771b868e4fc23
        name: Vendor text 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.8.{#SNMPINDEX}'
        key: vendor.text.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: CHAR
        trends: '0'
        preprocessing:
        - type: JAVASCRIPT
          parameters: ['function text(v) { try { if (/^(\w\w\s*)+$/.test(v) && /\b[C-F]\w\s+[89AB]/.test(v)) return decodeURIComponent(v.replace(/(\w\w)\s*/g, ''%$1'')); } catch (e) {} return v; } return text(value);']
        - type: DISCARD_UNCHANGED_HEARTBEAT
          parameters: ['1h']
        description: The maker's own text 2
        tags:
        - {tag: component, value: vendor}
      - uuid: '03d1811104174905af9d48a30c839449'
        name: Generator status
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.9.{#SNMPINDEX}'
        key: generator.status[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        valuemap: {name: '0 off, 1 on'}
        description: Whether the generator runs, on a Newave UPS
        tags:
        - {tag: component, value: generator}
      - uuid: '8ea08baeb739432a838e9eee64400a7b'
        name: Vendor byte 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.10.{#SNMPINDEX}'
        key: vendor.byte.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own byte 2
        tags:
        - {tag: component, value: vendor}
      - uuid: f90bd3caa89b4194a9998efdd49f3037
        name: Vendor byte 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.11.{#SNMPINDEX}'
        key: vendor.byte.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own byte 3
        tags:
        - {tag: component, value: vendor}
      - uuid: '4de93b9b19c14f7eaf6f601298475908'
        name: Vendor byte 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.12.{#SNMPINDEX}'
        key: vendor.byte.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own byte 4
        tags:
        - {tag: component, value: vendor}
      - uuid: '3dd546ac0c9643d8ba78d0cc81cc8b3b'
        name: Vendor short 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.13.{#SNMPINDEX}'
        key: vendor.short.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 1
        tags:
        - {tag: component, value: vendor}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      graph_prototypes:
      - uuid: d0bfe5c7a0ff4b12a01d3d6f388ab96b
        name: Device response time{#SINGLETON}
        graph_items:
        - color: '1A7C11'
          item: {host: Translator device sec-ups, key: 'device.response_time[{#SINGLETON}]'}
      overrides:
      - name: No device.date
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device date$', discover: NO_DISCOVER}
      - name: No device.time
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device time$', discover: NO_DISCOVER}
      - name: No device.baud
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device baud$', discover: NO_DISCOVER}
      - name: No device.response_time
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Device response time$', discover: NO_DISCOVER}
      - name: No vendor.text.1
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor text 1$', discover: NO_DISCOVER}
      - name: No vendor.text.2
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor text 2$', discover: NO_DISCOVER}
      - name: No generator.status
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Generator status$', discover: NO_DISCOVER}
      - name: No vendor.byte.2
        step: '8'
        filter:
          conditions:
          - {macro: '{#8}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor byte 2$', discover: NO_DISCOVER}
      - name: No vendor.byte.3
        step: '9'
        filter:
          conditions:
          - {macro: '{#9}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor byte 3$', discover: NO_DISCOVER}
      - name: No vendor.byte.4
        step: '10'
        filter:
          conditions:
          - {macro: '{#10}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor byte 4$', discover: NO_DISCOVER}
      - name: No vendor.short.1
        step: '11'
        filter:
          conditions:
          - {macro: '{#11}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 1$', discover: NO_DISCOVER}
    - uuid: '14cd1da386ff472f95b58c6d0d03923f'
      name: Vendor short 2 to Vendor long 4
      type: SNMP_AGENT
      snmp_oid: discovery[{#1},1.3.6.1.4.1.8072.9999.9999.502.2.30.14,{#2},1.3.6.1.4.1.8072.9999.9999.502.2.30.15,{#3},1.3.6.1.4.1.8072.9999.9999.502.2.30.16,{#4},1.3.6.1.4.1.8072.9999.9999.502.2.30.17,{#5},1.3.6.1.4.1.8072.9999.9999.502.2.30.18,{#6},1.3.6.1.4.1.8072.9999.9999.502.2.30.19,{#7},1.3.6.1.4.1.8072.9999.9999.502.2.30.20]
      key: discovery.vendor.short.2
      delay: '{$TRANSLATOR.DISCOVERY.INTERVAL}'
      item_prototypes:
      - uuid: '9e73c7da87fb4d2db95aae60c56d0b92'
        name: Vendor short 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.14.{#SNMPINDEX}'
        key: vendor.short.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 2
        tags:
        - {tag: component, value: vendor}
      - uuid: '735cc71f8222462bad01edd40f60f843'
        name: Vendor short 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.15.{#SNMPINDEX}'
        key: vendor.short.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 3
        tags:
        - {tag: component, value: vendor}
      - uuid: '36f03d3275eb44038f1f3d7a9dc28eaf'
        name: Vendor short 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.16.{#SNMPINDEX}'
        key: vendor.short.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own short number 4
        tags:
        - {tag: component, value: vendor}
      - uuid: '49696a280c40467fb6ef0d09aaef6806'
        name: Vendor long 1
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.17.{#SNMPINDEX}'
        key: vendor.long.1[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 1
        tags:
        - {tag: component, value: vendor}
      - uuid: a7461a0c9f57425f847b5803bd14476c
        name: Vendor long 2
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.18.{#SNMPINDEX}'
        key: vendor.long.2[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 2
        tags:
        - {tag: component, value: vendor}
      - uuid: '3686cd4e69884f908105445eca893df6'
        name: Vendor long 3
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.19.{#SNMPINDEX}'
        key: vendor.long.3[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 3
        tags:
        - {tag: component, value: vendor}
      - uuid: '2fcf7157dd564ffba4d19f0fba14c64e'
        name: Vendor long 4
        type: SNMP_AGENT
        snmp_oid: '1.3.6.1.4.1.8072.9999.9999.502.2.30.20.{#SNMPINDEX}'
        key: vendor.long.4[{#SINGLETON}]
        delay: '{$TRANSLATOR.INTERVAL}'
        value_type: FLOAT
        description: The maker's own long number 4
        tags:
        - {tag: component, value: vendor}
      preprocessing:
      - type: JAVASCRIPT
        parameters:
        - |-
          var all = JSON.parse(value);
          var rows = all.filter(function (row) {
            var index = row['{#SNMPINDEX}'], arcs = index.split('.');
            row['{#SINGLETON}'] = '';
            return /^0$/.test(index) && /#\d/.test(Object.keys(row).join());
          });
          return rows.length ? JSON.stringify(rows) : null;
      overrides:
      - name: No vendor.short.2
        step: '1'
        filter:
          conditions:
          - {macro: '{#1}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 2$', discover: NO_DISCOVER}
      - name: No vendor.short.3
        step: '2'
        filter:
          conditions:
          - {macro: '{#2}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 3$', discover: NO_DISCOVER}
      - name: No vendor.short.4
        step: '3'
        filter:
          conditions:
          - {macro: '{#3}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor short 4$', discover: NO_DISCOVER}
      - name: No vendor.long.1
        step: '4'
        filter:
          conditions:
          - {macro: '{#4}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 1$', discover: NO_DISCOVER}
      - name: No vendor.long.2
        step: '5'
        filter:
          conditions:
          - {macro: '{#5}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 2$', discover: NO_DISCOVER}
      - name: No vendor.long.3
        step: '6'
        filter:
          conditions:
          - {macro: '{#6}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 3$', discover: NO_DISCOVER}
      - name: No vendor.long.4
        step: '7'
        filter:
          conditions:
          - {macro: '{#7}', value: '', operator: NOT_EXISTS, formulaid: A}
        operations:
        - {operationobject: ITEM_PROTOTYPE, operator: REGEXP, value: '^Vendor long 4$', discover: NO_DISCOVER}
    valuemaps:
    - uuid: '42d3dbffd6494de79e027c6e85bfa87e'
      name: '2 ok, 3 low, 4 depleted'
      mappings:
      - {value: '2', newvalue: ok}
      - {value: '3', newvalue: low}
      - {value: '4', newvalue: depleted}
    - uuid: e0842b8fccdb4f648c165ca218d317f3
      name: '1 passed, 3 general_failed or battery_failed or deep_failed,'
      mappings:
      - {value: '1', newvalue: passed}
      - {value: '3', newvalue: general_failed or battery_failed or deep_failed}
      - {value: '4', newvalue: aborted}
      - {value: '5', newvalue: in_progress}
      - {value: '6', newvalue: none}
    - uuid: '364c32353f8840e5876cdf7c330ee015'
      name: '1 output, 2 system'
      mappings:
      - {value: '1', newvalue: output}
      - {value: '2', newvalue: system}
    - uuid: e8e83eb5d98d4b3b861d2a5672edf168
      name: '1 automatic, 2 manual'
      mappings:
      - {value: '1', newvalue: automatic}
      - {value: '2', newvalue: manual}
    - uuid: d20e599f4e804a389710368d62308d2a
      name: '0 good, 1 weak, 2 replace'
      mappings:
      - {value: '0', newvalue: good}
      - {value: '1', newvalue: weak}
      - {value: '2', newvalue: replace}
    - uuid: '1d2a6bfb253141e5b874034da51a3cc6'
      name: '0 floating, 1 charging, 2 resting, 3 discharging, 4 overchar'
      mappings:
      - {value: '0', newvalue: floating}
      - {value: '1', newvalue: charging}
      - {value: '2', newvalue: resting}
      - {value: '3', newvalue: discharging}
      - {value: '4', newvalue: overcharging}
    - uuid: '7b6714260f8e462a83643917c0efde47'
      name: '0 normal, 1 battery, 2 bypass, 3 reducing, 4 boosting, 5 man'
      mappings:
      - {value: '0', newvalue: normal}
      - {value: '1', newvalue: battery}
      - {value: '2', newvalue: bypass}
      - {value: '3', newvalue: reducing}
      - {value: '4', newvalue: boosting}
      - {value: '5', newvalue: manual_bypass}
      - {value: '6', newvalue: service}
      - {value: '7', newvalue: none}
      - {value: '8', newvalue: other}
    - uuid: '14023240ba3a4c61b60ffa84804dd7b5'
      name: '0 ok, 1 alarm'
      mappings:
      - {value: '0', newvalue: ok}
      - {value: '1', newvalue: alarm}
    - uuid: '346d47878e204a38b425e47f8ac5f63c'
      name: '0 none, 1 passed, 2 in_progress, 3 general_failed, 4 battery'
      mappings:
      - {value: '0', newvalue: none}
      - {value: '1', newvalue: passed}
      - {value: '2', newvalue: in_progress}
      - {value: '3', newvalue: general_failed}
      - {value: '4', newvalue: battery_failed}
      - {value: '5', newvalue: deep_failed}
    - uuid: '7a5d5219c7b54a6bbc7280fb68fea6dc'
      name: '1 disabled, 2 enabled, 3 muted, 4 disabled_until_low'
      mappings:
      - {value: '1', newvalue: disabled}
      - {value: '2', newvalue: enabled}
      - {value: '3', newvalue: muted}
      - {value: '4', newvalue: disabled_until_low}
    - uuid: '24bde7ce5a764a0ca6f129c9a8a89877'
      name: '0 shared, 1 separate'
      mappings:
      - {value: '0', newvalue: shared}
      - {value: '1', newvalue: separate}
    - uuid: '4e10202a579941dc8a2f257fe144ea67'
      name: '1 capacity, 2 redundant, 3 single'
      mappings:
      - {value: '1', newvalue: capacity}
      - {value: '2', newvalue: redundant}
      - {value: '3', newvalue: single}
    - uuid: '238530ddd91941efa4bc3ec74c5985c2'
      name: '1 baud_300, 2 baud_1200, 3 baud_2400, 4 baud_4800, 5 baud_96'
      mappings:
      - {value: '1', newvalue: baud_300}
      - {value: '2', newvalue: baud_1200}
      - {value: '3', newvalue: baud_2400}
      - {value: '4', newvalue: baud_4800}
      - {value: '5', newvalue: baud_9600}
      - {value: '6', newvalue: baud_19200}
      - {value: '7', newvalue: baud_38400}
    - uuid: ded0cbdb7216433bad992cf0168fed04
      name: '0 off, 1 on'
      mappings:
      - {value: '0', newvalue: 'off'}
      - {value: '1', newvalue: 'on'}

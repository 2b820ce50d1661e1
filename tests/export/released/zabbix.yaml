# A part of the first release's templates, for the test of an upgrade.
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
      - name: Translator device sec-ups
        step: '5'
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
        step: '6'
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
  - uuid: '723c15b8fde24490a876a59000266ae7'
    template: Translator device sec-ups
    name: Translator device sec-ups
    description: A UPS that speaks the SEC protocol, as UPS-MIB and Modbus
    templates:
    - {name: Translator device}
    groups:
    - {name: Templates/Translator}
    discovery_rules:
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
        - {uuid: de4733fca84c4baa84d1617eed05d85e, expression: 'last(/Translator device sec-ups/output.source[{#SINGLETON}])=7', name: Output source is none, priority: WARNING, description: What feeds the load}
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
    valuemaps:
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

# A site with every kind of device, for the systemd unit or the container.
# The secrets come from /etc/translator/environment.
version: 1
state_dir: /var/lib/translator

snmp:
  listen: 0.0.0.0:161
  location: Hall B
  contact: facilities@example.org
  communities:
    - {name: !env NMS_COMMUNITY, from: [192.0.2.0/24]}
  users:
    - {name: nms, auth: sha256, auth_key: !env NMS_AUTH, priv: aes128, priv_key: !env NMS_PRIV}
    - name: av-control
      auth: sha256
      auth_key: !env AV_AUTH
      priv: aes128
      priv_key: !env AV_PRIV
      access: write
      device: pdu1
  notify:
    - {to: 192.0.2.10:162, user: nms, inform: true}

modbus:
  listen: 0.0.0.0:502
  read_from: [192.0.2.0/24]
  write_from: [192.0.2.20]

http:
  listen: 0.0.0.0:8080
  password: !env PAGE_PASSWORD

devices:
  # A UPS and a receptacle unit, chained on one serial line.
  ups1:
    id: 1
    mapping: sec-ups
    link: /dev/translator/ups1
    address: 1
    writable: [test.type]
  receptacles1:
    id: 2
    mapping: sec-aux
    link: /dev/translator/ups1
    address: 2

  # An older UPS behind a serial device server.
  ups2:
    id: 3
    mapping: sec-ups
    revision: 2.6
    link: rfc2217://192.0.2.50:2217
    snmp_offline: silent

  pdu1:
    id: 10
    mapping: racklink
    link: tcp://192.0.2.60:60000
    password: !env PDU_PASSWORD
    writable: ["outlet.*"]

  # A hub that is polled, and also pushes each reading as it comes.
  freezers:
    id: 20
    mapping: linkmanager
    link: tcp://192.0.2.70:1000
    push: udp://0.0.0.0:6767
    sensor_timeout: 20min
  # Wi-Fi sensors with no hub.
  cold-room:
    id: 21
    mapping: linkmanager
    link: udp://0.0.0.0:6767
    accept_from: [192.0.2.128/28]

  # Two amplifier modules on an RS-485 bus.
  amp1: {id: 30, mapping: empower, link: /dev/translator/amplifiers, address: 0, rs485: true}
  amp2: {id: 31, mapping: empower, link: /dev/translator/amplifiers, address: 1, rs485: true}

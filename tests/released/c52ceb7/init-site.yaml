# A Translator site. `translator check` tests it, and SIGHUP applies an edit.
# It holds credentials: keep it unreadable to others, or move them out with
# `!env NAME` or `!file PATH`.
version: 1
state_dir: state                  # relative to this file

snmp:
  listen: 127.0.0.1:1161          # 0.0.0.0:161 serves the network (under the systemd unit)
  # location: Hall B
  # contact: facilities@example.org
  communities:                    # v1 and v2c; reach one device as COMMUNITY@DEVICE
    - name: made-up-for-a-fixture
      # from: [192.0.2.0/24]
  users:                          # v3; reach one device as context DEVICE
    - name: monitor
      auth: sha256
      auth_key: made-up-for-a-fixture
      priv: aes128
      priv_key: made-up-for-a-fixture
  # notify:
  #   - {to: 192.0.2.10:162, user: monitor, inform: true}

modbus:
  listen: 127.0.0.1:5020          # 0.0.0.0:502 serves the network
  # read_from: [192.0.2.0/24]     # default: anyone
  # write_from: [192.0.2.20]      # default: no one

http:
  listen: 127.0.0.1:8080          # the status page; off loopback it needs the password
  # password: made-up-for-a-fixture

# `translator discover LINK >> site.yaml` adds what it finds. By hand:
#   ups1:
#     id: 1                       # unique: the SNMP table row and the Modbus unit
#     mapping: sec-ups            # or sec-aux, racklink, linkmanager, empower, or a path
#     link: /dev/ttyUSB0          # or tcp://host:port, rfc2217://host:port
#     writable: []                # fields that clients may write
devices:

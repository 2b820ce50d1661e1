# The container's site. The secrets come from the file `environment` in this folder.
# A port that compose.yaml publishes must listen on 0.0.0.0: 127.0.0.1 is the container's own.
version: 1
state_dir: /var/lib/translator

snmp:
  listen: 0.0.0.0:161
  communities:
    - name: !env COMMUNITY

modbus:
  listen: 0.0.0.0:502

http:
  listen: 0.0.0.0:8080
  password: !env PAGE_PASSWORD

devices:
  ups1:
    id: 1
    mapping: sec-ups
    link: tcp://simulator:4001

"""The site file that `setup` starts from, and the ids and names that it gives devices."""

import errno
import itertools
import secrets
import socket
from collections.abc import Collection, Sequence
from ipaddress import IPv4Network, IPv6Network
from typing import NamedTuple

from translator.appliance.site_text import scalar

HIGHEST_MODBUS_UNIT = 247
Network = IPv4Network | IPv6Network

_SITE = """\
# A Translator site. `translator setup` adds devices to it, and keeps your comments.
# After an edit, run `translator check` and reload the gateway.
# It holds credentials: keep it unreadable to others.
version: 1
state_dir: {state_dir}

snmp:
  listen: {snmp}
  # location: Hall B
  # contact: facilities@example.org
  communities:                    # v1 and v2c; reach one device as COMMUNITY@DEVICE
    - name: {community}
      from: {readers}
  # users:                        # v3; reach one device as context DEVICE
  #   - {{name: monitor, auth: sha256, auth_key: {auth_key}, priv: aes128, priv_key: {priv_key}}}
  # notify:
  #   - {{to: 192.0.2.10:162, user: monitor, inform: true}}

modbus:
  listen: {modbus}
  read_from: {readers}
  # write_from:                   # default: no one
  #   - {{address: 192.0.2.20, actions: edge}}

http:                             # the status page
  listen: {http}
  {password}

devices:
"""


class Ports(NamedTuple):
    """Where the servers listen."""

    snmp: int
    modbus: int
    http: int


STANDARD_PORTS = Ports(161, 502, 8080)
UNPRIVILEGED_PORTS = Ports(1161, 5020, 8080)


def hosts_for(readers: Sequence[Network]) -> list[str]:
    """The addresses to listen on. Loopback, unless a reader is elsewhere."""
    hosts = []
    for version, local, anywhere in ((4, "127.0.0.1", "0.0.0.0"), (6, "::1", "::")):
        networks = [network for network in readers if network.version == version]
        if networks or version == 4:
            hosts.append(local if all(network.is_loopback for network in networks) else anywhere)
    return hosts


def is_taken(hosts: Sequence[str], port: int, kind: socket.SocketKind) -> bool:
    """Whether another program has this port."""
    for host in hosts:
        try:
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, kind) as sock:
                if kind == socket.SOCK_STREAM:
                    sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                sock.bind((host, port))
        except OSError as error:
            if error.errno == errno.EADDRINUSE:
                return True
    return False


def new_site(state_dir: str, readers: Sequence[Network], ports: Ports, page: bool) -> bytes:
    """A site with no devices and fresh credentials. `page` serves the page to the network."""

    def listen(hosts: Sequence[str], port: int) -> str:
        return _list([f"[{host}]:{port}" if ":" in host else f"{host}:{port}" for host in hosts])

    allowed = [str(n.network_address if n.num_addresses == 1 else n) for n in readers]
    fresh = {key: secrets.token_hex(12) for key in ("community", "auth_key", "priv_key")}
    return _SITE.format(
        state_dir=scalar(state_dir),
        snmp=listen(hosts_for(readers), ports.snmp),
        modbus=listen(hosts_for(readers), ports.modbus),
        http=listen(["0.0.0.0" if page else "127.0.0.1"], ports.http),
        password=f"{'' if page else '# '}password: {secrets.token_hex(12)}",
        readers=_list(list(dict.fromkeys(["127.0.0.1", *allowed]))),
        **fresh,
    ).encode()


def _list(items: Sequence[str]) -> str:
    return f"[{', '.join(map(scalar, items))}]"


def free_id(taken: Collection[int]) -> int:
    """Above all others where that is a Modbus unit: a client may still ask for a removed one."""
    above = max((number for number in taken if number <= HIGHEST_MODBUS_UNIT), default=0) + 1
    if above <= HIGHEST_MODBUS_UNIT:
        return above
    return next(number for number in itertools.count(1) if number not in taken)


def free_name(mapping: str, number: int, taken: Collection[str]) -> str:
    """A name like those that `discover` gives."""
    lowered = {name.lower() for name in taken}
    names = (f"{mapping}-{each}" for each in itertools.count(number))
    return next(name for name in names if name not in lowered)

"""translator init"""

import os
import secrets
import shlex
from pathlib import Path
from typing import Annotated

import typer

from translator.cli.common import fail

SITE = """\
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
    - name: {community}
      # from: [192.0.2.0/24]
  users:                          # v3; reach one device as context DEVICE
    - name: monitor
      auth: sha256
      auth_key: {auth_key}
      priv: aes128
      priv_key: {priv_key}
  # notify:
  #   - {{to: 192.0.2.10:162, user: monitor, inform: true}}

modbus:
  listen: 127.0.0.1:5020          # 0.0.0.0:502 serves the network
  # read_from: [192.0.2.0/24]     # default: anyone
  # write_from:                   # default: no one
  #   - {{address: 192.0.2.20, actions: edge}}

http:
  listen: 127.0.0.1:8080          # the status page; off loopback it needs the password
  # password: {password}

# `translator discover LINK >> site.yaml` adds what it finds. By hand:
#   ups1:
#     id: 1                       # unique: the SNMP table row and the Modbus unit
#     mapping: sec-ups            # or sec-aux, racklink, linkmanager, empower, rfc1628, or a path
#     link: /dev/ttyUSB0          # or tcp://host:port, rfc2217://host:port
#     writable: []                # fields that clients may write
devices:
"""


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Made if it is not there.")],
) -> None:
    """Write a commented site file with fresh random credentials."""
    path = folder / "site.yaml"
    fresh = {
        key: secrets.token_hex(12) for key in ("community", "auth_key", "priv_key", "password")
    }
    text = SITE.format(**fresh)
    try:
        folder.mkdir(mode=0o750, parents=True, exist_ok=True)
        with open(path, "x", opener=lambda name, how: os.open(name, how, 0o600)) as file:
            file.write(text)
    except OSError as error:
        if path.exists():
            fail(f"{path} is already there, and was left as it is")
        fail(f"cannot write {path}: {error.strerror}")
    quoted = shlex.quote(str(path))
    print(f"Wrote {path}, with its SNMP credentials. Next:")
    print(f"  translator discover /dev/ttyUSB0 >> {quoted}")
    print(f"  translator check {quoted}")
    print(f"  translator run {quoted}")

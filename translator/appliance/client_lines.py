"""What to enter in Zabbix, LibreNMS and a PLC to read a site."""

import shlex
import socket
from collections.abc import Iterator, Sequence

from translator.config.model import Site
from translator.core.schema import Endpoint


def client_lines(site: Site, names: Sequence[str], *, show_secrets: bool) -> Iterator[str]:
    """What to enter in each client program.

    For these devices. Without `show_secrets`, words stand in for the credentials.
    """
    path = shlex.quote(str(site.path))
    devices = [site.devices[name] for name in names]
    readers = [each for each in site.snmp.communities if each.device is None]
    readers.sort(key=lambda each: each.access != "read")
    if site.snmp.listen and readers:
        host, port = _reached_at(site.snmp.listen[0])
        community = readers[0].name.get_secret_value() if show_secrets else "COMMUNITY"
        yield "Zabbix"
        yield f"  translator export zabbix {path} --out .    # then import the file"
        yield f"  Add one host: template 'Translator appliance', SNMP interface {host} port {port},"
        yield f"  macro {{$SNMP_COMMUNITY}} = {community}. It discovers the devices."
        yield "  Send it traps too, or it misses a short mains failure: see docs/zabbix.md."
        yield "LibreNMS"
        yield f"  translator export librenms {path} --out librenms    # then copy the files"
        for device in devices:
            view = shlex.quote(f"{community}@{device.name}")
            yield f"  lnms device:add --v2c -c {view} --port {port} {device.name}"
        yield f"  Make each device's name lead to {host}, in DNS or /etc/hosts,"
        yield "  and give each device `snmp_offline: silent` in the site file."
        yield "  For traps, each device needs an IP address of its own: see docs/librenms.md."
        if not show_secrets:
            yield f"COMMUNITY is under snmp.communities in {path}."
    else:
        yield "Zabbix and LibreNMS: the site has no SNMP community for all devices. See the manual."
    yield "PLC or BMS (Modbus TCP)"
    for device in devices:
        listen = device.modbus_listen or site.modbus.listen
        if listen and device.modbus_unit is not None:
            host, port = _reached_at(listen[0])
            yield f"  {device.name}: {host} port {port}, unit {device.modbus_unit}"
        else:
            yield f"  {device.name}: not served on Modbus TCP"
    yield "  Trust a unit's values only while its register 9900 is 1."
    yield f"  translator export registers {path} --out .    # the register list"
    if site.http.listen:
        page = f"{'https' if site.tls else 'http'}://{_reached_at(site.http.listen[0])}/"
        if site.http.password:
            password = site.http.password.get_secret_value() if show_secrets else "in the site file"
            page += f" (any user name; password {password})"
        yield f"Status page: {page}"


def _reached_at(listen: Endpoint) -> Endpoint:
    is_everywhere = listen.host in ("0.0.0.0", "::")
    return Endpoint(socket.gethostname(), listen.port) if is_everywhere else listen

"""The commands that add a site to LibreNMS, and the warnings about a site that would mislead it."""

import ipaddress
import shlex
from collections import Counter
from collections.abc import Iterator

from translator.config.model import Device, Site
from translator.config.snmp_settings import Community, User
from translator.core.schema import Endpoint

_AUTH = {"md5": "MD5", "sha1": "SHA"} | {f"sha{n}": f"SHA-{n}" for n in (224, 256, 384, 512)}
_PRIV = {
    "des": "DES",
    "aes128": "AES",
    **{f"aes{n}": f"AES-{n}" for n in (192, 256)},
    **{f"aes{n}c": f"AES-{n}-C" for n in (192, 256)},
}


def add_commands(site: Site) -> list[str]:
    """An `lnms device:add` for the gateway and each device. Secrets are shell variables."""
    commands = []
    for device in (None, *site.devices.values()):
        endpoint, client = _endpoint(site, device), _client(site, device)
        if not endpoint or not client:
            continue
        if device and _own_address(site, device) is None:
            host = device.name
        else:
            host = '"${GATEWAY:?}"' if _is_wildcard(endpoint) else shlex.quote(endpoint.host)
        where = f"-r {endpoint.port}" + (" -t udp6" if ":" in endpoint.host else "")
        shown = f" -d {device.name}" if device else ""
        commands.append(f"lnms device:add {_credentials(client, device)} {where}{shown} {host}")
    return commands


def site_warnings(site: Site) -> Iterator[str]:
    """What would make LibreNMS miss a device, blame the wrong one, or record zeros."""
    for name, device in site.devices.items():
        client = _client(site, device)
        if not _endpoint(site, device):
            yield f"{name}: no SNMP port serves it; give it an 'snmp_listen'"
            continue
        if not client:
            yield f"{name}: no community or user reaches it; give it an 'snmp_listen', or a user"
            continue
        if _own_address(site, device) is None:
            yield (
                f"{name}: it has no IP address of its own, so LibreNMS can put its traps on "
                f"another device, and needs the host name '{name}'; give it one in 'snmp_listen'"
            )
        if (client.offline or device.snmp_offline) != "silent":
            yield (
                f"{name}: while it is offline, LibreNMS would show it as up and record zeros; "
                "set 'snmp_offline: silent'"
            )


def _endpoint(site: Site, device: Device | None) -> Endpoint | None:
    """One that another machine can reach, if there is one."""
    endpoints = (device and device.snmp_listen) or site.snmp.listen
    return min(endpoints, key=lambda at: _address(at).is_loopback, default=None)


def _own_address(site: Site, device: Device) -> str | None:
    """A port of its own is not enough: LibreNMS knows a trap's sender by its IP address alone."""
    endpoint = _endpoint(site, device)
    if not device.snmp_listen or not endpoint or _is_wildcard(endpoint):
        return None
    listeners = (site.snmp.listen, *(other.snmp_listen for other in site.devices.values()))
    users = Counter(host for endpoints in listeners for host in {at.host for at in endpoints})
    return endpoint.host if users[endpoint.host] == 1 else None


def _client(site: Site, device: Device | None) -> Community | User | None:
    """The one that suits LibreNMS best, of those that reach the view. It sends no v3 context."""
    name = device.name if device else None
    clients: list[Community | User] = [*site.snmp.communities, *site.snmp.users]
    reaching = [
        client
        for client in clients
        if not client.ups_status_only
        and client.device in (None, name)
        and (isinstance(client, Community) or not device or client.device or device.snmp_listen)
    ]
    return min(reaching, key=lambda at: (at.access != "read", at.offline != "silent"), default=None)


def _credentials(client: Community | User, device: Device | None) -> str:
    if isinstance(client, Community):
        selector = f"@{device.name}" if device and not (device.snmp_listen or client.device) else ""
        return f'--v2c -c "${{{_variable("COMMUNITY", client)}:?}}{selector}"'
    keys = f'-a {_AUTH[client.auth]} -A "${{{_variable("AUTH_KEY", client)}:?}}"'
    if client.priv:
        keys += f' -x {_PRIV[client.priv]} -X "${{{_variable("PRIV_KEY", client)}:?}}"'
    return f"--v3 -u {shlex.quote(client.name)} {keys}"


def _variable(secret: str, client: Community | User) -> str:
    ending = "".join(char if char.isalnum() else "_" for char in client.device or "").upper()
    return f"{secret}_{ending}" if ending else secret


def _address(endpoint: Endpoint) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    return ipaddress.ip_address(endpoint.host)


def _is_wildcard(endpoint: Endpoint) -> bool:
    return _address(endpoint).is_unspecified

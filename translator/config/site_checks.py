"""What only shows when the parts of a site are put side by side."""

import dataclasses
import ipaddress
import os
from collections.abc import Iterable

from pydantic import TypeAdapter, ValidationError

from translator.config.devices import HIGHEST_UNIT
from translator.config.document import Place
from translator.config.model import (
    Device,
    HttpSettings,
    Site,
)
from translator.core.giving_way import giving_way
from translator.core.schema import Endpoint

_WHOLE_NUMBER = TypeAdapter(int)
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


def check_ids(devices: Place) -> None:
    """Works on the text, so that a device with other errors still counts."""
    owners: dict[int, str] = {}
    for name in giving_way(devices.value):
        written = devices[name]["id"]
        try:
            number = _WHOLE_NUMBER.validate_python(written.value)
        except ValidationError:
            continue
        if owners.setdefault(number, name) != name:
            written.error(f"id {number} already belongs to {owners[number]}")


def check_links(devices: Iterable[Device], places: Place) -> None:
    """Report devices that share a link but cannot work together on it."""
    first_on: dict[object, Device] = {}
    addressed: dict[object, str] = {}
    local: dict[int, dict[str, Device]] = {}
    for device in giving_way(devices):
        link, place = device.polling.link, places[device.name]
        # One SNMP agent may stand for several devices, by community or context.
        if link.address.scheme in ("udp", "none", "snmp"):
            continue
        serial = link.address.scheme == "serial"
        wire = os.path.realpath(link.address.location) if serial else link.address.endpoint
        if link.address.location in _THIS_MACHINE:
            _check_one_spelling(device, local.setdefault(link.address.port, {}), place)
        first = first_on.setdefault(wire, device)
        owner = addressed.setdefault((wire, address := _bus_address(device)), device.name)
        if first is device:
            continue
        theirs, shared = first.polling.link, f"{first.name} is on this link too"
        if link.address != theirs.address:
            place["link"].error(f"{shared}, as {theirs.address}: write it the same way")
        elif device.protocol is not first.protocol:
            place["link"].error(f"{shared}, and speaks {first.protocol.name}: one protocol a link")
        elif owner != device.name and address is None:
            place["link"].error(f"{owner} is on this link too, and neither has a bus address")
        elif owner != device.name:
            place["address"].error(f"{owner} has address {address} on this link")
        if link.baud != theirs.baud and device.protocol is first.protocol:
            place["baud"].error(f"{shared}, at {theirs.baud} baud and not {link.baud}")
        if link.rs485 != theirs.rs485:
            place["rs485"].error(f"{shared}, with rs485: {str(theirs.rs485).lower()}")
        for key in (*(each.name for each in dataclasses.fields(link.line)), "accept_from"):
            holders = (link, theirs) if key == "accept_from" else (link.line, theirs.line)
            if getattr(holders[0], key) != getattr(holders[1], key):
                place[key].error(f"{shared}: give both the same '{key}'")


def _check_one_spelling(device: Device, first_as: dict[str, Device], place: Place) -> None:
    """Only a warning: a port that takes two clients has worked like this."""
    host = device.polling.link.address.location
    first_as.setdefault(host, device)
    for spelling, other in first_as.items():
        if spelling != host and "localhost" in (spelling, host):
            place["link"].warn(
                f"{other.name} is on this link too, as {other.polling.link.address}: "
                "write it the same way, or the two will disturb each other"
            )


def _bus_address(device: Device) -> int | None:
    ignores = device.protocol.ignores_address
    return None if ignores and ignores(device.polling.options) else device.polling.address


def check_units(site: Site, places: Place) -> None:
    """Report clashes of Modbus unit ids."""
    ports = {str(endpoint): devices for endpoint, devices in site.modbus_listeners().items()}
    if site.modbus.rtu and not site.modbus.listen:
        ports["RTU"] = site.shared_modbus_devices()
    for endpoint, devices in ports.items():
        owners: dict[int | None, Device] = {}
        for device in devices:
            owner = owners.setdefault(device.modbus_unit, device)
            if owner is not device and owner.id != device.id:
                taken = f"unit {device.modbus_unit} on {endpoint} already belongs to {owner.name}"
                places[device.name]["modbus_unit"].error(taken, "unit")
    for device in site.devices.values():
        if device.modbus_unit is None and (site.modbus.shared_ports or device.modbus_listen):
            places[device.name]["id"].warn(
                f"{device.name} is not on Modbus, as its id is above {HIGHEST_UNIT}: "
                "give it a modbus_unit"
            )


def check_ports(site: Site, root: Place) -> None:
    """Report ports that the site would open twice."""
    uses: list[tuple[str, str, Iterable[Endpoint], Place]] = [
        ("udp", "SNMP", site.snmp.listen, root["snmp"]["listen"]),
        ("tcp", "Modbus", site.modbus.listen, root["modbus"]["listen"]),
        ("tcp", "the status page", site.http.listen, root["http"]["listen"]),
    ]
    if site.bacnet:
        uses.append(("udp", "BACnet", [site.bacnet.listen.endpoint], root["bacnet"]["listen"]))
    for position, rtu in enumerate(site.modbus.rtu):
        if rtu.listen:
            uses.append(("tcp", "Modbus RTU", [rtu.listen], root["modbus"]["rtu"][position]))
    for name, device in giving_way(site.devices.items()):
        place, link = root["devices"][name], device.polling.link.address
        uses.append(("udp", f"SNMP for {name}", device.snmp_listen, place["snmp_listen"]))
        uses.append(("tcp", "Modbus", device.modbus_listen, place["modbus_listen"]))
        if transport := {"udp": "udp", "listen": "tcp"}.get(link.scheme):
            uses.append((transport, "a device link", [link.endpoint], place["link"]))
    taken: dict[tuple[str, int, bool], dict[str, str]] = {}
    for transport, purpose, endpoints, place in giving_way(uses):
        for host, port in endpoints:
            hosts = taken.setdefault((transport, port, ":" in host), {})
            wildcard = "::" if ":" in host else "0.0.0.0"
            rivals = list(hosts) if host == wildcard else [host, wildcard]
            if host != wildcard and hosts.get(wildcard) == "SNMP" and "SNMP for" in purpose:
                rivals = [host]  # the wildcard socket tells a device's own address apart
            for rival in rivals:
                if rival in hosts and (rival, hosts[rival]) != (host, purpose):
                    clash = f"{Endpoint(rival, port)} is already used for {hosts[rival]}"
                    place.error(f"cannot listen on {Endpoint(host, port)}: {clash}", "port")
            hosts.setdefault(host, purpose)


def check_http(http: HttpSettings, place: Place) -> None:
    """Report a status page that is open to the network with no password."""
    exposed = [at for at in http.listen if not ipaddress.ip_address(at.host).is_loopback]
    if exposed and http.password is None and not http.allow_no_password:
        place["listen"].error(
            f"other machines can reach {exposed[0]}: give http a 'password', "
            "or 'allow_no_password: true' to show the page to anyone"
        )

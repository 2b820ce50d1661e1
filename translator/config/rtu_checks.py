"""Checks `modbus.rtu` against itself and the site's devices."""

import os

from translator.config.document import Place
from translator.config.line_keys import LineKeys
from translator.config.model import Site
from translator.config.rtu_settings import RtuPort
from translator.config.validation import keys_of
from translator.links.address import LinkAddress

_LINK_KEYS = frozenset({"baud", "rs485", *keys_of(LineKeys)})


def check_rtu(site: Site, listed: Place, *, has_all_devices: bool) -> None:
    """Report what is wrong with a site's Modbus RTU ports.

    `has_all_devices` is False if some were left out for their errors.
    """
    users = {_wire(at.polling.link.address): at.name for at in site.devices.values()}
    served = {device.modbus_unit for device in site.shared_modbus_devices()}
    listening = set()
    for position, port in enumerate(site.modbus.rtu):
        place = listed[position]
        if (port.link is None) == (port.listen is None):
            place.error("give this entry either a 'link' or a 'listen'")
            continue
        for unit in port.units or () if has_all_devices else ():
            if unit not in served:
                place["units"].warn(f"no device on RTU has unit {unit}")
        if port.listen:
            _check_listener(port, place)
            if port.listen in listening:
                place["listen"].error(f"another entry listens on {port.listen}")
            listening.add(port.listen)
            continue
        _check_link(port, place)
        address = port.link_settings(site.path.parent).address
        if user := users.get(_wire(address)):
            place["link"].error(f"{user} is on this link too: the master needs a port of its own")
        users[_wire(address)] = "another entry"


def _wire(address: LinkAddress) -> object:
    return os.path.realpath(address.location) if address.scheme == "serial" else address.endpoint


def _check_listener(port: RtuPort, place: Place) -> None:
    for key in sorted(_LINK_KEYS & port.model_fields_set):
        place[key].error(f"{key} goes with a 'link', and not with 'listen'")
    if port.actions:
        place["actions"].error("over TCP, 'modbus.write_from' says who may write, and its actions")


def _check_link(port: RtuPort, place: Place) -> None:
    assert port.link is not None
    if port.link.scheme not in ("serial", "tcp", "rfc2217"):
        place["link"].error("expected a serial port, tcp:// or rfc2217://; or give 'listen'")
    if port.data_bits != 8:
        place["data_bits"].error("Modbus RTU has 8 data bits")
    if port.rs485 and port.link.scheme != "serial":
        place["rs485"].error("rs485 is for a local serial port; set it on the device server")
    elif port.rs485 and port.rts:
        place["rts"].error("rs485 switches RTS for each reply: leave 'rts' out")
    for key in sorted({"dtr", "rts"} & port.model_fields_set):
        if not port.link.sets_line:
            place[key].error(f"{key} needs a local port or rfc2217://; set it on the device server")

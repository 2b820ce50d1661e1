"""Divides the reload of a large site into steps, so that no client waits long for it.

Each step is a whole site, to which the store and all servers move at once. The first has the new
settings, and every change to where a device is or what may be written to it. Devices without
such a change follow, a few at a time.
"""

from dataclasses import replace
from typing import NamedTuple

from translator.config.model import Device, Site
from translator.core.gathered import SITE, GatheredField
from translator.core.giving_way import giving_way

MAX_DEVICES_IN_ONE_STEP = 50
MAX_DEVICES_PER_STEP = 15


class Steps(NamedTuple):
    """The site to move to first, and the devices that follow it, by name."""

    first: Site
    changed: list[str]
    """The devices that `first` adds, removes or replaces."""
    later: list[dict[str, Device]]


def plan_steps(old: Site, new: Site) -> Steps:
    """The way from one site to the other."""
    names = {**old.devices, **new.devices}
    if len(new.devices) <= MAX_DEVICES_IN_ONE_STEP or old.snmp.enterprise != new.snmp.enterprise:
        return Steps(new, list(names), [])
    # A sum must never be worked out from a device that does not have its new fields yet.
    gathered = {
        field.device
        for device in giving_way(new.devices.values())
        if device.protocol is SITE
        for field in device.fields
        if isinstance(field, GatheredField)
    }
    waiting = [
        name
        for name, device in giving_way(new.devices.items())
        if name in old.devices and name not in gathered and _can_wait(old.devices[name], device)
    ]
    first = replace(new, devices={**new.devices, **{name: old.devices[name] for name in waiting}})
    later = [
        {name: new.devices[name] for name in waiting[at : at + MAX_DEVICES_PER_STEP]}
        for at in range(0, len(waiting), MAX_DEVICES_PER_STEP)
    ]
    _ = first.snmp_listeners, first.modbus_listeners()  # worked out here, beside the loop
    changed = [name for name in names if old.devices.get(name) is not first.devices.get(name)]
    return Steps(first, changed, later)


def _can_wait(old: Device, new: Device) -> bool:
    """Whether the old device fits into the new site: it clashes with none, and opens no more."""
    return new.protocol is not SITE and _claims(old) == _claims(new)


def _claims(device: Device) -> object:
    served_at = device.id, device.snmp_listen, device.modbus_listen, device.modbus_unit
    return device.place, device.polling.link, served_at, device.writable

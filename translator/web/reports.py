"""The JSON about the gateway and its devices. Keys may be added, and are never changed."""

import socket
from collections.abc import Iterator
from typing import Any

from translator import __version__
from translator.config.model import Device, Site
from translator.core.alarms import Alarm
from translator.core.gateway import Gateway
from translator.core.store import DeviceState
from translator.core.text import printable

Json = dict[str, Any]

EVENTS_SHOWN = 100


def devices_of(gateway: Gateway, site: Site) -> Iterator[tuple[Device, DeviceState]]:
    """Each with its state refreshed. While a reload goes on, some may have none."""
    for device in site.devices.values():
        if state := gateway.store.devices.get(device.name):
            state.refresh()
            yield device, state


def about_gateway(gateway: Gateway, site: Site) -> Json:
    return {
        "name": site.snmp.name or socket.gethostname(),
        "location": site.snmp.location,
        "version": __version__,
        "uptime": round(gateway.uptime, 1),
        "problems": dict(gateway.problems),
    }


def overview(gateway: Gateway, site: Site, search: str, offset: int, limit: int) -> Json:
    """The devices that need attention come first."""
    everything = list(devices_of(gateway, site))
    states = [state for _, state in everything]
    found = everything
    for word in search.lower().split():
        found = [(device, state) for device, state in found if word in _search_text(device, state)]
    found.sort(key=lambda pair: _calm(pair[1]))
    return {
        "totals": {
            "devices": len(states),
            "online": sum(state.online for state in states),
            "alarms": sum(len(state.alarms) for state in states),
            "warnings": sum(state.warning is not None for state in states),
        },
        "matching": len(found),
        "devices": [summary(*pair) for pair in found[offset : offset + limit]],
    }


def summary(device: Device, state: DeviceState) -> Json:
    alarms = state.alarm_states.listed()
    return {
        "name": device.name,
        "id": device.id,
        "protocol": device.protocol.name,
        "title": device.protocol.title,
        "mapping": device.mapping.name,
        "link": str(device.polling.link.address),
        "address": device.polling.address,
        "modbus_unit": device.modbus_unit,
        "online": state.online,
        "age": None if state.age is None else round(state.age, 1),
        "last_error": state.last_error and printable(state.last_error),
        "failing": state.failing,
        "warning": state.warning and printable(state.warning),
        "alarms": [_alarm(at) for at in alarms if at.field in state.alarms],
        "last_active": [_alarm(at) for at in alarms if at.field not in state.alarms],
        "unknown_alarms": state.alarm_states.unknown_count,
        "counters": vars(state.counters).copy(),
    }


def frames(state: DeviceState) -> list[Json]:
    return [
        {"time": frame.time, "direction": frame.direction, "text": frame.text}
        for frame in reversed(state.trace.frames)
    ]


def events(gateway: Gateway, device: str | None = None) -> list[Json]:
    entries = [at for at in reversed(gateway.journal.entries) if device in (None, at.device)]
    return [entry._asdict() for entry in entries[:EVENTS_SHOWN]]


def _alarm(alarm: Alarm) -> Json:
    return alarm._asdict() | {"text": printable(alarm.text)}


def _calm(state: DeviceState) -> tuple[bool, ...]:
    alarms = state.alarm_states
    return state.online, not alarms.standing, not state.warning, not alarms.unknown_count


def _search_text(device: Device, state: DeviceState) -> str:
    status = ("online" if state.online else "offline") + (
        " alarm" if state.alarm_states.standing else ""
    )
    link = device.polling.link.address
    return f"{device.name} {device.protocol.title} {device.mapping.name} {link} {status}".lower()

"""The JSON about the gateway and its devices. Keys may be added, and are never changed."""

import heapq
import itertools
import socket
from collections import Counter
from collections.abc import Iterator

from translator import __version__
from translator.config.model import Device, Site
from translator.core.alarms import Alarm
from translator.core.gateway import Gateway
from translator.core.store import DeviceState
from translator.core.text import printable
from translator.web.default_summary import summary_of
from translator.web.state_line import RANK, Level, level_of, state_line
from translator.web.summary_report import overview_values
from translator.web.turns import Json, in_turns

EVENTS_SHOWN = 100
ALARM_EVENTS_SHOWN_PER_DEVICE = 10
"""In the overview, so that one device's alarms leave room for the others'."""


def devices_of(gateway: Gateway, site: Site) -> Iterator[tuple[Device, DeviceState]]:
    """The site's devices, each with its state refreshed. During a reload, some may have none."""
    for device in site.devices.values():
        if state := gateway.store.devices.get(device.name):
            state.refresh()
            yield device, state


def about_gateway(gateway: Gateway, site: Site) -> Json:
    """The gateway's name, version and problems."""
    return {
        "name": site.snmp.name or socket.gethostname(),
        "location": site.snmp.location,
        "version": __version__,
        "uptime": round(gateway.uptime, 1),
        "problems": dict(gateway.problems),
    }


async def overview(gateway: Gateway, site: Site, search: str, offset: int, limit: int) -> Json:
    """The totals, and a page of the devices. Those that need attention come first."""
    totals = Counter(dict.fromkeys(("devices", "online", "alarms", "warnings"), 0))
    levels = Counter(dict.fromkeys(Level, 0))
    found: list[list[Device]] = [[] for _ in Level]
    words = search.lower().split()

    def sort_in(device: Device, state: DeviceState) -> None:
        level = level_of(state, summary_of(device.mapping))
        levels[level] += 1
        totals["devices"] += 1
        totals["online"] += state.online
        totals["alarms"] += len(state.alarms)
        totals["warnings"] += bool(state.warnings)
        text = _search_text(device, state, level) if words else ""
        if all(word in text for word in words):
            found[RANK[Level.GOOD if level is Level.PLAIN else level]].append(device)

    await in_turns(itertools.starmap(sort_in, devices_of(gateway, site)))
    ranked, states = list(itertools.chain(*found)), gateway.store.devices
    page = ranked[offset : offset + limit]
    return {
        "totals": totals,
        "levels": levels,
        "matching": len(ranked),
        "devices": await in_turns(
            about_device(device, states[device.name]) for device in page if device.name in states
        ),
    }


def about_device(device: Device, state: DeviceState) -> Json:
    """What a device is, how it is, and its first key values."""
    state.refresh()
    alarms, summary = state.alarm_states.listed(), summary_of(device.mapping)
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
        "description": printable(device.mapping.description),
        "location": device.location,
        "state": state_line(state, summary)._asdict(),
        "values": overview_values(state, summary),
    }


def frames(state: DeviceState) -> list[Json]:
    """The latest frames on its link, newest first."""
    return [
        {"time": frame.time, "direction": frame.direction, "text": frame.text}
        for frame in reversed(state.trace.frames)
    ]


def events(gateway: Gateway, device: str | None = None) -> Json:
    """The latest events of a device or of all, and apart from them the latest about alarms."""
    journal = gateway.journal
    entries = [at for at in reversed(journal.entries) if device in (None, at.device)]
    if device:
        alarms = list(reversed(journal.alarms.get(device, ())))
    else:
        latest = (
            itertools.islice(reversed(kept), ALARM_EVENTS_SHOWN_PER_DEVICE)
            for kept in journal.alarms.values()
        )
        alarms = heapq.nlargest(EVENTS_SHOWN, itertools.chain(*latest), key=lambda at: at.time)
    return {
        "events": [entry._asdict() for entry in entries[:EVENTS_SHOWN]],
        "alarm_events": [entry._asdict() for entry in alarms],
    }


def _alarm(alarm: Alarm) -> Json:
    return alarm._asdict() | {"text": printable(alarm.text)}


def _search_text(device: Device, state: DeviceState, level: Level) -> str:
    status = ["online" if state.online else "offline", "alarm" * bool(state.alarm_states.standing)]
    facts = (device.name, device.protocol.title, device.mapping.name, device.location or "")
    return " ".join((*facts, str(device.polling.link.address), *status, f"is:{level}")).lower()

"""Carries each device's standing alarms over reloads, renames and restarts."""

import asyncio
import contextlib
import json
import logging
import math
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from translator.config.model import Device
from translator.core.alarms import Alarm, DeviceAlarms, Memory
from translator.core.fields import Severity
from translator.core.gateway import Gateway
from translator.storage import StateFolder, StorageError

STATE_FILE, STATE_VERSION = "alarms", 1
PROBLEM = "alarm_file"
SAVE_INTERVAL_S = 1.0
"""The first change is saved at once, and those that follow within this time together."""
RETRY_INTERVAL_S = 30.0
MAX_FILE_BYTES = 900_000
"""Below what the state folder reads back. It holds about 4000 alarms."""
MAX_TEXT_CHARS = 255
_LAYOUT_BYTES = 50
"""What line ends and indents add to one entry, at most."""


class _Kept(NamedTuple):
    place: str
    memory: Memory


class AlarmFile:
    """Keeps active alarms in `alarms.json`. Whatever is wrong with that file, the gateway runs."""

    def __init__(self, gateway: Gateway, storage: StateFolder) -> None:
        self._gateway, self._storage = gateway, storage
        self._loaded: dict[str, _Kept] = {}
        self._followed: dict[str, tuple[str, DeviceAlarms]] = {}
        self._saved: dict[str, Any] = {}
        self._is_due = False
        self._saving: asyncio.Task[None] | None = None
        gateway.store.on_memory.append(self._save_soon)

    async def load(self) -> None:
        """Read what stood when the gateway last ran."""
        path = self._storage.path / f"{STATE_FILE}.json"
        try:
            content = await self._storage.load(STATE_FILE, STATE_VERSION)
            try:
                self._loaded = _decoded(content["devices"]) if content else {}
            except (KeyError, TypeError, ValueError, AttributeError, OverflowError):
                raise StorageError(f"{path} is damaged: it is not a list of alarms") from None
            self._saved = content["devices"] if content else {}
        except StorageError as error:
            outcome = "alarms that ended while the gateway was stopped are not announced"
            with contextlib.suppress(OSError):
                kept = await asyncio.to_thread(path.replace, path.with_suffix(".unread"))
                outcome += f", and the file is kept as {kept.name}"
            self._gateway.journal.add("alarm", None, f"{error}; {outcome}", logging.ERROR)

    def follow(self, devices: Mapping[str, Device], changed: Collection[str] | None = None) -> None:
        """Once the store holds these devices, and before they are polled: hand on the alarms.

        A device inherits from the one of its name, or else from one that has left its place.
        Only those that are `changed` (default: all) were added, removed or replaced.
        """
        states, followed = self._gateway.store.devices, self._followed
        names = {**followed, **devices} if changed is None else changed
        former = self._loaded | self._kept(name for name in names if name in followed)
        left = {at.place: at.memory for name, at in former.items() if name not in devices}
        for name in names:
            before = followed.pop(name, None)
            if name in devices:
                place, alarms = followed[name] = devices[name].place, states[name].alarm_states
                if before and before[1] is alarms:
                    continue
                if name in former:
                    alarms.restore(former[name].memory)
                elif place in left:
                    # Receivers know nothing yet of alarms under the new name.
                    alarms.restore(left.pop(place)._replace(announced=frozenset()))
        self._loaded = {}
        if any(at.memory.alarms for at in former.values()):
            self._save_soon()

    async def close(self) -> None:
        """Save what is not saved yet."""
        if self._saving:
            self._saving.cancel()
            await asyncio.gather(self._saving, return_exceptions=True)
            await self._save()

    def _kept(self, names: Iterable[str]) -> dict[str, _Kept]:
        followed = self._followed
        return {name: _Kept(followed[name][0], followed[name][1].memory()) for name in names}

    def _save_soon(self) -> None:
        self._is_due = True
        if self._saving is None or self._saving.done():
            self._saving = asyncio.create_task(self._keep_saving())

    async def _keep_saving(self) -> None:
        while self._is_due:
            self._is_due = False
            before = self._saved
            if not await self._save():
                self._is_due = True
                await asyncio.sleep(RETRY_INTERVAL_S)
            elif self._saved is not before:
                await asyncio.sleep(SAVE_INTERVAL_S)

    async def _save(self) -> bool:
        alarmed = (name for name, (_, at) in self._followed.items() if at.has_memory)
        devices, left_out = _encoded(self._kept(alarmed))
        if devices != self._saved:
            # A save that is cut short may or may not have reached the disk.
            self._saved = {"": None}
            try:
                await self._storage.save(STATE_FILE, STATE_VERSION, {"devices": devices})
            except StorageError as error:
                self._report(f"{error}; a restart would forget which alarms are active")
                return False
            self._saved = devices
        if left_out:
            self._report("too many alarms are active to keep them all over a restart")
        else:
            self._gateway.problems.pop(PROBLEM, None)
        return True

    def _report(self, problem: str) -> None:
        if self._gateway.problems.get(PROBLEM) != problem:
            self._gateway.journal.add("alarm", None, problem, logging.ERROR)
        self._gateway.problems[PROBLEM] = problem


def _encoded(kept: Mapping[str, _Kept]) -> tuple[dict[str, Any], bool]:
    """The file's `devices`, and whether any alarm is left out. Critical ones get room first."""
    ranked = sorted(
        ((name, alarm) for name, at in kept.items() for alarm in at.memory.alarms),
        key=lambda pair: pair[1].severity is not Severity.CRITICAL,
    )
    devices: dict[str, Any] = {}
    room = MAX_FILE_BYTES
    for name, alarm in ranked:
        entry = alarm._asdict() | {"text": alarm.text[:MAX_TEXT_CHARS], "since": int(alarm.since)}
        room -= len(json.dumps(entry)) + _LAYOUT_BYTES
        if name not in devices:
            devices[name] = {"place": kept[name].place, "unit": kept[name].memory.unit}
            room -= len(json.dumps([name, devices[name]])) + _LAYOUT_BYTES
            devices[name]["alarms"] = []
        if room < 0:
            return devices, True
        devices[name]["alarms"].append(entry)
    return devices, False


def _decoded(devices: Any) -> dict[str, _Kept]:
    return {
        name: _Kept(
            str(entry["place"]),
            Memory(
                None if entry["unit"] is None else str(entry["unit"]),
                tuple(map(_alarm, entry["alarms"])),
            ),
        )
        for name, entry in devices.items()
    }


def _alarm(entry: Any) -> Alarm:
    since = float(entry["since"])
    if not math.isfinite(since):
        raise ValueError("no time")
    field, label, text = (str(entry[key]) for key in ("field", "label", "text"))
    return Alarm(field, label, Severity(entry["severity"]), text, since)

"""The state files that keep a device's sensor numbers.

`sensors-DEVICE.json` is the one that counts. `hub-ID.json` is a copy of it under the hub's own
identity, by which a device that was renamed finds its numbers again.
"""

import hashlib
import logging
import re
from collections.abc import Set
from typing import Any, NamedTuple

from translator.protocols.linkmanager.fields import MAX_SENSORS
from translator.storage import StateFolder, StorageError

VERSION = 1

log = logging.getLogger("translator.linkmanager")


class Description(NamedTuple):
    """What a sensor was last seen as, by which its replacement is known."""

    name: str
    type: int


class Record(NamedTuple):
    """What the files hold, by serial number."""

    numbers: dict[str, int]
    descriptions: dict[str, Description]


class NumberFiles:
    """Reads and writes one device's files."""

    def __init__(self, storage: StateFolder, device: str, link: str) -> None:
        self._storage, self._device, self._link = storage, device, _digest(link)
        self._own_file = f"sensors-{device}"
        self.mac: str | None = None
        """The hub's. Without one, the link stands for the hub."""

    async def load(self, listed: Set[str] | None) -> Record | None:
        """The device's numbers, or those that its hub had under another device name.

        Where both exist, the sensors that the hub has `listed` decide; None until they are known.
        """
        content = await self._storage.load(self._own_file, VERSION)
        own = self._checked(content)
        try:
            copy = await self._storage.load(self._hub_file, VERSION) or {}
            other = self._checked(copy)
        except StorageError:
            return own
        is_renamed = copy.get("device") != self._device
        if not other.numbers or not (is_renamed or (content and content.get("hub") != self._hub)):
            return own
        ours, theirs = own.numbers.keys(), other.numbers.keys()
        if not (is_renamed and copy.get("link") == self._link and (not ours or ours & theirs)):
            if listed is None:
                return None
            if len(theirs & listed) <= max(len(ours & listed), len(theirs) / 2):
                return own
        log.info("%s: takes the sensor numbers that its hub had before", self._device)
        return other

    async def save(self, record: Record) -> None:
        """Replace both files."""
        content = {
            "sensors": dict(sorted(record.numbers.items(), key=lambda entry: entry[1])),
            "seen_as": {serial: seen._asdict() for serial, seen in record.descriptions.items()},
            "hub": self._hub,
        }
        await self._storage.save(self._own_file, VERSION, content)
        copy = {**content, "device": self._device, "link": self._link}
        await self._storage.save(self._hub_file, VERSION, copy)

    @property
    def _hub(self) -> str:
        return re.sub(r"\W", "", self.mac) if self.mac else self._link

    @property
    def _hub_file(self) -> str:
        return f"hub-{self._hub}"

    def _checked(self, content: dict[str, Any] | None) -> Record:
        numbers = {} if content is None else content.get("sensors")
        if isinstance(numbers, dict) and all(
            re.fullmatch(r"[0-9A-F]{16,20}", serial) and type(n) is int and 1 <= n <= MAX_SENSORS
            for serial, n in numbers.items()
        ):
            if len(set(numbers.values())) == len(numbers):
                return Record(numbers, _descriptions((content or {}).get("seen_as")))
            fault = "two sensors have one number"
        else:
            fault = f"`sensors` must give each serial number a number from 1 to {MAX_SENSORS}"
        raise StorageError(f"{self._storage.path / self._own_file}.json is damaged: {fault}")


def _descriptions(written: object) -> dict[str, Description]:
    """Those that are sound. The hub gives them again, so damage here loses no number."""
    found = {}
    for serial, entry in written.items() if isinstance(written, dict) else ():
        match entry:
            case {"name": str(name), "type": int(kind)}:
                found[serial] = Description(name, kind)
    return found


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]

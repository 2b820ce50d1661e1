"""Which serial number owns each sensor number, for good."""

import asyncio
import logging
import math
import re
from collections.abc import Mapping
from typing import Any

from translator.core.clock import now
from translator.core.store import DeviceState
from translator.protocols.linkmanager.fields import MAX_SENSORS
from translator.storage import StateFolder, StorageError

VERSION = 1
RETRY_PERIOD_S = 10.0

log = logging.getLogger("translator.linkmanager")


class Numbering:
    """One device's sensor numbers, and the state file that keeps them."""

    def __init__(
        self, storage: StateFolder, state: DeviceState, pins: Mapping[str, int | None]
    ) -> None:
        self._storage, self._state = storage, state
        self._file = f"sensors-{state.name}"
        self._pins = pins
        self.numbers = {serial: number for serial, number in pins.items() if number is not None}
        """By serial number. Only the pinned ones while the state file cannot be read."""
        self._saved: dict[str, int] | None = None
        self._retry_at = -math.inf
        self._lock = asyncio.Lock()

    async def assign(self, rows: Mapping[str, int | None], *, all_rows_known: bool) -> None:
        """Number those of these sensors that are new, and mend what went wrong with the file.

        One whose row is taken waits for `all_rows_known`, or it might take a later row's number.
        A number is on disk before it is in `numbers`, unless the disk refuses.
        """
        async with self._lock:
            retry = now() >= self._retry_at
            if self._saved is None and retry:
                await self._load()
            if self._saved is None:
                return
            numbers = self._with_newcomers(rows, all_rows_known)
            if numbers != self._saved and (retry or numbers != self.numbers):
                await self._save(numbers)
            self.numbers = numbers

    def _with_newcomers(
        self, rows: Mapping[str, int | None], all_rows_known: bool
    ) -> dict[str, int]:
        numbers = dict(self.numbers)
        free = set(range(1, MAX_SENSORS + 1)) - set(numbers.values())
        displaced = []
        for serial, row in rows.items():
            if serial in numbers:
                continue
            if row is not None and row in free:
                numbers[serial] = row
                free.remove(row)
            else:
                displaced.append(serial)
        if all_rows_known:
            numbers.update(zip(displaced, sorted(free), strict=False))
            left_out = displaced[len(free) :]
            self._state.warn("full", _full(left_out[0]) if left_out else None)
        return numbers

    async def _load(self) -> None:
        try:
            saved = self._checked(await self._storage.load(self._file, VERSION))
        except StorageError as error:
            advice = (
                "only sensors pinned in `sensors` are served until you restore the file, "
                "or delete it to number the others afresh"
            )
            self._failed(f"{error}; {advice}")
            return
        self._state.warn("file", None)
        self._saved, self._retry_at = saved, -math.inf
        pinned = set(self.numbers.values())
        for serial, number in saved.items():
            if serial not in self._pins and number not in pinned:
                self.numbers[serial] = number
            elif self.numbers.get(serial) != number:
                log.info("%s: `sensors` takes number %d from %s", self._state.name, number, serial)

    def _checked(self, content: dict[str, Any] | None) -> dict[str, int]:
        numbers = {} if content is None else content.get("sensors")
        if isinstance(numbers, dict) and all(
            re.fullmatch(r"[0-9A-F]{16,20}", serial) and type(n) is int and 1 <= n <= MAX_SENSORS
            for serial, n in numbers.items()
        ):
            if len(set(numbers.values())) == len(numbers):
                return numbers
            fault = "two sensors have one number"
        else:
            fault = f"`sensors` must give each serial number a number from 1 to {MAX_SENSORS}"
        raise StorageError(f"{self._storage.path / self._file}.json is damaged: {fault}")

    async def _save(self, numbers: dict[str, int]) -> None:
        in_order = dict(sorted(numbers.items(), key=lambda entry: entry[1]))
        try:
            await self._storage.save(self._file, VERSION, {"sensors": in_order})
        except StorageError as error:
            self._failed(f"{error}; new sensors may get other numbers after a restart")
        else:
            self._saved = in_order
            self._state.warn("file", None)

    def _failed(self, text: str) -> None:
        self._retry_at = now() + RETRY_PERIOD_S
        self._state.warn("file", text)


def _full(serial: str) -> str:
    return (
        f"all {MAX_SENSORS} sensor numbers are taken, so {serial} is not served: "
        "in `sensors`, give it the number of a sensor that is gone"
    )

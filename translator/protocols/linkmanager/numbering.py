"""Which serial number owns each sensor number, until it is ignored or replaced."""

import logging
import math
from collections.abc import Mapping, Set

from translator.core.clock import now
from translator.core.store import DeviceState
from translator.core.text import printable
from translator.protocols.linkmanager.fields import MAX_SENSORS
from translator.protocols.linkmanager.number_files import Description, NumberFiles, Record
from translator.storage import StorageError

RETRY_PERIOD_S = 10.0

log = logging.getLogger("translator.linkmanager")


class Numbering:
    """One device's sensor numbers. A number is on disk before it is used, if the disk allows."""

    def __init__(
        self, files: NumberFiles, state: DeviceState, pins: Mapping[str, int | None]
    ) -> None:
        self._files, self._state, self._pins = files, state, pins
        self._pinned = {serial: number for serial, number in pins.items() if number is not None}
        self.numbers = dict(self._pinned)
        """By serial number. Only the pinned ones while the state file cannot be read."""
        self.descriptions: dict[str, Description] = {}
        self.vacated: set[int] = set()
        """The numbers that their owners have left. Whoever serves them empties this."""
        self.moved: set[int] = set()
        """Those of them whose owners now have another number. It is emptied in the same way."""
        self._displaced: dict[str, int] = {}
        """The saved numbers that pins have taken, until it is known who is still there."""
        self._is_loaded = False
        self._saved: Record | None = None
        self._retry_at = -math.inf

    def use_hub(self, mac: str) -> None:
        """This hub answers now, and may have had other numbers under another device name."""
        if mac != self._files.mac:
            self._files.mac, self._is_loaded, self._retry_at = mac, False, -math.inf

    async def load(self, listed: Set[str] | None) -> bool:
        """Whether the saved numbers are known, after reading them if they were not."""
        if self._is_loaded or now() < self._retry_at:
            return self._is_loaded
        try:
            record = await self._files.load(listed)
        except StorageError as error:
            self._failed(
                f"{error}; only sensors pinned in `sensors` are served until you restore the "
                "file, or delete it to number the others afresh"
            )
            return False
        if record is None:
            return False
        self._state.warn("file", None)
        numbers, taken = dict(self._pinned), set(self._pinned.values())
        for serial, number in record.numbers.items():
            if serial not in self._pins and number not in taken:
                numbers[serial] = number
            elif numbers.get(serial) != number:
                log.info("%s: `sensors` takes number %d from %s", self._state.name, number, serial)
                self.vacated.add(number)
                self._displaced[serial] = number
        self._use(Record(numbers, record.descriptions))
        self._is_loaded, self._saved = True, None
        return True

    async def assign(
        self,
        rows: Mapping[str, int | None],
        seen: Mapping[str, Description],
        successors: Mapping[str, str],
        *,
        all_rows_known: bool,
    ) -> None:
        """Number the sensors in `rows` that are new. `successors`: whom some of them replace."""
        numbers = dict(self.numbers)
        for new, old in successors.items():
            numbers[new] = numbers.pop(old)
            log.info(
                "%s: %s takes over number %d (%s) from %s, which is gone",
                *(self._state.name, new, numbers[new], printable(seen[new].name), old),
            )
        free = set(range(1, MAX_SENSORS + 1)) - set(numbers.values())
        waiting = []
        for serial, row in rows.items():
            if serial in numbers or serial in successors.values():
                continue
            # Until all rows are known, it might take a later row's number, or be a replacement.
            if row in free and (all_rows_known or seen[serial] not in self.descriptions.values()):
                numbers[serial] = row
                free.remove(row)
            else:
                waiting.append(serial)
        if all_rows_known:
            numbers.update(zip(waiting, sorted(free), strict=False))
            left_out = waiting[len(free) :]
            self._state.warn("full", _full(left_out[0]) if left_out else None)
        known = {**self.descriptions, **seen}
        record = Record(numbers, {serial: known[serial] for serial in numbers if serial in known})
        is_due = now() >= self._retry_at or numbers != self.numbers
        if record != self._saved and is_due and (numbers or self.vacated or self._saved):
            await self._save(record)
        self._use(record)
        if all_rows_known:
            self._displaced.clear()

    def _use(self, record: Record) -> None:
        self.vacated |= {n for serial, n in self.numbers.items() if record.numbers.get(serial) != n}
        for serial, number in (*self.numbers.items(), *self._displaced.items()):
            if record.numbers.get(serial, number) != number:
                self.moved.add(number)
                self._displaced.pop(serial, None)
        self.numbers, self.descriptions = record

    async def _save(self, record: Record) -> None:
        try:
            await self._files.save(record)
        except StorageError as error:
            self._failed(f"{error}; new sensors may get other numbers after a restart")
        else:
            self._saved = record
            self._state.warn("file", None)

    def _failed(self, text: str) -> None:
        self._retry_at = now() + RETRY_PERIOD_S
        self._state.warn("file", text)


def _full(serial: str) -> str:
    return (
        f"all {MAX_SENSORS} sensor numbers are taken, so {serial} is not served: "
        "in `sensors`, give it the number of a sensor that is gone"
    )

"""Reads the hub's sensor table ten rows at a time.

Readings name only their row, and rows move when a sensor is deleted. So each block of readings
counts only once the hub has shown, afterwards, that its table is still the one that we know: by
its status, which has the time of the last change, and by the serial number in the block's last
row. Of a hub that gives no status, the rows are counted, and the setups are read with each block.
"""

import asyncio
import math
from collections import Counter
from typing import Protocol

from translator.core.clock import now
from translator.core.errors import BadReply, NoReply, Refused
from translator.protocols.linkmanager.client import HubClient, NoSuchRow, Reply
from translator.protocols.linkmanager.fields import MAX_SENSORS, Status
from translator.protocols.linkmanager.packets import Battery
from translator.protocols.linkmanager.readings import fits, read_row
from translator.protocols.linkmanager.replies import (
    DataRow,
    TableState,
    parse_data_row,
    parse_setup,
    parse_status,
)
from translator.protocols.linkmanager.sensor_types import SensorSetup
from translator.protocols.linkmanager.sensors import Sensor, Sensors

BLOCK_ROWS = 10
SETUP_BYTES, ROW_BYTES = 160, 60
BLOCK_TRIES = 4
MISSES_TO_SKIP = 2
"""A row whose setup goes unanswered this often no longer holds up its block."""
AGE_JITTER_S = 1.5
"""Ages come in whole seconds, so one report seems to move by this much from poll to poll."""


class Owner(Protocol):
    """The part of the driver that the table uses."""

    @property
    def gives_status(self) -> bool: ...

    def round_time(self) -> float: ...

    def table_changed(self, *, is_first: bool) -> None: ...


class Table:
    """The hub's sensor table, as far as it has been read."""

    def __init__(self, client: HubClient, sensors: Sensors, owner: Owner) -> None:
        self._client, self._sensors, self._owner = client, sensors, owner
        self._device = sensors.state
        self.rows = 0
        self._state: TableState | None = None
        self._stamp_final_at = -math.inf
        self._setups: dict[int, SensorSetup | None] = {}
        """By row; None where the hub's answer cannot be read."""
        self._confirmed: set[int] = set()
        self._misses: Counter[int] = Counter()
        self._audited = 0

    def name_in_row(self, row: int) -> str | None:
        """The name of the sensor that is surely in this row."""
        setup = self._setup_in(row)
        return self._sensors.options.sensor_names.get(setup.serial, setup.name) if setup else None

    def forget(self) -> None:
        """Have all setups read again."""
        self._setups = {}
        self._confirmed.clear()
        self._sensors.listed = None

    async def read_status(self) -> None:
        """See whether the table has changed."""
        await self._is_unchanged()
        await self._serve_list()

    async def audit(self) -> None:
        """Read one row's setup again, in case the hub's time stamp misses a change."""
        if not self._owner.gives_status:
            self._take_state(TableState(await self._count_rows(), ""))
            await self._serve_list()
        if self._confirmed:
            later = (row for row in self._confirmed if row > self._audited)
            row = self._audited = min(later, default=min(self._confirmed))
            if await self._read_setup(row) != self._setups.get(row):
                self.forget()
        skipped = [row for row in self._confirmed if self._misses[row] >= MISSES_TO_SKIP]
        for row in sorted(skipped, key=self._misses.__getitem__):
            if await self._read_setup(row, insist=True):
                self.forget()

    async def read_block(self, first: int) -> None:
        """Serve the sensors in the block that begins at this row."""
        for _ in range(BLOCK_TRIES):
            rows = range(first, min(first + BLOCK_ROWS, self.rows + 1))
            if not rows:
                return
            if await self._read_rows(rows):
                if self._sensors.listed is None:
                    await self._serve_list()
                return
            self.forget()
        raise BadReply("the hub's sensor table keeps changing")

    def _setup_in(self, row: int) -> SensorSetup | None:
        return self._setups.get(row) if row in self._confirmed else None

    async def _is_unchanged(self) -> bool:
        state = parse_status((await self._client.ask("S")).data)
        self._device.update({"hub.sensor_count": state.rows}, lasts=self._owner.round_time())
        return self._take_state(state)

    def _take_state(self, state: TableState) -> bool:
        known, self._state, self.rows = self._state, state, state.rows
        if state != known:
            self.forget()
            self._misses.clear()
            # A second change within the same second would leave the hub's time stamp as it is.
            self._stamp_final_at = now() + 1
            for row in range(state.rows + 1, MAX_SENSORS + 1):
                self._device.warn(f"row {row}", None)
            self._owner.table_changed(is_first=known is None)
        return state == known

    async def _count_rows(self) -> int:
        async def exists(row: int) -> bool:
            try:
                await self._client.ask(f"CSR{row}", SETUP_BYTES)
            except NoSuchRow:
                return False
            return True

        rows = self.rows
        while rows < MAX_SENSORS and await exists(rows + 1):
            rows += 1
        while rows and not await exists(rows):
            rows -= 1
        return rows

    async def _read_rows(self, rows: range) -> bool:
        """False if the table changed meanwhile."""
        await asyncio.sleep(max(self._stamp_final_at - now(), 0))
        gives_status, setups = self._owner.gives_status, self._setups
        # The last row is read first and last: it changes if any row above it is deleted.
        for row in reversed(rows):
            if setups.get(row) is None or not gives_status:
                setup = await self._read_setup(row)
                if row in self._confirmed and setup != setups[row]:
                    return False
                setups[row] = setup
        try:
            replies = await self._read_data(rows)
        except (NoReply, BadReply):
            for row in rows:
                self._serve_unread(row)
            raise
        last = max((row for row in rows if setups[row]), default=rows[-1])
        is_unmoved = await self._read_setup(last) == setups[last]
        if (gives_status and not await self._is_unchanged()) or not is_unmoved:
            return False
        if setups is not self._setups:  # a write's read-back has found another hub
            return False
        parsed = {row: self._parse(row, reply) for row, reply in replies.items()}
        if any(self._is_new_misfit(row, parsed[row]) for row in rows):
            return False
        for row, reply in replies.items():
            setup, data = setups[row], parsed[row]
            if setup and data and (sensor := self._sensors.admit(setup.serial)):
                assert isinstance(reply, Reply)
                self._take(sensor, setup, row, data, reply.asked_at)
            else:
                self._serve_unread(row)
        self._confirmed.update(rows)
        return True

    async def _read_setup(self, row: int, *, insist: bool = False) -> SensorSetup | None:
        if self._misses[row] >= MISSES_TO_SKIP and not insist:
            return None
        try:
            text = (await self._client.ask(f"CSR{row}", SETUP_BYTES)).data
        except Refused:
            text = ""
        except (NoReply, BadReply):
            self._misses[row] += 1
            raise
        del self._misses[row]
        try:
            return parse_setup(text)
        except BadReply:
            return None

    async def _read_data(self, rows: range) -> dict[int, Reply | Refused]:
        if len(rows) > 1:
            reply = await self._ask(f"D{rows[0]}-{rows[-1]}", ROW_BYTES * len(rows))
            if isinstance(reply, Reply) and len(texts := reply.data.split(",")) == len(rows):
                return {row: reply._replace(data=texts[row - rows[0]]) for row in rows}
        # Singly too if a sensor's data holds a comma, which would shift the rows after it.
        return {row: await self._ask(f"D{row}", 2 * ROW_BYTES) for row in rows}

    async def _ask(self, command: str, size: int) -> Reply | Refused:
        try:
            return await self._client.ask(command, size)
        except Refused as refusal:
            if refusal.retry_after:
                raise
            return refusal

    def _parse(self, row: int, reply: Reply | Refused) -> DataRow | None:
        """One row that cannot be read does not hold up the others."""
        data, fault = None, None
        try:
            if self._setups[row] is None:
                raise BadReply("the hub gives no setup that can be read")
            if isinstance(reply, Refused):
                raise reply
            data = parse_data_row(reply.data)
            if data.odd_battery:
                fault = f"cannot read the battery in row {row}: the hub gives {data.odd_battery!r}"
        except (BadReply, Refused) as error:
            fault = f"row {row} is not served: {error}"
        self._device.warn(f"row {row}", fault)
        return data

    def _is_new_misfit(self, row: int, data: DataRow | None) -> bool:
        """Readings that no longer suit the setup from an earlier poll."""
        setup = self._setup_in(row)
        if not (setup and data) or data.status is not Status.OK or fits(data, setup):
            return False
        sensor = self._sensors.by_serial.get(setup.serial)
        return sensor is not None and sensor.reading is not None

    def _take(
        self, sensor: Sensor, setup: SensorSetup, row: int, data: DataRow, asked_at: float
    ) -> None:
        status = data.status if data.status or fits(data, setup) else Status.BAD_CONFIG
        # A hub may send a packet that it has held for hours, so a row read after it decides.
        if sensor.pushed_at <= asked_at or sensor.setup != setup or status is Status.BAD_CONFIG:
            last = sensor.heard_at
            if data.age is not None:
                heard_at = asked_at - data.age
                if last is None or not 0 < heard_at - last < AGE_JITTER_S:
                    sensor.heard_at = heard_at
            sensor.reading = read_row(data, setup) if status is Status.OK else None
            if status is Status.NEVER_HEARD and last is not None:
                status = Status.SILENT  # the hub's count has run out, or it has forgotten
            sensor.lack = status
            _take_battery(sensor, data.battery)
        sensor.setup, sensor.row, sensor.trusted_until = setup, row, self._trusted_until()
        self._sensors.publish(sensor)

    def _serve_unread(self, row: int) -> None:
        """A sensor whose readings have never come is there all the same, and they are unknown."""
        setup = self._setups.get(row)
        sensor = self._sensors.admit(setup.serial) if setup else None
        if sensor and not sensor.reading and (sensor.setup is None or sensor.lack is None):
            sensor.setup, sensor.row, sensor.lack = setup, row, None
            sensor.trusted_until = self._trusted_until()
            self._sensors.publish(sensor)

    def _trusted_until(self) -> float:
        return now() + self._owner.round_time() + self._device.stale_after - self._client.lateness

    async def _serve_list(self) -> None:
        """Once all rows are known, so is which sensors are missing."""
        if self._state and len(self._confirmed) >= self.rows:
            serials = {setup.serial for setup in self._setups.values() if setup}
            is_sure = all(self._setups.values())
            self._sensors.take_list(serials, is_sure=is_sure, until=self._trusted_until())
            pins = self._sensors.options.sensors
            absent = ", ".join(serial for serial in pins if pins[serial] and serial not in serials)
            text = f"`sensors` names {absent}, which the hub does not list: check the serial number"
            self._device.warn("absent", text if absent and is_sure else None)
        await self._sensors.number_newcomers()


def _take_battery(sensor: Sensor, percent: int | None) -> None:
    """Packets say more of the battery than rows do."""
    if now() - sensor.battery_at > sensor.timeout or sensor.battery is None:
        sensor.battery = None if percent is None else Battery(percent)
    elif percent is not None:
        sensor.battery = sensor.battery._replace(percent=percent)

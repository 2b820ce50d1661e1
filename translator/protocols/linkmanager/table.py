"""Reads the hub's sensor table ten rows at a time.

Readings name only their row, and rows move when a sensor is deleted. So each block of readings
counts only once the hub has shown, afterwards, that its table is still the one that we know.
"""

import asyncio
import math
from collections.abc import Callable

from translator.core.clock import now
from translator.core.errors import BadReply, Refused
from translator.protocols.linkmanager.client import HubClient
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
TRIES = 4
AGE_JITTER_S = 1.5
"""Ages come in whole seconds, so one report seems to move by this much from poll to poll."""


class _TableChanged(Exception):
    pass


class Table:
    """The hub's sensor table, as far as it has been read."""

    def __init__(self, client: HubClient, sensors: Sensors, lifetime: Callable[[], float]) -> None:
        self._client, self._sensors, self._lifetime = client, sensors, lifetime
        self._device, self._options = sensors.state, sensors.options
        self.rows = 0
        self._state: TableState | None = None
        self._stamp_final_at = -math.inf
        self._setups: dict[int, SensorSetup | None] = {}
        """By row; None where the hub's answer cannot be read."""
        self._confirmed: set[int] = set()
        self._audited = 0
        sensors.all_rows_known = False

    def name_in_row(self, row: int) -> str | None:
        """The name of the sensor that is surely in this row."""
        setup = self._setup_in(row)
        return self._options.sensor_names.get(setup.serial, setup.name) if setup else None

    def _setup_in(self, row: int) -> SensorSetup | None:
        return self._setups.get(row) if row in self._confirmed else None

    async def check(self) -> bool:
        """Whether the table is unchanged."""
        state, known = parse_status((await self._client.ask("S")).data), self._state
        self._state, self.rows = state, state.rows
        self._device.update({"hub.sensor_count": state.rows}, lasts=self._lifetime())
        if state != known:
            self._forget()
            # A second change within the same second would leave the hub's time stamp as it is.
            self._stamp_final_at = now() + 1
        self._finish_if_whole()
        return state == known

    async def audit(self) -> None:
        """Read one row's setup again, in case the hub's time stamp misses a change."""
        if self._confirmed:
            self._audited = min(
                (row for row in self._confirmed if row > self._audited),
                default=min(self._confirmed),
            )
            if await self._read_setup(self._audited) != self._setups[self._audited]:
                self._forget()
        await self.check()

    async def read_block(self, first: int) -> None:
        """Serve the sensors in the block that begins at this row."""
        for _ in range(TRIES):
            rows = range(first, min(first + BLOCK_ROWS, self.rows + 1))
            if not rows:
                return
            try:
                await self._read_rows(rows)
            except _TableChanged:
                self._forget()
            except Refused:
                if await self.check():
                    raise
            else:
                await self._sensors.number_newcomers()
                return
        raise BadReply("the hub's sensor table keeps changing")

    def _forget(self) -> None:
        self._setups.clear()
        self._confirmed.clear()
        self._sensors.all_rows_known = False

    async def _read_rows(self, rows: range) -> None:
        await asyncio.sleep(max(self._stamp_final_at - now(), 0))
        # The last row is read first and last: it changes if any row above it is deleted.
        for row in reversed(rows):
            if self._setups.get(row) is None:
                self._setups[row] = await self._read_setup(row)
        data = await self._read_data(rows)
        last = max((row for row in rows if self._setups[row]), default=rows[-1])
        unmoved = await self._read_setup(last) == self._setups[last]
        if not await self.check() or not unmoved:
            raise _TableChanged
        parsed = {row: self._parse(row, text) for row, (text, _) in data.items()}
        if any(self._is_new_misfit(row, parsed[row]) for row in rows):
            raise _TableChanged
        for row in rows:
            setup, data_row = self._setups[row], parsed[row]
            if setup and data_row and (sensor := self._sensors.admit(setup.serial)):
                self._take(sensor, setup, row, data_row, asked_at=data[row][1])
        self._confirmed.update(rows)
        self._finish_if_whole()

    async def _read_setup(self, row: int) -> SensorSetup | None:
        try:
            reply = await self._client.ask(f"CSR{row}", SETUP_BYTES)
        except Refused:
            return None
        try:
            return parse_setup(reply.data)
        except BadReply:
            return None

    async def _read_data(self, rows: range) -> dict[int, tuple[str, float]]:
        """Each row's text, and when it was asked for."""
        if len(rows) > 1:
            reply = await self._client.ask(f"D{rows[0]}-{rows[-1]}", ROW_BYTES * len(rows))
            texts = reply.data.split(",")
            if len(texts) == len(rows):
                return {row: (text, reply.asked_at) for row, text in zip(rows, texts, strict=True)}
        # Singly too if a sensor's data holds a comma, which would shift the rows after it.
        return {row: await self._client.ask(f"D{row}") for row in rows}

    def _parse(self, row: int, text: str) -> DataRow | None:
        """One row that cannot be read does not hold up the others."""
        setup, data, fault = self._setups[row], None, None
        try:
            if setup is None:
                raise BadReply("the hub gives no setup that can be read")
            parsed = parse_data_row(text)
            if parsed.status is Status.OK and fits(parsed, setup):
                read_row(parsed, setup)
            data = parsed
        except BadReply as error:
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
        heard_at = -math.inf if data.age is None else asked_at - data.age
        status = data.status if data.status or fits(data, setup) else Status.BAD_CONFIG
        pushed_since = sensor.pushed_at > min(heard_at + AGE_JITTER_S, asked_at)
        if not (pushed_since and sensor.setup == setup and status is not Status.BAD_CONFIG):
            reading = read_row(data, setup) if status is Status.OK else None
            last = sensor.heard_at
            if data.age is not None and (last is None or not 0 < heard_at - last < AGE_JITTER_S):
                sensor.heard_at = heard_at
            if status is Status.NEVER_HEARD and last is not None:
                status = Status.SILENT  # the hub's count has run out, or it has forgotten
            sensor.reading, sensor.lack = reading, status
            self._take_battery(sensor, data.battery)
        sensor.setup, sensor.row = setup, row
        sensor.trusted_until = now() + self._lifetime() + self._device.stale_after
        self._sensors.publish(sensor)

    def _take_battery(self, sensor: Sensor, percent: int | None) -> None:
        """Packets say more of the battery than rows do."""
        if now() - sensor.pushed_at > self._options.sensor_timeout or sensor.battery is None:
            sensor.battery = None if percent is None else Battery(percent)
        elif percent is not None:
            sensor.battery = sensor.battery._replace(percent=percent)

    def _finish_if_whole(self) -> None:
        if self._sensors.all_rows_known or len(self._confirmed) < self.rows:
            return
        serials = {setup.serial for setup in self._setups.values() if setup}
        self._sensors.keep_only(serials)
        self._sensors.all_rows_known = True
        for row in range(self.rows + 1, MAX_SENSORS + 1):
            self._device.warn(f"row {row}", None)
        pins = self._options.sensors
        absent = ", ".join(serial for serial in pins if pins[serial] and serial not in serials)
        text = f"`sensors` names {absent}, which the hub does not list: check the serial number"
        self._device.warn("absent", text if absent else None)

"""Reads the hub's sensor table ten rows at a time.

Readings name only their row, and rows move when a sensor is deleted. So each block of readings
counts only once the hub has shown, afterwards, that its table is still the one that we know.
"""

import asyncio
import math

from translator.core.clock import now
from translator.core.errors import BadReply
from translator.protocols.linkmanager.fields import MOST_SENSORS, Status
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import Battery
from translator.protocols.linkmanager.port import CommandPort
from translator.protocols.linkmanager.problems import Problems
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
from translator.protocols.linkmanager.session import HubError

BLOCK = 10
FIRST_ROWS = range(1, MOST_SENSORS + 1, BLOCK)
SETUP_SIZE, ROW_SIZE = 160, 60
TRIES = 4
AGE_JITTER = 1.5
"""Ages come in whole seconds, so one report seems to move by this much from poll to poll."""


class _TableChanged(Exception):
    pass


class Table:
    def __init__(
        self, port: CommandPort, sensors: Sensors, options: Options, problems: Problems
    ) -> None:
        self._port, self._sensors, self._options, self._problems = port, sensors, options, problems
        self._state: TableState | None = None
        self._settled_at = -math.inf
        self._setups: dict[int, SensorSetup | None] = {}
        """By row; None where the hub's answer cannot be read."""
        self._confirmed: set[int] = set()
        self._audited = 0
        sensors.all_rows_known = False

    def setup_in(self, row: int) -> SensorSetup | None:
        return self._setups.get(row) if row in self._confirmed else None

    async def check(self) -> bool:
        """Whether the table is unchanged."""
        state, known = parse_status((await self._port.ask("S")).data), self._state
        self._state, self._port.rows = state, state.rows
        self._port.state.update({"hub.sensor_count": state.rows}, lasts=self._port.lasts)
        if state != known:
            self._forget()
            # A second change within the same second would leave the hub's time stamp as it is.
            self._settled_at = now() + 1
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

    async def read_block(self, first: int) -> None:
        for _ in range(TRIES):
            rows = range(first, min(first + BLOCK, self._port.rows + 1))
            if not rows:
                return
            try:
                await self._read_rows(rows)
            except _TableChanged:
                self._forget()
            except HubError:
                if await self.check():
                    raise
            else:
                await self._sensors.settle()
                return
        raise BadReply("the hub's sensor table keeps changing")

    def _forget(self) -> None:
        self._setups.clear()
        self._confirmed.clear()
        self._sensors.all_rows_known = False

    async def _read_rows(self, rows: range) -> None:
        await asyncio.sleep(max(self._settled_at - now(), 0))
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
            reply = await self._port.ask(f"CSR{row}", SETUP_SIZE)
        except HubError:
            return None
        try:
            return parse_setup(reply.data)
        except BadReply:
            return None

    async def _read_data(self, rows: range) -> dict[int, tuple[str, float]]:
        """Each row's text, and when it was asked for."""
        if len(rows) > 1:
            reply = await self._port.ask(f"D{rows[0]}-{rows[-1]}", ROW_SIZE * len(rows))
            texts = reply.data.split(",")
            if len(texts) == len(rows):
                return {row: (text, reply.asked_at) for row, text in zip(rows, texts, strict=True)}
        # Singly too if a sensor's data holds a comma, which would shift the rows after it.
        return {row: await self._port.ask(f"D{row}") for row in rows}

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
        self._problems.set(row, fault)
        return data

    def _is_new_misfit(self, row: int, data: DataRow | None) -> bool:
        """Readings that no longer suit the setup from an earlier poll."""
        setup = self.setup_in(row)
        if not (setup and data) or data.status is not Status.OK or fits(data, setup):
            return False
        sensor = self._sensors.by_serial.get(setup.serial)
        return sensor is not None and sensor.reading is not None

    def _take(
        self, sensor: Sensor, setup: SensorSetup, row: int, data: DataRow, asked_at: float
    ) -> None:
        heard_at = -math.inf if data.age is None else asked_at - data.age
        status = data.status if data.status or fits(data, setup) else Status.BAD_CONFIG
        pushed_since = sensor.pushed_at > min(heard_at + AGE_JITTER, asked_at)
        if not (pushed_since and sensor.setup == setup and status is not Status.BAD_CONFIG):
            reading = read_row(data, setup) if status is Status.OK else None
            last = sensor.heard_at
            if data.age is not None and (last is None or not 0 < heard_at - last < AGE_JITTER):
                sensor.heard_at = heard_at
            if status is Status.NEVER_HEARD and last is not None:
                status = Status.SILENT  # the hub's count has run out, or it has forgotten
            sensor.reading, sensor.lack = reading, status
            self._take_battery(sensor, data.battery)
        sensor.setup, sensor.row = setup, row
        sensor.trusted_until = now() + self._port.lasts + self._port.state.stale_after
        self._sensors.publish(sensor)

    def _take_battery(self, sensor: Sensor, percent: int | None) -> None:
        """Packets say more of the battery than rows do."""
        if now() - sensor.pushed_at > self._options.sensor_timeout or sensor.battery is None:
            sensor.battery = None if percent is None else Battery(percent)
        elif percent is not None:
            sensor.battery = sensor.battery._replace(percent=percent)

    def _finish_if_whole(self) -> None:
        if self._sensors.all_rows_known or len(self._confirmed) < self._port.rows:
            return
        serials = {setup.serial for setup in self._setups.values() if setup}
        self._sensors.keep_only(serials)
        self._sensors.all_rows_known = True
        for row in range(self._port.rows + 1, MOST_SENSORS + 1):
            self._problems.set(row, None)
        pins = self._options.sensors
        absent = ", ".join(serial for serial in pins if pins[serial] and serial not in serials)
        text = f"`sensors` names {absent}, which the hub does not list: check the serial number"
        self._problems.set("absent", text if absent else None)

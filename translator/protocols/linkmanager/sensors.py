"""The sensors of one device, by serial number, and how long each one's readings hold."""

import asyncio
import contextlib
import logging
import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

from translator.core.clock import now
from translator.core.fields import Value
from translator.core.journal import Throttle
from translator.core.units import convert
from translator.protocols.driver import DriverContext
from translator.protocols.linkmanager.fields import MAX_SENSORS, Status
from translator.protocols.linkmanager.numbering import Numbering
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import Battery
from translator.protocols.linkmanager.readings import PointValue, Report
from translator.protocols.linkmanager.sensor_types import SENSOR_TYPES, SensorSetup

TICK_S = 1.0
TICKED_LIFETIME_S = 10.0
"""Should the ticks stop, age and online flag go rather than stand still."""
MAX_SENSORS_REMEMBERED = 3 * MAX_SENSORS

log = logging.getLogger("translator.linkmanager")

Values = dict[str, Value | None]


@dataclass(kw_only=True)
class Sensor:
    """What is known of one sensor."""

    serial: str
    setup: SensorSetup | None = None
    row: int | None = None
    trusted_until: float = math.inf
    """When all that the hub said of it lapses, unless the hub says it again."""
    heard_at: float | None = None
    reading: Report | None = None
    lack: Status = Status.NEVER_HEARD
    """Why there is no reading."""
    awaited_until: float = -math.inf
    """It is too early to call it silent: we have not been listening for long."""
    battery: Battery | None = None
    pushed_at: float = -math.inf
    served: frozenset[str] = frozenset()


class Sensors:
    """Numbers a device's sensors and serves their fields. It outlasts sessions."""

    def __init__(
        self, context: DriverContext, options: Options, each_tick: Callable[[], None] | None = None
    ) -> None:
        self.state, self.options, self._each_tick = context.state, options, each_tick
        self.numbering = Numbering(context.storage, context.state, options.sensors)
        self.by_serial: dict[str, Sensor] = {}
        self.all_rows_known = True
        self.wake = asyncio.Event()
        """Set it to have the next tick at once."""
        self._ticking: asyncio.Task[None] | None = None

    def start(self) -> None:
        """Keep the ages moving from now on."""
        self._ticking = self._ticking or asyncio.create_task(self._keep_ticking())

    async def close(self) -> None:
        """Tick no more."""
        if self._ticking:
            self._ticking.cancel()
            await asyncio.gather(self._ticking, return_exceptions=True)

    def take_packet(
        self, sensor: Sensor, reading: Report, battery: Battery | None, arrived_at: float
    ) -> None:
        """Serve what a UDP packet says."""
        sensor.reading, sensor.battery = reading, battery or sensor.battery
        sensor.heard_at = sensor.pushed_at = arrived_at
        self.publish(sensor)

    def admit(self, serial: str) -> Sensor | None:
        """None for one that is ignored, or one too many."""
        wanted = self.options.sensors.get(serial, 1) is not None
        room = len(self.by_serial) < MAX_SENSORS_REMEMBERED or serial in self.numbering.numbers
        if serial not in self.by_serial and wanted and room:
            self.by_serial[serial] = Sensor(serial=serial)
        return self.by_serial.get(serial)

    def keep_only(self, serials: Collection[str]) -> None:
        for serial in self.by_serial.keys() - serials:
            self.state.withdraw(self.by_serial.pop(serial).served)

    async def number_newcomers(self) -> None:
        """Number the new sensors, and serve them."""
        rows = {serial: sensor.row for serial, sensor in self.by_serial.items()}
        await self.numbering.assign(rows, all_rows_known=self.all_rows_known)
        for sensor in self.by_serial.values():
            if not sensor.served:
                self.publish(sensor)

    def publish(self, sensor: Sensor) -> None:
        number = self.numbering.numbers.get(sensor.serial)
        if number is None or now() >= sensor.trusted_until:
            return
        readings = self._readings(sensor)
        if self._status(sensor) is not Status.OK:
            readings = dict.fromkeys(readings)
        served = [
            *self._update(number, readings, min(self._silent_at(sensor), sensor.trusted_until)),
            *self._update(number, self._identity(sensor), sensor.trusted_until),
            *self._update_freshness(number, sensor),
        ]
        self.state.withdraw(sensor.served.difference(served))
        sensor.served = frozenset(served)

    async def _keep_ticking(self) -> None:
        faults = Throttle(600)
        while True:
            self.wake.clear()
            try:
                await self.number_newcomers()
                if self._each_tick:
                    self._each_tick()
                pause = self._tick()
            except Exception:
                pause = TICK_S
                if line := faults.admit(None, f"{self.state.name}: internal error"):
                    log.exception("%s", line)
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(pause):
                    await self.wake.wait()

    def _tick(self) -> float:
        """Move the ages on, and say how soon to do so again. Readings expire in the store."""
        moment, age = now(), self.state.age
        next_tick = moment + TICK_S
        if age is not None and age < self.state.stale_after:
            for sensor in self.by_serial.values():
                if sensor.served and moment < sensor.trusted_until:
                    self._update_freshness(self.numbering.numbers[sensor.serial], sensor)
                    if moment < (silent_at := self._silent_at(sensor)):
                        next_tick = min(next_tick, silent_at + 0.001)
        return next_tick - moment

    def _silent_at(self, sensor: Sensor) -> float:
        if sensor.heard_at is None:
            return sensor.awaited_until
        return sensor.heard_at + self.options.sensor_timeout

    def _status(self, sensor: Sensor) -> Status | None:
        if sensor.reading:
            return Status.OK if now() < self._silent_at(sensor) else Status.SILENT
        return None if now() < sensor.awaited_until else sensor.lack

    def _update(self, number: int, values: Mapping[str, Value | None], until: float) -> list[str]:
        named = {f"sensor.{number}.{name}": value for name, value in values.items()}
        # A deadline in the past would have the store look through all its values for nothing.
        lasts = until - now() - self.state.stale_after if until > now() else 0
        self.state.update(named, lasts=lasts)
        return list(named)

    def _update_freshness(self, number: int, sensor: Sensor) -> list[str]:
        status = self._status(sensor)
        values: Values = {
            "age": None if sensor.heard_at is None else int(now() - sensor.heard_at),
            "status": None if status is None else status.value,
            "online": None if status is None else int(status is Status.OK),
        }
        return self._update(number, values, min(now() + TICKED_LIFETIME_S, sensor.trusted_until))

    def _identity(self, sensor: Sensor) -> Values:
        setup = sensor.setup
        name = self.options.sensor_names.get(sensor.serial, setup.name if setup else sensor.serial)
        values: Values = {"serial": sensor.serial, "name": name, "type": None}
        if sensor.row is not None:
            values["row"] = sensor.row
        if setup:
            values["type"] = setup.type if setup.type in SENSOR_TYPES else 0
            values |= {f"io.{i}.unit": point.unit for i, point in enumerate(setup.points, 1)}
        return values

    def _readings(self, sensor: Sensor) -> Values:
        setup, reading = sensor.setup, sensor.reading
        if setup is None:
            return {}
        points = reading.points if reading else [PointValue(None, None)] * len(setup.points)
        service = reading.service if reading else None
        values: Values = {"service": None if service is None else int(service)}
        for i, point in enumerate(points, 1):
            values[f"io.{i}.value"], values[f"io.{i}.text"] = point
        if temperature := setup.temperature_point():
            value, unit = points[temperature[0]].value, temperature[1]
            values["temperature"] = None
            if value is not None and unit is not None:
                values["temperature"] = round(convert(value, unit, "degC"), 4)
        if (humidity := setup.humidity_point()) is not None:
            values["humidity"] = points[humidity].value
        if reading and reading.raw:
            values["raw"] = reading.raw
        if battery := sensor.battery:
            values["battery"] = battery.percent
            values["battery_low"] = int(battery.percent <= self.options.battery_low_at)
            if battery.days is not None:
                values["battery_runtime"] = battery.days
        return values

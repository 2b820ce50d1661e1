"""The sensors of one device, by serial number, and how long each one's readings hold."""

import asyncio
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass

from translator.core.clock import now
from translator.core.fields import Value
from translator.protocols.base.ticker import TICK_S, Ticker
from translator.protocols.driver import DriverContext
from translator.protocols.linkmanager.fields import FIELDS_OF_SENSOR, MAX_SENSORS, Status
from translator.protocols.linkmanager.number_files import Description, NumberFiles
from translator.protocols.linkmanager.numbering import Numbering
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import Battery
from translator.protocols.linkmanager.readings import Report
from translator.protocols.linkmanager.sensor_fields import SensorFields
from translator.protocols.linkmanager.sensor_types import SENSOR_TYPES, SensorSetup

TICKED_LIFETIME_S = 10.0
"""Should the ticks stop, age and online flag go rather than stand still."""
MAX_SENSORS_REMEMBERED = 3 * MAX_SENSORS
NEWCOMER_S = 86400.0
"""For this long, a sensor that was added may still turn out to be a replacement."""
RENUMBERED = "the sensor now has another number"

Values = dict[str, Value | None]


@dataclass(kw_only=True)
class Sensor:
    """What is known of one sensor."""

    serial: str
    number: int | None = None
    timeout: float = 0.0
    setup: SensorSetup | None = None
    row: int | None = None
    trusted_until: float = math.inf
    """When all that the hub said of it lapses, unless the hub says it again."""
    heard_at: float | None = None
    reading: Report | None = None
    lack: Status | None = Status.NEVER_HEARD
    """Why there is no reading, if that is known."""
    awaited_until: float = -math.inf
    """It is too early to call it silent: we have not been listening for long."""
    added_at: float = -math.inf
    """When it came, if that was after the sensors that were there at the start."""
    battery: Battery | None = None
    battery_at: float = -math.inf
    """When a packet last gave it."""
    last_packet: bytes = b""
    pushed_at: float = -math.inf
    """When a packet last gave its reading."""
    served: frozenset[str] = frozenset()

    def take_battery(self, battery: Battery | None, arrived_at: float) -> None:
        """From a packet. A repeater leaves it out, so the last one holds for a while."""
        if battery:
            self.battery, self.battery_at = battery, arrived_at
        elif self.row is None and arrived_at - self.battery_at > self.timeout:
            self.battery = None

    @property
    def silent_at(self) -> float:
        """When its silence becomes an alarm."""
        return self.awaited_until if self.heard_at is None else self.heard_at + self.timeout

    @property
    def status(self) -> Status | None:
        """None while it cannot be told."""
        if self.reading:
            return Status.OK if now() < self.silent_at else Status.SILENT
        return None if now() < self.awaited_until else self.lack


class Sensors:
    """Numbers a device's sensors and serves their fields. It outlasts sessions."""

    def __init__(
        self, context: DriverContext, options: Options, each_tick: Callable[[], None] | None = None
    ) -> None:
        self.state, self.options, self._each_tick = context.state, options, each_tick
        link = context.settings.link.address
        self._has_table = link.scheme != "udp"
        files = NumberFiles(context.storage, self.state.name, f"{link} {options.accept_from}")
        self.numbering = Numbering(files, self.state, options.sensors)
        self.by_serial: dict[str, Sensor] = {}
        self.may_number = not self._has_table
        """False until it is known which hub answers."""
        self.listed: Set[str] | None = None if self._has_table else frozenset()
        """The serial numbers in the hub's table, while all its rows are known."""
        self.ticker = Ticker(self.state.name, self._tick)
        self._is_list_sure, self._list_until = False, -math.inf
        self._began: float | None = None
        self._is_established = False
        self._lock = asyncio.Lock()

    def start(self) -> None:
        """Keep the ages moving from now on."""
        self._began = self._began or now()
        self.ticker.start()

    def admit(self, serial: str) -> Sensor | None:
        """The sensor with this serial number. None for one that is ignored, or one too many."""
        wanted = self.options.sensors.get(serial, 1) is not None
        number = self.numbering.numbers.get(serial)
        room = number or len(self.by_serial) < MAX_SENSORS_REMEMBERED
        if serial not in self.by_serial and wanted and room:
            sensor = self.by_serial[serial] = Sensor(serial=serial)
            self._renumber(sensor, number)
            if self._is_established and number is None:
                sensor.added_at = now()
        return self.by_serial.get(serial)

    def take_list(self, serials: Set[str], *, is_sure: bool, until: float) -> None:
        """The whole table has these sensors, and no others if it `is_sure`."""
        self.listed, self._is_list_sure, self._list_until = serials, is_sure, until
        for sensor in self.by_serial.values():
            if sensor.row is None or sensor.serial not in serials:
                self._mark_absent(sensor)
                self.publish(sensor)

    async def number_newcomers(self) -> None:
        """Number the new sensors and serve them, and those that have a number but are not there."""
        async with self._lock:
            if not self.may_number:
                return
            if await self.numbering.load(self.listed):
                self._follow_numbering()
                seen = {
                    serial: Description(self.name_of(sensor), sensor.setup.type)
                    for serial, sensor in self.by_serial.items()
                    if sensor.setup and (sensor.row or not self._has_table)
                }
                rows = {serial: self.by_serial[serial].row for serial in seen}
                is_whole = self.listed is not None
                successors = self._successors(seen) if is_whole else {}
                await self.numbering.assign(rows, seen, successors, all_rows_known=is_whole)
                for gone in successors.values():
                    self.by_serial.pop(gone, None)
                if is_whole and not self._is_established:
                    self._is_established = True
                    # Alarms are remembered over a restart, even those of numbers with no owner.
                    self.numbering.vacated |= (
                        FIELDS_OF_SENSOR.keys() - self.numbering.numbers.values()
                    )
            self._follow_numbering()
            for sensor in self.by_serial.values():
                if not sensor.served:
                    self.publish(sensor)

    def name_of(self, sensor: Sensor) -> str:
        """The site file's name for it, or the hub's, or the one that it had, or its serial."""
        seen = sensor.setup or self.numbering.descriptions.get(sensor.serial)
        return self.options.sensor_names.get(sensor.serial, seen.name if seen else sensor.serial)

    def publish(self, sensor: Sensor) -> None:
        """Serve all its fields, if it has a number."""
        number, until = sensor.number, sensor.trusted_until
        if number is None or now() >= until:
            return
        served = self._update(number, self._identity(sensor), until)
        served += self._update_readings(number, sensor)
        served += self._update_freshness(number, sensor)
        if number in self.numbering.vacated:
            self.numbering.vacated.remove(number)
            self.state.replaced(FIELDS_OF_SENSOR[number].difference(served))
        self.state.withdraw(sensor.served.difference(served))
        sensor.served = frozenset(served)

    # Numbers

    def _renumber(self, sensor: Sensor, number: int | None) -> None:
        sensor.number, sensor.served = number, frozenset()
        sensor.timeout = self.options.timeout_of(sensor.serial, number)

    def _mark_absent(self, sensor: Sensor) -> None:
        if not self._has_table:
            sensor.awaited_until = (self._began or now()) + sensor.timeout
            return
        is_missing = self._is_list_sure and sensor.serial not in (self.listed or ())
        sensor.row, sensor.reading, sensor.trusted_until = None, None, self._list_until
        sensor.lack = Status.MISSING if is_missing else None

    def _follow_numbering(self) -> None:
        numbers, vacated = self.numbering.numbers, self.numbering.vacated
        for serial, sensor in list(self.by_serial.items()):
            if sensor.number != numbers.get(serial):
                self._renumber(sensor, numbers.get(serial))
            if sensor.number is None and sensor.row is None and not sensor.reading:
                del self.by_serial[serial]
        for serial in numbers.keys() - self.by_serial.keys() if self.listed is not None else ():
            if absent := self.admit(serial):
                self._mark_absent(absent)
        while self.numbering.moved:
            self._leave(self.numbering.moved.pop())
        if vacated and (ownerless := vacated.difference(numbers.values())):
            vacated -= ownerless
            self.state.ignore(_fields_of(ownerless))
            for number in ownerless:
                self.state.warn(f"sensor {number}", None)

    def _leave(self, number: int) -> None:
        """Its sensor has another number. The next owner's readings say nothing of its alarms."""
        alarms = self.state.alarm_states
        own = [name for name in alarms.standing if name.startswith(f"sensor.{number}.")]
        alarms.end(own, RENUMBERED)
        self.state.ignore(FIELDS_OF_SENSOR[number])
        alarms.announce(own)
        for sensor in self.by_serial.values():
            if sensor.number == number:
                sensor.served = frozenset()

    def _successors(self, seen: Mapping[str, Description]) -> dict[str, str]:
        """For each replacement, the sensor that it replaces: they alone share a name and type."""
        numbering, found = self.numbering, {}
        by_name = defaultdict(list)
        for sensor in self.by_serial.values():
            by_name[self.name_of(sensor)].append(sensor)
        for serial, description in seen.items():
            new, namesakes = self.by_serial[serial], by_name[description.name]
            if len(namesakes) != 2 or (new.number and now() - new.added_at > NEWCOMER_S):
                continue
            old = namesakes[namesakes[0] is new]
            is_pinned = not self.options.sensors.keys().isdisjoint((serial, old.serial))
            is_alike = numbering.descriptions.get(old.serial) == description
            if old.number and is_alike and not is_pinned and self._is_gone(old, new):
                found[serial] = old.serial
        return found

    def _is_gone(self, old: Sensor, new: Sensor) -> bool:
        if self._has_table:
            came_later = new.number is None or new.added_at > old.added_at + TICK_S
            return came_later and old.status is Status.MISSING
        # Without a table, only a silence that began before the new one came shows it.
        is_silent = old.status in (Status.SILENT, Status.NEVER_HEARD)
        return is_silent and (old.heard_at is None or old.heard_at < new.added_at)

    # Serving

    async def _tick(self) -> float:
        """Move the ages on, and say how soon to do so again. Readings expire in the store."""
        await self.number_newcomers()
        if self._each_tick:
            self._each_tick()
        moment, age = now(), self.state.age
        next_tick = moment + TICK_S
        if age is not None and age < self.state.stale_after:
            for sensor in self.by_serial.values():
                if sensor.number and sensor.served and moment < sensor.trusted_until:
                    self._update_freshness(sensor.number, sensor)
                    if moment < sensor.silent_at:
                        next_tick = min(next_tick, sensor.silent_at + 0.001)
        return next_tick - moment

    def _update(self, number: int, values: Mapping[str, Value | None], until: float) -> list[str]:
        named = {f"sensor.{number}.{name}": value for name, value in values.items()}
        # A deadline in the past would have the store look through all its values for nothing.
        lasts = until - now() - self.state.stale_after if until > now() else 0
        self.state.update(named, lasts=lasts)
        return list(named)

    def _update_readings(self, number: int, sensor: Sensor) -> list[str]:
        report = sensor.reading if sensor.status is Status.OK else None
        problem = report.problem if report else None
        self.state.warn(f"sensor {number}", problem and f"sensor {number}: {problem}")
        if sensor.setup is None:
            return []
        fields = SensorFields(sensor.setup, report, sensor.battery, self.options.battery_low_at)
        values = fields.values if report else dict.fromkeys(fields.values)
        served = self._update(number, values, min(sensor.silent_at, sensor.trusted_until))
        for cause in dict.fromkeys(fields.causes.values()):
            names = (f"sensor.{number}.{n}" for n, own in fields.causes.items() if own == cause)
            self.state.unreadable(names, cause)
        return served

    def _update_freshness(self, number: int, sensor: Sensor) -> list[str]:
        status = sensor.status
        values: Values = {
            "age": None if sensor.heard_at is None else int(now() - sensor.heard_at),
            "status": None if status is None else status.value,
            "online": None if status is None else int(status is Status.OK),
        }
        return self._update(number, values, min(now() + TICKED_LIFETIME_S, sensor.trusted_until))

    def _identity(self, sensor: Sensor) -> Values:
        values: Values = {"serial": sensor.serial, "name": self.name_of(sensor), "type": None}
        if sensor.row is not None:
            values["row"] = sensor.row
        if seen := sensor.setup or self.numbering.descriptions.get(sensor.serial):
            values["type"] = seen.type if seen.type in SENSOR_TYPES else 0
        if sensor.setup:
            values |= {f"io.{i}.unit": point.unit for i, point in enumerate(sensor.setup.points, 1)}
        return values


def _fields_of(numbers: Iterable[int]) -> Iterable[str]:
    return (name for number in numbers for name in FIELDS_OF_SENSOR[number])

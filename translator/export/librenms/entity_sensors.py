"""ENTITY-SENSOR-MIB's sensors, defined by us where LibreNMS's own discovery falls short.

Its own knows no limits, and deletes a sensor that has no reading just then.
"""

from collections.abc import Iterator, Sequence

from translator.config.model import Device
from translator.core.mapping import DeviceMapping
from translator.export.librenms import sensor_parts as parts
from translator.export.librenms.sensor_parts import Classed, skip
from translator.snmp.entity import Sensor, SensorType, sensors_of

_MODULE = "ENTITY-SENSOR-MIB"
_VALUE_COLUMN = (1, 3, 6, 1, 2, 1, 99, 1, 1, 1, 4)
_NAME = "ENTITY-MIB::entPhysicalName"
_HAS_A_READING = 1
_CLASSES = {
    SensorType.VOLTS_AC: "voltage",
    SensorType.VOLTS_DC: "voltage",
    SensorType.AMPERES: "current",
    SensorType.WATTS: "power",
    SensorType.CELSIUS: "temperature",
    SensorType.PERCENT_RH: "humidity",
}


def needs_own_sensors(mapping: DeviceMapping, devices: Sequence[Device]) -> bool:
    """Whether a sensor has a limit, or is one that can go silent while its device answers."""
    return any(
        any(parts.bounds_of(device, sensor.field, None) for device in devices)
        or (sensor.named_by and sensor.named_by.removesuffix("name") + "online" in mapping.fields)
        for sensor in sensors_of(mapping)
    )


def entity_sensors(mapping: DeviceMapping, devices: Sequence[Device]) -> Iterator[Classed]:
    """For each kind of sensor, entries for the rows with a reading and for those without."""
    kinds: dict[tuple[SensorType, int], list[Sensor]] = {}
    for sensor in sensors_of(mapping):
        kinds.setdefault((sensor.type, sensor.precision), []).append(sensor)
    name, status = parts.placeholder(_NAME), f"{_MODULE}::entPhySensorOperStatus"
    plain = parts.sensor(_MODULE, "entPhySensorValue", _VALUE_COLUMN, name, "Sensors")
    # This entry finds no number, so it only fetches the names. Releases differ in the key for that.
    yield "count", plain | parts.in_table(_NAME)
    plain |= parts.in_table(f"{_MODULE}::entPhySensorTable")
    for (kind, precision), sensors in sorted(kinds.items()):
        rows = {str(sensor.index): sensor.field for sensor in sensors}
        others = [
            skip(f"{_MODULE}::entPhySensorType", "!=", int(kind)),
            skip(f"{_MODULE}::entPhySensorPrecision", "!=", precision),
        ]
        # Discovery needs a number. The update rate is 0, which is what a poll records too.
        for operator, column in (("!=", "entPhySensorValue"), ("=", "entPhySensorValueUpdateRate")):
            entry = plain | {
                "value": f"{_MODULE}::{column}",
                "divisor": 10**precision,
                "skip_values": [*others, skip(status, operator, _HAS_A_READING)],
            }
            for limited in parts.with_limits(entry, rows, sensors[0].unit, devices):
                yield _CLASSES[kind], limited

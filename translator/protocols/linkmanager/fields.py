"""What is known of a hub and of each of its sensors."""

from enum import IntEnum

from translator.core.fields import Catalog, Field, Severity, repeat
from translator.protocols.base.field_table import ACTION, ALARM, NO_YES, SETTING, Facts, field
from translator.protocols.linkmanager.sensor_types import MAX_POINTS, SENSOR_TYPES

MAX_SENSORS = 100
YEAR_2000 = 946_684_800
YEAR_2048 = 2_461_449_600
"""Where the hub's clock rolls over."""
_COUNT = (0, 2**31 - 1)
_PERCENT: Facts = {"unit": "%", "range": (0, 100)}


class Status(IntEnum):
    """Why a sensor has no readings, if it has none."""

    OK = 0
    SILENT = 1
    NEVER_HEARD = 2
    BAD_CONFIG = 3
    MISSING = 4


def _probe(prefix: str, whose: str) -> list[Field]:
    degc: Facts = {"unit": "degC", "decimals": 1, "range": (-273, 2048)}
    humidity: Facts = {"unit": "%RH", "decimals": 1, "range": (0, 100)}
    return [
        # A failed 1-Wire probe sends 0x7FFF, which is 2047.9.
        field(f"{prefix}.temperature", f"{whose} temperature", **degc, possible=(-273.15, 2000)),
        field(f"{prefix}.humidity", f"{whose} relative humidity", **humidity),
    ]


# fmt: off
_HUB = [
    field("hub.label", "The name given to the hub", max_length=19, **SETTING),
    field("hub.mac", "The hub's Ethernet address", max_length=17),
    field("hub.version", "The hub's firmware version", max_length=16),
    field("hub.address", "The IP address that the hub is using", max_length=15),
    # An action, as a PLC that holds one value must not keep winding the clock back to it.
    field("hub.clock", "The hub's clock, taken as UTC, in seconds since 1970", unit="s",
          range=(YEAR_2000, YEAR_2048 - 1), **ACTION),
    field("hub.clock.text", "The hub's clock as a date and time", max_length=19),
    field("hub.clock.synchronized", "Whether a time server has set the hub's clock", **NO_YES),
    field("hub.auto_add",
          "Whether the hub adds sensors that it hears: all, or on their service button",
          labels={0: "off", 1: "on", 2: "service"}, **SETTING),
    field("hub.sensor_count", "Rows in the hub's sensor table", range=(0, MAX_SENSORS)),
    field("hub.power_ups", "Times that the hub was powered up", range=_COUNT),
    field("hub.resets.hardware", "Hardware resets of the hub", range=_COUNT),
    field("hub.resets.software", "Software resets of the hub", range=_COUNT),
    field("hub.resets.watchdog", "Resets by the hub's watchdog", range=_COUNT),
    field("hub.log.used", "Bytes in the activity log", range=_COUNT),
    field("hub.log.size", "Bytes that the activity log can hold", range=_COUNT),
    field("hub.log.usage", "How full the activity log is", **_PERCENT, decimals=1),
]
_SENSOR = [
    field("sensor.<n>.serial", "The serial number that this sensor number belongs to",
          max_length=16),
    field("sensor.<n>.name", "The sensor's name", max_length=16),
    field("sensor.<n>.type", "The kind of sensor",
          labels={code: kind.label for code, kind in SENSOR_TYPES.items()}),
    field("sensor.<n>.row", "The sensor's present row in the hub's table", range=(0, MAX_SENSORS)),
    field("sensor.<n>.online", "Whether the sensor has a reading no older than sensor_timeout",
          **NO_YES, alarms={"no": "The sensor gives no readings"}, severity=Severity.CRITICAL),
    field("sensor.<n>.status", "Why the sensor has no readings, if it has none",
          labels={status.value: status.name.lower() for status in Status}),
    field("sensor.<n>.age", "Time since the sensor last reported", unit="s", range=_COUNT),
    field("sensor.<n>.battery", "Estimated battery life left", **_PERCENT, possible=(0, 100)),
    field("sensor.<n>.battery_low",
          "Whether the battery is at or below battery_low_at, or the sensor calls it low",
          labels={0: "ok", 1: "low"}, alarms={"low": "The sensor's battery is low"}),
    field("sensor.<n>.battery_runtime",
          "Estimated time until the battery is spent, from UDP packets", unit="d",
          range=(0, 65000)),
    field("sensor.<n>.service", "Whether the service button sent the latest report", **NO_YES),
    *_probe("sensor.<n>", "The sensor's"),
    field("sensor.<n>.raw", "Type and body, in hex, of a UDP packet that cannot be decoded",
          max_length=22),
    *_probe("sensor.<n>.probe2", "The second probe's"),
    field("sensor.<n>.alarm", "The sensor reports an alarm", **ALARM),
    field("sensor.<n>.alarm2", "The sensor reports a second alarm", **ALARM),
    field("sensor.<n>.tamper", "The sensor has been tampered with", **ALARM),
    field("sensor.<n>.held_open", "The door is held open", **ALARM),
    field("sensor.<n>.power_alarm", "The sensor reports a power fault", **ALARM),
]
_POINT = [
    field("sensor.<n>.io.<i>.value",
          "The I/O point's value in its own unit, or its state counted from 0",
          decimals=2, range=(-20_000_000, 20_000_000)),
    field("sensor.<n>.io.<i>.text", "The I/O point's value, state or data as text", max_length=16),
    field("sensor.<n>.io.<i>.unit", "The unit of the I/O point's value", max_length=6),
]
# fmt: on

_NUMBERS = range(1, MAX_SENSORS + 1)
_POINTS = range(1, MAX_POINTS + 1)

FIELDS = Catalog(
    [
        *_HUB,
        *(each for template in _SENSOR for each in repeat(template, n=_NUMBERS)),
        *(each for template in _POINT for each in repeat(template, n=_NUMBERS, i=_POINTS)),
    ]
)

FIELDS_OF_HUB = [each.name for each in _HUB]
FIELDS_OF_SENSOR: dict[int, set[str]] = {number: set() for number in _NUMBERS}
for _field in FIELDS:
    if _field.index:
        FIELDS_OF_SENSOR[_field.index["n"]].add(_field.name)

"""What is known of a hub and of each of its sensors."""

from dataclasses import replace
from enum import IntEnum

from translator.core.fields import Access, Catalog, Field, Kind, Severity, repeat
from translator.protocols.linkmanager.sensor_types import MAX_POINTS, SENSOR_TYPES

MAX_SENSORS = 100
YEAR_2000 = 946_684_800
YEAR_2048 = 2_461_449_600
"""Where the hub's clock rolls over."""

_NO_YES = {0: "no", 1: "yes"}


class Status(IntEnum):
    """Why a sensor has no readings, if it has none."""

    OK = 0
    SILENT = 1
    NEVER_HEARD = 2
    BAD_CONFIG = 3
    MISSING = 4


def _text(name: str, description: str, max_length: int) -> Field:
    return Field(name=name, kind=Kind.TEXT, description=description, max_length=max_length)


def _count(name: str, description: str, most: int = 2**31 - 1) -> Field:
    return Field(name=name, kind=Kind.NUMBER, description=description, range=(0, most))


def _alarm(name: str, description: str) -> Field:
    return Field(
        name=f"sensor.<n>.{name}",
        kind=Kind.LABEL,
        description=description,
        labels={0: "ok", 1: "alarm"},
        alarm_labels=frozenset({"alarm"}),
    )


_HUB = [
    Field(
        name="hub.label",
        kind=Kind.TEXT,
        description="The name given to the hub",
        max_length=19,
        access=Access.READ_WRITE,
    ),
    _text("hub.mac", "The hub's Ethernet address", 17),
    _text("hub.version", "The hub's firmware version", 16),
    _text("hub.address", "The IP address that the hub is using", 15),
    Field(
        name="hub.clock",
        kind=Kind.NUMBER,
        description="The hub's clock, taken as UTC, in seconds since 1970",
        unit="s",
        range=(YEAR_2000, YEAR_2048 - 1),
        access=Access.READ_WRITE,
        # A PLC that holds one value must not keep winding the clock back to it.
        action=True,
    ),
    _text("hub.clock.text", "The hub's clock as a date and time", 19),
    Field(
        name="hub.clock.synchronized",
        kind=Kind.LABEL,
        description="Whether a time server has set the hub's clock",
        labels=_NO_YES,
    ),
    Field(
        name="hub.auto_add",
        kind=Kind.LABEL,
        description="Whether the hub adds sensors that it hears: all, or on their service button",
        labels={0: "off", 1: "on", 2: "service"},
        access=Access.READ_WRITE,
    ),
    _count("hub.sensor_count", "Rows in the hub's sensor table", MAX_SENSORS),
    _count("hub.power_ups", "Times that the hub was powered up"),
    _count("hub.resets.hardware", "Hardware resets of the hub"),
    _count("hub.resets.software", "Software resets of the hub"),
    _count("hub.resets.watchdog", "Resets by the hub's watchdog"),
    _count("hub.log.used", "Bytes in the activity log"),
    _count("hub.log.size", "Bytes that the activity log can hold"),
    Field(
        name="hub.log.usage",
        kind=Kind.NUMBER,
        description="How full the activity log is",
        unit="%",
        decimals=1,
        range=(0, 100),
    ),
]

_SENSOR = [
    _text("sensor.<n>.serial", "The serial number that this sensor number belongs to", 16),
    _text("sensor.<n>.name", "The sensor's name", 16),
    Field(
        name="sensor.<n>.type",
        kind=Kind.LABEL,
        description="The kind of sensor",
        labels={code: kind.label for code, kind in SENSOR_TYPES.items()},
    ),
    _count("sensor.<n>.row", "The sensor's present row in the hub's table", MAX_SENSORS),
    Field(
        name="sensor.<n>.online",
        kind=Kind.LABEL,
        description="Whether the sensor has a reading no older than sensor_timeout",
        labels=_NO_YES,
        alarm_labels=frozenset({"no"}),
        alarm_texts={"no": "The sensor gives no readings"},
        severity=Severity.CRITICAL,
    ),
    Field(
        name="sensor.<n>.status",
        kind=Kind.LABEL,
        description="Why the sensor has no readings, if it has none",
        labels={status.value: status.name.lower() for status in Status},
    ),
    Field(
        name="sensor.<n>.age",
        kind=Kind.NUMBER,
        description="Time since the sensor last reported",
        unit="s",
        range=(0, 2**31 - 1),
    ),
    Field(
        name="sensor.<n>.battery",
        kind=Kind.NUMBER,
        description="Estimated battery life left",
        unit="%",
        possible=(0, 100),
        range=(0, 100),
    ),
    Field(
        name="sensor.<n>.battery_low",
        kind=Kind.LABEL,
        description="Whether the battery is at or below battery_low_at, or the sensor calls it low",
        labels={0: "ok", 1: "low"},
        alarm_labels=frozenset({"low"}),
        alarm_texts={"low": "The sensor's battery is low"},
    ),
    Field(
        name="sensor.<n>.battery_runtime",
        kind=Kind.NUMBER,
        description="Estimated time until the battery is spent, from UDP packets",
        unit="d",
        range=(0, 65000),
    ),
    Field(
        name="sensor.<n>.service",
        kind=Kind.LABEL,
        description="Whether the service button sent the latest report",
        labels=_NO_YES,
    ),
    Field(
        name="sensor.<n>.temperature",
        kind=Kind.NUMBER,
        description="The sensor's temperature",
        unit="degC",
        decimals=1,
        range=(-273, 2048),
        possible=(-273.15, 2000),  # a failed 1-Wire probe sends 0x7FFF, which is 2047.9
    ),
    Field(
        name="sensor.<n>.humidity",
        kind=Kind.NUMBER,
        description="The sensor's relative humidity",
        unit="%RH",
        decimals=1,
        range=(0, 100),
    ),
    _text("sensor.<n>.raw", "Type and body, in hex, of a UDP packet that cannot be decoded", 22),
]

_SECOND_PROBE = [
    replace(
        field,
        name=field.name.replace("<n>", "<n>.probe2"),
        family="",
        description=field.description.replace("The sensor's", "The second probe's"),
    )
    for field in _SENSOR
    if field.unit in ("degC", "%RH")
]

_OWN_ALARMS = [
    _alarm("alarm", "The sensor reports an alarm"),
    _alarm("alarm2", "The sensor reports a second alarm"),
    _alarm("tamper", "The sensor has been tampered with"),
    _alarm("held_open", "The door is held open"),
    _alarm("power_alarm", "The sensor reports a power fault"),
]

_POINT = [
    Field(
        name="sensor.<n>.io.<i>.value",
        kind=Kind.NUMBER,
        description="The I/O point's value in its own unit, or its state counted from 0",
        decimals=2,
        range=(-20_000_000, 20_000_000),
    ),
    _text("sensor.<n>.io.<i>.text", "The I/O point's value, state or data as text", 16),
    _text("sensor.<n>.io.<i>.unit", "The unit of the I/O point's value", 6),
]

_PER_SENSOR = (*_SENSOR, *_SECOND_PROBE, *_OWN_ALARMS)
_NUMBERS = range(1, MAX_SENSORS + 1)
_POINTS = range(1, MAX_POINTS + 1)

FIELDS = Catalog(
    [
        *_HUB,
        *(field for template in _PER_SENSOR for field in repeat(template, n=_NUMBERS)),
        *(field for template in _POINT for field in repeat(template, n=_NUMBERS, i=_POINTS)),
    ]
)

FIELDS_OF_HUB = [field.name for field in _HUB]
FIELDS_OF_SENSOR: dict[int, set[str]] = {number: set() for number in _NUMBERS}
for _field in FIELDS:
    if _field.index:
        FIELDS_OF_SENSOR[_field.index["n"]].add(_field.name)

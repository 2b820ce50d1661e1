"""What an amplifier module reports, and what it can be told."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from translator.core.fields import EQUIPMENT_DEGC, Access, Catalog, Field, Kind, Severity, repeat

ADC_CHANNELS = range(1, 13)
DAC_CHANNELS = range(1, 9)
"""Counted from 1, as SNMP rows are. The maker counts both from 0."""
OFF_ON = {0: "off", 1: "on"}
LEVELS = {"alarm": Severity.CRITICAL, "warning": Severity.WARNING}
SIDES = {"high": "above", "low": "below"}


class IdentityText(NamedTuple):
    """One text in a module's identification, and its size in bytes."""

    name: str
    size: int
    description: str


IDENTITY_TEXTS = (
    IdentityText(name="manufacturer", size=24, description="Maker's name"),
    IdentityText(name="model", size=16, description="Model"),
    IdentityText(name="sku", size=4, description="Stock number"),
    IdentityText(name="options", size=16, description="Code of the options it was built with"),
    IdentityText(name="manufacture_date", size=4, description="Year and week it was made, YYWW"),
    IdentityText(name="serial", size=8, description="Serial number"),
    IdentityText(name="hardware_revision", size=2, description="Hardware revision"),
    IdentityText(name="firmware", size=8, description="Firmware version"),
    IdentityText(name="rma.number", size=8, description="Number of its latest return for repair"),
    IdentityText(name="rma.date", size=4, description="Year and week of that return, YYWW"),
    IdentityText(name="rma.count", size=2, description="How often it was returned for repair"),
    IdentityText(name="test_station", size=16, description="Factory station that tested it"),
    IdentityText(name="pvt_revision", size=4, description="Revision of the factory's test"),
)
"""In the order of the identification block. A spare byte and the module type follow."""


def _number(name: str, description: str, unit: str | None = None, decimals: int = 0) -> Field:
    return Field(name=name, kind=Kind.NUMBER, description=description, unit=unit, decimals=decimals)


def _flag(name: str, description: str, severity: Severity) -> Field:
    return Field(
        name=name,
        kind=Kind.LABEL,
        description=description,
        labels={0: "ok", 1: "alarm"},
        alarm_labels=frozenset({"alarm"}),
        severity=severity,
    )


def _action(name: str, label: str, description: str, *, guarded: bool) -> Field:
    return Field(
        name=name,
        kind=Kind.LABEL,
        description=description,
        labels={1: label},
        access=Access.WRITE,
        action=True,
        guarded=guarded,
    )


def _measurements() -> Iterator[Field]:
    yield replace(_number("temperature", "Module temperature", "degC"), possible=EQUIPMENT_DEGC)
    yield _number("current", "Total supply current", "A", decimals=2)
    yield replace(_number("supply_voltage", "Supply voltage", "V", decimals=2), direct_current=True)
    for name, description in (
        ("rf.input_power", "RF power at the input"),
        ("rf.forward_power", "RF power leaving the output"),
        ("rf.reflected_power", "RF power coming back to the output"),
    ):
        # Below the noise in one hertz, or above 10 MW.
        yield replace(_number(name, description, "dBm", decimals=2), possible=(-174, 100))


def _controls() -> Iterator[Field]:
    yield Field(
        name="bias",
        kind=Kind.LABEL,
        description="Whether the amplifier is enabled",
        labels=OFF_ON,
        access=Access.READ_WRITE,
    )
    yield Field(
        name="attenuation",
        kind=Kind.NUMBER,
        description="Input attenuation set by the user",
        unit="dB",
        decimals=1,
        # The module keeps it as half-decibels in one byte, where more might wrap to less.
        range=(0, 127.5),
        access=Access.READ_WRITE,
    )
    yield Field(
        name="power_up_bias",
        kind=Kind.LABEL,
        description="The bias after power-up or a reset; it cannot be read back",
        labels=OFF_ON,
        access=Access.WRITE,
    )
    yield _action("alarm.clear", "clear", "Clear the latched alarms", guarded=False)
    yield _action("reset", "reset", "Restart the module", guarded=True)
    yield _action(
        "emergency_override",
        "engage",
        "Turn off all protection until the next reset or power cycle",
        guarded=True,
    )
    yield Field(
        name="set_address",
        kind=Kind.NUMBER,
        description="Move the module to another bus address, for good",
        range=(0, 31),
        access=Access.WRITE,
        action=True,
        guarded=True,
    )


def _alarms() -> Iterator[Field]:
    yield _flag("alarm.current_limit", "The current limit has tripped", Severity.CRITICAL)
    yield _flag("alarm.negative_supply", "The negative supply has shut down", Severity.CRITICAL)
    for level, severity in LEVELS.items():
        for side, beyond in SIDES.items():
            limit = f"is {beyond} its {level} threshold"
            yield _flag(f"{level}.temperature.{side}", f"The temperature {limit}", severity)
            channel = _flag(f"{level}.adc.<n>.{side}", f"An ADC channel {limit}", severity)
            yield from repeat(channel, n=ADC_CHANNELS)


def _masks(prefix: str, source: str) -> Iterator[Field]:
    yield _number(f"{prefix}alarm.state_mask", f"{source} bits of the alarm byte")
    for level in LEVELS:
        for side in SIDES:
            yield _number(f"{prefix}{level}.{side}_mask", f"{source} bits of the {side} {level}s")


def _identity() -> Iterator[Field]:
    for name, size, description in IDENTITY_TEXTS:
        yield Field(name=name, kind=Kind.TEXT, description=description, max_length=size)
    yield _number("module_type", "The maker's own code for the kind of module")
    yield Field(
        name="identity_block",
        kind=Kind.TEXT,
        description="The whole identification block in hexadecimal",
        max_length=236,
    )


def _log() -> Iterator[Field]:
    yield _number("log.timestamp", "Time stamp of the data log, in the module's own ticks")
    yield replace(_number("log.temperature", "Logged temperature", "degC"), sensor=False)
    yield _number("log.attenuator", "Logged total setting of the attenuator", "dB", decimals=1)
    yield _number("log.attenuation", "Logged attenuation set by the user", "dB", decimals=1)
    yield _number("log.multiplexer", "Logged multiplexer channel")
    yield _number("log.current_limit_errors", "How often the current limit has tripped")
    yield _number("log.shutdown_errors", "How often the 8 V supply has shut down")
    yield from _masks("log.", "Logged")
    yield from repeat(_number("log.dac.<n>", "Logged raw DAC setting"), n=DAC_CHANNELS)
    yield from repeat(_number("log.adc.<n>", "Logged raw ADC reading"), n=ADC_CHANNELS)


FIELDS = Catalog(
    [*_measurements(), *_controls(), *_alarms(), *_masks("", "Raw"), *_identity(), *_log()]
)

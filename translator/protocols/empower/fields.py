"""What an amplifier module reports, and what it can be told."""

from collections.abc import Iterator
from typing import Any

from translator.core.fields import EQUIPMENT_DEGC, Access, Catalog, Field, Severity, repeat
from translator.protocols.base.field_table import ALARM, COMMAND, CRITICAL, OFF_ON, SETTING, field

ADC_CHANNELS = range(1, 13)
DAC_CHANNELS = range(1, 9)
"""Counted from 1, as SNMP rows are. The maker counts both from 0."""
LEVELS = {"alarm": Severity.CRITICAL, "warning": Severity.WARNING}
SIDES = {"high": "above", "low": "below"}
_DBM: dict[str, Any] = {"unit": "dBm", "decimals": 2, "possible": (-174, 100)}
"""From the noise in one hertz to 10 MW."""

IDENTITY_TEXTS = (
    field("manufacturer", "Maker's name", max_length=24),
    field("model", "Model", max_length=16),
    field("sku", "Stock number", max_length=4),
    field("options", "Code of the options it was built with", max_length=16),
    field("manufacture_date", "Year and week it was made, YYWW", max_length=4),
    field("serial", "Serial number", max_length=8),
    field("hardware_revision", "Hardware revision", max_length=2),
    field("firmware", "Firmware version", max_length=8),
    field("rma.number", "Number of its latest return for repair", max_length=8),
    field("rma.date", "Year and week of that return, YYWW", max_length=4),
    field("rma.count", "How often it was returned for repair", max_length=2),
    field("test_station", "Factory station that tested it", max_length=16),
    field("pvt_revision", "Revision of the factory's test", max_length=4),
)
"""In the order and sizes of the identification block. A spare byte and the module type follow."""


def _limit_alarms() -> Iterator[Field]:
    for level, severity in LEVELS.items():
        for side, beyond in SIDES.items():
            limit, facts = f"is {beyond} its {level} threshold", ALARM | {"severity": severity}
            yield field(f"{level}.temperature.{side}", f"The temperature {limit}", **facts)
            channel = field(f"{level}.adc.<n>.{side}", f"An ADC channel {limit}", **facts)
            yield from repeat(channel, n=ADC_CHANNELS)


def _masks(prefix: str, source: str) -> Iterator[Field]:
    yield field(f"{prefix}alarm.state_mask", f"{source} bits of the alarm byte")
    for level in LEVELS:
        for side in SIDES:
            yield field(f"{prefix}{level}.{side}_mask", f"{source} bits of the {side} {level}s")


# fmt: off
FIELDS = Catalog([
    field("temperature", "Module temperature", unit="degC", possible=EQUIPMENT_DEGC),
    field("current", "Total supply current", unit="A", decimals=2),
    field("supply_voltage", "Supply voltage", unit="V", decimals=2, direct_current=True),
    field("rf.input_power", "RF power at the input", **_DBM),
    field("rf.forward_power", "RF power leaving the output", **_DBM),
    field("rf.reflected_power", "RF power coming back to the output", **_DBM),

    field("bias", "Whether the amplifier is enabled", **OFF_ON, **SETTING),
    # The module keeps it as half-decibels in one byte, where more might wrap to less.
    field("attenuation", "Input attenuation set by the user", unit="dB", decimals=1,
          range=(0, 127.5), **SETTING),
    field("power_up_bias", "The bias after power-up or a reset; it cannot be read back", **OFF_ON,
          access=Access.WRITE),
    field("alarm.clear", "Clear the latched alarms", labels={1: "clear"}, **COMMAND),
    field("reset", "Restart the module", labels={1: "reset"}, **COMMAND, guarded=True),
    field("emergency_override", "Turn off all protection until the next reset or power cycle",
          labels={1: "engage"}, **COMMAND, guarded=True),
    field("set_address", "Move the module to another bus address, for good", range=(0, 31),
          **COMMAND, guarded=True),

    field("alarm.current_limit", "The current limit has tripped", **CRITICAL),
    field("alarm.negative_supply", "The negative supply has shut down", **CRITICAL),
    *_limit_alarms(),
    *_masks("", "Raw"),

    *IDENTITY_TEXTS,
    field("module_type", "The maker's own code for the kind of module"),
    field("identity_block", "The whole identification block in hexadecimal", max_length=236),

    field("log.timestamp", "Time stamp of the data log, in the module's own ticks"),
    field("log.temperature", "Logged temperature", unit="degC", sensor=False),
    field("log.attenuator", "Logged total setting of the attenuator", unit="dB", decimals=1),
    field("log.attenuation", "Logged attenuation set by the user", unit="dB", decimals=1),
    field("log.multiplexer", "Logged multiplexer channel"),
    field("log.current_limit_errors", "How often the current limit has tripped"),
    field("log.shutdown_errors", "How often the 8 V supply has shut down"),
    *_masks("log.", "Logged"),
    *repeat(field("log.dac.<n>", "Logged raw DAC setting"), n=DAC_CHANNELS),
    *repeat(field("log.adc.<n>", "Logged raw ADC reading"), n=ADC_CHANNELS),
])
# fmt: on

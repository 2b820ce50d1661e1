"""Units, and conversion between those of one quantity."""

from typing import NamedTuple


class Unit(NamedTuple):
    """A unit of measure, and how it relates to its quantity's base unit."""

    quantity: str
    factor: float = 1
    zero: float = 0
    """A value v of this unit is (v - zero) * factor of the quantity's base unit."""


UNITS: dict[str, Unit] = {
    "V": Unit("volts"),
    "mV": Unit("volts", 1e-3),
    "kV": Unit("volts", 1000),
    "A": Unit("amperes"),
    "mA": Unit("amperes", 1e-3),
    "W": Unit("watts"),
    "mW": Unit("watts", 1e-3),
    "kW": Unit("watts", 1000),
    "VA": Unit("voltamperes"),
    "kVA": Unit("voltamperes", 1000),
    "var": Unit("vars"),
    "kvar": Unit("vars", 1000),
    "varh": Unit("var_seconds", 3600),
    "kvarh": Unit("var_seconds", 3_600_000),
    "VAh": Unit("voltampere_seconds", 3600),
    "kVAh": Unit("voltampere_seconds", 3_600_000),
    "Ah": Unit("coulombs", 3600),
    "J": Unit("joules"),
    "Wh": Unit("joules", 3600),
    "kWh": Unit("joules", 3_600_000),
    "Hz": Unit("hertz"),
    "kHz": Unit("hertz", 1000),
    "MHz": Unit("hertz", 1_000_000),
    "degC": Unit("celsius"),
    "degF": Unit("celsius", 5 / 9, 32),
    "K": Unit("celsius", 1, 273.15),
    "ms": Unit("seconds", 1e-3),
    "s": Unit("seconds"),
    "min": Unit("seconds", 60),
    "h": Unit("seconds", 3600),
    "d": Unit("seconds", 86400),
    "%": Unit("ratio", 0.01),
    "%RH": Unit("humidity_ratio", 0.01),
    "dB": Unit("decibels"),
    "dBm": Unit("dbm"),
    "BTU/h": Unit("watts", 0.29307107),
    "rpm": Unit("rpm"),
    "Pa": Unit("pascals"),
    "kPa": Unit("pascals", 1000),
    "bar": Unit("pascals", 100_000),
    "psi": Unit("pascals", 6894.757293168),
    "L": Unit("cubic_meters", 1e-3),
    "m3": Unit("cubic_meters"),
    "L/h": Unit("cubic_meters_per_second", 1e-3 / 3600),
    "m3/h": Unit("cubic_meters_per_second", 1 / 3600),
    "ppm": Unit("ppm"),
}


def units_like(unit: str | None) -> list[str]:
    """The units that `unit` converts to, itself included."""
    if unit is None:
        return []
    return [name for name, other in UNITS.items() if other.quantity == UNITS[unit].quantity]


def to_base(value: float, unit: str) -> float:
    """The value in its quantity's base unit."""
    return (value - UNITS[unit].zero) * UNITS[unit].factor


def convert(value: float, source: str, target: str) -> float:
    """The value in another unit of the same quantity."""
    if source == target:
        return value
    if UNITS[source].quantity != UNITS[target].quantity:
        raise ValueError(f"{source} cannot be converted to {target}")
    return to_base(value, source) / UNITS[target].factor + UNITS[target].zero


def symbol(unit: str) -> str:
    """The unit as people write it."""
    return unit.replace("deg", "°")

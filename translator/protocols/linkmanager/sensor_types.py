"""The kinds of sensor, and which of their I/O points is a temperature or a humidity."""

import math
import re
from dataclasses import dataclass
from typing import Literal, NamedTuple


@dataclass(frozen=True, kw_only=True)
class SensorType:
    label: str
    points: int
    temperature: int | None = None
    """Which point, counted from 0."""
    humidity: int | None = None


MAX_POINTS = 5
UNKNOWN_TYPE = SensorType(label="unknown", points=MAX_POINTS)
SENSOR_TYPES = {
    0: UNKNOWN_TYPE,
    1: SensorType(label="temperature", points=1, temperature=0),
    2: SensorType(label="humidity", points=2, humidity=0, temperature=1),
    3: SensorType(label="light", points=1),
    4: SensorType(label="ibutton", points=1),
    5: SensorType(label="analog", points=1),
    6: SensorType(label="counter", points=3),
    8: SensorType(label="analog_data", points=2),
    9: SensorType(label="analog_temperature", points=2, temperature=1),
    11: SensorType(label="discrete", points=1),
    12: SensorType(label="thermistor", points=1, temperature=0),
    13: SensorType(label="analog_16_bit", points=1),
    14: SensorType(label="counter_temperature", points=3, temperature=2),
    15: SensorType(label="fast_counter_temperature", points=4, temperature=1),
    16: SensorType(label="alarm_temperature", points=4, temperature=2),
    17: SensorType(label="space_temperature", points=3, temperature=0),
    18: SensorType(label="directional_counter", points=3),
    20: SensorType(label="id_reader", points=4),
    23: SensorType(label="proximity", points=5),
    27: SensorType(label="single_analog", points=1),
    28: SensorType(label="dual_analog", points=2),
    29: SensorType(label="counter_analog", points=3),
    30: SensorType(label="humidity_2", points=2, humidity=0, temperature=1),
    31: SensorType(label="dwell", points=3),
}


@dataclass(frozen=True, kw_only=True)
class PointSetup:
    kind: Literal["analog", "integer", "state", "data"]
    scale: float = 1
    offset: float = 0
    unit: str = ""
    decimals: int = 0
    corrected: bool = False
    """The hub bends the value by a curve that we do not have."""
    states: tuple[str, ...] = ()


class _TemperatureScale(NamedTuple):
    unit: str
    scale: float
    offset: float


_TEMPERATURE_SCALES = (
    _TemperatureScale(unit="degC", scale=1 / 16, offset=0),
    _TemperatureScale(unit="degF", scale=1.8 / 16, offset=32),
    _TemperatureScale(unit="K", scale=1 / 16, offset=273.15),
    _TemperatureScale(unit="degC", scale=125 / 4095, offset=-40),
    _TemperatureScale(unit="degF", scale=225 / 4095, offset=-40),
    _TemperatureScale(unit="degF", scale=1.8, offset=32),
)


def _unit_by_name(unit: str) -> str | None:
    letters = re.sub(r"^(degrees|degs?)|[^a-z0-9%/]", "", unit.strip().lower())
    if re.fullmatch(r"c|cel\w*|cent|centig\w*", letters):
        return "degC"
    if re.fullmatch(r"f|far|fare\w*|fah\w*", letters):
        return "degF"
    return "%RH" if letters in ("%rh", "rh", "rh%") else None


def _unit_by_scale(point: PointSetup) -> str | None:
    for usual in _TEMPERATURE_SCALES:
        calibrated = math.isclose(point.scale, usual.scale, rel_tol=0.05)
        if calibrated and abs(point.offset - usual.offset) <= 10:
            return usual.unit
    return None


@dataclass(frozen=True, kw_only=True)
class SensorSetup:
    serial: str
    type: int
    name: str
    points: tuple[PointSetup, ...]

    def temperature_point(self) -> tuple[int, str | None] | None:
        """Its index, and its unit if that can be told."""
        index = SENSOR_TYPES.get(self.type, UNKNOWN_TYPE).temperature
        if index is None or index >= len(self.points):
            return self._point_named("degC", "degF")
        # The scale makes the number what it is; the unit's name is only a caption.
        unit = _unit_by_scale(self.points[index]) or _unit_by_name(self.points[index].unit)
        return index, None if unit == "%RH" else unit

    def humidity_point(self) -> int | None:
        index = SENSOR_TYPES.get(self.type, UNKNOWN_TYPE).humidity
        if index is not None and index < len(self.points):
            return index
        named = self._point_named("%RH")
        return named[0] if named else None

    def _point_named(self, *units: str) -> tuple[int, str | None] | None:
        for index, point in enumerate(self.points):
            if point.kind == "analog" and (unit := _unit_by_name(point.unit)) in units:
                return index, unit
        return None


def parse_serial(written: object) -> str:
    """The 16 digits that the hub shows."""
    text = str(written).strip().upper()
    if not re.fullmatch(r"[0-9A-F]{1,20}", text):
        raise ValueError("a serial number is hexadecimal, as in 7D000000059A9328")
    return f"{int(text, 16):016X}"

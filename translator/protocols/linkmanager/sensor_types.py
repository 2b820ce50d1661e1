"""The kinds of sensor, and which of their I/O points is a temperature, a humidity or an alarm."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class SensorType:
    """What all sensors of one type have."""

    label: str
    points: int
    temperature: int | None = None
    """Which point, counted from 0."""
    humidity: int | None = None
    states: tuple[str, ...] = ()
    """For each of its first points, the hub's usual state names, in case they were changed."""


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
    16: SensorType(label="alarm_temperature", points=4, temperature=2, states=(",Alarm",) * 2),
    17: SensorType(label="space_temperature", points=3, temperature=0),
    18: SensorType(label="directional_counter", points=3, states=(",,PwrAlrm,BattAlrm",)),
    20: SensorType(
        label="id_reader", points=4, states=(",LowBatt", ",Tamper", ",,HeldOpen,HeldOpen")
    ),
    23: SensorType(label="proximity", points=5),
    27: SensorType(label="single_analog", points=1),
    28: SensorType(label="dual_analog", points=2),
    29: SensorType(label="counter_analog", points=3),
    30: SensorType(label="humidity_2", points=2, humidity=0, temperature=1),
    31: SensorType(label="dwell", points=3),
}
_ALARM_OF_STATE = {
    "alarm": "alarm",
    "lowbatt": "battery_low",
    "battalrm": "battery_low",
    "pwralrm": "power_alarm",
    "tamper": "tamper",
    "heldopen": "held_open",
}


@dataclass(frozen=True, kw_only=True)
class PointSetup:
    """How one I/O point's count becomes its value."""

    kind: Literal["analog", "integer", "state", "data"]
    scale: float = 1
    offset: float = 0
    unit: str = ""
    decimals: int = 0
    corrected: bool = False
    """The hub bends the value by a curve that we do not have."""
    states: tuple[str, ...] = ()
    fault: str | None = None
    """Why its value cannot be worked out."""


_TEMPERATURE_SCALES = (
    ("degC", 1 / 16, 0),
    ("degF", 1.8 / 16, 32),
    ("K", 1 / 16, 273.15),
    ("degC", 125 / 4095, -40),
    ("degF", 225 / 4095, -40),
    ("degF", 1.8, 32),
)
"""Each unit, with a scale and an offset that the hub uses for it."""


def _unit_by_name(unit: str) -> str | None:
    letters = re.sub(r"^(degrees|degs?)|[^a-z0-9%/]", "", unit.strip().lower())
    if re.fullmatch(r"c|cel\w*|cent|centig\w*", letters):
        return "degC"
    if re.fullmatch(r"f|far|fare\w*|fah\w*", letters):
        return "degF"
    return "%RH" if letters in ("%rh", "rh", "rh%") else None


def _unit_by_scale(point: PointSetup) -> str | None:
    for unit, scale, offset in _TEMPERATURE_SCALES:  # with room for a calibration
        if math.isclose(point.scale, scale, rel_tol=0.05) and abs(point.offset - offset) <= 10:
            return unit
    return None


@dataclass(frozen=True, kw_only=True)
class SensorSetup:
    """A sensor as its row in the hub's table describes it."""

    serial: str
    type: int
    name: str
    points: tuple[PointSetup, ...]

    @cached_property
    def temperature_points(self) -> list[tuple[int, str | None]]:
        """Each one's index, and its unit if that can be told. The type's own comes first."""
        index, named = self._kind.temperature, self._points_named("degC", "degF")
        if index is None or index >= len(self.points):
            return named
        # The scale makes the number what it is; the unit's name is only a caption.
        unit = _unit_by_scale(self.points[index]) or _unit_by_name(self.points[index].unit)
        others = (point for point in named if point[0] not in (index, self._kind.humidity))
        return [(index, None if unit == "%RH" else unit), *others]

    @cached_property
    def humidity_points(self) -> list[int]:
        """Their indexes."""
        index = self._kind.humidity
        if index is not None and index < len(self.points):
            return [index]
        return [index for index, _ in self._points_named("%RH")]

    @cached_property
    def alarm_states(self) -> list[tuple[str, int, frozenset[int]]]:
        """Each alarm's field, its point's index, and the states of that point that raise it."""
        found: list[tuple[str, int, frozenset[int]]] = []
        usual = dict(enumerate(self._kind.states))
        for index, point in enumerate(self.points):
            by_place = _alarms_among(usual.get(index, "").split(",")) if point.states else {}
            for name, states in (by_place | _alarms_among(point.states)).items():
                is_second = name == "alarm" and any(other[0] == "alarm" for other in found)
                found.append(("alarm2" if is_second else name, index, frozenset(states)))
        return found

    @property
    def _kind(self) -> SensorType:
        return SENSOR_TYPES.get(self.type, UNKNOWN_TYPE)

    def _points_named(self, *units: str) -> list[tuple[int, str | None]]:
        named = {i: _unit_by_name(p.unit) for i, p in enumerate(self.points) if p.kind == "analog"}
        return [(index, unit) for index, unit in named.items() if unit in units]


def _alarms_among(states: Iterable[str]) -> dict[str, set[int]]:
    alarms: dict[str, set[int]] = {}
    for at, state in enumerate(states):
        if name := _ALARM_OF_STATE.get(state.lower().replace(" ", "")):
            alarms.setdefault(name, set()).add(at)
    return alarms


def parse_serial(written: object) -> str:
    """The 16 digits that the hub shows."""
    text = str(written).strip().upper()
    if not re.fullmatch(r"[0-9A-F]{1,20}", text):
        raise ValueError("a serial number is hexadecimal, as in 7D000000059A9328")
    return f"{int(text, 16):016X}"

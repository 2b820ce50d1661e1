"""Turns a sensor's report into its fields: temperatures in degC, and states as alarms."""

from translator.core.fields import Value
from translator.core.units import convert
from translator.protocols.linkmanager.fields import FIELDS
from translator.protocols.linkmanager.packets import Battery
from translator.protocols.linkmanager.readings import FAILED_PROBE, PointValue, Report
from translator.protocols.linkmanager.sensor_types import PointSetup, SensorSetup

MAX_TRUE_DEGC_AT_FULL_SCALE = 500
NEAR_FAILED_COUNT = 32700
"""The hub prints its scales rounded, so 0x7FFF cannot be worked back exactly."""
_PROBES = ("", "probe2.")


class SensorFields:
    """The readings that a sensor has, by their names after `sensor.<n>.`."""

    def __init__(
        self, setup: SensorSetup, report: Report | None, battery: Battery | None, low_at: float
    ) -> None:
        self.values: dict[str, Value | None] = {}
        self.causes: dict[str, str] = {}
        """Why some values are unknown."""
        self._setup = setup
        self._points = report.points if report else (PointValue(None, None),) * len(setup.points)
        service = report.service if report else None
        self.values["service"] = None if service is None else int(service)
        for i, point in enumerate(self._points, 1):
            self._set(f"io.{i}.value", point.value, point.fault)
            self.values[f"io.{i}.text"] = point.text
        for probe, (index, unit) in zip(_PROBES, setup.temperature_points, strict=False):
            self._add_temperature(f"{probe}temperature", index, unit)
        for probe, index in zip(_PROBES, setup.humidity_points, strict=False):
            self._add_quantity(f"{probe}humidity", index, self._points[index].value)
        if report and report.raw:
            self.values["raw"] = report.raw
        if battery:
            self.values["battery"] = battery.percent
            self.values["battery_low"] = int(battery.percent <= low_at)
            if battery.days is not None:
                self.values["battery_runtime"] = battery.days
        for name, index, states in setup.alarm_states:
            self._add_alarm(name, self._points[index], states)

    def _set(self, name: str, value: Value | None, cause: str | None) -> None:
        self.values[name] = value
        if cause:
            self.causes[name] = cause

    def _add_temperature(self, name: str, index: int, unit: str | None) -> None:
        point, value = self._setup.points[index], self._points[index].value
        if value is None:
            self._add_quantity(name, index, None)
        elif unit is None:
            cause = f"its unit {point.unit!r} cannot be told: set the point to C or F on the hub"
            self._set(name, None, cause)
        elif _is_failed_probe(point, value, celsius := round(convert(value, unit, "degC"), 4)):
            self._set(name, None, FAILED_PROBE)
            self._withhold_point(index)
        else:
            self._add_quantity(name, index, celsius)

    def _add_quantity(self, name: str, index: int, value: float | None) -> None:
        """The store judges the value itself, after any correction."""
        self._set(name, value, self._points[index].fault)
        if value is not None and not FIELDS[f"sensor.1.{name}"].can_be(value):
            self._withhold_point(index)

    def _withhold_point(self, index: int) -> None:
        self.values[f"io.{index + 1}.value"] = self.values[f"io.{index + 1}.text"] = None

    def _add_alarm(self, name: str, point: PointValue, states: frozenset[int]) -> None:
        """Where several things can raise one alarm, any of them does, and all must clear it."""
        so_far = self.values.get(name, 0)
        if so_far == 1 or point.value in states:
            self.values[name] = 1
            self.causes.pop(name, None)
        elif point.value is None:
            self._set(name, None, point.text and f"its setup has no state {point.text!r}")
        else:
            self.values[name] = so_far


def _is_failed_probe(point: PointSetup, value: float, celsius: float) -> bool:
    is_at_the_top = abs(value - point.offset) >= abs(point.scale) * NEAR_FAILED_COUNT
    return is_at_the_top and celsius > MAX_TRUE_DEGC_AT_FULL_SCALE

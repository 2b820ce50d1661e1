"""The triggers of a mapping's template: its alarms, the gateway's limits, and macro thresholds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from translator.core.fields import Severity, fill
from translator.core.limits import SUFFIX
from translator.core.mapping import DeviceMapping
from translator.core.units import convert, units_like
from translator.export.served import is_measurement, plain
from translator.export.words import COUNTER
from translator.export.zabbix import expressions, parts
from translator.export.zabbix.alarm_items import MAX_WATCHED_CHARS, NO_FIELD, word
from translator.export.zabbix.parts import Part, Template, Tests
from translator.export.zabbix.series import Item
from translator.export.zabbix.values import PRIORITIES, Alarm, alarms


class Threshold(NamedTuple):
    """A macro that bounds a well-known field."""

    macro: str
    default: str
    unit: str
    is_highest: bool
    description: str


def _highest(name: str, default: str, unit: str, description: str) -> Threshold:
    return Threshold(f"{{$TRANSLATOR.{name}.MAX}}", default, unit, True, description)


def _lowest(name: str, default: str, unit: str, description: str) -> Threshold:
    return Threshold(f"{{$TRANSLATOR.{name}.MIN}}", default, unit, False, description)


THRESHOLDS = {
    "battery.charge": _lowest("CHARGE", "50", "%", "The lowest battery charge, in percent."),
    "battery.runtime": _lowest("RUNTIME", "5m", "s", "The shortest battery runtime."),
    "output.L<n>.load": _highest("LOAD", "80", "%", "The highest load of a phase, in percent."),
    "battery.temperature": _highest(
        "BATTERY.TEMPERATURE", "50", "degC", "The highest battery temperature, in °C."
    ),
    "ambient.temperature": _highest(
        "AMBIENT.TEMPERATURE", "40", "degC", "The highest room temperature, in °C."
    ),
    "temperature": _highest(
        "TEMPERATURE", "70", "degC", "The highest temperature of the device itself, in °C."
    ),
}

_SOURCE, _ON_BATTERY = "output.source", "battery"
_WITH_MAINS_FAILURE = ("alarm.input_bad", "alarm.bypass_bad", "alarm.synchronization")
# Only a master in the same discovery rule counts: Zabbix takes no other.
_MASTERS = {
    "battery.charge": ("battery.runtime", "battery.status"),
    "battery.runtime": ("battery.status",),
}
_NOW = "Now: {ITEM.LASTVALUE1}"


class MappingTriggers:
    """Makes the trigger prototypes, and remembers which fields they watch."""

    def __init__(self, template: Template, mapping: DeviceMapping) -> None:
        self._template, self._mapping = template, mapping
        self._alarms: list[str] = []
        self._limits: list[str] = []

    def of_rule(self, items: Sequence[Item]) -> list[Part]:
        """For the items of one discovery rule."""
        own = [(item, at) for item in items for at in self._of_alarms(item) + self._threshold(item)]
        for item, trigger in own:
            masters = _MASTERS.get(item.series.family, ())
            parts.depend(trigger, [at for other, at in own if other.series.family in masters])
        return [at for _, at in own] + [at for item in items for at in self._of_limit(item)]

    def watched(self) -> str:
        """The regular expression for the fields. One that does not fit is reported twice."""
        limits, alarm_fields = list(self._limits), list(self._alarms)
        while True:
            grouped = [f"({'|'.join(limits)}){_literal(SUFFIX)}"] if limits else []
            pattern = "|".join(alarm_fields + grouped)
            if len(pattern) <= MAX_WATCHED_CHARS:
                return pattern or NO_FIELD
            (limits or alarm_fields).pop()

    def _of_alarms(self, item: Item) -> list[Part]:
        field = item.field
        if field.derived and field.name.endswith(SUFFIX):
            return []
        found = list(alarms(item.series.points[0], item.series.binding))
        labels = {label for alarm in found for label in alarm.labels}
        if field.alarm_labels and labels >= field.alarm_labels and _is_named(item):
            self._alarms.append(self._pattern(item))
        return [self._of_alarm(item, alarm) for alarm in found]

    def _of_alarm(self, item: Item, alarm: Alarm) -> Part:
        field, tests = item.field, Tests(alarm.test, alarm.recovery)
        if field.name in _WITH_MAINS_FAILURE and (listed := self._listed_on_battery()):
            tests = expressions.unless_caused(tests, _SOURCE, listed)
        elif field.alarm_labels.issuperset(alarm.labels) and _is_named(item):
            raised = (f"{field.severity_of(label)}:{word(label)}" for label in alarm.labels)
            tests = expressions.by_trap_or_poll(_name(item), raised, tests)
        is_mains_failure = (field.name, alarm.labels) == (_SOURCE, [_ON_BATTERY])
        return self._template.trigger(
            _problem(item.title, " or ".join(alarm.labels)) + item.owner,
            item.key,
            tests,
            identity=alarm.test,
            priority="AVERAGE" if is_mains_failure else alarm.priority,
            description=item.description,
            scope="notice" if alarm.priority == "INFO" else "availability",
            opdata="Last polled: {ITEM.LASTVALUE1}",
        )

    def _listed_on_battery(self) -> str | None:
        point = self._mapping.points.get(_SOURCE)
        if not point or not point.snmp or _ON_BATTERY not in point.field.alarm_texts:
            return None
        field = point.field
        return f"[{_SOURCE}:{field.severity_of(_ON_BATTERY)}:] {field.alarm_texts[_ON_BATTERY]}"

    def _of_limit(self, item: Item) -> list[Part]:
        if not is_measurement(item.field) or not _is_named(item):
            return []
        self._limits.append(self._pattern(item))
        wording = {Severity.WARNING: "limits", Severity.CRITICAL: "critical limits"}
        return [
            self._template.trigger(
                f"{item.title} is outside its {limits}{item.owner}",
                item.key,
                expressions.by_trap_or_table(_name(item) + SUFFIX, severity),
                identity=f"{severity} limit",
                priority=PRIORITIES[severity],
                description="The limit is in the gateway's site file. See the item 'Alarm list'.",
                scope="performance",
                opdata=_NOW,
            )
            for severity, limits in wording.items()
        ]

    def _threshold(self, item: Item) -> list[Part]:
        bound, unit = THRESHOLDS.get(item.series.family), item.series.binding.conversion.served_unit
        if not bound or not unit or unit not in units_like(bound.unit):
            return []
        self._template.macro(bound.macro, bound.default, bound.description)
        value = "last(ITEM)"
        # Times are stored in seconds, and all else as it is served.
        if bound.unit not in (unit, "s"):
            zero = convert(0, unit, bound.unit)
            value = f"{value}*{plain(convert(1, unit, bound.unit) - zero)}+({plain(zero)})"
        sign, side = (">", "high") if bound.is_highest else ("<", "low")
        trigger = self._template.trigger(
            f"{item.title} is {side}{item.owner}",
            item.key,
            Tests(f"{value}{sign}{bound.macro}"),
            identity="threshold",
            priority="HIGH" if bound.unit == "s" else "WARNING",
            description=f"The macro {bound.macro.strip('{$}')} sets the threshold.",
            scope="capacity" if not bound.is_highest else "performance",
            opdata=_NOW,
        )
        return [trigger]

    def _pattern(self, item: Item) -> str:
        """Matches the series' fields and no other. It has no backslash, as a macro carries it."""
        points, family = item.series.points, item.field.family
        if len(points) > 1 and len(points) == sum(f.family == family for f in self._mapping.fields):
            return "[0-9]+".join(map(_literal, re.split(r"<\w+>", family)))
        return "|".join(_literal(point.field.name) for point in points)


def _literal(name: str) -> str:
    return word(name).replace(".", "[.]")


def _is_named(item: Item) -> bool:
    """Whether discovery can spell the fields' own names, which traps carry, from the rows."""
    return all(fill(item.series.family, at.index) == at.field.name for at in item.series.points)


def _name(item: Item) -> str:
    pieces = COUNTER.split(item.series.family)
    return "".join(item.macros[text] if at % 2 else word(text) for at, text in enumerate(pieces))


def _problem(name: str, label: str) -> str:
    if label == "no":
        subject, _, state = name.rpartition(" ")
        return f"{subject} is not {state}" if subject else f"Not {state.lower()}"
    says_it = label in ("yes", "alarm") or label in name.lower().split()
    return name if says_it else f"{name} is {label.replace('_', ' ')}"

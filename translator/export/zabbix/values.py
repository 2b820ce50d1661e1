"""How Zabbix is to read what one binding serves, and which of its values are alarms."""

from collections.abc import Iterator
from typing import NamedTuple

from translator.core.fields import Kind, Severity
from translator.core.mapping import Point, SnmpBinding, SnmpType
from translator.core.units import UNITS, units_like
from translator.export.served import alarm_labels, gravest, labels_by_number, plain
from translator.export.zabbix import parts
from translator.export.zabbix.parts import Part, Template

PRIORITIES = {Severity.WARNING: "WARNING", Severity.CRITICAL: "HIGH"}

# Zabbix puts k or M before a unit, unless a ! says not to.
_TAKE_PREFIXES = ("V", "A", "W", "VA", "Hz")


class Alarm(NamedTuple):
    """A served value that means an alarm."""

    labels: list[str]
    test: str
    recovery: str
    """True for each other value that has a label."""
    priority: str


def value_keys(template: Template, binding: SnmpBinding) -> Part:
    """The keys of an item that say how to read its value."""
    conversion = binding.conversion
    if conversion.field.kind is Kind.NUMBER:
        return _number_keys(binding)
    if binding.type in parts.TEXT_TYPES:
        # An alarm's trigger needs every poll, to make up for a lost trap.
        return parts.text_keys(keep_repeats=bool(conversion.field.alarm_labels))
    numbered = labels_by_number(conversion)
    keys: Part = {"value_type": "FLOAT"} if min(numbered, default=0) < 0 else {}
    if numbered:
        keys["valuemap"] = template.value_map((n, " or ".join(to)) for n, to in numbered.items())
    return keys


def alarms(point: Point, binding: SnmpBinding) -> Iterator[Alarm]:
    """An Alarm for each served value that can only mean an alarm."""
    field, alarming = point.field, alarm_labels(point)
    tests = _labels_by_test(binding)
    for test, labels in tests.items():
        if alarming.issuperset(labels):
            is_grave = not field.alarm_labels.isdisjoint(labels)
            priority = PRIORITIES[gravest(field, labels)] if is_grave else "INFO"
            others = " or ".join(other for other in tests if other != test)
            yield Alarm(labels, test, others or test.replace("=", "<>", 1), priority)


def _labels_by_test(binding: SnmpBinding) -> dict[str, list[str]]:
    conversion = binding.conversion
    found: dict[str, list[str]] = {}
    if binding.type is SnmpType.OBJECT_IDENTIFIER:
        # Zabbix gives an OID as a name if it has the MIB, so no test on it can be trusted.
        return found
    for code, label in conversion.field.labels.items():
        served: str | int | None
        if binding.type is SnmpType.OCTET_STRING:
            text = conversion.text(code)
            served = text and '"{}"'.format(text.replace("\\", "\\\\").replace('"', '\\"'))
        else:
            served = conversion.integer(code)
        if served is not None:
            found.setdefault(f"last(ITEM)={served}", []).append(label)
    return found


def _number_keys(binding: SnmpBinding) -> Part:
    conversion = binding.conversion
    unit, factor = conversion.served_unit, 1 / conversion.scale
    keys: Part = {"value_type": "FLOAT"}
    if unit and unit in units_like("s"):
        keys["units"], factor = "s", factor * UNITS[unit].factor
    elif unit:
        keys["units"] = unit if unit in _TAKE_PREFIXES else f"!{unit.replace('deg', '°')}"
    if conversion.offset:
        formula = f"return (value - ({plain(conversion.offset)})) * {plain(factor)};"
        keys["preprocessing"] = [parts.script(formula)]
    elif factor != 1:
        keys["preprocessing"] = [parts.step("MULTIPLIER", plain(factor))]
    return keys

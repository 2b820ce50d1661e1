"""Alarms in plain words, made from what the catalog says of their fields."""

from __future__ import annotations

from typing import TYPE_CHECKING

from translator.core.fields import Field, fill

if TYPE_CHECKING:
    from translator.core.alarms import Alarm
    from translator.core.store import DeviceState

MAX_NAME_CHARS = 64


def alarm_text(state: DeviceState, name: str, label: str) -> str:
    """What it means that the field has this alarm label: "On battery"."""
    field = state.catalog[name]
    if worded := _by_rule(state, field, label):
        return worded
    if label in field.alarm_texts:
        return _about(state, field, fill(field.alarm_texts[label], field.index))
    if label == "alarm" and field.description:
        # The rows of a table share one description.
        is_ambiguous = field.index and not state.catalog.naming_field(field)
        return _about(state, field, field.description + (f" ({name})" if is_ambiguous else ""))
    given = given_name(state, field)
    return f"{given}: {name} is {label}" if given else f"{name} is {label}"


def cleared_text(state: DeviceState, alarm: Alarm) -> str:
    """What to say when a reading shows that the alarm is over."""
    field = state.catalog[alarm.field]
    label = field.label(state.get(field.name)) or ""
    if worded := _by_rule(state, field, label):
        return worded
    if alarm.text.endswith(f"{field.name} is {alarm.label}"):
        return alarm.text.removesuffix(alarm.label) + label
    return alarm.text


def given_name(state: DeviceState, field: Field) -> str:
    """The owner's name for the sensor or outlet that the field belongs to. Empty if none."""
    naming = state.catalog.naming_field(field)
    return str(state.get(naming.name) or "").strip()[:MAX_NAME_CHARS] if naming else ""


def quantity_words(state: DeviceState, field: Field) -> str:
    """The field's name in words, without the part that `_about` says: "temperature"."""
    naming = state.catalog.naming_field(field)
    return _words(field.name.removeprefix(naming.name.removesuffix("name") if naming else ""))


def _by_rule(state: DeviceState, field: Field, label: str) -> str | None:
    rule = state.catalog.rule_of.get(field.name)
    text = rule.describe(state, label) if rule else None
    return _about(state, field, text) if text else None


def _about(state: DeviceState, field: Field, text: str) -> str:
    naming = state.catalog.naming_field(field)
    if naming is None:
        return text[0].upper() + text[1:]
    subject = given_name(state, field) or _words(naming.name.removesuffix(".name")).capitalize()
    # "The battery" loses its capital, and "RMS current" keeps it.
    return f"{subject}: {text[0].lower() + text[1:] if text[1:2].islower() else text}"


def _words(name: str) -> str:
    return name.replace(".", " ").replace("_", " ")

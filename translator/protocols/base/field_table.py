"""What a protocol's table of fields is written with."""

from typing import Any

from translator.core.fields import Access, Field, Kind, Severity

Facts = dict[str, Any]
"""Keys of `Field` that several fields have in common."""

NO_YES: Facts = {"labels": {0: "no", 1: "yes"}}
OFF_ON: Facts = {"labels": {0: "off", 1: "on"}}
ALARM: Facts = {"labels": {0: "ok", 1: "alarm"}, "alarm_labels": frozenset({"alarm"})}
CRITICAL: Facts = {**ALARM, "severity": Severity.CRITICAL}
SETTING: Facts = {"access": Access.READ_WRITE}
GUARDED: Facts = {**SETTING, "guarded": True}
ACTION: Facts = {**SETTING, "action": True}
COMMAND: Facts = {"access": Access.WRITE, "action": True}
"""An action that cannot be read."""


def field(name: str, description: str, **facts: Any) -> Field:
    """Labels make a label field, `max_length` a text, and anything else a number.

    `alarms` gives both `alarm_labels` and `alarm_texts`.
    """
    kind = Kind.LABEL if "labels" in facts else Kind.TEXT if "max_length" in facts else Kind.NUMBER
    if texts := facts.pop("alarms", None):
        facts |= {"alarm_labels": frozenset(texts), "alarm_texts": texts}
    return Field(name=name, kind=kind, description=description, **facts)

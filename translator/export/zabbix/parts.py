"""The pieces that all templates are made of. Zabbix wants every number as text."""

import uuid
from collections.abc import Iterable, Mapping
from typing import Any

from translator.core.conversion import Oid
from translator.core.mapping import SnmpType, dotted
from translator.core.text import printable
from translator.export.words import Names

Part = dict[str, Any]

TEMPLATE_GROUP = "Templates/Translator"
HOST_GROUP = "Translator devices"

INTERVAL = "{$TRANSLATOR.INTERVAL}"
ALARM_INTERVAL = "{$TRANSLATOR.ALARM.INTERVAL}"
DISCOVERY_INTERVAL = "{$TRANSLATOR.DISCOVERY.INTERVAL}"

# Zabbix shows text that is not ASCII as pairs of hex digits, unless it has the object's MIB.
DECODE = (
    "function text(v) { try { if (/^(\\w\\w\\s*)+$/.test(v) && /\\b[C-F]\\w\\s+[89AB]/.test(v)) "
    "return decodeURIComponent(v.replace(/(\\w\\w)\\s*/g, '%$1')); } catch (e) {} return v; }"
)
TEXT_TYPES = (SnmpType.OCTET_STRING, SnmpType.IP_ADDRESS, SnmpType.OBJECT_IDENTIFIER)


def stable_uuid(*names: str) -> str:
    """The same for the same names, yet of version 4 as Zabbix demands."""
    digest = uuid.uuid5(uuid.NAMESPACE_OID, "/".join(("translator", *names)))
    return uuid.UUID(bytes=digest.bytes, version=4).hex


def step(kind: str, *parameters: str) -> Part:
    return {"type": kind, "parameters": list(parameters)}


def script(*lines: str) -> Part:
    return step("JAVASCRIPT", "\n".join(lines))


def text_keys() -> Part:
    steps = [script(f"{DECODE} return text(value);"), step("DISCARD_UNCHANGED_HEARTBEAT", "1h")]
    return {"value_type": "CHAR", "trends": "0", "preprocessing": steps}


def walk(columns: Mapping[str, Oid]) -> str:
    """Whole columns only: above them, a Zabbix that has their MIB garbles the index."""
    return f"discovery[{','.join(f'{macro},{dotted(oid)}' for macro, oid in columns.items())}]"


def condition(macro: str, operator: str, value: str = "") -> Part:
    only = {"macro": macro, "value": value, "operator": operator, "formulaid": "A"}
    return {"conditions": [only]}


def tags(component: str) -> list[Part]:
    return [{"tag": "component", "value": component}]


class Template:
    def __init__(self, name: str, description: str, linked: str | None = None) -> None:
        self.name = name
        self.items: list[Part] = []
        self.rules: list[Part] = []
        self.macros: list[Part] = []
        self._description, self._linked = printable(description), linked
        self._value_maps: dict[tuple[tuple[int, str], ...], str] = {}
        self._map_names = Names(64, separator=" ")

    def uuid(self, *names: str) -> str:
        return stable_uuid(self.name, *names)

    def snmp(self, name: str, key: str, oid: str, delay: str, **more: object) -> Part:
        """An item, an item prototype or a discovery rule."""
        keys = {"name": name, "type": "SNMP_AGENT", "snmp_oid": oid, "key": key, "delay": delay}
        return {"uuid": self.uuid(key), **keys, **more}

    def trigger(self, name: str, key: str, test: str, priority: str, description: str) -> Part:
        """`test` has ITEM where the item goes."""
        return {
            "uuid": self.uuid("trigger", key, test),
            "expression": test.replace("ITEM", f"/{self.name}/{key}", 1),
            "name": name,
            "priority": priority,
            "description": description,
        }

    def watch(self, item: Part, *, name: str, test: str, priority: str, description: str) -> None:
        trigger = self.trigger(name, item["key"], test, priority, description)
        item.setdefault("triggers", []).append(trigger)

    def value_map(self, labels: Iterable[tuple[int, str]]) -> Part:
        content = tuple(sorted(labels))
        if content not in self._value_maps:
            wanted = ", ".join(f"{number} {label}" for number, label in content)
            self._value_maps[content] = self._map_names.claim(wanted[:60].strip())
        return {"name": self._value_maps[content]}

    def macro(self, macro: str, value: str, description: str) -> None:
        self.macros.append({"macro": macro, "value": value, "description": description})

    def document(self) -> Part:
        value_maps = [
            {
                "uuid": self.uuid("value map", name),
                "name": name,
                "mappings": [{"value": str(number), "newvalue": to[:64]} for number, to in content],
            }
            for content, name in self._value_maps.items()
        ]
        keys = {
            "uuid": self.uuid(),
            "template": self.name,
            "name": self.name,
            "description": self._description,
            "templates": [{"name": self._linked}] if self._linked else [],
            "groups": [{"name": TEMPLATE_GROUP}],
            "items": self.items,
            "discovery_rules": self.rules,
            "macros": self.macros,
            "valuemaps": value_maps,
        }
        return {key: value for key, value in keys.items() if value}

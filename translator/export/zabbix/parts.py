"""The pieces that all templates are made of. Zabbix wants every number as text."""

import uuid
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from translator.core.conversion import Oid
from translator.core.mapping import SnmpType, dotted
from translator.core.text import printable
from translator.export.words import Names

Part = dict[str, Any]
"""Any element of a template, as it is written to the file."""

TEMPLATE_GROUP = "Templates/Translator"
HOST_GROUP = "Translator devices"

INTERVAL = "{$TRANSLATOR.INTERVAL}"
ALARM_INTERVAL = "{$TRANSLATOR.ALARM.INTERVAL}"
DISCOVERY_INTERVAL = "{$TRANSLATOR.DISCOVERY.INTERVAL}"
DEVICE = "{$TRANSLATOR.DEVICE}"

BEFORE_VALUE = r"\s+(?:type=\d+\s+value=|= )?(?:(?:Hex-STRING|STRING|INTEGER): )?"
"""What trap receivers print between an OID and its value."""

# Zabbix shows text that is not ASCII as pairs of hex digits, unless it has the object's MIB.
DECODE = (
    "function text(v) { try { if (/^(\\w\\w\\s*)+$/.test(v) && /\\b[C-F]\\w\\s+[89AB]/.test(v)) "
    "return decodeURIComponent(v.replace(/(\\w\\w)\\s*/g, '%$1')); } catch (e) {} return v; }"
)
TEXT_TYPES = (SnmpType.OCTET_STRING, SnmpType.IP_ADDRESS, SnmpType.OBJECT_IDENTIFIER)


class Tests(NamedTuple):
    """When a problem opens and closes. ITEM stands for the item, and /HOST/ for its template."""

    problem: str
    recovery: str = ""


def stable_uuid(*names: str) -> str:
    """A UUID that is the same for the same names, yet of version 4 as Zabbix demands."""
    digest = uuid.uuid5(uuid.NAMESPACE_OID, "/".join(("translator", *names)))
    return uuid.UUID(bytes=digest.bytes, version=4).hex


def step(kind: str, *parameters: str) -> Part:
    """A preprocessing step."""
    return {"type": kind, "parameters": list(parameters)}


def script(*lines: str) -> Part:
    """A preprocessing step in JavaScript."""
    return step("JAVASCRIPT", "\n".join(lines))


def text_keys(*, keep_repeats: bool = False) -> Part:
    """The keys of an item that holds text. It stores a text that stays the same once an hour."""
    steps = [script(f"{DECODE} return text(value);")]
    if not keep_repeats:
        steps.append(step("DISCARD_UNCHANGED_HEARTBEAT", "1h"))
    return {"value_type": "CHAR", "trends": "0", "preprocessing": steps}


def walk(columns: Mapping[str, Oid]) -> str:
    """The OID that walks these columns. Above a column, a Zabbix with its MIB garbles the index."""
    return f"discovery[{','.join(f'{macro},{dotted(oid)}' for macro, oid in columns.items())}]"


def condition(macro: str, operator: str, value: str = "") -> Part:
    """A filter with one condition."""
    only = {"macro": macro, "value": value, "operator": operator, "formulaid": "A"}
    return {"conditions": [only]}


def tags(component: str) -> list[Part]:
    """An item's tags."""
    return [{"tag": "component", "value": component}]


def depend(trigger: Part, masters: Iterable[Part]) -> None:
    """Keep the trigger quiet while one of the masters is a problem."""
    keys = ("name", "expression", "recovery_expression")
    if named := [{key: master[key] for key in keys if key in master} for master in masters]:
        trigger["dependencies"] = named


class Template:
    """One template, as it is put together."""

    def __init__(self, name: str, description: str, linked: str | None = None) -> None:
        self.name = name
        self.items: list[Part] = []
        self.rules: list[Part] = []
        self.triggers: list[Part] = []
        """Zabbix keeps them outside the template."""
        self.dashboards: list[Part] = []
        self._macros: dict[str, Part] = {}
        self._description, self._linked = printable(description), linked
        self._value_maps: dict[tuple[tuple[int, str], ...], str] = {}
        self._map_names = Names(64, separator=" ")

    def uuid(self, *names: str) -> str:
        """The UUID of one of its elements. Zabbix upgrades by it, so it must never change."""
        return stable_uuid(self.name, *names)

    def snmp(self, name: str, key: str, oid: str, delay: str, **more: object) -> Part:
        """An item, an item prototype or a discovery rule."""
        keys = {"name": name, "type": "SNMP_AGENT", "snmp_oid": oid, "key": key, "delay": delay}
        return {"uuid": self.uuid(key), **keys, **more}

    def trigger(
        self,
        name: str,
        key: str,
        tests: Tests,
        *,
        priority: str,
        description: str,
        scope: str = "availability",
        identity: str = "",
        opdata: str = "",
    ) -> Part:
        """A trigger or its prototype. The UUID comes from `key` and `identity`, else the test."""

        def filled(test: str) -> str:
            return test.replace("(/HOST/", f"(/{self.name}/").replace(
                "(ITEM", f"(/{self.name}/{key}"
            )

        keys = {
            "uuid": self.uuid("trigger", key, identity or tests.problem),
            "expression": filled(tests.problem),
            "recovery_mode": tests.recovery and "RECOVERY_EXPRESSION",
            "recovery_expression": filled(tests.recovery),
            "name": name,
            "opdata": opdata,
            "priority": priority,
            "description": description,
            "manual_close": "YES",
            "tags": [{"tag": "scope", "value": scope}],
        }
        return {key: value for key, value in keys.items() if value}

    def value_map(self, labels: Iterable[tuple[int, str]]) -> Part:
        """The reference to a value map, which is made if it is new."""
        content = tuple(sorted(labels))
        if content not in self._value_maps:
            wanted = ", ".join(f"{number} {label}" for number, label in content)
            self._value_maps[content] = self._map_names.claim(wanted[:60].strip())
        return {"name": self._value_maps[content]}

    def macro(self, macro: str, value: str, description: str) -> None:
        """Define a macro."""
        self._macros[macro] = {"macro": macro, "value": value, "description": description}

    def document(self) -> Part:
        """The template as it is written to the file."""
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
            "macros": list(self._macros.values()),
            "dashboards": self.dashboards,
            "valuemaps": value_maps,
        }
        return {key: value for key, value in keys.items() if value}

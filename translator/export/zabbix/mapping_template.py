"""The template of one mapping.

All its items come by discovery, single ones too: a device has only some of its mapping's
fields, and an item for another would stay unsupported.
"""

import re

from translator.core.fields import Kind
from translator.core.mapping import DeviceMapping, dotted
from translator.export.served import shared_description
from translator.export.words import COUNTER, Names, slug, title, words
from translator.export.zabbix import parts
from translator.export.zabbix.gateway_templates import ALARM_COUNT_KEY, DEVICE_TEMPLATE
from translator.export.zabbix.parts import Part, Template
from translator.export.zabbix.rows import SINGLETON, row_macros, rows_script
from translator.export.zabbix.series import NAME_MACRO, Series, Walk, walks_of
from translator.export.zabbix.values import alarms, value_keys

_LONGEST_TITLE = 70
_GRAPH_COLOR = "1A7C11"


class MappingTemplate:
    def __init__(self, mapping: DeviceMapping) -> None:
        name = f"{DEVICE_TEMPLATE} {slug(mapping.name)}"
        self.template = Template(name, mapping.description, linked=DEVICE_TEMPLATE)
        self.triggers: list[Part] = []
        """Those on inherited items, which Zabbix keeps outside the template."""
        self._keys, self._titles = Names(200, separator="."), Names(_LONGEST_TITLE, separator=" ")
        self._oids = sorted(b.oid for point in mapping.points.values() for b in point.snmp)
        self._unwatched = {
            (name, label) for name, at in mapping.points.items() for label in at.field.alarm_labels
        }
        self.template.rules.extend(map(self._rule, walks_of(mapping)))
        if self._unwatched:
            why = "It stands in for alarms that the mapping serves in no object of their own."
            keys = ("Device has an alarm", ALARM_COUNT_KEY, "last(ITEM)>0", "WARNING", why)
            self.triggers.append(self.template.trigger(*keys))

    def _rule(self, walk: Walk) -> Part:
        first, last = walk.members[0], walk.members[-1]
        items = [self._item(series, named=bool(walk.named_by)) for series in walk.members]
        pairs = list(zip(walk.members, items, strict=True))
        rule = self.template.snmp(
            " to ".join(dict.fromkeys(title(series.family) for series in (first, last)))[:255],
            f"discovery.{items[0]['key'].partition('[')[0]}",
            parts.walk(walk.columns),
            parts.DISCOVERY_INTERVAL,
            item_prototypes=items,
            preprocessing=[rows_script(walk, self._oids)],
        )
        if graphs := [self._graph(item) for series, item in pairs if _is_reading(series)]:
            rule["graph_prototypes"] = graphs
        if len(items) > 1:
            rule["overrides"] = [_unless_absent(at, item) for at, item in enumerate(items, start=1)]
        return rule

    def _item(self, series: Series, named: bool) -> Part:
        point, binding = series.points[0], series.binding
        macros = row_macros(series)
        wanted = COUNTER.sub(lambda found: macros[found[1]], title(series.family))
        name = self._titles.claim(wanted)
        key_words = re.findall(r"[\w-]+", COUNTER.sub("", series.family), re.ASCII)
        stem = self._keys.claim(".".join(key_words))
        key = f"{stem}[{','.join(macros.values()) or SINGLETON}]"
        owner = NAME_MACRO if named else ""
        description = shared_description(series.points)
        found = list(alarms(point, binding))
        item = self.template.snmp(
            name + owner,
            key,
            f"{dotted(binding.column)}.{{#SNMPINDEX}}",
            parts.ALARM_INTERVAL if found else parts.INTERVAL,
            **value_keys(self.template, binding),
            description=description,
            tags=parts.tags(words(series.family)[0]),
        )
        for labels, test, priority in found:
            self._unwatched -= {(at.field.name, label) for at in series.points for label in labels}
            problem = _problem(name, " or ".join(labels)) + owner
            trigger = self.template.trigger(problem, key, test, priority, description)
            item.setdefault("trigger_prototypes", []).append(trigger)
        return item

    def _graph(self, item: Part) -> Part:
        line = {"color": _GRAPH_COLOR, "item": {"host": self.template.name, "key": item["key"]}}
        uuid = self.template.uuid("graph", item["key"])
        # A graph may not have the very name of its prototype.
        name = item["name"] + (SINGLETON if SINGLETON in item["key"] else "")
        return {"uuid": uuid, "name": name, "graph_items": [line]}


def _is_reading(series: Series) -> bool:
    field = series.points[0].field
    return field.kind is Kind.NUMBER and field.unit is not None and not field.writable


def _problem(name: str, label: str) -> str:
    if label == "no":
        subject, _, state = name.rpartition(" ")
        return f"{subject} is not {state}" if subject else f"Not {state.lower()}"
    says_it = label in ("yes", "alarm") or label in name.lower().split()
    return name if says_it else f"{name} is {label.replace('_', ' ')}"


def _unless_absent(number: int, item: Part) -> Part:
    """Zabbix matches the name with its macros filled in."""
    pattern = re.escape(item["name"]).replace(r"\ ", " ")
    pattern = re.sub(r"\\\{\\#ROW\d+\\\}", lambda _: r"\d+", pattern)
    pattern = pattern.replace(re.escape(NAME_MACRO), r"( \(.*\))?")
    operation = {
        "operationobject": "ITEM_PROTOTYPE",
        "operator": "REGEXP",
        "value": f"^{pattern}$",
        "discover": "NO_DISCOVER",
    }
    return {
        "name": f"No {item['key'].partition('[')[0]}",
        "step": str(number),
        "filter": parts.condition(f"{{#{number}}}", "NOT_EXISTS"),
        "operations": [operation],
    }

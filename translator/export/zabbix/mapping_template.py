"""The template of one mapping.

All its items come by discovery, single ones too: a device has only some of its mapping's
fields, and an item for another would stay unsupported.
"""

import re

from translator.core.mapping import DeviceMapping, dotted
from translator.export.served import alarm_labels, shared_description
from translator.export.words import COUNTER, Names, slug, title, words
from translator.export.zabbix import parts
from translator.export.zabbix.alarm_items import WATCHED
from translator.export.zabbix.gateway_templates import DEVICE_TEMPLATE
from translator.export.zabbix.graphs import MappingGraphs
from translator.export.zabbix.parts import Part, Template
from translator.export.zabbix.rows import row_macros, rows_script
from translator.export.zabbix.series import NAME_MACRO, SINGLETON, Item, Series, Walk, walks_of
from translator.export.zabbix.triggers import MappingTriggers
from translator.export.zabbix.values import value_keys

MAX_TITLE_CHARS = 70


class MappingTemplate:
    """Builds `template` from a mapping."""

    def __init__(self, mapping: DeviceMapping) -> None:
        name = f"{DEVICE_TEMPLATE} {slug(mapping.name)}"
        self.template = template = Template(name, mapping.description, linked=DEVICE_TEMPLATE)
        self._keys, self._titles = Names(200, separator="."), Names(MAX_TITLE_CHARS, separator=" ")
        self._oids = sorted(b.oid for point in mapping.points.values() for b in point.snmp)
        self._triggers, self._graphs = MappingTriggers(template, mapping), MappingGraphs(template)
        template.rules.extend(map(self._rule, walks_of(mapping)))
        self.watched = self._triggers.watched()
        """A regular expression for the alarms that have triggers of their own."""
        template.macro(WATCHED, self.watched, "The alarms that have triggers. Do not change it.")
        template.dashboards.append(self._graphs.dashboard())

    def _rule(self, walk: Walk) -> Part:
        first, last = walk.members[0], walk.members[-1]
        items = [self._item(series, named=bool(walk.named_by)) for series in walk.members]
        prototypes = [self._prototype(item) for item in items]
        rule = self.template.snmp(
            " to ".join(dict.fromkeys(title(series.family) for series in (first, last)))[:255],
            f"discovery.{items[0].key.partition('[')[0]}",
            parts.walk(walk.columns),
            parts.DISCOVERY_INTERVAL,
            item_prototypes=prototypes,
            preprocessing=[rows_script(walk, self._oids)],
        )
        if triggers := self._triggers.of_rule(items):
            rule["trigger_prototypes"] = triggers
        if graphs := self._graphs.of_rule(items):
            rule["graph_prototypes"] = graphs
        if len(items) > 1:
            rule["overrides"] = [_unless_absent(*at) for at in enumerate(prototypes, start=1)]
        return rule

    def _item(self, series: Series, named: bool) -> Item:
        macros = row_macros(series)
        wanted = COUNTER.sub(lambda found: macros[found[1]], title(series.family))
        key_words = re.findall(r"[\w-]+", COUNTER.sub("", series.family), re.ASCII)
        stem = self._keys.claim(".".join(key_words))
        return Item(
            series=series,
            key=f"{stem}[{','.join(macros.values()) or SINGLETON}]",
            title=self._titles.claim(wanted),
            owner=NAME_MACRO if named else "",
            description=shared_description(series.points),
            macros=macros,
        )

    def _prototype(self, item: Item) -> Part:
        series = item.series
        return self.template.snmp(
            item.title + item.owner,
            item.key,
            f"{dotted(series.binding.column)}.{{#SNMPINDEX}}",
            parts.ALARM_INTERVAL if alarm_labels(series.points[0]) else parts.INTERVAL,
            **value_keys(self.template, series.binding),
            description=item.description,
            tags=parts.tags(words(series.family)[0]),
        )


def _unless_absent(number: int, item: Part) -> Part:
    """The override that leaves out an absent item. Zabbix matches the name with macros filled."""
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

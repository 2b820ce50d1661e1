"""The appliance's template, and the one that every device has."""

import re
from collections.abc import Iterable, Mapping

from translator.core.conversion import Oid
from translator.core.mapping import SnmpType, dotted
from translator.export.words import title
from translator.export.zabbix import parts
from translator.export.zabbix.parts import Part, Template
from translator.snmp import objects

APPLIANCE_TEMPLATE = "Translator appliance"
DEVICE_TEMPLATE = "Translator device"
ALARM_COUNT_KEY = "translator.status.alarms"

_COMMUNITY = "{$SNMP_COMMUNITY}"
_DEVICE = "{$TRANSLATOR.DEVICE}"
_AT_DEVICE = "{$TRANSLATOR.AT.DEVICE}"
_PREFIX = "{$TRANSLATOR.HOST.PREFIX}"
_SILENCE = "{$TRANSLATOR.SILENCE}"
_SYS_UP_TIME = "1.3.6.1.2.1.1.3.0"


def appliance_template(enterprise: Oid, template_by_mapping: Mapping[str, str]) -> Template:
    template = Template(
        APPLIANCE_TEMPLATE, "A Translator gateway. It makes a host for each of its devices."
    )
    items = _own_items(template, "appliance", objects.APPLIANCE.values(), enterprise)
    template.watch(
        items["devices"],
        name="Gateway does not answer",
        test=f"nodata(ITEM,{_SILENCE})=1",
        priority="HIGH",
        description="Nothing is known of any of its devices.",
    )
    template.watch(
        items["problems"],
        name="Gateway has a problem",
        test="last(ITEM)>0",
        priority="AVERAGE",
        description="The item 'Problem text' says what it is.",
    )
    uptime = template.snmp(
        name="Uptime",
        key="translator.appliance.uptime",
        oid=_SYS_UP_TIME,
        delay=parts.INTERVAL,
        value_type="FLOAT",
        units="uptime",
        preprocessing=[parts.step("MULTIPLIER", "0.01")],
        tags=parts.tags("appliance"),
    )
    template.items += [uptime, _notifications(template, "snmptrap.fallback")]
    template.rules.append(_device_discovery(template, enterprise, template_by_mapping))
    _common_macros(template)
    template.macro(_PREFIX, "", "Put before each device's name, to tell gateways apart.")
    template.macro(_DEVICE, "", "For the SNMPv3 context. Leave it empty: devices get their own.")
    template.macro(_AT_DEVICE, "", "To follow a community. Leave it empty: devices get their own.")
    return template


def device_template(enterprise: Oid) -> Template:
    template = Template(DEVICE_TEMPLATE, "The status of any device behind a Translator gateway.")
    wanted = (entry for key, entry in objects.STATUS.items() if key not in ("id", "name"))
    items = _own_items(template, "status", wanted, enterprise)
    items["online"]["delay"] = items["alarms"]["delay"] = parts.ALARM_INTERVAL
    offline = objects.STATUS["online"].enumeration["offline"]
    template.watch(
        items["online"],
        name="Device is offline",
        test=f"last(ITEM)={offline}",
        priority="HIGH",
        description="The gateway has lost the device. The item 'Last error' says why.",
    )
    template.watch(
        items["online"],
        name="Device status is unknown",
        test=f"nodata(ITEM,{_SILENCE})=1",
        priority="HIGH",
        description="The gateway is down, the device is offline with 'snmp_offline: silent', "
        "or this host's community or context does not select the device.",
    )
    template.watch(
        items["warning"],
        name="Device has a warning: {ITEM.VALUE}",
        test="length(last(ITEM))>0",
        priority="WARNING",
        description=objects.STATUS["warning"].description,
    )
    template.items.append(_notifications(template, f'snmptrap["{_naming_the_device(enterprise)}"]'))
    _common_macros(template)
    template.macro(parts.ALARM_INTERVAL, "30s", "How often status and alarms are read.")
    template.macro(_DEVICE, "", "The device's name in the site file. Discovery sets it.")
    return template


def _common_macros(template: Template) -> None:
    template.macro(parts.INTERVAL, "1m", "How often values are read.")
    template.macro(parts.DISCOVERY_INTERVAL, "5m", "How often discovery runs.")
    template.macro(_SILENCE, "5m", "How long without an answer is a problem.")


def _own_items(
    template: Template, group: str, entries: Iterable[objects.MibObject], enterprise: Oid
) -> dict[str, Part]:
    items = {}
    for entry in entries:
        items[entry.key] = item = template.snmp(
            title(entry.key),
            f"translator.{group}.{entry.key}",
            dotted((*enterprise, *entry.arcs, 0)),
            parts.INTERVAL,
            description=entry.description,
            tags=parts.tags(group),
        )
        if entry.type is SnmpType.OCTET_STRING:
            item.update(parts.text_keys())
        if entry.unit:
            item["units"] = entry.unit
        if entry.enumeration:
            item["valuemap"] = template.value_map((n, to) for to, n in entry.enumeration.items())
    template.items.extend(items.values())
    return items


def _notifications(template: Template, key: str) -> Part:
    return {
        "uuid": template.uuid("notifications"),
        "name": "Notifications",
        "type": "SNMP_TRAP",
        "key": key,
        "delay": "0",
        "trends": "0",
        "value_type": "LOG",
        "tags": parts.tags("notifications"),
    }


def _naming_the_device(enterprise: Oid) -> str:
    """Every host on the gateway's address is offered every trap, in its receiver's own format."""
    device = objects.NOTICE["device"]
    last_arcs = re.escape(dotted((enterprise[-1], *device.arcs)))
    before_value = r"\s+(?:type=4\s+value=|= )?(?:STRING: )?\x22?"
    return rf"(?:{device.name}|\.{last_arcs})\.0{before_value}\Q{_DEVICE}\E(?:\x22|\s|$)"


def _device_discovery(template: Template, enterprise: Oid, linked: Mapping[str, str]) -> Part:
    columns = {
        f"{{#{key.upper()}}}": enterprise + objects.DEVICE_COLUMNS[key].arcs
        for key in ("name", "mapping")
    }
    host = {
        "uuid": template.uuid("host"),
        "host": "{#HOST}",
        "name": "{#HOST}",
        "group_links": [{"group": {"name": parts.HOST_GROUP}}],
        "macros": [
            {"macro": _COMMUNITY, "type": "SECRET_TEXT", "value": "{#COMMUNITY}@{#NAME}"},
            {"macro": _DEVICE, "value": "{#NAME}"},
            {"macro": _AT_DEVICE, "value": "@{#NAME}"},
        ],
        "tags": [{"tag": "mapping", "value": "{#MAPPING}"}],
    }
    choices = [(f"^{re.escape(mapping)}$", name) for mapping, name in linked.items()]
    overrides = [
        {
            "name": name,
            "step": str(number),
            "stop": "STOP",
            "filter": parts.condition("{#MAPPING}", "MATCHES_REGEX", pattern),
            "operations": [
                {
                    "operationobject": "HOST_PROTOTYPE",
                    "operator": "REGEXP",
                    "value": ".",
                    "templates": [{"name": name}],
                }
            ],
        }
        for number, (pattern, name) in enumerate([*choices, (".", DEVICE_TEMPLATE)], start=1)
    ]
    return template.snmp(
        name="Devices",
        key="translator.devices",
        oid=parts.walk(columns),
        delay=parts.DISCOVERY_INTERVAL,
        host_prototypes=[host],
        preprocessing=_adding_host_macros(),
        overrides=overrides,
    )


def _adding_host_macros() -> list[Part]:
    """A macro cannot be built on another, so the community joins the rows as a value.

    It is put in outside the script, where a quotation mark in it would be code.
    Zabbix masks a secret macro here, which is why there is _AT_DEVICE too.
    """
    return [
        parts.script(r"return JSON.stringify(JSON.parse(value)) + '\n\x01';"),
        parts.step("STR_REPLACE", r"\n", rf"\n{_PREFIX}\n{_COMMUNITY}\n"),
        parts.script(
            parts.DECODE,
            r"var lines = value.split('\n'), rows = JSON.parse(lines[0]);",
            "rows.forEach(function (row) {",
            "  row['{#HOST}'] = lines[1] + row['{#NAME}'];",
            "  row['{#COMMUNITY}'] = lines[2];",
            "  row['{#MAPPING}'] = text(row['{#MAPPING}']);",
            "});",
            "return JSON.stringify(rows);",
        ),
    ]

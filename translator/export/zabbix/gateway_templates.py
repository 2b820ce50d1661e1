"""The gateway's template, and the one that every device has."""

import re
from collections.abc import Iterable, Mapping

from translator.core.conversion import Oid
from translator.core.fields import Severity
from translator.core.mapping import SnmpType, dotted
from translator.export.words import title
from translator.export.zabbix import alarm_items, expressions, parts
from translator.export.zabbix.parts import Part, Template, Tests
from translator.export.zabbix.values import PRIORITIES
from translator.snmp import objects
from translator.snmp.entity import CHASSIS_INDEX

APPLIANCE_TEMPLATE = "Translator appliance"
DEVICE_TEMPLATE = "Translator device"

_COMMUNITY = "{$SNMP_COMMUNITY}"
_AT_DEVICE = "{$TRANSLATOR.AT.DEVICE}"
_PREFIX = "{$TRANSLATOR.HOST.PREFIX}"
_SILENCE = "{$TRANSLATOR.SILENCE}"
_SYS_UP_TIME = "1.3.6.1.2.1.1.3.0"
# The uptime also falls when it wraps, after 497 days.
_RESTARTED = Tests(
    "last(ITEM)<10m and count(ITEM,#2)=2 and change(ITEM)<0 and change(ITEM)>-496d",
    "last(ITEM)>=10m",
)
_CHASSIS_COLUMN = f"1.3.6.1.2.1.47.1.1.1.1.{{}}.{CHASSIS_INDEX}"
_INVENTORY = {
    "vendor": ("VENDOR", _CHASSIS_COLUMN.format(12)),
    "model": ("MODEL", _CHASSIS_COLUMN.format(13)),
    "serial": ("SERIALNO_A", _CHASSIS_COLUMN.format(11)),
    "firmware": ("SOFTWARE", _CHASSIS_COLUMN.format(9)),
    "location": ("LOCATION", "1.3.6.1.2.1.1.6.0"),
    "contact": ("CONTACT", "1.3.6.1.2.1.1.4.0"),
}


def appliance_template(enterprise: Oid, template_by_mapping: Mapping[str, str]) -> Template:
    """The template of the gateway's own host."""
    template = Template(
        APPLIANCE_TEMPLATE, "A Translator gateway. It makes a host for each of its devices."
    )
    items = _own_items(template, "appliance", objects.APPLIANCE.values(), enterprise)
    items["version"]["inventory_link"] = "SOFTWARE"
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
    template.triggers += [
        template.trigger(
            "Gateway does not answer",
            items["devices"]["key"],
            Tests(f"nodata(ITEM,{_SILENCE})=1"),
            priority="HIGH",
            description="Nothing is known of any of its devices.",
        ),
        template.trigger(
            "Gateway has a problem",
            items["problems"]["key"],
            Tests("last(ITEM)>0"),
            priority="AVERAGE",
            description="The item 'Problem text' says what it is.",
            opdata="Problems: {ITEM.LASTVALUE1}",
        ),
        template.trigger(
            "Gateway has restarted",
            uptime["key"],
            _RESTARTED,
            priority="WARNING",
            description="It closes 10 minutes after the start.",
            scope="notice",
            opdata="Uptime: {ITEM.LASTVALUE1}",
        ),
    ]
    template.rules.append(_device_discovery(template, enterprise, template_by_mapping))
    _common_macros(template)
    template.macro(_PREFIX, "", "Put before each device's name, to tell gateways apart.")
    template.macro(
        parts.DEVICE, "", "For the SNMPv3 context. Leave it empty: devices get their own."
    )
    template.macro(_AT_DEVICE, "", "To follow a community. Leave it empty: devices get their own.")
    return template


def device_template(enterprise: Oid) -> Template:
    """The template that each mapping's template builds on."""
    template = Template(DEVICE_TEMPLATE, "The status of any device behind a Translator gateway.")
    wanted = (entry for key, entry in objects.STATUS.items() if key not in ("id", "name"))
    items = _own_items(template, "status", wanted, enterprise)
    items["online"]["delay"] = items["alarms"]["delay"] = parts.ALARM_INTERVAL
    notifications = _notifications(template, f'snmptrap["{_naming_the_device(enterprise)}"]')
    template.items += [
        notifications,
        alarm_items.traps_item(template, enterprise, notifications["key"]),
        alarm_items.table_item(template, enterprise),
        *(_inventory_item(template, key, *source) for key, source in _INVENTORY.items()),
    ]
    template.triggers += _status_triggers(template, items) + _other_alarm_triggers(template)
    template.macro(alarm_items.WATCHED, alarm_items.NO_FIELD, "A mapping's template sets it.")
    _common_macros(template)
    template.macro(parts.ALARM_INTERVAL, "30s", "How often status and alarms are read.")
    template.macro(parts.DEVICE, "", "The device's name in the site file. Discovery sets it.")
    return template


def _status_triggers(template: Template, items: Mapping[str, Part]) -> list[Part]:
    codes = objects.STATUS["online"].enumeration
    polled = Tests(f"last(ITEM)={codes['offline']}", f"last(ITEM)={codes['online']}")
    offline = template.trigger(
        "Device is offline",
        items["online"]["key"],
        expressions.by_trap_or_poll(alarm_items.STATUS, ["critical:offline"], polled),
        identity=polled.problem,
        priority="HIGH",
        description="The gateway has lost the device. The item 'Last error' says why.",
    )
    unknown = template.trigger(
        "Device status is unknown",
        items["online"]["key"],
        Tests(f"nodata(ITEM,{_SILENCE})=1"),
        priority="HIGH",
        description="The gateway is down, the device is offline with 'snmp_offline: silent', "
        "or this host's community or context does not select the device.",
    )
    warning = template.trigger(
        "Device has a warning: {ITEM.VALUE}",
        items["warning"]["key"],
        Tests("length(last(ITEM))>0"),
        priority="WARNING",
        description=objects.STATUS["warning"].description,
        opdata="{ITEM.LASTVALUE1}",
    )
    parts.depend(unknown, [offline])
    return [offline, unknown, warning]


def _other_alarm_triggers(template: Template) -> list[Part]:
    names = {Severity.WARNING: "an alarm", Severity.CRITICAL: "a critical alarm"}
    return [
        template.trigger(
            f"Device has {name}",
            alarm_items.TABLE_KEY,
            expressions.any_other_alarm(severity),
            identity=severity,
            priority=PRIORITIES[severity],
            description="It has no trigger of its own. The item 'Alarm list' says what it is.",
            opdata="{ITEM.LASTVALUE1}",
        )
        for severity, name in names.items()
    ]


def _inventory_item(template: Template, key: str, link: str, oid: str) -> Part:
    keys = parts.text_keys(keep_repeats=True)
    # An offline device keeps what it last said.
    absent = parts.step("CHECK_NOT_SUPPORTED", "") | {"error_handler": "DISCARD_VALUE"}
    keys["preprocessing"].insert(0, absent)
    return template.snmp(
        f"Inventory: {key}",
        f"translator.inventory.{key}",
        oid,
        parts.DISCOVERY_INTERVAL,
        **keys,
        history="1d",
        inventory_link=link,
        tags=parts.tags("inventory"),
    )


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
    device = alarm_items.printed(objects.NOTICE["device"], enterprise)
    before_value = r"\s+(?:type=4\s+value=|= )?(?:STRING: )?\x22?"
    return rf"{device}\.0{before_value}\Q{parts.DEVICE}\E(?:\x22|\s|$)"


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
            {"macro": parts.DEVICE, "value": "{#NAME}"},
            {"macro": _AT_DEVICE, "value": "@{#NAME}"},
        ],
        "tags": [{"tag": "mapping", "value": "{#MAPPING}"}],
        "inventory_mode": "AUTOMATIC",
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

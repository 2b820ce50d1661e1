"""The two items that tell a device's triggers of its alarms: one from traps, one from polling.

Both give lines of `[FIELD:SEVERITY:LABEL] text`. The table has no label, and a trap that clears
has neither. An alarm for which the mapping's template has no trigger is listed as `@other`.
"""

import json
import re

from translator.core.conversion import Oid
from translator.core.mapping import dotted
from translator.export.zabbix import parts
from translator.export.zabbix.parts import Part, Template
from translator.snmp import objects

TRAPS_KEY = "translator.alarms.trap"
TABLE_KEY = "translator.alarms.table"
OTHER, STATUS = "@other", "@status"
WATCHED = "{$TRANSLATOR.WATCHED}"
"""A regular expression for the fields that have triggers of their own."""
MAX_WATCHED_CHARS = 2000
NO_FIELD = "@none"

# Brackets are taken out of the text, or a sensor's name could pass for an alarm.
_LINE = (
    parts.DECODE,
    r"function word(v) { return v.replace(/[^\w.-]/g, '_'); }",
    "function line(field, severity, label, words) {",
    "  var level = severity && (/2|critical/.test(severity) ? 'critical' : 'warning');",
    f"  var name = /^(?:{WATCHED})$/.test(word(field)) ? word(field) : '{OTHER}';",
    r"  var plain = words.replace(/\[/g, '(').replace(/\]/g, ')');",
    "  return '[' + name + ':' + level + ':' + word(label) + '] ' + plain;",
    "}",
)
_VARBIND = (
    "function varbind(name, trap) {",
    f"  var found = new RegExp(name + {json.dumps(parts.BEFORE_VALUE)}).exec(trap);",
    "  if (!found) return null;",
    "  var rest = trap.slice(found.index + found[0].length);",
    r"  var hex = /Hex-STRING: $/.test(found[0]) && /^(?:[0-9A-F]{2}(?:\s+|$))+/.exec(rest);",
    r"""  var quoted = /^"((?:[^"\\]|\\.)*)"/.exec(rest), bare = /^[^\t\n]*/.exec(rest)[0];""",
    r"  return text(hex ? hex[0] : quoted ? quoted[1].replace(/\\(.)/g, '$1') : bare).trim();",
    "}",
)


def word(name: str) -> str:
    """A field's name or a label, as the lines have it."""
    return re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)


def printed(entry: objects.MibObject | objects.Notification, enterprise: Oid) -> str:
    """A regular expression for an OID as a trap receiver prints it, with the MIB or without."""
    return rf"(?:{entry.name}|\.{re.escape(dotted((enterprise[-1], *entry.arcs)))})"


def table_item(template: Template, enterprise: Oid) -> Part:
    """The device's alarm table, as one text."""
    columns = {
        f"{{#{key.upper()}}}": enterprise + objects.ALARM_COLUMNS[key].arcs
        for key in ("field", "text", "severity", "state")
    }
    script = parts.script(
        *_LINE,
        "return JSON.parse(value).map(function (row) {",
        "  var field = text(row['{#FIELD}'] || ''), words = text(row['{#TEXT}'] || '');",
        "  if (/2|unknown/.test(row['{#STATE}'])) words += ' (now unknown)';",
        "  return line(field, row['{#SEVERITY}'] || 'critical', '', words);",
        r"}).join('\n') || 'None listed';",
    )
    return template.snmp(
        "Alarm list",
        TABLE_KEY,
        parts.walk(columns),
        parts.ALARM_INTERVAL,
        history="7d",
        trends="0",
        value_type="TEXT",
        description="The alarms that are active, or were when last read.",
        preprocessing=[script],
        tags=parts.tags("status"),
    )


def traps_item(template: Template, enterprise: Oid, notifications_key: str) -> Part:
    """The traps that raise or clear a problem."""

    def pattern(entry: objects.MibObject | objects.Notification, ending: str) -> str:
        return json.dumps(printed(entry, enterprise) + ending)

    names = {key: pattern(entry, r"\.0") for key, entry in objects.NOTICE.items()}
    statuses = {"offline": objects.DEVICE_OFFLINE, "online": objects.DEVICE_ONLINE}
    tests = {label: pattern(trap, r"(?:\s|$)") for label, trap in statuses.items()}
    script = parts.script(
        *_LINE,
        *_VARBIND,
        # The text comes from the device, so nothing else is looked for in it.
        f"var words = varbind({names['text']}, value);",
        f"var head = value.split(new RegExp({names['text']}))[0];",
        f"var device = varbind({names['device']}, head);",
        f"if (words === null || device !== '{parts.DEVICE}') return null;",
        f"var field = varbind({names['field']}, head), label = varbind({names['value']}, head);",
        f"var severity = varbind({names['severity']}, head);",
        "if (field && severity) return /^alarm cleared/.test(words)",
        "  ? line(field, '', '', words) : line(field, severity, label || '', words);",
        *(
            f"if (!field && new RegExp({test}).test(head)) return '[{STATUS}:critical:{label}]';"
            for label, test in tests.items()
        ),
        "return null;",
    )
    return {
        "uuid": template.uuid(TRAPS_KEY),
        "name": "Alarm notifications",
        "type": "DEPENDENT",
        "key": TRAPS_KEY,
        "delay": "0",
        "trends": "0",
        "value_type": "TEXT",
        "description": "The traps that raise or clear a problem.",
        "preprocessing": [script],
        "master_item": {"key": notifications_key},
        "tags": parts.tags("notifications"),
    }

"""The script that turns a walk into the rows that a discovery rule makes items from."""

import json
from collections.abc import Sequence

from translator.core.conversion import Oid
from translator.export.zabbix import parts
from translator.export.zabbix.series import SINGLETON, Series, Walk

_COLLECT_NAMES = (
    parts.DECODE,
    "var names = {};",
    "all.forEach(function (row) { names[row['{#SNMPINDEX}']] = row['{#NAME}']; });",
)
# Braces would make a macro of what someone typed into the device.
_SET_NAME = (
    r"name = text(name || '').replace(/[{}\x00-\x1f]/g, '').trim().slice(0, 50);",
    "row['{#NAME}'] = name && ' (' + name + ')';",
)
_HAS_A_MEMBER = r"/#\d/.test(Object.keys(row).join())"
# An offline device serves nothing, and must not lose its items and their history for it.
_UNLESS_EMPTY = "return rows.length ? JSON.stringify(rows) : null;"


def row_macros(series: Series) -> dict[str, str]:
    """The discovery macro for each counter."""
    return {name: f"{{#ROW{at}}}" for at, name in enumerate(series.points[0].index, start=1)}


def rows_script(walk: Walk, all_oids: Sequence[Oid]) -> parts.Part:
    """The preprocessing step of a walk's discovery rule."""
    first = walk.members[0]
    macros = row_macros(first).items()
    each = [f"row['{macro}'] = arcs[{first.index.index(name)}];" for name, macro in macros]
    each = each or [f"row['{SINGLETON}'] = '';"]
    for macro, series in zip(walk.columns, walk.members, strict=False):
        if foreign := series.foreign_rows(all_oids):
            each.append(f"if ({json.dumps(foreign)}.indexOf(index) >= 0) delete row['{macro}'];")
    if walk.named_by:
        length = len(walk.named_by.index)
        each += [f"var name = names[arcs.slice(0, {length}).join('.')];", *_SET_NAME]
    return parts.script(
        "var all = JSON.parse(value);",
        *(_COLLECT_NAMES if walk.named_by else ()),
        "var rows = all.filter(function (row) {",
        "  var index = row['{#SNMPINDEX}'], arcs = index.split('.');",
        *(f"  {line}" for line in each),
        f"  return /^{first.index_pattern}$/.test(index) && {_HAS_A_MEMBER};",
        "});",
        _UNLESS_EMPTY,
    )

"""What Zabbix knows each element of a template by. An upgrade that changes one loses history."""

import zlib


def identities(export):
    """A line for each discovery rule or template, with a checksum for each of its elements."""
    return {f"{owner}: {' '.join(sorted(marks))}" for owner, marks in by_owner(export).items()}


def by_owner(export):
    found = {"triggers": {_mark(trigger) for trigger in export.get("triggers", [])}}
    for template in export["templates"]:
        found[template["name"]] = {_mark(template)}
        for item in template.get("items", []):
            found[template["name"]].add(_mark(item))
            found["triggers"] |= {_mark(trigger) for trigger in item.get("triggers", [])}
        for rule in template.get("discovery_rules", []):
            found[f"{template['name']}, {rule['key']}"] = {_mark(at) for at in _within(rule)}
    return found


def _within(part):
    yield part
    for kind in ("item", "trigger", "graph", "host"):
        for prototype in part.get(f"{kind}_prototypes", []):
            yield from _within(prototype)


def _mark(part):
    """Zabbix keeps history in a table for each type of value, so that counts too."""
    text = f"{part['uuid']} {part.get('key')} {part.get('value_type')}"
    return f"{zlib.crc32(text.encode()):08x}"

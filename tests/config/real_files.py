"""Site and mapping files for the real protocols, in a test's folder."""

import pytest

from translator.config.mapping import load_mapping
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS


class Folder:
    def __init__(self, path):
        self.path, self.warnings = path, []

    def write(self, name, text):
        (self.path / name).write_text(f"version: 1\n{text}\n")
        return self.path / name

    def mapping(self, text):
        return self._load(load_mapping, self.write("m.yaml", text))

    def site(self, text):
        return self._load(load_site, self.write("site.yaml", text))

    def point(self, name, entry, head="protocol: sec"):
        (point,) = self.mapping(f"{head}\npoints:\n  {name}: {entry}").points.values()
        return point

    def error(self, load, *arguments):
        """The one error of `mapping`, `site` or `point`, with its quoted line."""
        with pytest.raises(ConfigError) as failure:
            load(*arguments)
        (error,) = [each for each in failure.value.problems if not each.is_warning]
        return str(error).replace(f"{self.path}/", "")

    def _load(self, load, path):
        loaded, warnings = load(path, PROTOCOLS)
        self.warnings = [each.message for each in warnings]
        return loaded


def served(conversion):
    """All that a conversion does, however it was written."""
    labels = {
        code: (conversion.text(code), conversion.oid(code)) for code in conversion.field.labels
    }
    return labels or (conversion.served_unit, conversion.scale, conversion.offset)


def modbus_bindings(mapping, order="ABCD"):
    return {
        (at.address, at.type, at.bit, at.table): (
            *(name, at.width, at.order or order, at.unknown),
            served(at.conversion),
        )
        for name, point in mapping.points.items()
        for at in point.modbus
    }


def everything(mapping):
    points = {
        name: (
            [(at.oid, at.type, at.name, served(at.conversion)) for at in point.snmp],
            *(point.notify, point.ups_alarm, point.more_ups_alarms, point.traps),
        )
        for name, point in mapping.points.items()
    }
    names = sorted(mapping.fields.names())
    return points, modbus_bindings(mapping), names, mapping.sys_object_id, mapping.sys_descr

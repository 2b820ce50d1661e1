"""LibreNMS's OS definitions, laid out as its own folders are.

They add what it does not find by itself in UPS-MIB and ENTITY-SENSOR-MIB.
"""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from translator.config.model import Site
from translator.core.conversion import Conversion, Oid
from translator.core.fields import Kind, Severity
from translator.core.mapping import INTEGER_LIMITS, DeviceMapping, Point, dotted
from translator.core.text import printable
from translator.core.units import UNITS, convert
from translator.export.mib.files import mib_files
from translator.export.mib.mapping_module import MappingModule, Named
from translator.export.mib.smi import GATEWAY_MODULE
from translator.export.served import gravest, labels_by_number, mappings_of, names_rows_of
from translator.export.words import COUNTER, slug, title, words
from translator.export.yaml_text import as_yaml
from translator.snmp import identity, objects
from translator.snmp.entity import sensors_of

Part = dict[str, Any]

MIB_FOLDER = "translator"
APPLIANCE_OS = "translator"
# LibreNMS takes the first match in order of name, and its generex-ups matches any UPS's view.
DEVICE_OS = "gateway-{}"

_OK, _WARNING, _CRITICAL, _UNKNOWN = range(4)
_GRAVITY = {Severity.WARNING: _WARNING, Severity.CRITICAL: _CRITICAL}
_CLASSES = {
    "hertz": ("frequency", "Hz"),
    "joules": ("power_consumed", "kWh"),
    "seconds": ("runtime", "min"),
    "ratio": ("percent", "%"),
    "dbm": ("dbm", "dBm"),
}
"""By quantity: the sensor class, and its unit."""
_STANDARD_QUANTITIES = ("volts", "amperes", "watts", "celsius", "humidity_ratio")
_GRAVE_STATES = ("offline", "down")
_LARGEST_DIVISOR = 10**9


def librenms_files(site: Site) -> dict[str, str]:
    enterprise = site.snmp.enterprise
    definitions = [_appliance(enterprise), *(_device(m, enterprise) for m in mappings_of(site))]
    files = {}
    for detection, discovery in definitions:
        for folder, content in (("os_detection", detection), ("os_discovery", discovery)):
            files[f"resources/definitions/{folder}/{detection['os']}.yaml"] = as_yaml(content)
    for name, text in mib_files(site).items():
        files[f"mibs/{MIB_FOLDER}/{name.removesuffix('.txt')}"] = text
    return files


def _appliance(enterprise: Oid) -> tuple[Part, Part]:
    match = {"sysObjectID": f".{dotted(enterprise + objects.APPLIANCE_IDENTITY)}"}
    detection = _detection(APPLIANCE_OS, identity.APPLIANCE_DESCRIPTION, "appliance", match)
    sensors = list(_own_sensors(objects.APPLIANCE.values(), enterprise))
    state, name = objects.DEVICE_COLUMNS["online"], objects.DEVICE_COLUMNS["name"]
    table = f"{GATEWAY_MODULE}::{objects.NODE_NAMES[objects.DEVICE_TABLE]}"
    for kind, sensor in _own_sensors([state], enterprise):
        called = _placeholder(f"{GATEWAY_MODULE}::{name.name}")
        sensors.append((kind, sensor | _in_table(table) | {"descr": called, "group": "Devices"}))
    version = f"{GATEWAY_MODULE}::{objects.APPLIANCE['version'].name}.0"
    return detection, {"modules": {"os": {"version": version}, "sensors": _by_class(sensors)}}


def _device(mapping: DeviceMapping, enterprise: Oid) -> tuple[Part, Part]:
    is_ups = identity.is_ups(mapping)
    detection = _detection(
        DEVICE_OS.format(slug(mapping.name)),
        re.sub(r"[<>&]", " ", printable(mapping.description)),
        "power" if is_ups else "appliance",
        _match(mapping, enterprise),
    )
    if is_ups:
        detection["rfc1628_compat"] = True
    status = (entry for key, entry in objects.STATUS.items() if key != "id")
    sensors = [*_own_sensors(status, enterprise), *_mapped_sensors(mapping, enterprise)]
    return detection, {"modules": {"sensors": _by_class(sensors)}}


def _detection(name: str, text: str, kind: str, match: Part) -> Part:
    return {"os": name, "text": text, "type": kind, "mib_dir": MIB_FOLDER, "discovery": [match]}


def _match(mapping: DeviceMapping, enterprise: Oid) -> Part:
    object_id = identity.sys_object_id(mapping, enterprise)
    match: Part = {"sysObjectID": f".{dotted(object_id)}"}
    if identity.is_under(object_id, identity.UPS_MIB):
        # A definition that asks the device something is tried only after generex-ups has matched.
        exact = re.escape(printable(identity.sys_descr(mapping))).replace("/", r"\/")
        return match | {"sysDescr_regex": f"/^{exact}$/"}
    oid = f"{GATEWAY_MODULE}::{objects.STATUS['mapping'].name}.0"
    return match | {"snmpget": {"oid": oid, "op": "=", "value": printable(mapping.name)}}


def _by_class(sensors: Iterable[tuple[str, Part]]) -> Part:
    classes: Part = {}
    for kind, sensor in sensors:
        classes.setdefault(kind, {"data": []})["data"].append(sensor)
    return classes


def _placeholder(name: str) -> str:
    return f"{{{{ {name} }}}}"


def _sensor(module: str, name: str, column: Oid, description: str, group: str) -> Part:
    return {
        "oid": f"{module}::{name}",
        "value": f"{module}::{name}",
        "num_oid": f".{dotted(column)}.{_placeholder('$index')}",
        "index": f"{name}.{_placeholder('$index')}",
        "descr": description,
        "group": group,
    }


def _in_table(table: str) -> Part:
    # Without the MIB's display hints, a name that is not ASCII would be garbled.
    return {"oid": table, "snmp_no_Ih_flag": "true"}


def _states(name: str, meanings: Mapping[int, tuple[str, int]]) -> Part:
    # LibreNMS records a missing value as 0.
    states = [
        {"value": number, "descr": label, "graph": 0, "generic": gravity}
        for number, (label, gravity) in sorted({0: ("unknown", _UNKNOWN), **meanings}.items())
    ]
    return {"state_name": name, "states": states}


def _own_sensors(
    entries: Iterable[objects.MibObject], enterprise: Oid
) -> Iterable[tuple[str, Part]]:
    for entry in entries:
        column = enterprise + entry.arcs
        sensor = _sensor(GATEWAY_MODULE, entry.name, column, title(entry.key), "Gateway")
        if entry.enumeration:
            meanings = {
                number: (label, _CRITICAL if label in _GRAVE_STATES else _OK)
                for label, number in entry.enumeration.items()
            }
            yield "state", sensor | _states(entry.name, meanings)
        elif entry.type in INTEGER_LIMITS and not entry.unit:
            yield "count", sensor


def _mapped_sensors(mapping: DeviceMapping, enterprise: Oid) -> Iterable[tuple[str, Part]]:
    mib = MappingModule(mapping, enterprise)
    covered = {sensor.field.name for sensor in sensors_of(mapping)}
    for named in mib.objects:
        point, binding = named.instances[0]
        field = point.field
        in_ups_mib = any(identity.is_under(other.oid, identity.UPS_MIB) for other in point.snmp)
        if in_ups_mib or field.name in covered or not field.readable or field.action:
            continue
        if binding.type not in INTEGER_LIMITS:
            continue
        module = mib.module.name
        group = title(words(field.family)[0])
        sensor = _sensor(module, named.name, named.oid, _label(named, mapping, mib), group)
        if named.table:
            sensor |= _in_table(f"{module}::{named.table}")
        if field.kind is Kind.LABEL:
            covered.add(field.name)
            yield "state", sensor | _states(named.name, _meanings(point, binding.conversion))
        elif not field.writable and (measure := _measure(binding.conversion)):
            covered.add(field.name)
            kind, factor = measure
            if kind == "count" and binding.conversion.served_unit:
                sensor["descr"] += f" in {binding.conversion.served_unit}"
            yield kind, sensor | {"divisor": factor.denominator, "multiplier": factor.numerator}


def _label(named: Named, mapping: DeviceMapping, mib: MappingModule) -> str:
    first = named.instances[0]
    if not named.table:
        return title(first.point.field.name)
    counters = first.point.field.index
    if any(tuple(one.point.field.index.values()) != one.row for one in named.instances):
        return f"{title(' '.join(words(first.point.field.family)))} {_placeholder('$index')}"
    arcs = {counter: _placeholder(f"$subindex{at}") for at, counter in enumerate(counters)}
    label = COUNTER.sub(lambda found: arcs[found[1]], title(first.point.field.family))
    for other in mib.objects:
        naming = other.instances[0].point
        if other.table == named.table and names_rows_of(mapping, naming, first.point):
            return f"{label} {_placeholder(f'{mib.module.name}::{other.name}')}"
    return label


def _meanings(point: Point, conversion: Conversion) -> dict[int, tuple[str, int]]:
    field = point.field
    return {
        number: (
            " or ".join(labels),
            _OK if field.alarm_labels.isdisjoint(labels) else _GRAVITY[gravest(field, labels)],
        )
        for number, labels in labels_by_number(conversion).items()
    }


def _measure(conversion: Conversion) -> tuple[str, Fraction] | None:
    """The sensor class, and the factor to its unit. LibreNMS can apply no offset."""
    unit = conversion.served_unit
    quantity = UNITS[unit].quantity if unit else ""
    if conversion.offset or quantity in _STANDARD_QUANTITIES:
        return None
    kind, wanted = _CLASSES.get(quantity, ("count", unit))
    factor = (convert(1, unit, wanted) if unit and wanted else 1) / conversion.scale
    exact = Fraction(factor).limit_denominator(_LARGEST_DIVISOR)
    return (kind, exact) if exact else None

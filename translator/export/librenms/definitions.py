"""LibreNMS's OS definitions, laid out as its own folders are.

They add what it does not find by itself in UPS-MIB and ENTITY-SENSOR-MIB.
"""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from pathlib import Path

from translator.config.model import Device, Site
from translator.core.conversion import Conversion, Oid
from translator.core.fields import Field, Kind, Severity
from translator.core.mapping import INTEGER_LIMITS, DeviceMapping, Point, dotted
from translator.core.text import printable
from translator.core.units import UNITS, convert
from translator.export.librenms import sensor_parts as parts
from translator.export.librenms.entity_sensors import entity_sensors, needs_own_sensors
from translator.export.librenms.sensor_parts import CRITICAL, OK, WARNING, Classed, Part
from translator.export.mib.files import mib_files
from translator.export.mib.mapping_module import MappingModule, Named
from translator.export.mib.smi import GATEWAY_MODULE
from translator.export.served import (
    gravest,
    is_measurement,
    labels_by_number,
    mappings_of,
    names_rows_of,
)
from translator.export.words import COUNTER, slug, title, words
from translator.export.yaml_text import as_yaml
from translator.snmp import identity, objects
from translator.snmp.entity import CHASSIS_INDEX, inventory_of, sensors_of

MIB_FOLDER = "translator"
GATEWAY_OS = "translator"
# LibreNMS takes the first match in order of name, and its generex-ups matches any UPS's view.
DEVICE_OS = "gateway-{}"

_SEVERITIES = {Severity.WARNING: WARNING, Severity.CRITICAL: CRITICAL}
_CLASSES = {
    "hertz": ("frequency", "Hz"),
    "joules": ("power_consumed", "kWh"),
    "seconds": ("runtime", "min"),
    "ratio": ("percent", "%"),
    "dbm": ("dbm", "dBm"),
}
"""By quantity: the sensor class, and its unit."""
_STANDARD_QUANTITIES = ("volts", "amperes", "watts", "celsius", "humidity_ratio")
_CRITICAL_STATES = ("offline", "down")
MAX_DIVISOR = 10**9
_INVENTORY = {
    "hardware": ("model", "entPhysicalModelName"),
    "version": ("firmware", "entPhysicalFirmwareRev"),
    "serial": ("serial", "entPhysicalSerialNum"),
}
_OWN_SENSORS = ("online", "link", "devices_online", "devices_offline")
_OWN_ALERTS = ("alarms", "unknown_alarms", "problems")
"""Counts that LibreNMS is to alert on from 1 up."""
_STATE_WORDS = ("state", "status", "source", "bias", "occupancy")
_INTERNALS = re.compile(r"(^|\.)(log|adc|vendor)\.")
"""Such alarms are still in the count of alarms."""


def librenms_files(site: Site, *, state_graph: bool = True) -> dict[str, str]:
    """The LibreNMS export. 25.8 requires `graph` in each state, and later schemas forbid it."""
    enterprise = site.snmp.enterprise
    definitions = [_gateway(enterprise)]
    for mapping in mappings_of(site):
        devices = [at for at in site.devices.values() if at.mapping.name == mapping.name]
        definitions.append(_device(mapping, devices, enterprise))
    for _, discovery in () if state_graph else definitions:
        for sensor in discovery["modules"]["sensors"]["state"]["data"]:
            for state in sensor["states"]:
                del state["graph"]
    files = {}
    for detection, discovery in definitions:
        for folder, content in (("os_detection", detection), ("os_discovery", discovery)):
            files[f"resources/definitions/{folder}/{detection['os']}.yaml"] = as_yaml(content)
    for name, text in mib_files(site).items():
        files[f"mibs/{MIB_FOLDER}/{name.removesuffix('.txt')}"] = text
    return files


def takes_state_graph(installation: Path) -> bool:
    """Whether the LibreNMS in this folder has `graph` in its schema. True if there is none."""
    try:
        schema = (installation / "resources/definitions/schema/discovery_schema.json").read_bytes()
    except OSError:
        return True
    return b'"graph"' in schema


def _gateway(enterprise: Oid) -> tuple[Part, Part]:
    match = {"sysObjectID": f".{dotted(enterprise + objects.APPLIANCE_IDENTITY)}"}
    detection = _detection(GATEWAY_OS, identity.APPLIANCE_DESCRIPTION, "appliance", match)
    sensors = list(_own_sensors(objects.APPLIANCE.values(), enterprise))
    state, name = objects.DEVICE_COLUMNS["online"], objects.DEVICE_COLUMNS["name"]
    table = f"{GATEWAY_MODULE}::{objects.NODE_NAMES[objects.DEVICE_TABLE]}"
    for kind, sensor in _own_sensors([state], enterprise):
        called = parts.placeholder(f"{GATEWAY_MODULE}::{name.name}")
        sensors.append(
            (kind, sensor | parts.in_table(table) | {"descr": called, "group": "Devices"})
        )
    version = f"{GATEWAY_MODULE}::{objects.APPLIANCE['version'].name}.0"
    return detection, {"modules": {"os": {"version": version}, "sensors": _by_class(sensors)}}


def _device(
    mapping: DeviceMapping, devices: Sequence[Device], enterprise: Oid
) -> tuple[Part, Part]:
    is_ups = identity.is_ups(mapping)
    detection = _detection(
        DEVICE_OS.format(slug(mapping.name)),
        re.sub(r"[<>&]", " ", printable(mapping.description)),
        "power" if is_ups else "appliance",
        _match(mapping, enterprise),
    )
    if is_ups:
        detection["rfc1628_compat"] = True
    sensors = list(_own_sensors(objects.STATUS.values(), enterprise))
    sensors += _mapped_sensors(mapping, devices, enterprise)
    if needs_own_sensors(mapping, devices):
        detection["bad_entity_sensor_regex"] = ["/^/"]
        sensors += entity_sensors(mapping, devices)
    facts = {
        key: f"ENTITY-MIB::{column}.{CHASSIS_INDEX}"
        for key, (fact, column) in _INVENTORY.items()
        if fact in inventory_of(mapping)
    }
    modules = ({"os": facts} if facts else {}) | {"sensors": _by_class(sensors)}
    return detection, {"modules": modules}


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


def _by_class(sensors: Iterable[Classed]) -> Part:
    classes: Part = {}
    for kind, sensor in sensors:
        classes.setdefault(kind, {"data": []})["data"].append(sensor)
    return classes


def _own_sensors(entries: Iterable[objects.MibObject], enterprise: Oid) -> Iterable[Classed]:
    for entry in entries:
        column = enterprise + entry.arcs
        sensor = parts.sensor(GATEWAY_MODULE, entry.name, column, title(entry.key), "Gateway")
        if entry.key in _OWN_SENSORS and entry.enumeration:
            meanings = {
                number: (label, CRITICAL if label in _CRITICAL_STATES else OK)
                for label, number in entry.enumeration.items()
            }
            yield "state", sensor | parts.states(entry.name, meanings)
        elif entry.key in _OWN_SENSORS:
            yield "count", sensor
        elif entry.key in _OWN_ALERTS:
            yield "count", sensor | {"high_limit": 0.5}


def _mapped_sensors(
    mapping: DeviceMapping, devices: Sequence[Device], enterprise: Oid
) -> Iterable[Classed]:
    mib = MappingModule(mapping, enterprise)
    covered = {sensor.field.name for sensor in sensors_of(mapping)}
    for named in mib.objects:
        point, binding = named.instances[0]
        field = point.field
        in_ups_mib = any(identity.is_under(other.oid, identity.UPS_MIB) for other in point.snmp)
        if in_ups_mib or field.name in covered or not field.readable or field.action:
            continue
        if binding.type not in INTEGER_LIMITS or not _is_wanted(field, mapping):
            continue
        module = mib.module.name
        group = title(words(field.family)[0])
        sensor = parts.sensor(module, named.name, named.oid, _label(named, mapping, mib), group)
        if named.table:
            sensor |= parts.in_table(f"{module}::{named.table}")
        if field.kind is Kind.LABEL:
            covered.add(field.name)
            yield "state", sensor | parts.states(named.name, _meanings(point, binding.conversion))
        elif not field.writable and (measure := _measure(binding.conversion)):
            covered.add(field.name)
            kind, unit, factor = measure
            if kind == "count" and binding.conversion.served_unit:
                sensor["descr"] += f" in {binding.conversion.served_unit}"
            sensor |= {"divisor": factor.denominator, "multiplier": factor.numerator}
            rows = {dotted(one.row): one.point.field for one in named.instances}
            yield from ((kind, entry) for entry in parts.with_limits(sensor, rows, unit, devices))


def _is_wanted(field: Field, mapping: DeviceMapping) -> bool:
    """Whether an operator would watch it: no setting, mask, counter or log entry."""
    if _INTERNALS.search(field.name):
        return False
    if field.derived or any(source.field == field.name for source in mapping.sources):
        return True
    if field.kind is Kind.LABEL:
        return bool(field.alarm_labels) or field.name.rpartition(".")[2] in _STATE_WORDS
    return is_measurement(field) or (field.sensor and field.name.endswith("factor"))


def _label(named: Named, mapping: DeviceMapping, mib: MappingModule) -> str:
    first = named.instances[0]
    if not named.table:
        return title(first.point.field.name)
    counters = first.point.field.index
    if any(tuple(one.point.field.index.values()) != one.row for one in named.instances):
        return f"{title(' '.join(words(first.point.field.family)))} {parts.placeholder('$index')}"
    arcs = {counter: parts.placeholder(f"$subindex{at}") for at, counter in enumerate(counters)}
    label = COUNTER.sub(lambda found: arcs[found[1]], title(first.point.field.family))
    for other in mib.objects:
        naming = other.instances[0].point
        if other.table == named.table and names_rows_of(mapping, naming, first.point):
            return f"{label} {parts.placeholder(f'{mib.module.name}::{other.name}')}"
    return label


def _meanings(point: Point, conversion: Conversion) -> dict[int, tuple[str, int]]:
    field = point.field
    return {
        number: (
            " or ".join(labels),
            OK if field.alarm_labels.isdisjoint(labels) else _SEVERITIES[gravest(field, labels)],
        )
        for number, labels in labels_by_number(conversion).items()
    }


def _measure(conversion: Conversion) -> tuple[str, str | None, Fraction] | None:
    """The sensor class, its unit, and the factor to that. LibreNMS can apply no offset."""
    unit = conversion.served_unit
    quantity = UNITS[unit].quantity if unit else ""
    if conversion.offset or quantity in _STANDARD_QUANTITIES:
        return None
    kind, wanted = _CLASSES.get(quantity, ("count", unit))
    factor = (convert(1, unit, wanted) if unit and wanted else 1) / conversion.scale
    exact = Fraction(factor).limit_denominator(MAX_DIVISOR)
    return (kind, wanted, exact) if exact else None

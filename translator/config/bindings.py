"""Checks one binding against its field."""

import re
from collections.abc import Mapping

from translator.config.addresses import read_address
from translator.config.document import Place
from translator.config.fault import Fault
from translator.config.mapping_format import (
    BacnetKeys,
    BindingKeys,
    ModbusKeys,
    RegisterLayout,
    SnmpKeys,
)
from translator.config.mibs.library import MibObject
from translator.config.names import OidNames, read_label
from translator.config.problems import did_you_mean
from translator.config.scalars import parse_integer
from translator.config.spellings import one_of, unit_for
from translator.core.conversion import Conversion, Oid
from translator.core.fields import Field, Kind, fill
from translator.core.mapping import (
    INTEGER_LIMITS,
    REGISTER_WIDTHS,
    ModbusBinding,
    ModbusType,
    SnmpBinding,
    SnmpType,
)
from translator.core.units import units_like

ServedType = SnmpType | ModbusType
Values = Mapping[str, int | Oid]

_TEXT_TYPES = (SnmpType.OCTET_STRING, SnmpType.IP_ADDRESS, ModbusType.STRING)
_ARITHMETIC = frozenset({"scale", "offset", "unit"})
_TRUTH_VALUES = {"yes": "true", "no": "false"}


def snmp_binding(
    keys: SnmpKeys, field: Field, index: Mapping[str, int], names: OidNames, place: Place
) -> SnmpBinding:
    """The checked binding of one point of a repeat. Raises Fault."""
    arcs = keys.oid.strip().split(".")
    counted = [position for position, arc in enumerate(arcs) if "<" in arc]
    if {arcs[position] for position in counted} != {f"<{counter}>" for counter in index}:
        wanted = " and ".join(f"<{counter}>" for counter in index) or "no counter"
        raise Fault(place["oid"], f"this point's OID must have {wanted}, each as a whole arc")
    oid, described = names.instance(fill(keys.oid, index), place["oid"])
    served = _snmp_type(keys.type, described, place)
    _check_kind(keys, field, served, place)
    values = None
    if keys.values is not None:
        values = _values(keys.values, field, served, place["values"], names, described)
    elif described and not _ARITHMETIC & keys.model_fields_set:
        values = _values_by_name(field, described, place)
    if described and keys.values is None and "scale" not in keys.model_fields_set:
        _check_scale(field, described, place)
    if described and not described.is_column and oid != (*described.oid, 0):
        advice = f"a manager asks for {described.name}.0"
        place["oid"].warn(f"{described.name} is no table's column: {advice}", "instance")
    instance_arcs = len(arcs) - counted[0] if counted else 1
    return SnmpBinding(
        oid=oid,
        column=described.oid if described else oid[:-instance_arcs],
        type=served,
        conversion=_conversion(keys, field, served, values, place),
        name=keys.name,
        spare=keys.spare,
    )


def _snmp_type(given: SnmpType | None, described: MibObject | None, place: Place) -> SnmpType:
    if described and described.syntax == "Opaque":
        raise Fault(place["oid"], f"{described.name} is an Opaque, which cannot be served")
    if described and described.type:
        if given not in (None, described.type):
            fact = f"{described.name} is {described.type} in {described.module}, not {given}"
            raise Fault(place["type"], f"{fact}: leave 'type' out, or write the OID in numbers")
        return described.type
    if given is None:
        why = f": no file under 'mibs' defines {described.syntax}" if described else ""
        raise Fault(place, f"'type' is missing{why}")
    return given


def _values_by_name(field: Field, described: MibObject, place: Place) -> Values | None:
    """The device's own codes would mean something else in a MIB's enumeration."""
    if not (field.labels and described.labels):
        return None
    values = {}
    for label in field.labels.values():
        name = one_of(label, described.labels) or _TRUTH_VALUES.get(label, "")
        if name not in described.labels:
            choices = ", ".join(list(described.labels)[:30])
            fact = f"{described.name} has no '{label}'"
            raise Fault(
                place, f"{fact}: give 'values', with one of these for each label: {choices}"
            )
        values[label] = described.labels[name]
    return values


def _check_scale(field: Field, described: MibObject, place: Place) -> None:
    part = re.match(r"0\.(0*)1\b", described.units or "")
    if part and field.unit:
        advice = f"give 'scale: 10{part[1]}' if that is {field.unit}"
        place.warn(f"{described.name} counts in {described.units}: {advice}", "scale")
    elif described.type is SnmpType.TIME_TICKS and "s" in units_like(field.unit):
        advice = "give 'unit: s, scale: 100'"
        place.warn(f"{described.name} counts hundredths of a second: {advice}", "scale")


def modbus_binding(
    keys: ModbusKeys, field: Field, steps_taken: Mapping[str, int], place: Place
) -> ModbusBinding:
    """The checked binding of one point of a repeat. Raises Fault."""
    first = read_address(keys, place)
    served = modbus_type(keys, first.is_coil, place)
    width = keys.length or REGISTER_WIDTHS.get(served, 1)
    address = first.number + stepped(keys, steps_taken, place)
    if not 0 <= address <= 65536 - width:
        raise Fault(place, f"{field.name} would lie at {address}, outside 0 to 65535")
    if keys.length and field.max_length and field.max_length > 2 * keys.length:
        room = f"{keys.length} registers hold {2 * keys.length}"
        place.warn(f"{field.name} can have {field.max_length} characters, and {room}", "fit")
    _check_kind(keys, field, served, place)
    values = None if keys.values is None else _values(keys.values, field, served, place["values"])
    return ModbusBinding(
        address=address,
        type=served,
        conversion=_conversion(keys, field, served, values, place),
        width=width,
        bit=keys.bit,
        order=keys.order,
        table=first.table,
        unknown=_unknown(keys.unknown, field, served, place["unknown"]),
        spare=keys.spare,
    )


def _unknown(number: float | None, field: Field, served: ModbusType, place: Place) -> float | None:
    if number is None:
        return None
    if served is ModbusType.STRING:
        raise Fault(place, "a string takes no 'unknown': it is empty while it has no value")
    if number and (field.action or not field.readable):
        raise Fault(place, f"{field.name} is a command: writing back its 'unknown' would send it")
    if served in INTEGER_LIMITS:
        lowest, highest = INTEGER_LIMITS[served]
        if highest > 1:
            # The sentinel may be asked for too.
            lowest, highest = (lowest - 1, highest) if lowest else (0, highest + 1)
        if not isinstance(number, int) or not lowest <= number <= highest:
            fit = f"a whole number, {lowest} to {highest}, for a {served}"
            raise Fault(place, f"'unknown' is served as it is, unscaled: it must be {fit}")
    return number


def modbus_type(keys: RegisterLayout, is_coil: bool, place: Place) -> ModbusType:
    """The one type that these keys give. Raises Fault."""
    if (keys.type == "string") != (keys.length is not None):
        raise Fault(place, "'type: string' and 'length' (in registers) go together")
    number_type = None if keys.type == "bool" else keys.type
    if is_coil:
        if number_type or keys.order or keys.bit is not None:
            raise Fault(place, "a coil takes no 'type', 'bit' or 'order'")
        return ModbusType.COIL
    if keys.bit is not None:
        if number_type or keys.order:
            raise Fault(place, "a bit takes no 'type' or 'order'")
        return ModbusType.BIT
    if number_type is None:
        raise Fault(place, "a register needs a 'type', such as uint16, or a 'bit'")
    return ModbusType(number_type)


def stepped(keys: RegisterLayout | BacnetKeys, steps_taken: Mapping[str, int], place: Place) -> int:
    """How far the counters have moved the address. Raises Fault."""
    steps = keys.step or {}
    if isinstance(steps, int):
        steps = dict.fromkeys(list(steps_taken)[:1] or [""], steps)
    if steps and not steps_taken:
        raise Fault(place["step"], "'step' goes with 'for'")
    if set(steps) != set(steps_taken):
        example = ", ".join(f"{counter}: 1" for counter in steps_taken)
        raise Fault(place["step"], f"a repeated point needs a step, as in 'step: {{{example}}}'")
    return sum(steps[counter] * taken for counter, taken in steps_taken.items())


def _conversion(
    keys: BindingKeys, field: Field, served: ServedType, values: Values | None, place: Place
) -> Conversion:
    if keys.scale == 0:
        raise Fault(place["scale"], "a scale of 0 would serve one number for every value")
    try:
        unit = None if keys.unit is None else unit_for(keys.unit, field)
    except ValueError as error:
        raise Fault(place["unit"], str(error)) from None
    conversion = Conversion(field, unit, keys.scale, keys.offset, values)
    if served in INTEGER_LIMITS and values is None:
        lowest, highest = INTEGER_LIMITS[served]
        for extreme in field.labels or field.range or ():
            number = conversion.integer(extreme)
            if number is not None and not lowest <= number <= highest:
                fit = f"{served} holds {lowest} to {highest}; beyond that it is served as unknown"
                place.warn(f"{field.name} can come to {number}, and a {fit}", "fit")
    return conversion


def _check_kind(keys: BindingKeys, field: Field, served: ServedType, place: Place) -> None:
    arithmetic = _ARITHMETIC & keys.model_fields_set
    if field.kind is Kind.TEXT and served not in _TEXT_TYPES:
        text_type = "OctetString" if isinstance(served, SnmpType) else "string"
        raise Fault(place["type"], f"{field.name} is text, and cannot be {served}; use {text_type}")
    if served is SnmpType.IP_ADDRESS and field.kind is not Kind.TEXT:
        raise Fault(place["type"], f"{field.name} is a {field.kind}, and cannot be an IpAddress")
    if served is SnmpType.OBJECT_IDENTIFIER and keys.values is None:
        raise Fault(place["type"], "an ObjectIdentifier needs 'values': an OID for each label")
    as_text = field.kind is Kind.TEXT or (field.kind is Kind.LABEL and served in _TEXT_TYPES)
    if arithmetic and (as_text or keys.values is not None):
        raise Fault(place, f"'{min(arithmetic)}' has no effect on text, or beside 'values'")


def _values(
    written: Mapping[str, str | None],
    field: Field,
    served: ServedType,
    place: Place,
    names: OidNames | None = None,
    described: MibObject | None = None,
) -> Values:
    if not written:
        raise Fault(place, "'values' needs a number for each label")
    values: dict[str, int | Oid | None] = {}
    for key, text in written.items():
        label = read_label(key, field, place[key])
        if label in values:
            raise Fault(place[key], f"'{label}' is given twice")
        if text is None:
            values[label] = None
        elif names and served is SnmpType.OBJECT_IDENTIFIER:
            values[label] = names.oid(text, place[key]).oid
        else:
            values[label] = _number(label, text, served, described, place[key])
    if missing := [label for label in field.labels.values() if label not in values]:
        advice = "give it one, or null to say that it is to be served as unknown"
        place.warn(
            f"{field.name} can also be '{missing[0]}', which has no value: {advice}", "label"
        )
    return {label: value for label, value in values.items() if value is not None}


def _number(
    label: str, text: str, served: ServedType, described: MibObject | None, place: Place
) -> int:
    lowest, highest = INTEGER_LIMITS.get(served, INTEGER_LIMITS[SnmpType.INTEGER32])
    number: int | None
    try:
        number = parse_integer(text)
    except ValueError:
        number = enumerated(text, described, place) if described and described.labels else None
    if number is None or not lowest <= number <= highest:
        raise Fault(place, f"'{label}' needs a whole number, {lowest} to {highest}")
    return number


def enumerated(text: str, described: MibObject, place: Place) -> int:
    """Takes onLine, and onLine(2) as net-snmp prints it."""
    known = {**described.labels, **{f"{name}({n})": n for name, n in described.labels.items()}}
    if name := one_of(text, known):
        return known[name]
    raise Fault(place, f"{described.name} has no '{text}'{did_you_mean(text, described.labels)}")

"""Checks one binding against its field."""

import re
from collections.abc import Mapping

from translator.config.document import Place
from translator.config.mapping_format import BindingKeys, ModbusKeys, SnmpKeys
from translator.config.problems import did_you_mean
from translator.config.scalars import parse_oid
from translator.core.conversion import Conversion, Oid
from translator.core.fields import Field, Kind, fill
from translator.core.mapping import (
    INTEGER_LIMITS,
    REGISTER_WIDTHS,
    ModbusBinding,
    ModbusType,
    SnmpBinding,
    SnmpType,
    dotted,
)
from translator.core.units import units_like

ServedType = SnmpType | ModbusType

_TEXT_TYPES = (SnmpType.OCTET_STRING, SnmpType.IP_ADDRESS, ModbusType.STRING)


class Fault(Exception):
    def __init__(self, place: Place, message: str) -> None:
        self.place, self.message = place, message


class reported:
    """Reports a Fault and goes on, so that it hides no other."""

    def __init__(self, topic: str | None = None) -> None:
        self._topic = topic

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: object, traceback: object) -> bool:
        if isinstance(error, Fault):
            error.place.error(error.message, self._topic)
        return isinstance(error, Fault)


def resolve_oid(written: str, enterprise: Oid, place: Place) -> Oid:
    text = re.sub(r"^\.?private\b", dotted(enterprise), written.strip(), flags=re.IGNORECASE)
    try:
        return parse_oid(text)
    except ValueError as error:
        raise Fault(place, str(error)) from None


def check_label(field: Field, label: str, place: Place) -> None:
    if not field.labels:
        raise Fault(place, f"{field.name} has no labels: it is a {field.kind}")
    if field.code(label) is None:
        advice = did_you_mean(label, field.labels.values())
        raise Fault(place, f"{field.name} has no label '{label}'{advice}")


def snmp_binding(
    keys: SnmpKeys, field: Field, index: Mapping[str, int], enterprise: Oid, place: Place
) -> SnmpBinding:
    arcs = keys.oid.strip().split(".")
    counted = [position for position, arc in enumerate(arcs) if "<" in arc]
    if {arcs[position] for position in counted} != {f"<{counter}>" for counter in index}:
        wanted = " and ".join(f"<{counter}>" for counter in index) or "no counter"
        raise Fault(place["oid"], f"this point's OID must have {wanted}, each as a whole arc")
    oid = resolve_oid(fill(keys.oid, index), enterprise, place["oid"])
    instance_arcs = len(arcs) - counted[0] if counted else 1
    return SnmpBinding(
        oid=oid,
        column=oid[:-instance_arcs],
        type=keys.type,
        conversion=_conversion(keys, field, keys.type, enterprise, place),
        name=keys.name,
        spare=keys.spare,
    )


def modbus_binding(
    keys: ModbusKeys, field: Field, steps_taken: Mapping[str, int], place: Place
) -> ModbusBinding:
    first, served = _modbus_kind(keys, place)
    width = keys.length or REGISTER_WIDTHS.get(served, 1)
    address = first + _stepped(keys, steps_taken, place)
    if not 0 <= address <= 65536 - width:
        raise Fault(place, f"{field.name} would lie at {address}, outside 0 to 65535")
    if keys.first_register is not None and first // 10000 in (3, 4) and first % 10000:
        advice = f"if {first} is the {first // 10000}xxxx notation, write {first % 10000 - 1}"
        place["register"].warn(f"addresses are the 0-based ones on the wire: {advice}")
    if keys.length and field.max_length and field.max_length > 2 * keys.length:
        room = f"{keys.length} registers hold {2 * keys.length}"
        place.warn(f"{field.name} can have {field.max_length} characters, and {room}", "fit")
    return ModbusBinding(
        address=address,
        type=served,
        conversion=_conversion(keys, field, served, (), place),
        width=width,
        bit=keys.bit,
        order=keys.order,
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


def _modbus_kind(keys: ModbusKeys, place: Place) -> tuple[int, ModbusType]:
    if (keys.type == "string") != (keys.length is not None):
        raise Fault(place, "'type: string' and 'length' (in registers) go together")
    if keys.coil is not None:
        if keys.first_register is not None or keys.type or keys.order or keys.bit is not None:
            raise Fault(place, "a coil takes no 'register', 'type', 'bit' or 'order'")
        return keys.coil, ModbusType.COIL
    if keys.first_register is None:
        raise Fault(place, "give a 'register' or a 'coil'")
    if keys.bit is not None:
        if keys.type or keys.order:
            raise Fault(place, "a bit takes no 'type' or 'order'")
        return keys.first_register, ModbusType.BIT
    if keys.type is None:
        raise Fault(place, "a register needs a 'type', such as uint16, or a 'bit'")
    return keys.first_register, ModbusType(keys.type)


def _stepped(keys: ModbusKeys, steps_taken: Mapping[str, int], place: Place) -> int:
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
    keys: BindingKeys, field: Field, served: ServedType, enterprise: Oid, place: Place
) -> Conversion:
    _check_kind(keys, field, served, place)
    if keys.scale == 0:
        raise Fault(place["scale"], "a scale of 0 would serve one number for every value")
    if keys.unit is not None and keys.unit not in units_like(field.unit):
        advice = did_you_mean(keys.unit, units_like(field.unit))
        own = f"is in {field.unit}" if field.unit else "has no unit"
        raise Fault(place["unit"], f"{field.name} {own}: it cannot be in {keys.unit}{advice}")
    values = None
    if keys.values is not None:
        values = _values(keys.values, field, served, enterprise, place["values"])
    conversion = Conversion(field, keys.unit, keys.scale, keys.offset, values)
    if served in INTEGER_LIMITS and values is None:
        lowest, highest = INTEGER_LIMITS[served]
        for extreme in field.labels or field.range or ():
            number = conversion.integer(extreme)
            if number is not None and not lowest <= number <= highest:
                fit = f"{served} holds {lowest} to {highest}; beyond that it is served as unknown"
                place.warn(f"{field.name} can come to {number}, and a {fit}", "fit")
    return conversion


def _check_kind(keys: BindingKeys, field: Field, served: ServedType, place: Place) -> None:
    arithmetic = {"scale", "offset", "unit"} & keys.model_fields_set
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
    written: Mapping[str, str | None], field: Field, served: ServedType, base: Oid, place: Place
) -> dict[str, int | Oid]:
    values: dict[str, int | Oid] = {}
    lowest, highest = INTEGER_LIMITS.get(served, INTEGER_LIMITS[SnmpType.INTEGER32])
    if not written:
        raise Fault(place, "'values' needs a number for each label")
    for label, text in written.items():
        check_label(field, label, place[label])
        if text is None:
            continue
        if served is SnmpType.OBJECT_IDENTIFIER:
            values[label] = resolve_oid(text, base, place[label])
        elif re.fullmatch(r"\s*[-+]?\d{1,20}\s*", text) and lowest <= int(text) <= highest:
            values[label] = int(text)
        else:
            raise Fault(place[label], f"'{label}' needs a whole number, {lowest} to {highest}")
    if missing := [label for label in field.labels.values() if label not in written]:
        advice = "give it one, or null to say that it is to be served as unknown"
        place.warn(
            f"{field.name} can also be '{missing[0]}', which has no value: {advice}", "label"
        )
    return values

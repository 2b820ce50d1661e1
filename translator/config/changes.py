"""Works on a point's entry as it is written: merges a `change` into it, or takes out one member."""

from collections.abc import Callable, Iterable
from typing import Any

from translator.config.addresses import ModbusAddress, format_reference, parse_reference
from translator.config.document import Items, Map, Place, is_null
from translator.config.fault import Fault
from translator.config.mapping_format import ModbusKeys, PointKeys, SnmpKeys
from translator.config.names import COUNTER, OidNames
from translator.config.spellings import REGISTER_TYPES, squashed
from translator.config.validation import keys_of, respell_keys
from translator.core.fields import fill
from translator.core.mapping import ModbusType, Point, Table

_ADDRESS = ("register", "coil", "reference")
_BY_LABEL = ("values", "ups_alarm", "traps")


def changed(entry: Map, change: Place, names: OidNames, *, adding: bool = False) -> Place:
    """The entry with the change merged in. What it inherits has the change's line.

    With `adding`, the change's bindings are further ones.
    """
    if not isinstance(change.value, Map):
        raise Fault(change, "expected the keys to change, as in '{modbus: {register: 5000}}'")
    respell_keys(change, keys_of(PointKeys))
    merged = _copied(entry, change.line)
    inherited = {side: _listed(merged.get(side)) for side in ("snmp", "modbus")}
    _merged(merged, change)
    for side, bindings in inherited.items():
        given = change[side]
        if adding and isinstance(given.value, Map | Items):
            merged[side], more = Items(), _listed(given.value)
            merged[side] += [*bindings, *more]
            merged[side].lines = [change.line] * len(bindings) + [
                given[n].line for n in range(len(more))
            ]
        elif isinstance(given.value, Map):
            merged[side] = _bindings(side, bindings, given, names)
    return Place(change.document, merged, change.line)


def member_entry(entry: Map, point: Point, line: int) -> Map:
    """The entry that gives this one point of a repeat alone."""
    alone: Map = _copied(entry, line, lambda text: fill(text, point.index))
    alone.pop("for", None)
    _own_instance(alone, point)
    for keys, binding in zip(_listed(alone.get("modbus")), point.modbus, strict=False):
        keys.pop("step", None)
        for key in keys.keys() & _ADDRESS:
            keys[key] = str(binding.address)
        if "reference" in keys:
            address = ModbusAddress(binding.address, binding.type is ModbusType.COIL, binding.table)
            keys["reference"] = format_reference(address)
    return alone


def member_change(change: Place, point: Point, repeat: Place) -> Place:
    """What a change to a repeat means for one member. `point` is from the changed `repeat`."""
    own: Map = _copied(change.value, change.line, lambda text: fill(text, point.index))
    own.pop("for", None)
    _own_instance(own, point)
    stepped = _listed(member_entry(repeat.value, point, change.line).get("modbus"))
    pairs = list(zip(_listed(repeat.value.get("modbus")), stepped, strict=True))
    for keys in _listed(own.get("modbus")):
        keys.pop("step", None)
        for key in keys.keys() & _ADDRESS:
            moved = (mine[key] for first, mine in pairs if first.get(key) == keys[key])
            keys[key] = next(moved, keys[key])
    return Place(change.document, own, change.line)


def _own_instance(entry: Map, point: Point) -> None:
    if isinstance(keys := entry.get("bacnet"), Map):
        keys.pop("step", None)
        keys["instance"], keys.lines["instance"] = str(point.bacnet_instance), entry.lines["bacnet"]


def _bindings(side: str, bindings: list[Map], change: Place, names: OidNames) -> Items:
    respell_keys(change, keys_of(SnmpKeys if side == "snmp" else ModbusKeys))
    meant = [each for each in bindings if _is_meant(each, change.value)]
    # A coil for a point that has only a register is one more binding, and no move.
    if not meant and (not bindings or change.value.keys() & _ADDRESS):
        bindings.append(Map())
        meant = bindings[-1:]
    meant = meant or bindings
    meant = [each for each in meant if "spare" not in each] or meant
    if len(meant) > 1:
        raise Fault(
            change,
            f"this point has {len(bindings)} {side} bindings, and this could change either: "
            "give the whole list, which `translator show` prints",
        )
    target = meant[0]
    if "reference" in target and parse_reference(target["reference"]).table:
        # An input register stays one when it gets a new `register`.
        target["table"], target.lines["table"] = Table.INPUT.value, change.line
    for key in _outdated(target, change, names):
        target.pop(key, None)
    _merged(target, change)
    result = Items()
    result.extend(bindings)
    result.lines = [change.line] * len(bindings)
    return result


def _is_meant(binding: Map, change: Map) -> bool:
    if any(key in binding and key in change and is_null(change[key]) for key in _ADDRESS):
        return True
    if "oid" in binding:
        return str(change.get("oid")).strip(" .") == str(binding["oid"]).strip(" .")
    is_coil = _is_coil(change)
    if is_coil is None and change.keys() & {"type", "order", "bit", "length", "scale", "unit"}:
        is_coil = False
    return is_coil == _is_coil(binding)


def _is_coil(binding: Map) -> bool | None:
    try:
        return parse_reference(binding.get("reference")).is_coil
    except ValueError:
        return "coil" in binding if binding.keys() & _ADDRESS else None


def _outdated(binding: Map, change: Place, names: OidNames) -> Iterable[str]:
    """The inherited keys that cannot stand beside the new ones."""
    new = Map()
    new.update({key: value for key, value in change.value.items() if not is_null(value)})
    if new.keys() & {"oid", *_ADDRESS}:
        yield from (*_ADDRESS, "spare")
        if "reference" in new:
            yield "table"
    if _is_coil(new):
        yield from ("type", "bit", "order", "length")
    if "bit" in new:
        yield from ("type", "order", "length")
    if "type" in new and REGISTER_TYPES.read(new["type"]) != "bool":
        yield "bit"
        if squashed(REGISTER_TYPES.read(new["type"])) != "string":
            yield "length"
    if isinstance(oid := new.get("oid"), str):
        described = names.instance(COUNTER.sub("1", oid), change["oid"]).object
        if described and described.type:
            yield "type"


def _merged(into: Map, change: Place) -> Map:
    for key, value in change.value.items():
        if value is not None and is_null(value) and key != "bacnet":  # there, null is a value
            into.pop(key, None)
            continue
        if key in _BY_LABEL and isinstance(value, Map) and isinstance(into.get(key), Map):
            _merge_labels(into[key], value, keeps_null=key == "values")
        elif (
            key in ("for", "step", "bacnet")
            and isinstance(value, Map)
            and isinstance(into.get(key), Map)
        ):
            _merged(into[key], change[key])
        else:
            into[key] = value
        into.lines[key] = change[key].line
    return into


def _merge_labels(into: Map, change: Map, *, keeps_null: bool) -> None:
    for written, value in change.items():
        label = next((old for old in into if squashed(old) == squashed(written)), written)
        if is_null(value) and not keeps_null and label in into:
            del into[label]
        else:
            into[label], into.lines[label] = value, change.lines[written]


def _listed(bindings: Any) -> list[Map]:
    return list(bindings) if isinstance(bindings, Items) else [bindings] * isinstance(bindings, Map)


def _copied(value: Any, line: int, edit: Callable[[str], str] | None = None) -> Any:
    if isinstance(value, Map):
        keys = Map()
        keys.update({key: _copied(part, line, edit) for key, part in value.items()})
        keys.lines = dict.fromkeys(value, line)
        return keys
    if isinstance(value, Items):
        items = Items()
        items.extend(_copied(part, line, edit) for part in value)
        items.lines = [line] * len(value)
        return items
    return edit(value) if edit and isinstance(value, str) and "<" in value else value

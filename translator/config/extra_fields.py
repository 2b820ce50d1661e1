"""Fields that a protocol's table lacks, and that it makes for a mapping which names them."""

import contextlib
from collections.abc import Iterable, Iterator
from typing import Any

from pydantic import TypeAdapter, ValidationError

from translator.config.mapping_format import CounterRange
from translator.config.names import COUNTER, find_field, folded
from translator.core.fields import Catalog, Field, fill
from translator.core.limits import SUFFIX
from translator.core.mapping import DeviceMapping
from translator.core.protocol import ProtocolFacts

MAX_EXTRA_FIELDS = 200
"""In one mapping. Each may cost a request in every poll."""

_RANGES = TypeAdapter(dict[str, CounterRange])


def with_extra_fields(protocol: ProtocolFacts, written: Iterable[Any]) -> Catalog:
    """The protocol's fields, and those that these parts of a file name. Raises ValueError."""
    catalog, made = protocol.fields, dict[str, Field]()
    if protocol.extra_field is None:
        return catalog
    for text in (text for part in written for text in _names(part)):
        name = folded(text).removesuffix(SUFFIX)
        if (field := protocol.extra_field(name)) and not _is_known(name, catalog):
            made[name] = field
        if len(made) > MAX_EXTRA_FIELDS:
            limit = f"more than the limit of {MAX_EXTRA_FIELDS} fields"
            raise ValueError(f"the mapping names {limit} that {protocol.name}'s table lacks")
    return catalog.extended(made.values())


def polled_extras(protocol: ProtocolFacts, mapping: DeviceMapping) -> tuple[str, ...]:
    """The names of the mapping's extra fields, for its driver."""
    if protocol.extra_field is None or mapping.fields is protocol.fields:
        return ()
    added = (field.name for field in mapping.fields if field.name not in protocol.fields)
    return tuple(
        name for name in added if name not in mapping.fields.rule_of and protocol.extra_field(name)
    )


def _is_known(name: str, catalog: Catalog) -> bool:
    """Also as another form of a field in the table, as `xid.207.text` would be."""
    return bool(find_field(name, catalog) or find_field(name.rpartition(".")[0], catalog))


def _names(value: Any) -> Iterator[str]:
    """Every text in a part of a file, with a key's counter filled in from its `for`."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for part in value:
            yield from _names(part)
    elif isinstance(value, dict):
        for key, part in value.items():
            yield from _filled(key, part) if COUNTER.search(key) else [key]
            if key not in ("description", "constant", "snmp", "modbus"):
                yield from _names(part)


def _filled(template: str, entry: Any) -> Iterator[str]:
    with contextlib.suppress(ValidationError):  # the point's own reader reports it
        ranges = _RANGES.validate_python(entry.get("for") if isinstance(entry, dict) else None)
        for counter, numbers in ranges.items():
            yield from (fill(template, {counter: at}) for at in numbers[: 10 * MAX_EXTRA_FIELDS])

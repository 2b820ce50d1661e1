"""The fields of a mapping with `protocol: site`: those of other devices that it names."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields as attributes
from typing import Any

from translator.config.names import find_fields, folded, name_pattern
from translator.core.fields import Access, Catalog, Field, Kind
from translator.core.gathered import ALARM_COUNT, GatheredField

MAX_GATHERED_FIELDS = 100_000

_ONLINE = Field(
    name="online",
    kind=Kind.LABEL,
    description="Whether the device is online",
    labels={0: "no", 1: "yes"},
)


def gathered_catalog(written: Iterable[Any], devices: Mapping[str, Catalog]) -> Catalog:
    """The fields that any DEVICE/FIELD in these parts of a file can stand for.

    A name that leads nowhere brings in its near misses, for the error's advice. Raises ValueError.
    """
    found: dict[str, Field] = {}
    for text in dict.fromkeys(text for part in written for text in _texts(part) if "/" in text):
        device_part, _, field_part = text.partition("/")
        matches, is_online = name_pattern(device_part).match, name_pattern(field_part).match
        named = [device_part] if device_part in devices else []
        named = named or [name for name in devices if matches(folded(name))]
        sources = {at: find_fields(field_part, at) for at in {devices[name] for name in named}}
        for device in named or devices:
            fields = sources.get(devices[device], [])
            if not named:
                fields = find_fields(field_part, devices[device])[:1]
            elif not any(sources.values()) and not is_online("online") and device == named[0]:
                fields = list(devices[device])
            if folded(field_part) == ALARM_COUNT.name and ALARM_COUNT.name not in devices[device]:
                fields = [ALARM_COUNT]
            for source in [*fields, *[_ONLINE] * bool(is_online("online"))]:
                if source.readable and (name := f"{device}/{source.name}") not in found:
                    found[name] = _gathered(device, source)
            if len(found) > MAX_GATHERED_FIELDS:
                raise ValueError(f"more than the limit of {MAX_GATHERED_FIELDS} gathered fields")
    return Catalog(found.values())


def only_used(catalog: Catalog, served: Iterable[str]) -> Catalog:
    """The catalog without the gathered fields that no point serves and no rule takes."""
    used = {*served, *catalog.dependents}
    fields = [f for f in catalog if f.name in used or not isinstance(f, GatheredField)]
    return Catalog(fields, catalog.rules)


def _gathered(device: str, source: Field) -> GatheredField:
    facts = {attribute.name: getattr(source, attribute.name) for attribute in attributes(Field)}
    facts.update(
        name=f"{device}/{source.name}",
        family=f"{device}/{source.family}",
        aliases=tuple(f"{device}/{alias}" for alias in source.aliases),
        description=f"{device}: {source.description}",
        access=Access.READ,
        action=False,
        guarded=False,
        alarm_labels=frozenset(),
        critical_labels=frozenset(),
        alarm_texts={},
        derived=False,
    )
    return GatheredField(**facts, device=device, source=None if source is _ONLINE else source)


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for part in value:
            yield from _texts(part)
            if isinstance(value, dict) and part not in (
                "description",
                "constant",
                "snmp",
                "modbus",
            ):
                yield from _texts(value[part])

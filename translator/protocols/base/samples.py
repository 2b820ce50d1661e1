"""What a simulator of declared fields starts with: a mapping, and a plausible value for each."""

from collections.abc import Iterator
from typing import Annotated, Any

import pydantic

from translator.config.mapping import load_mapping
from translator.config.names import find_field, unknown_field
from translator.config.problems import ConfigError
from translator.config.scalars import parse_number
from translator.config.spellings import one_of
from translator.core.fields import Field, Kind, Value
from translator.core.mapping import DeviceMapping
from translator.core.schema import Settings
from translator.core.sources import Source
from translator.protocols.registry import PROTOCOLS

_BY_UNIT = {
    "V": 230,
    "A": 4,
    "Hz": 50,
    "W": 900,
    "VA": 920,
    "var": 190,
    "kWh": 1234,
    "%": 80,
    "degC": 21,
    "degF": 70,
    "K": 294,
    "%RH": 45,
    "min": 45,
    "s": 0,
    "rpm": 1500,
}


def _mapping(written: Any) -> DeviceMapping:
    if isinstance(written, DeviceMapping):
        return written
    try:
        return load_mapping(written, PROTOCOLS)[0]
    except ConfigError as error:
        first = next(problem for problem in error.problems if not problem.is_warning)
        raise ValueError(first.headline) from None


Played = Annotated[
    DeviceMapping, pydantic.PlainValidator(_mapping), pydantic.Field(validate_default=True)
]
"""A shipped mapping's name, or a path."""


class SampleOptions(Settings):
    """A protocol gives `mapping` its default."""

    mapping: Played
    values: tuple[str, ...] = ()
    """Fields' first values, as a list of FIELD=VALUE."""

    @pydantic.field_validator("values")
    @classmethod
    def _check_values(
        cls, values: tuple[str, ...], info: pydantic.ValidationInfo
    ) -> tuple[str, ...]:
        if "mapping" in info.data:
            dict(_given(values, info.data["mapping"]))
        return values

    def samples(self) -> Iterator[tuple[Source, Value]]:
        """Each source, and its first value."""
        given = dict(_given(self.values, self.mapping))
        for source in self.mapping.sources:
            yield source, given.get(source.field, _usual(self.mapping.fields[source.field], source))


def check_protocol(mapping: DeviceMapping, protocol: str) -> DeviceMapping:
    """The mapping, if it is for this protocol. For a validator of `mapping`."""
    if mapping.protocol != protocol:
        raise ValueError(f"{mapping.name} is a mapping for {mapping.protocol}")
    return mapping


def _given(values: tuple[str, ...], mapping: DeviceMapping) -> Iterator[tuple[str, Value]]:
    sources = {source.field: source for source in mapping.sources}
    for name, _, text in (each.partition("=") for each in values):
        if (field := find_field(name, mapping.fields)) is None:
            raise ValueError(unknown_field(name, mapping.fields))
        if field.name not in sources:
            raise ValueError(f"{field.name} is not read from the device")
        value: Value | None = text if field.kind is Kind.TEXT else None
        if field.labels and (label := one_of(text, field.labels.values())):
            value = field.code(label)
        value = parse_number(text) if value is None else value
        sources[field.name].raw(value)
        yield field.name, value


def _usual(field: Field, source: Source) -> Value:
    if field.kind is Kind.TEXT:
        return "Simulated"[: field.max_length]
    if field.labels:
        codes = list(source.codes.values()) or list(field.labels)
        return next((code for code in codes if not field.is_alarm(code)), codes[0])
    low, high = field.range or field.possible or (-1e9, 1e9)
    return (
        low
        if field.action and field.range
        else min(max(_BY_UNIT.get(field.unit or "", 1), low), high)
    )

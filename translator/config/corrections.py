"""Reads a device's `correct`."""

import functools
from collections.abc import Mapping
from typing import Annotated

from pydantic import AfterValidator

from translator.config import field_patterns
from translator.config.document import Place
from translator.config.problems import did_you_mean
from translator.config.scalars import Number, parse_number
from translator.core.corrections import Correction
from translator.core.fields import Catalog, Field, Kind, Value
from translator.core.schema import OneOrMore, Settings

MIN_SCALE = 1e-9


def _not_zero(scale: float) -> float:
    if abs(scale) < MIN_SCALE:
        raise ValueError("it cannot be 0, which would make every reading the same")
    return scale


class CorrectionKeys(Settings):
    """How a field's reported values differ from the true ones."""

    scale: Annotated[Number, AfterValidator(_not_zero)] = 1
    """True value = reported x scale + offset."""
    offset: Number = 0
    """In the field's own unit."""
    unknown: OneOrMore[str] = ()
    """Reported values that mean "unknown"."""
    codes: Mapping[str, str] = {}
    """A code that the unit reports, and the label that it means."""


class _Unfit(Exception):
    """An entry cannot apply to a field. The message says why."""


def read_corrections(
    keys: Mapping[str, CorrectionKeys], entries: Place, catalog: Catalog
) -> dict[str, Correction]:
    """The corrections by the fields' own names. Mistakes are reported at their lines."""
    if not keys:
        return {}

    @functools.cache
    def correction(key: str, field: Field) -> Correction:
        if field.derived or field.name in catalog.rule_of:
            raise _Unfit(f"{field.name} is worked out from other fields: correct those")
        return _correction(keys[key], field)

    def unfit(key: str, field: Field) -> str | None:
        try:
            correction(key, field)
        except _Unfit as error:
            return str(error)
        return None

    chosen = field_patterns.assign(entries, catalog, unfit)
    return {name: correction(key, catalog[name]) for name, key in chosen.items()}


def _correction(keys: CorrectionKeys, field: Field) -> Correction:
    if keys.model_fields_set & {"scale", "offset"} and field.kind is not Kind.NUMBER:
        raise _Unfit(f"{field.name} is a {field.kind}, so it has no scale or offset")
    if keys.codes and field.kind is not Kind.LABEL:
        raise _Unfit(f"{field.name} is a {field.kind}, so it has no codes")
    codes = {_code(code): _label_code(label, field) for code, label in keys.codes.items()}
    if len(codes) < len(keys.codes):
        raise _Unfit("codes: one code is given twice")
    unknown = frozenset(_marker(written, field) for written in keys.unknown)
    for code in unknown.intersection(codes):
        raise _Unfit(f"code {code} is under both 'unknown' and 'codes'")
    return Correction(scale=keys.scale, offset=keys.offset, unknown=unknown, codes=codes)


def _number(written: str, key: str) -> float:
    try:
        return int(written, 16) if written.lower().startswith("0x") else parse_number(written)
    except ValueError as error:
        cause = "expected a number" if written.lower().startswith("0x") else error
        raise _Unfit(f"{key}: {cause}") from None


def _code(written: str, key: str = "codes") -> int:
    if not isinstance(code := _number(written, key), int):
        raise _Unfit(f"{key}: a code is a whole number")
    return code


def _label_code(label: str, field: Field) -> int:
    code = field.code(label.strip().lower())
    if code is None:
        advice = did_you_mean(label, field.labels.values())
        raise _Unfit(f"{field.name} has no label '{label}'{advice}")
    return code


def _marker(written: str, field: Field) -> Value:
    if field.kind is Kind.TEXT:
        return written
    if field.kind is Kind.NUMBER:
        return _number(written, "unknown")
    return _label_code(written, field) if written[:1].isalpha() else _code(written, "unknown")

"""Reads a device's `limits`."""

import functools
import re
from collections.abc import Hashable
from dataclasses import replace
from typing import Annotated, cast

from pydantic import PlainValidator, WithJsonSchema

from translator.config.document import Map, Place, is_null
from translator.config.field_patterns import assign
from translator.config.scalars import AnyCase, Number
from translator.config.spellings import unit_among, unit_for
from translator.config.validation import keys_of, respell_keys, validate
from translator.core.fields import Catalog, Field, Severity
from translator.core.limits import SUFFIX, Limit, LimitRule, can_have_limit, limit_field
from translator.core.schema import Settings, parse_duration
from translator.core.units import UNITS, convert

MAX_LIMITS = 1000
"""Entries under one device's `limits`."""

_WITH_UNIT = re.compile(r"(?!0[xX])([-+\u2212\u2013]?[\d.]+)\s*([^\d\s.,]\D*)")


def _delay(written: object) -> float:
    return 0.0 if re.fullmatch(r"0\s*(s|min)?", str(written).strip()) else parse_duration(written)


class LimitKeys(Settings):
    """One entry of `limits`."""

    low: Number | None = None
    """A value below this is an alarm."""
    high: Number | None = None
    """A value above this is an alarm."""
    delay: Annotated[
        float, PlainValidator(_delay), WithJsonSchema({"type": ["string", "integer"]})
    ] = 0.0
    """How long the value must stay outside before the alarm is raised."""
    hysteresis: Number = 0
    """How far the value must come back inside before the alarm is cleared."""
    unit: str | None = None
    """Of low, high and hysteresis. Default: the field's own."""
    severity: Annotated[Severity, AnyCase] = Severity.WARNING


def with_limits(catalog: Catalog, entries: Place) -> Catalog:
    """The catalog, with the alarm field and the rule of each limit."""
    if entries.value is None:
        return catalog
    if not isinstance(entries.value, Map) or len(entries.value) > MAX_LIMITS:
        example = "as in 'temperature: {high: 40}'"
        entries.error(f"'limits' takes up to {MAX_LIMITS} fields' names as keys, {example}")
        return catalog
    # A large site gives thousands of devices the same limits, and reading them takes long.
    known, problems = entries.document.known, entries.document.problems
    if (key := (catalog, _frozen(entries.value))) in known:
        return cast(Catalog, known[key])
    before, limited = problems.count, _read(catalog, entries)
    if problems.count == before:
        known[key] = limited
    return limited


def _frozen(value: object) -> Hashable:
    if isinstance(value, dict):
        return tuple((key, _frozen(part)) for key, part in value.items())
    return type(value).__name__, repr(value)


def _read(catalog: Catalog, entries: Place) -> Catalog:
    keys = {
        key: None if written is not None and is_null(written) else _keys(entries[key])
        for key, written in entries.value.items()
    }
    chosen = []
    for name, key in assign(entries, catalog, lambda _, field: _unfit(field, catalog)).items():
        if (given := keys[key]) and (limit := _limit(given, catalog[name], entries[key])):
            chosen.append((name, limit, "*" not in key))
    try:
        return _extended(catalog, tuple(chosen))
    except ValueError:
        entries.error("a limit watches a field that is computed from that same limit")
        return catalog


@functools.lru_cache(maxsize=64)
def _extended(catalog: Catalog, chosen: tuple[tuple[str, Limit, bool], ...]) -> Catalog:
    """Cached, so that devices with the same limits share one catalog."""
    return catalog.extended(
        (limit_field(catalog[name], limit.severity) for name, limit, _ in chosen),
        (LimitRule(catalog[name], limit, required=named) for name, limit, named in chosen),
    )


def _unfit(field: Field, catalog: Catalog) -> str | None:
    if not can_have_limit(field):
        return f"a limit is for a number that can be read, and {field.name} is not one"
    taken = catalog.get(field.name + SUFFIX)
    if taken and (not taken.derived or taken.name in catalog.rule_of):
        return f"{field.name} can have no limit, as another field is called {taken.name}"
    return None


def _take_units(place: Place) -> bool:
    """Rewrites `high: 5 °F` as `high: 5, unit: degF`. False if the units are in doubt."""
    written = place.value
    if not isinstance(written, Map):
        return True
    respell_keys(place, keys_of(LimitKeys))
    numbers = (key for key in ("low", "high", "hysteresis") if key in written)
    found = {key: at for key in numbers if (at := _WITH_UNIT.fullmatch(str(written[key])))}
    if not found:
        return True
    units = [at[2] for at in found.values()]
    if "unit" in written:
        units.append(str(written["unit"]))
    elif bare := sorted(written.keys() & {"low", "high"} - found.keys()):
        place.error(f"'{bare[0]}' has no unit, and another number has: give 'unit' once")
        return False
    if len({unit_among(unit, UNITS) or unit for unit in units}) > 1:
        place.error("the numbers of one limit must be in one unit: give 'unit' once")
        return False
    written.update({key: at[1] for key, at in found.items()}, unit=units[0])
    written.lines.setdefault("unit", place.line)
    return True


def _keys(place: Place) -> LimitKeys | None:
    keys = validate(LimitKeys, place) if _take_units(place) else None
    if keys is None:
        return None
    low, high = keys.low, keys.high
    if low is None and high is None:
        place.error("a limit needs 'low', 'high' or both")
    elif keys.hysteresis < 0:
        place["hysteresis"].error("'hysteresis' cannot be negative")
    elif low is not None and high is not None and low > high:
        place["low"].error(f"'low' ({low:g}) is above 'high' ({high:g})")
    elif low is not None and high is not None and keys.hysteresis > high - low:
        advice = "so the alarm could never clear"
        place["hysteresis"].error(f"'hysteresis' is wider than from 'low' to 'high', {advice}")
    else:
        return keys
    return None


def _limit(keys: LimitKeys, field: Field, place: Place) -> Limit | None:
    try:
        unit = None if keys.unit is None else unit_for(keys.unit, field)
    except ValueError as error:
        place["unit"].error(str(error), "unit")
        return None
    for key, bound in (("low", keys.low), ("high", keys.high)):
        if bound is not None:
            own = convert(bound, unit, field.unit) if unit and field.unit else bound
            if not field.can_be(own):
                place[key].warn(f"{field.name} can never be {bound:g}: check '{key}'", key)
    return replace(Limit(**dict(keys)), unit=unit)

"""Reads a mapping's `computed` into fields and their rules."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any

import pydantic
from pydantic import PlainValidator, WithJsonSchema

from translator.config.document import Place, Quoted
from translator.config.fault import Fault, reported
from translator.config.names import find_field, find_fields, name_pattern, read_label, unknown_field
from translator.config.names import folded as fold
from translator.config.scalars import parse_number
from translator.config.spellings import squashed, unit_among, unit_for
from translator.config.validation import validate
from translator.core.computed import STATISTICS, Case, Cases, Constant, Input, Statistic, Summary
from translator.core.derived import Rule
from translator.core.fields import Catalog, Field, Kind, Value
from translator.core.gathered import GatheredField
from translator.core.limits import SUFFIX, can_have_limit, limit_field, with_limit_fields
from translator.core.schema import OneOrMore, Settings
from translator.core.units import UNITS, units_like

MAX_COMPUTED_FIELDS = 2000
MAX_COMPUTED_INPUTS = 200_000
MAX_COMPUTED_DEPTH = 32
MAX_TEXT_CHARACTERS = 255

_KINDS = (*STATISTICS, "any", "all", "constant", "cases")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_.-]{0,63}")


def _constant(written: Any) -> Value:
    if not isinstance(written, str) or len(written) > MAX_TEXT_CHARACTERS:
        raise ValueError(f"expected a number, or text of up to {MAX_TEXT_CHARACTERS} characters")
    if re.fullmatch(r"[-+]?\d*,\d+", written) and not isinstance(written, Quoted):
        raise ValueError(f"write {written.replace(',', '.')} for a number, or quote it for text")
    try:
        number = parse_number(written)
    except ValueError:
        return str(written)
    # As numbers, the serial number 0123 and the version "1.10" would be served changed.
    is_text = isinstance(written, Quoted) or re.match(r"0\d|.*_", written)
    return str(written) if is_text and str(number) != written else number


Names = Annotated[OneOrMore[str], pydantic.Field(min_length=1)]
ConstantValue = Annotated[Value, PlainValidator(_constant), WithJsonSchema({"type": "string"})]


class CaseKeys(Settings):
    """One of `cases`."""

    when: dict[str, Names] = pydantic.Field({})
    """For each field, the label or value that it must have, or a list of them. Default: always."""
    then: Annotated[str, pydantic.Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_ .-]{0,63}$")]
    """The label."""


class ComputedKeys(Settings):
    """One computed field."""

    sum: Names | None = None
    """A field's name, a pattern with *, or a list. So are `min`, `max`, `mean`, `any` and `all`."""
    min: Names | None = None
    max: Names | None = None
    mean: Names | None = None
    any: Names | None = None
    """`yes` while one of them is in alarm, or is not 0."""
    all: Names | None = None
    constant: ConstantValue | None = None
    cases: Annotated[OneOrMore[CaseKeys], pydantic.Field(min_length=1)] | None = None
    """The first that holds gives the label. Labels are numbered from 0 in order."""
    unit: str | None = None
    """Of a number. Default: that of the first input."""
    alarm: OneOrMore[str] = ()
    """The labels that are alarms. Default: none."""
    description: Annotated[str, pydantic.Field(max_length=MAX_TEXT_CHARACTERS)] | None = None


def with_computed(catalog: Catalog, entries: Mapping[str, Place]) -> tuple[Catalog, set[str]]:
    """The catalog with these fields, and the folded names of those that had errors."""
    reader = _Reader(with_limit_fields(catalog), entries)
    for name in entries:
        reader.field(name)
    made = [each for each in reader.made.values() if each]
    failed = {fold(name) for name, each in reader.made.items() if each is None}
    limits = [field for field in reader.limits.values() if field.name not in catalog]
    fields = [*(field for field, _ in made), *limits]
    return catalog.extended(fields, [rule for _, rule in made]), failed


class _InputFailed(Exception):
    """An input's own error has been reported."""


class _Reader:
    def __init__(self, catalog: Catalog, entries: Mapping[str, Place]) -> None:
        self.made: dict[str, tuple[Field, Rule] | None] = {}
        self.limits: dict[str, Field] = {}
        """The `.limit` fields that are inputs."""
        self._catalog, self._entries = catalog, entries
        self._names = {fold(name): name for name in entries}
        self._under_way: list[str] = []
        self._room = MAX_COMPUTED_INPUTS

    def field(self, name: str) -> Field | None:
        if name not in self.made:
            made = None
            self._under_way.append(name)
            try:
                with reported():
                    made = self._read(name, self._entries[name])
            except _InputFailed:
                pass
            self.made[self._under_way.pop()] = made
        return made[0] if (made := self.made[name]) else None

    def _read(self, name: str, place: Place) -> tuple[Field, Rule] | None:
        if not _NAME.fullmatch(name):
            raise Fault(place, "a computed field's name is up to 64 letters, digits, _ . or -")
        if other := find_field(name, self._catalog):
            raise Fault(place, f"{other.name} is a field already: choose another name")
        if len(self.made) >= MAX_COMPUTED_FIELDS:
            raise Fault(place, f"more than the limit of {MAX_COMPUTED_FIELDS} computed fields")
        if (keys := validate(ComputedKeys, place)) is None:
            return None
        kinds = [kind for kind in _KINDS if getattr(keys, kind) is not None]
        if len(kinds) != 1:
            raise Fault(place, f"a computed field takes exactly one of {', '.join(_KINDS)}")
        if keys.constant is not None:
            field, rule = _constant_field(name, keys.constant, keys.unit, place)
        elif keys.cases:
            field, rule = self._cases(name, keys.cases, place["cases"])
        elif kinds[0] in STATISTICS:
            field, rule = self._statistic(name, kinds[0], keys, place)
        else:
            field, rule = self._summary(name, kinds[0], keys, place)
        if keys.unit and field.kind is not Kind.NUMBER:
            raise Fault(place["unit"], f"{name} is no number, and takes no 'unit'")
        alarms = frozenset(read_label(label, field, place["alarm"]) for label in keys.alarm)
        description = keys.description or field.description[:MAX_TEXT_CHARACTERS]
        texts = {
            label: description if label == "yes" else f"{description}: {label.replace('_', ' ')}"
            for label in (alarms if keys.description else ())
        }
        return replace(field, alarm_labels=alarms, alarm_texts=texts, description=description), rule

    def _statistic(
        self, name: str, kind: str, keys: ComputedKeys, place: Place
    ) -> tuple[Field, Rule]:
        written, at = getattr(keys, kind), place[kind]
        inputs = self._inputs(written, at, (Kind.NUMBER,), f"'{kind}' takes numbers")
        first = inputs[0].field
        for other in (each.field for each in inputs):
            if units_like(other.unit) != units_like(first.unit):
                units = f"{first.unit or 'no unit'} and {other.unit or 'no unit'}"
                raise Fault(at, f"{first.name} and {other.name} do not go together: {units}")
        try:
            unit = unit_for(keys.unit, first) if keys.unit else first.unit
        except ValueError as error:
            raise Fault(place["unit"], str(error)) from None
        decimals = max(each.field.decimals for each in inputs) + (kind == "mean")
        field = Field(
            name=name,
            kind=Kind.NUMBER,
            description=f"The {kind} of {', '.join(written)}",
            unit=unit,
            decimals=decimals if all(each.field.unit == unit for each in inputs) else 3,
            direct_current=first.direct_current,
        )
        return field, Statistic(name, inputs, kind, unit)

    def _summary(
        self, name: str, kind: str, keys: ComputedKeys, place: Place
    ) -> tuple[Field, Rule]:
        written = getattr(keys, kind)
        takes = f"'{kind}' takes labels and numbers"
        inputs = self._inputs(written, place[kind], (Kind.LABEL, Kind.NUMBER), takes)
        description = f"Whether {kind} of these are true: {', '.join(written)}"
        field = Field(
            name=name, kind=Kind.LABEL, description=description, labels={0: "no", 1: "yes"}
        )
        return field, Summary(name, inputs, decided_by=kind == "any")

    def _cases(self, name: str, written: Sequence[CaseKeys], place: Place) -> tuple[Field, Rule]:
        labels: dict[str, str] = {}
        cases: list[Case] = []
        for position, keys in enumerate(written):
            if cases and not cases[-1].when:
                raise Fault(
                    place[position], "the case above has no 'when', so this is never reached"
                )
            when = {}
            for key, values in keys.when.items():
                at = place[position]["when"][key]
                field = self._named(key, at)
                when[field.name] = frozenset(_value(each, field, at) for each in values)
            labels.setdefault(squashed(keys.then), keys.then)
            cases.append(Case(when, list(labels).index(squashed(keys.then))))
        rule = Cases(name, cases)
        description = f"A status made from {', '.join(rule.inputs) or 'nothing'}"
        numbered = dict(enumerate(labels.values()))
        return Field(name=name, kind=Kind.LABEL, description=description, labels=numbered), rule

    def _inputs(
        self, written: Sequence[str], place: Place, kinds: Sequence[Kind], takes: str
    ) -> list[Input]:
        inputs: dict[str, Input] = {}
        for position, text in enumerate(written):
            at, is_named = place[position], not re.search(r"[*<]", text)
            fields = [self._named(text, at)] if is_named else self._matched(text, kinds, at)
            for field in fields:
                if field.kind not in kinds:
                    raise Fault(at, f"{takes}, and {field.name} is a {field.kind}")
                if is_named or field.name not in inputs:
                    inputs[field.name] = Input(field, is_named, _alarm_codes(field))
        self._room -= len(inputs)
        if self._room < 0:
            raise Fault(place, f"more than the limit of {MAX_COMPUTED_INPUTS} inputs in a mapping")
        return list(inputs.values())

    def _named(self, written: str, place: Place) -> Field:
        if name := self._names.get(fold(written)):
            return self._computed(name, place)
        field = find_field(written, self._catalog)
        watched = self._names.get(fold(written).removesuffix(SUFFIX))
        if watched and can_have_limit(number := self._computed(watched, place)):
            field = limit_field(number)
        if field is None:
            raise Fault(place, unknown_field(written, self._catalog, self._entries))
        if not field.readable:
            raise Fault(place, f"{field.name} can only be written, so it has no value")
        return self.limits.setdefault(field.name, field) if field.derived else field

    def _matched(self, pattern: str, kinds: Sequence[Kind], place: Place) -> list[Field]:
        fields = [field for field in find_fields(pattern, self._catalog) if field.readable]
        if Kind.LABEL in kinds:
            self.limits.update({field.name: field for field in fields if field.derived})
        else:
            fields = [field for field in fields if not field.name.endswith(SUFFIX)]
        # A total that is named like its parts must not be taken for one of them.
        if Kind.LABEL in kinds or not fields:
            matches, own = name_pattern(pattern).match, self._under_way[-1]
            names = [name for key, name in self._names.items() if matches(key) and name != own]
            fields += [self._computed(name, place) for name in names]
        if not fields:
            raise Fault(place, f"'{pattern}' matches no field")
        return fields

    def _computed(self, name: str, place: Place) -> Field:
        if name in self._under_way:
            circle = " -> ".join([*self._under_way[self._under_way.index(name) :], name])
            raise Fault(place, f"computed fields go round in a circle: {circle}")
        if len(self._under_way) >= MAX_COMPUTED_DEPTH:
            raise Fault(place, f"computed fields go more than {MAX_COMPUTED_DEPTH} deep")
        if (field := self.field(name)) is None:
            raise _InputFailed
        return field


def _constant_field(name: str, value: Value, unit: str | None, place: Place) -> tuple[Field, Rule]:
    field = Field(name=name, kind=Kind.NUMBER, description="A constant", sensor=False)
    if isinstance(value, str):
        return replace(field, kind=Kind.TEXT, max_length=len(value.encode())), Constant(name, value)
    if unit and not unit_among(unit, UNITS):
        raise Fault(place["unit"], f"no unit is called '{unit}'; choose from {', '.join(UNITS)}")
    field = replace(field, unit=unit and unit_among(unit, UNITS), range=(value, value))
    return field, Constant(name, value)


def _alarm_codes(field: Field) -> frozenset[int]:
    if isinstance(field, GatheredField) and field.source:
        field = field.source
    return frozenset(code for code in field.labels if field.is_alarm(code))


def _value(written: str, field: Field, place: Place) -> Value:
    if field.kind is Kind.TEXT:
        return written
    if field.kind is Kind.LABEL:
        code = field.code(read_label(written, field, place))
        assert code is not None
        return code
    try:
        return parse_number(written)
    except ValueError:
        advice = "to compare it, give it a limit in the site file"
        raise Fault(place, f"{field.name} is a number, and '{written}' is none: {advice}") from None

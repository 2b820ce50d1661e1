"""The keys of a declared field that are the same for every protocol."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any

import pydantic

from translator.config.document import Place
from translator.config.fault import Fault
from translator.config.mapping_format import CounterRange
from translator.config.names import OidNames, read_label
from translator.config.problems import did_you_mean
from translator.config.scalars import Number, parse_integer, parse_number
from translator.config.spellings import Spellings, squashed, unit_among
from translator.core.fields import Access, Field, Kind, Severity, fill
from translator.core.schema import Duration, OneOrMore, Settings
from translator.core.sources import Raw, Source
from translator.core.units import UNITS

MIN_PERIOD_S = 0.05
MAX_DECIMALS = 6

_LABEL = re.compile(r"[A-Za-z0-9][A-Za-z0-9_ .-]{0,63}")
_ACCESS = Spellings({"read": "r ro readonly", "read-write": "rw r/w", "write": "w wo writeonly"})
_NUMBERS_ONLY = ("scale", "offset", "unit", "decimals", "range", "possible")

Bounds = Annotated[tuple[Number, ...], pydantic.Field(min_length=2, max_length=2)]


@dataclass(frozen=True)
class Declaration:
    """One field of an entry of `fields`."""

    template: str
    index: Mapping[str, int]
    steps_taken: Mapping[str, int]
    """How far each counter is from the start of its range."""
    place: Place
    names: OidNames
    inherited: Field | None
    """The field of this name in a mapping for another protocol that this one extends."""

    @property
    def name(self) -> str:
        return self.inherited.name if self.inherited else fill(self.template, self.index)


class FieldKeys(Settings):
    """A protocol adds the keys that say where the field is, and `declare`."""

    counters: dict[str, CounterRange] = pydantic.Field({}, alias="for")
    """Repeats the field for each value of the counters in its name."""
    description: Annotated[str, pydantic.Field(max_length=255)] | None = None
    unit: str | None = None
    scale: Number = 1
    """The device holds the value multiplied by this: 10 for tenths."""
    offset: Number = 0
    """The device adds this after scaling."""
    decimals: Annotated[int, pydantic.Field(ge=0, le=MAX_DECIMALS)] | None = None
    """Digits to show after the point. Default: what `scale` gives, or 2 for a float."""
    unknown: OneOrMore[str] = ()
    """What the device holds, unscaled, when it has no value."""
    possible: Bounds | None = None
    """The lowest and highest that a reading can truly be. Any other is unknown."""
    labels: dict[str, str] | None = None
    """For each code, its name."""
    values: dict[str, OneOrMore[str]] | None = None
    """For each label, what the device holds, if that is not the label's code."""
    alarm: OneOrMore[str] = ()
    """The labels that are alarms."""
    severity: Severity | None = None
    access: Annotated[Access, _ACCESS] | None = None
    """Default: read."""
    range: Bounds | None = None
    """The lowest and highest that may be written."""
    action: bool | None = None
    """Each write does something, as a reset does."""
    guarded: bool | None = None
    """It can drop a load: no wildcard in `writable` opens it."""
    every: Duration | None = None
    """Default: each poll."""
    optional: bool = False
    """A device that lacks it is not warned of."""

    def declare(self, at: Declaration) -> tuple[Field, Source]:
        """The field, and where the device keeps it. Raises Fault."""
        raise NotImplementedError

    def raw(self, written: str, at: Declaration, place: Place) -> Raw:
        """A number in `unknown` or `values`, as the device holds it. Raises Fault."""
        try:
            return parse_number(written)
        except ValueError as error:
            raise Fault(place, str(error)) from None

    def field(self, at: Declaration, usual: Field) -> Field:
        """The field that these keys make of `usual`, which has what its address implies."""
        place, field = at.place, usual
        if at.inherited:
            if (at.inherited.kind is Kind.TEXT) != (usual.kind is Kind.TEXT):
                raise Fault(place, f"{at.name} is a {at.inherited.kind} in the extended mapping")
            if "labels" in self.model_fields_set or self.unit:
                key = "unit" if self.unit else "labels"
                advice = "give 'scale'" if self.unit else "give 'values'"
                raise Fault(place[key], f"{at.name} has its {key} already: {advice} instead")
            field = replace(at.inherited, copy_of=(), derived=False)
        elif self.labels is not None:
            if usual.kind is Kind.TEXT:
                raise Fault(place["labels"], f"{at.name} is text, and takes no 'labels'")
            field = replace(field, kind=Kind.LABEL, labels=_labels(self.labels, place["labels"]))
        for key in _NUMBERS_ONLY:
            if key in self.model_fields_set and field.kind is not Kind.NUMBER:
                raise Fault(place[key], f"{at.name} is a {field.kind}, and takes no '{key}'")
        field = replace(field, **self._facts(at, field))
        if not field.writable and (self.action or self.guarded or self.range):
            key = "action" if self.action else "guarded" if self.guarded else "range"
            raise Fault(place[key], f"'{key}' is about writing: give 'access' too")
        if self.severity and not field.alarm_labels:
            raise Fault(place["severity"], "'severity' goes with 'alarm'")
        if field.alarm_labels and not field.readable:
            raise Fault(place["access"], f"{at.name} cannot be read, so it can be no alarm")
        if not field.readable and not field.action and self.action is None:
            place.warn(
                f"{at.name} cannot be read back, so a client that keeps writing it keeps sending "
                "it: give 'action: true' if it is a command, or else 'action: false'",
                "action",
            )
        return field

    def source(self, at: Declaration, field: Field) -> dict[str, Any]:
        """The arguments that every kind of source takes."""
        place = at.place
        if self.scale == 0:
            raise Fault(place["scale"], "'scale' cannot be 0; it is 10 for a value in tenths")
        if self.every and self.every < MIN_PERIOD_S:
            raise Fault(place["every"], f"every: {MIN_PERIOD_S * 1000:g}ms is the shortest")
        unknown = frozenset(
            text if field.kind is Kind.TEXT else self.raw(text, at, place["unknown"])
            for text in self.unknown
        )
        codes: dict[Raw, int] = {}
        for label, raws in (self.values or {}).items():
            code = field.code(read_label(label, field, here := place["values"][label])) or 0
            for text in raws:
                if codes.setdefault(self.raw(text, at, here), code) != code:
                    raise Fault(here, f"{text} is the value of another label too")
        return {
            "field": field.name,
            "kind": field.kind,
            "readable": field.readable,
            "scale": self.scale,
            "offset": self.offset,
            "unknown": unknown,
            "codes": codes,
            "label_codes": frozenset(field.labels),
            "period": self.every or 0.0,
            "optional": self.optional,
        }

    def _facts(self, at: Declaration, field: Field) -> dict[str, Any]:
        given = ("decimals", "possible", "severity", "access", "range", "action", "guarded")
        facts = {key: getattr(self, key) for key in given if getattr(self, key) is not None}
        for key in ("possible", "range"):
            if key in facts and facts[key][0] > facts[key][1]:
                raise Fault(at.place[key], f"'{key}' is [lowest, highest]")
        if self.description:
            facts["description"] = fill(self.description, at.index)
        if self.unit:
            facts["unit"] = unit_among(self.unit, UNITS)
            if facts["unit"] is None:
                advice = did_you_mean(self.unit, UNITS) or ": leave it out, or put it in the name"
                raise Fault(at.place["unit"], f"no unit is called '{self.unit}'{advice}")
        if self.decimals is None and abs(self.scale) > 1:
            digits = min(math.ceil(math.log10(abs(self.scale))), MAX_DECIMALS)
            facts["decimals"] = max(digits, field.decimals)
        if self.alarm:
            labels = {read_label(label, field, at.place["alarm"]) for label in self.alarm}
            facts["alarm_labels"] = field.alarm_labels | labels
        return facts


def plain_field(at: Declaration, kind: Kind, **facts: Any) -> Field:
    """A field with nothing known of it but its name and these facts."""
    words = re.sub(r"[._]+", " ", at.name)
    description = words[:1].upper() + words[1:]
    return Field(
        name=at.name,
        kind=kind,
        description=description,
        family=at.template,
        index=at.index,
        **facts,
    )


def _labels(written: Mapping[str, str], place: Place) -> dict[int, str]:
    labels: dict[int, str] = {}
    for key, label in written.items():
        try:
            code = parse_integer(key)
        except ValueError:
            raise Fault(place[key], "the code goes first, as in {0: open, 1: closed}") from None
        if not _LABEL.fullmatch(label):
            raise Fault(place[key], "a label is up to 64 letters, digits, spaces, _ . or -")
        if code in labels or squashed(label) in map(squashed, labels.values()):
            advice = "for a label with several codes, give them in 'values'"
            raise Fault(place[key], f"{code} or '{label}' is here twice: {advice}")
        labels[code] = label
    if not labels:
        raise Fault(place, "'labels' needs a name for each code, as in {0: open, 1: closed}")
    return labels

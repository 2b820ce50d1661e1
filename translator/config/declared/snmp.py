"""A declared field of an SNMP device."""

import contextlib
from dataclasses import replace
from typing import Annotated

from translator.config.bindings import enumerated
from translator.config.declared.keys import Declaration, FieldKeys, plain_field
from translator.config.document import Place
from translator.config.fault import Fault
from translator.config.mibs.library import MibObject
from translator.config.names import COUNTER, read_label
from translator.config.scalars import parse_number
from translator.config.spellings import SNMP_TYPES
from translator.core.conversion import Oid
from translator.core.fields import Field, Kind, fill
from translator.core.mapping import SnmpType
from translator.core.schema import OneOrMore
from translator.core.sources import Raw, SnmpSource

MAX_TEXT_CHARACTERS = 255
OTHER_ALARMS = "other"

_TEXT_TYPES = (SnmpType.OCTET_STRING, SnmpType.IP_ADDRESS, SnmpType.OBJECT_IDENTIFIER)
_NOT_OF_TEXT = frozenset({"unit", "scale", "offset", "decimals", "labels", "values"})


class SnmpFieldKeys(FieldKeys):
    """Where an SNMP device keeps a field."""

    oid: str | None = None
    """The whole instance OID, in numbers or from a MIB's name. It may hold counters such as <n>."""
    type: Annotated[SnmpType, SNMP_TYPES] | None = None
    """Needed for text and for writing, unless the OID is given by name."""
    ups_alarm: dict[str, OneOrMore[str]] | None = None
    """For each label, the rows of upsAlarmTable that give it. `other` is a row that none names."""

    def declare(self, at: Declaration) -> tuple[Field, SnmpSource]:
        place = at.place
        if self.oid is None and not self.ups_alarm:
            raise Fault(place, "give an 'oid'")
        oid, described = self._object(at)
        kind = self.type or (described.type if described else None)
        field = self.field(at, self._usual_field(at, kind, described))
        if field.writable and (oid is None or kind is None):
            raise Fault(place["access"], "a field that is written needs an 'oid' and its 'type'")
        if described and described.labels and field.labels and at.inherited and not self.values:
            raise Fault(place, f"{described.name} has codes of its own: give 'values'")
        source = SnmpSource(**self.source(at, field), oid=oid, type=kind)
        if described and "scale" not in self.model_fields_set and field.unit:
            _check_scale(described, place)
        return field, replace(source, ups_alarms=self._ups_alarms(at, field))

    def raw(self, written: str, at: Declaration, place: Place) -> Raw:
        described = self._object(at)[1]
        kind = self.type or (described.type if described else None)
        if kind is SnmpType.OBJECT_IDENTIFIER:
            return at.names.oid(written, place).oid
        with contextlib.suppress(ValueError):
            return parse_number(written)
        if kind is SnmpType.OCTET_STRING:
            return written
        if described and described.labels:
            return enumerated(written, described, place)
        return super().raw(written, at, place)

    def _object(self, at: Declaration) -> tuple[Oid | None, MibObject | None]:
        if self.oid is None:
            return None, None
        if set(COUNTER.findall(self.oid)) != set(at.index):
            wanted = " and ".join(f"<{counter}>" for counter in at.index) or "no counter"
            raise Fault(at.place["oid"], f"this field's OID must have {wanted}")
        return at.names.instance(fill(self.oid, at.index), at.place["oid"])

    def _usual_field(
        self, at: Declaration, kind: SnmpType | None, described: MibObject | None
    ) -> Field:
        is_text = kind in _TEXT_TYPES and _NOT_OF_TEXT.isdisjoint(self.model_fields_set)
        if at.inherited and (kind is None or kind in _TEXT_TYPES):
            is_text = at.inherited.kind is Kind.TEXT
        if is_text:
            return plain_field(at, Kind.TEXT, max_length=MAX_TEXT_CHARACTERS)
        if self.oid is None:
            labels = {0: "ok", 1: "alarm"}
            alarms = frozenset() if self.labels else frozenset({"alarm"})
            return plain_field(at, Kind.LABEL, labels=labels, alarm_labels=alarms)
        if described and described.labels and not (self.unit or self.scale != 1):
            labels = {code: label for label, code in described.labels.items()}
            return plain_field(at, Kind.LABEL, labels=labels)
        return plain_field(at, Kind.NUMBER)

    def _ups_alarms(self, at: Declaration, field: Field) -> tuple[tuple[Oid | None, int], ...]:
        rows: list[tuple[Oid | None, int]] = []
        for label, oids in (self.ups_alarm or {}).items():
            place = at.place["ups_alarm"][label]
            code = field.code(read_label(label, field, place)) or 0
            for text in oids:
                is_other = text.strip().lower() == OTHER_ALARMS
                oid = None if is_other else at.names.oid(fill(text, at.index), place).oid
                rows.append((oid, code))
        named = {code for _, code in rows}
        if rows and all(code in named or field.is_alarm(code) for code in field.labels):
            raise Fault(at.place["ups_alarm"], f"{at.name} needs a label for when it has no row")
        return tuple(rows)


def _check_scale(described: MibObject, place: Place) -> None:
    if (described.units or "").startswith("0."):
        advice = "give its 'scale', such as 10 for tenths"
        place.warn(f"{described.name} counts in {described.units}: {advice}", "scale")
    elif described.type is SnmpType.TIME_TICKS:
        advice = "give 'unit: s, scale: 100'"
        place.warn(f"{described.name} counts hundredths of a second: {advice}", "scale")

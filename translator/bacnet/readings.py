"""What an object says just now: its present value, and how far that can be trusted."""

import functools
import math
from typing import NamedTuple

from bacpypes3.basetypes import EventState, Reliability

from translator.bacnet import tags
from translator.core.bacnet_objects import BINARY, BacnetObject
from translator.core.fields import Kind, Value
from translator.core.limits import SUFFIX
from translator.core.store import DeviceState

_MAX_REAL = 3.4e38
_LIMIT_STATES = {"high": EventState.highLimit, "low": EventState.lowLimit}


class ObjectState(NamedTuple):
    """One object's changing properties."""

    value: bytes
    """Encoded. While it is unknown: NaN, an empty text, or a state that stands in."""
    reliability: int
    alarm: int
    """The event state of the alarm that stands, known just now or not."""

    @property
    def is_unknown(self) -> bool:
        return bool(self.reliability != Reliability.noFaultDetected)

    @property
    def event_state(self) -> int:
        return int(EventState.fault) if self.is_unknown else self.alarm

    @property
    def status_flags(self) -> bytes:
        """Encoded."""
        return _flags(self.alarm != EventState.normal, self.is_unknown)


@functools.cache
def _flags(in_alarm: bool, fault: bool) -> bytes:
    return tags.bits(in_alarm, fault, False, False)


def reading_of(one: BacnetObject, state: DeviceState) -> ObjectState:
    """An object's present state. Call `state.refresh` first."""
    field, alarm = one.field, _alarm(one, state)
    if not state.online:
        reliability = Reliability.communicationFailure
    elif field.action and not field.readable:
        return ObjectState(_idle(one), Reliability.noFaultDetected, alarm)
    elif (value := state.get(field.name)) is None:
        is_unsupported = field.readable and not state.has(field.name)
        reliability = Reliability.noSensor if is_unsupported else Reliability.unreliableOther
    elif encoded := _encoded(one, value):
        return ObjectState(encoded, Reliability.noFaultDetected, alarm)
    else:
        reliability = Reliability.unreliableOther if one.states else Reliability.overRange
    standing = state.last_active(field.name)
    stand_in = None if standing is None else _encoded(one, standing)
    return ObjectState(stand_in or _unknown(one), reliability, alarm)


def gone(one: BacnetObject, before: ObjectState | None) -> ObjectState:
    """The last word on an object that is no longer served."""
    is_kept = before is not None and one.states
    value = before.value if before and is_kept else _unknown(one)
    alarm = before.alarm if before else EventState.normal
    return ObjectState(value, Reliability.communicationFailure, alarm)


def _alarm(one: BacnetObject, state: DeviceState) -> int:
    standing, name = state.alarm_states.standing, one.field.name
    if name in standing:
        return int(EventState.offnormal)
    if limit := standing.get(name + SUFFIX):
        return int(_LIMIT_STATES.get(limit.label, EventState.offnormal))
    return int(EventState.normal)


def _encoded(one: BacnetObject, value: Value) -> bytes | None:
    """None for a value that the object cannot show."""
    if one.field.kind is Kind.TEXT:
        return tags.text(str(value))
    if one.states:
        found = (place for place, each in enumerate(one.states) if each.code == value)
        place = next(found, None)
        return None if place is None else _state(one, place)
    return None if isinstance(value, str) or not abs(value) < _MAX_REAL else tags.real(value)


def _state(one: BacnetObject, place: int) -> bytes:
    return tags.enumerated(place) if one.type in BINARY else tags.unsigned(place + 1)


def _idle(one: BacnetObject) -> bytes:
    return tags.real(0) if one.field.kind is Kind.NUMBER else _unknown(one)


def _unknown(one: BacnetObject) -> bytes:
    if one.states:
        return _state(one, 0)
    return tags.text("") if one.field.kind is Kind.TEXT else tags.real(math.nan)

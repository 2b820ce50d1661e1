"""WriteProperty: what a value means, and taking it through the command gate."""

import math
import struct
from typing import NamedTuple

from bacpypes3.basetypes import PropertyIdentifier as Property
from bacpypes3.primitivedata import Tag, TagClass, TagNumber

from translator.bacnet import tags
from translator.bacnet.network import Peer
from translator.bacnet.priorities import WEAKEST, Priorities
from translator.bacnet.properties import Station
from translator.bacnet.reads import Target
from translator.bacnet.tags import Failed, Parameters, Rejected
from translator.config.write_access import writer_at
from translator.core.bacnet_objects import BINARY, BacnetObject
from translator.core.fields import Kind, Value
from translator.core.gate import CommandGate, Outcome, Reason, Write, WriteError, Writer

_DENIED = ("property", "writeAccessDenied")
ERRORS = {
    Reason.NO_ACCESS: _DENIED,
    Reason.NOT_WRITABLE: _DENIED,
    Reason.UNSUPPORTED: _DENIED,
    Reason.WRONG_TYPE: ("property", "invalidDataType"),
    Reason.WRONG_VALUE: ("property", "valueOutOfRange"),
    Reason.WRONG_LENGTH: ("property", "valueTooLong"),
    Reason.REJECTED: ("device", "operationalProblem"),
    Reason.BUSY: ("device", "deviceBusy"),
    Reason.OFFLINE: ("communication", "networkDown"),
    Reason.NO_ANSWER: ("communication", "timeout"),
}
_NUMBERS = (TagNumber.real, TagNumber.double, TagNumber.unsigned, TagNumber.integer)


class Request(NamedTuple):
    """A well-formed write of an object's present value, by a client that may write it."""

    station: Station
    writer: Writer
    object: BacnetObject
    value: Value | None
    """None for NULL, and for the idle value of an action."""
    is_null: bool
    priority: int | None


class Writes:
    """All clients' writes."""

    def __init__(self, gate: CommandGate) -> None:
        self._gate, self._priorities = gate, Priorities()

    def understand(self, station: Station, peer: Peer, asked: Parameters) -> Request:
        """Raises Rejected, or Failed after a line in the audit log."""
        identifier, name, index = asked.identifier(0), asked.number(1), asked.optional(2)
        values, priority = asked.enclosed(3), asked.optional(4)
        asked.end()
        if priority is not None and not 1 <= priority <= WEAKEST:
            raise Rejected("parameterOutOfRange")
        one, writer = station.table.by_identifier.get(identifier), _writer(station, peer)
        try:
            if not Target(station, identifier, lambda _: b"").has(name):
                raise Failed("property", "unknownProperty")
            if writer is None:
                raise WriteError(Reason.NO_ACCESS)
            if one is None or name != Property.presentValue or not one.field.writable:
                raise WriteError(Reason.NOT_WRITABLE)
            if index is not None:
                raise Failed("property", "propertyIsNotAnArray")
            if len(values) != 1 or values[0].tag_class != TagClass.application:
                raise WriteError(Reason.WRONG_TYPE)
            is_null = values[0].tag_number == TagNumber.null
            value = None if is_null else _meaning(one, values[0])
        except (Failed, WriteError) as refusal:
            what = (
                one.field.name
                if one
                else f"object {identifier >> 22}:{identifier & tags.INSTANCES}"
            )
            what += "" if name == Property.presentValue else f" property {name}"
            device, who = station.name if station.device else None, f"BACnet {peer.endpoint.host}"
            self._gate.note(device, who + _route(peer), what, "?", f"refused, {refusal}")
            raise _failed(refusal) from None
        return Request(station, writer, one, value, is_null, priority)

    async def carry_out(self, request: Request, hindrance: str | None) -> None:
        """Return once the device has accepted it. Raises Failed.

        `hindrance` says why it may no longer be sent.
        """
        try:
            if hindrance:
                self._still_holds(request)
                self._refuse(request, WriteError(Reason.BUSY, hindrance))
            await (self._relinquish(request) if request.is_null else self._write(request))
        except WriteError as error:
            raise _failed(error) from None

    async def _write(self, request: Request) -> None:
        station, writer, one, value, _, priority = request
        key, fires = _key(request), one.field.action and value is not None
        priorities = self._priorities
        stronger, was_held = priorities.stronger(key, priority), priorities.holds(key, priority)
        # Before it is sent, as the client's weaker write may come while it is under way.
        priorities.hold(key, priority, fires=fires)
        if stronger:
            detail = f"this client holds it at priority {stronger} until it writes NULL there"
            self._refuse(request, WriteError(Reason.NO_ACCESS, detail))
        if value is None:
            await self._let_go(request)
            return
        try:
            await self._gate.submit(station.name, [Write(one.field, value)], writer)
        except WriteError as error:
            # The gate holds a refused action too, and NULL must be able to let go of that.
            is_held = error.outcome is Outcome.UNKNOWN or (
                fires and error.outcome is Outcome.REFUSED
            )
            if not (was_held or is_held):
                priorities.relinquish(key, priority)
            raise

    async def _relinquish(self, request: Request) -> None:
        if self._priorities.relinquish(_key(request), request.priority):
            await self._let_go(request)
        else:
            self._check_open(request)
            self._note(request, "relinquished, nothing sent", is_routine=True)

    async def _let_go(self, request: Request) -> None:
        device, writer = request.station.name, request.writer
        # It counts even if it is refused: the field may be open again by the next press.
        self._gate.hold(device, writer, (), [request.object.field])
        await self._gate.submit(device, (), writer)
        self._check_open(request)
        self._note(request, "re-armed, not sent", is_routine=True)

    def _still_holds(self, request: Request) -> None:
        if request.value is not None:
            writes = [Write(request.object.field, request.value)]
            self._gate.repeats.still_holds(request.station.name, request.writer, writes)

    def _check_open(self, request: Request) -> None:
        if not self._gate.is_open(request.station.name, request.object.field):
            self._refuse(request, WriteError(Reason.NOT_WRITABLE))

    def _refuse(self, request: Request, error: WriteError) -> None:
        self._note(request, f"refused, {error.detail or error}")
        raise error

    def _note(self, request: Request, result: str, *, is_routine: bool = False) -> None:
        field, value = request.object.field, request.value
        shown = "NULL" if request.is_null else "0" if value is None else field.display(value)
        device, who = request.station.name, request.writer.name
        self._gate.note(device, who, field.name, shown, result, is_routine=is_routine)


def _failed(error: Failed | WriteError) -> Failed:
    return error if isinstance(error, Failed) else Failed(*ERRORS[error.reason])


def _key(request: Request) -> tuple[str, int, int]:
    client = min((request.writer.name, *request.writer.partners))
    return client, request.station.instance, request.object.identifier


def _route(peer: Peer) -> str:
    return f" network {peer.network} address {peer.mac.hex()}" if peer.mac else ""


def _writer(station: Station, peer: Peer) -> Writer | None:
    """The clients behind a router share its permission, but each holds its own actions."""
    writer = writer_at(peer.endpoint.host, station.settings.write_from, "BACnet")
    if writer is None or not peer.mac:
        return writer
    partners = tuple(name + _route(peer) for name in writer.partners)
    return Writer(writer.name + _route(peer), writer.actions, partners)


def _meaning(one: BacnetObject, tag: Tag) -> Value | None:
    """The field's value, or None for the idle value of an action."""
    field = one.field
    if field.kind is Kind.TEXT:
        if tag.tag_number != TagNumber.characterString:
            raise WriteError(Reason.WRONG_TYPE)
        return tags.text_of(tag) or (None if field.action else "")
    of_states = (TagNumber.enumerated if one.type in BINARY else TagNumber.unsigned,)
    if tag.tag_number not in (of_states if one.states else _NUMBERS):
        raise WriteError(Reason.WRONG_TYPE)
    number = tags.number_of(tag)
    if one.states:
        if not 0 <= (place := int(number) - one.first_state) < len(one.states):
            raise WriteError(Reason.WRONG_VALUE, "no state has this number")
        return one.states[place].code
    if not math.isfinite(number):
        raise WriteError(Reason.WRONG_VALUE)
    if number == int(number):
        return None if field.action and not number else int(number)
    return _as_typed(number) if tag.tag_number == TagNumber.real else number


def _as_typed(number: float) -> float:
    """The shortest decimal that gives this 32-bit number: 13.45, and not 13.4499998."""
    exact = struct.pack("f", number)
    candidates = (float(f"{number:.{digits}g}") for digits in range(1, 10))
    return next(each for each in candidates if struct.pack("f", each) == exact)

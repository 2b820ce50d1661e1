"""The Set that each write becomes, and what its reply must say."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from translator.core.conversion import round_half_away
from translator.core.errors import Refused
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.core.units import convert
from translator.protocols.base.command import in_steps
from translator.protocols.racklink import replies
from translator.protocols.racklink.codec import Command, Frame, Sub, Switch
from translator.protocols.racklink.fields import FIELDS
from translator.protocols.racklink.log_follower import LATEST_FIELDS
from translator.protocols.racklink.replies import BANKS, SCALARS, Bank, Values

_SEQUENCE_DIRECTIONS = {"sequence.up": 1, "sequence.down": 3}
_SWITCHED = ("outlet.<n>.state", "outlet.<n>.energy_state")
_ALL_OUTLETS = [field.name for field in FIELDS if field.family in _SWITCHED]
_ALL_CONTACTS = [field.name for field in FIELDS if field.family == "contact.<n>.state"]
_SCALAR_COMMANDS = {scalar.field: command for command, scalar in SCALARS.items()}
_OFF_ON = {b"\x00": 0, b"\x01": 1}


class Setting(NamedTuple):
    """A Set, and how to judge its reply."""

    frame: Frame
    check: Callable[[Frame], Values]
    """Raises Refused or ValueError unless the reply shows that it was done."""
    changes: Sequence[str]
    """Whatever of these the reply does not give is unknown until it is read again."""


def bank_of(field: Field) -> Bank:
    """Whether a numbered field is an outlet's or a contact's."""
    return next(bank for bank in BANKS if field.name.startswith(bank.prefix))


def setting_for(field: Field, value: Value, *, has_own_delays: bool = False) -> Setting:
    """The Set for a write. Raises WriteError for a value that the wire cannot carry."""
    if isinstance(value, str):
        return _rename(field, value)
    if field.name in _SEQUENCE_DIRECTIONS:
        delay = _digits(value, 4)
        return _sequence(_SEQUENCE_DIRECTIONS[field.name], b"0000" if has_own_delays else delay)
    if field.name == "log.clear":
        return Setting(Frame(Command.CLEAR_LOG, Sub.SET), _empty, ["log.count", *LATEST_FIELDS])
    if field.family == "outlet.<n>.energy_state":
        data = bytes([field.index["n"]]) + _letter(replies.ENERGY_LETTERS, value)
        return _stored(Command.ENERGY_STATE, data, [field.name])
    if field.index:
        return _switch(field, value)
    if field.name == "epo":
        return _stored(Command.EPO, _letter(_OFF_ON, value), ["epo", *_ALL_OUTLETS, *_ALL_CONTACTS])
    if field.name == "occupancy":
        data = _letter(replies.OCCUPANCY_LETTERS, value)
    elif field.unit == "degC":
        data = _digits(round_half_away(convert(value, "degC", "degF")), 3)
    else:
        data = _digits(value, 3 + field.decimals, field.decimals)
    return _stored(_SCALAR_COMMANDS[field.name], data, [field.name])


def _digits(value: float, width: int, decimals: int = 0) -> bytes:
    digits = f"{abs(in_steps(value, decimals)) / 10**decimals:0{width}.{decimals}f}".encode()
    if len(digits) > width or value < -1e-3:
        raise WriteError(Reason.WRONG_VALUE, "it does not fit the PDU's command")
    return digits


def _letter(letters: Mapping[bytes, int], value: float) -> bytes:
    for letter, code in letters.items():
        if code == value:
            return letter
    raise WriteError(Reason.WRONG_VALUE, "the PDU has no command for this code")


def _empty(reply: Frame) -> Values:
    if reply.data:
        raise ValueError("unexpected data")
    return {}


def _stored(command: int, data: bytes, changes: Sequence[str]) -> Setting:
    frame = Frame(command, Sub.SET, data)
    return Setting(frame, partial(_as_sent, frame), changes)


def _as_sent(sent: Frame, reply: Frame) -> Values:
    values = replies.values(reply)
    if values == replies.values(sent):
        return values
    ((name, value),) = values.items()
    if value is None or isinstance(value, str):
        # No refusal: noise that the checksum misses does this to text, in either direction.
        raise ValueError(f"it gives another {name}")
    raise Refused(f"it answered that {name} is {FIELDS[name].display(value)}")


def _rename(field: Field, name: str) -> Setting:
    if not name.strip():
        raise WriteError(Reason.WRONG_LENGTH, "a name cannot be empty")
    if not (name.isascii() and name.isprintable()) or "|" in name:
        raise WriteError(Reason.WRONG_VALUE, "a name must be printable ASCII, without '|'")
    return _stored(bank_of(field).name, bytes([field.index["n"]]) + name.encode(), [field.name])


def _switch(field: Field, value: float) -> Setting:
    bank, number = bank_of(field), field.index["n"]
    wanted = bytes([Switch.CYCLE]) if field.action else _letter(_OFF_ON, value)
    data = bytes([number]) + wanted + _digits(value if field.action else 0, 4)
    state = bank.field(number, "state")

    def check(reply: Frame) -> Values:
        values, found = replies.switch(bank, reply.data), Switch(reply.data[1])
        if found is Switch.NOT_CONTROLLABLE:
            raise Refused(f"{bank.prefix} {number} is not controllable")
        if field.action:
            return values
        if found != wanted[0]:
            raise Refused(f"it answered '{found.name.lower()}' for {bank.prefix} {number}")
        return {state: values[state]}  # the time in this reply is only a filler

    columns = ("state", "energy_state", "cycle_time") if field.action else ("state", "energy_state")
    changes = [bank.field(number, column) for column in columns]
    return Setting(Frame(bank.state, Sub.SET, data), check, changes)


def _sequence(direction: int, delay: bytes) -> Setting:
    def check(reply: Frame) -> Values:
        values = replies.sequence(reply.data)
        if (state := values["sequence.state"]) in (direction, direction + 1):
            return values
        if state == 0 or (reply.is_response and state is not None):
            raise Refused("it did not start the sequence")
        raise ValueError("it may be about an earlier sequence")

    frame = Frame(Command.SEQUENCE, Sub.SET, bytes([direction]) + delay)
    return Setting(frame, check, ["sequence.state", "sequence.delay", *_ALL_OUTLETS])

"""From a write to the Set that carries it, and what its reply must say."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from translator.core.conversion import round_half_away
from translator.core.errors import Refused
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.core.units import convert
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


@dataclass(frozen=True, kw_only=True)
class Order:
    request: Frame
    read_reply: Callable[[bytes], Values]
    """Raises Refused or ValueError unless the reply shows that it was done."""
    changes: Sequence[str]
    """Whatever of these the reply does not give is unknown until it is read again."""
    lasts: float = 0.0


def bank_of(field: Field) -> Bank:
    return next(bank for bank in BANKS if field.name.startswith(bank.prefix))


def order(field: Field, value: Value, *, has_own_delays: bool = False) -> Order:
    """Raises WriteError for a value that the wire cannot carry."""
    if isinstance(value, str):
        return _rename(field, value)
    if field.name in _SEQUENCE_DIRECTIONS:
        delay = _digits(value, 4)
        return _sequence(_SEQUENCE_DIRECTIONS[field.name], b"0000" if has_own_delays else delay)
    if field.name == "log.clear":
        request = Frame(Command.CLEAR_LOG, Sub.SET)
        return Order(request=request, read_reply=_empty, changes=["log.count", *LATEST_FIELDS])
    if field.family == "outlet.<n>.energy_state":
        data = bytes([field.index["n"]]) + _letter(replies.ENERGY_LETTERS, value)
        request = Frame(Command.ENERGY_STATE, Sub.SET, data)
        read_reply = partial(_as_sent, replies.one_energy_state, data)
        return Order(request=request, read_reply=read_reply, changes=[field.name])
    return _switch(field, value) if field.index else _scalar(field, value)


def _digits(value: float, width: int, decimals: int = 0) -> bytes:
    # The allowance is for a client's float32.
    if abs(value - round(value, decimals)) > 1e-3:
        step = "tenths" if decimals else "whole numbers"
        raise WriteError(Reason.WRONG_VALUE, f"the PDU takes only {step}")
    return f"{abs(value):0{width}.{decimals}f}".encode()


def _letter(letters: Mapping[bytes, int], value: float) -> bytes:
    return next(letter for letter, code in letters.items() if code == value)


def _empty(data: bytes) -> Values:
    if data:
        raise ValueError("unexpected data")
    return {}


def _as_sent(parse: Callable[[bytes], Values], sent: bytes, data: bytes) -> Values:
    values = parse(data)
    if values != parse(sent):
        name, value = next(iter(values.items()))
        shown = "unknown" if value is None else FIELDS[name].display(value)
        raise Refused(f"it answered that {name} is {shown}")
    return values


def _scalar(field: Field, value: float) -> Order:
    command, changes = _SCALAR_COMMANDS[field.name], [field.name]
    if command == Command.EPO:
        data, changes = bytes([int(value)]), [field.name, *_ALL_OUTLETS, *_ALL_CONTACTS]
    elif command == Command.OCCUPANCY:
        data = _letter(replies.OCCUPANCY_LETTERS, value)
    elif field.unit == "degC":
        data = _digits(round_half_away(convert(value, "degC", "degF")), 3)
    else:
        data = _digits(value, 3 + field.decimals, field.decimals)
    return Order(
        request=Frame(command, Sub.SET, data),
        read_reply=partial(_as_sent, partial(replies.scalar, command), data),
        changes=changes,
        lasts=SCALARS[command].every,
    )


def _rename(field: Field, name: str) -> Order:
    if not name.strip():
        raise WriteError(Reason.WRONG_LENGTH, "a name cannot be empty")
    if not (name.isascii() and name.isprintable()) or "|" in name:
        raise WriteError(Reason.WRONG_VALUE, "a name must be printable ASCII, without '|'")
    bank, data = bank_of(field), bytes([field.index["n"]]) + name.encode()

    def read_reply(reply: bytes) -> Values:
        # No refusal: noise that the checksum misses does this too, in either direction.
        if replies.name(bank, reply) != replies.name(bank, data):
            raise ValueError("it gives another name")
        return replies.name(bank, reply)

    return Order(
        request=Frame(bank.name, Sub.SET, data),
        read_reply=read_reply,
        changes=[field.name],
        lasts=replies.IDENTITY_PERIOD,
    )


def _switch(field: Field, value: float) -> Order:
    bank, number = bank_of(field), field.index["n"]
    wanted = Switch.CYCLE if field.action else Switch(int(value))
    data = bytes([number, wanted]) + _digits(value if field.action else 0, 4)
    state = bank.field(number, "state")

    def read_reply(reply: bytes) -> Values:
        values = replies.switch(bank, reply)
        if reply[1] == Switch.NOT_CONTROLLABLE:
            raise Refused(f"{bank.prefix} {number} is not controllable")
        if field.action:
            return values
        if reply[1] != wanted:
            found = Switch(reply[1]).name.lower()
            raise Refused(f"it answered '{found}' for {bank.prefix} {number}")
        return {state: values[state]}  # the time in this reply is only a filler

    changes = [state, bank.field(number, "energy_state")]
    if field.action:
        changes.append(bank.field(number, "cycle_time"))
    return Order(request=Frame(bank.state, Sub.SET, data), read_reply=read_reply, changes=changes)


def _sequence(direction: int, delay: bytes) -> Order:
    def read_reply(reply: bytes) -> Values:
        values = replies.sequence(reply)
        if values["sequence.state"] not in (direction, direction + 1):
            raise Refused("it did not start the sequence")
        return values

    return Order(
        request=Frame(Command.SEQUENCE, Sub.SET, bytes([direction]) + delay),
        read_reply=read_reply,
        changes=["sequence.state", "sequence.delay", *_ALL_OUTLETS],
    )

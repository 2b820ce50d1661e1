"""A write, and the ways in which it can end."""

import contextlib
from enum import Enum, IntEnum, StrEnum
from typing import NamedTuple, Protocol

from translator.core.fields import Field, Value


class Write(NamedTuple):
    """One value for one field."""

    field: Field
    value: Value


class Actions(StrEnum):
    """When a client's write to an action fires it. See `repeats.py`."""

    EDGE = "edge"
    EVERY_WRITE = "every_write"
    WINDOW = "window"
    EVERY_REQUEST = "every_request"
    """For a client that sends a request again until it is answered, as SNMP managers do."""


class Writer(NamedTuple):
    """The client that a write comes from."""

    name: str
    """For the audit log, and to tell clients apart, as in "Modbus 192.0.2.20"."""
    actions: Actions = Actions.EVERY_REQUEST
    partners: tuple[str, ...] = ()
    """The names of others that count as the same client, such as its standby."""


class Outcome(Enum):
    """How a write ended. Each ends in exactly one of these ways."""

    NOT_SENT = "not sent"
    REFUSED = "refused"
    UNKNOWN = "unknown"
    DONE = "done"


class Reason(Enum):
    """Why a write was not done, or may not have been."""

    NO_ACCESS = "this client may not write"
    NOT_WRITABLE = "not writable"
    WRONG_TYPE = "wrong type"
    WRONG_VALUE = "wrong value"
    WRONG_LENGTH = "wrong length"
    UNSUPPORTED = "the device lacks it"
    OFFLINE = "the device is offline"
    BUSY = "the device is busy"
    REJECTED = "the device refused"
    NO_ANSWER = "no answer, so it may or may not have been done"


class WriteError(Exception):
    """A write that was not done, or may not have been."""

    def __init__(
        self, reason: Reason, detail: str = "", outcome: Outcome = Outcome.NOT_SENT
    ) -> None:
        super().__init__(f"{reason.value}: {detail}" if detail else reason.value)
        self.reason, self.detail, self.outcome = reason, detail, outcome
        self.index = 0
        """Which of the request's writes failed."""
        self.sent = 0
        """How many writes of the request the device had already accepted."""

    def again(self) -> "WriteError":
        """The same error, for another request."""
        return WriteError(self.reason, self.detail, self.outcome)


class Cut(IntEnum):
    """What a write switches off. A request's writes go out in this order."""

    NOTHING = 0
    LOAD = 1
    LINK = 2
    """After it the device no longer hears us, for a time or for good."""


class Commands(Protocol):
    """The part of a driver that the gate uses."""

    def check_write(self, field: Field, value: Value) -> None: ...

    def cuts(self, field: Field, value: Value) -> Cut: ...

    def batch(self) -> contextlib.AbstractAsyncContextManager[None]: ...

    async def write(self, field: Field, value: Value) -> None: ...

"""The command path: resync, send once, read back. It ends not sent, refused, unknown or done.

    not sent   NotSent, or a WriteError      nothing left us, or the device found it damaged
    refused    Refused                       the device said no
    unknown    any other error               it left us, and no trustworthy answer came
    done       no error                      the device said yes

After unknown, all that the command could have changed is unknown until it is read again. After
done, it is read back before the client is answered, so that no old value outlives the write.
"""

import contextlib
from collections.abc import AsyncIterator, Awaitable, Callable, Collection
from dataclasses import dataclass
from typing import Generic, Protocol

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, NotSent, Refused
from translator.core.fields import Value
from translator.core.gate import Reason, WriteError
from translator.protocols.base.client import Client
from translator.protocols.base.polling import Values
from translator.protocols.base.transaction import F, Request

MAX_DELAY_S = 15.0
"""A command that could not go out within this time is dropped: its client has given up."""


@dataclass(frozen=True, kw_only=True)
class Command(Generic[F]):
    """What one write is on the wire."""

    request: Request[F]
    check: Callable[[F], Values | None]
    """Gets the reply, and gives any values that it holds.

    Raises Refused if it is a no, NotSent if it says that the request arrived damaged, and
    BadReply or ValueError if it makes no sense.
    """
    changes: Collection[str] = ()
    """The fields whose old values must not outlive it."""
    read_back: bool = True
    """False if the device cannot be asked straight afterwards, or that would take long."""
    verify: Callable[[], None] | None = None
    """Runs after the read-back, and raises BadReply if that does not show the command's effect."""
    before: Callable[[], Awaitable[None]] | None = None
    """Runs in the command's turn, before the resync. An error here means "not sent"."""
    after: Callable[[bool], None] | None = None
    """Runs once it is done (True) or unknown (False), before the read-back."""
    slow: bool = False
    """The device takes seconds over it, and the link carries nothing else meanwhile."""


def in_steps(value: Value, decimals: int = 0) -> int:
    """A number as a count of its last decimal. Raises WriteError if it lies between two steps."""
    exact: float = float(value) * 10**decimals
    if abs(exact - round(exact)) > 0.001:  # a float32 from a PLC is never quite on the step
        steps = f"steps of {10**-decimals}" if decimals else "whole numbers"
        raise WriteError(Reason.WRONG_VALUE, f"the device takes only {steps}")
    return round(exact)


class Owner(Protocol):
    """The part of a driver that the command path uses."""

    @property
    def is_active(self) -> bool: ...

    def report_reply(self, values: Values) -> None: ...

    async def read_back(self, unread: set[str]) -> None: ...

    def forget(self, fields: Collection[str]) -> None: ...


class CommandPath(Generic[F]):
    """Carries out one device's commands. The gate lets it have one request at a time."""

    def __init__(self, client: Client[F], owner: Owner) -> None:
        self._client, self._owner = client, owner
        self._batch: contextlib.AsyncExitStack | None = None
        self._unread: set[str] = set()
        self._may_read_back = True

    @contextlib.asynccontextmanager
    async def batch(self) -> AsyncIterator[None]:
        """The commands inside share one turn, and are read back together after the last."""
        if self._batch is not None:
            yield
            return
        self._may_read_back = True
        try:
            async with contextlib.AsyncExitStack() as self._batch:
                yield
                with contextlib.suppress(DeviceError, ValueError):  # accepted all the same
                    if self._may_read_back:
                        await self._owner.read_back(self._unread)
        finally:
            unread, self._unread, self._batch = self._unread, set(), None
            self._owner.forget(unread)

    async def carry_out(self, command: Command[F], has_effect: Callable[[], None] | None) -> None:
        """`has_effect` stands in for `verify`, where the yes may have been an echo."""
        async with self.batch():
            await self._prepare(command)
            await self._send(command)
            self._may_read_back &= command.read_back
            is_doubtful = command.read_back and self._client.may_have_taken_echo(command.request)
            if verify := command.verify or (has_effect if is_doubtful else None):
                try:
                    await self._owner.read_back(self._unread)
                except (Refused, NotSent, ValueError) as error:
                    raise BadReply(f"cannot read the new value back: {error}") from None
                verify()

    async def _prepare(self, command: Command[F]) -> None:
        assert self._batch is not None
        began = now()
        try:
            self._check_wanted(began)
            await self._batch.enter_async_context(self._client.turn(write=True, slow=command.slow))
            if command.before:
                await command.before()
            await self._client.prepare(command.request)
        except NotSent:
            raise
        except (DeviceError, ValueError) as error:
            raise NotSent(str(error)) from error
        self._check_wanted(began)

    def _check_wanted(self, began: float) -> None:
        if not self._owner.is_active:
            raise NotSent("the device is not being polled just now")
        # Timers do not count the time that the machine was suspended.
        if now() - began > MAX_DELAY_S:
            raise NotSent("it waited too long for the link")

    async def _send(self, command: Command[F]) -> None:
        values: Values | None = None
        is_done: bool | None = False
        try:
            values = command.check(await self._client.command(command.request))
            is_done = True
        except (Refused, NotSent):
            is_done = None
            raise
        except ValueError as error:
            raise BadReply(f"an unreadable reply to {command.request.frame}: {error}") from None
        finally:
            if is_done is not None:
                self._unread.update(command.changes)
                if command.after:
                    command.after(is_done)
        self._owner.report_reply(values or {})
        self._unread.difference_update(values or ())

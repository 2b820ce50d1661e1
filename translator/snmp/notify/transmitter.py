"""Sends one notification at a time to one receiver, and tries again until it has arrived."""

import asyncio
import itertools
import secrets
from collections.abc import Iterable

from translator.config.model import Site
from translator.config.snmp_settings import Receiver
from translator.core.clock import now
from translator.core.errors import ListenError
from translator.core.schema import Endpoint
from translator.snmp.engine_id import EngineIdentity
from translator.snmp.messages import Notice
from translator.snmp.notify.originators import (
    CommunityOriginator,
    NotAccepted,
    Originator,
    Reply,
    UserOriginator,
)
from translator.snmp.notify.route import Route

WAITS = (1.0, 2.0, 4.0, 8.0, 10.0)
"""Seconds after each try of an inform, or of a trap that has no route. The last one repeats."""
MAX_REPORTS = 3
"""An SNMPv3 receiver may answer with its id, and then its time, before it acknowledges."""


class Undelivered(Exception):
    """The notification was given up. The text says why."""


class Rejected(Undelivered):
    """The receiver is there, but does not take this notification."""


class Transmitter:
    """The socket and the SNMPv3 state for one receiver."""

    def __init__(self, site: Site, receiver: Receiver, identity: EngineIdentity | None) -> None:
        self._route = Route(receiver.to)
        self._originator: Originator
        self._settings: object = None
        self.configure(site, receiver, identity)

    def configure(self, site: Site, receiver: Receiver, identity: EngineIdentity | None) -> None:
        """Take a reloaded site. The receiver's address must be the same."""
        self.receiver, self._site = receiver, site
        user = next((user for user in site.snmp.users if user.name == receiver.user), None)
        if self._settings == (receiver, user, identity):
            return
        self._settings = (receiver, user, identity)
        if user and identity:
            self._originator = UserOriginator(receiver, user, identity)
        else:
            self._originator = CommunityOriginator(receiver)

    async def send(self, notice: Notice, deadline: float) -> None:
        """Return when a trap has left or an inform is acknowledged. Raises Undelivered.

        It is tried at least once, and not again after `deadline`.
        """
        request_id = secrets.randbelow(2**31)
        for wait in itertools.chain(WAITS, itertools.repeat(WAITS[-1])):
            next_try = now() + wait
            try:
                await self._route.open()
                source = self._route.source(self._own_endpoints(notice))
                async with asyncio.timeout(wait):
                    await self._try(notice, request_id, source)
                return
            except TimeoutError:
                failure = "no acknowledgement came"
                self._originator.forget_receiver()
            except NotAccepted as refusal:
                failure = f"the receiver reports: {refusal}"
                self._originator.forget_receiver()
            except (OSError, ListenError) as error:
                failure = f"it cannot be reached: {error}"
            await asyncio.sleep(next_try - now())
            if now() >= deadline:
                raise Undelivered(failure)

    def close(self) -> None:
        """Close the socket."""
        self._route.close()

    async def _try(self, notice: Notice, request_id: int, source: str) -> None:
        for _ in range(MAX_REPORTS + 1):
            self._route.send(self._originator.encode(notice, request_id, source), source)
            reply = Reply.UNRELATED if self.receiver.inform else Reply.ACKNOWLEDGED
            while reply is Reply.UNRELATED:
                data = await self._route.replies.get()
                reply = self._originator.read(data, request_id)
            if reply is Reply.REJECTED:
                raise Rejected("the receiver answered with an error")
            if reply is Reply.ACKNOWLEDGED:
                return
        raise NotAccepted("another engine id or time at each try")

    def _own_endpoints(self, notice: Notice) -> Iterable[Endpoint]:
        device = self._site.devices.get(notice.device or "")
        return (*(device.snmp_listen if device else ()), *self._site.snmp.listen)

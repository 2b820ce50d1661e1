"""Sends a test notification from outside the running gateway."""

import asyncio
import contextlib
import secrets
from collections.abc import Iterator
from typing import NamedTuple

from translator.codecs.snmp import keys, message
from translator.config.model import Site
from translator.config.snmp_settings import Receiver
from translator.core.clock import now
from translator.core.errors import ListenError
from translator.core.schema import Endpoint
from translator.snmp.engine import replies
from translator.snmp.engine_id import EngineIdentity, load_identity
from translator.snmp.messages import Malformed
from translator.snmp.notify import gateway_notices
from translator.snmp.notify.route import Route
from translator.snmp.notify.transmitter import Transmitter, Undelivered
from translator.storage import StateFolder, StorageError

RETRY_SECONDS = 2.5
DISCOVERY_SECONDS = 1.0
_LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class Result(NamedTuple):
    """What came of one receiver's test notification."""

    receiver: Receiver
    is_good: bool
    text: str


async def send_tests(site: Site) -> list[Result]:
    """Send translatorTest to each receiver, whatever its filters."""
    has_users = any(receiver.user for receiver in site.snmp.notify)
    running = await _running_identity(site) if has_users else None
    identity = running or (await _saved_identity(site) if has_users else None)
    if identity:
        # No start of the gateway has the boot count 0, so none has these salts.
        identity.salts = keys.salts(0)
    tests = (_send(site, receiver, identity, bool(running)) for receiver in site.snmp.notify)
    return await asyncio.gather(*tests)


async def _send(
    site: Site, receiver: Receiver, identity: EngineIdentity | None, is_running: bool
) -> Result:
    is_v3_trap = receiver.user and not receiver.inform
    if is_v3_trap and identity is None:
        return Result(receiver, False, "not sent: the engine id is not known; start the gateway")
    with contextlib.closing(Transmitter(site, receiver, identity or EngineIdentity())) as sender:
        try:
            await sender.send(gateway_notices.test(site.snmp.enterprise), now() + RETRY_SECONDS)
        except Undelivered as failure:
            return Result(receiver, False, f"failed: {failure}")
    if receiver.inform:
        return Result(receiver, True, "acknowledged")
    text = "sent; a trap is not acknowledged, so look at the receiver"
    if is_v3_trap and identity:
        text += f". Engine id 0x{identity.id.hex()}"
        if not is_running:
            text += ". The gateway did not tell its time, so the receiver may drop this as old"
    return Result(receiver, True, text)


def _own_endpoints(site: Site) -> Iterator[Endpoint]:
    yield from site.snmp.listen
    for device in site.devices.values():
        yield from device.snmp_listen


async def _running_identity(site: Site) -> EngineIdentity | None:
    """The running gateway's id, boot count and time.

    They must not be guessed: after a trap with a later time, a receiver drops the gateway's own.
    """
    own = next(_own_endpoints(site), None)
    if own is None:
        return None
    with (
        contextlib.closing(Route(Endpoint(_LOOPBACK.get(own.host, own.host), own.port))) as route,
        contextlib.suppress(OSError, ListenError, Malformed),
    ):
        await route.open()
        route.send(message.probe(secrets.randbelow(2**31), 1), route.source([own]))
        reply = replies.v3_reply(await asyncio.wait_for(route.replies.get(), DISCOVERY_SECONDS))
        saved = await _saved_identity(site)
        # Another agent may have the port.
        if saved is None or saved.id == reply.engine_id:
            return EngineIdentity(reply.engine_id, reply.boots, now() - reply.time)
    return None


async def _saved_identity(site: Site) -> EngineIdentity | None:
    """The last start's id and boot count, at time 0."""
    saved = None
    with contextlib.suppress(StorageError):
        saved = await load_identity(StateFolder(site.state_dir, read_only=True))
    given = site.snmp.engine_id
    return EngineIdentity(given, 0) if given and not (saved and saved.id == given) else saved

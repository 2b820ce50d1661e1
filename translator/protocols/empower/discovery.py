"""Asks one bus address whether a module is there."""

import contextlib

from translator.core.errors import BadReply, NoReply, NotSent, Refused
from translator.links.link import Channel
from translator.protocols.empower.client import EmpowerClient
from translator.protocols.empower.replies import IDENTITY
from translator.protocols.protocol import Found


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    """The module at this address, if there is one."""
    client = EmpowerClient(channel, timeout, address=address or 0)
    try:
        await client.probe()
    except (NoReply, BadReply):
        return None
    description = "Empower RF amplifier"
    with contextlib.suppress(NoReply, BadReply, Refused, NotSent):
        description += f" {IDENTITY.values(await client.get(IDENTITY.code))['model']}"
    return Found(mapping="empower", description=description.strip(), keys={"address": address or 0})

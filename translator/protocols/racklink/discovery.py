"""Recognises a RackLink without logging in."""

import contextlib

from translator.core.errors import BadReply, NoReply
from translator.links.link import Channel
from translator.protocols.protocol import Found
from translator.protocols.racklink.client import RackLinkClient, request_for
from translator.protocols.racklink.codec import Command, get


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    """One Get. A PDU refuses it with a NACK, unless a serial line is still logged in."""
    with contextlib.closing(RackLinkClient(channel, timeout)) as client:
        try:
            async with client.turn():
                await client.transact(request_for(get(Command.OUTLET_COUNT)))
        except (NoReply, BadReply):
            return None
    description = "Middle Atlantic RackLink PDU"
    return Found(mapping="racklink", description=description, needs_password=True)

"""Asks one bus address whether a module is there."""

import contextlib

from translator.core.errors import BadReply, NoReply
from translator.core.trace import Trace
from translator.links.link import Channel
from translator.protocols.empower.bus import Bus
from translator.protocols.empower.dialogue import Dialogue
from translator.protocols.empower.readings import IDENTITY, Values
from translator.protocols.protocol import Found


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    address = address or 0
    identity: Values = {}
    try:
        async with channel.turn() as connection:
            dialogue = Dialogue(connection, Bus(), Trace("discover"), master=0, address=address)
            await dialogue.ping(timeout)
            with contextlib.suppress(NoReply, BadReply):
                identity = IDENTITY.values((await dialogue.read(IDENTITY.command, timeout)).data)
    except (NoReply, BadReply):
        return None
    description = f"Empower RF amplifier {identity.get('model', '')}".strip()
    return Found(mapping="empower", description=description, keys={"address": address})

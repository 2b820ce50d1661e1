"""Asks one address who is there."""

from translator.core.errors import BadReply, NoReply
from translator.core.text import decode_device_text, printable
from translator.core.trace import Trace
from translator.links.link import Channel
from translator.protocols.protocol import Found
from translator.protocols.sec import codec
from translator.protocols.sec.conversation import Conversation
from translator.protocols.sec.dialects import REVISION_26, revision_30

FIRST_ADDRESS = 1


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    """Revision 2.6 has no address, and is looked for along with the first."""
    address = address or FIRST_ADDRESS
    trace = Trace("discover")
    try:
        return await _ask_30(Conversation(revision_30(address), channel, timeout, trace), address)
    except (NoReply, BadReply):
        if address != FIRST_ADDRESS:
            return None
    try:
        return await _ask_26(Conversation(REVISION_26, channel, timeout, trace))
    except (NoReply, BadReply):
        return None


async def _ask_30(conversation: Conversation, address: int) -> Found:
    listed = await conversation.get(codec.LIST_GROUPS)
    groups = (
        [int(token) for token in listed.data.split(b",") if token.strip().isdigit()]
        if listed
        else []
    )
    is_ups = any(1 <= group <= 9 for group in groups)
    if not groups:
        for xid in (102, 202, 401):
            is_ups = is_ups or await conversation.get(codec.one_xid(xid)) is not None
    names = []
    for xid in (101, 102) if is_ups else (1001, 1002):
        if reply := await conversation.get(codec.one_xid(xid)):
            names.append(codec.split(reply.data)[0])
    return Found(
        mapping="sec-ups" if is_ups else "sec-aux",
        description=_describe(names, f"SEC 3.0 {'UPS' if is_ups else 'auxiliary unit'}"),
        keys={"address": address},
    )


async def _ask_26(conversation: Conversation) -> Found:
    replies = [await conversation.get(command) for command in (b"MAN", b"MOD")]
    description = _describe([reply.data for reply in replies if reply], "SEC 2.6 UPS")
    return Found(mapping="sec-ups", description=description, keys={"revision": "2.6"})


def _describe(names: list[bytes], kind: str) -> str:
    name = printable(" ".join(decode_device_text(b" ".join(names)).split()))
    return f"{name} ({kind})" if name else kind

"""Asks one address who is there."""

import contextlib

from translator.core.errors import BadReply, NoReply
from translator.core.text import decode_device_text, printable
from translator.links.link import Channel
from translator.protocols.protocol import Found
from translator.protocols.sec import codec
from translator.protocols.sec.client import SecClient
from translator.protocols.sec.client26 import Client26
from translator.protocols.sec.frames import Frame, Type

FIRST_ADDRESS = 1


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    """The unit at this address. Revision 2.6 has none, and is looked for along with the first."""
    address = address or FIRST_ADDRESS
    with contextlib.suppress(NoReply, BadReply):
        return await _ask_30(SecClient(channel, timeout, unit=address))
    if address == FIRST_ADDRESS:
        with contextlib.suppress(NoReply, BadReply):
            return await _ask_26(Client26(channel, timeout))
    return None


def roll_call(address: int) -> bytes:
    """A Query, which every unit acknowledges."""
    return codec.encode(Frame(Type.QUERY, address))


async def _ask_30(client: SecClient) -> Found:
    listed = codec.numbers_in(await client.get(codec.LIST_GROUPS))
    is_ups = any(1 <= group <= 9 for group in listed)
    for xid in () if listed else (102, 202, 401):
        is_ups = is_ups or await client.get(codec.one_xid(xid)) is not None
    names = [await client.get(codec.one_xid(x)) for x in ((101, 102) if is_ups else (1001, 1002))]
    kind = f"SEC 3.0 {'UPS' if is_ups else 'auxiliary unit'}"
    return Found(
        mapping="sec-ups" if is_ups else "sec-aux",
        description=_describe([codec.split(name or b"")[0] for name in names], kind),
        keys={"address": client.unit},
    )


async def _ask_26(client: Client26) -> Found:
    await client.probe()
    description = _describe([await client.get(x) or b"" for x in (b"MAN", b"MOD")], "SEC 2.6 UPS")
    return Found(mapping="sec-ups", description=description, keys={"revision": "2.6"})


def _describe(names: list[bytes], kind: str) -> str:
    name = printable(" ".join(decode_device_text(b" ".join(names)).split()))
    return f"{name} ({kind})" if name else kind

"""Recognises a RackLink without logging in."""

from translator.core.clock import now
from translator.links.link import Channel
from translator.protocols.protocol import Found
from translator.protocols.racklink.codec import PING, Command, Decoder, Frame, Sub, get


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    """One Get. A PDU refuses it with a NACK, unless a serial line is still logged in."""
    decoder = Decoder()
    async with channel.turn() as connection:
        connection.take_input()
        connection.send(get(Command.OUTLET_COUNT).encode())
        deadline = now() + timeout
        while now() < deadline and (data := await connection.receive(deadline)):
            if any(
                isinstance(event, Frame) and _is_from_pdu(event) for event in decoder.feed(data)
            ):
                return Found(
                    mapping="racklink",
                    description="Middle Atlantic RackLink PDU",
                    needs_password=True,
                )
    return None


def _is_from_pdu(frame: Frame) -> bool:
    is_count = (frame.command, frame.sub) == (Command.OUTLET_COUNT, Sub.RESPONSE)
    return frame.nack is not None or frame == PING or is_count

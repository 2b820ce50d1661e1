"""The full path for v1 and v2c requests."""

from translator.snmp import ber, pdus
from translator.snmp.engine import syntax
from translator.snmp.messages import RESPONSE, Answer, Request, Send


def receive(data: bytes, version: int, send: Send) -> Request:
    """Decode a request. Raises Malformed."""
    message, _ = syntax.decode(data, syntax.COMMUNITY_MESSAGE)
    community, pdu = bytes(message["community"]), syntax.pdu_of(message["pdu"])
    syntax.require_request(pdu, version)

    def respond(answer: Answer) -> None:
        response = pdus.encode_pdu(RESPONSE, ber.integer(pdu.request_id), answer)
        send(pdus.community_message(version, community, response))

    def room(max_size: int) -> int:
        return max_size - pdus.MAX_FRAMING_BYTES - len(community)

    return Request(version=version, principal=community, pdu=pdu, room=room, respond=respond)

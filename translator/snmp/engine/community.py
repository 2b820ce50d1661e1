"""v1 and v2c messages."""

from typing import Any

from pyasn1.codec.ber import decoder, encoder
from pysnmp.proto import rfc1157, rfc1901

from translator.snmp.engine import pdus
from translator.snmp.messages import (
    ENVELOPE,
    LARGEST_DATAGRAM,
    V1,
    V2C,
    Answer,
    Malformed,
    Notice,
    Request,
    Send,
)

_MESSAGES = {V1: rfc1157.Message, V2C: rfc1901.Message}


def _decode(data: bytes, version: int) -> tuple[bytes, Any]:
    message, rest = decoder.decode(data, asn1Spec=_MESSAGES[version]())
    if rest:
        raise Malformed
    return bytes(message[1]), message[2].getComponent()


def _encode(version: int, community: bytes, pdu: Any) -> bytes:
    message = _MESSAGES[version]()
    message[0], message[1] = version, community
    message[2].setComponentByType(
        pdu.tagSet, pdu, verifyConstraints=False, matchTags=False, matchConstraints=False
    )
    return bytes(encoder.encode(message))


def receive(data: bytes, version: int, send: Send) -> Request:
    try:
        community, decoded = _decode(data, version)
        pdu = pdus.request_of(decoded)
    except Exception:
        raise Malformed from None

    def respond(answer: Answer) -> None:
        send(_encode(version, community, pdus.response(version, pdu.request_id, answer)))

    room = LARGEST_DATAGRAM - ENVELOPE - len(community)
    return Request(version=version, principal=community, pdu=pdu, room=room, respond=respond)


def v1_trap(community: bytes, notice: Notice, agent_address: str) -> bytes:
    return _encode(V1, community, pdus.v1_trap(notice, agent_address))


class Originator:
    """v2c notifications to one receiver. It has the methods of SNMPv3's."""

    def __init__(self, community: bytes) -> None:
        self._community = community

    def start_over(self) -> None:
        pass

    def encode(self, notice: Notice, request_id: int, *, inform: bool) -> bytes:
        return _encode(V2C, self._community, pdus.notification(notice, request_id, inform=inform))

    def outcome(self, data: bytes, request_id: int) -> bool | None:
        try:
            return pdus.acknowledges(_decode(data, V2C)[1], request_id) or None
        except Exception:
            return None

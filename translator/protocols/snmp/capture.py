"""What a capture holds of SNMP, and how a replay answers from it.

The client records each PDU in a v1 or v2c message with a stand-in for the community. So a capture
has no secret, nor an SNMPv3 digest to test guesses against, and one of an encrypted link replays.
"""

from translator.codecs.snmp import ber
from translator.codecs.snmp.pdu import community_message
from translator.core.capture.rules import STAND_IN, CaptureRules
from translator.protocols.snmp.codec import CommunityMessage, Pdu, decode_community


def as_recorded(version: int, pdu: Pdu) -> bytes:
    """The message that stands for this PDU in a capture."""
    return community_message(version, STAND_IN, pdu.encode())


def unreadable_as_recorded(data: bytes) -> bytes:
    """A datagram that is no sound message: from its PDU on, if it has a community before that."""
    try:
        version_at = ber.span(data, 1)[0]
        community_at = ber.span(data, version_at + 1)[1]
        start, end = ber.span(data, community_at + 1)
        if data[community_at] == ber.OCTETS:
            return data[:start] + b"*" * len(data[start:end]) + data[end:]
    except IndexError:
        pass
    return b"*" * len(data)


class SnmpCaptureRules(CaptureRules):
    """A request is known by its PDU, without its id."""

    knows_logins = True

    def key(self, request: bytes) -> bytes:
        asked = _message(request)
        return as_recorded(asked.version, asked.pdu._replace(number=0)) if asked else request[:1]

    def answer(self, reply: bytes, captured: bytes, request: bytes) -> bytes:
        before, asked, rest = _message(captured), _message(request), reply
        while before and asked and (found := _message(rest)):
            if found.pdu.number == before.pdu.number:
                pdu = found.pdu._replace(number=asked.pdu.number)
                return community_message(asked.version, asked.community, pdu.encode())
            try:
                rest = rest[ber.span(rest, 1)[1] :]
            except IndexError:
                break
        return reply


def _message(data: bytes) -> CommunityMessage | None:
    try:
        return decode_community(data)
    except ValueError:
        return None

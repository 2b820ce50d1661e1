"""Decodes what a receiver answers to an inform. Each function raises Malformed."""

from typing import NamedTuple

from pysnmp.proto.secmod.rfc3414.service import UsmSecurityParameters

from translator.snmp.engine import syntax
from translator.snmp.messages import Pdu


class V3Reply(NamedTuple):
    """An SNMPv3 message that has not yet been authenticated."""

    message_id: int
    flags: int
    engine_id: bytes
    boots: int
    time: int
    user: bytes
    digest: bytes
    salt: bytes
    pdu: Pdu | bytes
    """Bytes if it is encrypted."""


def community_pdu(data: bytes) -> Pdu:
    """The PDU of a v2c message."""
    return syntax.pdu_of(syntax.decode(data, syntax.COMMUNITY_MESSAGE)[0]["pdu"])


def scoped_pdu(data: bytes) -> Pdu:
    """The PDU of a decrypted SNMPv3 message."""
    return syntax.pdu_of(syntax.decode(data, syntax.SCOPED_PDU)[0]["pdu"])


def v3_reply(data: bytes) -> V3Reply:
    """The parts of an SNMPv3 message."""
    message, _ = syntax.decode(data, syntax.V3_MESSAGE)
    security, _ = syntax.decode(bytes(message["security"]), UsmSecurityParameters())
    header, body = message["header"], message["data"].getComponent()
    is_plain = message["data"].getName() == "plaintext"
    return V3Reply(
        message_id=int(header["msgID"]),
        flags=bytes(header["msgFlags"])[0],
        engine_id=bytes(security[0]),
        boots=int(security[1]),
        time=int(security[2]),
        user=bytes(security[3]),
        digest=bytes(security[4]),
        salt=bytes(security[5]),
        pdu=syntax.pdu_of(body["pdu"]) if is_plain else bytes(body),
    )

"""A client's side of v1 and v2c, encoded and decoded by pysnmp alone."""

from typing import NamedTuple

from pyasn1.codec.ber import decoder, encoder
from pyasn1.type import univ
from pysnmp.proto import api

V1, V2C = 0, 1
_PDUS = {
    "get": "GetRequestPDU",
    "next": "GetNextRequestPDU",
    "bulk": "GetBulkRequestPDU",
    "set": "SetRequestPDU",
}


class Reply(NamedTuple):
    status: str
    index: int
    varbinds: list
    request_id: int = 0

    @property
    def error(self):
        return self.status, self.index

    @property
    def values(self):
        return [value for _, value in self.varbinds]


def request(kind, names, community="public", version=V2C, request_id=1, counts=(0, 0)):
    """`names` are OIDs or, for a SET, pairs of an OID and a pysnmp value."""
    module = api.PROTOCOL_MODULES[version]
    pdu = getattr(module, _PDUS[kind])()
    pdu[0], pdu[1], pdu[2] = request_id, *counts
    varbinds = names if kind == "set" else [(name, module.Null("")) for name in names]
    module.apiPDU.set_varbinds(pdu, varbinds)
    message = module.Message()
    message[0], message[1] = version, community
    module.apiMessage.set_pdu(message, pdu)
    return encoder.encode(message)


def plain(value):
    if isinstance(value, univ.Null):
        return type(value).__name__
    if isinstance(value, univ.Integer):
        return int(value)
    is_text = type(value).__name__ == "OctetString"
    return bytes(value).decode(errors="backslashreplace") if is_text else value.prettyPrint()


def varbinds_of(listed):
    return [(str(bound[0]), plain(bound[1].getComponent(True))) for bound in listed]


def pdu_of(data):
    module = api.PROTOCOL_MODULES[int(api.decodeMessageVersion(data))]
    message, rest = decoder.decode(data, asn1Spec=module.Message())
    assert not rest
    return message[2].getComponent()


def reply(data):
    pdu = pdu_of(data)
    return Reply(pdu[1].prettyPrint(), int(pdu[2]), varbinds_of(pdu[3]), int(pdu[0]))

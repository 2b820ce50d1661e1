"""What the contract suite must know of SNMP."""

from functools import partial

from tests.protocols.declared import mapping_of, protocol_of, simulator_of
from translator.codecs.snmp import ber, message
from translator.codecs.snmp.keys import Keys, salts
from translator.codecs.snmp.pdu import RESPONSE, SET, Status, community_message
from translator.protocols.snmp.codec import CommunityMessage, decode
from translator.protocols.snmp.options import Options
from translator.testing.contract import Subject

MAPPING = mapping_of("""
    protocol: snmp
    fields:
      speed: {oid: 1.3.6.1.4.1.32473.1.0}
      setpoint: {oid: 1.3.6.1.4.1.32473.2.0, type: Integer32, access: read-write}
      current: {oid: 1.3.6.1.4.1.32473.3.0, scale: 10}
      hours: {oid: 1.3.6.1.4.1.32473.4.0, every: 1500ms}
""")
CURRENT = (1, 3, 6, 1, 4, 1, 32473, 3, 0)
USER = {
    "user": "u",
    "auth": "sha256",
    "auth_key": "auth-key",
    "priv": "aes128",
    "priv_key": "priv-key",
}
KEYS = Keys(Options(**USER).keyed_user, simulator_of(MAPPING).engine_id)


def pdu_in(data):
    request = decode(data)
    return request.pdu if isinstance(request, CommunityMessage) else request.scoped(KEYS)[1]


def with_pdu(data, pdu):
    """A message like this one, around another PDU."""
    if isinstance(old := decode(data), CommunityMessage):
        return community_message(old.version, old.community, pdu.encode())
    engine = message.authority(old.engine_id, old.boots, old.time)
    body = message.scope(old.engine_id, b"") + pdu.encode()
    return message.secured(ber.integer(old.number), KEYS.level, engine, KEYS, salts(1), body)


def _refusal(data):
    request = pdu_in(data)
    status = Status.BAD_VALUE if request.kind == SET else Status.GEN_ERR
    return with_pdu(data, request._replace(kind=RESPONSE, status=status))


def _subject(**options):
    return Subject(
        protocol=protocol_of(MAPPING),
        simulator=partial(simulator_of, MAPPING, values=["speed=7"], **options),
        link="snmp://127.0.0.1",
        keys={"sources": MAPPING.sources, "options": options},
        reading="current",
        readings=(1.5, 2.5, 3.5),
        set_reading=lambda simulator, amperes: simulator.__setitem__("current", amperes),
        is_read=lambda data: CURRENT in [bound.oid for bound in pdu_in(data).varbinds],
        other="speed",
        write=("setpoint", 85),
        is_write=lambda data: pdu_in(data).kind == SET,
        refusal=_refusal,
    )


SUBJECTS = {"snmp-v1": _subject(version="v1"), "snmp-v3": _subject(**USER)}

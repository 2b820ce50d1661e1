"""A client's side of SNMPv3, on pysnmp's keys, ciphers and decoder and none of the gateway's.

A request is first a draft, with a blank digest and a plain PDU. `Client.seal` encrypts and signs a
draft even if it is damaged, so that the damage gets past the digest.
"""

import functools
import hmac
from typing import NamedTuple

from pyasn1.codec.ber import decoder, encoder
from pyasn1.type import univ
from pysnmp.entity import config
from pysnmp.proto.mpmod.rfc3412 import ScopedPDU, SNMPv3Message
from pysnmp.proto.secmod.rfc3414.service import UsmSecurityParameters

from tests.snmp import wire

ENGINE_ID, BOOTS = bytes.fromhex("80001f88050102030405060708090a0b0c"), 5
SAVED_ENGINE = f'{{"version": 1, "engine_id": "{ENGINE_ID.hex()}", "boots": {BOOTS - 1}}}'
AUTH = {
    "md5": (config.USM_AUTH_HMAC96_MD5, 12),
    "sha1": (config.USM_AUTH_HMAC96_SHA, 12),
    "sha224": (config.USM_AUTH_HMAC128_SHA224, 16),
    "sha256": (config.USM_AUTH_HMAC192_SHA256, 24),
    "sha384": (config.USM_AUTH_HMAC256_SHA384, 32),
    "sha512": (config.USM_AUTH_HMAC384_SHA512, 48),
}
PRIV = {
    None: None,
    "des": config.USM_PRIV_CBC56_DES,
    "aes128": config.USM_PRIV_CFB128_AES,
    "aes192": config.USM_PRIV_CFB192_AES_BLUMENTHAL,
    "aes256": config.USM_PRIV_CFB256_AES_BLUMENTHAL,
    "aes192c": config.USM_PRIV_CFB192_AES,
    "aes256c": config.USM_PRIV_CFB256_AES,
}
_SALT = b"<a salt>"


def wrap(tag, *parts):
    content = b"".join(parts)
    return bytes([tag]) + encoder.encode(univ.OctetString(content))[1:]


def integers(*numbers):
    return b"".join(encoder.encode(univ.Integer(number)) for number in numbers)


def pdu(kind, names, request_id=77, counts=(0, 0)):
    data = wire.request(kind, names, request_id=request_id, counts=counts)
    return data[data.index(b"public") + 6 :]


def draft(
    content,
    *,
    user=b"",
    flags=4,
    digest_size=0,
    engine_id=b"",
    boots=0,
    time=0,
    context=b"",
    message_id=9,
    max_size=65507,
    block=1,
):
    """With only `content`, a discovery probe."""
    body = wrap(0x30, wrap(4, engine_id), wrap(4, context), content)
    if flags & 2:
        body = wrap(4, body, bytes(-len(body) % block))
    texts = (user, b"#" * digest_size, _SALT if flags & 2 else b"")
    security = wrap(0x30, wrap(4, engine_id), integers(boots, time), *(wrap(4, t) for t in texts))
    header = wrap(0x30, integers(message_id, max_size), wrap(4, bytes([flags])), integers(3))
    return wrap(0x30, integers(3), header, wrap(4, security), body)


class Reply(NamedTuple):
    message_id: int
    flags: int
    engine: tuple
    user: bytes
    salt: bytes
    scope: tuple
    kind: str
    pdu: wire.Reply


class Client:
    def __init__(self, auth, priv, **keys):
        self.name, self._auth = f"{auth}-{priv}", auth
        secrets = {"auth_key": "auth-secret", "priv_key": priv and "priv-secret"}
        self.settings = {"name": self.name, "auth": auth, "priv": priv, **secrets, **keys}
        self.level = 3 if priv else 1
        self._protocol, self._digest_size = AUTH[auth]
        self._cipher = priv and config.PRIV_SERVICES[PRIV[priv]]
        self._block = 8 if priv == "des" else 1

    @functools.cached_property
    def _auth_key(self):
        service = config.AUTH_SERVICES[self._protocol]
        return bytes(service.localize_key(service.hash_passphrase(b"auth-secret"), _ENGINE))

    @functools.cached_property
    def _priv_key(self):
        key = self._cipher.hash_passphrase(self._protocol, b"priv-secret")
        return self._cipher.localize_key(self._protocol, key, _ENGINE)

    def draft(self, content, **changes):
        usual = {"user": self.name.encode(), "flags": self.level | 4, "block": self._block}
        usual |= {"digest_size": self._digest_size, "engine_id": ENGINE_ID, "boots": BOOTS}
        return draft(content, **usual | changes)

    def seal(self, data, boots=BOOTS, time=0):
        head, salt, body = data.partition(_SALT)
        if self._cipher and len(body) > 2:
            at = 2 + max(body[1] - 0x80, 0)
            plain = body[at:]
            secret, salt = self._cipher.encrypt_data(self._priv_key, (boots, time, None), plain)
            data = head + bytes(salt) + body[:at] + bytes(secret)[: len(plain)]
        head, found, rest = data.partition(b"#" * self._digest_size)
        return head + self._digest(head, rest) + rest if found else data

    def request(self, content, **changes):
        clock = {key: changes[key] for key in ("boots", "time") if key in changes}
        return self.seal(self.draft(content, **changes), **clock)

    def read(self, data):
        """The reply, whose digest must be right."""
        message, rest = decoder.decode(data, asn1Spec=SNMPv3Message())
        security, _ = decoder.decode(bytes(message[2]), asn1Spec=UsmSecurityParameters())
        engine_id, boots, time, user, digest, salt = security.values()
        flags, scoped = bytes(message[1][2])[0], message[3].getComponent()
        assert not rest
        if flags & 1:
            assert bytes(digest) == self._digest(*data.split(bytes(digest)))
        if flags & 2:
            plain = self._cipher.decrypt_data(self._priv_key, (boots, time, salt), scoped)
            scoped, _ = decoder.decode(plain, asn1Spec=ScopedPDU())
        inner = scoped[2].getComponent()
        return Reply(
            message_id=int(message[1][0]),
            flags=flags,
            engine=(bytes(engine_id), int(boots), int(time)),
            user=bytes(user),
            salt=bytes(salt),
            scope=(bytes(scoped[0]), bytes(scoped[1])),
            kind=scoped[2].getName(),
            pdu=wire.Reply(
                inner[1].prettyPrint(), int(inner[2]), wire.varbinds_of(inner[3]), int(inner[0])
            ),
        )

    def _digest(self, before, after):
        blanked = before + bytes(self._digest_size) + after
        return hmac.digest(self._auth_key, blanked, self._auth)[: self._digest_size]


_ENGINE = univ.OctetString(ENGINE_ID)

"""A user's keys for one engine: digests (RFC 3414, 7860) and encryption (RFC 3414, 3826)."""

import hashlib
import hmac
import itertools
import secrets
from collections.abc import Iterator

from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.decrepit.ciphers.modes import CFB
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.ciphers import Cipher
from cryptography.hazmat.primitives.ciphers.algorithms import AES
from cryptography.hazmat.primitives.ciphers.modes import CBC, ECB
from cryptography.hazmat.primitives.hmac import HMAC

from translator.config.snmp_settings import User

AUTH, PRIV, REPORTABLE = 1, 2, 4
"""The bits of msgFlags. A security level is the first two."""
SALT_BYTES = 8
DIGEST_BYTES = {"md5": 12, "sha1": 12, "sha224": 16, "sha256": 24, "sha384": 32, "sha512": 48}

_KEY_BYTES = {"des": 16, "aes128": 16, "aes192": 24, "aes192c": 24, "aes256": 32, "aes256c": 32}
_STRETCHED_BYTES = 2**20
_SALT_COUNTER_BITS = 44
_AES_BLOCK_BYTES = 16
_PADDING = [bytes(-size % _AES_BLOCK_BYTES) for size in range(_AES_BLOCK_BYTES)]


def salts(boots: int) -> Iterator[bytes]:
    """Salts that no other start of the engine uses.

    The boot count is the high part. The counter below it starts at random, for a start that could
    not save its boot count, and has room for years of requests at full speed.
    """
    first = boots << _SALT_COUNTER_BITS | secrets.randbits(_SALT_COUNTER_BITS - 1)
    return ((number % 2**64).to_bytes(SALT_BYTES) for number in itertools.count(first))


def localized_key(algorithm: str, passphrase: bytes, engine_id: bytes) -> bytes:
    """The key that a passphrase gives for one engine (RFC 3414, A.2)."""
    stretched = passphrase * (_STRETCHED_BYTES // len(passphrase) + 1)
    key = hashlib.new(algorithm, stretched[:_STRETCHED_BYTES]).digest()
    return hashlib.new(algorithm, key + engine_id + key).digest()


def _privacy_key(user: User, engine_id: bytes) -> bytes:
    assert user.priv and user.priv_key
    key = localized_key(user.auth, user.priv_key.get_secret_value().encode(), engine_id)
    # The two forms of AES-192 and AES-256 differ only in how they lengthen a short key.
    if user.priv.endswith("c"):
        key += localized_key(user.auth, key, engine_id)
    else:
        key += hashlib.new(user.auth, key).digest()
    return key[: _KEY_BYTES[user.priv]]


class _Aes:
    """AES in CFB mode (RFC 3826).

    Making a cipher for each IV costs more than the encryption, so two are kept. CFB's only state is
    its last block of ciphertext: after a block of ciphertext that equals the IV, a kept cipher goes
    on exactly as a new one would begin.
    """

    def __init__(self, key: bytes) -> None:
        self._last_block = bytes(_AES_BLOCK_BYTES)
        stream = Cipher(AES(key), CFB(self._last_block))
        self._encrypt, self._decrypt = stream.encryptor().update, stream.decryptor().update
        self._encrypt_block = Cipher(AES(key), ECB()).encryptor().update

    def encrypt(self, clock: bytes, salt: bytes, plain: bytes) -> bytes:
        iv, size, secret = clock + salt, len(plain), b""
        assert len(iv) == _AES_BLOCK_BYTES
        # It takes a second round only if an earlier call was cut short.
        while not secret.startswith(iv):
            lead = int.from_bytes(self._encrypt_block(self._last_block)) ^ int.from_bytes(iv)
            secret = self._encrypt(
                lead.to_bytes(_AES_BLOCK_BYTES) + plain + _PADDING[size % _AES_BLOCK_BYTES]
            )
            self._last_block = secret[-_AES_BLOCK_BYTES:]
        return secret[_AES_BLOCK_BYTES : _AES_BLOCK_BYTES + size]

    def decrypt(self, clock: bytes, salt: bytes, secret: bytes) -> bytes:
        iv, size = clock + salt, len(secret)
        if len(iv) != _AES_BLOCK_BYTES:
            return b""
        plain = self._decrypt(iv + secret + _PADDING[size % _AES_BLOCK_BYTES])
        return plain[_AES_BLOCK_BYTES : _AES_BLOCK_BYTES + size]


class _Des:
    def __init__(self, key: bytes) -> None:
        # Triple DES with one key three times is DES.
        self._key, self._pre_iv = TripleDES(key[:8] * 3), int.from_bytes(key[8:])

    def encrypt(self, clock: bytes, salt: bytes, plain: bytes) -> bytes:
        return self._cipher(salt).encryptor().update(plain + bytes(-len(plain) % 8))

    def decrypt(self, clock: bytes, salt: bytes, secret: bytes) -> bytes:
        return b"" if len(secret) % 8 else self._cipher(salt).decryptor().update(secret)

    def _cipher(self, salt: bytes) -> Cipher[CBC]:
        return Cipher(self._key, CBC((self._pre_iv ^ int.from_bytes(salt)).to_bytes(8)))


class Keys:
    """One user's keys, localized to the authoritative engine of a message.

    The methods of `cipher` take the message's boot count and time as eight bytes, and its salt.
    """

    def __init__(self, user: User, engine_id: bytes) -> None:
        self.name = user.name.encode()
        self.level = AUTH | PRIV if user.priv else AUTH
        self.blank_digest = bytes(DIGEST_BYTES[user.auth])
        key = localized_key(user.auth, user.auth_key.get_secret_value().encode(), engine_id)
        self._hmac = HMAC(key, getattr(hashes, user.auth.upper())())
        self.cipher: _Aes | _Des | None = None
        if user.priv:
            self.cipher = (_Des if user.priv == "des" else _Aes)(_privacy_key(user, engine_id))

    def digest(self, before: bytes, after: bytes) -> bytes:
        """The digest of the message that has these bytes on either side of it."""
        mac = self._hmac.copy()
        mac.update(before + self.blank_digest + after)
        return mac.finalize()[: len(self.blank_digest)]

    def is_authentic(self, before: bytes, digest: bytes, after: bytes) -> bool:
        """Check a message's digest, in constant time."""
        return hmac.compare_digest(digest, self.digest(before, after))

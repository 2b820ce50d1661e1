"""SNMP requests, and the reading of replies. It shares no code with any server that it times."""

import hashlib
import hmac
import socket
from functools import lru_cache

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes

from tests.bench.client import Transaction

GET, RESPONSE, GET_BULK, REPORT = 0xA0, 0xA2, 0xA5, 0xA8
USER, AUTH_KEY, PRIV_KEY = "bench", "bench-auth-key", "bench-priv-key"
"""With SHA-256 and AES-128."""

_INTEGER, _OCTETS, _OID, _SEQUENCE = 0x02, 0x04, 0x06, 0x30
_REPORTABLE, _AUTH_PRIV = 4, 3
_NO_MAC = bytes(24)


def _tagged(tag, *parts):
    content = b"".join(parts)
    length = bytes([len(content)]) if len(content) < 128 else b"\x82" + len(content).to_bytes(2)
    return bytes([tag]) + length + content


def _integers(*numbers):
    return b"".join(_tagged(_INTEGER, n.to_bytes(n.bit_length() // 8 + 1)) for n in numbers)


def _items(data):
    at = 0
    while at < len(data):
        tag, size, at = data[at], data[at + 1], at + 2
        if size >= 128:
            size, at = int.from_bytes(data[at : at + size - 128]), at + size - 128
        assert at + size <= len(data), f"cut short: {data.hex()}"
        yield tag, data[at : at + size]
        at += size


def _contents(data):
    return [content for _, content in _items(data)]


def _message(data):
    """Padding may follow it."""
    _, content = next(_items(data))
    return list(_items(content))


def name_of(oid):
    first, second, *arcs = map(int, oid.split("."))
    name = [first * 40 + second]
    for arc in arcs:
        name += [arc >> shift & 127 | 128 for shift in (28, 21, 14, 7) if arc >> shift]
        name.append(arc & 127)
    return bytes(name)


def _pdu(number, name, repetitions):
    varbind = _tagged(_SEQUENCE, _tagged(_OID, name), b"\x05\0") if name else b""
    kind = GET_BULK if repetitions else GET
    return _tagged(kind, _integers(number, 0, repetitions), _tagged(_SEQUENCE, varbind))


@lru_cache(4096)
def _varbinds(content):
    """A value is a number, or for any other type its tag and bytes."""
    pairs = [_items(varbind) for varbind in _contents(content)]
    return [
        (name, int.from_bytes(value, signed=True) if tag == _INTEGER else (tag, value))
        for (_, name), (tag, value) in pairs
    ]


def _answers(pdu, number, are_right):
    request_id, status, _, varbinds = _contents(pdu[1])
    head = (pdu[0], int.from_bytes(request_id), status)
    return head == (RESPONSE, number, b"\0") and are_right(_varbinds(varbinds))


def v2c_read(number, name, repetitions, are_right, community="public"):
    """A GET, or with `repetitions` a GETBULK. `are_right` gets a list of names and values."""
    greeting = _integers(1) + _tagged(_OCTETS, community.encode())
    request = _tagged(_SEQUENCE, greeting, _pdu(number, name, repetitions))
    return Transaction(request, lambda reply: _answers(_message(reply)[2], number, are_right))


def v2c_trap(data):
    """Its varbinds."""
    return _varbinds(_contents(_message(data)[2][1])[3])


def ask(port, request):
    with socket.socket(type=socket.SOCK_DGRAM) as sock:
        sock.settimeout(30)
        sock.sendto(request, ("127.0.0.1", port))
        return sock.recv(65535)


def _localized(password, engine):
    """RFC 3414, A.2."""
    key = hashlib.sha256((password.encode() * 2**17)[: 2**20]).digest()
    return hashlib.sha256(key + engine + key).digest()


def _v3(number, flags, security, scoped):
    flags = _tagged(_OCTETS, bytes([flags]))
    header = _tagged(_SEQUENCE, _integers(number, 65507), flags, _integers(3))
    security = _tagged(_OCTETS, _tagged(_SEQUENCE, security))
    return _tagged(_SEQUENCE, _integers(3), header, security, scoped)


def _security(engine, boots, time, *texts):
    rest = b"".join(_tagged(_OCTETS, text) for text in texts)
    return _tagged(_OCTETS, engine) + _integers(boots, time) + rest


def _security_of(reply):
    engine, boots, time, _, mac, salt = _contents(_contents(_message(reply)[2][1])[0])
    return engine, int.from_bytes(boots), int.from_bytes(time), mac, salt


def _scoped(engine, pdu, context=b""):
    return _tagged(_SEQUENCE, _tagged(_OCTETS, engine), _tagged(_OCTETS, context), pdu)


def _xor(data, stream):
    return (int.from_bytes(data) ^ int.from_bytes(stream[: len(data)])).to_bytes(len(data))


class Usm:
    """An authPriv session. An agent takes its requests for 150 s."""

    def __init__(self, port, context=""):
        self._context = context.encode()
        report = ask(port, self.discovery(1).request)
        self._engine, self._boots, self._time, _, _ = _security_of(report)
        self._auth_key = _localized(AUTH_KEY, self._engine)
        key = algorithms.AES(_localized(PRIV_KEY, self._engine)[:16])
        self._aes = Cipher(key, modes.ECB()).encryptor().update

    def discovery(self, number):
        nobody = _security(b"", 0, 0, b"", b"", b"")
        probe = _v3(number, _REPORTABLE, nobody, _scoped(b"", _pdu(number, b"", 0)))
        return Transaction(probe, lambda reply: self._is_report(reply, number))

    def read(self, number, name, repetitions, are_right):
        plain = _scoped(self._engine, _pdu(number, name, repetitions), self._context)
        salt = number.to_bytes(8)
        chain = self._boots.to_bytes(4) + self._time.to_bytes(4) + salt
        for at in range(0, len(plain), 16):  # CFB, as RFC 3826 has it
            chain += _xor(plain[at : at + 16], self._aes(chain[-16:]))
        security = _security(self._engine, self._boots, self._time, USER.encode(), _NO_MAC, salt)
        request = _v3(number, _REPORTABLE | _AUTH_PRIV, security, _tagged(_OCTETS, chain[16:]))
        signed = request.replace(_NO_MAC, self._mac(request), 1)
        return Transaction(signed, lambda reply: self._is_right(reply, number, are_right))

    def _is_report(self, reply, number):
        _, _, (kind, pdu) = _items(_message(reply)[3][1])
        request_id, _, _, varbinds = _contents(pdu)
        found = (_security_of(reply)[:2], kind, int.from_bytes(request_id))
        is_ours = found == ((self._engine, self._boots), REPORT, number)
        return is_ours and name_of("1.3.6.1.6.3.15.1.1.4.0") in varbinds

    def _mac(self, message):
        return hmac.digest(self._auth_key, message, "sha256")[: len(_NO_MAC)]

    def _is_right(self, reply, number, are_right):
        _, boots, time, mac, salt = _security_of(reply)
        tag, secret = _message(reply)[3]
        if tag != _OCTETS or mac != self._mac(reply.replace(mac, _NO_MAC, 1)):
            return False
        chain = boots.to_bytes(4) + time.to_bytes(4) + salt + secret
        plain = _xor(secret, self._aes(chain[: len(chain) // 16 * 16]))
        return _answers(_message(plain)[2], number, are_right)

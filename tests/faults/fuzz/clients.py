"""Fuzz targets for the two fast paths: each must agree with the library behind it."""

import functools
import itertools
from unittest import mock

from pysnmp.proto import rfc1902

from tests.faults.fuzz.target import Target
from tests.modbus.plant import counted, frame, request
from tests.modbus.test_fast import converse
from tests.snmp import wire, wire_v3
from tests.snmp.both_paths import BothPaths
from tests.snmp.made_up import STRIP, SYS_NAME, UPS
from tests.support.virtual_time import run_virtual
from translator.modbus import fast as modbus_fast
from translator.snmp.engine import syntax

_USERS = [wire_v3.Client(*pair) for pair in zip(itertools.cycle(wire_v3.AUTH), wire_v3.PRIV)]
"""Each digest and each cipher."""


@functools.cache
def _snmp_server():
    return BothPaths(_USERS)


def close():
    if _snmp_server.cache_info().currsize:
        _snmp_server().close()
        _snmp_server.cache_clear()


def _plain(data):
    """Any reply, even one that repeats a number which pysnmp's syntax does not allow."""
    message, _ = syntax.decode(data, syntax.COMMUNITY_MESSAGE)
    pdu = syntax.pdu_of(message["pdu"])
    return bytes(message["community"]), pdu.request_id, pdu.error_status, pdu.echo()


def snmp(data):
    _snmp_server().ask(data, _plain)


def snmp_v3(data):
    """The input is a draft, which the user that it names encrypts and signs."""
    client = next((one for one in _USERS if one.name.encode() + b"\4" in data), _USERS[0])
    _snmp_server().ask(client.seal(data), client.read)


def modbus(data):
    with_fast_path = run_virtual(converse(data, len(data) % 29 + 1))
    with mock.patch.object(modbus_fast, "answer_read", return_value=None):
        assert run_virtual(converse(data, len(data) or 1)) == with_fast_path


TARGETS = {
    "snmp": Target(
        run=snmp,
        seeds=[
            wire.request("get", [SYS_NAME, f"{STRIP}.1.2.0"], "public@pdu"),
            wire.request("next", [UPS], "public@ups", wire.V1, request_id=-300),
            wire.request("bulk", [SYS_NAME, STRIP], "pdu-only", counts=(1, 3)),
            wire.request("set", [(f"{STRIP}.2.1.2.1", rfc1902.Integer32(2))], "pdu-only"),
        ],
        longest=300,
        quick_runs=100,
    ),
    "snmp-v3": Target(
        run=snmp_v3,
        seeds=[
            wire_v3.draft(wire_v3.pdu("get", [])),
            *(user.draft(wire_v3.pdu("get", [SYS_NAME]), context=b"ups") for user in _USERS),
            *(user.draft(wire_v3.pdu("bulk", [SYS_NAME, STRIP], counts=(1, 3))) for user in _USERS),
        ],
        longest=300,
        quick_runs=100,
    ),
    "modbus": Target(
        run=modbus,
        seeds=[
            frame(request(3, 0, 9)) + frame(request(1, 0, 3), 3) + frame(request(4, 9900, 8), 2),
            frame(request(6, 200, 1)) + frame(request(5, 0, 0xFF00)) + frame(request(2, 0, 9), 0),
            frame(request(16, 200, 2) + counted([1, 2])) + frame(request(22, 200, 1, 2)),
            frame(request(23, 0, 1, 200, 1) + counted([1])) + frame(bytes([43, 14, 1, 0])),
            frame(request(15, 0, 2) + b"\x01\x03"),
        ],
        longest=300,
        quick_runs=100,
    ),
}
